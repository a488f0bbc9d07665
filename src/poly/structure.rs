//! Taking a polynomial apart by a variable, and changing its variables.

use super::layout::{Layout, Vars};
use super::{Monomial, Poly, Var};
use crate::arith::Int;
use crate::budget;

impl Poly {
    /// The gcd of the coefficients, with the sign of the leading one.
    pub(crate) fn content(&self) -> Int {
        let mut content = Int::ZERO;
        for coefficient in &self.coefficients {
            budget::spend(2);
            content = content.gcd(coefficient);
            if content.is_one() {
                break;
            }
        }
        if self.leading_coefficient().is_negative() { -content } else { content }
    }

    /// The content and the primitive part, whose leading coefficient is positive. Zero gives two
    /// zeros.
    pub(crate) fn primitive(&self) -> (Int, Self) {
        let content = self.content();
        let part = if content.is_one() {
            self.clone()
        } else {
            self.map_coefficients(|c| c.div_exact(&content))
        };
        (content, part)
    }

    /// The coefficients of `var^0` up to `var^degree`. There is always at least one.
    pub(crate) fn coefficients(&self, var: Var) -> Vec<Self> {
        let count = self.degree(var) as usize + 1;
        budget::reserve(count * size_of::<Self>());
        budget::spend(count);
        let mut dense = vec![Self::zero(); count];
        for (exponent, coefficient) in self.sparse_coefficients(var) {
            dense[exponent as usize] = coefficient;
        }
        dense
    }

    /// The powers of `var` that occur, highest first, each with its coefficient.
    pub(crate) fn sparse_coefficients(&self, var: Var) -> Vec<(u32, Self)> {
        let Some(field) = self.layout.field(var) else {
            return if self.is_zero() { Vec::new() } else { vec![(0, self.clone())] };
        };
        budget::spend(3 * self.rows.len());
        let mut parts: Vec<(u32, Vec<u64>, Vec<Int>)> = Vec::new();
        for (row, coefficient) in self.term_rows().zip(&self.coefficients) {
            let exponent = field.get(row);
            let place =
                parts.binary_search_by(|part| exponent.cmp(&part.0)).unwrap_or_else(|place| {
                    parts.insert(place, (exponent, Vec::new(), Vec::new()));
                    place
                });
            let (_, rows, coefficients) = &mut parts[place];
            rows.extend(row.iter().copied());
            field.clear(&mut rows[coefficients.len() * row.len()..]);
            coefficients.push(coefficient.clone());
        }
        let build = |(exponent, rows, coefficients)| {
            (exponent, Self::from_sorted(self.layout.clone(), rows, coefficients))
        };
        parts.into_iter().map(build).collect()
    }

    /// The polynomial as one in the chosen variables: each of their monomials that occurs, in
    /// decreasing lex order, with its coefficient in the other variables.
    pub(crate) fn collect(&self, chosen: impl Fn(Var) -> bool) -> Vec<(Vec<(Var, u32)>, Self)> {
        budget::spend(4 * self.rows.len());
        let words = self.layout.words();
        let mut keep = vec![u64::MAX; words];
        let places = self.vars().iter().zip(self.layout.fields());
        places.filter(|(var, _)| chosen(**var)).for_each(|(_, field)| field.clear(&mut keep));
        let part = |mask: u64| -> Vec<u64> {
            let masks = keep.iter().map(|keep| keep ^ mask).cycle();
            self.term_rows().flatten().zip(masks).map(|(word, mask)| word & mask).collect()
        };
        let (outer, inner) = (part(u64::MAX), part(0));
        let mut order: Vec<_> = outer.chunks_exact(words).zip(0..).collect();
        order.sort_by(|a, b| b.0.cmp(a.0));
        let group = |like: &[(&[u64], usize)]| {
            let rows: Vec<_> =
                like.iter().flat_map(|term| &inner[term.1 * words..][..words]).copied().collect();
            let coefficient = if like.len() == 1 && rows.iter().all(|&word| word == 0) {
                Self::constant(self.coefficients[like[0].1].clone())
            } else {
                let coefficients = like.iter().map(|term| self.coefficients[term.1].clone());
                Self::from_sorted(self.layout.clone(), rows, coefficients.collect())
            };
            (Monomial { layout: &self.layout, row: like[0].0 }.powers().collect(), coefficient)
        };
        order.chunk_by(|a, b| a.0 == b.0).map(group).collect()
    }

    /// The coefficient of one power of `var`.
    pub(crate) fn coefficient(&self, var: Var, exponent: u32) -> Self {
        self.map_powers(var, |found, c| (found == exponent).then(|| (0, c.clone())))
    }

    pub(crate) fn derivative(&self, var: Var) -> Self {
        self.map_powers(var, |exponent, c| {
            Some((exponent.checked_sub(1)?, c * Int::from(i64::from(exponent))))
        })
    }

    /// Puts a polynomial in place of a variable, by Horner's rule.
    pub(crate) fn substitute(&self, var: Var, value: &Self) -> Self {
        let mut parts = self.sparse_coefficients(var).into_iter();
        let (mut above, mut result) = parts.next().unwrap_or_default();
        for (exponent, coefficient) in parts {
            result = result * value.pow(above - exponent) + coefficient;
            above = exponent;
        }
        if above == 0 { result } else { result * value.pow(above) }
    }

    /// The value at `var` = `above`/`below`, times `below` to the degree in `var`.
    pub(crate) fn cleared(&self, var: Var, above: &Self, below: &Self) -> Self {
        let (mut sum, mut scale) = (Self::zero(), Self::one());
        for (place, coefficient) in self.coefficients(var).iter().rev().enumerate() {
            if place > 0 {
                scale = scale * below;
            }
            sum = sum * above + coefficient * &scale;
        }
        sum
    }

    /// Renames the variables. Two may get the same name.
    pub(crate) fn rename(&self, rename: impl Fn(Var) -> Var) -> Self {
        let vars: Vars = self.vars().iter().map(|&var| rename(var)).collect();
        if vars.is_sorted_by(|a, b| a < b) {
            let mut renamed = self.clone();
            renamed.layout.vars = vars;
            return renamed;
        }
        let renamed = |monomial: Monomial| vars.iter().copied().zip(monomial.exponents()).collect();
        Self::from_terms(self.terms().map(|(monomial, c)| (renamed(monomial), c.clone())))
    }

    /// Drops terms or lowers their power of `var`, in a way that keeps their order.
    fn map_powers(&self, var: Var, map: impl Fn(u32, &Int) -> Option<(u32, Int)>) -> Self {
        budget::spend(16 + self.rows.len());
        let field = self.layout.field(var);
        let (mut rows, mut coefficients) = (Vec::new(), Vec::new());
        for (row, c) in self.term_rows().zip(&self.coefficients) {
            if let Some((exponent, c)) = map(field.map_or(0, |field| field.get(row)), c) {
                let start = rows.len();
                rows.extend(row.iter().copied());
                if let Some(field) = field {
                    field.clear(&mut rows[start..]);
                    field.put(&mut rows[start..], exponent);
                }
                coefficients.push(c);
            }
        }
        Self::from_sorted(Layout::clone(&self.layout), rows, coefficients)
    }
}
