//! How hard a figure is to read. The search for a good one lowers this.
//!
//! Each fault costs the squared logarithm of the factor by which something is too small. A point
//! that is exactly on a line, or an angle that is exactly right, is meant to be so and is free.

use crate::sorting::Sorting;
use std::f64::consts::FRAC_PI_2;

use super::plane::{EXACT, Point, cross, distance_to_segment, length, turn};
use super::scene::{Ink, Mark, Presence, Reach, Spot, Staged, Stroke};

/// The distance of a point from a line that it is not on, as a share of the figure's size.
const CLEARANCE: f64 = 0.045;
const SMALLEST_RADIUS: f64 = 0.1;
/// In degrees: the smallest marked angle, and how far a general polygon is from a special one.
const NARROWEST: f64 = 26.0;
const UNLIKE: f64 = 9.0;

pub(super) fn shortfall(value: f64, wanted: f64) -> f64 {
    if value < wanted { (wanted / value.max(wanted * 1e-4)).ln().powi(2) } else { 0.0 }
}

/// The shortfall of something that may also be exactly zero.
fn near_miss(value: f64, wanted: f64) -> f64 {
    if value.abs() < EXACT * wanted { 0.0 } else { shortfall(value.abs(), wanted) }
}

impl Staged<'_> {
    pub(super) fn cost(&self) -> f64 {
        let dots = self.scene.at_least(Presence::Dot);
        let dots: Vec<Point> = dots.map(|spot| self.at(spot)).collect();
        let missing = dots.iter().filter(|dot| !dot.is_finite()).count();
        crate::budget::spend(self.seen.len() * (self.seen.len() + self.scene.strokes.len()));
        let marks = self.scene.marks.iter();
        let marks = marks.map(|(mark, &ink)| self.obscurity(mark) * weight(ink));
        let parts = [
            self.crowding(&dots),
            self.thinness(),
            self.near_misses(&dots),
            self.irregularity(),
            self.symmetry(&dots),
            self.strays(&dots),
            marks.sum(),
        ];
        parts.iter().sum::<f64>() + 50.0 * missing as f64
    }

    fn crowding(&self, dots: &[Point]) -> f64 {
        let wanted = self.size * (0.55 / (dots.len() as f64).sqrt()).min(0.3);
        let earlier = |(index, &p): (usize, &Point)| -> f64 {
            let gaps = dots[..index].iter().map(|&q| length(p - q));
            gaps.map(|gap| shortfall(gap, wanted)).sum()
        };
        dots.iter().enumerate().map(earlier).sum()
    }

    /// Spreading points out tends to a symmetric figure, which would suggest too much.
    fn symmetry(&self, dots: &[Point]) -> f64 {
        let first = &dots[..dots.len().min(5)];
        let pairs = (0..first.len()).flat_map(|i| (0..i).map(move |j| first[i] - first[j]));
        let mut lengths: Vec<f64> = pairs.map(|step| length(step) / self.size).collect();
        lengths.order_by(f64::total_cmp);
        let gaps = lengths.windows(2).map(|pair| pair[1] - pair[0]);
        0.25 * gaps.map(|gap| near_miss(gap, 0.04)).sum::<f64>()
    }

    /// A figure that is built on one circle reads best inside it.
    fn strays(&self, dots: &[Point]) -> f64 {
        let mut circles = self.circles().filter(|circle| circle.2 == Ink::Plain);
        let (Some((center, radius, _)), None) = (circles.next(), circles.next()) else {
            return 0.0;
        };
        let is_outside = |&&dot: &&Point| length(dot - center) > radius * (1.0 + EXACT);
        0.7 * dots.iter().filter(is_outside).count() as f64
    }

    /// Compares the two axes of the points' ellipse of inertia.
    fn thinness(&self) -> f64 {
        let points = || self.seen.iter().map(|&spot| self.at(spot));
        let mean = points().sum::<Point>() / self.seen.len() as f64;
        let total: f64 = points().map(|p| (p - mean).norm_sqr()).sum();
        let excess = length(points().map(|p| (p - mean) * (p - mean)).sum());
        0.5 * near_miss((total - excess) / (total + excess), 0.3)
    }

    fn near_misses(&self, dots: &[Point]) -> f64 {
        let clear = |gap: f64| 0.25 * near_miss(gap / self.size, CLEARANCE);
        let mut cost = 0.0;
        for (stroke, &ink) in &self.scene.strokes {
            let Stroke::Straight(spots, reach) = stroke else {
                continue;
            };
            let Some(extent) = self.extent(spots, *reach) else {
                continue;
            };
            let ends = extent.ends().map(|spot| self.at(spot));
            let gaps = dots.iter().map(|&dot| distance_to_segment(dot, ends));
            cost += gaps.map(clear).sum::<f64>() * weight(ink);
            let crossed = self.sides().filter(|&side| self.cuts(ends, side));
            cost += 0.25 * crossed.count() as f64 * weight(ink);
        }
        // A point on a side of the outline reads better than one on its extension.
        for side in self.sides() {
            if let Some(whole) = self.extent(&side, Reach::All) {
                let overflow = length(self.step(whole.ends())) / length(self.step(side));
                cost += 0.5 * f64::from(overflow > 1.0 + EXACT) + 0.5 * overflow.ln();
            }
        }
        for (center, radius, ink) in self.circles() {
            let gaps = dots.iter().map(|&dot| length(dot - center) - radius);
            let scale = shortfall(radius, SMALLEST_RADIUS * self.size)
                + 2.0 * shortfall(0.55 * self.size, radius);
            cost += (gaps.map(clear).sum::<f64>() + scale) * weight(ink);
        }
        cost
    }

    fn sides(&self) -> impl Iterator<Item = [Spot; 2]> + '_ {
        let corners = &self.scene.outline;
        (0..corners.len()).map(|index| [corners[index], corners[(index + 1) % corners.len()]])
    }

    /// Whether two segments cross inside both.
    fn cuts(&self, ends: [Point; 2], side: [Spot; 2]) -> bool {
        let parts = |[a, b]: [Point; 2], others: [Point; 2]| {
            let [p, q] = others.map(|other| cross(b - a, other - a) / self.size);
            p * q < 0.0 && !self.is_nothing(p) && !self.is_nothing(q)
        };
        let side = side.map(|spot| self.at(spot));
        parts(ends, side) && parts(side, ends)
    }

    /// The outline should be convex and anticlockwise, and not look more special than it is.
    fn irregularity(&self) -> f64 {
        let corners = &self.scene.outline;
        let side = |i: usize| self.step([i, i + 1].map(|i| corners[i % corners.len()]));
        let turns = (0..corners.len()).map(|i| turn(side(i), side(i + 1)).to_degrees());
        let turns: Vec<f64> = turns.collect();
        let clockwise = turns.iter().filter(|&&turn| turn < 0.0).count();
        let mut cost = match clockwise {
            0 => 0.0,
            _ if clockwise == turns.len() => 1.2,
            _ => 3.0,
        };
        for (index, turn) in turns.iter().enumerate() {
            let angle = 180.0 - turn.abs();
            cost += 3.0 * shortfall(angle, 42.0) + 3.0 * shortfall(turn.abs(), 50.0);
            cost += 0.3 * near_miss(angle - 90.0, UNLIKE);
            if let [_, _, _] = turns[..] {
                cost += 0.4 * f64::from(angle > 90.001);
                cost += 0.3 * near_miss(turn - turns[(index + 1) % 3], UNLIKE);
            } else {
                cost += 0.2 * near_miss(turn.abs() + turns[(index + 1) % 4].abs() - 180.0, UNLIKE);
            }
        }
        cost
    }

    fn obscurity(&self, mark: &Mark) -> f64 {
        match mark {
            Mark::Angles(wedges) => {
                let turns = wedges.iter().map(|wedge| {
                    let [u, v] = self.rays(wedge);
                    turn(u, v)
                });
                let narrow = |turn: f64| {
                    near_miss(turn.to_degrees(), NARROWEST)
                        + near_miss(180.0 - turn.abs().to_degrees(), NARROWEST)
                        + 0.1 * near_miss((turn.abs() - FRAC_PI_2).to_degrees(), UNLIKE)
                };
                // Equal directed angles of opposite senses look like supplements.
                let senses = turns.clone().filter(|&turn| turn < 0.0).count();
                let is_mixed = wedges[0].directed && senses % wedges.len() != 0;
                turns.map(narrow).sum::<f64>() * 0.7 + f64::from(is_mixed)
            }
            Mark::Right(vertex, lines) => {
                let reach = |line: &[_; 2]| {
                    let gaps = line.map(|spot| length(self.step([*vertex, spot])));
                    near_miss(gaps[0].max(gaps[1]) / self.size, 0.1)
                };
                lines.iter().map(reach).sum::<f64>() * 0.3
            }
            Mark::Parallel([l, m]) => {
                let gap = cross(self.step(*l), self.step([l[0], m[0]])) / length(self.step(*l));
                0.5 * near_miss(gap / self.size, 0.12)
            }
            Mark::Equal(_) => 0.0,
        }
    }
}

fn weight(ink: Ink) -> f64 {
    match ink {
        Ink::Faint => 0.4,
        Ink::Plain | Ink::Bold => 1.0,
        Ink::Claim => 1.5,
    }
}
