//! The known facts of a case, indexed by what they mention, and numerators divided by them.
//!
//! Invariant: each divisor that is cited divides the numerator of a fact that is not zero.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::certificate::format::{Divisor, Move, Polynomial, Subject, View};
use crate::compile::{Node, Setting, Speller, Term, Translation};
use crate::figure::{Clause, Residues, Sample};
use crate::poly::{Poly, Var};

/// The most terms of a polynomial that is factored from scratch.
const MOST_TERMS: usize = 400;

/// The literals of a case, by the points and numbers that they mention. It follows a case that grows.
pub(super) struct Library<'s> {
    pub setting: &'s Setting,
    pub speller: Speller<'s>,
    pub residues: Residues<'s>,
    supports: FxHashMap<Term, Rc<[Term]>>,
    pub mentions: FxHashMap<Term, Vec<Term>>,
    seen: FxHashSet<Term>,
    /// How many literals of the growing case have been entered.
    entered: usize,
    /// The work allowed for one view of one subject.
    pub view_work: u64,
    /// Some real figures, which know the signs of the conditions.
    pub figures: &'s [Sample],
}

/// A numerator, taken apart.
pub(super) struct Factored<'s> {
    pub translation: Translation<'s>,
    view: View,
    vars: Vec<Var>,
    divisors: Vec<Divisor>,
    /// The factors that may be zero.
    pub open: Vec<(Poly, u32)>,
}

impl Factored<'_> {
    /// Notes that a factor divides the numerator of a subject that is not zero.
    pub(super) fn cite(&mut self, factor: &Poly, exponent: u32, of: Subject) {
        let place = |var| Var(self.vars.partition_point(|&other| other < var) as u32);
        let polynomial = Polynomial(factor.rename(place).into());
        self.divisors.push(Divisor { polynomial, exponent, of });
    }

    pub(super) fn cited(&self) -> impl Iterator<Item = &Subject> {
        self.divisors.iter().map(|divisor| &divisor.of)
    }

    pub(super) fn into_move(self, subject: &Subject) -> Move {
        Move::Factors { subject: subject.clone(), view: self.view, divisors: self.divisors }
    }
}

impl<'s> Library<'s> {
    pub(super) fn new(setting: &'s Setting, view_work: u64, figures: &'s [Sample]) -> Self {
        let (supports, mentions, seen, entered) = Default::default();
        let (speller, residues) = (Speller::new(setting), Residues::new(&setting.terms));
        Self { setting, speller, residues, supports, mentions, seen, entered, view_work, figures }
    }

    /// Takes note of the literals that a case has gained.
    pub(super) fn follow(&mut self, clause: &Clause<'_>) {
        let literals = &clause.facts.literals;
        literals.keys().skip(self.entered).for_each(|&term| self.enter(term));
        self.entered = literals.len();
    }

    /// Takes note of a term that is a literal in some of the cases to come.
    pub(super) fn enter(&mut self, term: Term) {
        let support = self.support(term);
        if self.seen.insert(term) {
            support.iter().for_each(|&part| self.mentions.entry(part).or_default().push(term));
        }
    }

    fn is_leaf(&self, term: Term) -> bool {
        let terms = &self.setting.terms;
        terms.with_node(term, |node| match node {
            Node::Constant(_) | Node::Cosine(_) => false,
            node => matches!(node, Node::Variable(_)) || self.setting.coordinates.contains(&term),
        })
    }

    /// The numbers, and the coordinates of the points, that a term is made of.
    pub(super) fn support(&mut self, term: Term) -> Rc<[Term]> {
        if let Some(known) = self.supports.get(&term) {
            return known.clone();
        }
        let terms = &self.setting.terms;
        let inner = terms.below([term], |part| self.is_leaf(part));
        let operands = inner.iter().flat_map(|&part| terms.with_node(part, Node::operands));
        let mut leaves: Vec<Term> = operands.chain([term]).filter(|&t| self.is_leaf(t)).collect();
        leaves.sort_unstable();
        leaves.dedup();
        self.supports.entry(term).or_insert(leaves.into()).clone()
    }

