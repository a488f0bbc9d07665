//! Constructing one real figure after another along a plan.
//!
//! Invariant: a figure's enclosures hold an exact solution of every block, unless a discriminant is
//! listed as `doubtful`. A fact that enclosures cannot decide is taken as an equation that holds.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::block::{Block, Method};
use super::clause::Clause;
use super::newton::System;
use super::plan::Plan;
use super::random::{Chance, Style};
use super::real::Real;
use super::survey::Separation;
use super::values::Values;
use crate::budget;
use crate::compile::{Atom, EntityKind, Formula, Node, Setting, Signs, Term};

/// How often a block with a free value is tried before the figure is begun again.
const ATTEMPTS: usize = 12;
const NEWTON_STARTS: usize = 6;

/// Two named points, by their places among them, the earlier first.
pub(crate) type Pair = [usize; 2];

/// How one block was solved, so that it can be again in any precision.
#[derive(Clone, Debug, Default)]
pub(crate) struct Choice {
    /// The variables that were given exact values.
    pub pinned: Vec<(Term, f64)>,
    pub(super) solution: Solution,
}

#[derive(Clone, Debug, Default)]
pub(super) enum Solution {
    #[default]
    Only,
    Root {
        larger: bool,
    },
    Near(Vec<f64>),
}

#[derive(Clone, Debug)]
pub(crate) struct Sample {
    pub choices: Vec<Choice>,
    /// The named points, roughly.
    pub points: Vec<[f64; 2]>,
    /// The signs of the terms that the survey asked about.
    pub signs: FxHashMap<Term, Signs>,
    pub coincident: BTreeSet<Pair>,
    /// Terms that were taken to be zero.
    pub doubtful: Vec<Term>,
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
    solved: FxHashSet<Term>,
    values: Values<'s, R>,
    placed: Vec<(usize, [f64; 2])>,
    /// The pairs and the terms that have ruled out one solution of a block in favour of another.
    pub avoided: BTreeSet<Pair>,
    pub watched: BTreeSet<Term>,
    /// The levels at which a surplus equation has.
    pub selective: BTreeSet<usize>,
}

