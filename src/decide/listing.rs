//! Which conditions of the constructions a proof has to list: those that were not seen to follow
//! from the hypotheses, or from other conditions that are listed.

use std::collections::BTreeMap;

use indexmap::IndexSet;

use super::library::Library;
use crate::budget;
use crate::certificate::format::{Lemma, Move, Subject};
use crate::certificate::{Facts, Granted, Ledger, Rejection, Subjects};
use crate::compile::{Formula, Node, Quantity, Signs, Term};
use crate::figure::{Clause, Sample};
use crate::sorting::Sorting;

/// The work allowed for one view of a condition: the least, the most, and in between this share of
/// what the proof took. So the lemmas never cost much beside the proof.
const VIEW_WORK: [u64; 2] = [16_000, 400_000];
const SHARE: u64 = 64;
/// The work allowed for one condition, in views.
const VIEWS: u64 = 6;
/// The work allowed for deciding one sign of a condition.
const SIGN_WORK: u64 = 2_000_000;
/// The most distances for which later facts are looked at.
const MOST_DISTANCES: usize = 64;

#[derive(Default)]
pub(super) struct Listing {
    pub formulas: Vec<String>,
    pub lemmas: Vec<Lemma>,
}

struct Lister<'s> {
    subjects: &'s Subjects<'s>,
    ledger: &'s Ledger<'s>,
    figures: &'s [Sample],
    /// The texts of the conditions to be listed, by their places.
    listed: BTreeMap<usize, &'s str>,
    lemmas: Vec<Lemma>,
    view_work: u64,
    /// The statement is small enough for the decision of signs.
    uses_signs: bool,
}

/// For the first `count` hypotheses of a proof that has the `added` conditions and took `work`.
pub(super) fn listing(
    subjects: &Subjects<'_>,
    count: usize,
    added: &[&str],
    figures: &[Sample],
    work: u64,
    uses_signs: bool,
) -> Result<Listing, Rejection> {
    let (ledger, (listed, lemmas)) = (&Ledger::new(subjects, count), Default::default());
    let view_work = (work / SHARE).clamp(VIEW_WORK[0], VIEW_WORK[1]);
    let mut lister = Lister { subjects, ledger, figures, view_work, listed, lemmas, uses_signs };
    // That two points differ is often part of another condition, so those are settled first.
    if lister.settle_all_but_distances()? {
        lister.settle_distances(added)?;
    }
    lister.lemmas.order_by_key(|lemma| lemma.condition);
    let formulas: IndexSet<&str> = lister.listed.into_values().collect();
    Ok(Listing {
        formulas: formulas.into_iter().map(String::from).collect(),
        lemmas: lister.lemmas,
    })
}

impl<'s> Lister<'s> {
    /// What the condition at a place says is not zero.
    fn subject(&self, place: usize) -> Option<(Subject, Term)> {
        match self.ledger.hypotheses[place].formula {
            Formula::Atom(atom) if atom.signs == Signs::NONZERO => {
                Some((Subject::Term(self.subjects.terms.get_index_of(&atom.term)?), atom.term))
            }
            _ => None,
        }
    }

    fn is_distance(&self, place: usize) -> bool {
        let terms = &self.subjects.setting.terms;
        self.subject(place).is_some_and(|(_, term)| matches!(terms.node(term), Node::Norm(..)))
    }

