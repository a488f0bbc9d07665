//! Built-ins that construct lines.

use num_rational::Rational64;

use super::Builtin;
use super::conics;
use super::points::{inverse, signed_root};
use crate::compile::arguments::Arguments;
use crate::compile::context::Compiled;
use crate::compile::formula::Formula;
use crate::compile::scalar::{Scalar, Vector};
use crate::compile::setting::Role;
use crate::compile::value::{Circle, Curve, Line, Value};
use crate::syntax::Diagnostic;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        signature: "line(AB)",
        meaning: "the line through two different points; `line(y = 2*x + 1)` has that equation",
        apply: |args| args.direction().map(Value::Line),
    },
    Builtin {
        signature: "parallel_line(P, l)",
        meaning: "the line through P parallel to l",
        apply: |args| {
            let (point, line) = (args.point()?, args.line()?);
            Ok(args.new_line(point.at, line.direction))
        },
    },
    Builtin {
        signature: "perpendicular_line(P, l)",
        meaning: "the line through P perpendicular to l",
        apply: |args| {
            let (point, line) = (args.point()?, args.line()?);
            Ok(args.new_line(point.at, line.direction.perp()))
        },
    },
    Builtin {
        signature: "angle_line(P, l, angle)",
        meaning: "the line through P that l turns into, anticlockwise, by the angle",
        apply: |args| {
            let (point, line) = (args.point()?, args.line()?);
            let turn = args
                .angle()?
                .direction(args.context.terms)
                .map_err(|message| Diagnostic::new(message, args.span))?;
            Ok(args.new_line(point.at, line.direction.times(turn)))
        },
    },
    Builtin {
        signature: "perpendicular_bisector(AB)",
        meaning: "the line of the points as far from A as from B",
        apply: |args| {
            let [a, b] = args.points()?;
            args.context.require_distinct(&a, &b);
            Ok(args.new_line((a.at + b.at) / 2, (b.at - a.at).perp()))
        },
    },
    Builtin {
        signature: "bisector(ABC)",
        meaning: "the line that halves the angle at B",
        apply: |args| {
            let (vertex, direction) = bisector(args)?;
            Ok(args.new_line(vertex, direction))
        },
    },
    Builtin {
        signature: "external_bisector(ABC)",
        meaning: "the line through B perpendicular to `bisector(ABC)`",
        apply: |args| {
            let (vertex, direction) = bisector(args)?;
            Ok(args.new_line(vertex, direction.perp()))
        },
    },
    Builtin {
        signature: "trisectors(ABC)",
        meaning: "the two lines that cut the angle at B in three, the first next to BA",
        apply: trisectors,
    },
    Builtin {
        signature: "tangent_line(P, circle)",
        meaning: "the tangent at a point P of the circle or conic",
        apply: |args| {
            if args.has_conic() {
                return conics::tangent_line(args);
            }
            let (point, circle) = (args.point()?, args.circle()?);
            let radius = point.at - circle.center;
            args.oblige_on(&point, &Curve::Circle(circle));
            Ok(args.new_line(point.at, radius.perp()))
        },
    },
    Builtin {
        signature: "tangents(P, circle)",
        meaning: "the two tangents from P to the circle or conic, in either order",
        apply: |args| {
            if args.has_conic() {
                return conics::tangents(args);
            }
            let (point, circle) = (args.point()?, args.circle()?);
            let power = format!("power({}, {})", point.label, circle.label);
            let texts = (format!("{power} >= 0"), format!("{power} != 0"));
            common_tangents(args, (point.at, args.context.terms.number(0)), &circle, texts)
        },
    },
    Builtin {
        signature: "outer_tangents(circle, circle)",
        meaning: "the two common tangents with both circles on one side, in either order",
        apply: |args| tangents_of_circles(args, 1),
    },
    Builtin {
        signature: "inner_tangents(circle, circle)",
        meaning: "the two common tangents that pass between the circles, in either order",
        apply: |args| tangents_of_circles(args, -1),
    },
    Builtin {
        signature: "polar(P, circle)",
        meaning: "the polar line of P, for a circle or a conic",
        apply: |args| {
            if args.has_conic() {
                return conics::polar(args);
            }
            let (point, circle) = (args.point()?, args.circle()?);
            let base = inverse(args, &point, &circle);
            Ok(args.new_line(base, (point.at - circle.center).perp()))
        },
    },
    Builtin {
        signature: "radical_axis(circle, circle)",
        meaning: "the line of the points with equal powers for both circles",
        apply: |args| {
            let (first, second) = (args.circle()?, args.circle()?);
            Ok(Value::Line(radical_axis(args, &first, &second)))
        },
    },
];

