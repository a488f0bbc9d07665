//! Integers, prime fields and intervals.
