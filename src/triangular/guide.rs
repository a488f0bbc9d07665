//! Following one real figure through the cases of a construction.
//!
//! The guide gives each parameter, root and unknown its value in the figure, and so tells which
//! case holds the figure. It only chooses what is worth proving.

use std::cell::RefCell;
use std::rc::Rc;

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use crate::arith::Interval;
use crate::certificate::format::{Chart, Frame, Step};
use crate::certificate::{Case, Element, FactorId, Field, Symbol};
use crate::compile::{Setting, Term};
use crate::figure::{Plan, Real, Sample, Values};

const BITS: u32 = 384;

#[derive(Clone)]
pub(super) struct Guide<'s> {
    /// The figure, moved into the frame.
    figure: Rc<RefCell<Values<'s, Interval>>>,
    parameters: Vec<Interval>,
    symbols: FxHashMap<Symbol, Interval>,
    factors: FxHashMap<FactorId, Interval>,
}

fn integer(value: i64) -> Interval {
    Interval::from_integer(value, BITS)
}

impl<'s> Guide<'s> {
    pub(super) fn new(
        setting: &'s Setting,
        plan: &Plan,
        sample: &Sample,
        frame: &Frame,
        start: &Case<'_>,
    ) -> Option<Self> {
        let (mut original, _) = sample.realise::<Interval>(setting, plan, BITS)?;
        let mut at = |place: usize, default: i64| match start.construction.frame_points.get(place) {
            Some(&[x, y]) => original.get(x).zip(original.get(y)),
            None => Some((integer(default), integer(0))),
        };
        let (origin, axis) = (at(0, 0)?, at(1, 1)?);
        let axis = if frame.points.len() < 2 {
            (integer(1), integer(0))
        } else {
            (&axis.0 - &origin.0, &axis.1 - &origin.1)
        };
        let length = (&axis.0.square() + &axis.1.square()).sqrt()?;
        let scale = if frame.unit { integer(1).div(&length)? } else { integer(1) };
        let turn = ((&axis.0 * &scale).div(&length)?, (&axis.1 * &scale).div(&length)?);
        let mut figure = Values::new(&setting.terms, BITS);
        for entity in &setting.entities {
            if let [x, y] = entity.coordinates[..] {
                let step = (&original.get(x)? - &origin.0, &original.get(y)? - &origin.1);
                figure.set(x, &(&step.0 * &turn.0) + &(&step.1 * &turn.1));
                figure.set(y, &(&step.1 * &turn.0) - &(&step.0 * &turn.1));
            } else {
                let number = entity.coordinates[0];
                figure.set(
                    number,
                    &original.get(number)?
                        * &power(&scale, setting.terms.weight(number).unwrap_or(0))?,
                );
            }
        }
        let symbols =
            start.signs.cosine.iter().map(|cosine| (Symbol::Root(0), cosine.clone())).collect();
        Some(Self {
            figure: Rc::new(RefCell::new(figure)),
            parameters: Vec::new(),
            symbols,
            factors: FxHashMap::default(),
        })
    }

    fn term(&self, term: Term) -> Option<Interval> {
        self.figure.borrow_mut().get(term)
    }

    fn value(&mut self, field: &Field, element: &Element) -> Option<Interval> {
        match element {
            Element::Series(symbol, parts) => {
                let at = self.symbols.get(symbol)?.clone();
                parts.iter().rev().try_fold(integer(0), |sum, part| {
                    Some(&(&sum * &at) + &self.value(field, part)?)
                })
            }
            Element::Base(product) => {
                let constant = BigRational::new_raw(
                    product.numerator.to_bigint(),
                    product.denominator.to_bigint(),
                );
                product.powers.iter().try_fold(
                    Interval::from_rational(&constant, BITS),
                    |value, &(id, exponent)| {
                        let factor = field.factors.get(id);
                        factor
                            .vars()
                            .iter()
                            .all(|var| (var.0 as usize) < self.parameters.len())
                            .then_some(())?;
                        let at = |var: crate::poly::Var| self.parameters[var.0 as usize].clone();
                        let evaluate = || {
                            factor.evaluate_with(
                                at,
                                |n| Interval::from_integer(n.to_bigint(), BITS),
                                |a, b| &a + &b,
                                |a, b| a * b,
                            )
                        };
                        Some(
                            &value
                                * &power(
                                    self.factors.entry(id).or_insert_with(evaluate),
                                    exponent,
                                )?,
                        )
                    },
                )
            }
        }
    }

    /// Takes note of a step that has led to `case`, and says whether the figure can be in it.
    pub(super) fn follows(&mut self, step: &Step, case: &Case<'_>) -> bool {
        if self.note(step, case).is_none() {
            return false;
        }
        let Some(stage) = &case.stage else {
            return true;
        };
        let vanish = stage
            .equations
            .iter()
            .all(|e| self.value(&case.field, e).is_none_or(|value| value.contains_zero()));
        vanish
            && stage
                .values
                .iter()
                .all(|(variable, value)| self.agrees(case, *variable, value) != Some(false))
    }

