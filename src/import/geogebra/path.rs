//! Points on a path: free on it, fixed by a parameter, or carried along as the path moves.
//!
//! GeoGebra holds such a point by its direction from the centre of a circle, and by the ratio in
//! which it divides the two points of a line.

use std::f64::consts::{PI, TAU};

use super::free::{coordinates, exact};
use super::object::{Bearing, Circle, Line, Object, Point, list};
use super::{Figure, Freedom, Translated};
use crate::import::plane::{Vector, fraction};
use crate::import::sketch::{Sketch, Value};

impl Figure<'_> {
    pub(super) fn point_on(
        &mut self,
        path: &Object,
        parameter: Option<&str>,
        label: Option<&String>,
    ) -> Translated<Point> {
        let curve = path.curve().ok_or(format!("a point on a {} is not supported", path.kind()))?;
        let is_held = parameter.is_some() || self.is_pinned(label);
        match path {
            Object::Conic(_) if is_held => {
                return Err("a point that keeps its place on a conic is not supported".to_owned());
            }
            Object::Conic(_) => return self.on_conic(&curve, label),
            Object::Circle(Circle { is_level: false, .. }) if is_held => {
                let cause =
                    "a point that keeps its place on the image of a circle is not supported";
                return Err(cause.to_owned());
            }
            _ => {}
        }
        match parameter {
            Some(parameter) => self.at_parameter(path, &curve, parameter, label),
            None if self.is_pinned(label) => self.carried(path, &curve, label),
            None => self.anywhere(path, &curve, label, false),
        }
    }

    fn on_conic(&mut self, conic: &str, label: Option<&String>) -> Translated<Point> {
        let (point, reach) = (self.new_point(label), self.drags.saved().size);
        let saved = self.saved_position(label);
        let Vector { x, y } =
            saved.unwrap_or_else(|| Vector { x: reach * self.guess(), y: reach * self.guess() });
        self.drags.place(&point.0, |sketch, drag| match sketch.read(conic)? {
            Value::Conic(conic) => {
                let pointer = Vector { x: drag.around(x, reach), y: drag.around(y, reach) };
                conic.near(pointer).map(Value::Point)
            }
            _ => None,
        });
        self.write(&format!("{point} on {conic}"));
        self.settle(point, label)
    }

    /// Declares a point of the path. One that `is_fixed` is free in the translation only.
    fn anywhere(
        &mut self,
        path: &Object,
        curve: &str,
        label: Option<&String>,
        is_fixed: bool,
    ) -> Translated<Point> {
        let point = self.new_point(label);
        let frame = |sketch: &Sketch| frame(sketch, path);
        let is_round = matches!(path, Object::Circle(_));
        let saved = self.saved_position(label).zip(frame(self.drags.saved()));
        let saved = match saved {
            Some((saved, (base, arm))) if is_round => arm.angle_to(saved - base),
            Some((saved, (base, arm))) => (saved - base).dot(arm) / arm.dot(arm),
            None => self.guess(),
        };
        self.drags.place(&point.0, |sketch, drag| {
            let (base, arm) = frame(sketch)?;
            let place = match path {
                _ if is_fixed => saved,
                Object::Circle(Circle { ends: None, .. }) => drag.around(saved, PI),
                Object::Circle(_) => drag.within(saved, 0.0, PI),
                Object::Segment(..) => drag.within(saved, 0.0, 1.0),
                Object::Ray(..) => drag.within(saved, 0.0, 3.0),
                _ => drag.around(saved, 3.0),
            };
            let step = if is_round { arm.times(Vector::unit(place)) } else { arm * place };
            Some(Value::Point(base + step))
        });
        if let Object::Segment(a, b) = path {
            self.write(&format!("{point} on segment({})", list([a, b])));
            if !matches!(self.freedom, Freedom::Only(_)) {
                self.note(&format!("{point} is not at an end of its segment"));
            }
        } else {
            let whole = path.line().map_or(curve.to_owned(), |line| line.standing_alone());
            self.write(&format!("{point} on {whole}"));
            path.bound(&point).into_iter().for_each(|bound| self.assume(&bound));
        }
        self.settle(point, label)
    }

    /// A point that nobody drags while a locus is traced.
    fn carried(&mut self, path: &Object, curve: &str, label: Option<&String>) -> Translated<Point> {
        let saved = self.saved_position(label).zip(frame(self.drags.saved(), path));
        let (saved, (base, arm)) = saved.ok_or("this point has no saved place on its path")?;
        let is_still = |points: &[&Point]| points.iter().all(|p| self.drags.trace(&p.0).is_still());
        let (text, how) = match (path, path.line()) {
            (Object::Circle(Circle { ends: Some([a, b]), .. }), _) if !is_still(&[a, b]) => {
                return Err("a point that a moving semicircle carries is not supported".to_owned());
            }
            (Object::Circle(circle), _) => {
                (towards(circle, saved - base), "its direction from the centre of its circle")
            }
            (_, Some(Line { base, arrow, .. })) if is_still(&[&base, &arrow.tail, &arrow.head]) => {
                (format!("foot({}, {curve})", coordinates(saved)), "its place on its line")
            }
            (_, Some(line)) if line.bearing == Bearing::Scale => {
                let share = exact((saved - base).dot(arm) / arm.dot(arm));
                (along(&line, &share), "the ratio in which it divides the two points of its line")
            }
            _ => {
                let cause = "a point that a moving line carries is supported only if that line \
                             joins two points";
                return Err(cause.to_owned());
            }
        };
        let point = self.define_point(label, &text)?;
        self.note(&format!("{point} keeps {how}"));
        Ok(point)
    }

    /// `Point(path, t)`, where t runs over the whole path as it goes from 0 to 1.
    fn at_parameter(
        &mut self,
        path: &Object,
        curve: &str,
        parameter: &str,
        label: Option<&String>,
    ) -> Translated<Point> {
        let constant = super::constant(parameter);
        if constant.is_some_and(|t| !(0.0..=1.0).contains(&t)) {
            return Err("the parameter of a point on a path must be from 0 to 1".to_owned());
        }
        let t = constant.filter(|&t| fraction(t).is_some()).map_or(parameter.to_owned(), exact);
        let degrees = constant.and_then(|t| fraction(360.0 * t - 180.0));
        let text = match (path, path.line(), degrees) {
            (Object::Segment(..), Some(line), _) => along(&line, &t),
            (Object::Ray(..), Some(line), _) => along(&line, &format!("{t} / (1 - {t})")),
            (_, Some(line), _) if line.bearing == Bearing::Scale => {
                let rest = match constant {
                    Some(..0.5) => format!("2 * {t}"),
                    Some(_) => format!("2 - 2 * {t}"),
                    None => format!("1 - abs(2 * {t} - 1)"),
                };
                along(&line, &format!("(2 * {t} - 1) / ({rest})"))
            }
            (Object::Circle(Circle { centre, ends: None, .. }), _, Some((above, 1.0))) => {
                let east = format!("({centre}.x + radius({curve}), {centre}.y)");
                format!("rotate({east}, {centre}, {above}°)")
            }
            _ => return self.at_inexact_parameter(path, curve, constant, label),
        };
        let point = self.define_point(label, &text)?;
        if constant.is_none() {
            self.assume(&format!("0 <= {t} <= 1"));
            self.note(&format!("the parameter of {point} stays from 0 to 1"));
        } else {
            self.note(&format!("{point} is fixed on its path by the parameter {parameter}"));
        }
        Ok(point)
    }

    fn at_inexact_parameter(
        &mut self,
        path: &Object,
        curve: &str,
        constant: Option<f64>,
        label: Option<&String>,
    ) -> Translated<Point> {
        match (self.is_pinned(None), path, constant) {
            (true, Object::Circle(circle @ Circle { ends: None, .. }), Some(t)) => {
                self.define_point(label, &towards(circle, Vector::unit(TAU * t - PI)))
            }
            (true, _, Some(_)) => self.carried(path, curve, label),
            (false, _, Some(_)) if self.saved_position(label).is_some() => {
                let point = self.anywhere(path, curve, label, true)?;
                self.is_widened = true;
                self.note(&format!(
                    "{point} is anywhere on its {}, since its fixed place cannot be stated exactly",
                    path.kind()
                ));
                Ok(point)
            }
            _ => Err(format!("this parameter's place on the {} cannot be stated", path.kind())),
        }
    }
}

/// The point and the vector from which places on the path are measured.
fn frame(sketch: &Sketch, path: &Object) -> Option<(Vector, Vector)> {
    let from = |base: &Point, tip: &Point| {
        let base = sketch.point(&base.0)?;
        Some((base, sketch.point(&tip.0)? - base)).filter(|(_, arm)| arm.length() > 0.0)
    };
    match path {
        Object::Circle(Circle { centre, ends: Some([_, last]), .. }) => from(centre, last),
        Object::Circle(circle) => match sketch.read(&circle.text)? {
            Value::Circle(circle) => Some((circle.centre, Vector { x: circle.radius, y: 0.0 })),
            _ => None,
        },
        _ => path.line().and_then(|line| from(&line.base, &line.arrow.tip(&line.base))),
    }
}

fn along(line: &Line, share: &str) -> String {
    format!("{tail} + {share} * ({} - {tail})", line.arrow.head, tail = line.arrow.tail)
}

/// The point of the circle in this direction from its centre.
fn towards(Circle { text, centre, .. }: &Circle, direction: Vector) -> String {
    let direction = coordinates(direction);
    format!("{centre} + {direction} * radius({text}) / |(0, 0), {direction}|")
}
