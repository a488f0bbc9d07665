//! Constructing one real figure after another along a plan.
//!
//! A term that its enclosure cannot tell from zero is taken to be zero, so a sample is only likely to
//! be a figure until it has been certified.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::block::{Block, Method};
use super::clause::Clause;
use super::guide::Guide;
use super::plan::Plan;
use super::random::Chance;
use super::solutions::{Candidate, Choice, Place, candidates};
use super::survey::Separation;
use crate::arith::Real;
use crate::budget;
use crate::compile::{Atom, Formula, Setting, Signs, Term, Values};
use crate::sorting::Sorting;

/// How often a block with a free value is tried before the figure is begun again.
const ATTEMPTS: usize = 12;
/// The same where each try needs Newton's method.
const ITERATIVE_ATTEMPTS: usize = 4;
/// How often one figure may go back to an earlier block, and the first block worth going back to.
const MOST_SETBACKS: usize = 200;
const RESTART_BELOW: usize = 3;

/// Two named points, by their places among them, the earlier first.
pub(crate) type Pair = [usize; 2];

#[derive(Clone, Debug)]
pub(crate) struct Sample {
    pub choices: Vec<Choice>,
    /// The named points, roughly.
    pub points: Vec<[f64; 2]>,
    /// The signs of the terms that the survey asked about.
    pub signs: FxHashMap<Term, Signs>,
    pub coincident: BTreeSet<Pair>,
}

/// Why a figure could not be finished, from the least to the most telling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Obstacle {
    Singular,
    Surplus,
    Imprecise,
    NoSolution,
    Fact,
}

pub(super) struct Sampler<'a, 's, R> {
    setting: &'s Setting,
    plan: &'a Plan,
    separation: &'a Separation,
    /// By level, the facts to check and the named points that become known.
    checks: Vec<(Vec<Formula>, Vec<usize>)>,
    named: Vec<[Term; 2]>,
    values: Values<'s, R>,
    placed: Vec<(usize, [f64; 2])>,
    culprits: FxHashMap<usize, Vec<usize>>,
    /// The figures begun so far, and the guide of the present one.
    begun: usize,
    guide: Option<&'a Guide>,
    /// Of the solutions of a block, take one with the fewest coincidences.
    pub is_greedy: bool,
    /// The pairs and the terms that have ruled out one solution of a block in favour of another.
    pub avoided: BTreeSet<Pair>,
    pub watched: BTreeSet<Term>,
    /// The levels at which a surplus equation has.
    pub selective: BTreeSet<usize>,
}

/// Why one solution of a block is no figure.
#[derive(Clone)]
enum Miss {
    /// An equation that was left over fails, and these points coincide.
    Surplus(BTreeSet<Pair>),
    Fact(Obstacle, Option<Term>),
}

impl Miss {
    fn obstacle(&self) -> Obstacle {
        match self {
            Self::Surplus(_) => Obstacle::Surplus,
            Self::Fact(obstacle, _) => *obstacle,
        }
    }
}

impl<'a, 's, R: Real> Sampler<'a, 's, R> {
    pub(super) fn new(
        clause: &Clause<'s>,
        plan: &'a Plan,
        separation: &'a Separation,
        bits: u32,
    ) -> Self {
        let (setting, facts) = (clause.setting(), &clause.facts);
        let levels = plan.levels(setting);
        let solved: FxHashSet<Term> = plan.blocks.iter().flat_map(Block::terms).collect();
        let mut checks = vec![(Vec::new(), Vec::new()); plan.blocks.len() + 1];
        let is_own = |term: Term, signs| {
            signs == Signs::ZERO && (solved.contains(&term) || setting.terms.parts(term).is_some())
        };
        let literals = facts.literals.iter().filter(|&(&term, &signs)| !is_own(term, signs));
        let literals =
            literals.map(|(&term, &signs)| Formula::Atom(Atom { term, signs, incidental: false }));
        for formula in literals.chain(facts.disjunctions.iter().cloned()) {
            let level =
                formula.atoms().iter().map(|atom| levels[atom.term.index()]).max().unwrap_or(0);
            checks[level].0.push(formula);
        }
        let named: Vec<[Term; 2]> = setting.named_points().map(|(_, at)| at).collect();
        for (index, [x, y]) in named.iter().enumerate() {
            checks[levels[x.index()].max(levels[y.index()])].1.push(index);
        }
        let (values, placed) = (Values::new(&setting.terms, bits), Vec::new());
        let (culprits, avoided, watched, selective) = Default::default();
        Self {
            setting,
            plan,
            separation,
            checks,
            named,
            values,
            placed,
            culprits,
            begun: 0,
            guide: None,
            is_greedy: true,
            avoided,
            watched,
            selective,
        }
    }

