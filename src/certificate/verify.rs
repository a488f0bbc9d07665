//! What a certificate has to show for each verdict, and what may then be reported.

use indexmap::IndexSet;

use super::existence::Ledger;
use super::format::{Certificate, Conclusion, Witness};
use super::product::Factors;
use super::rejection::Rejection;
use super::subjects::Subjects;
use super::tableau::{self, Facts};
use super::{Counterexample, Grounds};
use crate::compile::{Edition, Formula, Hypothesis, Query, Role, Side, SourceId, Translation};

/// How many of the query's hypotheses a certificate with this verdict speaks of.
pub(crate) fn scope(query: &Query, verdict: Conclusion, is_vacuous: bool) -> (usize, SourceId) {
    let end = match verdict {
        Conclusion::Inconsistent => query.first_source,
        _ if is_vacuous => query.source,
        _ => SourceId(query.source.0 + 1),
    };
    (query.setting.hypotheses.partition_point(|h| h.source < end), end)
}

/// Shows that no real figure meets the hypotheses, the conditions and the negated claim, and that
/// some figure meets the conditions that the prover added.
pub(super) fn proof(
    query: &Query,
    certificate: &Certificate,
    factors: &Factors,
) -> Result<Grounds, Rejection> {
    let &Certificate { verdict, vacuous, ref nonzero, ref sides, .. } = certificate;
    let (setting, goal) =
        (&query.setting, query.goal().ok_or(Rejection::Missing("`prove` query"))?);
    let subjects = Subjects::new(setting, &goal);
    let (count, end) = scope(query, verdict, vacuous);
    let (hypotheses, has_claim) = (&setting.hypotheses[..count], end > query.source);
    let is_partial = verdict == Conclusion::Partial;

    let grounds = match setting.origin.reading.edition {
        Edition::First => spelt_out(&subjects, query, certificate)?,
        Edition::Second => Grounds::stated(hypotheses, certificate),
    };
    let added = &grounds.assumptions[grounds.constructions..];
    let has_additions = is_partial || !nonzero.is_empty() || !added.is_empty();
    Rejection::ConditionNotAllowed.unless(
        (is_partial || sides.is_empty())
            && grounds.branch.is_some() != sides.is_empty()
            && !(has_additions && (query.strict || !has_claim))
            && (has_claim || setting.narrowed_meetings().all(|(_, own)| own.source >= end))
            && (verdict != Conclusion::Inconsistent || grounds.assumptions.is_empty() && !vacuous),
    )?;

    let is_waived = |h: &&Hypothesis| matches!(&h.role, Role::Convention(text) if !grounds.assumptions.contains(text));
    let all = |hypotheses: Vec<&Hypothesis>| {
        Formula::all(hypotheses.into_iter().map(|h| h.formula.clone()))
    };
    let (waived, kept): (Vec<_>, Vec<_>) = hypotheses.iter().partition(is_waived);
    let needs_witness = has_additions || !waived.is_empty();
    let mut given = vec![all(hypotheses.iter().collect())];
    let mut facts = Facts::new(&subjects).with(&all(kept));

    let mut narrowing =
        sides.iter().map(|side| subjects.side(side)).collect::<Result<Vec<_>, _>>()?;
    for subject in nonzero {
        narrowing.push(subjects.value(subject)?.is_nonzero());
    }
    if setting.origin.reading.edition == Edition::Second && verdict != Conclusion::Inconsistent {
        let texts: Vec<&str> = grounds.assumptions.iter().map(String::as_str).collect();
        let stated = subjects.meaning(added.iter().chain(&grounds.branch).map(String::as_str))?;
        let texts = (&texts[..], grounds.constructions);
        Ledger::new(&subjects, count).verify(
            texts,
            &subjects.meaning(added.iter().map(String::as_str))?,
            &certificate.lemmas,
            factors,
        )?;
        Rejection::Misreported.unless(says_all(&facts, &stated, &narrowing))?;
        narrowing.push(stated);
    }

    if has_claim {
        facts.assume(&goal.negated());
    } else {
        facts.points = setting.sources[end.0].points_before;
    }
    facts.listed = Some(nonzero);
    narrowing[..sides.len()].iter().for_each(|side| facts.assume(side));
    given.extend(narrowing);

    let is_followed = is_partial && sides.is_empty();
    if let Some(witness) = &certificate.witness {
        witness.verify(&subjects, &Formula::all(given), &goal, is_followed, factors)?;
    }
    if is_followed {
        Rejection::SurplusStep.unless(certificate.moves.is_empty())?;
    } else {
        tableau::close(facts, &certificate.moves, factors)?;
    }
    Rejection::NoWitness.unless(certificate.witness.is_some() || !needs_witness)?;
    Ok(grounds)
}

