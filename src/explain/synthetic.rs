//! A proof by the rules, from the search to its lines.
//!
//! The replay accepts a rule's conditions if all the figures meet them. A step that needs points to
//! lie in some order is therefore put to the algebraic prover too, and one that fails there is
//! barred from the next search.

use std::collections::BTreeSet;

use super::auxiliary::search;
use super::construction::Construction;
use super::deduce::{Closure, Ground, Memory, trace};
use super::diagram::Diagram;
use super::fact::{Fact, Point};
use super::names::Names;
use super::notation::{geo, in_words, points};
use super::proof::{Proof, Step, Why};
use super::reading::{Addition, Given, Goal, Reading, usual_name};
use super::statement::{Standing, Statement};
use super::wording::{Angles, Writer, Written};
use super::{Explanation, Line, Remark};
use crate::budget;

/// How often a proof is looked for again without a step that fails.
const ATTEMPTS: usize = 4;
/// The lemmas that are shown as hints, and the most steps for them.
const HINTS: usize = 4;
const HINT_STEPS: usize = 24;
/// The work for a claim that a proof can do without, such as one that allows school angles.
const BRIEF_WORK: u64 = 1_500_000;

#[derive(Clone)]
pub(super) struct Problem<'s> {
    statement: &'s Statement,
    /// With a name for each of its points.
    claim: String,
    names: Names,
    additions: Vec<Addition>,
    diagram: Diagram,
    givens: Vec<Given>,
    goal: Option<Goal>,
    /// Facts that hold in the figures, and that the prover has seen fail.
    barred: Vec<Fact>,
}

impl<'s> Problem<'s> {
    pub(super) fn new(statement: &'s Statement, reading: &Reading) -> Option<Self> {
        Self::drawn_as(statement, reading, statement)
    }

    /// The problem in the figures of some statement with the same points.
    pub(super) fn drawn_as(
        statement: &'s Statement,
        reading: &Reading,
        drawn: &Statement,
    ) -> Option<Self> {
        let (names, additions) = (reading.names.clone(), reading.additions.clone());
        let diagram = Diagram::of(&drawn.figures(&names, &additions, false)?)?;
        let (givens, goal) = (reading.givens(&diagram), reading.goal(&diagram));
        let claim = reading.with_names(&geo(statement.asked.first()?));
        Some(Self { statement, claim, names, additions, diagram, givens, goal, barred: Vec::new() })
    }

    pub(super) fn is_signed(&self) -> bool {
        self.goal.as_ref().is_some_and(|own| own.is_pictured)
    }

    fn goals(&self) -> &[Fact] {
        self.goal.as_ref().map_or(&[], |own| &own.facts)
    }

    fn closure(&self, memory: Memory) -> (Closure, bool) {
        let mut closure = Closure::new(&self.barred);
        self.givens.iter().for_each(|own| closure.give(own.fact.clone()));
        let is_proved = closure.reach(&self.diagram, self.goals(), memory);
        (closure, is_proved)
    }

    fn add(&mut self, construction: &Construction) -> Option<()> {
        let point = construction.add_to(&mut self.diagram)?;
        let definition = construction.text(&self.names);
        let name = self.names.fresh(usual_name(&definition));
        let reason = format!("{name} is {}", in_words(&definition));
        for fact in construction.facts(point).into_iter().filter(|own| self.diagram.holds(own)) {
            self.givens.push(Given { fact, reason: reason.clone(), is_pictured: false });
        }
        self.names.points.push(name);
        self.additions.push(Addition { point, definition, uses: construction.points() });
        Some(())
    }

    /// A traced proof, with what the replay needs.
    #[cfg(test)]
    pub(super) fn traced(&self) -> Option<(Proof, Vec<Fact>, &[Fact], &Diagram)> {
        let proof = trace(&self.closure(Memory::AllGrounds).0, &self.diagram, self.goals())?;
        Some((
            proof,
            self.givens.iter().map(|own| own.fact.clone()).collect(),
            self.goals(),
            &self.diagram,
        ))
    }

    /// The proof with the statement's own points.
    pub(super) fn prove(&mut self) -> Option<Explanation> {
        for _ in 0..ATTEMPTS {
            let (closure, is_proved) =
                self.goal.as_ref().map(|_| self.closure(Memory::AllGrounds))?;
            let proof = is_proved.then(|| trace(&closure, &self.diagram, self.goals()))??;
            match self.explained(&proof, self.goals()) {
                Ok(explanation) => return Some(self.concluded(&proof, explanation)),
                Err(fact) => self.barred.push(fact?),
            }
        }
        None
    }

    pub(super) fn prove_with_more_points(&mut self, threads: usize) -> Option<Explanation> {
        self.goal.as_ref()?;
        for attempt in 0..ATTEMPTS {
            let (closure, mut own) = (self.closure(Memory::FirstGround).0, self.clone());
            let added = search(&self.diagram, &closure, self.goals(), (attempt as u64, threads))?;
            added.iter().try_for_each(|construction| own.add(construction))?;
            if let Some(explanation) = own.prove() {
                return Some(explanation);
            }
            own.barred.retain(|fact| fact.points().iter().all(|p| p.index() < self.diagram.len()));
            self.barred = own.barred;
        }
        None
    }

