//! The state of compiling one block: names in scope, and the conditions of what is being built.

use std::borrow::Cow;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::contact::Incidence;
use super::formula::{Atom, Formula, Signs};
use super::measure::Measures;
use super::phase::Turn;
use super::reading::{Edition, Reading};
use super::scalar::{Scalar, Vector};
use super::setting::{
    Entity, EntityKind, Hypothesis, Location, Obligation, Role, Setting, Source, SourceId,
};
use super::sketch::Act;
use super::term::{Node, Term, Terms, Variable};
use super::value::{Circle, Label, Line, Point, Value};
use crate::syntax::Diagnostic;
use crate::syntax::ast::Span;

pub(super) type Compiled<T> = Result<T, Diagnostic>;

pub(super) struct Binding<'t> {
    pub value: Value<'t>,
    pub span: Span,
    pub source: SourceId,
}

/// Where in a statement a formula stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Stance {
    pub in_claim: bool,
    /// A counterexample would make it false.
    pub denied: bool,
    /// It is under `or`, `not` or `implies`.
    pub enclosed: bool,
}

pub(super) struct Context<'t> {
    pub terms: &'t Terms,
    pub text: Cow<'t, str>,
    pub reading: &'t Reading,
    /// The place in the block of the current statement.
    pub statement: usize,
    pub stance: Stance,
    /// The terms of the block have all been made before.
    pub is_rereading: bool,
    pub antecedents: Vec<Formula>,
    /// All of the setting but its terms, which are borrowed while the block is compiled.
    pub setting: Setting,
    pub scope: IndexMap<String, Binding<'t>, FxBuildHasher>,
    /// What the current statement needs or defines, until it is known where that belongs.
    pub pending: Vec<(Formula, Role)>,
    /// Points made by the current statement, which exist wherever `pending` holds.
    pub made: Vec<Point<'t>>,
    /// The name being defined, if any.
    pub defining: Option<String>,
    /// The length of the longest point name, which bounds the search in a list such as `ABC`.
    pub longest_point_name: usize,
    /// What each measured angle turns from and to, by the vector whose argument it is.
    pub turns: FxHashMap<[Term; 2], Turn>,
    /// The three points of each school angle, by the same vector.
    pub corners: FxHashMap<[Term; 2], [[Term; 2]; 3]>,
    /// The ends of each length written between bars.
    pub ends: FxHashMap<Term, [Vector<'t>; 2]>,
    /// For the area of three points, the squared sides: none is zero unless the area is.
    /// An entry is dropped with the conditions under which its points exist.
    pub sides: IndexMap<Term, [Scalar<'t>; 3], FxBuildHasher>,
    pub proper: FxHashSet<Term>,
    /// The terms that the hypotheses so far equate with zero.
    pub zeros: FxHashSet<Term>,
    pub incidences: FxHashSet<Incidence>,
    /// The points of `incidences`, by the centre of the circle.
    pub rims: FxHashMap<[Term; 2], Vec<Vector<'t>>>,
    pub measures: Measures<'t>,
}

impl<'t> Context<'t> {
    pub(super) fn new(terms: &'t Terms, text: &'t str, reading: &'t Reading) -> Self {
        Self {
            terms,
            text: Cow::Borrowed(text),
            reading,
            statement: 0,
            stance: Stance::default(),
            is_rereading: false,
            antecedents: Vec::new(),
            setting: Setting::default(),
            scope: IndexMap::default(),
            pending: Vec::new(),
            made: Vec::new(),
            defining: None,
            longest_point_name: 0,
            sides: IndexMap::default(),
            turns: FxHashMap::default(),
            corners: FxHashMap::default(),
            ends: FxHashMap::default(),
            proper: FxHashSet::default(),
            zeros: FxHashSet::default(),
            incidences: FxHashSet::default(),
            rims: FxHashMap::default(),
            measures: Measures::default(),
        }
    }

    /// The source text, on one line and without comments.
    pub(super) fn text(&self, span: Span) -> String {
        let lines = self.text.get(span.start..span.end).unwrap_or_default().split(['\n', '\r']);
        let words =
            lines.flat_map(|line| line.split('#').next().unwrap_or_default().split_whitespace());
        words.collect::<Vec<_>>().join(" ")
    }

    pub(super) fn begin(&mut self, text: String) -> SourceId {
        self.setting.sources.push(Source {
            text,
            statement: self.statement,
            is_assumed: false,
            is_solved: false,
            uses: Vec::new(),
            points: Vec::new(),
            terms_before: self.terms.len(),
            points_before: self.setting.points.len(),
        });
        self.source()
    }

    pub(super) fn is_first_edition(&self) -> bool {
        self.reading.edition == Edition::First
    }

    pub(super) fn source(&self) -> SourceId {
        SourceId(self.setting.sources.len() - 1)
    }

    /// Makes what the current statement needs hold in every figure.
    pub(super) fn commit(&mut self) {
        for (formula, role) in std::mem::take(&mut self.pending) {
            self.add_hypothesis(formula, role);
        }
        for point in std::mem::take(&mut self.made) {
            let location = Location { at: point.at.terms(), named: false };
            self.note_coordinates(location.at);
            self.setting.points.entry(point.label.to_string()).or_insert(location);
        }
    }

    pub(super) fn note_coordinates(&mut self, at: [Term; 2]) {
        let bare = at.map(|term| match self.terms.node(term) {
            Node::Neg(inner) => inner,
            _ => term,
        });
        self.setting.coordinates.extend(bare);
    }

    pub(super) fn add_hypothesis(&mut self, formula: Formula, role: Role) {
        let source = self.source();
        let mut implied = Vec::new();
        for part in formula.conjuncts() {
            if let Formula::Atom(Atom { term, signs: Signs::ZERO, .. }) = part {
                self.zeros.insert(*term);
            }
            if let Formula::Atom(atom) = part
                && !atom.signs.allows_zero()
                && let Some(sides) = self.sides.get(&atom.term)
                && (role == Role::Assumed || !self.proper.contains(&atom.term))
            {
                implied.extend(sides.map(Scalar::is_nonzero));
                if role == Role::Assumed {
                    self.proper.insert(atom.term);
                }
            }
        }
        let implied = (Formula::all(implied), Role::Implied);
        for (formula, role) in [(formula, role), implied] {
            if formula != Formula::TRUE {
                self.setting.hypotheses.push(Hypothesis { formula, role, source });
            }
        }
    }

    /// Records a condition of the construction being compiled, and how the language states it.
    pub(super) fn require(&mut self, formula: Formula, text: String) {
        if formula == Formula::TRUE {
            return;
        }
        self.say(&formula, &text);
        self.setting.existence.extend(formula.atoms().iter().map(|atom| atom.term));
        self.pending.push((formula, Role::Condition(text)));
    }

    /// Records that two circles must not be concentric.
    pub(super) fn require_axis(&mut self, first: &Circle<'t>, second: &Circle<'t>) -> Vector<'t> {
        let axis = second.center - first.center;
        let text = format!("center({}) != center({})", first.label, second.label);
        self.require(axis.norm().is_nonzero(), text);
        axis
    }

    /// Remembers how the language states a formula that says that a term is not zero.
    pub(super) fn say(&mut self, formula: &Formula, text: &str) {
        if let Formula::Atom(atom) = formula
            && atom.signs == Signs::NONZERO
        {
            self.setting.lexicon.entry(atom.term).or_insert_with(|| text.to_owned());
        }
    }

    pub(super) fn oblige(&mut self, formula: Formula, words: String, span: Span) {
        if formula != Formula::TRUE {
            let source = self.source();
            self.setting.obligations.push(Obligation { formula, words, span, source });
        }
    }

    pub(super) fn require_distinct(&mut self, a: &Point<'t>, b: &Point<'t>) {
        let formula = (b.at - a.at).norm().is_nonzero();
        let (a, b) = if a.at.terms() <= b.at.terms() { (a, b) } else { (b, a) };
        self.require(formula, format!("{} != {}", a.label, b.label));
    }

    /// Twice the signed area of a triangle.
    pub(super) fn area(&mut self, [a, b, c]: [&Point<'t>; 3]) -> Scalar<'t> {
        let area = Vector::area([a.at, b.at, c.at]);
        let proper = area.is_nonzero();
        self.say(&proper, &not_collinear([a, b, c]));
        if let Formula::Atom(atom) = proper {
            let sides = || [b.at - a.at, c.at - b.at, c.at - a.at].map(Vector::norm);
            self.sides.entry(atom.term).or_insert_with(sides);
        }
        area
    }

    /// Twice the signed area of a triangle that must not be flat.
    pub(super) fn require_triangle(&mut self, corners: [&Point<'t>; 3]) -> Scalar<'t> {
        let area = self.area(corners);
        self.require(area.is_nonzero(), not_collinear(corners));
        area
    }

    pub(super) fn line(&mut self, a: &Point<'t>, b: &Point<'t>) -> Line<'t> {
        self.require_distinct(a, b);
        let label = format!("line({}, {})", a.label, b.label);
        let line =
            Line { base: a.at, direction: b.at - a.at, through: Some(b.at), label: label.into() };
        let made = Value::Line(line.clone()).objects();
        self.note(Act::Call("line"), Vec::new(), made);
        line
    }

    pub(super) fn point(&mut self, at: Vector<'t>, label: Label) -> Point<'t> {
        let point = Point { at, label };
        self.made.push(point.clone());
        point
    }

    /// A free point that is a part of another object, and has no name of its own.
    pub(super) fn new_part(&mut self, label: &str) -> Point<'t> {
        let point = self.new_point(label);
        self.point(point.at, point.label)
    }

    pub(super) fn new_point(&mut self, name: &str) -> Point<'t> {
        let [x, y] = ["x", "y"].map(|axis| self.new_variable(format!("{name}.{axis}"), Some(1)));
        self.declare(name.to_owned(), EntityKind::Point, vec![x.term, y.term]);
        Point { at: Vector { x, y }, label: name.into() }
    }

    pub(super) fn new_number(
        &mut self,
        name: String,
        kind: EntityKind,
        weight: Option<i32>,
    ) -> Scalar<'t> {
        let value = self.new_variable(name.clone(), weight);
        self.declare(name, kind, vec![value.term]);
        value
    }

    /// A number that the definition being compiled introduces.
    pub(super) fn new_choice(&mut self, weight: Option<i32>, span: Span) -> Compiled<Scalar<'t>> {
        let name = self.defining.take().ok_or_else(|| {
            Diagnostic::new("this has two results, and each needs a name", span)
                .with_hint(format!("define them first: `P, Q = {}`", self.text(span)))
        })?;
        Ok(self.new_number(format!("{name}.t"), EntityKind::Choice, weight))
    }

    /// Defines the newest entity by an equation that is never singular in its variables.
    pub(super) fn define_regular(&mut self, equation: Formula) {
        if let (Formula::Atom(atom), Some(entity)) = (&equation, self.setting.entities.last()) {
            self.setting.regular.insert(atom.term, entity.coordinates.clone());
        }
        self.pending.push((equation, Role::Defining));
    }

    fn new_variable(&mut self, name: String, weight: Option<i32>) -> Scalar<'t> {
        let term = self.terms.variable(Variable(self.setting.variables.len() as u32), weight);
        self.setting.variables.push((name, term));
        self.terms.scalar(term)
    }

    fn declare(&mut self, name: String, kind: EntityKind, coordinates: Vec<Term>) {
        self.setting.entities.push(Entity { name, kind, coordinates });
    }
}

fn not_collinear([a, b, c]: [&Point<'_>; 3]) -> String {
    format!("not collinear({}, {}, {})", a.label, b.label, c.label)
}
