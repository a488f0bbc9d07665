//! The quantities of an exercise, and the equations that are known about them.

use indexmap::IndexMap;
use num_traits::ToPrimitive;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::equation::{Equation, QuantityId, Term, function, solve};
use crate::budget;
use crate::explain::deduce::pairs;
use crate::explain::diagram::{Diagram, cross, length};
use crate::explain::fact::{Domain, Fact, Pair, Point, Segment, Triple};
use crate::explain::names::Names;
use crate::explain::notation::{builtin, geo, parse, points};
use crate::explain::reading::{Given, Reading, Round};
use crate::explain::statement::Figure;
use crate::syntax::ast::{Additive, Comparison, Expr, ExprKind, Multiplicative};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct EquationId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct LemmaId(pub usize);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Quantity {
    Length(Segment),
    /// The vertex, and the first point of each ray.
    Angle(Point, Segment),
    /// The corners of a triangle are sorted.
    Area(Vec<Point>),
    /// An unknown or another measure, by its text.
    Other(String),
}

pub(super) struct Entry {
    /// As it was first written.
    pub text: String,
    pub is_angle: bool,
}

/// When a relation is called on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Given,
    Elementary,
    /// Only if the elementary ones do not suffice.
    Advanced,
}

/// An equation that a theorem gives, once some lemmas are shown.
pub(super) struct Relation {
    pub equation: EquationId,
    pub reason: String,
    pub lemmas: Vec<LemmaId>,
    pub level: Level,
    pub cost: f64,
}

pub(super) struct Lemma {
    /// A formula, if the lemma is a step of its own.
    pub claim: Option<String>,
    /// Each reason for it, and the equations that it needs.
    pub ways: Vec<(String, Vec<EquationId>)>,
}

pub(super) struct Sheet<'a> {
    pub names: &'a Names,
    pub diagram: &'a Diagram,
    figures: &'a [Figure],
    pub givens: Vec<Given>,
    pub rounds: Vec<Round>,
    /// The predicates that are assumed, with their points.
    pub predicates: Vec<(String, Vec<Point>)>,
    /// The points that the statement puts on one line, or else just two.
    pub lines: Vec<Vec<Point>>,
    pub quantities: IndexMap<Quantity, Entry, FxBuildHasher>,
    /// How many of them the statement mentions.
    pub stated: usize,
    /// By figure, then by quantity.
    pub values: Vec<Vec<f64>>,
    pub equations: Vec<Equation>,
    read: FxHashMap<String, Option<EquationId>>,
    pub relations: Vec<Relation>,
    pub lemmas: Vec<Lemma>,
    /// For two lines by their places, that they are parallel.
    pub parallels: Vec<([usize; 2], LemmaId)>,
    drawn: FxHashSet<usize>,
}

fn lines(diagram: &Diagram, givens: &[Given]) -> Vec<Vec<Point>> {
    let mut lines: Vec<Vec<Point>> = Vec::new();
    let flat = givens.iter().filter_map(|own| match &own.fact {
        Fact::Collinear(points) | Fact::Midpoint(points) => Some(points.to_vec()),
        Fact::Linear(own) if own.constant == 0.into() => {
            let [l, m] = own.as_turn()?;
            Some(crate::explain::fact::Atom::Angle(l, m).as_corner()?.to_vec())
        }
        _ => None,
    });
    let all = Vec::from_iter(diagram.points());
    for mut new in flat.chain(pairs(&all).filter(|&own| diagram.is_apart(own)).map(Vec::from)) {
        let shares = |old: &[Point], new: &[Point]| {
            pairs(new).any(|own| diagram.is_apart(own) && own.iter().all(|p| old.contains(p)))
        };
        while let Some(place) = lines.iter().position(|old| shares(old, &new)) {
            new.extend(lines.remove(place));
            new.sort_unstable();
            new.dedup();
        }
        lines.push(new);
    }
    lines
}

