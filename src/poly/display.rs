//! Polynomials as text, in the syntax of the language.

use std::fmt::{self, Write};

use super::{Monomial, Poly, Var};
use crate::arith::Int;

impl Poly {
    /// Like `x^2 - 4*x*y + 1`, with the terms in lex order.
    pub(crate) fn display(&self, names: &dyn Fn(Var) -> String) -> String {
        self.display_terms(self.terms(), names)
    }

    /// Writes terms of this polynomial in the order given.
    pub(crate) fn display_terms<'a>(
        &'a self,
        terms: impl IntoIterator<Item = (Monomial<'a>, &'a Int)>,
        names: &dyn Fn(Var) -> String,
    ) -> String {
        let names: Vec<String> = self.vars().iter().map(|&var| names(var)).collect();
        let mut text = String::new();
        for (monomial, coefficient) in terms {
            text += match (text.is_empty(), coefficient.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let magnitude = coefficient.abs();
            let mut separator = "";
            // Writing to a string cannot fail.
            if !magnitude.is_one() || monomial.total_degree() == 0 {
                let _ = write!(text, "{magnitude}");
                separator = "*";
            }
            for (name, exponent) in names.iter().zip(monomial.exponents()) {
                let _ = match exponent {
                    0 => continue,
                    1 => write!(text, "{separator}{name}"),
                    _ => write!(text, "{separator}{name}^{exponent}"),
                };
                separator = "*";
            }
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.display(&|var| format!("x{}", var.0)))
    }
}
