//! Everything that the rules give, in rounds.
//!
//! A round applies each rule whose premises were known when it began, so a fact is met first by a
//! shallow proof. This is the deductive database of Chou, Gao and Zhang (2000), with the linear
//! tables of AlphaGeometry (Trinh et al., 2024). Invariant: a fact rests on earlier rounds only.

use rustc_hash::FxHashMap;

use super::matching::instances;
use super::rules::Instance;
use super::sights::{GLANCE, Sights, runs};
use super::table::Table;
use crate::budget;
use crate::explain::diagram::{Diagram, fraction};
use crate::explain::fact::{Atom, Domain, Equation, Fact, Key, Pair, Point, Sense};

/// A fact, by its place among those of a closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::explain) struct FactId(pub usize);

#[derive(Clone, Debug)]
pub(in crate::explain) enum Ground {
    /// By its place among the facts that were given.
    Given(usize),
    /// Each of these gives it.
    Rules(Vec<Instance>),
    /// It is a ratio of two lengths, of which this table knew.
    Table(Domain),
}

#[derive(Clone, Debug)]
pub(in crate::explain) struct Known {
    pub fact: Fact,
    pub round: usize,
    pub ground: Ground,
}

/// How much is kept for tracing a proof.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::explain) enum Memory {
    FirstGround,
    AllGrounds,
}

#[derive(Clone)]
pub(in crate::explain) struct Closure {
    pub known: Vec<Known>,
    places: FxHashMap<Key, FactId>,
    tables: [Table; 3],
    /// How many of the facts are in the tables.
    entered: usize,
    round: usize,
    givens: usize,
    /// What must not be concluded, though the figures show it.
    barred: Vec<Key>,
}

impl Closure {
    pub(in crate::explain) fn new(barred: &[Fact]) -> Self {
        let (known, places) = Default::default();
        let tables = [false, true, true].map(Table::new);
        Self {
            known,
            places,
            tables,
            entered: 0,
            round: 0,
            givens: 0,
            barred: barred.iter().map(Fact::key).collect(),
        }
    }

    pub(in crate::explain) fn givens(&self) -> impl Iterator<Item = &Fact> {
        self.known.iter().filter(|own| matches!(own.ground, Ground::Given(_))).map(|own| &own.fact)
    }

    pub(in crate::explain) fn give(&mut self, fact: Fact) {
        self.record(fact, Ground::Given(self.givens));
        self.givens += 1;
    }

    pub(in crate::explain) fn find(&self, fact: &Fact) -> Option<FactId> {
        self.places.get(&fact.key()).copied()
    }

    fn record(&mut self, fact: Fact, ground: Ground) {
        let id = FactId(self.known.len());
        if self.barred.contains(&fact.key()) || *self.places.entry(fact.key()).or_insert(id) != id {
            return;
        }

        self.known.push(Known { fact, round: self.round, ground });
    }

    /// Whether a fact that is true in the figures has been derived.
    pub(in crate::explain) fn knows(&self, fact: &Fact) -> bool {
        self.knows_of(fact, |point| point)
    }

    fn knows_of(&self, pattern: &Fact, to: impl Fn(Point) -> Point + Copy) -> bool {
        match pattern {
            Fact::Linear(equation) => {
                let terms = equation.segments().map(|(pair, multiple)| (pair.map(to), multiple));
                self.tables[equation.domain as usize].implies(terms)
            }
            _ => self.find(&pattern.mapped(to)).is_some_and(|id| id.0 < self.entered),
        }
    }

    /// Whether a rule has nothing more to give.
    fn is_spent(&self, instance: &Instance) -> bool {
        let (conclusion, to) = (&instance.pattern().conclusion, |letter| instance.point(letter));
        let (Fact::Similar(both, sense) | Fact::Congruent(both, sense)) = conclusion else {
            return self.knows_of(conclusion, to);
        };
        let [t, u] = both.map(|own| own.map(to));
        let sides = |i: usize, sign| [([t[i], t[(i + 1) % 3]], 1), ([u[i], u[(i + 1) % 3]], sign)];
        let follows = |domain: Domain, sign, i: usize| {
            let first = sides(0, sign).map(|(pair, multiple)| (pair, -multiple));
            self.tables[domain as usize].implies(sides(i, sign).into_iter().chain(first))
        };
        let sign = if *sense == Sense::Same { -1 } else { 1 };
        [1, 2]
            .into_iter()
            .all(|i| follows(Domain::Angles, sign, i) && follows(Domain::Ratios, -1, i))
    }

    /// Puts the new facts into the tables, and says whether there were any.
    fn enter(&mut self, diagram: &Diagram) -> bool {
        let new = &self.known[self.entered..];
        for Known { fact, .. } in new {
            for equation in fact.equations(&diagram.others(fact)) {
                self.tables[equation.domain as usize].add(equation.form());
            }
        }
        while self.tables[Domain::Angles as usize].retry() {}
        let is_new = !new.is_empty();
        (self.entered, self.round) = (self.known.len(), self.round + 1);
        is_new
    }

