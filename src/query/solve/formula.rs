//! Finitely many solutions as formulas in the parameters.
//!
//! The lex basis of a prime ideal of dimension zero is triangular. It is solved from the last
//! unknown to the first, and each quadratic step brings a square root with its two signs.

use num_traits::Signed;

use super::linear::constant;
use super::surd::square_part;
use super::{Kind, Row, Value};
use crate::arith::Decimal;
use crate::compile::Signs;
use crate::groebner::Order;
use crate::poly::{Fraction, Poly, Var};
use crate::query::quantities::Column;
use crate::query::variety::{Branch, Class, Figure, Image, Symbols, substituted};

/// One solution so far.
#[derive(Clone, Default)]
pub(super) struct Path {
    /// Unknowns that are not listed stand for themselves.
    values: Vec<(Var, Fraction)>,
    /// The radicands, whose non-negative roots are the scratch variables.
    radicands: Vec<Poly>,
    /// Unknowns that are any root of a polynomial.
    implicit: Vec<(Var, Poly)>,
}

impl Path {
    /// Puts in the known values, and replaces the squares of roots.
    fn simplify(&self, fraction: Fraction) -> Fraction {
        let known = self
            .values
            .iter()
            .fold(fraction, |fraction, (var, value)| substituted(&fraction, *var, value));
        let above = reduced(known.numerator().clone(), &self.radicands);
        Fraction::new(above, known.denominator().clone())
    }

    fn extend(&self, equation: &Poly, var: Var) -> Vec<Self> {
        let equation = self.simplify(equation.clone().into()).numerator().clone();
        let with = |mut path: Self, value: Fraction| {
            path.values.push((var, value));
            path
        };
        match &equation.coefficients(var)[..] {
            [c, b] => vec![with(self.clone(), Fraction::new(-c, b.clone()))],
            [c, b, a] => {
                let discriminant = self.simplify((b * b - (a * c).scale(&4.into())).into());
                let (factor, radicand) = split_square(discriminant.numerator());
                let (mut path, root) =
                    (self.clone(), factor * Poly::var(Class::Scratch.var(self.radicands.len())));
                path.radicands.push(radicand);
                [-&root, root].map(|root| with(path.clone(), Fraction::new(root - b, a + a))).into()
            }
            _ => {
                let mut path = self.clone();
                path.implicit.push((var, equation.primitive().1));
                vec![path]
            }
        }
    }

    /// The formula for one target.
    pub(super) fn value(&self, index: usize, symbols: &Symbols<'_>, digits: usize) -> Value {
        let (var, mut symbols) = (Class::Target.var(index), symbols.clone());
        for radicand in &self.radicands {
            symbols.scratch.push(symbols.root(radicand));
        }
        let known = self
            .values
            .iter()
            .find(|(own, _)| *own == var)
            .map(|(_, value)| self.simplify(value.clone()));
        let exact = match (&known, self.implicit.iter().find(|(own, _)| *own == var)) {
            (Some(value), _) => symbols.fraction(value),
            (None, implicit) => format!(
                "root of {}",
                implicit.map(|(_, poly)| symbols.equation(poly)).unwrap_or_default()
            ),
        };
        Value {
            exact,
            decimal: known.as_ref().and_then(constant).map(|value| Decimal::round(&value, digits)),
            kind: Kind::Number,
        }
    }

    /// Whether the formulas may give the targets' values in this figure.
    pub(super) fn fits(&self, branch: &Branch, figure: &Figure) -> bool {
        let Ok(mut figure) = branch.with_targets(figure) else {
            return true;
        };
        for (index, radicand) in self.radicands.iter().enumerate() {
            match figure.polynomial(radicand).sqrt() {
                Some(root) => figure.at.insert(Class::Scratch.var(index), root),
                None => return false,
            };
        }
        self.values.iter().all(|(var, value)| {
            figure.value(value).is_ok_and(|value| value.overlaps(&figure.at[var]))
        })
    }
}

/// Replaces the squares of the scratch variables, which are the roots of `radicands`.
pub(crate) fn reduced(poly: Poly, radicands: &[Poly]) -> Poly {
    radicands.iter().enumerate().rev().fold(poly, |poly, (index, radicand)| {
        let root = Class::Scratch.var(index);
        let powers = poly.sparse_coefficients(root).into_iter();
        powers.map(|(k, c)| c * radicand.pow(k / 2) * Poly::monomial([(root, k % 2)])).sum()
    })
}