impl<'a> Sheet<'a> {
    /// The sheet with what is given, and the goals.
    pub(super) fn new(
        reading: &'a Reading,
        figures: &'a [Figure],
        diagram: &'a Diagram,
        goals: &[String],
    ) -> Option<(Self, Vec<EquationId>)> {
        let givens = reading.givens(diagram);
        let mut sheet = Self {
            names: &reading.names,
            diagram,
            figures,
            lines: lines(diagram, &givens),
            givens,
            rounds: reading.rounds(),
            predicates: Vec::new(),
            quantities: IndexMap::default(),
            stated: 0,
            values: vec![Vec::new(); figures.len()],
            equations: Vec::new(),
            read: FxHashMap::default(),
            relations: Vec::new(),
            lemmas: Vec::new(),
            parallels: Vec::new(),
            drawn: FxHashSet::default(),
        };
        let mut stated = Vec::new();
        for expr in &reading.equations {
            match &expr.kind {
                ExprKind::Call(name, _) => {
                    sheet.predicates.push((
                        builtin(&name.text),
                        points(&reading.with_names(&geo(expr)), sheet.names),
                    ));
                }
                _ => stated.extend(
                    sheet
                        .parsed(&reading.with_names(&geo(expr)))
                        .map(|own| (own, "given".to_owned())),
                ),
            }
        }
        let goals = goals
            .iter()
            .map(|own| sheet.parsed(&reading.with_names(own)))
            .collect::<Option<Vec<_>>>()?;
        for (text, reason) in sheet.definitions() {
            stated.extend(sheet.parsed(&text).map(|own| (own, reason.to_owned())));
        }
        sheet.stated = sheet.quantities.len();
        sheet.find_unknowns(&Vec::from_iter(stated.iter().map(|own| &own.0)));
        sheet.note_drawn();
        for (equation, reason) in stated {
            sheet.state(&equation.text, reason);
        }
        for Given { fact, reason, .. } in sheet.givens.clone() {
            match &fact {
                Fact::Midpoint([m, a, b]) => {
                    let reason = crate::explain::notation::in_words(&sheet.names.fact(&fact));
                    let [am, mb, ab] = [[*a, *m], [*m, *b], [*a, *b]].map(|own| sheet.length(own));
                    for text in [
                        format!("{am} = {mb}"),
                        format!("{ab} = 2 * {am}"),
                        format!("{ab} = 2 * {mb}"),
                    ] {
                        sheet.state(&text, reason.clone());
                    }
                }
                Fact::Linear(own) if own.domain != Domain::Angles => {
                    let radii = |round: &Round| {
                        own.segments().all(|(pair, _)| {
                            round.center.is_some_and(|o| pair.contains(&o))
                                && pair.iter().any(|p| round.points.contains(p))
                        })
                    };
                    let reason = if sheet.rounds.iter().any(radii) {
                        "radii of one circle".into()
                    } else {
                        reason
                    };
                    sheet.state(&sheet.names.fact(&fact), reason);
                }
                _ => {}
            }
        }
        let goals = goals.iter().map(|own| sheet.equation(&own.text)).collect::<Option<_>>()?;
        Some((sheet, goals))
    }

    /// What the measures of the statement mean.
    fn definitions(&self) -> Vec<(String, &'static str)> {
        let mut all = Vec::new();
        for text in self.quantities.values().map(|own| &own.text) {
            let Some((name, argument)) = text.strip_suffix(')').and_then(|own| own.split_once('('))
            else {
                continue;
            };
            let round = self.rounds.iter().find(|own| own.text == argument);
            let corners = points(text, self.names);
            let radius = round.map(|own| match (own.center, own.points.first()) {
                (Some(center), Some(&point)) => self.length([center, point]),
                _ => format!("radius({argument})"),
            });
            let (meaning, reason) = match (&*builtin(name), radius, &corners[..]) {
                ("radius", Some(r), _) => (r, "a radius"),
                ("diameter", Some(r), _) => (format!("2 * {r}"), "a diameter is twice a radius"),
                ("area", Some(r), _) => (format!("pi * {r}^2"), "area of a circle"),
                ("perimeter", Some(r), _) => (format!("2 * pi * {r}"), "circumference of a circle"),
                ("perimeter", None, [_, _, _, ..]) => {
                    let sides = sides(&corners).map(|own| self.length(own));
                    (Vec::from_iter(sides).join(" + "), "the perimeter is the sum of the sides")
                }
                ("distance" | "length", None, &[a, b]) => (self.length([a, b]), "a length"),
                ("distance", None, &[_, b, c]) => {
                    let area = self.names.joined(&corners);
                    (
                        format!("2 * area({area}) / {}", self.length([b, c])),
                        "a triangle's area is half of base times height",
                    )
                }
                _ => continue,
            };
            all.push((format!("{text} = {meaning}"), reason));
        }
        all
    }

