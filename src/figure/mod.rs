//! Real figures.
