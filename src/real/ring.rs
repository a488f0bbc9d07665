//! Quotients of polynomials with square roots, in a case where some signs are known.
//!
//! Invariant: a value equals its term wherever that is defined and the known signs hold, and no
//! factor with a negative power is zero there. Nothing is rationalised, since a conjugate may be
//! zero where the divisor is not.

use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::condition::Condition;
use super::number::parts;
use super::projection::Memory;
use super::tower::Tower;
use crate::budget::{self, Exhausted};
use crate::compile::Signs;
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;

/// Primes up to this get a square root of their own, so that √6 is seen to be √2·√3.
const SMALL_PRIMES: u32 = 200;

/// A primitive polynomial that is reduced and not constant.
pub(super) type Factor = Rc<Poly>;

/// A polynomial whose sign has to be known first.
#[derive(Clone)]
pub(super) struct Fork(pub Factor);

#[derive(Clone, PartialEq)]
pub(super) struct Value {
    pub scale: BigRational,
    pub powers: Vec<(Factor, i32)>,
    /// Each factor is irreducible.
    is_split: bool,
}

impl Value {
    pub(super) fn constant(scale: BigRational) -> Self {
        Self { scale, powers: Vec::new(), is_split: true }
    }

    pub(super) fn variable(var: Var) -> Self {
        Self { powers: vec![(Rc::new(Poly::var(var)), 1)], ..Self::constant(BigRational::one()) }
    }

    fn polynomial(poly: &Poly) -> Self {
        let (content, factor) = poly.primitive();
        let powers = Vec::from_iter((!factor.is_constant()).then(|| (Rc::new(factor), 1)));
        Self { scale: content.to_bigint().into(), is_split: powers.is_empty(), powers }
    }

    pub(super) fn negated(&self) -> Self {
        Self { scale: -&self.scale, ..self.clone() }
    }

    fn exponent(&self, factor: &Factor) -> i32 {
        self.powers.iter().find(|(own, _)| own == factor).map_or(0, |&(_, k)| k)
    }

    fn raise(&mut self, factor: &Factor, by: i32) {
        budget::spend(1 + self.powers.len());
        let exponent = self.exponent(factor).checked_add(by).filter(|k| k.abs() < 1 << 20);
        let exponent = exponent.unwrap_or_else(|| budget::give_up(Exhausted::Size));
        self.powers.retain(|(own, _)| own != factor);
        self.powers.extend((exponent != 0).then(|| (factor.clone(), exponent)));
    }

    /// Multiplies by a power of a value, which is not zero if the power is negative.
    fn times(mut self, other: &Self, power: i32) -> Self {
        let size = |value: &Self| value.scale.numer().bits() + value.scale.denom().bits();
        let size = size(&self) + size(other) * u64::from(power.unsigned_abs());
        budget::spend(40 + (size * size / 4096) as usize);
        self.scale *= other.scale.pow(power);
        if self.scale.is_zero() {
            return Self::constant(self.scale);
        }
        other.powers.iter().for_each(|(factor, k)| self.raise(factor, k.saturating_mul(power)));
        Self { is_split: self.is_split && other.is_split, ..self }
    }
}

pub(super) struct Ring<'m> {
    pub memory: &'m mut Memory,
    pub tower: Tower,
    pub known: Vec<(Factor, Signs)>,
}

impl<'m> Ring<'m> {
    pub(super) fn new(memory: &'m mut Memory) -> Self {
        Self { memory, tower: Tower::default(), known: Vec::new() }
    }

    /// Records the signs of an irreducible polynomial, and says whether that is news.
    pub(super) fn learn(&mut self, factor: &Factor, signs: Signs) -> bool {
        let before = self.signs(factor);
        if before & signs != before {
            self.known.retain(|(own, _)| own != factor);
            self.known.push((factor.clone(), before & signs));
        }
        before & signs != before
    }

    /// The signs that are left for a polynomial by what is known of it and of its monomials.
    pub(super) fn signs(&self, poly: &Poly) -> Signs {
        let stated = |poly: &Poly| {
            self.known
                .iter()
                .find(|(own, _)| **own == *poly)
                .map_or(Signs::ANY, |&(_, signs)| signs)
        };
        let of_variable = |&var: &Var| {
            let of_root = self.tower.radicand(var).map_or(Signs::ANY, |radicand| {
                match self.signs(&radicand.primitive().1) {
                    Signs::ZERO => Signs::ZERO,
                    signs if signs.allows_zero() => Signs::NONNEGATIVE,
                    _ => Signs::POSITIVE,
                }
            });
            of_root & stated(&Poly::var(var))
        };
        let (variables, mut sum) =
            (Vec::from_iter(poly.vars().iter().map(of_variable)), Signs::ZERO);
        for (monomial, coefficient) in poly.terms() {
            budget::spend(1);
            let powers = variables.iter().zip(monomial.exponents()).filter(|&(_, k)| k > 0);
            let start = Signs::of(coefficient.signum().cmp(&0));
            sum = sum.plus(powers.fold(start, |all, (own, k)| all.times(own.power(k % 2 == 1))));
            if sum == Signs::ANY {
                break;
            }
        }
        sum & stated(poly)
    }

