//! Putting each label where it touches nothing else.
//!
//! All ink is sampled into a cloud of points. Each label takes, among places around its subject,
//! the one nearest to it whose box keeps clear of the cloud and of the other labels.

use std::f64::consts::TAU;

use serde::Serialize;

use super::bends::Bend;
use super::plane::{Point, length, turn, unit};
use super::scene::{Spot, Staged, Subject};
use super::shapes::Trace;

/// In pixels: the spacing of the cloud, and the room that a label wants around it.
const GRAIN: f64 = 2.5;
const ROOM: f64 = 4.5;
const DIRECTIONS: u32 = 32;
const ROUNDS: usize = 3;

/// A text whose centre is at `a + (b - a) * share + offset`, for the spots `a` and `b`.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Label {
    #[serde(skip)]
    pub text: Text,
    spots: [Spot; 2],
    share: Point,
    offset: Point,
}

/// A name as it is printed.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Text {
    pub main: String,
    pub subscript: String,
}

impl Text {
    /// Reads `A1` and `A_b` as having a subscript.
    fn new(name: &str) -> Self {
        let primes = "′".repeat(name.matches('\'').count());
        let bare = name.replace('\'', "");
        let is_name = bare.starts_with(char::is_alphabetic)
            && bare.chars().all(|c| c.is_alphanumeric() || c == '_');
        let cut = bare.find(|c: char| c == '_' || c.is_ascii_digit());
        let cut = cut.filter(|&cut| is_name && bare[..cut].chars().count() <= 2);
        let (main, subscript) = bare.split_at(cut.unwrap_or(bare.len()));
        Self {
            main: main.replace('_', " ").replace('*', "·").replace("sqrt", "√") + &primes,
            subscript: subscript.replace('_', ""),
        }
    }

    /// In pixels. Words and numbers are smaller than letters.
    pub(crate) fn font_size(&self) -> f64 {
        let is_letter =
            self.main.starts_with(char::is_alphabetic) && self.main.chars().count() <= 3;
        if is_letter { 17.0 } else { 14.0 }
    }

    /// Half the width and height, in a serif face.
    fn half_size(&self) -> Point {
        let width = |c: char| match c {
            '′' | '.' | 'I' | 'i' | 'l' | ' ' => 5.5,
            'M' | 'W' => 15.0,
            _ if c.is_uppercase() => 12.0,
            _ => 8.5,
        };
        let [main, subscript] =
            [&self.main, &self.subscript].map(|text| text.chars().map(width).sum::<f64>());
        Point::new(main + 0.72 * subscript, if subscript > 0.0 { 16.0 } else { 12.5 })
            * (self.font_size() / 34.0)
    }
}

impl Label {
    pub(crate) fn center(&self, points: &[Point]) -> Point {
        let [a, b] = self.spots.map(|spot| points[spot.0]);
        a + (b - a) * self.share + self.offset
    }
}

/// The gap between a point and a box about the origin; negative inside it.
fn gap(point: Point, half: Point) -> f64 {
    let (x, y) = (point.re.abs() - half.re, point.im.abs() - half.im);
    length(Point::new(x.max(0.0), y.max(0.0))) + x.max(y).min(0.0)
}

fn cloud(traces: &[Trace]) -> Vec<Point> {
    /// Bounds the work on a line or circle that is mostly off the page.
    const MOST: f64 = 4000.0;
    let shares = |length: f64| {
        let count = (length / GRAIN).ceil().clamp(1.0, MOST);
        (0..=count as u32).map(move |index| f64::from(index) / count)
    };
    let mut points = Vec::new();
    for trace in traces {
        match *trace {
            Trace::Path(ref path) => {
                for pair in path.windows(2) {
                    let step = pair[1] - pair[0];
                    points.extend(shares(length(step)).map(|share| pair[0] + step * share));
                }
            }
            Trace::Arc(center, radius, start, sweep) => {
                let at = |share| center + Point::from_polar(radius, start + sweep * share);
                points.extend(shares(radius * sweep.abs()).map(at));
            }
        }
    }
    points
}

