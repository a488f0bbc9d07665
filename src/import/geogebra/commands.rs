//! What each GeoGebra command means in `.geo`.

use super::object::{Circle, Line, Object, Point, list};
use super::plane::Vector;
use super::{Figure, Translated};
use crate::syntax::excerpt;

use Object::{Point as P, Quantity, Segment};

/// The corners of the largest regular polygon that is translated.
const MOST_CORNERS: usize = 60;

impl Figure<'_> {
    /// The objects that a command makes: at least one, and in the order of its `labels`.
    pub(super) fn command(
        &mut self,
        name: &str,
        arguments: &[Object],
        labels: &[String],
    ) -> Translated<Vec<Object>> {
        let objects = match (name, arguments) {
            ("Point", [path] | [path, Quantity(_)]) => self.point_on(path, labels).map(|p| vec![p]),
            ("Intersect", [a, b] | [a, b, Quantity(_) | P(_)]) => self.intersect(a, b, labels),
            (
                "Tangent",
                [P(point), Object::Circle(circle)] | [Object::Circle(circle), P(point)],
            ) => Some(self.tangents(point, circle, labels)),
            ("Polygon", [P(a), P(b), Quantity(corners)]) => {
                self.regular_polygon(a, b, corners, labels)
            }
            ("Polygon", _) => points(arguments).filter(|all| all.len() >= 3).map(polygon),
            _ => (point(name, arguments).map(P))
                .or_else(|| self.line(name, arguments))
                .or_else(|| self.circle(name, arguments))
                .or_else(|| measure(name, arguments))
                .or_else(|| statement(name, arguments).map(Object::Formula))
                .map(|object| vec![object]),
        };
        objects.ok_or_else(|| {
            let kinds: Vec<_> = arguments.iter().map(Object::kind).collect();
            let (name, kinds) = (excerpt(name), excerpt(&kinds.join(", ")));
            format!("the command `{name}({kinds})` is not supported")
        })
    }

    fn line(&mut self, name: &str, arguments: &[Object]) -> Option<Object> {
        let (text, direction, through) = match (name, arguments) {
            ("Line" | "Ray" | "Segment", [P(a), P(b)]) => {
                let line = Line::through(a, b);
                self.note_incidences(&line.text, [a, b]);
                return Some(match name {
                    "Segment" => Segment(a.clone(), b.clone()),
                    _ => Object::Line(line),
                });
            }
            ("Line", [P(a), other]) => {
                let Line { text, direction } = other.line()?;
                (format!("parallel_line({}, {text})", a.text), direction, Some(a))
            }
            ("OrthogonalLine" | "PerpendicularLine", [P(a), other]) => {
                let Line { text, direction } = other.line()?;
                let text = format!("perpendicular_line({}, {text})", a.text);
                (text, direction.map(Vector::turned), Some(a))
            }
            ("LineBisector" | "PerpendicularBisector", [P(a), P(b)] | [Segment(a, b)]) => {
                let text = format!("perpendicular_bisector({})", list([a, b]));
                (text, a.towards(b).map(Vector::turned), None)
            }
            ("AngularBisector" | "AngleBisector", [P(a), P(b), P(c)]) => {
                let arms = b.towards(a).zip(b.towards(c));
                let direction = arms.map(|(u, v)| u * v.length() + v * u.length());
                (format!("bisector({})", list([a, b, c])), direction, Some(b))
            }
            ("Polar", [P(a), Object::Circle(circle)]) => {
                let direction = circle.centre.towards(a).map(Vector::turned);
                (format!("polar({}, {})", a.text, circle.text), direction, None)
            }
            ("Mirror" | "Reflect", [Object::Line(line), mirror]) => {
                let (line, mirror) = (&line.text, mirror.line()?.text);
                let turn = format!("directed_angle({line}, {mirror})");
                (
                    format!("angle_line(intersection({line}, {mirror}), {mirror}, {turn})"),
                    None,
                    None,
                )
            }
            _ => return None,
        };
        self.note_incidences(&text, through);
        Some(Object::Line(Line { text, direction }))
    }

    fn circle(&mut self, name: &str, arguments: &[Object]) -> Option<Object> {
        let (text, centre, through) = match (name, arguments) {
            ("Circle", [P(o), P(a)]) => {
                (format!("circle({}, {})", o.text, a.text), o.clone(), vec![a])
            }
            ("Circle", [P(o), radius @ (Quantity(_) | Segment(..))]) => {
                (format!("circle({}, {})", o.text, radius.operand()?), o.clone(), vec![])
            }
            ("Circle", [P(a), P(b), P(c)]) => {
                let corners = list([a, b, c]);
                let centre = Point::unplaced(format!("circumcenter({corners})"));
                (format!("circle({corners})"), centre, vec![a, b, c])
            }
            ("Incircle", [P(a), P(b), P(c)]) => {
                let corners = list([a, b, c]);
                let centre = Point::unplaced(format!("incenter({corners})"));
                (format!("incircle({corners})"), centre, vec![])
            }
            ("Semicircle", [P(a), P(b)]) => {
                (format!("diameter_circle({})", list([a, b])), midpoint(a, b), vec![a, b])
            }
            _ => return None,
        };
        self.note_incidences(&text, through);
        Some(Object::Circle(Circle { text, centre }))
    }

    /// The polygon, its sides, and then its new corners, which follow anticlockwise.
    fn regular_polygon(
        &mut self,
        a: &Point,
        b: &Point,
        corners: &str,
        labels: &[String],
    ) -> Option<Vec<Object>> {
        let count = corners.parse().ok().filter(|n| (3..=MOST_CORNERS).contains(n))?;
        let turn = match (180 * (count - 2)) % count {
            0 => format!("{}°", 180 * (count - 2) / count),
            _ => format!("{}*pi/{count}", count - 2),
        };
        let mut points = vec![a.clone(), b.clone()];
        for index in 2..count {
            let (before, pivot) = (&points[index - 2].text, &points[index - 1].text);
            let value = format!("rotate({before}, {pivot}, -{turn})");
            let corner = self.new_point(labels.get(count + index - 1));
            self.write(&format!("{} = {value}", corner.text));
            points.push(corner);
        }
        let new_corners: Vec<_> = points[2..].iter().cloned().map(P).collect();
        Some([polygon(points), new_corners].concat())
    }
}

