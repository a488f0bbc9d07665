//! The proof format and its checker.
