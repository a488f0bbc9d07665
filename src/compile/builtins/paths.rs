//! Built-ins that give a part of a line or of a circle.

use num_rational::BigRational;

use super::Builtin;
use super::numbers::school_angle;
use crate::compile::angle::Angle;
use crate::compile::arguments::Arguments;
use crate::compile::context::Compiled;
use crate::compile::paths::CircularArc;
use crate::compile::value::{Circle, Curve, Point, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        signature: "segment(AB)",
        meaning: "the segment without its ends",
        apply: |args| {
            let [a, b] = args.points()?;
            Ok(Value::Segment(args.context.line(&a, &b)))
        },
    },
    Builtin {
        signature: "ray(AB)",
        meaning: "the ray from A through B, without A",
        apply: |args| {
            let [a, b] = args.points()?;
            Ok(Value::Ray(args.context.line(&a, &b)))
        },
    },
    Builtin {
        signature: "arc(A, B, C)",
        meaning: "the arc from A through B to C, without its ends",
        apply: |args| Ok(Value::Arc(through_three(args)?.into())),
    },
    Builtin {
        signature: "minor_arc(circle, A, B)",
        meaning: "the shorter arc between two points of the circle; of a half circle, only its size is known",
        apply: |args| by_ends(args, false),
    },
    Builtin {
        signature: "major_arc(circle, A, B)",
        meaning: "the longer one",
        apply: |args| by_ends(args, true),
    },
];

/// A full turn less a multiple of an angle.
fn rest_of_a_turn(angle: Angle<'_>, multiple: i64) -> Angle<'_> {
    let parts = angle
        .parts
        .into_iter()
        .map(|(own, z)| (own * BigRational::from_integer((-multiple).into()), z));
    Angle { parts: parts.collect(), ..Angle::constant(BigRational::from_integer(2.into())) }
}

pub(super) fn through_three<'t>(args: &mut Arguments<'_, 't>) -> Compiled<CircularArc<'t>> {
    let corners: [Point<'t>; 3] = args.points()?;
    let area = args.context.require_triangle(corners.each_ref());
    let (points, [a, b, c]) =
        (corners.each_ref().map(|own| own.at), corners.each_ref().map(|own| &own.label));
    let circle = Circle::circumscribed(points, area, format!("circle({a}, {b}, {c})").into());
    let measure = rest_of_a_turn(school_angle(args, corners), 2);
    Ok(CircularArc { circle, points, side: points[1], measure, label: args.label() })
}

fn by_ends<'t>(args: &mut Arguments<'_, 't>, is_major: bool) -> Compiled<Value<'t>> {
    let (circle, [a, b]) = (args.circle()?, args.points()?);
    args.context.require_distinct(&a, &b);
    [&a, &b].iter().for_each(|end| args.oblige_on(end, &Curve::Circle(circle.clone())));
    let named = args.context.setting.named_points().find(|(_, at)| *at == circle.center.terms());
    let label = named.map_or(format!("center({})", circle.label), |(name, _)| name.to_owned());
    let center = Point { at: circle.center, label: label.into() };
    let out = (a.at + b.at - circle.center * 2) * if is_major { -1 } else { 1 };
    let points = [a.at, circle.center + out * (circle.radius / out.norm().root()), b.at];
    let side = if is_major { circle.center } else { circle.center + out };
    let central = school_angle(args, [a, center, b]);
    let measure = if is_major { rest_of_a_turn(central, 1) } else { central };
    Ok(Value::Arc(CircularArc { circle, points, side, measure, label: args.label() }.into()))
}
