//! Real algebraic numbers written with square roots, where their polynomials show a way.
//!
//! That covers quadratics, polynomials that are even about their centre, and quartics whose
//! resolvent cubic has a rational root (Euler's and Descartes' solutions of the quartic).

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::arith::Interval;
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;

/// Square factors are looked for up to this divisor.
const TRIAL_BOUND: u32 = 2000;
/// Deeper formulas say less than the polynomial does.
const LARGEST_DEGREE: usize = 8;

/// A rational number and rational multiples of square roots.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Surd {
    rational: BigRational,
    roots: Vec<(BigRational, Surd)>,
}

/// Writes a positive integer as the square of the first number times the second.
pub(crate) fn square_part(number: &BigInt) -> (BigInt, BigInt) {
    let (mut root, mut rest, mut free) = (BigInt::one(), number.clone(), BigInt::one());
    for divisor in 2..TRIAL_BOUND {
        while (&rest % (divisor * divisor)).is_zero() {
            (rest, root) = (rest / (divisor * divisor), root * divisor);
        }
        if (&rest % divisor).is_zero() {
            (rest, free) = (rest / divisor, free * divisor);
        }
    }
    match rest.sqrt() {
        large if &large * &large == rest => (root * large, free),
        _ => (root, free * rest),
    }
}