    /// The constructed points to put in: none, the newest of those in the terms, all of those, and
    /// all that these depend on.
    pub(super) fn unfoldings(&mut self, roots: &[Term]) -> Vec<Vec<String>> {
        let mut direct: Vec<Term> = roots.iter().flat_map(|&t| self.support(t).to_vec()).collect();
        direct.sort_unstable();
        let labels = |coordinates: &[Term]| {
            let made = coordinates.iter().rev().filter(|&&c| self.setting.entity_of(c).is_none());
            let labels: indexmap::IndexSet<&str> =
                made.filter_map(|&c| self.speller.owner(c)).collect();
            labels.into_iter().map(String::from).collect::<Vec<_>>()
        };
        let (all, direct) = (self.setting.terms.below(direct.clone(), |_| false), labels(&direct));
        let mut found =
            vec![Vec::new(), direct.iter().take(1).cloned().collect(), direct, labels(&all)];
        found.dedup();
        found
    }

    /// The factors of a term, with those accounted for that are definite or divide a known fact.
    /// What is left of it is split further only if that is small, or `thoroughly` asked for.
    pub(super) fn factored(
        &mut self,
        clause: &Clause<'s>,
        term: Term,
        view: View,
        thoroughly: bool,
    ) -> Option<Factored<'s>> {
        let mut translation = clause.facts.translation(&view).ok()?;
        let mut rest =
            Some(translation.numerator(term, view.norm)).filter(|whole| !whole.is_zero())?;
        let (vars, facts) = (rest.vars().to_vec(), self.facts_within(clause, term, &view));
        let mut found =
            Factored { translation, view, vars, divisors: Vec::new(), open: Vec::new() };
        let mut known = Vec::new();
        for (fact, of) in facts.into_iter().filter_map(|fact| Some((fact, clause.subject(fact)?))) {
            let numerator = found.translation.numerator(fact, false);
            let exponent = divide_out(&mut rest, &numerator);
            if exponent > 0 {
                found.cite(&numerator, exponent, of.clone());
            }
            if clause.facts.is_definite(&rest, &found.translation) {
                return Some(found);
            }
            known.push((numerator, of));
        }
        let alone = rest.vars().to_vec().into_iter().map(Poly::var);
        let mut factors: Vec<(Poly, u32)> = alone
            .map(|var| {
                let exponent = divide_out(&mut rest, &var);
                (var, exponent)
            })
            .collect();
        factors.retain(|&(_, exponent)| exponent > 0);
        if rest.len() <= if thoroughly { MOST_TERMS } else { MOST_TERMS / 16 } {
            factors.extend(rest.factor().1);
        } else {
            factors.push((rest, 1));
        }
        factors.retain(|(factor, _)| !clause.facts.is_definite(factor, &found.translation));
        for (factor, exponent) in factors {
            match known.iter().find(|(own, _)| !own.is_zero() && own.div_exact(&factor).is_some()) {
                Some((_, of)) => found.cite(&factor, exponent, of.clone()),
                None => found.open.push((factor, exponent)),
            }
        }
        Some(found)
    }

    /// The facts that something is not zero, and that mention nothing but what a term does in a view.
    fn facts_within(&mut self, clause: &Clause<'_>, term: Term, view: &View) -> Vec<Term> {
        let terms = &self.setting.terms;
        let mut leaves = self.support(term).to_vec();
        for label in &view.unfolded {
            for coordinate in self.setting.points[label].at.map(|c| terms.unsigned(c).0) {
                leaves.push(coordinate);
                for part in terms.with_node(coordinate, Node::operands) {
                    leaves.extend(self.support(part).iter());
                }
            }
        }
        leaves.sort_unstable();
        leaves.dedup();
        let mut facts = Vec::new();
        for leaf in &leaves {
            let own = self.mentions.get(leaf).into_iter().flatten().filter(|&fact| {
                let support = &self.supports[fact];
                support.last() == Some(leaf)
                    && !clause.facts.signs(*fact).allows_zero()
                    && !terms.with_node(*fact, |node| matches!(node, Node::Mul(..)))
                    && support.iter().all(|part| leaves.binary_search(part).is_ok())
            });
            facts.extend(own);
        }
        facts
    }
}

/// Divides a polynomial by another as often as it goes, and says how often that was.
fn divide_out(whole: &mut Poly, divisor: &Poly) -> u32 {
    let mut exponent = 0;
    while let Some(rest) = (!divisor.is_constant()).then(|| whole.div_exact(divisor)).flatten() {
        (*whole, exponent) = (rest, exponent + 1);
    }
    exponent
}
