//! The strokes and marks of a scene as shapes on the page.

use crate::sorting::Sorting;
use std::f64::consts::PI;

use serde::Serialize;

use super::bends::Bend;
use super::plane::{Point, cross, distance_to_segment, dot, length, turn, unit};
use super::scene::{Ink, Mark, Reach, Spot, Staged, Stroke, Wedge};

/// In pixels: how far a line passes its last point, and the side of a right angle's square.
const OVERHANG: f64 = 15.0;
const SQUARE: f64 = 8.5;
/// In pixels: well off any page.
const FAR: f64 = 5000.0;
/// The classes of equal things that can be told apart by their number of strokes.
const MOST_CLASSES: usize = 4;

/// Something drawn. Lengths are in pixels. The report's script draws the same from this data.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(crate) enum Shape {
    /// The part of a line that covers some spots, and `overhang` more at each end.
    Straight {
        line: [Spot; 2],
        covered: Vec<Spot>,
        overhang: f64,
    },
    Circle {
        center: Spot,
        rim: Spot,
    },
    /// An arc or a conic, as far as `reach` from its vertex.
    Bend {
        bend: Bend,
        steps: u32,
        reach: f64,
    },
    Region {
        corners: Vec<Spot>,
    },
    /// Polylines whose origin is midway between two spots, and whose x axis runs along a line.
    Glyph {
        between: [Spot; 2],
        line: [Spot; 2],
        paths: Vec<Vec<Point>>,
    },
    /// Arcs between two rays, each given by the vertex and a spot.
    Arcs {
        rays: [[Spot; 2]; 2],
        vertex: Spot,
        radii: Vec<f64>,
    },
}

/// A shape's geometry in one figure.
pub(crate) enum Trace {
    Path(Vec<Point>),
    /// The centre, the radius, the first angle and the turn.
    Arc(Point, f64, f64, f64),
}

impl Shape {
    pub(crate) fn traces(&self, points: &[Point]) -> Vec<Trace> {
        let at = |spot: &Spot| points[spot.0];
        let along = |[from, to]: &[Spot; 2]| unit(at(to) - at(from));
        match self {
            Self::Straight { line, covered, overhang } => {
                let ends = [covered.first(), covered.last()].into_iter().flatten();
                let ends = ends.zip([-overhang, *overhang]);
                let ends = ends.map(|(end, more)| at(end) + along(line) * more);
                vec![Trace::Path(ends.collect())]
            }
            Self::Circle { center, rim } => {
                let radius = length(at(rim) - at(center));
                vec![Trace::Arc(at(center), radius, 0.0, 2.0 * PI)]
            }
            &Self::Bend { bend, steps, reach } => {
                bend.paths(points, steps, reach).into_iter().map(Trace::Path).collect()
            }
            Self::Region { corners } => vec![Trace::Path(corners.iter().map(at).collect())],
            Self::Glyph { between, line, paths } => {
                let origin = (at(&between[0]) + at(&between[1])) / 2.0;
                let place =
                    |path: &Vec<Point>| path.iter().map(|p| origin + p * along(line)).collect();
                paths.iter().map(place).map(Trace::Path).collect()
            }
            Self::Arcs { rays, vertex, radii } => {
                let [u, v] = rays.each_ref().map(along);
                let arc = |&radius: &f64| Trace::Arc(at(vertex), radius, u.arg(), turn(u, v));
                radii.iter().map(arc).collect()
            }
        }
    }
}

