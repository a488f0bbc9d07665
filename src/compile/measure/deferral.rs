//! What becomes of a statement that is not algebraic as it stands.
//!
//! The block is compiled again if another [`Treatment`] may help. Failing that an assumption waits
//! for later ones, and what still waits at a query is left [`Open`].
//! Invariant: a value takes the place of a symbol only where a hypothesis says that they are equal.

use std::collections::BTreeSet;

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::{Measure, Symbol, pi, rational, variables};
use crate::arith::Interval;
use crate::compile::angle::Angle;
use crate::compile::context::{Compiled, Context, Stance};
use crate::compile::formula::Formula;
use crate::compile::setting::{EntityKind, QueryKind, Role, SourceId};
use crate::compile::term::Term;
use crate::compile::value::Value;
use crate::poly::{Fraction, Var};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Expr, Name, Span};

/// The decimals of π that the hypotheses know.
const PI_DIGITS: i32 = 30;

/// How the declared numbers and angles of a block are compiled. Each set only ever grows.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::compile) struct Treatment {
    /// Numbers that count degrees, or are tied to one that does. They get no variable.
    loose: BTreeSet<String>,
    /// Numbers and angles that need a variable all the same.
    firm: BTreeSet<String>,
    /// The statement from which on π is a parameter.
    pi_from: Option<usize>,
}

/// What a query lacks because it is not algebraic.
#[derive(Clone, Debug, Default)]
pub(crate) struct Open {
    /// The assumptions that are left out.
    pub deferred: Vec<Span>,
    /// Those in which an angle is a varying number of degrees.
    pub in_degrees: Vec<Span>,
    /// The expressions whose values would help.
    pub wanted: Vec<String>,
}

/// What the assumptions so far have settled, and those that wait.
#[derive(Clone, Default)]
pub(in crate::compile) struct Given {
    /// The values of loose unknowns, each free of those that were solved for before it.
    solved: Vec<(Var, Fraction, SourceId)>,
    /// Numbers, and angles by their vectors, that are assumed to be constants.
    numbers: FxHashMap<Term, (BigRational, SourceId)>,
    turns: FxHashMap<[Term; 2], (BigRational, SourceId)>,
    /// Each with the place of its statement, and what it lacks.
    waiting: Vec<(Expr, usize, Vec<String>)>,
    in_degrees: Vec<Span>,
}

/// The state of the assumption or the query that is being compiled.
#[derive(Default)]
pub(super) struct Attempt {
    is_assumption: bool,
    /// An unknown may now be solved for in terms of lengths.
    is_last: bool,
    pub has_degrees: bool,
    lacks: Option<Vec<String>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Need {
    Number,
    Angle,
}

impl<'t> Context<'t> {
    /// The value of a number that is being declared, if it gets no variable.
    pub(in crate::compile) fn loose_number(&mut self, name: &Name) -> Option<Value<'t>> {
        self.setting.treatment.loose.contains(&name.text).then(|| self.loose(name, false))?
    }

