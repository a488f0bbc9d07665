//! The conditions of the constructions: each is listed, or is shown to hold without being listed.
//!
//! They are taken in the order of the statement, so a lemma has all earlier hypotheses. It may
//! cite a later fact that is assumed, defined or listed, if that has a meaning before the condition is known.

use std::cell::LazyCell;

use indexmap::IndexMap;

use super::format::{Lemma, Subject};
use super::product::Factors;
use super::rejection::Rejection;
use super::subjects::Subjects;
use super::tableau::{self, Facts};
use crate::compile::{Atom, Formula, Hypothesis, Node, Role, Signs, Term};

pub(crate) struct Ledger<'s> {
    subjects: &'s Subjects<'s>,
    pub hypotheses: &'s [Hypothesis],
}

/// Literals that hold in every figure that a verdict speaks of, whatever the lemmas show.
#[derive(Default)]
pub(crate) struct Granted {
    pub literals: IndexMap<Term, Signs>,
    /// For each term, the first place at which it is known to be defined.
    ready: Vec<usize>,
}

impl Granted {
    pub(crate) fn add(&mut self, formula: &Formula) {
        for part in formula.conjuncts() {
            if let Formula::Atom(atom) = part {
                let known = self.literals.entry(atom.term).or_insert(Signs::ANY);
                *known = *known & atom.signs;
            }
        }
    }

    /// The literal on a term, if the lemma for the condition at `place` may cite it.
    pub(crate) fn literal(&self, term: Term, place: usize) -> Option<Formula> {
        let signs = *self
            .literals
            .get(&term)
            .filter(|_| self.ready.get(term.index()).is_some_and(|&ready| ready <= place))?;
        Some(Formula::Atom(Atom { term, signs, incidental: false }))
    }
}

impl<'s> Ledger<'s> {
    /// For the first `count` hypotheses.
    pub(crate) fn new(subjects: &'s Subjects<'s>, count: usize) -> Self {
        Self { subjects, hypotheses: &subjects.setting.hypotheses[..count] }
    }

    /// Whether a hypothesis is an assumption, or a condition without which one would be false.
    fn is_assumed(&self, place: usize) -> bool {
        let (setting, Hypothesis { role, source, formula }) =
            (self.subjects.setting, &self.hypotheses[place]);
        let crossing = |gap| setting.terms.scalar(gap).is_nonzero() == *formula;
        let mut chosen = setting.narrowed_meetings().filter(|(_, own)| own.source == *source);
        setting.sources[source.0].is_assumed
            && *role != Role::Implied
            && !chosen.any(|(_, own)| own.gaps.is_some_and(|[sine, _]| crossing(sine)))
    }

    /// Visits each condition that is not plain from the hypotheses before it, with its place, its
    /// text and the facts of those hypotheses.
    pub(crate) fn each_condition<E>(
        &self,
        mut visit: impl FnMut(usize, &'s str, &Facts<'s>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut facts = Facts::new(self.subjects);
        for (place, Hypothesis { formula, role, source }) in self.hypotheses.iter().enumerate() {
            facts.points = self.subjects.setting.sources[source.0].points_before;
            match role {
                Role::Convention(_) => continue,
                Role::Condition(text) if !self.is_assumed(place) && !facts.shows(formula) => {
                    visit(place, text, &facts)?
                }
                _ => {}
            }
            facts.assume(formula);
        }
        Ok(())
    }

    /// What the listed formulas need in order to have a meaning, and so state too.
    pub(crate) fn presupposed(&self, listed: &[&str]) -> Formula {
        let read = self.subjects.read_all(listed.iter().copied()).into_iter().flatten();
        Formula::all(read.map(|read| read.conditions))
    }

    /// What is assumed or defined, what is `listed` of the rest, and what is `stated` beside them.
    pub(crate) fn granted(&self, listed: &[&str], stated: [&Formula; 2]) -> Granted {
        let mut granted = Granted { ready: self.readiness(), ..Granted::default() };
        for (place, Hypothesis { formula, role, .. }) in self.hypotheses.iter().enumerate() {
            let is_listed =
                matches!(role, Role::Condition(text) if listed.contains(&text.as_str()));
            if is_listed || self.is_assumed(place) || *role == Role::Defining {
                granted.add(formula);
            }
        }
        stated.into_iter().for_each(|formula| granted.add(formula));
        granted
    }

    fn readiness(&self) -> Vec<usize> {
        let (setting, never) = (self.subjects.setting, usize::MAX);
        let mut first = vec![never; setting.terms.len()];
        let mut points = 0;
        for (place, hypothesis) in self.hypotheses.iter().enumerate() {
            let earlier = setting.sources[hypothesis.source.0].points_before;
            let made = (points..earlier).flat_map(|point| setting.points[point].at);
            let atoms = hypothesis.formula.conjuncts().into_iter().filter_map(|part| match part {
                Formula::Atom(atom) => Some(atom.term),
                _ => None,
            });
            let roots: Vec<Term> = made.chain(atoms).collect();
            for term in setting.terms.below(roots, |term| first[term.index()] != never) {
                first[term.index()] = place;
            }
            points = earlier;
        }
        let is_partial = |term| match setting.terms.node(term) {
            Node::Variable(_) => setting.name_of(term).ends_with(".t"),
            node => matches!(node, Node::Div(..) | Node::Sqrt { safe: false, .. }),
        };
        let own =
            setting.terms.all().map(|term| if is_partial(term) { first[term.index()] } else { 0 });
        setting.terms.spread(own.collect())
    }

    /// What the lemma for the condition at `place` starts from.
    pub(crate) fn premises(&self, place: usize, earlier: &Facts<'s>, cited: &Formula) -> Facts<'s> {
        earlier.with(cited).with_term_of(&self.hypotheses[place].formula)
    }

    /// The first `constructions` of the `formulas` are conditions, and the others mean `added`.
    pub(super) fn verify(
        &self,
        (formulas, constructions): (&[&str], usize),
        added: &Formula,
        lemmas: &[Lemma],
        factors: &Factors,
    ) -> Result<(), Rejection> {
        let listed = &formulas[..constructions];
        let presupposed = LazyCell::new(|| self.presupposed(formulas));
        let granted = LazyCell::new(|| self.granted(listed, [&presupposed, added]));
        let mut lemmas = lemmas.iter().peekable();
        self.each_condition(|place, text, earlier| {
            let formula = &self.hypotheses[place].formula;
            let Some(Lemma { cited, moves, .. }) = lemmas.next_if(|l| l.condition == place) else {
                let is_presupposed = || presupposed.conjuncts().contains(&formula);
                return Rejection::UnlistedCondition
                    .unless(listed.contains(&text) || is_presupposed());
            };
            let literal = |subject: &Subject| {
                granted
                    .literal(self.subjects.term(subject)?, place)
                    .ok_or(Rejection::NotAHypothesis)
            };
            let literals = Formula::all(cited.iter().map(literal).collect::<Result<Vec<_>, _>>()?);
            let mut facts = self.premises(place, earlier, &literals);
            // A literal may come from a formula in coordinates, which no frame keeps.
            facts.listed = Some(&[]);
            facts.is_pinned |= !cited.is_empty();
            tableau::establish(facts, formula, moves, factors)
        })?;
        Rejection::SurplusStep.unless(lemmas.next().is_none())
    }
}
