//! Built-ins that construct points.

use super::Builtin;
use super::lines::radical_axis;
use crate::compile::arguments::Arguments;
use crate::compile::context::Compiled;
use crate::compile::scalar::{Scalar, Vector};
use crate::compile::setting::{Crossing, Role};
use crate::compile::value::{Circle, Curve, Line, Point, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        signature: "midpoint(AB)",
        meaning: "the midpoint of AB; `midpoint(M, AB)` says that M is that point",
        apply: |args| {
            let claimed = if args.remaining() > 2 { Some(args.point()?) } else { None };
            let [a, b] = args.points()?;
            match claimed {
                Some(m) => Ok(Value::Formula((m.at * 2 - a.at - b.at).norm().is_zero())),
                None => {
                    let middle = (a.at + b.at) / 2;
                    args.context.setting.betweens.push([a.at, middle, b.at].map(Vector::terms));
                    args.new_point(middle)
                }
            }
        },
    },
    Builtin {
        signature: "intersection(l, m)",
        meaning: "the point where two lines meet",
        apply: |args| {
            let (l, m) = (args.line()?, args.line()?);
            let point = meet(args, &l, &m);
            args.new_point(point)
        },
    },
    Builtin {
        signature: "intersections(curve, circle)",
        meaning: "the two points, in either order, where a line or circle meets a circle",
        apply: |args| {
            let (curve, circle) = args.curve_and_circle(0)?;
            let line = match &curve {
                Curve::Line(line) => line.clone(),
                Curve::Circle(other) => radical_axis(args, other, &circle),
            };
            let span = line.direction.norm();
            let discriminant = circle.radius.square() * span - line.side(circle.center).square();
            let (other, k) = (curve.label(), &circle.label);
            let chord = match curve {
                Curve::Line(_) => other.to_owned(),
                Curve::Circle(_) => format!("radical_axis({other}, {k})"),
            };
            let meets = format!("power(foot(center({k}), {chord}), {k}) <= 0");
            let root =
                signed_root(args, discriminant, (meets, format!("not tangent({other}, {k})")))?;
            let middle = line.direction.dot(circle.center - line.base);
            let ends =
                [root, -root].map(|root| line.base + line.direction * ((middle + root) / span));
            Ok(Value::Two(Box::new(ends.map(|at| Value::Point(Point { at, label: args.label() })))))
        },
    },
    Builtin {
        signature: "second_intersection(curve, circle, P)",
        meaning: "the other point where a line or circle through P meets a circle through P",
        apply: |args| {
            let (curve, circle) = args.curve_and_circle(1)?;
            let known = args.point()?;
            let chord = match &curve {
                Curve::Line(line) => line.direction,
                Curve::Circle(other) => radical_axis(args, other, &circle).direction,
            };
            let at = known.at + chord * (chord.dot(circle.center - known.at) * 2 / chord.norm());
            let other = if let Curve::Circle(other) = &curve { Some(other) } else { None };
            for circle in other.into_iter().chain([&circle]) {
                if args.context.is_on(known.at, circle) {
                    args.context.put_on(at, circle);
                }
            }
            args.oblige_on(&known, &curve);
            args.oblige_on(&known, &Curve::Circle(circle));
            args.new_point(at)
        },
    },
    Builtin {
        signature: "foot(P, l)",
        meaning: "the foot of the perpendicular from P to the line",
        apply: |args| {
            let (point, line) = (args.point()?, args.line()?);
            let (foot, direction) = (line.foot(point.at), line.direction.terms());
            let lines =
                [(line.base.terms(), direction, false), (point.at.terms(), direction, true)];
            args.context.setting.crossings.push(Crossing { at: foot.terms(), lines });
            args.new_point(foot)
        },
    },
    Builtin {
        signature: "reflect(P, mirror)",
        meaning: "the image of P in a line or in a point",
        apply: |args| {
            let point = args.point()?.at;
            let center =
                if args.are_points(1) { args.point()?.at } else { args.line()?.foot(point) };
            args.new_point(center * 2 - point)
        },
    },
    Builtin {
        signature: "rotate(P, O, angle)",
        meaning: "P turned anticlockwise about O",
        apply: |args| {
            let [point, center] = args.points()?;
            let turn = args.unit()?;
            args.new_point(center.at + (point.at - center.at).times(turn))
        },
    },
    Builtin {
        signature: "invert(P, circle)",
        meaning: "the image of P under inversion in the circle",
        apply: |args| {
            let (point, circle) = (args.point()?, args.circle()?);
            let image = inverse(args, &point, &circle);
            args.new_point(image)
        },
    },
    Builtin {
        signature: "circumcenter(ABC)",
        meaning: "the centre of the circle through A, B and C",
        apply: |args| {
            let (corners, area) = args.triangle()?;
            args.new_point(circumcenter(corners, area))
        },
    },
    Builtin {
        signature: "orthocenter(ABC)",
        meaning: "the point where the altitudes meet",
        apply: |args| {
            let ([a, b, c], area) = args.triangle()?;
            args.new_point(a + (b - c).perp() * ((b - a).dot(c - a) / area))
        },
    },
    Builtin {
        signature: "centroid(ABC)",
        meaning: "the mean of three or more points",
        apply: |args| {
            let points = args.point_list(3)?;
            let sum = points[1..].iter().fold(points[0].at, |sum, point| sum + point.at);
            args.new_point(sum / points.len() as i64)
        },
    },
    Builtin {
        signature: "incenter(ABC)",
        meaning: "the centre of the inscribed circle",
        apply: |args| {
            let (corners, _) = args.triangle()?;
            args.new_point(tritangent_center(corners, 1).0)
        },
    },
    Builtin {
        signature: "excenter(ABC)",
        meaning: "the centre of the excircle opposite A",
        apply: |args| {
            let (corners, _) = args.triangle()?;
            args.new_point(tritangent_center(corners, -1).0)
        },
    },
    Builtin {
        signature: "center(circle)",
        meaning: "the centre of the circle",
        apply: |args| {
            let center = args.circle()?.center;
            args.new_point(center)
        },
    },
];

