//! Images of polynomials modulo word primes, and the way back to the integers.
//!
//! Gcd and factoring need few primes and many random points, so the primes here have 62 bits: one
//! nearly always suffices, and a random point is nearly never a root.

mod dense;
mod resultant;
mod sparse;
mod split;

pub(super) use crate::arith::{Residue, WordField};
pub(super) use dense::Dense;
pub(super) use resultant::resultant;
pub(super) use sparse::{Bivariate, Images, Stage, interpolate, reconstruct};
