//! Polynomials for tests: written out, or random.

use std::iter::Peekable;
use std::str::Chars;

use fastrand::Rng;
use num_rational::BigRational;

use super::{Poly, Var};
use crate::arith::Int;

impl Poly {
    pub(crate) fn evaluate(&self, value: impl Fn(Var) -> BigRational) -> BigRational {
        self.evaluate_with(value, |c| c.to_bigint().into(), |a, b| a + b, |a, b| a * b)
    }
}

/// The variable that [`poly`] reads a letter as: `a` is the lowest, so the largest in lex.
pub(crate) fn var(letter: char) -> Var {
    Var(letter as u32 - 'a' as u32)
}

/// Reads `+ - * ^`, brackets, integers and variables of one lower-case letter.
pub(crate) fn poly(text: &str) -> Poly {
    let text = text.replace(' ', "");
    let mut chars = text.chars().peekable();
    let result = sum(&mut chars);
    assert_eq!(chars.next(), None, "in {text}");
    result
}

fn sum(chars: &mut Peekable<Chars>) -> Poly {
    let mut total = Poly::zero();
    while chars.peek().is_some_and(|&c| c != ')') {
        let negative = chars.next_if(|c| "+-".contains(*c)) == Some('-');
        let mut term = power(chars);
        while chars.next_if_eq(&'*').is_some() {
            term = term * power(chars);
        }
        total = if negative { total - term } else { total + term };
    }
    total
}

fn power(chars: &mut Peekable<Chars>) -> Poly {
    let digits = |chars: &mut Peekable<Chars>| -> String {
        std::iter::from_fn(|| chars.next_if(char::is_ascii_digit)).collect()
    };
    let base = if chars.next_if_eq(&'(').is_some() {
        let inner = sum(chars);
        assert_eq!(chars.next(), Some(')'));
        inner
    } else if let Some(letter) = chars.next_if(char::is_ascii_lowercase) {
        Poly::var(var(letter))
    } else {
        Poly::constant(digits(chars).parse().unwrap())
    };
    match chars.next_if_eq(&'^') {
        Some(_) => base.pow(digits(chars).parse().unwrap()),
        None => base,
    }
}

/// Up to `terms` terms in the first `vars` variables, with up to `degree` in each and
/// coefficients of up to `bits` bits.
pub(crate) fn random(rng: &mut Rng, vars: u32, degree: u32, terms: usize, bits: u32) -> Poly {
    Poly::from_terms((0..terms).map(|_| {
        let mut exponent = || {
            if rng.u8(..3) == 0 { 0 } else { rng.u32(..=degree) }
        };
        let powers = (0..vars).map(|var| (Var(var), exponent())).collect();
        let magnitude =
            (0..bits).fold(Int::ZERO, |high, _| &high + &high + Int::from(rng.i64(0..2)));
        (powers, if rng.bool() { magnitude } else { -magnitude })
    }))
}