fn points(arguments: &[Object]) -> Option<Vec<Point>> {
    let point = |object: &Object| match object {
        P(point) => Some(point.clone()),
        _ => None,
    };
    arguments.iter().map(point).collect()
}

/// The polygon and then its sides.
fn polygon(corners: Vec<Point>) -> Vec<Object> {
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    let sides = sides.map(|(a, b)| Segment(a.clone(), b.clone())).collect();
    [vec![Object::Polygon(corners)], sides].concat()
}

fn midpoint(a: &Point, b: &Point) -> Point {
    Point {
        text: format!("midpoint({})", list([a, b])),
        position: a.position.zip(b.position).map(|(a, b)| (a + b) * 0.5),
    }
}

fn point(name: &str, arguments: &[Object]) -> Option<Point> {
    Some(Point::unplaced(match (name, arguments) {
        ("Midpoint", [P(a), P(b)] | [Segment(a, b)]) => return Some(midpoint(a, b)),
        ("Center" | "Centre" | "Midpoint", [Object::Circle(circle)]) => circle.centre.text.clone(),
        ("Mirror" | "Reflect", [P(a), P(b)]) => format!("reflect({}, {})", a.text, b.text),
        ("Mirror" | "Reflect", [P(a), Object::Circle(c)]) => {
            format!("invert({}, {})", a.text, c.text)
        }
        ("Mirror" | "Reflect", [P(a), line]) => {
            format!("reflect({}, {})", a.text, line.line()?.text)
        }
        ("ClosestPoint", [Object::Line(line), P(a)]) => format!("foot({}, {})", a.text, line.text),
        ("Rotate", [P(a), Quantity(turn), P(o)]) => {
            format!("rotate({}, {}, {turn})", a.text, o.text)
        }
        ("Translate", [P(a), Quantity(vector)]) => format!("({} + {vector})", a.text),
        ("Dilate", [P(a), factor, P(o)]) => {
            format!("({o} + {} * ({} - {o}))", factor.operand()?, a.text, o = o.text)
        }
        ("Centroid", [Object::Polygon(corners)]) if corners.len() == 3 => {
            format!("centroid({})", list(corners))
        }
        ("TriangleCenter", [P(a), P(b), P(c), Quantity(number)]) => {
            let centres = ["incenter", "centroid", "circumcenter", "orthocenter"];
            let centre = centres.get(number.parse::<usize>().ok()?.checked_sub(1)?)?;
            format!("{centre}({})", list([a, b, c]))
        }
        _ => return None,
    }))
}