pub(super) fn radical_axis<'t>(
    args: &mut Arguments<'_, 't>,
    first: &Circle<'t>,
    second: &Circle<'t>,
) -> Line<'t> {
    let axis = args.context.require_axis(first, second);
    let share = (axis.norm() + first.radius.square() - second.radius.square()) / axis.norm() / 2;
    Line {
        base: first.center + axis * share,
        direction: axis.perp(),
        through: None,
        label: args.label(),
    }
}

/// The vertex and the direction of an inner bisector, with one root for both lengths.
fn bisector<'t>(args: &mut Arguments<'_, 't>) -> Compiled<(Vector<'t>, Vector<'t>)> {
    let ([a, b, c], _) = args.triangle()?;
    let (u, v) = (a - b, c - b);
    Ok((b, u + v * (u.norm() / v.norm()).root()))
}

/// With t the tangent of a third of the angle, (1 + it)³ has the angle's direction and |t| < √3.
fn trisectors<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Value<'t>> {
    let ([a, b, c], area) = args.triangle()?;
    let terms = args.context.terms;
    let (cosine, sine) = ((a - b).dot(c - b), -area);
    let t = args.context.new_choice(Some(0), args.span)?;
    let cube = Vector { x: -(t * t) * 3 + 1, y: t * (-(t * t) + 3) };
    args.context.define_regular((cube.y * cosine - cube.x * sine).is_zero());
    let limit = terms.scalar(terms.cosine(Rational64::new(1, 6))) * 2;
    let third = Formula::all([t * sine, limit - t, limit + t].map(Scalar::is_positive));
    args.context.pending.push((third, Role::Defining));
    let turn = Vector { x: terms.number(1), y: t };
    let lines = [(a - b).times(turn), (c - b).times(turn.conjugate())];
    Ok(Value::Two(Box::new(lines.map(|direction| args.new_line(b, direction)))))
}

fn tangents_of_circles<'t>(args: &mut Arguments<'_, 't>, sign: i64) -> Compiled<Value<'t>> {
    let (first, second) = (args.circle()?, args.circle()?);
    args.context.require_axis(&first, &second);
    let (u, v) = (&first.label, &second.label);
    let gap = match sign {
        1 => format!("abs(radius({u}) - radius({v}))"),
        _ => format!("radius({u}) + radius({v})"),
    };
    let apart = |relation| format!("|center({u}), center({v})| {relation} {gap}");
    let texts = (apart(">="), apart("!="));
    common_tangents(args, (first.center, first.radius * sign), &second, texts)
}

/// The lines at signed distance `offset` from `center` that have `circle` touching on that side.
fn common_tangents<'t>(
    args: &mut Arguments<'_, 't>,
    (center, offset): (Vector<'t>, Scalar<'t>),
    circle: &Circle<'t>,
    texts: (String, String),
) -> Compiled<Value<'t>> {
    let (axis, gap) = (circle.center - center, offset - circle.radius);
    let length = signed_root(args, axis.norm() - gap.square(), texts)?;
    let lines = [length, -length].map(|length| {
        let normal = axis.times(Vector { x: gap, y: length });
        args.new_line(center + normal * (offset / axis.norm()), normal.perp())
    });
    Ok(Value::Two(Box::new(lines)))
}
