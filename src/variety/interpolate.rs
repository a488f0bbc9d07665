//! The equation of a hypersurface, as a linear dependence among monomials at its points.
//!
//! Points are drawn modulo primes, the dependence of least degree is lifted to ℚ, and the caller
//! checks it exactly. The cost depends on the size of the answer, and hardly on the construction.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::chain::{Chain, top};
use crate::arith::{Int, Prime, RandomPrimes, Reconstructor};
use crate::budget;
use crate::poly::{Fraction, Poly, Var};
use crate::sorting::Sorting;

/// Points beyond the number of monomials, against a dependence by accident.
const SPARE_POINTS: usize = 4;
/// A constant of the chain may have no value modulo a prime, and then no draw succeeds.
const DRAWS: usize = 2000;

/// A map from an irreducible chain of quadratics.
pub(super) struct Parametrisation<'a> {
    chain: Vec<(Var, Vec<Poly>)>,
    free: Vec<Var>,
    /// Each coordinate of the image, and the step between the exponents that it can have.
    coordinates: Vec<(Var, &'a Fraction, u32)>,
    rng: Rng,
}

impl<'a> Parametrisation<'a> {
    pub(super) fn new(chain: &Chain, coordinates: &'a [(Var, Fraction)]) -> Option<Self> {
        chain.0.iter().all(|poly| poly.degree(top(poly)) == 2).then_some(())?;
        let parts = |value: &'a Fraction| [value.numerator(), value.denominator()];
        let (chain, variables) = chain.support(
            coordinates.iter().flat_map(|(_, value)| parts(value)).flat_map(Poly::vars).copied(),
        );
        let is_even =
            |poly: &Poly, var| poly.terms().all(|(monomial, _)| monomial.degree(var) % 2 == 0);
        // If changing a variable's sign changes that of one coordinate and nothing else, the
        // equation is even in that coordinate.
        let step = |place: usize| {
            let (above, below) =
                (coordinates[place].1.numerator(), coordinates[place].1.denominator());
            let others = || {
                coordinates
                    .iter()
                    .enumerate()
                    .filter(|(other, _)| *other != place)
                    .flat_map(|(_, (_, value))| parts(value))
            };
            let flips = |&var: &Var| {
                above.terms().all(|(monomial, _)| monomial.degree(var) % 2 == 1)
                    && others().chain(&chain.0).chain([below]).all(|poly| is_even(poly, var))
            };
            if above.vars().iter().any(flips) { 2 } else { 1 }
        };
        Some(Self {
            coordinates: coordinates
                .iter()
                .enumerate()
                .map(|(place, (var, value))| (*var, value, step(place)))
                .collect(),
            free: variables.into_iter().filter(|&var| chain.element(var).is_none()).collect(),
            chain: chain.0.iter().map(|poly| (top(poly), poly.coefficients(top(poly)))).collect(),
            rng: Rng::with_seed(4),
        })
    }

    /// The likely equation of the image. Unless that is a hypersurface this may not end.
    pub(super) fn equation(&mut self) -> Poly {
        let mut random = RandomPrimes::new(5);
        let (mut degree, mut support) = (1, Vec::new());
        let (mut primes, mut images) = (Vec::<Prime>::new(), Vec::<Vec<u32>>::new());
        loop {
            // Square roots are powers modulo these.
            let prime = std::iter::repeat_with(|| random.draw())
                .find(|prime| prime.get() % 4 == 3)
                .expect("half of all primes do");
            let monomials =
                if primes.is_empty() { self.monomials(degree) } else { support.clone() };
            let Some(rows) = self.rows(&monomials, prime) else {
                continue;
            };
            match first_dependence(rows, prime) {
                Some(image) if primes.is_empty() => {
                    let (kept, image) =
                        monomials.into_iter().zip(image).filter(|(_, c)| *c != 0).unzip();
                    (support, primes, images) = (kept, vec![prime], vec![image]);
                }
                Some(image) if image.len() == support.len() => {
                    let residues = |index: usize, out: &mut [u32]| {
                        out.iter_mut().zip(&images).for_each(|(slot, image)| *slot = image[index])
                    };
                    let lifted =
                        Reconstructor::new(&primes).vector(support.len(), &Int::ONE, residues);
                    if let Some(lifted) = lifted.filter(|lifted| {
                        let below = prime.residue(&lifted.denominator);
                        lifted
                            .numerators
                            .iter()
                            .zip(&image)
                            .all(|(above, &c)| prime.residue(above) == prime.mul(c, below))
                    }) {
                        let powers = |exponents: &Vec<u32>| {
                            self.coordinates
                                .iter()
                                .zip(exponents)
                                .map(|((var, ..), &k)| (*var, k))
                                .collect()
                        };
                        return Poly::from_terms(support.iter().map(powers).zip(lifted.numerators))
                            .primitive()
                            .1;
                    }
                    primes.push(prime);
                    images.push(image);
                }
                _ if primes.is_empty() => degree += 1,
                _ => primes.clear(),
            }
        }
    }

