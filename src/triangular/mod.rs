//! The fast exact route: radical membership with the basis built one point at a time.
//!
//! The free coordinates become parameters and each other point a rational function of them and of a
//! tower of roots, which is a lex Gröbner basis (Wu; Chou, *Mechanical Geometry Theorem Proving*).
//! The search drives the checker's own [`Case`](crate::certificate::Case), and keeps the steps.

mod angles;
mod closing;
mod exact;
mod factoring;
mod frames;
mod guide;
mod oracle;
mod positivity;
mod race;
mod radicals;
mod search;
mod solving;
mod splitting;
mod tilt;
mod trail;

pub(crate) use exact::{separation_bits, vanish_on_no_branch};
pub(crate) use oracle::Knowledge;
pub(crate) use race::{Request, construct};
pub(crate) use search::Failure;
pub(crate) use tilt::Tilting;
pub(crate) use trail::Trail;
