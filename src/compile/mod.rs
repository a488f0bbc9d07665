//! Names, types and built-ins: a block becomes formulas over real terms.
//!
//! Together with the checker this is the trusted part of the prover. It guarantees that
//!
//! - wherever the conditions of a construction hold, its terms are defined and continuous;
//! - an atom that is asserted, in a formula or in its negation, is asserted with its conditions;
//! - unless a setting is [`Setting::anchored`], every atom keeps its sign under rigid motions;
//! - a [`Formula::Region`] that is open holds near every figure in which it holds;
//! - the text of a condition, and that of an entry in the lexicon, implies its formula.

pub(crate) mod algebra;
mod angle;
mod arguments;
pub(crate) mod builtins;
mod calculus;
mod conic;
mod contact;
mod context;
mod declarations;
mod expression;
mod formula;
mod logic;
mod measure;
mod names;
mod numerator;
mod operators;
mod paths;
mod phase;
mod polynomials;
mod quantity;
mod reading;
mod scalar;
mod setting;
mod shapes;
pub(crate) mod sketch;
mod spelling;
mod statements;
mod term;
mod value;
mod values;

pub(crate) use formula::{Atom, Formula, Signs};
pub(crate) use measure::{Measured, Open};
pub(crate) use names::split_before_capitals;
pub(crate) use phase::Turn;
pub(crate) use polynomials::Translation;
pub(crate) use quantity::{Quantity, Side};
pub(crate) use reading::{Edition, Origin, Read, Reader, Reading};
pub(crate) use scalar::{Scalar, Vector};
pub(crate) use setting::{
    AngleComparison, Argument, Asked, Claim, Entity, EntityKind, Hypothesis, Obligation, Query,
    QueryKind, Role, Setting, SourceId,
};
pub(crate) use spelling::Speller;
pub(crate) use statements::compile;
pub(crate) use term::{Node, Term, Terms, Variable};
pub(crate) use values::Values;
