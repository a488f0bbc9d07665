//! A case of a statement, seen twice: with the negated claim, and without it.
//!
//! An equation that the claim negates counts as a hypothesis, so the figures of a case are those
//! of its hypotheses and all its equations. Such an equation comes with its conditions: where its
//! lines do not exist it is false, even if its polynomial is zero.

use std::collections::BTreeSet;
use std::rc::Rc;

use crate::certificate::format::{Move, Side, Subject};
use crate::certificate::{Factors, Facts, Rejection, Subjects, normal};
use crate::compile::{Atom, Formula, Node, Query, Setting, Signs, SourceId, Term};
use crate::figure::{Clause, Exemptions, Pair, Separation};

#[derive(Clone)]
pub(crate) struct Goal<'s> {
    /// What has to be refuted.
    pub all: Clause<'s>,
    /// What its figures satisfy.
    pub given: Clause<'s>,
    /// The alternatives of the negated claim that led here. Each is a claim of its own.
    pub part: Vec<usize>,
    /// It has an equation that no statement gave it, so its own conditions would not be fair ones.
    pub is_split: bool,
    /// Equations of `all` that say only that a condition of the claim fails. They are no hypotheses.
    withheld: Vec<Term>,
    /// The equations in the negated claim that have conditions, each with all that its atom says.
    guarded: Rc<[(Term, Formula)]>,
    /// The antecedents inside the claim. Each is a hypothesis of the cases that have it.
    antecedents: Rc<[Formula]>,
}

impl<'s> Goal<'s> {
    pub(crate) fn new(subjects: &'s Subjects<'s>, hypotheses: &Formula, claim: &Formula) -> Self {
        Self::stated(subjects, hypotheses, claim).with_equations()
    }

    /// The same where conditions may be added. If logic alone leaves no other way for the claim to
    /// fail than that its constructions do not exist, the figures are still the generic ones.
    pub(crate) fn generic(
        subjects: &'s Subjects<'s>,
        hypotheses: &Formula,
        claim: &Formula,
    ) -> Self {
        let goal = Self::stated(subjects, hypotheses, claim);
        let (all, given, atoms) = (&goal.all.facts, &goal.given.facts, claim.negated().atoms());
        let is_stated = |term| {
            atoms.iter().any(|own| own.term == term && own.signs == Signs::ZERO && !own.incidental)
        };
        let failed = atoms.iter().filter(|atom| {
            atom.incidental
                && atom.signs == Signs::ZERO
                && all.signs(atom.term) == Signs::ZERO
                && !is_stated(atom.term)
        });
        let failed = Facts::new(subjects).with(&Formula::all(failed.copied().map(Formula::Atom)));
        let withheld =
            failed.literals.into_keys().filter(|&term| given.signs(term) != Signs::ZERO).collect();
        Self { withheld, ..goal }.with_equations()
    }

    /// A case that is just these facts.
    pub(super) fn of(clause: Clause<'s>) -> Self {
        Self {
            all: clause.clone(),
            given: clause,
            part: Vec::new(),
            is_split: false,
            withheld: Vec::new(),
            guarded: Rc::default(),
            antecedents: Rc::default(),
        }
    }

    /// Assumes in the checker's order, so that the disjunctions have the same numbers there.
    fn stated(subjects: &'s Subjects<'s>, hypotheses: &Formula, claim: &Formula) -> Self {
        let given = Facts::new(subjects).with(hypotheses);
        let (negation, mut guarded) = (claim.negated(), Vec::new());
        guarded_equations(&negation, &Formula::TRUE, &mut guarded);
        let all = given.with(&negation);
        Self { all: Clause::new(all), guarded: guarded.into(), ..Self::of(Clause::new(given)) }
    }

    /// The same for a claim with these antecedents inside it.
    pub(crate) fn supposing(mut self, claim: &Formula, antecedents: &[Formula]) -> Self {
        self.antecedents = antecedents.into();
        self.suppose(&claim.negated());
        self.with_equations()
    }

    /// The antecedents that are part of a formula.
    fn antecedents_in<'a>(&'a self, formula: &'a Formula) -> impl Iterator<Item = &'a Formula> {
        self.antecedents.iter().filter(|antecedent| {
            let parts = formula.conjuncts();
            antecedent.conjuncts().iter().all(|part| parts.contains(part))
        })
    }