    /// Gives values to the quantities that the figures do not have.
    fn find_unknowns(&mut self, stated: &[&Equation]) {
        for values in &mut self.values {
            let open = Vec::from_iter(
                (0..values.len()).filter(|&own| values[own].is_nan()).map(QuantityId),
            );
            for start in [7.0, 40.0, 1.5, -3.0] {
                open.iter().for_each(|own| values[own.0] = start);
                if solve(stated, &open, values) {
                    break;
                }
            }
        }
    }

    fn note_drawn(&mut self) {
        let mut segments = Vec::from_iter(
            self.givens
                .iter()
                .flat_map(|own| own.fact.equations(&[]).into_iter().take(1))
                .flat_map(|own| Vec::from_iter(own.segments().map(|own| own.0))),
        );
        segments.extend(self.predicates.iter().flat_map(|own| sides(&own.1)));
        for entry in self.quantities.values() {
            segments.extend(points(&entry.text, self.names).windows(2).map(|own| [own[0], own[1]]));
        }
        self.drawn = segments.into_iter().filter_map(|own| self.line(own)).collect();
    }

    /// The place of the line through two points.
    pub(super) fn line(&self, pair: Pair) -> Option<usize> {
        let place = self.lines.iter().position(|own| pair.iter().all(|p| own.contains(p)));
        place.filter(|_| self.diagram.is_apart(pair))
    }

    /// Whether the statement and every figure have the second point between the others.
    pub(super) fn is_between(&self, [a, b, c]: Triple) -> bool {
        self.line([a, c]).is_some_and(|own| self.lines[own].contains(&b))
            && self.diagram.are_apart(&[a, b, c])
            && self.diagram.figures().all(|figure| self.diagram.is_between(figure, [a, b, c]))
    }

    /// The first point of the ray from a vertex through a point.
    pub(super) fn ray(&self, vertex: Point, through: Point) -> Point {
        let line = self.line([vertex, through]).map_or(&[][..], |own| &self.lines[own]);
        let is_beyond = |&&own: &&Point| {
            self.diagram.is_apart([vertex, own])
                && self
                    .diagram
                    .figures()
                    .all(|f| !self.diagram.is_between(f, [own, vertex, through]))
        };
        *line.iter().find(is_beyond).unwrap_or(&through)
    }

    fn corner(&self, [a, b, c]: Triple) -> Quantity {
        Quantity::Angle(b, Segment::of([self.ray(b, a), self.ray(b, c)]))
    }

    pub(super) fn is_stated(&self, corner: Triple) -> bool {
        self.quantities.get_index_of(&self.corner(corner)).is_some_and(|own| own < self.stated)
    }

    pub(super) fn length(&self, pair: Pair) -> String {
        let known = self.quantities.get(&Quantity::Length(Segment::of(pair)));
        known.map_or_else(|| self.names.length(pair), |own| own.text.clone())
    }

    pub(super) fn angle(&self, corner: Triple) -> String {
        let known = self.quantities.get(&self.corner(corner));
        known.map_or_else(
            || format!("angle({})", self.names.joined(&corner)),
            |own| own.text.clone(),
        )
    }

    pub(super) fn area(&self, corners: &[Point]) -> String {
        let known = self.quantities.get(&region(corners));
        known
            .map_or_else(|| format!("area({})", self.names.joined(corners)), |own| own.text.clone())
    }

    /// Points in a row, for a reason.
    pub(super) fn word(&self, points: &[Point]) -> String {
        points.iter().map(|&own| self.names.of(own)).collect()
    }

    pub(super) fn is_right(&self, corner: Triple) -> bool {
        self.diagram.are_apart(&corner)
            && self.diagram.figures().all(|f| (self.diagram.degrees(f, corner) - 90.0).abs() < 1e-7)
    }

