//! Polynomials over the integers.
