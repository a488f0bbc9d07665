//! Sparse interpolation, one variable at a time (Zippel), from bivariate images (Monagan and
//! Tuncer).
//!
//! An unknown polynomial is known in `x, y1 .. y(k-1)` with the later variables fixed. If the fixed
//! values are random, freeing `yk` brings no new monomials in the earlier ones. So images in `x`
//! and `yk` at the powers of one point determine it, through transposed Vandermonde systems.
//! A result may be wrong when the points are unlucky: callers confirm it by division.

use fastrand::Rng;

use super::{Dense, Residue, WordField};
use crate::arith::Int;
use crate::budget::{self, Exhausted};
use crate::poly::layout::{Exponents, Layout, Vars};
use crate::poly::{Poly, Var};

/// The most coefficients that a dense image may have.
const MAX_DENSE: usize = 1 << 26;

fn zeros(count: usize) -> Dense {
    if count > MAX_DENSE {
        budget::give_up(Exhausted::Size);
    }
    budget::reserve(count * size_of::<Residue>());
    vec![Residue::ZERO; count]
}

/// A polynomial on the lines through one point that are parallel to the axes.
pub(in crate::poly) struct Images<'a> {
    poly: &'a Poly,
    field: WordField,
    term_values: Vec<Residue>,
}

impl<'a> Images<'a> {
    /// The point depends only on the seed, so that two polynomials can share it.
    pub fn new(poly: &'a Poly, field: WordField, seed: u64) -> Self {
        let mut term_values: Vec<_> = poly.coefficients.iter().map(|c| field.int(c)).collect();
        let mut powers = Dense::new();
        for ((var, degree), place) in poly.degrees().zip(poly.layout.fields()) {
            budget::spend(poly.len() / 2 + degree as usize);
            let coordinate = field.random(&mut Rng::with_seed(seed ^ u64::from(var.0) << 32));
            powers.clear();
            powers.extend(field.powers(coordinate).take(degree.min(64) as usize + 1));
            for (value, row) in term_values.iter_mut().zip(poly.term_rows()) {
                let exponent = place.get(row);
                let power = powers.get(exponent as usize).copied();
                *value = field
                    .mul(*value, power.unwrap_or_else(|| field.pow(coordinate, exponent.into())));
            }
        }
        Self { poly, field, term_values }
    }

    /// The image in one variable (scaled by its coordinate), unless it loses degree.
    pub fn along(&self, var: Var) -> Option<Dense> {
        let place = self.poly.layout.field(var)?;
        let mut image = zeros(self.poly.degree(var) as usize + 1);
        budget::spend(self.poly.len() / 2);
        for (&value, row) in self.term_values.iter().zip(self.poly.term_rows()) {
            let sum = &mut image[place.get(row) as usize];
            *sum = self.field.add(*sum, value);
        }
        (!image.last()?.is_zero()).then_some(image)
    }
}

/// A dense polynomial in `x` and `y`: for each power of `x`, a row of `width` powers of `y`.
pub(in crate::poly) struct Bivariate {
    pub width: usize,
    pub cells: Dense,
}

impl Bivariate {
    pub fn zero(height: usize, width: usize) -> Self {
        Self { width, cells: zeros(height.saturating_mul(width)) }
    }

    pub fn rows(&self) -> std::slice::ChunksExact<'_, Residue> {
        self.cells.chunks_exact(self.width)
    }

    pub fn rows_mut(&mut self) -> std::slice::ChunksExactMut<'_, Residue> {
        self.cells.chunks_exact_mut(self.width)
    }

    /// The polynomial in `x` at the value of `y` whose powers are given.
    pub fn at(&self, field: &WordField, powers: &[Residue]) -> Dense {
        budget::spend(self.cells.len() / 2);
        self.rows().map(|row| field.dot(row, powers)).collect()
    }
}

/// Finds bivariate images of the unknown polynomial for one freed variable.
pub(in crate::poly) trait Stage {
    /// From images of the inputs, and of the unknown with the freed variable still fixed. Every
    /// result has the same shape.
    fn image(&self, inputs: &[Bivariate], known: &[Residue]) -> Option<Bivariate>;
}

/// Terms in the first `width` variables, grouped by each prefix of their exponents.
struct Sparse {
    width: usize,
    exponents: Vec<u32>,
    values: Vec<Residue>,
}

impl Sparse {
    fn new(width: usize) -> Self {
        Self { width, exponents: Vec::new(), values: Vec::new() }
    }