    fn quantity(&mut self, key: Quantity, expr: &Expr, value: impl Fn(&Figure) -> f64) -> Term {
        let is_angle = matches!(key, Quantity::Angle(..));
        let entry = self.quantities.entry(key);
        let place = entry.index();
        entry.or_insert_with(|| Entry { text: geo(expr), is_angle });
        for (values, figure) in self.values.iter_mut().zip(self.figures) {
            values.extend((values.len() == place).then(|| value(figure)));
        }
        Term::Quantity(QuantityId(place))
    }

    fn measure(&mut self, name: &str, arguments: &[Expr], expr: &Expr) -> Option<Term> {
        let list = |own: &Expr| match &own.kind {
            ExprKind::Name(name) => self.names.split(name),
            _ => None,
        };
        let corners =
            arguments.iter().map(list).collect::<Option<Vec<_>>>().unwrap_or_default().concat();
        let at = |figure: &Figure, from: Point, to: Point| {
            figure.places[to.index()] - figure.places[from.index()]
        };
        Some(match (name, &corners[..]) {
            ("|", &[a, b]) => self
                .quantity(Quantity::Length(Segment::of([a, b])), expr, |own| length(at(own, a, b))),
            ("angle", &[a, b, c]) => {
                self.diagram.is_proper([a, b, c]).then_some(())?;
                let size = |own: &Figure| (at(own, b, c) / at(own, b, a)).arg().abs().to_degrees();
                self.quantity(self.corner([a, b, c]), expr, size)
            }
            ("area", &[a, _, _, ..]) => self.quantity(region(&corners), expr, |own| {
                sides(&corners).map(|[p, q]| cross(at(own, a, p), at(own, a, q))).sum::<f64>().abs()
                    / 2.0
            }),
            ("radius" | "diameter" | "area" | "perimeter" | "distance" | "length", _) => {
                self.quantity(Quantity::Other(geo(expr)), expr, |_| f64::NAN)
            }
            _ => return None,
        })
    }

    /// The term, and the power of degrees in it.
    fn term(&mut self, expr: &Expr) -> Option<(Term, i32)> {
        let term = match &expr.kind {
            ExprKind::Number(value) => Term::Number(value.to_f64()?),
            ExprKind::Pi => Term::Number(std::f64::consts::PI),
            ExprKind::Degrees(own) => return Some((self.term(own)?.0, 1)),
            ExprKind::Name(name) if self.names.split(name).is_none() => {
                let value = |own: &Figure| {
                    own.numbers.iter().find(|own| own.0 == *name).map_or(f64::NAN, |own| own.1)
                };
                self.quantity(Quantity::Other(name.clone()), expr, value)
            }
            ExprKind::Bars(ends) => self.measure("|", ends, expr)?,
            ExprKind::Negate(own) => {
                return self.term(own).map(|own| (Term::Sum(vec![(own.0, -1.0)]), own.1));
            }
            ExprKind::Sum(terms) => {
                let (mut all, mut degrees) = (Vec::new(), 0);
                for (operator, own) in terms {
                    let own = self.term(own)?;
                    all.push((own.0, if *operator == Additive::Add { 1.0 } else { -1.0 }));
                    degrees = degrees.max(own.1);
                }
                return Some((Term::Sum(all), degrees));
            }
            ExprKind::Product(factors) => {
                let (mut all, mut degrees) = (Vec::new(), 0);
                for (operator, own) in factors {
                    let (own, power) = (
                        self.term(own)?,
                        if *operator == Multiplicative::Multiply { 1 } else { -1 },
                    );
                    all.push((own.0, power));
                    degrees += power * own.1;
                }
                return Some((Term::Product(all), degrees));
            }
            ExprKind::Power(base, power) => match &power.kind {
                ExprKind::Number(power) if power.is_integer() => {
                    Term::Product(vec![(self.term(base)?.0, power.to_i8()?.into())])
                }
                _ => return None,
            },
            ExprKind::Call(name, arguments) => {
                match (function(&builtin(&name.text)), &arguments[..]) {
                    (Some(function), [own]) => {
                        let term = Term::Apply(function, Box::new(self.term(own)?.0));
                        return Some((term, builtin(&name.text).starts_with('a').into()));
                    }
                    _ => self.measure(&builtin(&name.text), arguments, expr)?,
                }
            }
            _ => return None,
        };
        let is_angle = matches!(term, Term::Quantity(own) if self.quantities[own.0].is_angle);
        Some((term, is_angle.into()))
    }

