//! The `locus` and `envelope` queries: the curve that a point traces, or that a line or a circle
//! touches.

use super::conic::describe;
use super::contact;
use super::quantities::Column;
use super::solve::{Row, Solver};
use crate::compile::{Argument, Asked, EntityKind, Query, Term};
use crate::decide::{Settings, Unanswered};
use crate::groebner::Order;
use crate::ideal::Ideal;
use crate::poly::{Fraction, Poly, Var};
use crate::sorting::Sorting;
use crate::syntax::Diagnostic;
use crate::variety::{
    self, Branch, Class, Effort, Model, Question, Remarks, Stop, Symbols, Variety,
};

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
    /// The coordinates of the points that a locus has besides, or instead.
    pub points: Vec<Row>,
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
    /// By its centre and the square of its radius.
    Circle,
}

impl Tracer {
    /// The irreducible parts of what is traced or touched when the numbers run along a curve.
    fn curves(self, prime: &Ideal) -> Vec<Ideal> {
        match self {
            Self::Point => vec![prime.clone()],
            Self::Line => vec![contact::of_lines(prime)],
            Self::Circle => {
                let mut parts = contact::of_circles(prime);
                // Conjugate points need not be real: the circles of a pencil may not meet.
                parts.retain(|part| part.dimension() == Some(1) || rational(part).is_some());
                parts
            }
        }
    }

    /// The same in words, for any irreducible set of the numbers.
    fn parts(self, prime: &Ideal, name: &str, symbols: &Symbols<'_>) -> Vec<String> {
        let traced = match (prime.dimension(), self) {
            (Some(2..), _) => return vec![format!("{name} has two degrees of freedom")],
            (None, _) | (Some(0), Self::Line | Self::Circle) => return Vec::new(),
            _ => self.curves(prime),
        };
        let words = |traced: &Ideal| {
            Some(match traced.dimension()? {
                0 => position(traced, symbols),
                _ => format!("{} = 0", symbols.equation(traced.basis().polynomials().first()?)),
            })
        };
        traced.iter().filter_map(words).collect()
    }
}

pub(super) fn locus(
    query: &Query,
    point: &Argument,
    settings: &Settings,
) -> Result<Curve, Unanswered> {
    match point.value {
        Asked::Point(at) => trace(query, point, &at, Tracer::Point, settings),
        Asked::Line(..) => {
            Err(Diagnostic::new("`locus` needs a point, and this is a line", point.span)
                .with_hint("`envelope` gives the curve that a line touches")
                .into())
        }
        _ => Err(Diagnostic::new("`locus` needs a point", point.span).into()),
    }
}

pub(super) fn envelope(
    query: &Query,
    line: &Argument,
    settings: &Settings,
) -> Result<Curve, Unanswered> {
    let (base, direction) = match line.value {
        Asked::Line(base, direction) => {
            (query.setting.terms.vector(base), query.setting.terms.vector(direction))
        }
        Asked::Circle([x, y], radius) => {
            let square = query.setting.terms.scalar(radius).square().term;
            return trace(query, line, &[x, y, square], Tracer::Circle, settings);
        }
        Asked::Point(_) => {
            let message = "`envelope` needs a line or a circle, and this is a point";
            return Err(Diagnostic::new(message, line.span)
                .with_hint("`locus` gives the curve that a point traces")
                .into());
        }
        _ => return Err(Diagnostic::new("`envelope` needs a line or a circle", line.span).into()),
    };
    if query.setting.terms.is_zero(direction.x.term) {
        return Err(Diagnostic::new(
            format!("{} is always vertical, so it touches no curve", line.text),
            line.span,
        )
        .into());
    }
    let slope = direction.y / direction.x;
    trace(query, line, &[slope.term, (base.y - slope * base.x).term], Tracer::Line, settings)
}

