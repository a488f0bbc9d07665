//! The public face of the crate: read problems, run their queries, check certificates.

mod check;
mod error;
mod options;
mod problem;
mod read;
mod run;
mod system;

pub use check::check;
pub use error::Error;
pub use options::Options;
pub use problem::{Problem, Target};
pub use read::{Format, parse, read};
pub use system::{Question, system};
