//! A point with real algebraic coordinates, and the exact signs of polynomials there.
//!
//! Intervals show that a value is not zero. That it is zero is shown by a gcd with the polynomial
//! of its last coordinate, which is read off the subresultants by tests in the earlier ones.

use std::cmp::Ordering;
use std::rc::Rc;

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::number::{Number, parts};
use crate::arith::{Int, Interval};
use crate::budget;
use crate::poly::{Poly, Var};

/// The precision up to which intervals are tried before a value is suspected to be zero.
pub(super) const SUSPICION: u32 = 256;

#[derive(Clone, Default)]
pub(super) struct Point {
    pub coordinates: Vec<(Var, Number)>,
    subresultants: FxHashMap<(Poly, Poly, Var), Rc<[Poly]>>,
}

impl Point {
    /// Looks at the point with one more coordinate, which keeps what is learnt about it.
    pub(super) fn with<T>(
        &mut self,
        var: Var,
        number: &mut Number,
        look: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let own = std::mem::replace(number, Number::Rational(BigRational::default()));
        self.coordinates.push((var, own));
        let result = look(self);
        self.coordinates.pop().into_iter().for_each(|(_, own)| *number = own);
        result
    }

    pub(super) fn place(&self, var: Var) -> Option<usize> {
        self.coordinates.iter().position(|(own, _)| *own == var)
    }

    /// A positive multiple of the polynomial with the rational coordinates put in.
    pub(super) fn specialised(&self, poly: &Poly) -> Poly {
        let mut poly = poly.clone();
        for (var, number) in &self.coordinates {
            if let (Number::Rational(value), true) = (number, poly.contains(*var)) {
                let [above, below] = parts(value);
                poly = poly.cleared(*var, &above, &below);
            }
        }
        poly
    }

    /// An interval around a coordinate, which narrows as `bits` grow.
    pub(super) fn enclosure(&mut self, var: Var, bits: u32) -> Interval {
        let place = self.place(var).expect("a polynomial is evaluated only where it has values");
        if let Some(enclosure) = self.coordinates[place].1.alone(bits) {
            return enclosure;
        }
        let Number::Relative(poly, mut bracket) = self.coordinates[place].1.clone() else {
            unreachable!("the other kinds have an enclosure alone");
        };
        let enclosure = self.narrow(&poly, var, &mut bracket, bits);
        self.coordinates[place].1 = Number::Relative(poly, bracket);
        enclosure
    }

    pub(super) fn value(&mut self, poly: &Poly, bits: u32) -> Interval {
        let at = Vec::from_iter(poly.vars().iter().map(|&var| self.enclosure(var, bits)));
        evaluate(poly, &at, bits)
    }

    pub(super) fn sign(&mut self, poly: &Poly) -> Ordering {
        let (poly, mut bits) = (self.specialised(poly), 64);
        if let Some(value) = poly.as_constant() {
            return value.signum().cmp(&0);
        }
        loop {
            if let Some(sign) = self.value(&poly, bits).sign() {
                return sign;
            } else if bits == SUSPICION && self.vanishes(&poly) {
                return Ordering::Equal;
            }
            bits *= 4;
        }
    }

    /// The exact test, for a polynomial in irrational coordinates.
    fn vanishes(&mut self, poly: &Poly) -> bool {
        let last = self.coordinates.iter_mut().rfind(|(var, _)| poly.contains(*var));
        let (var, defining) = match last {
            Some((_, Number::Plain(_, root))) if poly.vars().len() == 1 => {
                return root.sign_of(poly).is_eq();
            }
            Some((var, number)) => (*var, number.polynomial(*var)),
            None => return poly.is_zero(),
        };
        let [_, rest] = poly.pseudo_divide(&defining, var);
        let rest = self.trimmed(&rest.primitive().1, var);
        if !rest.contains(var) {
            return rest.is_zero();
        }
        // The coordinate is a root of the gcd or of its cofactor, and not of both.
        let common = self.gcd(&defining, &rest, var);
        if !common.contains(var) {
            return false;
        }
        let ([cofactor, _], mut bits) = (defining.pseudo_divide(&common, var), SUSPICION);
        loop {
            if !self.value(&cofactor, bits).contains_zero() {
                return true;
            } else if !self.value(&common, bits).contains_zero() {
                return false;
            }
            bits *= 2;
        }
    }

    /// A polynomial in `var` without the leading terms that are zero here.
    pub(super) fn trimmed(&mut self, poly: &Poly, var: Var) -> Poly {
        let mut coefficients = poly.coefficients(var);
        while coefficients.pop_if(|top| self.sign(top).is_eq()).is_some() {}
        Poly::from_coefficients(coefficients, var)
    }

    /// The gcd here of two trimmed polynomials in `var`, which is trimmed too.
    pub(super) fn gcd(&mut self, a: &Poly, b: &Poly, var: Var) -> Poly {
        let chain = self.subresultants.entry((a.clone(), b.clone(), var));
        let chain = chain.or_insert_with(|| a.subresultants(b, var).into()).clone();
        let found = chain.iter().find(|own| self.sign(&own.leading_in(var)).is_ne());
        found.map_or_else(Poly::one, |gcd| gcd.primitive().1)
    }
}

/// The value of a polynomial, given one for each of its variables.
pub(super) fn evaluate(poly: &Poly, at: &[Interval], bits: u32) -> Interval {
    budget::spend(poly.len() * 8);
    let value = |var| at[poly.vars().partition_point(|&other| other < var)].clone();
    let integer = |c: &Int| Interval::from_integer(c.to_bigint(), bits);
    poly.evaluate_with(value, integer, |a, b| &a + &b, |a, b| a * b)
}
