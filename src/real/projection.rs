//! The polynomials whose zeros bound a cell, and their projections to fewer variables.
//!
//! Over a connected set on which its leading coefficient, its discriminant and its last
//! coefficient keep their valuations, the roots of a polynomial are disjoint continuous functions
//! (McCallum, Parusiński and Paunescu, "Validity proof of Lazard's method", 2019). The last
//! coefficient is needed only where the first is zero (Brown and McCallum, 2020).

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::point::Point;
use super::ring::Factor;
use super::tower::Tower;
use crate::poly::{Poly, Var};

/// Above this degree a polynomial in the first variable is not worth factoring.
const FACTORED_DEGREE: u32 = 24;

/// The signed content and the irreducible factors.
pub(super) type Factored = Rc<(crate::arith::Int, Vec<(Factor, u32)>)>;

/// What has been computed, for all the cases of a problem.
#[derive(Default)]
pub(super) struct Memory {
    factors: FxHashMap<Poly, Factored>,
    resultants: FxHashMap<(Factor, Factor, [Var; 2]), Vec<Factor>>,
    /// The factors of a² − b²·d, by a + b·√d and the radicands; `None` if it is zero.
    norms: FxHashMap<(Factor, Vec<Poly>), Option<Vec<Factor>>>,
}

pub(super) fn add(set: &mut Vec<Factor>, more: impl IntoIterator<Item = Factor>) {
    for factor in more {
        crate::budget::spend(1 + set.len() / 4);
        if !set.contains(&factor) {
            set.push(factor);
        }
    }
}

impl Memory {
    pub(super) fn factor(&mut self, poly: &Poly) -> Factored {
        crate::budget::spend(poly.len());
        if let Some(known) = self.factors.get(poly) {
            return known.clone();
        }
        let (content, factors) = poly.factor();
        let factors = factors.into_iter().map(|(factor, k)| (Rc::new(factor), k));
        let factored = Rc::new((content, factors.collect()));
        self.factors.insert(poly.clone(), Rc::clone(&factored));
        factored
    }

    pub(super) fn irreducibles(&mut self, poly: &Poly) -> Vec<Factor> {
        match poly.is_constant() {
            true => Vec::new(),
            false => self.factor(poly).1.iter().map(|(factor, _)| factor.clone()).collect(),
        }
    }

    /// The factors of the norm over the last root, which the polynomial has, unless that is zero.
    fn norm(&mut self, tower: &Tower, poly: &Factor) -> Option<Vec<Factor>> {
        let key = (poly.clone(), tower.roots().map(|(_, own)| own.clone()).collect());
        if !self.norms.contains_key(&key) {
            let norm = tower.norm(&tower.parts(poly)?);
            let factors = (!norm.is_zero()).then(|| self.irreducibles(&norm));
            self.norms.insert(key.clone(), factors);
        }
        self.norms[&key].clone()
    }

    /// Polynomials without roots, of which one is zero wherever `poly` is, if there are such.
    pub(super) fn rationalised(&mut self, tower: &Tower, poly: &Factor) -> Option<Vec<Factor>> {
        if tower.parts(poly).is_none() {
            return Some(vec![poly.clone()]);
        }
        let mut all = Vec::new();
        for factor in self.norm(tower, poly)? {
            add(&mut all, self.rationalised(tower, &factor)?);
        }
        Some(all)
    }

    /// Adds polynomials without roots. On a connected set through the point where they keep their
    /// signs, so does `poly`, which is irreducible. `seen` are those that have been dealt with.
    pub(super) fn cuts(
        &mut self,
        (tower, point): (&Tower, &mut Point),
        poly: &Factor,
        seen: &mut Vec<Factor>,
        cuts: &mut Vec<Factor>,
    ) {
        if seen.contains(poly) {
            return;
        }
        seen.push(poly.clone());
        let Some((rational, _, radicand)) = tower.parts(poly) else {
            return cuts.push(poly.clone());
        };
        let mut parts = self.irreducibles(radicand);
        if !rational.is_zero() {
            // Where the norm is zero, a + b·√d is zero or 2a.
            let norm = self.norm(tower, poly);
            let is_zero = |factor: &Factor| tower.sign(point, factor).is_none_or(|s| s.is_eq());
            if norm.as_ref().is_none_or(|factors| factors.iter().any(is_zero)) {
                parts.extend(self.irreducibles(&rational));
            }
            parts.extend(norm.into_iter().flatten());
        }
        parts.iter().for_each(|part| self.cuts((tower, point), part, seen, cuts));
    }

    /// What keeps the roots of a polynomial in `var` apart and finite. `first` is the variable
    /// that is never projected.
    pub(super) fn delineating(
        &mut self,
        point: &mut Point,
        poly: &Factor,
        [var, first]: [Var; 2],
    ) -> Vec<Factor> {
        let leading = poly.leading_in(var);
        let mut all = self.irreducibles(&leading);
        if point.sign(&leading).is_eq() {
            all.extend(self.irreducibles(&poly.coefficient(var, 0)));
        }
        if poly.degree(var) > 1 {
            all.extend(self.resultant(poly, &Rc::new(poly.derivative(var)), [var, first]));
        }
        all
    }

    /// The factors of the resultant of two coprime polynomials.
    pub(super) fn resultant(&mut self, a: &Factor, b: &Factor, vars: [Var; 2]) -> Vec<Factor> {
        if a == b || a.vars().len() == 1 && b.vars() == a.vars() {
            return Vec::new();
        }
        let (key, [var, first]) = ((a.min(b).clone(), a.max(b).clone(), vars), vars);
        if !self.resultants.contains_key(&key) {
            let resultant = a.resultant(b, var);
            assert!(
                !resultant.is_zero(),
                "different irreducible polynomials have no common factor"
            );
            let factors = match resultant.vars() == [first]
                && resultant.degree(first) > FACTORED_DEGREE
            {
                true => resultant.squarefree().1.into_iter().map(|(own, _)| Rc::new(own)).collect(),
                false => self.irreducibles(&resultant),
            };
            self.resultants.insert(key.clone(), factors);
        }
        self.resultants[&key].clone()
    }
}
