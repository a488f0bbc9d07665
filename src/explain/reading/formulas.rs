//! Assumptions and claims.
//!
//! Invariant: what is returned for a formula says all that it does, in a figure that is not
//! degenerate. So it can stand for a claim as well as for an assumption.

use num_rational::Rational64;
use num_traits::{CheckedAdd, CheckedMul, ToPrimitive, Zero};

use super::objects::all_points;
use super::{Arm, CircleId, Curve, Reading, Said, Thing, Turns};
use crate::explain::fact::{Atom, Domain, Equation, Fact, Pair, Point, Sense};
use crate::explain::notation::{builtin, geo};
use crate::syntax::ast::{Additive, Comparison, Expr, ExprKind, Multiplicative};

/// Numerators and denominators stay below this, so that no later sum of them overflows.
const LARGEST: i64 = 10_000;

/// A number times powers of lengths.
type Monomial = (Rational64, Vec<(Pair, i32)>);

fn small(value: Rational64) -> Option<Rational64> {
    (value.numer().abs() < LARGEST && *value.denom() < LARGEST).then_some(value)
}

fn scaled(value: Rational64, operator: Multiplicative, factor: Rational64) -> Option<Rational64> {
    match operator {
        Multiplicative::Multiply => small(value.checked_mul(&factor)?),
        Multiplicative::Divide => small(num_traits::CheckedDiv::checked_div(&value, &factor)?),
    }
}

pub(super) fn constant(expr: &Expr) -> Option<Rational64> {
    match &expr.kind {
        ExprKind::Number(own) => {
            small(Rational64::new(own.numer().to_i64()?, own.denom().to_i64()?))
        }
        ExprKind::Negate(own) => Some(-constant(own)?),
        ExprKind::Product(factors) => (factors.iter())
            .try_fold(1.into(), |all, (operator, own)| scaled(all, *operator, constant(own)?)),
        _ => None,
    }
}

/// An expression as a sum of constant multiples of parts that are neither sums nor multiples.
fn summands<'e>(
    expr: &'e Expr,
    factor: Rational64,
    all: &mut Vec<(&'e Expr, Rational64)>,
) -> Option<()> {
    match &expr.kind {
        ExprKind::Negate(own) => summands(own, -factor, all),
        ExprKind::Sum(terms) => terms.iter().try_for_each(|(operator, own)| {
            summands(own, if *operator == Additive::Add { factor } else { -factor }, all)
        }),
        ExprKind::Product(factors) => {
            let (mut factor, mut rest) = (factor, None);
            for (operator, own) in factors {
                match constant(own) {
                    Some(number) => factor = scaled(factor, *operator, number)?,
                    None if rest.is_none() && *operator == Multiplicative::Multiply => {
                        rest = Some(own)
                    }
                    None => return None,
                }
            }
            summands(rest?, factor, all)
        }
        _ => {
            all.push((expr, factor));
            Some(())
        }
    }
}

fn parts(expr: &Expr) -> Option<Vec<(&Expr, Rational64)>> {
    let mut all = Vec::new();
    summands(expr, 1.into(), &mut all).map(|()| all)
}

fn whole(value: Rational64) -> Option<i32> {
    value.is_integer().then(|| value.to_i32())?.filter(|own| own.abs() <= 64)
}

impl Turns {
    pub(super) fn of(arms: [Arm; 2]) -> Self {
        Self { terms: vec![(arms, 1)], ..Self::default() }
    }
}

impl Said {
    pub(super) fn turn(from: Arm, to: Arm, degrees: i64) -> Self {
        Self::Angles([Turns::of([from, to]), Turns { degrees: degrees.into(), ..Turns::default() }])
    }
}

impl Reading {
    /// The expression that a name of a number stands for, or else the expression itself.
    fn unfolded(&self, expr: &Expr) -> Expr {
        match &expr.kind {
            ExprKind::Name(name) => match self.scope.get(name) {
                Some(Thing::Formula(own)) => self.unfolded(own),
                _ => expr.clone(),
            },
            _ => expr.clone(),
        }
    }

