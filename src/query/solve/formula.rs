//! Finitely many solutions as formulas in the parameters.
//!
//! The lex basis of a prime ideal of dimension zero is triangular. It is solved from the last
//! unknown to the first, and each quadratic step brings a square root with its two signs.

use std::collections::BTreeSet;

use num_traits::Signed;

use super::linear::constant;
use super::{Kind, Value};
use crate::arith::Decimal;
use crate::forms::square_part;
use crate::groebner::Order;
use crate::poly::{Fraction, Poly, Var};
use crate::variety::{
    Branch, Class, Figure, Image, Imprecise, Symbols, factors, is_sum_of_squares, norms,
    substituted,
};

/// One solution so far.
#[derive(Clone, Default)]
pub(super) struct Path {
    /// Unknowns that are not listed stand for themselves.
    values: Vec<(Var, Fraction)>,
    /// The radicands, whose non-negative roots are the scratch variables.
    radicands: Vec<Poly>,
    /// The factors in front of those roots.
    multiples: Vec<Poly>,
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
                    (self.clone(), &factor * Poly::var(Class::Scratch.var(self.radicands.len())));
                path.multiples.push(factor);
                path.radicands.push(radicand);
                [-&root, root].map(|root| with(path.clone(), Fraction::new(root - b, a + a))).into()
            }
            [c, odd, b, other, a] if odd.is_zero() && other.is_zero() => {
                // The square comes first, and stands in for the unknown meanwhile.
                let squares =
                    self.extend(&(c + b * Poly::var(var) + a * Poly::var(var).pow(2)), var);
                let roots = |mut path: Self| {
                    let (_, square) = path.values.pop()?;
                    let equation =
                        square.denominator() * Poly::var(var).pow(2) - square.numerator();
                    Some(path.extend(&equation, var))
                };
                squares.into_iter().filter_map(roots).flatten().collect()
            }
            _ => {
                let mut path = self.clone();
                path.implicit.push((var, equation.primitive().1));
                vec![path]
            }
        }
    }

    fn known(&self, var: Var) -> Option<Fraction> {
        let (_, value) = self.values.iter().find(|(own, _)| *own == var)?;
        Some(self.simplify(value.clone()))
    }

    fn with_roots<'s>(&self, symbols: &Symbols<'s>) -> Symbols<'s> {
        let mut symbols = symbols.clone();
        for radicand in &self.radicands {
            symbols.scratch.push(symbols.root(radicand));
        }
        symbols
    }

    /// The radicands that are polynomials in the parameters, and may be negative.
    pub(super) fn outer_radicands(&self) -> impl Iterator<Item = Poly> {
        let is_outer = |poly: &&Poly| Class::of_poly(poly) == Class::Parameter;
        self.radicands.iter().filter(is_outer).filter(|poly| !is_sum_of_squares(poly)).cloned()
    }

    /// The absolute value of one target's formula, with bars around the factors that need them.
    pub(super) fn magnitude(&self, index: usize, symbols: &Symbols<'_>, digits: usize) -> Value {
        let Some(value) =
            self.known(Class::Target.var(index)).filter(|own| constant(own).is_none())
        else {
            return self.value(index, symbols, digits);
        };
        let mut symbols = self.with_roots(symbols);
        let [above, below] = [value.numerator(), value.denominator()].map(|part| {
            let (content, factors) = part.factor();
            let mut product = Poly::constant(content.to_bigint().abs().into());
            for (factor, times) in factors {
                let is_signed = factor.terms().any(|(monomial, coefficient)| {
                    let is_odd = |(var, k)| k % 2 == 1 && Class::of(var) != Class::Scratch;
                    coefficient.is_negative() || monomial.powers().any(is_odd)
                });
                let in_bars = is_signed && times % 2 == 1;
                product = product * factor.pow(times - u32::from(in_bars));
                if in_bars {
                    product = product * Poly::var(Class::Scratch.var(symbols.scratch.len()));
                    symbols.scratch.push(format!("|{}|", symbols.fraction(&factor.into())));
                }
            }
            product
        });
        let exact = symbols.fraction(&Fraction::new(above, below));
        Value { exact, decimal: None, kind: Kind::Number }
    }

    /// The formula for one target.
    pub(super) fn value(&self, index: usize, symbols: &Symbols<'_>, digits: usize) -> Value {
        let (var, symbols) = (Class::Target.var(index), self.with_roots(symbols));
        let known = self.known(var);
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
            let square = figure.polynomial(radicand);
            match if square.contains_zero() { square.abs() } else { square }.sqrt() {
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

/// The formulas for the values of one image.
pub(super) struct Formulas {
    /// One for each choice of signs.
    pub paths: Vec<Path>,
    /// Polynomials in the parameters that the formulas divide by.
    pub divisors: Vec<Poly>,
    /// The equation of each target, in the later ones.
    equations: Vec<(Var, Poly)>,
}

impl Formulas {
    pub(super) fn new(image: &Image<'_>) -> Self {
        let basis = image.ideal.basis_in(&Order::Lex);
        let elements = basis.polynomials();
        let first_target =
            |poly: &Poly| poly.vars().iter().copied().find(|&var| Class::of(var) == Class::Target);
        let equations = Vec::from_iter(image.ideal.ring().variables().iter().filter_map(|&var| {
            Some((var, elements.iter().find(|poly| first_target(poly) == Some(var))?.clone()))
        }));
        let paths = equations.iter().rev().fold(vec![Path::default()], |paths, (var, equation)| {
            paths.iter().flat_map(|path| path.extend(equation, *var)).collect()
        });
        Self { paths, divisors: basis.leading_coefficients(), equations }
    }

    /// The place of the path that gives the values in a figure.
    pub(super) fn fitting(&self, branch: &Branch, figure: &Figure) -> Result<usize, Imprecise> {
        self.paths.iter().position(|path| path.fits(branch, figure)).ok_or(Imprecise)
    }

    /// The polynomials in the parameters at whose zeros a value can pass from one path to another.
    pub(super) fn crossings(&self) -> BTreeSet<Poly> {
        let is_explicit = |var: Var| self.paths.iter().any(|path| path.known(var).is_some());
        let explicit = self.equations.iter().filter(|(var, _)| is_explicit(*var));
        let slopes = explicit.map(|(var, poly)| poly.derivative(*var));
        norms(slopes, self.equations.iter().map(|(var, poly)| (*var, poly)))
    }

    /// Those at whose zeros a formula is real whatever its radicand is.
    pub(super) fn ridges(&self) -> BTreeSet<Poly> {
        let roots = self.paths.iter().flat_map(|path| path.multiples.iter().zip(&path.radicands));
        let may_be_negative = |radicand: &Poly| {
            !is_sum_of_squares(radicand) || radicand.leading_coefficient().is_negative()
        };
        let multiples = roots.filter(|(_, radicand)| may_be_negative(radicand));
        factors(multiples.map(|(multiple, _)| multiple.clone()))
    }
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