/// Writes a polynomial as the square of the first times the second.
pub(crate) fn split_square(poly: &Poly) -> (Poly, Poly) {
    let (content, factors) = poly.squarefree();
    let (root, rest) = square_part(&content.to_bigint().abs());
    let rest = if content.is_negative() { -rest } else { rest };
    let start = (Poly::constant(root.into()), Poly::constant(rest.into()));
    factors.iter().fold(start, |(root, rest), (factor, k)| {
        (root * factor.pow(k / 2), rest * factor.pow(k % 2))
    })
}

pub(super) struct Formulas {
    pub rows: Vec<Row>,
    /// Polynomials in the parameters that the formulas divide by.
    pub divisors: Vec<Poly>,
    /// A choice of signs was dropped because no sampled figure has it.
    pub is_sampled: bool,
}

/// Every choice of signs, and the polynomials in the parameters that the formulas divide by.
pub(super) fn paths(image: &Image<'_>) -> (Vec<Path>, Vec<Poly>) {
    let basis = image.ideal.basis_in(&Order::Lex);
    let (elements, variables) = (basis.polynomials(), image.ideal.ring().variables());
    let mut paths = vec![Path::default()];
    for &var in variables.iter().rev() {
        let first_target =
            |poly: &Poly| poly.vars().iter().copied().find(|&var| Class::of(var) == Class::Target);
        if let Some(equation) = elements.iter().find(|poly| first_target(poly) == Some(var)) {
            paths = paths.iter().flat_map(|path| path.extend(equation, var)).collect();
        }
    }
    (paths, basis.leading_coefficients())
}

/// If `selective`, only the formulas that some figure bears out are given.
pub(super) fn formulas(
    image: &Image<'_>,
    columns: &[Column],
    symbols: &Symbols<'_>,
    selective: bool,
    digits: usize,
) -> Formulas {
    let (paths, divisors) = paths(image);
    let (mut rows, mut is_sampled) = (Vec::new(), false);
    for path in &paths {
        let bears_out = |branch: &&&Branch| {
            !selective || branch.figures.iter().any(|figure| path.fits(branch, figure))
        };
        let witnesses: Vec<&Branch> = image.branches.iter().filter(bears_out).copied().collect();
        if witnesses.is_empty() {
            // The negative root of a length needs no evidence.
            let is_negative = |(var, value): &(Var, Fraction)| {
                let signs = [value.numerator(), value.denominator()].map(|part| {
                    let is_monomial = part.len() == 1
                        && part
                            .degrees()
                            .all(|(var, k)| k % 2 == 0 || Class::of(var) == Class::Scratch);
                    if is_monomial { part.leading_coefficient().signum() } else { 0 }
                });
                signs[0] * signs[1] < 0
                    && symbols.setting.terms.is_nonnegative(columns[Class::index(*var)].term)
            };
            is_sampled |= !path.values.iter().any(is_negative);
            continue;
        }
        rows.push(row(path, &witnesses, columns, symbols, digits));
    }
    Formulas { rows, divisors, is_sampled }
}

fn row(
    path: &Path,
    witnesses: &[&Branch],
    columns: &[Column],
    symbols: &Symbols<'_>,
    digits: usize,
) -> Row {
    // The cosine of an angle is no number of degrees.
    let value = |(index, column): (usize, &Column)| {
        let value = path.value(index, symbols, digits);
        Value { decimal: value.decimal.filter(|_| column.angle.is_none()), ..value }
    };
    // What every branch with these values requires of the parameters.
    let each: Vec<Vec<(Poly, Signs)>> =
        witnesses.iter().map(|branch| branch.inequalities().0).collect();
    let required =
        each[0].iter().filter(|&inequality| each.iter().all(|own| own.contains(inequality)));
    let mut when: Vec<String> =
        required.map(|(poly, signs)| symbols.comparison(poly, *signs)).collect();
    when.dedup();
    Row { values: columns.iter().enumerate().map(value).collect(), when }
}

/// The non-negative square root of a function of the parameters.
pub(crate) fn square_root(square: &Fraction, symbols: &Symbols<'_>) -> String {
    let (above, radicand) = split_square(&(square.numerator() * square.denominator()));
    let (mut symbols, mut factor) =
        (symbols.clone(), Fraction::new(above, square.denominator().clone()));
    let is_signed = constant(&factor).is_none();
    if !radicand.is_one() {
        factor = &factor * &Poly::var(Class::Scratch.var(symbols.scratch.len())).into();
        symbols.scratch.push(symbols.root(&radicand));
    }
    let text = symbols.fraction(&factor);
    if is_signed { format!("|{text}|") } else { text }
}
