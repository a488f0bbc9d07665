//! Intersections and tangents, and which of two is meant as the figure is dragged.
//!
//! GeoGebra orders the two points on a circle along the direction of the line that cuts it, or by
//! the side of the line of centres. The saved point says which place in that order it has. But if
//! an earlier point is one of the two by construction, the saved point stays on it or off it.

use super::object::{Arrow, Bearing, Circle, Formula, Line, Object, Point, list};
use super::{Figure, Translated};
use crate::import::plane::Vector;

/// The two points where a line cuts a circle, as text for the sketch.
struct Chord {
    middle: Point,
    /// The point behind the middle and the one beyond it, along the arrow.
    ends: [Point; 2],
    arrow: Arrow,
}

impl Chord {
    fn new(line: &str, arrow: Arrow, Circle { text, centre, .. }: &Circle) -> Self {
        let middle = Point(format!("foot({centre}, {line})"));
        let (tip, span) = (arrow.tip(&middle), list([&arrow.tail, &arrow.head]));
        let half = format!("sqrt(-power({middle}, {text})) / |{span}| * ({tip} - {middle})");
        Self {
            ends: ['-', '+'].map(|sign| Point(format!("({middle} {sign} {half})"))),
            middle,
            arrow,
        }
    }

    /// Says that `point` is the end with this index. `level` is as far along as the middle.
    fn picks(&self, end: usize, point: &Point, level: &Point) -> String {
        match end {
            0 => self.arrow.is_beyond(level, point),
            _ => self.arrow.is_beyond(point, level),
        }
    }
}

