//! Linear systems over ℚ(parameters).
//!
//! A large block with integer coefficients is solved p-adically, whatever its right sides hold.
//! The equations that remain go through Bareiss's fraction-free elimination.

mod dixon;
#[cfg(test)]
mod tests;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use crate::arith::Int;
use crate::budget;
use crate::poly::{Fraction, Poly, Var};
use crate::sorting::Sorting;

/// Smaller blocks are left to elimination, which takes the pivots strictly in order.
const LARGE_BLOCK: usize = 8;

#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    Solved(Solution),
    Clash(Clash),
}

/// All solutions, for the values of the parameters at which `determinant` is not zero.
#[derive(Clone, Debug)]
pub(crate) struct Solution {
    /// Each unknown in terms of the free ones and the parameters. A free one stands for itself.
    pub values: Vec<Fraction>,
    /// The later unknowns are preferred.
    pub free: Vec<Var>,
    /// Primitive; that of the pivot rows and columns.
    pub determinant: Poly,
}

/// Equations that have no common solution, though any fewer of them have.
#[derive(Clone, Debug)]
pub(crate) struct Clash {
    /// Places in the list of equations, increasing.
    pub equations: Vec<usize>,
    /// A combination of them that is free of unknowns: they can hold only where it is zero.
    pub unless: Poly,
}

/// Solves `equations = 0`, unless one is not linear in the unknowns.
pub(crate) fn solve(equations: &[Poly], unknowns: &[Var]) -> Option<Outcome> {
    let columns: FxHashMap<Var, usize> = unknowns.iter().copied().zip(0..).collect();
    let read = |equation: &Poly| {
        let entry = |(monomial, coefficient): (Vec<(Var, u32)>, Poly)| match monomial[..] {
            [] => Some((unknowns.len(), coefficient)),
            [(var, 1)] => Some((columns[&var], coefficient)),
            _ => None,
        };
        let mut row: Row = equation
            .collect(|var| columns.contains_key(&var))
            .into_iter()
            .map(entry)
            .collect::<Option<_>>()?;
        row.sort_unstable_by_key(|entry| entry.0);
        Some(row)
    };
    let rows: Vec<Row> = equations.iter().map(read).collect::<Option<_>>()?;
    let echelon = Echelon::new(rows.clone(), unknowns.len());
    if let Some(culprit) = echelon.contradiction {
        return Some(Outcome::Clash(clash(&rows, &echelon, culprit)));
    }
    let (numerators, denominator) = echelon.back_substitute();
    let symbol = |column: usize| unknowns.get(column).map_or_else(Poly::one, |&var| Poly::var(var));
    let value = |row: &Row| {
        Fraction::new(row.iter().map(|(column, c)| c * symbol(*column)).sum(), denominator.clone())
    };
    Some(Outcome::Solved(Solution {
        values: numerators[..unknowns.len()].iter().map(value).collect(),
        free: echelon.free_columns().map(|column| unknowns[column]).collect(),
        determinant: denominator.primitive().1,
    }))
}

/// The nonzero entries by increasing column. The column after the unknowns' holds the constant.
type Row = Vec<(usize, Poly)>;

fn entry(row: &Row, column: usize) -> Option<&Poly> {
    row.binary_search_by_key(&column, |entry| entry.0).ok().map(|place| &row[place].1)
}

/// The sum of multiples of rows, divided by a known divisor.
fn combine<'a>(multiples: impl IntoIterator<Item = (&'a Poly, &'a Row)>, divisor: &Poly) -> Row {
    let mut terms = Vec::new();
    for (factor, row) in multiples {
        terms.extend(row.iter().map(|(column, value)| (*column, factor, value)));
    }
    budget::spend(4 * terms.len());
    terms.order_by_key(|term| term.0);
    let sum = |like: &[(usize, &Poly, &Poly)]| {
        let sum: Poly = like.iter().map(|term| term.1 * term.2).sum();
        (!sum.is_zero()).then(|| (like[0].0, sum.cancel(divisor)))
    };
    terms.chunk_by(|a, b| a.0 == b.0).filter_map(sum).collect()
}

struct Pivot {
    equation: usize,
    column: usize,
    /// Free of the columns of earlier pivots.
    row: Row,
}

