//! One step of a construction: some variables, the equations that tie them, and how to solve these.

use std::cell::OnceCell;

use super::residues::Residues;
use super::tape::Tape;
use crate::certificate::format::{Stage, StageKind, Subject};
use crate::compile::{Scalar, Setting, Term, Terms, Vector};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Equation {
    pub term: Term,
    pub subject: Subject,
    /// The same without the absolute values whose sense is known.
    pub smooth: Term,
}

/// The closed form of a block's solutions, in terms of earlier variables.
#[derive(Clone, Debug)]
pub(crate) enum Method {
    Free,
    Linear(Vec<Term>),
    /// The solutions are `middle` ± `offset`·√`discriminant`.
    Quadratic {
        middle: Vec<Term>,
        offset: Vec<Term>,
        discriminant: Term,
    },
    /// The coefficients of 1, x, y, x², xy and y² of a curve.
    Conic([Term; 6]),
    /// The equations are two parallel lines or concentric circles.
    Dependent,
    /// There is none.
    General,
}

#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub variables: Vec<Term>,
    pub equations: Vec<Equation>,
    pub method: Method,
    jacobian: OnceCell<Vec<Vec<Term>>>,
    tape: OnceCell<Tape>,
}

/// c + g·P + k·|P|², where `k` is absent for a line.
struct Circle<'t> {
    c: Scalar<'t>,
    g: Vector<'t>,
    k: Option<Scalar<'t>>,
}

impl Block {
    pub(crate) fn new(
        terms: &Terms,
        residues: &mut Residues<'_>,
        variables: Vec<Term>,
        equations: Vec<Equation>,
    ) -> Self {
        let low = equations
            .iter()
            .all(|e| terms.degree(e.smooth, &variables).is_some_and(|degree| degree <= 4));
        let method = match (&variables[..], &equations[..]) {
            (_, []) => Some(Method::Free),
            _ if !low => None,
            (&[x], [e]) => univariate(terms, residues, e.smooth, x),
            (&[x, y], [e]) => {
                conic(terms, residues, e.smooth, [x, y]).map(|c| Method::Conic(c.map(|c| c.term)))
            }
            (&[x, y], [e, f]) => {
                let mut circle =
                    |equation: &Equation| circle(terms, residues, equation.smooth, [x, y]);
                circle(e).zip(circle(f)).map(|(e, f)| meet(e, f, residues))
            }
            _ => None,
        };
        Self { equations, method: method.unwrap_or(Method::General), ..Self::free(variables) }
    }

    pub(super) fn free(variables: Vec<Term>) -> Self {
        let (equations, jacobian, tape) = Default::default();
        Self { variables, equations, method: Method::Free, jacobian, tape }
    }

    pub(crate) fn terms(&self) -> Vec<Term> {
        self.equations.iter().map(|equation| equation.term).collect()
    }

    pub(crate) fn jacobian(&self, terms: &Terms) -> &[Vec<Term>] {
        let row = |e: &Equation| {
            self.variables.iter().map(|&v| terms.derivative(e.term, v).term).collect()
        };
        self.jacobian.get_or_init(|| self.equations.iter().map(row).collect())
    }

    pub(super) fn tape(&self, terms: &Terms) -> &Tape {
        self.tape.get_or_init(|| Tape::new(terms, &self.variables, &self.terms()))
    }

    /// Whether its equations, just as they are stated, come to one quadratic.
    pub(crate) fn is_quadratic(&self) -> bool {
        matches!(self.method, Method::Quadratic { .. })
            && self.equations.iter().all(|e| e.term == e.smooth)
    }

    /// Whether there can be more than one solution.
    pub(crate) fn branches(&self) -> bool {
        !matches!(self.method, Method::Free | Method::Linear(_))
    }

    pub(crate) fn stage(&self, setting: &Setting, kind: StageKind) -> Stage {
        Stage {
            variables: self
                .variables
                .iter()
                .map(|&variable| setting.name_of(variable).to_owned())
                .collect(),
            equations: self.equations.iter().map(|equation| equation.subject.clone()).collect(),
            kind,
        }
    }
}

/// The first three derivatives; `None` unless the third is zero.
fn derivatives<'t>(
    terms: &'t Terms,
    residues: &mut Residues<'_>,
    equation: Term,
    x: Term,
) -> Option<[Scalar<'t>; 2]> {
    let first = terms.derivative(equation, x);
    let second = terms.derivative(first.term, x);
    residues.is_zero(terms.derivative(second.term, x).term).then_some([first, second])
}

fn univariate(
    terms: &Terms,
    residues: &mut Residues<'_>,
    equation: Term,
    x: Term,
) -> Option<Method> {
    let [first, second] = derivatives(terms, residues, equation, x)?;
    let [c, b, a] = [equation, first.term, second.term].map(|term| terms.at_zero(term, &[x]));
    if residues.is_zero(a.term) {
        return Some(if residues.is_zero(b.term) {
            Method::Dependent
        } else {
            Method::Linear(vec![(-c / b).term])
        });
    }
    let offset = vec![(terms.number(1) / a).term];
    Some(Method::Quadratic {
        middle: vec![(-b / a).term],
        offset,
        discriminant: (b * b - a * c * 2).term,
    })
}

fn conic<'t>(
    terms: &'t Terms,
    residues: &mut Residues<'_>,
    equation: Term,
    point: [Term; 2],
) -> Option<[Scalar<'t>; 6]> {
    let [x, y] = point;
    let ([ex, exx], [ey, eyy]) =
        (derivatives(terms, residues, equation, x)?, derivatives(terms, residues, equation, y)?);
    let exy = terms.derivative(ex.term, y);
    if !point.iter().all(|&variable| residues.is_zero(terms.derivative(exy.term, variable).term)) {
        return None;
    }
    let coefficients = [terms.scalar(equation), ex, ey, exx / 2, exy, eyy / 2]
        .map(|c| terms.at_zero(c.term, &point));
    Some(coefficients.map(|c| if residues.is_zero(c.term) { terms.number(0) } else { c }))
}

fn circle<'t>(
    terms: &'t Terms,
    residues: &mut Residues<'_>,
    equation: Term,
    point: [Term; 2],
) -> Option<Circle<'t>> {
    let [c, x, y, xx, xy, yy] = conic(terms, residues, equation, point)?;
    let k = (!terms.is_zero(xx.term)).then_some(xx);
    (terms.is_zero(xy.term) && residues.is_zero((xx - yy).term)).then_some(Circle {
        c,
        g: Vector { x, y },
        k,
    })
}

fn meet<'t>(e: Circle<'t>, f: Circle<'t>, residues: &mut Residues<'_>) -> Method {
    let ((c, g), circle, k) = match (e.k, f.k) {
        (None, None) => {
            let determinant = e.g.cross(f.g);
            if residues.is_zero(determinant.term) {
                return Method::Dependent;
            }
            return Method::Linear(
                ((e.g * f.c - f.g * e.c).perp() / -determinant).terms().to_vec(),
            );
        }
        (None, Some(k)) => ((e.c, e.g), f, k),
        (Some(k), None) => ((f.c, f.g), e, k),
        (Some(k), Some(l)) => ((e.c * l - f.c * k, e.g * l - f.g * k), e, k),
    };
    let (center, span) = (circle.g / (k * -2), g.norm());
    if residues.is_zero(span.term) {
        return Method::Dependent;
    }
    let height = g.dot(center) + c;
    Method::Quadratic {
        middle: (center - g * (height / span)).terms().to_vec(),
        offset: (g.perp() / span).terms().to_vec(),
        discriminant: ((center.norm() - circle.c / k) * span - height * height).term,
    }
}
