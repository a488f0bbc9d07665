//! An automated prover for plane geometry.
//!
//! [`parse`] or [`read`] gives [`Problem`]s, and [`Problem::run`] an [`Outcome`] for each query.
//! Every proof has passed the checker before it is returned, and [`check`] verifies its
//! certificate again without any search.
//!
//! ```
//! use geoprove::{Options, Verdict};
//!
//! let text = "
//!     triangle ABC
//!     prove collinear(circumcenter(ABC), centroid(ABC), orthocenter(ABC))";
//! let options = Options::default();
//! let problem = geoprove::parse("euler.geo", text).remove(0)?;
//! let outcome = problem.run(&options).next().unwrap()?;
//! assert_eq!(outcome.verdict(), Some(Verdict::Proved));
//!
//! let certificate = outcome.certificate().unwrap();
//! let checked = geoprove::check("euler.json", certificate.as_bytes(), &options)?;
//! assert_eq!(checked.verdict(), Some(Verdict::Proved));
//! # Ok::<(), geoprove::Error>(())
//! ```

#![warn(missing_docs)]
#![deny(unsafe_code)]

mod api;
mod arith;
mod budget;
mod certificate;
mod compile;
mod decide;
mod drawing;
mod explain;
mod figure;
mod forms;
mod groebner;
mod ideal;
mod import;
mod linear;
mod poly;
mod query;
mod real;
mod report;
mod roots;
mod sorting;
mod syntax;
mod triangular;
mod variety;

pub use api::{Error, Format, Options, Problem, Question, Target, check, parse, read, system};
pub use decide::Method;
pub use report::{Checked, Outcome, Report, Status, SystemOutcome};
pub use syntax::ast::Verdict;
