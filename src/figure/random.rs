//! Where free points and numbers are put.

use fastrand::Rng;
use num_traits::ToPrimitive;

use crate::compile::{EntityKind, Node, Setting};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// With enough digits that nothing holds by accident.
    Generic,
    /// Whole numbers up to this size, or simple fractions.
    Plain(u32),
}

pub(super) struct Chance {
    pub rng: Rng,
    pub style: Style,
    /// The sizes that the statement's own numbers suggest.
    scales: Vec<f64>,
    scale: f64,
    /// This figure has lengths of very different sizes, as rare branches tend to need.
    lopsided: bool,
}

impl Chance {
    pub(super) fn new(setting: &Setting, style: Style, seed: u64) -> Self {
        let mut scales = vec![4.0];
        let stated =
            setting.hypotheses.iter().flat_map(|h| h.formula.atoms()).map(|atom| atom.term);
        let fixed = stated.filter(|&term| {
            setting.anchored
                || setting.entities.iter().all(|e| e.kind != EntityKind::Point)
                || setting.terms.weight(term).is_none()
        });
        for term in setting.terms.below(fixed, |_| false) {
            if let Node::Constant(value) = setting.terms.node(term) {
                let size = value.to_f64().unwrap_or(0.0).abs();
                scales.extend(
                    [size.sqrt(), size * 2.0]
                        .into_iter()
                        .filter(|size| (1e-60..1e60).contains(size)),
                );
            }
        }
        Self { rng: Rng::with_seed(seed), style, scales, scale: 4.0, lopsided: false }
    }

    pub(super) fn new_figure(&mut self) {
        self.lopsided = self.style == Style::Generic && self.rng.u8(..3) == 0;
        self.scale = self.scales[self.rng.usize(..self.scales.len())];
    }

    /// A number from `low` to `high`, or a little outside if the style has none there.
    pub(super) fn between(&mut self, low: f64, high: f64) -> f64 {
        let value = low + (high - low) * self.rng.f64();
        let steps = match self.style {
            Style::Generic => 2f64.powi(26),
            Style::Plain(_) => 3.0,
        };
        let mut grid = ((high - low).abs().max(1e-100) / steps).log2().floor().exp2();
        if self.style != Style::Generic {
            grid = grid.min(1.0);
        }
        (value / grid).round() * grid + 0.0
    }

    /// A value close to that of a known figure.
    pub(super) fn beside(&mut self, known: f64) -> f64 {
        let reach = (1.0 + known.abs()) * 2f64.powi(self.rng.i32(-7..=-3));
        self.between(known - reach, known + reach)
    }

    /// A value for a variable; later `attempt`s range more widely.
    pub(super) fn value(&mut self, kind: EntityKind, near: f64, attempt: usize) -> f64 {
        let attempt = if self.lopsided { attempt + 2 } else { attempt };
        let spread = if attempt < 2 { 1.0 } else { 2f64.powi(self.rng.i32(-4..=3)) };
        match (kind, self.style) {
            (EntityKind::Choice, _) if self.rng.bool() => self.between(0.0, 1.0),
            (EntityKind::Choice, _) => self.between(-1.5 * spread, 1.0 + 1.5 * spread),
            (_, Style::Plain(size)) => {
                let reach = f64::from(size).max(if attempt < 4 { 0.0 } else { self.scale });
                self.between(-reach / 2.0, reach)
            }
            (_, Style::Generic) => {
                let center = if attempt < 2 { 0.0 } else { near };
                self.between(center - self.scale * spread, center + self.scale * spread)
            }
        }
    }
}