struct Echelon {
    width: usize,
    pivots: Vec<Pivot>,
    /// A multiple of every denominator in the solution.
    determinant: Poly,
    /// An equation that the pivots' equations reduce to a nonzero constant term.
    contradiction: Option<usize>,
}

impl Echelon {
    fn new(rows: Vec<Row>, width: usize) -> Self {
        let (pivots, scale) = integer_block(&rows, width).unwrap_or((Vec::new(), Poly::one()));
        let by_column: FxHashMap<usize, &Row> =
            pivots.iter().map(|pivot| (pivot.column, &pivot.row)).collect();
        let minus_scale = -&scale;
        let substitute = |(equation, row): (usize, Row)| {
            let solved =
                row.iter().filter_map(|(column, value)| Some((value, *by_column.get(column)?)));
            (equation, combine(solved.chain([(&minus_scale, &row)]), &Poly::one()))
        };
        let others = rows
            .into_iter()
            .enumerate()
            .filter(|row| pivots.iter().all(|pivot| pivot.equation != row.0));
        let rest = others.map(substitute).collect();
        let mut echelon = Self { width, pivots, determinant: Poly::one(), contradiction: None };
        echelon.eliminate(rest);
        echelon.determinant = &echelon.determinant * scale;
        echelon
    }

    /// Bareiss's elimination. A row that a pivot does not touch is left unscaled, beside the pivot
    /// value that it was last scaled for, so that sparse systems stay cheap.
    fn eliminate(&mut self, rows: Vec<(usize, Row)>) {
        let mut rows: Vec<_> =
            rows.into_iter().map(|(equation, row)| (equation, row, Poly::one())).collect();
        for column in 0..self.width {
            budget::spend(rows.len());
            let starts_here = |row: &Row| row.first().is_some_and(|entry| entry.0 == column);
            let size = |row: &Row| (row[0].1.len(), row[0].1.total_degree(), row.len());
            let candidates = (0..rows.len()).filter(|&place| starts_here(&rows[place].1));
            let Some(place) = candidates.min_by_key(|&place| size(&rows[place].1)) else {
                continue;
            };
            let (equation, pivot, level) = rows.remove(place);
            let pivot = if level == self.determinant {
                pivot
            } else {
                combine([(&self.determinant, &pivot)], &level)
            };
            self.determinant = pivot[0].1.clone();
            let tail = pivot[1..].to_vec();
            for (_, row, level) in rows.iter_mut().filter(|row| starts_here(&row.1)) {
                let factor = -row.remove(0).1;
                *row = combine([(&self.determinant, &*row), (&factor, &tail)], level);
                level.clone_from(&self.determinant);
            }
            self.pivots.push(Pivot { equation, column, row: pivot });
        }
        self.contradiction = rows.iter().find(|row| !row.1.is_empty()).map(|row| row.0);
    }

    fn free_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.width).filter(|&column| self.pivots.iter().all(|pivot| pivot.column != column))
    }

    /// For each column, its value as a row in the free and constant columns; and their denominator.
    fn back_substitute(&self) -> (Vec<Row>, Poly) {
        let mut values: Vec<Row> =
            (0..=self.width).map(|column| vec![(column, self.determinant.clone())]).collect();
        for Pivot { column, row, .. } in self.pivots.iter().rev() {
            let others = row
                .iter()
                .filter(|entry| entry.0 != *column)
                .map(|(other, value)| (value, &values[*other]));
            values[*column] = combine(others, &-entry(row, *column).expect("a pivot is not zero"));
        }
        (values, self.determinant.clone())
    }
}

