//! F4, traces and order conversion against Buchberger's algorithm, and the identities that
//! cofactors and derivations promise.

use fastrand::Rng;

use super::quotient::Converter;
use super::refute::Derivation;
use super::route::{Route, Runner};
use super::trace::Trace;
use super::*;
use crate::arith::{Fields, Lanes};
use crate::poly::testing::{poly, var};

fn polys(texts: &[&str]) -> Vec<Poly> {
    texts.iter().map(|text| poly(text)).collect()
}

fn vars(letters: &str) -> Vec<Var> {
    letters.chars().map(var).collect()
}

fn first_vars(count: u32) -> Vec<Var> {
    (0..count).map(Var).collect()
}

fn orders() -> [Order; 5] {
    [
        Order::Lex,
        Order::GrLex,
        Order::GrevLex,
        Order::Blocks(vec![2]),
        Order::Weighted(vec![2, 0, 1]),
    ]
}

/// Two to four sparse polynomials of total degree at most three.
pub(super) fn random_ideal(rng: &mut Rng, variables: u32) -> Vec<Poly> {
    let generator = |rng: &mut Rng| {
        let term = |_| {
            let powers = (0..rng.u32(0..=3)).map(|_| (Var(rng.u32(..variables)), 1)).collect();
            (powers, rng.i64(-9..=9).into())
        };
        Poly::from_terms((0..4).map(term))
    };
    (0..rng.usize(2..=4)).map(|_| generator(rng)).collect()
}

fn katsura(n: i32) -> Vec<Poly> {
    let x = |i: i32| {
        if i.abs() <= n { Poly::var(Var(i.unsigned_abs())) } else { Poly::zero() }
    };
    let quadric = |m| (-n..=n).map(|i| x(i) * x(m - i)).sum::<Poly>() - x(m);
    (0..n).map(quadric).chain([(-n..=n).map(x).sum::<Poly>() - Poly::one()]).collect()
}

/// The terms of each polynomial, free of any table.
fn terms<V: Clone>(system: &System<V>) -> Vec<Vec<(Vec<u32>, V)>> {
    let term = |(mono, c): (_, &V)| (widen(system.table.exponents(mono)), c.clone());
    system.polynomials.iter().map(|p| p.terms().map(term).collect()).collect()
}

#[test]
fn f4_agrees_with_buchberger_modulo_small_and_large_primes() {
    let mut rng = Rng::with_seed(1);
    for round in 0..600 {
        let prime = Prime::new([2, 3, 101, 2_147_483_647][round % 4]).unwrap();
        let count = rng.u32(2..=4);
        let generators = random_ideal(&mut rng, count);
        let system = System::read(Integers, &generators, &first_vars(count), &orders()[round % 5])
            .modulo(prime);
        let Some(expected) =
            budget::attempt(1_000_000, || buchberger::basis(prime, system.clone()))
        else {
            continue;
        };
        let (found, _) = modular::basis_modulo(system, prime, &Settings::default());
        assert_eq!(terms(&found), terms(&expected), "round {round}: {generators:?}");
    }
}

#[test]
fn lifting_agrees_with_buchberger_over_the_rationals_and_is_certified() {
    let (mut rng, settings) = (Rng::with_seed(2), Settings::default());
    let mut compared = 0;
    for round in 0..250 {
        let generators = random_ideal(&mut rng, 3);
        let system = System::read(Integers, &generators, &first_vars(3), &orders()[round % 5]);
        if let Some(expected) =
            budget::attempt(300_000, || buchberger::basis(Integers, system.clone()))
        {
            let found = modular::likely_basis(&system, &mut system.primes(), &settings);
            assert_eq!(terms(&found), terms(&expected), "round {round}: {generators:?}");
            assert!(certify::is_basis_of(&found, &system, &mut system.primes(), &settings));
            compared += 1;
        }
    }
    assert!(compared > 200);
}

#[test]
fn the_way_through_grevlex_and_its_replay_agree_with_buchberger() {
    let (mut rng, settings) = (Rng::with_seed(7), Settings::default());
    let [learning, replaying] = [2_147_483_647, 1_073_741_827].map(|p| Prime::new(p).unwrap());
    let mut converted = 0;
    for round in 0..300 {
        let order = &orders()[[0, 3, 4][round % 3]];
        let system = System::read(Integers, &random_ideal(&mut rng, 3), &first_vars(3), order);
        let reference = || buchberger::basis(replaying, system.modulo(replaying));
        let Some(expected) = budget::attempt(300_000, reference) else {
            continue;
        };
        let trace = Trace::record(&system, Route::ThroughGrevlex, learning, &settings);
        let fields = Fields::uniform(replaying);
        let image = trace.replay(&fields).unwrap();
        let first_lanes = |vector: &Vec<Lanes>| vector.iter().map(|lanes| lanes.0[0]).collect();
        let found = if trace.basis.table.order() == order {
            let mut found = trace.basis;
            found
                .polynomials
                .iter_mut()
                .zip(&image)
                .for_each(|(p, vector)| p.coefficients = first_lanes(vector));
            found
        } else {
            converted += 1;
            let image = Converter::new(&trace.basis, order).convert(&fields, &image).unwrap();
            image.shape.system(&system.table, image.vectors.iter().map(first_lanes), |&c| c == 0)
        };
        assert_eq!(terms(&found), terms(&expected), "round {round}");
    }
    assert!((50..250).contains(&converted));
}