    /// Some lemmas with their proofs, those about the points of the claim first.
    pub(super) fn hints(&self) -> Option<Explanation> {
        let (closure, _) = self.closure(Memory::AllGrounds);
        let wanted = Vec::from_iter(self.goals().iter().flat_map(Fact::points));
        let is_lemma = |own: &&super::deduce::Known| match (&own.ground, &own.fact) {
            (Ground::Rules(_), Fact::Linear(equation)) => equation.as_turn().is_some(),
            (ground, _) => matches!(ground, Ground::Rules(_)),
        };
        let mut lemmas = Vec::from_iter(closure.known.iter().filter(is_lemma).map(|own| &own.fact));
        lemmas.sort_by_key(|fact| fact.points().iter().filter(|own| !wanted.contains(own)).count());
        let (mut chosen, mut best) = (Vec::new(), None);
        for lemma in lemmas.into_iter().take(3 * HINTS) {
            chosen.push(lemma.clone());
            match trace(&closure, &self.diagram, &chosen)
                .filter(|own| own.steps.len() <= HINT_STEPS)
            {
                Some(proof) => best = Some(proof),
                None => drop(chosen.pop()),
            }
            if chosen.len() == HINTS {
                break;
            }
        }
        Some(self.explained(&best?, &chosen).ok()?.0)
    }

    /// The lines of a proof, and those that say its goals. The error is the fact to bar, if any.
    fn explained(
        &self,
        proof: &Proof,
        goals: &[Fact],
    ) -> Result<(Explanation, Vec<usize>), Option<Fact>> {
        let facts = Vec::from_iter(self.givens.iter().map(|own| own.fact.clone()));
        proof.replay(&facts, goals, &self.diagram).map_err(|_| None)?;
        let mut used: Vec<Point> = proof.steps.iter().flat_map(|own| own.fact.points()).collect();
        used.extend(points(&self.claim, &self.names));
        let mut explanation = Explanation::with_points(&self.additions, &self.names, used);
        explanation.remark(Remark::Generic);
        let definitions = explanation.definitions();
        let is_pictured = |step: &&Step| {
            let is_read = matches!(step.why, Why::Given(own) if self.givens[own].is_pictured);
            is_read || step.is_pictured()
        };
        // What the claim itself says is proved already.
        let is_open = |fact: &&Fact| self.goals().iter().all(|goal| goal.key() != fact.key());
        let pictured = proof.steps.iter().filter(is_pictured).map(|own| &own.fact);
        let pictured = Vec::from_iter(pictured.filter(is_open));
        let claims = Vec::from_iter(pictured.iter().map(|own| self.names.oriented(own)));
        let is_proved = |claim: &String| {
            budget::attempt(BRIEF_WORK, || self.statement.decide(&definitions, claim))
                == Some(Standing::Proved)
        };
        let at_once = claims.len() > 1 && is_proved(&claims.join(" and "));
        let each = || self.statement.confirms(&definitions, &claims);
        if !at_once && !each().map_err(|place| Some(pictured[place].clone()))? {
            explanation.remark(Remark::Configuration);
        }
        let is_branch = self.statement.is_branch;
        let (givens, names, diagram) = (&self.givens[..], &self.names, &self.diagram);
        let write = |angles| Writer { proof, givens, names, diagram, angles, is_branch }.write();
        let is_true = |own: &Written| own.school_claims().iter().all(is_proved);
        let may_be_school = !self.claim.contains("directed_angle");
        let written = may_be_school
            .then(|| write(Angles::School))
            .flatten()
            .filter(is_true)
            .or_else(|| write(Angles::Directed))
            .ok_or(None)?;
        explanation.lines = written.lines;
        Ok((explanation, proof.ends.iter().filter_map(|own| written.places[own.0]).collect()))
    }

    /// Ends a proof with the claim in its own words.
    fn concluded(
        &self,
        proof: &Proof,
        (mut explanation, ends): (Explanation, Vec<usize>),
    ) -> Explanation {
        let claim = geo(&self.statement.asked[0]);
        let says_goal = proof.steps[proof.ends[0].0].fact.key() == self.goals()[0].key();
        let last = explanation.lines.len().checked_sub(1).filter(|&last| ends == [last]);
        let named = |text: &str| BTreeSet::from_iter(points(text, &self.names));
        // The kind of a formula, with `congruent` for two segments as an equation between lengths.
        let kind = |text: &str| {
            let is_length = text.starts_with("congruent") && named(text).len() < 5;
            let word = if is_length { "|" } else { text.split_inclusive(['(', '|']).next()? };
            Some((word.to_owned(), text.matches(['*', '/', '+', '-', '^']).count()))
        };
        let is_same = |line: &Line| {
            self.goals().len() == 1
                && !self.is_signed()
                && kind(&line.claim) == kind(&self.claim)
                && named(&line.claim) == named(&self.claim)
        };
        match last.map(|last| &mut explanation.lines[last]) {
            Some(line)
                if says_goal && is_same(line) || in_words(&line.claim) == in_words(&claim) =>
            {
                line.claim = claim
            }
            _ => {
                let reason = match self.is_signed() {
                    true if claim.contains("angle") => {
                        "the angles open the way that the figure shows"
                    }
                    true => "the order of the points gives the signs",
                    false if ends.len() == 1 => {
                        match explanation.lines[ends[0]].claim.split('(').next() {
                            Some("similar" | "congruent") => "matching parts of the triangles",
                            Some("concyclic") if claim.contains("angle") => "inscribed angles",
                            _ => "in other words",
                        }
                    }
                    false => "taken together",
                };
                let line = Line::new(self.claim.clone(), reason.to_owned(), ends);
                explanation.lines.push(Line { claim, ..line });
            }
        }
        Explanation { is_complete: true, ..explanation }
    }
}