    /// The same for a number or an angle.
    pub(in crate::compile) fn loose(&mut self, name: &Name, is_angle: bool) -> Option<Value<'t>> {
        (!self.setting.treatment.firm.contains(&name.text)).then_some(())?;
        let own = self.measures.variable(Symbol::Loose { is_angle }, name.text.clone());
        Some(Value::Measure(Measure { value: if is_angle { own * pi() } else { own }, is_angle }))
    }

    pub(super) fn declared_name(&self, variable: Term) -> Option<&str> {
        let entity = self.setting.entity_of(variable)?;
        matches!(entity.kind, EntityKind::Parameter | EntityKind::Unknown)
            .then_some(entity.name.as_str())
            .filter(|_| Some(variable) != self.setting.pi)
    }

    /// Makes π a parameter between two close bounds, if that is due.
    pub(in crate::compile) fn declare_pi(&mut self) {
        let is_due = self.setting.treatment.pi_from.is_some_and(|from| from <= self.statement);
        if !is_due || self.setting.pi.is_some() {
            return;
        }
        let SourceId(source) = self.begin(format!("pi, to {PI_DIGITS} decimals"));
        self.setting.sources[source].is_assumed = true;
        let pi = self.new_number("pi".to_owned(), EntityKind::Parameter, Some(0));
        let scale = BigRational::from_integer(10.into()).pow(PI_DIGITS);
        let below = (Interval::pi(256).lower() * &scale).floor();
        let above = (Interval::pi(256).upper() * &scale).ceil();
        let [below, above] =
            [below, above].map(|end| self.terms.scalar(self.terms.constant(end / &scale)));
        let bounds = [pi, pi - below, above - pi].map(|gap| gap.is_positive());
        self.add_hypothesis(Formula::all(bounds), Role::Assumed);
        self.setting.pi = Some(pi.term);
    }

    fn is_asserting(&self) -> bool {
        self.measures.attempt.is_assumption && !self.stance.enclosed
    }

    /// Equations between angles go first, so that a number of degrees stays one.
    pub(super) fn may_solve(&self, has_numbers: bool) -> bool {
        self.is_asserting() && (self.measures.attempt.is_last || !has_numbers)
    }

    pub(super) fn note_solved(&mut self, var: Var, value: Fraction) {
        let source = self.source();
        self.measures.given.solved.push((var, value, source));
    }

    /// Remembers an assumed equation between a number and a constant.
    pub(in crate::compile) fn note_given(&mut self, a: &Value<'t>, b: &Value<'t>) {
        if let (Value::Number(a), Value::Number(b), true) = (a, b, self.is_asserting()) {
            let source = self.source();
            for (number, other) in [(a, b), (b, a)] {
                let value = self.terms.as_constant(other.term).map(|value| (value, source));
                self.measures.given.numbers.extend(value.map(|value| (number.term, value)));
            }
        }
    }

    /// The same for an angle that is assumed to be zero.
    pub(in crate::compile) fn note_given_angle(&mut self, zero: &Angle<'t>) {
        if let ([(multiple, vector)], true) =
            (&zero.parts[..], self.is_asserting() && !zero.directed)
            && *multiple != BigRational::default()
        {
            let value = (-&zero.constant / multiple, self.source());
            self.measures.given.turns.insert(vector.terms(), value);
        }
    }

    fn substituted(
        &mut self,
        value: Fraction,
        var: Var,
        by: &Fraction,
        source: SourceId,
    ) -> Fraction {
        let [above, below] = [value.numerator(), value.denominator()].map(|poly| {
            let cleared = poly.cleared(var, by.numerator(), by.denominator());
            Fraction::new(cleared, by.denominator().pow(poly.degree(var)))
        });
        // A zero divisor contradicts a condition that has been required, so no figure is concerned.
        if below.is_zero() {
            return Fraction::zero();
        }
        let SourceId(current) = self.source();
        self.setting.sources[current].uses.push(source);
        self.setting.sources[source.0].is_solved = true;
        above / below
    }

    /// The value with the loose unknowns replaced that have been solved for.
    pub(super) fn with_solved(&mut self, mut value: Fraction) -> Fraction {
        for place in 0..self.measures.given.solved.len() {
            let (var, by, source) = self.measures.given.solved[place].clone();
            if variables(&value).any(|own| own == var) {
                value = self.substituted(value, var, &by, source);
            }
        }
        value
    }

    /// The same with the numbers and angles too that are given as constants.
    pub(super) fn with_given(&mut self, value: Fraction) -> Fraction {
        let mut value = self.with_solved(value);
        for var in Vec::from_iter(variables(&value)) {
            let given = match self.measures.symbol(var) {
                Symbol::Number(number) => self.measures.given.numbers.get(&number.term),
                Symbol::Turn(vector) => self.measures.given.turns.get(&vector.terms()),
                _ => None,
            };
            if let Some((constant, source)) = given.cloned() {
                value = self.substituted(value, var, &rational(&constant), source);
            }
        }
        value
    }

    /// The error for a measure that is not algebraic. It notes what may be tried instead.
    pub(super) fn blocked(&mut self, value: &Fraction, need: Need, span: Span) -> Diagnostic {
        let (mut treatment, measures) = (self.setting.treatment.clone(), &self.measures);
        let can_wait = measures.attempt.is_assumption || measures.is_in_query;
        let is_turning =
            |var| matches!(measures.symbol(var), Symbol::Turn(_) | Symbol::Loose { .. });
        let has_angle = need == Need::Angle || variables(value).any(is_turning);
        let mut lacks = Vec::new();
        for var in variables(value) {
            let text = measures.text(var).to_owned();
            match measures.symbol(var) {
                Symbol::Pi if !has_angle => _ = treatment.pi_from.get_or_insert(self.statement),
                Symbol::Pi => continue,
                &Symbol::Loose { is_angle } if is_angle || !can_wait => {
                    treatment.firm.insert(text.clone());
                }
                Symbol::Number(number) if has_angle => {
                    treatment.loose.extend(self.declared_name(number.term).map(str::to_owned));
                }
                _ => {}
            }
            lacks.push(text);
        }
        lacks.extend(treatment.loose.iter().filter(|name| self.scope.contains_key(*name)).cloned());
        self.measures.revised = (treatment != self.setting.treatment).then_some(treatment);
        self.measures.attempt.lacks = Some(lacks);
        let text = crate::syntax::excerpt(&self.text(span));
        let message =
            format!("`{text}` mixes lengths with the size of an angle, and is not algebraic");
        Diagnostic::new(message, span)
            .with_hint("to build with an unknown angle, declare it: `angles α`")
    }

    /// Runs `compile`. If that meets something that is not algebraic, undoes it and gives what it lacks.
    fn attempt<T>(
        &mut self,
        compile: impl FnOnce(&mut Self) -> Compiled<T>,
    ) -> Compiled<Result<T, Vec<String>>> {
        let (setting, solved) = (&self.setting, self.measures.given.solved.len());
        let (sketch, obligations) = (setting.sketch.len(), setting.obligations.len());
        let (meetings, sides) = (setting.meetings.len(), self.sides.len());
        let result = compile(self);
        match (result, self.measures.attempt.lacks.take()) {
            (Err(_), Some(lacks)) if self.measures.revised.is_none() => {
                (self.pending, self.made, self.stance) =
                    (Vec::new(), Vec::new(), Stance::default());
                let (source, given) = (self.source(), &mut self.measures.given);
                given.solved.truncate(solved);
                given.numbers.retain(|_, (_, own)| *own != source);
                given.turns.retain(|_, (_, own)| *own != source);
                self.setting.sketch.truncate(sketch);
                self.setting.obligations.truncate(obligations);
                self.setting.meetings.truncate(meetings);
                self.sides.truncate(sides);
                Ok(Err(lacks))
            }
            (result, _) => result.map(Ok),
        }
    }

    pub(in crate::compile) fn assume_or_defer(&mut self, assumption: &Expr) -> Compiled<()> {
        self.measures.attempt.is_assumption = true;
        self.measures.attempt.has_degrees = false;
        let result = self.attempt(|context| context.assume(assumption));
        self.measures.attempt.is_assumption = false;
        let given = &mut self.measures.given;
        given.in_degrees.extend(self.measures.attempt.has_degrees.then_some(assumption.span));
        if let Err(lacks) = result? {
            given.waiting.push((assumption.clone(), self.statement, lacks));
            self.setting.sources.pop();
        }
        Ok(())
    }

    /// Tries the waiting assumptions again, and notes those that are still left.
    pub(in crate::compile) fn before_a_query(&mut self) -> Compiled<()> {
        self.declare_pi();
        let statement = self.statement;
        for is_last in [false, true] {
            self.measures.attempt.is_last = is_last;
            loop {
                let waiting = std::mem::take(&mut self.measures.given.waiting);
                for (assumption, place, _) in &waiting {
                    self.statement = *place;
                    self.assume_or_defer(assumption)?;
                }
                if self.measures.given.waiting.len() == waiting.len() {
                    break;
                }
            }
        }
        (self.statement, self.measures.attempt.is_last) = (statement, false);
        let Given { waiting, in_degrees, .. } = &self.measures.given;
        self.setting.open = waiting.first().map(|_| Open {
            deferred: waiting.iter().map(|(assumption, ..)| assumption.span).collect(),
            in_degrees: in_degrees.clone(),
            wanted: waiting.iter().flat_map(|(.., lacks)| lacks).cloned().collect(),
        });
        Ok(())
    }

    pub(in crate::compile) fn query_if_algebraic(
        &mut self,
        compile: impl FnOnce(&mut Self) -> Compiled<QueryKind>,
    ) -> Compiled<QueryKind> {
        self.measures.is_in_query = true;
        let kind = self.attempt(compile)?;
        self.measures.is_in_query = false;
        Ok(kind.unwrap_or_else(|lacks| {
            let in_degrees = self.measures.given.in_degrees.clone();
            let open = self.setting.open.get_or_insert(Open { in_degrees, ..Open::default() });
            open.wanted.extend(lacks);
            QueryKind::Open
        }))
    }
}