    /// Makes hypotheses of the antecedents in a formula that holds in this case.
    fn suppose(&mut self, formula: &Formula) {
        let supposed = Formula::all(self.antecedents_in(formula).cloned());
        self.given.facts.assume(&supposed);
    }

    /// The same on the branches that `sides` describe.
    pub(crate) fn on(mut self, sides: &[Side]) -> Result<Self, Rejection> {
        for side in sides {
            let formula = self.all.facts.subjects.side(side)?;
            for clause in [&mut self.all, &mut self.given] {
                clause.facts.assume(&formula);
                clause.extra.push(Subject::Product(side.factors.clone()));
                clause.extra.extend(side.factors.iter().cloned().map(Subject::Quantity));
            }
        }
        Ok(self.with_equations())
    }

    fn with_equations(mut self) -> Self {
        let equations = self.all.facts.literals.iter().filter(|&(&term, &signs)| {
            signs == Signs::ZERO
                && self.given.facts.signs(term) != signs
                && !self.withheld.contains(&term)
        });
        let whole = |(&term, &signs): (&Term, &Signs)| {
            let atom = Formula::Atom(Atom { term, signs, incidental: false });
            let guarded = self.guarded.iter().filter(|(own, formula)| {
                *own == term
                    && formula
                        .parts()
                        .first()
                        .is_some_and(|conditions| self.all.facts.truth(conditions) == Some(true))
            });
            Formula::all([atom].into_iter().chain(guarded.map(|(_, formula)| formula.clone())))
        };
        let equations = Formula::all(equations.map(whole));
        self.given.facts.assume(&equations);
        for antecedent in self.antecedents.iter() {
            if [&self.all, &self.given].map(|clause| clause.facts.truth(antecedent))
                == [Some(true), None]
            {
                self.given.facts.assume(antecedent);
            }
        }
        self
    }