    /// A random figure, or the level at which there was none.
    pub(super) fn draw(
        &mut self,
        chance: &mut Chance,
        probes: &[Term],
    ) -> Result<Sample, (usize, Obstacle)> {
        self.values.undo(0);
        self.placed.clear();
        chance.new_figure();
        let (guides, turn) = (&self.plan.guides, self.begun / 2);
        self.guide =
            guides.get(turn % guides.len().max(1)).filter(|_| self.begun.is_multiple_of(2));
        self.begun += 1;
        let start = self.check(0).map_err(|miss| (0, miss.obstacle()))?;
        // For each block solved: the state before it, how it was solved, and its coincidences.
        let mut solved: Vec<([usize; 2], Choice, BTreeSet<Pair>)> = Vec::new();
        let mut setbacks =
            (3 * self.plan.blocks.len().saturating_sub(2 * RESTART_BELOW)).min(MOST_SETBACKS);
        while solved.len() < self.plan.blocks.len() {
            let (index, state) = (solved.len(), [self.values.mark(), self.placed.len()]);
            let obstacle = match self.solve_block(index, chance) {
                Ok((choice, pairs)) => {
                    solved.push((state, choice, pairs));
                    continue;
                }
                Err(obstacle) => obstacle,
            };
            // Many independent chances to fail would defeat starting afresh each time.
            let back = self.culprit(index, chance).filter(|&back| {
                obstacle >= Obstacle::NoSolution && setbacks > 0 && back >= RESTART_BELOW
            });
            let back = back.ok_or((index + 1, obstacle))?;
            let [mark, placed] = solved[back].0;
            self.values.undo(mark);
            self.placed.truncate(placed);
            solved.truncate(back);
            setbacks -= 1;
        }
        self.placed.order_by_key(|&(index, _)| index);
        let points = self.placed.iter().map(|&(_, at)| at).collect();
        let coincident =
            solved.iter().flat_map(|(.., pairs)| pairs).chain(&start).copied().collect();
        let choices = solved.into_iter().map(|(_, choice, _)| choice).collect();
        Ok(Sample { choices, points, signs: self.values.signs(probes), coincident })
    }

    fn solve_block(
        &mut self,
        index: usize,
        chance: &mut Chance,
    ) -> Result<(Choice, BTreeSet<Pair>), Obstacle> {
        let block = &self.plan.blocks[index];
        let mut worst = Obstacle::Singular;
        let attempts = match block.method {
            _ if block.equations.len() == block.variables.len() => 1,
            Method::General => ITERATIVE_ATTEMPTS,
            _ => ATTEMPTS,
        };
        for attempt in 0..attempts {
            let near = self
                .placed
                .get(chance.rng.usize(..self.placed.len().max(1)))
                .map_or([0.0; 2], |&(_, at)| at);
            let place = Place {
                guide: self.guide.or(self.plan.near.as_deref()),
                near,
                earlier: self.placed.len(),
                attempt,
            };
            let candidates = candidates(self.setting, &mut self.values, block, chance, place);
            match candidates.and_then(|candidates| self.select(index, candidates, chance)) {
                Ok(found) => return Ok(found),
                Err(obstacle) => worst = worst.max(obstacle),
            }
        }
        Err(worst)
    }

    /// An earlier block with a choice in it that a failed block depends on, most often the latest.
    fn culprit(&mut self, index: usize, chance: &mut Chance) -> Option<usize> {
        let (plan, facts) = (self.plan, &self.checks[index + 1].0);
        let culprits = self.culprits.entry(index).or_insert_with(|| {
            let terms = facts
                .iter()
                .flat_map(Formula::atoms)
                .map(|atom| atom.term)
                .chain(plan.blocks[index].terms());
            let support = plan.support(self.setting, terms);
            (0..index)
                .rev()
                .filter(|&earlier| {
                    support[earlier] && !matches!(plan.blocks[earlier].method, Method::Linear(_))
                })
                .collect()
        });
        culprits.iter().copied().find(|_| chance.rng.u8(..4) != 0)
    }

