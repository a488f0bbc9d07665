//! Linear equations with polynomial coefficients: one solution by cofactors, and all solutions of
//! the homogeneous equation by syzygies.

use super::Ring;
use crate::groebner::{self, Order};
use crate::poly::{Fraction, Poly, Var};

impl Ring {
    /// Polynomials `c` with `Σ c[i] generators[i] = poly`, if there are any. Their denominators
    /// hold only parameters.
    pub(crate) fn cofactors(&self, poly: &Poly, generators: &[Poly]) -> Option<Vec<Fraction>> {
        let over = |division: groebner::Division| -> Vec<Fraction> {
            division
                .cofactors
                .into_iter()
                .map(|c| Fraction::new(c, division.scale.clone()))
                .collect()
        };
        let direct = groebner::divide(poly, generators, &self.variables, &Order::GrevLex);
        if direct.remainder.is_zero() {
            return Some(over(direct));
        }
        if !self.ideal(generators.iter().cloned()).contains(poly) {
            return None;
        }
        let (basis, origins): (Vec<_>, Vec<_>) =
            groebner::basis_with_cofactors(generators, &self.variables, &Order::GrevLex)
                .into_iter()
                .unzip();
        let division = groebner::divide(poly, &basis, &self.variables, &Order::GrevLex);
        let mut sums = vec![Fraction::zero(); generators.len()];
        let exact = division.remainder.is_zero();
        for (quotient, origin) in
            over(division).iter().zip(origins).filter(|(quotient, _)| !quotient.is_zero())
        {
            sums.iter_mut()
                .zip(over(origin))
                .for_each(|(sum, cofactor)| *sum = &*sum + quotient * cofactor);
        }
        exact.then_some(sums)
    }

    /// Generators of the vectors `s` with `Σ s[i] polys[i] = 0`, none a combination of earlier ones.
    ///
    /// A vector is a polynomial that is linear in new variables `e[i]`, whose products are zero.
    /// The syzygies are what remains of the `e[0] polys[i] + e[i]` when `e[0]` is eliminated.
    pub(crate) fn syzygies(&self, polys: &[Poly]) -> Vec<Vec<Poly>> {
        let axes = self.fresh(polys, polys.len() + 1);
        let tagged = polys
            .iter()
            .zip(&axes[1..])
            .map(|(poly, &axis)| poly * Poly::var(axes[0]) + Poly::var(axis));
        let module = |axes: &[Var]| {
            let products = (0..axes.len())
                .flat_map(|i| (0..=i).map(move |j| Poly::monomial([(axes[i], 1), (axes[j], 1)])));
            self.over(self.variables.iter().chain(axes).copied()).ideal(products)
        };
        let relations = module(&axes).with(tagged).eliminate(&axes[..1]);
        let (mut span, mut syzygies) = (module(&axes[1..]), Vec::new());
        for relation in relations.generators() {
            if !span.contains(relation) {
                span = span.reduced().with([relation.clone()]);
                syzygies
                    .push(axes[1..].iter().map(|&axis| relation.coefficient(axis, 1)).collect());
            }
        }
        syzygies
    }
}
