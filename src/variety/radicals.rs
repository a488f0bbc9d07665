//! Square roots in a tower of quadratic extensions, one level at a time: if a + b√d is the square
//! of x + y√d, then x² is half the sum of a and a root of the norm a² − b²d.

use super::cell::cleared;
use super::chain::{Chain, top};
use super::symbols::Class;
use crate::poly::{Fraction, Poly};

/// Writes a quadratic as a multiple of s² − d, where s is its derivative: returns s and d.
pub(super) fn completed(quadratic: &Poly) -> (Poly, Poly) {
    let var = top(quadratic);
    let [c, b, a] = [0, 1, 2].map(|power| quadratic.coefficient(var, power));
    (quadratic.derivative(var), &b * &b - (a * c).scale(&4.into()))
}

/// A square root of a polynomial in the field of an irreducible chain of quadratics.
pub(super) fn square_root(tower: &[Poly], poly: &Poly) -> Option<Fraction> {
    let Some((last, lower)) = tower.split_last() else {
        return if poly.is_zero() {
            Some(Fraction::zero())
        } else {
            poly.sqrt().map(Fraction::from)
        };
    };
    let (var, (s, d), stand_in) = (top(last), completed(last), Class::Scratch.var(0));
    let degree = poly.degree(var);
    let value = Fraction::new(Poly::var(stand_in) - s.coefficient(var, 0), s.coefficient(var, 1));
    let in_s = cleared(poly, var, &value) * value.denominator().pow(degree % 2);
    let part = |parity| {
        in_s.sparse_coefficients(stand_in)
            .into_iter()
            .filter(|(k, _)| k % 2 == parity)
            .map(|(k, c)| c * d.pow(k / 2))
            .sum::<Poly>()
    };
    let (a, b) = (part(0), part(1));
    let root = if Chain(lower.to_vec()).annihilates(&b) {
        square_root(lower, &a)
            .or_else(|| Some(&square_root(lower, &(&a * &d))? * &Fraction::new(s, d.clone())))?
    } else {
        let (norm, two) =
            (square_root(lower, &(&a * &a - &b * &b * &d))?, Fraction::from(Poly::from(2)));
        let x = [-&norm, norm].iter().find_map(|norm| {
            let square = &(&Fraction::from(a.clone()) + norm) / &two;
            Some(
                &square_root(lower, &(square.numerator() * square.denominator()))?
                    / &square.denominator().clone().into(),
            )
        })?;
        &x + &(&Fraction::from(b * s) / &(&two * &x))
    };
    Some(&root / &value.denominator().pow(degree.div_ceil(2)).into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::poly;

    #[test]
    fn squares_have_roots_and_others_have_none() {
        let chain = Chain(["x^2 - a", "3*y^2 + x*y - b", "a*z^2 - x - 1"].map(poly).into());
        for root in ["a + 1", "x", "x*z", "1 + x + y*z", "b*y - z + x*y"].map(poly) {
            let square = chain.0.iter().fold(&root * &root, |square, zero| square + zero);
            let found = square_root(&chain.0, &square).unwrap();
            assert!(
                chain.annihilates(
                    &(found.numerator().pow(2) - &square * found.denominator().pow(2))
                )
            );
            assert!(!chain.annihilates(found.denominator()));
            assert!(square_root(&chain.0, &square.scale(&5.into())).is_none());
        }
    }
}
