//! Showing that a subject is not zero from facts that are already known.
//!
//! Three short searches feed the checker's rules: one factors the subject's numerator, one puts one
//! end of a distance for the other in the facts that mention it, and one refutes the case in which
//! the subject is zero. Each has a fixed amount of work.

use std::collections::BTreeSet;

use super::general::by_general_route;
use super::goal::Goal;
use super::library::Library;
use crate::budget;
use crate::certificate::format::{Merger, Move, Subject, View};
use crate::certificate::{merged, normal};
use crate::compile::{Node, Quantity, Signs, Term};
use crate::figure::{Clause, Sample};
use crate::poly::{Poly, Var};

/// The most triangles on a segment that are tried as reasons why its ends differ.
const MOST_APEXES: usize = 2;
/// The most facts in which one end of a distance is replaced.
const MOST_FACTS: usize = 40;

/// The work allowed for refuting that a subject is zero, and the most variables for trying.
const IDEAL_WORK: u64 = 30_000;
const IDEAL_VARIABLES: usize = 20;

impl<'s> Library<'s> {
    /// Moves after which a subject is known not to be zero, if the facts show that.
    pub(super) fn derive(&mut self, clause: &Clause<'s>, subject: &Subject) -> Option<Vec<Move>> {
        let term = clause.facts.subjects.term(subject).ok()?;
        if let Some(merger) = self.merger(clause, subject) {
            return Some(vec![Move::Apart { subject: subject.clone(), merger }]);
        }
        if let Some(lemma) = self.by_a_twin(clause, subject, term) {
            return Some(vec![lemma]);
        }
        self.could_follow(clause, term).then_some(())?;
        let is_product = self.signs_agree(clause, term);
        let own = if is_product { self.unfoldings(&[term]) } else { Vec::new() };
        let unfoldings = own.into_iter().chain(self.with_siblings(clause, term)).collect();
        let by_factors = self.by_factors(clause, subject, unfoldings).map(|lemma| vec![lemma]);
        by_factors.or_else(|| is_product.then(|| self.by_a_triangle(clause, subject))?)
    }

    /// The one constructed point of a term, and the others made from the same points, if facts on
    /// those may share the term's factors between them.
    fn with_siblings(&mut self, clause: &Clause<'_>, term: Term) -> Option<Vec<String>> {
        let [own]: [String; 1] = self.unfoldings(&[term]).pop()?.try_into().ok()?;
        let (setting, terms) = (self.setting, &self.setting.terms);
        let mut made_from = |label: &str| {
            let parts =
                setting.points[label].at.map(|c| terms.node(terms.unsigned(c).0).operands());
            let leaves = parts.into_iter().flatten().flat_map(|part| self.support(part).to_vec());
            leaves.collect::<BTreeSet<Term>>()
        };
        let parents = made_from(&own);
        let mut family: Vec<&String> = setting.points.keys().collect();
        family.retain(|&label| made_from(label) == parents);
        let is_known = |&fact: &Term| !clause.facts.signs(fact).allows_zero();
        let facts = family
            .iter()
            .filter_map(|&label| self.mentions.get(&terms.unsigned(setting.points[label].at[0]).0));
        let is_promising = family.len() > 1 && facts.flatten().filter(|f| is_known(f)).count() > 1;
        is_promising.then(|| family.into_iter().cloned().collect())
    }

    /// Moves that refute the case in which a subject is zero, where equations place its points.
    pub(super) fn without_zeros(
        &mut self,
        clause: &Clause<'s>,
        subject: &Subject,
    ) -> Option<Vec<Move>> {
        let term = clause.facts.subjects.term(subject).ok()?;
        let support = self.support(term);
        let is_placed = |part: &Term| {
            let mut facts = self.mentions.get(part).into_iter().flatten();
            facts.any(|&fact| clause.facts.signs(fact) == Signs::ZERO)
        };
        let is_declared = |&part: &Term| self.setting.point_of(part).is_some();
        let is_promising = self.setting.variables.len() <= IDEAL_VARIABLES
            && support.iter().all(is_declared)
            && support.iter().any(is_placed)
            && self.signs_agree(clause, term);
        let case = is_promising.then(|| Goal::of(clause.clone()).with(subject, true))?.ok()?;
        let refutation = budget::attempt(IDEAL_WORK, || by_general_route(&case, None))?;
        Some(refutation.ok()?.moves)
    }

