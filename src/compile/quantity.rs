//! The quantities that a proof's conditions and branches speak of, with their terms and words.

use serde::{Deserialize, Serialize};

use super::formula::{Formula, Signs};
use super::polynomials::Translation;
use super::scalar::{Scalar, Vector};
use super::setting::Setting;
use super::term::Term;

/// A quantity of the figure. Points are given by label.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Quantity {
    /// |AB|².
    Distance([String; 2]),
    /// Twice the signed area of ABC.
    Area([String; 3]),
    /// The cross product of AB and CD.
    Cross([String; 4]),
    /// The dot product of AB and CD.
    Dot([String; 4]),
    /// |AB|² − |CD|².
    Excess([String; 4]),
    /// A declared number, or one that a definition introduced.
    Number(String),
    /// The term of an atom in a disjunctive hypothesis, by its place among those.
    Alternative(usize),
}

/// Part of the description of a branch: a product has this sign or, without one, is not zero.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Side {
    pub factors: Vec<Quantity>,
    pub positive: Option<bool>,
}

impl Side {
    pub(crate) fn words(sides: &[Self], setting: &Setting) -> String {
        let words = sides.iter().flat_map(|side| match side.positive {
            Some(positive) => vec![Quantity::product_words(&side.factors, positive)],
            None => side.factors.iter().map(|factor| factor.nonzero_words(setting)).collect(),
        });
        words.collect::<Vec<_>>().join(", and ")
    }
}

impl Quantity {
    /// Its term, unless a label is unknown.
    pub(crate) fn value<'s>(&self, setting: &'s Setting) -> Option<Scalar<'s>> {
        let point = |label: &String| Some(setting.terms.vector(setting.points.get(label)?.at));
        let steps =
            |[a, b, c, d]: &[String; 4]| Some((point(b)? - point(a)?, point(d)? - point(c)?));
        Some(match self {
            Self::Distance([a, b]) => (point(b)? - point(a)?).norm(),
            Self::Area([a, b, c]) => Vector::area([point(a)?, point(b)?, point(c)?]),
            Self::Cross(points) => steps(points).map(|(u, v)| u.cross(v))?,
            Self::Dot(points) => steps(points).map(|(u, v)| u.dot(v))?,
            Self::Excess(points) => steps(points).map(|(u, v)| u.norm() - v.norm())?,
            Self::Alternative(index) => setting.terms.scalar(*setting.alternatives().get(*index)?),
            Self::Number(name) => {
                let entity = setting
                    .entities
                    .iter()
                    .find(|entity| &entity.name == name && entity.coordinates.len() == 1)?;
                setting.terms.scalar(entity.coordinates[0])
            }
        })
    }

    /// Says that it is not zero.
    pub(crate) fn nonzero_words(&self, setting: &Setting) -> String {
        match self {
            Self::Distance([a, b]) => format!("{a} ≠ {b}"),
            Self::Area([a, b, c]) => format!("{a}, {b}, {c} are not collinear"),
            Self::Cross([a, b, c, d]) => {
                format!("{} and {} are not parallel", pair(a, b), pair(c, d))
            }
            Self::Dot([a, b, c, d]) => {
                format!("{} and {} are not perpendicular", pair(a, b), pair(c, d))
            }
            Self::Excess([a, b, c, d]) => format!("|{}| ≠ |{}|", pair(a, b), pair(c, d)),
            Self::Alternative(_) => self
                .value(setting)
                .map_or_else(String::new, |value| setting.nonzero_words(value.term)),
            Self::Number(name) => {
                let known = self.value(setting).and_then(|value| setting.lexicon.get(&value.term));
                known.cloned().unwrap_or_else(|| format!("{name} ≠ 0"))
            }
        }
    }

    /// Says that it has this sign.
    pub(crate) fn sign_words(&self, positive: bool) -> String {
        let pick = |yes: &'static str, no: &'static str| if positive { yes } else { no };
        match self {
            Self::Distance([a, b]) => format!("|{}| {} 0", pair(a, b), pick(">", "<")),
            Self::Area([a, b, c]) => {
                format!("{a}, {b}, {c} run {}", pick("anticlockwise", "clockwise"))
            }
            Self::Cross([a, b, c, d]) => {
                format!("{} points to the {} of {}", pair(c, d), pick("left", "right"), pair(a, b))
            }
            Self::Dot([a, b, c, d]) if a == c => {
                format!("the angle {} is {} than 90°", joined(&[b, a, d]), pick("less", "more"))
            }
            Self::Dot([a, b, c, d]) => {
                format!(
                    "the directions of {} and {} differ by {} than 90°",
                    pair(a, b),
                    pair(c, d),
                    pick("less", "more")
                )
            }
            Self::Excess([a, b, c, d]) => {
                format!("|{}| {} |{}|", pair(a, b), pick(">", "<"), pair(c, d))
            }
            Self::Alternative(index) => format!("alternative {index} {} 0", pick(">", "<")),
            Self::Number(name) => format!("{name} {} 0", pick(">", "<")),
        }
    }

    /// Says that the product of these quantities has this sign.
    pub(crate) fn product_words(factors: &[Self], positive: bool) -> String {
        match factors {
            [only] => only.sign_words(positive),
            [Self::Area([a, b, p]), Self::Area([c, d, q])] if (a, b) == (c, d) => {
                let sides = if positive { "the same side" } else { "opposite sides" };
                format!("{p} and {q} are on {sides} of {}", pair(a, b))
            }
            [Self::Area(first), Self::Area(second)] => {
                let [first, second] = [first, second].map(|corners| joined(&corners.each_ref()));
                format!(
                    "the triangles {first} and {second} run {}",
                    if positive { "the same way round" } else { "opposite ways round" }
                )
            }
            [first, second] => {
                let (first, second) = (first.sign_words(true), second.sign_words(positive));
                format!("both or neither of these hold: {first}; {second}")
            }
            _ => {
                let parts: Vec<String> =
                    factors.iter().map(|factor| factor.sign_words(false)).collect();
                format!(
                    "an {} number of these hold: {}",
                    if positive { "even" } else { "odd" },
                    parts.join("; ")
                )
            }
        }
    }
}

