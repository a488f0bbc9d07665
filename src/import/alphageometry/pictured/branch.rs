//! Inequalities that tell the branch of the given figure from the others.
//!
//! Equal angles allow either bisector, and a circle is met twice. Each inequality holds at the
//! coordinates, so a choice that is missed here costs a `proved`, and never gives a wrong one.

use indexmap::IndexSet;

use super::picture::{Hypothesis, Picture};
use crate::import::plane::Vector;
use crate::import::sketch::Value;

/// For the points of `eqangle`, the vertex, the bisector's point and the two arms, if it has them.
pub(super) fn bisection(points: &[usize]) -> Option<[usize; 4]> {
    let lines: Vec<&[usize]> = points.chunks(2).collect();
    points.iter().take(2).find_map(|&vertex| {
        let far = |line: &&[usize]| match **line {
            [near, far] | [far, near] if near == vertex => Some(far),
            _ => None,
        };
        match lines.iter().map(far).collect::<Option<Vec<_>>>()?[..] {
            [a, p, q, b] | [p, a, b, q] if p == q => Some([vertex, p, a, b]),
            _ => None,
        }
    })
}

/// Collects the sides of lines that choose the branch.
pub(super) struct Chooser<'p> {
    pub exact: &'p Picture,
    /// A neighbour that is free of the accidents of `exact`.
    pub nearby: &'p Picture,
    pub hypotheses: &'p [&'p Hypothesis],
    /// The points that a goal says to coincide, which the prover does not keep apart.
    pub equated: Vec<usize>,
    /// The points whose distances a goal adds up, which depends on their order along a line.
    pub summed: Vec<usize>,
}

impl Chooser<'_> {
    /// `order` has each point after those that determine it.
    pub(super) fn sides(&self, order: &[usize]) -> IndexSet<String> {
        let mut sides = IndexSet::new();
        for hypothesis in self.hypotheses {
            if let Some([vertex, p, a, b]) = hypothesis.bisection {
                let bisector = [vertex, p].map(|point| self.exact.name(point)).concat();
                sides.extend(self.side(a, b, &bisector));
            }
            if hypothesis.points.iter().filter(|point| self.summed.contains(point)).count() > 1 {
                sides.extend(self.order_along(hypothesis));
            }
        }
        // The points that slide on a line, each with the hypothesis that says so.
        let mut sliding: Vec<(usize, &Hypothesis)> = Vec::new();
        for (place, &point) in order.iter().enumerate() {
            let (earlier, later) = (&order[..place], &order[place + 1..]);
            let is_own = |h: &&Hypothesis| {
                h.points.contains(&point) && !h.points.iter().any(|p| later.contains(p))
            };
            let own: Vec<&Hypothesis> = self.hypotheses.iter().copied().filter(is_own).collect();
            if let [only] = own[..] {
                sliding.push((point, only));
            }
            let choice = self.choice(point, &own, earlier, later);
            // A radius |BE| loses the side of B that E is on, and the choice may depend on it.
            for (slider, line) in sliding.iter().filter(|_| !choice.is_empty()) {
                if own.iter().any(|hypothesis| hypothesis.points.contains(slider)) {
                    sides.extend(self.order_along(line));
                }
            }
            sides.extend(choice);
        }
        sides
    }

    /// Says whether the line separates the two points, unless one is on it.
    fn side(&self, a: usize, b: usize, line: &str) -> Option<String> {
        let (a, b) = (self.exact.name(a), self.exact.name(b));
        let formulas =
            ["same_side", "opposite_sides"].map(|name| format!("{name}({a}, {b}, {line})"));
        let holds = |formula: &String| {
            [self.exact, self.nearby].iter().all(|p| p.sketch.holds(formula) == Some(true))
        };
        formulas.into_iter().find(holds)
    }

    /// Says which point is in the middle, if the hypothesis is that three are collinear.
    fn order_along(&self, hypothesis: &Hypothesis) -> Option<String> {
        let &[a, b, c] = &hypothesis.points[..] else {
            return None;
        };
        let sides = [[a, b, c], [b, c, a], [c, a, b]].into_iter().filter_map(|[a, middle, b]| {
            let [at, first, last] = [middle, a, b].map(|point| self.exact.name(point));
            self.side(a, b, &format!("perpendicular_line({at}, {first}{last})"))
        });
        let mut sides = sides.filter(|_| hypothesis.text.starts_with("collinear"));
        sides.find(|side| side.starts_with("opposite"))
    }

    /// The sides that tell a point from the other solution of its own hypotheses.
    fn choice(
        &self,
        point: usize,
        own: &[&Hypothesis],
        earlier: &[usize],
        later: &[usize],
    ) -> Vec<String> {
        let picture = self.nearby;
        let Some(twin) = twin(picture, point, own) else {
            return Vec::new();
        };
        let at = |place, among: &[usize]| among.iter().copied().find(|&p| picture.is_at(p, place));
        let place = picture.places[point];
        let (partner, follower) = (at(place, earlier), at(place, later));
        let rival = at(twin, earlier);
        // The prover keeps named points apart by itself, unless they always coincide.
        if rival.is_some() && partner.or(follower).is_none() && !self.equated.contains(&point) {
            return Vec::new();
        }
        let mut near: Vec<usize> =
            own.iter().flat_map(|h| h.points.clone()).filter(|&p| p != point).collect();
        near.sort_unstable();
        near.dedup();
        let Some(axis) = axis(picture, [place, twin], &near, own, point) else {
            return Vec::new();
        };
        let beside = |&other: &usize| self.side(point, other, &axis);
        let first = partner.iter().chain(&rival).chain(&near).chain(earlier).find_map(beside);
        first.into_iter().chain(follower.as_ref().and_then(beside)).collect()
    }
}

