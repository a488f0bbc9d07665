//! How a certificate names the quantities of its statement.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::format::{Side, Stage, Subject};
use super::pivot::Equations;
use super::rejection::Rejection;
use crate::compile::{Formula, Node, Scalar, Setting, Signs, SourceId, Term};

pub(crate) struct Subjects<'s> {
    pub setting: &'s Setting,
    /// The terms of the atoms in the order written, each followed by its parts; then the radicands.
    pub terms: IndexSet<Term, FxBuildHasher>,
    /// The square roots and absolute values, in the order in which they were made.
    pub roots: Vec<Term>,
    /// For a coordinate of a vector that an atom says is zero, the other coordinate.
    pub partners: FxHashMap<Term, Term>,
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
            partners: FxHashMap::default(),
            sources: FxHashMap::default(),
            variables: setting.variables.iter().map(|(name, term)| (name.as_str(), *term)).collect(),
        };
        let last = SourceId(setting.sources.len().saturating_sub(1));
        let formulas = setting.hypotheses.iter().map(|h| (&h.formula, h.source)).chain([(goal, last)]);
        for (formula, source) in formulas {
            formula.atoms().iter().for_each(|atom| subjects.insert(atom.term, source));
        }
        for root in subjects.roots.clone() {
            if let Node::Sqrt { radicand, safe: false } = terms.node(root) {
                subjects.insert(radicand, last);
            }
        }
        subjects
    }

    fn insert(&mut self, term: Term, source: SourceId) {
        let terms = &self.setting.terms;
        let Some(term) = normal(terms.scalar(term)).filter(|&term| self.terms.insert(term)) else { return };
        self.sources.insert(term, source);
        let node = terms.node(term);
        if let Node::Norm(x, y) = node {
            let [x, y] = [x, y].map(|part| normal(terms.scalar(part)).unwrap_or(part));
            self.partners.extend([(x, y), (y, x)]);
        }
        if matches!(node, Node::Norm(..) | Node::Mul(..) | Node::Div(..)) {
            node.operands().into_iter().for_each(|part| self.insert(part, source));
        }
    }

    pub(crate) fn value(&self, subject: &Subject) -> Result<Scalar<'s>, Rejection> {
        match subject {
            Subject::Term(index) => self.terms.get_index(*index).map(|&term| self.setting.terms.scalar(term)).ok_or(Rejection::Missing("term")),
            Subject::Quantity(quantity) => quantity.value(self.setting).ok_or(Rejection::Missing("point")),
            Subject::Pivot(stage) => self.equations(stage)?.pivot(self.setting),
        }
    }

    /// The term under which facts about a subject are kept.
    pub(crate) fn term(&self, subject: &Subject) -> Result<Term, Rejection> {
        let value = self.value(subject)?;
        Ok(normal(value).unwrap_or(value.term))
    }

    pub(crate) fn equations(&self, stage: &Stage) -> Result<Equations, Rejection> {
        let variable = |name: &String| self.variables.get(name.as_str()).copied().ok_or(Rejection::Missing("variable"));
        Ok(Equations {
            variables: stage.variables.iter().map(variable).collect::<Result<_, _>>()?,
            equations: stage.equations.iter().map(|equation| self.term(equation)).collect::<Result<_, _>>()?,
            kind: stage.kind,
        })
    }

    /// Whether it keeps its sign when the figure turns.
    pub(super) fn is_invariant(&self, subject: &Subject) -> Result<bool, Rejection> {
        Ok(match subject {
            Subject::Pivot(stage) => self.is_whole(&self.equations(stage)?),
            // A factor of a coordinate is no safer than the coordinate.
            Subject::Term(_) => {
                let (term, terms) = (self.term(subject)?, &self.setting.terms);
                let mut coordinates = self.partners.keys().filter(|&&coordinate| coordinate >= term);
                !coordinates.any(|&coordinate| factors(terms.scalar(coordinate)).contains(&term))
            }
            Subject::Quantity(_) => true,
        })
    }

    /// Whether a stage has both coordinates of each of its points and vector equations.
    pub(crate) fn is_whole(&self, stage: &Equations) -> bool {
        let mut points = stage.variables.iter().filter_map(|&variable| self.setting.point_of(variable));
        let mut partners = stage.equations.iter().filter_map(|equation| self.partners.get(equation));
        points.all(|point| point.iter().all(|c| stage.variables.contains(c))) && partners.all(|p| stage.equations.contains(p))
    }

    pub(crate) fn side(&self, side: &Side) -> Result<Formula, Rejection> {
        let factors = side.factors.iter().map(|factor| factor.value(self.setting).ok_or(Rejection::Missing("point")));
        let product = factors.collect::<Result<Vec<_>, _>>()?.into_iter().reduce(|a, b| a * b);
        let signs = side.positive.map_or(Signs::NONZERO, |positive| if positive { Signs::POSITIVE } else { Signs::NEGATIVE });
        Ok(Formula::sign(product.ok_or(Rejection::Missing("factor"))?, signs))
    }

    pub(crate) fn nonzero_words(&self, subject: &Subject) -> Result<String, Rejection> {
        Ok(match subject {
            Subject::Term(_) => self.setting.nonzero_words(self.term(subject)?),
            Subject::Quantity(quantity) => quantity.nonzero_words(self.setting),
            Subject::Pivot(stage) => {
                let Equations { variables, equations, .. } = self.equations(stage)?;
                let text = |(subject, equation): (&Subject, &Term)| match self.sources.get(equation) {
                    Some(source) => Ok(self.setting.sources[source.0].text.clone()),
                    None => Ok(format!("not ({})", self.nonzero_words(subject)?)),
                };
                let texts = stage.equations.iter().zip(&equations).map(text).collect::<Result<Vec<_>, _>>()?;
                self.setting.regularity_words(&variables, &texts, stage.kind == super::format::StageKind::Regular)
            }
        })
    }
}

/// The term of the atom that says a value is not zero, unless that is decided.
pub(crate) fn normal(value: Scalar<'_>) -> Option<Term> {
    value.is_nonzero().atoms().first().map(|atom| atom.term)
}

/// A term and, in normal form, its factors and divisors at every depth.
fn factors(value: Scalar<'_>) -> Vec<Term> {
    let mut found: IndexSet<Term, FxBuildHasher> = normal(value).into_iter().collect();
    let mut next = 0;
    while let Some(&term) = found.get_index(next) {
        if let Node::Mul(a, b) | Node::Div(a, b) = value.terms.node(term) {
            found.extend([a, b].into_iter().filter_map(|part| normal(value.terms.scalar(part))));
        }
        next += 1;
    }
    found.into_iter().collect()
}