    pub(crate) fn setting(&self) -> &'s Setting {
        self.all.setting()
    }

    /// What a figure has to satisfy in order to be a counterexample.
    pub(crate) fn negation(&self) -> Vec<Formula> {
        let (all, given) = (&self.all.facts, &self.given.facts);
        let literals = all.literals.iter().filter(|&(&term, &signs)| given.signs(term) != signs);
        let literals =
            literals.map(|(&term, &signs)| Formula::Atom(Atom { term, signs, incidental: false }));
        literals
            .chain(
                all.disjunctions
                    .iter()
                    .filter(|&formula| !given.disjunctions.contains(formula))
                    .cloned(),
            )
            .collect()
    }

    /// A disjunction that has to be taken apart before figures are drawn: one with an equation or,
    /// if `exhaustive`, with anything that holds on a boundary.
    pub(crate) fn next_disjunction(&self, exhaustive: bool) -> Option<usize> {
        let facts = &self.all.facts;
        facts.disjunctions.iter().position(|formula| {
            let has_antecedent = |part| self.antecedents_in(part).next().is_some();
            formula.parts().iter().any(has_antecedent)
                || self.edges(formula).iter().any(|atom| {
                    let signs = atom.signs & facts.signs(atom.term);
                    let is_open = facts.truth(&Formula::Atom(*atom)).is_none();
                    is_open
                        && if exhaustive {
                            signs.allows_zero()
                        } else {
                            signs == Signs::ZERO && !atom.incidental
                        }
                })
        })
    }

    /// The atoms of a formula of this case, but for those inside a region that is open.
    pub(super) fn edges(&self, formula: &Formula) -> Vec<Atom> {
        let is_inside = |region: &Formula| {
            let own = region.atoms();
            formula.atoms().iter().all(|atom| own.iter().any(|other| other.term == atom.term))
        };
        if self.all.facts.regions.iter().any(is_inside) {
            Vec::new()
        } else {
            formula.bounding_atoms()
        }
    }

    /// Whether a weak inequality on this term is one that no condition may make strict. That two
    /// curves meet is another matter: where they touch, the points that the claim or an assumption
    /// depends on are not determined.
    pub(super) fn is_border(&self, term: Term) -> bool {
        let (setting, signs) = (self.setting(), self.given.facts.signs(term));
        let is_chosen_by = |(&root, &square): (&Term, &Term)| {
            let is_used = || {
                let needed = setting.needed(SourceId(setting.sources.len() - 1));
                needed[setting.source_id_of(root).0]
            };
            normal(setting.terms.scalar(square)) == Some(term) && is_used()
        };
        self.all.facts.signs(term) != signs || !setting.squares.iter().any(is_chosen_by)
    }

    /// The terms of the inequalities of this case whose equality cases belong to it.
    pub(super) fn borders(&self) -> Vec<Term> {
        let facts = &self.all.facts;
        let formulas = facts.disjunctions.iter().flat_map(|formula| self.edges(formula));
        let atoms = facts.atoms().take(facts.literals.len()).chain(formulas);
        let weak = atoms.filter(|atom| match atom.signs & facts.signs(atom.term) {
            Signs::NONNEGATIVE | Signs::NONPOSITIVE => self.is_border(atom.term),
            Signs::ZERO => atom.incidental && !self.setting().existence.contains(&atom.term),
            _ => false,
        });
        weak.map(|atom| atom.term).collect()
    }

    /// The case without its assumed weak inequalities, if it has any. Their terms stay, since they
    /// decide which frames are allowed.
    pub(super) fn without_weak_hypotheses(&self) -> Option<Self> {
        let is_given = |term: &Term| {
            let signs = self.given.facts.signs(*term);
            [Signs::NONNEGATIVE, Signs::NONPOSITIVE].contains(&signs)
                && signs == self.all.facts.signs(*term)
        };
        let terms: Vec<Term> = self.borders().into_iter().filter(is_given).collect();
        let mut case = terms.first().map(|_| self.clone())?;
        for clause in [&mut case.all, &mut case.given] {
            clause.facts.literals.extend(terms.iter().map(|&term| (term, Signs::ANY)));
        }
        Some(case)
    }

    pub(crate) fn cases(
        &self,
        disjunction: usize,
        factors: &Factors,
    ) -> Result<Vec<Self>, Rejection> {
        let alternatives = &self.all.facts.disjunctions[disjunction];
        let known: BTreeSet<Term> = self.given.facts.atoms().map(|atom| atom.term).collect();
        let is_hypothesis = !self.given.facts.disjunctions.is_empty()
            && alternatives.atoms().iter().all(|atom| known.contains(&atom.term));
        let cases = self.all.facts.clone().after(&Move::Cases { disjunction }, factors)?;
        let case = |(index, (facts, alternative)): (usize, (Facts<'s>, &Formula))| {
            let mut case =
                Self { all: Clause { facts, extra: self.all.extra.clone() }, ..self.clone() };
            if is_hypothesis {
                case.given.facts.assume(alternative);
            } else {
                case.part.push(index);
                case.suppose(alternative);
            }
            case.with_equations()
        };
        Ok(cases.into_iter().zip(alternatives.parts()).enumerate().map(case).collect())
    }

    /// An area whose sign would settle that of several school angles, one of them in an equation.
    pub(super) fn next_sense(&self) -> Option<Subject> {
        let (facts, terms) = (&self.given.facts, &self.setting().terms);
        let equations = facts.literals.iter().filter(|&(_, &signs)| signs == Signs::ZERO);
        let is_open = |root: &Term| facts.senses.iter().all(|(own, _)| own != root);
        let operand = |root: &Term| match terms.node(*root) {
            Node::Abs(inner) if is_open(root) => Some(terms.scalar(inner)),
            _ => None,
        };
        let all = Vec::from_iter(facts.subjects.roots.iter().filter_map(operand));
        (all.len() > 1).then_some(())?;
        let parts = terms.below(equations.map(|(&term, _)| term), |_| false);
        parts.iter().filter_map(operand).find_map(|own| {
            all.iter().filter(|&&other| facts.relative_sign(own, other).is_some()).nth(1)?;
            self.all.subject(own.term).filter(|subject| matches!(subject, Subject::Term(_)))
        })
    }

    /// The move that gives a subject its sign, which is not zero, and the cases that it makes.
    pub(super) fn senses(&self, subject: &Subject) -> Result<(Move, Vec<Self>), Rejection> {
        let (setting, value) = (self.setting(), self.all.facts.subjects.value(subject)?);
        let coordinates = Vec::from_iter(setting.points.values().flat_map(|point| point.at));
        let (step, signs) = match self.all.facts.clone().mirror(subject) {
            // No condition on such points can stand in the mirror's way.
            Ok(())
                if setting
                    .oddness(&coordinates)
                    .chunks(2)
                    .all(|at| at == [Some(false), Some(true)]) =>
            {
                (Move::Mirror(subject.clone()), &[Signs::POSITIVE][..])
            }
            _ => {
                (Move::Signs(subject.clone()), &[Signs::POSITIVE, Signs::NEGATIVE, Signs::ZERO][..])
            }
        };
        let cases = signs.iter().map(|&sign| {
            let mut case = self.clone();
            for clause in [&mut case.all, &mut case.given] {
                clause.facts.assume(&Formula::sign(value, sign));
                clause.facts.settle_senses();
            }
            case
        });
        Ok((
            step,
            cases
                .filter(|case| signs.len() == 1 || !case.all.facts.absurd)
                .map(Self::with_equations)
                .collect(),
        ))
    }

    /// The case in which a subject is zero, or is not.
    pub(crate) fn with(&self, subject: &Subject, zero: bool) -> Result<Self, Rejection> {
        let mut case = Self { is_split: self.is_split || zero, ..self.clone() };
        let subjects = self.all.facts.subjects;
        let value = subjects.value(subject)?;
        for clause in [&mut case.all, &mut case.given] {
            if zero {
                clause.facts.oriented |= !subjects.is_invariant(subject);
                clause.facts.assume(&value.is_zero());
            } else {
                clause.facts.assume_nonzero(subject)?;
            }
            clause.extra.push(subject.clone());
        }
        Ok(case.with_equations())
    }
}

