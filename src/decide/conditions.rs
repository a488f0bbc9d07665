//! What a proof needs not to be zero, as few and as familiar conditions as can be found.
//!
//! A subject is factored. Each factor follows from what is known or becomes a condition with a
//! name. Only if that fails is the subject itself a condition.

use indexmap::IndexSet;

use super::borders::avoided;
use super::generic::always_zero;
use super::goal::Goal;
use super::library::{Factored, Library};
use super::naming::Namer;
use crate::budget;
use crate::certificate::format::{Move, Subject, View};
use crate::certificate::{Rejection, normal};
use crate::compile::{Quantity, Term};
use crate::figure::{Clause, Survey};
use crate::poly::Poly;
use crate::triangular::Knowledge;

/// The work allowed for one view of a subject.
const WORK: u64 = 1_000_000;
/// The same for a determinant in the arms of angles, which has many divisors.
const ARMS_WORK: u64 = 30_000_000;

/// Moves that close a case once the subjects in `wanted` are known not to be zero.
#[derive(Default)]
pub(super) struct Refutation {
    pub wanted: IndexSet<Subject>,
    /// Those of them that come from an inequality, and so may not become conditions.
    pub borders: IndexSet<Subject>,
    /// What the claim's constructions need, whether it is wanted or follows from what is.
    pub existence: Vec<Subject>,
    pub moves: Vec<Move>,
    pub knowledge: Vec<Knowledge>,
}

/// What will be done with a condition.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    /// It is only shown to a reader, so it may be any formula.
    Listed,
    /// It is split on, or put into an ideal, so it has no coordinates and no new construction.
    Computed,
}

/// Collects the conditions of one refutation.
pub(super) struct Explainer<'a, 's> {
    /// The hypotheses, with all that has been wanted or derived so far.
    clause: Clause<'s>,
    survey: &'a Survey<'s>,
    library: Library<'s>,
    namer: Namer<'s>,
    purpose: Use,
    pub refutation: Refutation,
}

/// A way to see that a subject is not zero, once some others are known not to be.
struct Explanation {
    needs: Vec<Subject>,
    cited: Vec<Subject>,
    lemma: Move,
}

impl<'a, 's> Explainer<'a, 's> {
    pub(super) fn new(given: &Clause<'s>, survey: &'a Survey<'s>, purpose: Use) -> Self {
        let (library, namer) =
            (Library::new(given.setting(), WORK / 32, &[]), Namer::new(given.facts.subjects));
        let refutation = Refutation::default();
        Self { clause: given.clone(), survey, library, namer, purpose, refutation }
    }

    /// The finished refutation of a case, without the wanted subjects that it can do without.
    pub(super) fn pruned(mut self, goal: &Goal<'s>) -> Result<Refutation, Rejection> {
        // A border is split on in its turn, and a later condition says nothing about it.
        if self.purpose == Use::Computed || !self.refutation.borders.is_empty() {
            return Ok(self.refutation);
        }
        let is_distance = |own: &Subject| matches!(own, Subject::Quantity(Quantity::Distance(_)));
        let wanted = self.refutation.wanted.clone();
        for subject in wanted.iter().filter(|own| wanted.len() > 1 && is_distance(own)) {
            let found = budget::attempt(WORK / 4, || self.by_the_others(&goal.given, subject));
            if let Some(moves) = found.transpose()?.flatten() {
                self.refutation.wanted.shift_remove(subject);
                self.refutation.moves.splice(..0, moves);
            }
        }
        // Each split comes before the earlier ones, so its case has just what is still wanted.
        let (mut candidates, pairs) = (self.refutation.wanted.clone(), avoided(self.survey));
        candidates.retain(|subject| !pairs.contains(subject));
        for subject in candidates {
            let mut clause = goal.all.clone();
            for other in self.refutation.wanted.iter().filter(|&other| *other != subject) {
                clause.facts.assume_nonzero(other)?;
                clause.extra.push(other.clone());
            }
            if matches!(subject, Subject::Quantity(_) | Subject::Term(_))
                && let Some(moves) = self.library.without_zeros(&clause, &subject)
                && clause.facts.is_defined(&subject)?
            {
                self.refutation.wanted.shift_remove(&subject);
                self.refutation.moves.insert(0, Move::Split(subject));
                self.refutation.moves.extend(moves);
            }
        }
        Ok(self.refutation)
    }