    /// The same value in irreducible factors, with no root to a power other than one.
    pub(super) fn split(&mut self, value: &Value) -> Value {
        let mut split = Value::constant(value.scale.clone());
        for (factor, exponent) in &value.powers {
            if value.is_split {
                split.raise(factor, *exponent);
                continue;
            }
            for (part, times) in &self.memory.factor(factor).1 {
                split.raise(part, exponent.saturating_mul(*times as i32));
            }
        }
        while let Some((root, radicand, half)) = split.powers.iter().find_map(|(factor, k)| {
            let is_variable = factor.len() == 1 && *k != 1;
            let radicand = self.tower.radicand(factor.vars()[0]).filter(|_| is_variable)?;
            Some((factor.clone(), Value::polynomial(radicand), k.div_euclid(2)))
        }) {
            split.raise(&root, -2 * half);
            split = split.times(&Value { is_split: true, ..radicand }, half);
        }
        split
    }

    pub(super) fn product(&mut self, a: &Value, b: &Value) -> Value {
        let product = self.split(a).times(&self.split(b), 1);
        self.split(&product)
    }

    /// `None` if the divisor is zero.
    pub(super) fn quotient(&mut self, a: &Value, b: &Value) -> Option<Value> {
        (!b.scale.is_zero()).then_some(())?;
        let quotient = self.split(a).times(&self.split(b), -1);
        Some(self.split(&quotient))
    }

    /// The numerator and the denominator, multiplied out.
    pub(super) fn fraction(&self, value: &Value) -> [Poly; 2] {
        let mut both = parts(&value.scale);
        for (factor, exponent) in &value.powers {
            let part = &mut both[usize::from(*exponent < 0)];
            *part = self.tower.reduced(&*part * &factor.pow(exponent.unsigned_abs()));
        }
        both
    }

    pub(super) fn sum(&mut self, a: &Value, b: &Value) -> Value {
        if a.scale.is_zero() || b.scale.is_zero() {
            return if a.scale.is_zero() { b.clone() } else { a.clone() };
        }
        let below = a.scale.denom().lcm(b.scale.denom());
        let mut common = Value::constant(BigRational::new(BigInt::one(), below));
        for (factor, _) in a.powers.iter().chain(&b.powers) {
            let least = a.exponent(factor).min(b.exponent(factor));
            common.raise(factor, least - common.exponent(factor));
        }
        let [[a, _], [b, _]] = [a, b].map(|side| self.fraction(&side.clone().times(&common, -1)));
        Value { is_split: false, ..Value::polynomial(&(a + b)).times(&common, 1) }
    }

    /// A polynomial at some values, one for each of its variables.
    pub(super) fn evaluated(&mut self, poly: &Poly, at: &[Value]) -> Value {
        let spare = |place: usize| Var(u32::MAX - (at.len() - place) as u32);
        let mut sum = poly.rename(|var| spare(poly.vars().partition_point(|&other| other < var)));
        let mut divisor = Value::constant(BigRational::one());
        for (place, value) in at.iter().enumerate() {
            let (degree, [above, below]) = (sum.degree(spare(place)), self.fraction(value));
            let mut own = Value::constant(value.scale.denom().clone().into());
            value.powers.iter().filter(|(_, k)| *k < 0).for_each(|(f, k)| own.raise(f, -k));
            divisor = divisor.times(&own, degree as i32);
            sum = self.tower.reduced(sum.cleared(spare(place), &above, &below));
        }
        Value { is_split: false, ..Value::polynomial(&sum).times(&divisor, -1) }
    }

    /// a² + b², whose sign may tell that of a factor.
    pub(super) fn norm(&mut self, a: &Value, b: &Value) -> Value {
        let [a, b] = [a, b].map(|part| self.product(part, part));
        let sum = self.sum(&a, &b);
        let sum = self.split(&sum);
        // The numerator over a square denominator is never negative, whatever is defined.
        let mut whole = sum.clone();
        whole.powers.iter_mut().for_each(|(_, k)| *k = k.abs());
        let is_signed = |(factor, _): &(Factor, i32)| !self.signs(factor).allows_zero();
        if a.powers.iter().chain(&b.powers).filter(|(_, k)| *k < 0).all(is_signed)
            && let Condition::Sign(factors, signs) = self.condition(&whole, Signs::NONNEGATIVE)
            && let [(factor, true)] = &factors[..]
        {
            self.learn(factor, signs);
        }
        sum
    }

