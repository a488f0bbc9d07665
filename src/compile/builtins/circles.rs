//! Built-ins that construct circles.

use super::Builtin;
use super::points::tritangent_center;
use crate::compile::arguments::Arguments;
use crate::compile::context::Compiled;
use crate::compile::scalar::{Scalar, Vector};
use crate::compile::value::{Circle, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        signature: "circle(O, A)",
        meaning: "the circle about O through A; `circle(O, r)` has radius r, `circle(ABC)` passes through three points, and `circle(x^2 + y^2 = 4)` has that equation",
        apply: |args| {
            if args.remaining() > 2 {
                return circumcircle(args);
            }
            let center = args.point()?;
            if args.peek().is_some_and(Value::is_scalar) {
                let (text, radius) = (args.next_text(), args.number()?);
                args.context.require(radius.is_positive(), format!("{text} > 0"));
                return circle(args, center.at, radius, &[]);
            }
            let point = args.point()?;
            args.context.require_distinct(&center, &point);
            circle(args, center.at, (point.at - center.at).norm().root(), &[point.at])
        },
    },
    Builtin {
        signature: "circumcircle(ABC)",
        meaning: "the same as `circle(ABC)`",
        apply: circumcircle,
    },
    Builtin {
        signature: "diameter_circle(AB)",
        meaning: "the circle with diameter AB",
        apply: |args| {
            let [a, b] = args.points()?;
            args.context.require_distinct(&a, &b);
            circle(args, (a.at + b.at) / 2, (b.at - a.at).norm().root() / 2, &[a.at, b.at])
        },
    },
    Builtin {
        signature: "incircle(ABC)",
        meaning: "the circle that touches the three sides from inside",
        apply: |args| tritangent(args, 1),
    },
    Builtin {
        signature: "excircle(ABC)",
        meaning: "the circle opposite A that touches BC and the extensions of the other sides",
        apply: |args| tritangent(args, -1),
    },
];

fn circumcircle<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Value<'t>> {
    let (corners, area) = args.triangle()?;
    let circle = Circle::circumscribed(corners, area, args.label());
    corners.into_iter().for_each(|corner| args.context.put_on(corner, &circle));
    Ok(Value::Circle(circle))
}

fn circle<'t>(
    args: &mut Arguments<'_, 't>,
    center: Vector<'t>,
    radius: Scalar<'t>,
    rim: &[Vector<'t>],
) -> Compiled<Value<'t>> {
    let circle = Circle { center, radius, through: None, label: args.label() };
    rim.iter().for_each(|&point| args.context.put_on(point, &circle));
    Ok(Value::Circle(circle))
}

fn tritangent<'t>(args: &mut Arguments<'_, 't>, sign: i64) -> Compiled<Value<'t>> {
    let (corners, area) = args.triangle()?;
    let (center, perimeter) = tritangent_center(corners, sign);
    circle(args, center, area.abs() / perimeter, &[])
}
