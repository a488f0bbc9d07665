//! Factoring over the rationals.
//!
//! The cheap tests come first: monomial factors, the content in the variable of least degree, a
//! perfect square, and degree patterns modulo small primes, which prove most irreducible
//! polynomials so. Only a polynomial whose factors all contain every variable is lifted.
//! Every factor is confirmed by division, and every claim of irreducibility by an image of full
//! degree, so randomness affects only the time.

mod hensel;
mod knapsack;
pub(super) mod lattice;
#[cfg(test)]
mod tests;
mod univariate;

use super::modular::{Images, WordField};
use super::{Poly, Var};
use crate::arith::Int;
use crate::budget;

/// A quadratic with at most this many terms is factored by its discriminant.
const SHORT_QUADRATIC: usize = 600;

/// Primitive polynomials with positive leading coefficients, each with its multiplicity.
pub(crate) type Factors = Vec<(Poly, u32)>;

impl Poly {
    /// The signed content and the irreducible factors, in increasing order.
    pub(crate) fn factor(&self) -> (Int, Factors) {
        let (content, primitive) = self.primitive();
        let powers = primitive.monomial_content();
        let mut factors: Factors =
            powers.iter().map(|&(var, times)| (Self::var(var), times)).collect();
        let rest =
            if powers.is_empty() { primitive } else { primitive.without(&powers).into_owned() };
        split(rest, 1, &mut factors);
        factors.sort_unstable();
        factors.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 += next.1;
            }
            same
        });
        (content, factors)
    }

    /// The signed content and coprime squarefree factors, one for each multiplicity, lowest first
    /// (Yun's algorithm in each variable in turn).
    pub(crate) fn squarefree(&self) -> (Int, Factors) {
        let (content, mut rest) = self.primitive();
        let mut factors = Factors::new();
        let mut record =
            |factor: Self, times: u32| match factors.binary_search_by_key(&times, |f| f.1) {
                Ok(place) => factors[place].0 = &factors[place].0 * factor,
                Err(place) => factors.insert(place, (factor, times)),
            };
        let powers = rest.monomial_content();
        powers.iter().for_each(|&(var, times)| record(Self::var(var), times));
        rest = rest.without(&powers).into_owned();
        while let Some(var) = rest.simplest_var() {
            let free = rest.content_in(var);
            let part = std::mem::replace(&mut rest, free).cancel(&rest);
            let derivative = part.derivative(var);
            let repeated = part.gcd(&derivative);
            let (mut distinct, mut slope) = (part.cancel(&repeated), derivative.cancel(&repeated));
            let mut times = 1;
            while !distinct.is_constant() {
                let difference = slope - distinct.derivative(var);
                let factor = distinct.gcd(&difference);
                (distinct, slope) = (distinct.cancel(&factor), difference.cancel(&factor));
                if !factor.is_constant() {
                    record(factor, times);
                }
                times += 1;
            }
        }
        (content, factors)
    }

    fn simplest_var(&self) -> Option<Var> {
        self.degrees().min_by_key(|&(_, degree)| degree).map(|(var, _)| var)
    }
}

/// Appends the factors of a primitive polynomial that no variable divides.
fn split(f: Poly, times: u32, factors: &mut Factors) {
    budget::spend(32);
    let Some(main) = f.simplest_var() else { return };
    if let Some(root) = f.sqrt() {
        return split(root, 2 * times, factors);
    }
    let Some(f) = split_content(f, main, times, factors) else {
        return;
    };
    if f.degree(main) == 1 || has_irreducible_images(&f, main) {
        return factors.push((f, times));
    }
    let mut others = f.vars_from(main).into_iter().skip(1);
    let Some(f) = others.try_fold(f, |f, var| split_content(f, var, times, factors)) else {
        return;
    };
    let repeated =
        if has_squarefree_image(&f, main, 0) { Poly::one() } else { f.gcd(&f.derivative(main)) };
    if !repeated.is_constant() {
        return split_repeated(&f, repeated, times, factors);
    }
    let irreducible = if f.degree(main) == 2 && f.len() <= SHORT_QUADRATIC {
        split_quadratic(f, main)
    } else if f.vars().len() == 1 {
        univariate::factor(f)
    } else {
        hensel::factor(f)
    };
    factors.extend(irreducible.into_iter().map(|factor| (factor, times)));
}

/// Factors `f` if it has a factor free of `var`, and otherwise hands it back.
fn split_content(f: Poly, var: Var, times: u32, factors: &mut Factors) -> Option<Poly> {
    if f.vars().len() == 1 || f.leading_len(var) == 1 {
        return Some(f);
    }
    let content = f.content_in(var);
    if content.is_one() {
        return Some(f);
    }
    match f.cancel(&content) {
        rest if rest.degree(var) == 1 => factors.push((rest, times)),
        rest => split(rest, times, factors),
    }
    split(content, times, factors);
    None
}

/// `repeated` has each factor of `f` once less often than `f` has.
fn split_repeated(f: &Poly, mut repeated: Poly, times: u32, factors: &mut Factors) {
    let start = factors.len();
    split(f.cancel(&repeated), times, factors);
    for (factor, multiplicity) in &mut factors[start..] {
        while let Some(quotient) = repeated.div_exact(factor) {
            repeated = quotient;
            *multiplicity += times;
        }
    }
}

fn split_quadratic(f: Poly, var: Var) -> Vec<Poly> {
    let [c, b, a] = [0, 1, 2].map(|power| f.coefficient(var, power));
    let twice_a = a.scale(&2.into());
    let Some(root) = (&b * &b - &twice_a * c.scale(&2.into())).sqrt() else {
        return vec![f];
    };
    let factor = (twice_a * Poly::var(var) + b + root).primitive_in(var);
    vec![f.cancel(&factor), factor]
}

fn has_squarefree_image(f: &Poly, var: Var, attempt: usize) -> bool {
    let image = |field: WordField| Some(field.is_squarefree(&Images::new(f, field, 1).along(var)?));
    WordField::large().nth(attempt).and_then(image) == Some(true)
}

/// Whether the factors of some images have degrees that no true factor in `var` could match.
fn has_irreducible_images(f: &Poly, var: Var) -> bool {
    let degree = f.degree(var) as usize;
    let mut possible = FactorDegrees::all(degree);
    let mut useless = 0;
    for (field, seed) in WordField::small().iter().zip(1..).take(5 + degree.min(5)) {
        match Images::new(f, *field, seed).along(var).filter(|image| field.is_squarefree(image)) {
            Some(image) => possible.restrict(field.split_by_degree(field.monic(image)).degrees()),
            None if useless == 1 => return false,
            None => useless += 1,
        }
        if possible.is_trivial() {
            return true;
        }
    }
    false
}

/// The degrees that a factor can have, for all that is known.
struct FactorDegrees(Vec<bool>);

impl FactorDegrees {
    fn all(degree: usize) -> Self {
        budget::reserve(degree);
        Self(vec![true; degree + 1])
    }

    /// Keeps the sums of the degrees of an image's factors.
    fn restrict(&mut self, degrees: impl Iterator<Item = usize>) {
        let mut sums = vec![false; self.0.len()];
        sums[0] = true;
        for degree in degrees {
            for total in (degree..sums.len()).rev() {
                sums[total] |= sums[total - degree];
            }
        }
        self.0.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
    }

    fn allows(&self, degree: usize) -> bool {
        self.0[degree]
    }

    fn is_trivial(&self) -> bool {
        !self.0[1..self.0.len() - 1].contains(&true)
    }
}