/// The values of a block's variables, and a discriminant that was taken to be zero.
type Candidate<R> = (Choice, Vec<R>, Option<Term>);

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
            signs == Signs::ZERO
                && (solved.contains(&term) || matches!(setting.terms.node(term), Node::Norm(..)))
        };
        let literals = facts
            .literals
            .iter()
            .filter(|&(&term, &signs)| !is_own(term, signs));
        let literals = literals.map(|(&term, &signs)| {
            Formula::Atom(Atom {
                term,
                signs,
                incidental: false,
            })
        });
        for formula in literals.chain(facts.disjunctions.iter().cloned()) {
            let level = formula
                .atoms()
                .iter()
                .map(|atom| levels[atom.term.index()])
                .max()
                .unwrap_or(0);
            checks[level].0.push(formula);
        }
        let named: Vec<[Term; 2]> = setting.named_points().map(|(_, at)| at).collect();
        for (index, [x, y]) in named.iter().enumerate() {
            checks[levels[x.index()].max(levels[y.index()])]
                .1
                .push(index);
        }
        let (values, placed) = (Values::new(&setting.terms, bits), Vec::new());
        let (avoided, watched, selective) = Default::default();
        Self {
            setting,
            plan,
            separation,
            checks,
            named,
            solved,
            values,
            placed,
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
        let mut doubtful = Vec::new();
        let mut coincident = self
            .check(0, &mut doubtful)
            .map_err(|(obstacle, _)| (0, obstacle))?;
        let mut choices = Vec::new();
        for (index, block) in self.plan.blocks.iter().enumerate() {
            let is_free = block.equations.len() < block.variables.len();
            let mut outcome = Err(Obstacle::Singular);
            for attempt in 0..if is_free { ATTEMPTS } else { 1 } {
                let candidates = self.candidates(block, chance, attempt);
                let next = candidates
                    .and_then(|candidates| self.select(index, candidates, chance, &mut doubtful));
                outcome = next.map_err(|obstacle| {
                    outcome
                        .err()
                        .map_or(obstacle, |earlier| earlier.max(obstacle))
                });
                if outcome.is_ok() {
                    break;
                }
            }
            let (choice, pairs) = outcome.map_err(|obstacle| (index + 1, obstacle))?;
            choices.push(choice);
            coincident.extend(pairs);
        }
        self.placed.sort_by_key(|&(index, _)| index);
        let points = self.placed.iter().map(|&(_, at)| at).collect();
        Ok(Sample {
            choices,
            points,
            signs: self.values.signs(probes),
            coincident,
            doubtful,
        })
    }

    /// Keeps, of the candidates that meet the facts, one with the fewest coincidences.
    fn select(
        &mut self,
        index: usize,
        mut candidates: Vec<Candidate<R>>,
        chance: &mut Chance,
        doubtful: &mut Vec<Term>,
    ) -> Result<(Choice, BTreeSet<Pair>), Obstacle> {
        chance.rng.shuffle(&mut candidates);
        let (mark, placed, doubts) = (self.values.mark(), self.placed.len(), doubtful.len());
        let mut place = |sampler: &mut Self, (_, values, discriminant): &Candidate<R>| {
            sampler.values.undo(mark);
            sampler.placed.truncate(placed);
            doubtful.truncate(doubts);
            doubtful.extend(discriminant);
            sampler.plan.blocks[index]
                .variables
                .iter()
                .zip(values)
                .for_each(|(&v, value)| sampler.values.set(v, value.clone()));
            sampler.check(index + 1, doubtful)
        };
        let results: Vec<_> = candidates
            .iter()
            .map(|candidate| place(self, candidate))
            .collect();
        let passed = results
            .iter()
            .enumerate()
            .filter_map(|(i, result)| Some((result.as_ref().ok()?.len(), i)));
        let Some((_, best)) = passed.rev().min_by_key(|&(count, _)| count) else {
            self.values.undo(mark);
            self.placed.truncate(placed);
            return Err(results
                .into_iter()
                .filter_map(|result| Some(result.err()?.0))
                .max()
                .unwrap_or(Obstacle::NoSolution));
        };
        let pairs = if best + 1 == candidates.len() {
            results[best].clone()
        } else {
            place(self, &candidates[best])
        };
        let pairs = pairs.map_err(|(obstacle, _)| obstacle)?;
        for result in results {
            match result {
                Ok(other) => self.avoided.extend(other.difference(&pairs)),
                Err((Obstacle::Surplus, _)) => drop(self.selective.insert(index + 1)),
                Err((_, term)) => self.watched.extend(term),
            }
        }
        Ok((candidates.swap_remove(best).0, pairs))
    }

    /// Checks the facts of a level and places its points. Returns the new coincidences.
    fn check(
        &mut self,
        level: usize,
        doubtful: &mut Vec<Term>,
    ) -> Result<BTreeSet<Pair>, (Obstacle, Option<Term>)> {
        let (formulas, points) = &self.checks[level];
        let mut surplus_fails = false;
        for formula in formulas {
            let mut last = None;
            let holds = formula.holds(&mut |atom| {
                let sign = self.values.sign(atom.term);
                last = Some((atom.term, sign));
                if sign == Signs::ZERO && !self.solved.contains(&atom.term) {
                    doubtful.push(atom.term);
                }
                atom.given(sign)
            });
            match (holds, formula, last) {
                (Some(true), ..) => {}
                (
                    _,
                    Formula::Atom(Atom {
                        signs: Signs::ZERO, ..
                    }),
                    _,
                ) => surplus_fails = true,
                (_, _, Some((term, Signs::ZERO | Signs::ANY))) => {
                    return Err((Obstacle::Imprecise, Some(term)));
                }
                _ => return Err((Obstacle::Fact, last.map(|(term, _)| term))),
            }
        }
        if surplus_fails {
            return Err((Obstacle::Surplus, None));
        }
        let mut pairs = BTreeSet::new();
        for &index in points {
            let [x, y] = self.named[index].map(|term| self.values.get(term).filter(R::is_sharp));
            let (x, y) = x.zip(y).ok_or((Obstacle::Imprecise, None))?;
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
        Ok(pairs)
    }

    fn candidates(
        &mut self,
        block: &Block,
        chance: &mut Chance,
        attempt: usize,
    ) -> Result<Vec<Candidate<R>>, Obstacle> {
        let near = self
            .placed
            .get(chance.rng.usize(..self.placed.len().max(1)))
            .map_or([0.0; 2], |&(_, at)| at);
        let setting = self.setting;
        let random = |chance: &mut Chance, attempt| -> Vec<f64> {
            let kind = |&variable: &Term| {
                setting
                    .entity_of(variable)
                    .map_or(EntityKind::Unknown, |entity| entity.kind)
            };
            block
                .variables
                .iter()
                .zip(near.iter().cycle())
                .map(|(v, &near)| chance.value(kind(v), near, attempt))
                .collect()
        };
        let mut pinned: Vec<(Term, f64)> = block
            .variables
            .iter()
            .copied()
            .zip(random(chance, attempt))
            .collect();
        if block.variables.len() == block.equations.len() {
            pinned.clear();
        } else if !block.equations.is_empty() {
            let axis = usize::from(
                attempt > 0 && chance.rng.bool()
                    || chance.style == Style::Generic && chance.rng.bool(),
            );
            pinned = vec![pinned[axis]];
            if let Some((center, radius)) = circle_of(&mut self.values, block) {
                pinned[0].1 = chance.between(center[axis] - radius, center[axis] + radius);
            }
        } else if chance.style != Style::Generic
            && !setting.anchored
            && pinned.len() == 2
            && self.placed.len() < 2
            && attempt == 0
        {
            // A plain figure starts at the origin and along the axis.
            (pinned[0].1, pinned[1].1) = (
                if self.placed.is_empty() {
                    0.0
                } else {
                    pinned[0].1.abs() + 2.0
                },
                0.0,
            );
        }
        let solve = |values: &mut Values<'s, R>, solution| {
            let choice = Choice {
                pinned: pinned.clone(),
                solution,
            };
            solve(setting, values, block, &choice).map(|(values, doubt)| (choice, values, doubt))
        };
        let closed = match block.method {
            Method::Free | Method::Linear(_) => {
                solve(&mut self.values, Solution::Only).map(|only| vec![only])
            }
            Method::Quadratic { .. } | Method::Conic(_) => [false, true]
                .into_iter()
                .map(|larger| solve(&mut self.values, Solution::Root { larger }))
                .collect(),
            Method::General | Method::Dependent => Err(Obstacle::Singular),
        };
        if !matches!(
            (&closed, &block.method),
            (
                Err(Obstacle::Singular),
                Method::General | Method::Quadratic { .. }
            )
        ) {
            return closed;
        }
        let (mut found, mut obstacle): (Vec<Candidate<R>>, _) = (Vec::new(), Obstacle::NoSolution);
        if !matches!(block.method, Method::General) {
            obstacle = Obstacle::Singular;
        }
        for start in 0..NEWTON_STARTS {
            let start = block
                .variables
                .iter()
                .zip(random(chance, start))
                .filter(|(v, _)| pinned.iter().all(|(p, _)| p != *v));
            let start = start
                .map(|(_, value)| value + chance.rng.f64() / 64.0)
                .collect();
            let Some(point) = with_system(
                setting,
                &mut self.values,
                block,
                &pinned,
                |system, values| system.converge(values, start),
            ) else {
                continue;
            };
            match solve(&mut self.values, Solution::Near(point)) {
                Ok(new)
                    if found.iter().all(|old| {
                        old.1
                            .iter()
                            .zip(&new.1)
                            .any(|(a, b)| a.minus(b).strict_sign().is_some())
                    }) =>
                {
                    found.push(new)
                }
                Ok(_) => {}
                Err(_) => obstacle = Obstacle::Singular,
            }
        }
        if found.is_empty() {
            Err(obstacle)
        } else {
            Ok(found)
        }
    }
}

