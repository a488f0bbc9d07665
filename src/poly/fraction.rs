//! Rational functions in lowest terms, by Henrici's method (Knuth, section 4.5.1): gcds are taken
//! before multiplying, while the polynomials are short.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Poly, Var};

/// Invariant: the two parts are coprime over the integers, and the denominator leads with a
/// positive coefficient.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fraction {
    numerator: Poly,
    denominator: Poly,
}

impl Fraction {
    /// The denominator is not zero.
    pub(crate) fn new(numerator: Poly, denominator: Poly) -> Self {
        let common = numerator.gcd(&denominator);
        Self::coprime(numerator.cancel(&common), denominator.cancel(&common))
    }

    fn coprime(numerator: Poly, denominator: Poly) -> Self {
        assert!(!denominator.is_zero(), "a fraction needs a denominator other than zero");
        if denominator.leading_coefficient().is_negative() {
            Self { numerator: -numerator, denominator: -denominator }
        } else {
            Self { numerator, denominator }
        }
    }

    pub(crate) fn zero() -> Self {
        Poly::zero().into()
    }

    pub(crate) fn one() -> Self {
        Poly::one().into()
    }

    pub(crate) fn numerator(&self) -> &Poly {
        &self.numerator
    }

    pub(crate) fn denominator(&self) -> &Poly {
        &self.denominator
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The reciprocal of a fraction other than zero.
    pub(crate) fn inverse(&self) -> Self {
        Self::coprime(self.denominator.clone(), self.numerator.clone())
    }

    pub(crate) fn pow(&self, exponent: u32) -> Self {
        Self::coprime(self.numerator.pow(exponent), self.denominator.pow(exponent))
    }

    pub(crate) fn derivative(&self, var: Var) -> Self {
        let (n, d) = (&self.numerator, &self.denominator);
        Self::new(n.derivative(var) * d - n * d.derivative(var), d * d)
    }

    /// Like `(x + 1)/(2*y)`, with only the brackets that are needed.
    pub(crate) fn display(&self, names: &dyn Fn(Var) -> String) -> String {
        let (above, below) = (self.numerator.display(names), self.denominator.display(names));
        if self.denominator.is_one() {
            return above;
        }
        let above = if self.numerator.len() > 1 { format!("({above})") } else { above };
        if below.contains([' ', '*']) {
            format!("{above}/({below})")
        } else {
            format!("{above}/{below}")
        }
    }
}

impl From<Poly> for Fraction {
    fn from(numerator: Poly) -> Self {
        Self { numerator, denominator: Poly::one() }
    }
}

impl Add for &Fraction {
    type Output = Fraction;

    fn add(self, other: &Fraction) -> Fraction {
        if self.denominator.is_one() && other.denominator.is_one() {
            return (&self.numerator + &other.numerator).into();
        }
        let shared = self.denominator.gcd(&other.denominator);
        let (left, right) = (self.denominator.cancel(&shared), other.denominator.cancel(&shared));
        let sum = &self.numerator * right + &other.numerator * &left;
        let common = sum.gcd(&shared);
        Fraction::coprime(sum.cancel(&common), left * other.denominator.cancel(&common))
    }
}

impl Sub for &Fraction {
    type Output = Fraction;

    fn sub(self, other: &Fraction) -> Fraction {
        Add::add(self, &-other)
    }
}

impl Mul for &Fraction {
    type Output = Fraction;

    fn mul(self, other: &Fraction) -> Fraction {
        let (first, second) =
            (self.numerator.gcd(&other.denominator), other.numerator.gcd(&self.denominator));
        Fraction::coprime(
            self.numerator.cancel(&first) * other.numerator.cancel(&second),
            self.denominator.cancel(&second) * other.denominator.cancel(&first),
        )
    }
}

impl Div for &Fraction {
    type Output = Fraction;

    fn div(self, other: &Fraction) -> Fraction {
        Mul::mul(self, &other.inverse())
    }
}

impl Neg for &Fraction {
    type Output = Fraction;

    fn neg(self) -> Fraction {
        -self.clone()
    }
}

impl Neg for Fraction {
    type Output = Fraction;

    fn neg(self) -> Fraction {
        Fraction { numerator: -self.numerator, ..self }
    }
}

crate::arith::operators_by_value!(Fraction: Add add, Sub sub, Mul mul, Div div);
