//! Named polygons: what each word says of the corners, and the statements that declare one.
//!
//! Invariant: a statement has the figures of `points` for its new corners with its words assumed.
//! It builds as many corners as it can from the first three, so that they need no equations.

use num_rational::Rational64;

use super::context::{Compiled, Context};
use super::formula::Formula;
use super::names::split_before_capitals;
use super::scalar::{Scalar, Vector};
use super::setting::{EntityKind, Role, SourceId};
use super::sketch::Act;
use super::value::{Circle, Point, Value};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Name, Span};

/// The most corners. Convexity relates every side to every corner.
pub(super) const MOST_CORNERS: usize = 100;

/// What a word says of a polygon. Those that fix more of it come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Property {
    Regular,
    Rectangle,
    Rhombus,
    Parallelogram,
    Kite,
    Trapezoid,
    Cyclic,
    Convex,
    Equilateral,
    Isosceles,
    Scalene,
    Acute,
    Obtuse,
}

/// What a word of a statement says, and how many corners it allows, if only one number.
fn meaning(word: &str) -> (Option<Property>, Option<usize>) {
    use Property::*;
    const NOUNS: [&str; 7] =
        ["quadrilateral", "pentagon", "hexagon", "heptagon", "octagon", "nonagon", "decagon"];
    match word {
        "acute" => (Some(Acute), Some(3)),
        "obtuse" => (Some(Obtuse), Some(3)),
        "scalene" => (Some(Scalene), Some(3)),
        "equilateral" => (Some(Equilateral), None),
        "isosceles" => (Some(Isosceles), None),
        "cyclic" => (Some(Cyclic), None),
        "regular" => (Some(Regular), None),
        "triangle" => (None, Some(3)),
        "parallelogram" => (Some(Parallelogram), Some(4)),
        "rectangle" => (Some(Rectangle), Some(4)),
        "rhombus" => (Some(Rhombus), Some(4)),
        "square" => (Some(Regular), Some(4)),
        "trapezoid" | "trapezium" => (Some(Trapezoid), Some(4)),
        "kite" => (Some(Kite), Some(4)),
        _ => (Some(Convex), NOUNS.iter().position(|&noun| noun == word).map(|place| place + 4)),
    }
}

fn same<'t>(a: Vector<'t>, b: Vector<'t>) -> Formula {
    (a - b).norm().is_zero()
}

fn as_long<'t>(u: Vector<'t>, v: Vector<'t>) -> Formula {
    (u.norm() - v.norm()).is_zero()
}