impl Figure<'_> {
    /// The points for the `labels`, of which the first has the place `index` in GeoGebra's order.
    pub(super) fn intersect(
        &mut self,
        curves: [&Object; 2],
        index: Option<usize>,
        labels: &[String],
    ) -> Translated<Vec<Object>> {
        let labels: Vec<_> = match labels {
            [] => vec![None],
            _ => labels.iter().map(Some).collect(),
        };
        let mut objects = Vec::new();
        for (place, label) in labels.into_iter().enumerate() {
            if label.is_some_and(|label| !self.needed.contains(label)) {
                // An intersection that nothing uses need not exist; this holds its place.
                objects.push(Object::Formula(Formula::new(String::new())));
                continue;
            }
            let point = match curves {
                [other, Object::Circle(circle)] | [Object::Circle(circle), other] => {
                    self.meet_circle(other, circle, index.map(|index| index + place), label)?
                }
                _ => self.meet_lines(curves, label)?,
            };
            curves.into_iter().for_each(|curve| self.confine(&point, curve));
            objects.push(Object::Point(point));
        }
        Ok(objects)
    }

    fn meet_lines(&mut self, lines: [&Object; 2], label: Option<&String>) -> Translated<Point> {
        let [Some(l), Some(m)] = lines.map(Object::line) else {
            return Err("only lines and circles can be intersected".to_owned());
        };
        let foot = |l: &Line, m: &Line| {
            let is_normal = l.text == format!("perpendicular_line({}, {})", l.base, m.text);
            is_normal.then(|| format!("foot({}, {})", l.base, m.text))
        };
        let text = foot(&l, &m).or_else(|| foot(&m, &l));
        let text = text.unwrap_or_else(|| format!("intersection({}, {})", l.text, m.text));
        if label.is_some() { self.define_point(label, &text) } else { Ok(Point(text)) }
    }

    /// An intersection with a segment, a ray or a semicircle exists only while it is on that part.
    fn confine(&mut self, point: &Point, part: &Object) {
        let Some(bound) = part.bound(point) else {
            return;
        };
        let kind = part.kind();
        let is_extended = part.curve().is_some_and(|curve| self.extended.contains(&curve));
        if is_extended {
            return;
        }
        // It is most likely a theorem, which would only slow the proof down as an assumption.
        if self.drags.always_holds(&bound) {
            self.is_widened = true;
            return;
        }
        if self.drags.as_saved(&bound) == Some(false) {
            self.note(&format!(
                "{point} may lie beyond the ends of its {kind}, as it does as saved"
            ));
        } else {
            self.assume(&bound);
            self.note(&format!("{point} exists only while it lies on its {kind}"));
        }
    }

    fn meet_circle(
        &mut self,
        other: &Object,
        circle: &Circle,
        index: Option<usize>,
        label: Option<&String>,
    ) -> Translated<Point> {
        let curve = other.curve().ok_or("only lines and circles can be intersected")?;
        let round = &circle.text;
        let (chord, index) = match (other, other.line()) {
            (Object::Circle(first), _) => {
                let arrow = Arrow::new(&first.centre, &circle.centre).turned();
                (Chord::new(&format!("radical_axis({curve}, {round})"), arrow, circle), None)
            }
            (_, line) => {
                let line = line.ok_or("this is not a line")?;
                let index = index.filter(|&index| index < 2 && line.bearing != Bearing::Unknown);
                (Chord::new(&curve, line.arrow, circle), index)
            }
        };
        self.spend(chord.ends[0].0.len() + self.points.len())?;
        if self.drags.by_construction(&format!("on({}, {round})", chord.middle)) {
            let point = self.define_point(label, &chord.middle.0)?;
            self.note(&format!(
                "{curve} touches {round} at {point}, as it does in the saved figure"
            ));
            return Ok(point);
        }
        let saved = self.saved_position(label);
        let end = saved.and_then(|saved| self.nearer_end(&chord, |at| (at - saved).length()));
        let end = end.or(index);
        let known = chord.ends.each_ref().map(|end| self.known_as(end, other));
        let (point, end) = match end.map(|end| (end, &known[end], &known[1 - end])) {
            Some((_, Some(same), _)) => {
                let point = self.define_point(label, &same.0)?;
                self.note(&format!("{point} is the intersection that coincides with {same}"));
                return Ok(point);
            }
            Some((end, _, Some(twin))) => {
                let point = self.new_point(label);
                self.write(&format!("{point} = second_intersection({curve}, {round}, {twin})"));
                self.note(&format!("{point} is the intersection other than {twin}"));
                self.drags.define(&point.0, &chord.ends[end].0);
                return self.settle(point, label);
            }
            None if known.iter().any(Option::is_some) => {
                return Err("the file does not say which of the two intersections this is".into());
            }
            _ => (self.new_point(label), end),
        };
        self.write(&format!("point {point}\nassume on({point}, {curve}), on({point}, {round})"));
        self.drags.define(&point.0, &chord.ends[end.unwrap_or(0)].0);
        if let Some(end) = end {
            self.assume(&chord.picks(end, &point, &circle.centre));
            self.note(&match other {
                Object::Circle(first) => {
                    let (side, from, to) = (["right", "left"][end], &first.centre, &circle.centre);
                    format!(
                        "{point} is the intersection to the {side} of the line from {from} to {to}"
                    )
                }
                _ => format!(
                    "{point} is the {} intersection along {curve}",
                    ["first", "second"][end]
                ),
            });
        } else {
            self.is_guessed = true;
            self.note(&format!(
                "{point} is either intersection, since the file does not say which"
            ));
        }
        self.settle(point, label)
    }

    /// The end of the chord for which `distance` is less in the saved figure, if they differ.
    fn nearer_end(&self, chord: &Chord, distance: impl Fn(Vector) -> f64) -> Option<usize> {
        let [first, second] = chord.ends.each_ref().map(|end| self.drags.saved().point(&end.0));
        let (first, second) = (distance(first?), distance(second?));
        (first != second && !self.is_guessed).then_some(usize::from(second < first))
    }

    /// The earlier point, or the point that defines `curve`, which `point` is by construction.
    fn known_as(&self, point: &Point, curve: &Object) -> Option<Point> {
        let trace = self.drags.trace(&point.0);
        let named = self.points.iter().find(|(_, other)| trace.coincides(other));
        named.map(|(name, _)| name.clone()).or_else(|| {
            let Line { base, arrow, .. } = curve.line()?;
            [base, arrow.head].into_iter().find(|p| trace.coincides(&self.drags.trace(&p.0)))
        })
    }

    /// The tangent at a point of the circle, or the two from any other point.
    pub(super) fn tangents(
        &mut self,
        from: &Point,
        circle: &Circle,
        labels: &[String],
    ) -> Vec<Object> {
        let (arguments, centre) = (format!("{from}, {}", circle.text), &circle.centre);
        let line = |text, arrow| {
            Object::Line(Line { text, base: from.clone(), arrow, bearing: Bearing::Unknown })
        };
        let across = Arrow::new(from, centre).turned();
        if self.drags.by_construction(&format!("on({arguments})")) {
            return vec![line(format!("tangent_line({arguments})"), across)];
        }
        let chord = Chord::new(&format!("polar({arguments})"), across, circle);
        let first = (0..2).find_map(|place| {
            let [a, b, c] = self.construction.elements.get(labels.get(place)?)?.coordinates?;
            self.nearer_end(&chord, |at| (a * at.x + b * at.y + c).abs()).map(|end| end ^ place)
        });
        let names = [0, 1].map(|i| self.names.value(labels.get(i).map_or("t", String::as_str)));
        self.write(&format!("{} = tangents({arguments})", names.join(", ")));
        for (place, name) in names.iter().enumerate() {
            let contact = &chord.ends[first.unwrap_or(0) ^ place];
            self.drags.define(name, &format!("line({from}, {contact})"));
        }
        let contact = |name: &str| Point(format!("foot({centre}, {name})"));
        let name = &names[0];
        if let Some(end) = first {
            self.assume(&chord.picks(end, &contact(name), from));
            let side = ["right", "left"][end];
            self.note(&format!("{name} touches to the {side} of the line from {from} to {centre}"));
        } else {
            self.is_guessed = true;
            self.note(&format!("{name} is either tangent, since the file does not say which"));
        }
        names.map(|name| line(name.clone(), Arrow::new(from, &contact(&name)))).into()
    }
}
