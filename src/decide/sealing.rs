//! From refuted cases to a certificate that the checker has accepted.

use indexmap::IndexSet;

use super::Method;
use super::borders::Leak;
use super::explore::{Item, refute_generic};
use super::generic::Scope;
use super::listing::listing;
use super::{Attempt, FIRST_EFFORT, Prover, Stop};
use super::{Decision, ProofOutcome, Route};
use crate::budget;
use crate::certificate::format::{Certificate, Conclusion, Move, Side, Subject, Witness};
use crate::certificate::{self, Proof, Rejection};
use crate::compile::{Formula, Role};
use crate::figure::Sample;
use crate::triangular::{Failure, Knowledge};

/// The figures of one case that guide the search for lemmas.
pub(super) const FIGURES: usize = 32;

/// What the search has found for a certificate.
#[derive(Default)]
pub(super) struct Parts {
    pub nonzero: Vec<Subject>,
    pub sides: Vec<Side>,
    pub moves: Vec<Move>,
    pub witness: Option<Witness>,
    pub knowledge: Vec<Knowledge>,
    pub is_vacuous: bool,
    /// Some figures of the hypotheses, which guide the search for lemmas.
    pub figures: Vec<Sample>,
}

impl<'s> Prover<'s> {
    /// Refutes the cases that have figures, and has the checker accept the whole. With `sides`, the
    /// attempt is on the branches that they describe. A border with a counterexample joins the cases.
    pub(super) fn certify(
        &self,
        attempt: &mut Attempt<'s>,
        sides: &[Side],
        method: Method,
    ) -> Result<Result<ProofOutcome, Failure>, Stop> {
        let is_whole = sides.is_empty();
        let scope = if is_whole { Scope::Whole } else { Scope::Guessed };
        let (mut moves, mut nonzero, mut knowledge) =
            (Vec::new(), IndexSet::new(), attempt.knowledge.clone());
        let has_leaves = attempt.leaves().next().is_some();
        for item in &attempt.items {
            let (goal, survey) = match item {
                Item::Moves(done) => {
                    moves.extend(done.iter().cloned());
                    continue;
                }
                Item::Leaf(leaf) => (&leaf.goal, &leaf.survey),
                // Another case of the hypotheses is the witness to what this one may assume.
                Item::Open(goal, Some(survey), _)
                    if has_leaves && !self.strict && goal.part.is_empty() && !goal.is_split =>
                {
                    (&**goal, &**survey)
                }
                Item::Open(..) => return Ok(Err(Failure::Unsupported)),
            };
            let refutation = match refute_generic(goal, survey, method, scope) {
                Ok(refutation) => refutation,
                Err(failure) => return Ok(Err(failure)),
            };
            let closure = match self.with_borders(goal, survey, refutation, self.method)? {
                Ok(closure) => closure,
                Err(leak) => {
                    if let Leak::Counterexample(leaf) = leak {
                        attempt.items.push(Item::Leaf(leaf));
                    }
                    return Ok(Err(Failure::Border));
                }
            };
            moves.extend(closure.moves);
            nonzero.extend(closure.nonzero);
            knowledge.extend(closure.knowledge);
        }
        let nonzero = nonzero.into_iter().collect();
        let mut parts =
            Parts { nonzero, sides: sides.to_vec(), moves, knowledge, ..Parts::default() };
        parts.figures = attempt.figures();
        let is_narrowed = !parts.nonzero.is_empty() || !is_whole;
        if is_narrowed || !self.conventions().is_empty() {
            let conditions = self.narrowing(&parts)?;
            parts.witness = self.witness(attempt, &conditions);
            // The negated claim may have closed, by logic alone, the cases that have the figures.
            if parts.witness.is_none() && !(has_leaves && is_whole) {
                let mut figures =
                    self.attempt(&self.hypotheses(true), &Formula::FALSE, sides, FIRST_EFFORT)?;
                parts.witness = self.witness(&mut figures, &conditions);
            }
            if parts.witness.is_none() && is_narrowed {
                return Err(Stop::Unknown(
                    "a proof was found, but no figure that meets its conditions; check that the hypotheses leave room for one".to_owned(),
                ));
            }
        }
        let conclusion = if is_whole { Conclusion::Proved } else { Conclusion::Partial };
        let notes = parts.nonzero.iter().filter_map(|subject| self.gloss(subject)).collect();
        let (proof, route) = self.seal(conclusion, parts)?;
        let decision = if is_whole { Decision::Proved(proof) } else { Decision::Partial(proof) };
        let mut outcome = ProofOutcome { notes, ..ProofOutcome::new(decision, route) };
        if !attempt.has_figures && is_whole {
            outcome.warnings.push(
                "no real figure was found, so the statement may be true only vacuously".to_owned(),
            );
        }
        Ok(Ok(outcome))
    }

