//! One real value of an asked quantity: which root of its eliminant it is, and how to write it.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::surd::Surd;
use super::{Kind, Value};
use crate::arith::{Decimal, Interval};
use crate::poly::{Poly, Var, chebyshev};
use crate::roots::{RealRoot, real_roots};
use crate::variety::{Imprecise, degrees, pseudo_remainder};

/// The largest denominator of an angle, as a multiple of 180°, that is recognised.
const LARGEST_DENOMINATOR: u32 = 3600;

/// The real roots of a polynomial in one variable.
pub(crate) struct Candidates {
    var: Var,
    roots: Vec<(RealRoot, Interval)>,
}

impl Candidates {
    pub(crate) fn new(eliminant: &Poly, var: Var, bits: u32) -> Self {
        let enclosed = |mut root: RealRoot| {
            let enclosure = root.enclosure(bits);
            (root, enclosure)
        };
        Self { var, roots: real_roots(eliminant).into_iter().map(enclosed).collect() }
    }

    pub(crate) fn enclosures(&self) -> impl Iterator<Item = &Interval> {
        self.roots.iter().map(|(_, enclosure)| enclosure)
    }

    /// The place of the root that an interval is known to hold.
    pub(crate) fn identify(&self, value: &Interval) -> Result<usize, Imprecise> {
        let mut near = (0..self.roots.len()).filter(|&place| self.roots[place].1.overlaps(value));
        near.next().filter(|_| near.next().is_none()).ok_or(Imprecise)
    }

    pub(crate) fn minimal(&mut self, place: usize) -> Poly {
        self.roots[place].0.minimal_polynomial()
    }

    /// Whether the minimal polynomial goes from positive to negative at the root.
    pub(crate) fn falls(&mut self, place: usize) -> bool {
        let slope = self.minimal(place).derivative(self.var);
        self.roots[place].0.sign_of(&slope).is_lt()
    }

    /// Short decimal fractions on the two sides of an irrational root, with no other root between.
    pub(crate) fn bounds(&self, place: usize) -> [BigRational; 2] {
        let (middle, mut step) = (self.roots[place].1.midpoint(), BigRational::one());
        loop {
            let low = (&middle / &step).floor() * &step;
            let high = &low + &step;
            let is_near = |own: &&Interval| own.upper() >= low && own.lower() <= high;
            if self.enclosures().filter(is_near).count() == 1 {
                return [low, high];
            }
            crate::budget::spend(64);
            step /= BigRational::from_integer(10.into());
        }
    }

    pub(crate) fn value(&mut self, place: usize, digits: usize) -> Value {
        let (root, around) = &mut self.roots[place];
        let (minimal, decimal) = (root.minimal_polynomial(), root.round(digits));
        let exact = Surd::find(&minimal, self.var, around).map_or_else(
            || format!("root of {}", minimal.display(&|_| "t".to_owned())),
            |surd| surd.to_string(),
        );
        Value { exact, decimal: Some(decimal), kind: Kind::Number }
    }

    /// An angle in degrees, where this root is the cosine of `turn`, given in half turns.
    pub(crate) fn angle(
        &mut self,
        place: usize,
        turn: &Interval,
        form: &AngleForm,
        digits: usize,
    ) -> Result<Value, Imprecise> {
        let bits = turn.precision();
        let exact = |value: &BigRational| Interval::from_rational(value, bits);
        let straight = BigRational::from_integer(180.into());
        if let Some(turn) = self.rational_turn(place, turn) {
            return Ok(rational_angle(turn, form, digits));
        }
        let angle = &(turn * &exact(&form.divisor.recip())) + &exact(&form.constant);
        let wraps = if form.directed { floor(&angle)? } else { BigRational::zero() };
        let decimal = (&(&angle - &exact(&wraps)) * &exact(&straight))
            .round(digits)
            .ok_or(Imprecise)?
            .inexact();
        // The turn is an even number plus or minus the arc cosine.
        let whole = floor(turn)?;
        let is_odd = whole.to_integer().bit(0);
        let even = if is_odd { whole + BigRational::one() } else { whole };
        let offset = (even / &form.divisor + &form.constant - wraps) * straight;
        let mut arc = format!("acos({})", self.value(place, digits).exact);
        if !form.divisor.is_one() {
            arc = format!("{arc}/{}", form.divisor);
        }
        let exact = match (offset.is_zero(), is_odd) {
            (true, false) => arc,
            (true, true) => format!("-{arc}"),
            (false, _) => format!("{offset}° {} {arc}", if is_odd { '-' } else { '+' }),
        };
        Ok(Value { exact, decimal: Some(decimal), kind: Kind::Angle })
    }

