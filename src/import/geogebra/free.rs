//! Free points, vectors, numbers, sliders and equations: over what they range, or where they stay.

use super::angle::{Angle, Sweep};
use super::archive::{Element, Slider};
use super::conic::{Conic, Given};
use super::object::{Arrow, Bearing, Circle, Line, Object, Point};
use super::{Figure, Freedom, Translated};
use crate::import::plane::{Vector, decimal, fraction};
use crate::import::sketch::{self, Number, Value};
use crate::syntax::excerpt;

/// A saved number as the simple fraction that it was rounded from, or else to twelve digits.
pub(super) fn exact(value: f64) -> String {
    let text = decimal(value);
    match fraction(value) {
        Some((above, below)) if text.parse() != Ok(above / below) => format!("({above}/{below})"),
        _ if value < 0.0 => format!("({text})"),
        _ => text,
    }
}

pub(super) fn coordinates(Vector { x, y }: Vector) -> String {
    format!("({}, {})", decimal(x), decimal(y))
}

impl Figure<'_> {
    /// Whether the free object of this label stays where it was saved.
    pub(super) fn is_pinned(&self, label: Option<&String>) -> bool {
        matches!(&self.freedom, Freedom::Only(mover) if label != Some(mover))
    }

    pub(super) fn free_object(&mut self, label: &String) -> Translated<Object> {
        let unsaved = Element::default();
        let element = self.construction.elements.get(label).unwrap_or(&unsaved);
        let is_kept = self.is_pinned(Some(label)) || self.counts.contains(label);
        let is_angle = element.kind == "angle";
        match (&*element.kind, element.value) {
            ("point", _) => self.free_point(label, element.position()).map(Object::Point),
            ("vector", _) => self.free_vector(label, element).map(Object::Vector),
            ("line" | "conic", _) => {
                let object = match element.matrix {
                    Some(matrix) => self.saved_conic(label, matrix)?,
                    None => Object::Line(saved_line(element)?),
                };
                self.note(&format!("{} keeps its saved equation", excerpt(label)));
                self.name(label, object)
            }
            ("numeric" | "angle", Some(value))
                if is_kept || is_angle && element.slider.is_none() =>
            {
                let (object, size) = match is_angle {
                    true => {
                        let angle = Angle::constant(value.to_degrees()).styled(element.style)?;
                        (Object::Angle(angle.clone()), angle.school()?)
                    }
                    false => (Object::Number(exact(value)), exact(value)),
                };
                self.note(&format!("{} keeps its saved value {size}", excerpt(label)));
                Ok(object)
            }
            ("numeric", _) if !is_kept => self.free_number(label, element),
            ("angle", Some(value)) => self.dial(label, value, element),
            ("numeric" | "angle", _) => Err("this number has no saved value".to_owned()),
            (kind, _) => Err(format!("a free {} is not supported", excerpt(kind))),
        }
    }

    fn free_point(&mut self, label: &String, saved: Option<Vector>) -> Translated<Point> {
        if self.is_pinned(Some(label)) {
            let saved = saved.ok_or("this point has no coordinates")?;
            return self.define_point(Some(label), &coordinates(saved));
        }
        let point = self.new_point(Some(label));
        self.write(&format!("point {point}"));
        let reach = 2.0 * self.drags.saved().size;
        let Vector { x, y } =
            saved.unwrap_or_else(|| Vector { x: reach * self.guess(), y: reach * self.guess() });
        self.drags.place(&point.0, |_, drag| {
            Some(Value::Point(Vector { x: drag.around(x, reach), y: drag.around(y, reach) }))
        });
        self.settle(point, Some(label))
    }

    fn free_vector(&mut self, label: &String, element: &Element) -> Translated<String> {
        let [x, y, _] = element.coordinates.ok_or("this vector has no coordinates")?;
        if self.is_pinned(Some(label)) {
            return Ok(coordinates(Vector { x, y }));
        }
        let reach = 2.0 * self.drags.saved().size;
        let [x, y] = [("x", x), ("y", y)].map(|(axis, saved)| {
            let name = self.names.value(&format!("{label}_{axis}"));
            self.drags.place(&name, |_, drag| {
                Some(Value::Number(Number::exact(drag.around(saved, reach))))
            });
            name
        });
        self.write(&format!("parameters {x}, {y}"));
        self.note(&format!("the free vector {} is ({x}, {y})", excerpt(label)));
        Ok(format!("({x}, {y})"))
    }

    fn saved_conic(&mut self, label: &str, matrix: [f64; 6]) -> Translated<Object> {
        let (sketched, texts) = (sketch::Conic::from_matrix(matrix), coefficients(matrix)?);
        if !sketched.is_proper() {
            return Err("this equation is no circle, ellipse, hyperbola or parabola".to_owned());
        }
        if matrix[0] == matrix[1] && matrix[3] == 0.0 {
            let [square, _, one, _, x, y] = &texts;
            let centre = Point(format!("(-{x} / {square}, -{y} / {square})"));
            let radius = format!("sqrt(({x}^2 + {y}^2) / {square}^2 - {one} / {square})");
            return Ok(Object::Circle(Circle::about(centre, &radius)));
        }
        let (conic, name) = (Conic::new(Given::Equation(texts)), self.names.value(label));
        self.write(&format!("{name} = {}", conic.text));
        self.drags.place(&name, |_, _| Some(Value::Conic(sketched)));
        Ok(Object::Conic(Conic { text: name, ..conic }))
    }

    fn free_number(&mut self, label: &str, element: &Element) -> Translated<Object> {
        let name = self.names.value(label);
        let saved = element.value.unwrap_or_else(|| self.guess());
        // A locus is traced by its unknowns, and keeps its parameters.
        let is_mover = matches!(self.freedom, Freedom::Only(_));
        self.write(&format!("{} {name}", if is_mover { "unknowns" } else { "parameters" }));
        let range = element.slider.as_ref().map(|slider| range(slider, false)).transpose()?;
        self.drags.place(&name, |_, drag| {
            Some(Value::Number(Number::exact(match range {
                Some((least, most)) => drag.within(saved, least, most),
                None => drag.around(saved, 2.0 * saved.abs().max(1.0)),
            })))
        });
        match range.map(|(least, most)| (exact(least), exact(most))) {
            Some((least, most)) => {
                self.assume(&format!("{least} <= {name} <= {most}"));
                self.note(&format!("the slider {name} takes every value from {least} to {most}"));
            }
            None => self.note(&format!("the free number {name} takes every value")),
        }
        Ok(Object::Number(name))
    }

    /// A slider for an angle, as the point of the unit circle in that direction.
    fn dial(&mut self, label: &str, saved: f64, element: &Element) -> Translated<Object> {
        let (least, most) = element.slider.as_ref().map_or(Ok((0.0, 360.0)), |s| range(s, true))?;
        let (start, centre) = (Point::at(1, 0), Point::at(0, 0));
        let dial = Point(self.names.point(&format!("dial_{}", label.replace(['{', '}'], ""))));
        self.write(&format!("{dial} on circle({centre}, 1)"));
        self.drags.place(&dial.0, |_, drag| {
            let radians = drag.within(saved, least.to_radians(), most.to_radians());
            Some(Value::Point(Vector::unit(radians)))
        });
        let (from, to) = (Angle::constant(least).school()?, Angle::constant(most).school()?);
        if most - least < 360.0 - 1e-9 {
            let end = |angle| format!("rotate({start}, {centre}, {angle})");
            self.assume(&format!("signed_area({}, {dial}, {}) >= 0", end(&from), end(&to)));
        }
        let label = excerpt(label);
        self.note(&format!(
            "the slider {label} takes every value from {from} to {to}, \
             and {dial} is (cos {label}, sin {label})"
        ));
        let sweep = if least >= 0.0 && most <= 360.0 + 1e-9 { Sweep::Dial } else { Sweep::Winding };
        Angle::at([start, centre, dial], sweep).styled(element.style).map(Object::Angle)
    }
}

