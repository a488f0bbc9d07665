//! A basis as text, with the terms of each element in the basis's order.
//!
//! A large basis takes far more room as text than as numbers, so elements are written on demand.

use std::fmt::Write;

use super::monomials::{Mono, Monomials};
use super::polynomial::System;
use crate::arith::Int;

pub(crate) struct Listing {
    len: usize,
    element: Box<dyn Fn(usize) -> String + Send + Sync>,
}

impl Listing {
    pub(super) fn new<V: Send + Sync + 'static>(
        basis: System<V>,
        names: &[String],
        integer: fn(&V) -> Int,
    ) -> Self {
        let System { table, polynomials } = basis;
        let mut texts = vec![None; table.len()];
        for &mono in polynomials.iter().flat_map(|p| &p.monomials) {
            texts[mono.index()].get_or_insert_with(|| monomial(&table, mono, names));
        }
        let len = polynomials.len();
        let element = move |index: usize| {
            let mut text = String::new();
            for (mono, value) in polynomials[index].terms() {
                push_term(
                    &mut text,
                    integer(value),
                    texts[mono.index()].as_deref().unwrap_or_default(),
                );
            }
            text
        };
        Self { len, element: Box::new(element) }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn element(&self, index: usize) -> String {
        (self.element)(index)
    }
}

fn monomial(table: &Monomials, mono: Mono, names: &[String]) -> String {
    let powers = names.iter().zip(table.exponents(mono)).filter(|power| *power.1 > 0);
    let text = |(name, &exponent): (&String, _)| {
        if exponent == 1 { name.clone() } else { format!("{name}^{exponent}") }
    };
    powers.map(text).collect::<Vec<_>>().join("*")
}

/// Appends a term. The first has a positive coefficient.
fn push_term(text: &mut String, coefficient: Int, monomial: &str) {
    if !text.is_empty() {
        text.push_str(if coefficient.is_negative() { " - " } else { " + " });
    }
    let magnitude = if coefficient.is_negative() { -coefficient } else { coefficient };
    if monomial.is_empty() || !magnitude.is_one() {
        // Writing to a string cannot fail.
        let _ = write!(text, "{magnitude}");
        text.push_str(if monomial.is_empty() { "" } else { "*" });
    }
    text.push_str(monomial);
}
