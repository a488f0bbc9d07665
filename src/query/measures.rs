//! Answers with π or the size of an angle in them, put together from answers about their parts.

use num_rational::BigRational;

use super::solve::{self, Kind, Row, Solved, Value};
use super::{Answer, Bound, extremes};
use crate::arith::{Decimal, Int, Interval};
use crate::compile::{Asked, Measured, Query, QueryKind, Values};
use crate::decide::restate::{as_queries, compiled};
use crate::decide::{self, Decision, Settings, Unanswered};
use crate::poly::{Fraction, Poly, Var};
use crate::syntax::ast::{Additive, Expr, ExprKind, Extreme, Multiplicative};
use crate::syntax::parse_expression;

/// The digits that the parts get beyond those of the answer.
const SPARE_DIGITS: usize = 25;

const PARTS_VARY: &str =
    "the lengths and angles in it are not all fixed, though it may be; try a `prove` query";
const SEVERAL_PARTS: &str =
    "a bound is found only for a multiple of one number or one school angle";
const IMPRECISE: &str = "its value is too close to zero or to a pole to be worked out";
const ONLY_PROOFS: &str = "π does not cancel, and then only `prove` and `solve` are answered";
const NO_COUNTEREXAMPLE: &str = "π does not cancel, so a proof can be checked and a counterexample cannot; no proof was found, \
     so try the opposite claim";

/// The query for the parts. Where all are given, it still asks whether there is a figure.
fn of_parts(query: &Query, keyword: &str, asked: &Measured) -> Result<Query, Unanswered> {
    let parts = if asked.parts.is_empty() { "1".to_owned() } else { asked.parts.join(", ") };
    let restated = as_queries(query, &[format!("{keyword} {parts}")]);
    restated.ok().and_then(|mut queries| queries.pop()).ok_or(Unanswered::Undecided(PARTS_VARY))
}

pub(super) fn solve(
    query: &Query,
    asked: &Measured,
    settings: &Settings,
) -> Result<Solved, Unanswered> {
    let finer = Settings { digits: settings.digits + SPARE_DIGITS, complex: false, ..*settings };
    let mut solved = match super::run(&of_parts(query, "solve", asked)?, &finer)? {
        Answer::Solved(solved) => solved,
        _ => return Err(Unanswered::Undecided(PARTS_VARY)),
    };
    if solved.dimension > Some(0) {
        // A function of one part that is not constant has as many values as the part.
        (asked.parts.len() == 1).then_some(()).ok_or(Unanswered::Undecided(PARTS_VARY))?;
        (solved.dimension, solved.rows) = (Some(1), Vec::new());
    }
    let mut rows: Vec<Row> = Vec::new();
    for Row { values, when } in solved.rows {
        let values = asked
            .values
            .iter()
            .map(|(_, own, is_part)| combined(own, *is_part, &values, settings.digits));
        let row = Row {
            values: values.collect::<Option<_>>().ok_or(Unanswered::Undecided(IMPRECISE))?,
            when,
        };
        rows.extend(
            (!rows.iter().any(|known| (&known.values, &known.when) == (&row.values, &row.when)))
                .then_some(row),
        );
    }
    solve::sort_by_size(&mut rows);
    let names = asked.values.iter().map(|(name, ..)| name.clone()).collect();
    Ok(Solved { names, count: solved.count.map(|_| rows.len()), rows, is_plain: false, ..solved })
}

pub(super) fn bound(
    query: &Query,
    end: Extreme,
    asked: &Measured,
    settings: &Settings,
) -> Result<Bound, Unanswered> {
    let ([(name, own, _)], [_], None) = (&asked.values[..], &asked.parts[..], query.setting.pi)
    else {
        return Err(Unanswered::Undecided(SEVERAL_PARTS));
    };
    let slope = own.derivative(Var(1));
    let is_constant =
        [slope.numerator(), slope.denominator()].iter().all(|poly| !poly.contains(Var(1)));
    let sign =
        is_constant.then(|| enclosure(&slope, &|_| Interval::pi(256), 256)?.sign()).flatten();
    let rises = sign.ok_or(Unanswered::Undecided(SEVERAL_PARTS))?.is_gt();
    let keyword = if rises == (end == Extreme::Least) { "minimize" } else { "maximize" };
    let finer = Settings { digits: settings.digits + SPARE_DIGITS, ..*settings };
    let stated = of_parts(query, keyword, asked)?;
    let QueryKind::Extreme(own_end, argument) = &stated.kind else {
        return Err(Unanswered::Undecided(SEVERAL_PARTS));
    };
    let part = extremes::bound(&stated, *own_end, argument, &finer)?;
    let value = part.value.map(|value| {
        combined(own, false, &[value], settings.digits).ok_or(Unanswered::Undecided(IMPRECISE))
    });
    Ok(Bound { name: name.clone(), extreme: end, value: value.transpose()?, ..part })
}