/// Whether a formula, with the hypotheses, implies each of these atoms: it has the atom itself, or
/// one whose polynomial is a multiple of the atom's by a constant.
fn says_all(hypotheses: &Facts<'_>, stated: &Formula, wanted: &[Formula]) -> bool {
    let facts = hypotheses.with(stated);
    let mut translation = None;
    wanted.iter().filter(|formula| !facts.absurd && !facts.shows(formula)).all(|formula| {
        let Formula::Atom(atom) = formula else {
            return false;
        };
        let translation =
            translation.get_or_insert_with(|| Translation::unfolding(facts.subjects.setting, &[]));
        let (scale, own) = translation.polynomial(atom.term).primitive();
        stated.atoms().iter().any(|other| {
            let (other_scale, theirs) = translation.polynomial(other.term).primitive();
            let signs = facts.signs(other.term);
            let alike = scale.is_negative() == other_scale.is_negative();
            own == theirs && atom.given(if alike { signs } else { signs.mirrored() }) == Some(true)
        })
    })
}

/// All that a certificate of the first format assumes. Its own words may say less, so they are
/// only counted.
fn spelt_out(
    subjects: &Subjects<'_>,
    query: &Query,
    certificate: &Certificate,
) -> Result<Grounds, Rejection> {
    let (mut assumptions, mut least) = (IndexSet::new(), 0);
    if certificate.verdict != Conclusion::Inconsistent {
        let reported = query.setting.conditions(query.source);
        least =
            reported.iter().map(|text| crate::syntax::words(text)).collect::<IndexSet<_>>().len();
        assumptions.extend(reported);
        Ledger::new(subjects, query.setting.hypotheses.len()).each_condition(|_, text, _| {
            assumptions.insert(text.to_owned());
            Ok::<(), Rejection>(())
        })?;
    }
    let constructions = assumptions.len();
    for subject in &certificate.nonzero {
        assumptions.insert(subjects.formula(subject)?);
    }
    Rejection::Misreported.unless(
        certificate.conditions.len() >= least + usize::from(assumptions.len() > constructions)
            && certificate.branch.is_some() == (certificate.verdict == Conclusion::Partial),
    )?;
    let branch = (!certificate.sides.is_empty()).then(|| {
        Side::formula(&certificate.sides, &query.setting).ok_or(Rejection::Missing("point"))
    });
    Ok(Grounds {
        assumptions: assumptions.into_iter().collect(),
        constructions,
        branch: branch.transpose()?,
    })
}

/// Shows that the witness is a real figure in which the claim is false, or in which it `lacks` the
/// condition at that place among the hypotheses.
pub(super) fn counterexample(
    query: &Query,
    witness: &Witness,
    lacks: Option<usize>,
) -> Result<Counterexample, Rejection> {
    let (goal, given) = failure(query, lacks)?;
    witness.positions(&Subjects::new(&query.setting, &goal), &given)
}

/// The goal, and what holds in a counterexample to it.
pub(super) fn failure(
    query: &Query,
    lacks: Option<usize>,
) -> Result<(Formula, Formula), Rejection> {
    let (setting, goal) =
        (&query.setting, query.goal().ok_or(Rejection::Missing("`prove` query"))?);
    let denied = match lacks.map(|place| setting.hypotheses.get(place)) {
        None => &goal,
        Some(Some(own)) if own.source == query.source && own.condition().is_some() => &own.formula,
        Some(_) => return Err(Rejection::Missing("condition of the claim")),
    };
    let held = setting.hypotheses.iter().take(lacks.unwrap_or(usize::MAX));
    let given = Formula::all(held.map(|h| h.formula.clone()).chain([denied.negated()]));
    Ok((goal, given))
}
