//! The search for points that a proof has to add.
//!
//! Candidates are the usual constructions. One that the figures put on further lines or circles, or
//! that several constructions share, is tried more often. A trial adds a few, and those that yield
//! something new about the statement's own points are kept for the next trials.
//!
//! Invariant: trials are numbered, each has its own random numbers, and the first that succeeds
//! wins. So the result does not depend on the number of threads.

use fastrand::Rng;

use super::candidates::{Candidate, candidates};
use super::construction::Construction;
use super::deduce::{Closure, Memory, pairs};
use super::diagram::Diagram;
use super::fact::{Fact, Pair, Point};
use crate::budget::{self, Budget};

/// The trials that run side by side.
const WAVE: usize = 8;
const MOST_WAVES: u64 = 6000;
/// The points of one trial, and those that are kept.
const BATCH: std::ops::Range<usize> = 4..8;
const MOST_KEPT: usize = 9;
/// The waves without progress after which the kept points are given up.
const PATIENCE: u64 = 10;

/// A diagram with some added points, and all that is known about it.
#[derive(Clone)]
struct State {
    diagram: Diagram,
    closure: Closure,
    added: Vec<Construction>,
    is_proved: bool,
    variety: usize,
}

struct Search<'a> {
    goals: &'a [Fact],
    /// Those among the statement's own points.
    segments: Vec<Pair>,
    base: State,
}

impl Search<'_> {
    fn extended(&self, state: &State, constructions: &[Construction]) -> State {
        let mut state = state.clone();
        for construction in constructions {
            if let Some(point) = construction.add_to(&mut state.diagram) {
                let facts = construction.facts(point).into_iter();
                facts
                    .filter(|own| state.diagram.holds(own))
                    .for_each(|own| state.closure.give(own));
                state.added.push(*construction);
            }
        }
        state.is_proved = state.closure.reach(&state.diagram, self.goals, Memory::FirstGround);
        state.variety = state.closure.variety(&self.segments);
        state
    }

    fn trial(&self, state: &State, candidates: &[Candidate], number: u64) -> State {
        let mut rng = Rng::with_seed(number);
        let mut chosen: Vec<usize> = Vec::new();
        // Trials differ in size and in how much they favour the promising points.
        let (size, is_bold) = (rng.usize(BATCH), rng.u8(..4) == 0);
        let weight = |own: &Candidate| if is_bold { own.weight.sqrt() } else { own.weight };
        let total: f64 = candidates.iter().map(weight).sum();
        for _ in 0..size {
            budget::spend(candidates.len() / 8);
            let mut left = rng.f64() * total;
            chosen.extend(candidates.iter().position(|own| {
                left -= weight(own);
                left <= 0.0
            }));
        }
        chosen.sort_unstable();
        chosen.dedup();
        let pick =
            |&own: &usize| *rng.choice(&candidates[own].ways).unwrap_or(&candidates[own].ways[0]);
        self.extended(state, &Vec::from_iter(chosen.iter().map(pick)))
    }

    /// Leaves out each point after those of `start` that is not needed for `is_enough`.
    fn pruned(&self, start: &State, mut state: State, is_enough: impl Fn(&State) -> bool) -> State {
        let first = self.base.diagram.len();
        for place in (start.added.len()..state.added.len()).rev() {
            let Some(gone) = (place < state.added.len()).then_some(Point((first + place) as u8))
            else {
                continue;
            };
            let later = &state.added[place + 1..];
            if later.iter().all(|own| !own.points().contains(&gone)) {
                let moved = later.iter().map(|own| own.mapped(|p| Point(p.0 - u8::from(p > gone))));
                let rest = state.added[start.added.len()..place].iter().copied().chain(moved);
                let without = self.extended(start, &Vec::from_iter(rest));
                if is_enough(&without) {
                    state = without;
                }
            }
        }
        state
    }

    fn wave(
        &self,
        state: &State,
        candidates: &[Candidate],
        wave: u64,
        threads: usize,
    ) -> Vec<State> {
        let run = |place: usize| self.trial(state, candidates, wave * WAVE as u64 + place as u64);
        let (places, budget) = (Vec::from_iter(0..WAVE), Budget::current());
        let mut shares = places.chunks(WAVE.div_ceil(threads.max(1)));
        let share = |own: &[usize]| Vec::from_iter(own.iter().map(|&place| run(place)));
        std::thread::scope(|scope| {
            let first = shares.next().unwrap_or_default();
            let start = |own| {
                let work = move || budget.run(|| share(own));
                (own, std::thread::Builder::new().spawn_scoped(scope, work))
            };
            let others = Vec::from_iter(shares.map(start));
            let mut states = share(first);
            for (own, thread) in others {
                states.extend(match thread.map(|thread| thread.join()) {
                    Ok(Ok(result)) => result.unwrap_or_else(|reason| budget::give_up(reason)),
                    Ok(Err(panic)) => std::panic::resume_unwind(panic),
                    Err(_) => share(own),
                });
            }
            states
        })
    }
}

/// Points with which the rules reach the goals, none of which can be left out.
pub(super) fn search(
    diagram: &Diagram,
    closure: &Closure,
    goals: &[Fact],
    (seed, threads): (u64, usize),
) -> Option<Vec<Construction>> {
    let points = Vec::from_iter(diagram.points());
    let segments = Vec::from_iter(pairs(&points).filter(|&own| diagram.is_apart(own)));
    let (variety, diagram, closure) =
        (closure.variety(&segments), diagram.clone(), closure.clone());
    let base = State { diagram, closure, added: Vec::new(), is_proved: false, variety };
    let search = Search { goals, segments, base };
    let listed = |state: &State| candidates(&state.diagram, &state.closure, goals);
    let (mut state, first) = (search.base.clone(), listed(&search.base));
    let (mut current, mut idle) = (first.clone(), 0);
    (!first.is_empty()).then_some(())?;
    for wave in seed * MOST_WAVES..(seed + 1) * MOST_WAVES {
        let trials = search.wave(&state, &current, wave, threads);
        let best = trials.into_iter().min_by_key(|own| (!own.is_proved, own.variety))?;
        idle += 1;
        if best.is_proved {
            return Some(search.pruned(&search.base, best, |own| own.is_proved).added);
        } else if best.variety < state.variety && state.added.len() < MOST_KEPT {
            let variety = best.variety;
            (state, idle) = (search.pruned(&state, best, |own| own.variety <= variety), 0);
            current = listed(&state);
        } else if idle == PATIENCE / 2 {
            // Some points are built on another that is of no use by itself.
            state = search.extended(&state, &best.added[state.added.len()..]);
            current = listed(&state);
        } else if idle > PATIENCE {
            (state, current, idle) = (search.base.clone(), first.clone(), 0);
        }
    }
    None
}
