//! Integers, prime fields and intervals.

mod decimal;
mod interval;

pub(crate) use decimal::Decimal;
pub(crate) use interval::Interval;
