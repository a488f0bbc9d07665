//! Angles first, then lengths: the sizes that a chase gives are assumed before the algebra starts.
//!
//! A linear equation in several angles has a high degree in the coordinates, and a size has not.
//! Invariant: each added assumption has a checked proof, without conditions, from the others.

use num_traits::Zero;

use super::checked::by_chase;
use super::{Solved, columns};
use crate::compile::{AngleComparison, Argument, Query, QueryKind, Signs};
use crate::decide::{Settings, restate};

/// The most angles that are chased.
const MOST_ANGLES: usize = 8;

/// Whether an equation ties angles by more than their being equal.
fn is_a_tie(equation: &&AngleComparison) -> bool {
    let is_plain = matches!(&equation.parts[..], [(p, _), (q, _)] if (p + q).is_zero())
        && equation.constant.is_zero();
    equation.signs == Signs::ZERO && equation.parts.len() > 1 && !is_plain
}

/// The query with the sizes of its tied angles assumed, if it has any that are fixed.
pub(super) fn pinned(query: &Query, arguments: &[Argument], settings: &Settings) -> Option<Query> {
    let setting = &query.setting;
    let name = |at| setting.named_points().find(|&(_, own)| own == at).map(|(name, _)| name);
    let mut angles = Vec::new();
    for (_, corners) in setting.comparisons.iter().filter(is_a_tie).flat_map(|own| &own.parts) {
        if let [Some(a), Some(b), Some(c)] = corners.map(name) {
            let line = format!("solve angle({a}, {b}, {c})");
            angles.extend((!angles.contains(&line)).then_some(line));
        }
    }
    angles.truncate(MOST_ANGLES);
    angles.first()?;
    let size = |own: &Query| {
        let QueryKind::Solve(asked) = &own.kind else { return None };
        let Solved { rows, conditions, .. } = by_chase(own, &columns(own, asked).ok()?, settings)?;
        let value = rows.first().filter(|_| conditions.is_empty())?.values.first()?;
        Some(format!("assume {} = {}\n", asked[0].text, value.exact))
    };
    let sizes: String = restate::as_queries(query, &angles).ok()?.iter().filter_map(size).collect();
    let asked = Vec::from_iter(arguments.iter().map(|own| own.text.as_str())).join(", ");
    let line = Some(format!("{sizes}solve {asked}")).filter(|_| !sizes.is_empty())?;
    restate::as_queries(query, &[line]).ok()?.pop()
}
