//! The values of some terms in the figures of a query: the different ones that are drawn, and
//! the least that there is.

use super::atlas::{atlases, race};
use super::explore::{Explorer, Item};
use super::goal::Goal;
use super::{Method, witness};
use crate::arith::{Ball, Interval, Real};
use crate::budget;
use crate::certificate::{Facts, Subjects};
use crate::compile::{Formula, Query, Signs, Term};
use crate::figure::{Exemptions, Sample, Separation, Survey};
use crate::real::Infimum;

/// The work for showing that a sample is a figure.
const CONFIRMING_WORK: u64 = 2_000_000;

pub(super) fn hypotheses(query: &Query) -> Formula {
    Formula::all(query.setting.hypotheses.iter().map(|h| h.formula.clone()))
}

fn values<R: Real>(
    survey: &Survey<'_>,
    sample: &Sample,
    terms: &[Term],
    bits: u32,
) -> Option<Vec<R>> {
    let (mut values, _) = sample.realise::<R>(survey.clause.setting(), &survey.plan, bits)?;
    terms.iter().map(|&term| values.get(term)).collect()
}

pub(crate) struct TooMany {
    /// The values change a little if a figure does, and so are infinitely many.
    pub is_continuous: bool,
}

/// The values of the terms in figures, no two of which agree in the first `compared`, each with
/// whether the figure is certified.
/// It is an error if there are more than `most` such.
pub(crate) fn drawn(
    query: &Query,
    (terms, compared): (&[Term], usize),
    bits: u32,
    most: usize,
) -> Result<Vec<(Vec<Interval>, bool)>, TooMany> {
    let subjects = Subjects::new(&query.setting, &Formula::FALSE);
    let points = query.setting.idle_points(query.source).into_iter().collect();
    let separation = Separation::AllBut(Exemptions { points, ..Exemptions::default() });
    let goal = Goal::generic(&subjects, &hypotheses(query), &Formula::FALSE);
    let items = Explorer::new(false, Method::Auto, &separation, &[], 0)
        .explore(goal, 0)
        .unwrap_or_default();
    let mut kinds: Vec<(Vec<Ball>, Vec<_>)> = Vec::new();
    for item in &items {
        let Item::Leaf(leaf) = item else {
            continue;
        };
        for sample in &leaf.survey.samples {
            let sharp = || {
                let values = values::<Interval>(
                    &leaf.survey,
                    sample,
                    &terms[..compared],
                    leaf.survey.bits + 256,
                )?;
                Some(
                    values
                        .iter()
                        .map(|x| Ball::exactly(x.to_f64(), 0).widened(x.size().max(-200) - 45))
                        .collect(),
                )
            };
            let rough = values::<Ball>(&leaf.survey, sample, &terms[..compared], 0);
            let Some(own) = rough.filter(|all| all.iter().all(Real::is_sharp)).or_else(sharp)
            else {
                continue;
            };
            let agrees = |known: &[Ball]| {
                known.iter().zip(&own).all(|(a, b)| a.minus(b).strict_sign().is_none())
            };
            match kinds.iter().position(|(known, _)| agrees(known)) {
                Some(place) => kinds[place].1.push((&leaf.survey, sample)),
                None if kinds.len() == most => {
                    let nudged =
                        values::<Ball>(&leaf.survey, &sample.nudged(), &terms[..compared], 0);
                    let is_beside = |other: Vec<Ball>| {
                        let is_close = |(a, b): (&Ball, &Ball)| {
                            (a.approximate() / b.approximate() - 1.0).abs() < 1e-2
                        };
                        !agrees(&other) && other.iter().zip(&own).all(is_close)
                    };
                    return Err(TooMany { is_continuous: nudged.is_some_and(is_beside) });
                }
                None => kinds.push((own, vec![(&leaf.survey, sample)])),
            }
        }
    }
    let certified = |&(survey, sample): &(&Survey<'_>, &Sample)| {
        let confirm = || witness::confirm(survey, sample, &witness::formulas(&survey.clause.facts));
        let is_real = budget::attempt(CONFIRMING_WORK, confirm);
        (is_real != Some(false)).then_some(())?;
        Some((values(survey, sample, terms, survey.bits + 2 * bits)?, is_real.is_some()))
    };
    Ok(kinds.iter().filter_map(|(_, figures)| figures.iter().take(2).find_map(certified)).collect())
}

/// The greatest lower bound of a term over all the figures, unless they have too many variables.
pub(crate) fn infimum(query: &Query, term: Term) -> Option<Infimum> {
    let (subjects, terms) = (Subjects::new(&query.setting, &Formula::FALSE), &query.setting.terms);
    let mut facts = Facts::new(&subjects).with(&hypotheses(query));
    // A frame has to keep the term's value, and not merely its sign.
    facts.literals.entry((terms.scalar(term) - 1).term).or_insert(Signs::ANY);
    race(&atlases(&facts), u64::MAX, |atlas| Some(facts.problem(atlas).ok()?.infimum(term)))
}
