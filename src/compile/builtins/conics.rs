//! Built-ins that construct conics, and the cases of the others that take one.

use super::Builtin;
use super::points::signed_root;
use super::predicates::all;
use crate::compile::arguments::Arguments;
use crate::compile::conic::{Conic, Species, product};
use crate::compile::context::Compiled;
use crate::compile::formula::Formula;
use crate::compile::polynomials::is_identically;
use crate::compile::scalar::{Scalar, Vector};
use crate::compile::value::{Line, Point, Value};
use crate::syntax::shortened;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        signature: "ellipse(F, G, P)",
        meaning: "the ellipse with foci F and G through P; `ellipse(F, G, a)` has the major axis 2a",
        apply: |args| by_foci(args, Species::Ellipse),
    },
    Builtin {
        signature: "hyperbola(F, G, P)",
        meaning: "both branches of the hyperbola with foci F and G through P; `hyperbola(F, G, a)` likewise",
        apply: |args| by_foci(args, Species::Hyperbola),
    },
    Builtin {
        signature: "parabola(F, l)",
        meaning: "the parabola with focus F and directrix l",
        apply: |args| {
            let (focus, line) = (args.point()?, args.line()?);
            let (offset, span) = (line.side(focus.at), line.direction.norm());
            args.context
                .require(offset.is_nonzero(), format!("not on({}, {})", focus.label, line.label));
            let side = (line.direction.perp(), offset);
            let [a, b, c, d, e, f] = product(side, side);
            new(args, focus.at, [span - a, -b, span - c, -d, -e, -f], (Species::Parabola, None))
        },
    },
    Builtin {
        signature: "conic(A, B, C, D, E)",
        meaning: "the conic through five points, no three of them collinear; `conic(x^2/4 + y^2 = 1)` has that equation",
        apply: by_five_points,
    },
    Builtin {
        signature: "foci(conic)",
        meaning: "the foci of an ellipse or a hyperbola as they were given, or for an equation from left to right and bottom to top",
        apply: foci,
    },
    Builtin {
        signature: "focus(parabola)",
        meaning: "its focus",
        apply: |args| apex(args).and_then(|(vertex, step)| args.new_point(vertex + step)),
    },
    Builtin {
        signature: "vertex(parabola)",
        meaning: "its vertex",
        apply: |args| apex(args).and_then(|(vertex, _)| args.new_point(vertex)),
    },
    Builtin {
        signature: "directrix(parabola)",
        meaning: "its directrix",
        apply: |args| apex(args).map(|(vertex, step)| args.new_line(vertex - step, step.perp())),
    },
    Builtin {
        signature: "eccentricity(conic)",
        meaning: "0 for a circle, less than 1 for an ellipse, 1 for a parabola, and more for a hyperbola",
        apply: |args| {
            let conic = args.conic()?;
            let ([a, b, c, ..], determinant) = (conic.coefficients, conic.determinant());
            let spread = Vector { x: a - c, y: b }.norm().root();
            let divisor = spread - (a + c) * determinant / determinant.abs();
            // It is positive unless the conic has no real point.
            args.context.require(divisor.is_positive(), format!("exists({})", args.label()));
            Ok(Value::Number((spread * 2 / divisor).root()))
        },
    },
    Builtin {
        signature: "meets(l, conic)",
        meaning: "true unless the line misses the conic, with points at infinity counted",
        apply: |args| {
            let (line, conic) = args.line_and_conic()?;
            all([conic.discriminant(&line).is_nonnegative()])
        },
    },
    Builtin {
        signature: "asymptotic(l, conic)",
        meaning: "true if the line is parallel to an asymptote, or to the axis of a parabola",
        apply: |args| {
            let (line, conic) = args.line_and_conic()?;
            all([conic.form(line.direction).is_zero()])
        },
    },
    Builtin {
        signature: "exists(X)",
        meaning: "true wherever the construction X exists",
        apply: |args| args.take("a construction", |_| Some(Value::Formula(Formula::TRUE))),
    },
];

fn new<'t>(
    args: &mut Arguments<'_, 't>,
    origin: Vector<'t>,
    coefficients: [Scalar<'t>; 6],
    (species, focal): (Species, Option<Vector<'t>>),
) -> Compiled<Value<'t>> {
    Ok(Value::Conic(Conic { origin, coefficients, species, focal, label: args.label() }.into()))
}

