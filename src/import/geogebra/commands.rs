//! What each GeoGebra command that makes an object means in `.geo`.

use super::angle::{Angle, Sweep};
use super::object::{Arrow, Bearing, Circle, Line, Object, Point, list};
use super::{Figure, Translated, constant};
use crate::syntax::excerpt;

use Object::{Number, Point as P, Segment};

/// The corners of the largest regular polygon that is translated.
const MOST_CORNERS: usize = 60;

/// The commands whose last argument, if it is a number, counts something.
pub(super) const COUNTING: [&str; 3] = ["Polygon", "Intersect", "TriangleCenter"];

impl Figure<'_> {
    /// The objects that a command makes: at least one, and in the order of its `labels`.
    pub(super) fn command(
        &mut self,
        name: &str,
        arguments: &[Object],
        labels: &[String],
    ) -> Translated<Vec<Object>> {
        let unsupported = || {
            let kinds: Vec<_> = arguments.iter().map(Object::kind).collect();
            let (name, kinds) = (excerpt(name), excerpt(&kinds.join(", ")));
            format!("the command `{name}({kinds})` is not supported")
        };
        if let Some(image) = self.image(name, arguments)? {
            return Ok(vec![image]);
        }
        let object = match (name, arguments) {
            ("Point", [path]) => P(self.point_on(path, None, labels.first())?),
            ("Point", [path, Number(t)]) => P(self.point_on(path, Some(t), labels.first())?),
            ("Intersect", [a, b]) => return self.intersect([a, b], Some(0), labels),
            ("Intersect", [a, b, P(_)]) => return self.intersect([a, b], None, labels),
            ("Intersect", [a, b, Number(index)]) => {
                let index = count(index).filter(|index| (1..=2).contains(index));
                let index = index.ok_or("the index of an intersection must be 1 or 2")?;
                return self.intersect([a, b], Some(index - 1), labels);
            }
            (
                "Tangent",
                [P(point), Object::Circle(circle)] | [Object::Circle(circle), P(point)],
            ) if circle.ends.is_none() => {
                return Ok(self.tangents(point, circle, labels));
            }
            ("Tangent", [P(point), Object::Conic(conic)] | [Object::Conic(conic), P(point)]) => {
                return self.conic_tangents(point, conic, labels);
            }
            ("AngularBisector" | "AngleBisector", [l, m]) => {
                let (l, m) = l.line().zip(m.line()).ok_or_else(unsupported)?;
                return self.bisectors([l, m], labels);
            }
            ("Polygon", [P(a), P(b), Number(corners)]) => {
                let corners = count(corners).filter(|n| (3..=MOST_CORNERS).contains(n));
                return self.regular_polygon(a, b, corners.ok_or_else(unsupported)?, labels);
            }
            ("Polygon", [_, _, _, ..]) => {
                return Object::points(arguments).map(polygon).ok_or_else(unsupported);
            }
            ("Circle" | "AngularBisector" | "AngleBisector", [P(a), P(b), P(c)])
                if self.drags.by_construction(&format!("collinear({})", list([a, b, c]))) =>
            {
                return Err(format!(
                    "`{name}` of points that are always collinear is not supported"
                ));
            }
            ("cos" | "sin" | "tan", [Object::Angle(angle)]) => {
                Number(match (name, self.unit(angle)?) {
                    ("cos", [cosine, _]) => cosine,
                    ("sin", [_, sine]) => sine,
                    (_, [cosine, sine]) => format!("({sine} / {cosine})"),
                })
            }
            ("Angle", [l, m]) => {
                let (l, m) = l.line().zip(m.line()).ok_or_else(unsupported)?;
                Object::Angle(angle_of_lines(&l, &m)?)
            }
            _ => match self.statement(name, arguments) {
                Some(formula) => Object::Formula(formula?),
                None => (point(name, arguments).map(|text| P(Point(text))))
                    .or_else(|| line(name, arguments))
                    .or_else(|| circle(name, arguments).map(Object::Circle))
                    .or_else(|| self.conic(name, arguments).map(Object::Conic))
                    .or_else(|| measure(name, arguments))
                    .ok_or_else(unsupported)?,
            },
        };
        Ok(vec![object])
    }

    /// The cosine and the sine of an angle.
    pub(super) fn unit(&self, angle: &Angle) -> Translated<[String; 2]> {
        if angle.fractions().any(|area| self.drags.by_construction(&format!("{area} = 0"))) {
            return Err("a fraction of an angle that is always 0° or 180° is not supported".into());
        }
        angle.unit()
    }

    /// The polygon, its sides, and then its new corners, which follow anticlockwise.
    fn regular_polygon(
        &mut self,
        a: &Point,
        b: &Point,
        count: usize,
        labels: &[String],
    ) -> Translated<Vec<Object>> {
        let turn = Angle::constant(360.0 / count as f64 - 180.0).school()?;
        let mut points = vec![a.clone(), b.clone()];
        for index in 2..count {
            let corner = format!("rotate({}, {}, {turn})", points[index - 2], points[index - 1]);
            points.push(self.define_point(labels.get(count + index - 1), &corner)?);
        }
        let new_corners: Vec<_> = points[2..].iter().cloned().map(P).collect();
        Ok([polygon(points), new_corners].concat())
    }
}

