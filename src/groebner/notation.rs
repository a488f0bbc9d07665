//! Polynomials as a reader expects them: terms in the order in use, each unknown's monomial once,
//! and parameters in the coefficients, as in `(m - 2)*x^2 - 1/2*y`.

use crate::groebner::Order;
use crate::poly::{Fraction, Poly, Var};
use crate::sorting::Sorting;

#[derive(Clone, Copy)]
pub(crate) struct Notation<'a> {
    /// Largest first.
    pub unknowns: &'a [Var],
    pub order: &'a Order,
    pub names: &'a dyn Fn(Var) -> String,
}

impl Notation<'_> {
    pub(crate) fn polynomial(&self, poly: &Poly) -> String {
        self.over(poly, &Poly::one())
    }

    pub(crate) fn fraction(&self, fraction: &Fraction) -> String {
        let (above, below) = (fraction.numerator(), fraction.denominator());
        if below.vars().iter().any(|var| self.unknowns.contains(var)) {
            fraction.display(self.names)
        } else {
            self.over(above, below)
        }
    }

    /// Whether the polynomial is written with a minus sign in front.
    pub(crate) fn is_negative(&self, poly: &Poly) -> bool {
        self.terms(poly)
            .first()
            .is_some_and(|(_, coefficient)| coefficient.leading_coefficient().is_negative())
    }

    /// The polynomial or its negative, whichever is written without a sign.
    pub(crate) fn positive(&self, poly: Poly) -> Poly {
        if self.is_negative(&poly) { -poly } else { poly }
    }

    /// The exponents of the unknowns that occur, with their coefficient, largest first.
    fn terms(&self, poly: &Poly) -> Vec<(Vec<(Var, u32)>, Poly)> {
        let occurring: Vec<_> = self.unknowns.iter().filter(|&&var| poly.contains(var)).collect();
        let dense = |term: (Vec<(Var, u32)>, Poly)| {
            let exponent = |var: &&Var| {
                term.0.iter().find(|power| power.0 == **var).map_or(0, |power| power.1)
            };
            (occurring.iter().map(exponent).collect::<Vec<_>>(), term)
        };
        let mut terms: Vec<_> =
            poly.collect(|var| occurring.contains(&&var)).into_iter().map(dense).collect();
        terms.order_by(|a, b| self.order.rank(&b.0, &a.0));
        terms.into_iter().map(|(_, term)| term).collect()
    }

    fn over(&self, numerator: &Poly, denominator: &Poly) -> String {
        let mut text = String::new();
        for (powers, coefficient) in self.terms(numerator) {
            let coefficient = Fraction::new(coefficient, denominator.clone());
            let is_sum = coefficient.denominator().is_one() && coefficient.numerator().len() > 1;
            let negative = coefficient.numerator().leading_coefficient().is_negative();
            // The last coefficient needs no brackets, so its sign stays with its first term.
            let magnitude =
                if negative && !(is_sum && powers.is_empty()) { -coefficient } else { coefficient };
            let written = magnitude.display(self.names);
            let written = written.strip_prefix('-').unwrap_or(&written);
            text += match (text.is_empty(), negative) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += &match Poly::monomial(powers).display(self.names) {
                monomial if monomial == "1" => written.to_owned(),
                monomial if written == "1" => monomial,
                monomial if is_sum => format!("({written})*{monomial}"),
                monomial => format!("{written}*{monomial}"),
            };
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }
}