/// With u from the centre to a focus, the equation is a²(|v|² + |u|² − a²) = (u·v)².
fn by_foci<'t>(args: &mut Arguments<'_, 't>, species: Species) -> Compiled<Value<'t>> {
    let [f, g] = args.points()?;
    let (u, foci) = ((g.at - f.at) / 2, format!("|{}, {}|", f.label, g.label));
    let (half, axis) = if let Some(Value::Point(_)) = args.peek() {
        let point = args.point()?;
        let [near, far] = [&f, &g].map(|focus| args.context.length(point.at, focus.at));
        let [first, second] = [&f, &g].map(|focus| format!("|{}, {}|", point.label, focus.label));
        match species {
            Species::Ellipse => ((near + far) / 2, format!("{first} + {second}")),
            _ => {
                let gap = near.square() - far.square();
                args.context.require(gap.is_nonzero(), format!("{first} != {second}"));
                ((near - far) / 2, format!("abs({first} - {second})"))
            }
        }
    } else {
        let (text, half) = (args.next_text(), args.number()?);
        args.context.require(half.is_positive(), format!("{text} > 0"));
        (half, format!("2*({text})"))
    };
    let (square, zero) = (half.square(), args.context.terms.number(0));
    let minor = square - u.norm();
    match species {
        Species::Ellipse => args.context.require(minor.is_positive(), format!("{axis} > {foci}")),
        _ => args.context.require((-minor).is_positive(), format!("{axis} < {foci}")),
    }
    args.context.require_unless(true, square.is_nonzero(), String::new());
    let [a, b, c, ..] = product((u, zero), (u, zero));
    new(
        args,
        (f.at + g.at) / 2,
        [square - a, -b, square - c, zero, zero, -(square * minor)],
        (species, Some(u)),
    )
}

/// The member through E of the pencil that the pairs of lines AB, CD and AC, BD span.
fn by_five_points<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Value<'t>> {
    let points: [Point<'t>; 5] = args.points()?;
    for (i, a) in points.iter().enumerate() {
        for (j, b) in points.iter().enumerate().skip(i + 1) {
            points[j + 1..].iter().for_each(|c| _ = args.context.require_triangle([a, b, c]));
        }
    }
    let [a, b, c, d, e] = points.map(|point| point.at);
    let side = |p: Vector<'t>, q: Vector<'t>| ((q - p).perp(), Vector::area([p, q, a]));
    let pair = |p, q, r, s| {
        (product(side(p, q), side(r, s)), Vector::area([p, q, e]) * Vector::area([r, s, e]))
    };
    let ((first, at_first), (second, at_second)) = (pair(a, b, c, d), pair(a, c, b, d));
    new(
        args,
        a,
        std::array::from_fn(|k| first[k] * at_second - second[k] * at_first),
        (Species::Any, None),
    )
}

/// The leading coefficient of a conic's equation along a line, which must not be zero.
fn lead<'t>(args: &mut Arguments<'_, 't>, line: &Line<'t>, conic: &Conic<'t>) -> Scalar<'t> {
    let (lead, text) =
        (conic.form(line.direction), format!("not asymptotic({}, {})", line.label, conic.label));
    args.context.require_unless(conic.species == Species::Ellipse, lead.is_nonzero(), text);
    lead
}

fn oblige_on<'t>(args: &mut Arguments<'_, 't>, point: &Point<'t>, conic: &Conic<'t>) {
    let words = format!("{} lies on {}", point.label, shortened(&conic.label));
    args.context.oblige(conic.equation(point.at).is_zero(), words, args.span);
}

fn ends<'t>(
    args: &mut Arguments<'_, 't>,
    line: &Line<'t>,
    conic: &Conic<'t>,
) -> Compiled<[Vector<'t>; 2]> {
    let (lead, both) = (lead(args, line, conic), format!("({}, {})", line.label, conic.label));
    let root = signed_root(
        args,
        conic.discriminant(line),
        (format!("meets{both}"), format!("not tangent{both}")),
    )?;
    let slope = conic.gradient(line.base).dot(line.direction);
    Ok([root, -root].map(|root| line.base + line.direction * ((root - slope) / lead / 2)))
}

pub(super) fn intersections<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Value<'t>> {
    let (line, conic) = args.line_and_conic()?;
    let ends = ends(args, &line, &conic)?;
    Ok(Value::Two(Box::new(ends.map(|at| Value::Point(Point { at, label: args.label() })))))
}

pub(super) fn second_intersection<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Value<'t>> {
    let ((line, conic), known) = (args.line_and_conic()?, args.point()?);
    let step = conic.gradient(known.at).dot(line.direction) / lead(args, &line, &conic);
    oblige_on(args, &known, &conic);
    args.oblige_on(&known, &crate::compile::value::Curve::Line(line.clone()));
    args.new_point(known.at - line.direction * step)
}

pub(super) fn tangent<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Value<'t>> {
    let (line, conic) = args.line_and_conic()?;
    // A line along the axis of a parabola has a discriminant that is not zero.
    if conic.species != Species::Parabola {
        lead(args, &line, &conic);
    }
    all([conic.discriminant(&line).is_zero()])
}

/// The gradient at a point, which must not be the centre.
fn normal<'t>(args: &mut Arguments<'_, 't>, point: &Point<'t>, conic: &Conic<'t>) -> Vector<'t> {
    let (normal, always) = (conic.gradient(point.at), conic.species == Species::Parabola);
    let text = match conic.species {
        Species::Any => format!("exists(polar({}, {}))", point.label, conic.label),
        _ => format!("{} != center({})", point.label, conic.label),
    };
    args.context.require_unless(always, normal.norm().is_nonzero(), text);
    normal
}