/// A line or circle through the origin: `bend`·|X|² + `normal`·X = 0.
struct Curve {
    bend: f64,
    normal: Vector,
}

/// The other place where the point would satisfy its own hypotheses, if they meet twice.
fn twin(picture: &Picture, point: usize, own: &[&Hypothesis]) -> Option<Vector> {
    let (place, size) = (picture.places[point], picture.sketch.size);
    let mut probe = picture.clone();
    let mut curves = Vec::new();
    for hypothesis in own {
        // Off the axes, where the points of a tidy figure would be hit.
        let [u, v] = [Vector::unit(1.0), Vector::unit(1.0).turned()];
        let samples = [u, u * -1.0, v, u * 0.3 - v * 0.7].map(|step| {
            probe.put(point, place + step * size);
            probe.sketch.formula(&hypothesis.expr).gaps
        });
        let [a, b, c, d] = &samples;
        for (((a, b), c), d) in a.iter().zip(b).zip(c).zip(d) {
            let bend = (a.value + b.value) / 2.0;
            let (x, y) = (a.value - bend, c.value - bend);
            let is_fit = (0.58 * bend + 0.3 * x - 0.7 * y - d.value).abs() <= 1e-8 * d.scale;
            let length = x.hypot(y);
            if is_fit && length > 1e-8 * d.scale {
                curves
                    .push(Curve { bend: bend / length, normal: (u * x + v * y) * (1.0 / length) });
            }
        }
    }
    let round = curves.iter().max_by(|a, b| a.bend.abs().total_cmp(&b.bend.abs()))?;
    let other = curves.iter().find(|curve| curve.normal.cross(round.normal).abs() > 1e-6)?;
    if round.bend.abs() < 1e-7 {
        return None;
    }
    let chord = (other.normal * round.bend - round.normal * other.bend).turned();
    let twin = place - chord * (size * round.normal.dot(chord) / (round.bend * chord.dot(chord)));
    probe.put(point, twin);
    own.iter().all(|h| probe.sketch.formula(&h.expr).holds != Some(false)).then_some(twin)
}

/// The line in which the two candidates are mirror images, in terms of the points `near` them.
fn axis(
    picture: &Picture,
    [first, second]: [Vector; 2],
    near: &[usize],
    own: &[&Hypothesis],
    point: usize,
) -> Option<String> {
    /// More points than this in the hypotheses of one are not searched.
    const MOST: usize = 12;
    let names: Vec<&str> = near.iter().take(MOST).map(|&p| picture.name(p)).collect();
    let pairs = names
        .iter()
        .enumerate()
        .flat_map(|(i, b)| names[..i].iter().map(move |a| format!("{a}{b}")));
    let pairs: Vec<String> = pairs.collect();
    let hidden = own.iter().filter_map(|hypothesis| {
        let others = hypothesis.points.iter().filter(|&&p| p != point);
        match others.map(|&p| picture.name(p)).collect::<Vec<_>>()[..] {
            [a, b] => Some(format!("midpoint({a}{b})")),
            [a, b, c, ..] => Some(format!("circumcenter({a}{b}{c})")),
            _ => None,
        }
    });
    let is_square = |line: &str| match picture.sketch.read(line) {
        Some(Value::Line(line)) => {
            let image = first.foot(line.base, line.direction) * 2.0 - first;
            (image - second).length() <= 1e-7 * picture.sketch.size
        }
        _ => false,
    };
    let is_centre = |centre: &String| {
        let excess =
            picture.sketch.point(centre).map(|at| (at - first).length() - (at - second).length());
        excess.is_some_and(|excess| excess.abs() <= 1e-7 * picture.sketch.size)
    };
    let centres = names.iter().map(|&name| name.to_owned()).chain(hidden);
    let centres: Vec<String> = centres.filter(is_centre).take(MOST).collect();
    let centre = centres.first()?;
    let joins = centres[1..].iter().map(|other| format!("line({centre}, {other})"));
    let normals = pairs.iter().map(|pair| format!("perpendicular_line({centre}, {pair})"));
    let parallels = pairs.iter().map(|pair| format!("parallel_line({centre}, {pair})"));
    joins.chain(normals).chain(parallels).find(|line| is_square(line))
}

/// A narrow range round the value that a directed angle has on this branch, and that value.
pub(super) fn value(angle: &str, exact: &Picture, nearby: &Picture) -> Option<(String, f64)> {
    let radians = |picture: &Picture| match picture.sketch.read(angle)? {
        Value::Angle(angle) => Some(angle.radians),
        _ => None,
    };
    let (here, there) = (radians(exact)?, radians(nearby)?);
    if (here - there).sin().abs() > 1e-8 {
        return None;
    }
    let degrees = (here.to_degrees() + 1e-6).rem_euclid(180.0);
    // Turned back by a multiple of 45°, which is rational, the tangent is finite.
    let eighths = (degrees / 45.0).round() * 45.0;
    let hundredths = ((degrees - eighths).to_radians().tan() * 100.0).round();
    let [least, most] = [hundredths - 1.0, hundredths + 1.0].map(|end| end / 100.0);
    Some((format!("{least} < tan({angle} - {eighths}°) < {most}"), degrees))
}