/// The point on two lines.
pub(super) fn meet<'t>(args: &mut Arguments<'_, 't>, l: &Line<'t>, m: &Line<'t>) -> Vector<'t> {
    let sine = m.direction.cross(l.direction);
    let text = format!("directed_angle({}, {}) != 0°", l.label, m.label);
    args.context.require(sine.is_nonzero(), text);
    let point = l.base - l.direction * (m.side(l.base) / sine);
    let lines = [l, m].map(|line| (line.base.terms(), line.direction.terms(), false));
    args.context.setting.crossings.push(Crossing { at: point.terms(), lines });
    point
}

/// A new number, of either sign, with the given square; `texts` say that it is real and not zero.
pub(super) fn signed_root<'t>(
    args: &mut Arguments<'_, 't>,
    square: Scalar<'t>,
    texts: (String, String),
) -> Compiled<Scalar<'t>> {
    let weight = square.terms.weight(square.term).filter(|weight| weight % 2 == 0);
    let root = args.context.new_choice(weight.map(|weight| weight / 2), args.span)?;
    args.context.require(square.is_nonnegative(), texts.0);
    args.context.say(&root.is_nonzero(), &texts.1);
    args.context.say(&square.is_nonzero(), &texts.1);
    args.context.setting.squares.insert(root.term, square.term);
    args.context.pending.push(((root * root - square).is_zero(), Role::Defining));
    Ok(root)
}

pub(super) fn inverse<'t>(
    args: &mut Arguments<'_, 't>,
    point: &Point<'t>,
    circle: &Circle<'t>,
) -> Vector<'t> {
    let ray = point.at - circle.center;
    args.context
        .require(ray.norm().is_nonzero(), format!("{} != center({})", point.label, circle.label));
    circle.center + ray * (circle.radius.square() / ray.norm())
}

/// The circumcentre, given twice the signed area.
pub(super) fn circumcenter<'t>([a, b, c]: [Vector<'t>; 3], area: Scalar<'t>) -> Vector<'t> {
    (a + b + (b - a).perp() * ((a - c).dot(b - c) / area)) / 2
}

/// The incentre (`sign` 1) or the excentre opposite A (`sign` -1), and `sign`·|BC| + |CA| + |AB|.
///
/// The lengths are positive roots, so neither centre is a branch of the other.
pub(super) fn tritangent_center<'t>(
    [a, b, c]: [Vector<'t>; 3],
    sign: i64,
) -> (Vector<'t>, Scalar<'t>) {
    let [bc, ca, ab] = [c - b, a - c, b - a].map(|side| side.norm().root());
    let perimeter = bc * sign + (ca + ab);
    (a + ((b - a) * ca + (c - a) * ab) / perimeter, perimeter)
}
