//! The `.geo` language as written.

pub(crate) mod ast;
