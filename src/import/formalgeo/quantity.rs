//! FormalGeo's numbers as `.geo` expressions. There an angle is a number of degrees, and here a kind
//! of its own.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::drawing::{CircleName, Drawing, Point, listed};
use super::layout::Layout;
use super::orientation::{Triple, Turns};
use super::predicates::{Instance, MEASURES};
use super::term::{Kind, Read, Term};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Atom,
}

pub(super) struct Quantity {
    pub text: String,
    binding: Binding,
    is_angle: bool,
}

impl Quantity {
    fn new(text: String, binding: Binding, is_angle: bool) -> Self {
        Self { text, binding, is_angle }
    }

    fn within(&self, binding: Binding) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text.clone() }
    }

    fn angle(self) -> Self {
        let is_plain = self.text.chars().all(|c| c.is_alphanumeric() || c == '.');
        match (self.is_angle, is_plain) {
            (true, _) => self,
            (false, true) => Self::new(format!("{}°", self.text), Binding::Atom, true),
            (false, false) => Self::new(format!("({})°", self.text), Binding::Atom, true),
        }
    }

    fn number(self) -> Self {
        match self.is_angle {
            true => Self::new(
                format!("{} / 1°", self.within(Binding::Product)),
                Binding::Product,
                false,
            ),
            false => self,
        }
    }

    /// Two quantities of one kind.
    pub(super) fn alike(self, other: Self) -> [Self; 2] {
        if self.is_angle || other.is_angle { [self.angle(), other.angle()] } else { [self, other] }
    }

    fn combined(self, name: &str, other: Self) -> Self {
        if matches!(name, "Add" | "Sub") {
            let [a, b] = self.alike(other);
            let (sign, binding) =
                if name == "Add" { ('+', Binding::Sum) } else { ('-', Binding::Product) };
            return Self::new(
                format!("{} {sign} {}", a.text, b.within(binding)),
                Binding::Sum,
                a.is_angle,
            );
        }
        let other = if self.is_angle == (name == "Mul") { other.number() } else { other };
        let (sign, binding) =
            if name == "Mul" { ("*", Binding::Product) } else { ("/", Binding::Atom) };
        let gap = if self.text.len() + other.text.len() > 6 { " " } else { "" };
        let text =
            format!("{}{gap}{sign}{gap}{}", self.within(Binding::Product), other.within(binding));
        Self::new(text, Binding::Product, self.is_angle != other.is_angle)
    }
}

/// The value of a term that is only numbers, roughly.
pub(super) fn constant(term: &Term) -> Option<f64> {
    match &term.kind {
        Kind::Number(digits) => digits.parse().ok(),
        Kind::Call(name, parts) if name == "Div" && parts.len() == 2 => {
            Some(constant(&parts[0])? / constant(&parts[1])?)
        }
        _ => None,
    }
}

/// Gathers the unknowns and the measures in a quantity, and rejects what is neither.
pub(super) fn survey(
    term: &Term,
    drawing: &mut Drawing,
    unknowns: &mut Vec<String>,
    measures: &mut Vec<(Instance, Term)>,
) -> Read<()> {
    match &term.kind {
        Kind::Number(_) => {}
        Kind::Word(word) if word == "pi" || unknowns.contains(word) => {}
        Kind::Word(word)
            if !word.contains(char::is_uppercase) && crate::syntax::is_plain_name(word) =>
        {
            unknowns.push(word.clone());
        }
        Kind::Word(_) => {
            return Err(term.error("expected a number, a measure or an unknown in lower case"));
        }
        Kind::Call(name, parts) => match (name.as_str(), parts.len()) {
            ("Add" | "Mul", 2..) | ("Sub" | "Div" | "Pow", 2) => {}
            ("Neg" | "Sin" | "Cos" | "Tan" | "Sqrt" | "sqrt", 1) => {}
            (
                "Add" | "Mul" | "Sub" | "Div" | "Pow" | "Sin" | "Cos" | "Tan" | "Sqrt" | "sqrt",
                _,
            ) => {
                return Err(term.error(format!("`{name}` does not take this many arguments")));
            }
            _ => {
                measures.push((Instance::new(term, ("measure", MEASURES), drawing)?, term.clone()));
                return Ok(());
            }
        },
    }
    let Kind::Call(_, parts) = &term.kind else {
        return Ok(());
    };
    parts.iter().try_for_each(|part| survey(part, drawing, unknowns, measures))
}

/// The triple that turns anticlockwise if a measured angle or arc is less than 180°.
pub(super) fn turn_of(measure: &Instance, drawing: &Drawing) -> Option<Triple> {
    match measure.predicate.name() {
        "MeasureOfAngle" => Some(measure.points(['A', 'B', 'C'])),
        "MeasureOfArc" | "LengthOfArc" | "AreaOfSector" | "PerimeterOfSector" => {
            let [a, b] = measure.points(['A', 'B']);
            Some([b, drawing.circles[&measure.circle('ω')].center, a])
        }
        _ => None,
    }
}

