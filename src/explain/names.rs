//! The names of a diagram's points, and facts about them as formulas of the language.

use num_rational::Rational64;
use num_traits::Signed;

use super::fact::{Atom, Domain, Equation, Fact, Pair, Point};

#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    pub points: Vec<String>,
    /// Every name in the statement.
    pub taken: Vec<String>,
    /// The text after the query, whose names are not free either.
    pub later: String,
}

/// The places, among `points`, of those that a name such as `A'BC` lists.
pub(super) fn split<'a>(
    name: &str,
    points: impl Iterator<Item = (&'a str, Point)> + Clone,
) -> Option<Vec<Point>> {
    if name.is_empty() {
        return Some(Vec::new());
    }
    crate::budget::spend(8);
    points.clone().filter(|own| !own.0.is_empty()).find_map(|(own, point)| {
        let rest = split(name.strip_prefix(own)?, points.clone())?;
        Some([point].into_iter().chain(rest).collect())
    })
}

/// A sum of multiples of terms, which are written out already.
pub(super) fn sum(terms: impl IntoIterator<Item = (String, i64)>) -> String {
    let mut terms = Vec::from_iter(terms);
    crate::sorting::Sorting::order_by_key(&mut terms[..], |own| own.1 < 0);
    let mut text = String::new();
    for (term, multiple) in terms {
        text.push_str(match (text.is_empty(), multiple < 0) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        });
        text.extend((multiple.abs() != 1).then(|| format!("{} * ", multiple.abs())));
        text.push_str(&term);
    }
    text
}

pub(super) fn degrees(size: Rational64) -> String {
    if size.is_integer() { format!("{size}°") } else { format!("({size})°") }
}

impl Names {
    pub(super) fn of(&self, point: Point) -> &str {
        &self.points[point.index()]
    }

    pub(super) fn split(&self, name: &str) -> Option<Vec<Point>> {
        let points = self.points.iter().zip(0..).map(|(own, place)| (&**own, Point(place)));
        let whole = points.clone().find(|own| own.0 == name);
        whole.map(|own| vec![own.1]).or_else(|| split(name, points))
    }

    /// A name that nothing has yet, and the usual one if that is free.
    pub(super) fn fresh(&mut self, usual: &str) -> String {
        let letters = usual.chars().chain("PQRSTUVWXYZKLMNEFGHJD".chars()).map(String::from);
        let numbered = (1..).map(|number| format!("X{number}"));
        let name = letters
            .chain(numbered)
            .find(|own| !self.taken.contains(own) && !self.later.contains(own))
            .unwrap_or_default();
        self.taken.push(name.clone());
        name
    }

    fn can_join(&self) -> bool {
        let is_plain = |name: &String| name.matches(char::is_uppercase).count() == 1;
        self.points.iter().all(|name| name.starts_with(char::is_uppercase) && is_plain(name))
            && self.taken.iter().all(|name| !name.starts_with(char::is_uppercase) || is_plain(name))
    }

    pub(super) fn list(&self, points: &[Point]) -> String {
        Vec::from_iter(points.iter().map(|&own| self.of(own))).join(", ")
    }

    /// Points as the arguments of a built-in.
    pub(super) fn joined(&self, points: &[Point]) -> String {
        if self.can_join() { self.list(points).replace(", ", "") } else { self.list(points) }
    }

    pub(super) fn line(&self, pair: Pair) -> String {
        if self.can_join() { self.joined(&pair) } else { format!("line({})", self.list(&pair)) }
    }

    pub(super) fn length(&self, pair: Pair) -> String {
        format!("|{}|", self.joined(&pair))
    }

    fn atom(&self, atom: Atom) -> String {
        match (atom, atom.as_corner()) {
            (_, Some(corner)) => format!("directed_angle({})", self.joined(&corner)),
            (Atom::Angle(from, to), _) => {
                format!("directed_angle({}, {})", self.line(from), self.line(to))
            }
            (Atom::Length(pair), _) => self.length(pair),
        }
    }

    /// One side of an equation.
    pub(super) fn side(
        &self,
        domain: Domain,
        terms: &[(Atom, i32)],
        constant: Rational64,
    ) -> String {
        let spelled = terms.iter().map(|&(atom, multiple)| (self.atom(atom), i64::from(multiple)));
        let text = match domain {
            Domain::Squares => sum(spelled.map(|(atom, multiple)| (atom + "^2", multiple))),
            Domain::Angles => {
                let constant = constant - (constant / 180).floor() * 180;
                let is_said = constant != 0.into() || terms.is_empty();
                sum(is_said.then(|| (degrees(constant), 1)).into_iter().chain(spelled))
            }
            Domain::Ratios => {
                let part = |sign: i64, number: i64| {
                    let own = spelled.clone().filter(|own| own.1.signum() == sign);
                    let own = own.map(|(atom, power)| match power.abs() {
                        1 => atom,
                        power => format!("{atom}^{power}"),
                    });
                    Vec::from_iter((number != 1).then(|| number.to_string()).into_iter().chain(own))
                };
                let (above, below) = (part(1, *constant.numer()), part(-1, *constant.denom()));
                let above = if above.is_empty() { "1".into() } else { above.join(" * ") };
                match &below[..] {
                    [] => above,
                    [only] => format!("{above} / {only}"),
                    _ => format!("{above} / ({})", below.join(" * ")),
                }
            }
        };
        if text.is_empty() { "0".into() } else { text }
    }

    fn equation(&self, equation: &Equation) -> String {
        let (domain, constant) = (equation.domain, equation.constant);
        match (equation.as_turn(), constant.abs().to_integer() % 180) {
            (Some([l, m]), 0) => match Atom::Angle(l, m).as_corner() {
                Some(corner) => format!("collinear({})", self.list(&corner)),
                None => format!("parallel({}, {})", self.line(l), self.line(m)),
            },
            (Some([l, m]), _) => format!("perpendicular({}, {})", self.line(l), self.line(m)),
            (None, _) => {
                let [left, right] = equation.sides();
                let left = self.side(domain, &left, domain.neutral());
                format!("{left} = {}", self.side(domain, &right, constant))
            }
        }
    }

    /// A formula for a fact that holds just if points lie as its rule needs. For two triangles
    /// that is the equality of two directed angles, since one may be right.
    pub(super) fn oriented(&self, fact: &Fact) -> String {
        match fact {
            Fact::Similar(..) | Fact::Congruent(..) => {
                let angles =
                    fact.equations(&[]).into_iter().filter(|own| own.domain == Domain::Angles);
                Vec::from_iter(angles.take(2).map(|own| self.equation(&own))).join(" and ")
            }
            _ => self.fact(fact),
        }
    }

    pub(super) fn fact(&self, fact: &Fact) -> String {
        let both = |word: &str, [t, u]: &[[Point; 3]; 2]| {
            format!("{word}({}, {})", self.joined(t), self.joined(u))
        };
        match fact {
            Fact::Collinear(points) => format!("collinear({})", self.list(points)),
            Fact::Concyclic(points) => format!("concyclic({})", self.list(points)),
            Fact::Midpoint([m, ends @ ..]) => {
                format!("{} = midpoint({})", self.of(*m), self.joined(ends))
            }
            Fact::Coincident([p, q]) => format!("{} = {}", self.of(*p), self.of(*q)),
            Fact::Similar(triangles, _) => both("similar", triangles),
            Fact::Congruent(triangles, _) => both("congruent", triangles),
            Fact::Linear(equation) => self.equation(equation),
        }
    }
}
