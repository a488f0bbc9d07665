//! `Reflect`, `Rotate`, `Translate` and `Dilate`, of any object.
//!
//! An image is built from the images of the points that give the original.

use super::conic::{Conic, Given};
use super::object::{Arrow, Bearing, Circle, Line, Object, Point};
use super::{Figure, Translated};

use Object::Point as P;

/// A map that keeps shapes.
enum Similarity {
    /// In a point, or else in a line.
    Reflection {
        mirror: String,
        is_line: bool,
    },
    /// By a school angle or a constant.
    Rotation(Point, String),
    /// By the angle with this cosine and sine.
    Turn(Point, [String; 2]),
    Translation(String),
    Dilation(Point, String),
}

impl Similarity {
    fn point(&self, a: &Point) -> Point {
        Point(match self {
            Self::Reflection { mirror, .. } => format!("reflect({a}, {mirror})"),
            Self::Rotation(o, angle) => format!("rotate({a}, {o}, {angle})"),
            Self::Turn(o, [cosine, sine]) => {
                format!("({o} + {cosine} * ({a} - {o}) + {sine} * (rotate({a}, {o}, 90°) - {o}))")
            }
            Self::Translation(vector) => format!("({a} + {vector})"),
            Self::Dilation(o, factor) => format!("({o} + {factor} * ({a} - {o}))"),
        })
    }

    fn points(&self, points: &[Point]) -> Vec<Point> {
        points.iter().map(|point| self.point(point)).collect()
    }

    fn length(&self, length: String) -> String {
        match self {
            Self::Dilation(_, factor) => format!("(abs({factor}) * {length})"),
            _ => length,
        }
    }

    fn line(&self, line: &Line) -> Line {
        let (base, sense) = (self.point(&line.base), line.bearing.min(Bearing::Sense));
        let joined = || Line::through(&base, &self.point(&line.arrow.tip(&line.base)));
        match self {
            Self::Reflection { .. } => Line { bearing: Bearing::Unknown, ..joined() },
            Self::Rotation(..) | Self::Turn(..) => Line { bearing: sense, ..joined() },
            // The direction stays, even if the factor is negative.
            Self::Translation(_) | Self::Dilation(..) => Line {
                text: format!("parallel_line({base}, {})", line.text),
                base,
                arrow: line.arrow.clone(),
                bearing: sense,
            },
        }
    }

    fn circle(&self, circle: &Circle) -> Circle {
        let image = match circle.ends.as_ref().map(|ends| ends.each_ref().map(|a| self.point(a))) {
            Some([a, b]) if matches!(self, Self::Reflection { is_line: true, .. }) => {
                Circle::half(&b, &a)
            }
            Some([a, b]) => Circle::half(&a, &b),
            None => {
                let radius = self.length(format!("radius({})", circle.text));
                Circle::about(self.point(&circle.centre), &radius)
            }
        };
        let is_level = circle.is_level && matches!(self, Self::Translation(_));
        Circle { is_level, ..image }
    }

    fn object(&self, object: &Object) -> Option<Object> {
        Some(match object {
            P(a) => P(self.point(a)),
            Object::Segment(a, b) => Object::Segment(self.point(a), self.point(b)),
            Object::Ray(a, b) => Object::Ray(self.point(a), self.point(b)),
            Object::Polygon(corners) => Object::Polygon(self.points(corners)),
            Object::Line(line) => Object::Line(self.line(line)),
            Object::Circle(circle) => Object::Circle(self.circle(circle)),
            Object::Conic(conic) => Object::Conic(Conic::new(match &conic.given {
                Given::Foci(name, foci, size) => {
                    let size = match size.number() {
                        Some(half_axis) => Object::Number(self.length(half_axis)),
                        None => self.object(size)?,
                    };
                    Given::Foci(name, foci.each_ref().map(|a| self.point(a)), Box::new(size))
                }
                Given::Directrix(focus, line) => {
                    Given::Directrix(self.point(focus), self.line(line))
                }
                Given::Points(points) => Given::Points(self.points(points)),
                Given::Equation(_) => return None,
            })),
            _ => return None,
        })
    }
}

impl Figure<'_> {
    /// The image that a command makes, or `None` if it makes none of such arguments.
    pub(super) fn image(&self, name: &str, arguments: &[Object]) -> Translated<Option<Object>> {
        let centre = |rest: &[Object]| match rest {
            [] => Some(Point::at(0, 0)),
            [P(centre)] => Some(centre.clone()),
            _ => None,
        };
        let map = match (name, arguments) {
            ("Mirror" | "Reflect", [object, Object::Circle(mirror)]) => {
                return Ok(self.inverse(object, mirror));
            }
            ("Mirror" | "Reflect", [_, P(Point(mirror))]) => {
                Some(Similarity::Reflection { mirror: mirror.clone(), is_line: false })
            }
            ("Mirror" | "Reflect", [_, mirror]) => mirror
                .line()
                .map(|line| Similarity::Reflection { mirror: line.text, is_line: true }),
            ("Rotate", [_, Object::Angle(turn), rest @ ..]) => match centre(rest) {
                Some(o) if turn.is_oriented() => Some(Similarity::Turn(o, self.unit(turn)?)),
                Some(o) => Some(Similarity::Rotation(o, turn.school()?)),
                None => None,
            },
            ("Translate", [_, Object::Vector(vector) | P(Point(vector))]) => {
                let is_point = matches!(arguments[1], P(_));
                let shift = if is_point { format!("({vector} - (0, 0))") } else { vector.clone() };
                Some(Similarity::Translation(shift))
            }
            ("Dilate", [_, factor, rest @ ..]) => {
                centre(rest).zip(factor.number()).map(|(o, k)| Similarity::Dilation(o, k))
            }
            _ => None,
        };
        Ok(map.and_then(|map| map.object(&arguments[0])))
    }

    /// The image under inversion, which is a line just if the original passes through the centre.
    fn inverse(&self, object: &Object, mirror: &Circle) -> Option<Object> {
        let Circle { text: round, centre: pole, .. } = mirror;
        let invert = |point: &str| Point(format!("invert({point}, {round})"));
        let holds_pole = |curve: &str| self.drags.by_construction(&format!("on({pole}, {curve})"));
        Some(match object {
            P(point) => P(invert(&point.0)),
            Object::Line(line) if holds_pole(&line.text) => {
                Object::Line(Line { bearing: Bearing::Unknown, ..line.clone() })
            }
            Object::Line(line) => {
                let far = invert(&format!("foot({pole}, {})", line.text));
                Object::Circle(Circle { ends: None, is_level: false, ..Circle::half(pole, &far) })
            }
            Object::Circle(Circle { text, centre, ends: None, .. }) if holds_pole(text) => {
                let base = invert(&format!("reflect({pole}, {centre})"));
                Object::Line(Line {
                    text: format!("radical_axis({text}, {round})"),
                    base,
                    arrow: Arrow::new(pole, centre).turned(),
                    bearing: Bearing::Unknown,
                })
            }
            Object::Circle(circle @ Circle { text, ends: None, .. }) => {
                let factor = format!("(radius({round})^2 / power({pole}, {text}))");
                Object::Circle(Similarity::Dilation(pole.clone(), factor).circle(circle))
            }
            _ => return None,
        })
    }
}