    pub(super) fn weights(&mut self, expr: &Expr) -> Option<Vec<(Point, Rational64)>> {
        let weighed = |(own, weight)| Some((self.thing(own)?.point()?, weight));
        let weights = parts(expr)?.into_iter().map(weighed).collect::<Option<Vec<_>>>()?;
        let total =
            weights.iter().try_fold(Rational64::zero(), |all, own| all.checked_add(&own.1))?;
        (total == 1.into() && weights.iter().all(|own| !own.1.is_zero())).then_some(weights)
    }

    pub(super) fn segment(&mut self, expr: &Expr) -> Option<Pair> {
        match &self.unfolded(expr).kind {
            ExprKind::Bars(ends) => all_points(&self.things(ends)?)?.try_into().ok(),
            _ => None,
        }
    }

    fn measure(&mut self, name: &str, arguments: &[Expr]) -> Option<Monomial> {
        let things = self.things(arguments)?;
        let points = all_points(&things).unwrap_or_default();
        let mut radius = |circle: CircleId| {
            let rim = self.circles[circle.0].members.first()?.0;
            Some(vec![([self.center(circle), rim], 1)])
        };
        Some(match (name, &things[..], &points[..]) {
            ("ratio", _, &[a, b, c, d]) => (1.into(), vec![([a, b], 1), ([c, d], -1)]),
            ("radius", [circle], _) => (1.into(), radius(circle.circle()?)?),
            ("diameter", [circle], _) => (2.into(), radius(circle.circle()?)?),
            ("distance", _, &[a, b]) => (1.into(), vec![([a, b], 1)]),
            _ => return None,
        })
    }

    /// Without its sign.
    fn monomial(&mut self, expr: &Expr) -> Option<Monomial> {
        let raised = |(number, lengths): Monomial, power: i32| {
            (power.abs() <= 4 && number > 0.into()).then_some(())?;
            let lengths = lengths
                .into_iter()
                .map(|(pair, own)| Some((pair, whole(i64::from(own * power).into())?)));
            Some((small(number.pow(power))?, lengths.collect::<Option<Vec<_>>>()?))
        };
        match &self.unfolded(expr).kind {
            ExprKind::Power(base, power) => raised(self.monomial(base)?, whole(constant(power)?)?),
            ExprKind::Product(factors) => factors.iter().try_fold(
                (1.into(), Vec::new()),
                |mut all: Monomial, (operator, own)| {
                    let power = if *operator == Multiplicative::Multiply { 1 } else { -1 };
                    let (number, lengths) = raised(self.monomial(own)?, power)?;
                    all.1.extend(lengths);
                    Some((small(all.0 * number)?, all.1))
                },
            ),
            ExprKind::Number(_) => raised((constant(&self.unfolded(expr))?, Vec::new()), 1),
            ExprKind::Negate(own) => self.monomial(own),
            ExprKind::Call(name, arguments) => self.measure(&builtin(&name.text), arguments),
            _ => Some((1.into(), vec![(self.segment(expr)?, 1)])),
        }
    }

    pub(super) fn turns(&mut self, expr: &Expr) -> Option<Turns> {
        let (mut turns, expr) = (Turns::default(), self.unfolded(expr));
        for (part, multiple) in parts(&expr)? {
            let degrees = match &self.unfolded(part).kind {
                ExprKind::Degrees(size) => constant(size)?,
                ExprKind::Pi => 180.into(),
                ExprKind::Call(name, arguments) if builtin(&name.text).ends_with("angle") => {
                    let things = self.things(arguments)?;
                    let arms = match (all_points(&things).as_deref(), &things[..]) {
                        (Some(&[a, b, c]), _) => [[b, a], [b, c]].map(Arm::Pair),
                        (_, [l, m]) => [l.arm()?, m.arm()?],
                        _ => return None,
                    };
                    turns.is_school |= builtin(&name.text) == "angle";
                    turns.terms.push((arms, whole(multiple)?));
                    continue;
                }
                _ => return None,
            };
            turns.degrees = small(turns.degrees + degrees * multiple)?;
        }
        Some(turns)
    }