    /// Where a condition comes from that could be written only in coordinates.
    fn gloss(&self, subject: &Subject) -> Option<String> {
        let (Subject::Pivot(stage) | Subject::Determinant(stage)) = subject else {
            return None;
        };
        self.subjects
            .formula(subject)
            .ok()
            .filter(|text| text.contains(".x") || text.contains(".y"))?;
        let names = stage.variables.iter().filter_map(|variable| variable.split('.').next());
        let texts = stage
            .equations
            .iter()
            .filter_map(|equation| self.subjects.equation_text(equation).ok());
        let [names, texts] =
            [names.map(String::from).collect::<IndexSet<_>>(), texts.collect()].map(Vec::from_iter);
        Some(format!(
            "the condition in coordinates says that `{}` has no double solution for {}",
            texts.join(", "),
            names.join(", ")
        ))
    }

    /// The formulas of the added conditions, and that of the branch.
    fn formulas(&self, parts: &Parts) -> Result<(IndexSet<String>, Option<String>), Rejection> {
        let added = parts.nonzero.iter().map(|subject| self.subjects.formula(subject));
        let branch = (!parts.sides.is_empty()).then(|| {
            Side::formula(&parts.sides, &self.query.setting).ok_or(Rejection::Unspeakable)
        });
        Ok((added.collect::<Result<_, _>>()?, branch.transpose()?))
    }

    /// What a witness has to meet besides the facts of its case.
    pub(super) fn narrowing(&self, parts: &Parts) -> Result<Formula, Rejection> {
        let (added, branch) = self.formulas(parts)?;
        let mut all = vec![self.subjects.meaning(added.iter().chain(&branch).map(String::as_str))?];
        for subject in &parts.nonzero {
            all.push(self.subjects.value(subject)?.is_nonzero());
        }
        Ok(Formula::all(all))
    }

    /// The conditions of the claim that need to be listed only if the proof uses them.
    fn conventions(&self) -> Vec<String> {
        let texts = self.query.setting.hypotheses.iter().filter_map(|h| match &h.role {
            Role::Convention(text) => Some(text.clone()),
            _ => None,
        });
        texts.collect()
    }

    pub(super) fn seal(
        &self,
        verdict: Conclusion,
        parts: Parts,
    ) -> Result<(Proof, Route), Rejection> {
        let has = |wanted: fn(&Move) -> bool| parts.moves.iter().any(wanted);
        let is_general =
            has(|m| matches!(m, Move::Derive { .. })) || self.method == Method::Groebner;
        let route = if is_general && !has(|m| matches!(m, Move::Construct { .. })) {
            Route::Groebner
        } else if has(|m| matches!(m, Move::Real { .. } | Move::Chase(_)))
            && !has(|m| matches!(m, Move::Construct { .. }))
        {
            Route::Signs
        } else {
            Route::Triangular
        };
        let (added, branch) = self.formulas(&parts)?;
        let (count, end) = certificate::scope(self.query, verdict, parts.is_vacuous);
        let listing = match verdict {
            Conclusion::Inconsistent => Default::default(),
            _ => {
                let added: Vec<&str> = added.iter().map(String::as_str).collect();
                let work = budget::spent() - self.started;
                listing(
                    self.subjects,
                    count,
                    &added,
                    &parts.figures,
                    work,
                    has(|m| matches!(m, Move::Real { .. })),
                )?
            }
        };
        let accept = |conventions: &[String]| {
            let all: IndexSet<&String> =
                listing.formulas.iter().chain(conventions).chain(&added).collect();
            let assumptions = all.into_iter().cloned().collect();
            let certificate = Certificate {
                vacuous: parts.is_vacuous,
                lemmas: listing.lemmas.clone(),
                nonzero: parts.nonzero.clone(),
                sides: parts.sides.clone(),
                moves: parts.moves.clone(),
                witness: parts.witness.clone(),
                ..certificate::heading(self.query, verdict, assumptions, branch.clone())
            };
            let (table, hints) = Knowledge::pooled(&parts.knowledge);
            certificate::accept(self.query, certificate, table, hints)
        };
        let conventions = if end > self.query.source { self.conventions() } else { Vec::new() };
        let proof = match accept(&[]) {
            Err(_) if !conventions.is_empty() => accept(&conventions),
            result => result,
        };
        Ok((proof?, route))
    }
}
