//! Angles, and their equations and inequalities as sign conditions.
//!
//! An angle is the argument of a complex number, and a sum of angles that of the product. That
//! gives the sum modulo 360°. The number of half turns is counted apart: adding an angle of at most
//! 180° passes a multiple of 180° exactly when the product changes between the two half planes.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::{BigRational, Rational64};
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::formula::{Formula, Signs};
use super::scalar::Vector;
use super::term::Terms;

/// The most angles, counted with their multiples, in one equation.
const MAX_SUMMANDS: u32 = 64;
/// The same where half turns have to be counted, which doubles the formula for each.
const MAX_COUNTED_SUMMANDS: usize = 12;
/// From how many angles on, and up to how many, an assumed equation estimates its sum instead.
/// Each estimate is off by less than 4.08°, and all together have to be by less than 180°.
const ESTIMATED_SUMMANDS: RangeInclusive<usize> = 5..=44;
/// The largest power of two by which an angle may be divided where its sine is needed.
const MAX_HALVED: u32 = 8;
/// The largest denominator of a constant angle, as a multiple of π.
const MAX_DENOMINATOR: i64 = 3600;

type Refusal = String;

/// Which of several formulas with one meaning is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    FirstEdition,
    /// An equation is to be assumed, so what goes with it should be strict.
    Asserted,
    /// Its negation is.
    Denied,
}

/// A sum of multiples of angles and of π.
#[derive(Clone, Debug)]
pub(super) struct Angle<'t> {
    /// Each is the argument of a vector that is not zero; for a school angle, with `y` ≥ 0.
    pub parts: Vec<(BigRational, Vector<'t>)>,
    pub constant: BigRational,
    /// It is known modulo 180° only.
    pub directed: bool,
    /// It is made of `pi` and numbers alone, and so may be meant as a number.
    pub is_of_pi: bool,
}

impl<'t> Angle<'t> {
    pub(super) fn constant(constant: BigRational) -> Self {
        Self { parts: Vec::new(), constant, directed: false, is_of_pi: false }
    }

    pub(super) fn pi() -> Self {
        Self { is_of_pi: true, ..Self::constant(BigRational::one()) }
    }

    pub(super) fn argument(of: Vector<'t>, directed: bool) -> Self {
        Self { parts: vec![(BigRational::one(), of)], directed, ..Self::constant(Zero::zero()) }
    }

    pub(super) fn plus(mut self, other: Self) -> Self {
        for (multiple, vector) in other.parts {
            match self.parts.iter_mut().find(|(_, known)| known.terms() == vector.terms()) {
                Some((known, _)) => *known += multiple,
                None => self.parts.push((multiple, vector)),
            }
        }
        self.parts.retain(|(multiple, _)| !multiple.is_zero());
        Self {
            constant: self.constant + other.constant,
            directed: self.directed || other.directed,
            is_of_pi: self.is_of_pi && other.is_of_pi,
            ..self
        }
    }

    /// Whether it is one angle as it was measured.
    pub(super) fn is_single(&self) -> bool {
        matches!(&self.parts[..], [(multiple, _)] if multiple.is_one()) && self.constant.is_zero()
    }

    pub(super) fn minus_straight(self) -> Self {
        self.plus(Self::constant(-BigRational::one()))
    }

    pub(super) fn scaled(mut self, factor: &BigRational) -> Result<Self, Refusal> {
        if self.directed && !factor.is_integer() {
            return Err(
                "a directed angle takes only whole multiples, since it is known modulo 180°".into(),
            );
        }
        self.parts.iter_mut().for_each(|(multiple, _)| *multiple *= factor);
        self.constant *= factor;
        Ok(self)
    }

