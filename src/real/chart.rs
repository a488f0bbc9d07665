//! Ways to give a point by two numbers in which its distances from earlier points are simple.
//!
//! A chart is a short list of formulas that together reach every point of the plane.

use serde::{Deserialize, Serialize};

use super::problem::{Case, Definition, Problem, fresh};
use crate::compile::{Formula, Term, Vector};

/// How a point P is given, relative to a base from A to B.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Chart {
    /// By its coordinates along the base and across it.
    Cartesian,
    /// By |AP| and the tangent of half the angle at A.
    Polar,
    /// By the lengths of the tangents from the corners of ABP to its incircle (Ravi's substitution).
    Tangents,
    /// By the tangents of half the angles at A and B.
    Halves,
}

impl Problem {
    /// Gives the coordinates of a free point by a chart on a base: a point, and a step from it.
    /// Unless that `is_proper`, there is a case in which the step is zero and the point stays free.
    pub(crate) fn place(
        &mut self,
        point: [Term; 2],
        [from, base]: [[Term; 2]; 2],
        is_proper: bool,
        chart: Chart,
    ) {
        let terms = &self.terms;
        let (u, v, zero, one) = (fresh(terms), fresh(terms), terms.number(0), terms.number(1));
        let on_axis = Vector { x: u, y: zero };
        let both_sides = |above: Vector<'_>, facts: Vec<Formula>| {
            let below = above.conjugate().terms();
            vec![(above.terms(), facts.clone()), (below, facts), (on_axis.terms(), Vec::new())]
        };
        let ways = match chart {
            Chart::Cartesian => vec![([u.term, v.term], Vec::new())],
            Chart::Polar => {
                let half = Vector { x: one, y: v };
                let turned = half.times(half) * (u / half.norm());
                vec![
                    (turned.terms(), vec![u.is_positive()]),
                    (on_axis.terms(), vec![(-u).is_nonnegative()]),
                ]
            }
            // The tangents are u, 1 and v.
            Chart::Tangents => {
                let [a, b, c] = [v + 1, u + v, u + 1];
                let area = (u * v * (u + v + 1)).root();
                let corner = Vector { x: (b * b + c * c - a * a) / 2, y: area * 2 } / (c * c);
                both_sides(corner, vec![u.is_positive(), v.is_positive()])
            }
            Chart::Halves => {
                let (half, rest) = (Vector { x: one, y: u }, one - u * v);
                let corner = half.times(half) * (v / ((u + v) * rest));
                both_sides(corner, vec![u.is_positive(), v.is_positive(), rest.is_positive()])
            }
        };
        let cases = ways.into_iter().map(|(at, facts)| {
            let at = terms.vector(from) + terms.vector(base).times(terms.vector(at));
            let definitions = point.into_iter().zip(at.terms().map(Definition::Term)).collect();
            Case { facts, definitions, ..Case::default() }
        });
        let facts = base.map(|part| terms.scalar(part).is_zero()).into();
        let cases = cases.chain((!is_proper).then(|| Case { facts, ..Case::default() })).collect();
        self.choices.push(cases);
    }
}
