//! A locus or an envelope on the page, by marching squares.

use std::collections::BTreeMap;

use super::plane::Point;
use crate::figure::pose::Pose;
use crate::poly::Var;
use crate::query::Curve;
use crate::sorting::Sorting;
use crate::variety::Class;

/// The side of a cell, in pixels.
const CELL: f64 = 2.0;

type Corner = (usize, usize);
type Edge = [Corner; 2];

/// A polynomial's terms: the coefficient, and the powers of x and y.
pub(super) type Equation = Vec<(f64, [i32; 2])>;

/// The components of a curve, with the parameters as they are in a figure.
pub(super) fn equations(curve: &Curve, pose: &Pose) -> Vec<Equation> {
    let value = |var: Var| {
        let mut known = pose.0.iter();
        let known = known.find(|(term, _)| var == Class::Parameter.var(term.index()));
        known.map_or(1.0, |&(_, value)| value)
    };
    let components = curve.components.iter().map(|component| {
        let terms = component.polynomial.terms().map(|(monomial, coefficient)| {
            let factors = monomial.powers().map(|(var, power)| value(var).powi(power as i32));
            let powers = curve.axes.map(|axis| monomial.degree(axis) as i32);
            (coefficient.to_f64() * factors.product::<f64>(), powers)
        });
        terms.collect()
    });
    components.collect()
}

/// Polylines along which `function` changes sign.
pub(super) fn zeros(function: impl Fn(Point) -> f64, page: Point) -> Vec<Vec<Point>> {
    let [columns, rows] = [page.re, page.im].map(|size| (size / CELL) as usize + 2);
    // The odd shift keeps the grid off the axes, where curves often run.
    let place = |(i, j): Corner| Point::new(i as f64 - 0.4142, j as f64 - 0.2718) * CELL;
    crate::budget::spend(columns * rows * 8);
    let column = |i| (0..=rows).map(|j| function(place((i, j)))).collect();
    let grid: Vec<Vec<f64>> = (0..=columns).map(column).collect();
    let value = |(i, j): Corner| grid[i][j];
    let mut links: BTreeMap<Edge, Vec<Edge>> = BTreeMap::new();
    for (i, j) in (0..columns).flat_map(|i| (0..rows).map(move |j| (i, j))) {
        let [a, b, c, d] = [(i, j), (i + 1, j), (i, j + 1), (i + 1, j + 1)];
        let edges = [[a, b], [b, d], [c, d], [a, c]].into_iter();
        let cut: Vec<Edge> = edges.filter(|e| (value(e[0]) < 0.0) != (value(e[1]) < 0.0)).collect();
        for pair in cut.chunks_exact(2) {
            links.entry(pair[0]).or_default().push(pair[1]);
            links.entry(pair[1]).or_default().push(pair[0]);
        }
    }
    let crossing =
        |[a, b]: Edge| place(a) + (place(b) - place(a)) * (value(a) / (value(a) - value(b)));
    let mut starts: Vec<Edge> = links.keys().copied().collect();
    starts.order_by_key(|edge| links[edge].len());
    let mut paths = Vec::new();
    for mut edge in starts {
        let mut path = vec![crossing(edge)];
        while let Some(next) = links.get_mut(&edge).and_then(Vec::pop) {
            links.entry(next).or_default().retain(|&back| back != edge);
            path.push(crossing(next));
            edge = next;
        }
        path.retain(|point| point.is_finite());
        paths.extend((path.len() > 1).then_some(path));
    }
    paths
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_circle_is_one_closed_path() {
        let center = Point::new(50.0, 40.0);
        let paths = zeros(|p| (p - center).norm_sqr() - 900.0, center * 2.0);
        let [path] = &paths[..] else { panic!("{} paths", paths.len()) };
        assert_eq!(path.first(), path.last());
        assert!(path.iter().all(|p| ((p - center).norm() - 30.0).abs() < 0.05));
    }
}