/// Solves a block of integers for its pivots: all rows without a parameter in their coefficients,
/// or all such columns. Each pivot has the value returned, and its row no other pivot's column.
fn integer_block(rows: &[Row], width: usize) -> Option<(Vec<Pivot>, Poly)> {
    let (mut plain_rows, mut plain_columns) = (vec![true; rows.len()], vec![true; width]);
    for (place, row) in rows.iter().enumerate() {
        for (column, _) in
            row.iter().filter(|(column, value)| *column < width && !value.is_constant())
        {
            (plain_rows[place], plain_columns[*column]) = (false, false);
        }
    }
    let chosen =
        |flags: &[bool]| (0..flags.len()).filter(|&place| flags[place]).collect::<Vec<_>>();
    let blocks = [
        ((0..rows.len()).collect(), chosen(&plain_columns)),
        (chosen(&plain_rows), (0..width).collect()),
    ];
    let size = |(rows, columns): &(Vec<usize>, Vec<usize>)| rows.len().min(columns.len());
    let (equations, columns) =
        blocks.into_iter().max_by_key(size).filter(|block| size(block) >= LARGE_BLOCK)?;
    // Elimination keeps a long, thin system sparse, where the inverse matrix would be full.
    if rows.iter().map(Vec::len).sum::<usize>() <= 4 * rows.len() {
        return None;
    }
    let matrix = |equations: &[usize], columns: &[usize]| -> dixon::Matrix {
        budget::reserve(equations.len() * columns.len() * size_of::<Int>());
        let integer =
            |row, column| entry(row, column).map_or(Int::ZERO, |c| c.leading_coefficient().clone());
        equations
            .iter()
            .map(|&place| columns.iter().map(|&column| integer(&rows[place], column)).collect())
            .collect()
    };
    let pivots = dixon::pivots(&matrix(&equations, &columns));
    let (equations, columns): (Vec<_>, Vec<_>) =
        pivots.iter().map(|&(i, j)| (equations[i], columns[j])).unzip();
    // Each monomial of each other column is one right side.
    let mut sides: IndexMap<(usize, Vec<_>), Vec<Int>> = IndexMap::new();
    for (place, &equation) in equations.iter().enumerate() {
        for (column, value) in
            rows[equation].iter().filter(|entry| columns.binary_search(&entry.0).is_err())
        {
            for (monomial, c) in value.terms() {
                let side = sides.entry((*column, monomial.powers().collect()));
                side.or_insert_with(|| vec![Int::ZERO; equations.len()])[place] = c.clone();
            }
        }
    }
    sides.sort_unstable_keys();
    let (keys, sides): (Vec<_>, Vec<_>) = sides.into_iter().unzip();
    let (solutions, scale) = dixon::solve(&matrix(&equations, &columns), &sides);
    let (scale, sides): (_, Vec<_>) =
        (Poly::constant(scale), keys.iter().zip(&solutions).collect());
    let pivot = |(place, (&equation, &column)): (usize, (&usize, &usize))| {
        let mut row = vec![(column, scale.clone())];
        for like in sides.chunk_by(|a, b| a.0.0 == b.0.0) {
            row.push((
                like[0].0.0,
                Poly::from_terms(
                    like.iter().map(|(key, side)| (key.1.clone(), side[place].clone())),
                ),
            ));
        }
        row.retain(|entry| !entry.1.is_zero());
        row.sort_unstable_by_key(|entry| entry.0);
        Pivot { equation, column, row }
    };
    Some((equations.iter().zip(&columns).enumerate().map(pivot).collect(), scale.clone()))
}

/// The pivots' equations are independent, so the culprit depends on them in just one way.
fn clash(rows: &[Row], echelon: &Echelon, culprit: usize) -> Clash {
    let involved: Vec<_> =
        echelon.pivots.iter().map(|pivot| pivot.equation).chain([culprit]).collect();
    let mut transposed = vec![Row::new(); echelon.width + 1];
    for (place, &equation) in involved.iter().enumerate() {
        rows[equation]
            .iter()
            .for_each(|(column, value)| transposed[*column].push((place, value.clone())));
    }
    let constants = transposed.pop().unwrap_or_default();
    let (weights, _) = Echelon::new(transposed, involved.len() - 1).back_substitute();
    let weight = |place: usize| weights[place].first().map(|entry| &entry.1);
    let mut equations: Vec<_> = (0..involved.len())
        .filter(|&place| weight(place).is_some())
        .map(|place| involved[place])
        .collect();
    equations.sort_unstable();
    let sum: Poly =
        constants.iter().filter_map(|(place, constant)| Some(weight(*place)? * constant)).sum();
    let common = Poly::gcd_of((0..involved.len()).filter_map(weight));
    Clash { equations, unless: sum.cancel(&common).primitive().1 }
}