fn trace(
    query: &Query,
    asked: &Argument,
    terms: &[Term],
    tracer: Tracer,
    settings: &Settings,
) -> Result<Curve, Unanswered> {
    let (setting, name) = (&query.setting, &asked.text);
    let refuse = |message: String| Diagnostic::new(message, asked.span);
    if !setting.anchored {
        let hint = "give the fixed points coordinates, as in `A = (0, 0); B = (4, 0)`";
        return Err(refuse(format!(
            "{name} fills the plane, since the whole figure is free to move"
        ))
        .with_hint(hint)
        .into());
    }
    let clashes = |entity: &&crate::compile::Entity| {
        entity.kind == EntityKind::Parameter && ["x", "y"].contains(&entity.name.as_str())
    };
    if let Some(parameter) = setting.entities.iter().find(clashes) {
        return Err(refuse(format!(
            "the curve's equation is in x and y, so no parameter can be called {}",
            parameter.name
        ))
        .into());
    }
    let names = ["x", "y", "squared_radius"].map(str::to_owned);
    let symbols = Symbols::new(setting, names[..terms.len()].into());
    let model = Model::new(&Question::new(query, terms.into(), false, settings));
    let columns = names.into_iter().zip(terms).map(|(name, &term)| Column::number(name, term));
    let columns = Vec::from_iter(columns);
    let solver = Solver { model: &model, columns: &columns, symbols: symbols.clone(), settings };
    variety::precisely(settings.digits, |bits| {
        let variety = Variety::new(&model, Effort::new(bits, FIGURES, false))?;
        let mut images = variety.images(&variety.branches, &model.parameters);
        images.order_by_key(|image| image.dimension() > Some(0));
        let (fixed, moving) =
            images.split_at(images.partition_point(|image| image.dimension() <= Some(0)));
        if moving.iter().any(|image| image.dimension() >= Some(2)) {
            let message = match tracer {
                Tracer::Point => "fills a region of the plane: it has two degrees of freedom",
                _ => "has two degrees of freedom, so it touches no curve",
            };
            let hint = "add an assumption, or fix a point";
            return Err(refuse(format!("{name} {message}")).with_hint(hint).into());
        }
        let (mut curves, mut pivots) = (Vec::new(), Vec::new());
        for traced in moving.iter().flat_map(|image| tracer.curves(&image.ideal)) {
            match traced.dimension() {
                Some(1) => curves.extend(traced.basis().polynomials()),
                Some(_) => pivots.push(position(&traced, &symbols)),
                None => {}
            }
        }
        let pivots = pivots.join(if tracer == Tracer::Circle { " and " } else { " or " });
        let points = solver.finite(if tracer == Tracer::Point { fixed } else { &[] }, bits)?;
        let nonzero = variety::provisos(moving).chain(points.nonzero.iter().cloned());
        let mut remarks = variety.remarks(&images, nonzero, &symbols, |branches| {
            let primes = variety.beyond(&images, branches, &model.parameters);
            Some(primes.iter().flat_map(|prime| tracer.parts(prime, name, &symbols)).collect())
        });
        if curves.is_empty() && points.rows.is_empty() {
            let mut message = match tracer {
                Tracer::Point => format!("there is no figure, so {name} traces nothing"),
                Tracer::Line if images.is_empty() => format!(
                    "there is no figure in which {name} is not vertical, so it touches no curve"
                ),
                _ if images.is_empty() => format!("there is no figure, so {name} touches no curve"),
                _ if moving.is_empty() => {
                    format!("{name} does not move, so it touches no curve")
                }
                Tracer::Circle if pivots.is_empty() => format!(
                    "{name} touches no curve: its positions are nested, or share the same points"
                ),
                Tracer::Circle => {
                    format!("{name} touches no curve: its neighbours meet it only at {pivots}")
                }
                Tracer::Line if pivots.is_empty() => {
                    format!("{name} keeps its direction, so it touches no curve")
                }
                Tracer::Line => {
                    format!("{name} touches no curve: it always passes through {pivots}")
                }
            };
            if !remarks.conditions.is_empty() {
                message += &format!(", provided {}", remarks.conditions.join(" and "));
            }
            let error = refuse(message);
            return Err(Stop::Error(match remarks.notes.is_empty() {
                true => error,
                false => error.with_hint(remarks.notes.join("; ")),
            }));
        }
        curves.order_by_key(|poly| (poly.total_degree(), symbols.equation(poly)));
        curves.dedup();
        if !points.rows.is_empty() {
            points.qualify(&mut remarks, &variety, &solver);
        }
        let Remarks { conditions, mut notes } = remarks;
        notes.extend((!pivots.is_empty()).then(|| match tracer {
            Tracer::Circle => format!("neighbouring positions of {name} also meet at {pivots}"),
            _ => format!("in other figures {name} turns about {pivots}"),
        }));
        let verb = if tracer == Tracer::Point { "traces" } else { "touches" };
        notes.extend(
            (!curves.is_empty()).then(|| {
                format!("the curve may be larger than the part that {name} really {verb}")
            }),
        );
        let radicands = Vec::from_iter(variety.branches.iter().flat_map(Branch::discriminants));
        let is_met = |factor: &Poly, radicand: &Poly| {
            tracer != Tracer::Point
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
            points: points.rows,
            conditions,
            notes,
        })
    })
}

/// The coordinates of a point that has no conjugates.
fn rational(prime: &Ideal) -> Option<[Fraction; 2]> {
    let value = |axis| prime.normal_form(&Poly::var(Class::Target.var(axis)), &Order::GrevLex);
    let values = [0, 1].map(value);
    values.iter().all(|value| prime.ring().is_constant(value.numerator())).then_some(values)
}

/// Finitely many conjugate points in words.
fn position(prime: &Ideal, symbols: &Symbols<'_>) -> String {
    if let Some([x, y]) = rational(prime) {
        return format!("({}, {})", symbols.fraction(&x), symbols.fraction(&y));
    }
    let equations = Vec::from_iter(
        prime.basis().polynomials().iter().map(|poly| format!("{} = 0", symbols.equation(poly))),
    );
    format!("a point with {}", equations.join(" and "))
}
