//! What the user may choose about how a query is answered.

/// How a `prove` query is decided.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Point by point where that is possible, and by a Gröbner basis where it is not.
    #[default]
    Auto,
    /// By a Gröbner basis of the whole statement.
    Groebner,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub strict: bool,
    pub method: Method,
    pub digits: usize,
    pub complex: bool,
    pub certify: bool,
}
