//! Intersections, tangents and bisectors, and which of two is meant as the figure is dragged.
//!
//! GeoGebra orders the two points on a circle along the direction of the line that cuts it, or by
//! the side of the line of centres. The saved point says which place in that order it has. But if
//! an earlier point is one of the two by construction, the saved point stays on it or off it.

use super::object::{Arrow, Bearing, Circle, Formula, Line, Object, Point, list};
use super::{Figure, Translated};
use crate::import::plane::Vector;
use crate::syntax::excerpt;

pub(super) const UNSAID: &str = "the file does not say which of the two intersections this is";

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
                [other, Object::Conic(conic)] | [Object::Conic(conic), other] => {
                    self.meet_conic(other, conic, label)?
                }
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
            return Err("only lines, circles and conics can be intersected".to_owned());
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
        let curve = other.curve().ok_or("only lines, circles and conics can be intersected")?;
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
        let end = saved.and_then(|saved| self.nearer_end(&chord.ends, |at| (at - saved).length()));
        let end = end.or(index);
        let known = chord.ends.each_ref().map(|end| self.known_as(end, other));
        if end.is_none() && known.iter().any(Option::is_some) {
            return Err(UNSAID.to_owned());
        } else if let Some(end) = end
            && let Some(point) =
                self.beside_known([&curve, round], &chord.ends, &known, end, label)?
        {
            return Ok(point);
        }
        let point = self.new_point(label);
        self.write(&format!("point {point}\nassume on({point}, {curve}), on({point}, {round})"));
        self.drags.define(&point.0, &chord.ends[end.unwrap_or(0)].0);
        if let Some(end) = end {
            self.assume(&chord.arrow.has_place(end, &point, &circle.centre));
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

    /// The intersection at this end, if it or the other one is `known` as an earlier point.
    pub(super) fn beside_known(
        &mut self,
        [first, second]: [&str; 2],
        ends: &[Point; 2],
        known: &[Option<Point>; 2],
        end: usize,
        label: Option<&String>,
    ) -> Translated<Option<Point>> {
        if let Some(same) = &known[end] {
            let point = self.define_point(label, &same.0)?;
            self.note(&format!("{point} is the intersection that coincides with {same}"));
            return Ok(Some(point));
        }
        let Some(twin) = &known[1 - end] else {
            return Ok(None);
        };
        let point = self.new_point(label);
        self.write(&format!("{point} = second_intersection({first}, {second}, {twin})"));
        self.note(&format!("{point} is the intersection other than {twin}"));
        self.drags.define(&point.0, &ends[end].0);
        self.settle(point, label).map(Some)
    }

    /// The end for which `distance` is less in the saved figure, if they differ.
    pub(super) fn nearer_end(
        &self,
        ends: &[Point; 2],
        distance: impl Fn(Vector) -> f64,
    ) -> Option<usize> {
        let [first, second] = ends.each_ref().map(|end| self.drags.saved().point(&end.0));
        let (first, second) = (distance(first?), distance(second?));
        (first != second && !self.is_guessed).then_some(usize::from(second < first))
    }

    /// The earlier point, or the point that defines `curve`, which `point` is by construction.
    pub(super) fn known_as(&self, point: &Point, curve: &Object) -> Option<Point> {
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
        let (names, first) = self.name_tangents(from, &circle.text, &chord.ends, labels);
        let contact = |name: &str| Point(format!("foot({centre}, {name})"));
        let name = &names[0];
        if let Some(end) = first {
            self.assume(&chord.arrow.has_place(end, &contact(name), from));
            let side = ["right", "left"][end];
            self.note(&format!("{name} touches to the {side} of the line from {from} to {centre}"));
        } else {
            self.is_guessed = true;
            self.note(&format!("{name} is either tangent, since the file does not say which"));
        }
        names.map(|name| line(name.clone(), Arrow::new(from, &contact(&name)))).into()
    }

    /// Defines the two tangents that touch at `ends`, and gives the first one's end if it is saved.
    pub(super) fn name_tangents(
        &mut self,
        from: &Point,
        curve: &str,
        ends: &[Point; 2],
        labels: &[String],
    ) -> ([String; 2], Option<usize>) {
        let first = self.on_first_line(ends, labels);
        let names = [0, 1].map(|i| self.names.value(labels.get(i).map_or("t", String::as_str)));
        self.write(&format!("{} = tangents({from}, {curve})", names.join(", ")));
        for (place, name) in names.iter().enumerate() {
            let contact = &ends[first.unwrap_or(0) ^ place];
            self.drags.define(name, &format!("line({from}, {contact})"));
        }
        (names, first)
    }

    /// Which of two points, one on each of two labelled lines, is on the first as they are saved.
    fn on_first_line(&self, points: &[Point; 2], labels: &[String]) -> Option<usize> {
        (0..2).find_map(|place| {
            let [a, b, c] = self.construction.elements.get(labels.get(place)?)?.coordinates?;
            self.nearer_end(points, |at| (a * at.x + b * at.y + c).abs()).map(|end| end ^ place)
        })
    }

    /// The two lines that halve the angles of two lines. Unless they are saved the other way
    /// round, the first runs between the directions of the two.
    pub(super) fn bisectors(
        &mut self,
        [l, m]: [Line; 2],
        labels: &[String],
    ) -> Translated<Vec<Object>> {
        if self.drags.by_construction(&format!("parallel({}, {})", l.text, m.text)) {
            return Err("the bisectors of lines that are always parallel are not supported".into());
        }
        let ends = |line: &Line| match line.bearing {
            Bearing::Scale => vec![line.base.clone(), line.arrow.head.clone()],
            _ => vec![line.base.clone()],
        };
        let shared = ends(&l).into_iter().find(|end| ends(&m).contains(end));
        let vertex = shared.unwrap_or(Point(format!("intersection({}, {})", l.text, m.text)));
        let corners = list([&l.arrow.tip(&vertex), &vertex, &m.arrow.tip(&vertex)]);
        let arrow = Arrow::new(&vertex, &Point(format!("incenter({corners})")));
        let inner = format!("bisector({corners})");
        let bearing = l.bearing.min(m.bearing).min(Bearing::Sense);
        let outer = (format!("perpendicular_line({vertex}, {inner})"), arrow.clone().turned());
        let mut lines = [(inner, arrow), outer];
        let tips = lines.each_ref().map(|(_, arrow)| arrow.tip(&vertex));
        let first = self.on_first_line(&tips, labels).or((bearing == Bearing::Sense).then_some(0));
        let first = first.ok_or("the file does not say which of the two bisectors this is")?;
        lines.rotate_left(first);
        let (name, kind) = (labels.first(), ["between", "across"][first]);
        let name = name.map_or("the bisector".to_owned(), |label| excerpt(label));
        self.note(&format!("{name} runs {kind} the directions of {} and {}", l.text, m.text));
        let bearing = if first == 0 { bearing } else { Bearing::Unknown };
        let line =
            |(text, arrow)| Object::Line(Line { text, base: vertex.clone(), arrow, bearing });
        Ok(lines.map(line).into())
    }
}
