//! Proofs in a geometer's steps, for claims that are proved already and values that are known.
//!
//! Invariant: nothing here bears on an answer. `docs/explanations.md` describes the method.

mod auxiliary;
mod candidates;
mod chain;
mod deduce;
mod diagram;
mod fact;
mod names;
mod notation;
mod proof;
mod reading;
mod school;
mod statement;
mod synthetic;
#[cfg(test)]
mod tests;
mod wording;

use std::time::{Duration, Instant};

use crate::budget::Budget;
use crate::compile::Query;
use crate::decide::restate::as_queries;
use crate::decide::{Decision, Settings};
use crate::query::Answer;
use crate::query::solve::Solved;
use crate::syntax::ast::ExprKind;
use fact::Point;
use names::Names;
use reading::{Addition, Question, Reading};
use statement::Statement;

/// What a reader has to be told before the steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Remark {
    /// Rules need that, and the verdict may not.
    Generic,
    Directed,
    /// The prover did not decide in time that the order of points is the same in every figure.
    Configuration,
}

/// A point that the proof adds.
#[derive(Clone, Debug)]
pub(crate) struct Added {
    /// A statement of the language.
    pub definition: String,
    pub words: String,
}

/// One expression of a chain, and why it equals the one before.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub expression: String,
    pub reason: String,
    pub from: Option<usize>,
}

/// One step.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    /// A formula of the language.
    pub claim: String,
    /// The same as a book prints it.
    pub words: String,
    pub reason: String,
    /// The places of earlier lines.
    pub from: Vec<usize>,
    pub chain: Vec<Link>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Explanation {
    /// The lines lead to the claim by rules. If not, they are hints.
    pub is_complete: bool,
    pub added: Vec<Added>,
    pub remarks: Vec<Remark>,
    pub lines: Vec<Line>,
}

/// What one explanation may use.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub time: Duration,
    pub memory: usize,
    pub threads: usize,
}

impl Remark {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Generic => {
                "The lines, triangles and circles in the steps are taken not to be degenerate."
            }
            Self::Directed => {
                "∡ABC is the turn from the line BA to the line BC, modulo 180°, so that one proof fits every figure."
            }
            Self::Configuration => "The points are taken to lie in the order of the figure.",
        }
    }
}

impl Line {
    fn new(claim: String, reason: String, mut from: Vec<usize>) -> Self {
        from.sort_unstable();
        from.dedup();
        Self { words: notation::in_words(&claim), claim, reason, from, chain: Vec::new() }
    }
}

impl Explanation {
    /// One without lines, that introduces the added points among `used` and those that they need.
    fn with_points(additions: &[Addition], names: &Names, mut used: Vec<Point>) -> Self {
        let mut added = Vec::new();
        for addition in additions.iter().rev() {
            if used.contains(&addition.point) {
                used.extend(&addition.uses);
                let (name, words) =
                    (names.of(addition.point), notation::in_words(&addition.definition));
                let definition = statement::definition(addition, names);
                added.insert(0, Added { definition, words: format!("Let {name} be {words}.") });
            }
        }
        Self { added, ..Self::default() }
    }

    pub(crate) fn definitions(&self) -> Vec<String> {
        self.added.iter().map(|own| own.definition.clone()).collect()
    }

    fn remark(&mut self, remark: Remark) {
        if let Err(place) = self.remarks.binary_search(&remark) {
            self.remarks.insert(place, remark);
        }
    }
}

/// The query with the points that its explanation adds, for drawing them.
pub(crate) fn with_added(query: Query, definitions: &[String]) -> Query {
    let restated = (!definitions.is_empty()).then(|| as_queries(&query, definitions).ok());
    restated.flatten().and_then(|own| own.into_iter().next()).unwrap_or(query)
}

/// Whether an answer is of a kind that is explained.
pub(crate) fn applies(answer: &Answer) -> bool {
    match answer {
        Answer::Proof(own) => matches!(own.decision, Decision::Proved(_) | Decision::Partial(_)),
        other => matches!(other, Answer::Solved(_)),
    }
}

pub(crate) fn explain(
    query: &Query,
    answer: &Answer,
    settings: &Settings,
    limits: Limits,
) -> Explanation {
    let start = Instant::now();
    // Each stage ends a little early, so that what the earlier ones found is not lost.
    let stage = || {
        Budget::new(
            Some(limits.time.mul_f64(0.97).saturating_sub(start.elapsed())),
            Some(limits.memory),
        )
    };
    let found = match answer {
        Answer::Proof(outcome) => match &outcome.decision {
            Decision::Proved(proof) if !proof.is_vacuous() => Statement::new(query, None, settings),
            Decision::Partial(proof) => {
                proof.branch_assumption().and_then(|own| Statement::new(query, Some(own), settings))
            }
            _ => None,
        }
        .and_then(|statement| of_claim(&statement, limits.threads, &stage)),
        Answer::Solved(solved) => {
            Statement::new(query, None, settings).and_then(|own| of_values(&own, solved))
        }
        _ => None,
    };
    let mut explanation = found.unwrap_or_default();
    let is_directed = |own: &Line| {
        let mut texts = [&own.words, &own.reason]
            .into_iter()
            .chain(own.chain.iter().map(|own| &own.expression));
        texts.any(|own| own.contains('∡'))
    };
    if explanation.lines.iter().any(is_directed) {
        explanation.remark(Remark::Directed);
    }
    explanation
}

fn of_values(statement: &Statement, solved: &Solved) -> Option<Explanation> {
    let ([row], Some(0)) = (&solved.rows[..], solved.dimension) else {
        return None;
    };
    (row.when.is_empty() && row.values.len() == statement.asked.len()).then_some(())?;
    let goals = statement.asked.iter().zip(&row.values);
    let goals = goals.map(|(asked, value)| format!("{} = {}", notation::geo(asked), value.exact));
    let reading = Reading::new(statement, &Question::Values(&statement.asked))?;
    school::work_out(statement, &reading, &Vec::from_iter(goals))
}

fn of_claim(
    statement: &Statement,
    threads: usize,
    stage: &dyn Fn() -> Budget,
) -> Option<Explanation> {
    let claim = statement.asked.first()?;
    let reading = Reading::new(statement, &Question::Claim(claim))?;
    let mut problem = synthetic::Problem::new(statement, &reading)?;
    let parts = if let ExprKind::And(parts) = &claim.kind {
        &parts[..]
    } else {
        std::slice::from_ref(claim)
    };
    let by_school = || {
        parts.iter().all(|own| matches!(own.kind, ExprKind::Compare(..))).then_some(())?;
        school::work_out(statement, &reading, &Vec::from_iter(parts.iter().map(notation::geo)))
    };
    let found = match problem.is_about_school_angles() {
        true => by_school().or_else(|| problem.prove()),
        false => problem.prove().or_else(by_school),
    };
    if found.is_some() {
        return found;
    }
    let hints = problem.hints().map(|mut hints| {
        hints.lines.push(Line::new(notation::geo(claim), "by computation".into(), Vec::new()));
        hints
    });
    stage().run(|| problem.prove_with_more_points(threads)).ok().flatten().or(hints)
}
