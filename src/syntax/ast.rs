//! The syntax tree. Names are in Unicode normal form C and not yet resolved.

use num_rational::BigRational;

/// A range of bytes in the decoded source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// The smallest span that covers both.
    pub(crate) fn to(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// The empty span just after this one.
    pub(crate) fn at_end(self) -> Self {
        Self { start: self.end, end: self.end }
    }

    /// The text that the span covers in `source`.
    pub(crate) fn of(self, source: &str) -> &str {
        source.get(self.start..self.end).unwrap_or_default()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Name {
    pub text: String,
    pub span: Span,
}

/// A `theorem`, or a file of bare statements.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Block {
    pub name: String,
    pub title: Option<String>,
    pub strict: bool,
    pub statements: Vec<Statement>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum StatementKind {
    Points(Vec<Name>),
    /// One name or three.
    Triangle(Vec<Name>),
    /// Words such as `acute triangle`, in lower case, and the corners.
    Shape(Vec<Name>, Vec<Name>),
    Free(Free, Vec<Name>),
    Parameters(Vec<Name>),
    Unknowns(Vec<Name>),
    Define(Vec<Name>, Expr),
    On(Vec<Name>, Expr),
    Assume(Vec<Expr>),
    Prove {
        claim: Expr,
        expect: Option<Verdict>,
    },
    Solve(Vec<Expr>),
    Eliminate(Vec<Name>),
    Locus(Expr),
    Envelope(Expr),
    Relate(Vec<Name>),
    Extreme(Extreme, Expr),
    Discover,
    Show(Expr),
}

/// What is declared to be free, other than points and numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Free {
    Lines,
    Circles,
    Angles,
}

/// What became of a `prove` query.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// The claim holds in every figure that meets the listed conditions.
    Proved,
    /// The claim holds on some branches and fails on another.
    Partial,
    /// The claim fails in a real figure, and on every branch for which one was found.
    Refuted,
    /// The hypotheses contradict each other.
    Inconsistent,
    /// The query was left undecided.
    Unknown,
}

impl Verdict {
    pub(crate) const ALL: [Self; 5] =
        [Self::Proved, Self::Partial, Self::Refuted, Self::Inconsistent, Self::Unknown];

    /// The word for the verdict in `expect` and in reports.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Proved => "proved",
            Self::Partial => "partial",
            Self::Refuted => "refuted",
            Self::Inconsistent => "inconsistent",
            Self::Unknown => "unknown",
        }
    }
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.as_str())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ExprKind {
    Number(BigRational),
    Name(String),
    Pi,
    /// `60°` or `60 deg`.
    Degrees(Box<Expr>),
    /// `|AB|` or `|A, B|`; of a number, its absolute value.
    Bars(Vec<Expr>),
    /// `(x, y)`.
    Pair(Box<Expr>, Box<Expr>),
    /// `P.x`.
    Field(Box<Expr>, Name),
    Negate(Box<Expr>),
    /// `a + b - c`, flat so that a long sum is not a deep tree. The first operator is `Add`.
    Sum(Vec<(Additive, Expr)>),
    /// `a * b / c`, flat likewise. The first operator is `Multiply`.
    Product(Vec<(Multiplicative, Expr)>),
    Power(Box<Expr>, Box<Expr>),
    /// A chain such as `a = b = c` arrives as an `And` of its links.
    Compare(Comparison, Box<Expr>, Box<Expr>),
    Not(Box<Expr>),
    And(Vec<Expr>),
    Or(Vec<Expr>),
    Implies(Box<Expr>, Box<Expr>),
    /// Also `∠ABC`, `AB ⊥ CD`, `AB ∥ CD`, `ABC ~ DEF` and `ABC ≅ DEF`.
    Call(Name, Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Additive {
    Add,
    Subtract,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Multiplicative {
    Multiply,
    Divide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// Which end of a quantity's range is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extreme {
    Least,
    Greatest,
}
