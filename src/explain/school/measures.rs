//! Formulas as equations between the quantities of a sheet.
//!
//! Invariant: a length, an angle or an area is one quantity however it is spelt.

use num_traits::ToPrimitive;

use super::equation::{Equation, QuantityId, Term, function};
use super::sheet::{Entry, Quantity, Sheet, sides};
use crate::budget;
use crate::explain::diagram::{cross, length};
use crate::explain::fact::{Point, Segment};
use crate::explain::notation::{builtin, geo, parse};
use crate::explain::statement::Figure;
use crate::syntax::ast::{Additive, Comparison, Expr, ExprKind, Multiplicative};

pub(super) fn region(corners: &[Point]) -> Quantity {
    let mut corners = corners.to_vec();
    if corners.len() == 3 {
        corners.sort_unstable();
    }
    Quantity::Area(corners)
}

impl Sheet<'_> {
    fn quantity(&mut self, key: Quantity, expr: &Expr, value: impl Fn(&Figure) -> f64) -> Term {
        let is_angle = matches!(key, Quantity::Angle(..));
        let entry = self.quantities.entry(key);
        let place = entry.index();
        entry.or_insert_with(|| Entry { text: geo(expr), is_angle });
        for (values, figure) in self.values.iter_mut().zip(self.figures) {
            values.extend((values.len() == place).then(|| value(figure)));
        }
        Term::Quantity(QuantityId(place))
    }

    fn measure(&mut self, name: &str, arguments: &[Expr], expr: &Expr) -> Option<Term> {
        let list = |own: &Expr| match &own.kind {
            ExprKind::Name(name) => self.names.split(name),
            _ => None,
        };
        let corners =
            arguments.iter().map(list).collect::<Option<Vec<_>>>().unwrap_or_default().concat();
        let at = |figure: &Figure, from: Point, to: Point| {
            figure.places[to.index()] - figure.places[from.index()]
        };
        Some(match (name, &corners[..]) {
            ("|", &[a, b]) => self
                .quantity(Quantity::Length(Segment::of([a, b])), expr, |own| length(at(own, a, b))),
            ("angle", &[a, b, c]) => {
                self.diagram.is_proper([a, b, c]).then_some(())?;
                let size = |own: &Figure| (at(own, b, c) / at(own, b, a)).arg().abs().to_degrees();
                self.quantity(self.corner([a, b, c]), expr, size)
            }
            ("area", &[a, _, _, ..]) => self.quantity(region(&corners), expr, |own| {
                sides(&corners).map(|[p, q]| cross(at(own, a, p), at(own, a, q))).sum::<f64>().abs()
                    / 2.0
            }),
            ("radius" | "diameter" | "area" | "perimeter" | "distance" | "length", _) => {
                self.quantity(Quantity::Other(geo(expr)), expr, |_| f64::NAN)
            }
            _ => return None,
        })
    }

    /// The term, and the power of degrees in it.
    fn term(&mut self, expr: &Expr) -> Option<(Term, i32)> {
        let term = match &expr.kind {
            ExprKind::Number(value) => Term::Number(value.to_f64()?),
            ExprKind::Pi => Term::Number(std::f64::consts::PI),
            ExprKind::Degrees(own) => return Some((self.term(own)?.0, 1)),
            ExprKind::Name(name) if self.names.split(name).is_none() => {
                let value = |own: &Figure| {
                    own.numbers.iter().find(|own| own.0 == *name).map_or(f64::NAN, |own| own.1)
                };
                self.quantity(Quantity::Other(name.clone()), expr, value)
            }
            ExprKind::Bars(ends) => self.measure("|", ends, expr)?,
            ExprKind::Negate(own) => {
                return self.term(own).map(|own| (Term::Sum(vec![(own.0, -1.0)]), own.1));
            }
            ExprKind::Sum(terms) => {
                let (mut all, mut degrees) = (Vec::new(), 0);
                for (operator, own) in terms {
                    let own = self.term(own)?;
                    all.push((own.0, if *operator == Additive::Add { 1.0 } else { -1.0 }));
                    degrees = degrees.max(own.1);
                }
                return Some((Term::Sum(all), degrees));
            }
            ExprKind::Product(factors) => {
                let (mut all, mut degrees) = (Vec::new(), 0);
                for (operator, own) in factors {
                    let (own, power) = (
                        self.term(own)?,
                        if *operator == Multiplicative::Multiply { 1 } else { -1 },
                    );
                    all.push((own.0, power));
                    degrees += power * own.1;
                }
                return Some((Term::Product(all), degrees));
            }
            ExprKind::Power(base, power) => match &power.kind {
                ExprKind::Number(power) if power.is_integer() => {
                    Term::Product(vec![(self.term(base)?.0, power.to_i8()?.into())])
                }
                _ => return None,
            },
            ExprKind::Call(name, arguments) => {
                match (function(&builtin(&name.text)), &arguments[..]) {
                    (Some(function), [own]) => {
                        let term = Term::Apply(function, Box::new(self.term(own)?.0));
                        return Some((term, builtin(&name.text).starts_with('a').into()));
                    }
                    _ => self.measure(&builtin(&name.text), arguments, expr)?,
                }
            }
            _ => return None,
        };
        let is_angle = matches!(term, Term::Quantity(own) if self.quantities[own.0].is_angle);
        Some((term, is_angle.into()))
    }

    pub(super) fn parsed(&mut self, text: &str) -> Option<Equation> {
        budget::spend(400);
        let ExprKind::Compare(Comparison::Equal, left, right) = parse(text)?.kind else {
            return None;
        };
        let (left, right) = (self.term(&left)?, self.term(&right)?);
        for (own, other) in [(&left, &right), (&right, &left)] {
            if let (Term::Quantity(own), 1) = (&own.0, other.1) {
                self.quantities[own.0].is_angle = true;
            }
        }
        let (sides, mut quantities) = ([left.0, right.0], Vec::new());
        sides.iter().for_each(|own| own.list(&mut quantities));
        Some(Equation { text: text.to_owned(), sides, quantities })
    }
}
