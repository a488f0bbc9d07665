//! Formulas as text: in the `.geo` language, and as a book prints them.
//!
//! Invariant: the words of a step are made from its formula here, so they say the same.

use num_traits::One;

use super::fact::Point;
use super::names::Names;
use crate::syntax::ast::{Additive, Comparison, Expr, ExprKind, Multiplicative, StatementKind};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Geo,
    Book,
}

/// How tightly an expression binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Formula,
    Sum,
    Product,
    Power,
    Atom,
}

/// What a book says for a call. `#n` is an argument, `#*` all of them in a row and `#,` in a list.
const PHRASES: &[(&str, &str)] = &[
    ("collinear", "#, are collinear"),
    ("concyclic", "#, are concyclic"),
    ("concurrent", "#, are concurrent"),
    ("parallelogram", "#* is a parallelogram"),
    ("rectangle", "#* is a rectangle"),
    ("rhombus", "#* is a rhombus"),
    ("square", "#* is a square"),
    ("equilateral", "#* is equilateral"),
    ("parallel", "#0 ∥ #1"),
    ("perpendicular", "#0 ⊥ #1"),
    ("on", "#0 is on #1"),
    ("tangent", "#0 touches #1"),
    ("angle", "∠#*"),
    ("line", "#*"),
    ("midpoint", "the midpoint of #*"),
    ("intersection", "the point where #0 meets #1"),
    ("intersections", "a point where #0 meets #1"),
    ("second_intersection", "the point other than #2 where #0 meets #1"),
    ("foot", "the foot of the perpendicular from #0 to #1"),
    ("reflect", "the reflection of #0 in #1"),
    ("rotate", "the image of #0 under the rotation about #1 by #2"),
    ("translate", "the image of #0 under the translation along #1"),
    ("invert", "the inverse of #0 in #1"),
    ("touch_point", "the point where #0 touches #1"),
    ("arc_midpoint", "the midpoint of the arc #*"),
    ("circumcenter", "the circumcentre of #*"),
    ("orthocenter", "the orthocentre of #*"),
    ("centroid", "the centroid of #*"),
    ("incenter", "the incentre of #*"),
    ("excenter", "an excentre of #*"),
    ("center", "the centre of #0"),
    ("segment", "the segment #*"),
    ("ray", "the ray #*"),
    ("parallel_line", "the parallel to #1 through #0"),
    ("perpendicular_line", "the perpendicular to #1 through #0"),
    ("angle_line", "the line through #0 at the angle #2 to #1"),
    ("perpendicular_bisector", "the perpendicular bisector of #*"),
    ("bisector", "the bisector of ∠#*"),
    ("external_bisector", "the external bisector of ∠#*"),
    ("tangent_line", "the tangent to #1 at #0"),
    ("polar", "the polar of #0 in #1"),
    ("circumcircle", "the circle #*"),
    ("diameter_circle", "the circle with diameter #*"),
    ("incircle", "the incircle of #*"),
    ("excircle", "an excircle of #*"),
];

pub(super) fn parse(text: &str) -> Option<Expr> {
    let mut block = crate::syntax::parse(&format!("show {text}"), "step").pop()?.ok()?;
    match block.statements.pop()?.kind {
        StatementKind::Show(expr) => Some(expr),
        _ => None,
    }
}

/// The one spelling of a built-in's name.
pub(super) fn builtin(name: &str) -> String {
    name.to_lowercase().replace("centre", "center")
}

pub(super) fn geo(expr: &Expr) -> String {
    Style::Geo.within(expr, Binding::Formula)
}

pub(super) fn book(expr: &Expr) -> String {
    Style::Book.within(expr, Binding::Formula)
}

/// A formula of the language as a book prints it.
pub(super) fn in_words(text: &str) -> String {
    parse(text).map_or_else(|| text.to_owned(), |expr| book(&expr))
}

/// The same for what two triangles agree in, which may be one side or angle of both.
pub(super) fn as_premise(text: &str) -> String {
    let words = in_words(text);
    match words.split_once(" = ") {
        Some((left, right)) if left == right || left.chars().eq(right.chars().rev()) => {
            format!("{left} is common")
        }
        _ => words,
    }
}

/// The points that a formula mentions, in order.
pub(super) fn points(text: &str, names: &Names) -> Vec<Point> {
    let words = text.split(|own: char| !own.is_alphanumeric() && !"_'".contains(own));
    words.filter_map(|own| names.split(own)).flatten().collect()
}