    fn lengths(&mut self, left: &Expr, right: &Expr) -> Option<Equation> {
        let atoms =
            |own: &Monomial| Vec::from_iter(own.1.iter().map(|own| (Atom::Length(own.0), own.1)));
        if let (Some(left), Some(right)) = (self.monomial(left), self.monomial(right)) {
            let degree = |own: &Monomial| own.1.iter().map(|own| own.1).sum::<i32>();
            let equation = Equation::new(
                Domain::Ratios,
                &atoms(&left),
                &atoms(&right),
                small(right.0 / left.0)?,
            );
            return (degree(&left) == degree(&right)).then_some(equation);
        }
        let mut squares = |side: &Expr| {
            let square = |(own, multiple): (_, Rational64)| match self.monomial(own)? {
                (number, lengths) if matches!(lengths[..], [(_, 2)]) => {
                    Some((Atom::Length(lengths[0].0), whole(number * multiple)?))
                }
                _ => None,
            };
            parts(side)?.into_iter().map(square).collect::<Option<Vec<_>>>()
        };
        Some(Equation::new(Domain::Squares, &squares(left)?, &squares(right)?, 0))
    }

    /// Whether a product says something of the order of points, besides their distances.
    fn is_signed(&self, expr: &Expr) -> bool {
        match &self.unfolded(expr).kind {
            ExprKind::Call(name, _) => builtin(&name.text) == "ratio",
            ExprKind::Product(factors) => factors.iter().any(|own| self.is_signed(&own.1)),
            ExprKind::Negate(own) | ExprKind::Power(own, _) => self.is_signed(own),
            _ => false,
        }
    }

    fn equality(&mut self, left: &Expr, right: &Expr) -> Option<Said> {
        for (own, other) in [(left, right), (right, left)] {
            if let ExprKind::Call(name, ends) = &other.kind
                && builtin(&name.text) == "midpoint"
            {
                let [a, b] = all_points(&self.things(ends)?)?.try_into().ok()?;
                return Some(Said::Fact(Fact::Midpoint([self.thing(own)?.point()?, a, b])));
            }
        }
        if let Some(point) = self.thing(left) {
            return Some(Said::Fact(Fact::Coincident([
                point.point()?,
                self.thing(right)?.point()?,
            ])));
        }
        match (self.turns(left), self.turns(right)) {
            (Some(left), Some(right)) => Some(Said::Angles([left, right])),
            _ => {
                let fact = Fact::Linear(self.lengths(left, right)?);
                let is_signed = |own: &Expr| self.is_signed(own);
                Some(if is_signed(left) || is_signed(right) {
                    Said::Either(vec![fact])
                } else {
                    Said::Fact(fact)
                })
            }
        }
    }

    /// The equations that a shape brings.
    pub(super) fn shape(&mut self, word: &str, corners: &[Point]) -> Option<Vec<Said>> {
        let side =
            |place: usize| [corners[place % corners.len()], corners[(place + 1) % corners.len()]];
        let equal = |one, other| Fact::equal(side(one), side(other));
        let all_equal = || (1..corners.len()).map(|place| equal(place - 1, place));
        let parallels = || [0, 1].map(|place| Fact::parallel(side(place), side(place + 2)));
        let right = || [0, 1, 2, 3].map(|place| Fact::perpendicular(side(place), side(place + 1)));
        let facts: Vec<Fact> = match (word, corners) {
            ("isosceles", &[a, b, c]) => vec![Fact::equal([a, b], [a, c])],
            ("isosceles", &[a, b, c, d]) => {
                vec![parallels()[0].clone(), equal(1, 3), Fact::equal([a, c], [b, d])]
            }
            ("equilateral" | "regular", [_, _, _]) => all_equal().chain([equal(2, 0)]).collect(),
            ("equilateral", [_, _, _, ..]) => all_equal().collect(),
            ("parallelogram", [_, _, _, _]) => parallels().into(),
            ("rectangle", [_, _, _, _]) => parallels().into_iter().chain(right()).collect(),
            ("rhombus", [_, _, _, _]) => parallels().into_iter().chain(all_equal()).collect(),
            ("square" | "regular", [_, _, _, _]) => {
                parallels().into_iter().chain(right()).chain(all_equal()).collect()
            }
            ("regular", [_, _, _, _, ..]) => {
                let corner = |place: usize| [side(place)[0], side(place)[1], side(place + 1)[1]];
                let angles =
                    (1..corners.len()).map(|own| Equation::equal_angles(corner(0), corner(own)));
                all_equal().chain(angles.map(Fact::Linear)).collect()
            }
            ("trapezoid", [_, _, _, _]) => parallels()[..1].into(),
            ("kite", [_, _, _, _]) => vec![equal(0, 3), equal(1, 2)],
            ("cyclic" | "concyclic", &[a, b, c, ref rest @ ..]) => {
                let circle = Curve::Circle(self.circle_through([a, b, c]));
                return Some(rest.iter().map(|&own| Said::On(own, circle)).collect());
            }
            _ => return None,
        };
        Some(facts.into_iter().map(Said::Fact).collect())
    }

