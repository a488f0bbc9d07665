//! The saved figure, and the same construction with its free objects dragged.
//!
//! What holds in the saved figure may be an accident of where the points were put. What also
//! holds after small drags is due to the construction.

use crate::import::plane::Vector;
use crate::import::sketch::{Sketch, Value};
use crate::syntax::parse_expression;

/// The saved figure and those close to it, which come first.
const NEAR: usize = 4;
const ALL: usize = 48;
/// How far the close ones are dragged, as a share of how far the others are.
const NUDGE: f64 = 0.01;

pub(super) struct Drags {
    figures: Vec<Sketch>,
    /// Whether each figure meets the assumptions.
    is_allowed: Vec<bool>,
    random: fastrand::Rng,
}

/// Moves the free numbers of one figure.
pub(super) struct Drag<'r> {
    index: usize,
    random: &'r mut fastrand::Rng,
}

impl Drag<'_> {
    pub(super) fn around(&mut self, saved: f64, reach: f64) -> f64 {
        let share = match self.index {
            0 => 0.0,
            1..NEAR => NUDGE,
            _ => 1.0,
        };
        saved + share * reach * (2.0 * self.random.f64() - 1.0)
    }

    pub(super) fn within(&mut self, saved: f64, least: f64, most: f64) -> f64 {
        let anywhere = least + (most - least) * self.random.f64();
        match self.index {
            0 => saved,
            1..NEAR => saved + NUDGE * (anywhere - saved),
            _ => anywhere,
        }
    }
}

impl Drags {
    pub(super) fn new(size: f64) -> Self {
        let random = fastrand::Rng::with_seed(0);
        Self { figures: vec![Sketch::new(size); ALL], is_allowed: vec![true; ALL], random }
    }

    pub(super) fn saved(&self) -> &Sketch {
        &self.figures[0]
    }

    /// Which figures meet the assumptions, the saved one first.
    pub(super) fn allowed(&self) -> Vec<bool> {
        self.is_allowed.clone()
    }

    /// Takes back the assumptions since [`Drags::allowed`].
    pub(super) fn allow(&mut self, allowed: Vec<bool>) {
        self.is_allowed = allowed;
    }

    /// A number from 0 to 1, for what the file does not say.
    pub(super) fn guess(&mut self) -> f64 {
        self.random.f64()
    }

    pub(super) fn place(
        &mut self,
        name: &str,
        value: impl Fn(&Sketch, &mut Drag) -> Option<Value>,
    ) {
        for (index, figure) in self.figures.iter_mut().enumerate() {
            match value(figure, &mut Drag { index, random: &mut self.random }) {
                Some(value) => figure.set(name, value),
                None => self.is_allowed[index] = false,
            }
        }
    }

    pub(super) fn define(&mut self, name: &str, text: &str) {
        let expr = parse_expression(text).ok();
        self.place(name, |figure, _| figure.value(expr.as_ref()?));
    }

    pub(super) fn assume(&mut self, formula: &str) {
        let truths = self.truths(formula, ALL);
        for (is_allowed, holds) in self.is_allowed.iter_mut().zip(truths) {
            *is_allowed &= holds == Some(true);
        }
    }

    fn truths(&self, formula: &str, count: usize) -> Vec<Option<bool>> {
        let expr = parse_expression(formula).ok();
        self.figures[..count].iter().map(|figure| figure.formula(expr.as_ref()?).holds).collect()
    }

    /// Whether the formula holds in the saved figure, if that meets the assumptions.
    pub(super) fn as_saved(&self, formula: &str) -> Option<bool> {
        self.saved().holds(formula).filter(|_| self.is_allowed[0])
    }

    /// Whether the formula holds in the saved figure and after small drags.
    pub(super) fn by_construction(&self, formula: &str) -> bool {
        let truths = self.truths(formula, NEAR);
        truths[1..].contains(&Some(true)) && !truths.contains(&Some(false))
    }

    pub(super) fn always_holds(&self, formula: &str) -> bool {
        self.truths(formula, ALL).iter().all(|&holds| holds == Some(true))
    }

    /// Whether the formula failed in no figure that meets the assumptions.
    pub(super) fn never_fails(&self, formula: &str) -> bool {
        let mut truths = self.truths(formula, ALL).into_iter().zip(&self.is_allowed);
        !truths.any(|(holds, &is_allowed)| is_allowed && holds == Some(false))
    }

    /// Where a point is in the saved figure and after each small drag.
    pub(super) fn trace(&self, point: &str) -> Trace {
        let expr = parse_expression(point).ok();
        Trace(std::array::from_fn(|index| match self.figures[index].value(expr.as_ref()?)? {
            Value::Point(position) => Some(position * (1.0 / self.saved().size)),
            _ => None,
        }))
    }
}

/// Positions in units of the figure's size.
#[derive(Clone, Copy)]
pub(super) struct Trace([Option<Vector>; NEAR]);

impl Trace {
    /// Whether the two points are one by construction.
    pub(super) fn coincides(&self, other: &Self) -> bool {
        let gaps = self.0.iter().zip(&other.0).map(|(a, b)| Some(((*a)? - (*b)?).length()));
        let mut gaps = gaps.skip(1).flatten().peekable();
        gaps.peek().is_some() && gaps.all(|gap| gap < 1e-8)
    }

    pub(super) fn is_still(&self) -> bool {
        self.coincides(&Self([self.0[0]; NEAR]))
    }
}