    /// Shows a distance not to be zero by the other wanted subjects, or by a side of one of them.
    fn by_the_others(
        &mut self,
        given: &Clause<'s>,
        subject: &Subject,
    ) -> Result<Option<Vec<Move>>, Rejection> {
        let others: Vec<Subject> =
            self.refutation.wanted.iter().filter(|&other| other != subject).cloned().collect();
        let (mut clause, mut moves) = (given.clone(), Vec::new());
        let sides: Vec<Subject> = others.iter().flat_map(sides).collect();
        for (place, known) in others.iter().chain(&sides).enumerate() {
            if place >= others.len() {
                let is_new = known != subject && !clause.facts.is_nonzero(known)?;
                let Some(merger) = is_new.then(|| self.library.merger(&clause, known)).flatten()
                else {
                    continue;
                };
                moves.push(Move::Apart { subject: known.clone(), merger });
            }
            clause.extra.push(known.clone());
            clause.facts.assume_nonzero(known)?;
            self.library.enter(clause.facts.subjects.term(known)?);
        }
        let merger = self.library.merger(&clause, subject);
        let last = merger.map(|merger| Move::Apart { subject: subject.clone(), merger });
        Ok(last.map(|last| [moves, vec![last]].concat()))
    }

    /// Wants the subject itself.
    pub(super) fn want(&mut self, subject: &Subject) -> Result<(), Rejection> {
        self.refutation.wanted.insert(subject.clone());
        self.know(subject)
    }

    fn know(&mut self, subject: &Subject) -> Result<(), Rejection> {
        self.clause.extra.push(subject.clone());
        self.clause.facts.assume_nonzero(subject)
    }

    /// Makes it a literal that a subject is not zero, if that is known only of its factors.
    fn record(&mut self, subject: &Subject) -> Result<(), Rejection> {
        let facts = &self.clause.facts;
        let is_literal = facts.truth(&facts.subjects.value(subject)?.is_nonzero()) == Some(true);
        if is_literal || facts.subjects.is_anchored(subject) {
            return Ok(());
        }
        let (view, divisors) = Default::default();
        self.refutation.moves.push(Move::Factors { subject: subject.clone(), view, divisors });
        self.know(subject)
    }

    /// Wants the subject itself, unless it follows from what is known.
    pub(super) fn settle(&mut self, subject: &Subject) -> Result<(), Rejection> {
        if self.clause.facts.is_nonzero(subject)? {
            return self.record(subject);
        }
        self.library.follow(&self.clause);
        let is_defined = self.clause.facts.is_defined(subject)?;
        match is_defined.then(|| self.library.derive(&self.clause, subject)).flatten() {
            Some(moves) => {
                self.refutation.moves.extend(moves);
                self.know(subject)
            }
            None => self.want(subject),
        }
    }

    /// Like [`Self::require`], for the border of an inequality.
    pub(super) fn require_border(&mut self, subject: &Subject) -> Result<(), Rejection> {
        let (before, purpose) = (self.refutation.wanted.len(), self.purpose);
        self.purpose = Use::Computed;
        self.require(subject)?;
        self.record(subject)?;
        self.purpose = purpose;
        let Refutation { wanted, borders, .. } = &mut self.refutation;
        borders.extend(wanted.iter().skip(before).cloned());
        Ok(())
    }

    /// Adds what shows a subject not to be zero. Returns the facts that this rests on.
    pub(super) fn require(&mut self, subject: &Subject) -> Result<Vec<Subject>, Rejection> {
        let (subjects, term) =
            (self.clause.facts.subjects, self.clause.facts.subjects.term(subject)?);
        if self.clause.facts.shows_nonzero(term) {
            return Ok(self.clause.subject(term).into_iter().collect());
        }
        if let Subject::Pivot(stage) = subject {
            let mut parts = Vec::new();
            for guard in subjects.equations(stage)?.guards(subjects.setting) {
                let Some(guard) = normal(subjects.setting.terms.scalar(guard)) else { continue };
                match self.subject_for(guard) {
                    Some(guard) => parts.extend(self.require(&guard)?),
                    None if self.clause.facts.shows_nonzero(guard) => {}
                    None => return self.want(subject).map(|()| vec![subject.clone()]),
                }
            }
            return Ok([parts, self.require(&Subject::Determinant(stage.clone()))?].concat());
        }
        self.library.follow(&self.clause);
        let speller = &self.library.speller;
        let is_plain = speller.ends(term).is_some() || speller.corners(term).is_some();
        let explanation = (!is_plain).then(|| self.explain(subject, term)).flatten();
        let Some(Explanation { needs, cited, lemma }) = explanation else {
            let named = is_plain.then(|| self.subject_for(term)).flatten();
            let subject = named.unwrap_or_else(|| subject.clone());
            self.settle(&subject)?;
            return Ok(vec![subject]);
        };
        needs.iter().try_for_each(|need| self.settle(need))?;
        if !self.clause.facts.shows_nonzero(subjects.term(subject)?) {
            self.refutation.moves.push(lemma);
            self.know(subject)?;
        }
        Ok([needs, cited].concat())
    }

