//! The quotient by a zero-dimensional ideal as a vector space, in eight prime fields at once.
//!
//! Its basis is the staircase: the monomials that no leading monomial divides. Multiplication
//! by a linear form is a matrix on it, whose rows are normal forms.

mod convert;
mod krylov;
mod univariate;

use rustc_hash::FxHashSet;

use super::f4::{Accumulator, Matrix, OwnedRow, Shape, Supports};
use super::monomials::{Mono, Monomials};
use super::pairs::Lead;
use super::polynomial::System;
use crate::arith::{Fields, Lanes};
use crate::budget;
pub(super) use convert::Converter;
pub(super) use krylov::Sequences;
pub(super) use univariate::Univariate;

/// Whether a reduced basis has finitely many zeros, and at least one.
pub(super) fn is_zero_dimensional<V: Clone>(basis: &System<V>) -> bool {
    let is_pure = |exponents: &&[u16]| exponents.iter().filter(|&&e| e > 0).count() == 1;
    !basis.is_unit() && basis.leading_exponents().filter(is_pure).count() == basis.table.variables()
}

/// The staircase of a zero-dimensional basis, starting with 1.
fn staircase(table: &mut Monomials, leads: &[Lead]) -> Vec<Mono> {
    let variables: Vec<_> = (0..table.variables()).map(|index| table.variable(index)).collect();
    let mut steps = vec![table.one()];
    let mut seen = FxHashSet::default();
    let mut next = 0;
    while let Some(&step) = steps.get(next) {
        budget::spend(variables.len() * (2 + leads.len() / 16));
        for &variable in &variables {
            let product = table.product(step, variable);
            if seen.insert(product) && Lead::dividing(leads, table, table, product).is_none() {
                steps.push(product);
            }
        }
        next += 1;
    }
    steps
}

/// A linear form, as the nonzero coefficient of each variable in it.
pub(super) type Form = Vec<(usize, i64)>;

/// The part of the quotient's structure that all primes share.
pub(super) struct Quotient {
    shape: Shape,
    /// For each column, its place in the staircase, if it has no pivot.
    places: Vec<u32>,
    /// The column of each variable.
    variables: Vec<u32>,
    /// For each variable that can multiply, the column of its product with each step.
    shifts: Vec<Vec<u32>>,
    dimension: usize,
}

impl Quotient {
    /// Prepares multiplication by the variables that `multiplies` accepts.
    pub(super) fn new(basis: &System<u32>, multiplies: impl Fn(usize) -> bool) -> Self {
        let leads = basis.leads();
        let of = basis.polynomials.iter().map(|p| p.monomials.clone()).collect();
        let mut supports = Supports { table: basis.table.clone(), of };
        let steps = staircase(&mut supports.table, &leads);
        let variables: Vec<_> =
            (0..basis.table.variables()).map(|index| supports.table.variable(index)).collect();
        let mut matrix = Matrix::new(&supports);
        let mut times = |factor: Mono, monomials: &[Mono]| -> Vec<Mono> {
            monomials.iter().map(|&mono| matrix.require(&supports, factor, mono)).collect()
        };
        let shift =
            |(index, &variable)| times(variable, if multiplies(index) { &steps } else { &[] });
        let shifts: Vec<_> = variables.iter().enumerate().map(shift).collect();
        let (variables, steps) = (times(steps[0], &variables), times(steps[0], &steps));
        matrix.close(&mut supports, &leads, 1);
        let columns = |required: Vec<Mono>| -> Vec<u32> {
            required.into_iter().map(|mono| matrix.column_of(mono)).collect()
        };
        let (dimension, mut places) = (steps.len(), vec![0; matrix.shape.width()]);
        (0..).zip(columns(steps)).for_each(|(place, column)| places[column as usize] = place);
        let (variables, shifts) = (columns(variables), shifts.into_iter().map(columns).collect());
        Self { shape: matrix.shape, places, variables, shifts, dimension }
    }

    /// The number of zeros, counted with multiplicity.
    pub(super) fn dimension(&self) -> usize {
        self.dimension
    }

    /// The quotient in the fields where the basis has these coefficients.
    pub(super) fn algebra<'a>(
        &'a self,
        fields: &'a Fields,
        basis: &'a [Vec<Lanes>],
    ) -> Algebra<'a> {
        Algebra { quotient: self, fields, basis }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Algebra<'a> {
    quotient: &'a Quotient,
    fields: &'a Fields,
    basis: &'a [Vec<Lanes>],
}

impl Algebra<'_> {
    /// The normal form of `form` times each step.
    fn multiplication(self, form: &Form) -> Vec<OwnedRow<Lanes>> {
        let factors: Vec<_> =
            form.iter().map(|term| self.fields.residues(&term.1.into())).collect();
        let shifts = &self.quotient.shifts;
        let row = |step: usize| {
            form.iter().zip(&factors).map(move |(term, &factor)| (shifts[term.0][step], factor))
        };
        self.normal_forms((0..self.quotient.dimension).map(row))
    }

    /// The normal form of each variable.
    fn variables(self) -> Vec<OwnedRow<Lanes>> {
        self.normal_forms(
            self.quotient.variables.iter().map(|&column| [(column, Lanes::ONE)].into_iter()),
        )
    }

    /// Sums of columns, as vectors on the staircase. Their places are in no particular order.
    fn normal_forms<T: Iterator<Item = (u32, Lanes)>>(
        self,
        sums: impl Iterator<Item = T>,
    ) -> Vec<OwnedRow<Lanes>> {
        let Quotient { shape, places, .. } = self.quotient;
        let mut accumulator = Accumulator::new(self.fields, shape.width());
        let reduce = |terms: T| {
            let (columns, entries) = terms.unzip();
            accumulator.add(OwnedRow { columns, entries }.row(), &Lanes::ONE);
            let mut row = accumulator.sweep(|column| shape.pivot(column, self.basis));
            row.columns.iter_mut().for_each(|column| *column = places[*column as usize]);
            row.entries.shrink_to_fit();
            row
        };
        sums.map(reduce).collect()
    }
}