fn measure(name: &str, arguments: &[Object]) -> Option<Object> {
    Some(Quantity(match (name, arguments) {
        ("Angle", [P(a), P(b), P(c)]) => return Some(Object::Angle([a, b, c].map(Point::clone))),
        ("Angle", [l, m]) => return Some(Object::AngleOfLines(l.line()?, m.line()?)),
        ("Vector", [P(a), P(b)]) => format!("({} - {})", b.text, a.text),
        ("Distance" | "Length", [P(a), P(b)] | [Segment(a, b)]) => format!("|{}|", list([a, b])),
        ("Distance", [P(a), Object::Line(line)]) => {
            format!("|{a}, foot({a}, {})|", line.text, a = a.text)
        }
        ("Area", [polygon @ Object::Polygon(_)]) => polygon.operand()?,
        ("Area", [_, _, _, ..]) => format!("area({})", list(&points(arguments)?)),
        ("Radius", [Object::Circle(circle)]) => format!("radius({})", circle.text),
        ("x" | "y", [P(a)]) => format!("{}.{name}", a.text),
        ("sqrt" | "abs", [value]) => format!("{name}({})", value.operand()?),
        ("cos", [value]) | ("sin" | "tan", [value @ Quantity(_)]) => {
            format!("{name}({})", value.operand()?)
        }
        _ => return None,
    }))
}

fn statement(name: &str, arguments: &[Object]) -> Option<String> {
    let of = |predicate: &str, text: fn(&Object) -> Option<String>| {
        let texts: Option<Vec<_>> = arguments.iter().map(text).collect();
        Some(format!("{predicate}({})", texts?.join(", ")))
    };
    let line = |object: &Object| object.line().map(|line| line.text);
    let point = |object: &Object| object.operand().filter(|_| matches!(object, P(_)));
    match (name, arguments) {
        ("AreCollinear", [_, _, _]) => of("collinear", point),
        ("AreConcyclic", [_, _, _, _]) => of("concyclic", point),
        ("AreConcurrent", [_, _, _]) => of("concurrent", line),
        ("AreParallel" | "parallel", [_, _]) => of("parallel", line),
        ("ArePerpendicular" | "perpendicular", [_, _]) => of("perpendicular", line),
        ("IsTangent", [_, Object::Circle(_)]) => of("tangent", Object::curve),
        ("AreCongruent", [Object::Circle(a), Object::Circle(b)]) => {
            Some(format!("radius({}) = radius({})", a.text, b.text))
        }
        // Congruent polygons need more than equal areas, and any two points are congruent.
        ("AreCongruent", [Object::Polygon(_) | P(_), _]) => None,
        ("AreCongruent" | "AreEqual", [a, b]) => a.equality(b),
        ("on", [P(a), curve]) => Some(format!("on({}, {})", a.text, curve.curve()?)),
        _ => None,
    }
}