/// Adds each equation of the formula that is under conditions, with those and the rest of its atom.
fn guarded_equations(formula: &Formula, outer: &Formula, found: &mut Vec<(Term, Formula)>) {
    let Formula::Given(pair) = formula else {
        return formula.parts().iter().for_each(|part| guarded_equations(part, outer, found));
    };
    let (conditions, before) = (Formula::all([outer.clone(), pair[0].clone()]), found.len());
    for part in pair[1].conjuncts() {
        if let Formula::Atom(Atom { term, signs: Signs::ZERO, incidental: false }) = part {
            found.push((*term, Formula::given(conditions.clone(), pair[1].clone())));
        }
    }
    if found.len() == before {
        guarded_equations(&pair[1], &conditions, found);
    }
}

/// Coincidences are set aside, except of the pairs that the claim equates, and of the points on
/// which neither it nor an assumption depends.
pub(crate) fn separation(query: &Query) -> Separation {
    let (setting, Some(claim)) = (&query.setting, query.claim()) else {
        return Separation::AllBut(Exemptions::default());
    };
    let points = setting.idle_points(query.source).into_iter().collect();
    Separation::AllBut(Exemptions { pairs: equated(setting, &claim.formula), points })
}

fn equated(setting: &Setting, claim: &Formula) -> BTreeSet<Pair> {
    let mut atoms = BTreeSet::new();
    stated_atoms(claim, &mut atoms);
    atoms.retain(|&term| matches!(setting.terms.node(term), Node::Norm(..)));
    // A squared distance has the coordinates of its ends at most three nodes down.
    let mut used: BTreeSet<Term> = atoms.clone();
    for _ in 0..3 {
        used.extend(
            used.iter()
                .flat_map(|&term| setting.terms.with_node(term, Node::operands))
                .collect::<Vec<_>>(),
        );
    }
    let named = setting.named_points().map(|(_, at)| at).enumerate();
    let mentioned: Vec<(usize, [Term; 2])> = named
        .filter(|(_, at)| {
            at.iter().any(|c| {
                used.contains(c) || setting.terms.as_constant(*c).is_some() && !atoms.is_empty()
            })
        })
        .collect();
    let mut equated = BTreeSet::new();
    for (place, &(b, second)) in mentioned.iter().enumerate() {
        for &(a, first) in &mentioned[..place] {
            let same =
                (setting.terms.vector(second) - setting.terms.vector(first)).norm().is_zero();
            equated.extend(
                same.atoms().iter().any(|atom| atoms.contains(&atom.term)).then_some([a, b]),
            );
        }
    }
    equated
}

/// The terms of the atoms that are not conditions.
fn stated_atoms(formula: &Formula, found: &mut BTreeSet<Term>) {
    match formula {
        Formula::Atom(atom) => found.extend((!atom.incidental).then_some(atom.term)),
        Formula::Given(pair) => stated_atoms(&pair[1], found),
        _ => formula.parts().iter().for_each(|part| stated_atoms(part, found)),
    }
}