/// Answers a query in which π is a parameter between close bounds. What holds for all its values
/// holds for π, and a formula in it can be worked out, since π is a root of no polynomial.
pub(super) fn with_parameter(query: &Query, settings: &Settings) -> Result<Answer, Unanswered> {
    match &query.kind {
        QueryKind::Prove(_) => {
            let mut outcome = decide::prove_stated(query, settings)?;
            // No figure is ever drawn within the narrow bounds on π.
            let is_for_pi =
                |reason: &str| ["algebraic", "no figure"].iter().any(|own| reason.contains(own));
            if matches!(&outcome.decision, Decision::Unknown(reason) if is_for_pi(reason)) {
                outcome.decision = Decision::Unknown(NO_COUNTEREXAMPLE.to_owned());
            }
            Ok(Answer::Proof(outcome))
        }
        QueryKind::Solve(asked) => {
            let mut solved = solve::solve(query, asked, settings)?;
            let bits = 128 + 4 * settings.digits as u32;
            for row in &mut solved.rows {
                row.when.retain(|inequality| holds_at_pi(inequality) != Some(true));
                for value in row.values.iter_mut().filter(|value| value.decimal.is_none()) {
                    let number = at_pi(&value.exact, bits).filter(|_| value.kind == Kind::Number);
                    value.decimal =
                        number.and_then(|own| own.round(settings.digits)).map(Decimal::inexact);
                }
            }
            solved.rows.retain(|row| row.when.iter().all(|own| holds_at_pi(own) != Some(false)));
            solved.conditions.retain(|condition| holds_at_pi(condition) != Some(true));
            solved.is_plain = false;
            Ok(Answer::Solved(solved))
        }
        _ => Err(Unanswered::Undecided(ONLY_PROOFS)),
    }
}

