//! Signs that follow from the equations of degree two by adding them up.
//!
//! Equal lengths, right angles, parallels and collinear points are all such equations. Invariant:
//! each row is zero in every figure of the case, and has no earlier row's leading monomial.

use rustc_hash::FxHashMap;

use super::tableau::Facts;
use crate::compile::{Signs, Term, Terms, Translation};
use crate::poly::Poly;

pub(super) struct Quadrics<'s> {
    terms: &'s Terms,
    variables: Vec<Term>,
    translation: Translation<'s>,
    /// Each is primitive, so its leading coefficient is positive.
    rows: Vec<Poly>,
    /// The signs of the remainders of the other literals.
    signs: FxHashMap<Poly, Signs>,
}

impl<'s> Quadrics<'s> {
    pub(super) fn new(facts: &Facts<'s>) -> Self {
        let setting = facts.subjects.setting;
        let mut quadrics = Self {
            terms: &setting.terms,
            variables: setting.variables.iter().map(|&(_, term)| term).collect(),
            translation: Translation::expanding(&setting.terms).with_cosines_as_variables(),
            rows: Vec::new(),
            signs: FxHashMap::default(),
        };
        let low = facts.literals.iter().filter(|&(&term, _)| quadrics.has_degree(term, 2));
        let (zeros, others): (Vec<_>, Vec<_>) = low.partition(|&(_, &own)| own == Signs::ZERO);
        for (&term, _) in zeros {
            let (row, _) = quadrics.remainder(term);
            quadrics.rows.extend((!row.is_zero()).then_some(row));
        }
        for (&term, &signs) in others {
            let (remainder, factor) = quadrics.remainder(term);
            if factor != Signs::ZERO {
                let known = quadrics.signs.entry(remainder).or_insert(Signs::ANY);
                *known = *known & signs.times(factor);
            }
        }
        quadrics
    }

    pub(super) fn has_degree(&self, term: Term, most: u32) -> bool {
        self.terms.degree(term, &self.variables).is_some_and(|degree| degree <= most)
    }

    /// The signs that are left for a term of degree two.
    pub(super) fn signs(&mut self, term: Term) -> Signs {
        match self.remainder(term) {
            (remainder, factor) if remainder.is_constant() => factor,
            (remainder, factor) => {
                self.signs.get(&remainder).map_or(Signs::ANY, |s| s.times(factor))
            }
        }
    }

    /// A primitive polynomial, and the sign of the number by which the term is a multiple of it.
    pub(super) fn remainder(&mut self, term: Term) -> (Poly, Signs) {
        let mut rest = self.translation.polynomial(term);
        for row in &self.rows {
            let (lead, scale) = row.terms().next().expect("no row is zero");
            let powers = || lead.powers().filter(|&(_, power)| power > 0);
            if !powers().all(|(var, _)| rest.contains(var)) {
                continue;
            }
            crate::budget::spend(rest.len());
            let same = rest.terms().find(|(own, _)| own.powers().filter(|p| p.1 > 0).eq(powers()));
            if let Some((_, multiple)) = same {
                rest = rest.scale(scale) - row.scale(multiple);
            }
        }
        let factor = match rest.terms().next() {
            Some((_, lead)) if lead.is_negative() => Signs::NEGATIVE,
            Some(_) => Signs::POSITIVE,
            None => Signs::ZERO,
        };
        (rest.primitive().1, factor)
    }
}
