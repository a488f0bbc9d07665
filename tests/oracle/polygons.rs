//! What is said of polygons, by the definitions of a schoolbook.

use crate::builtins::{Call, positives, zeros};
use crate::model::{NONZERO, Test, Value};
use crate::plane::{Circle, Point, area};
use crate::tape::Real;

/// The words of a statement that declares a polygon, and the predicate that each stands for.
pub fn predicate_of(word: &str) -> Option<&str> {
    const NOUNS: &str = "polygon quadrilateral pentagon hexagon heptagon octagon";
    const OWN: &str = "acute obtuse scalene equilateral isosceles cyclic regular convex \
        parallelogram rectangle rhombus square trapezoid kite";
    let is_among = |words: &str| words.split(' ').any(|own| own == word);
    match word {
        "triangle" => Some("proper"),
        _ if is_among(NOUNS) => Some("convex"),
        _ => is_among(OWN).then_some(word),
    }
}

fn sides(corners: &[Point]) -> Vec<Point> {
    (0..corners.len()).map(|k| corners[(k + 1) % corners.len()] - corners[k]).collect()
}

/// The areas that each side spans with each other corner.
fn spans(corners: &[Point]) -> Vec<Real> {
    let at = |k: usize| corners[k % corners.len()];
    let of = |k| (2..corners.len()).map(move |step| area(at(k), at(k + 1), at(k + step)));
    (0..corners.len()).flat_map(of).collect()
}

fn convex(corners: &[Point]) -> Vec<Test> {
    let spans = spans(corners);
    positives(spans.iter().map(|&span| span * spans[0]))
}

fn least(reals: impl IntoIterator<Item = Real>) -> Option<Real> {
    reals.into_iter().reduce(|a, b| (a + b - (a - b).abs()) / 2)
}

fn distances(corners: &[Point]) -> Vec<Real> {
    let to_earlier = |k: usize| corners[..k].iter().map(move |&p| (p - corners[k]).squared());
    (0..corners.len()).flat_map(to_earlier).collect()
}

impl Call<'_, '_> {
    /// Numbers that are all positive just if the point is inside.
    fn depths(&mut self) -> Option<Vec<Real>> {
        let point = self.point()?;
        if let Some(circle) = self.circle() {
            return Some(vec![-circle.power(point)]);
        }
        let corners = self.points();
        if corners.len() > 3 {
            self.reader.conditions.extend(convex(&corners));
        }
        let sense = area(corners[0], corners[1], corners[2]);
        let depth = |(&from, side): (&Point, Point)| side.cross(point - from) * sense;
        Some(corners.iter().zip(sides(&corners)).map(depth).collect())
    }

    pub fn polygon(&mut self, name: &str) -> Option<Vec<Test>> {
        match (name, self.rest.front()?) {
            ("inside", _) => return self.depths().map(positives),
            ("outside", _) => return Some(positives([-least(self.depths()?)?])),
            ("acute" | "obtuse", Value::Angle { .. }) => {
                let from = if name == "acute" { 0 } else { 1 };
                let excess = self.real()? - Real::pi() * from / 2;
                return Some(positives([excess, Real::pi() / 2 - excess]));
            }
            ("congruent" | "similar", _) if self.rest.len() > 6 => {
                let points = self.points();
                let [p, q] = <[_; 2]>::from(points.split_at(points.len() / 2)).map(distances);
                let scale = match name {
                    "similar" => self.require(p[0], NONZERO) / self.require(q[0], NONZERO),
                    _ => 1.into(),
                };
                let gaps = p.iter().zip(&q).map(|(&p, &q)| p - q * scale);
                return Some(zeros(gaps.skip(usize::from(name == "similar"))));
            }
            ("proper" | "clockwise" | "anticlockwise", _) => {}
            _ => (predicate_of(name)? == name).then_some(())?,
        }
        let corners = self.points();
        let (&[a, b, c], sides) = (corners.first_chunk()?, sides(&corners));
        let (count, d) = (corners.len(), corners[corners.len() - 1]);
        let equal = |u: Point, v: Point| u.squared() - v.squared();
        let inner = || (0..count).map(|k| -sides[k].dot(sides[(k + 1) % count]));
        match name {
            "regular" | "square" | "equilateral" => _ = self.step(a, b),
            "convex" | "acute" | "obtuse" | "clockwise" | "anticlockwise" | "proper" => {}
            _ => _ = self.require(area(a, b, c), NONZERO),
        }
        let parallelogram = || [a + c - b - d].into_iter().flat_map(|gap| [gap.0, gap.1]);
        let trapezoid = || [zeros([sides[0].cross(sides[2])]), convex(&corners)].concat();
        Some(match name {
            "proper" => vec![Test(area(a, b, c), NONZERO)],
            "convex" => convex(&corners),
            "anticlockwise" => positives(spans(&corners)),
            "clockwise" => positives(spans(&corners).into_iter().map(|span| -span)),
            "acute" => positives(inner()),
            "obtuse" => vec![positives([-least(inner())?])[0], Test(area(a, b, c), NONZERO)],
            "scalene" => {
                (0..3).map(|k| Test(equal(sides[k], sides[(k + 1) % 3]), NONZERO)).collect()
            }
            "isosceles" if count == 3 => zeros([equal(sides[0], sides[2])]),
            "isosceles" => [trapezoid(), zeros([equal(c - a, d - b)])].concat(),
            "equilateral" => zeros(sides[1..].iter().map(|&side| equal(side, sides[0]))),
            "regular" | "square" => {
                // Each side is the one before it, turned in the sense of the first three corners.
                let sense = area(a, b, c) / area(a, b, c).abs();
                let turn = Real::pi() * 2 / count as i32 * sense;
                let gaps = sides[..count - 1].windows(2).map(|pair| pair[0].turned(turn) - pair[1]);
                zeros(gaps.flat_map(|gap| [gap.0, gap.1]))
            }
            "cyclic" => {
                let circle = Circle::through([a, b, c]);
                [zeros(corners[3..].iter().map(|&p| circle.power(p))), convex(&corners)].concat()
            }
            "parallelogram" => zeros(parallelogram()),
            "rectangle" => zeros(parallelogram().chain([sides[0].dot(sides[1])])),
            "rhombus" => zeros(parallelogram().chain([equal(sides[0], sides[1])])),
            "trapezoid" => trapezoid(),
            _ => {
                let halves = zeros([equal(sides[0], sides[3]), equal(sides[1], sides[2])]);
                [halves, convex(&corners)].concat()
            }
        })
    }
}
