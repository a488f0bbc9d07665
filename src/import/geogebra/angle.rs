//! GeoGebra's angles, which run anticlockwise from 0° to 360°, in terms of school angles.
//!
//! Such an angle is the school angle if it turns to the left, and 360° less that if it turns to
//! the right. A comparison is stated once for each way in which its angles can turn.

use super::Translated;
use super::archive::AngleStyle;
use super::object::{Point, list};
use crate::import::plane::fraction;
use crate::sorting::Sorting;

/// Angles that can turn either way in one comparison. Each doubles its length.
const MOST_TURNING: usize = 4;
/// Angles in a sum, counted with their multiples.
const MOST_SUMMANDS: f64 = 12.0;
const TOO_MANY: &str = "this has too many angles, or too large multiples of them";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sweep {
    /// From 0° to 180°.
    School,
    /// Anticlockwise from the first arm to the second.
    Anticlockwise,
    /// The same for a slider, whose last point goes round the unit circle.
    Dial,
    /// A slider that goes below 0° or above 360°, so that its dial does not tell its size.
    Winding,
}

/// The angle at the middle point.
#[derive(Clone, Debug, PartialEq)]
struct Corner {
    points: [Point; 3],
    sweep: Sweep,
}

/// A sum of multiples of angles, and a constant.
#[derive(Clone, Debug)]
pub(super) struct Angle {
    terms: Vec<(f64, Corner)>,
    degrees: f64,
    /// Whole turns are taken off, so that it is at least 0° and below 360°.
    wraps: bool,
}

impl Corner {
    /// Positive if the angle is between 0° and 180°. Angles of one triangle share the text.
    fn area(&self) -> String {
        let [a, b, c] = &self.points;
        let mut points = [b, a, c];
        let first = (0..3).min_by_key(|&i| &points[i].0).unwrap_or(0);
        points.rotate_left(first);
        format!("signed_area({})", list(points))
    }

    fn school(&self) -> String {
        format!("angle({})", list(&self.points))
    }

    /// The cosine and the sine.
    fn unit(&self) -> [String; 2] {
        let ([a, b, c], school) = (&self.points, self.school());
        let sine = match self.sweep {
            Sweep::Dial | Sweep::Winding => return [format!("{c}.x"), format!("{c}.y")],
            Sweep::School => format!("sin({school})"),
            Sweep::Anticlockwise => {
                format!("(2 * {} / (|{}| * |{}|))", self.area(), list([b, a]), list([b, c]))
            }
        };
        [format!("cos({school})"), sine]
    }

    /// The same for a multiple of the angle less 180°. That difference is the school angle's if
    /// the angle turns to the left, and its negative otherwise.
    fn unit_beyond_straight(&self, multiple: f64) -> Translated<[String; 2]> {
        if self.sweep == Sweep::Winding {
            return Err("a slider that goes below 0° or above 360° takes no fractions".to_owned());
        }
        let school = Angle::at(self.points.clone(), Sweep::School);
        let (part, area) = (school.plus(Angle::constant(-180.0))?.times(multiple)?, self.area());
        let part = part.school()?;
        Ok([format!("cos({part})"), format!("(sin({part}) * {area} / abs({area}))")])
    }
}

impl Angle {
    pub(super) fn constant(degrees: f64) -> Self {
        Self { terms: Vec::new(), degrees, wraps: false }
    }

    pub(super) fn at(points: [Point; 3], sweep: Sweep) -> Self {
        Self { terms: vec![(1.0, Corner { points, sweep })], ..Self::constant(0.0) }
    }

    pub(super) fn size(&self) -> usize {
        self.terms.iter().flat_map(|(_, corner)| &corner.points).map(|point| point.0.len()).sum()
    }

    /// Whether it is made of angles whose size depends on the way that they turn.
    pub(super) fn is_oriented(&self) -> bool {
        self.terms.iter().any(|(_, corner)| corner.sweep != Sweep::School)
    }

    /// The signed areas of the oriented angles of which it takes fractions. None may be zero.
    pub(super) fn fractions(&self) -> impl Iterator<Item = String> {
        let terms = self.terms.iter().filter(|(_, corner)| corner.sweep != Sweep::School);
        terms.filter(|(multiple, _)| multiple.fract() != 0.0).map(|(_, corner)| corner.area())
    }

    /// The one angle of three points that this is.
    fn corner(&self) -> Option<&Corner> {
        match &self.terms[..] {
            [(1.0, corner)] if self.degrees == 0.0 => Some(corner),
            _ => None,
        }
    }

    pub(super) fn plus(mut self, other: Self) -> Translated<Self> {
        self.check_unwrapped()?;
        other.check_unwrapped()?;
        if self.terms.len() + other.terms.len() > MOST_SUMMANDS as usize {
            return Err(TOO_MANY.to_owned());
        }
        self.terms.extend(other.terms);
        Ok(Self { degrees: self.degrees + other.degrees, ..self })
    }