impl Setting {
    /// The terms of the equations that are alternatives of a hypothesis and need no condition.
    pub(crate) fn alternatives(&self) -> Vec<Term> {
        let disjunctions = self
            .hypotheses
            .iter()
            .flat_map(|h| h.formula.conjuncts())
            .filter(|part| matches!(part, Formula::Any(_)));
        let atoms = disjunctions.flat_map(Formula::parts).flat_map(|part| {
            if let Formula::All(parts) = part { &parts[..] } else { std::slice::from_ref(part) }
        });
        let equations =
            atoms.filter_map(|part| if let Formula::Atom(atom) = part { Some(atom) } else { None });
        equations
            .filter(|atom| atom.signs == Signs::ZERO && !atom.incidental)
            .map(|atom| atom.term)
            .collect()
    }

    /// Says that some equations fix their variables in a way that survives a small change.
    pub(crate) fn regularity_words(
        &self,
        variables: &[Term],
        equations: &[String],
        simple: bool,
    ) -> String {
        let name = |&variable: &Term| {
            let whole = self
                .entity_of(variable)
                .filter(|entity| entity.coordinates.iter().all(|c| variables.contains(c)));
            whole.map_or(self.name_of(variable), |entity| &entity.name).trim_end_matches(".t")
        };
        let names: indexmap::IndexSet<&str> = variables.iter().map(name).collect();
        let quoted: indexmap::IndexSet<String> =
            equations.iter().map(|text| format!("`{text}`")).collect();
        let (names, quoted) =
            (Vec::from_iter(names).join(", "), Vec::from_iter(quoted).join(" and "));
        match (simple, variables.len(), equations.len()) {
            (true, 2, 1) => {
                format!("{quoted} puts {names} on a curve that is not degenerate there")
            }
            (true, 2, 2) => {
                format!("{quoted} put {names} on curves that cross there without touching")
            }
            (true, ..) => {
                format!("{names} cannot move, even to first order, without breaking {quoted}")
            }
            (false, 2, _) => format!(
                "{quoted} put {names} on a circle and a line, or on circles that are not concentric"
            ),
            (false, ..) => format!("{quoted} is quadratic in {names}, and not linear"),
        }
    }

    /// Says that a term is not zero, if it has words or is a short polynomial in named things.
    pub(crate) fn short_nonzero_words(&self, term: Term) -> Option<String> {
        const MOST_PARTS: usize = 80;
        const MOST_TERMS: usize = 6;
        let mut translation = Translation::new(self);
        let is_short =
            self.terms.below([term], |part| translation.is_named(part)).len() <= MOST_PARTS && {
                let polynomial = translation.polynomial(term);
                polynomial.len() <= MOST_TERMS
                    && polynomial
                        .vars()
                        .iter()
                        .all(|&var| translation.is_named(translation.term(var)))
            };
        (is_short || self.lexicon.contains_key(&term)).then(|| self.nonzero_words(term))
    }

    /// Says that a term of one of the statement's atoms is not zero.
    pub(crate) fn nonzero_words(&self, term: Term) -> String {
        let term = match self.terms.scalar(term).is_nonzero() {
            Formula::Atom(atom) => atom.term,
            _ => term,
        };
        self.lexicon.get(&term).cloned().unwrap_or_else(|| {
            let mut translation = Translation::new(self);
            let polynomial = translation.polynomial(term).primitive().1;
            format!("{} ≠ 0", polynomial.display(&|var| translation.name(var)))
        })
    }
}

fn pair(a: &String, b: &String) -> String {
    joined(&[a, b])
}

/// Names run together, as in `AB`; expressions keep their commas.
fn joined(labels: &[&String]) -> String {
    let labels: Vec<&str> = labels.iter().map(|label| label.as_str()).collect();
    if labels.iter().any(|label| label.contains(['(', ' '])) {
        format!("({})", labels.join(", "))
    } else {
        labels.concat()
    }
}
