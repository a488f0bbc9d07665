//! The search for a proof by rules. It only proposes: [`super::proof`] has the replay.

mod closure;
mod combination;
mod matching;
mod pattern;
mod rules;
mod sights;
mod table;
mod trace;

pub(super) use closure::{Closure, Ground, Known, Memory};
pub(super) use combination::sparsest;
pub(super) use rules::{Instance, Rule};
pub(super) use sights::{Sights, arranged, pairs, triples};
pub(super) use trace::{renumbered, trace};
#[cfg(test)]
pub(super) use {pattern::Condition, rules::RULES};