    fn agrees(&mut self, case: &Case<'_>, term: Term, value: &Element) -> Option<bool> {
        Some(self.value(&case.field, value)?.overlaps(&self.term(term)?))
    }

    fn note(&mut self, step: &Step, case: &Case<'_>) -> Option<()> {
        let field = &case.field;
        let newest = Symbol::Root(field.relations().len().saturating_sub(1));
        let is_new_root = !field.relations().is_empty() && !self.symbols.contains_key(&newest);
        let is_new_parameter = field.parameters() as usize > self.parameters.len();
        match step {
            Step::Begin { .. } => {
                self.symbols.retain(|symbol, _| matches!(symbol, Symbol::Root(_)));
                if is_new_parameter {
                    self.parameters.extend(self.chart(case)?);
                }
                for (variable, value) in case.stage.iter().flat_map(|stage| &stage.values) {
                    if let Element::Series(unknown @ Symbol::Unknown(_), parts) = value {
                        let offset = self.value(field, &parts[0])?;
                        self.symbols.insert(*unknown, &self.term(*variable)? - &offset);
                    }
                }
            }
            Step::Change { unknown, offset, scale } => {
                let (offset, scale) = (
                    self.value(field, &case.read(offset).ok()?)?,
                    self.value(field, &case.read(scale).ok()?)?,
                );
                let value = (self.symbols.get(unknown)? - &offset).div(&scale)?;
                self.symbols.insert(*unknown, value);
            }
            Step::Free { unknown, .. } if is_new_parameter => {
                self.parameters.push(self.symbols.get(unknown)?.clone())
            }
            Step::Circle { .. } => {
                let [run, rise] = [0, 1].map(|index| self.symbols.get(&Symbol::Unknown(index)));
                self.parameters.push(rise?.div(run?)?);
            }
            Step::Solve { unknown, .. } if is_new_root => {
                drop(self.symbols.insert(newest, self.symbols.get(unknown)?.clone()))
            }
            Step::Root { root, factor, .. } => {
                let term = case.construction.facts.subjects.roots[*root];
                if is_new_root {
                    let factor = self.value(field, &case.read(factor).ok()?)?;
                    self.symbols.insert(newest, self.term(term)?.div(&factor)?);
                }
                self.agrees(case, term, case.known(term)?).filter(|&agrees| agrees)?;
            }
            Step::Sign(number) => {
                let (element, mut probe) = (case.read(number).ok()?, case.clone());
                let assumed =
                    probe.parity(&element).ok().and_then(|parity| probe.signs.sign(&parity));
                (self.value(field, &element)?.strict_sign() == assumed).then_some(())?;
            }
            _ => {}
        }
        Some(())
    }

    /// The two parameters of the frame's third point.
    fn chart(&self, case: &Case<'_>) -> Option<[Interval; 2]> {
        let points = &case.construction.frame_points;
        let base = self.term(points.get(1)?[0])?;
        let [x, y] = points.get(2)?.map(|coordinate| self.term(coordinate)?.div(&base));
        let (x, y) = (x?, y?);
        let (norm, rest) = (&x.square() + &y.square(), &integer(1) - &x);
        match case.construction.frame.chart? {
            Chart::Chord => Some([y.div(&x)?, (&norm - &x).div(&y)?]),
            Chart::Angles => Some([y.div(&x)?, y.div(&rest)?]),
            Chart::Halves => Some([half_tangent(&x, &y)?, half_tangent(&rest, &y)?]),
            Chart::Thirds => Some([third_tangent(&x, &y)?, third_tangent(&rest, &y)?]),
        }
    }
}

fn power(base: &Interval, exponent: i32) -> Option<Interval> {
    let power = (0..exponent.unsigned_abs()).fold(integer(1), |power, _| &power * base);
    if exponent < 0 { integer(1).div(&power) } else { Some(power) }
}

fn half_tangent(x: &Interval, y: &Interval) -> Option<Interval> {
    y.div(&(x + &(&x.square() + &y.square()).sqrt()?))
}

/// By Newton's method on x·(3t − t³) = y·(1 − 3t²), with a margin far above its error.
fn third_tangent(x: &Interval, y: &Interval) -> Option<Interval> {
    let mut t = Interval::exactly((y.to_f64().atan2(x.to_f64()) / 3.0).tan(), BITS);
    for _ in 0..5 {
        let (square, three) = (t.square(), integer(3));
        let value =
            &(&(x * &t) * &(&three - &square)) - &(y * &(&integer(1) - &(&three * &square)));
        let slope = &three * &(&(x * &(&integer(1) - &square)) + &(&(y + y) * &t));
        t = (&t - &value.div(&slope)?).center();
    }
    Some(t.widened(-i64::from(BITS) * 2 / 3))
}