#[test]
fn random_rows_and_threads_change_nothing() {
    for p in [2, 251, 1_073_741_827] {
        let prime = Prime::new(p).unwrap();
        let system =
            System::read(Integers, &katsura(8), &first_vars(9), &Order::GrevLex).modulo(prime);
        let run = |randomized, threads| {
            let settings = Settings { threads, ..Settings::default() };
            let (basis, _, certainty) = Runner::new(prime, randomized, &settings).explore(&system);
            (basis, certainty)
        };
        let (exact, certainty) = run(false, 1);
        assert_eq!(certainty, Certainty::Proved);
        for (randomized, threads) in [(true, 1), (true, 3), (false, 3)] {
            assert_eq!(terms(&run(randomized, threads).0), terms(&exact));
        }
        assert!(p == 2 || run(true, 1).1 == Certainty::Likely);
    }
}

#[test]
fn a_trace_from_an_unlucky_prime_fails_to_replay_and_so_does_an_unlucky_replay() {
    // Modulo 101 the difference of the generators loses its leading term.
    let system =
        System::read(Integers, &polys(&["x^2+102*y+1", "x^2+y+z"]), &vars("xyz"), &Order::GrevLex);
    let prime = |p| Prime::new(p).unwrap();
    let replays = |learning, replaying| {
        let trace = Trace::record(&system, Route::Direct, prime(learning), &Settings::default());
        let mut primes = [prime(65521); _];
        primes[3] = prime(replaying);
        trace.replay(&Fields::new(primes)).is_some()
    };
    assert!(replays(103, 107) && !replays(101, 107) && !replays(103, 101));
}

#[test]
fn certification_rejects_larger_and_smaller_ideals_and_mere_generators() {
    let read = |texts: &[&str], order| System::read(Integers, &polys(texts), &vars("xy"), order);
    let generators = ["x^2-y", "x*y-1"];
    for (candidate, order, is_right) in [
        (&["y^3-1", "x-y^2"][..], &Order::Lex, true),
        (&["y-1", "x-1"], &Order::Lex, false),
        (&["y-1", "x-1"], &Order::GrevLex, false),
        (&["1"], &Order::Lex, false),
        (&["y^4-y", "x-y^2"], &Order::Lex, false),
        (&["x*y-1", "x^2-y"], &Order::GrevLex, false),
    ] {
        let system = read(&generators, order);
        let verdict = certify::is_basis_of(
            &read(candidate, order),
            &system,
            &mut system.primes(),
            &Settings::default(),
        );
        assert_eq!(verdict, is_right, "{candidate:?}");
    }
}

#[test]
fn parameters_are_coefficients() {
    let found = basis(&polys(&["m*x-2*x-1", "x*y-m"]), &vars("xy"), &Order::Lex);
    assert_eq!(found.polynomials(), polys(&["y-m^2+2*m", "m*x-2*x-1"]));
    let (numerator, denominator) = found.normal_form(&poly("x^2"));
    assert_eq!(numerator * poly("m^2-4*m+4"), denominator);
    assert!(basis(&polys(&["x^2"]), &vars("x"), &Order::Lex).contains(&poly("a*x^3")));
}

#[test]
fn cofactors_and_quotients_multiply_out() {
    let mut rng = Rng::with_seed(3);
    let holds = |dividend: &Poly, division: &Division, divisors: &[Poly]| {
        let sum: Poly = division.cofactors.iter().zip(divisors).map(|(c, g)| c * g).sum();
        !division.scale.is_zero() && dividend * &division.scale == sum + &division.remainder
    };
    for round in 0..60 {
        // In every other round the third variable is a parameter.
        let variables = first_vars(2 + round % 2);
        let (generators, dividend) =
            (random_ideal(&mut rng, 3), random_ideal(&mut rng, 3).into_iter().product());
        assert!(holds(
            &dividend,
            &divide(&dividend, &generators, &variables, &Order::Lex),
            &generators
        ));
        let tracked = basis_with_cofactors(&generators, &variables, &Order::GrevLex);
        assert!(tracked.iter().all(|(element, division)| holds(element, division, &generators)));
        let elements: Vec<_> = tracked.into_iter().map(|tracked| tracked.0).collect();
        assert_eq!(elements, basis(&generators, &variables, &Order::GrevLex).polynomials());
    }
}

fn derives_one(generators: &[Poly], derivation: &Derivation) -> bool {
    let mut known = generators.to_vec();
    for step in &derivation.steps {
        let sum: Poly = step.iter().map(|(index, cofactor)| cofactor * &known[*index]).sum();
        known.push(sum.primitive().1);
    }
    !derivation.steps.is_empty() && known.last().is_some_and(Poly::is_one)
}

#[test]
fn exactly_the_unit_ideals_are_refuted_and_derivations_replay() {
    let (mut rng, mut refuted) = (Rng::with_seed(4), 0);
    for _ in 0..200 {
        let (generators, mut variables) = (random_ideal(&mut rng, 3), first_vars(3));
        rng.shuffle(&mut variables);
        let derivation = refute(&generators, &variables);
        assert_eq!(derivation.is_some(), basis(&generators, &variables, &Order::GrevLex).is_unit());
        if let Some(derivation) = derivation {
            assert!(derives_one(&generators, &derivation), "{generators:?}");
            refuted += 1;
        }
    }
    assert!(refuted > 30);
}

#[test]
fn well_known_primes_neither_make_nor_lose_a_refutation() {
    let product = "2305843014582403069"; // 1073741827 · 2147483647
    assert_eq!(refute(&polys(&[&format!("{product}*x-1"), "t*x-1"]), &vars("tx")), None);
    let generators = polys(&[&format!("x-{product}"), "0", "x"]);
    assert!(derives_one(&generators, &refute(&generators, &vars("x")).unwrap()));
    assert!(derives_one(&[poly("-3")], &refute(&[poly("-3")], &[]).unwrap()));
    assert_eq!(refute(&[], &[]), None);
}
