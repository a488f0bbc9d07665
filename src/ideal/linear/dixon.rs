//! Integer systems by p-adic lifting (Dixon, 1982): one inverse modulo a prime, then a product of
//! a matrix and a vector for each word of the answer. The result is checked exactly.

use crate::arith::{Int, Residue, WordField};
use crate::budget;

pub(super) type Matrix = Vec<Vec<Int>>;

fn field() -> WordField {
    WordField::large().next().expect("there are primes")
}

fn residues(field: &WordField, row: &[Int]) -> Vec<Residue> {
    row.iter().map(|entry| field.int(entry)).collect()
}

/// The rows and the increasing columns of a nonsingular submatrix, nearly always a largest one.
pub(super) fn pivots(matrix: &Matrix) -> Vec<(usize, usize)> {
    let field = field();
    let mut rows: Vec<_> = matrix.iter().map(|row| residues(&field, row)).collect();
    gauss_jordan(&field, &mut rows, matrix.first().map_or(0, Vec::len))
}

/// Clears the first `width` columns but for a 1 at each pivot, and returns the pivots.
fn gauss_jordan(field: &WordField, rows: &mut [Vec<Residue>], width: usize) -> Vec<(usize, usize)> {
    let (mut unused, mut pivots): (Vec<usize>, _) = ((0..rows.len()).collect(), Vec::new());
    for column in 0..width {
        budget::spend(rows.len());
        let Some(place) = unused.iter().position(|&row| !rows[row][column].is_zero()) else {
            continue;
        };
        let chosen = unused.remove(place);
        let inverse = field.inv(rows[chosen][column]);
        let pivot = field.scaled(std::mem::take(&mut rows[chosen]), inverse);
        let end = pivot.iter().rposition(|entry| !entry.is_zero()).unwrap_or(column);
        for row in
            rows.iter_mut().filter(|row| row.get(column).is_some_and(|entry| !entry.is_zero()))
        {
            let factor = field.neg(row[column]);
            field.add_multiple(&mut row[column..], factor, &pivot[column..=end]);
        }
        rows[chosen] = pivot;
        pivots.push((chosen, column));
    }
    pivots
}

/// The solutions of `matrix · x = side` as numerators over one denominator. The matrix is one that
/// [`pivots`] chose.
pub(super) fn solve(matrix: &Matrix, sides: &[Vec<Int>]) -> (Vec<Vec<Int>>, Int) {
    let (field, size) = (field(), matrix.len());
    budget::reserve(2 * size * size * size_of::<Residue>());
    let augmented = |(place, row): (usize, &Vec<Int>)| {
        let mut row = residues(&field, row);
        row.resize(2 * size, Residue::ZERO);
        row[size + place] = field.one;
        row
    };
    let mut rows: Vec<_> = matrix.iter().enumerate().map(augmented).collect();
    let order = gauss_jordan(&field, &mut rows, size);
    let inverse: Vec<_> = order.iter().map(|&(row, _)| &rows[row][size..]).collect();
    // The denominator and the precision that one side needed will nearly always do for the next.
    let (mut denominator, mut steps) = (Int::ONE, 1usize);
    let mut solutions = Vec::new();
    for side in sides {
        let scaled: Vec<_> = side.iter().map(|entry| entry * &denominator).collect();
        let mut lifting =
            Lifting { residual: scaled.clone(), value: vec![Int::ZERO; size], modulus: Int::ONE };
        let (mut done, mut target) = (0, steps);
        let (numerators, extra) = loop {
            (done..target).for_each(|_| lifting.step(&field, matrix, &inverse));
            if let Some(solution) = lifting.rational(matrix, &scaled) {
                break solution;
            }
            (done, target) = (target, target + target.div_ceil(4));
        };
        steps = target / 2 + 1;
        denominator *= &extra;
        solutions.push((numerators, denominator.clone()));
    }
    let widen = |(numerators, own): (Vec<Int>, Int)| {
        let factor = denominator.div_exact(&own);
        numerators.iter().map(|numerator| numerator * &factor).collect()
    };
    (solutions.into_iter().map(widen).collect(), denominator.clone())
}

/// Invariant: `side = matrix · value + modulus · residual`.
struct Lifting {
    residual: Vec<Int>,
    value: Vec<Int>,
    modulus: Int,
}

impl Lifting {
    fn step(&mut self, field: &WordField, matrix: &Matrix, inverse: &[&[Residue]]) {
        let image = residues(field, &self.residual);
        budget::spend(matrix.len() * matrix.len() / 4);
        let digits: Vec<_> = inverse.iter().map(|row| field.lift(field.dot(row, &image))).collect();
        for (residual, row) in self.residual.iter_mut().zip(matrix) {
            *residual =
                (&*residual - Int::dot(row.iter().zip(&digits))).div_exact(&field.modulus());
        }
        self.value
            .iter_mut()
            .zip(&digits)
            .for_each(|(value, digit)| *value += &(digit * &self.modulus));
        self.modulus *= &field.modulus();
    }

    /// The numerators and denominator of the solution, if the precision suffices.
    fn rational(&self, matrix: &Matrix, side: &[Int]) -> Option<(Vec<Int>, Int)> {
        if self.residual.iter().all(Int::is_zero) {
            return Some((self.value.clone(), Int::ONE));
        }
        let (half, mut denominator) = (self.modulus.bits() / 2 - 1, Int::ONE);
        let scaled =
            |value: &Int, denominator: &Int| (value * denominator).symmetric_residue(&self.modulus);
        for value in &self.value {
            // Euclid's algorithm, stopped half-way (Wang's rational reconstruction).
            let (mut previous, mut current) =
                ((self.modulus.clone(), Int::ZERO), (scaled(value, &denominator), Int::ONE));
            while current.0.bits() > half {
                let (quotient, remainder) = previous.0.div_rem(&current.0);
                let next = (remainder, previous.1 - quotient * &current.1);
                previous = std::mem::replace(&mut current, next);
            }
            denominator *= &current.1.abs();
            if denominator.bits() > half {
                return None;
            }
        }
        let numerators: Vec<_> =
            self.value.iter().map(|value| scaled(value, &denominator)).collect();
        let holds = |(row, entry): (&Vec<Int>, &Int)| {
            Int::dot(row.iter().zip(&numerators)) == entry * &denominator
        };
        matrix.iter().zip(side).all(holds).then_some((numerators, denominator))
    }
}