    fn predicate(&mut self, name: &str, arguments: &[Expr]) -> Option<Vec<Said>> {
        let things = self.things(arguments)?;
        let points = all_points(&things).unwrap_or_default();
        let one = |said| Some(vec![said]);
        match (name, &things[..], &points[..]) {
            ("collinear", _, &[a, b, ref rest @ ..]) => Some(
                rest.iter().map(|&own| Said::On(own, Curve::Line(Arm::Pair([a, b])))).collect(),
            ),
            ("concyclic", _, &[a, b, c, ref rest @ ..]) => {
                Some(rest.iter().map(|&d| Said::Fact(Fact::Concyclic([a, b, c, d]))).collect())
            }
            ("midpoint", _, &[m, a, b]) => one(Said::Fact(Fact::Midpoint([m, a, b]))),
            ("congruent", _, &[a, b, c, d]) => one(Said::Fact(Fact::equal([a, b], [c, d]))),
            ("congruent" | "similar", _, &[a, b, c, d, e, f]) => {
                let sides = [[[a, b], [d, e]], [[b, c], [e, f]], [[c, a], [f, d]]];
                let fact = |place: usize| match (sides[place], sides[(place + 1) % 3]) {
                    ([p, q], _) if name == "congruent" => Fact::equal(p, q),
                    ([p, q], [r, s]) => Fact::Linear(Equation::proportion([p, q, r, s])),
                };
                Some((0..if name == "similar" { 2 } else { 3 }).map(fact).map(Said::Fact).collect())
            }
            ("parallel", [l, m], _) => one(Said::turn(l.arm()?, m.arm()?, 0)),
            ("perpendicular", [l, m], _) => one(Said::turn(l.arm()?, m.arm()?, 90)),
            ("on", [p, curve], _) if !is_path(&self.unfolded(&arguments[1])) => {
                one(Said::On(p.point()?, curve.curve()?))
            }
            ("concurrent", [l, m, rest @ ..], _) => {
                let text = format!("intersection({}, {})", geo(&arguments[0]), geo(&arguments[1]));
                let common = self.meeting([l.curve()?, m.curve()?], text);
                rest.iter().map(|own| Some(Said::On(common, own.curve()?))).collect()
            }
            ("tangent", [l, circle], _) => {
                let (arm, circle) = (l.arm()?, circle.circle()?);
                let (center, line) = (self.center(circle), self.line_of(arm));
                let on_circle =
                    |p: &Point| self.circles[circle.0].members.iter().any(|m| m.0 == *p);
                match Vec::from_iter(
                    self.lines[line.0].members.iter().map(|own| own.0).filter(on_circle),
                )[..]
                {
                    [contact] => one(Said::turn(Arm::Pair([center, contact]), arm, 90)),
                    _ => one(Said::On(self.foot(center, arm), Curve::Circle(circle))),
                }
            }
            ("isosceles", _, [_, _, _])
            | ("regular", _, [_, _, _] | [_, _, _, _])
            | ("equilateral" | "parallelogram" | "rectangle" | "rhombus" | "square", ..) => {
                self.shape(name, &points)
            }
            _ => None,
        }
    }

