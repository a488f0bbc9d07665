//! The constant angles of a statement: exactly, in a number field, or as parameters near their values.
//!
//! Terms are continuous in their cosines, so open stages follow a small change of those too. Any
//! such change is sound. A useful one keeps the sums and multiples that the claim depends on.

use num_rational::Rational64;

use super::case::Case;
use super::field::{Element, Symbol};
use super::rejection::Rejection;
use super::subjects::Subjects;
use crate::arith::{Interval, Real};
use crate::compile::{Node, Term};
use crate::poly::{Poly, Var, chebyshev, cosine_polynomial};

pub(super) const COSINE_BITS: u32 = 256;

impl Subjects<'_> {
    /// The cosines in the atoms and points in the order made, each with its angle in half turns.
    pub(crate) fn cosines(&self) -> Vec<(Term, Rational64)> {
        let (terms, points) = (&self.setting.terms, self.setting.points.values());
        let used = self.terms.iter().copied().chain(points.flat_map(|point| point.at));
        let turn = |node: &Node| if let Node::Cosine(turn) = node { Some(*turn) } else { None };
        let cosine = |term| Some((term, terms.with_node(term, turn)?));
        terms.below(used, |_| false).into_iter().filter_map(cosine).collect()
    }
}

impl Case<'_> {
    /// Makes root 0, and a parameter for each column of `multiples` that is not zero.
    pub(super) fn set_angles(&mut self, multiples: &[Vec<i8>]) -> Result<(), Rejection> {
        let subjects = self.construction.facts.subjects;
        let (terms, cosines) = (&subjects.setting.terms, subjects.cosines());
        let order = terms.cosine_order(cosines.iter().map(|&(term, _)| term));
        if multiples.is_empty() {
            return self.adjoin_cosine(order);
        }
        let is_square = multiples.iter().map(Vec::len).eq(cosines.iter().map(|_| cosines.len()));
        Rejection::Frame.unless(is_square)?;
        let rest = |(&(_, turn), row): (&(Term, Rational64), &Vec<i8>)| {
            let parts = cosines.iter().zip(row).map(|(&(_, other), &k)| other * i64::from(k));
            let rest = turn - parts.sum::<Rational64>();
            [rest, rest - Rational64::new(1, 2)].map(|turn| terms.cosine(turn))
        };
        let rests: Vec<[Term; 2]> = cosines.iter().zip(multiples).map(rest).collect();
        self.adjoin_cosine(terms.cosine_order(terms.below(rests.concat(), |_| false)))?;
        let unit = |&[x, y]: &[Term; 2]| Ok([self.value(x)?, self.value(y)?]);
        let mut units = rests.iter().map(unit).collect::<Result<Vec<_>, Rejection>>()?;

        for (column, &(_, turn)) in cosines.iter().enumerate() {
            if multiples.iter().all(|row| row[column] == 0) {
                continue;
            }
            self.varying.push(turn);
            self.signs
                .near
                .parameters
                .push(half_tangent(turn, COSINE_BITS).ok_or(Rejection::NotInvertible)?);
            let (tangent, one) = (self.field.new_parameter(), Element::integer(1));
            self.assume_positive(&tangent)?;
            let field = &self.field;
            let scale = field.inverse(&field.add(&one, &field.square(&tangent)))?;
            for (unit, row) in units.iter_mut().zip(multiples) {
                let half = [
                    one.clone(),
                    if row[column] < 0 { tangent.negated() } else { tangent.clone() },
                ];
                let whole = field.turned(&half, &half).map(|part| field.mul(&part, &scale));
                (0..row[column].unsigned_abs()).for_each(|_| *unit = field.turned(unit, &whole));
            }
        }
        // A rest may be one of the statement's cosines, which must have one value throughout.
        self.values.clear();
        cosines.iter().zip(units).for_each(|(&(term, _), [x, _])| self.set(term, x));
        Ok(())
    }

    fn adjoin_cosine(&mut self, order: Option<(Term, i64)>) -> Result<(), Rejection> {
        self.cosine_order = order.map(|(_, order)| order);
        if let Some(order) = self.cosine_order {
            self.field.adjoin(&constants(&cosine_polynomial(Var(0), order as u32)))?;
            let cosine = Interval::cosine(Rational64::new(1, order), COSINE_BITS);
            self.signs.near.symbols.insert(Symbol::Root(0), &cosine + &cosine);
        }
        Ok(())
    }

    pub(super) fn cosine(&self, turn: Rational64) -> Result<Element, Rejection> {
        let multiple = self.cosine_order.map(|order| turn * order).filter(Rational64::is_integer);
        let double =
            chebyshev(Var(0), multiple.ok_or(Rejection::Missing("cosine"))?.to_integer() as u32);
        let double = self.field.horner(&constants(&double), &Element::symbol(Symbol::Root(0)));
        Ok(self.field.mul(&double, &Element::fraction(1.into(), 2.into())))
    }
}

/// The true value of the parameter that stands for an angle.
pub(super) fn half_tangent<R: Real>(turn: Rational64, bits: u32) -> Option<R> {
    let [sine, cosine] = [-turn + 1, turn].map(|turn| R::cosine(turn / 2, bits));
    sine.over(&cosine)
}

/// The coefficients of a polynomial in the first variable.
fn constants(polynomial: &Poly) -> Vec<Element> {
    let constant =
        |c: Poly| Element::fraction(c.as_constant().cloned().unwrap_or_default(), 1.into());
    polynomial.coefficients(Var(0)).into_iter().map(constant).collect()
}