    /// Shows that two points differ by a triangle on them, whose apex the later one is made from.
    fn by_a_triangle(&mut self, clause: &Clause<'s>, subject: &Subject) -> Option<Vec<Move>> {
        let (terms, subjects) = (&self.setting.terms, clause.facts.subjects);
        let [first, second] = self.speller.ends(subjects.term(subject).ok()?)?;
        let made =
            terms.with_node(terms.unsigned(self.setting.points[second].at[0]).0, Node::operands);
        let from: Vec<Term> =
            made.into_iter().flat_map(|part| self.support(part).to_vec()).collect();
        let apexes: indexmap::IndexSet<&str> =
            from.into_iter().filter_map(|c| self.speller.owner(c)).collect();
        apexes.into_iter().filter(|&apex| apex != first).take(MOST_APEXES).find_map(|apex| {
            let area = Subject::Quantity(Quantity::Area([first, second, apex].map(String::from)));
            let is_proper = self.looks_proper([first, second, apex])
                && !self.residues.is_zero(subjects.term(&area).ok()?)
                && clause.facts.is_defined(&area).ok()?;
            let unfoldings =
                self.unfoldings(&[subjects.term(&area).ok()?]).into_iter().skip(1).take(2);
            let lemma =
                is_proper.then(|| self.by_factors(clause, &area, unfoldings.collect()))??;
            let merger =
                Merger { forwards: false, fact: area.clone(), other: None, unfolded: Vec::new() };
            let mut facts = clause.facts.clone();
            facts.assume_nonzero(&area).and_then(|()| facts.check_merger(subject, &merger)).ok()?;
            Some(vec![lemma, Move::Apart { subject: subject.clone(), merger }])
        })
    }

    /// Whether a triangle keeps its sense, or keeps to that of the first three points, in the figures.
    fn looks_proper(&self, corners: [&str; 3]) -> bool {
        let place = |label| self.setting.named_points().position(|(name, _)| name == label);
        let [Some(a), Some(b), Some(c)] = corners.map(place) else {
            return true;
        };
        let is_left = |figure: &Sample, corners: [usize; 3]| {
            let [p, q, r] =
                corners.map(|corner| figure.points.get(corner).copied().unwrap_or_default());
            (q[0] - p[0]) * (r[1] - p[1]) > (q[1] - p[1]) * (r[0] - p[0])
        };
        let mut senses = self
            .figures
            .iter()
            .take(64)
            .map(|own| is_left(own, [a, b, c]) == is_left(own, [0, 1, 2]));
        senses.next().is_none_or(|first| senses.all(|other| other == first))
    }

    /// Shows that a subject is not zero by a known multiple of it, as the sides of a parallelogram are.
    fn by_a_twin(&mut self, clause: &Clause<'s>, subject: &Subject, term: Term) -> Option<Move> {
        let mut known = clause
            .facts
            .literals
            .iter()
            .rev()
            .take(MOST_FACTS)
            .filter(|(_, signs)| !signs.allows_zero());
        let (&twin, _) = known.find(|&(&fact, _)| self.residues.are_proportional(term, fact))?;
        let unfoldings = self.unfoldings(&[term, twin]);
        self.by_factors(clause, subject, unfoldings)
    }

    /// A declared point that the figure may be moved by, which makes the polynomials smaller.
    pub(super) fn origin(&self, clause: &Clause<'_>, term: Term) -> Option<String> {
        let parts = self.setting.terms.below([term], |_| false);
        let first = parts.into_iter().find(|&part| self.setting.point_of(part).is_some());
        self.speller.owner(first.filter(|_| clause.facts.may_move())?).map(String::from)
    }

    fn by_factors(
        &mut self,
        clause: &Clause<'s>,
        subject: &Subject,
        unfoldings: Vec<Vec<String>>,
    ) -> Option<Move> {
        let term = clause.facts.subjects.term(subject).ok()?;
        let origin =
            self.origin(clause, term).filter(|_| !clause.facts.subjects.is_anchored(subject));
        for unfolded in unfoldings {
            let mut in_view = |norm| {
                let view = View { unfolded: unfolded.clone(), norm, origin: origin.clone() };
                budget::attempt(self.view_work, || self.factored(clause, term, view, false))
                    .flatten()
            };
            let plain = in_view(false)?;
            let is_root =
                |&var: &Var| clause.setting().terms.node(plain.translation.term(var)).is_root();
            let has_roots = |(factor, _): &(Poly, u32)| factor.vars().iter().any(is_root);
            let found = match plain.open.first() {
                Some(_) if plain.open.iter().all(has_roots) => in_view(true),
                _ => Some(plain),
            };
            if let Some(found) = found.filter(|found| found.open.is_empty()) {
                return Some(found.into_move(subject));
            }
        }
        None
    }