    fn library(&self) -> Library<'s> {
        Library::new(self.subjects.setting, self.view_work, self.figures)
    }

    /// Says whether there are distances.
    fn settle_all_but_distances(&mut self) -> Result<bool, Rejection> {
        let (mut library, mut has_distances) = (self.library(), false);
        self.ledger.each_condition(|condition, text, earlier| {
            if self.is_distance(condition) {
                has_distances = true;
            } else if !self.find_lemma(condition, earlier, &mut library) {
                self.listed.insert(condition, text);
            }
            Ok::<(), Rejection>(())
        })?;
        Ok(has_distances)
    }

    fn settle_distances(&mut self, added: &[&str]) -> Result<(), Rejection> {
        let others: Vec<&str> = self.listed.values().copied().collect();
        let presupposed = self.ledger.presupposed(&[&others, added].concat());
        let (implicit, mut library, mut open) =
            (presupposed.conjuncts(), self.library(), Vec::new());
        self.ledger.each_condition(|condition, text, earlier| {
            if self.is_distance(condition)
                && !implicit.contains(&&self.ledger.hypotheses[condition].formula)
                && !self.find_lemma(condition, earlier, &mut library)
            {
                self.listed.insert(condition, text);
                open.extend((open.len() < MOST_DISTANCES).then(|| (condition, earlier.clone())));
            }
            Ok::<(), Rejection>(())
        })?;
        if open.is_empty() {
            return Ok(());
        }
        // From the last, so that it is known which of the later ones stay.
        let added = self.subjects.meaning(added.iter().copied())?;
        let mut granted = self.ledger.granted(&others, [&presupposed, &added]);
        for (condition, earlier) in open.into_iter().rev() {
            let by_later = || self.by_later(condition, &earlier, &granted, &mut library);
            match budget::attempt(VIEWS * self.view_work, by_later).flatten() {
                Some(lemma) => {
                    self.listed.remove(&condition);
                    self.lemmas.push(lemma);
                }
                None => granted.add(&self.ledger.hypotheses[condition].formula),
            }
        }
        Ok(())
    }

    /// Looks for a lemma from the earlier hypotheses alone, and says whether it found one.
    fn find_lemma(
        &mut self,
        condition: usize,
        earlier: &Facts<'s>,
        library: &mut Library<'s>,
    ) -> bool {
        let clause = Clause::new(self.ledger.premises(condition, earlier, &Formula::TRUE));
        library.follow(&clause);
        let derive = |(subject, _)| {
            let found =
                budget::attempt(VIEWS * self.view_work, || library.derive(&clause, &subject));
            found.flatten().or_else(|| {
                let moves = library.without_zeros(&clause, &subject)?;
                Some([vec![Move::Split(subject)], moves].concat())
            })
        };
        let by_signs = || {
            let formula = &self.ledger.hypotheses[condition].formula;
            self.uses_signs.then(|| super::signs::lemma(&clause, formula, SIGN_WORK))?
        };
        let lemma = self.subject(condition).and_then(derive).or_else(by_signs).map(|moves| Lemma {
            condition,
            cited: Vec::new(),
            moves,
        });
        let is_found = lemma.is_some();
        self.lemmas.extend(lemma);
        is_found
    }

    /// A lemma for a distance from the later facts that mention one of its ends.
    fn by_later(
        &self,
        condition: usize,
        earlier: &Facts<'s>,
        granted: &Granted,
        library: &mut Library<'s>,
    ) -> Option<Lemma> {
        let (subject, distance) = self.subject(condition)?;
        let ends = library.support(distance);
        let mut later: Vec<(Term, Formula)> = Vec::new();
        for &term in granted.literals.keys().filter(|&term| !earlier.literals.contains_key(term)) {
            if library.support(term).iter().any(|part| ends.contains(part)) {
                library.enter(term);
                later.extend(granted.literal(term, condition).map(|literal| (term, literal)));
            }
        }
        later.first()?;
        let literals = Formula::all(later.iter().map(|(_, literal)| literal.clone()));
        let mut clause = Clause::new(self.ledger.premises(condition, earlier, &literals));
        let pairs = later.iter().filter_map(|&(term, _)| library.speller.ends(term));
        clause.extra.extend(
            pairs.map(|ends| Subject::Quantity(Quantity::Distance(ends.map(String::from)))),
        );
        let merger = library.merger(&clause, &subject)?;
        let cited: Vec<Subject> =
            later.iter().filter_map(|&(term, _)| clause.subject(term)).collect();
        // Some of what is known may have come from a literal that has no name.
        let literal =
            |subject: &Subject| granted.literal(self.subjects.term(subject).ok()?, condition);
        let named = Formula::all(cited.iter().filter_map(literal));
        self.ledger.premises(condition, earlier, &named).check_merger(&subject, &merger).ok()?;
        Some(Lemma { condition, cited, moves: vec![Move::Apart { subject, merger }] })
    }
}
