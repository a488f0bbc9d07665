//! Where the members of a family of lines or circles touch their envelope.
//!
//! A family is an irreducible curve in the numbers that give a member. The points of contact are
//! those that a member shares with its neighbours, and come as prime ideals in x and y.

use crate::ideal::Ideal;
use crate::poly::{Fraction, Poly, Var};
use crate::real::Problem;
use crate::variety::{self, Class};

/// For the lines y = mx + k, given the curve of (m, k).
pub(super) fn of_lines(family: &Ideal) -> Ideal {
    let ([x, y], [m, k, inverse]) = (axes(), [0, 1, 2].map(|index| Class::Scratch.var(index)));
    let curve = as_scratch(&family.basis().polynomials()[0]);
    let (along, up) = (curve.derivative(m), curve.derivative(k));
    let equations = vec![
        &up * Poly::var(inverse) - Poly::one(),
        along - up * Poly::var(x),
        Poly::var(m) * Poly::var(x) + Poly::var(k) - Poly::var(y),
        curve,
    ];
    plane_part(family, equations, &[inverse, k, m])
}

/// For the circles (x − a)² + (y − b)² = s, given the curve of (a, b, s). A curve without real
/// arcs is left out: nested circles have one.
pub(super) fn of_circles(family: &Ideal) -> Vec<Ideal> {
    let Some([along, up, growth]) = tangent(family) else {
        return Vec::new();
    };
    let [a, b, s, inverse] = [0, 1, 2, 3].map(|index| Class::Scratch.var(index));
    let [x, y] = axes().map(Poly::var);
    let (u, v) = (x - Poly::var(a), y - Poly::var(b));
    // Where the centre has a speed, the chord of contact meets the circle in just two points.
    let speed = &along * &along + &up * &up;
    let mut equations = vec![
        speed * Poly::var(inverse) - Poly::one(),
        (&u * &along + &v * &up).scale(&2.into()) + growth,
        &u * &u + &v * &v - Poly::var(s),
    ];
    equations.extend(family.basis().polynomials().iter().map(as_scratch));
    let mut primes = plane_part(family, equations, &[inverse, s, b, a]).minimal_primes();
    primes.retain(|prime| {
        prime.dimension() == Some(0) || changes_sign(&prime.basis().polynomials()[0])
    });
    primes
}

/// The direction of a curve in space, unless its first two numbers are constant.
fn tangent(curve: &Ideal) -> Option<[Poly; 3]> {
    let gradient = |poly: &Poly| [0, 1, 2].map(|axis| poly.derivative(Class::Target.var(axis)));
    let gradients = Vec::from_iter(curve.basis().polynomials().iter().map(gradient));
    let pairs = (0..gradients.len()).flat_map(|i| (i + 1..gradients.len()).map(move |j| (i, j)));
    let products = pairs.map(|(i, j)| {
        let (f, g) = (&gradients[i], &gradients[j]);
        [(1, 2), (2, 0), (0, 1)].map(|(p, q)| &f[p] * &g[q] - &f[q] * &g[p])
    });
    let moving = products.filter(|[a, b, _]| !curve.contains(a) || !curve.contains(b));
    let degree = |direction: &[Poly; 3]| direction.iter().map(Poly::total_degree).max();
    moving.min_by_key(degree).map(|direction| direction.each_ref().map(as_scratch))
}

/// Whether an irreducible polynomial has a real hypersurface of zeros.
fn changes_sign(poly: &Poly) -> bool {
    [poly.clone(), -poly.clone()].iter().all(|poly| {
        let mut problem = Problem::new(Default::default());
        let at = Vec::from_iter(poly.vars().iter().map(|_| problem.variable().term));
        let value = problem.polynomial(poly, at);
        let positive = problem.terms.scalar(value).is_positive();
        problem.assume(&positive);
        problem.solve(&[]).is_some()
    })
}

fn axes() -> [Var; 2] {
    [0, 1].map(|axis| Class::Target.var(axis))
}

/// Frees the targets to stand for the point of contact.
fn as_scratch(poly: &Poly) -> Poly {
    poly.rename(|var| match Class::of(var) {
        Class::Target => Class::Scratch.var(Class::index(var)),
        _ => var,
    })
}

/// What the equations say of x and y.
fn plane_part(family: &Ideal, equations: Vec<Poly>, hidden: &[Var]) -> Ideal {
    let used = equations.iter().flat_map(|poly| poly.vars().iter().copied());
    let parameters = used.filter(|&var| Class::of(var) == Class::Parameter);
    let keep = Vec::from_iter(std::collections::BTreeSet::from_iter(parameters));
    let values = axes().map(|var| Fraction::from(Poly::var(var)));
    let hidden = [hidden, &axes()].concat();
    variety::project(&family.ring().over(axes()), equations, &hidden, &values, &keep)
}