impl<'t> Context<'t> {
    /// For each side and each other corner, a function of twice the signed area that they span.
    pub(super) fn turns<T>(
        &mut self,
        corners: &[Point<'t>],
        each: impl Fn(Scalar<'t>) -> T,
    ) -> Vec<T> {
        let corner = |index: usize| &corners[index % corners.len()];
        let mut areas = Vec::new();
        for edge in 0..corners.len() {
            for other in edge + 2..edge + corners.len() {
                areas.push(each(self.area([corner(edge), corner(edge + 1), corner(other)])));
            }
        }
        areas
    }

    pub(super) fn convex(&mut self, corners: &[Point<'t>]) -> Formula {
        let turn = self.area([&corners[0], &corners[1], &corners[2]]);
        Formula::all(self.turns(corners, |area| (area * turn).is_positive()))
    }

    /// The cosine of the exterior angle of a regular polygon, or of a parallelogram's mean one.
    fn exterior_cosine(&self, corners: usize) -> Scalar<'t> {
        self.terms.scalar(self.terms.cosine(Rational64::new(2, corners as i64)))
    }

    /// The corner after three, in a regular polygon or in an affine image of one.
    fn next_corner(&self, [a, b, c]: [Vector<'t>; 3], corners: usize) -> Vector<'t> {
        a + (c - b) * (self.exterior_cosine(corners) * 2 + 1)
    }

    /// What a property says of the first three of so many corners, beyond their not being collinear.
    fn first_corners(
        &self,
        property: Property,
        [a, b, c]: [Vector<'t>; 3],
        corners: usize,
    ) -> Formula {
        let (u, v) = (b - a, c - b);
        match property {
            Property::Regular => {
                let turn = u.dot(v) - u.norm() * self.exterior_cosine(corners);
                Formula::all([as_long(u, v), turn.is_zero()])
            }
            Property::Rectangle => u.dot(v).is_zero(),
            Property::Rhombus => as_long(u, v),
            Property::Kite => Formula::all([u, v].map(|side| side.dot(c - a).is_positive())),
            _ => Formula::TRUE,
        }
    }

    /// The formula that says that a polygon has a property. That it is not flat is a condition.
    pub(super) fn has(&mut self, property: Property, corners: &[Point<'t>]) -> Formula {
        use Property::*;
        let (at, count) = (Vec::from_iter(corners.iter().map(|corner| corner.at)), corners.len());
        let (first, side) = ([at[0], at[1], at[2]], |k: usize| at[(k + 1) % count] - at[k % count]);
        let triangle = [&corners[0], &corners[1], &corners[2]];
        let inner = |k: usize| -side(k).dot(side(k + 1));
        match property {
            Regular | Equilateral => self.require_distinct(&corners[0], &corners[1]),
            Convex | Acute | Obtuse => {}
            _ => _ = self.require_triangle(triangle),
        }
        let own = match property {
            Regular if count == 3 => return self.has(Equilateral, corners),
            Regular | Rectangle | Rhombus | Parallelogram => Formula::all(
                at.windows(4).map(|w| same(w[3], self.next_corner([w[0], w[1], w[2]], count))),
            ),
            Kite => Formula::all([
                (at[2] - at[0]).dot(at[3] - at[1]).is_zero(),
                Vector::area([at[0], at[2], (at[1] + at[3]) / 2]).is_zero(),
            ]),
            Trapezoid => Formula::all([
                side(0).cross(side(2)).is_zero(),
                (-side(0).dot(side(2))).is_positive(),
            ]),
            Cyclic => {
                let circle = Circle::circumscribed(first, Vector::area(first), "".into());
                let on = at[3..].iter().map(|&point| circle.equation(point).is_zero());
                Formula::all(Vec::from_iter(on).into_iter().chain([self.convex(corners)]))
            }
            Convex => self.convex(corners),
            Equilateral => Formula::all((1..count).map(|k| as_long(side(0), side(k)))),
            Isosceles if count == 3 => as_long(side(0), side(2)),
            Isosceles => {
                Formula::all([self.has(Trapezoid, corners), as_long(at[2] - at[0], at[3] - at[1])])
            }
            Scalene => Formula::all((0..3).map(|k| as_long(side(k), side(k + 1)).negated())),
            Acute => Formula::all((0..3).map(|k| inner(k).is_positive())),
            Obtuse => Formula::all([
                self.area(triangle).is_nonzero(),
                (-(inner(0) * inner(1) * inner(2))).is_positive(),
            ]),
        };
        Formula::all([self.first_corners(property, first, count), own])
    }

    /// The names of the corners, which may be written together.
    fn corner_names(&self, names: &[Name]) -> Vec<Name> {
        let [joined] = names else {
            return names.to_vec();
        };
        let pieces = split_before_capitals(&joined.text).into_iter();
        pieces.map(|text| Name { text: text.into(), span: joined.span }).collect()
    }

    fn corner(&mut self, name: &Name) -> Compiled<Point<'t>> {
        match self.mention(&name.text) {
            Some(Value::Point(point)) => Ok(point),
            _ => self.declare_point(name),
        }
    }

    /// Makes the current statement an assumption about these corners.
    fn note_corners(&mut self, names: &[Name], corners: &[Point<'t>]) {
        let SourceId(current) = self.source();
        let source = &mut self.setting.sources[current];
        source.is_assumed = true;
        source.points.extend(names.iter().map(|name| name.text.as_str().into()));
        self.note(
            Act::Triangle,
            corners.iter().map(|corner| corner.at.object()).collect(),
            Vec::new(),
        );
        let area = self.area([&corners[0], &corners[1], &corners[2]]);
        self.add_hypothesis(area.is_nonzero(), Role::Assumed);
    }

    pub(super) fn triangle(&mut self, names: &[Name], span: Span) -> Compiled<()> {
        self.shape(&[Name { text: "triangle".to_owned(), span }], names, span)
    }

    pub(super) fn shape(&mut self, words: &[Name], names: &[Name], span: Span) -> Compiled<()> {
        let mut names = self.corner_names(names);
        let mut properties = checked(words, &names, span)?;
        let count = names.len();
        let is_new = |name: &Name| !self.is_point(&name.text);
        let step = if matches!(properties.first(), Some(Property::Kite | Property::Trapezoid)) {
            2
        } else {
            1
        };
        // The best start is one after which the most corners are new.
        let built = |start: usize| {
            (2..count).rev().take_while(|k| is_new(&names[(start + k) % count])).count()
        };
        let start = (0..count).step_by(step).rev().max_by_key(|&start| built(start)).unwrap_or(0);
        let main = properties.first().copied();
        let main = main.filter(|&main| main <= Property::Cyclic && built(start) + 3 >= count);
        let mut corners = Vec::new();
        if let Some(main) = main {
            names.rotate_left(start);
            corners = self.build(main, &names)?;
            names.rotate_right(start);
            corners.rotate_right(start);
            // Each of these is convex.
            properties.retain(|&own| own != main && own != Property::Convex);
        }
        for name in &names[corners.len()..] {
            corners.push(self.corner(name)?);
        }
        self.note_corners(&names, &corners);
        for property in properties {
            let formula = self.has(property, &corners);
            self.pending.push((formula, Role::Assumed));
        }
        for (_, role) in &mut self.pending {
            if let Role::Condition(_) = role {
                *role = Role::Assumed;
            }
        }
        Ok(())
    }

    /// The corners of a polygon in which all after the third are new.
    fn build(&mut self, property: Property, names: &[Name]) -> Compiled<Vec<Point<'t>>> {
        use Property::*;
        let count = names.len();
        let mut corners = vec![self.corner(&names[0])?, self.corner(&names[1])?];
        let (b, u) = (corners[1].at, corners[1].at - corners[0].at);
        if matches!(property, Regular | Rectangle) && !self.is_point(&names[2].text) {
            let height = self.choice(&names[2]);
            self.pending.push((height.is_nonzero(), Role::Implied));
            let mut along = self.terms.number(0);
            if property == Regular {
                // Either root, for either sense of rotation.
                along = self.exterior_cosine(count);
                let square = -(along * along) + 1;
                self.setting.squares.insert(height.term, square.term);
                self.pending.push(((height * height - square).is_zero(), Role::Defining));
            }
            corners.push(self.built(&names[2], b + u.times(Vector { x: along, y: height }))?);
        } else {
            corners.push(self.corner(&names[2])?);
            let first = self.first_corners(property, [corners[0].at, b, corners[2].at], count);
            self.pending.push((first, Role::Assumed));
        }
        let [a, c] = [corners[0].at, corners[2].at];
        for (place, name) in names.iter().enumerate().skip(3) {
            let last = [3, 2, 1].map(|back| corners[place - back].at);
            let at = match property {
                Kite => (a + (c - a) * ((c - a).dot(u) / (c - a).norm())) * 2 - b,
                Trapezoid => {
                    let ratio = self.choice(name);
                    self.pending.push((ratio.is_positive(), Role::Defining));
                    c - u * ratio
                }
                Cyclic => {
                    let circle =
                        Circle::circumscribed([a, b, c], Vector::area([a, b, c]), "".into());
                    let point = self.declare_point(name)?;
                    self.define_regular(circle.equation(point.at).is_zero());
                    corners.push(point);
                    continue;
                }
                _ => self.next_corner(last, count),
            };
            corners.push(self.built(name, at)?);
        }
        if matches!(property, Cyclic) {
            let convex = self.convex(&corners);
            self.pending.push((convex, Role::Assumed));
        }
        // No three corners are collinear, which saves each proof from finding that out.
        for place in (0..count).filter(|_| count <= 6) {
            let area = self.area([0, 1, 2].map(|step| &corners[(place + step) % count]));
            self.pending.push((area.is_nonzero(), Role::Assumed));
        }
        Ok(corners)
    }

    fn choice(&mut self, corner: &Name) -> Scalar<'t> {
        self.new_number(format!("{}.t", corner.text), EntityKind::Choice, Some(0))
    }

    fn built(&mut self, name: &Name, at: Vector<'t>) -> Compiled<Point<'t>> {
        let point = Point { at, label: name.text.as_str().into() };
        self.bind(name, Value::Point(point.clone()))?;
        Ok(point)
    }
}

/// What the words of a statement say, the strongest first, if they fit its corners.
fn checked(words: &[Name], names: &[Name], span: Span) -> Compiled<Vec<Property>> {
    let (count, phrase) =
        (names.len(), Vec::from_iter(words.iter().map(|word| &*word.text)).join(" "));
    let mut properties = Vec::new();
    for word in words {
        let (property, fixed) = meaning(&word.text);
        if word.text == "right" {
            return Err(Diagnostic::new(
                "this does not say which angle is the right one",
                word.span,
            )
            .with_hint("write `triangle ABC; assume angle(ABC) = 90°`"));
        }
        let most = if property == Some(Property::Isosceles) { 4 } else { MOST_CORNERS };
        if !fixed.map_or(3..=most, |fixed| fixed..=fixed).contains(&count) {
            let (wanted, letters) = match fixed {
                Some(3) => ("three".to_owned(), 3),
                Some(fixed) => (fixed.to_string(), fixed),
                None => (format!("from 3 to {most}"), 4),
            };
            let article = if phrase.starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" };
            let [upper, lower] =
                ['A', 'a'].map(|from| Vec::from_iter((from..).take(letters).map(String::from)));
            let message = format!("{article} {phrase} has {wanted} points, and this names {count}");
            return Err(Diagnostic::new(message, span).with_hint(format!(
                "write `{phrase} {}`, or `{phrase} {}` for other names",
                upper.concat(),
                lower.join(", ")
            )));
        }
        properties.extend(match property {
            Some(Property::Equilateral) if count == 3 => Some(Property::Regular),
            Some(Property::Convex | Property::Cyclic) if count == 3 => None,
            other => other,
        });
    }
    if names.iter().enumerate().any(|(place, a)| names[..place].iter().any(|b| a.text == b.text)) {
        let count = if count == 3 { "three".to_owned() } else { count.to_string() };
        return Err(Diagnostic::new(
            format!("a {} needs {count} different names", words[words.len() - 1].text),
            span,
        ));
    }
    properties.sort_unstable();
    properties.dedup();
    Ok(properties)
}