    /// Keeps, of the candidates that meet the facts, one with the fewest coincidences.
    fn select(
        &mut self,
        index: usize,
        mut candidates: Vec<Candidate<R>>,
        chance: &mut Chance,
    ) -> Result<(Choice, BTreeSet<Pair>), Obstacle> {
        chance.rng.shuffle(&mut candidates);
        let (mark, placed) = (self.values.mark(), self.placed.len());
        let place = |sampler: &mut Self, (_, values, _): &Candidate<R>| {
            sampler.values.undo(mark);
            sampler.placed.truncate(placed);
            sampler.plan.blocks[index]
                .variables
                .iter()
                .zip(values)
                .for_each(|(&v, value)| sampler.values.set(v, value.clone()));
            sampler.check(index + 1)
        };
        let results: Vec<_> = candidates.iter().map(|candidate| place(self, candidate)).collect();
        let passed = results.iter().enumerate().filter_map(|(i, result)| {
            Some((result.as_ref().ok()?.len() * usize::from(self.is_greedy), i))
        });
        let Some((_, best)) = passed.rev().min_by_key(|&(count, _)| count) else {
            self.values.undo(mark);
            self.placed.truncate(placed);
            return Err(results
                .into_iter()
                .filter_map(|result| Some(result.err()?.obstacle()))
                .max()
                .unwrap_or(Obstacle::NoSolution));
        };
        let pairs = if best + 1 == candidates.len() {
            results[best].clone()
        } else {
            place(self, &candidates[best])
        };
        let pairs = pairs.map_err(|miss| miss.obstacle())?;
        for result in results {
            match result {
                Err(Miss::Surplus(other)) if other.is_subset(&pairs) => {
                    self.selective.insert(index + 1);
                }
                Err(Miss::Fact(_, term)) => self.watched.extend(term),
                Ok(other) | Err(Miss::Surplus(other)) => {
                    self.avoided.extend(other.difference(&pairs))
                }
            }
        }
        Ok((candidates.swap_remove(best).0, pairs))
    }

    /// Checks the facts of a level and places its points. Returns the new coincidences.
    fn check(&mut self, level: usize) -> Result<BTreeSet<Pair>, Miss> {
        let (formulas, points) = &self.checks[level];
        let mut surplus_fails = false;
        for formula in formulas {
            let mut last = None;
            let holds = formula.holds(&mut |atom| {
                let sign = self.values.sign(atom.term);
                last = Some((atom.term, sign));
                atom.given(sign)
            });
            match (holds, formula, last) {
                (Some(true), ..) => {}
                (_, Formula::Atom(Atom { signs: Signs::ZERO, .. }), _) => surplus_fails = true,
                (_, _, Some((term, Signs::ZERO | Signs::ANY))) => {
                    return Err(Miss::Fact(Obstacle::Imprecise, Some(term)));
                }
                _ => return Err(Miss::Fact(Obstacle::Fact, last.map(|(term, _)| term))),
            }
        }
        let mut pairs = BTreeSet::new();
        for &index in points {
            let [x, y] = self.named[index].map(|term| self.values.get(term).filter(R::is_sharp));
            let (x, y) = x.zip(y).ok_or(Miss::Fact(Obstacle::Imprecise, None))?;
            let at = [x.approximate(), y.approximate()];
            let tolerance = 1e-5 * (1.0 + at[0].abs() + at[1].abs());
            budget::spend(self.placed.len() / 8);
            for &(other, _) in self
                .placed
                .iter()
                .filter(|(_, p)| (p[0] - at[0]).abs() + (p[1] - at[1]).abs() < tolerance)
            {
                let pair = [other.min(index), other.max(index)];
                let mut meets = |term, own: &R| {
                    self.values
                        .get(term)
                        .is_some_and(|value| value.minus(own).strict_sign().is_none())
                };
                if self.separation.separates(pair)
                    && meets(self.named[other][0], &x)
                    && meets(self.named[other][1], &y)
                {
                    pairs.insert(pair);
                }
            }
            self.placed.push((index, at));
        }
        if surplus_fails { Err(Miss::Surplus(pairs)) } else { Ok(pairs) }
    }
}

impl Sample {
    pub(crate) fn satisfies(&self, formula: &Formula) -> Option<bool> {
        formula.holds(&mut |atom| atom.given(*self.signs.get(&atom.term)?))
    }
}