/// A query on a text that has no name but `pi`, and the values of its terms.
fn with_pi<T>(
    line: &str,
    bits: u32,
    read: impl FnOnce(&Query, &mut Values<'_, Interval>) -> Option<T>,
) -> Option<T> {
    let query =
        compiled(&format!("parameters p_\n{}", line.replace("pi", "p_")), "pi").ok()?.1.pop()?;
    let mut values = Values::new(&query.setting.terms, bits);
    values.set(query.setting.variables[0].1, Interval::pi(bits));
    read(&query, &mut values)
}

fn at_pi(formula: &str, bits: u32) -> Option<Interval> {
    with_pi(&format!("solve {formula}"), bits, |query, values| match &query.kind {
        QueryKind::Solve(asked) => match asked[0].value {
            Asked::Number(term) => values.get(term),
            _ => None,
        },
        _ => None,
    })
}

fn holds_at_pi(formula: &str) -> Option<bool> {
    with_pi(&format!("prove {formula}"), 512, |query, values| {
        query.claim()?.formula.holds(&mut |atom| atom.given(values.sign(atom.term)))
    })
}

fn enclosure(own: &Fraction, value: &dyn Fn(Var) -> Interval, bits: u32) -> Option<Interval> {
    let integer = |n: &Int| Interval::from_integer(n.to_bigint(), bits);
    let [above, below] = [own.numerator(), own.denominator()]
        .map(|poly| poly.evaluate_with(value, integer, |a, b| &a + &b, |a, b| a * b));
    above.div(&below)
}

/// The value of a measure where its parts have these.
fn combined(own: &Fraction, is_part: bool, parts: &[Value], digits: usize) -> Option<Value> {
    if is_part {
        let part = &parts[Measured::part(own.numerator().vars()[0])?];
        let decimal = part.decimal.as_ref().map(|finer| {
            let rounded = Decimal::round(&finer.value(), digits);
            if finer.is_exact() { rounded } else { rounded.inexact() }
        });
        return Some(Value { decimal, ..part.clone() });
    }
    let mut symbols = Symbols(vec!["pi".to_owned()]);
    let exact = Vec::from_iter(parts.iter().map(|part| symbols.of_value(part)));
    let of = |var| Measured::part(var).map_or(Poly::var(var).into(), |place| exact[place].clone());
    let [above, below] = [own.numerator(), own.denominator()].map(|poly| {
        poly.evaluate_with(
            of,
            |n| Poly::constant(n.clone()).into(),
            |a, b| a + b,
            |a: &Fraction, b| a * b,
        )
    });
    let whole = (!below.is_zero()).then(|| above / below)?;
    let decimal = match solve::constant(&whole) {
        Some(rational) => Some(Decimal::round(&rational, digits)),
        None if parts.iter().any(|part| part.decimal.is_none()) => None,
        None => {
            let bits = 128 + 4 * (digits + SPARE_DIGITS) as u32;
            let value = |var| {
                Measured::part(var)
                    .map_or(Interval::pi(bits), |place| around(&parts[place], digits, bits))
            };
            Some(enclosure(own, &value, bits)?.round(digits)?.inexact())
        }
    };
    Some(Value { exact: symbols.written(&whole), decimal, kind: Kind::Number })
}

/// An interval round a part that has been rounded, with an angle in half turns.
fn around(part: &Value, digits: usize, bits: u32) -> Interval {
    let integer = |n: i32| BigRational::from_integer(n.into());
    let middle = part.decimal.as_ref().map(Decimal::value).unwrap_or_default();
    let middle = middle / integer(if part.kind == Kind::Angle { 180 } else { 1 });
    let error =
        num_traits::Signed::abs(&middle) / integer(10).pow((digits + SPARE_DIGITS - 2) as i32);
    Interval::spanning(&(&middle - &error), &(&middle + &error), bits)
}

/// The texts of π and of whatever else in an exact form is not rational, by variable.
struct Symbols(Vec<String>);

impl Symbols {
    fn variable(&mut self, text: &str) -> Fraction {
        let place = self.0.iter().position(|known| known == text).unwrap_or_else(|| {
            self.0.push(text.to_owned());
            self.0.len() - 1
        });
        Poly::var(Var(place as u32)).into()
    }

    fn of_value(&mut self, value: &Value) -> Fraction {
        let parsed = parse_expression(&value.exact).ok().filter(|_| !value.is_a_root());
        let own = match parsed {
            Some(expr) => self.of_expression(&expr, &value.exact),
            None => self.variable(&format!("({})", value.brief())),
        };
        if value.kind == Kind::Angle { own / self.variable("pi") } else { own }
    }

    /// A number, or an angle in radians.
    fn of_expression(&mut self, expr: &Expr, text: &str) -> Fraction {
        let whole = |n: &num_bigint::BigInt| Poly::constant(n.clone().into());
        match &expr.kind {
            ExprKind::Number(value) => Fraction::new(whole(value.numer()), whole(value.denom())),
            ExprKind::Negate(inner) => -self.of_expression(inner, text),
            ExprKind::Degrees(inner) => {
                self.of_expression(inner, text) * self.variable("pi")
                    / Fraction::from(whole(&180.into()))
            }
            ExprKind::Sum(parts) => parts.iter().fold(Fraction::zero(), |sum, (sign, part)| {
                let own = self.of_expression(part, text);
                if *sign == Additive::Add { sum + own } else { sum - own }
            }),
            ExprKind::Product(parts) => {
                parts.iter().fold(Fraction::one(), |product, (by, part)| {
                    let own = self.of_expression(part, text);
                    if *by == Multiplicative::Multiply || own.is_zero() {
                        product * own
                    } else {
                        product / own
                    }
                })
            }
            ExprKind::Power(base, exponent) if exponent.span.of(text) == "2" => {
                self.of_expression(base, text).pow(2)
            }
            _ => self.variable(expr.span.of(text)),
        }
    }

    /// As `25*pi/4 - 12`: a term at a time, with one that is positive first.
    fn written(&self, value: &Fraction) -> String {
        // π is written last in a product.
        let last = self.0.len() as u32 - 1;
        let name = |var: Var| self.0[(last - var.0) as usize].clone();
        let [above, below] = [value.numerator(), value.denominator()]
            .map(|poly| poly.rename(|var| Var(last - var.0)));
        if below.len() > 1 || above.is_zero() {
            return Fraction::new(above, below).display(&name);
        }
        let term = |(powers, coefficient): (_, Poly)| {
            Fraction::new(Poly::monomial(powers) * coefficient, below.clone()).display(&name)
        };
        let (negative, positive): (Vec<_>, Vec<_>) =
            above.collect(|_| true).into_iter().map(term).partition(|own| own.starts_with('-'));
        let mut terms = positive.into_iter().chain(negative);
        let first = terms.next().unwrap_or_default();
        terms.fold(first, |sum, own| match own.strip_prefix('-') {
            Some(size) => format!("{sum} - {size}"),
            None => format!("{sum} + {own}"),
        })
    }
}
