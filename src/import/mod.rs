//! Other formats, translated to `.geo` text that is then parsed like any file.

pub(crate) mod alphageometry;
mod evidence;
pub(crate) mod formalgeo;
pub(crate) mod geogebra;
pub(crate) mod msolve;
mod plane;
mod sketch;
mod writer;

pub(crate) use evidence::Evidence;
pub(crate) use writer::{Origins, Translation};
