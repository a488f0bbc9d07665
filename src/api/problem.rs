//! One theorem or problem, ready to be run.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use super::Options;
use super::error::{Error, Source};
use super::run::guarded;
use crate::compile::{self, Query};
use crate::drawing;
use crate::explain::{self, Explanation, Limits};
use crate::import::{Evidence, Origins, Translation};
use crate::query::{self, Answer};
use crate::report::{Asked, Illustration, Outcome};
use crate::syntax::ast::{self, Block, Span, Statement, StatementKind, Verdict};
use crate::syntax::{self, Diagnostic, Heading};

/// A `theorem` block, or a problem translated from another format.
#[derive(Clone, Debug)]
pub struct Problem {
    name: String,
    block: Arc<Block>,
    /// The `.geo` text that the block's spans point into.
    source: Arc<Source>,
    /// What an imported problem was translated from.
    original: Option<(Arc<Source>, Origins)>,
    /// What that translation assumed.
    readings: Vec<String>,
    /// What the original's own figure shows, for each query in turn.
    evidence: Vec<Evidence>,
}

/// What [`Problem::emit`] writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// The hypotheses, conditions and conclusion of each claim, beside their statements.
    Polynomials,
    /// A script with which Singular decides each claim.
    Singular,
    /// The problem in the `.geo` language.
    Geo,
}

impl Problem {
    pub(super) fn new(source: Arc<Source>, block: Block) -> Self {
        let name = block.name.clone();
        Self {
            name,
            block: Arc::new(block),
            source,
            original: None,
            readings: Vec::new(),
            evidence: Vec::new(),
        }
    }

    pub(super) fn imported(
        name: &str,
        original: Arc<Source>,
        translation: Result<Translation, Diagnostic>,
    ) -> Result<Self, Error> {
        let heading = Heading { name: Some(name.to_owned()), query: Some("prove") };
        let fail = |diagnostic| Error::new(&original, heading.clone(), diagnostic);
        let Translation { geo, origins, readings, evidence } = translation.map_err(fail)?;
        let block = syntax::parse(&geo, name).swap_remove(0);
        let block = block.map_err(|diagnostic| fail(origins.trace(diagnostic, &geo)))?;
        let source = Source { file: original.file.clone(), text: geo, first_line: 1 };
        Ok(Self {
            name: name.to_owned(),
            block: Arc::new(block),
            source: Arc::new(source),
            original: Some((original, origins)),
            readings,
            evidence,
        })
    }

    /// The file that the problem was read from.
    pub fn file(&self) -> &str {
        &self.source.file
    }

    /// The name that the file gives the problem.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The problem in the `.geo` language.
    pub fn source(&self) -> &str {
        self.block.span.of(&self.source.text)
    }

