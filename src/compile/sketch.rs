//! What a statement mentions, for drawing it.
//!
//! Invariant: recording makes no term, so it has no bearing on a proof or its certificate.

use std::sync::Arc;

use num_traits::ToPrimitive;

use super::context::Context;
use super::scalar::Vector;
use super::setting::SourceId;
use super::term::Term;
use super::value::Value;
use crate::syntax::ast::Comparison;

/// The coordinates of a point or a vector.
pub(crate) type Place = [Term; 2];

/// A value of the language, by its terms.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Object {
    Point(Place),
    Line {
        base: Place,
        direction: Place,
        /// Another point, if the line was given by two.
        through: Option<Place>,
    },
    Circle {
        center: Place,
        radius: Term,
    },
    /// From the first of three points on a circle through the second to the third.
    Arc([Place; 3]),
    /// The coefficients of x², xy, y², x, y and 1, with the coordinates taken from `origin`.
    Conic {
        origin: Place,
        coefficients: [Term; 6],
    },
    Number(Term),
    /// A sum of multiples of the arguments of vectors, and of π.
    Angle {
        parts: Vec<(f64, Place)>,
        constant: f64,
        directed: bool,
    },
}

#[derive(Clone, Debug)]
pub(crate) enum Act {
    /// A built-in, by its name.
    Call(&'static str),
    /// The corners of a declared triangle or other shape.
    Triangle,
    Length,
    /// The distance from a point to a whole line.
    Height,
    /// A sum of points.
    Sum,
    /// A comparison, and the text of its sides.
    Compare(Comparison, Arc<[String; 2]>),
    /// A name is given to the result.
    Name(Arc<str>),
}

/// One step of a statement, with its arguments and results.
#[derive(Clone, Debug)]
pub(crate) struct Mention {
    pub act: Act,
    pub given: Arc<[Object]>,
    pub made: Arc<[Object]>,
    pub source: SourceId,
}

/// Whether a built-in says something of the polygon whose corners it is given.
pub(crate) fn is_of_a_polygon(name: &str) -> bool {
    super::builtins::POLYGONS.iter().any(|builtin| builtin.name() == name)
}

impl Vector<'_> {
    pub(super) fn object(self) -> Object {
        Object::Point(self.terms())
    }
}

impl Value<'_> {
    /// What can be drawn or measured of the value.
    pub(super) fn objects(&self) -> Vec<Object> {
        let approximate = |value: &num_rational::BigRational| value.to_f64().unwrap_or(f64::NAN);
        vec![match self {
            Self::Point(point) => point.at.object(),
            Self::Combination(combination) => combination.sum.object(),
            Self::Number(number) => Object::Number(number.term),
            Self::Arc(arc) => Object::Arc(arc.points.map(Vector::terms)),
            Self::Conic(conic) => Object::Conic {
                origin: conic.origin.terms(),
                coefficients: conic.coefficients.map(|coefficient| coefficient.term),
            },
            Self::Line(line) | Self::Segment(line) | Self::Ray(line) => Object::Line {
                base: line.base.terms(),
                direction: line.direction.terms(),
                through: line.through.map(Vector::terms),
            },
            Self::Circle(circle) => {
                Object::Circle { center: circle.center.terms(), radius: circle.radius.term }
            }
            Self::Angle(angle) => Object::Angle {
                parts: (angle.parts.iter())
                    .map(|(multiple, vector)| (approximate(multiple), vector.terms()))
                    .collect(),
                constant: approximate(&angle.constant),
                directed: angle.directed,
            },
            Self::Two(results) => return results.iter().flat_map(Self::objects).collect(),
            _ => return Vec::new(),
        }]
    }
}

impl Context<'_> {
    pub(super) fn note(&mut self, act: Act, given: Vec<Object>, made: Vec<Object>) {
        let source = self.source();
        self.setting.sketch.push(Mention { act, given: given.into(), made: made.into(), source });
    }
}
