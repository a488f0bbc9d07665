//! The real roots of a polynomial whose coefficients are taken at an algebraic point.
//!
//! The polynomial is made squarefree exactly. Descartes' rule then works on intervals around its
//! Bernstein coefficients, in a higher precision whenever those leave too much open.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::number::{Bracket, Number};
use super::point::Point;
use crate::arith::Interval;
use crate::poly::{Poly, Var};

/// Where an interval is cut, in 32nds. The later ones are for a root in the middle.
const CUTS: [i64; 3] = [16, 13, 19];

impl Point {
    /// The distinct roots in increasing order. If the polynomial vanishes on the whole line above
    /// the point, they are those of its first derivative that does not (Lazard's evaluation).
    pub(super) fn roots(&mut self, poly: &Poly, var: Var) -> Vec<Number> {
        let mut own = self.trimmed(&self.specialised(poly), var);
        if own.is_zero() && !poly.is_zero() {
            let residue = self.lazard_residue(poly.clone(), var);
            own = self.trimmed(&self.specialised(&residue), var);
        }
        if !own.contains(var) {
            return Vec::new();
        }
        own = own.primitive_in(var);
        if own.vars() == [var] {
            let distinct = own.squarefree().1.into_iter().map(|(factor, _)| factor);
            return Number::roots(&distinct.product(), var);
        }
        if own.degree(var) > 1 {
            let repeated = self.gcd(&own, &own.derivative(var), var);
            if repeated.contains(var) {
                own = own.pseudo_divide(&repeated, var)[0].primitive().1;
            }
        }
        let mut coefficients = own.coefficients(var);
        let zero = self.sign(&coefficients[0]).is_eq().then(|| coefficients.remove(0));
        let own = Poly::from_coefficients(coefficients.clone(), var);
        let [below, above] = [-1, 1].map(|side| {
            let brackets = self.brackets(&coefficients, side).into_iter();
            brackets.map(|bracket| Number::Relative(own.clone(), bracket))
        });
        below.chain(zero.map(|_| Number::Rational(BigRational::zero()))).chain(above).collect()
    }

    fn lazard_residue(&mut self, mut poly: Poly, last: Var) -> Poly {
        let vars = Vec::from_iter(self.coordinates.iter().map(|(var, _)| *var));
        for (place, &var) in vars.iter().enumerate() {
            let is_later = |other| other == last || vars[place + 1..].contains(&other);
            while poly.collect(is_later).iter().all(|(_, part)| self.sign(part).is_eq()) {
                poly = poly.derivative(var);
            }
        }
        poly
    }

    fn values(&mut self, coefficients: &[Poly], bits: u32) -> Vec<Interval> {
        coefficients.iter().map(|coefficient| self.value(coefficient, bits)).collect()
    }

    /// The roots on one side of zero, where the first and the last coefficient are not zero.
    fn brackets(&mut self, coefficients: &[Poly], side: i64) -> Vec<Bracket> {
        let mut bits = 128 + 4 * coefficients.len() as u32;
        loop {
            if let Some(found) = descartes(&self.values(coefficients, bits), side, bits) {
                return found;
            }
            bits *= 2;
        }
    }

    /// Shrinks a bracket until its ends agree in `bits` bits, by Newton's method or else by cuts.
    pub(super) fn narrow(
        &mut self,
        poly: &Poly,
        var: Var,
        bracket: &mut Bracket,
        bits: u32,
    ) -> Interval {
        let (mut working, mut known) = (bits + 64, None);
        loop {
            let [low, high] = &bracket.ends;
            let around = Interval::spanning(low, high, working);
            if around.width_magnitude() <= around.magnitude() - i64::from(bits) {
                return around;
            }
            let values = known.get_or_insert_with(|| self.values(&poly.coefficients(var), working));
            let at = |x: &BigRational| horner(values, &Interval::from_rational(x, working));
            let slopes = values.iter().zip(0..).skip(1);
            let slopes = slopes.map(|(c, k)| c * &Interval::from_integer(k, working));
            let (middle, width) = (between(&bracket.ends, CUTS[0]), high - low);
            let step = at(&middle).div(&horner(&Vec::from_iter(slopes), &around));
            // The new ends are a little outside, so that neither is the root itself.
            let newton = step.map(|step| {
                let slack = (step.upper() - step.lower()) / ratio(4, 1)
                    + &width / BigRational::from_integer(num_bigint::BigInt::one() << bits);
                let ends = [&middle - step.upper() - &slack, &middle - step.lower() + slack];
                let outer = Interval::spanning(&ends[0], &ends[1], working);
                [outer.lower().max(low.clone()), outer.upper().min(high.clone())]
            });
            if let Some(ends) = newton.filter(|[a, b]| (b - a) * ratio(2, 1) < width) {
                bracket.ends = ends;
                continue;
            }
            let cut = CUTS.iter().find_map(|&cut| {
                let x = between(&bracket.ends, cut);
                Some((at(&x).sign().filter(|sign| sign.is_ne())?, x))
            });
            match cut {
                Some((sign, x)) => bracket.ends[usize::from(sign.is_gt() == bracket.rises)] = x,
                None => (working, known) = (2 * working, None),
            }
        }
    }
}

