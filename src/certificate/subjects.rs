//! How a certificate names the quantities of its statement.

use std::cell::RefCell;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::format::{Side, Stage, Subject};
use super::pivot::Equations;
use super::rejection::Rejection;
use crate::compile::{
    Formula, Node, Read, Reader, Scalar, Setting, Signs, SourceId, Speller, Term,
};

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
    read: RefCell<FxHashMap<String, Option<Read>>>,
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
            read: RefCell::default(),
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
            Subject::Determinant(stage) => self.equations(stage)?.determinant(self.setting),
            Subject::Formula(text) => match self.read(text, &mut None).map(|read| read.body) {
                Some(Formula::Atom(atom)) if atom.signs == Signs::NONZERO => {
                    Ok(self.setting.terms.scalar(atom.term))
                }
                _ => Err(Rejection::Unreadable(text.clone())),
            },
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

    /// A formula in the scope of the query. The `reader` is made when it is first needed.
    pub(crate) fn read(&self, text: &str, reader: &mut Option<Reader<'s>>) -> Option<Read> {
        if let Some(known) = self.read.borrow().get(text) {
            return known.clone();
        }
        if reader.is_none() {
            *reader = Reader::new(self.setting);
        }
        let read = reader.as_mut()?.read(text);
        self.read.borrow_mut().insert(text.to_owned(), read.clone());
        read
    }

    pub(crate) fn read_all<'t>(&self, texts: impl Iterator<Item = &'t str>) -> Vec<Option<Read>> {
        let mut reader = None;
        texts.map(|text| self.read(text, &mut reader)).collect()
    }

    /// What some formulas say together. The translation vouches for those in its lexicon.
    pub(crate) fn meaning<'t>(
        &self,
        texts: impl Iterator<Item = &'t str>,
    ) -> Result<Formula, Rejection> {
        let (mut reader, mut parts) = (None, Vec::new());
        for text in texts {
            let known = self.setting.lexicon.iter().filter(|(_, own)| *own == text);
            let mut known: Vec<Term> = known.map(|(&term, _)| term).collect();
            if known.is_empty() {
                let read =
                    self.read(text, &mut reader).ok_or(Rejection::Unreadable(text.into()))?;
                parts.extend([read.conditions, read.body]);
            }
            known.sort_unstable();
            parts
                .extend(known.into_iter().map(|term| self.setting.terms.scalar(term).is_nonzero()));
        }
        Ok(Formula::all(parts))
    }

    /// Whether it is a formula in coordinates that a frame would move.
    pub(crate) fn is_anchored(&self, subject: &Subject) -> bool {
        match subject {
            Subject::Formula(text) => {
                !self.setting.anchored
                    && self.read(text, &mut None).is_none_or(|read| read.anchored)
            }
            Subject::Part(whole, _) => self.is_anchored(whole),
            Subject::Pivot(stage) | Subject::Determinant(stage) => {
                stage.equations.iter().any(|e| self.is_anchored(e))
            }
            Subject::Term(_) | Subject::Quantity(_) | Subject::Product(_) => false,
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
            Subject::Formula(_) => !self.is_anchored(subject),
            Subject::Part(..) => false,
            Subject::Pivot(stage) | Subject::Determinant(stage) => self.is_whole(stage),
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

    /// The formula that says that a subject is not zero.
    pub(crate) fn formula(&self, subject: &Subject) -> Result<String, Rejection> {
        let formula = match subject {
            Subject::Formula(text) => Some(text.clone()),
            Subject::Quantity(quantity) => quantity.nonzero(self.setting),
            _ => Speller::new(self.setting).nonzero(self.term(subject)?),
        };
        formula.ok_or(Rejection::Unspeakable)
    }

    pub(crate) fn nonzero_words(&self, subject: &Subject) -> Result<String, Rejection> {
        self.formula(subject).map(|formula| crate::syntax::words(&formula))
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
