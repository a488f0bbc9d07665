//! Curves, surfaces and polynomial maps.

use super::Ring;
use super::linear::{self, Outcome};
use crate::groebner::Order;
use crate::poly::{Fraction, Poly, Var};

impl Ring {
    /// The hypersurface traced at a distance along the normals of `poly = 0`. The distance holds
    /// only parameters.
    ///
    /// The point is `foot + step·gradient` with `step²·|gradient|² = distance²`. No singular or
    /// isotropic foot satisfies that, so neither adds a factor.
    pub(crate) fn offset(&self, poly: &Poly, distance: &Fraction) -> Poly {
        let poly: Poly = self.factor(poly).into_iter().map(|(factor, _)| factor).product();
        if distance.is_zero() {
            return poly;
        }
        let ring = self.over(self.variables.iter().copied().filter(|&var| poly.contains(var)));
        let helpers = self
            .fresh([&poly, distance.numerator(), distance.denominator()], ring.variables.len() + 1);
        let (step, foot) = (Poly::var(helpers[0]), &helpers[1..]);
        let squared = distance.pow(2);
        let part = |(factor, _): (Poly, u32)| {
            let at_foot = factor.rename(|var| renamed(var, &ring.variables, foot));
            let shifts =
                ring.variables.iter().zip(foot).map(|(&x, &u)| (Poly::var(x) - Poly::var(u), u));
            let length: Poly = shifts.clone().map(|(shift, _)| shift.pow(2)).sum();
            let normal = shifts.map(|(shift, u)| shift - &step * at_foot.derivative(u));
            let equations = [at_foot.clone(), length * squared.denominator() - squared.numerator()];
            let image = ring.below(&helpers).ideal(normal).with(equations).eliminate(&helpers);
            Poly::gcd_of(image.generators())
        };
        let parts = ring.factor(&poly).into_iter().map(part);
        ring.primitive(&parts.fold(Poly::one(), |lcm, part| lcm.lcm(&part)))
    }

    /// The polynomial map that undoes `map`, which has one component for each variable, if there
    /// is one (van den Essen's criterion). Denominators hold only parameters.
    pub(crate) fn inverse(&self, map: &[Fraction]) -> Option<Vec<Fraction>> {
        let images = self
            .fresh(map.iter().flat_map(|part| [part.numerator(), part.denominator()]), map.len());
        // The Jacobian determinant of an invertible map is a unit, and is cheaper than a basis.
        let differential = |part: &Fraction| -> Poly {
            self.variables
                .iter()
                .zip(&images)
                .map(|(&x, &dx)| part.numerator().derivative(x) * Poly::var(dx))
                .sum()
        };
        match linear::solve(&map.iter().map(differential).collect::<Vec<_>>(), &images)? {
            Outcome::Solved(solution)
                if solution.free.is_empty() && self.is_constant(&solution.determinant) => {}
            _ => return None,
        }
        let graph = map
            .iter()
            .zip(&images)
            .map(|(part, &y)| part.numerator() - part.denominator() * Poly::var(y));
        let ring = self.over(images.iter().copied()).below(&self.variables);
        let graph = ring.ideal(graph).basis_in(&Order::Weighted(vec![1; map.len()]));
        let solve = |&var: &Var| {
            let (numerator, denominator) = graph.normal_form(&Poly::var(var));
            let back = || numerator.rename(|var| renamed(var, &images, &self.variables));
            self.is_constant(&numerator).then(|| Fraction::new(back(), denominator))
        };
        self.variables.iter().map(solve).collect()
    }
}

fn renamed(var: Var, from: &[Var], to: &[Var]) -> Var {
    from.iter().position(|&other| other == var).map_or(var, |place| to[place])
}
