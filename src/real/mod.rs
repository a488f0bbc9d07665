//! Whether some real numbers meet a formula of signs: a complete decision, with no random choice.
//!
//! A [`Problem`] is taken apart into cases, in each of which absolute values have a sign and the
//! easy equations are solved. What is left of a case is a system of polynomials with square roots,
//! and a cylindrical covering finds a point of it or shows that it has none. The checker relies
//! on this module, so every step is exact.

mod cases;
mod chart;
mod condition;
mod constants;
mod covering;
mod equations;
mod expansion;
mod fibre;
mod isolation;
mod number;
mod point;
mod problem;
mod projection;
mod reading;
mod ring;
mod solution;
#[cfg(test)]
mod tests;
mod tower;

pub(crate) use chart::Chart;
pub(crate) use covering::Infimum;
pub(crate) use problem::Problem;
pub(crate) use solution::{Solution, Specimen};
