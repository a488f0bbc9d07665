//! Arcs and conics as polylines. The report's script has the same in `bends.js`.
//!
//! Invariant: a bend is given by spots alone, so it follows them onto the page.
//! A conic is swept by the lines through one of its vertices, each of which meets it once more.

use std::f64::consts::{PI, TAU};

use serde::Serialize;

use super::plane::{Point, cross, dot, length, turn};
use super::scene::Spot;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Bend {
    /// From the first spot through the second to the third.
    Arc([Spot; 3]),
    /// The origin, the ends of two axes, and three spots whose coordinates on these axes are the
    /// coefficients of x², xy, y², x, y and 1.
    Conic([Spot; 6]),
}

impl Bend {
    /// The branches, in about so many steps. No point is further than `reach` from the first.
    pub(super) fn paths(self, points: &[Point], steps: u32, reach: f64) -> Vec<Vec<Point>> {
        let shares = (0..=steps).map(|step| f64::from(step) / f64::from(steps));
        let mut paths = match self {
            Self::Arc(spots) => vec![arc(spots.map(|spot| points[spot.0]), shares)],
            Self::Conic(spots) => conic(spots.map(|spot| points[spot.0]), shares, reach),
        };
        paths.retain(|path| path.len() > 1 && path.iter().all(|point| point.is_finite()));
        paths
    }

    /// Whether all of it is within some distance.
    pub(super) fn is_bounded(self, points: &[Point]) -> bool {
        let Self::Conic(spots) = self else { return true };
        let [a, b, c, ..] = coefficients(spots.map(|spot| points[spot.0]));
        4.0 * a * c - b * b > 1e-9 * (a + c).powi(2)
    }
}

fn coefficients([origin, east, north, pairs @ ..]: [Point; 6]) -> [f64; 6] {
    let axes = [east - origin, north - origin];
    std::array::from_fn(|k| dot(pairs[k / 2] - origin, axes[k % 2]) / axes[k % 2].norm_sqr())
}

fn arc([a, b, c]: [Point; 3], shares: impl Iterator<Item = f64>) -> Vec<Point> {
    let (u, v) = (b - a, c - a);
    let center = a + (u * v.norm_sqr() - v * u.norm_sqr()) * Point::i() / (2.0 * cross(u, v));
    let sweep = (TAU - 2.0 * turn(a - b, c - b).abs()).copysign(cross(u, v));
    shares.map(|share| center + (a - center) * Point::cis(sweep * share)).collect()
}

fn conic(
    points @ [origin, east, north, ..]: [Point; 6],
    shares: impl Iterator<Item = f64>,
    reach: f64,
) -> Vec<Vec<Point>> {
    let axes = [east - origin, north - origin];
    let [a, b, c, d, e, f] = coefficients(points);
    let form = |v: Point| a * v.re * v.re + b * v.re * v.im + c * v.im * v.im;
    let gradient =
        |v: Point| Point::new(2.0 * a * v.re + b * v.im + d, b * v.re + 2.0 * c * v.im + e);
    let vertex_along = |axis: Point| {
        let across = axis * Point::i();
        let base = across * (-dot(gradient(Point::ZERO), across) / (2.0 * form(across)));
        let (slope, value) =
            (dot(gradient(base), axis), form(base) + dot(Point::new(d, e), base) + f);
        let root = (slope * slope - 4.0 * form(axis) * value).sqrt().copysign(slope);
        let is_flat = form(across).abs() < 1e-9 * form(axis).abs();
        Some(base - axis * (2.0 * value / (slope + root))).filter(|at| at.is_finite() && !is_flat)
    };
    let axis = Point::cis(b.atan2(a - c) / 2.0);
    let Some(vertex) = vertex_along(axis).or_else(|| vertex_along(axis * Point::i())) else {
        return Vec::new();
    };
    let (normal, mut side) = (gradient(vertex), 0.0);
    let mut paths = vec![Vec::new()];
    for share in shares {
        let direction = Point::cis(normal.arg() + PI * (share + 0.5));
        let step = direction * (-dot(normal, direction) / form(direction));
        let is_near = length(step) * length(axes[0]) < reach;
        // The form changes its sign where the sweep passes an asymptote.
        if !is_near || std::mem::replace(&mut side, form(direction)) * side < 0.0 {
            paths.push(Vec::new());
        }
        if let Some(path) = paths.last_mut().filter(|_| is_near) {
            path.push(origin + axes[0] * (vertex + step).re + axes[1] * (vertex + step).im);
        }
    }
    paths
}
