//! Sums and differences, by merging sorted terms.

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, Neg, Sub};

use super::Poly;
use super::layout::{Key, Layout, with_key};
use crate::arith::Int;
use crate::budget;

impl Add for &Poly {
    type Output = Poly;

    fn add(self, other: &Poly) -> Poly {
        if self.is_zero() { other.clone() } else { combine(self, other, Int::clone, |a, b| a + b) }
    }
}

impl Sub for &Poly {
    type Output = Poly;

    fn sub(self, other: &Poly) -> Poly {
        combine(self, other, |b| -b, |a, b| a - b)
    }
}

impl Neg for &Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        self.map_coefficients(|c| -c)
    }
}

impl Neg for Poly {
    type Output = Poly;

    fn neg(mut self) -> Poly {
        budget::spend(self.len());
        for coefficient in &mut self.coefficients {
            *coefficient = -std::mem::take(coefficient);
        }
        self
    }
}

/// Adds in a balanced tree, so that many short summands cost no more than sorting them.
impl Sum for Poly {
    fn sum<I: Iterator<Item = Poly>>(summands: I) -> Poly {
        let mut partial: Vec<Poly> = Vec::new();
        for mut summand in summands {
            while let Some(earlier) = partial.pop_if(|top| top.len() <= 2 * summand.len()) {
                summand = earlier + summand;
            }
            partial.push(summand);
        }
        partial.into_iter().rev().reduce(|a, b| a + b).unwrap_or_default()
    }
}

/// Merges two polynomials: `alone` maps a coefficient of `b` with no partner, `both` a pair.
fn combine(
    a: &Poly,
    b: &Poly,
    alone: impl Fn(&Int) -> Int,
    both: impl Fn(&Int, &Int) -> Int,
) -> Poly {
    if b.is_zero() {
        return a.clone();
    }
    let layout = if a.layout == b.layout {
        a.layout.clone()
    } else {
        let (vars, degrees) = a.joint_degrees(b, u32::max);
        Layout::new(vars, degrees.into_iter().max().unwrap_or(0).into())
    };
    let (words, most) = (layout.words(), a.len() + b.len());
    budget::spend(16 + most * words);
    budget::reserve(most * (words * 8 + size_of::<Int>()));
    let (left, right) = (a.rows_in(&layout), b.rows_in(&layout));
    let mut rows = Vec::with_capacity((most + 1) * words);
    let mut coefficients = Vec::with_capacity(most);
    let (mut i, mut j) = (0, 0);
    with_key!(layout, K => while i < a.len() && j < b.len() {
        let (x, y) = (K::load(&left[i * words..][..words]), K::load(&right[j * words..][..words]));
        let order = x.cmp(&y);
        let (key, coefficient) = match order {
            Ordering::Greater => (x, a.coefficients[i].clone()),
            Ordering::Less => (y, alone(&b.coefficients[j])),
            Ordering::Equal => (x, both(&a.coefficients[i], &b.coefficients[j])),
        };
        i += usize::from(order.is_ge());
        j += usize::from(order.is_le());
        if !coefficient.is_zero() {
            key.store(&mut rows);
            coefficients.push(coefficient);
        }
    });
    rows.extend_from_slice(&left[i * words..]);
    coefficients.extend_from_slice(&a.coefficients[i..]);
    rows.extend_from_slice(&right[j * words..]);
    coefficients.extend(b.coefficients[j..].iter().map(alone));
    Poly::from_sorted(layout, rows, coefficients)
}