    /// Whether a polynomial is at most zero, as opposed to at least.
    fn is_negative(&self, factor: &Factor) -> Result<bool, Fork> {
        match self.signs(factor) {
            signs if !signs.meets(Signs::NEGATIVE) => Ok(false),
            signs if !signs.meets(Signs::POSITIVE) => Ok(true),
            _ => Err(Fork(factor.clone())),
        }
    }

    pub(super) fn absolute(&mut self, value: &Value) -> Result<Value, Fork> {
        let mut value = self.split(value);
        value.scale = value.scale.abs();
        for (factor, _) in value.powers.iter().filter(|(_, k)| k % 2 != 0) {
            if self.is_negative(factor)? {
                value.scale = -value.scale;
            }
        }
        Ok(value)
    }

    /// A polynomial a + b·√d as a square times something simpler, if its norm is a square n². It
    /// is then w²/u for u = 2(a + n) and w = a + n + b·√d.
    fn denested(&mut self, poly: &Factor) -> Option<Value> {
        let parts = self.tower.parts(poly).filter(|(a, ..)| !a.is_zero())?;
        let norm = self.tower.norm(&parts);
        let (content, primitive) = norm.primitive();
        let root =
            primitive.sqrt().filter(|_| !content.is_negative())?.scale(&content.sqrt_exact()?);
        let (above, below) = (&**poly + &root, (parts.0 + root).scale(&2.into()));
        let [above, below] = [above, below].map(|own| Value::polynomial(&own));
        let square = self.product(&above, &above);
        // With a divisor left it would say nothing where that is zero.
        self.quotient(&square, &below).filter(|own| own.powers.iter().all(|(_, k)| *k > 0))
    }

    /// The square root of the absolute value, with a root for each factor that needs one.
    pub(super) fn root(&mut self, value: &Value) -> Result<Value, Fork> {
        let mut value = self.split(value);
        if value.scale.is_zero() {
            return Ok(value);
        }
        for (factor, exponent) in value.powers.clone().into_iter().filter(|(_, k)| k % 2 != 0) {
            if let Some(product) = self.denested(&factor) {
                value.raise(&factor, -exponent);
                value = value.times(&product, exponent);
            }
        }
        let (whole, primes) = square_part((value.scale.numer() * value.scale.denom()).abs());
        let mut outer = Value::constant(BigRational::new(whole, value.scale.denom().clone()));
        let mut radicands = Vec::from_iter(primes.into_iter().map(|p| Poly::constant(p.into())));
        for (factor, exponent) in &value.powers {
            outer.raise(factor, exponent.div_euclid(2));
            if exponent % 2 != 0 {
                radicands.push(if self.is_negative(factor)? {
                    -&**factor
                } else {
                    Poly::clone(factor)
                });
            }
        }
        let mut root = self.absolute(&outer)?;
        for radicand in radicands {
            root = root.times(&Value::variable(self.tower.adjoin(radicand)), 1);
        }
        Ok(self.split(&root))
    }

    /// Says that a value has one of these signs, in those factors whose own are open.
    pub(super) fn condition(&mut self, value: &Value, mut signs: Signs) -> Condition {
        let value = self.split(value);
        if value.scale.is_zero() {
            return Condition::truth(signs.allows_zero());
        } else if value.scale.is_negative() {
            signs = signs.mirrored();
        }
        let (mut factors, mut possible) = (Vec::new(), Signs::POSITIVE);
        for (factor, exponent) in value.powers {
            let is_odd = exponent % 2 != 0 && signs != signs.mirrored();
            let own = self.signs(&factor) & if exponent < 0 { Signs::NONZERO } else { Signs::ANY };
            match own.power(is_odd) {
                Signs::POSITIVE => {}
                Signs::NEGATIVE => signs = signs.mirrored(),
                own => {
                    possible = possible.times(own);
                    factors.push((factor, is_odd));
                }
            }
        }
        if !possible.meets(signs) || !possible.meets(!signs) {
            return Condition::truth(possible.meets(signs));
        } else if possible & signs == Signs::ZERO {
            signs = Signs::ZERO;
        }
        factors.order();
        Condition::Sign(factors, signs)
    }
}

/// A positive integer as the square of the first result times the product of the others.
fn square_part(mut rest: BigInt) -> (BigInt, Vec<BigInt>) {
    let (mut whole, mut odd) = (BigInt::one(), Vec::new());
    budget::spend(rest.bits() as usize);
    for prime in 2..SMALL_PRIMES {
        while (&rest % (prime * prime)).is_zero() {
            (rest, whole) = (rest / (prime * prime), whole * prime);
        }
        if (&rest % prime).is_zero() {
            rest /= prime;
            odd.push(prime.into());
        }
    }
    match rest.sqrt() {
        root if &root * &root == rest => whole *= root,
        _ => odd.push(rest),
    }
    (whole, odd)
}
