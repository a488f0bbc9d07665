//! The quantities that a proof's conditions and branches speak of, with their terms and formulas.

use serde::{Deserialize, Serialize};

use super::formula::{Formula, Signs};
use super::scalar::{Scalar, Vector};
use super::setting::Setting;
use super::spelling::Speller;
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
    /// The formula that says all of these.
    pub(crate) fn formula(sides: &[Self], setting: &Setting) -> Option<String> {
        let mut parts = Vec::new();
        for side in sides {
            match side.positive {
                Some(positive) => parts.push(Quantity::signed(&side.factors, positive, setting)?),
                None => {
                    for factor in &side.factors {
                        parts.push(factor.nonzero(setting)?);
                    }
                }
            }
        }
        Some(parts.join(" and "))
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

    /// The formula that says that it is not zero.
    pub(crate) fn nonzero(&self, setting: &Setting) -> Option<String> {
        let turn = |[a, b, c, d]: &[String; 4], degrees| {
            format!("directed_angle(line({a}, {b}), line({c}, {d})) != {degrees}°")
        };
        Some(match self {
            Self::Distance([a, b]) => format!("{a} != {b}"),
            Self::Area([a, b, c]) => format!("not collinear({a}, {b}, {c})"),
            Self::Cross(points) => turn(points, 0),
            Self::Dot(points) => turn(points, 90),
            Self::Excess([a, b, c, d]) => format!("|{a}, {b}| != |{c}, {d}|"),
            Self::Alternative(_) | Self::Number(_) => {
                Speller::new(setting).nonzero(self.value(setting)?.term)?
            }
        })
    }

    /// A positive multiple of it, as a factor of a product.
    fn factor(&self, setting: &Setting) -> Option<String> {
        Some(match self {
            Self::Distance([a, b]) => format!("|{a}, {b}|^2"),
            Self::Area([a, b, c]) => format!("signed_area({a}, {b}, {c})"),
            Self::Cross([a, b, c, d]) => format!("signed_area({a}, {c}, {b}, {d})"),
            Self::Dot([a, b, c, d]) if a == c => {
                format!("(|{a}, {b}|^2 + |{a}, {d}|^2 - |{b}, {d}|^2)")
            }
            Self::Dot([a, b, c, d]) => {
                format!("(|{a}, {d}|^2 + |{b}, {c}|^2 - |{a}, {c}|^2 - |{b}, {d}|^2)")
            }
            Self::Excess([a, b, c, d]) => format!("(|{a}, {b}|^2 - |{c}, {d}|^2)"),
            Self::Alternative(_) | Self::Number(_) => {
                Speller::new(setting).factor(self.value(setting)?.term)?
            }
        })
    }

    /// The formula that says that the product of these quantities has this sign.
    fn signed(factors: &[Self], positive: bool, setting: &Setting) -> Option<String> {
        let [more, less] = if positive { [">", "<"] } else { ["<", ">"] };
        Some(match factors {
            [Self::Dot([a, b, c, d])] if a == c => format!("angle({b}, {a}, {d}) {less} 90°"),
            [Self::Excess([a, b, c, d])] => format!("|{a}, {b}| {more} |{c}, {d}|"),
            [Self::Area([a, b, p]), Self::Area([c, d, q])] if (a, b) == (c, d) => {
                let predicate = if positive { "same_side" } else { "opposite_sides" };
                format!("{predicate}({p}, {q}, line({a}, {b}))")
            }
            _ => {
                let factors = factors.iter().map(|factor| factor.factor(setting));
                format!("{} {more} 0", factors.collect::<Option<Vec<_>>>()?.join(" * "))
            }
        })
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
}
