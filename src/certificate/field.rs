//! A tower of roots over the rational functions, and polynomials over it in unknowns.
//!
//! Each root satisfies a monic equation over the earlier ones. The tower need not be a field: an
//! element is an identity if its normal form is zero, and is never zero if its norm is not.
//! Invariant: a series has a non-zero last coefficient, a degree of at least one, coefficients in
//! earlier symbols only and, in a root, a degree below that of its equation.

use std::rc::Rc;

use num_rational::BigRational;
use serde::{Deserialize, Serialize};

use super::format::{Number, Polynomial};
use super::product::{Factors, Powers, Product};
use super::rejection::Rejection;
use crate::arith::Int;
use crate::poly::{Poly, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Symbol {
    Root(usize),
    Unknown(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Element {
    Base(Product),
    Series(Symbol, Rc<[Element]>),
}

impl Element {
    pub(crate) fn fraction(numerator: Int, denominator: Int) -> Self {
        Self::Base(Product::new(numerator, denominator, Powers::new()))
    }

    pub(crate) fn rational(value: &BigRational) -> Self {
        Self::fraction(value.numer().clone().into(), value.denom().clone().into())
    }

    pub(crate) fn integer(value: i64) -> Self {
        Self::fraction(value.into(), 1.into())
    }

    pub(crate) fn symbol(symbol: Symbol) -> Self {
        Self::series(symbol, vec![Self::integer(0), Self::integer(1)])
    }

    /// The coefficients must be in earlier symbols.
    pub(crate) fn series(symbol: Symbol, mut coefficients: Vec<Self>) -> Self {
        while coefficients.last().is_some_and(Self::is_zero) {
            coefficients.pop();
        }
        match coefficients.len() {
            0 | 1 => coefficients.pop().unwrap_or(Self::integer(0)),
            _ => Self::Series(symbol, coefficients.into()),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Self::Base(product) if product.numerator.is_zero())
    }

    pub(crate) fn top(&self) -> Option<Symbol> {
        match self {
            Self::Base(_) => None,
            Self::Series(symbol, _) => Some(*symbol),
        }
    }

    pub(crate) fn is_known(&self) -> bool {
        self.top() < Some(Symbol::Unknown(0))
    }

    pub(crate) fn contains(&self, symbol: Symbol) -> bool {
        matches!(self, Self::Series(top, parts) if *top == symbol || *top > symbol && parts.iter().any(|p| p.contains(symbol)))
    }

    /// Its coefficients as a polynomial in `symbol`, the constant first.
    pub(crate) fn coefficients(&self, symbol: Symbol) -> Vec<Self> {
        match self {
            Self::Series(top, parts) if *top == symbol => parts.to_vec(),
            Self::Series(top, parts) if *top > symbol => {
                let rows: Vec<Vec<Self>> =
                    parts.iter().map(|part| part.coefficients(symbol)).collect();
                let column = |k| {
                    rows.iter().map(|row| row.get(k).cloned().unwrap_or(Self::integer(0))).collect()
                };
                (0..rows.iter().map(Vec::len).max().unwrap_or(0))
                    .map(|k| Self::series(*top, column(k)))
                    .collect()
            }
            _ => vec![self.clone()],
        }
    }

    /// The last coefficient of the last coefficient, and so on.
    pub(crate) fn leading(&self) -> &Product {
        match self {
            Self::Base(product) => product,
            Self::Series(_, parts) => parts[parts.len() - 1].leading(),
        }
    }

    pub(crate) fn map(&self, change: &impl Fn(&Product) -> Product) -> Self {
        match self {
            Self::Base(product) => Self::Base(change(product)),
            Self::Series(symbol, parts) => {
                Self::series(*symbol, parts.iter().map(|part| part.map(change)).collect())
            }
        }
    }

    pub(crate) fn negated(&self) -> Self {
        self.map(&|product| Product { numerator: -&product.numerator, ..product.clone() })
    }
}

#[derive(Clone)]
pub(crate) struct Field {
    pub factors: Factors,
    /// For each root r of degree d, the coefficients of r^d in lower powers.
    relations: Vec<Rc<[Element]>>,
    parameters: u32,
}

impl Field {
    pub(crate) fn new(factors: Factors) -> Self {
        Self { factors, relations: Vec::new(), parameters: 0 }
    }

    pub(crate) fn relations(&self) -> &[Rc<[Element]>] {
        &self.relations
    }

    /// The square of a root whose equation is r² = v.
    pub(crate) fn radicand(&self, symbol: Symbol) -> Option<&Element> {
        let Symbol::Root(index) = symbol else {
            return None;
        };
        match &self.relations[index][..] {
            [square, linear] if linear.is_zero() => Some(square),
            _ => None,
        }
    }

    pub(crate) fn parameters(&self) -> u32 {
        self.parameters
    }

    pub(super) fn new_parameter(&mut self) -> Element {
        self.parameters += 1;
        Element::Base(self.factors.polynomial(&Poly::var(Var(self.parameters - 1))))
    }

    /// A new root of a polynomial of degree at least two, whose first and last coefficients are units.
    pub(crate) fn adjoin(&mut self, coefficients: &[Element]) -> Result<Element, Rejection> {
        let [lower @ .., leading] = coefficients else {
            return Err(Rejection::Rule("solve"));
        };
        Rejection::Rule("solve")
            .unless(lower.len() > 1 && coefficients.iter().all(Element::is_known))?;
        Rejection::NotInvertible.unless(self.is_unit(&lower[0]))?;
        let scale = self.inverse(leading)?.negated();
        self.relations.push(lower.iter().map(|c| self.mul(c, &scale)).collect());
        Ok(Element::symbol(Symbol::Root(self.relations.len() - 1)))
    }

    pub(crate) fn add(&self, a: &Element, b: &Element) -> Element {
        match (a, b) {
            (Element::Base(a), Element::Base(b)) => Element::Base(self.factors.add(a, b)),
            (Element::Series(symbol, parts), _) if a.top() >= b.top() => {
                let (mut sum, others) = (parts.to_vec(), b.coefficients(*symbol));
                sum.resize(sum.len().max(others.len()), Element::integer(0));
                sum.iter_mut().zip(&others).for_each(|(part, other)| *part = self.add(part, other));
                Element::series(*symbol, sum)
            }
            _ => self.add(b, a),
        }
    }

    pub(crate) fn sub(&self, a: &Element, b: &Element) -> Element {
        self.add(a, &b.negated())
    }

    pub(crate) fn mul(&self, a: &Element, b: &Element) -> Element {
        match (a, b) {
            (_, Element::Base(b)) => a.map(&|a| a.times(b)),
            (Element::Series(symbol, parts), _) if a.top() >= b.top() => {
                let others = b.coefficients(*symbol);
                let mut product = vec![Element::integer(0); parts.len() + others.len() - 1];
                for (i, part) in parts.iter().enumerate() {
                    self.add_multiple(&mut product[i..], part, &others);
                }
                if let Symbol::Root(index) = *symbol {
                    let relation = &self.relations[index];
                    while product.len() > relation.len() {
                        let (top, rest) =
                            (product.remove(product.len() - 1), product.len() - relation.len());
                        self.add_multiple(&mut product[rest..], &top, relation);
                    }
                }
                Element::series(*symbol, product)
            }
            _ => self.mul(b, a),
        }
    }

    fn add_multiple(&self, sums: &mut [Element], factor: &Element, parts: &[Element]) {
        for (sum, part) in
            sums.iter_mut().zip(parts).filter(|(_, part)| !factor.is_zero() && !part.is_zero())
        {
            *sum = self.add(sum, &self.mul(factor, part));
        }
    }

    pub(crate) fn square(&self, a: &Element) -> Element {
        self.mul(a, a)
    }

    /// The product of two complex numbers.
    pub(super) fn turned(&self, [a, b]: &[Element; 2], [c, d]: &[Element; 2]) -> [Element; 2] {
        [self.sub(&self.mul(a, c), &self.mul(b, d)), self.add(&self.mul(a, d), &self.mul(b, c))]
    }

    pub(crate) fn pow(&self, a: &Element, exponent: u32) -> Element {
        (0..exponent).fold(Element::integer(1), |power, _| self.mul(&power, a))
    }

    pub(crate) fn horner(&self, coefficients: &[Element], at: &Element) -> Element {
        coefficients
            .iter()
            .rev()
            .fold(Element::integer(0), |sum, part| self.add(&self.mul(&sum, at), part))
    }

    pub(crate) fn pseudo_remainder(
        &self,
        mut rest: Element,
        divisor: &Element,
        unknown: Symbol,
    ) -> Element {
        let power = Element::symbol(unknown);
        let mut tail = divisor.coefficients(unknown);
        let leading = tail.pop().unwrap_or(Element::integer(0));
        loop {
            let mut parts = rest.coefficients(unknown);
            let (Some(shift), false) = (parts.len().checked_sub(tail.len() + 1), rest.is_zero())
            else {
                return rest;
            };
            let top = parts.pop().unwrap_or(Element::integer(0));
            parts.iter_mut().for_each(|part| *part = self.mul(part, &leading));
            parts[shift..]
                .iter_mut()
                .zip(&tail)
                .for_each(|(part, other)| *part = self.sub(part, &self.mul(&top, other)));
            rest = self.horner(&parts, &power);
        }
    }

    /// The product of the other conjugates over the top root, up to sign (Faddeev–LeVerrier).
    pub(crate) fn adjugate(&self, a: &Element) -> Option<Element> {
        let symbol @ Symbol::Root(index) = a.top()? else {
            return None;
        };
        let (relation, degree) = (&self.relations[index], self.relations[index].len());
        // Newton's identities give the traces of the powers of the root.
        let mut traces = vec![Element::integer(degree as i64)];
        for k in 1..degree {
            let earlier = (1..k).map(|i| self.mul(&relation[degree - i], &traces[k - i]));
            let own = self.mul(&relation[degree - k], &Element::integer(k as i64));
            traces.push(earlier.fold(own, |sum, part| self.add(&sum, &part)));
        }
        let mut adjugate = Element::integer(1);
        for k in 1..degree {
            let product = self.mul(a, &adjugate);
            let parts = product
                .coefficients(symbol)
                .into_iter()
                .zip(&traces)
                .map(|(c, trace)| self.mul(&c, trace));
            let trace = parts.fold(Element::integer(0), |sum, part| self.add(&sum, &part));
            adjugate = self
                .sub(&product, &self.mul(&trace, &Element::fraction(1.into(), (k as i64).into())));
        }
        Some(adjugate)
    }

    pub(crate) fn inverse(&self, a: &Element) -> Result<Element, Rejection> {
        if let Element::Base(product) = a {
            return product.inverse().map(Element::Base).ok_or(Rejection::NotInvertible);
        }
        let adjugate = self.adjugate(a).ok_or(Rejection::NotInvertible)?;
        let norm = self.mul(a, &adjugate);
        Rejection::NotInvertible.unless(norm.top() < a.top())?;
        Ok(self.mul(&adjugate, &self.inverse(&norm)?))
    }

    /// Whether it is zero on no branch of the tower.
    pub(crate) fn is_unit(&self, a: &Element) -> bool {
        match (a, self.adjugate(a).map(|adjugate| self.mul(a, &adjugate))) {
            (Element::Base(_), _) => !a.is_zero(),
            (_, norm) => norm.is_some_and(|norm| norm.top() < a.top() && self.is_unit(&norm)),
        }
    }

    /// Reads a number of the certificate, which may mention only what exists in this case.
    pub(super) fn read(&self, number: &Number, unknowns: &[Symbol]) -> Result<Element, Rejection> {
        match number {
            Number::Product(powers) => {
                powers.iter().try_fold(Element::integer(1), |product, (factor, exponent)| {
                    Rejection::Missing("parameter")
                        .unless(factor.0.vars().iter().all(|var| var.0 < self.parameters))?;
                    let factor = Element::Base(self.factors.polynomial(&factor.0));
                    let factor = if *exponent < 0 { self.inverse(&factor)? } else { factor };
                    Ok(self.mul(&product, &self.pow(&factor, exponent.unsigned_abs())))
                })
            }
            Number::Series(symbol, parts) => {
                Rejection::Missing("symbol").unless(
                    *symbol < Symbol::Root(self.relations.len()) || unknowns.contains(symbol),
                )?;
                let parts = parts
                    .iter()
                    .map(|part| self.read(part, unknowns))
                    .collect::<Result<Vec<_>, _>>()?;
                Ok(self.horner(&parts, &Element::symbol(*symbol)))
            }
        }
    }

    pub(crate) fn write(&self, element: &Element) -> Number {
        match element {
            Element::Series(symbol, parts) => {
                Number::Series(*symbol, parts.iter().map(|part| self.write(part)).collect())
            }
            Element::Base(Product { numerator, denominator, powers }) => {
                let constants = [(numerator, 1), (denominator, -1)]
                    .into_iter()
                    .filter(|(value, _)| !value.is_one());
                let constants = constants
                    .map(|(value, k)| (Polynomial(Poly::constant(value.clone()).into()), k));
                Number::Product(
                    constants
                        .chain(powers.iter().map(|&(id, k)| (Polynomial(self.factors.get(id)), k)))
                        .collect(),
                )
            }
        }
    }
}
