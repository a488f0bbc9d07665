//! The polynomials that the cosines of rational multiples of π satisfy.

use super::{Poly, Var};

/// 2 cos(nθ) as a polynomial in `var` = 2 cos θ, by Chebyshev's recurrence.
pub(crate) fn chebyshev(var: Var, n: u32) -> Poly {
    let x = Poly::var(var);
    (0..n).fold((Poly::from(2), x.clone()), |(low, high), _| (high.clone(), &x * &high - low)).0
}

/// The minimal polynomial of 2 cos(π/n): the cyclotomic polynomial Φ₂ₙ(z) in `var` = z + 1/z.
pub(crate) fn cosine_polynomial(var: Var, n: u32) -> Poly {
    let mut cyclotomic: Vec<(u32, Poly)> = Vec::new();
    for order in (1..=2 * n).filter(|order| (2 * n).is_multiple_of(*order)) {
        let lower: Poly =
            cyclotomic.iter().filter(|(d, _)| order % d == 0).map(|(_, phi)| phi.clone()).product();
        let all = Poly::var(var).pow(order) - Poly::one();
        cyclotomic.push((
            order,
            all.div_exact(&lower).expect("zⁿ − 1 is the product of the Φ_d for d dividing n"),
        ));
    }
    let coefficients = cyclotomic.pop().map_or_else(Vec::new, |(_, phi)| phi.coefficients(var));
    let upper = &coefficients[coefficients.len() / 2..];
    let folded =
        upper.iter().zip(0..).map(|(c, k)| if k == 0 { c.clone() } else { c * &chebyshev(var, k) });
    folded.sum()
}

#[cfg(test)]
mod tests {
    use super::super::testing::{poly, var};
    use super::*;

    #[test]
    fn known_minimal_polynomials() {
        for (n, expected) in [
            (4, "x^2 - 2"),
            (5, "x^2 - x - 1"),
            (6, "x^2 - 3"),
            (9, "x^3 - 3*x - 1"),
            (12, "x^4 - 4*x^2 + 1"),
        ] {
            assert_eq!(cosine_polynomial(var('x'), n), poly(expected));
        }
    }
}
