//! Real figures: an order in which to construct them, random samples, and rigorous enclosures.
//!
//! Samples guide the search and give counterexamples. They never make a proof.

mod block;
mod clause;
mod contest;
mod freedom;
mod guide;
mod matching;
mod newton;
mod plan;
pub(crate) mod pose;
mod random;
mod residues;
mod sampler;
mod solutions;
mod survey;
mod tape;

pub(crate) use block::{Block, Method};
pub(crate) use clause::Clause;
pub(crate) use guide::{Guide, flat_triples, guides, sketch, values_at};
pub(crate) use plan::Plan;
pub(crate) use residues::Residues;
pub(crate) use sampler::{Pair, Sample};
pub(crate) use survey::{Exemptions, Separation, Survey};