/// The coefficients of an equation, unless one of them looks rounded: a claim about √3 would
/// be refuted by its digits.
fn coefficients<const N: usize>(values: [f64; N]) -> Translated<[String; N]> {
    let is_short =
        |value: f64| format!("{value:.7e}").parse::<f64>().map(decimal) == Ok(decimal(value));
    match values.iter().all(|&value| fraction(value).is_some() || is_short(value)) {
        true => Ok(values.map(exact)),
        false => Err("the coefficients of this equation cannot be stated exactly".to_owned()),
    }
}

/// The line ax + by + c = 0, which has the direction (b, −a).
fn saved_line(element: &Element) -> Translated<Line> {
    let saved = element.coordinates.filter(|&[a, b, _]| a != 0.0 || b != 0.0);
    let saved = saved.ok_or("this object has no saved equation")?;
    let [a, b, c] = coefficients(saved)?;
    let base = Point(match saved[1] == 0.0 {
        true => format!("(-{c} / {a}, 0)"),
        false => format!("(0, -{c} / {b})"),
    });
    let arrow = Arrow::new(&Point::at(0, 0), &Point(format!("({b}, -{a})")));
    let line = Line::through(&base, &arrow.tip(&base));
    Ok(Line { arrow, bearing: Bearing::Sense, ..line })
}

/// The ends of a slider. Those of an angle are saved in radians or degrees, and given in degrees.
fn range(slider: &Slider, is_angle: bool) -> Translated<(f64, f64)> {
    let end = |text: &str| {
        let value: f64 = match text.trim().strip_suffix('°') {
            Some(degrees) => degrees.parse().ok().filter(|_| is_angle)?,
            None if is_angle => text.trim().parse::<f64>().ok()?.to_degrees(),
            None => text.trim().parse().ok()?,
        };
        value.is_finite().then_some(value)
    };
    let ends = end(&slider.least).zip(end(&slider.most)).filter(|(least, most)| least < most);
    ends.ok_or_else(|| {
        let (least, most) = (excerpt(&slider.least), excerpt(&slider.most));
        format!("a slider must go from a number to a larger one, not from `{least}` to `{most}`")
    })
}
