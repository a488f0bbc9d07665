//! Built-ins for arithmetic, trigonometry and angles.

use num_rational::BigRational;

use super::Builtin;
use crate::compile::angle::Angle;
use crate::compile::arguments::Arguments;
use crate::compile::context::Compiled;
use crate::compile::phase::Turn;
use crate::compile::scalar::Vector;
use crate::compile::value::{Point, Value};

pub(super) const BUILTINS: &[Builtin] = &[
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
        signature: "cot(angle)",
        meaning: "the cotangent",
        apply: |args| {
            let text = format!("sin({}) != 0", args.next_text());
            let whole = match args.peek() {
                Some(Value::Angle(angle)) if !angle.directed => {
                    angle.direction(args.context.terms).ok()
                }
                _ => None,
            };
            let direction = match whole {
                Some(direction) => args.angle().map(|_| direction)?,
                None => args.unit()?,
            };
            args.context.require(direction.y.is_nonzero(), text);
            Ok(Value::Number(direction.x / direction.y))
        },
    },
    Builtin {
        signature: "acos(x)",
        meaning: "the angle from 0° to 180° with this cosine",
        apply: |args| arc_cosine(args).map(Value::Angle),
    },
    Builtin {
        signature: "asin(x)",
        meaning: "the angle from −90° to 90° with this sine",
        apply: |args| Ok(complement(arc_cosine(args)?)),
    },
    Builtin {
        signature: "atan(x)",
        meaning: "the angle between −90° and 90° with this tangent",
        apply: |args| {
            let text = format!("(90° - atan({}))", args.next_text());
            let vector = Vector { x: args.number()?, y: args.context.terms.number(1) };
            args.context.measures.angles.entry(vector.terms()).or_insert(text);
            Ok(complement(Angle::argument(vector, false)))
        },
    },
    Builtin {
        signature: "angle(ABC)",
        meaning: "the angle at B, from 0° to 180°; `angle(arc)` is the one that an arc spans at its centre",
        apply: |args| match args.peek() {
            Some(Value::Arc(_)) => Ok(Value::Angle(args.arc()?.measure)),
            _ => {
                let corners = args.points()?;
                Ok(Value::Angle(school_angle(args, corners)))
            }
        },
    },
    Builtin {
        signature: "directed_angle(l, m)",
        meaning: "the anticlockwise turn from l to m, modulo 180°; `directed_angle(ABC)` turns from BA to BC",
        apply: |args| {
            if args.are_points(3) {
                let corners = args.points()?;
                return Ok(Value::Angle(turn_at_vertex(args, corners, true)));
            }
            let (from, to) = (args.line()?.direction, args.line()?.direction);
            let turn = Vector { x: from.dot(to), y: from.cross(to) };
            Ok(Value::Angle(measured(args, [from, to], turn, true)))
        },
    },
];

fn arc_cosine<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Angle<'t>> {
    let (text, x) = (args.next_text(), args.number()?);
    let (terms, square) = (x.terms, -x.square() + 1);
    args.context.require(square.is_nonnegative(), format!("abs({text}) <= 1"));
    let vector = Vector { x, y: terms.scalar(terms.sqrt(square.term, false)) };
    args.context.measures.angles.entry(vector.terms()).or_insert(format!("acos({text})"));
    Ok(Angle::argument(vector, false))
}

fn complement(mut angle: Angle<'_>) -> Value<'_> {
    angle.parts.iter_mut().for_each(|(multiple, _)| *multiple = -&*multiple);
    Value::Angle(Angle { constant: BigRational::new(1.into(), 2.into()), ..angle })
}

pub(super) fn school_angle<'t>(args: &mut Arguments<'_, 't>, corners: [Point<'t>; 3]) -> Angle<'t> {
    turn_at_vertex(args, corners, false)
}

/// The angle that turns the ray BA into the ray BC.
fn turn_at_vertex<'t>(
    args: &mut Arguments<'_, 't>,
    [a, b, c]: [Point<'t>; 3],
    directed: bool,
) -> Angle<'t> {
    args.context.require_distinct(&a, &b);
    args.context.require_distinct(&b, &c);
    let (from, to) = (a.at - b.at, c.at - b.at);
    let turn = Vector { x: from.dot(to), y: -args.context.area([&a, &b, &c]) };
    if !directed {
        let vector = [turn.x.term, turn.y.abs().term];
        let text = || format!("angle({}, {}, {})", a.label, b.label, c.label);
        args.context.measures.angles.entry(vector).or_insert_with(text);
        args.context.corners.insert(vector, [a, b, c].map(|point| point.at.terms()));
    }
    measured(args, [from, to], turn, directed)
}

/// The angle between two arms, given the complex number that turns one into the other.
fn measured<'t>(
    args: &mut Arguments<'_, 't>,
    arms: [Vector<'t>; 2],
    turn: Vector<'t>,
    directed: bool,
) -> Angle<'t> {
    let vector = if directed { turn } else { Vector { y: turn.y.abs(), ..turn } };
    let sense = (vector.y.term != turn.y.term).then_some(turn.y.term);
    let own = Turn { multiple: 1, arms: arms.map(Vector::terms), sense };
    args.context.turns.entry(vector.terms()).or_insert(own);
    Angle::argument(vector, directed)
}
