//! Change of order for a zero-dimensional ideal (Faugère, Gianni, Lazard and Mora, 1993).
//!
//! Monomials are visited upwards in the new order. One whose normal form depends on those of the
//! smaller ones leads a new element; any other joins the new staircase. Most lex bases have the
//! shape `f(z), x − g(z), …`, and those come from one Krylov sequence instead.

use std::sync::OnceLock;

use super::{Algebra, Quotient, Sequences, Univariate};
use crate::arith::{Fields, Lanes, Wide};
use crate::budget::{self, Exhausted};
use crate::groebner::lift::Image;
use crate::groebner::monomials::{Mono, Monomials};
use crate::groebner::order::{Exponent, Order};
use crate::groebner::polynomial::{Polynomial, System};

/// The monomials of a converted basis. The vector of an element has its leading coefficient,
/// then those of the lowest steps, the highest of them first.
#[derive(PartialEq, Default)]
pub(in crate::groebner) struct Staircase {
    leads: Vec<Vec<Exponent>>,
    steps: Vec<Vec<Exponent>>,
}

impl Staircase {
    /// The basis with these vectors, in a sibling of `table`.
    pub(in crate::groebner) fn system<V>(
        &self,
        table: &Monomials,
        vectors: impl Iterator<Item = Vec<V>>,
        is_zero: impl Fn(&V) -> bool,
    ) -> System<V> {
        let mut table = table.sibling();
        let steps: Vec<_> = self.steps.iter().map(|step| table.intern(step)).collect();
        let element = |(lead, vector): (&Vec<Exponent>, Vec<V>)| -> Polynomial<V> {
            let tail = steps[..vector.len() - 1].iter().rev().copied();
            let terms = [table.intern(lead)].into_iter().chain(tail).zip(vector);
            terms.filter(|term| !is_zero(&term.1)).collect()
        };
        let polynomials = self.leads.iter().zip(vectors).map(element).collect();
        System { table, polynomials }
    }
}

pub(in crate::groebner) struct Converter<'a> {
    basis: &'a System<u32>,
    order: &'a Order,
    by_last_variable: OnceLock<Quotient>,
    by_every_variable: OnceLock<Quotient>,
}

impl<'a> Converter<'a> {
    /// For bases with the monomials of `basis`.
    pub(in crate::groebner) fn new(basis: &'a System<u32>, order: &'a Order) -> Self {
        Self { basis, order, by_last_variable: OnceLock::new(), by_every_variable: OnceLock::new() }
    }

    pub(in crate::groebner) fn convert(
        &self,
        fields: &Fields,
        coefficients: &[Vec<Lanes>],
    ) -> Option<Image<Staircase>> {
        let variables = self.basis.table.variables();
        if *self.order == Order::Lex && variables > 0 {
            let quotient = self
                .by_last_variable
                .get_or_init(|| Quotient::new(self.basis, |index| index + 1 == variables));
            if let Some(image) =
                in_shape_position(quotient.algebra(fields, coefficients), variables)
            {
                return Some(image);
            }
        }
        let quotient = self.by_every_variable.get_or_init(|| Quotient::new(self.basis, |_| true));
        fglm(quotient.algebra(fields, coefficients), Monomials::new(variables, self.order.clone()))
    }
}

fn in_shape_position(algebra: Algebra, variables: usize) -> Option<Image<Staircase>> {
    let (fields, dimension, last) = (algebra.fields, algebra.quotient.dimension, variables - 1);
    let sequences = Sequences::new(algebra, &vec![(last, 1)]).filter(Sequences::is_primitive)?;
    let tails = sequences.coordinates(&Univariate::new(vec![fields.neg(Lanes::ONE)]))?;
    let power = |variable: usize, exponent: usize| {
        let mut exponents = vec![0; variables];
        exponents[variable] =
            exponent.try_into().unwrap_or_else(|_| budget::give_up(Exhausted::Size));
        exponents
    };
    let mut leads = vec![power(last, dimension)];
    let mut vectors = vec![sequences.minimal.descending(dimension + 1)];
    for variable in (0..last).rev() {
        leads.push(power(variable, 1));
        vectors.push([vec![Lanes::ONE], tails[variable].descending(dimension)].concat());
    }
    let steps = (0..dimension).map(|exponent| power(last, exponent)).collect();
    Some(Image { shape: Staircase { leads, steps }, vectors })
}

