//! Certifying a sampled figure: equations hold exactly, and everything else by enclosures.

use std::collections::BTreeSet;

use super::separating;
use crate::arith::{Ball, Interval, Real};
use crate::budget;
use crate::certificate::{Counterexample, Facts, Position};
use crate::compile::{Atom, Formula, Signs, Term, Values};
use crate::figure::{Block, Sample, Survey, flat_triples};
use crate::sorting::Sorting;
use crate::triangular::separation_bits;

const BITS: u32 = 320;
/// The work allowed for the exact values of one figure.
pub(super) const EXACT_WORK: u64 = 200_000_000;
/// The highest precision used to tell a small number from zero.
const MOST_BITS: u64 = 1 << 18;

/// The facts as formulas. A vector equation is there by its coordinates.
pub(crate) fn formulas(facts: &Facts<'_>) -> Vec<Formula> {
    let terms = &facts.subjects.setting.terms;
    let literals = facts
        .literals
        .iter()
        .filter(|&(&term, &signs)| signs != Signs::ZERO || terms.parts(term).is_none());
    let literals =
        literals.map(|(&term, &signs)| Formula::Atom(Atom { term, signs, incidental: false }));
    literals.chain(facts.disjunctions.iter().cloned()).collect()
}

/// The terms that must be zero for the formulas to hold; `None` if they cannot.
fn doubts<R: Real>(
    values: &mut Values<'_, R>,
    solved: &BTreeSet<Term>,
    formulas: &[Formula],
) -> Option<Vec<Term>> {
    let mut doubts = Vec::new();
    for formula in formulas {
        let mut holds = |hopeful: bool| {
            formula.holds(&mut |atom| match values.sign(atom.term) {
                Signs::ZERO
                    if !solved.contains(&atom.term) && atom.signs.allows_zero() && hopeful =>
                {
                    doubts.push(atom.term);
                    Some(true)
                }
                Signs::ZERO if !solved.contains(&atom.term) => None,
                sign => atom.given(sign),
            })
        };
        holds(false).or_else(|| holds(true)).filter(|&holds| holds)?;
    }
    Some(doubts)
}

/// The sample's values, and the terms that must be zero for it to be a figure in which the formulas
/// hold. Doubles are tried first, and `None` stands for their values if they leave no doubt.
pub(super) fn open_zeros<'s>(
    survey: &Survey<'s>,
    sample: &Sample,
    formulas: &[Formula],
) -> Option<(Option<Values<'s, Interval>>, Vec<Term>)> {
    fn open<'s, R: Real>(
        survey: &Survey<'s>,
        sample: &Sample,
        formulas: &[Formula],
        bits: u32,
    ) -> Option<(Values<'s, R>, Vec<Term>)> {
        let solved = survey.plan.blocks.iter().flat_map(Block::terms).collect();
        let (mut values, mut open) =
            sample.realise::<R>(survey.clause.setting(), &survey.plan, bits)?;
        open.extend(doubts(&mut values, &solved, formulas)?);
        Some((values, open))
    }
    if survey.bits == 0
        && open::<Ball>(survey, sample, formulas, 0).is_some_and(|(_, open)| open.is_empty())
    {
        return Some((None, Vec::new()));
    }
    let (values, terms) = open::<Interval>(survey, sample, formulas, survey.bits.max(BITS))?;
    Some((Some(values), terms))
}

/// Whether the sample encloses a real figure in which the formulas hold.
pub(crate) fn confirm(survey: &Survey<'_>, sample: &Sample, formulas: &[Formula]) -> bool {
    let (mut values, terms) = match open_zeros(survey, sample, formulas) {
        Some((Some(values), terms)) => (values, terms),
        other => return other.is_some(),
    };
    let bits = values.bits;
    if terms.is_empty() {
        return true;
    }
    let mut exactly = || {
        let (clause, mut watched) = separating(survey, &survey.clause).ok()?;
        let (setting, levels) = (clause.setting(), survey.plan.levels(clause.setting()));
        let needed = survey.plan.support(setting, terms.iter().copied());
        watched.retain(|&term| {
            levels[term.index()].checked_sub(1).is_some_and(|last| needed[last])
                && values.sign(term) != Signs::ZERO
        });
        let gap = separation_bits(&clause, &survey.plan, sample, &watched, &terms)
            .filter(|&gap| gap < MOST_BITS)?;
        // Roots of near-zero radicands halve the precision.
        let mut sharp = sample
            .realise::<Interval>(setting, &survey.plan, bits + 2 * gap as u32)
            .filter(|_| gap > 0)
            .map(|(values, _)| values);
        Some(
            gap == 0
                || terms.iter().all(|&term| {
                    sharp
                        .as_mut()
                        .and_then(|values| values.get(term))
                        .is_some_and(|v| v.size() <= -(gap as i64))
                }),
        )
    };
    budget::attempt(EXACT_WORK, &mut exactly).flatten() == Some(true)
}

/// Up to `count` figures with small coordinates that pass a test, and then as many generic ones.
pub(super) fn tidiest(
    survey: &mut Survey<'_>,
    passes: impl Fn(&Sample) -> bool,
    count: usize,
) -> Vec<Sample> {
    let each = if survey.bits == 0 { 10 } else { 2 };
    let mut plain: Vec<Sample> = [3, 4, 6, 9]
        .into_iter()
        .flat_map(|size| survey.plain(size, each))
        .filter(&passes)
        .collect();
    let generic = survey.samples.first().map_or(0, |sample| flat_triples(&sample.points));
    plain.order_by_key(|sample| (flat_triples(&sample.points) > generic, untidiness(sample)));
    plain.truncate(count);
    plain.extend(survey.samples.iter().filter(|sample| passes(sample)).take(count).cloned());
    plain
}

/// Grows with the digits needed to write the points down.
fn untidiness(sample: &Sample) -> u32 {
    let digits = |x: &f64| {
        [1.0, 2.0, 20.0, 1000.0]
            .iter()
            .take_while(|&&unit| ((x * unit).round() - x * unit).abs() > 1e-7)
            .count() as u32
    };
    sample
        .points
        .iter()
        .flatten()
        .map(|x| 4 * digits(x) + u32::from(x.abs() > 9.5) + u32::from(x.abs() > 30.0) * 8)
        .sum()
}

pub(super) fn positions(survey: &Survey<'_>, sample: &Sample) -> Option<Counterexample> {
    let setting = survey.clause.setting();
    let bits = survey.bits + Position::BITS;
    Position::all(setting, &mut sample.realise::<Interval>(setting, &survey.plan, bits)?.0)
}
