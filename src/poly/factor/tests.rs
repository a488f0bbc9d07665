//! Gcds, factors, resultants and fractions against products whose factors are known.

use fastrand::Rng;

use crate::arith::Int;
use crate::poly::testing::{poly, random, var};
use crate::poly::{Fraction, Poly, Var};

/// Irreducible by Eisenstein's criterion at 3, and of any shape.
fn irreducible(rng: &mut Rng, vars: u32, bits: u32) -> Poly {
    loop {
        let (main, degree) = (Var(rng.u32(..vars)), rng.u32(1..4));
        let mut part = |unit: bool| {
            let terms = rng.usize(..4);
            let free = random(rng, vars, 2, terms, bits).coefficient(main, 0);
            if unit {
                &free * Poly::var(Var(vars - 1)).coefficient(main, 0) * Poly::from(3) + Poly::one()
            } else {
                free
            }
        };
        let x = Poly::var(main);
        let lower = (1..degree).map(|k| part(false) * x.pow(k)).sum::<Poly>() + part(true);
        let f = part(true) * x.pow(degree) + lower * Poly::from(3);
        if f.content_in(main).is_one() {
            return f.primitive().1;
        }
    }
}

/// Runs a check on lists of distinct irreducible polynomials.
fn for_irreducibles(rounds: usize, check: impl Fn(&mut Rng, Vec<Poly>)) {
    let mut rng = Rng::with_seed(3);
    for _ in 0..rounds {
        let (vars, bits) = (rng.u32(1..6), [2, 3, 5, 40, 90][rng.usize(..5)]);
        let mut list: Vec<_> =
            (0..rng.usize(1..5)).map(|_| irreducible(&mut rng, vars, bits)).collect();
        list.sort();
        list.dedup();
        check(&mut rng, list);
    }
}

fn expand(factors: &[(Poly, u32)]) -> Poly {
    factors.iter().map(|(factor, times)| factor.pow(*times)).product()
}

#[test]
fn factoring_recovers_known_irreducible_factors() {
    for_irreducibles(300, |rng, list| {
        let factors: Vec<_> =
            list.into_iter().map(|f| (f, 1 + u32::from(rng.u8(..5) == 0))).collect();
        let product = expand(&factors).scale(&Int::from(-6));
        let of_multiplicity = |times| {
            let part: Poly = factors.iter().filter(|f| f.1 == times).map(|f| f.0.clone()).product();
            (!part.is_one()).then_some((part, times))
        };
        assert_eq!(product.squarefree().1, (1..3).filter_map(of_multiplicity).collect::<Vec<_>>());
        assert_eq!(product.factor(), (Int::from(-6), factors));
    });
}

#[test]
fn the_gcd_has_the_lower_power_of_each_factor() {
    for_irreducibles(300, |rng, list| {
        let mut power = || [0, 1, 1, 1, 2][rng.usize(..5)];
        let powers: Vec<(u32, u32)> = list.iter().map(|_| (power(), power())).collect();
        let with = |pick: fn((u32, u32)) -> u32, rest: &str| {
            list.iter().zip(&powers).map(|(f, &pair)| f.pow(pick(pair))).product::<Poly>()
                * poly(rest)
        };
        let (a, b) = (with(|p| p.0, "-4*a^2*b"), with(|p| p.1, "6*a*c"));
        assert_eq!(a.gcd(&b), with(|p| p.0.min(p.1), "2*a"));
    });
}

#[test]
fn polynomials_that_split_modulo_every_prime_are_told_apart() {
    let count = |text: &str| poly(text).factor().1.len();
    assert_eq!(count("x^4 + 1"), 1);
    assert_eq!(count("x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576"), 1);
    assert_eq!(count("x^4 - 2*x^2*(a^4 + b^4 + 3) + (a^4 - b^4 + 1)^2"), 1);
    assert_eq!(count("x^4 + y^4"), 1);
    assert_eq!(count("x^4 + 4*y^4"), 2);
    assert_eq!(count("x^3 + y^3 + z^3 - 3*x*y*z"), 2);
    assert_eq!(count("x^105 - 1"), 8);
    assert_eq!(count("x^12 - y^12"), 6);
}

#[test]
fn coefficients_that_the_first_prime_divides_do_no_harm() {
    let prime = (1u64 << 62) - 57;
    for text in ["P*x^3*y^2 + x*y + 1", "x^3*y^3 + P*x*y + 1", "x^3 + y^3 + x + P"] {
        let f = poly(&text.replace('P', &prime.to_string()));
        let (g, h) = (poly("x^3 + y^3 + x"), poly("x^2*y^2 + y + 5"));
        assert_eq!((&f * &g).gcd(&(&f * &h)), f);
        assert_eq!((&f * &h).gcd(&(&g * &h)), h);
        assert_eq!((&f * &g).factor().1.len(), 2);
    }
}

#[test]
fn the_resultant_is_the_product_of_values_at_roots() {
    let (mut rng, x) = (Rng::with_seed(4), var('a'));
    for _ in 0..200 {
        let g = random(&mut rng, 3, 4, 4, 4) + Poly::one();
        let roots: Vec<_> =
            (0..rng.usize(1..5)).map(|_| random(&mut rng, 3, 1, 2, 3).coefficient(x, 0)).collect();
        let f: Poly = roots.iter().map(|root| Poly::var(x) - root).product();
        let values: Poly = roots.iter().map(|root| g.substitute(x, root)).product();
        assert_eq!(f.resultant(&g, x), values);
        let sign = Int::from(-1).pow(f.degree(x) * g.degree(x));
        assert_eq!(g.resultant(&f, x), values.scale(&sign));
    }
}

#[test]
fn fractions_stay_in_lowest_terms() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..200 {
        let [a, b, c] =
            [(); 3].map(|()| irreducible(&mut rng, 3, 3).scale(&Int::from(rng.i64(1..5))));
        let (x, y) = (Fraction::new(a.clone(), -(&b * &c)), Fraction::new(c.clone(), &a * &b));
        assert_eq!(&x + &y, Fraction::new(&c * &c - &a * &a, &a * &b * &c));
        assert_eq!(&x * &y, Fraction::new(-Poly::one(), &b * &b));
        assert_eq!((&x - &x, &x / &x), (Fraction::zero(), Fraction::one()));
    }
}

#[test]
fn polynomials_with_dozens_of_modular_factors_are_recombined() {
    // The minimal polynomial of a sum of square roots has factors of degree 2 modulo any prime.
    let with_root = |f: Poly, square: i64| {
        f.substitute(var('x'), &poly("x - r"))
            .resultant(&(poly("r^2") - Poly::from(square)), var('r'))
    };
    let large = [2, 3, 5, 7, 11].into_iter().fold(poly("x"), with_root);
    let small = [-1, 2, 3, 13].into_iter().fold(poly("3*x + 1"), with_root);
    assert_eq!((&large * &small).factor().1, [(small, 1), (large, 1)]);
}
