//! Closing a case by angle chases, one for each alternative of its disjunctions.

use num_rational::Rational64;

use super::measure::hypotheses;
use crate::arith::Real;
use crate::certificate::format::Move;
use crate::certificate::{Facts, Subjects};
use crate::compile::{Atom, Formula, Query, Term};
use crate::figure::{Clause, Guide};
use crate::linear::{self, Sketch};
use crate::triangular::Knowledge;
use crate::{budget, figure};

/// The work for a chase, which every claim about school angles is given first.
pub(super) const CHASE_WORK: u64 = 8_000_000;

/// The moves that close a case by angle chases, if that much work finds them.
pub(super) fn by_chase(facts: &Facts<'_>, work: u64) -> Option<Vec<Move>> {
    /// The most disjunctions that are taken apart on one path.
    const DEPTH: usize = 3;
    fn close(facts: &Facts<'_>, sketch: Sketch<'_>, depth: usize) -> Option<Vec<Move>> {
        if facts.absurd {
            return Some(vec![Move::Absurd]);
        } else if let Some(chase) = linear::chase(facts, sketch) {
            return Some(vec![Move::Chase(chase)]);
        }
        // The alternatives inside one comparison of angles tell a chase nothing new.
        let comparisons = &facts.subjects.setting.comparisons;
        let is_inside = |formula: &Formula| {
            let own = formula.atoms();
            let has_all =
                |atoms: Vec<Atom>| own.iter().all(|a| atoms.iter().any(|b| a.term == b.term));
            comparisons.iter().any(|comparison| has_all(comparison.formula.atoms()))
        };
        let step = Move::Cases {
            disjunction: facts.disjunctions.iter().rposition(|own| !is_inside(own))?,
        };
        let (cases, mut moves) =
            (facts.clone().after(&step, &Knowledge::default().factors).ok()?, vec![step]);
        for case in &cases {
            moves.extend(close(case, sketch, depth.checked_sub(1)?)?);
        }
        Some(moves)
    }
    facts.subjects.setting.comparisons.first()?;
    budget::attempt(work, || close(facts, Sketch(figure::sketch(facts).as_deref()), DEPTH))?
}

/// Sums of multiples of the arguments of vectors, in half turns, if they are the same simple
/// fractions in some rough figures. There are none if no figure is found.
pub(crate) fn rough_turns(query: &Query, sums: &[&[(i64, [Term; 2])]]) -> Option<Vec<Rational64>> {
    /// That of a hundredth of a degree, halved twice.
    const LARGEST_DENOMINATOR: i64 = 72_000;
    let subjects = Subjects::new(&query.setting, &Formula::FALSE);
    let clause = Clause::new(Facts::new(&subjects).with(&hypotheses(query)));
    let turns = |guide: &Guide| {
        let mut values = figure::values_at(&query.setting, guide);
        let mut turn = |&(multiple, z): &(i64, [Term; 2])| {
            let [x, y] = z.map(|part| values.get(part).map_or(f64::NAN, |own| own.approximate()));
            multiple as f64 * y.atan2(x) / std::f64::consts::PI
        };
        let sums = sums.iter().map(|sum| sum.iter().map(&mut turn).sum());
        sums.map(|sum| linear::fraction(sum, LARGEST_DENOMINATOR)).collect::<Option<Vec<_>>>()
    };
    let mut all: Vec<_> = figure::guides(&clause).iter().map(turns).collect::<Option<_>>()?;
    all.dedup();
    (all.len() <= 1).then(|| all.pop().unwrap_or_default())
}
