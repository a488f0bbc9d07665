//! Queries that are not algebraic as they stand, such as one in which x is a length and x° an angle.
//!
//! Some assumptions are left out to make it algebraic. A value that the others then fix, with no
//! condition, is a consequence of them all, and is added as an assumption.

use super::solve::{self, Solved};
use super::{Answer, run};
use crate::budget;
use crate::compile::{Open, Query, QueryKind};
use crate::decide::Settings;
use crate::decide::restate::compiled;
use crate::sorting::Sorting;
use crate::syntax::ast::{Block, Span, StatementKind};
use crate::syntax::{Diagnostic, excerpt};

/// The most values that are added, and the work for finding each.
const MOST_VALUES: usize = 6;
const VALUE_WORK: [u64; 2] = [20_000_000, 600_000_000];

pub(super) fn resolve(query: &Query, settings: &Settings) -> Result<Answer, Diagnostic> {
    let (mut text, mut added, mut reason) = (query.block_text.to_string(), Vec::new(), None);
    for _ in 0..=MOST_VALUES {
        let (block, mut queries) = compiled(&text, &query.block_name)?;
        let own = queries.swap_remove(query.index);
        let Some(open) = &own.setting.open else {
            // Its spans point into the longer text.
            return run(&own, settings).map_err(|error| Diagnostic {
                span: query.span,
                labels: Vec::new(),
                ..error
            });
        };
        reason.get_or_insert_with(|| {
            not_algebraic(open.deferred.first().unwrap_or(&own.span).of(&text))
        });
        let Some((wanted, value)) = fixed(&own, open, &added, settings) else {
            break;
        };
        let place = after_declaration(&block, &wanted).unwrap_or(own.span.start);
        text.insert_str(place, &format!("\nassume {wanted} = {value}\n"));
        added.push(wanted);
    }
    Ok(Answer::Undecided(reason.unwrap_or_default()))
}

fn not_algebraic(statement: &str) -> String {
    format!(
        "`{}` is not algebraic: it needs the size of an angle as a number, and nothing linear fixes that",
        excerpt(statement)
    )
}

/// There a number's value reaches every use of it.
fn after_declaration(block: &Block, name: &str) -> Option<usize> {
    block.statements.iter().find_map(|statement| match &statement.kind {
        StatementKind::Unknowns(names) | StatementKind::Parameters(names) => {
            names.iter().any(|own| own.text == name).then_some(statement.span.end)
        }
        _ => None,
    })
}

/// One of the wanted expressions that has just one value, a rational one, and that value.
fn fixed(
    query: &Query,
    open: &Open,
    known: &[String],
    settings: &Settings,
) -> Option<(String, String)> {
    let mut wanted = Vec::from_iter(open.wanted.iter().filter(|own| !known.contains(own)));
    wanted.order_by_key(|text| (text.len(), *text));
    wanted.dedup();
    let mut omissions = vec![&open.deferred];
    omissions.extend((!open.in_degrees.is_empty()).then_some(&open.in_degrees));
    for work in VALUE_WORK {
        for (text, omitted) in
            wanted.iter().flat_map(|text| omissions.iter().map(move |own| (text, own)))
        {
            let value =
                budget::attempt(work, || only_value(&without(query, omitted, text)?, settings));
            if let Some(value) = value.flatten() {
                return Some(((*text).clone(), value));
            }
        }
    }
    None
}

/// The query for an expression in place of `query`, without some assumptions and any that then wait.
fn without(query: &Query, omitted: &[Span], asked: &str) -> Option<Query> {
    let text = &*query.block_text;
    let ending = if text[query.span.end..].contains('}') && text.trim_end().ends_with('}') {
        "\n}"
    } else {
        ""
    };
    let mut text = format!("{}solve {asked}{ending}", &text[..query.span.start]);
    let mut omitted = omitted.to_vec();
    for _ in 0..2 {
        omitted.retain(|span| span.end <= query.span.start);
        omitted.order_by_key(|span| std::cmp::Reverse(span.start));
        omitted.dedup();
        omitted.iter().for_each(|span| text.replace_range(span.start..span.end, "0 = 0"));
        let own = compiled(&text, &query.block_name).ok()?.1.pop()?;
        match &own.setting.open {
            Some(open) => omitted.clone_from(&open.deferred),
            None => return Some(own),
        }
    }
    None
}

fn only_value(query: &Query, settings: &Settings) -> Option<String> {
    matches!(query.kind, QueryKind::Solve(_) | QueryKind::Measures(..)).then_some(())?;
    let Answer::Solved(Solved { dimension: Some(0), rows, conditions, notes, .. }) =
        run(query, settings).ok()?
    else {
        return None;
    };
    let is_rational = |value: &solve::Value| !value.exact.contains(char::is_alphabetic);
    match &rows[..] {
        [row] if conditions.is_empty() && notes.is_empty() && row.when.is_empty() => {
            row.values.first().filter(|value| is_rational(value)).map(|value| value.exact.clone())
        }
        _ => None,
    }
}