fn circle_of<R: Real>(values: &mut Values<'_, R>, block: &Block) -> Option<([f64; 2], f64)> {
    let Method::Conic(terms) = block.method else {
        return None;
    };
    let [c, x, y, xx, xy, yy] = terms.map(|term| {
        values
            .get(term)
            .map_or(f64::NAN, |value| value.approximate())
    });
    let center = [x, y].map(|linear| -linear / xx / 2.0);
    let radius = (center[0].powi(2) + center[1].powi(2) - c / xx).sqrt();
    (xy == 0.0 && (xx - yy).abs() < 1e-6 * xx.abs() && radius.is_finite())
        .then_some((center, radius))
}

/// Runs `work` on the block's equations in the variables that are not pinned.
fn with_system<'s, R: Real, T>(
    setting: &Setting,
    values: &mut Values<'s, R>,
    block: &Block,
    pinned: &[(Term, f64)],
    work: impl FnOnce(&System<'_>, &mut Values<'s, R>) -> T,
) -> T {
    let open: Vec<usize> = (0..block.variables.len())
        .filter(|&j| pinned.iter().all(|(v, _)| *v != block.variables[j]))
        .collect();
    let pick = |row: &Vec<Term>| open.iter().map(|&j| row[j]).collect::<Vec<_>>();
    let jacobian: Vec<Vec<Term>> = block.jacobian(&setting.terms).iter().map(pick).collect();
    let mark = values.mark();
    pinned
        .iter()
        .for_each(|&(variable, value)| values.set(variable, values.number(value)));
    let result = work(
        &System {
            variables: &pick(&block.variables),
            equations: &block.terms(),
            jacobian: &jacobian,
        },
        values,
    );
    values.undo(mark);
    result
}

