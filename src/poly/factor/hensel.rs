//! Sparse Hensel lifting, one factor at a time (after Monagan and Tuncer).
//!
//! At a random integer point the factors of the image are nearly always images of true factors
//! (Hilbert's irreducibility theorem). One of them is given the whole leading coefficient, which
//! makes it unique, and is interpolated from bivariate lifts.

use fastrand::Rng;

use super::univariate;
use crate::arith::Int;
use crate::poly::modular::{Bivariate, Dense, Residue, Stage, WordField, interpolate, reconstruct};
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;

/// The size of the first point's coordinates. It grows with each unlucky point.
const FIRST_BITS: u32 = 14;

/// The irreducible factors of a primitive squarefree polynomial whose factors all contain every
/// variable.
pub(super) fn factor(mut f: Poly) -> Vec<Poly> {
    let cost = |&(var, degree): &(Var, u32)| (f.leading_len(var), degree);
    let main = f.degrees().min_by_key(cost).map_or(f.vars()[0], |(var, _)| var);
    let vars = f.vars_from(main);
    let (mut factors, mut rng) = (Vec::new(), Rng::with_seed(0));
    'points: for attempt in 0.. {
        let bits = (FIRST_BITS + 3 * attempt as u32).min(60);
        let point: Vec<_> = vars[1..].iter().map(|_| Int::from(rng.i64(2..1 << bits))).collect();
        let image = specialize(&f, &vars, &point);
        if image.degree(main) < f.degree(main)
            || !super::has_squarefree_image(&image, main, attempt)
        {
            continue;
        }
        let mut parts = univariate::factor(image.primitive().1);
        parts.order_by_key(|part| part.degree(main));
        for part in &parts[..parts.len() - 1] {
            let Some((factor, rest)) = lift(&f, &vars, &point, part, attempt) else {
                continue 'points;
            };
            factors.push(factor);
            f = rest;
        }
        break;
    }
    factors.push(f);
    factors
}

/// Fixes all variables but the first.
fn specialize(f: &Poly, vars: &[Var], point: &[Int]) -> Poly {
    let coordinate = |var: Var| point[vars[1..].partition_point(|&other| other < var)].clone();
    Poly::from_terms(f.sparse_coefficients(vars[0]).into_iter().map(|(power, coefficient)| {
        let value = coefficient.evaluate_with(coordinate, Int::clone, |a, b| a + b, |a, b| a * b);
        (vec![(vars[0], power)], value)
    }))
}

/// The factor of `f` with the image `part`, and its cofactor.
fn lift(
    f: &Poly,
    vars: &[Var],
    point: &[Int],
    part: &Poly,
    attempt: usize,
) -> Option<(Poly, Poly)> {
    let (main, mut rng) = (vars[0], Rng::with_seed(attempt as u64));
    let image = |field: &WordField| {
        let anchor: Vec<_> = point.iter().map(|coordinate| field.int(coordinate)).collect();
        let start = |inputs: &[Bivariate]| {
            let lead = *inputs[0].cells.last().filter(|lead| !lead.is_zero())?;
            Some(field.scaled(field.monic(univariate::reduce(field, part, main)), lead))
        };
        let stage = |index: usize| Some(SeriesLift { field: *field, anchor: anchor[index] });
        interpolate(field, &[f], (vars, &anchor), &mut rng, start, stage)
    };
    let confirm = |found: &Poly| {
        let factor = (found.degree(main) == part.degree(main)).then(|| found.primitive_in(main))?;
        let rest = f.div_exact(&factor)?;
        // Only this makes the two irreducible: the factor's image is the part, not just any factor.
        (specialize(&factor, vars, point).primitive().1 == *part).then_some((factor, rest))
    };
    reconstruct(f, WordField::large().skip(attempt), image, confirm)
}

/// Lifts a factor as a power series in `y - anchor`.
struct SeriesLift {
    field: WordField,
    anchor: Residue,
}

impl Stage for SeriesLift {
    fn image(&self, inputs: &[Bivariate], known: &[Residue]) -> Option<Bivariate> {
        let (field, width) = (&self.field, inputs[0].width);
        let mut rows: Vec<Dense> = inputs[0].rows().map(<[_]>::to_vec).collect();
        for row in &mut rows {
            field.translate(row, self.anchor);
            // One order more than a true factor can have shows a false one.
            row.push(Residue::ZERO);
        }
        let lead = rows.last().filter(|lead| !lead[0].is_zero())?;
        let series = self.monic_factor(&rows, field.monic(known.to_vec()))?;
        let mut image = Bivariate::zero(known.len(), width);
        for (power, row) in image.rows_mut().enumerate() {
            let own: Dense =
                series.iter().map(|term| term.get(power).copied().unwrap_or_default()).collect();
            let scaled = field.product(&own, lead);
            if !scaled[width].is_zero() {
                return None;
            }
            row.copy_from_slice(&scaled[..width]);
            field.translate(row, field.neg(self.anchor));
        }
        Some(image)
    }
}

impl SeriesLift {
    /// The terms of the monic factor that starts with `first`, given the rows of the product.
    fn monic_factor(&self, rows: &[Dense], first: Dense) -> Option<Vec<Dense>> {
        let field = &self.field;
        let term = |order: usize| -> Dense { rows.iter().map(|row| row[order]).collect() };
        let (other, remainder) = field.divide(term(0), &first);
        if !remainder.is_empty() || first.len() < 2 || first.last() != Some(&field.one) {
            return None;
        }
        let inverse = field.inverse_modulo(other.clone(), &first)?;
        let (mut factor, mut cofactor) = (vec![first], vec![other]);
        for order in 1..rows[0].len() {
            let mut error = term(order);
            let subtract = |error: &mut Dense, a: &[Residue], b: &[Residue]| {
                for (shift, &c) in a.iter().enumerate() {
                    field.add_multiple(&mut error[shift..], field.neg(c), b);
                }
            };
            for k in 1..order {
                subtract(&mut error, &factor[k], &cofactor[order - k]);
            }
            // error = next * cofactor[0] + factor[0] * (the cofactor's next term)
            let next = field.remainder(field.product(&error, &inverse), &factor[0]);
            subtract(&mut error, &next, &cofactor[0]);
            cofactor.push(field.divide(error, &factor[0]).0);
            factor.push(next);
        }
        Some(factor)
    }
}
