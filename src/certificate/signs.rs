//! The signs of elements on a real branch, as linear algebra over GF(2).
//!
//! The sign of a product is a sum of keys. Facts are sums that are known to be positive, in echelon
//! form. Invariant: what a key stands for is zero on no branch, so it has a sign almost everywhere.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::angles::COSINE_BITS;
use super::enclosures::Enclosures;
use super::field::{Element, Field, Symbol};
use super::product::{FactorId, Product};
use crate::arith::{Interval, Real};
use crate::budget;
use crate::poly::Var;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Key {
    MinusOne,
    Parameter(Var),
    Factor(FactorId),
    /// One of [`SignFacts::elements`].
    Element(usize),
}

/// A product of keys, up to squares.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Parity(pub BTreeSet<Key>);

impl Parity {
    pub(crate) fn minus(negative: bool) -> Self {
        Self(negative.then_some(Key::MinusOne).into_iter().collect())
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        budget::spend(4);
        Self(&self.0 ^ &other.0)
    }
}

/// What may give a key's sign once more is known.
#[derive(Clone, Debug)]
pub(crate) enum Rule {
    /// A sum has the sign that all its parts have.
    Sum { whole: Parity, parts: Vec<Parity> },
    /// The sum of two parts, with the sign of the difference of their squares.
    Binomial { whole: Parity, parts: [Parity; 2], norm: Parity },
}

#[derive(Clone)]
pub(crate) struct SignFacts {
    /// Each positive product, under its last key.
    pub rows: BTreeMap<Key, Parity>,
    pub rules: Vec<Rule>,
    pub factors: BTreeSet<FactorId>,
    /// Elements with roots in them, each with leading coefficient one.
    pub elements: Vec<Element>,
    /// The root and the parameters that stand for constant angles. A sign there is one nearby.
    pub near: Enclosures<Interval>,
}

impl SignFacts {
    pub(super) fn new() -> Self {
        let (rows, rules, factors, elements) = Default::default();
        Self { rows, rules, factors, elements, near: Enclosures::new(COSINE_BITS) }
    }

    pub(crate) fn is_contradictory(&self) -> bool {
        self.rows.contains_key(&Key::MinusOne)
    }

    pub(crate) fn reduced(&self, parity: &Parity) -> Parity {
        let mut rest = parity.clone();
        while let Some(row) = rest.0.iter().rev().find_map(|key| self.rows.get(key)) {
            rest = rest.times(row);
        }
        rest
    }

    pub(crate) fn sign(&self, parity: &Parity) -> Option<Ordering> {
        match self.reduced(parity).0.last() {
            None => Some(Ordering::Greater),
            Some(Key::MinusOne) => Some(Ordering::Less),
            Some(_) => None,
        }
    }

    pub(super) fn assume_positive(&mut self, parity: &Parity) {
        let mut news = vec![parity.clone()];
        while let Some(parity) = news.pop() {
            let row = self.reduced(&parity);
            if let Some(&last) = row.0.last() {
                self.rows.insert(last, row);
                for rule in std::mem::take(&mut self.rules) {
                    match self.conclusion(&rule) {
                        Some(positive) => news.push(positive),
                        None => self.rules.push(rule),
                    }
                }
            }
        }
    }

    pub(super) fn add_rule(&mut self, rule: Rule) {
        match self.conclusion(&rule) {
            Some(positive) => self.assume_positive(&positive),
            None => self.rules.push(rule),
        }
    }

    fn conclusion(&self, rule: &Rule) -> Option<Parity> {
        match rule {
            Rule::Sum { whole, parts } => {
                let first = parts.first()?;
                parts
                    .iter()
                    .all(|part| self.sign(&part.times(first)) == Some(Ordering::Greater))
                    .then(|| whole.times(first))
            }
            Rule::Binomial { whole, parts: [a, b], norm } => {
                match (self.sign(&a.times(b)), self.sign(norm)) {
                    (Some(Ordering::Greater), _) | (_, Some(Ordering::Greater)) => {
                        Some(whole.times(a))
                    }
                    (_, Some(_)) => Some(whole.times(b)),
                    (Some(_), None) => Some(whole.times(a).times(norm)),
                    (None, None) => None,
                }
            }
        }
    }

