//! Built-ins that map a point, a line, a segment, a ray or a circle.

use super::Builtin;
use super::points::inverse;
use crate::compile::arguments::Arguments;
use crate::compile::context::Compiled;
use crate::compile::scalar::{Scalar, Vector};
use crate::compile::value::{Circle, Curve, Line, Point, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        signature: "reflect(X, mirror)",
        meaning: "the image of X in a line or in a point",
        apply: |args| {
            let figure = figure(args, if args.are_points(3) { 3 } else { 2 })?;
            if args.are_points(1) {
                let center = args.point()?.at;
                return image(args, figure, &|point| center * 2 - point, None);
            }
            let mirror = args.direction()?;
            image(args, figure, &|point| mirror.foot(point) * 2 - point, None)
        },
    },
    Builtin {
        signature: "rotate(X, O, angle)",
        meaning: "X turned anticlockwise about O",
        apply: |args| {
            let (figure, center) = (figure(args, 3)?, args.point()?.at);
            let turn = args.unit()?;
            image(args, figure, &|point| center + (point - center).times(turn), None)
        },
    },
    Builtin {
        signature: "translate(X, AB)",
        meaning: "X moved as A is moved to B",
        apply: |args| {
            let (figure, [from, to]) = (figure(args, 3)?, args.points()?);
            image(args, figure, &|point| point + (to.at - from.at), None)
        },
    },
    Builtin {
        signature: "dilate(X, O, k)",
        meaning: "X enlarged from O by the factor k, which may be negative",
        apply: |args| {
            let (figure, center) = (figure(args, 3)?, args.point()?.at);
            let (text, factor) = (args.next_text(), args.number()?);
            if !matches!(figure, Value::Point(_)) {
                args.context.require(factor.is_nonzero(), format!("{text} != 0"));
            }
            image(args, figure, &|point| center + (point - center) * factor, Some(factor))
        },
    },
    Builtin {
        signature: "invert(X, circle)",
        meaning: "the image of X under inversion; that of a circle is a line if the circle is built or assumed to pass through the centre",
        apply: |args| {
            let figure = figure(args, 2)?;
            let circle = args.circle()?;
            match figure {
                Value::Point(point) => {
                    let image = inverse(args, &point, &circle);
                    args.new_point(image)
                }
                Value::Line(line) => Ok(inverse_of_line(args, line, &circle)),
                Value::Circle(other) => Ok(inverse_of_circle(args, other, &circle)),
                other => Err(args.error(format!("{} cannot be inverted", other.kind()), args.span)),
            }
        },
    },
];

/// What is to be mapped. Two points are a line if there are more than `most` arguments.
fn figure<'t>(args: &mut Arguments<'_, 't>, most: usize) -> Compiled<Value<'t>> {
    let is_pair = [0, 1].iter().all(|&place| matches!(args.ahead(place), Some(Value::Point(_))));
    if is_pair && args.remaining() > most {
        return args.line().map(Value::Line);
    }
    args.take("a point, a line or a circle", |value| match value {
        Value::Point(_) | Value::Circle(_) => Some(value.clone()),
        Value::Line(_) | Value::Segment(_) | Value::Ray(_) => Some(value.clone()),
        _ => None,
    })
}

/// The image under a similarity, which is a congruence unless it has a `factor`.
fn image<'t>(
    args: &mut Arguments<'_, 't>,
    mut figure: Value<'t>,
    map: &dyn Fn(Vector<'t>) -> Vector<'t>,
    factor: Option<Scalar<'t>>,
) -> Compiled<Value<'t>> {
    match &mut figure {
        Value::Point(point) => return args.new_point(map(point.at)),
        Value::Line(line) => {
            let base = map(line.base);
            return Ok(args.new_line(base, map(line.base + line.direction) - base));
        }
        Value::Segment(line) | Value::Ray(line) => {
            let [base, end] = [line.base, line.through.unwrap_or(line.base)].map(map);
            *line = Line { base, direction: end - base, through: Some(end), label: args.label() };
        }
        Value::Circle(circle) => {
            let radius = factor.map_or(circle.radius, |factor| circle.radius * factor.abs());
            *circle =
                Circle { center: map(circle.center), radius, through: None, label: args.label() };
        }
        _ => unreachable!("only these are taken"),
    }
    Ok(figure)
}

fn inverse_of_line<'t>(
    args: &mut Arguments<'_, 't>,
    line: Line<'t>,
    circle: &Circle<'t>,
) -> Value<'t> {
    let offset = line.side(circle.center);
    if args.context.is_zero_as_stated(offset) {
        args.oblige_on(&center(circle), &Curve::Line(line.clone()));
        return Value::Line(line);
    }
    let text = format!("not on(center({}), {})", circle.label, line.label);
    args.context.require(offset.is_nonzero(), text);
    let half = line.direction.perp() * (-circle.radius.square() / offset / 2);
    let image = Circle {
        center: circle.center + half,
        radius: half.norm().root(),
        through: None,
        label: args.label(),
    };
    args.context.put_on(circle.center, &image);
    Value::Circle(image)
}

fn inverse_of_circle<'t>(
    args: &mut Arguments<'_, 't>,
    other: Circle<'t>,
    circle: &Circle<'t>,
) -> Value<'t> {
    let (axis, power) = (other.center - circle.center, circle.radius.square());
    if args.context.holds_on(circle.center, &other).is_some() {
        args.context.require_axis(circle, &other);
        args.oblige_on(&center(circle), &Curve::Circle(other));
        return args.new_line(circle.center + axis * (power / axis.norm() / 2), axis.perp());
    }
    let divisor = other.power(circle.center);
    args.context.require(
        divisor.is_nonzero(),
        format!("power(center({}), {}) != 0", circle.label, other.label),
    );
    let (center, radius) =
        (circle.center + axis * (power / divisor), other.radius * (power / divisor).abs());
    Value::Circle(Circle { center, radius, through: None, label: args.label() })
}

fn center<'t>(circle: &Circle<'t>) -> Point<'t> {
    Point { at: circle.center, label: format!("center({})", circle.label).into() }
}
