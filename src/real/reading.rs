//! The facts of a case, as far as they have been expanded.
//!
//! Invariant: with the signs that the ring has learnt, the conditions say just what those facts do.

use super::condition::Condition;
use super::covering::{Covering, System};
use super::projection::add;
use super::ring::{Factor, Fork, Ring};
use crate::budget;
use crate::compile::{Formula, Signs};

/// What the facts of a case come to so far.
#[derive(Default)]
pub(super) struct Reading {
    /// The conditions that say more than the sign of one factor.
    pub conditions: Vec<Condition>,
    /// The factors that a fact allows to be zero.
    pub bounds: Vec<Factor>,
    pub fork: Option<Fork>,
    /// A fact that has to wait for a sign may hold on a boundary.
    pub is_bounded: bool,
    /// An equation has to wait.
    pub is_blocked: bool,
    /// A fact was too costly to expand.
    pub is_partial: bool,
    pub has_learnt: bool,
}

impl Reading {
    /// Says whether the case may still have a solution.
    pub(super) fn take(&mut self, ring: &mut Ring<'_>, condition: Condition) -> bool {
        match condition {
            Condition::All(parts) => return parts.into_iter().all(|part| self.take(ring, part)),
            Condition::Any(parts) if parts.is_empty() => return false,
            Condition::Sign(mut factors, signs) => {
                for (factor, _) in factors.iter().filter(|_| !signs.allows_zero()) {
                    self.has_learnt |= ring.learn(factor, Signs::NONZERO);
                }
                factors.retain(|&(_, is_odd)| is_odd || signs.allows_zero());
                match &factors[..] {
                    [] => return signs.meets(Signs::POSITIVE),
                    [(factor, is_odd)] if *is_odd || signs == Signs::ZERO => {
                        self.has_learnt |= ring.learn(factor, signs);
                        add(&mut self.bounds, [factor.clone()]);
                    }
                    _ => self.conditions.push(Condition::Sign(factors, signs)),
                }
            }
            other => self.conditions.push(other),
        }
        ring.known.iter().all(|&(_, signs)| signs != Signs::NONE)
    }

    /// Notes a fact that waits for a sign or, without a fork, for more work.
    pub(super) fn wait(&mut self, fact: &Formula, is_equation: bool, fork: Option<Fork>) {
        self.is_partial |= fork.is_none();
        self.is_bounded |= fact.atoms().iter().any(|atom| atom.signs.allows_zero());
        if self.fork.is_none() || is_equation && !self.is_blocked {
            self.fork = fork;
        }
        self.is_blocked |= is_equation;
    }

    pub(super) fn is_soon_empty(&self, ring: &mut Ring<'_>, work: u64) -> bool {
        let system = self.system(ring);
        budget::attempt(work, || Covering::new(&system, None, ring.memory).solution().is_none())
            == Some(true)
    }

    pub(super) fn system(&self, ring: &Ring<'_>) -> System {
        let known = ring
            .known
            .iter()
            .map(|(own, signs)| Condition::Sign(vec![(own.clone(), true)], *signs));
        let conditions = known.chain(self.conditions.iter().cloned()).collect();
        System { conditions, tower: ring.tower.clone() }
    }
}
