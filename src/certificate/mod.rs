//! The proof format and its checker.
//!
//! Search proposes and this module decides: a [`Proof`] exists only once a certificate has been
//! replayed against the statement that it holds. The checker takes no gcd, computes no basis and
//! draws no random number. `docs/certificates.md` gives the rules and why each is sound.

mod angles;
mod case;
mod enclosures;
mod evaluate;
mod field;
pub(crate) mod format;
mod frame;
mod pivot;
mod product;
mod rejection;
mod signs;
mod stage;
mod subjects;
mod tableau;
#[cfg(test)]
mod tests;
mod witness;

use std::sync::Arc;

pub(crate) use case::{Case, Ground};
pub(crate) use enclosures::Enclosures;
pub(crate) use evaluate::Stuck;
pub(crate) use field::{Element, Field, Symbol};
pub(crate) use pivot::Equations;
pub(crate) use product::{FactorId, FactorTable, Factors, Hints, Powers, Product};
pub(crate) use rejection::Rejection;
pub(crate) use signs::{Key, Parity, Rule};
pub(crate) use subjects::{Subjects, normal};
pub(crate) use tableau::{Facts, Generators};

use crate::compile::{Formula, Query, compile};
use crate::syntax::{self, ast::Verdict};
use format::{Certificate, Conclusion, FORMAT_VERSION, Side};

/// The branch of a partial proof that has no sides. Its witness is the whole of that proof.
const FOLLOWED: &str = "the figure is on the branch that the certificate follows";

/// A certificate that the checker has accepted.
#[derive(Clone, Debug)]
pub(crate) struct Proof(Arc<Certificate>);

impl Proof {
    pub(crate) fn name(&self) -> &str {
        &self.0.name
    }

    pub(crate) fn claim(&self) -> &str {
        &self.0.claim
    }

    pub(crate) fn conditions(&self) -> &[String] {
        &self.0.conditions
    }

    /// The conditions that the prover added.
    pub(crate) fn nonzero(&self) -> &[format::Subject] {
        &self.0.nonzero
    }

    /// The branches that a partial proof covers, in words.
    pub(crate) fn branch(&self) -> Option<&str> {
        self.0.branch.as_deref()
    }

    pub(crate) fn verdict(&self) -> Verdict {
        match self.0.verdict {
            Conclusion::Proved => Verdict::Proved,
            Conclusion::Partial => Verdict::Partial,
            Conclusion::Inconsistent => Verdict::Inconsistent,
        }
    }

    pub(crate) fn to_json(&self) -> String {
        serde_json::to_string(&*self.0).expect("a certificate has only string keys") + "\n"
    }
}

/// Checks a certificate file.
pub(crate) fn check(json: &str) -> Result<Proof, Rejection> {
    let certificate = format::read(json)?;
    let unreadable = |error: syntax::Diagnostic| Rejection::Statement(error.message);
    let [block] = <[_; 1]>::try_from(syntax::parse(&certificate.statement, &certificate.name))
        .map_err(|_| Rejection::Statement("it is not exactly one block".into()))?;
    let queries =
        compile(&block.map_err(unreadable)?, &certificate.statement).map_err(unreadable)?;
    let query = queries.get(certificate.query).ok_or(Rejection::Missing("query"))?;
    let factors = Factors::stored(&certificate.factorisations);
    verify(query, &certificate, &factors)?;
    Ok(Proof(Arc::new(certificate)))
}

/// Checks a certificate for a compiled query. `hints` propose the factorisations, which are
/// verified and then stored in the certificate.
pub(crate) fn accept(
    query: &Query,
    mut certificate: Certificate,
    table: FactorTable,
    hints: Box<dyn Hints>,
) -> Result<Proof, Rejection> {
    let factors = Factors::checked(table, hints);
    verify(query, &certificate, &factors)?;
    certificate.factorisations = factors.verified();
    Ok(Proof(Arc::new(certificate)))
}

/// Everything but the moves of a certificate for this query, with the words that it must report.
pub(crate) fn heading(
    subjects: &Subjects<'_>,
    query: &Query,
    verdict: Conclusion,
    nonzero: Vec<format::Subject>,
    sides: Vec<Side>,
) -> Result<Certificate, Rejection> {
    let mut conditions = indexmap::IndexSet::new();
    if verdict != Conclusion::Inconsistent {
        conditions.extend(query.setting.conditions(query.source));
    }
    for subject in &nonzero {
        conditions.insert(subjects.nonzero_words(subject)?);
    }
    Ok(Certificate {
        format: FORMAT_VERSION,
        name: query.block_name.clone(),
        statement: query.block_text.to_string(),
        query: query.index,
        claim: query.text.clone(),
        verdict,
        conditions: conditions.into_iter().collect(),
        branch: (verdict == Conclusion::Partial).then(|| {
            if sides.is_empty() { FOLLOWED.to_owned() } else { Side::words(&sides, &query.setting) }
        }),
        nonzero,
        sides,
        moves: Vec::new(),
        witness: None,
        factorisations: Vec::new(),
    })
}

/// Shows that no real figure meets the hypotheses, the conditions and the negated claim, and that
/// some figure meets the conditions that the prover added.
fn verify(query: &Query, certificate: &Certificate, factors: &Factors) -> Result<(), Rejection> {
    let Certificate { verdict, nonzero, sides, .. } = certificate;
    let goal = query.goal().ok_or(Rejection::Missing("`prove` query"))?;
    let subjects = Subjects::new(&query.setting, &goal);
    let expected = heading(&subjects, query, *verdict, nonzero.clone(), sides.clone())?;
    let words =
        |c: &Certificate| (c.name.clone(), c.claim.clone(), c.conditions.clone(), c.branch.clone());
    if words(&expected) != words(certificate) || expected.statement != certificate.statement {
        return Err(Rejection::Misreported);
    }
    let is_inconsistency = *verdict == Conclusion::Inconsistent;
    let is_partial = *verdict == Conclusion::Partial;
    Rejection::ConditionNotAllowed.unless(
        (is_partial || sides.is_empty())
            && !((query.strict || is_inconsistency) && (is_partial || !nonzero.is_empty())),
    )?;

    let hypotheses =
        query.setting.hypotheses.iter().filter(|h| !is_inconsistency || h.source != query.source);
    let mut given = vec![Formula::all(hypotheses.map(|h| h.formula.clone()))];
    let mut facts = Facts::new(&subjects);
    facts.assume(&given[0]);
    if is_inconsistency {
        facts.points = query.setting.sources[query.source.0].points_before;
    } else {
        facts.assume(&goal.negated());
    }
    facts.listed = Some(nonzero);
    for side in sides {
        given.push(subjects.side(side)?);
        facts.assume(&subjects.side(side)?);
    }
    for subject in nonzero {
        given.push(subjects.value(subject)?.is_nonzero());
    }

    let is_followed = is_partial && sides.is_empty();
    if let Some(witness) = &certificate.witness {
        witness.verify(&subjects, &Formula::all(given), &goal, is_followed, factors)?;
    }
    if is_followed {
        Rejection::SurplusStep.unless(certificate.moves.is_empty())?;
    } else {
        tableau::close(facts, &certificate.moves, factors)?;
    }
    Rejection::NoWitness.unless(certificate.witness.is_some() || !is_partial && nonzero.is_empty())
}
