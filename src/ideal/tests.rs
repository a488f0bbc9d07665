//! The laws of each operation on random ideals, and textbook values.

use fastrand::Rng;

use super::*;
use crate::arith::Int;
use crate::poly::testing::{poly, random, var};

pub(super) fn ring(letters: &str) -> Ring {
    Ring::new(&letters.chars().map(var).collect::<Vec<_>>())
}

fn ideal(ring: &Ring, generators: &str) -> Ideal {
    ring.ideal(generators.split(',').map(poly))
}

/// A short polynomial in `a`, `b`, `c` of degree at most 2, with no constant term half the time.
pub(super) fn short(rng: &mut Rng) -> Poly {
    let terms = rng.usize(1..4);
    let term = |_| {
        let powers = (0..rng.usize(1..3)).map(|_| (Var(rng.u32(..3)), 1)).collect();
        (powers, Int::from([-2, -1, 1, 1, 3][rng.usize(..5)]))
    };
    Poly::from_terms((0..terms).map(term).collect::<Vec<_>>())
        + Poly::from([0, 0, 1, -2][rng.usize(..4)])
}

/// Products of short polynomials, so that there are several components, some of them multiple.
pub(super) fn generators(rng: &mut Rng) -> Vec<Poly> {
    let pool: Vec<_> = (0..4).map(|_| short(rng)).collect();
    let count = rng.usize(1..4);
    (0..count)
        .map(|_| (0..rng.usize(1..3)).map(|_| pool[rng.usize(..4)].clone()).product())
        .collect()
}

/// Runs a check in rings of three variables, and of two with a parameter.
fn for_rings(rounds: u64, check: impl Fn(&mut Rng, &Ring)) {
    for seed in 0..rounds {
        check(&mut Rng::with_seed(seed), &ring(["abc", "cab", "ac"][seed as usize % 3]));
    }
}

#[test]
fn a_decomposition_is_irredundant_and_intersects_back() {
    for_rings(150, |rng, ring| {
        let ideal = ring.ideal(generators(rng));
        let components = ideal.primary_decomposition();
        let meet_without = |skipped| {
            ideal.meet(
                components
                    .iter()
                    .enumerate()
                    .filter(|c| c.0 != skipped)
                    .map(|c| c.1.primary.clone()),
            )
        };
        assert_eq!(meet_without(usize::MAX), ideal);
        for (place, Component { primary, prime }) in components.iter().enumerate() {
            assert_ne!(meet_without(place), ideal);
            assert!(
                prime.includes(primary)
                    && prime.generators().iter().all(|p| primary.radical_contains(p))
            );
            assert_eq!(prime.minimal_primes(), std::slice::from_ref(prime));
            let outside = short(rng);
            assert!(prime.contains(&outside) || primary.saturate_by([&outside]) == *primary);
        }
        assert_eq!(
            ideal.radical(),
            ideal.meet(components.into_iter().map(|component| component.prime))
        );
    });
}

#[test]
fn quotients_and_saturations_obey_their_definitions() {
    for_rings(90, |rng, ring| {
        let (i, j) = (ring.ideal(generators(rng)), ring.ideal([short(rng), short(rng)]));
        let meet = i.intersection(&j);
        assert!(i.includes(&meet) && j.includes(&meet) && meet.includes(&i.product(&j)));
        let mut quotient = i.quotient(&j);
        assert!(i.includes(&quotient.product(&j)) && i.product(&j).quotient(&j).includes(&i));
        assert_eq!(meet.quotient(&j), quotient);
        while let next = quotient.quotient(&j)
            && next != quotient
        {
            quotient = next;
        }
        assert_eq!(i.saturate(&j), quotient);
    });
}

#[test]
fn syzygies_and_cofactors_multiply_out() {
    for_rings(90, |rng, ring| {
        let polys = [short(rng) * short(rng), short(rng), generators(rng).remove(0)];
        let syzygies = ring.syzygies(&polys);
        for syzygy in &syzygies {
            assert!(syzygy.iter().zip(&polys).map(|(s, p)| s * p).sum::<Poly>().is_zero());
        }
        // The first entries of all syzygies are the quotient of the other polynomials by the first.
        let firsts = ring.ideal(syzygies.iter().map(|syzygy| syzygy[0].clone()));
        assert_eq!(
            firsts,
            ring.ideal(polys[1..].to_vec()).quotient(&ring.ideal(polys[..1].to_vec()))
        );
        let ideal = ring.ideal(polys.clone());
        for target in ideal.basis().polynomials().into_iter().chain([short(rng)]) {
            let combine = |cofactors: Vec<Fraction>| {
                cofactors
                    .iter()
                    .zip(&polys)
                    .fold(Fraction::zero(), |sum, (c, p)| sum + c * Fraction::from(p.clone()))
            };
            assert_eq!(
                ring.cofactors(&target, &polys).map(combine),
                ideal.contains(&target).then(|| target.into())
            );
        }
    });
}

