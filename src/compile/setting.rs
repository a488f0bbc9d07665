//! What a block compiles to: for each query, the figure described above it and the question.

use std::sync::Arc;

use indexmap::IndexMap;
use num_rational::BigRational;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::algebra::Algebra;
use super::formula::{Formula, Signs};
use super::measure::{Measured, Open, Treatment};
use super::phase::Turn;
use super::reading::{Edition, Meeting, Origin};
use super::sketch::Mention;
use super::term::{Term, Terms};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Extreme, Span};

/// A statement's place among [`Setting::sources`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct SourceId(pub usize);

/// A definition, a declaration or one assumption.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub text: String,
    /// Its place in the block. The assumptions of one `assume` share theirs.
    pub statement: usize,
    /// It is an assumption, or the antecedent of a claim.
    pub is_assumed: bool,
    /// It gave an unknown its value, which later statements use in the unknown's place.
    pub is_solved: bool,
    /// The statements that introduced the names in it.
    pub uses: Vec<SourceId>,
    /// The named points that it mentions.
    pub(super) points: Vec<Arc<str>>,
    /// How many terms there were before it.
    pub(super) terms_before: usize,
    /// How many of [`Setting::points`] exist without it.
    pub points_before: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EntityKind {
    Point,
    Parameter,
    Unknown,
    /// A number that a construction introduced, such as a position along a line.
    Choice,
}

/// A declared point or number.
#[derive(Clone, Debug)]
pub(crate) struct Entity {
    pub name: String,
    pub kind: EntityKind,
    /// The terms of its one or two variables.
    pub coordinates: Vec<Term>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Assumed,
    /// Part of what a definition means.
    Defining,
    /// What a construction needs in order to exist, as a formula of the language.
    Condition(String),
    /// The same for a claim that still has a meaning without it: that two circles differ, for
    /// them to touch.
    Convention(String),
    /// A consequence of the others, recorded so that no route has to derive it.
    Implied,
}

#[derive(Clone, Debug)]
pub(crate) struct Hypothesis {
    pub formula: Formula,
    pub role: Role,
    pub source: SourceId,
}

impl Hypothesis {
    /// Its text, if it is a condition of a construction.
    pub(crate) fn condition(&self) -> Option<&str> {
        match &self.role {
            Role::Condition(text) | Role::Convention(text) => Some(text),
            _ => None,
        }
    }
}

/// An equation that a construction needs, and that must follow from the hypotheses.
#[derive(Clone, Debug)]
pub(crate) struct Obligation {
    pub formula: Formula,
    pub words: String,
    pub span: Span,
    pub source: SourceId,
}

