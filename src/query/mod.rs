//! Queries.

mod outcome;
pub(crate) mod system;