    /// A vector with this argument, of any length.
    pub(super) fn direction(&self, terms: &'t Terms) -> Result<Vector<'t>, Refusal> {
        let start = constant_direction(terms, &self.constant)?;
        Ok(self
            .summands()?
            .into_iter()
            .fold(start, |sum, (minus, z)| sum.times(if minus { z.conjugate() } else { z })))
    }

    /// The cosine and sine.
    pub(super) fn unit(&self, terms: &'t Terms) -> Result<Vector<'t>, Refusal> {
        if self.directed {
            return Err(
                "a directed angle is known modulo 180° only, so it cannot be used here".into()
            );
        }
        let mut halved = self.clone();
        for (multiple, z) in &mut halved.parts {
            *z = *z / z.norm().root();
            while multiple.denom().is_even() && multiple.denom() <= &BigInt::from(MAX_HALVED) {
                *multiple += multiple.clone();
                *z = Vector { x: ((z.x + 1) / 2).root(), y: ((-z.x + 1) / 2).root() };
            }
        }
        halved.constant = BigRational::zero();
        Ok(halved.direction(terms)?.times(constant_unit(terms, &self.constant)?))
    }

    /// The angles one at a time, each with whether it is subtracted.
    fn summands(&self) -> Result<Vec<(bool, Vector<'t>)>, Refusal> {
        let mut summands = Vec::new();
        for (multiple, z) in &self.parts {
            if !multiple.is_integer() {
                return Err("only whole multiples and halves of an angle can be used here".into());
            }
            let count = multiple.to_integer().abs().to_u32().unwrap_or(u32::MAX);
            if count.saturating_add(summands.len() as u32) > MAX_SUMMANDS {
                return Err(format!(
                    "a sum may have at most {MAX_SUMMANDS} angles, counted with their multiples"
                ));
            }
            summands.extend((0..count).map(|_| (multiple.is_negative(), *z)));
        }
        Ok(summands)
    }

    /// The formula that says that the angle has one of these signs.
    pub(super) fn sign(
        &self,
        terms: &'t Terms,
        signs: Signs,
        form: Form,
    ) -> Result<Formula, Refusal> {
        if self.directed {
            if signs != Signs::ZERO && signs != Signs::NONZERO {
                return Err(
                    "directed angles are known modulo 180° only, so they have no order".into()
                );
            }
            return Ok(Formula::sign(self.direction(terms)?.y, signs));
        }
        let whole = self.whole()?;
        let [least, most] = whole.range()?;
        let is_narrow = least > -BigRational::one() && most < BigRational::one();
        Ok(match signs {
            Signs::ZERO => whole.vanishes(terms, form)?,
            Signs::NONZERO => whole.vanishes(terms, form)?.negated(),
            // Strictly between -180° and 180° an angle has the sign of its sine.
            _ if is_narrow && form != Form::FirstEdition => {
                Formula::sign(whole.direction(terms)?.y, signs)
            }
            Signs::NEGATIVE => whole.half_turns(terms, |count| count < 0)?,
            Signs::NONNEGATIVE => whole.half_turns(terms, |count| count < 0)?.negated(),
            _ => whole.scaled(&-BigRational::one())?.sign(terms, signs.mirrored(), form)?,
        })
    }

    /// The least multiple of it in which each angle is taken a whole number of times.
    pub(super) fn whole(&self) -> Result<Self, Refusal> {
        let common =
            self.parts.iter().fold(BigInt::one(), |lcm, (multiple, _)| lcm.lcm(multiple.denom()));
        self.clone().scaled(&BigRational::from_integer(common))
    }

    /// The least and the greatest value of a sum of whole multiples, as multiples of π.
    fn range(&self) -> Result<[BigRational; 2], Refusal> {
        let summands = self.summands()?;
        let count = |minus: bool| {
            BigRational::from_integer(summands.iter().filter(|s| s.0 == minus).count().into())
        };
        Ok([&self.constant - count(true), &self.constant + count(false)])
    }

    fn vanishes(&self, terms: &'t Terms, form: Form) -> Result<Formula, Refusal> {
        let (summands, [least, most]) = (self.summands()?, self.range()?);
        if least.is_positive() || most.is_negative() {
            return Ok(Formula::FALSE);
        }
        let sum = self.direction(terms)?;
        let reach = most.clone().max(-&least);
        // On the axis the sum is not zero, so either sign says the same.
        let forward = || {
            let signs = if form == Form::Asserted { Signs::POSITIVE } else { Signs::NONNEGATIVE };
            Formula::sign(sum.x, signs)
        };
        let (one, two) = (BigRational::one(), BigRational::from_integer(2.into()));
        // The ends of the range are reached only when every angle is 0° or 180°.
        let inside = || Formula::any(summands.iter().map(|(_, z)| z.y.is_nonzero())).incidental();
        let right_turn = if reach < one {
            Formula::TRUE
        } else if reach == one {
            Formula::any([inside(), forward()])
        } else if reach < two {
            forward()
        } else if reach == two {
            let not_all = |sign| {
                Formula::any(
                    summands
                        .iter()
                        .map(|&(minus, z)| Formula::sign(if minus { -z.x } else { z.x }, sign)),
                )
            };
            let wraps_up = if most == two { not_all(Signs::NONNEGATIVE) } else { Formula::TRUE };
            let wraps_down =
                if least == -two { not_all(Signs::NONPOSITIVE) } else { Formula::TRUE };
            Formula::all([
                forward(),
                Formula::any([inside(), Formula::all([wraps_up, wraps_down])]),
            ])
        } else if self.is_estimated(form, summands.len()) {
            Formula::all([forward(), self.is_near_zero(terms)])
        } else {
            self.half_turns(terms, |count| count == 0)?
        };
        Ok(Formula::all([sum.y.is_zero(), right_turn]))
    }

    /// An estimate makes a conjunction, which is good to assume and hard to prove.
    fn is_estimated(&self, form: Form, summands: usize) -> bool {
        let is_wanted = form == Form::Asserted && summands > self.parts.len() + 1
            || form != Form::FirstEdition && summands > MAX_COUNTED_SUMMANDS;
        is_wanted && ESTIMATED_SUMMANDS.contains(&summands)
    }

    /// Holds if the angle is zero, and fails if it is another multiple of 360°. The argument of
    /// (x, y) is taken to be 90° times 1 - x/(|x| + y).
    fn is_near_zero(&self, terms: &'t Terms) -> Formula {
        let number = |value: &BigRational| terms.scalar(terms.constant(value.clone()));
        let (mut above, mut below) = (number(&self.constant) * 2, terms.number(1));
        for (multiple, z) in &self.parts {
            let size = z.x.abs() + z.y;
            (above, below) = (above * size + number(multiple) * (size - z.x) * below, below * size);
        }
        Formula::all([below * 2 - above, below * 2 + above].map(|gap| gap.is_positive()))
            .incidental()
    }

    /// The same over the common factor of its whole multiples, unless the constant gets too fine.
    pub(super) fn primitive(&self) -> Self {
        let common =
            self.parts.iter().fold(BigInt::zero(), |gcd, (multiple, _)| gcd.gcd(multiple.numer()));
        let divided =
            (!self.directed && !common.is_zero()).then(|| BigRational::new(BigInt::one(), common));
        let divided = divided.and_then(|factor| self.clone().scaled(&factor).ok());
        divided
            .filter(|own| own.constant.denom() <= &BigInt::from(360))
            .unwrap_or_else(|| self.clone())
    }

    /// Says that the angle divided by 180°, rounded down, is `wanted`.
    fn half_turns(
        &self,
        terms: &'t Terms,
        wanted: impl Fn(i64) -> bool,
    ) -> Result<Formula, Refusal> {
        let summands = self.summands()?;
        if summands.len() > MAX_COUNTED_SUMMANDS {
            return Err(format!(
                "a sum of more than {MAX_COUNTED_SUMMANDS} school angles cannot be compared; use `directed_angle`"
            ));
        }
        let mut sum = constant_direction(terms, &self.constant)?;
        let mut lowest = self
            .constant
            .floor()
            .to_integer()
            .to_i64()
            .filter(|count| count.abs() < 1 << 32)
            .ok_or("this angle is too large")?;
        // `counts[k]` says that the sum so far has `lowest + k` half turns.
        let mut counts = vec![Formula::TRUE];
        for (minus, z) in summands {
            sum = sum.times(if minus { z.conjugate() } else { z });
            let on_axis = Formula::all([sum.y.is_zero(), sum.x.is_positive()]);
            let even = Formula::any([sum.y.is_positive(), on_axis]).incidental();
            lowest -= i64::from(minus);
            counts = (0..=counts.len())
                .map(|k| {
                    let before =
                        counts[k.saturating_sub(1)..counts.len().min(k + 1)].iter().cloned();
                    let parity =
                        if (lowest + k as i64).is_even() { even.clone() } else { even.negated() };
                    Formula::all([Formula::any(before), parity])
                })
                .collect();
        }
        Ok(Formula::any(
            (lowest..).zip(counts).filter(|(count, _)| wanted(*count)).map(|(_, formula)| formula),
        ))
    }
}

fn reduced(turn: &BigRational) -> Result<Rational64, Refusal> {
    let two = BigRational::from_integer(2.into());
    let turn = turn - (turn / &two).floor() * two;
    match (turn.numer().to_i64(), turn.denom().to_i64()) {
        (Some(numerator), Some(denominator)) if denominator <= MAX_DENOMINATOR => {
            Ok(Rational64::new(numerator, denominator))
        }
        _ => Err(format!(
            "a constant angle must be a multiple of 180°/n for some n up to {MAX_DENOMINATOR}"
        )),
    }
}

fn constant_unit<'t>(terms: &'t Terms, turn: &BigRational) -> Result<Vector<'t>, Refusal> {
    let turn = reduced(turn)?;
    Ok(terms.vector([terms.cosine(turn), terms.cosine(turn - Rational64::new(1, 2))]))
}

/// Like the unit vector, but rational on the diagonals.
fn constant_direction<'t>(terms: &'t Terms, turn: &BigRational) -> Result<Vector<'t>, Refusal> {
    let eighths = reduced(turn)? * 4;
    if eighths.is_integer() && eighths.numer().is_odd() {
        let diagonal = Vector { x: terms.number(1), y: terms.number(1) };
        return Ok((0..eighths.numer() / 2).fold(diagonal, |direction, _| direction.perp()));
    }
    constant_unit(terms, turn)
}