fn ratio(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

fn between([low, high]: &[BigRational; 2], cut: i64) -> BigRational {
    low + (high - low) * ratio(cut, 32)
}

fn horner(coefficients: &[Interval], x: &Interval) -> Interval {
    let zero = Interval::from_integer(0, x.precision());
    coefficients.iter().rev().fold(zero, |sum, c| &(&sum * x) + c)
}

fn strict_sign(value: &Interval) -> Option<Ordering> {
    value.sign().filter(|sign| sign.is_ne())
}

/// The roots on one side of zero in increasing order, unless the precision is too low.
fn descartes(coefficients: &[Interval], side: i64, bits: u32) -> Option<Vec<Bracket>> {
    let degree = coefficients.len() - 1;
    // Fujiwara's bound.
    let mut exponent = i64::MIN;
    for (gap, c) in coefficients.iter().rev().enumerate().skip(1) {
        exponent = exponent.max(c.div(&coefficients[degree])?.magnitude().div_euclid(gap as i64));
    }
    let reach = ratio(2, 1).pow(exponent.clamp(-(1 << 20), 1 << 20) as i32 + 3) * ratio(side, 1);
    let (mut weight, mut whole) = (BigRational::one(), Vec::new());
    for (c, k) in coefficients.iter().zip(0..) {
        whole.push(c * &Interval::from_rational(&weight, bits));
        weight = weight * &reach * ratio(k + 1, (degree as i64 - k).max(1));
    }
    for start in 0..degree {
        for place in (start + 1..=degree).rev() {
            whole[place] = &whole[place] + &whole[place - 1];
        }
    }
    let (mut open, mut found) = (vec![([BigRational::zero(), reach], whole, 0)], Vec::new());
    while let Some((ends, form, depth)) = open.pop() {
        let [first, last] = [strict_sign(&form[0])?, strict_sign(&form[degree])?];
        let signs = Vec::from_iter(form.iter().map(Interval::sign));
        let changes = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
        if changes > 1 || signs.contains(&None) {
            (depth < bits / 2).then_some(())?;
            let (cut, [near, far]) = CUTS.iter().find_map(|&cut| {
                let halves = de_casteljau(form.clone(), cut, bits);
                strict_sign(&halves[1][0]).map(|_| (between(&ends, cut), halves))
            })?;
            let [start, end] = ends;
            open.extend([([cut.clone(), end], far, depth + 1), ([start, cut], near, depth + 1)]);
        } else if first != last {
            let [start, end] = ends;
            found.push(match end.is_positive() {
                true => Bracket { ends: [start, end], rises: first.is_lt() },
                false => Bracket { ends: [end, start], rises: last.is_lt() },
            });
        }
    }
    if side < 0 {
        found.reverse();
    }
    Some(found)
}

/// The Bernstein forms on the two sides of a cut.
fn de_casteljau(mut far: Vec<Interval>, cut: i64, bits: u32) -> [Vec<Interval>; 2] {
    let [left, right] = [32 - cut, cut].map(|k| Interval::from_rational(&ratio(k, 32), bits));
    let mut near = Vec::new();
    for count in (0..far.len()).rev() {
        near.push(far[0].clone());
        for place in 0..count {
            far[place] = &(&far[place] * &left) + &(&far[place + 1] * &right);
        }
    }
    [near, far]
}
