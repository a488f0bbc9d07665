//! Frames: moving, turning and scaling a figure that nothing in the statement pins down.

use super::field::{Element, Field};
use super::format::{Chart, Frame};
use super::pivot::Equations;
use super::rejection::Rejection;
use super::tableau::Facts;
use crate::compile::Term;

impl Frame {
    /// The coordinates of its points, if the facts are invariant under the motions that it needs.
    pub(crate) fn allowed(&self, facts: &Facts<'_>) -> Result<Vec<[Term; 2]>, Rejection> {
        let setting = facts.subjects.setting;
        let declared = |name| {
            setting.points.get(name).map(|p| p.at).filter(|at| setting.point_of(at[0]) == Some(*at))
        };
        let points =
            self.points.iter().map(declared).collect::<Option<Vec<_>>>().ok_or(Rejection::Frame)?;
        Rejection::Frame
            .unless(self.keeps(facts) && self.chart.is_some() == (points.len() == 3))?;
        Ok(points)
    }

    /// Whether the facts are invariant under the motions that it needs.
    pub(crate) fn keeps(&self, facts: &Facts<'_>) -> bool {
        let (terms, points) = (&facts.subjects.setting.terms, &self.points);
        let moves = points.is_empty() || !facts.is_pinned;
        let turns = points.len() < 2 || !facts.oriented && points[0] != points[1];
        let scales = !self.unit
            || points.len() >= 2 && facts.atoms().all(|atom| terms.weight(atom.term).is_some());
        moves && turns && scales && points.len() <= 3
    }

    /// Checks that its points are the first to be constructed, and as free as it needs them.
    pub(super) fn fits(
        &self,
        points: &[[Term; 2]],
        stages: &[Equations],
        facts: &Facts<'_>,
    ) -> Result<(), Rejection> {
        let setting = facts.subjects.setting;
        let mut with_points = stages
            .iter()
            .filter(|stage| stage.variables.iter().any(|&v| setting.point_of(v).is_some()));
        for (place, point) in points.iter().enumerate() {
            let most = usize::from(place == 1 && !self.unit);
            Rejection::Frame.unless(
                with_points
                    .next()
                    .is_some_and(|stage| stage.variables == point && stage.equations.len() <= most),
            )?;
        }
        Ok(())
    }
}

impl Chart {
    /// The third corner of a triangle on (0, 0) and (1, 0) in two new parameters, and what may be
    /// taken as positive. Almost every triangle has such parameters.
    pub(super) fn corner(
        self,
        field: &mut Field,
    ) -> Result<([Element; 2], Vec<Element>), Rejection> {
        let (p, q) = (field.new_parameter(), field.new_parameter());
        let (one, three, product) = (Element::integer(1), Element::integer(3), field.mul(&p, &q));
        let turns = [&p, &q].map(|tangent| [one.clone(), tangent.clone()]);
        let [cosine, sine] = field.turned(&turns[0], &turns[1]);
        let (parts, positive) = match self {
            Self::Chord => {
                let length = field.mul(
                    &field.add(&one, &product),
                    &field.inverse(&field.add(&one, &field.square(&p)))?,
                );
                return Ok(([length.clone(), field.mul(&length, &p)], Vec::new()));
            }
            Self::Angles => (1, Vec::new()),
            Self::Halves => (2, vec![product, cosine]),
            Self::Thirds => {
                let below_sixty = |x: &Element, y| {
                    field.sub(&field.mul(&three, &field.square(x)), &field.square(y))
                };
                (
                    3,
                    vec![
                        product,
                        below_sixty(&one, &p),
                        below_sixty(&one, &q),
                        below_sixty(&cosine, &sine),
                        cosine,
                    ],
                )
            }
        };
        let [u, v] =
            turns.map(|turn| (1..parts).fold(turn.clone(), |power, _| field.turned(&power, &turn)));
        let length = field.mul(&v[1], &field.inverse(&field.turned(&u, &v)[1])?);
        Ok((u.map(|coordinate| field.mul(&coordinate, &length)), positive))
    }
}