impl Obligation {
    /// The error if it fails in a figure.
    pub(crate) fn diagnostic(&self) -> Diagnostic {
        let message =
            format!("this needs that {}, which does not follow from the hypotheses", self.words);
        Diagnostic::new(message, self.span).with_hint("state it with `assume`")
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Location {
    pub at: [Term; 2],
    /// It has a name, as opposed to being known by the expression that made it.
    pub named: bool,
}

/// A formula that says, where no arm is zero, that a sum of school angles has one of some signs.
#[derive(Clone, Debug)]
pub(crate) struct AngleComparison {
    pub formula: Formula,
    /// Multiples of the angles at the second of three points.
    pub parts: Vec<(BigRational, [[Term; 2]; 3])>,
    /// As a multiple of π.
    pub constant: BigRational,
    pub signs: Signs,
}

/// A constructed point that, wherever it exists, is the one point on two lines.
#[derive(Clone, Debug)]
pub(crate) struct Crossing {
    pub at: [Term; 2],
    /// A point of each line, its direction, and whether the line is across that.
    pub lines: [([Term; 2], [Term; 2], bool); 2],
}

/// Everything that the statements above a query say.
#[derive(Clone, Debug, Default)]
pub(crate) struct Setting {
    pub terms: Terms,
    pub sources: Vec<Source>,
    /// The declared angles that have a variable, and so lie strictly between 0° and 180°.
    pub school_angles: Vec<String>,
    pub entities: Vec<Entity>,
    /// The name and term of each variable, by its number.
    pub variables: Vec<(String, Term)>,
    /// The points that exist in every figure, by label.
    pub points: IndexMap<String, Location, FxBuildHasher>,
    /// Their coordinates, without minus signs.
    pub coordinates: FxHashSet<Term>,
    pub numbers: Vec<(String, Term)>,
    pub hypotheses: Vec<Hypothesis>,
    pub obligations: Vec<Obligation>,
    /// Defining equations that are never singular in the variables of the entity they define.
    pub regular: FxHashMap<Term, Vec<Term>>,
    /// The formula that says that a term is not zero.
    pub lexicon: FxHashMap<Term, String>,
    /// The terms of the conditions of all constructions, those under `or` and `not` included.
    pub existence: FxHashSet<Term>,
    /// For a number of either sign that a definition chose, its square.
    pub squares: FxHashMap<Term, Term>,
    /// The directions of the lines that are not given by two points, by label.
    pub lines: IndexMap<String, [Term; 2], FxBuildHasher>,
    /// The turns that an equation between angles adds up.
    pub phases: FxHashMap<Term, Vec<Turn>>,
    pub comparisons: Vec<AngleComparison>,
    /// Three points of which the second is strictly between the others by definition, if those differ.
    pub betweens: Vec<[[Term; 2]; 3]>,
    pub crossings: Vec<Crossing>,
    pub meetings: Vec<Meeting>,
    pub origin: Arc<Origin>,
    /// Coordinates are mentioned, so the figure cannot be moved.
    pub anchored: bool,
    /// Some name, such as `AB`, looks like a list of points.
    pub has_joined_name: bool,
    pub sketch: Vec<Mention>,
    pub(super) treatment: Treatment,
    /// What is not algebraic, and so is missing from the hypotheses or from the query.
    pub open: Option<Open>,
    /// The parameter that stands for π, of which the hypotheses know only some digits.
    pub pi: Option<Term>,
}

impl Setting {
    /// The coordinates of the declared point that a variable belongs to.
    pub(crate) fn point_of(&self, variable: Term) -> Option<[Term; 2]> {
        self.entity_of(variable)?.coordinates[..].try_into().ok()
    }

    pub(crate) fn entity_of(&self, variable: Term) -> Option<&Entity> {
        let after = self.entities.partition_point(|entity| entity.coordinates[0] <= variable);
        self.entities[..after].last().filter(|entity| entity.coordinates.contains(&variable))
    }

    /// The statement that first made a term.
    pub(crate) fn source_of(&self, term: Term) -> &Source {
        &self.sources[self.source_id_of(term).0]
    }

    pub(crate) fn source_id_of(&self, term: Term) -> SourceId {
        SourceId(
            self.sources.partition_point(|source| source.terms_before <= term.index()).max(1) - 1,
        )
    }

    pub(crate) fn name_of(&self, variable: Term) -> &str {
        let index = self.variables.partition_point(|&(_, term)| term < variable);
        &self.variables[index].0
    }

    /// The numbers declared as parameters, or as unknowns.
    pub(crate) fn declared(&self, kind: EntityKind) -> Vec<Term> {
        let entities = self.entities.iter().filter(|entity| entity.kind == kind);
        entities.flat_map(|entity| &entity.coordinates).copied().collect()
    }

    pub(crate) fn named_points(&self) -> impl Iterator<Item = (&str, [Term; 2])> {
        let named = self.points.iter().filter(|(_, location)| location.named);
        named.map(|(name, location)| (name.as_str(), location.at))
    }

    /// Marks the statements that `roots` rest on, themselves included.
    pub(crate) fn support(&self, roots: impl IntoIterator<Item = SourceId>) -> Vec<bool> {
        let mut needed = vec![false; self.sources.len()];
        let mut stack: Vec<SourceId> = roots.into_iter().collect();
        while let Some(SourceId(index)) = stack.pop() {
            if !std::mem::replace(&mut needed[index], true) {
                stack.extend(&self.sources[index].uses);
            }
        }
        needed
    }

    /// Marks the statements that `query` or an assumption rests on.
    pub(crate) fn needed(&self, query: SourceId) -> Vec<bool> {
        let assumed = self.hypotheses.iter().filter(|h| h.role == Role::Assumed);
        // An assumption that is true by its form leaves no hypothesis, yet it uses its names.
        let is_counted = self.origin.reading.edition != Edition::First;
        let all = (0..self.sources.len()).filter(|&i| is_counted && self.sources[i].is_assumed);
        self.support(assumed.map(|h| h.source).chain(all.map(SourceId)).chain([query]))
    }

    /// The places, among the named points, of those that neither `query` nor an assumption depends on.
    pub(crate) fn idle_points(&self, query: SourceId) -> Vec<usize> {
        let needed = self.sources.iter().zip(self.needed(query)).filter(|(_, needed)| *needed);
        let used: FxHashSet<&str> =
            needed.flat_map(|(source, _)| &source.points).map(|name| &**name).collect();
        let idle = self.named_points().enumerate().filter(|(_, (name, _))| !used.contains(name));
        idle.map(|(place, _)| place).collect()
    }

    /// The existence conditions that `query` or an assumption depends on.
    pub(crate) fn conditions(&self, query: SourceId) -> Vec<String> {
        let needed = self.needed(query);
        let mut said = FxHashSet::default();
        let mut formulas = Vec::new();
        for hypothesis in self.hypotheses.iter().filter(|h| needed[h.source.0]) {
            let mut is_new = false;
            for part in hypothesis.formula.conjuncts() {
                is_new |= match part {
                    Formula::Atom(atom) => said.insert((atom.term, atom.signs)),
                    _ => true,
                };
            }
            if let (Role::Condition(text), true) = (&hypothesis.role, is_new) {
                formulas.push(text.clone());
            }
        }
        formulas
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub formula: Formula,
    /// What is left of each `implies` inside it. An outermost one has become hypotheses instead.
    pub antecedents: Vec<Formula>,
    /// Near misses of the claim that authors often mean, with how each differs.
    pub variants: Vec<(Formula, String)>,
}

/// A quantity that a query asks about.
#[derive(Clone, Debug)]
pub(crate) enum Asked {
    Number(Term),
    Point([Term; 2]),
    /// A point of the line, and its direction.
    Line([Term; 2], [Term; 2]),
    /// The centre and the radius.
    Circle([Term; 2], Term),
    /// A sum of multiples of angles, each the argument of `x + iy`, and of π.
    Angle {
        parts: Vec<(BigRational, [Term; 2])>,
        constant: BigRational,
        directed: bool,
    },
}

/// An argument of a query, as it was written.
#[derive(Clone, Debug)]
pub(crate) struct Argument {
    pub text: String,
    pub span: Span,
    pub value: Asked,
}

#[derive(Clone, Debug)]
pub(crate) enum QueryKind {
    Prove(Claim),
    Solve(Vec<Argument>),
    /// A `solve`, or the search for an extreme, of numbers that are not algebraic.
    Measures(Option<Extreme>, Measured),
    /// It cannot be stated until more is known: see [`Setting::open`].
    Open,
    Eliminate(Vec<Argument>),
    Locus(Argument),
    Envelope(Argument),
    Relate(Vec<Argument>),
    Discover,
    Extreme(Extreme, Argument),
    Show(Arc<Algebra>),
}

/// One question. The conditions of its own constructions are the last hypotheses of its setting.
#[derive(Clone, Debug)]
pub(crate) struct Query {
    pub kind: QueryKind,
    pub setting: Setting,
    pub source: SourceId,
    /// The first of the sources that stand in the query: its antecedents, and then itself.
    pub first_source: SourceId,
    pub span: Span,
    pub text: String,
    pub strict: bool,
    /// The name and text of the block, and this query's place among the block's.
    pub block_name: String,
    pub block_text: Arc<str>,
    pub index: usize,
}

impl Query {
    pub(crate) fn claim(&self) -> Option<&Claim> {
        match &self.kind {
            QueryKind::Prove(claim) => Some(claim),
            _ => None,
        }
    }

    /// What a proof has to show: the claim, and the equations that its constructions need.
    pub(crate) fn goal(&self) -> Option<Formula> {
        let needed = self.setting.needed(self.source);
        let owed = self.setting.obligations.iter().filter(|obligation| needed[obligation.source.0]);
        Some(Formula::all(
            owed.map(|obligation| &obligation.formula).chain([&self.claim()?.formula]).cloned(),
        ))
    }
}
