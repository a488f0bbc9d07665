//! How a certificate names the quantities of its statement.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::format::{Side, Stage, StageKind, Subject};
use super::pivot::Equations;
use super::rejection::Rejection;
use crate::compile::{Formula, Node, Scalar, Setting, Signs, SourceId, Term};

pub(crate) struct Subjects<'s> {
    pub setting: &'s Setting,
    /// The terms of the atoms in the order written, each followed by its factors; then the radicands.
    pub terms: IndexSet<Term, FxBuildHasher>,
    /// The square roots and absolute values, in the order in which they were made.
    pub roots: Vec<Term>,
    /// How many terms the statement itself has.
    pub stated: usize,
    sources: FxHashMap<Term, SourceId>,
    variables: FxHashMap<&'s str, Term>,
}

impl<'s> Subjects<'s> {
    pub(crate) fn new(setting: &'s Setting, goal: &Formula) -> Self {
        let terms = &setting.terms;
        let mut subjects = Self {
            setting,
            terms: IndexSet::default(),
            roots: terms.all().filter(|&term| terms.with_node(term, Node::is_root)).collect(),
            stated: terms.len(),
            sources: FxHashMap::default(),
            variables: setting
                .variables
                .iter()
                .map(|(name, term)| (name.as_str(), *term))
                .collect(),
        };
        let last = SourceId(setting.sources.len().saturating_sub(1));
        let formulas =
            setting.hypotheses.iter().map(|h| (&h.formula, h.source)).chain([(goal, last)]);
        for (formula, source) in formulas {
            formula.atoms().iter().for_each(|atom| subjects.insert(atom.term, source));
        }
        // The graph also holds the roots of earlier queries, which may mention coordinates.
        for root in terms.below(subjects.terms.iter().copied(), |_| false) {
            if let Node::Sqrt { radicand, safe: false } = terms.node(root) {
                subjects.insert(radicand, last);
            }
        }
        subjects
    }

    fn insert(&mut self, term: Term, source: SourceId) {
        let terms = &self.setting.terms;
        let Some(term) = normal(terms.scalar(term)).filter(|&term| self.terms.insert(term)) else {
            return;
        };
        self.sources.insert(term, source);
        if let Node::Mul(a, b) | Node::Div(a, b) = terms.node(term) {
            self.insert(a, source);
            self.insert(b, source);
        }
    }

    pub(crate) fn value(&self, subject: &Subject) -> Result<Scalar<'s>, Rejection> {
        match subject {
            Subject::Term(index) => self
                .terms
                .get_index(*index)
                .map(|&term| self.setting.terms.scalar(term))
                .ok_or(Rejection::Missing("term")),
            Subject::Quantity(quantity) => {
                quantity.value(self.setting).ok_or(Rejection::Missing("point"))
            }
            Subject::Product(factors) => {
                factors.iter().try_fold(self.setting.terms.number(1), |product, factor| {
                    Ok(product * factor.value(self.setting).ok_or(Rejection::Missing("point"))?)
                })
            }
            Subject::Pivot(stage) => self.equations(stage)?.pivot(self.setting),
            Subject::Part(whole, second) => {
                let parts = self
                    .setting
                    .terms
                    .parts(self.term(whole)?)
                    .ok_or(Rejection::Missing("sum of squares"))?;
                Ok(self.setting.terms.scalar(parts[usize::from(*second)]))
            }
        }
    }

    /// The term under which facts about a subject are kept.
    pub(crate) fn term(&self, subject: &Subject) -> Result<Term, Rejection> {
        let value = self.value(subject)?;
        Ok(normal(value).unwrap_or(value.term))
    }

    pub(crate) fn equations(&self, stage: &Stage) -> Result<Equations, Rejection> {
        let variable = |name: &String| {
            self.variables.get(name.as_str()).copied().ok_or(Rejection::Missing("variable"))
        };
        Ok(Equations {
            variables: stage.variables.iter().map(variable).collect::<Result<_, _>>()?,
            equations: stage
                .equations
                .iter()
                .map(|equation| self.term(equation))
                .collect::<Result<_, _>>()?,
            kind: stage.kind,
        })
    }

    /// Whether it keeps its sign when the figure turns.
    pub(crate) fn is_invariant(&self, subject: &Subject) -> bool {
        match subject {
            Subject::Term(_) | Subject::Quantity(_) | Subject::Product(_) => true,
            Subject::Part(..) => false,
            Subject::Pivot(stage) => self.is_whole(stage),
        }
    }

    /// Whether a stage has both coordinates of each of its points and vector equations.
    pub(crate) fn is_whole(&self, stage: &Stage) -> bool {
        let variables: Vec<Term> = stage
            .variables
            .iter()
            .filter_map(|name| self.variables.get(name.as_str()))
            .copied()
            .collect();
        let mut points = variables.iter().filter_map(|&variable| self.setting.point_of(variable));
        let is_paired = |equation: &Subject| match equation {
            Subject::Part(whole, second) => {
                self.is_invariant(whole)
                    && stage.equations.contains(&Subject::Part(whole.clone(), !second))
            }
            _ => self.is_invariant(equation),
        };
        points.all(|point| point.iter().all(|c| variables.contains(c)))
            && stage.equations.iter().all(is_paired)
    }

    pub(crate) fn side(&self, side: &Side) -> Result<Formula, Rejection> {
        let signs = side.positive.map_or(Signs::NONZERO, |positive| {
            if positive { Signs::POSITIVE } else { Signs::NEGATIVE }
        });
        Ok(Formula::sign(self.value(&Subject::Product(side.factors.clone()))?, signs))
    }

    pub(crate) fn nonzero_words(&self, subject: &Subject) -> Result<String, Rejection> {
        Ok(match subject {
            Subject::Term(_) => {
                let term = self.term(subject)?;
                let borderline = || {
                    let source = &self.setting.sources[self.sources[&term].0];
                    format!("the figure is no borderline case of `{}`", source.text)
                };
                self.setting.short_nonzero_words(term).unwrap_or_else(borderline)
            }
            Subject::Product(_) | Subject::Part(..) => {
                self.setting.nonzero_words(self.term(subject)?)
            }
            Subject::Quantity(quantity) => quantity.nonzero_words(self.setting),
            Subject::Pivot(stage) => {
                if let Some(words) = self.setting.short_nonzero_words(self.term(subject)?) {
                    return Ok(words);
                }
                let texts = stage
                    .equations
                    .iter()
                    .map(|equation| self.equation_text(equation))
                    .collect::<Result<Vec<_>, _>>()?;
                self.setting.regularity_words(
                    &self.equations(stage)?.variables,
                    &texts,
                    stage.kind == StageKind::Regular,
                )
            }
        })
    }

    /// The statement that an equation comes from.
    pub(crate) fn equation_text(&self, equation: &Subject) -> Result<String, Rejection> {
        match (equation, self.sources.get(&self.term(equation)?)) {
            (Subject::Part(whole, _), _) => self.equation_text(whole),
            (_, Some(source)) => Ok(self.setting.sources[source.0].text.clone()),
            (_, None) => Ok(format!("not ({})", self.nonzero_words(equation)?)),
        }
    }
}

/// The term of the atom that says a value is not zero, unless that is decided.
pub(crate) fn normal(value: Scalar<'_>) -> Option<Term> {
    value.is_nonzero().atoms().first().map(|atom| atom.term)
}
