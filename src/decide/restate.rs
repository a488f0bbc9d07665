//! Asking the prover about a query's figure, by `prove` lines in the block's own text.

use super::{Decision, Settings};
use crate::budget;
use crate::compile::{Query, compile};
use crate::syntax::ast::Block;
use crate::syntax::{self, Diagnostic};

/// The work for a proof that there is no figure.
const CLASH_WORK: u64 = 200_000_000;

pub(crate) fn compiled(text: &str, name: &str) -> Result<(Block, Vec<Query>), Diagnostic> {
    let block = syntax::parse(text, name).swap_remove(0)?;
    let queries = compile(&block, text)?;
    Ok((block, queries))
}

/// The queries that `prove` lines with these claims would be, just above `query`.
pub(crate) fn as_claims(query: &Query, claims: &[String]) -> Result<Vec<Query>, Diagnostic> {
    as_queries(query, &Vec::from_iter(claims.iter().map(|claim| format!("prove {claim}"))))
}

/// The same for lines with any queries.
pub(crate) fn as_queries(query: &Query, lines: &[String]) -> Result<Vec<Query>, Diagnostic> {
    let text = &*query.block_text;
    let start = compiled(text, &query.block_name)?.1[query.index].span.start;
    let restated = format!("{}{}\n{}", &text[..start], lines.join("\n"), &text[start..]);
    let (_, queries) = compiled(&restated, &query.block_name)?;
    Ok(queries.into_iter().skip(query.index).take(lines.len()).collect())
}

/// The statements above a query that no figure satisfies, if that is proved in a short while.
pub(crate) fn clash(query: &Query, settings: &Settings) -> Option<Vec<String>> {
    let stated = as_claims(query, &["0 = 1".to_owned()]).ok()?.pop()?;
    let claim = stated.claim()?;
    match budget::attempt(CLASH_WORK, || super::prove(&stated, claim, settings))?.ok()?.decision {
        Decision::Inconsistent(_, statements) => Some(statements),
        _ => None,
    }
}
