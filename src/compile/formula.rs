//! Boolean combinations of sign conditions on terms, in negation normal form.

use std::cmp::Ordering;
use std::ops::{BitAnd, Not};

use num_traits::Zero;

use super::scalar::Scalar;
use super::term::{Node, Term};

/// A subset of {negative, zero, positive}.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Signs(u8);

impl Signs {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const NEGATIVE: Self = Self(1);
    pub(crate) const ZERO: Self = Self(2);
    pub(crate) const NONPOSITIVE: Self = Self(3);
    pub(crate) const POSITIVE: Self = Self(4);
    pub(crate) const NONZERO: Self = Self(5);
    pub(crate) const NONNEGATIVE: Self = Self(6);
    pub(crate) const ANY: Self = Self(7);

    pub(crate) fn of(sign: Ordering) -> Self {
        match sign {
            Ordering::Less => Self::NEGATIVE,
            Ordering::Equal => Self::ZERO,
            Ordering::Greater => Self::POSITIVE,
        }
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        self & other != Self::NONE
    }

    pub(crate) fn allows_zero(self) -> bool {
        self.meets(Self::ZERO)
    }

    /// The signs of the opposite number.
    pub(crate) fn mirrored(self) -> Self {
        Self(self.0 & 2 | (self.0 & 1) << 2 | self.0 >> 2)
    }

    /// The signs of a product of two numbers.
    pub(crate) fn times(self, other: Self) -> Self {
        let by = |sign, result: Self| if self.meets(sign) { result.0 } else { 0 };
        let zero = if other == Self::NONE { other } else { Self::ZERO };
        Self(
            by(Self::POSITIVE, other) | by(Self::NEGATIVE, other.mirrored()) | by(Self::ZERO, zero),
        )
    }

    /// The signs of a sum of two numbers.
    pub(crate) fn plus(self, other: Self) -> Self {
        match Self((self.0 | other.0) & Self::NONZERO.0) {
            Self::NONZERO if self != Self::ZERO && other != Self::ZERO => Self::ANY,
            signs => Self(signs.0 | (self & other & Self::ZERO).0),
        }
    }

    /// The signs of an odd power, or of an even one.
    pub(crate) fn power(self, is_odd: bool) -> Self {
        if is_odd { self } else { Self(self.0 | self.mirrored().0) & Self::NONNEGATIVE }
    }

    /// The relation to zero, as it is written.
    pub(crate) fn symbol(self) -> &'static str {
        ["∉", "<", "=", "≤", ">", "≠", "≥", "∈"][usize::from(self.0)]
    }
}

impl BitAnd for Signs {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Not for Signs {
    type Output = Self;
    fn not(self) -> Self {
        Self(self.0 ^ 7)
    }
}

/// The statement that a term has one of the given signs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Atom {
    pub term: Term,
    pub signs: Signs,
    /// It marks the edge of a built-in's domain, and is nothing that the author wrote.
    pub incidental: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Formula {
    Atom(Atom),
    All(Vec<Formula>),
    Any(Vec<Formula>),
    /// A condition, and a formula whose terms exist only where the condition holds.
    Given(Box<[Formula; 2]>),
    /// A formula whose figures are an open set, or else a closed one, whatever its atoms are.
    Region {
        open: bool,
        body: Box<Formula>,
    },
}

impl Formula {
    pub(crate) const TRUE: Self = Self::All(Vec::new());
    pub(crate) const FALSE: Self = Self::Any(Vec::new());

    /// The atom in normal form: no minus sign, constant factor, square or root at the top.
    pub(crate) fn sign(value: Scalar<'_>, signs: Signs) -> Self {
        let terms = value.terms;
        let (mut term, mut signs) = (value.term, signs);
        let by_magnitude = |signs: Signs| match (signs.allows_zero(), signs.meets(Signs::POSITIVE))
        {
            (true, true) => Signs::ANY,
            (true, false) => Signs::ZERO,
            (false, true) => Signs::NONZERO,
            (false, false) => Signs::NONE,
        };
        loop {
            (term, signs) = match terms.node(term) {
                Node::Constant(value) => {
                    return Self::truth(signs.meets(Signs::of(value.cmp(&Zero::zero()))));
                }
                Node::Neg(a) => (a, signs.mirrored()),
                Node::Abs(a) | Node::Sqrt { radicand: a, .. } => (a, by_magnitude(signs)),
                Node::Mul(a, b) if a == b => (a, by_magnitude(signs)),
                Node::Mul(a, b) if terms.as_constant(a).is_some() => (b, signs),
                Node::Mul(a, b) if terms.as_constant(b).is_some() => (a, signs),
                _ => break,
            };
        }
        if terms.is_nonnegative(term) {
            signs = by_magnitude(signs);
        }
        match signs {
            Signs::ANY => Self::TRUE,
            Signs::NONE => Self::FALSE,
            _ => Self::Atom(Atom { term, signs, incidental: false }),
        }
    }

    pub(crate) fn truth(holds: bool) -> Self {
        if holds { Self::TRUE } else { Self::FALSE }
    }