    /// The variables after the first are in increasing order.
    fn reduce(field: &WordField, poly: &Poly, vars: &[Var]) -> Self {
        budget::spend(poly.len() * vars.len());
        budget::reserve(poly.len() * vars.len() * 4);
        let places: Vec<_> = vars.iter().map(|&var| poly.layout.field(var)).collect();
        let mut terms: Vec<_> = poly.term_rows().zip(&poly.coefficients).collect();
        terms.sort_by_key(|(row, _)| places[0].map(|place| std::cmp::Reverse(place.get(row))));
        let mut sparse = Self::new(vars.len());
        for (row, coefficient) in terms {
            sparse
                .exponents
                .extend(places.iter().map(|place| place.map_or(0, |place| place.get(row))));
            sparse.values.push(field.int(coefficient));
        }
        sparse
    }

    fn terms(&self) -> impl Iterator<Item = (&[u32], Residue)> {
        self.exponents.chunks_exact(self.width).zip(self.values.iter().copied())
    }

    fn degree(&self, index: usize) -> usize {
        self.terms().map(|(exponents, _)| exponents[index]).max().unwrap_or(0) as usize
    }

    fn power_table(&self, field: &WordField, index: usize, base: Residue) -> Dense {
        let mut table = zeros(self.degree(index) + 1);
        table.iter_mut().zip(field.powers(base)).for_each(|(cell, power)| *cell = power);
        table
    }

    /// Fixes the last variable.
    fn fix_last(&self, field: &WordField, at: Residue) -> Self {
        budget::spend(self.exponents.len());
        let mut fixed = Self::new(self.width - 1);
        let powers = self.power_table(field, fixed.width, at);
        for (exponents, value) in self.terms() {
            let (prefix, value) = (
                &exponents[..fixed.width],
                field.mul(value, powers[exponents[fixed.width] as usize]),
            );
            match fixed.values.last_mut() {
                Some(sum) if fixed.exponents.ends_with(prefix) => *sum = field.add(*sum, value),
                _ => {
                    fixed.exponents.extend_from_slice(prefix);
                    fixed.values.push(value);
                }
            }
        }
        fixed
    }

    /// The values of the monomials in `y1, y2 ..` at a point.
    fn monomial_values(&self, field: &WordField, point: &[Residue]) -> Vec<Residue> {
        let mut values = vec![field.one; self.values.len()];
        for (index, &coordinate) in (1..).zip(point) {
            budget::spend(values.len());
            let powers = self.power_table(field, index, coordinate);
            for (value, (exponents, _)) in values.iter_mut().zip(self.terms()) {
                *value = field.mul(*value, powers[exponents[index] as usize]);
            }
        }
        values
    }

    fn to_poly(&self, field: &WordField, vars: &[Var]) -> Poly {
        let mut sorted = Vars::from_slice(vars);
        sorted.sort_unstable();
        let place = sorted.partition_point(|&var| var < vars[0]);
        let layout = Layout::new(sorted, self.exponents.iter().copied().max().unwrap_or(0).into());
        let mut rows = Vec::new();
        for (exponents, _) in self.terms() {
            let mut exponents = Exponents::from_slice(exponents);
            exponents[..=place].rotate_left(1);
            layout.pack(&exponents, &mut rows);
        }
        Poly::from_unsorted(
            layout,
            &rows,
            self.values.iter().map(|&value| field.lift(value)).collect(),
        )
    }
}

/// The images of a polynomial at successive powers of a point, for one product a term.
struct Progression {
    height: usize,
    width: usize,
    /// Each term's cell, its current value and its ratio.
    terms: Vec<(usize, Residue, Residue)>,
}

impl Progression {
    /// The variable after those of the point, if there is one, stays free.
    fn new(field: &WordField, sparse: &Sparse, point: &[Residue]) -> Self {
        let free = point.len() + 1;
        let width = if free < sparse.width { sparse.degree(free) + 1 } else { 1 };
        let cell = |exponents: &[u32]| {
            exponents[0] as usize * width + exponents.get(free).map_or(0, |&e| e as usize)
        };
        let terms = (sparse.terms().zip(sparse.monomial_values(field, point)))
            .map(|((exponents, value), ratio)| (cell(exponents), value, ratio));
        Self { height: sparse.degree(0) + 1, width, terms: terms.collect() }
    }

    fn advance(&mut self, field: &WordField) -> Bivariate {
        budget::spend(8 + self.terms.len() / 2);
        let mut image = Bivariate::zero(self.height, self.width);
        for (cell, value, ratio) in &mut self.terms {
            *value = field.mul(*value, *ratio);
            image.cells[*cell] = field.add(image.cells[*cell], *value);
        }
        image
    }
}