    /// Whether the term changes its sign among the figures just as a product of known facts does.
    fn signs_agree(&self, clause: &Clause<'_>, term: Term) -> bool {
        let negative = |term: &Term| {
            self.figures.iter().take(64).try_fold(0u64, |bits, figure| {
                Some(bits << 1 | u64::from(*figure.signs.get(term)? == Signs::NEGATIVE))
            })
        };
        let Some(own) = negative(&term).filter(|&own| own != 0) else {
            return true;
        };
        let all = u64::MAX >> (64 - self.figures.len().min(64));
        let known = clause.facts.literals.iter().filter(|(_, signs)| !signs.allows_zero());
        let reduced =
            |basis: &[u64], row: u64| basis.iter().fold(row, |row, other| row.min(row ^ other));
        let mut basis = vec![all];
        for row in known.filter_map(|(fact, _)| negative(fact)) {
            basis.extend(Some(reduced(&basis, row)).filter(|&row| row != 0));
        }
        reduced(&basis, own) == 0
    }

    /// Whether some fact, other than that two points differ, restricts each free point of a term.
    fn could_follow(&mut self, clause: &Clause<'_>, term: Term) -> bool {
        let terms = &self.setting.terms;
        let is_distance = |term| terms.with_node(term, |node| matches!(node, Node::Norm(..)));
        let restricts = |&fact: &Term| {
            !clause.facts.signs(fact).allows_zero() && (is_distance(term) || !is_distance(fact))
        };
        let mut free = terms.below([term], |_| false);
        free.retain(|&part| self.setting.point_of(part).is_some());
        free.iter()
            .all(|part| self.mentions.get(part).is_some_and(|facts| facts.iter().any(restricts)))
    }

    /// Why the ends of a distance cannot be one point.
    pub(super) fn merger(&mut self, clause: &Clause<'s>, subject: &Subject) -> Option<Merger> {
        let (facts, terms) = (&clause.facts, &self.setting.terms);
        let distance = facts.subjects.term(subject).ok()?;
        let Node::Norm(part, _) = terms.node(distance) else {
            return None;
        };
        let [earlier, later] = match terms.node(part) {
            Node::Sub(later, earlier) | Node::Add(earlier, later) => [earlier, later],
            _ => [part; 2],
        };
        let is_zero = |term| facts.signs(term) == Signs::ZERO;
        let about = |library: &Self, end| -> Vec<Term> {
            let known = library.mentions.get(&end).into_iter().flatten().copied();
            known
                .filter(|&fact| is_zero(fact) || !facts.signs(fact).allows_zero())
                .take(MOST_FACTS)
                .collect()
        };
        for (forwards, from, to) in [(true, earlier, later), (false, later, earlier)] {
            let others = about(self, to);
            for fact in about(self, from) {
                let image = merged(self.setting, distance, forwards, fact)?;
                let other = match normal(image) {
                    _ if !is_zero(fact) && self.residues.is_zero(image.term) => None,
                    None => continue,
                    Some(image) => {
                        let mut opposed = others.iter().chain([&distance]).copied();
                        let Some(other) = opposed.find(|&other| {
                            (is_zero(other) || other == distance) != is_zero(fact)
                                && self.residues.are_equal_up_to_sign(image, other)
                        }) else {
                            continue;
                        };
                        Some(other)
                    }
                };
                let name = |term| {
                    if term == distance { Some(subject.clone()) } else { clause.subject(term) }
                };
                let (Some(fact), named) = (name(fact), other.and_then(name)) else {
                    continue;
                };
                let mut merger = Merger { forwards, fact, other: named, unfolded: Vec::new() };
                for unfolded in self.unfoldings(&[image.term, other.unwrap_or(image.term)]) {
                    merger.unfolded = unfolded;
                    match budget::attempt(self.view_work, || facts.check_merger(subject, &merger)) {
                        Some(Ok(())) => return Some(merger),
                        Some(Err(_)) => {}
                        None => break,
                    }
                }
            }
        }
        None
    }
}
