//! The general route: 1 is in the ideal of the hypotheses, with a Rabinowitsch variable for each
//! condition and for the negated claim.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use super::conditions::{Explainer, Refutation, Use};
use super::generic::{Generic, always_zero, assume_conditions};
use super::goal::Goal;
use super::separating;
use crate::certificate::format::{Frame, Move, Polynomial, StageKind, Subject};
use crate::certificate::{Generators, Rejection, normal};
use crate::compile::{EntityKind, Formula, Node, Quantity, Role, Signs, Term};
use crate::figure::{Method, Survey};
use crate::groebner::refute;
use crate::poly::Var;
use crate::sorting::Sorting;
use crate::triangular::{Failure, Knowledge, vanish_on_no_branch};

/// One ideal that has to contain 1.
pub(crate) struct System<'s> {
    pub goal: Goal<'s>,
    pub frame: Frame,
    pub facts: Vec<Subject>,
    pub generators: Generators,
}

/// The moves of a refutation, in which each ideal has yet to be dealt with.
pub(crate) struct Draft<'s> {
    pub wanted: Vec<Subject>,
    /// Those of them that come from an inequality.
    borders: IndexSet<Subject>,
    pub parts: Vec<Result<Move, System<'s>>>,
}

/// Sets a case out as ideals. With a `survey`, its conditions are assumed, and what the claim does
/// not depend on is left out unless `everything` is asked for.
pub(crate) fn draft<'s>(
    goal: &Goal<'s>,
    survey: Option<&Survey<'s>>,
    everything: bool,
) -> Result<Draft<'s>, Rejection> {
    let mut goal = goal.clone();
    let mut conditions = Refutation::default();
    let kept = survey
        .map(|survey| assume_generic(&mut goal, survey, everything, &mut conditions))
        .transpose()?;
    let mut draft = Draft {
        wanted: conditions.wanted.into_iter().collect(),
        borders: conditions.borders,
        parts: conditions.moves.into_iter().map(Ok).collect(),
    };
    let mut open = vec![goal];
    while let Some(goal) = open.pop() {
        crate::budget::spend(1000);
        let claimed = goal.negation();
        if goal.all.facts.absurd {
            draft.parts.push(Ok(Move::Absurd));
        } else if let Some(disjunction) =
            goal.all.facts.disjunctions.iter().position(|formula| claimed.contains(formula))
        {
            draft.parts.push(Ok(Move::Cases { disjunction }));
            open.extend(goal.cases(disjunction, &Knowledge::default().factors)?.into_iter().rev());
        } else {
            draft.parts.push(Err(system(goal, kept.as_ref().filter(|_| !everything))?));
        }
    }
    Ok(draft)
}