#[test]
fn each_value_of_the_parameters_is_in_one_case_whose_basis_specialises() {
    for seed in 0..60 {
        let (mut rng, ring, lex) = (Rng::with_seed(seed), ring("ab"), seed % 2 == 0);
        let order = if lex { Order::Lex } else { Order::GrevLex };
        let polys: Vec<_> =
            (0..rng.usize(1..4)).map(|_| random(&mut rng, 4, 1, 3, 1) + short(&mut rng)).collect();
        let cases = ring.ideal(polys.clone()).cases(&Poly::one(), lex);
        for (c, d) in (-2..3).flat_map(|c| (-2..3).map(move |d| (c, d))) {
            let at = |p: &Poly| p.substitute(var('c'), &c.into()).substitute(var('d'), &d.into());
            let holds = |case: &&Case| {
                case.zero.iter().all(|p| at(p).is_zero())
                    && case.nonzero.iter().all(|p| !at(p).is_zero())
            };
            let [case] = cases.iter().filter(holds).collect::<Vec<_>>()[..] else {
                panic!("{polys:?} at ({c}, {d}) is not in exactly one of {cases:?}");
            };
            let special: Vec<_> = case.basis.iter().map(at).collect();
            let expected = ring.ideal(polys.iter().map(at)).basis_in(&order);
            assert!(special.iter().all(|p| expected.contains(p)));
            let lead = |p: &Poly| ring.basis(std::slice::from_ref(p), &order).leading_exponents();
            assert_eq!(
                special.iter().flat_map(lead).collect::<Vec<_>>(),
                expected.leading_exponents()
            );
        }
    }
}

#[test]
fn conversion_over_parameters_agrees_with_direct_computation() {
    for seed in 0..40 {
        let (mut rng, ring) = (Rng::with_seed(seed), ring("ab"));
        let polys = [short(&mut rng) + poly("a^2 + c"), short(&mut rng) + poly("b^2")];
        let direct = ring.basis(&polys, &Order::Lex).polynomials();
        assert_eq!(ring.ideal(polys).basis_in(&Order::Lex).polynomials(), direct);
    }
}

#[test]
fn conjugate_points_that_no_variable_separates_are_split() {
    let ring = ring("xy");
    let primes =
        ideal(&ring, "(x^2 - 2)^2, y^2 - 2").primary_decomposition().into_iter().map(|c| c.prime);
    assert_eq!(
        primes.collect::<Vec<_>>(),
        [ideal(&ring, "x - y, y^2 - 2"), ideal(&ring, "x + y, y^2 - 2")]
    );
    assert_eq!(ideal(&ring, "x^2 - 2, y^2 - 3").primary_decomposition().len(), 1);
    assert_eq!(ideal(&ring, "x^2, x*y").primary_decomposition()[1].prime, ideal(&ring, "x, y"));
}

#[test]
fn offsets_have_no_extraneous_factor() {
    let offset =
        |curve: &str, distance: &str| ring("xy").offset(&poly(curve), &poly(distance).into());
    assert_eq!(offset("x^2 + y^2 - 9", "1"), poly("(x^2 + y^2 - 4)*(x^2 + y^2 - 16)"));
    assert_eq!(offset("x^2 + y^2 - 1", "1"), poly("x^2 + y^2 - 4"));
    assert_eq!(offset("x^2*y", "d"), poly("(x^2 - d^2)*(y^2 - d^2)"));
    // The cusp adds no circle about itself.
    assert_eq!(offset("y^2 - x^3", "1").factor().1.len(), 1);
}

#[test]
fn only_automorphisms_have_inverses() {
    let map = |text: &str| text.split(',').map(|part| poly(part).into()).collect::<Vec<Fraction>>();
    assert_eq!(ring("xy").inverse(&map("y + a*x^2, x")), Some(map("y, x - a*y^2")));
    for text in ["x^3, y", "x, x*y", "x + y, (x + y)^2", "1, y"] {
        assert_eq!(ring("xy").inverse(&map(text)), None);
    }
}
