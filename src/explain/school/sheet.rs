//! The quantities of an exercise, and the equations that are known about them.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::equation::{Equation, QuantityId, solve};
use super::laws::Citation;
use super::measures::region;
use crate::explain::deduce::pairs;
use crate::explain::diagram::Diagram;
use crate::explain::fact::{Atom, Domain, Fact, Pair, Point, Segment, Triple};
use crate::explain::names::Names;
use crate::explain::notation::{builtin, geo, in_words, points};
use crate::explain::reading::{Given, Reading, Round};
use crate::explain::statement::Figure;
use crate::syntax::ast::ExprKind;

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
    pub figures: &'a [Figure],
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
            Some(Atom::Angle(l, m).as_corner()?.to_vec())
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

/// The circles with the points that are given to be as far from the centre as their own.
fn completed(mut rounds: Vec<Round>, givens: &[Given]) -> Vec<Round> {
    let equations = givens.iter().flat_map(|own| own.fact.equations(&[]));
    let radii = equations.filter_map(|own| own.as_equal());
    let radii = Vec::from_iter(radii.filter_map(|[l, m]| Atom::Angle(l, m).as_corner()));
    for Round { center, points, .. } in &mut rounds {
        let ends = || {
            radii
                .iter()
                .filter(|own| Some(own[1]) == *center)
                .flat_map(|&[a, _, b]| [[a, b], [b, a]])
        };
        while let Some([_, new]) = ends().find(|[a, b]| points.contains(a) && !points.contains(b)) {
            points.push(new);
        }
    }
    rounds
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
        let rounds = completed(reading.rounds(), &givens);
        let mut sheet = Self {
            names: &reading.names,
            diagram,
            figures,
            lines: lines(diagram, &givens),
            givens,
            rounds,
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
        let named =
            reading.definitions.iter().map(|own| (reading.with_names(own), "by definition"));
        for (text, reason) in named {
            stated.extend(sheet.parsed(&text).map(|own| (own, reason.to_owned())));
        }
        for (text, reason) in sheet.definitions() {
            stated.extend(sheet.parsed(&text).map(|own| (own, reason.to_owned())));
        }
        sheet.stated = sheet.quantities.len();
        sheet.find_unknowns(&Vec::from_iter(stated.iter().map(|own| &own.0)));
        sheet.note_drawn();
        for (equation, reason) in stated {
            sheet.state(&equation.text, reason);
        }
        sheet.given_lengths();
        let goals = goals.iter().map(|own| sheet.equation(&own.text)).collect::<Option<_>>()?;
        Some((sheet, goals))
    }

    fn given_lengths(&mut self) {
        let mut all = Vec::new();
        for Round { center, points, .. } in &self.rounds {
            for (o, [a, b]) in center.iter().flat_map(|&o| pairs(points).map(move |own| (o, own))) {
                all.push((self.equal([o, a], [o, b]), "radii of one circle".to_owned()));
            }
        }
        for Given { fact, reason, .. } in &self.givens {
            match *fact {
                Fact::Midpoint([m, a, b]) => {
                    let reason = in_words(&self.names.fact(fact));
                    let [am, mb, ab] = [[a, m], [m, b], [a, b]].map(|own| self.length(own));
                    let texts = [
                        format!("{am} = {mb}"),
                        format!("{ab} = 2 * {am}"),
                        format!("{ab} = 2 * {mb}"),
                    ];
                    all.extend(texts.map(|own| (own, reason.clone())));
                }
                Fact::Linear(ref own) if own.domain != Domain::Angles => {
                    all.push((self.names.fact(fact), reason.clone()));
                }
                _ => {}
            }
        }
        all.into_iter().for_each(|(text, reason)| self.state(&text, reason));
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

    pub(super) fn corner(&self, [a, b, c]: Triple) -> Quantity {
        Quantity::Angle(b, Segment::of([self.ray(b, a), self.ray(b, c)]))
    }

    pub(super) fn is_stated(&self, corner: Triple) -> bool {
        self.quantities.get_index_of(&self.corner(corner)).is_some_and(|own| own < self.stated)
    }

    pub(super) fn length(&self, pair: Pair) -> String {
        let known = self.quantities.get(&Quantity::Length(Segment::of(pair)));
        known.map_or_else(|| self.names.length(pair), |own| own.text.clone())
    }

    pub(super) fn equal(&self, one: Pair, other: Pair) -> String {
        format!("{} = {}", self.length(one), self.length(other))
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

    pub(super) fn is_right(&self, corner: Triple) -> bool {
        self.diagram.are_apart(&corner)
            && self.diagram.figures().all(|f| (self.diagram.degrees(f, corner) - 90.0).abs() < 1e-7)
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
        law: impl Into<Citation>,
        lemmas: &[LemmaId],
    ) -> Option<&mut Relation> {
        let equation = self.equation(text)?;
        let mut undrawn = FxHashSet::default();
        for quantity in &self.equations[equation.0].quantities {
            let corners = points(&self.quantities[quantity.0].text, self.names);
            undrawn.extend(corners.windows(2).filter_map(|own| self.line([own[0], own[1]])));
        }
        let cost = 1.0 + 0.4 * undrawn.difference(&self.drawn).count() as f64;
        let (reason, lemmas) = (law.into().words(self.names), lemmas.to_vec());
        self.relations.push(Relation { equation, reason, lemmas, level: Level::Elementary, cost });
        self.relations.last_mut()
    }

    /// A lemma with those of its ways that the figures bear out.
    pub(super) fn lemma(
        &mut self,
        claim: Option<String>,
        ways: &[(String, Vec<String>)],
    ) -> LemmaId {
        let way = |(reason, needs): &(String, Vec<String>)| {
            Some((
                reason.clone(),
                needs.iter().map(|own| self.equation(own)).collect::<Option<_>>()?,
            ))
        };
        let ways = ways.iter().filter_map(way).collect();
        self.lemmas.push(Lemma { claim, ways });
        LemmaId(self.lemmas.len() - 1)
    }

    /// The lemma that some equations hold, if they do in the figures.
    pub(super) fn given_that(&mut self, needs: &[String]) -> Option<LemmaId> {
        let lemma = self.lemma(None, &[(String::new(), needs.to_vec())]);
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

/// The sides of a polygon.
pub(super) fn sides(corners: &[Point]) -> impl Iterator<Item = Pair> + '_ {
    (0..corners.len()).map(|place| [corners[place], corners[(place + 1) % corners.len()]])
}
