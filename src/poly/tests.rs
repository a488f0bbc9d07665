//! The ring operations against their definitions, in every layout and coefficient size.

use fastrand::Rng;
use num_rational::BigRational;

use super::testing::{poly, random, var};
use super::*;
use crate::budget::{Budget, Exhausted};

/// Runs a check on triples that share a random shape.
fn for_triples(check: impl Fn(&Poly, &Poly, &Poly)) {
    let mut rng = Rng::with_seed(2);
    for _ in 0..600 {
        let vars = [1, 2, 3, 5, 9, 14, 40][rng.usize(..7)];
        let degree = [1, 2, 4, 9, 70, 5000][rng.usize(..6)];
        let bits = [1, 4, 30, 50, 62, 63, 130][rng.usize(..7)];
        let [a, b, c] = [(); 3].map(|()| {
            let (vars, terms, shift) = (rng.u32(vars / 2..=vars), rng.usize(..14), rng.u32(..2));
            random(&mut rng, vars, degree, terms, bits).rename(|var| Var(3 * (var.0 + shift)))
        });
        check(&a, &b, &c);
    }
}

#[test]
fn a_product_is_the_sum_of_the_products_of_terms() {
    for_triples(|a, b, _| {
        let pairs = a.terms().flat_map(|x| b.terms().map(move |y| (x, y)));
        let terms = pairs.map(|((m, x), (n, y))| (m.powers().chain(n.powers()).collect(), x * y));
        assert_eq!(a * b, Poly::from_terms(terms));
        assert!((a * b).is_canonical());
    });
}

#[test]
fn sums_cancel_and_distribute() {
    for_triples(|a, b, c| {
        assert!((a + b).is_canonical());
        assert_eq!(a + b - b, *a);
        assert_eq!(a * (b - c), [a * b, -(a * c)].into_iter().sum());
    });
}

#[test]
fn division_and_square_roots_undo_products_and_nothing_else() {
    for_triples(|a, b, c| {
        assert_eq!((a * b).div_exact(b), (!b.is_zero()).then(|| a.clone()));
        assert_eq!((a * b + c).div_exact(b).is_some(), c.div_exact(b).is_some());
        if let Some(quotient) = c.div_exact(b) {
            assert_eq!(quotient * b, *c);
        }
        let positive = if a.leading_coefficient().is_negative() { -a } else { a.clone() };
        assert_eq!((a * a).sqrt(), Some(positive));
        if let Some(root) = (a * a + c).sqrt() {
            assert_eq!(&root * &root, a * a + c);
        }
    });
}

#[test]
fn evaluation_derivation_and_renaming_respect_products() {
    const PRIME: u64 = (1 << 61) - 1;
    for_triples(|a, b, _| {
        let at = |p: &Poly| u128::from(p.evaluate_mod(PRIME, |var| u64::from(var.0) + 77));
        assert_eq!(at(&(a * b)), at(a) * at(b) % u128::from(PRIME));
        let x = Var(3);
        assert_eq!((a * b).derivative(x), a.derivative(x) * b + a * b.derivative(x));
        let fold = |p: &Poly| p.rename(|var| Var(7 - var.0 % 7));
        assert_eq!(fold(&(a * b)), fold(a) * fold(b));
        assert_eq!(a.substitute(x, &Poly::var(x)), *a);
    });
}

#[test]
fn a_polynomial_is_taken_apart_and_printed() {
    let p = poly("(x - 2*y)^2 - 4*y^2 + 1");
    assert_eq!(p.display(&|v| char::from(b'a' + v.0 as u8).into()), "x^2 - 4*x*y + 1");
    assert_eq!(p.coefficients(var('x')), [poly("1"), poly("-4*y"), poly("1")]);
    assert_eq!(p.substitute(var('x'), &poly("y + 1")), poly("-3*y^2 - 2*y + 2"));
    assert_eq!(poly("6 - 4*x").primitive(), (Int::from(-2), poly("2*x - 3")));
    let half = BigRational::new(1.into(), 2.into());
    assert_eq!(p.evaluate(|_| half.clone()), &half * &half);
}

#[test]
fn a_degree_that_does_not_fit_ends_the_computation() {
    let power = poly("x^2000000000");
    assert_eq!(Budget::default().run(|| &power * &power), Err(Exhausted::Size));
}

#[test]
fn dense_powers_multiply_in_every_layout() {
    for (spectators, constant) in [(0, "1"), (15, "3^9"), (70, "3^20")] {
        let shift =
            Poly::monomial((0..spectators).map(|index| (Var(index / 2 + index % 2 * 22), 1)));
        let base = poly(&format!("w + 2*x - y + z - {constant}")).rename(|var| Var(var.0 + 99));
        assert_eq!((base.pow(4) * &shift) * base.pow(3), base.pow(7) * shift);
    }
}
