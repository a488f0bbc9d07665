//! Closing a case by trying both signs of whatever its observations depend on.

use std::collections::BTreeMap;

use crate::certificate::format::Step;
use crate::certificate::{Case, Element, Key, Parity, Product, Rule};
use crate::poly::Poly;
use crate::sorting::Sorting;

/// The keys on which the observed signs depend, most used first.
pub(super) fn open_keys(case: &Case<'_>) -> Vec<Key> {
    let signs = &case.signs;
    let mut counts: BTreeMap<Key, usize> = BTreeMap::new();
    let mut count = |parity: &Parity, weight| {
        // Keys that facts have tied to others matter too: a hint may be about either.
        let keys = parity.0.iter().chain(&signs.reduced(parity).0).copied().collect::<Vec<_>>();
        let open = keys.into_iter().filter(|&key| signs.sign(&Parity([key].into())).is_none());
        open.for_each(|key| *counts.entry(key).or_default() += weight);
    };
    case.observed.values().flatten().for_each(|parity| count(parity, 4));
    for rule in &signs.rules {
        match rule {
            Rule::Sum { whole, parts } => {
                parts.iter().chain([whole]).for_each(|part| count(part, 1))
            }
            Rule::Binomial { whole, parts, norm } => {
                parts.iter().chain([whole, norm]).for_each(|part| count(part, 2))
            }
        }
    }
    let mut keys: Vec<Key> = counts.keys().copied().collect();
    keys.order_by_key(|key| std::cmp::Reverse(counts[key]));
    keys
}

pub(super) fn element_of(case: &Case<'_>, key: Key) -> Element {
    match key {
        Key::MinusOne => Element::integer(-1),
        Key::Parameter(var) => Element::Base(case.field.factors.polynomial(&Poly::var(var))),
        Key::Factor(id) => Element::Base(Product::of(id)),
        Key::Element(index) => case.signs.elements[index].clone(),
    }
}

/// Splits on keys, preferring one that closes a side at once, until every case is refuted.
pub(super) fn split(case: &Case<'_>, depth: usize) -> Option<Vec<Step>> {
    if case.is_refuted() {
        return Some(vec![Step::Close]);
    }
    let depth = depth.checked_sub(1)?;
    let mut best: Option<(usize, Step, Vec<Case<'_>>)> = None;
    for key in open_keys(case).into_iter().take(24) {
        let step = Step::Sign(case.field.write(&element_of(case, key)));
        let Ok(sides) = case.clone().after(&step) else {
            continue;
        };
        let open = sides.iter().filter(|side| !side.is_refuted()).count();
        if sides.len() == 2 && best.as_ref().is_none_or(|(fewest, ..)| open < *fewest) {
            best = Some((open, step, sides));
        }
        if open == 0 {
            break;
        }
    }
    let (_, step, sides) = best?;
    let mut steps = vec![step];
    for side in &sides {
        steps.extend(split(side, depth)?);
    }
    Some(steps)
}
