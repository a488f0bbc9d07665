//! Statements to formulas.