/// Assumes the pivots of the survey's plan, and returns the terms of the facts that matter.
fn assume_generic<'s>(
    goal: &mut Goal<'s>,
    survey: &Survey<'s>,
    everything: bool,
    conditions: &mut Refutation,
) -> Result<BTreeSet<Term>, Rejection> {
    for generic in assume_conditions(goal, survey)? {
        conditions.wanted.insert(generic.subject().clone());
        if let Generic::Strict(subject) = generic {
            conditions.borders.insert(subject);
        }
    }
    let (subjects, setting) = (goal.all.facts.subjects, goal.setting());
    let (clause, watched) = separating(survey, &goal.all)?;
    let claim = goal.negation().iter().flat_map(Formula::atoms).map(|atom| atom.term).collect();
    let (needed, mut used) = survey.plan.relevant(setting, claim, &watched);
    let pairs = clause.extra[goal.all.extra.len()..].iter();
    conditions.wanted.extend(
        pairs
            .filter(|pair| everything || subjects.term(pair).is_ok_and(|term| used.contains(&term)))
            .cloned(),
    );
    let mut explainer = Explainer::new(&goal.given, survey, Use::Computed);
    for (block, _) in survey
        .plan
        .blocks
        .iter()
        .zip(needed)
        .filter(|(block, needed)| (*needed || everything) && !block.equations.is_empty())
    {
        used.extend(block.terms());
        let kind = if let Method::Quadratic { .. } = block.method {
            StageKind::Quadratic
        } else {
            StageKind::Regular
        };
        let pivot = Subject::Pivot(block.stage(setting, kind));
        if !always_zero(survey, &[subjects.term(&pivot)?])[0] {
            let facts = explainer.require(&pivot)?;
            used.extend(facts.iter().filter_map(|fact| subjects.term(fact).ok()));
        }
    }
    let Refutation { wanted, moves, .. } = explainer.refutation;
    conditions.wanted.extend(wanted);
    conditions.moves = moves;
    // A quotient is what it should be only if its divisor is not zero.
    let parts = setting.terms.below(used.iter().copied(), |_| false);
    let divisors = parts.iter().filter_map(|&part| {
        if let Node::Div(_, divisor) = setting.terms.node(part) {
            normal(setting.terms.scalar(divisor))
        } else {
            None
        }
    });
    used.extend(divisors);
    let stated = setting
        .hypotheses
        .iter()
        .filter(|h| h.role != Role::Implied)
        .flat_map(|h| h.formula.atoms().into_iter().map(move |atom| (atom, &h.role)));
    for (atom, role) in stated.filter(|(atom, _)| atom.signs == Signs::NONZERO) {
        let is_distance = matches!(setting.terms.node(atom.term), Node::Norm(..));
        let variables = setting
            .terms
            .below([atom.term], |_| false)
            .into_iter()
            .filter(|&part| setting.entity_of(part).is_some());
        if (!is_distance || *role == Role::Assumed)
            && variables.into_iter().all(|variable| parts.binary_search(&variable).is_ok())
        {
            used.push(atom.term);
        }
    }
    for subject in &conditions.wanted {
        *goal = goal.with(subject, false)?;
        used.push(subjects.term(subject)?);
    }
    for lemma in &conditions.moves {
        if let Move::Factors { subject, .. } | Move::Apart { subject, .. } = lemma {
            *goal = goal.with(subject, false)?;
        }
    }
    Ok(used.into_iter().collect())
}

fn system<'s>(goal: Goal<'s>, kept: Option<&BTreeSet<Term>>) -> Result<System<'s>, Rejection> {
    let (all, setting) = (&goal.all, goal.setting());
    let is_kept = |term: Term| {
        kept.is_none_or(|kept| kept.contains(&term))
            || goal.given.facts.signs(term) != all.facts.signs(term)
    };
    let is_product = |term| matches!(setting.terms.node(term), Node::Mul(..) | Node::Div(..));
    let nonzero = all
        .facts
        .literals
        .iter()
        .filter(|&(&term, signs)| !signs.allows_zero() && is_kept(term) && !is_product(term));
    let mut nonzero: Vec<(Term, Subject)> =
        nonzero.filter_map(|(&term, _)| Some((term, all.subject(term)?))).collect();
    // The checker would number a quotient that is not the statement's differently.
    nonzero.retain(|(term, subject)| matches!(subject, Subject::Term(_)) || is_plain(&goal, *term));
    nonzero.order_by_key(|&(term, _)| goal.given.facts.signs(term) != all.facts.signs(term));
    let equations = all
        .equations()
        .into_iter()
        .filter(|equation| is_kept(equation.term) && is_plain(&goal, equation.term));
    let facts: Vec<Subject> = equations
        .map(|equation| equation.subject)
        .chain(nonzero.into_iter().map(|(_, subject)| subject))
        .collect();

    let used = setting
        .terms
        .below(facts.iter().filter_map(|fact| all.facts.subjects.term(fact).ok()), |_| false);
    let points = setting
        .entities
        .iter()
        .filter(|e| e.kind == EntityKind::Point && used.binary_search(&e.coordinates[0]).is_ok());
    let points: Vec<&String> = points.map(|entity| &entity.name).take(4).collect();
    let pairs = points
        .iter()
        .enumerate()
        .flat_map(|(j, &b)| points[..j].iter().map(move |&a| [a.clone(), b.clone()]));
    let apart = pairs.filter(|pair| {
        all.facts.is_nonzero(&Subject::Quantity(Quantity::Distance(pair.clone()))) == Ok(true)
    });
    let scaled = apart.map(|pair| Frame { points: pair.into(), unit: true, ..Frame::default() });
    let moved = (0..=points.len().min(2)).rev().map(|count| Frame {
        points: points[..count].iter().copied().cloned().collect(),
        ..Frame::default()
    });
    let frame = scaled
        .chain(moved)
        .find(|frame| frame.allowed(&all.facts).is_ok())
        .ok_or(Rejection::Frame)?;
    let generators = all.facts.generators(&frame, &facts)?;
    Ok(System { goal, frame, facts, generators })
}

