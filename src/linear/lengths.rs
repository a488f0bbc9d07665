//! Equations among the lengths of a figure that rough drawings suggest, and the few of them that
//! fix a quantity. These are conjectures: whoever uses one has to prove it.
//!
//! A quantity is fixed near a point if its gradient is a combination of those of the equations.

use std::collections::BTreeSet;

use super::fraction;
use crate::budget;
use crate::poly::{Fraction, Poly, Var};
use crate::sorting::Sorting;

const TOLERANCE: f64 = 1e-8;
/// The largest term of a ratio of two squared lengths that is recognised.
const LARGEST_TERM: i64 = 150;
const MOST_PRODUCTS: usize = 1500;

/// Its two sides. The variable of a length is its place in a drawing.
pub(crate) type Equation = [Poly; 2];

fn var(place: usize) -> Poly {
    Poly::var(Var(place as u32))
}

/// The multiples, sums and proportions that hold in each drawing, which is a list of lengths.
/// A sum is looked for among the sides of each of the `triangles`.
pub(crate) fn equations(drawings: &[Vec<f64>], triangles: &[[usize; 3]]) -> Vec<Equation> {
    let always = |sides: &dyn Fn(&[f64]) -> [f64; 2]| {
        drawings.iter().map(|own| sides(own)).all(|[a, b]| (a - b).abs() <= TOLERANCE * a.abs())
    };
    let first = &drawings[0];
    let proper = Vec::from_iter((0..first.len()).filter(|&i| first[i] > 1e-6));
    let (mut found, mut alike, mut products) = (Vec::new(), BTreeSet::new(), Vec::new());
    for (&i, &j) in proper.iter().flat_map(|i| proper.iter().map(move |j| (i, j))) {
        products.extend((i <= j).then_some((first[i] * first[j], [i, j])));
        let multiple = [1, 2].into_iter().filter(|_| i < j).find_map(|power| {
            let ratio = fraction((first[i] / first[j]).powi(power), LARGEST_TERM)?;
            let (p, q) = (*ratio.numer(), *ratio.denom());
            let holds = always(&|d| [d[i].powi(power) * q as f64, d[j].powi(power) * p as f64]);
            let side = |(own, by): (usize, i64)| var(own).pow(power as u32).scale(&by.into());
            (holds && p <= LARGEST_TERM).then(|| [(i, q), (j, p)].map(side))
        });
        alike.extend(multiple.iter().flat_map(|_| [[i, j], [j, i]]));
        found.extend(multiple);
    }
    for [a, b, c] in triangles.iter().flat_map(|&[a, b, c]| [[a, b, c], [b, c, a], [c, a, b]]) {
        let adds = |&k: &i32| always(&|d| [d[a].powi(k), d[b].powi(k) + d[c].powi(k)]);
        let sum = |k| [var(a).pow(k), var(b).pow(k) + var(c).pow(k)];
        found.extend([1, 2].into_iter().find(adds).map(|power| sum(power as u32)));
    }
    products.order_by(|a, b| a.0.total_cmp(&b.0));
    let most = found.len() + MOST_PRODUCTS;
    for (place, &(size, [i, j])) in products.iter().enumerate() {
        let near = products[..place].iter().rev().take_while(|own| size - own.0 < TOLERANCE * size);
        for &(_, [k, l]) in near {
            budget::spend(16);
            let is_new =
                [k, l].iter().all(|&own| own != i && own != j && !alike.contains(&[i, own]));
            if is_new && found.len() < most && always(&|d| [d[i] * d[j], d[k] * d[l]]) {
                found.push([var(i) * var(j), var(k) * var(l)]);
            }
        }
    }
    found
}

fn value(poly: &Poly, at: &[f64]) -> f64 {
    poly.evaluate_with(|var| at[var.0 as usize], |n| n.to_f64(), |a, b| a + b, |a, b| a * b)
}

/// A gradient, and after it the multiples of the equations that it has been reduced by.
struct Row(Vec<f64>);

impl Row {
    fn new(poly: &Poly, at: &[f64], varies: &[bool], width: usize) -> Self {
        let mut entries = vec![0.0; width];
        for &var in poly.vars().iter().filter(|var| varies[var.0 as usize]) {
            entries[var.0 as usize] = value(&poly.derivative(var), at);
        }
        let size = entries.iter().map(|own| own.abs()).fold(f64::MIN_POSITIVE, f64::max);
        Self(entries.iter().map(|own| own / size).collect())
    }

    fn reduce(&mut self, (pivot, other): &(usize, Self)) {
        budget::spend(self.0.len());
        let factor = self.0[*pivot] / other.0[*pivot];
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| *own -= factor * other);
    }

    fn pivot(&self, variables: usize) -> Option<usize> {
        let largest = (0..variables).max_by(|&a, &b| self.0[a].abs().total_cmp(&self.0[b].abs()));
        largest.filter(|&place| self.0[place].abs() > 1e-6)
    }
}

/// The places of some polynomials, as early as can be, whose zeros fix `target` near a point.
pub(crate) fn fixing(
    target: &Fraction,
    zeros: &[Poly],
    at: &[f64],
    varies: &[bool],
) -> Option<Vec<usize>> {
    let (above, below) = (target.numerator(), target.denominator());
    let row = |poly: &Poly| Row::new(poly, at, varies, 2 * at.len());
    // The gradient of its logarithm.
    let mut wanted = Row(vec![0.0; 2 * at.len()]);
    for var in above.vars().iter().chain(below.vars()).filter(|var| varies[var.0 as usize]) {
        let slope = value(&above.derivative(*var), at) / value(above, at);
        wanted.0[var.0 as usize] = slope - value(&below.derivative(*var), at) / value(below, at);
    }
    let (mut basis, mut places) = (Vec::new(), Vec::new());
    for (place, poly) in zeros.iter().enumerate() {
        let mut own = row(poly);
        *own.0.get_mut(at.len() + basis.len())? = 1.0;
        basis.iter().for_each(|known| own.reduce(known));
        let Some(pivot) = own.pivot(at.len()) else { continue };
        basis.push((pivot, own));
        places.push(place);
        wanted.reduce(basis.last()?);
        if wanted.pivot(at.len()).is_none() {
            let used = places.into_iter().zip(&wanted.0[at.len()..]);
            return Some(used.filter(|(_, by)| by.abs() > 1e-7).map(|(place, _)| place).collect());
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn crossing_chords_give_a_proportion_that_fixes_the_fourth_part() {
        let drawings = [vec![2.3, 5.1, 3.0, 3.91, 7.4], vec![1.7, 6.6, 2.2, 5.1, 8.3]];
        let found = equations(&drawings, &[[0, 1, 4]]);
        let zeros = Vec::from_iter(found.iter().map(|[left, right]| left - right));
        let chords = var(0) * var(1) - var(2) * var(3);
        assert!(zeros[0] == var(4) - var(0) - var(1) && zeros.len() == 2);
        assert!(zeros[1] == chords || zeros[1] == -chords);
        let given = [0, 1, 2].map(|own| var(own) - Poly::one());
        let fixed = |zeros: &[Poly]| fixing(&var(3).into(), zeros, &drawings[0], &[true; 5]);
        assert_eq!(fixed(&[&given[..], &zeros].concat()), Some(vec![0, 1, 2, 4]));
        assert_eq!(fixed(&[&given[1..], &zeros].concat()), None);
    }
}
