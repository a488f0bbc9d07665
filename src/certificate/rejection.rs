//! Why a certificate is not accepted.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Rejection {
    Malformed(String),
    Statement(String),
    /// It refers to something that the statement or the case does not have.
    Missing(&'static str),
    Misreported,
    /// This text is not a formula of the kind that is needed.
    Unreadable(String),
    /// A condition is too long to be written as a formula.
    Unspeakable,
    ConditionNotAllowed,
    /// A polynomial identity of this kind does not hold.
    Identity(&'static str),
    NotAHypothesis,
    /// The statement has π or the size of an angle in a way that its formulas only approximate.
    NotAlgebraic,
    UnlistedCondition,
    Frame,
    /// The rule of this name does not apply where it is used.
    Rule(&'static str),
    NotInvertible,
    NoContradiction,
    MissingCase,
    SurplusStep,
    NoWitness,
    /// The witness is not seen to be a real figure with what is asked of it.
    FalseWitness,
    /// The witness of a partial proof lies on less than a whole branch.
    SpecialWitness,
}

impl Rejection {
    /// The file is not a certificate at all, as opposed to a wrong one.
    pub(crate) fn is_malformed(&self) -> bool {
        matches!(self, Self::Malformed(_))
    }

    pub(super) fn unless(self, holds: bool) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(self) }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed(cause) => write!(f, "this is not a certificate: {cause}"),
            Self::Statement(cause) => write!(f, "its statement does not compile: {cause}"),
            Self::Missing(what) => write!(f, "it refers to a {what} that does not exist"),
            Self::Misreported => f.write_str(
                "the claim, conditions or branch that it reports are not those that it uses",
            ),
            Self::Unreadable(text) => {
                write!(f, "`{}` is not a condition of its statement", crate::syntax::excerpt(text))
            }
            Self::Unspeakable => f.write_str("one of its conditions is too long to be written out"),
            Self::ConditionNotAllowed => f.write_str(
                "its conditions or branch are not allowed for this statement and verdict",
            ),
            Self::Identity(kind) => write!(f, "a {kind} does not multiply out"),
            Self::NotAHypothesis => {
                f.write_str("it uses a fact that is not among the hypotheses of its case")
            }
            Self::NotAlgebraic => f.write_str("its statement is not algebraic"),
            Self::UnlistedCondition => f.write_str(
                "it needs a quantity not to be zero, and that is not among its conditions",
            ),
            Self::Frame => f.write_str("the statement does not allow its frame"),
            Self::Rule(name) => write!(f, "the rule `{name}` does not apply where it is used"),
            Self::NotInvertible => f.write_str("it divides by something that may be zero"),
            Self::NoContradiction => f.write_str("a case is closed without a contradiction"),
            Self::MissingCase => f.write_str("a case is left open"),
            Self::SurplusStep => f.write_str("there are steps after the last case"),
            Self::NoWitness => f.write_str("it shows no figure that meets its conditions"),
            Self::FalseWitness => f.write_str(
                "its witness is not seen to be a real figure with all that is asked of it",
            ),
            Self::SpecialWitness => {
                f.write_str("its witness is a special figure, and not a whole branch")
            }
        }
    }
}
