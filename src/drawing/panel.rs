//! One figure on its page: turned upright, scaled to fit, and labelled.

use serde::Serialize;

use super::curve::Equation;
use super::labels::{Label, labels};
use super::plane::{Point, bounds, cross, length, unit};
use super::scene::{Ink, Presence, Scene, Spot, Staged, Stroke, Subject};
use super::shapes::{Shape, Trace, shapes};

/// In pixels: the largest drawing of a simple figure, and the room for labels around it.
const LARGEST: Point = Point::new(440.0, 380.0);
const MARGIN: f64 = 36.0;
const NARROWEST_PAGE: f64 = 360.0;

/// The map from the plane to the page, on which y runs downwards.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct View {
    factor: Point,
    origin: Point,
}

impl View {
    fn apply(self, point: Point) -> Point {
        (point * self.factor).conj() + self.origin
    }

    fn undo(self, pixel: Point) -> Point {
        (pixel - self.origin).conj() / self.factor
    }
}

/// A finished figure, in pixels.
#[derive(Debug)]
pub(crate) struct Panel {
    pub page: Point,
    pub view: View,
    pub points: Vec<Point>,
    pub shapes: Vec<(Shape, Ink)>,
    /// The spots that are drawn, and whether the query is about each.
    pub dots: Vec<(Spot, bool)>,
    /// The name of each dot, which may be empty.
    pub names: Vec<String>,
    pub labels: Vec<Label>,
    /// The coordinate axes, and a locus or an envelope.
    pub axes: Vec<Vec<Point>>,
    pub curves: Vec<Vec<Point>>,
    /// The claim fails in this figure.
    pub fails: bool,
    pub caption: Vec<String>,
    /// The construction, if the figure can be dragged.
    pub mechanism: Option<serde_json::Value>,
}

impl Panel {
    /// Lays out a figure, in a frame that also holds the `extra` points. One whose coordinates
    /// matter is `anchored`: it gets axes, and is not turned.
    pub(super) fn new(
        scene: &Scene,
        points: Vec<Point>,
        anchored: bool,
        curves: &[Equation],
        extra: &[Point],
    ) -> Self {
        let rotation =
            if anchored { Point::ONE } else { upright(&Staged::new(scene, points.clone())) };
        let turned = Staged::new(scene, points.iter().map(|p| p * rotation).collect());
        let [low, high] = bounds(turned.framed().into_iter().chain(extra.iter().copied()));
        // A figure of many points gets a larger page, so that its labels have as much room.
        let count = scene.at_least(Presence::Dot).count() as f64;
        let room = LARGEST * (count / 9.0).sqrt().clamp(1.0, 1.6);
        let scale = (room.re / (high - low).re).min(room.im / (high - low).im);
        let scale = if scale.is_finite() { scale } else { MARGIN };
        let mut page = (high - low) * scale + Point::new(MARGIN, MARGIN) * 2.0;
        page.re = page.re.max(NARROWEST_PAGE);
        if !curves.is_empty() {
            page = Point::new(page.re.max(room.re), page.im.max(room.im));
        }
        page = Point::new(page.re.round(), page.im.round());
        let view = View {
            factor: rotation * scale,
            origin: page / 2.0 - ((low + high) / 2.0 * scale).conj(),
        };
        let staged = Staged::new(scene, points.iter().map(|&p| view.apply(p)).collect());
        let shapes = shapes(&staged);
        let curves: Vec<Vec<Point>> = curves.iter().flat_map(|c| trace(c, view, page)).collect();
        let axes = if anchored { axes(view.origin, page) } else { Vec::new() };
        let outlined = shapes.iter().filter(|(shape, _)| !matches!(shape, Shape::Region { .. }));
        let mut traces: Vec<Trace> =
            outlined.flat_map(|(shape, _)| shape.traces(&staged.points)).collect();
        traces.extend(curves.iter().chain(&axes).cloned().map(Trace::Path));
        let dots = scene.at_least(Presence::Dot).filter(|&spot| staged.at(spot).is_finite());
        let dots = Vec::from_iter(dots);
        let name = |&spot: &Spot| {
            let is_own = |own: &&(_, Subject)| matches!(own.1, Subject::Point(own) if own == spot);
            scene.labels.iter().find(is_own).map(|own| own.0.clone()).unwrap_or_default()
        };
        Self {
            page,
            view,
            names: dots.iter().map(name).collect(),
            dots: dots.into_iter().map(|spot| (spot, scene.stressed.contains(&spot))).collect(),
            labels: labels(&staged, &traces, page),
            points: staged.points,
            shapes,
            axes,
            curves,
            fails: false,
            caption: Vec::new(),
            mechanism: None,
        }
    }
}

fn trace(curve: &Equation, view: View, page: Point) -> Vec<Vec<Point>> {
    let value = |pixel| {
        let Point { re: x, im: y } = view.undo(pixel);
        curve.iter().map(|&(c, [i, j])| c * x.powi(i) * y.powi(j)).sum()
    };
    super::curve::zeros(value, page)
}

fn axes(origin: Point, page: Point) -> Vec<Vec<Point>> {
    let across = vec![Point::new(0.0, origin.im), Point::new(page.re, origin.im)];
    let up = vec![Point::new(origin.re, 0.0), Point::new(origin.re, page.im)];
    vec![across, up]
}

/// The rotation that lays the base of the figure level, with the rest above it. A mirror image
/// would make statements about orientation false, so none is taken.
fn upright(staged: &Staged<'_>) -> Point {
    let first_line = staged.scene.strokes.keys().find_map(|stroke| match stroke {
        Stroke::Straight(spots, _) => Some([spots[0], spots[1]]),
        _ => None,
    });
    let (base, above) = match staged.scene.outline[..] {
        [a, b, c] => (Some([b, c]), vec![a]),
        [a, b, c, d] => (Some([a, b]), vec![c, d]),
        _ => (first_line, staged.seen.clone()),
    };
    let Some(base) = base.filter(|&base| length(staged.step(base)) > 1e-9 * staged.size) else {
        return Point::ONE;
    };
    let height = |&spot: &Spot| cross(staged.step(base), staged.step([base[0], spot]));
    unit(staged.step(base)).conj() * 1f64.copysign(above.iter().map(height).sum())
}