    /// The exponents of the monomials up to a total degree, the lowest degrees first.
    fn monomials(&self, degree: u32) -> Vec<Vec<u32>> {
        let mut all = vec![Vec::new()];
        for &(_, _, step) in &self.coordinates {
            budget::spend(8 * all.len());
            let extend = |start: &Vec<u32>| {
                let room = degree - start.iter().sum::<u32>();
                Vec::from_iter(
                    (0..=room).step_by(step as usize).map(|k| [&start[..], &[k]].concat()),
                )
            };
            all = all.iter().flat_map(extend).collect();
        }
        all.order_by_key(|exponents| exponents.iter().sum::<u32>());
        all
    }

    fn rows(&mut self, monomials: &[Vec<u32>], prime: Prime) -> Option<Vec<Vec<u32>>> {
        budget::reserve(4 * monomials.len() * monomials.len());
        let highest = monomials.iter().flatten().copied().max().unwrap_or(0) as usize;
        let row = |point: Vec<u32>| {
            budget::spend(monomials.len());
            let powers = |x: u32| {
                Vec::from_iter(
                    std::iter::successors(Some(1), |&power| Some(prime.mul(power, x)))
                        .take(highest + 1),
                )
            };
            let powers: Vec<Vec<u32>> = point.into_iter().map(powers).collect();
            let value = |exponents: &Vec<u32>| {
                exponents
                    .iter()
                    .zip(&powers)
                    .fold(1, |product, (&k, powers)| prime.mul(product, powers[k as usize]))
            };
            monomials.iter().map(value).collect()
        };
        (0..monomials.len() + SPARE_POINTS)
            .map(|_| (0..DRAWS).find_map(|_| self.draw(prime)).map(row))
            .collect()
    }

    /// A random point of the image, unless a root is missing or a divisor is zero.
    fn draw(&mut self, prime: Prime) -> Option<Vec<u32>> {
        let size = u64::from(prime.get());
        let mut point: BTreeMap<Var, u64> =
            self.free.iter().map(|&var| (var, self.rng.u64(..size))).collect();
        let at = |poly: &Poly, point: &BTreeMap<Var, u64>| {
            poly.evaluate_mod(size, |var| point[&var]) as u32
        };
        let over =
            |above: u32, below: u32| (below != 0).then(|| prime.mul(above, prime.inverse(below)));
        for (var, coefficients) in &self.chain {
            budget::spend(16);
            let [c, b, a] = [0, 1, 2].map(|power| at(&coefficients[power], &point));
            let discriminant = prime
                .reduce(u64::from(prime.mul(b, b)) + 4 * u64::from(prime.mul(prime.neg(a), c)));
            let root = prime.pow(discriminant, prime.get() / 4 + 1);
            (prime.mul(root, root) == discriminant).then_some(())?;
            let root = if self.rng.bool() { root } else { prime.neg(root) };
            let value =
                over(prime.reduce(u64::from(root) + u64::from(prime.neg(b))), prime.mul(2, a))?;
            point.insert(*var, value.into());
        }
        let coordinate = |(_, value, _): &(Var, &Fraction, u32)| {
            over(at(value.numerator(), &point), at(value.denominator(), &point))
        };
        self.coordinates.iter().map(coordinate).collect()
    }
}

/// The coefficients of the first dependence among the columns, ending in 1.
fn first_dependence(mut rows: Vec<Vec<u32>>, prime: Prime) -> Option<Vec<u32>> {
    let width = rows.first()?.len();
    for column in 0..width {
        let Some(pivot) = (column..rows.len()).find(|&row| rows[row][column] != 0) else {
            let mut solution = vec![1; column + 1];
            for row in (0..column).rev() {
                let known = (row + 1..=column)
                    .map(|place| u64::from(prime.mul(rows[row][place], solution[place])));
                solution[row] = prime.neg(prime.reduce(known.sum()));
            }
            return Some(solution);
        };
        rows.swap(column, pivot);
        let (done, rest) = rows.split_at_mut(column + 1);
        let head = &mut done[column][column..];
        let inverse = prime.inverse(head[0]);
        head.iter_mut().for_each(|entry| *entry = prime.mul(*entry, inverse));
        for row in rest {
            budget::spend(1 + head.len() / 8);
            let multiple = u64::from(prime.neg(row[column]));
            for (entry, &above) in row[column..].iter_mut().zip(&*head) {
                *entry = prime.reduce(u64::from(*entry) + multiple * u64::from(above));
            }
        }
    }
    None
}