    /// The sign of an element in terms of keys; `None` unless it is a unit.
    pub(crate) fn parity(&mut self, field: &Field, element: &Element) -> Option<Parity> {
        let leading = Element::Base(field.factors.factored(element.leading()));
        let Element::Series(symbol @ Symbol::Root(_), parts) = element else {
            return (element.top().is_none() && !element.is_zero())
                .then(|| self.product_parity(field, leading.leading()));
        };
        if let [lower @ .., last] = &parts[..]
            && lower.iter().all(Element::is_zero)
            && *element != Element::symbol(*symbol)
        {
            let power =
                if lower.len() % 2 == 1 { Element::symbol(*symbol) } else { Element::integer(1) };
            return Some(self.parity(field, last)?.times(&self.parity(field, &power)?));
        }
        let scale = leading.leading().inverse()?;
        let monic = element.map(&|product| field.factors.factored(product).times(&scale));
        Some(self.element_key(field, monic)?.times(&self.product_parity(field, leading.leading())))
    }

    fn product_parity(&mut self, field: &Field, product: &Product) -> Parity {
        let mut parity = Parity::minus(product.numerator.is_negative());
        for &(id, _) in product.powers.iter().filter(|(_, exponent)| exponent % 2 != 0) {
            let whole = Parity([Key::Factor(id)].into());
            parity = parity.times(&whole);
            if self.factors.insert(id) {
                if let Some(sign) = self.constant_sign(field, &Element::Base(Product::of(id))) {
                    self.assume_positive(&whole.times(&sign));
                }
                let factor = field.factors.get(id);
                let parts = factor.terms().map(|(monomial, coefficient)| {
                    let odd = monomial
                        .powers()
                        .filter(|(_, k)| k % 2 == 1)
                        .map(|(var, _)| Key::Parameter(var));
                    Parity(odd.collect()).times(&Parity::minus(coefficient.is_negative()))
                });
                self.add_rule(Rule::Sum {
                    whole,
                    parts: parts.collect::<BTreeSet<_>>().into_iter().collect(),
                });
            }
        }
        parity
    }

    fn element_key(&mut self, field: &Field, monic: Element) -> Option<Parity> {
        let key = |index| Parity([Key::Element(index)].into());
        if let Some(index) = self.elements.iter().position(|known| *known == monic) {
            return Some(key(index));
        }
        if let Some(sign) = self.constant_sign(field, &monic) {
            return Some(sign);
        }
        let symbol = monic.top()?;
        let (root, coefficients) = (Element::symbol(symbol), monic.coefficients(symbol));
        let mut parts = Vec::new();
        for (power, coefficient) in
            (0..).zip(&coefficients).filter(|(_, c)| monic != root && !c.is_zero())
        {
            parts.push(self.parity(field, &field.mul(coefficient, &field.pow(&root, power))));
        }
        let parts: Option<Vec<Parity>> = parts.into_iter().collect();
        let binomial = match (field.radicand(symbol), parts.as_deref()) {
            (Some(_), Some([a, b])) => {
                let conjugate = Element::series(
                    symbol,
                    vec![coefficients[0].clone(), coefficients[1].negated()],
                );
                Some((
                    [a.clone(), b.clone()],
                    self.parity(field, &field.mul(&monic, &conjugate))?,
                    conjugate.negated(),
                ))
            }
            _ if field.is_unit(&monic) => None,
            _ => return None,
        };
        let whole = key(self.elements.len());
        self.elements.push(monic);
        if let Some((parts, norm, partner)) = binomial {
            if let Some(index) = self.elements.iter().position(|known| *known == partner) {
                self.assume_positive(
                    &whole.times(&key(index)).times(&norm).times(&Parity::minus(true)),
                );
            }
            self.add_rule(Rule::Binomial { whole: whole.clone(), parts, norm });
        } else {
            self.add_rule(Rule::Sum { whole: whole.clone(), parts: parts.unwrap_or_default() });
        }
        Some(whole)
    }

    /// The sign of what depends on the constant angles alone.
    fn constant_sign(&mut self, field: &Field, element: &Element) -> Option<Parity> {
        Some(Parity::minus(self.near.value(field, element)?.strict_sign()? == Ordering::Less))
    }
}