    /// The first view in which every factor has a familiar name, or else any name.
    fn explain(&mut self, subject: &Subject, term: Term) -> Option<Explanation> {
        let deepest = self.library.unfoldings(&[term]).pop().filter(|all| !all.is_empty());
        let unfoldings = [Vec::new()].into_iter().chain(deepest);
        let last =
            unfoldings.clone().rev().map(|unfolded| (View { unfolded, ..View::default() }, false));
        let views = unfoldings.flat_map(|unfolded| {
            [false, true].map(|norm| View { unfolded: unfolded.clone(), norm, origin: None })
        });
        let mut tries = views.map(|view| (view, true)).chain(last);
        let found = tries.find_map(|(view, familiar)| {
            let work = if view.norm { WORK / 8 } else { WORK };
            let found = budget::attempt(work, || self.in_view(subject, term, view, familiar))??;
            // A name may stand for more than its factor, and that may be zero in every figure.
            let terms = found.needs.iter().map(|need| self.clause.facts.subjects.term(need).ok());
            let terms: Vec<Term> = terms.collect::<Option<_>>()?;
            (!always_zero(self.survey, &terms).contains(&true)).then_some(found)
        });
        found.or_else(|| budget::attempt(ARMS_WORK, || self.by_arms(subject, term))?)
    }

    /// Names the whole determinant of two equations between angles.
    fn by_arms(&mut self, subject: &Subject, term: Term) -> Option<Explanation> {
        let name = self
            .namer
            .by_arms(subject, &self.library.speller)
            .filter(|_| self.purpose == Use::Listed)?;
        let view = View { origin: self.library.origin(&self.clause, term), ..View::default() };
        let mut factored = self.library.factored(&self.clause, term, view, false)?;
        let multiple =
            factored.translation.numerator(self.clause.facts.subjects.term(&name).ok()?, false);
        let cited = factored.cited().cloned().collect();
        for (factor, exponent) in std::mem::take(&mut factored.open) {
            multiple.div_exact(&factor).filter(|rest| !rest.is_zero())?;
            factored.cite(&factor, exponent, name.clone());
        }
        Some(Explanation { needs: vec![name], cited, lemma: factored.into_move(subject) })
    }

    fn in_view(
        &mut self,
        subject: &Subject,
        term: Term,
        view: View,
        familiar: bool,
    ) -> Option<Explanation> {
        let mut factored = self.library.factored(&self.clause, term, view, true)?;
        let (cited, mut needs) = (factored.cited().cloned().collect(), Vec::new());
        for (factor, exponent) in std::mem::take(&mut factored.open) {
            if let Some(square) = self.square_of(&factor, &factored) {
                needs.push(self.subject_for(square)?);
                continue;
            }
            let (translation, speller) = (&mut factored.translation, &mut self.library.speller);
            let mut name =
                self.namer.familiar(&factor, translation, speller, subject, self.purpose);
            // The norm, which is tried next, as a rule has plainer factors than this.
            name.take_if(|name| {
                familiar && matches!(name, Subject::Formula(text) if text.contains("sqrt("))
            });
            if name.is_none() && !familiar {
                name = self.namer.spelt(&factor, translation, speller, subject, self.purpose);
            }
            factored.cite(&factor, exponent, name.clone()?);
            needs.extend(name);
        }
        Some(Explanation { needs, cited, lemma: factored.into_move(subject) })
    }

    /// What is zero exactly where a factor is, if that is a root alone.
    fn square_of(&self, factor: &Poly, factored: &Factored<'_>) -> Option<Term> {
        let (setting, &[var]) = (self.clause.setting(), factor.vars()) else {
            return None;
        };
        let term = (factor.len() == 1).then(|| factored.translation.term(var))?;
        let root = setting.terms.node(term).is_root().then_some(term);
        normal(setting.terms.scalar(root.or(setting.squares.get(&term).copied())?))
    }

    fn subject_for(&mut self, term: Term) -> Option<Subject> {
        let speller = &mut self.library.speller;
        let distance = speller.ends(term).map(|ends| Quantity::Distance(ends.map(String::from)));
        let area =
            || speller.corners(term).map(|corners| Quantity::Area(corners.map(String::from)));
        distance.or_else(area).map(Subject::Quantity).or_else(|| self.clause.subject(term)).or_else(
            || {
                let spelt = Subject::Formula(self.library.speller.nonzero(term)?);
                let subjects = self.clause.facts.subjects;
                (subjects.term(&spelt) == Ok(term) && !subjects.is_anchored(&spelt))
                    .then_some(spelt)
            },
        )
    }
}

/// The distances that are zero only if a product of two segments, or an area, is.
fn sides(subject: &Subject) -> Vec<Subject> {
    let pairs = match subject {
        Subject::Quantity(Quantity::Area([a, b, c])) => vec![[a, b], [b, c], [a, c]],
        Subject::Quantity(Quantity::Cross([a, b, c, d]) | Quantity::Dot([a, b, c, d])) => {
            vec![[a, b], [c, d]]
        }
        _ => Vec::new(),
    };
    let distance = |ends: [&String; 2]| Quantity::Distance(ends.map(String::clone));
    pairs.into_iter().map(distance).map(Subject::Quantity).collect()
}