/// A text with each whole occurrence of `old` replaced, but for those that follow one of `after`.
pub(super) fn replaced(text: &str, old: &str, new: &str, after: &[&str]) -> String {
    let is_letter = |own: char| own.is_alphanumeric() || "_'".contains(own);
    let (mut result, mut start) = (String::new(), 0);
    for (place, _) in text.match_indices(old) {
        let (before, rest) = (&text[..place], &text[place + old.len()..]);
        if !before.ends_with(is_letter)
            && !rest.starts_with(is_letter)
            && !after.iter().any(|own| before.ends_with(own))
        {
            result.extend([&text[start..place], new]);
            start = place + old.len();
        }
    }
    result + &text[start..]
}

fn is_name(argument: &str) -> bool {
    !argument.contains([' ', '('])
}

/// The number of points that some arguments stand for, going by the capitals of names.
fn capitals(arguments: &[String]) -> usize {
    let count =
        |own: &String| if is_name(own) { own.matches(char::is_uppercase).count() } else { 1 };
    arguments.iter().map(|own| count(own).max(1)).sum()
}

/// Points as one word if they have names, and else as a list.
fn in_a_row(arguments: &[String]) -> String {
    match arguments.iter().all(|own| is_name(own)) {
        true => arguments.concat(),
        false => format!("({})", arguments.join(", ")),
    }
}

/// Words in which each list of points after an "of" is one word, if they have names by now.
pub(super) fn closed_up(words: &str) -> String {
    let mut parts = words.split(" of (");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| match part.split_once(')') {
        Some((list, rest)) if list.contains(", ") && list.split(", ").all(is_name) => {
            format!("{text} of {}{rest}", list.replace(", ", ""))
        }
        _ => format!("{text} of ({part}"),
    })
}

fn phrase(name: &str, arguments: &[String]) -> Option<String> {
    let halves = |sign: &str, mark: &str| {
        let (one, other) = arguments.split_at(arguments.len() / 2);
        Some(format!("{mark}{} {sign} {mark}{}", in_a_row(one), in_a_row(other)))
    };
    let template = match (name, arguments.len(), capitals(arguments)) {
        ("congruent", 2 | 4, 4) => return halves("=", ""),
        ("congruent", 2 | 6, 6) => return halves("≅", "△"),
        ("similar", 2 | 6, 6) => return halves("∼", "△"),
        ("midpoint", 2 | 3, 3) => {
            return Some(format!(
                "{} is the midpoint of {}",
                arguments[0],
                in_a_row(&arguments[1..])
            ));
        }
        ("directed_angle", 2, 4) => "∡(#0, #1)",
        ("directed_angle", 1 | 3, 3) => "∡#*",
        ("circle", 1 | 3, 3) => "the circle #*",
        ("circle", 2, 2) if arguments[1].starts_with(char::is_uppercase) => {
            "the circle about #0 through #1"
        }
        ("sqrt", 1, _) if arguments[0].chars().all(|own| own.is_ascii_digit()) => "√#0",
        ("sqrt", 1, _) => "√(#0)",
        ("sin" | "cos" | "tan", 1, _) if !arguments[0].contains(' ') => {
            return Some(format!("{name} {}", arguments[0]));
        }
        _ => PHRASES.iter().find(|own| own.0 == name)?.1,
    };
    let count = (0..3).filter(|place| template.contains(&format!("#{place}"))).count();
    (count == 0 || count == arguments.len()).then_some(())?;
    let mut text =
        template.replace("#*", &in_a_row(arguments)).replace("#,", &arguments.join(", "));
    for (place, argument) in arguments.iter().enumerate().take(count) {
        text = text.replace(&format!("#{place}"), argument);
    }
    Some(text)
}

/// The sides of some equations, if each starts where the one before ends.
fn equalities(parts: &[Expr]) -> Option<Vec<&Expr>> {
    let mut sides: Vec<&Expr> = Vec::new();
    for part in parts {
        let ExprKind::Compare(Comparison::Equal, left, right) = &part.kind else { return None };
        match sides.last() {
            Some(last) if *last != &**left => return None,
            Some(_) => {}
            None => sides.push(left),
        }
        sides.push(right);
    }
    Some(sides)
}

impl Style {
    fn pick<'a>(self, geo: &'a str, book: &'a str) -> &'a str {
        if self == Self::Geo { geo } else { book }
    }

    fn within(self, expr: &Expr, least: Binding) -> String {
        let (text, binding) = self.spelled(expr);
        if binding < least { format!("({text})") } else { text }
    }

    fn list(self, items: &[Expr], least: Binding) -> Vec<String> {
        items.iter().map(|item| self.within(item, least)).collect()
    }