pub(super) fn tangent_line<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Value<'t>> {
    let (point, conic) = (args.point()?, args.conic()?);
    oblige_on(args, &point, &conic);
    Ok(args.new_line(point.at, conic.gradient(point.at).perp()))
}

fn polar_line<'t>(args: &mut Arguments<'_, 't>, point: &Point<'t>, conic: &Conic<'t>) -> Line<'t> {
    let normal = normal(args, point, conic);
    let base = point.at - normal * (conic.equation(point.at) * 2 / normal.norm());
    let label = format!("polar({}, {})", point.label, conic.label).into();
    Line { base, direction: normal.perp(), through: None, label }
}

pub(super) fn polar<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Value<'t>> {
    let (point, conic) = (args.point()?, args.conic()?);
    let line = polar_line(args, &point, &conic);
    Ok(args.new_line(line.base, line.direction))
}

pub(super) fn tangents<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Value<'t>> {
    let (point, conic) = (args.point()?, args.conic()?);
    let text = format!("not on({}, {})", point.label, conic.label);
    args.context.require(conic.equation(point.at).is_nonzero(), text);
    let polar = polar_line(args, &point, &conic);
    let contacts = ends(args, &polar, &conic)?;
    Ok(Value::Two(Box::new(contacts.map(|contact| args.new_line(point.at, contact - point.at)))))
}

pub(super) fn touch_point<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Value<'t>> {
    let (line, conic) = args.line_and_conic()?;
    let words = format!("{} touches {}", shortened(&line.label), shortened(&conic.label));
    let step = conic.gradient(line.base).dot(line.direction) / lead(args, &line, &conic) / 2;
    args.context.oblige(conic.discriminant(&line).is_zero(), words, args.span);
    args.new_point(line.base - line.direction * step)
}

fn middle<'t>(args: &mut Arguments<'_, 't>, conic: &Conic<'t>) -> Compiled<Vector<'t>> {
    let ([a, b, c, d, e, _], divisor) = (conic.coefficients, conic.centrality());
    if conic.species == Species::Parabola {
        return Err(
            args.error("a parabola has no centre, and just one `focus`".to_owned(), args.span)
        );
    }
    let text = format!("exists(center({}))", conic.label);
    args.context.require_unless(conic.species != Species::Any, divisor.is_nonzero(), text);
    Ok(conic.origin + Vector { x: b * e - c * d * 2, y: b * d - a * e * 2 } / divisor)
}

pub(super) fn center<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Value<'t>> {
    let conic = args.conic()?;
    let center = middle(args, &conic)?;
    args.new_point(center)
}

/// A parabola's vertex, and the step from there to its focus.
fn apex<'t>(args: &mut Arguments<'_, 't>) -> Compiled<(Vector<'t>, Vector<'t>)> {
    let conic = args.conic()?;
    if conic.species != Species::Parabola {
        return Err(args.error("this is not known to be a parabola".to_owned(), args.span));
    }
    // The equation is s·(n·v)² + g·v + f = 0, for a unit vector n across the axis.
    let [a, b, c, x, y, f] = conic.coefficients;
    let (s, g) = (a + c, Vector { x, y });
    let across = Vector { x: a * x + b * y / 2, y: b * x / 2 + c * y } / s;
    let along = g - across;
    args.context.require_unless(true, (s * along.norm()).is_nonzero(), String::new());
    let height = (across.norm() / s / 4 - f) / along.norm();
    Ok((conic.origin - across / (s * 2) + along * height, along / (s * -4)))
}

/// For ax² + bxy + cy² = k, a focus as a complex number has the square 4k(c − a − ib)/(4ac − b²).
fn foci<'t>(args: &mut Arguments<'_, 't>) -> Compiled<Value<'t>> {
    let conic = args.conic()?;
    let [a, b, c, ..] = conic.coefficients;
    let (center, focal) = match conic.focal {
        Some(focal) => (conic.origin, focal),
        None if args.context.setting.anchored => {
            let center = middle(args, &conic)?;
            let square =
                Vector { x: a - c, y: b } * (conic.equation(center) * 4 / conic.centrality());
            let is_upright = is_identically(b, 0);
            let size = if is_upright { square.x.abs() } else { square.norm().root() };
            let [x, y] = [square.x, -square.x].map(|own| ((size + own) / 2).root());
            if !is_upright {
                args.context.require(b.is_nonzero(), format!("exists({})", args.label()));
            }
            (center, Vector { x, y: if is_upright { y } else { square.y / x / 2 } })
        }
        None => {
            return Err(args.error("the foci of this conic are not known".to_owned(), args.span));
        }
    };
    let point = |at| Value::Point(Point { at, label: args.label() });
    Ok(Value::Two(Box::new([center - focal, center + focal].map(point))))
}