/// The shapes of a scene whose points are in pixels, in the order of drawing.
pub(super) fn shapes(staged: &Staged<'_>) -> Vec<(Shape, Ink)> {
    let mut page = Page {
        staged,
        shapes: Vec::new(),
        segments: Vec::new(),
        equal_segments: 0,
        equal_angles: 0,
        parallels: Vec::new(),
        corners: Vec::new(),
        marked: Vec::new(),
    };
    let mut strokes: Vec<_> = staged.scene.strokes.iter().collect();
    strokes.order_by_key(|(_, ink)| std::cmp::Reverse(**ink));
    for (stroke, &ink) in strokes {
        page.stroke(stroke, ink);
    }
    let mut marks: Vec<_> = staged.scene.marks.iter().collect();
    // An angle that is marked as equal to another needs no arc of its own.
    let is_covered = |mark: &Mark| {
        staged.scene.marks.keys().any(|other| match (mark, other) {
            (Mark::Angles(own), Mark::Angles(class)) => {
                own.len() == 1 && class.len() > 1 && class.contains(&own[0])
            }
            _ => false,
        })
    };
    marks.retain(|(mark, _)| !is_covered(mark));
    marks.order_by_key(|(_, ink)| std::cmp::Reverse(**ink));
    for (mark, &ink) in marks {
        page.mark(mark, ink);
    }
    let mut shapes = page.shapes;
    shapes.order_by_key(|(shape, ink)| (!matches!(shape, Shape::Region { .. }), *ink));
    shapes
}

struct Page<'a> {
    staged: &'a Staged<'a>,
    shapes: Vec<(Shape, Ink)>,
    /// The ends of the straight shapes.
    segments: Vec<[Point; 2]>,
    /// How many classes have been marked.
    equal_segments: usize,
    equal_angles: usize,
    /// Each direction that has been marked, and a point of each of its lines.
    parallels: Vec<(Point, Vec<Point>)>,
    /// The vertex and the rays of each marked angle.
    corners: Vec<(Point, [Point; 2])>,
    /// Where ticks and arrows stand.
    marked: Vec<Point>,
}