    /// Answers the queries in order, each when the iterator reaches it.
    ///
    /// A mistake in the statements gives one error in place of all the answers.
    pub fn run<'a>(
        &'a self,
        options: &'a Options,
    ) -> impl Iterator<Item = Result<Outcome, Error>> + 'a {
        let start = Instant::now();
        let (queries, failures) = match self.compile(options) {
            Ok(Ok(queries)) => (queries, Vec::new()),
            Ok(Err(error)) => (Vec::new(), vec![Err(error)]),
            Err(reason) => {
                let undecided = |asked| {
                    let answer = Answer::Undecided(reason.clone());
                    Ok(Outcome::new(asked, answer, start.elapsed()))
                };
                (Vec::new(), self.questions().map(undecided).collect())
            }
        };
        let answers = queries.into_iter().zip(self.questions()).enumerate();
        let answers = answers.map(move |(index, (query, asked))| {
            let evidence = self.evidence.get(index).copied().unwrap_or_default();
            self.answer(query, asked, evidence, options)
        });
        failures.into_iter().chain(answers)
    }

    /// Writes the problem in another form. Queries other than `prove` have no polynomials.
    pub fn emit(&self, target: Target, options: &Options) -> Result<String, Error> {
        let write = match target {
            Target::Geo => return Ok(format!("{}\n", self.source())),
            Target::Polynomials => query::emit::polynomials,
            Target::Singular => query::emit::singular,
        };
        let stopped = |reason| self.error(Diagnostic::new(reason, self.block.span), None);
        let queries = Pristine::new(self.compile(options).map_err(stopped)??);
        let settings = options.settings();
        let texts = move || -> Vec<String> {
            let texts = queries.copy().into_iter().filter_map(|query| write(&query, &settings));
            texts.collect()
        };
        let texts = guarded(options, texts, |_| None).map_err(stopped)?;
        Ok(texts.join("\n"))
    }

    /// The queries, an error in the statements, or the reason why compiling did not end.
    fn compile(&self, options: &Options) -> Result<Result<Vec<Query>, Error>, String> {
        let (block, source) = (Arc::clone(&self.block), Arc::clone(&self.source));
        let first = self.questions().next().map(|asked| asked.keyword);
        let queries = guarded(options, move || compile::compile(&block, &source.text), |_| None);
        let asks_nothing = || {
            let diagnostic = Diagnostic::new("this problem asks nothing", self.block.span);
            diagnostic.with_hint("add a query, such as `prove`, `solve` or `discover`")
        };
        let queries = match queries {
            Ok(Err(diagnostic)) => Err(diagnostic),
            _ if first.is_none() => Err(asks_nothing()),
            other => other?,
        };
        Ok(queries.map_err(|diagnostic| self.error(diagnostic, first)))
    }

    fn answer(
        &self,
        query: Query,
        mut asked: Asked,
        evidence: Evidence,
        options: &Options,
    ) -> Result<Outcome, Error> {
        let start = Instant::now();
        let settings = options.settings();
        let limited = query.setting.school_angles.iter();
        asked.readings.extend(limited.map(|name| format!("{name} is between 0° and 180°")));
        let drawn = options.illustrate.then(|| query.clone());
        let told = options.explain.then(|| query.clone());
        let query = Pristine::new(query);
        let work = move || query::run(&query.copy(), &settings);
        let answer = guarded(options, work, |answer| answer.as_ref().ok()?.reason())
            .unwrap_or_else(|reason| Ok(Answer::Undecided(reason)))
            .map_err(|diagnostic| self.error(diagnostic, Some(asked.keyword)))?;
        let verdict = match &answer {
            Answer::Proof(outcome) => Some(outcome.verdict()),
            _ => None,
        };
        let objection = verdict.and_then(|verdict| evidence.objection(verdict));
        let answer = objection.map_or(answer, |reason| Answer::Undecided(reason.to_owned()));
        if (evidence, verdict) == (Evidence::HoldsNearby, Some(Verdict::Partial)) {
            asked.readings.push("the claim holds at the coordinates, to nine digits".to_owned());
        }
        let explanation = told.and_then(|query| explained(query, &answer, options));
        let time = start.elapsed();
        let added = explanation.as_ref().map(Explanation::definitions).unwrap_or_default();
        let illustration = drawn.map(|query| self.illustrate(query, &answer, added, options));
        Ok(Outcome::new(asked, answer, time)
            .with_illustration(illustration)
            .with_explanation(explanation))
    }

    /// Works under limits of its own, so that a figure never costs a query its answer.
    fn illustrate(
        &self,
        query: Query,
        answer: &Answer,
        added: Vec<String>,
        options: &Options,
    ) -> Illustration {
        /// Polynomials that take longer to expand are too long to read.
        const EXPANSION_WORK: u64 = 50_000_000;
        let (query, settings) = (Arc::new(Pristine::new(query)), options.settings());
        let (asked, answer) = (Arc::clone(&query), answer.clone());
        let draw = move || drawing::draw(&explain::with_added(asked.copy(), &added), &answer);
        let expand = move || {
            let emit = || query::emit::polynomials(&query.copy(), &settings);
            crate::budget::attempt(EXPANSION_WORK, emit).flatten()
        };
        Illustration {
            title: self.block.title.clone(),
            source: self.source().to_owned(),
            panels: guarded(options, draw, |_| None).unwrap_or_default(),
            polynomials: guarded(options, expand, |_| None).unwrap_or_default(),
        }
    }

    fn questions(&self) -> impl Iterator<Item = Asked> + '_ {
        self.block.statements.iter().filter_map(|statement| {
            let (keyword, subject, expected) = question(statement)?;
            let words = subject.of(&self.source.text).lines().flat_map(|line| {
                let code = line.split('#').next().unwrap_or_default();
                code.split_whitespace()
            });
            Some(Asked {
                file: self.file().to_owned(),
                name: self.name.clone(),
                keyword,
                subject: words.collect::<Vec<_>>().join(" "),
                expected,
                readings: self.readings.clone(),
            })
        })
    }

    fn error(&self, diagnostic: Diagnostic, query: Option<&'static str>) -> Error {
        let name = Some(self.name.clone());
        let (source, diagnostic) = match &self.original {
            Some((original, origins)) => (original, origins.trace(diagnostic, &self.source.text)),
            None => (&self.source, diagnostic),
        };
        Error::new(source, Heading { name, query }, diagnostic)
    }
}

/// Works under limits of its own, so that an explanation never costs a query its answer.
fn explained(query: Query, answer: &Answer, options: &Options) -> Option<Explanation> {
    let Options { timeout: time, memory, threads, auxiliary, .. } = *options;
    let limits = Limits { time, memory, threads, auxiliary };
    let (query, settings) = (Pristine::new(query), options.settings());
    let answer = explain::applies(answer).then(|| answer.clone())?;
    let work = move || explain::explain(&query.copy(), &answer, &settings, limits);
    Some(guarded(options, work, |_| None).unwrap_or_default())
}

/// A query gains terms as it is worked on, so each run starts from a copy.
struct Pristine<T>(Mutex<T>);

impl<T: Clone> Pristine<T> {
    fn new(value: T) -> Self {
        Self(Mutex::new(value))
    }

    fn copy(&self) -> T {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

/// The keyword of a query, the part of it that reports quote, and the verdict that it expects.
fn question(statement: &Statement) -> Option<(&'static str, Span, Option<Verdict>)> {
    use StatementKind::*;
    let keyword = match &statement.kind {
        Prove { claim, expect } => {
            return Some(("prove", claim.span, expect.or(Some(Verdict::Proved))));
        }
        Solve(_) => "solve",
        Eliminate(_) => "eliminate",
        Locus(_) => "locus",
        Envelope(_) => "envelope",
        Relate(_) => "relate",
        Extreme(ast::Extreme::Least, _) => "minimize",
        Extreme(ast::Extreme::Greatest, _) => "maximize",
        Discover => "discover",
        Show(_) => "show",
        Points(_) | Triangle(_) | Shape(..) | Free(..) => return None,
        Parameters(_) | Unknowns(_) => return None,
        Define(..) | On(..) | Assume(_) => return None,
    };
    let mut subject = statement.span;
    subject.start += keyword.len();
    Some((keyword, subject, None))
}
