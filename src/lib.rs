//! An automated prover for plane geometry.

#![warn(missing_docs)]
#![deny(unsafe_code)]

mod arith;
mod budget;
mod certificate;
mod compile;
mod figure;
mod groebner;
mod ideal;
mod import;
mod poly;
mod query;
mod report;
mod roots;
mod syntax;
mod triangular;
