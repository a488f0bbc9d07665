//! A witness that gives every variable exactly, by real algebraic numbers.
//!
//! It reaches the figures that have no neighbours, and those that doubles cannot tell apart.

use super::format::{Algebraic, Polynomial, Witness};
use super::rejection::Rejection;
use super::subjects::Subjects;
use super::{Counterexample, Position};
use crate::arith::Interval;
use crate::compile::{Formula, Node, Setting, Signs, Term, Values};
use crate::poly::Poly;
use crate::real::{Solution, Specimen};

/// The highest precision in which a figure is looked at.
const MOST_BITS: u32 = 1 << 16;

pub(crate) struct ExactFigure<'s> {
    setting: &'s Setting,
    specimen: Specimen,
    /// How many terms the specimen knows.
    known_terms: usize,
    values: Values<'s, Interval>,
}

impl Witness {
    /// The witness that a solution for the setting's variables is.
    pub(crate) fn of_solution(subjects: &Subjects<'_>, solution: Solution) -> Option<Self> {
        let stored = |poly: Poly| Polynomial(poly.into());
        let numbers = solution.numbers.into_iter().map(|(poly, place)| (stored(poly), place));
        let values = solution.values.into_iter().map(|parts| parts.map(stored));
        let algebraic = Algebraic { numbers: numbers.collect(), values: values.collect() };
        let mut figure = ExactFigure::new(subjects, &algebraic).ok()?;
        let roughly = |(name, term): &(String, Term)| {
            Some((name.clone(), figure.values.get(*term)?.to_f64().clamp(f64::MIN, f64::MAX)))
        };
        let near = subjects.setting.variables.iter().map(roughly).collect::<Option<_>>()?;
        Some(Self { near, algebraic: Some(algebraic), ..Self::default() })
    }
}

impl<'s> ExactFigure<'s> {
    pub(crate) fn new(subjects: &Subjects<'s>, stored: &Algebraic) -> Result<Self, Rejection> {
        let (setting, read) = (subjects.setting, |own: &Polynomial| Poly::clone(&own.0));
        let solution = Solution {
            freedom: 0,
            numbers: stored.numbers.iter().map(|(poly, place)| (read(poly), *place)).collect(),
            values: stored.values.iter().map(|parts| parts.each_ref().map(read)).collect(),
        };
        let variables = Vec::from_iter(setting.variables.iter().map(|&(_, term)| term));
        let specimen = Specimen::new(&setting.terms, &variables, &solution);
        let specimen = specimen.ok_or(Rejection::FalseWitness)?;
        let mut figure = Self {
            setting,
            specimen,
            known_terms: setting.terms.len(),
            values: Values::new(&setting.terms, 0),
        };
        figure.sharpen().ok_or(Rejection::FalseWitness)?;
        Ok(figure)
    }

    fn sharpen(&mut self) -> Option<()> {
        let mut bits = (4 * self.values.bits).max(Position::BITS);
        let enclosures = loop {
            (bits <= MOST_BITS).then_some(())?;
            match self.specimen.enclosures(bits) {
                Some(enclosures) => break enclosures,
                None => bits *= 4,
            }
        };
        self.values = Values::new(&self.setting.terms, bits);
        let variables = self.setting.variables.iter().zip(enclosures);
        variables.for_each(|((_, term), value)| self.values.set(*term, value));
        Some(())
    }

    /// The exact sign of a term, or any if it is undefined.
    pub(crate) fn sign(&mut self, term: Term) -> Signs {
        let terms = &self.setting.terms;
        // Operands come first, so each of these is asked only about what is defined.
        for part in terms.below([term], |_| false) {
            let (operand, allowed) = match terms.node(part) {
                Node::Div(_, divisor) => (divisor, Signs::NONZERO),
                Node::Sqrt { radicand, safe: false } => (radicand, Signs::NONNEGATIVE),
                _ => continue,
            };
            if self.defined_sign(operand).meets(!allowed) {
                return Signs::ANY;
            }
        }
        self.defined_sign(term)
    }

    fn defined_sign(&mut self, term: Term) -> Signs {
        let sign = self.values.get(term).and_then(|value| value.sign());
        let is_old = term.index() < self.known_terms;
        sign.or_else(|| is_old.then(|| self.specimen.sign(term))?).map_or(Signs::ANY, Signs::of)
    }

    pub(crate) fn meets(&mut self, formula: &Formula) -> bool {
        formula.holds(&mut |atom| atom.given(self.sign(atom.term))) == Some(true)
    }

    pub(super) fn enclosures(&mut self, terms: &[Term], bits: u32) -> Option<Vec<Interval>> {
        while self.values.bits < bits {
            self.sharpen()?;
        }
        terms.iter().map(|&term| self.values.get(term)).collect()
    }

    /// Its named points and numbers, with digits enough to tell them apart from zero.
    pub(super) fn positions(&mut self) -> Option<Counterexample> {
        let points = self.setting.named_points().flat_map(|(_, at)| at);
        for term in points.chain(self.setting.numbers.iter().map(|&(_, term)| term)) {
            let is_blurred = |value: Interval| value.width_magnitude() > value.magnitude() - 80;
            while self.values.get(term).is_none_or(|own| own.sign().is_none() || is_blurred(own))
                && self.sign(term) != Signs::ZERO
                && self.sharpen().is_some()
            {}
        }
        Position::all(self.setting, &mut self.values)
    }
}
