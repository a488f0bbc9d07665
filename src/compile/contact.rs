//! Touching at a point that is known to be on the circle.
//!
//! In general a tangent is given by a discriminant. At a point of the circle that is a square, so
//! its solutions are all double. Its square root says the same, and meets other equations cleanly.

use super::context::Context;
use super::formula::Formula;
use super::polynomials::is_identically;
use super::scalar::{Scalar, Vector};
use super::term::Term;
use super::value::{Circle, Curve};

/// A circle, and a point that is on it by its very formula.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Incidence {
    center: [Term; 2],
    radius: Term,
    /// A circle that does not exist may share its centre and radius with one that does.
    through: Option<[[Term; 2]; 3]>,
    point: [Term; 2],
}

impl<'t> Circle<'t> {
    fn incidence(&self, point: Vector<'t>) -> Incidence {
        Incidence {
            center: self.center.terms(),
            radius: self.radius.term,
            through: self.through.map(|corners| corners.map(Vector::terms)),
            point: point.terms(),
        }
    }
}

impl<'t> Context<'t> {
    /// Notes that a point is on a circle wherever both exist.
    pub(super) fn put_on(&mut self, point: Vector<'t>, circle: &Circle<'t>) {
        if self.incidences.insert(circle.incidence(point)) {
            self.rims.entry(circle.center.terms()).or_default().push(point);
        }
    }

    pub(super) fn is_on(&self, point: Vector<'t>, circle: &Circle<'t>) -> bool {
        self.incidences.contains(&circle.incidence(point))
    }

    /// Whether a number is zero by its form, or has been assumed to be.
    pub(super) fn is_zero_as_stated(&self, number: Scalar<'t>) -> bool {
        matches!(number.is_zero(), Formula::Atom(atom) if self.zeros.contains(&atom.term))
            || is_identically(number, 0)
    }

    /// What puts a point on a circle: nothing, or an equation that has been assumed.
    pub(super) fn holds_on(&self, point: Vector<'t>, circle: &Circle<'t>) -> Option<Formula> {
        if self.is_on(point, circle) {
            return Some(Formula::TRUE);
        }
        let equation = circle.equation(point).is_zero();
        matches!(&equation, Formula::Atom(atom) if self.zeros.contains(&atom.term))
            .then_some(equation)
    }

    /// A formula that is equivalent to `general`, which says that the curve touches the circle.
    pub(super) fn touching(
        &self,
        curve: &Curve<'t>,
        circle: &Circle<'t>,
        general: Formula,
    ) -> Formula {
        let at_point = match curve {
            Curve::Line(line) => [line.base].into_iter().chain(line.through).find_map(|point| {
                Some((self.holds_on(point, circle)?, line.direction.dot(circle.center - point)))
            }),
            Curve::Circle(other) => {
                let rims = [other, circle].map(|own| self.rims.get(&own.center.terms()));
                rims.into_iter().flatten().flatten().find_map(|&point| {
                    let both = [self.holds_on(point, circle)?, self.holds_on(point, other)?];
                    Some((Formula::all(both), Vector::area([other.center, circle.center, point])))
                })
            }
        };
        // An assumption is repeated as a guard, so that the formula means the same without it.
        at_point.map_or(general.clone(), |(guard, root)| {
            Formula::any([
                Formula::all([guard.clone(), root.is_zero()]),
                Formula::all([guard.negated(), general]),
            ])
        })
    }
}
