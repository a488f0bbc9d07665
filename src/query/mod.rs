//! Queries.

mod outcome;