    pub(super) fn formula(&mut self, expr: &Expr) -> Option<Vec<Said>> {
        match &expr.kind {
            ExprKind::And(parts) => Some(
                parts.iter().map(|own| self.formula(own)).collect::<Option<Vec<_>>>()?.concat(),
            ),
            ExprKind::Compare(Comparison::Equal, left, right) => {
                Some(vec![self.equality(left, right)?])
            }
            ExprKind::Call(name, arguments) => self.predicate(&builtin(&name.text), arguments),
            _ => None,
        }
    }

    /// What follows from a predicate besides what it can be proved by.
    fn consequences(&mut self, name: &str, arguments: &[Expr]) -> Option<Vec<Said>> {
        let things = self.things(arguments)?;
        let points = all_points(&things).unwrap_or_default();
        let senses = [Sense::Same, Sense::Opposite];
        Some(vec![match (name, &things[..], &points[..]) {
            ("between", _, &[a, p, b]) => Said::On(p, Curve::Line(Arm::Pair([a, b]))),
            ("on", [p, curve], _) => Said::On(p.point()?, curve.curve()?),
            ("similar", _, &[a, b, c, d, e, f]) => {
                Said::Either(senses.map(|own| Fact::Similar([[a, b, c], [d, e, f]], own)).into())
            }
            ("congruent", _, &[a, b, c, d, e, f]) => {
                Said::Either(senses.map(|own| Fact::Congruent([[a, b, c], [d, e, f]], own)).into())
            }
            ("tangent" | "tangent_inside" | "tangent_outside", [one, other], _) => {
                let text = format!("touch_point({}, {})", geo(&arguments[0]), geo(&arguments[1]));
                self.contact(Curve::Circle(one.circle()?), other.circle()?, text);
                return None;
            }
            ("cyclic" | "concyclic" | "trapezoid" | "kite" | "isosceles" | "regular", ..) => {
                return self.shape(name, &points);
            }
            _ => return None,
        }])
    }

    pub(super) fn assume(&mut self, expr: &Expr) {
        let mut said = Vec::new();
        match &expr.kind {
            ExprKind::And(parts) => return parts.iter().for_each(|own| self.assume(own)),
            ExprKind::Call(name, arguments) => {
                said.extend(
                    self.consequences(&builtin(&name.text), arguments).into_iter().flatten(),
                );
                self.equations.push(expr.clone());
            }
            ExprKind::Compare(Comparison::Equal, left, right) => {
                [left, right].into_iter().for_each(|own| self.mention(own));
                // A name for one length or angle is one more thing for a reader to keep in mind.
                let [left, right] = [left, right].map(|name| match self.unfolded(name) {
                    own @ Expr { kind: ExprKind::Bars(_) | ExprKind::Call(..), .. } => {
                        Box::new(own)
                    }
                    _ => name.clone(),
                });
                let kind = ExprKind::Compare(Comparison::Equal, left, right);
                self.equations.push(Expr { kind, span: expr.span });
            }
            _ => {}
        }
        for said in self.formula(expr).into_iter().flatten().chain(said) {
            let is_named = |point: Point| self.spots[point.index()].is_named;
            match said {
                Said::Fact(Fact::Coincident([p, q] | [q, p])) if is_named(p) && !is_named(q) => {
                    self.spots[q.index()].alias = Some(p);
                }
                _ => self.grant(said),
            }
        }
    }
}

/// Whether an expression may be a part of a line or a circle, to lie on which says more.
fn is_path(expr: &Expr) -> bool {
    let is_part = |name: &str| name == "segment" || name == "ray" || name.ends_with("arc");
    matches!(&expr.kind, ExprKind::Call(name, _) if is_part(&builtin(&name.text)))
}
