//! Taking a problem apart until each case is a system of polynomials.
//!
//! In turn: facts that give the sign of one factor are learnt, easy equations are solved, and a
//! factor whose sign an absolute value or a root needs is given each sign. The zero of such a
//! factor is passed over if the solutions are an open set, which cannot lie wholly on it.

use std::rc::Rc;

use super::condition::Condition;
use super::covering::{Covering, Infimum, System};
use super::equations::{Reach, Solver};
use super::expansion::Expansion;
use super::problem::{Case, Problem, var};
use super::projection::Memory;
use super::reading::Reading;
use super::ring::{Factor, Fork, Ring};
use super::solution::Solution;
use crate::budget;
use crate::compile::{Formula, Signs, Term, Terms};

/// The work for seeing that a case is empty before it is split again, and the first for one fact.
const PRUNING_WORK: u64 = 100_000;

enum Next {
    Cases(Vec<Case>),
    System(System),
}

impl Problem {
    /// The values of some `variables` in a solution, unless there is none.
    pub(crate) fn solve(&self, variables: &[Term]) -> Option<Solution> {
        let mut found = None;
        self.each_system(variables, None, &mut |case, system, memory| {
            let point = Covering::new(system, None, memory).solution();
            found = point.map(|point| Solution::new(&self.terms, case, point, variables, system));
            found.is_none()
        });
        found
    }

    /// The greatest lower bound of a term that is defined in every solution.
    pub(crate) fn infimum(&mut self, term: Term) -> Infimum {
        let bound = self.variable();
        let (bound, above) = (bound.term, (bound - self.terms.scalar(term)).is_positive());
        self.assume(&above);
        let mut least = Infimum::OfNothing;
        self.each_system(&[], Some(bound), &mut |_, system, memory| {
            least = Covering::new(system, Some(var(bound)), memory).infimum(least.clone());
            !matches!(least, Infimum::Unbounded)
        });
        least
    }

    /// Visits each different system until `visit` says no.
    fn each_system(
        &self,
        wanted: &[Term],
        kept: Option<Term>,
        visit: &mut dyn FnMut(&Case, &System, &mut Memory) -> bool,
    ) {
        let mut start = self.start.clone();
        let used = start.facts.iter().flat_map(Formula::atoms).map(|atom| atom.term);
        start.define_cosines(&self.terms, used.chain(wanted.iter().copied()).collect());
        let (mut memory, mut seen) = (Memory::default(), Vec::new());
        let mut open = vec![(start, &self.choices[..])];
        while let Some((case, choices)) = open.pop() {
            budget::spend(16 * (case.facts.len() + case.definitions.len()));
            let (next, rest) = match choices {
                [] => (case.clone().next(&self.terms, kept, &mut memory), choices),
                [ways, rest @ ..] => (case.ways(&self.terms, ways, rest, &mut memory), rest),
            };
            match next {
                Next::Cases(cases) => open.extend(cases.into_iter().rev().map(|own| (own, rest))),
                Next::System(system) if seen.contains(&system) => {}
                Next::System(system) if visit(&case, &system, &mut memory) => seen.push(system),
                Next::System(_) => return,
            }
        }
    }
}

impl Case {
    /// The ways in which the next point may lie, but for those that a fact plainly rules out.
    fn ways(&self, terms: &Terms, ways: &[Self], later: &[Vec<Self>], memory: &mut Memory) -> Next {
        let unplaced =
            Vec::from_iter(later.iter().flat_map(|ways| ways[0].definitions.keys().copied()));
        let mut cases = Vec::from_iter(ways.iter().map(|way| {
            let mut case = self.clone();
            case.facts.splice(0..0, way.facts.iter().cloned());
            case.definitions.extend(way.definitions.clone());
            case
        }));
        cases.retain(|case| {
            let mut expansion = Expansion::new(terms, &case.definitions, Ring::new(memory));
            let mut reading = Reading::default();
            let is_ready = |fact: &&Formula| {
                matches!(fact, Formula::Atom(atom) if terms.depending(&[atom.term], &unplaced).is_empty())
            };
            let look = || {
                case.facts.iter().filter(is_ready).all(|fact| {
                    let condition = expansion.condition(fact).unwrap_or(Condition::TRUE);
                    reading.take(&mut expansion.ring, condition)
                })
            };
            later.is_empty() || budget::attempt(PRUNING_WORK, look) != Some(false)
        });
        Next::Cases(cases)
    }

