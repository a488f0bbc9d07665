//! Built-ins that state something.

use super::Builtin;
use super::conics;
use super::points::meet;
use crate::compile::arguments::Arguments;
use crate::compile::context::Compiled;
use crate::compile::formula::Formula;
use crate::compile::paths::{ahead, between};
use crate::compile::reading::Meeting;
use crate::compile::scalar::{Scalar, Vector};
use crate::compile::setting::Role;
use crate::compile::shapes::MOST_CORNERS;
use crate::compile::value::{Circle, Curve, Line, Point, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        signature: "collinear(A, B, C, …)",
        meaning: "true if one line holds all the points, which may coincide",
        apply: |args| {
            /// Every three are tested, since any two may coincide.
            const MOST: usize = 40;
            let points = args.point_list(3)?;
            if points.len() > MOST {
                return Err(
                    args.error(format!("`collinear` takes at most {MOST} points"), args.span)
                );
            }
            let mut flat = Vec::new();
            for (i, a) in points.iter().enumerate() {
                for (j, b) in points.iter().enumerate().skip(i + 1) {
                    flat.extend(
                        points[j + 1..].iter().map(|c| args.context.area([a, b, c]).is_zero()),
                    );
                }
            }
            all(flat)
        },
    },
    Builtin {
        signature: "congruent(AB, CD)",
        meaning: "true if the two segments are equally long; `congruent(ABC, DEF)` compares two triangles or polygons",
        apply: |args| {
            if args.remaining() > 6 {
                return alike(args, true);
            }
            if args.are_points(6) {
                let (first, second) = (sides(args.points()?), sides(args.points()?));
                return all((0..3).map(|i| (first[i] - second[i]).is_zero()));
            }
            let [a, b, c, d] = args.points()?;
            all([((b.at - a.at).norm() - (d.at - c.at).norm()).is_zero()])
        },
    },
    Builtin {
        signature: "similar(ABC, DEF)",
        meaning: "true if the sides of the two triangles are proportional, in this order; also of two polygons",
        apply: |args| {
            if args.remaining() > 6 {
                return alike(args, false);
            }
            let (first, second): ([Point; 3], [Point; 3]) = (args.points()?, args.points()?);
            args.context.require_distinct(&first[0], &first[1]);
            args.context.require_distinct(&second[0], &second[1]);
            let (p, q) = (sides(first), sides(second));
            all((1..3).map(|i| (p[i] * q[0] - p[0] * q[i]).is_zero()))
        },
    },
    Builtin {
        signature: "perpendicular(l, m)",
        meaning: "true if the lines meet at a right angle",
        apply: |args| all([args.direction()?.direction.dot(args.direction()?.direction).is_zero()]),
    },
    Builtin {
        signature: "parallel(l, m)",
        meaning: "true if the lines are parallel or the same",
        apply: |args| {
            all([args.direction()?.direction.cross(args.direction()?.direction).is_zero()])
        },
    },
    Builtin {
        signature: "concyclic(A, B, C, D, …)",
        meaning: "true if the circle through the first three points holds the others",
        apply: |args| {
            let ([a, b, c], area) = args.triangle()?;
            let circle = Circle::circumscribed([a, b, c], area, args.label());
            all(args.point_list(1)?.iter().map(|point| circle.equation(point.at).is_zero()))
        },
    },
    Builtin {
        signature: "concurrent(l, m, n, …)",
        meaning: "true if the lines have exactly one point in common",
        apply: concurrent,
    },
    Builtin {
        signature: "on(P, curve)",
        meaning: "true if P lies on the line, circle, conic or path",
        apply: |args| {
            let point = args.point()?.at;
            all([match args.peek() {
                Some(Value::Segment(_)) => {
                    let line = args.direction()?;
                    between(line.base, point, line.through.unwrap_or(line.base))
                }
                Some(Value::Ray(_)) => {
                    let line = args.direction()?;
                    Formula::all([line.side(point).is_zero(), ahead(&line, point)])
                }
                Some(Value::Arc(_)) => args.arc()?.contains(point),
                Some(Value::Conic(_)) => args.conic()?.equation(point).is_zero(),
                _ => args.curve()?.contains(point),
            }])
        },
    },
    Builtin {
        signature: "tangent(curve, circle)",
        meaning: "true if the line or circle touches the circle, inside or outside; also of a line and a conic",
        apply: |args| {
            if args.has_conic() {
                return conics::tangent(args);
            }
            let (curve, circle) = args.curve_and_circle(0)?;
            all([touches(args, &curve, &circle)])
        },
    },
    Builtin {
        signature: "tangent_inside(circle, circle)",
        meaning: "true if the circles touch, and one is inside the other",
        apply: |args| touches_on_side(args, -1),
    },
    Builtin {
        signature: "tangent_outside(circle, circle)",
        meaning: "true if the circles touch, and each is outside the other",
        apply: |args| touches_on_side(args, 1),
    },
    Builtin {
        signature: "distinct(A, B, …)",
        meaning: "true if no two of the points coincide",
        apply: |args| {
            let points = args.point_list(2)?;
            let pairs = points
                .iter()
                .enumerate()
                .flat_map(|(i, a)| points[..i].iter().map(move |b| a.at - b.at));
            all(pairs.map(|step| step.norm().is_nonzero()))
        },
    },
    Builtin {
        signature: "between(A, P, B)",
        meaning: "true if P lies strictly inside the segment AB",
        apply: |args| {
            let [a, p, b] = args.points()?;
            all([between(a.at, p.at, b.at)])
        },
    },
    Builtin {
        signature: "same_side(P, Q, l)",
        meaning: "true if P and Q lie strictly on one side of the line",
        apply: |args| all([side_product(args)?.is_positive()]),
    },
    Builtin {
        signature: "opposite_sides(P, Q, l)",
        meaning: "true if the line strictly separates P and Q",
        apply: |args| all([(-side_product(args)?).is_positive()]),
    },
];