    pub(super) fn times(mut self, factor: f64) -> Translated<Self> {
        self.check_unwrapped()?;
        self.terms.iter_mut().for_each(|(multiple, _)| *multiple *= factor);
        Ok(Self { degrees: self.degrees * factor, ..self })
    }

    fn check_unwrapped(&self) -> Translated<()> {
        match self.wraps {
            true => Err("this computes with a named sum of angles, which wraps at 360°".to_owned()),
            false => Ok(()),
        }
    }

    /// The angle as an object with this setting has it.
    pub(super) fn styled(self, style: AngleStyle) -> Translated<Self> {
        let school = |corner: &Corner| Self::at(corner.points.clone(), Sweep::School);
        let rest = self.degrees.rem_euclid(360.0);
        let (least, most) = self.range();
        Ok(match (style, self.corner()) {
            (AngleStyle::Unbounded, _) => self,
            (AngleStyle::Anticlockwise, _) if least >= 0.0 && most <= 360.0 => self,
            (AngleStyle::Anticlockwise, _) if self.terms.is_empty() => Self::constant(rest),
            (AngleStyle::Anticlockwise, _) => Self { wraps: true, ..self },
            (AngleStyle::NotReflex, _) if least >= 0.0 && most <= 180.0 => self,
            (AngleStyle::NotReflex, Some(corner)) => school(corner),
            (AngleStyle::Reflex, Some(corner)) => {
                Self::constant(360.0).plus(school(corner).times(-1.0)?)?
            }
            (AngleStyle::NotReflex, _) if self.terms.is_empty() => {
                Self::constant(rest.min(360.0 - rest))
            }
            (AngleStyle::Reflex, _) if self.terms.is_empty() => {
                Self::constant(rest.max(360.0 - rest))
            }
            _ => return Err("a sum of angles that is folded at 180° is not supported".to_owned()),
        })
    }

    /// The least and the most degrees, before any are taken off.
    fn range(&self) -> (f64, f64) {
        self.terms.iter().fold((self.degrees, self.degrees), |(least, most), (multiple, corner)| {
            let reach = multiple * if corner.sweep == Sweep::School { 180.0 } else { 360.0 };
            (least + reach.min(0.0), most + reach.max(0.0))
        })
    }

    /// The sum as `.geo` text, if none of its angles is oriented.
    pub(super) fn school(&self) -> Translated<String> {
        let mut text = String::new();
        let sign = |text: &str, value: f64| match (text.is_empty(), value < 0.0) {
            (true, is_negative) => {
                if is_negative {
                    "-"
                } else {
                    ""
                }
            }
            (false, is_negative) => {
                if is_negative {
                    " - "
                } else {
                    " + "
                }
            }
        };
        for (multiple, corner) in &self.terms {
            let factor = match fraction(multiple.abs()) {
                Some((1.0, 1.0)) => String::new(),
                Some((above, 1.0)) => format!("{above} * "),
                Some((above, below)) => format!("{above}/{below} * "),
                None => return Err("an angle takes only simple fractions as multiples".to_owned()),
            };
            text.extend([sign(&text, *multiple), &factor, &corner.school()]);
        }
        if text.is_empty() || self.degrees != 0.0 {
            let constant = match fraction(self.degrees.abs()) {
                Some((above, 1.0)) => format!("{above}°"),
                Some((above, below)) => format!("{above}*pi/{}", 180.0 * below),
                None => {
                    return Err(format!("the angle {}° cannot be stated exactly", self.degrees));
                }
            };
            text.extend([sign(&text, self.degrees), &constant]);
        }
        Ok(text)
    }

    /// The cosine and the sine.
    pub(super) fn unit(&self) -> Translated<[String; 2]> {
        let of = |angle: &Self| angle.school().map(|a| [format!("cos({a})"), format!("sin({a})")]);
        if !self.is_oriented() {
            return of(self);
        }
        if self.terms.iter().map(|(multiple, _)| multiple.abs()).sum::<f64>() > MOST_TURNING as f64
        {
            return Err(TOO_MANY.to_owned());
        }
        let (mut units, mut degrees) = (Vec::new(), self.degrees);
        for (multiple, corner) in &self.terms {
            if multiple.fract() != 0.0 && corner.sweep == Sweep::School {
                units.push(of(&Self::at(corner.points.clone(), Sweep::School).times(*multiple)?)?);
                continue;
            } else if multiple.fract() != 0.0 {
                units.push(corner.unit_beyond_straight(*multiple)?);
                degrees += 180.0 * multiple;
                continue;
            }
            let [cosine, sine] = corner.unit();
            let sine = if *multiple < 0.0 { format!("(-{sine})") } else { sine };
            units.extend(vec![[cosine, sine]; multiple.abs() as usize]);
        }
        if degrees != 0.0 || units.is_empty() {
            units.push(of(&Self::constant(degrees))?);
        }
        let first = units.remove(0);
        Ok(units.into_iter().fold(first, |[a, b], [c, d]| {
            [format!("({a} * {c} - {b} * {d})"), format!("({a} * {d} + {b} * {c})")]
        }))
    }