/// Independent normal forms in echelon form. A row has a normal form, then the combination of
/// the new steps that has this normal form.
struct Span<'a> {
    fields: &'a Fields,
    dimension: usize,
    rows: Vec<(usize, Vec<Lanes>)>,
}

enum Insertion {
    Independent,
    /// The combination of the steps that cancels the normal form.
    Dependent(Vec<Lanes>),
}

impl Span<'_> {
    fn insert(&mut self, normal_form: &[Lanes]) -> Option<Insertion> {
        let fields = self.fields;
        let mut sums: Vec<Wide> = normal_form.iter().map(|&entry| entry.into()).collect();
        sums.resize(self.dimension + self.rows.len(), Wide::ZERO);
        for (pivot, row) in &self.rows {
            let value = fields.reduce(&sums[*pivot]);
            if !value.is_zero() {
                budget::spend(row.len() / 16);
                fields.add_dense(&mut sums[*pivot..], row, &fields.neg(value));
            }
        }
        budget::spend(sums.len());
        let mut row: Vec<_> = sums.iter().map(|sum| fields.reduce(sum)).collect();
        let Some(pivot) = row[..self.dimension].iter().position(|entry| !entry.is_zero()) else {
            return Some(Insertion::Dependent(row.split_off(self.dimension)));
        };
        row.push(Lanes::ONE);
        let mut row = row.split_off(pivot);
        let inverse = fields.inverse(row[0])?;
        fields.scale(&mut row, inverse);
        self.rows.push((pivot, row));
        Some(Insertion::Independent)
    }
}

fn fglm(algebra: Algebra, mut table: Monomials) -> Option<Image<Staircase>> {
    let (fields, dimension) = (algebra.fields, algebra.quotient.dimension);
    budget::reserve(2 * dimension * dimension * size_of::<Lanes>());
    let matrices: Vec<_> =
        (0..table.variables()).map(|index| algebra.multiplication(&vec![(index, 1)])).collect();
    let times = |variable: usize, vector: &[Lanes]| -> Vec<Lanes> {
        let mut sums = vec![Wide::ZERO; dimension];
        for (row, factor) in matrices[variable].iter().zip(vector).filter(|term| !term.1.is_zero())
        {
            budget::spend(1 + row.columns.len() / 16);
            fields.add_sparse(&mut sums, &row.columns, &row.entries, factor);
        }
        sums.iter().map(|sum| fields.reduce(sum)).collect()
    };
    let mut span = Span { fields, dimension, rows: Vec::new() };
    let mut image = Image { shape: Staircase::default(), vectors: Vec::new() };
    let (mut leads, mut normal_forms): (Vec<Mono>, Vec<Vec<Lanes>>) = Default::default();
    // Decreasing, each with the variable and the step whose product it is.
    let mut queue: Vec<(Mono, Option<(usize, usize)>)> = vec![(table.one(), None)];
    while let Some((mono, factors)) = queue.pop() {
        if leads.iter().any(|&lead| table.divides(lead, &table, mono)) {
            continue;
        }
        let normal_form = match factors {
            Some((variable, step)) => times(variable, &normal_forms[step]),
            None => [vec![Lanes::ONE], vec![Lanes::ZERO; dimension - 1]].concat(),
        };
        if let Insertion::Dependent(tail) = span.insert(&normal_form)? {
            leads.push(mono);
            image.shape.leads.push(table.exponents(mono).to_vec());
            image.vectors.push([Lanes::ONE].into_iter().chain(tail.into_iter().rev()).collect());
            continue;
        }
        for index in 0..table.variables() {
            let variable = table.variable(index);
            let product = table.product(mono, variable);
            if let Err(place) = queue.binary_search_by(|entry| table.compare(product, entry.0)) {
                queue.insert(place, (product, Some((index, normal_forms.len()))));
            }
        }
        image.shape.steps.push(table.exponents(mono).to_vec());
        normal_forms.push(normal_form);
    }
    Some(image)
}