    /// Expands the facts until nothing more is learnt, each with at most this much work. It stops
    /// early at the cases of an equation, or at none if a fact fails.
    fn read(
        &self,
        expansion: &mut Expansion<'_>,
        kept: Option<Term>,
        work: u64,
        reading: &mut Reading,
    ) -> Option<Vec<Self>> {
        let is_equation =
            |fact: &Formula| matches!(fact, Formula::Atom(atom) if atom.signs == Signs::ZERO);
        let (terms, last) = (expansion.terms, self.facts.iter().rposition(is_equation));
        let mut costly = vec![false; self.facts.len()];
        loop {
            *reading =
                Reading { bounds: std::mem::take(&mut reading.bounds), ..Reading::default() };
            for (place, fact) in self.facts.iter().enumerate() {
                let expanded =
                    (!costly[place]).then(|| budget::attempt(work, || expansion.condition(fact)));
                let condition = match expanded.flatten() {
                    Some(Ok(condition)) => condition,
                    waiting => {
                        costly[place] = waiting.is_none();
                        reading.wait(fact, is_equation(fact), waiting.and_then(Result::err));
                        Condition::TRUE
                    }
                };
                let is_strict = condition.is_strict();
                if !reading.take(&mut expansion.ring, condition) {
                    return Some(Vec::new());
                }
                // Equations are solved before later facts are expanded, which they make shorter.
                let reach = match Some(place) == last && !reading.is_blocked {
                    true => Reach::Linear,
                    false if is_strict => continue,
                    false => Reach::Plain,
                };
                let mut solver = Solver { terms, ring: &mut expansion.ring, kept };
                if let Some(cases) = self.solved(&mut solver, reading, reach) {
                    return Some(cases);
                }
            }
            if !reading.has_learnt {
                break;
            }
        }
        let mut solver = Solver { terms, ring: &mut expansion.ring, kept };
        let mut reaches =
            [Reach::Linear, Reach::Quadratic].into_iter().filter(|_| !reading.is_blocked);
        reaches.find_map(|reach| self.solved(&mut solver, reading, reach))
    }

    fn next(mut self, terms: &Terms, kept: Option<Term>, memory: &mut Memory) -> Next {
        let findings = Rc::unwrap_or_clone(self.inherited.take().unwrap_or_default());
        let mut expansion = Expansion::new(terms, &self.definitions, Ring::new(memory));
        let mut reading = Reading { bounds: expansion.resume(findings), ..Reading::default() };
        let mut next = self.divided(&mut expansion, kept, &mut reading);
        if let Next::Cases(cases) = &mut next {
            let findings = Rc::new(expansion.findings(reading.bounds));
            for case in cases {
                case.inherited.get_or_insert_with(|| findings.clone());
            }
        }
        next
    }

    fn divided(
        &self,
        expansion: &mut Expansion<'_>,
        kept: Option<Term>,
        reading: &mut Reading,
    ) -> Next {
        let (terms, mut work) = (expansion.terms, PRUNING_WORK);
        // The cheap facts often contradict each other by themselves.
        loop {
            if let Some(cases) = self.read(expansion, kept, work, reading) {
                return Next::Cases(cases);
            } else if !reading.is_partial {
                break;
            } else if reading.is_soon_empty(&mut expansion.ring, work.saturating_mul(2)) {
                return Next::Cases(Vec::new());
            }
            work = work.saturating_mul(4);
        }
        let ring = &mut expansion.ring;
        let is_weak = |factor: &&Factor| ring.signs(factor).allows_zero();
        let is_simple =
            |factor: &&Factor| factor.total_degree() == 1 && ring.tower.parts(factor).is_none();
        let mut edges = reading.bounds.iter().filter(is_weak).filter(is_simple);
        let edge = edges.find(|factor| ring.signs(factor) != Signs::ZERO).cloned();
        let is_open = !reading.is_bounded
            && !reading.bounds.iter().any(|own| is_weak(&own))
            && reading.conditions.iter().all(Condition::is_strict);
        let Some(factor) = edge.or(reading.fork.take().map(|Fork(factor)| factor)) else {
            return Next::System(reading.system(ring));
        };
        if reading.is_soon_empty(ring, PRUNING_WORK) {
            return Next::Cases(Vec::new());
        }
        let is_thin = is_open && ring.memory.rationalised(&ring.tower, &factor).is_some();
        let possible = ring.signs(&factor) & if is_thin { Signs::NONZERO } else { Signs::ANY };
        let signs = [Signs::POSITIVE, Signs::NEGATIVE, Signs::ZERO].into_iter();
        let with = |sign| self.clone().with(terms, &ring.tower, &factor, sign);
        Next::Cases(signs.filter(|&sign| possible.meets(sign)).map(with).collect())
    }

    /// The cases of an equation that is within reach, or is a product.
    fn solved(
        &self,
        solver: &mut Solver<'_, '_>,
        reading: &Reading,
        reach: Reach,
    ) -> Option<Vec<Self>> {
        let product = reading.conditions.iter().find_map(|own| match own {
            Condition::Sign(factors, Signs::ZERO) if reach > Reach::Plain => Some(factors),
            _ => None,
        });
        let Some(factors) = product else {
            return solver.cases(self, reach);
        };
        let (terms, tower, mut rest) = (solver.terms, &solver.ring.tower, self.clone());
        let cases = factors.iter().map(|(factor, _)| {
            let case = rest.clone().with(terms, tower, factor, Signs::ZERO);
            rest = rest.clone().with(terms, tower, factor, Signs::NONZERO);
            case
        });
        Some(cases.collect())
    }
}
