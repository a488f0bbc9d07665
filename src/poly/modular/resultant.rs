//! Resultants of dense polynomials in few variables, from their values on a grid modulo primes
//! (Collins, "The calculation of multivariate polynomial resultants", 1971).
//!
//! Degrees and coefficients are bounded beforehand, so the result is certain.

use super::{Residue, WordField};
use crate::arith::Int;
use crate::budget;
use crate::poly::{Poly, Var};

/// The most points of the grid.
const LARGEST_GRID: usize = 1 << 18;

/// The coefficients of a polynomial in a box of exponents. The last variable changes fastest.
struct Table {
    sizes: Vec<usize>,
    /// Each term's place in the box.
    terms: Vec<(usize, Int)>,
}

impl Table {
    fn new(poly: &Poly, vars: &[Var]) -> Self {
        let sizes = Vec::from_iter(vars.iter().map(|&var| poly.degree(var) as usize + 1));
        let terms = poly.terms().map(|(monomial, coefficient)| {
            let exponents = vars.iter().zip(&sizes).map(|(&v, n)| (monomial.degree(v) as usize, n));
            (exponents.fold(0, |place, (k, size)| place * size + k), coefficient.clone())
        });
        Self { terms: terms.collect(), sizes }
    }

    fn image(&self, field: &WordField) -> Vec<Residue> {
        let mut image = vec![Residue::ZERO; self.sizes.iter().product()];
        self.terms.iter().for_each(|(place, c)| image[*place] = field.int(c));
        image
    }
}

/// The resultant in `var`, unless the grid would be too large.
pub(in crate::poly) fn resultant(a: &Poly, b: &Poly, var: Var) -> Option<Poly> {
    let (m, n) = (u64::from(a.degree(var)), u64::from(b.degree(var)));
    let mut vars = [a.vars(), b.vars()].concat();
    vars.retain(|&other| other != var);
    vars.sort_unstable();
    vars.dedup();
    let bound = |of_a: u32, of_b: u32| n * u64::from(of_a) + m * u64::from(of_b);
    let bezout = bound(a.total_degree(), b.total_degree()) - m * n;
    let grid = vars.iter().map(|&v| bound(a.degree(v), b.degree(v)).min(bezout) as usize + 1);
    let grid: Vec<usize> = grid.collect();
    let points = grid.iter().try_fold(1usize, |points, &size| points.checked_mul(size))?;
    (points <= LARGEST_GRID).then_some(())?;

    // No coefficient exceeds the product of the sums of each row's coefficients.
    let length = |poly: &Poly| poly.height() + u64::from(poly.len().ilog2()) + 1;
    let bits = n * length(a) + m * length(b) + 2;
    budget::reserve(points * (bits as usize / 8 + 32));
    let all = [&vars[..], &[var]].concat();
    let tables = [a, b].map(|poly| Table::new(poly, &all));
    let (mut coefficients, mut modulus) = (vec![Int::ZERO; points], Int::ONE);
    for field in WordField::large() {
        if modulus.bits() > bits {
            break;
        }
        let [a, b] = tables.each_ref().map(|table| table.image(&field));
        let image = field.resultant_on([&a, &b], tables.each_ref().map(|t| &t.sizes[..]), &grid);
        let inverse = field.inv(field.int(&modulus));
        budget::spend(points * (4 + modulus.bits() as usize / 128));
        for (known, residue) in coefficients.iter_mut().zip(image) {
            let step = field.mul(field.sub(residue, field.int(known)), inverse);
            if !step.is_zero() {
                *known += &(&modulus * &field.lift(step).symmetric_residue(&field.modulus()));
            }
        }
        modulus = modulus * field.modulus();
    }
    let terms = coefficients.into_iter().enumerate().filter(|(_, c)| !c.is_zero());
    Some(Poly::from_terms(terms.map(|(mut place, coefficient)| {
        let powers = vars.iter().zip(&grid).rev().map(|(&var, size)| {
            let exponent = place % size;
            place /= size;
            (var, exponent as u32)
        });
        (powers.collect(), coefficient.symmetric_residue(&modulus))
    })))
}

impl WordField {
    /// The resultant in the last variable, as a box of coefficients in the others.
    fn resultant_on(
        &self,
        boxes: [&[Residue]; 2],
        sizes: [&[usize]; 2],
        grid: &[usize],
    ) -> Vec<Residue> {
        let Some((&count, rest)) = grid.split_first() else {
            let [above, below] = self.sylvester(boxes.map(<[Residue]>::to_vec));
            return vec![self.mul(above, self.inv(below))];
        };
        let values = (0..count as u64).map(|node| {
            let [a, b] = [0, 1].map(|side| {
                let mut layers = boxes[side].chunks(boxes[side].len() / sizes[side][0]);
                let mut sum = layers.next().unwrap_or_default().to_vec();
                for (layer, power) in layers.zip(self.powers(self.word(node)).skip(1)) {
                    self.add_multiple(&mut sum, power, layer);
                }
                sum
            });
            self.resultant_on([&a, &b], sizes.map(|own| &own[1..]), rest)
        });
        self.through_whole_nodes(values.collect::<Vec<_>>().concat(), count)
    }

    /// The coefficients of the polynomial whose values at 0, 1, 2, … are these `count` rows.
    fn through_whole_nodes(&self, mut rows: Vec<Residue>, count: usize) -> Vec<Residue> {
        let width = rows.len() / count;
        budget::spend(count * rows.len() / 4);
        // Newton's forward differences, each over its factorial.
        for order in 1..count {
            for place in (order * width..rows.len()).rev() {
                rows[place] = self.sub(rows[place], rows[place - width]);
            }
        }
        let mut scale =
            self.inv((1..count as u64).fold(self.one, |f, k| self.mul(f, self.word(k))));
        for (order, row) in rows.chunks_mut(width).enumerate().rev() {
            row.iter_mut().for_each(|entry| *entry = self.mul(*entry, scale));
            scale = self.mul(scale, self.word(order as u64));
        }
        for node in (1..count.saturating_sub(1)).rev() {
            let minus = self.neg(self.word(node as u64));
            for place in node * width..rows.len() - width {
                rows[place] = self.mul_add(rows[place + width], minus, rows[place]);
            }
        }
        rows
    }

    /// Sylvester's determinant as a fraction. Leading coefficients may be zero.
    fn sylvester(&self, [mut a, mut b]: [Vec<Residue>; 2]) -> [Residue; 2] {
        let (mut above, mut below) = (self.one, self.one);
        loop {
            let (m, n) = (a.len() - 1, b.len() - 1);
            if n == 0 {
                return [self.mul(above, self.pow(b[0], m as u64)), below];
            } else if m < n {
                std::mem::swap(&mut a, &mut b);
                above = if m * n % 2 == 1 { self.neg(above) } else { above };
            } else if b[n].is_zero() {
                above = self.mul(above, a[m]);
                b.pop();
            } else {
                let top = a.pop().unwrap_or_default();
                a = self.scaled(a, b[n]);
                self.add_multiple(&mut a[m - n..], self.neg(top), &b[..n]);
                above = if n % 2 == 1 { self.neg(above) } else { above };
                below = self.mul(below, self.pow(b[n], n as u64 - 1));
            }
        }
    }
}
