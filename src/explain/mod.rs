//! Proofs in a geometer's steps, for claims that are proved already and values that are known.
//!
//! Invariant: nothing here bears on an answer. `docs/explanations.md` describes the method.

mod auxiliary;
mod candidates;
mod chain;
mod construction;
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
use crate::sorting::Sorting;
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
    /// The claim holds in some figures only, and no formula for those is known.
    Branch,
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
    /// A formula for the same in named points, which a figure can show.
    pub shown: String,
    pub reason: String,
    /// The places of earlier lines.
    pub from: Vec<usize>,
    pub chain: Vec<Link>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Explanation {
    /// The lines lead to the claim by rules. If not, they are hints.
    pub is_complete: bool,
    /// The hypotheses in words, for a reader who does not have the source.
    pub given: Option<String>,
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
    /// It may search for points to add.
    pub auxiliary: bool,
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
            Self::Configuration => {
                "Some steps take the points to lie as in the figure, which is not proved for all figures."
            }
            Self::Branch => {
                "The claim needs the points to lie in a certain way, and the steps are for those figures."
            }
        }
    }
}

impl Line {
    fn new(claim: String, reason: String, mut from: Vec<usize>) -> Self {
        from.sort_unstable();
        from.dedup();
        let (words, shown) = (notation::in_words(&claim), claim.clone());
        Self { claim, words, shown, reason, from, chain: Vec::new() }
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

    /// Calls each added point by its name wherever it is not being defined.
    fn use_names(&mut self) {
        let named = self.added.iter().filter_map(|own| own.definition.split_once(" = "));
        let mut named =
            Vec::from_iter(named.map(|own| (notation::in_words(own.1), own.0.to_owned())));
        named.order_by_key(|own| std::cmp::Reverse(own.0.len()));
        let lines = self.lines.iter_mut().flat_map(|own| [&mut own.words, &mut own.reason]);
        for text in self.added.iter_mut().map(|own| &mut own.words).chain(lines) {
            for (words, name) in &named {
                *text = notation::replaced(text, words, name, &[" is ", " be "]);
            }
            *text = notation::closed_up(text);
        }
        for line in self.lines.iter_mut().filter(|own| own.reason == own.words) {
            line.reason = "by construction".into();
        }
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
    let until = |share: f64| {
        let left = limits.time.mul_f64(share).saturating_sub(start.elapsed());
        Budget::new(Some(left), Some(limits.memory))
    };
    let (search, checks) = (until(0.97), until(0.92));
    let Some(whole) = Statement::new(query, settings, checks) else {
        return Explanation::default();
    };
    let of_claim = |own: &Statement| of_claim(own, limits, search);
    let found = match answer {
        Answer::Proof(outcome) => match &outcome.decision {
            Decision::Proved(proof) if !proof.is_vacuous() => of_claim(&whole),
            Decision::Partial(proof) => match proof.branch_assumption() {
                Some(branch) => whole.assuming(branch).and_then(|own| of_claim(&own)),
                None => of_claim(&whole.where_it_holds()).map(|mut own| {
                    own.remark(Remark::Branch);
                    own
                }),
            },
            _ => None,
        },
        Answer::Solved(solved) => values(&whole, solved).and_then(|goals| {
            let reading = Reading::new(&whole, &Question::Values(&whole.asked));
            let working = reading.and_then(|reading| school::work_out(&whole, &reading, &goals));
            working.or_else(|| of_claim(&whole.claiming(&goals.join(" and "))?))
        }),
        _ => None,
    };
    let mut explanation = Explanation { given: whole.in_words(), ..found.unwrap_or_default() };
    explanation.use_names();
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

/// The equations that give each quantity its value, if there is just one.
fn values(statement: &Statement, solved: &Solved) -> Option<Vec<String>> {
    let ([row], Some(0)) = (&solved.rows[..], solved.dimension) else {
        return None;
    };
    (row.when.is_empty() && row.values.len() == statement.asked.len()).then_some(())?;
    // A working counts angles in degrees.
    let in_degrees =
        |exact: &str| match exact.strip_prefix("180*a").and_then(|own| own.strip_suffix("/pi")) {
            Some(angle) => format!("a{angle} / 1°"),
            None => exact.to_owned(),
        };
    let goal =
        |(asked, exact): (_, &String)| format!("{} = {}", notation::geo(asked), in_degrees(exact));
    Some(statement.asked.iter().zip(row.values.iter().map(|own| &own.exact)).map(goal).collect())
}

fn of_claim(statement: &Statement, limits: Limits, budget: Budget) -> Option<Explanation> {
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
    let found = match problem.is_signed() {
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
    let search = || limits.auxiliary.then(|| problem.prove_with_more_points(limits.threads))?;
    budget.run(search).ok().flatten().or(hints)
}