fn count(text: &str) -> Option<usize> {
    constant(text).filter(|&n| n >= 0.0 && n.fract() == 0.0).map(|n| n as usize)
}

/// The turn from the direction of one line to that of the other.
fn angle_of_lines(l: &Line, m: &Line) -> Translated<Angle> {
    if l.bearing.min(m.bearing) == Bearing::Unknown {
        return Err(
            "this angle depends on the direction of a line that the file does not save".into()
        );
    }
    let vertex = &l.arrow.tail;
    Ok(Angle::at([l.arrow.tip(vertex), vertex.clone(), m.arrow.tip(vertex)], Sweep::Anticlockwise))
}

fn line(name: &str, arguments: &[Object]) -> Option<Object> {
    let (text, base, arrow, bearing) = match (name, arguments) {
        ("Segment", [P(a), P(b)]) => return Some(Segment(a.clone(), b.clone())),
        ("Ray", [P(a), P(b)]) => return Some(Object::Ray(a.clone(), b.clone())),
        ("Line", [P(a), P(b)]) => return Some(Object::Line(Line::through(a, b))),
        ("Line" | "Ray", [P(a), Object::Vector(vector)]) => {
            let tip = Point(format!("({a} + {vector})"));
            if name == "Ray" {
                return Some(Object::Ray(a.clone(), tip));
            }
            let Line { text, arrow, bearing, .. } = Line::through(a, &tip);
            (text, a.clone(), arrow, bearing)
        }
        ("OrthogonalLine" | "PerpendicularLine", [start @ P(_), vector @ Object::Vector(_)]) => {
            let along = line("Line", &[start.clone(), vector.clone()])?;
            return line(name, &[start.clone(), along]);
        }
        ("Line", [P(a), other]) => {
            let Line { text, arrow, bearing, .. } = other.line()?;
            (format!("parallel_line({a}, {text})"), a.clone(), arrow, bearing)
        }
        ("OrthogonalLine" | "PerpendicularLine", [P(a), other]) => {
            let Line { text, arrow, bearing, .. } = other.line()?;
            (format!("perpendicular_line({a}, {text})"), a.clone(), arrow.turned(), bearing)
        }
        ("LineBisector" | "PerpendicularBisector", [P(a), P(b)] | [Segment(a, b)]) => {
            let text = format!("perpendicular_bisector({})", list([a, b]));
            (text, Point::midway(a, b), Arrow::new(a, b).turned(), Bearing::Sense)
        }
        ("AngularBisector" | "AngleBisector", [P(a), P(b), P(c)]) => {
            let corners = list([a, b, c]);
            let arrow = Arrow::new(b, &Point(format!("incenter({corners})")));
            (format!("bisector({corners})"), b.clone(), arrow, Bearing::Sense)
        }
        ("Polar", [P(a), Object::Circle(Circle { text, centre, .. })]) => {
            let (base, arrow) = (Point(format!("invert({a}, {text})")), Arrow::new(a, centre));
            (format!("polar({a}, {text})"), base, arrow.turned(), Bearing::Unknown)
        }
        _ => return None,
    };
    Some(Object::Line(Line { text, base, arrow, bearing: bearing.min(Bearing::Sense) }))
}

