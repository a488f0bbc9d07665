//! Real values in the forms that a person would write: fractions, surds, degrees and sines.

mod guess;
mod number;
mod surd;
mod trigonometric;

pub(crate) use guess::{Guess, Guesser};
pub(crate) use number::{AngleForm, Candidates, argument, rational_angle};
pub(crate) use surd::square_part;

use crate::arith::Decimal;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Value {
    pub exact: String,
    /// Absent from a formula in parameters or free unknowns. An angle is in degrees.
    pub decimal: Option<Decimal>,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    Angle,
    /// An unknown of a linear system that stands for itself.
    Free,
}

impl Value {
    /// Whether the exact form is only a polynomial, which takes the decimal to single out a root.
    pub(crate) fn is_a_root(&self) -> bool {
        self.exact.contains("root of")
    }

    pub(crate) fn brief(&self) -> String {
        match self.decimal.as_ref().filter(|_| self.is_a_root()) {
            Some(decimal) => format!("{} ≈ {decimal}", self.exact),
            None => self.exact.clone(),
        }
    }
}