/// Whether every quotient in a term is one of the statement's.
fn is_plain(goal: &Goal<'_>, term: Term) -> bool {
    let (terms, stated) = (&goal.setting().terms, goal.all.facts.subjects.stated);
    terms
        .below([term], |part| part.index() < stated)
        .iter()
        .all(|&part| !matches!(terms.node(part), Node::Div(..)))
}

pub(super) fn by_general_route<'s>(
    goal: &Goal<'s>,
    survey: Option<&Survey<'s>>,
) -> Result<Refutation, Failure> {
    let with = |survey: Option<&Survey<'s>>, everything| -> Result<Refutation, Failure> {
        let Draft { wanted, borders, parts } = draft(goal, survey, everything)?;
        // A condition that is zero on a whole branch would prove the claim by leaving that branch out.
        if survey.is_some_and(|survey| !are_generic(goal, survey, &wanted)) {
            return Err(Failure::Unsupported);
        }
        let moves = parts.into_iter().map(|part| part.or_else(derive)).collect::<Result<_, _>>()?;
        Ok(Refutation {
            existence: wanted.iter().filter(|own| is_needed(goal, own)).cloned().collect(),
            wanted: wanted.into_iter().collect(),
            borders,
            moves,
            knowledge: Vec::new(),
        })
    };
    match with(survey, false) {
        Err(_) if survey.is_some() => with(survey, true).or_else(|failure| match failure {
            // The claim may not need the conditions that were refused.
            Failure::Unsupported => with(None, false).map_err(|_| failure),
            _ => Err(failure),
        }),
        result => result,
    }
}

/// Whether some construction exists only where a subject is not zero.
fn is_needed(goal: &Goal<'_>, subject: &Subject) -> bool {
    goal.all.facts.subjects.term(subject).is_ok_and(|term| goal.setting().existence.contains(&term))
}

/// Whether the conditions, apart from the pairs kept apart, only rule out special free coordinates.
pub(super) fn are_generic(goal: &Goal<'_>, survey: &Survey<'_>, conditions: &[Subject]) -> bool {
    let Ok((clause, watched)) = separating(survey, &goal.given) else {
        return false;
    };
    let terms =
        conditions.iter().filter(|&condition| clause.facts.is_nonzero(condition) != Ok(true));
    let Ok(terms) =
        terms.map(|condition| clause.facts.subjects.term(condition)).collect::<Result<Vec<_>, _>>()
    else {
        return false;
    };
    let (needed, used) = survey.plan.relevant(clause.setting(), terms.clone(), &watched);
    let is_single =
        survey.plan.blocks.iter().zip(needed).all(|(block, needed)| !needed || !block.branches());
    let generic = |sample| {
        is_single
            || vanish_on_no_branch(&clause, &survey.plan, sample, &used[terms.len()..], &terms)
    };
    // A root may make a condition zero throughout a region that no figure was drawn from.
    let graph = &clause.setting().terms;
    let has_root = graph
        .below(terms.iter().copied(), |_| false)
        .into_iter()
        .any(|part| graph.with_node(part, Node::is_root));
    terms.is_empty() || !has_root && survey.samples.first().is_some_and(generic)
}

fn derive(system: System<'_>) -> Result<Move, Failure> {
    let variables: Vec<Var> = (0..system.generators.names.len() as u32).rev().map(Var).collect();
    let derivation =
        refute(&system.generators.polynomials, &variables).ok_or(Failure::OpenBranch)?;
    let line = |step: Vec<(usize, crate::poly::Poly)>| {
        step.into_iter().map(|(index, cofactor)| (Polynomial(cofactor.into()), index)).collect()
    };
    Ok(Move::Derive {
        frame: system.frame,
        facts: system.facts,
        lines: derivation.steps.into_iter().map(line).collect(),
    })
}
