//! Built-ins that state something.

use super::Builtin;
use super::points::meet;
use crate::compile::arguments::Arguments;
use crate::compile::context::Compiled;
use crate::compile::formula::Formula;
use crate::compile::reading::Meeting;
use crate::compile::scalar::{Scalar, Vector};
use crate::compile::setting::Role;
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
        meaning: "true if the two segments are equally long; `congruent(ABC, DEF)` compares three sides",
        apply: |args| {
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
        meaning: "true if the sides of the two triangles are proportional, in this order",
        apply: |args| {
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
        apply: |args| all([args.line()?.direction.dot(args.line()?.direction).is_zero()]),
    },
    Builtin {
        signature: "parallel(l, m)",
        meaning: "true if the lines are parallel or the same",
        apply: |args| all([args.line()?.direction.cross(args.line()?.direction).is_zero()]),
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
        meaning: "true if P lies on the line or circle, or strictly inside the segment",
        apply: |args| {
            let point = args.point()?.at;
            if let Some(Value::Segment(_)) = args.peek() {
                let line = args.segment()?;
                return all([between(line.base, point, line.through.unwrap_or(line.base))]);
            }
            all([args.curve()?.contains(point)])
        },
    },
    Builtin {
        signature: "tangent(curve, circle)",
        meaning: "true if the line or circle touches the circle, inside or outside",
        apply: |args| {
            let (curve, circle) = args.curve_and_circle(0)?;
            let r = circle.radius.square();
            let general = match &curve {
                Curve::Line(line) => {
                    (line.side(circle.center).square() - r * line.direction.norm()).is_zero()
                }
                Curve::Circle(other) => {
                    let (s, d) = (other.radius.square(), (other.center - circle.center).norm());
                    let earlier = args.context.pending.len();
                    args.context.require_axis(&circle, other);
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
            all([args.context.touching(&curve, &circle, general)])
        },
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
    Builtin {
        signature: "inside(P, ABC)",
        meaning: "true if P lies strictly inside the triangle",
        apply: |args| {
            let [p, a, b, c] = args.points()?;
            let whole = args.context.area([&a, &b, &c]);
            let parts = [[&a, &b, &p], [&b, &c, &p], [&c, &a, &p]]
                .map(|corners| args.context.area(corners));
            all(parts.map(|part| (part * whole).is_positive()))
        },
    },
    Builtin {
        signature: "convex(A, B, C, D, …)",
        meaning: "true if the points are, in order, the corners of a strictly convex polygon",
        apply: |args| {
            let points = args.point_list(4)?;
            let corner = |index: usize| &points[index % points.len()];
            let turn = args.context.area([corner(0), corner(1), corner(2)]);
            let mut same_turn = Vec::new();
            for edge in 0..points.len() {
                for other in edge + 2..edge + points.len() {
                    let area = args.context.area([corner(edge), corner(edge + 1), corner(other)]);
                    same_turn.push((area * turn).is_positive());
                }
            }
            all(same_turn)
        },
    },
];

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

fn all<'t>(formulas: impl IntoIterator<Item = Formula>) -> Compiled<Value<'t>> {
    Ok(Value::Formula(Formula::all(formulas)))
}

fn sides([a, b, c]: [Point<'_>; 3]) -> [Scalar<'_>; 3] {
    [b.at - a.at, c.at - b.at, a.at - c.at].map(Vector::norm)
}

fn between<'t>(a: Vector<'t>, p: Vector<'t>, b: Vector<'t>) -> Formula {
    Formula::all([Vector::area([a, p, b]).is_zero(), (p - a).dot(b - p).is_positive()])
}

fn side_product<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Scalar<'t>> {
    let [p, q] = args.points()?;
    let line = args.line()?;
    Ok(line.side(p.at) * line.side(q.at))
}