    pub(crate) fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::join(parts, true)
    }

    pub(crate) fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::join(parts, false)
    }

    pub(crate) fn given(condition: Self, body: Self) -> Self {
        if condition == Self::TRUE {
            body
        } else if condition == Self::FALSE || body == Self::FALSE {
            Self::FALSE
        } else {
            Self::Given(Box::new([condition, body]))
        }
    }

    fn join(parts: impl IntoIterator<Item = Self>, all: bool) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::All(inner) if all => flat.extend(inner),
                Self::Any(inner) if !all => flat.extend(inner),
                decisive if decisive == Self::truth(!all) => return decisive,
                other => flat.push(other),
            }
        }
        match flat.len() {
            1 => flat.remove(0),
            _ if all => Self::All(flat),
            _ => Self::Any(flat),
        }
    }

    pub(crate) fn negated(&self) -> Self {
        match self {
            Self::Atom(atom) => Self::Atom(Atom { signs: !atom.signs, ..*atom }),
            Self::All(parts) => Self::any(parts.iter().map(Self::negated)),
            Self::Any(parts) => Self::all(parts.iter().map(Self::negated)),
            Self::Region { open, body } => {
                Self::Region { open: !open, body: body.negated().into() }
            }
            Self::Given(pair) => {
                let [condition, body] = &**pair;
                Self::any([
                    condition.negated().incidental(),
                    Self::given(condition.clone(), body.negated()),
                ])
            }
        }
    }

    pub(crate) fn incidental(mut self) -> Self {
        fn mark(formula: &mut Formula) {
            match formula {
                Formula::Atom(atom) => atom.incidental = true,
                Formula::All(parts) | Formula::Any(parts) => parts.iter_mut().for_each(mark),
                Formula::Given(pair) => pair.iter_mut().for_each(mark),
                Formula::Region { body, .. } => mark(body),
            }
        }
        mark(&mut self);
        self
    }

    pub(crate) fn parts(&self) -> &[Self] {
        match self {
            Self::Atom(_) => &[],
            Self::All(parts) | Self::Any(parts) => parts,
            Self::Given(pair) => &pair[..],
            Self::Region { body, .. } => std::slice::from_ref(body),
        }
    }

    /// Every atom, in the order written.
    pub(crate) fn atoms(&self) -> Vec<Atom> {
        match self {
            Self::Atom(atom) => vec![*atom],
            _ => self.parts().iter().flat_map(Self::atoms).collect(),
        }
    }

    /// The atoms and disjunctions whose conjunction this is.
    pub(crate) fn conjuncts(&self) -> Vec<&Self> {
        match self {
            Self::Atom(_) | Self::Any(_) => vec![self],
            _ => self.parts().iter().flat_map(Self::conjuncts).collect(),
        }
    }

    /// The open regions among the formulas whose conjunction this is.
    pub(crate) fn open_regions(&self) -> Vec<&Self> {
        match self {
            Self::Region { open: true, .. } => vec![self],
            Self::Atom(_) | Self::Any(_) => Vec::new(),
            _ => self.parts().iter().flat_map(Self::open_regions).collect(),
        }
    }

    /// The atoms that are in no open region.
    pub(crate) fn bounding_atoms(&self) -> Vec<Atom> {
        match self {
            Self::Atom(atom) => vec![*atom],
            Self::Region { open: true, .. } => Vec::new(),
            _ => self.parts().iter().flat_map(Self::bounding_atoms).collect(),
        }
    }

    /// Kleene's three-valued truth, where `None` is unknown. Stops at the first decisive part.
    pub(crate) fn holds(&self, atom_holds: &mut impl FnMut(&Atom) -> Option<bool>) -> Option<bool> {
        let decisive = match self {
            Self::Atom(atom) => return atom_holds(atom),
            Self::Any(_) => true,
            Self::All(_) | Self::Given(_) | Self::Region { .. } => false,
        };
        let mut result = Some(!decisive);
        for part in self.parts() {
            match part.holds(atom_holds) {
                Some(value) if value == decisive => return Some(decisive),
                Some(_) => {}
                None => result = None,
            }
        }
        result
    }
}

impl Atom {
    /// Its truth, if the term is known to have one of the `possible` signs.
    pub(crate) fn given(&self, possible: Signs) -> Option<bool> {
        if !possible.meets(self.signs) {
            Some(false)
        } else {
            (!possible.meets(!self.signs)).then_some(true)
        }
    }
}

impl Scalar<'_> {
    pub(crate) fn is_zero(self) -> Formula {
        Formula::sign(self, Signs::ZERO)
    }

    pub(crate) fn is_nonzero(self) -> Formula {
        Formula::sign(self, Signs::NONZERO)
    }

    pub(crate) fn is_positive(self) -> Formula {
        Formula::sign(self, Signs::POSITIVE)
    }

    pub(crate) fn is_nonnegative(self) -> Formula {
        Formula::sign(self, Signs::NONNEGATIVE)
    }
}
