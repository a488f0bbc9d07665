//! Built-ins that measure lengths and areas.

use num_rational::BigRational;

use super::Builtin;
use super::points::tritangent_center;
use crate::compile::angle::Angle;
use crate::compile::arguments::Arguments;
use crate::compile::context::Compiled;
use crate::compile::scalar::{Scalar, Vector};
use crate::compile::sketch::Act;
use crate::compile::value::{Circle, Line, Value};
use crate::syntax::shortened;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        signature: "distance(P, X)",
        meaning: "the distance to a point, line, segment, ray or circle; also of two parallel lines",
        apply: |args| distance(args).map(Value::Number),
    },
    Builtin {
        signature: "length(path)",
        meaning: "the length of an arc or a segment, also written `|path|`",
        apply: |args| match args.peek() {
            Some(Value::Arc(_)) => {
                let arc = args.arc()?;
                circular(args, &arc.circle, (1, [1, 1]), arc.measure)
            }
            Some(Value::Segment(_)) => Ok(Value::Number(args.direction()?.direction.norm().root())),
            _ => {
                let [a, b] = args.points()?;
                Ok(Value::Number(args.context.length(a.at, b.at)))
            }
        },
    },
    Builtin {
        signature: "perimeter(A, B, C, …)",
        meaning: "the length round the polygon, or round a circle",
        apply: |args| {
            if let Some(Value::Circle(_)) = args.peek() {
                let circle = args.circle()?;
                return circular(args, &circle, (1, [2, 1]), Angle::pi());
            }
            let corners = args.point_list(3)?;
            let sides = corners.iter().zip(corners.iter().cycle().skip(1));
            let zero = args.context.terms.number(0);
            Ok(Value::Number(sides.fold(zero, |sum, (a, b)| sum + args.context.length(a.at, b.at))))
        },
    },
    Builtin {
        signature: "area(A, B, C, …)",
        meaning: "the area of the polygon, as the absolute value of `signed_area`, or of a circle",
        apply: |args| {
            if let Some(Value::Circle(_)) = args.peek() {
                let circle = args.circle()?;
                return circular(args, &circle, (2, [1, 1]), Angle::pi());
            }
            Ok(Value::Number(doubled_area(args)?.abs() / 2))
        },
    },
    Builtin {
        signature: "signed_area(A, B, C, …)",
        meaning: "the area of the polygon, positive if it runs anticlockwise",
        apply: |args| Ok(Value::Number(doubled_area(args)? / 2)),
    },
    Builtin {
        signature: "sector_area(arc)",
        meaning: "the area between an arc and the radii to its ends",
        apply: |args| {
            let arc = args.arc()?;
            circular(args, &arc.circle, (2, [1, 2]), arc.measure)
        },
    },
    Builtin {
        signature: "ratio(AB, CD)",
        meaning: "the signed ratio of two parallel vectors",
        apply: |args| {
            let [a, b, c, d] = args.points()?;
            let (u, v) = (b.at - a.at, args.context.line(&c, &d).direction);
            let words = format!("{}{} is parallel to {}{}", a.label, b.label, c.label, d.label);
            args.context.oblige(u.cross(v).is_zero(), words, args.span);
            Ok(Value::Number(u.dot(v) / v.norm()))
        },
    },
    Builtin {
        signature: "radius(circle)",
        meaning: "the radius of the circle",
        apply: |args| Ok(Value::Number(args.circle()?.radius)),
    },
    Builtin {
        signature: "diameter(circle)",
        meaning: "twice that",
        apply: |args| Ok(Value::Number(args.circle()?.radius * 2)),
    },
    Builtin {
        signature: "circumradius(ABC)",
        meaning: "the radius of `circle(ABC)`",
        apply: |args| {
            let (corners, area) = args.triangle()?;
            Ok(Value::Number(Circle::circumscribed(corners, area, args.label()).radius))
        },
    },
    Builtin {
        signature: "inradius(ABC)",
        meaning: "the radius of `incircle(ABC)`",
        apply: |args| {
            let (corners, area) = args.triangle()?;
            Ok(Value::Number(area.abs() / tritangent_center(corners, 1).1))
        },
    },
    Builtin {
        signature: "power(P, circle)",
        meaning: "the squared distance of P from the centre, less the squared radius",
        apply: |args| {
            let (point, circle) = (args.point()?, args.circle()?);
            Ok(Value::Number(circle.power(point.at)))
        },
    },
];

/// A power of the radius, times a fraction, times an angle in radians.
fn circular<'t>(
    args: &mut Arguments<'_, 't>,
    circle: &Circle<'t>,
    (exponent, [above, below]): (u32, [i64; 2]),
    angle: Angle<'t>,
) -> Compiled<Value<'t>> {
    let radius = (circle.radius, format!("radius({})", circle.label));
    args.context.circular(
        radius,
        (exponent, BigRational::new(above.into(), below.into())),
        angle,
        args.span,
    )
}

fn doubled_area<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Scalar<'t>> {
    let points = args.point_list(3)?;
    let zero = args.context.terms.number(0);
    Ok(points[1..]
        .windows(2)
        .fold(zero, |sum, edge| sum + args.context.area([&points[0], &edge[0], &edge[1]])))
}

fn distance<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Scalar<'t>> {
    let across =
        |line: &Line<'t>, point: Vector<'t>| line.side(point).abs() / line.direction.norm().root();
    if args.are_points(4) || matches!(args.peek(), Some(Value::Line(_))) {
        let line = args.line()?;
        if args.are_points(1) {
            return Ok(across(&line, args.point()?.at));
        }
        let other = args.line()?;
        let words =
            format!("{} is parallel to {}", shortened(&line.label), shortened(&other.label));
        args.context.oblige(line.direction.cross(other.direction).is_zero(), words, args.span);
        return Ok(across(&line, other.base));
    }
    let point = args.point()?.at;
    Ok(match args.peek() {
        Some(Value::Circle(_)) => {
            let circle = args.circle()?;
            ((point - circle.center).norm().root() - circle.radius).abs()
        }
        Some(path @ (Value::Segment(_) | Value::Ray(_))) => {
            let is_segment = matches!(path, Value::Segment(_));
            let line = args.direction()?;
            let along = line.direction.dot(point - line.base) / line.direction.norm();
            // The position of the foot, held between 0 and 1 or above 0.
            let held = along.abs() + if is_segment { -(along - 1).abs() + 1 } else { along };
            (point - (line.base + line.direction * (held / 2))).norm().root()
        }
        _ if args.are_points(1) => {
            let other = args.point()?.at;
            args.context.length(point, other)
        }
        _ => {
            let line = args.line()?;
            let height = across(&line, point);
            let given = [vec![point.object()], Value::Line(line).objects()].concat();
            args.context.note(Act::Height, given, Value::Number(height).objects());
            height
        }
    })
}
