//! The `discover` query. Random figures suggest facts, and each is then stated as a `prove` query
//! in the block's own text, so that it passes the same prover and the same checker.

mod candidates;
mod sketch;

use crate::budget;
use crate::compile::Query;
use crate::decide;
use crate::decide::restate::{as_claims, compiled};
use crate::decide::{Decision, Settings};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Statement, StatementKind};
use candidates::{Candidate, Finder};
use sketch::{Segment, Sketch};

/// The work allowed for one fact, so that a hard one does not cost all the others.
const WORK_PER_FACT: u64 = 300_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Fact {
    /// A formula of the language.
    pub claim: String,
    /// Those that the proof needs beyond the existence of the figure and of the fact's lines
    /// and circles.
    pub conditions: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Discovered {
    pub facts: Vec<Fact>,
    /// What held in every figure drawn, and was neither proved nor seen to fail.
    pub unproved: Vec<String>,
}

pub(super) fn discover(query: &Query, settings: &Settings) -> Result<Discovered, Diagnostic> {
    let refuse = |message: &str| Diagnostic::new(message, query.span);
    let names: Vec<&str> = query.setting.named_points().map(|(name, _)| name).collect();
    if names.len() < 3 {
        return Err(refuse("`discover` looks at named points, and there are fewer than three"));
    }
    let figure = Sketch::new(&query.setting, &names);
    if figure.is_empty() {
        return Err(refuse("no real figure was found, so there is nothing to look at")
            .with_hint("a `prove` query tells whether the hypotheses contradict each other"));
    }
    let (text, here) = (&*query.block_text, |error: Diagnostic| refuse(&error.message));
    let (block, queries) = compiled(text, &query.block_name).map_err(here)?;
    let span = queries[query.index].span;
    let above = block.statements.iter().take_while(|statement| statement.span.end <= span.start);
    let statements = statement_sketches(above, text, &names);
    let candidates = Finder { figure: &figure, statements: &statements }.candidates(names.len());
    let claims: Vec<String> = candidates.iter().map(|candidate| claim(candidate, &names)).collect();
    let queries = as_claims(query, &claims).map_err(here)?;

    let mut discovered = Discovered::default();
    for (text, stated) in claims.into_iter().zip(&queries) {
        let attempt = || {
            decide::prove(stated, stated.claim().expect("a `prove` line was put here"), settings)
        };
        let outcome = budget::attempt(WORK_PER_FACT, attempt).transpose().map_err(here)?;
        match outcome.map(|outcome| outcome.decision) {
            Some(Decision::Proved(proof)) => {
                let conditions = proof.conditions_by_kind().1.to_vec();
                discovered.facts.push(Fact { claim: text, conditions });
            }
            Some(Decision::Unknown(_)) | None => discovered.unproved.push(text),
            Some(_) => {}
        }
    }
    Ok(discovered)
}

/// For each definition of a point and each assumption, figures in which the earlier points are free
/// and it alone holds. Points that are put on one curve count as one statement.
fn statement_sketches<'a>(
    statements: impl Iterator<Item = &'a Statement>,
    text: &str,
    names: &[&str],
) -> Vec<Sketch> {
    // Each earlier statement with free points in place of its own, and the curve that they were on.
    let mut earlier: Vec<(String, Option<(&str, &str)>)> = Vec::new();
    let mut sketches = Vec::new();
    for statement in statements {
        let own = statement.span.of(text);
        let mut sketch = |line: &str, curve: Option<&str>| {
            let lines = earlier.iter().map(|(free, on)| {
                on.filter(|on| Some(on.0) == curve).map_or(free.as_str(), |on| on.1)
            });
            let source = format!("{}\n{line}\ndiscover", Vec::from_iter(lines).join("\n"));
            sketches.extend(
                compiled(&source, "statement")
                    .ok()
                    .map(|(_, queries)| Sketch::new(&queries[0].setting, names)),
            );
        };
        match &statement.kind {
            StatementKind::Assume(assumptions) => assumptions
                .iter()
                .for_each(|one| sketch(&format!("assume {}", one.span.of(text)), None)),
            StatementKind::Define(defined, expr) | StatementKind::On(defined, expr)
                if names.contains(&defined[0].text.as_str()) =>
            {
                let curve =
                    matches!(statement.kind, StatementKind::On(..)).then(|| expr.span.of(text));
                sketch(own, curve);
                let known = Vec::from_iter(defined.iter().map(|name| name.text.as_str()));
                earlier.push((
                    format!("points {}", known.join(", ")),
                    curve.map(|curve| (curve, own)),
                ));
            }
            StatementKind::Points(_)
            | StatementKind::Triangle(_)
            | StatementKind::Shape(..)
            | StatementKind::Free(..)
            | StatementKind::Parameters(_)
            | StatementKind::Unknowns(_)
            | StatementKind::Define(..) => {
                earlier.push((own.to_owned(), None));
            }
            _ => {}
        }
    }
    sketches
}

fn claim(candidate: &Candidate, names: &[&str]) -> String {
    let list =
        |points: &[usize]| Vec::from_iter(points.iter().map(|&point| names[point])).join(", ");
    // Single letters run together without ambiguity, unless that spells another name.
    let is_short = names.iter().all(|name| {
        name.trim_end_matches(|c: char| c == '\'' || c.is_ascii_digit()).chars().count() == 1
            && name.starts_with(char::is_uppercase)
    });
    let pair =
        |&[a, b]: &Segment| format!("{}{}{}", names[a], if is_short { "" } else { ", " }, names[b]);
    let each = |predicate: &str, segments: &[Segment]| {
        let parts = segments[1..]
            .iter()
            .map(|other| format!("{predicate}({}, {})", pair(&segments[0]), pair(other)));
        Vec::from_iter(parts).join(" and ")
    };
    match candidate {
        Candidate::Coincident(points) => Vec::from_iter(
            points[1..].iter().map(|&other| format!("{} = {}", names[points[0]], names[other])),
        )
        .join(" and "),
        Candidate::Collinear(points) => format!("collinear({})", list(points)),
        Candidate::Concyclic(points) => format!("concyclic({})", list(points)),
        Candidate::Parallel(lines) => each("parallel", lines),
        Candidate::Perpendicular(first, second) => each("perpendicular", &[*first, *second]),
        Candidate::Congruent(segments) => each("congruent", segments),
    }
}