/// The places that a label may take, each with what it costs to be there at all.
fn candidates(staged: &Staged<'_>, text: &Text, subject: Subject) -> Vec<(f64, Label)> {
    let half = text.half_size();
    let mut found = Vec::new();
    let mut offer = |spots, share: Point, direction: Point, distance: f64, cost: f64| {
        let to_edge = (half.re / direction.re.abs()).min(half.im / direction.im.abs());
        let label =
            Label { text: text.clone(), spots, share, offset: direction * (distance + to_edge) };
        found.push((cost, label));
    };
    let compass = (0..DIRECTIONS).map(|i| Point::cis(TAU * f64::from(i) / f64::from(DIRECTIONS)));
    match subject {
        Subject::Point(spot) => {
            for (distance, cost) in [(6.5, 0.0), (10.0, 0.7), (15.0, 2.2), (21.0, 5.0)] {
                for direction in compass.clone() {
                    offer([spot; 2], Point::ZERO, direction, distance, cost);
                }
            }
        }
        Subject::Circle(spots) => {
            for share in compass {
                offer(spots, share, unit(staged.step(spots)) * share, 5.0, 0.0);
            }
        }
        Subject::Line(spots) | Subject::Segment(spots) => {
            let is_line = matches!(subject, Subject::Line(_));
            let extent = staged.extent(&spots, super::scene::Reach::All);
            let ends = extent.filter(|_| is_line).map_or(spots, |extent| extent.ends());
            let normal = unit(staged.step(spots)) * Point::i();
            for share in [0.5, 0.42, 0.58, 0.33, 0.67, 0.15, 0.85] {
                let cost = if is_line { 0.0 } else { 40.0 * (share - 0.5f64).powi(2) };
                for side in [normal, -normal] {
                    offer(ends, share.into(), side, 5.5, cost);
                }
            }
        }
        Subject::Bend(bend) => {
            let (Bend::Arc([from, to, _]) | Bend::Conic([from, to, ..])) = bend;
            let paths = bend.paths(&staged.points, DIRECTIONS, f64::INFINITY);
            for run in paths.iter().flat_map(|path| path.windows(3)) {
                let share = (run[1] - staged.at(from)) / staged.step([from, to]);
                let normal = unit(run[2] - run[0]) * Point::i();
                [normal, -normal]
                    .into_iter()
                    .for_each(|side| offer([from, to], share, side, 5.0, 0.0));
            }
        }
        Subject::Angle(wedge) => {
            let [u, v] = staged.rays(&wedge);
            let middle = unit(u) * Point::cis(turn(u, v) / 2.0);
            for distance in [21.0, 28.0, 36.0, 46.0, 58.0, 72.0, 90.0] {
                offer([wedge.vertex; 2], Point::ZERO, middle, distance, distance / 10.0);
            }
        }
    }
    found.retain(|(_, label)| label.center(&staged.points).is_finite());
    found
}

/// Places the labels of a scene whose points are in pixels, on a page of this size.
pub(super) fn labels(staged: &Staged<'_>, traces: &[Trace], page: Point) -> Vec<Label> {
    let (cloud, points) = (cloud(traces), &staged.points);
    let crowding = |gap: f64| (1.0 - gap / ROOM).clamp(0.0, 1.6).powi(2);
    let mut choices = Vec::new();
    for (name, subject) in &staged.scene.labels {
        let text = Text::new(name);
        let (half, mut options) = (text.half_size(), candidates(staged, &text, *subject));
        crate::budget::spend(options.len() * cloud.len() / 16);
        for (cost, label) in &mut options {
            let center = label.center(points);
            let anchor = center - label.offset;
            let near = cloud.iter().map(|p| p - center);
            let near = near.filter(|p| p.re.abs() < half.re + 12.0 && p.im.abs() < half.im + 12.0);
            // Ink a little further off counts too, so that a label sits in the middle of its gap.
            let ink = near.map(|p| gap(p, half));
            *cost += ink.map(|gap| crowding(gap) + 0.02 * crowding(gap / 2.6)).sum::<f64>();
            for &spot in &staged.seen {
                let other = staged.at(spot);
                let is_rival = length(other - anchor) > 1.0
                    && length(other - center) < length(label.offset) + 3.0;
                *cost +=
                    8.0 * crowding(gap(other - center, half) - 2.0) + 4.0 * f64::from(is_rival);
            }
            *cost += 50.0 * f64::from(gap(center - page / 2.0, page / 2.0 - half) > 0.0);
            *cost -= 0.002 * length(center - page / 2.0);
        }
        choices.extend((!options.is_empty()).then_some((half, options)));
    }
    let mut placed: Vec<Option<&Label>> = vec![None; choices.len()];
    for (index, (half, options)) in (0..ROUNDS).flat_map(|_| choices.iter().enumerate()) {
        placed[index] = None;
        let total = |(cost, label): &(f64, Label)| {
            let others = placed.iter().zip(&choices).filter_map(|(other, (size, _))| {
                let step = other.as_ref()?.center(points) - label.center(points);
                Some(20.0 * crowding(gap(step, half + size)))
            });
            cost + others.sum::<f64>()
        };
        let totals = options.iter().map(|option| (total(option), &option.1));
        placed[index] = totals.min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1);
    }
    placed.into_iter().flatten().cloned().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_and_underscores_start_a_subscript() {
        let read = |name| {
            let text = Text::new(name);
            format!("{}|{}", text.main, text.subscript)
        };
        let names = ["A", "A12", "I_a", "B1'", "60°", "2*a"];
        assert_eq!(names.map(read), ["A|", "A|12", "I|a", "B′|1", "60°|", "2·a|"]);
    }
}