    /// The turn as a fraction p/q. It is one if the cosine of 2q times it is 1.
    fn rational_turn(&mut self, place: usize, turn: &Interval) -> Option<BigRational> {
        let approximate = turn.to_f64();
        let denominator = (1..=LARGEST_DENOMINATOR).find(|&q| {
            let multiple = approximate * f64::from(q);
            (multiple - multiple.round()).abs() < 1e-9
        })?;
        let fraction = BigRational::from_float((approximate * f64::from(denominator)).round())?
            / BigRational::from_integer(denominator.into());
        turn.contains(&fraction).then_some(())?;
        let doubled = Poly::var(self.var).scale(&2.into());
        let condition =
            chebyshev(self.var, 2 * denominator).substitute(self.var, &doubled) - Poly::from(2);
        pseudo_remainder(condition, &self.roots[place].0.minimal_polynomial(), self.var)
            .is_zero()
            .then_some(fraction)
    }
}

/// How an angle is made of a turn: `turn / divisor + constant`, in half turns.
#[derive(Clone)]
pub(crate) struct AngleForm {
    pub divisor: BigRational,
    pub constant: BigRational,
    /// It is known modulo 180° only.
    pub directed: bool,
}

pub(crate) fn rational_angle(turn: BigRational, form: &AngleForm, digits: usize) -> Value {
    let angle = turn / &form.divisor + &form.constant;
    let reduced = if form.directed { &angle - angle.floor() } else { angle };
    let size = reduced * BigRational::from_integer(180.into());
    Value { decimal: Some(Decimal::round(&size, digits)), exact: degrees(size), kind: Kind::Angle }
}

fn floor(value: &Interval) -> Result<BigRational, Imprecise> {
    let low = value.lower().floor();
    (low == value.upper().floor()).then_some(low).ok_or(Imprecise)
}

/// The argument of `x + iy` in half turns, between -1/4 and 7/4 or a hair beyond.
pub(crate) fn argument(x: &Interval, y: &Interval, bits: u32) -> Result<Interval, Imprecise> {
    const HALVINGS: u32 = 8;
    let number = |n: i64| Interval::from_integer(n, bits);
    let (a, b) = (x.midpoint(), y.midpoint());
    let (quarters, along, across) = match (a.abs() > b.abs(), a.is_positive(), b.is_positive()) {
        (true, true, _) => (0, x.clone(), y.clone()),
        (false, _, true) => (1, y.clone(), -x),
        (true, false, _) => (2, -x, -y),
        (false, _, false) => (3, -y, x.clone()),
    };
    let mut tangent = across.div(&along).ok_or(Imprecise)?;
    for _ in 0..HALVINGS {
        let secant = (&number(1) + &tangent.square()).sqrt().ok_or(Imprecise)?;
        tangent = tangent.div(&(&number(1) + &secant)).ok_or(Imprecise)?;
    }
    // The series alternates, so its first omitted term bounds the rest.
    let (step, mut power, mut sum) = (-&tangent.square(), tangent, number(0));
    for k in 0..=i64::from(bits / (2 * HALVINGS)) {
        crate::budget::spend(bits as usize / 8);
        sum = &sum + &power.div(&number(2 * k + 1)).ok_or(Imprecise)?;
        power = &power * &step;
    }
    let sum = &sum + &(&power * &Interval::from_dyadic((-1).into(), 1.into(), 0, bits));
    let turn = (&sum * &number(1 << HALVINGS)).div(&Interval::pi(bits)).ok_or(Imprecise)?;
    Ok(&turn + &Interval::from_rational(&BigRational::new(quarters.into(), 2.into()), bits))
}
