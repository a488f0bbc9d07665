//! Square roots of polynomials, each over the earlier ones, as further variables.
//!
//! A polynomial is *reduced* if it has no root to a power above one. The roots need not be
//! independent, so a reduced polynomial may still be zero throughout a region.

use std::cmp::Ordering;

use super::point::{Point, SUSPICION, evaluate};
use crate::arith::{Interval, Real};
use crate::poly::{Poly, Var};

/// Variables from this one on are roots.
const FIRST_ROOT: u32 = 1 << 29;

#[derive(Clone, Default, PartialEq)]
pub(super) struct Tower {
    /// Reduced, and not zero.
    radicands: Vec<Poly>,
}

impl Tower {
    pub(super) fn adjoin(&mut self, radicand: Poly) -> Var {
        let place = self.radicands.iter().position(|own| *own == radicand).unwrap_or_else(|| {
            self.radicands.push(radicand);
            self.radicands.len() - 1
        });
        Var(FIRST_ROOT + place as u32)
    }

    pub(super) fn roots(&self) -> impl DoubleEndedIterator<Item = (Var, &Poly)> {
        self.radicands.iter().enumerate().map(|(place, own)| (Var(FIRST_ROOT + place as u32), own))
    }

    pub(super) fn radicand(&self, var: Var) -> Option<&Poly> {
        self.radicands.get(var.0.checked_sub(FIRST_ROOT)? as usize)
    }

    /// The variables and roots that a polynomial depends on, in increasing order.
    pub(super) fn support(&self, poly: &Poly) -> Vec<Var> {
        let mut vars = poly.vars().to_vec();
        for (root, radicand) in self.roots().rev() {
            if vars.contains(&root) {
                vars.extend(radicand.vars());
            }
        }
        vars.sort_unstable();
        vars.dedup();
        vars
    }

    pub(super) fn reduced(&self, mut poly: Poly) -> Poly {
        for (root, radicand) in self.roots().rev() {
            if poly.degree(root) > 1 {
                let parts = poly.sparse_coefficients(root).into_iter();
                let lowered =
                    |(k, c): (u32, Poly)| c * radicand.pow(k / 2) * Poly::var(root).pow(k % 2);
                poly = parts.map(lowered).sum();
            }
        }
        poly
    }

    /// A reduced polynomial as a + b·√d in its last root: a, b and d.
    pub(super) fn parts(&self, poly: &Poly) -> Option<(Poly, Poly, &Poly)> {
        let root = *poly.vars().last()?;
        let radicand = self.radicand(root)?;
        Some((poly.coefficient(root, 0), poly.coefficient(root, 1), radicand))
    }

    /// a² − b²·d.
    pub(super) fn norm(&self, (a, b, d): &(Poly, Poly, &Poly)) -> Poly {
        self.reduced(a * a - self.reduced(b * b) * *d)
    }

    /// The sign of a reduced polynomial, unless one of its roots is not real at the point.
    pub(super) fn sign(&self, point: &mut Point, poly: &Poly) -> Option<Ordering> {
        let support = self.support(poly);
        for radicand in support.iter().filter_map(|&var| self.radicand(var)) {
            self.real_sign(point, radicand).is_ge().then_some(())?;
        }
        Some(self.real_sign(point, poly))
    }

    fn real_sign(&self, point: &mut Point, poly: &Poly) -> Ordering {
        if poly.vars().last().is_none_or(|&last| self.radicand(last).is_none()) {
            return point.sign(poly);
        }
        let by_intervals = |bits| self.value(point, poly, bits)?.sign();
        if let Some(sign) = [64, SUSPICION, 4 * SUSPICION].into_iter().find_map(by_intervals) {
            return sign;
        }
        let parts = self.parts(poly).expect("its last variable is a root");
        let [a, b, d] = [&parts.0, &parts.1, parts.2].map(|part| self.real_sign(point, part));
        match (a, if d.is_eq() { d } else { b }) {
            (sign, Ordering::Equal) | (Ordering::Equal, sign) => sign,
            _ if a == b => a,
            _ if a.is_gt() => self.real_sign(point, &self.norm(&parts)),
            _ => self.real_sign(point, &self.norm(&parts)).reverse(),
        }
    }

    fn value(&self, point: &mut Point, poly: &Poly, bits: u32) -> Option<Interval> {
        let (support, mut known) = (self.support(poly), Vec::new());
        let value = |poly: &Poly, known: &[Interval]| {
            let of = |var: &Var| known[support.partition_point(|other| other < var)].clone();
            evaluate(poly, &Vec::from_iter(poly.vars().iter().map(of)), bits)
        };
        for &var in &support {
            known.push(match self.radicand(var) {
                Some(radicand) => value(radicand, &known).root()?,
                None => point.enclosure(var, bits),
            });
        }
        Some(value(poly, &known))
    }
}