pub(super) struct Scene<'a> {
    pub drawing: &'a Drawing,
    pub turns: &'a Turns,
    pub layout: &'a Layout,
    /// As they were surveyed.
    pub measures: &'a [(Instance, Term)],
    /// The definitions of the angles that are measured between other points than their own.
    pub renamed: Vec<String>,
    /// The corners of the angles and the triangles that have been measured.
    pub corners: Vec<Triple>,
}

impl Scene<'_> {
    /// A quantity that has been surveyed.
    pub(super) fn quantity(&mut self, term: &Term) -> Quantity {
        let (name, parts) = match &term.kind {
            Kind::Number(text) | Kind::Word(text) => {
                return Quantity::new(text.clone(), Binding::Atom, false);
            }
            Kind::Call(name, parts) => (name.as_str(), parts),
        };
        if let Some((measure, _)) = self.measures.iter().find(|(_, own)| own == term) {
            return self.measure(measure);
        }
        let first = self.quantity(&parts[0]);
        let function = |inner: Quantity| {
            Quantity::new(format!("{}({})", name.to_lowercase(), inner.text), Binding::Atom, false)
        };
        match name {
            "Neg" => Quantity::new(
                format!("-{}", first.within(Binding::Product)),
                Binding::Sum,
                first.is_angle,
            ),
            "Sin" | "Cos" | "Tan" => function(first.angle()),
            "Sqrt" | "sqrt" => function(first.number()),
            "Pow" => {
                let [base, exponent] =
                    [first, self.quantity(&parts[1])].map(|own| own.number().within(Binding::Atom));
                Quantity::new(format!("{base}^{exponent}"), Binding::Product, false)
            }
            _ => {
                parts[1..].iter().fold(first, |left, part| left.combined(name, self.quantity(part)))
            }
        }
    }

    fn measure(&mut self, measure: &Instance) -> Quantity {
        let name = measure.predicate.name();
        if name == "MeasureOfAngle" {
            return self.angle(measure.points(['A', 'B', 'C']));
        } else if turn_of(measure, self.drawing).is_none() {
            let text = measure.filled(measure.predicate.meaning);
            if matches!(name, "AreaOfTriangle" | "HeightOfTriangle" | "HeightOfQuadrilateral") {
                self.corners.push(measure.points(['A', 'B', 'C']));
            }
            let binding = if text.contains('/') { Binding::Product } else { Binding::Atom };
            return Quantity::new(text, binding, false);
        }
        let circle = measure.circle('ω');
        let size = self.arc(circle, measure.points(['A', 'B']));
        let part = |whole: &str| {
            let text = format!("{whole}({circle}) * {} / 360°", size.within(Binding::Product));
            Quantity::new(text, Binding::Product, false)
        };
        match name {
            "LengthOfArc" => part("perimeter"),
            "AreaOfSector" => part("area"),
            "PerimeterOfSector" => {
                let radii = Quantity::new(format!("diameter({circle})"), Binding::Atom, false);
                part("perimeter").combined("Add", radii)
            }
            _ => size,
        }
    }

    /// The angle between two rays, from 0° to 180°.
    pub(super) fn school_angle(&mut self, corner @ [a, b, c]: Triple) -> Quantity {
        let is_proper = matches!(self.turns.of(corner), Some(Less | Greater));
        let [(from, first), (to, second)] = [a, c].map(|end| match is_proper {
            true => self.layout.arm(self.drawing, [b, end]),
            false => (end, false),
        });
        self.corners.push([from, b, to]);
        let text = format!("angle({})", listed(&[from, b, to]));
        if [from, to] == [a, c] {
            return Quantity::new(text, Binding::Atom, true);
        }
        let letters = corner.map(|point| point.0);
        let name = format!("angle_{}", String::from_iter(letters));
        let definition = format!("{name} = {}{text}", if first == second { "" } else { "180° - " });
        self.renamed.extend((!self.renamed.contains(&definition)).then_some(definition));
        Quantity::new(name, Binding::Atom, true)
    }

    fn angle(&mut self, corner: Triple) -> Quantity {
        let school = self.school_angle(corner);
        match self.turns.of(corner) {
            Some(Less) => Quantity::new(format!("360° - {}", school.text), Binding::Sum, true),
            Some(Greater | Equal) | None => school,
        }
    }

    /// The size of an arc: by its central angle, or else by one at another point of the circle.
    pub(super) fn arc(&mut self, circle: CircleName, [a, b]: [Point; 2]) -> Quantity {
        let central = [b, self.drawing.circles[&circle].center, a];
        let (turn, others) = (self.turns.of(central), self.drawing.round(circle, [a, b]));
        let mut doubled = |at| format!("2 * {}", self.school_angle([a, at, b]).text);
        match (turn, others[0], others[others.len() - 1]) {
            (None, _, beyond) if beyond != b => {
                Quantity::new(doubled(beyond), Binding::Product, true)
            }
            (None, within, _) if within != b => {
                Quantity::new(format!("360° - {}", doubled(within)), Binding::Sum, true)
            }
            _ => self.angle(central),
        }
    }
}
