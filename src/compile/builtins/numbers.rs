//! Built-ins that measure.

use super::Builtin;
use crate::compile::angle::Angle;
use crate::compile::arguments::Arguments;
use crate::compile::context::Compiled;
use crate::compile::phase::Turn;
use crate::compile::scalar::{Scalar, Vector};
use crate::compile::value::Value;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        signature: "area(A, B, C, …)",
        meaning: "the area of the polygon: the absolute value of `signed_area`",
        apply: |args| Ok(Value::Number(doubled_area(args)?.abs() / 2)),
    },
    Builtin {
        signature: "signed_area(A, B, C, …)",
        meaning: "the area of the polygon, positive if it runs anticlockwise",
        apply: |args| Ok(Value::Number(doubled_area(args)? / 2)),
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
        signature: "power(P, circle)",
        meaning: "the squared distance of P from the centre, less the squared radius",
        apply: |args| {
            let (point, circle) = (args.point()?, args.circle()?);
            Ok(Value::Number(circle.power(point.at)))
        },
    },
    Builtin {
        signature: "sqrt(x)",
        meaning: "the non-negative square root",
        apply: |args| {
            let (text, radicand) = (args.next_text(), args.number()?);
            args.context.require(radicand.is_nonnegative(), format!("{text} >= 0"));
            args.context.say(&radicand.is_nonzero(), &format!("{text} != 0"));
            let terms = radicand.terms;
            let safe = args.context.is_rereading && terms.has_safe_root(radicand.term);
            Ok(Value::Number(terms.scalar(terms.sqrt(radicand.term, safe))))
        },
    },
    Builtin {
        signature: "abs(x)",
        meaning: "the absolute value, also written `|x|`",
        apply: |args| Ok(Value::Number(args.number()?.abs())),
    },
    Builtin {
        signature: "sin(angle)",
        meaning: "the sine",
        apply: |args| Ok(Value::Number(args.unit()?.y)),
    },
    Builtin {
        signature: "cos(angle)",
        meaning: "the cosine",
        apply: |args| Ok(Value::Number(args.unit()?.x)),
    },
    Builtin {
        signature: "tan(angle)",
        meaning: "the tangent, also of a directed angle",
        apply: |args| {
            let text = args.next_text();
            let upright = match args.peek() {
                Some(Value::Angle(angle)) if angle.directed || angle.is_single() => {
                    format!("{text} != 90°")
                }
                _ => format!("cos({text}) != 0"),
            };
            let whole = match args.peek() {
                Some(Value::Angle(angle)) => angle.direction(args.context.terms).ok(),
                _ => None,
            };
            let direction = match whole {
                Some(direction) => args.angle().map(|_| direction)?,
                None => args.unit()?,
            };
            args.context.require(direction.x.is_nonzero(), upright);
            Ok(Value::Number(direction.y / direction.x))
        },
    },
    Builtin {
        signature: "angle(ABC)",
        meaning: "the angle at B, from 0° to 180°",
        apply: |args| turn_at_vertex(args, false),
    },
    Builtin {
        signature: "directed_angle(l, m)",
        meaning: "the anticlockwise turn from l to m, modulo 180°; `directed_angle(ABC)` turns from BA to BC",
        apply: |args| {
            if args.are_points(3) {
                return turn_at_vertex(args, true);
            }
            let (from, to) = (args.line()?.direction, args.line()?.direction);
            let turn = Vector { x: from.dot(to), y: from.cross(to) };
            Ok(measured(args, [from, to], turn, true))
        },
    },
];

fn doubled_area<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Scalar<'t>> {
    let points = args.point_list(3)?;
    let zero = args.context.terms.number(0);
    Ok(points[1..]
        .windows(2)
        .fold(zero, |sum, edge| sum + args.context.area([&points[0], &edge[0], &edge[1]])))
}

/// The angle that turns the ray BA into the ray BC.
fn turn_at_vertex<'t>(args: &mut Arguments<'_, 't>, directed: bool) -> Compiled<Value<'t>> {
    let [a, b, c] = args.points()?;
    args.context.require_distinct(&a, &b);
    args.context.require_distinct(&b, &c);
    let (from, to) = (a.at - b.at, c.at - b.at);
    let turn = Vector { x: from.dot(to), y: -args.context.area([&a, &b, &c]) };
    if !directed {
        let corners = [a, b, c].map(|point| point.at.terms());
        args.context.corners.insert([turn.x.term, turn.y.abs().term], corners);
    }
    Ok(measured(args, [from, to], turn, directed))
}

/// The angle between two arms, given the complex number that turns one into the other.
fn measured<'t>(
    args: &mut Arguments<'_, 't>,
    arms: [Vector<'t>; 2],
    turn: Vector<'t>,
    directed: bool,
) -> Value<'t> {
    let vector = if directed { turn } else { Vector { y: turn.y.abs(), ..turn } };
    let sense = (vector.y.term != turn.y.term).then_some(turn.y.term);
    let own = Turn { multiple: 1, arms: arms.map(Vector::terms), sense };
    args.context.turns.entry(vector.terms()).or_insert(own);
    Value::Angle(Angle::argument(vector, directed))
}