pub(super) fn touches<'t>(
    args: &mut Arguments<'_, 't>,
    curve: &Curve<'t>,
    circle: &Circle<'t>,
) -> Formula {
    let r = circle.radius.square();
    let general = match curve {
        Curve::Line(line) => {
            (line.side(circle.center).square() - r * line.direction.norm()).is_zero()
        }
        Curve::Circle(other) => {
            let (s, d) = (other.radius.square(), (other.center - circle.center).norm());
            let earlier = args.context.pending.len();
            args.context.require_axis(circle, other);
            if args.context.stance.denied && !args.context.is_first_edition() {
                for (_, role) in &mut args.context.pending[earlier..] {
                    if let Role::Condition(text) = role {
                        *role = Role::Convention(std::mem::take(text));
                    }
                }
            }
            ((d - r - s).square() - r * s * 4).is_zero()
        }
    };
    args.context.touching(curve, circle, general)
}

/// The distance of the centres is the sum of the radii if `sign` is 1, and their difference if -1.
fn touches_on_side<'t>(args: &mut Arguments<'_, 't>, sign: i64) -> Compiled<Value<'t>> {
    let (first, second) = (args.circle()?, args.circle()?);
    let excess =
        (second.center - first.center).norm() - first.radius.square() - second.radius.square();
    all([touches(args, &Curve::Circle(first), &second), (excess * sign).is_positive()])
}

/// At the top of a statement the point is where the first line meets one chosen other.
fn concurrent<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Value<'t>> {
    let context = &args.context;
    let repeats = context.reading.repeats.get(context.setting.meetings.len()).copied().unwrap_or(0);
    // A choice makes the formula stronger, so no proof may rest on an unusual one.
    let is_exact = !context.is_first_edition()
        && (context.stance.enclosed || repeats > 0 && !context.stance.in_claim);
    let (source, first) = (context.source(), args.line()?);
    if is_exact {
        args.context.setting.meetings.push(Meeting { gaps: None, source });
        return with_any_other(args, &first);
    }
    let same = (0..repeats).map(|_| args.line()).collect::<Compiled<Vec<_>>>()?;
    let second = args.line()?;
    let point = meet(args, &first, &second);
    let gaps = (args.remaining() > 0).then(|| {
        [second.direction.cross(first.direction), second.side(first.base)].map(|gap| gap.term)
    });
    args.context.setting.meetings.push(Meeting { gaps, source });
    let mut through: Vec<Formula> = same.iter().map(|line| line.side(point).is_zero()).collect();
    while args.remaining() > 0 || through.is_empty() {
        through.push(args.line()?.side(point).is_zero());
    }
    all(through)
}

/// The first line meets one of the others in a point, and the rest pass through that.
fn with_any_other<'t>(args: &mut Arguments<'_, 't>, first: &Line<'t>) -> Compiled<Value<'t>> {
    let mut others = Vec::new();
    while args.remaining() > 0 || others.len() < 2 {
        others.push(args.line()?);
    }
    let alternatives = others.iter().enumerate().map(|(place, other)| {
        let before = args.context.pending.len();
        let point = meet(args, first, other);
        let crossing = Formula::all(args.context.pending.drain(before..).map(|(own, _)| own));
        let rest = others[..place].iter().chain(&others[place + 1..]);
        Formula::given(crossing, Formula::all(rest.map(|line| line.side(point).is_zero())))
    });
    Ok(Value::Formula(Formula::any(alternatives)))
}

pub(super) fn all<'t>(formulas: impl IntoIterator<Item = Formula>) -> Compiled<Value<'t>> {
    Ok(Value::Formula(Formula::all(formulas)))
}

/// Says that all distances within two polygons are in proportion, or are `equal`.
fn alike<'t>(args: &mut Arguments<'_, 't>, equal: bool) -> Compiled<Value<'t>> {
    let points = args.point_list(8)?;
    if points.len() % 2 == 1 || points.len() > 2 * MOST_CORNERS {
        let message = format!("the polygons need as many corners each, and at most {MOST_CORNERS}");
        return Err(args.error(message, args.span));
    }
    let polygons = <[_; 2]>::from(points.split_at(points.len() / 2));
    let [p, q] = polygons.map(|own| {
        let pairs =
            own.iter().enumerate().flat_map(|(i, a)| own[..i].iter().map(move |b| a.at - b.at));
        Vec::from_iter(pairs.map(Vector::norm))
    });
    if equal {
        return all(p.iter().zip(&q).map(|(&a, &b)| (a - b).is_zero()));
    }
    polygons.iter().for_each(|own| args.context.require_distinct(&own[0], &own[1]));
    all((1..p.len()).map(|i| (p[i] * q[0] - p[0] * q[i]).is_zero()))
}

fn sides([a, b, c]: [Point<'_>; 3]) -> [Scalar<'_>; 3] {
    [b.at - a.at, c.at - b.at, a.at - c.at].map(Vector::norm)
}

fn side_product<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Scalar<'t>> {
    let [p, q] = args.points()?;
    let line = args.line()?;
    Ok(line.side(p.at) * line.side(q.at))
}