impl Page<'_> {
    fn is_drawn(&self, points: &[Point]) -> bool {
        let holds =
            |&segment: &[Point; 2]| points.iter().all(|&p| distance_to_segment(p, segment) < 0.01);
        self.segments.iter().any(holds)
    }

    fn stroke(&mut self, stroke: &Stroke, ink: Ink) {
        let staged = self.staged;
        let shape = match *stroke {
            Stroke::Straight(ref spots, reach) => {
                let Some(extent) = staged.extent(spots, reach) else {
                    return;
                };
                let ends = extent.ends().map(|spot| staged.at(spot));
                let long = (staged.size / 4.0 - length(ends[1] - ends[0]) / 2.0).max(OVERHANG);
                let overhang = match reach {
                    Reach::Beyond => long,
                    // A line that misses one of its points is prolonged, to be seen to miss it.
                    Reach::Own if extent.covered.len() < spots.len() => long,
                    _ => 0.0,
                };
                let more = unit(staged.step(extent.line)) * overhang;
                let ends = [ends[0] - more, ends[1] + more];
                if self.is_drawn(&ends) {
                    return;
                }
                self.segments.push(ends);
                Shape::Straight { line: extent.line, covered: extent.covered, overhang }
            }
            Stroke::Circle(spots @ [center, rim]) => {
                let radius = length(staged.step(spots));
                let is_same = |(shape, _): &(Shape, Ink)| {
                    matches!(*shape, Shape::Circle { center: c, rim: r }
                        if length(staged.step([c, center])) + (length(staged.step([c, r])) - radius).abs() < 0.01)
                };
                if !radius.is_finite() || self.shapes.iter().any(is_same) {
                    return;
                }
                Shape::Circle { center, rim }
            }
            Stroke::Bend(bend @ Bend::Arc(_)) => Shape::Bend { bend, steps: 90, reach: FAR },
            Stroke::Bend(bend) => Shape::Bend { bend, steps: 540, reach: FAR },
            Stroke::Region(ref corners) if corners.iter().all(|&c| staged.at(c).is_finite()) => {
                let corners = corners.clone();
                Shape::Region { corners }
            }
            Stroke::Region(_) => return,
        };
        self.shapes.push((shape, ink));
    }

    fn mark(&mut self, mark: &Mark, ink: Ink) {
        let staged = self.staged;
        match *mark {
            Mark::Right(vertex, lines) => self.right_angle(vertex, lines, ink),
            Mark::Equal(ref segments) => {
                let size = |segment: &[Spot; 2]| length(staged.step(*segment));
                let is_equal = |segment| staged.is_nothing(size(segment) - size(&segments[0]));
                // Counted even if unmarked, so that the two figures of a `partial` agree.
                self.equal_segments += 1;
                if segments.iter().all(is_equal) && size(&segments[0]) > 20.0 {
                    let tick = [Point::new(0.0, -4.5), Point::new(0.0, 4.5)];
                    self.repeat(self.equal_segments, segments, &tick, ink);
                }
            }
            Mark::Parallel(lines) => self.parallel(lines, ink),
            Mark::Angles(ref wedges) => self.angles(wedges, ink),
        }
    }

    fn parallel(&mut self, lines: [[Spot; 2]; 2], ink: Ink) {
        let [u, v] = lines.map(|line| unit(self.staged.step(line)));
        let is_along = |direction: Point| cross(u, direction).abs() < 1e-6;
        let known = self.parallels.iter().position(|class| is_along(class.0));
        let class = known.unwrap_or(self.parallels.len());
        let forward = known.map_or(u, |class| self.parallels[class].0);
        let [Some(l), Some(m)] = lines.map(|line| self.longest_gap(line, forward)) else {
            return;
        };
        if !is_along(v) {
            return;
        } else if known.is_none() {
            self.parallels.push((u, Vec::new()));
        }
        let arrow = [(-2.5, -4.0), (2.5, 0.0), (-2.5, 4.0)].map(|(x, y)| Point::new(x, y));
        for gap in [l, m] {
            let (at, marked) = (self.staged.at(gap[0]), &mut self.parallels[class].1);
            if marked.iter().all(|other| cross(u, other - at).abs() > 0.01) {
                marked.push(at);
                self.repeat(class + 1, &[gap], &arrow, ink);
            }
        }
    }

    /// The longest stretch of a line that is drawn and has no spot in it, pointing `forward`.
    fn longest_gap(&self, line: [Spot; 2], forward: Point) -> Option<[Spot; 2]> {
        let staged = self.staged;
        let covered = staged.extent(&line, Reach::All)?.covered;
        let gaps = covered.windows(2).map(|pair| [pair[0], pair[1]]);
        let gaps = gaps.filter(|gap| length(staged.step(*gap)) > 24.0);
        let [a, b] = gaps
            .filter(|gap| self.is_drawn(&gap.map(|spot| staged.at(spot))))
            .max_by(|&p, &q| length(staged.step(p)).total_cmp(&length(staged.step(q))))?;
        let is_forward = dot(staged.step([a, b]), forward) > 0.0;
        Some(if is_forward { [a, b] } else { [b, a] })
    }

    /// Puts a sign on each segment, `count` times.
    fn repeat(&mut self, count: usize, segments: &[[Spot; 2]], sign: &[Point], ink: Ink) {
        let staged = self.staged;
        if count > MOST_CLASSES {
            return;
        }
        for &segment in segments {
            let step = staged.step(segment);
            let middle = staged.at(segment[0]) + step / 2.0;
            let is_clear = |&shift: &f64| {
                let at = middle + unit(step) * shift;
                let spots = staged.seen.iter().map(|&spot| staged.at(spot));
                let mut taken = spots.chain(self.marked.iter().copied());
                shift.abs() < length(step) / 2.0 - 10.0 && taken.all(|p| length(p - at) > 13.0)
            };
            let shift = [0.0, 15.0, -15.0, 28.0, -28.0].into_iter().find(is_clear);
            let shift = shift.unwrap_or(0.0);
            self.marked.push(middle + unit(step) * shift);
            let spacing = 3.6 + 0.4 * (sign[1].re - sign[0].re);
            let offset = |index| shift + spacing * (index as f64 - (count - 1) as f64 / 2.0);
            let copy = |index| sign.iter().map(|p| p + offset(index)).collect();
            let glyph = Shape::Glyph {
                between: segment,
                line: segment,
                paths: (0..count).map(copy).collect(),
            };
            self.shapes.push((glyph, ink));
        }
    }

    /// Draws the square in the quadrant whose sides are drawn and that the fewest lines cross.
    fn right_angle(&mut self, vertex: Spot, lines: [[Spot; 2]; 2], ink: Ink) {
        let at = self.staged.at(vertex);
        let [u, v] = lines.map(|line| unit(self.staged.step(line)));
        let is_marked = |(other, [p, q]): &(Point, [Point; 2])| {
            length(other - at) < 0.01
                && dot(*p, *q).abs() < 1e-6
                && (dot(*p, u) * dot(*p, v)).abs() < 1e-6
        };
        if !(at.is_finite() && dot(u, v).abs() < 1e-6) || self.corners.iter().any(is_marked) {
            return;
        }
        let seen = self.staged.seen.iter().map(|&spot| self.staged.at(spot));
        let center = seen.sum::<Point>() / self.staged.seen.len() as f64;
        let fault = |&(x, y): &(f64, f64)| {
            let sides = [u * x, u * Point::i() * y];
            let bare = sides.iter().filter(|&side| !self.is_drawn(&[at + side]));
            let middle = at + (sides[0] + sides[1]) / 2.0;
            let crosses =
                |&&segment: &&[Point; 2]| distance_to_segment(middle, segment) < SQUARE * 0.49;
            let is_taken = self.marked.iter().any(|p| length(p - middle) < SQUARE);
            let is_outward = dot(middle - at, center - at) < 0.0;
            let crossing = self.segments.iter().filter(crosses).count().min(3);
            8 * bare.count() + 2 * (crossing + usize::from(is_taken)) + usize::from(is_outward)
        };
        let quadrants = [(1.0, 1.0), (-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)];
        let quadrants = quadrants.map(|(x, y)| (x * SQUARE, y * SQUARE));
        let (x, y) = quadrants.into_iter().min_by_key(fault).unwrap_or_default();
        self.corners.push((at, [u, v]));
        self.marked.push(at + u * Point::new(x, y) / 2.0);
        let glyph = Shape::Glyph {
            between: [vertex; 2],
            line: lines[0],
            paths: vec![vec![Point::new(x, 0.0), Point::new(x, y), Point::new(0.0, y)]],
        };
        self.shapes.push((glyph, ink));
    }

    fn angles(&mut self, wedges: &[Wedge], ink: Ink) {
        let staged = self.staged;
        let rays = |wedge: &Wedge| wedge.arms.map(|arm| [wedge.vertex, arm]);
        let opening = |rays: &[[Spot; 2]; 2]| turn(staged.step(rays[0]), staged.step(rays[1]));
        let mut all: Vec<_> = wedges.iter().map(rays).collect();
        // Equal directed angles look equal only if they turn the same way.
        let sense = opening(&all[0]);
        for (rays, wedge) in all.iter_mut().zip(wedges) {
            if wedge.directed && opening(rays) * sense < 0.0 {
                rays[0].reverse();
            }
        }
        let is_equal = |rays| (opening(rays).abs() - sense.abs()).abs() < 1e-6;
        let count = if wedges.len() > 1 && all.iter().all(is_equal) {
            self.equal_angles += 1;
            self.equal_angles
        } else {
            1
        };
        for (rays, wedge) in all.into_iter().zip(wedges).filter(|_| count <= MOST_CLASSES) {
            let (vertex, width) = (wedge.vertex, opening(&rays).abs());
            if (width - PI / 2.0).abs() < 1e-6 {
                self.right_angle(vertex, rays, ink);
            } else if width > 1e-3 {
                self.arcs(vertex, rays, count, ink);
            }
        }
    }

    fn arcs(&mut self, vertex: Spot, rays: [[Spot; 2]; 2], count: usize, ink: Ink) {
        let at = self.staged.at(vertex);
        let [u, v] = rays.map(|ray| unit(self.staged.step(ray)));
        let here = self.corners.iter().filter(|(other, _)| length(other - at) < 0.01);

        let first = (11.0 / turn(u, v).abs()).clamp(16.0, 32.0) + 4.5 * here.count() as f64;
        self.corners.push((at, [u, v]));
        for (line, side) in rays.into_iter().zip([u, v]) {
            if !self.is_drawn(&[at + side * first]) {
                let stub = Shape::Glyph {
                    between: [vertex; 2],
                    line,
                    paths: vec![vec![Point::ZERO, Point::from(first + OVERHANG)]],
                };
                self.shapes.push((stub, ink));
            }
        }
        let radii = (0..count).map(|index| first + 3.0 * index as f64).collect();
        self.shapes.push((Shape::Arcs { rays, vertex, radii }, ink));
    }
}
