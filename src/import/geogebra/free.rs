//! Free points, numbers and sliders: over what they range, or where they stay.

use super::angle::{Angle, Sweep};
use super::archive::{Element, Slider};
use super::object::{Object, Point};
use super::{Figure, Freedom, Translated};
use crate::import::plane::{Vector, decimal, fraction};
use crate::import::sketch::{Number, Value};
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