    fn product(self, factors: &[(Multiplicative, Expr)]) -> String {
        let mut text = String::new();
        for (operator, factor) in factors {
            let own = self.within(factor, Binding::Power);
            let is_multiple = text.chars().all(|own| own.is_ascii_digit())
                && own.starts_with(|own: char| own.is_alphabetic() || "√∠∡(".contains(own))
                && !own.starts_with(|_| {
                    own.chars().take(3).filter(char::is_ascii_lowercase).count() == 3
                });
            text.push_str(match operator {
                _ if text.is_empty() => "",
                Multiplicative::Divide => self.pick(" / ", "/"),
                Multiplicative::Multiply => self.pick(" * ", if is_multiple { "" } else { " · " }),
            });
            text.push_str(&own);
        }
        text
    }

    fn spelled(self, expr: &Expr) -> (String, Binding) {
        use Binding::*;
        match &expr.kind {
            ExprKind::Number(value) if value.denom().is_one() => (value.to_string(), Atom),
            ExprKind::Number(value) => {
                let short = num_traits::ToPrimitive::to_f64(value).map(|own| own.to_string());
                let short = short.filter(|own| own.len() < 12 && own.contains('.'));
                short.map_or_else(|| (value.to_string(), Product), |own| (own, Atom))
            }
            ExprKind::Name(name) => (name.clone(), Atom),
            ExprKind::Pi => (self.pick("pi", "π").into(), Atom),
            ExprKind::Degrees(size) => (format!("{}°", self.within(size, Atom)), Power),
            ExprKind::Bars(items) => {
                let parts = self.list(items, Formula);
                let is_name = items.iter().all(|own| matches!(own.kind, ExprKind::Name(_)));
                match self == Self::Book && is_name && capitals(&parts) == 2 {
                    true => (parts.concat(), Atom),
                    false => (format!("|{}|", parts.join(", ")), Atom),
                }
            }
            ExprKind::Pair(x, y) => {
                (format!("({}, {})", self.within(x, Sum), self.within(y, Sum)), Atom)
            }
            ExprKind::Field(point, name) => {
                (format!("{}.{}", self.within(point, Atom), name.text), Atom)
            }
            ExprKind::Negate(own) => {
                (format!("{}{}", self.pick("-", "−"), self.within(own, Product)), Sum)
            }
            ExprKind::Sum(terms) => {
                let mut text = String::new();
                for (operator, term) in terms {
                    let least = if text.is_empty() { Sum } else { Product };
                    text.push_str(match operator {
                        _ if text.is_empty() => "",
                        Additive::Add => " + ",
                        Additive::Subtract => self.pick(" - ", " − "),
                    });
                    text.push_str(&self.within(term, least));
                }
                (text, Sum)
            }
            ExprKind::Product(factors) => (self.product(factors), Product),
            ExprKind::Power(base, exponent) => {
                let power = format!("^{}", self.within(exponent, Atom));
                let power = if power == "^2" { self.pick("^2", "²") } else { &power };
                (format!("{}{power}", self.within(base, Atom)), Power)
            }
            ExprKind::Compare(comparison, left, right) => {
                let sign = match comparison {
                    Comparison::Equal => "=",
                    Comparison::NotEqual => self.pick("!=", "≠"),
                    Comparison::Less => "<",
                    Comparison::LessOrEqual => self.pick("<=", "≤"),
                    Comparison::Greater => ">",
                    Comparison::GreaterOrEqual => self.pick(">=", "≥"),
                };
                let right = self.within(right, Sum);
                let sign = if sign == "=" && right.starts_with("the ") { "is" } else { sign };
                (format!("{} {sign} {right}", self.within(left, Sum)), Formula)
            }
            ExprKind::Not(own) => (format!("not ({})", self.within(own, Formula)), Formula),
            ExprKind::And(parts) if equalities(parts).is_some() => {
                let sides = equalities(parts).unwrap_or_default();
                (Vec::from_iter(sides.iter().map(|own| self.within(own, Sum))).join(" = "), Formula)
            }
            ExprKind::And(parts) => {
                let part = |own: &Expr| match own.kind {
                    ExprKind::Or(_) | ExprKind::Implies(..) => self.within(own, Sum),
                    _ => self.within(own, Formula),
                };
                (Vec::from_iter(parts.iter().map(part)).join(" and "), Formula)
            }
            ExprKind::Or(parts) => (self.list(parts, Sum).join(" or "), Formula),
            ExprKind::Implies(a, b) => {
                (format!("{} implies {}", self.within(a, Sum), self.within(b, Sum)), Formula)
            }
            ExprKind::Call(name, arguments) => {
                let arguments = self.list(arguments, Formula);
                let words = phrase(&builtin(&name.text), &arguments).filter(|_| self == Self::Book);
                (words.unwrap_or_else(|| format!("{}({})", name.text, arguments.join(", "))), Atom)
            }
        }
    }
}
