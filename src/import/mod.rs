//! Other formats, translated to `.geo` text that is then parsed like any file.

pub(crate) mod alphageometry;
pub(crate) mod geogebra;
pub(crate) mod msolve;
mod writer;

pub(crate) use writer::{Origins, Translation};