    fn apply(&mut self, instance: &Instance, diagram: &Diagram, memory: Memory) {
        let conclusion = instance.pattern().conclusion.mapped(|letter| instance.point(letter));
        let earlier = self.find(&conclusion);
        if earlier.is_some_and(|id| memory == Memory::FirstGround || id.0 < self.entered) {
            return;
        }
        let statement = instance.statement();
        // A known premise can fail only by its constant, and the replay sees to that in the end.

        let is_barred = |fact: &Fact| !self.barred.is_empty() && self.barred.contains(&fact.key());
        let is_true = statement.conditions.iter().all(|condition| condition.holds(diagram))
            && statement.premises.iter().all(|own| diagram.shows(own, GLANCE) && !is_barred(own))
            && (earlier.is_some() || diagram.holds(&statement.conclusion));
        match earlier.map(|id| &mut self.known[id.0].ground) {
            _ if !is_true => {}
            Some(Ground::Rules(others)) => others.push(*instance),
            Some(_) => {}
            None => self.record(statement.conclusion.clone(), Ground::Rules(vec![*instance])),
        }
    }

    /// Hands each fixed ratio of two lengths from the table that knows it to the other.
    fn transfer(&mut self, ratios: &mut Vec<[Fact; 2]>, diagram: &Diagram) {
        ratios.retain(|[fact, squared]| {
            let domain = match (self.knows(fact), self.knows(squared)) {
                (true, false) => Domain::Ratios,
                (false, true) => Domain::Squares,
                (is_known, _) => return !is_known,
            };
            if diagram.holds(fact) {
                self.record(fact.clone(), Ground::Table(domain));
            }
            false
        });
    }

    /// Applies the rules until the goals are known or nothing is new, and says which it was.
    pub(in crate::explain) fn reach(
        &mut self,
        diagram: &Diagram,
        goals: &[Fact],
        memory: Memory,
    ) -> bool {
        self.tables.iter_mut().for_each(|table| table.grow(diagram.len()));
        self.enter(diagram);
        let is_done = |own: &Self| !goals.is_empty() && goals.iter().all(|goal| own.knows(goal));
        // For a proof, one more round may bring a shorter way.
        let mut spare = memory == Memory::AllGrounds;
        if is_done(self) && !spare {
            return true;
        }
        let sights = Sights::new(diagram);
        let (mut pending, mut ratios) = (instances(&sights), fixed_ratios(&sights));
        // Rules whose premises are known, by the round in which they are due.
        let mut ready: Vec<(usize, Instance)> = Vec::new();

        while !is_done(self) || std::mem::take(&mut spare) {
            budget::spend(4 * pending.len());
            pending.retain(|instance| {
                let mut premises = instance.pattern().premises.iter();
                if self.is_spent(instance) {
                    return false;
                }
                let applies =
                    premises.all(|own| self.knows_of(own, |letter| instance.point(letter)));
                let delay =
                    if memory == Memory::AllGrounds { instance.rule.text().delay } else { 0 };
                ready.extend(applies.then_some((self.round + usize::from(delay), *instance)));
                !applies
            });
            let round = self.round;
            for (_, instance) in ready.extract_if(.., |own| own.0 <= round) {
                if !self.is_spent(&instance) {
                    self.apply(&instance, diagram, memory);
                }
            }
            self.transfer(&mut ratios, diagram);
            let is_stuck = !self.enter(diagram) && ready.is_empty();
            if is_stuck && !self.tables[Domain::Angles as usize].allow_division() {
                return is_done(self);
            }
        }
        true
    }

    /// How many different directions and lengths the segments among some points have, as far as
    /// is known. It falls as more is found out about them.
    pub(in crate::explain) fn variety(&self, segments: &[Pair]) -> usize {
        let count = |table: &Table| {
            let mut values = Vec::from_iter(segments.iter().map(|&pair| table.value(pair)));
            values.sort_unstable();
            values.dedup();
            values.len()
        };
        count(&self.tables[0]) + count(&self.tables[1])
    }
}

/// The ratios of two lengths whose squares seem to be a fixed simple fraction, in both domains.
fn fixed_ratios(sights: &Sights<'_>) -> Vec<[Fact; 2]> {
    /// In a figure of one shape all ratios are fixed, and only some are tried.
    const MOST_PARTNERS: usize = 30;
    let diagram = sights.diagram;
    let last = diagram.figures().len() - 1;
    let drift = |own| diagram.measure(0, own).logarithm - diagram.measure(last, own).logarithm;
    let mut facts = Vec::new();
    for run in runs(sights.segments.iter().map(|&own| (drift(own), own)).collect()) {
        for (place, &one) in run.iter().enumerate() {
            budget::spend(16 * place.min(MOST_PARTNERS));
            for &other in run[..place].iter().take(MOST_PARTNERS) {
                let square = diagram.measure(0, one).square / diagram.measure(0, other).square;
                let [a, b] = [one, other].map(Atom::Length);
                let equation = match (fraction(square.sqrt(), 6), fraction(square, 16)) {
                    (Some(factor), _) => Equation::lengths(one, other, factor),
                    (_, Some(factor)) => {
                        Equation::new(Domain::Ratios, &[(a, 2)], &[(b, 2)], factor)
                    }
                    _ => continue,
                };
                let squared = equation.transferred().map(Fact::Linear);
                let fact = Fact::Linear(equation);
                facts.extend(
                    squared.filter(|_| diagram.shows(&fact, GLANCE)).map(|own| [fact, own]),
                );
            }
        }
    }
    facts
}