fn ratio(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

impl From<BigRational> for Surd {
    fn from(rational: BigRational) -> Self {
        Self { rational, roots: Vec::new() }
    }
}

impl Surd {
    /// The root of an irreducible polynomial that lies in an interval, which holds no other.
    pub(super) fn find(minimal: &Poly, var: Var, around: &Interval) -> Option<Self> {
        let coefficient = |c: &Poly| Some(BigRational::from_integer(c.as_constant()?.to_bigint()));
        let coefficients: Vec<_> =
            minimal.coefficients(var).iter().map(coefficient).collect::<Option<_>>()?;
        let mut found = candidates(&coefficients);
        found.retain(|surd| {
            surd.enclosure(2 * around.precision()).is_some_and(|value| value.overlaps(around))
        });
        found.dedup();
        (found.len() == 1).then(|| found.swap_remove(0))
    }

    fn enclosure(&self, bits: u32) -> Option<Interval> {
        self.roots.iter().try_fold(
            Interval::from_rational(&self.rational, bits),
            |sum, (multiple, radicand)| {
                Some(
                    &sum + &(&Interval::from_rational(multiple, bits)
                        * &radicand.enclosure(bits)?.sqrt()?),
                )
            },
        )
    }

    fn times(mut self, factor: &BigRational) -> Self {
        self.rational *= factor;
        self.roots.iter_mut().for_each(|(multiple, _)| *multiple *= factor);
        self.roots.retain(|(multiple, _)| !multiple.is_zero());
        self
    }

    fn plus(mut self, other: Self) -> Self {
        self.rational += other.rational;
        self.roots.extend(other.roots);
        self
    }

    fn multiples(&self) -> impl Iterator<Item = &BigRational> + Clone {
        [&self.rational].into_iter().chain(self.roots.iter().map(|(multiple, _)| multiple))
    }

    fn denominator(&self) -> BigInt {
        self.multiples().fold(BigInt::one(), |lcm, multiple| lcm.lcm(multiple.denom()))
    }

    /// Both square roots, with integers and no square factor under the sign.
    fn square_roots(self) -> [Self; 2] {
        let below = BigRational::from_integer(self.denominator());
        let whole = self.times(&(&below * &below));
        let content =
            whole.multiples().fold(BigInt::zero(), |gcd, multiple| gcd.gcd(multiple.numer()));
        let root = if content.is_zero() {
            whole
        } else {
            let above = BigRational::from_integer(square_part(&content).0);
            match (whole.times(&(&above * &above).recip()), above / below) {
                (radicand, factor) if radicand == Self::from(BigRational::one()) => factor.into(),
                (radicand, factor) => {
                    Self { rational: BigRational::zero(), roots: vec![(factor, radicand)] }
                }
            }
        };
        [root.clone().times(&ratio(-1, 1)), root]
    }
}

/// Formulas among which are all the roots, or none. Coefficients come lowest first.
fn candidates(coefficients: &[BigRational]) -> Vec<Surd> {
    let degree = coefficients.len() - 1;
    if degree > LARGEST_DEGREE {
        return Vec::new();
    }
    let mut shifted: Vec<_> = coefficients.iter().map(|c| c / &coefficients[degree]).collect();
    let centre = -&shifted[degree - 1] / ratio(degree as i64, 1);
    for start in 0..degree {
        for place in (start..degree).rev() {
            shifted[place] = &shifted[place] + &shifted[place + 1] * &centre;
        }
    }
    let mut offsets = match &shifted[..] {
        [_, _] => vec![BigRational::zero().into()],
        [r, q, p, _, _] => quartic(p, q, r),
        _ => Vec::new(),
    };
    if offsets.is_empty()
        && degree.is_multiple_of(2)
        && shifted.iter().skip(1).step_by(2).all(Zero::is_zero)
    {
        let halved: Vec<_> = shifted.into_iter().step_by(2).collect();
        offsets = candidates(&halved).into_iter().flat_map(Surd::square_roots).collect();
    }
    offsets.into_iter().map(|offset| Surd::from(centre.clone()).plus(offset)).collect()
}

/// The roots of x⁴ + px² + qx + r, by those of z³ + 2pz² + (p² − 4r)z − q².
fn quartic(p: &BigRational, q: &BigRational, r: &BigRational) -> Vec<Surd> {
    let resolvent = [-(q * q), p * p - r * ratio(4, 1), p * ratio(2, 1), BigRational::one()];
    let common = resolvent.iter().fold(BigInt::one(), |lcm, c| lcm.lcm(c.denom()));
    let terms = resolvent
        .iter()
        .zip(0..)
        .map(|(c, k)| (vec![(Var(0), k)], (c * &common).to_integer().into()));
    let root = |(factor, _): (Poly, u32)| {
        let [low, high] =
            [0, 1].map(|k| factor.coefficient(Var(0), k).leading_coefficient().to_bigint());
        (factor.degree(Var(0)) == 1).then(|| BigRational::new(-low, high))
    };
    let mut roots: Vec<BigRational> =
        Poly::from_terms(terms).factor().1.into_iter().filter_map(root).collect();
    roots.order_by(|a, b| b.cmp(a));
    let half = ratio(1, 2);
    match &roots[..] {
        [_, _, _] => {
            let sums = roots.iter().fold(vec![Surd::from(BigRational::zero())], |sums, z| {
                let signed = Surd::from(z.clone()).square_roots();
                let signed = if z.is_zero() { &signed[..1] } else { &signed[..] };
                sums.iter()
                    .flat_map(|sum| signed.iter().map(|root| sum.clone().plus(root.clone())))
                    .collect()
            });
            sums.into_iter().map(|sum| sum.times(&half)).collect()
        }
        [z] if z.is_positive() => {
            let pair = |u: Surd| {
                let radicand =
                    Surd::from(-z - p * ratio(2, 1)).plus(u.clone().times(&(q * ratio(-2, 1) / z)));
                radicand.square_roots().map(|root| u.clone().plus(root).times(&half))
            };
            Surd::from(z.clone()).square_roots().into_iter().flat_map(pair).collect()
        }
        _ => Vec::new(),
    }
}

impl fmt::Display for Surd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let below = self.denominator();
        let whole = self.clone().times(&BigRational::from_integer(below.clone()));
        let root = |(multiple, radicand): &(BigRational, Surd)| match multiple.abs() {
            one if one.is_one() => (multiple.is_negative(), format!("sqrt({radicand})")),
            size => (multiple.is_negative(), format!("{size}*sqrt({radicand})")),
        };
        let rational = (whole.rational.is_negative(), whole.rational.abs().to_string());
        let has_rational = !whole.rational.is_zero() || whole.roots.is_empty();
        let mut parts: Vec<_> = has_rational
            .then_some(rational)
            .into_iter()
            .chain(whole.roots.iter().map(root))
            .collect();
        if let Some(positive) = parts.iter().position(|(negative, _)| !negative) {
            parts[..=positive].rotate_right(1);
        }
        let mut sum = String::new();
        for (negative, text) in &parts {
            sum +=
                [["", "-"], [" + ", " - "]][usize::from(!sum.is_empty())][usize::from(*negative)];
            sum += text;
        }
        match parts.len() {
            _ if below.is_one() => f.write_str(&sum),
            1 => write!(f, "{sum}/{below}"),
            _ => write!(f, "({sum})/{below}"),
        }
    }
}
