//! Square roots in a tower.
//!
//! With r² = d, a + b·r is a square exactly when a² − b²d is a square n² and (a ± n)/2 is one too;
//! and a is a square when it or a·d is one below r. Missing a square costs branches, never soundness.

use std::collections::BTreeSet;

use super::factoring::factor_over_tower;
use crate::arith::Int;
use crate::certificate::{Element, FactorId, Field, Powers, Product, Symbol};

/// How many radicands with roots in them may be multiplied in, since each doubles the work.
const NESTED_TRIES: usize = 2;

pub(super) fn sqrt(field: &Field, value: &Element) -> Option<Element> {
    if let Element::Series(symbol @ Symbol::Unknown(_), parts) = value {
        return polynomial_sqrt(field, *symbol, parts);
    }
    sqrt_below(field, value, field.relations().len(), NESTED_TRIES)
}

fn half() -> Element {
    Element::fraction(1.into(), 2.into())
}

fn sqrt_below(field: &Field, value: &Element, roots: usize, nested: usize) -> Option<Element> {
    let Some(index) = roots.checked_sub(1).filter(|_| !value.is_zero()) else {
        let product = field.factors.factored(value.leading());
        let powers = product
            .powers
            .iter()
            .map(|&(id, k)| (k % 2 == 0).then_some((id, k / 2)))
            .collect::<Option<_>>()?;
        let numerator =
            (!product.numerator.is_negative()).then(|| product.numerator.sqrt_exact())??;
        return Some(Element::Base(Product::new(
            numerator,
            product.denominator.sqrt_exact()?,
            powers,
        )));
    };
    let (symbol, below) =
        (Symbol::Root(index), |value: &Element, nested| sqrt_below(field, value, index, nested));
    let Some(radicand) = field.radicand(symbol) else {
        return (!value.contains(symbol))
            .then(|| below(value, nested))
            .flatten()
            .or_else(|| by_norm(field, value, index));
    };
    match &value.coefficients(symbol)[..] {
        [a, b] => {
            let norm = below(
                &field.sub(&field.square(a), &field.mul(&field.square(b), radicand)),
                nested,
            )?;
            let x = [norm.negated(), norm].iter().find_map(|n| {
                below(&field.mul(&field.add(a, n), &half()), nested).filter(|x| !x.is_zero())
            })?;
            let y = field.mul(&field.mul(b, &half()), &field.inverse(&x).ok()?);
            Some(Element::series(symbol, vec![x, y]))
        }
        _ => below(value, nested).or_else(|| {
            let nested = match (value, radicand) {
                (Element::Base(a), Element::Base(d)) => {
                    is_linked(field, a, d, index).then_some(nested)?
                }
                (_, Element::Base(_)) => nested,
                _ => nested.checked_sub(1)?,
            };
            let root = below(&field.mul(value, radicand), nested)?;
            Some(Element::series(
                symbol,
                vec![Element::integer(0), field.mul(&root, &field.inverse(radicand).ok()?)],
            ))
        }),
    }
}

/// Whether multiplying `a` by `d` can help: every odd factor must then be cancelled by an earlier radicand.
fn is_linked(field: &Field, a: &Product, d: &Product, roots: usize) -> bool {
    let odd = |product: &Product| -> BTreeSet<FactorId> {
        field
            .factors
            .factored(product)
            .powers
            .iter()
            .filter(|(_, k)| k % 2 != 0)
            .map(|&(id, _)| id)
            .collect()
    };
    let mut left = odd(&a.times(d));
    for earlier in (0..roots).filter_map(|index| field.radicand(Symbol::Root(index))) {
        if let Element::Base(product) = earlier {
            left = &left - &odd(product);
        }
    }
    left.is_empty()
}

