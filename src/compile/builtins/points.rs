//! Built-ins that construct points.

use super::Builtin;
use super::conics;
use super::lines::radical_axis;
use super::paths::through_three;
use super::predicates::touches;
use crate::compile::arguments::Arguments;
use crate::compile::context::Compiled;
use crate::compile::formula::Formula;
use crate::compile::paths::ahead;
use crate::compile::scalar::{Scalar, Vector};
use crate::compile::setting::{Crossing, Role};
use crate::compile::value::{Circle, Curve, Line, Point, Value};
use crate::syntax::{Diagnostic, shortened};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        signature: "midpoint(AB)",
        meaning: "the midpoint of AB; `midpoint(M, AB)` says that M is that point",
        apply: |args| {
            if let Some(Value::Segment(_)) = args.peek() {
                let line = args.direction()?;
                return args.new_point(line.base + line.direction / 2);
            }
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
        meaning: "the point where two lines, rays or segments meet",
        apply: |args| {
            if matches!(args.peek(), Some(Value::Circle(_)))
                || matches!(args.ahead(args.remaining().saturating_sub(1)), Some(Value::Circle(_)))
                || args.has_conic()
            {
                return Err(Diagnostic::new("a curve may be met twice, so this does not name one point", args.span)
                    .with_hint("write `P, Q = intersections(l, w)`, or `second_intersection(l, w, A)` if A is one of them"));
            }
            let (l, m) = (straight(args)?, straight(args)?);
            let point = meet(args, &l.0, &m.0);
            for ((line, ends, text), (other, ..)) in
                [(&l, &m), (&m, &l)].into_iter().filter(|(own, _)| own.1 > 0)
            {
                let short = line
                    .through
                    .filter(|_| *ends == 2)
                    .map(|end| line.direction.dot(end - point).is_positive());
                let on = Formula::all([ahead(line, point)].into_iter().chain(short));
                args.context.require(
                    on,
                    format!("on(intersection({}, {}), {text})", line.label, other.label),
                );
            }
            args.new_point(point)
        },
    },
    Builtin {
        signature: "intersections(curve, circle)",
        meaning: "the two points, in either order, where a line or circle meets a circle, or a line a conic",
        apply: |args| {
            if args.has_conic() {
                return conics::intersections(args);
            }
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
        meaning: "the other point where a line or circle through P meets a circle through P, or a line a conic",
        apply: |args| {
            if args.has_conic() {
                return conics::second_intersection(args);
            }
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
            foot(args, point.at, &line)
        },
    },
    Builtin {
        signature: "touch_point(curve, circle)",
        meaning: "the point where a line or circle touches a circle, or a line a conic",
        apply: |args| {
            if args.has_conic() {
                return conics::touch_point(args);
            }
            let (curve, circle) = args.curve_and_circle(0)?;
            let words =
                format!("{} touches {}", shortened(curve.label()), shortened(&circle.label));
            let formula = touches(args, &curve, &circle);
            args.context.oblige(formula, words, args.span);
            match &curve {
                Curve::Line(line) => foot(args, circle.center, line),
                Curve::Circle(other) => {
                    let at = radical_axis(args, other, &circle).base;
                    args.new_point(at)
                }
            }
        },
    },
    Builtin {
        signature: "arc_midpoint(A, B, C)",
        meaning: "the midpoint of the arc from A through B to C; also of an `arc`",
        apply: |args| {
            let arc = if args.remaining() == 1 { args.arc()? } else { through_three(args)? };
            let [a, b, c] = arc.points;
            if b.terms() != arc.side.terms() {
                let text = format!("angle({}) != 180°", arc.label);
                args.context.require((a + c - arc.circle.center * 2).norm().is_nonzero(), text);
                return args.new_point(b);
            }
            // Its height over the chord, in half chords, is the cotangent of half the angle at B.
            let (u, v) = (a - b, c - b);
            let height = (u.norm().root() * v.norm().root() + u.dot(v)) / Vector::area([a, c, b]);
            let at = (a + c + (c - a).perp() * height) / 2;
            args.context.put_on(at, &arc.circle);
            args.new_point(at)
        },
    },
    Builtin {
        signature: "circumcenter(ABC)",
        meaning: "the centre of the circle through A, B and C",
        apply: |args| {
            let (corners, area) = args.triangle()?;
            args.new_point(Circle::circumcenter(corners, area))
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
        meaning: "the centre of the circle or conic",
        apply: |args| {
            if args.has_conic() {
                return conics::center(args);
            }
            let center = args.circle()?.center;
            args.new_point(center)
        },
    },
];

fn foot<'t>(
    args: &mut Arguments<'_, 't>,
    point: Vector<'t>,
    line: &Line<'t>,
) -> Compiled<Value<'t>> {
    let (foot, direction) = (line.foot(point), line.direction.terms());
    let lines = [(line.base.terms(), direction, false), (point.terms(), direction, true)];
    args.context.setting.crossings.push(Crossing { at: foot.terms(), lines });
    args.new_point(foot)
}

/// A line, a ray or a segment, and for a path its text and how many ends it has.
fn straight<'t>(args: &mut Arguments<'_, 't>) -> Compiled<(Line<'t>, usize, String)> {
    let ends = match args.peek() {
        Some(Value::Segment(_)) => 2,
        Some(Value::Ray(_)) => 1,
        _ => 0,
    };
    let text = args.next_text();
    Ok((args.direction()?, ends, text))
}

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