fn circle(name: &str, arguments: &[Object]) -> Option<Circle> {
    let of_triangle = |circle, centre, corners: String| {
        Circle::new(format!("{circle}({corners})"), Point(format!("{centre}({corners})")))
    };
    Some(match (name, arguments) {
        ("Circle", [P(o), P(a)]) => Circle::about(o.clone(), &a.0),
        ("Circle", [P(o), radius @ (Number(_) | Segment(..))]) => {
            Circle::about(o.clone(), &radius.number()?)
        }
        ("Circle", [P(a), P(b), P(c)]) => of_triangle("circle", "circumcenter", list([a, b, c])),
        ("Incircle", [P(a), P(b), P(c)]) => of_triangle("incircle", "incenter", list([a, b, c])),
        ("Semicircle", [P(a), P(b)]) => Circle::half(a, b),
        _ => return None,
    })
}

/// The polygon and then its sides.
fn polygon(corners: Vec<Point>) -> Vec<Object> {
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    let sides = sides.map(|(a, b)| Segment(a.clone(), b.clone())).collect();
    [vec![Object::Polygon(corners)], sides].concat()
}

fn point(name: &str, arguments: &[Object]) -> Option<String> {
    Some(match (name, arguments) {
        ("Midpoint", [P(a), P(b)] | [Segment(a, b)]) => Point::midway(a, b).0,
        ("Center" | "Centre" | "Midpoint", [Object::Circle(circle)]) => circle.centre.0.clone(),
        ("Center" | "Centre" | "Midpoint", [Object::Conic(conic)]) => {
            format!("center({})", conic.text)
        }
        ("ClosestPoint", [Object::Line(line), P(a)]) => format!("foot({a}, {})", line.text),
        ("Centroid", [Object::Polygon(corners)]) if corners.len() == 3 => {
            format!("centroid({})", list(corners))
        }
        ("TriangleCenter", [P(a), P(b), P(c), Number(number)]) => {
            let centres = ["incenter", "centroid", "circumcenter", "orthocenter"];
            format!("{}({})", centres.get(count(number)?.checked_sub(1)?)?, list([a, b, c]))
        }
        _ => return None,
    })
}

fn measure(name: &str, arguments: &[Object]) -> Option<Object> {
    Some(Number(match (name, arguments) {
        ("Angle", [P(a), P(b), P(c)]) => {
            return Some(Object::Angle(Angle::at(
                [a, b, c].map(Point::clone),
                Sweep::Anticlockwise,
            )));
        }
        ("Vector", [P(a), P(b)]) => return Some(Object::Vector(format!("({b} - {a})"))),
        ("Vector", [P(a)]) => return Some(Object::Vector(format!("({a} - (0, 0))"))),
        ("Vector", [vector @ Object::Vector(_)]) => return Some(vector.clone()),
        ("Length", [Object::Vector(vector)]) => format!("|(0, 0), ((0, 0) + {vector})|"),
        ("Distance" | "Length", [P(a), P(b)] | [Segment(a, b)]) => format!("|{}|", list([a, b])),
        ("Distance", [P(a), Object::Line(line)]) => format!("|{a}, foot({a}, {})|", line.text),
        ("Area", [polygon @ Object::Polygon(_)]) => polygon.number()?,
        ("Area", [_, _, _, ..]) => format!("area({})", list(&Object::points(arguments)?)),
        ("Radius", [Object::Circle(circle)]) => format!("radius({})", circle.text),
        ("x" | "y", [P(a)]) => format!("{a}.{name}"),
        ("sqrt" | "abs", [value]) => format!("{name}({})", value.number()?),
        _ => return None,
    }))
}