/// The values of a block's variables, and a discriminant that had to be taken as zero.
fn solve<R: Real>(
    setting: &Setting,
    values: &mut Values<'_, R>,
    block: &Block,
    choice: &Choice,
) -> Result<(Vec<R>, Option<Term>), Obstacle> {
    let mut all = |terms: &[Term]| {
        terms
            .iter()
            .map(|&term| values.get(term))
            .collect::<Option<Vec<R>>>()
            .ok_or(Obstacle::Singular)
    };
    let signed = |root: R, larger: bool| if larger { root } else { root.negated() };
    let (mut solved, doubt) = match (&choice.solution, &block.method) {
        (Solution::Near(point), _) => {
            let region = with_system(setting, values, block, &choice.pinned, |system, values| {
                system.enclose(values, point)
            });
            (region.ok_or(Obstacle::Singular)?, None)
        }
        (_, Method::Linear(terms)) => (all(terms)?, None),
        (
            &Solution::Root { larger },
            Method::Quadratic {
                middle,
                offset,
                discriminant,
            },
        ) => {
            let (middle, offset, square) =
                (all(middle)?, all(offset)?, all(&[*discriminant])?.remove(0));
            if square.strict_sign().is_none() {
                (middle, Some(*discriminant))
            } else {
                let root = signed(square.root().ok_or(Obstacle::NoSolution)?, larger);
                (
                    middle
                        .iter()
                        .zip(&offset)
                        .map(|(m, o)| m.plus(&o.times(&root)))
                        .collect(),
                    None,
                )
            }
        }
        (&Solution::Root { larger }, Method::Conic(terms)) => {
            let (k, (variable, at)) = (all(terms)?, choice.pinned[0]);
            let [own, other, own_square, square] = if variable == block.variables[0] {
                [1, 2, 3, 5]
            } else {
                [2, 1, 5, 3]
            };
            let at = values.number(at);
            let (a, b) = (&k[square], k[other].plus(&k[4].times(&at)));
            let c = k[0].plus(&k[own].plus(&k[own_square].times(&at)).times(&at));
            let discriminant = b.times(&b).minus(&a.times(&c).times(&values.number(4.0)));
            let root = match discriminant.strict_sign() {
                Some(Ordering::Greater) => {
                    signed(discriminant.root().ok_or(Obstacle::NoSolution)?, larger)
                }
                Some(_) => return Err(Obstacle::NoSolution),
                None => return Err(Obstacle::Singular),
            };
            let value = match a.strict_sign() {
                Some(_) => root.minus(&b).over(&a.plus(a)),
                // This root stays finite as the leading coefficient goes to zero.
                None => c
                    .plus(&c)
                    .negated()
                    .over(&b.plus(&signed(root.absolute(), b.approximate() > 0.0))),
            };
            (vec![value.ok_or(Obstacle::Singular)?], None)
        }
        _ => (Vec::new(), None),
    };
    for (place, variable) in block.variables.iter().enumerate() {
        if let Some(&(_, value)) = choice.pinned.iter().find(|(pinned, _)| pinned == variable) {
            solved.insert(place, values.number(value));
        }
    }
    Ok((solved, doubt))
}

impl Sample {
    /// The same figure in another precision.
    pub(crate) fn realise<'s, R: Real>(
        &self,
        setting: &'s Setting,
        plan: &Plan,
        bits: u32,
    ) -> Option<(Values<'s, R>, Vec<Term>)> {
        let (mut values, mut doubtful) = (Values::new(&setting.terms, bits), Vec::new());
        for (block, choice) in plan.blocks.iter().zip(&self.choices) {
            let (solved, doubt) = solve::<R>(setting, &mut values, block, choice).ok()?;
            block
                .variables
                .iter()
                .zip(solved)
                .for_each(|(&variable, value)| values.set(variable, value));
            doubtful.extend(doubt);
        }
        Some((values, doubtful))
    }

    pub(crate) fn satisfies(&self, formula: &Formula) -> Option<bool> {
        formula.holds(&mut |atom| atom.given(*self.signs.get(&atom.term)?))
    }
}