/// Interpolates a polynomial in `vars`, the first of which is `x` and the rest increasing.
///
/// `start` finds its image in `x` from those of the inputs, with the others fixed at `anchor`.
/// `stage` prepares to free the variable with a given place in `anchor`.
pub(in crate::poly) fn interpolate<S: Stage>(
    field: &WordField,
    inputs: &[&Poly],
    (vars, anchor): (&[Var], &[Residue]),
    rng: &mut Rng,
    start: impl FnOnce(&[Bivariate]) -> Option<Dense>,
    stage: impl Fn(usize) -> Option<S>,
) -> Option<Poly> {
    let mut levels: Vec<Vec<Sparse>> =
        vec![inputs.iter().map(|p| Sparse::reduce(field, p, vars)).collect()];
    for &at in anchor.iter().rev() {
        levels.push(levels.last()?.iter().map(|sparse| sparse.fix_last(field, at)).collect());
    }
    let univariate = |sparse: &Sparse| Progression::new(field, sparse, &[]).advance(field);
    let image = start(&levels.pop()?.iter().map(univariate).collect::<Vec<_>>())?;
    let mut known = Sparse::new(1);
    (known.exponents, known.values) =
        (0..).zip(image).filter(|(_, value)| !value.is_zero()).unzip();
    for (index, inputs) in levels.into_iter().rev().enumerate() {
        known = free_variable(field, &inputs, &known, &stage(index)?, rng)?;
    }
    Some(known.to_poly(field, vars))
}

fn free_variable(
    field: &WordField,
    inputs: &[Sparse],
    known: &Sparse,
    stage: &impl Stage,
    rng: &mut Rng,
) -> Option<Sparse> {
    let point: Vec<_> = (1..known.width).map(|_| field.random(rng)).collect();
    let mut inputs: Vec<_> =
        inputs.iter().map(|input| Progression::new(field, input, &point)).collect();
    let mut guide = Progression::new(field, known, &point);
    let nodes: Vec<_> = guide.terms.iter().map(|term| term.2).collect();
    let groups: Vec<_> =
        guide.terms.chunk_by(|a, b| a.0 == b.0).map(|run| (run[0].0, run.len())).collect();
    let mut images = Vec::new();
    for _ in 0..groups.iter().map(|group| group.1).max()? {
        let inputs: Vec<_> = inputs.iter_mut().map(|input| input.advance(field)).collect();
        images.push(stage.image(&inputs, &guide.advance(field).cells)?);
    }
    let width = images[0].width;
    let (mut solutions, mut scales) = (Vec::new(), Vec::new());
    for (power, count) in groups {
        let nodes = &nodes[scales.len()..][..count];
        let column =
            |y: usize| images[..count].iter().map(|image| image.cells[power * width + y]).collect();
        let columns: Vec<Dense> = (0..width).map(column).collect();
        for (basis, &node) in field.node_polynomials(nodes).zip(nodes) {
            budget::spend(count * width / 4);
            solutions.extend(columns.iter().map(|column| field.dot(&basis, column)));
            // The images start at the point's first power, hence one more factor of the node.
            scales.push(field.mul(field.value(&basis, node), node));
        }
    }
    field.invert_all(&mut scales)?;
    let mut freed = Sparse::new(known.width + 1);
    for (((exponents, _), row), scale) in known.terms().zip(solutions.chunks(width)).zip(scales) {
        for (y, &value) in (0..).zip(row).filter(|(_, value)| !value.is_zero()) {
            freed.exponents.extend(exponents.iter().copied().chain([y]));
            freed.values.push(field.mul(value, scale));
        }
    }
    Some(freed)
}

/// Combines images by Chinese remaindering until `confirm` accepts the result, which is sought
/// among the polynomials with no larger Mahler measure and degrees than `like`. Gives up when an
/// image fails or the modulus is past their height.
pub(in crate::poly) fn reconstruct<T>(
    like: &Poly,
    fields: impl Iterator<Item = WordField>,
    mut image: impl FnMut(&WordField) -> Option<Poly>,
    mut confirm: impl FnMut(&Poly) -> Option<T>,
) -> Option<T> {
    /// Residues of too small a modulus are seldom all this many bits shorter than it.
    const SLACK: u64 = 6;
    let (mut lifted, mut modulus) = (Poly::zero(), Int::ONE);
    let bound = like.factor_height() + SLACK;
    for field in fields {
        let inverse = field.inv(field.int(&modulus));
        let step = |c: &Int| field.lift(field.mul(field.int(c), inverse)) * &modulus;
        lifted = (image(&field)? - &lifted).filter_coefficients(step) + lifted;
        modulus *= &field.modulus();
        if lifted.height() + SLACK <= modulus.bits()
            && let Some(result) = confirm(&lifted)
        {
            return Some(result);
        }
        if modulus.bits() > bound {
            break;
        }
    }
    None
}