    pub(super) fn parsed(&mut self, text: &str) -> Option<Equation> {
        budget::spend(400);
        let ExprKind::Compare(Comparison::Equal, left, right) = parse(text)?.kind else {
            return None;
        };
        let (left, right) = (self.term(&left)?, self.term(&right)?);
        for (own, other) in [(&left, &right), (&right, &left)] {
            if let (Term::Quantity(own), 1) = (&own.0, other.1) {
                self.quantities[own.0].is_angle = true;
            }
        }
        let (sides, mut quantities) = ([left.0, right.0], Vec::new());
        sides.iter().for_each(|own| own.list(&mut quantities));
        Some(Equation { text: text.to_owned(), sides, quantities })
    }

    /// The equation, if it holds in every figure.
    pub(super) fn equation(&mut self, text: &str) -> Option<EquationId> {
        if let Some(&known) = self.read.get(text) {
            return known;
        }
        let equation =
            self.parsed(text).filter(|own| self.values.iter().all(|values| own.holds(values)));
        let id = equation.is_some().then_some(EquationId(self.equations.len()));
        self.equations.extend(equation);
        self.read.insert(text.to_owned(), id);
        id
    }

    pub(super) fn state(&mut self, text: &str, reason: String) {
        let relation = |equation| Relation {
            equation,
            reason,
            lemmas: Vec::new(),
            level: Level::Given,
            cost: 0.4,
        };
        let relation = self.equation(text).map(relation);
        self.relations.extend(relation);
    }

    /// Adds what a theorem says, if the figures agree. It costs more if it uses lines that are not drawn.
    pub(super) fn relate(
        &mut self,
        text: &str,
        reason: &str,
        lemmas: &[LemmaId],
    ) -> Option<&mut Relation> {
        let equation = self.equation(text)?;
        let mut undrawn = FxHashSet::default();
        for quantity in &self.equations[equation.0].quantities {
            let corners = points(&self.quantities[quantity.0].text, self.names);
            undrawn.extend(corners.windows(2).filter_map(|own| self.line([own[0], own[1]])));
        }
        let cost = 1.0 + 0.4 * undrawn.difference(&self.drawn).count() as f64;
        let (reason, lemmas) = (reason.to_owned(), lemmas.to_vec());
        self.relations.push(Relation { equation, reason, lemmas, level: Level::Elementary, cost });
        self.relations.last_mut()
    }

    /// A lemma with those of its ways that the figures bear out.
    pub(super) fn lemma(&mut self, claim: Option<String>, ways: &[(&str, Vec<String>)]) -> LemmaId {
        let way = |(reason, needs): &(&str, Vec<String>)| {
            Some((
                (*reason).to_owned(),
                needs.iter().map(|own| self.equation(own)).collect::<Option<_>>()?,
            ))
        };
        let ways = ways.iter().filter_map(way).collect();
        self.lemmas.push(Lemma { claim, ways });
        LemmaId(self.lemmas.len() - 1)
    }

    /// The lemma that some equations hold, if they do in the figures.
    pub(super) fn given_that(&mut self, needs: &[String]) -> Option<LemmaId> {
        let lemma = self.lemma(None, &[("", needs.to_vec())]);
        (!self.lemmas[lemma.0].ways.is_empty()).then_some(lemma)
    }

    pub(super) fn right_angle(&mut self, corner: Triple) -> Option<LemmaId> {
        self.is_right(corner)
            .then(|| self.given_that(&[format!("{} = 90°", self.angle(corner))]))?
    }
}

impl Relation {
    pub(super) fn advanced(&mut self) {
        (self.level, self.cost) = (Level::Advanced, self.cost + 1.5);
    }
}

fn region(corners: &[Point]) -> Quantity {
    let mut corners = corners.to_vec();
    if corners.len() == 3 {
        corners.sort_unstable();
    }
    Quantity::Area(corners)
}

/// The sides of a polygon.
pub(super) fn sides(corners: &[Point]) -> impl Iterator<Item = Pair> + '_ {
    (0..corners.len()).map(|place| [corners[place], corners[(place + 1) % corners.len()]])
}
