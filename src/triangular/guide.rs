//! Following one real figure through the cases of a construction.
//!
//! The guide gives each parameter, root and unknown its value in the figure, and so tells which
//! case holds the figure. Those values and cases are what a witness needs.

use std::cell::RefCell;
use std::rc::Rc;

use crate::arith::{Interval, Real};
use crate::certificate::format::{Chart, Frame, Step};
use crate::certificate::{Case, Element, Enclosures, Symbol};
use crate::compile::{Setting, Term, Values};
use crate::figure::{Plan, Sample};

const BITS: u32 = 384;

#[derive(Clone)]
pub(super) struct Guide<'s> {
    /// The figure, moved into the frame.
    figure: Rc<RefCell<Values<'s, Interval>>>,
    tower: Enclosures<Interval>,
}

/// Where a guide has led: the figure in the frame, and the rough values in its tower.
pub(crate) struct Bearings {
    /// In the order of the setting's variables.
    pub variables: Vec<f64>,
    pub parameters: Vec<f64>,
    pub roots: Vec<f64>,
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
        let mut tower = Enclosures::new(BITS);
        tower.symbols.clone_from(&start.signs.near.symbols);
        tower.parameters.clone_from(&start.signs.near.parameters);
        Some(Self { figure: Rc::new(RefCell::new(figure)), tower })
    }

    pub(super) fn bearings(&self, case: &Case<'_>) -> Option<Bearings> {
        let variables = &case.construction.facts.subjects.setting.variables;
        let root = |index| Some(self.tower.symbols.get(&Symbol::Root(index))?.to_f64());
        Some(Bearings {
            variables: variables
                .iter()
                .map(|&(_, v)| Some(self.term(v)?.to_f64()))
                .collect::<Option<_>>()?,
            parameters: self.tower.parameters.iter().map(Interval::to_f64).collect(),
            roots: (0..case.field.relations().len()).map(root).collect::<Option<_>>()?,
        })
    }

    fn term(&self, term: Term) -> Option<Interval> {
        self.figure.borrow_mut().get(term)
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
            .all(|e| self.tower.value(&case.field, e).is_none_or(|value| value.contains_zero()));
        vanish
            && stage
                .values
                .iter()
                .all(|(variable, value)| self.agrees(case, *variable, value) != Some(false))
    }

    fn agrees(&mut self, case: &Case<'_>, term: Term, value: &Element) -> Option<bool> {
        Some(self.tower.value(&case.field, value)?.overlaps(&self.term(term)?))
    }

    fn note(&mut self, step: &Step, case: &Case<'_>) -> Option<()> {
        let field = &case.field;
        let newest = Symbol::Root(field.relations().len().saturating_sub(1));
        let is_new_root =
            !field.relations().is_empty() && !self.tower.symbols.contains_key(&newest);
        let is_new_parameter = field.parameters() as usize > self.tower.parameters.len();
        match step {
            Step::Begin { .. } => {
                self.tower.symbols.retain(|symbol, _| matches!(symbol, Symbol::Root(_)));
                if is_new_parameter {
                    self.tower.parameters.extend(self.chart(case)?);
                }
                for (variable, value) in case.stage.iter().flat_map(|stage| &stage.values) {
                    if let Element::Series(unknown @ Symbol::Unknown(_), parts) = value {
                        let offset = self.tower.value(field, &parts[0])?;
                        self.tower.symbols.insert(*unknown, &self.term(*variable)? - &offset);
                    }
                }
            }
            Step::Change { unknown, offset, scale } => {
                let (offset, scale) = (
                    self.tower.value(field, &case.read(offset).ok()?)?,
                    self.tower.value(field, &case.read(scale).ok()?)?,
                );
                let value = (self.tower.symbols.get(unknown)? - &offset).div(&scale)?;
                self.tower.symbols.insert(*unknown, value);
            }
            Step::Free { unknown, .. } if is_new_parameter => {
                self.tower.parameters.push(self.tower.symbols.get(unknown)?.clone())
            }
            Step::Circle { .. } => {
                let [run, rise] =
                    [0, 1].map(|index| self.tower.symbols.get(&Symbol::Unknown(index)));
                self.tower.parameters.push(rise?.div(run?)?);
            }
            Step::Solve { unknown, .. } if is_new_root => {
                drop(self.tower.symbols.insert(newest, self.tower.symbols.get(unknown)?.clone()))
            }
            Step::Root { root, factor, .. } => {
                let term = case.construction.facts.subjects.roots[*root];
                if is_new_root {
                    let factor = self.tower.value(field, &case.read(factor).ok()?)?;
                    self.tower.symbols.insert(newest, self.term(term)?.div(&factor)?);
                }
                self.agrees(case, term, case.known(term)?).filter(|&agrees| agrees)?;
            }
            _ => {}
        }
        if matches!(step, Step::Begin { .. } | Step::Recall) {
            for &(unknown, term) in case.stage.iter().flat_map(|stage| &stage.aliases) {
                self.tower.symbols.insert(unknown, self.term(term)?);
            }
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
