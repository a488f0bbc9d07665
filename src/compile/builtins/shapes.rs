//! Built-ins that say what shape a polygon has, and where a point is in one.

use super::Builtin;
use super::predicates::all;
use crate::compile::angle::Angle;
use crate::compile::arguments::Arguments;
use crate::compile::context::Compiled;
use crate::compile::formula::{Formula, Signs};
use crate::compile::scalar::Scalar;
use crate::compile::shapes::{MOST_CORNERS, Property};
use crate::compile::value::{Point, Value};
use crate::sorting::Sorting;
use crate::syntax::Diagnostic;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        signature: "acute(ABC)",
        meaning: "true if each angle of the triangle is less than 90°; also of one angle",
        apply: |args| by_right_angle(args, Property::Acute, Signs::NEGATIVE),
    },
    Builtin {
        signature: "obtuse(ABC)",
        meaning: "true if one angle of the triangle is more than 90°; also of one angle",
        apply: |args| by_right_angle(args, Property::Obtuse, Signs::POSITIVE),
    },
    Builtin {
        signature: "scalene(ABC)",
        meaning: "true if no two sides of the triangle are equal",
        apply: |args| shape::<3>(args, Property::Scalene),
    },
    Builtin {
        signature: "isosceles(ABC)",
        meaning: "true if |AB| = |AC|; `isosceles(ABCD)` is a trapezoid with equal diagonals",
        apply: |args| match args.remaining() {
            4 => shape::<4>(args, Property::Isosceles),
            _ => shape::<3>(args, Property::Isosceles),
        },
    },
    Builtin {
        signature: "equilateral(A, B, C, …)",
        meaning: "true if all sides are equal",
        apply: |args| polygon(args, Property::Equilateral),
    },
    Builtin {
        signature: "regular(A, B, C, …)",
        meaning: "true if the points are, in order, the corners of a regular polygon",
        apply: |args| polygon(args, Property::Regular),
    },
    Builtin {
        signature: "convex(A, B, C, D, …)",
        meaning: "true if the points are, in order, the corners of a strictly convex polygon",
        apply: |args| {
            let corners = args.point_list(4)?;
            all([args.context.convex(&corners)])
        },
    },
    Builtin {
        signature: "anticlockwise(A, B, C, …)",
        meaning: "true if they are those of a triangle or a convex polygon, in anticlockwise order",
        apply: |args| oriented(args, Signs::POSITIVE),
    },
    Builtin {
        signature: "clockwise(A, B, C, …)",
        meaning: "the same in clockwise order",
        apply: |args| oriented(args, Signs::NEGATIVE),
    },
    Builtin {
        signature: "cyclic(A, B, C, D, …)",
        meaning: "true if the points lie on a circle in this order",
        apply: |args| polygon(args, Property::Cyclic),
    },
    Builtin {
        signature: "parallelogram(ABCD)",
        meaning: "true if AB ∥ CD and BC ∥ AD",
        apply: |args| shape::<4>(args, Property::Parallelogram),
    },
    Builtin {
        signature: "rectangle(ABCD)",
        meaning: "true of a parallelogram with right angles",
        apply: |args| shape::<4>(args, Property::Rectangle),
    },
    Builtin {
        signature: "rhombus(ABCD)",
        meaning: "true of a parallelogram with equal sides",
        apply: |args| shape::<4>(args, Property::Rhombus),
    },
    Builtin {
        signature: "square(ABCD)",
        meaning: "true of a rectangle with equal sides",
        apply: |args| shape::<4>(args, Property::Regular),
    },
    Builtin {
        signature: "trapezoid(ABCD)",
        meaning: "true of a convex quadrilateral with AB ∥ CD, which may be a parallelogram",
        apply: |args| shape::<4>(args, Property::Trapezoid),
    },
    Builtin {
        signature: "kite(ABCD)",
        meaning: "true of a convex quadrilateral with |AB| = |AD| and |CB| = |CD|",
        apply: |args| shape::<4>(args, Property::Kite),
    },
    Builtin {
        signature: "inside(P, ABC)",
        meaning: "true if P lies strictly inside the triangle; also of a convex polygon or a circle",
        apply: |args| all(depths(args)?.into_iter().map(Scalar::is_positive)),
    },
    Builtin {
        signature: "outside(P, ABC)",
        meaning: "true if P is neither inside it nor on its boundary",
        apply: |args| {
            all([Formula::any(depths(args)?.into_iter().map(|own| (-own).is_positive()))])
        },
    },
];

fn shape<'t, const N: usize>(
    args: &mut Arguments<'_, 't>,
    property: Property,
) -> Compiled<Value<'t>> {
    let corners: [Point<'t>; N] = args.points()?;
    all([args.context.has(property, &corners)])
}

fn corners<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Vec<Point<'t>>> {
    if args.remaining() > MOST_CORNERS {
        return Err(
            args.error(format!("a polygon may have at most {MOST_CORNERS} corners"), args.span)
        );
    }
    args.point_list(3)
}

fn polygon<'t>(args: &mut Arguments<'_, 't>, property: Property) -> Compiled<Value<'t>> {
    let corners = corners(args)?;
    all([args.context.has(property, &corners)])
}

fn oriented<'t>(args: &mut Arguments<'_, 't>, sign: Signs) -> Compiled<Value<'t>> {
    let corners = corners(args)?;
    let mut areas = args.context.turns(&corners, |area| area);
    areas.order_by_key(|area| area.term);
    areas.dedup_by_key(|area| area.term);
    all(areas.into_iter().map(|area| Formula::sign(area, sign)))
}

/// A property of a triangle, or that an angle lies strictly between 90° and 0° or 180°.
fn by_right_angle<'t>(
    args: &mut Arguments<'_, 't>,
    property: Property,
    side: Signs,
) -> Compiled<Value<'t>> {
    if args.remaining() != 1 {
        return shape::<3>(args, property);
    }
    let (angle, span) = (args.angle()?, args.span);
    let far = if side == Signs::POSITIVE { 180 } else { 0 };
    let mut bounds = Vec::new();
    for (degrees, signs) in [(90, side), (far, side.mirrored())] {
        let gap = angle
            .clone()
            .plus(Angle::constant(num_rational::BigRational::new((-degrees).into(), 180.into())));
        bounds
            .push(args.context.angle_sign(&gap, signs).map_err(|why| Diagnostic::new(why, span))?);
    }
    all(bounds)
}

/// Numbers that are all positive exactly if a point is inside a circle or a polygon.
fn depths<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Vec<Scalar<'t>>> {
    let point = args.point()?;
    if let Some(Value::Circle(_)) = args.peek() {
        return Ok(vec![-args.circle()?.power(point.at)]);
    }
    let corners = corners(args)?;
    if corners.len() > 3 {
        let (convex, labels) =
            (args.context.convex(&corners), Vec::from_iter(corners.iter().map(|own| &*own.label)));
        args.context.require(convex, format!("convex({})", labels.join(", ")));
    }
    let whole = args.context.area([&corners[0], &corners[1], &corners[2]]);
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    let parts = Vec::from_iter(sides.map(|(a, b)| args.context.area([a, b, &point])));
    Ok(parts.into_iter().map(|part| part * whole).collect())
}
