//! The `locus` and `envelope` queries: the curve that a point traces or a line touches.

use super::Settings;
use super::conic::describe;
use super::variety::{
    self, Branch, Class, Effort, Image, Model, Question, Stop, Symbols, Variety, targets,
};
use crate::compile::{Argument, Asked, EntityKind, Query, Term};
use crate::ideal::Ideal;
use crate::poly::{Fraction, Poly, Var};
use crate::syntax::Diagnostic;

/// The figures drawn on a branch, to see on which of two conjugate curves they lie.
const FIGURES: usize = 24;

/// A curve that is irreducible over ℚ.
#[derive(Clone, Debug)]
pub(crate) struct Component {
    /// In [`Curve::axes`] and the parameters.
    pub polynomial: Poly,
    pub equation: String,
    /// Such as "the circle with centre (2, 1) and radius sqrt(5)".
    pub description: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Curve {
    pub components: Vec<Component>,
    /// The variables that stand for x and y.
    pub axes: [Var; 2],
    pub conditions: Vec<String>,
    pub notes: Vec<String>,
}

/// What is traced.
#[derive(Clone, Copy, PartialEq)]
enum Tracer {
    Point,
    /// By its slope and intercept.
    Line,
}

pub(super) fn locus(
    query: &Query,
    point: &Argument,
    settings: &Settings,
) -> Result<Curve, Diagnostic> {
    match point.value {
        Asked::Point(at) => trace(query, point, at, Tracer::Point, settings),
        Asked::Line(..) => {
            Err(Diagnostic::new("`locus` needs a point, and this is a line", point.span)
                .with_hint("`envelope` gives the curve that a line touches"))
        }
        _ => Err(Diagnostic::new("`locus` needs a point", point.span)),
    }
}

pub(super) fn envelope(
    query: &Query,
    line: &Argument,
    settings: &Settings,
) -> Result<Curve, Diagnostic> {
    let (base, direction) = match line.value {
        Asked::Line(base, direction) => {
            (query.setting.terms.vector(base), query.setting.terms.vector(direction))
        }
        Asked::Point(_) => {
            return Err(Diagnostic::new("`envelope` needs a line, and this is a point", line.span)
                .with_hint("`locus` gives the curve that a point traces"));
        }
        _ => return Err(Diagnostic::new("`envelope` needs a line", line.span)),
    };
    if query.setting.terms.is_zero(direction.x.term) {
        return Err(Diagnostic::new(
            format!("{} is always vertical, so it touches no curve", line.text),
            line.span,
        ));
    }
    let slope = direction.y / direction.x;
    trace(query, line, [slope.term, (base.y - slope * base.x).term], Tracer::Line, settings)
}

fn trace(
    query: &Query,
    asked: &Argument,
    terms: [Term; 2],
    tracer: Tracer,
    settings: &Settings,
) -> Result<Curve, Diagnostic> {
    let (setting, name) = (&query.setting, &asked.text);
    let refuse = |message: String| Diagnostic::new(message, asked.span);
    if !setting.anchored {
        let hint = "give the fixed points coordinates, as in `A = (0, 0); B = (4, 0)`";
        return Err(refuse(format!(
            "{name} fills the plane, since the whole figure is free to move"
        ))
        .with_hint(hint));
    }
    let clashes = |entity: &&crate::compile::Entity| {
        entity.kind == EntityKind::Parameter && ["x", "y"].contains(&entity.name.as_str())
    };
    if let Some(parameter) = setting.entities.iter().find(clashes) {
        return Err(refuse(format!(
            "the curve's equation is in x and y, so no parameter can be called {}",
            parameter.name
        )));
    }
    let symbols = Symbols::new(setting, vec!["x".to_owned(), "y".to_owned()]);
    let model = Model::new(&Question::new(query, terms.into(), false, settings));
    variety::precisely(0, |bits| {
        let variety = Variety::new(&model, Effort { bits, figures: FIGURES })?;
        let images = variety.images(&variety.branches, &model.parameters);
        let primes: Vec<Ideal> = images.iter().flat_map(Image::primes).collect();
        let (mut curves, mut points) = (Vec::new(), Vec::new());
        for prime in &primes {
            let (prime, is_fixed) = match (prime.dimension(), tracer) {
                (Some(2), Tracer::Point) => {
                    return Err(refuse(format!(
                        "{name} fills a region of the plane: it has two degrees of freedom"
                    ))
                    .with_hint("add an assumption, or fix a point")
                    .into());
                }
                (Some(2), Tracer::Line) => {
                    return Err(refuse(format!(
                        "{name} has two degrees of freedom, so it touches no curve"
                    ))
                    .with_hint("add an assumption, or fix a point")
                    .into());
                }
                (Some(1), Tracer::Line) => (dual(prime), false),
                (dimension, _) => (prime.clone(), dimension == Some(0)),
            };
            match prime.dimension() {
                Some(1) => curves.extend(prime.basis().polynomials()),
                Some(_) if tracer == Tracer::Point || !is_fixed => {
                    points.push(position(&prime, &symbols))
                }
                _ => {}
            }
        }
        let points = points.join(" or ");
        if curves.is_empty() {
            let moves = primes.iter().any(|prime| prime.dimension() > Some(0));
            return Err(Stop::Error(refuse(match tracer {
                Tracer::Point if primes.is_empty() => {
                    format!("no real figure was found, so {name} traces nothing")
                }
                Tracer::Point => format!("{name} does not move: it is fixed at {points}"),
                Tracer::Line if primes.is_empty() => format!(
                    "no real figure was found in which {name} is not vertical, so it touches no curve"
                ),
                Tracer::Line if !moves => format!("{name} does not move, so it touches no curve"),
                Tracer::Line if points.is_empty() => {
                    format!("{name} keeps its direction, so it touches no curve")
                }
                Tracer::Line => {
                    format!("{name} touches no curve: it always passes through {points}")
                }
            })));
        }
        curves.sort_by_cached_key(|poly| (poly.total_degree(), symbols.equation(poly)));
        let mut notes = Vec::from_iter((!points.is_empty()).then(|| match tracer {
            Tracer::Point => format!("{name} can also be at {points}"),
            Tracer::Line => format!("in other figures {name} turns about {points}"),
        }));
        notes.extend(variety.notes(&images));
        let verb = if tracer == Tracer::Point { "traces" } else { "touches" };
        notes.push(format!("the curve may be larger than the part that {name} really {verb}"));
        let radicands = Vec::from_iter(variety.branches.iter().flat_map(Branch::discriminants));
        let is_met = |factor: &Poly, radicand: &Poly| {
            tracer == Tracer::Line
                || variety.branches.iter().any(|branch| branch.meets(factor, radicand))
        };
        let component = |polynomial: Poly| Component {
            equation: symbols.equation(&polynomial),
            description: describe(&polynomial, &symbols, &radicands, is_met),
            polynomial,
        };
        Ok(Curve {
            components: curves.into_iter().map(component).collect(),
            axes: [0, 1].map(|axis| Class::Target.var(axis)),
            conditions: variety.conditions(&images, &[], &symbols),
            notes,
        })
    })
}

/// The points at which the lines y = mx + k touch their envelope, given the curve of (m, k).
fn dual(lines: &Ideal) -> Ideal {
    let ([x, y], [m, k, inverse]) = (
        [0, 1].map(|axis| Class::Target.var(axis)),
        [0, 1, 2].map(|index| Class::Scratch.var(index)),
    );
    let curve = lines.basis().polynomials()[0].rename(|var| {
        if var == x {
            m
        } else if var == y {
            k
        } else {
            var
        }
    });
    let (along, up) = (curve.derivative(m), curve.derivative(k));
    let equations = [
        &up * Poly::var(inverse) - Poly::one(),
        along - up * Poly::var(x),
        Poly::var(m) * Poly::var(x) + Poly::var(k) - Poly::var(y),
        curve.clone(),
    ];
    let keep = Vec::from_iter(
        curve.vars().iter().copied().filter(|&var| Class::of(var) == Class::Parameter),
    );
    let values = [x, y].map(|var| Fraction::from(Poly::var(var)));
    variety::project(lines.ring(), equations.into(), &[inverse, k, m, x, y], &values, &keep)
}

/// Finitely many conjugate points in words.
fn position(prime: &Ideal, symbols: &Symbols<'_>) -> String {
    let values = Vec::from_iter(
        targets(2)
            .into_iter()
            .map(|var| prime.normal_form(&Poly::var(var), &crate::groebner::Order::GrevLex)),
    );
    if values.iter().all(|value| prime.ring().is_constant(value.numerator())) {
        return format!("({}, {})", symbols.fraction(&values[0]), symbols.fraction(&values[1]));
    }
    let equations = Vec::from_iter(
        prime.basis().polynomials().iter().map(|poly| format!("{} = 0", symbols.equation(poly))),
    );
    format!("a point with {}", equations.join(" and "))
}
