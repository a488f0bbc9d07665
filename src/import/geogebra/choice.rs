//! Points that a command leaves a choice for, and how the saved figure makes it.
//!
//! The two points where a circle meets a line or a circle are mirror images in an axis through
//! its centre. The saved one is stated as a side of some line, relative to an earlier point, so
//! that the choice survives dragging.

use super::object::{Circle, Line, Object, Point, list};
use super::plane::{Vector, are_near, decimal};
use super::{Figure, Freedom};

/// The line in which two candidates are mirror images.
struct Axis {
    text: String,
    base: Vector,
    direction: Vector,
}

impl Axis {
    fn through(a: &Point, b: &Point) -> Option<Self> {
        let Line { text, direction } = Line::through(a, b);
        Some(Self { text, base: a.position?, direction: direction? })
    }

    /// Whether `position` is to the left, unless it is on the axis.
    fn side(&self, position: Vector) -> Option<bool> {
        let distance = self.direction.cross(position - self.base) / self.direction.length();
        (distance.is_finite() && !are_near(distance, 0.0)).then_some(distance > 0.0)
    }
}

impl Figure<'_> {
    /// Records that the points lie on the curve by construction.
    pub(super) fn note_incidences<'p>(
        &mut self,
        curve: &str,
        points: impl IntoIterator<Item = &'p Point>,
    ) {
        let known = self.incidences.entry(curve.to_owned()).or_default();
        known.extend(points.into_iter().cloned());
    }

    fn is_incident(&self, curve: &str, point: &Point) -> bool {
        let known = self.incidences.get(curve).map_or(&[][..], Vec::as_slice);
        known.iter().any(|other| other.text == point.text)
    }

    pub(super) fn point_on(&mut self, path: &Object, labels: &[String]) -> Option<Object> {
        let curve = path.curve()?;
        let point = self.new_point(labels.first());
        let name = &point.text;
        let statement = match (path, point.position.filter(|_| self.is_pinned(labels.first()))) {
            (Object::Circle(Circle { centre, .. }), Some(Vector { x, y })) => {
                let (centre, saved) = (&centre.text, format!("({}, {})", decimal(x), decimal(y)));
                let scale = format!("radius({curve}) / |{centre}, {saved}|");
                format!("{name} = {centre} + ({saved} - {centre}) * {scale}")
            }
            (_, Some(Vector { x, y })) => {
                format!("{name} = foot(({}, {}), {curve})", decimal(x), decimal(y))
            }
            (Object::Segment(a, b), None) => format!("{name} on segment({})", list([a, b])),
            (Object::Line(line), None) => format!("{name} on {}", line.standing_alone()),
            (_, None) => format!("{name} on {curve}"),
        };
        self.write(&statement);
        self.note_incidences(&curve, [&point]);
        Some(Object::Point(point))
    }

    /// Whether the free object of this label stays where it was saved.
    pub(super) fn is_pinned(&self, label: Option<&String>) -> bool {
        matches!(&self.freedom, Freedom::Only(mover) if label != Some(mover))
    }

    pub(super) fn intersect(
        &mut self,
        a: &Object,
        b: &Object,
        labels: &[String],
    ) -> Option<Vec<Object>> {
        let (other, circle) = match (a, b) {
            (other, Object::Circle(circle)) | (Object::Circle(circle), other) => (other, circle),
            _ => return Some(vec![self.intersect_lines(&a.line()?, &b.line()?, labels)]),
        };
        let curve = other.curve()?;
        let labels: Vec<_> = match labels {
            [] => vec![None],
            _ => labels.iter().map(Some).collect(),
        };
        let objects = labels.into_iter().map(|label| match label {
            // An intersection that nothing uses need not exist; this holds its place.
            Some(label) if !self.needed.contains(label) => Object::Formula(String::new()),
            _ => Object::Point(self.meet_circle(other, &curve, circle, label)),
        });
        Some(objects.collect())
    }

    fn intersect_lines(&mut self, l: &Line, m: &Line, labels: &[String]) -> Object {
        let foot = |l: &Line, m: &Line| {
            let inside = l.text.strip_prefix("perpendicular_line")?;
            inside.ends_with(&format!(", {})", m.text)).then(|| format!("foot{inside}"))
        };
        let text = foot(l, m).or_else(|| foot(m, l));
        let text = text.unwrap_or_else(|| format!("intersection({}, {})", l.text, m.text));
        let point = match labels.first() {
            Some(label) => self.define_point(label, &text),
            None => Point::unplaced(text),
        };
        self.note_incidences(&l.text, [&point]);
        self.note_incidences(&m.text, [&point]);
        Object::Point(point)
    }

    fn meet_circle(
        &mut self,
        other: &Object,
        curve: &str,
        circle: &Circle,
        label: Option<&String>,
    ) -> Point {
        let saved = label.and_then(|label| self.construction.elements.get(label)?.position());
        let on_curve = self.incidences.get(curve).cloned().unwrap_or_default();
        let common = on_curve.iter().filter(|p| self.is_incident(&circle.text, p));
        let is_same = |p: &&Point| p.position.zip(saved).is_some_and(|(a, b)| a.is_near(b));
        if let Some((same, label)) = common.clone().find(is_same).zip(label) {
            return self.define_point(label, &same.text);
        }
        let common = common.into_iter().find(|p| p.position.and(saved).is_some());
        let point = self.new_point(label);
        let (name, round) = (&point.text, &circle.text);
        if let Some(Point { text: known, .. }) = common {
            self.write(&format!("{name} = second_intersection({curve}, {round}, {known})"));
        } else {
            let side = self.pick(&point, other, circle).map(|side| format!(", {side}"));
            let side = side.unwrap_or_default();
            self.write(&format!(
                "point {name}\nassume on({name}, {curve}), on({name}, {round}){side}"
            ));
        }
        self.note_incidences(curve, [&point]);
        self.note_incidences(round, [&point]);
        point
    }

    /// The assumption that tells the saved intersection from the other, if one is needed.
    fn pick(&self, point: &Point, other: &Object, circle: &Circle) -> Option<String> {
        let (saved, centre) = (point.position?, circle.centre.position?);
        let axis = match other {
            Object::Circle(other) => Axis::through(&circle.centre, &other.centre)?,
            _ => {
                let Line { text, direction } = other.line()?;
                let text = format!("perpendicular_line({}, {text})", circle.centre.text);
                Axis { text, base: centre, direction: direction?.turned() }
            }
        };
        let twin = saved.reflected(axis.base, axis.direction);
        let earlier = || self.points.iter().filter(|p| p.text != point.text);
        if earlier().any(|p| p.position.is_some_and(|position| position.is_near(twin))) {
            // The prover keeps named points apart.
            return None;
        }
        let radius = (saved - centre).length();
        let is_on_circle = |p: &&Point| {
            (circle.centre.towards(p)).is_some_and(|arm| are_near(arm.length(), radius))
        };
        let round: Vec<&Point> = earlier().filter(is_on_circle).take(MOST_COMPARED).collect();
        let axis = bisected_chord(&round, saved, twin).unwrap_or(axis);
        side_of(&point.text, saved, &axis, round.into_iter().chain(earlier()))
    }

    /// The tangent at a point of the circle, or the two from any other point.
    pub(super) fn tangents(
        &mut self,
        from: &Point,
        circle: &Circle,
        labels: &[String],
    ) -> Vec<Object> {
        let arguments = format!("{}, {}", from.text, circle.text);
        let line = |text| Object::Line(Line { text, direction: None });
        if self.is_incident(&circle.text, from) {
            let text = format!("tangent_line({arguments})");
            self.note_incidences(&text, [from]);
            return vec![line(text)];
        }
        let names = [0, 1].map(|i| self.names.value(labels.get(i).map_or("t", String::as_str)));
        self.write(&format!("{} = tangents({arguments})", names.join(", ")));
        if let Some(side) = self.pick_tangent(&names[0], labels.first(), from, circle) {
            self.write(&format!("assume {side}"));
        }
        names.iter().for_each(|name| self.note_incidences(name, [from]));
        names.map(line).into()
    }

    fn pick_tangent(
        &self,
        name: &str,
        label: Option<&String>,
        from: &Point,
        Circle { centre, .. }: &Circle,
    ) -> Option<String> {
        let [a, b, _] = self.construction.elements.get(label?)?.coordinates?;
        let image = centre.position?.reflected(from.position?, Vector::finite(-b, a)?);
        let contact = format!("foot({}, {name})", centre.text);
        side_of(&contact, image, &Axis::through(from, centre)?, self.points.iter())
    }
}

/// How many points of a circle are searched for a chord.
const MOST_COMPARED: usize = 32;

/// A chord whose two arcs have the candidates as midpoints. Geometers tell those apart by it.
fn bisected_chord(round: &[&Point], saved: Vector, twin: Vector) -> Option<Axis> {
    let mut pairs =
        round.iter().enumerate().flat_map(|(i, a)| round[..i].iter().map(move |b| (*b, *a)));
    pairs.find_map(|(a, b)| {
        let (first, second) = (a.position?, b.position?);
        let is_image = first.reflected(saved, twin - saved).is_near(second);
        Axis::through(a, b).filter(|_| is_image && !first.is_near(second))
    })
}

/// Says which side of `axis` the point `text` is on, by the first reference that is off it.
fn side_of<'p>(
    text: &str,
    saved: Vector,
    axis: &Axis,
    mut references: impl Iterator<Item = &'p Point>,
) -> Option<String> {
    let side = axis.side(saved)?;
    references.find_map(|reference| {
        let same = axis.side(reference.position?)? == side;
        let predicate = if same { "same_side" } else { "opposite_sides" };
        Some(format!("{predicate}({text}, {}, {})", reference.text, axis.text))
    })
}
