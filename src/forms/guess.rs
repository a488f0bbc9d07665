//! Guessing an exact form from many digits, by integer relations (Lenstra, Lenstra and Lovász).
//!
//! A guess is only a claim for the prover. Nothing here is believed.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::number::{AngleForm, Candidates, rational_angle};
use super::trigonometric::Ratios;
use super::{Kind, Value};
use crate::arith::{Int, Interval, Real};
use crate::compile::Setting;
use crate::poly::{Poly, Var, short_vectors};

/// The degrees of the algebraic numbers that are looked for.
const DEGREES: [usize; 6] = [1, 2, 3, 4, 6, 8];
/// The bits of each number in a relation that the search uses, and those of them that must be spare.
const RELATION_BITS: [usize; 2] = [64, 16];

/// A value, and a formula that says that some expression has it.
#[derive(Clone)]
pub(crate) struct Guess {
    pub value: Value,
    pub claim: String,
    /// The polynomial of which it is a root, or its cosine is, where that is known.
    pub minimal: Option<Poly>,
}

pub(crate) struct Guesser {
    ratios: Ratios,
    digits: usize,
}

/// Whole numbers, not all zero, with which the values add up to what cannot be told from zero.
pub(super) fn relation(values: &[Interval]) -> Option<Vec<BigInt>> {
    let ([bits, spare], count) = (RELATION_BITS, values.len());
    let size = values.iter().map(Interval::magnitude).max()?;
    let scale = BigRational::from_integer(2.into()).pow((bits * count) as i32 - size as i32);
    let row = |(place, value): (usize, &Interval)| {
        let unit = (0..count).map(|other| Int::from(i64::from(other == place)));
        unit.chain([(value.midpoint() * &scale).to_integer().into()]).collect()
    };
    let bound = Int::from(BigInt::one() << (2 * (bits - spare)));
    let found = short_vectors(values.iter().enumerate().map(row).collect(), &bound);
    let multiples = Vec::from_iter(found.first()?[..count].iter().map(Int::to_bigint));
    let parts = values.iter().zip(&multiples);
    let parts = parts.map(|(x, k)| x * &Interval::from_integer(k.clone(), x.precision()));
    parts.reduce(|a, b| &a + &b)?.contains_zero().then_some(multiples)
}

impl Guess {
    /// A root of a polynomial in the first variable, which is the only one in an enclosure.
    pub(crate) fn root(text: &str, poly: &Poly, around: &Interval, digits: usize) -> Option<Self> {
        let mut candidates = Candidates::new(poly, Var(0), around.precision());
        let place = candidates.identify(around).ok()?;
        let (value, minimal) = (candidates.value(place, digits), candidates.minimal(place));
        let claim = match value.is_a_root() {
            false => format!("{text} = {}", value.exact),
            true => {
                let [low, high] = candidates.bounds(place);
                format!(
                    "{} = 0 and {low} < {text} < {high}",
                    minimal.display(&|_| format!("({text})"))
                )
            }
        };
        Some(Self { value, claim, minimal: Some(minimal) })
    }
}

impl Guesser {
    /// The precision that a value must be given in.
    pub(crate) fn bits(digits: usize) -> u32 {
        768 + 4 * digits as u32
    }

    pub(crate) fn new(setting: &Setting, digits: usize) -> Self {
        Self { ratios: Ratios::new(setting, Self::bits(digits)), digits }
    }

    fn algebraic(&self, text: &str, value: &Interval, degrees: &[usize]) -> Option<Guess> {
        let one = Interval::from_integer(1, value.precision());
        let poly = match value.contains_zero() {
            true => Poly::var(Var(0)),
            false => degrees.iter().find_map(|&degree| {
                let powers = std::iter::successors(Some(one.clone()), |power| Some(power * value));
                let multiples = relation(&Vec::from_iter(powers.take(degree + 1)))?.into_iter();
                Some(Poly::from_coefficients(multiples.map(|k| Poly::constant(k.into())), Var(0)))
            })?,
        };
        Guess::root(text, &poly, value, self.digits)
    }

    /// The number that the expression `text` has in a figure.
    pub(crate) fn number(&self, text: &str, value: &Interval) -> Option<Guess> {
        let by_ratios = || {
            let (exact, decimal) =
                (self.ratios.formula(value)?, value.round(self.digits)?.inexact());
            let claim = format!("{text} = {exact}");
            let value = Value { exact, decimal: Some(decimal), kind: Kind::Number };
            Some(Guess { value, claim, minimal: None })
        };
        let (simple, others) = DEGREES.split_at(2);
        self.algebraic(text, value, simple)
            .or_else(by_ratios)
            .or_else(|| self.algebraic(text, value, others))
    }

    /// The same for an angle that is made of a `turn`, in half turns, as its `form` says. The text
    /// of the turn's `cosine` is given if that is one school angle.
    pub(crate) fn angle(
        &self,
        (text, cosine): (&str, Option<(&str, &Interval)>),
        turn: &Interval,
        form: &AngleForm,
    ) -> Option<Guess> {
        let one = Interval::from_integer(1, turn.precision());
        let fraction = match turn.contains_zero() {
            true => Some(BigRational::zero()),
            false => relation(&[turn.clone(), one.clone()])
                .filter(|both| !both[0].is_zero())
                .map(|both| BigRational::new(-&both[1], both[0].clone())),
        };
        if let Some(fraction) = fraction {
            let value = rational_angle(fraction, form, self.digits);
            return Some(Guess {
                claim: format!("{text} = {}", value.exact),
                value,
                minimal: None,
            });
        }
        let (symbol, cosine) = cosine?;
        if let Some(Guess { claim, minimal: Some(minimal), .. }) =
            self.algebraic(symbol, cosine, &DEGREES)
        {
            let mut candidates = Candidates::new(&minimal, Var(0), cosine.precision());
            let place = candidates.identify(cosine).ok()?;
            let value = candidates.angle(place, turn, form, self.digits).ok()?;
            return Some(Guess { value, claim, minimal: Some(minimal) });
        }
        // The sine rule and the cosine rule leave an angle as the arc of some ratios.
        (form.divisor.is_one() && form.constant.is_zero()).then_some(())?;
        let sine = (&one - &cosine.square()).root()?;
        let is_obtuse = cosine.midpoint().is_negative();
        let by_sine = self.ratios.formula(&sine).map(|own| match is_obtuse {
            true => {
                (format!("180° - asin({own})"), format!("sin({text}) = {own} and {text} > 90°"))
            }
            false => (format!("asin({own})"), format!("sin({text}) = {own} and {text} < 90°")),
        });
        let by_cosine = || {
            self.ratios
                .formula(cosine)
                .map(|own| (format!("acos({own})"), format!("{symbol} = {own}")))
        };
        let (exact, claim) = by_sine.or_else(by_cosine)?;
        let decimal = (turn * &Interval::from_integer(180, turn.precision())).round(self.digits)?;
        let value = Value { exact, decimal: Some(decimal.inexact()), kind: Kind::Angle };
        Some(Guess { value, claim, minimal: None })
    }
}
