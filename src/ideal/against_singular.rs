//! Operations on random ideals, and gcds and factors of random polynomials, compared with Singular.

use super::tests::{generators, ring, short};
use super::*;
use crate::groebner::against_singular::{assert_all_hold, ideal, name};
use crate::poly::testing::random;

fn written(value: &Ideal) -> String {
    ideal(&value.basis().polynomials())
}

/// Checks in three variables, and in two with a parameter.
fn compare(rounds: u64, claim: impl Fn(&mut fastrand::Rng, &Ring) -> String) {
    let check = |seed: u64| {
        let (letters, declaration) =
            [("abc", "0, (x0, x1, x2)"), ("ab", "(0, x2), (x0, x1)")][usize::from(seed % 4 == 3)];
        format!(
            "ring r = {declaration}, dp; {};",
            claim(&mut fastrand::Rng::with_seed(1000 + seed), &ring(letters))
        )
    };
    assert_all_hold(&(0..rounds).map(check).collect::<Vec<_>>());
}

#[test]
#[ignore = "needs Singular"]
fn operations_agree_with_singular() {
    compare(300, |rng, ring| {
        let (i, j) = (ring.ideal(generators(rng)), ring.ideal([short(rng), short(rng)]));
        let results = [
            ("intersect(i, j)", i.intersection(&j)),
            ("quotient(i, j)", i.quotient(&j)),
            ("sat(i, j)[1]", i.saturate(&j)),
            ("eliminate(i, x0)", i.eliminate(&[Var(0)])),
            ("radical(i)", i.radical()),
        ];
        let mut claims =
            results.map(|(theirs, ours)| format!("same({theirs}, {})", written(&ours))).to_vec();
        claims.push(format!("dim(std(i)) == {}", i.dimension().map_or(-1, |d| d as i64)));
        claims
            .push(format!("(dim(std(i)) < 0 || mult(std(i)) == {})", i.hilbert_series().degree()));
        format!(
            "ideal i = {}; ideal j = {}; {}",
            ideal(i.generators()),
            ideal(j.generators()),
            claims.join(" && ")
        )
    });
}

#[test]
#[ignore = "needs Singular"]
fn associated_primes_agree_with_singular() {
    compare(300, |rng, ring| {
        let i =
            std::iter::repeat_with(|| ring.ideal(generators(rng))).find(|i| !i.is_unit()).unwrap();
        let components = i.primary_decomposition();
        let matched = |component: &Component| {
            let theirs = (1..=components.len())
                .map(|k| format!("same(l[{k}][2], {})", written(&component.prime)));
            format!(" && ({})", theirs.collect::<Vec<_>>().join(" || "))
        };
        let claims: String = components.iter().map(matched).collect();
        format!(
            "def l = primdecSY({}); int ok = size(l) == {}{claims}; kill l; ok; kill ok",
            ideal(i.generators()),
            components.len()
        )
    });
}

#[test]
#[ignore = "needs Singular"]
fn syzygies_agree_with_singular() {
    compare(200, |rng, ring| {
        let polys = [short(rng) * short(rng), short(rng), short(rng), generators(rng).remove(0)];
        let list = |polys: &[Poly]| {
            polys.iter().map(|poly| poly.display(&name)).collect::<Vec<_>>().join(", ")
        };
        let ours: Vec<_> =
            ring.syzygies(&polys).iter().map(|vector| format!("[{}]", list(vector))).collect();
        let inside = "size(reduce(m, std(n))) + size(reduce(n, std(m))) == 0";
        format!(
            "ideal i = {}; module m = syz(i); module n = {}; {inside}",
            list(&polys),
            ours.join(", ")
        )
    });
}

#[test]
#[ignore = "needs Singular"]
fn gcds_and_factors_agree_with_singular() {
    let check = |seed: u64| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (vars, bits, power) = (rng.u32(1..5), rng.u32(1..12).pow(2), rng.u32(1..3));
        let [a, b, c] =
            [(); 3].map(|()| random(&mut rng, vars, 3, 4, bits) + Poly::monomial([(Var(0), 4)]));
        let (f, g) = (&a * b.pow(power), &a * c);
        let (gcd, factors) = (f.gcd(&g), f.factor().1);
        let [f, g, gcd] = [f, g, gcd].map(|poly| poly.display(&name));
        let count: u32 = factors.iter().map(|factor| factor.1).sum();
        format!(
            "ring r = 0, (x0, x1, x2, x3), dp; poly f = {f}; same(gcd(f, {g}), {gcd}) && sum(factorize(f, 2)[2]) == {count};"
        )
    };
    assert_all_hold(&(0..300).map(check).collect::<Vec<_>>());
}