/// A square root that needs a root of higher degree, by factoring x² − value.
fn by_norm(field: &Field, value: &Element, index: usize) -> Option<Element> {
    let relation = &field.relations()[index];
    let is_numeric =
        relation.iter().all(|c| matches!(c, Element::Base(product) if product.powers.is_empty()));
    // Over a number field the leading coefficient must be a square but for a constant.
    let leading = field.factors.factored(value.leading());
    let is_odd = leading.powers.iter().any(|(_, k)| k % 2 != 0);
    if !value.contains(Symbol::Root(index))
        && (relation.len() % 2 == 1 || is_numeric && is_odd && index == 0)
    {
        return None;
    }
    let (factor, rest) = square_part(field, value);
    let unknown = Symbol::Unknown(0);
    let equation =
        Element::series(unknown, vec![rest.negated(), Element::integer(0), Element::integer(1)]);
    let factors = factor_over_tower(field, &equation, unknown, &[index])?;
    let [constant, slope] = &factors.first()?.coefficients(unknown)[..] else {
        return None;
    };
    Some(field.mul(&factor, &field.mul(constant, &field.inverse(slope).ok()?)))
}

fn polynomial_sqrt(field: &Field, unknown: Symbol, parts: &[Element]) -> Option<Element> {
    let degree = parts.len() / 2;
    let leading = sqrt(field, parts.last().filter(|_| parts.len() % 2 == 1)?)?;
    let scale = field.mul(&field.inverse(&leading).ok()?, &half());
    let mut root = vec![Element::integer(0); degree + 1];
    root[degree] = leading;
    for k in (0..degree).rev() {
        let known = (k + 1..degree).map(|i| field.mul(&root[i], &root[degree + k - i]));
        root[k] = field.mul(
            &known.fold(parts[degree + k].clone(), |rest, part| field.sub(&rest, &part)),
            &scale,
        );
    }
    let root = Element::series(unknown, root);
    field
        .sub(&field.square(&root), &Element::series(unknown, parts.to_vec()))
        .is_zero()
        .then_some(root)
}

/// The greatest product that divides every coefficient, as they are now factored.
pub(super) fn content(element: &Element) -> Product {
    match element {
        Element::Base(product) => product.clone(),
        Element::Series(_, parts) => {
            let common = |a: Product, b: Product| {
                let exponent = |of: &Product, id| {
                    of.powers.iter().find(|&&(other, _)| other == id).map_or(0, |&(_, k)| k)
                };
                let ids: BTreeSet<FactorId> =
                    a.powers.iter().chain(&b.powers).map(|&(id, _)| id).collect();
                let powers = ids
                    .into_iter()
                    .map(|id| (id, exponent(&a, id).min(exponent(&b, id))))
                    .filter(|&(_, k)| k != 0);
                let denominator =
                    &a.denominator * &b.denominator.div_exact(&a.denominator.gcd(&b.denominator));
                Product::new(a.numerator.gcd(&b.numerator), denominator, powers.collect())
            };
            parts
                .iter()
                .filter(|part| !part.is_zero())
                .map(content)
                .reduce(common)
                .unwrap_or_else(|| element.leading().clone())
        }
    }
}

/// Writes a value that is not zero as w²·v, with v as small as is cheap to find.
pub(super) fn square_part(field: &Field, value: &Element) -> (Element, Element) {
    let value = value.map(&|product| field.factors.factored(product));
    let content = content(&value);
    let powers: Powers = content
        .powers
        .iter()
        .map(|&(id, k)| (id, k.div_euclid(2)))
        .filter(|&(_, k)| k != 0)
        .collect();
    let (mut rest, mut root) = ((&content.numerator * &content.denominator).abs(), Int::from(1));
    for small in (2..100).map(Int::from) {
        while let Some(quotient) = rest.checked_div(&(&small * &small)).filter(|_| !rest.is_zero())
        {
            (rest, root) = (quotient, root * &small);
        }
    }
    let factor =
        Product::new(root * rest.sqrt_exact().unwrap_or(1.into()), content.denominator, powers);
    let rest = factor
        .times(&factor)
        .inverse()
        .map_or(value.clone(), |scale| value.map(&|product| product.times(&scale)));
    (Element::Base(factor), rest)
}