    /// The formula `self sign other`, where `sign` is `=` or an order.
    pub(super) fn compare(&self, sign: &str, other: &Self) -> Translated<String> {
        let corners = || self.terms.iter().chain(&other.terms).map(|(_, corner)| corner);
        if corners().any(|corner| corner.sweep == Sweep::Winding) {
            return Err("a slider that goes below 0° or above 360° cannot be compared".to_owned());
        }
        if sign == "="
            && let Some(formula) = self.plain_equation(other).or(other.plain_equation(self))
        {
            return Ok(formula);
        }
        let oriented = corners().filter(|corner| corner.sweep != Sweep::School);
        let mut areas: Vec<String> = oriented.map(Corner::area).collect();
        areas.order();
        areas.dedup();
        if areas.len() > MOST_TURNING {
            return Err(TOO_MANY.to_owned());
        }
        // What equals a constant below 360° is in range, and each bound costs a case of equality.
        let is_in_range =
            |side: &Self| side.terms.is_empty() && (0.0..360.0).contains(&side.degrees);
        let needs_bounds = sign != "=" || !is_in_range(self) && !is_in_range(other);
        let mut cases = Vec::new();
        for bits in 0..1_usize << areas.len() {
            let is_reflex =
                |area: &String| (0..).zip(&areas).any(|(i, a)| a == area && bits >> i & 1 == 1);
            let side = |area| format!("{area} {} 0", if is_reflex(area) { "<" } else { ">=" });
            let sides: Vec<String> = areas.iter().map(side).collect();
            let (first, second) = (self.readings(&is_reflex)?, other.readings(&is_reflex)?);
            for (a, when) in &first {
                for (b, also) in &second {
                    let comparison = format!("{a} {sign} {b}");
                    let parts =
                        sides.iter().chain(when.iter().chain(also).filter(|_| needs_bounds));
                    let parts = parts.chain([&comparison]);
                    cases.push(parts.map(String::as_str).collect::<Vec<_>>().join(" and "));
                }
            }
        }
        Ok(cases.join(" or "))
    }

    /// The equation of one oriented angle with another, or with a constant, which needs no cases.
    fn plain_equation(&self, other: &Self) -> Option<String> {
        let is_oriented = |corner: &&Corner| corner.sweep != Sweep::School;
        let first = self.corner().filter(is_oriented)?;
        let (school, area) = (first.school(), first.area());
        if let Some(second) = other.corner().filter(is_oriented) {
            let sides = format!("{area} * {} >= 0", second.area());
            return Some(format!("{school} = {} and {sides}", second.school()));
        }
        let degrees =
            Some(other.degrees).filter(|d| other.terms.is_empty() && (0.0..360.0).contains(d))?;
        let size = Self::constant(degrees.min(360.0 - degrees)).school().ok()?;
        Some(match degrees {
            0.0 | 180.0 => format!("{school} = {size}"),
            ..180.0 => format!("{school} = {size} and {area} > 0"),
            _ => format!("{school} = {size} and {area} < 0"),
        })
    }

    /// The values in school angles when the angles turn as given, each with when it applies.
    fn readings(
        &self,
        is_reflex: &impl Fn(&String) -> bool,
    ) -> Translated<Vec<(String, Option<String>)>> {
        let mut sum = Self::constant(self.degrees);
        for (multiple, corner) in &self.terms {
            let is_reflex = corner.sweep != Sweep::School && is_reflex(&corner.area());
            let school = Corner { sweep: Sweep::School, ..corner.clone() };
            sum.terms.push((if is_reflex { -multiple } else { *multiple }, school));
            sum.degrees += if is_reflex { 360.0 * multiple } else { 0.0 };
        }
        if !self.wraps {
            return Ok(vec![(sum.school()?, None)]);
        }
        let (least, most) = sum.range();
        let (first, count) =
            ((least / 360.0).floor(), (most / 360.0).floor() - (least / 360.0).floor());
        if !(0.0..=MOST_SUMMANDS / 2.0).contains(&count) {
            return Err(TOO_MANY.to_owned());
        }
        let unwound = |turns: u32| {
            let degrees = sum.degrees - 360.0 * (first + f64::from(turns));
            let text = Self { degrees, ..sum.clone() }.school()?;
            Ok((text.clone(), Some(format!("0° <= {text} < 360°"))))
        };
        (0..=count as u32).map(unwound).collect()
    }
}
