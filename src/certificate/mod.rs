//! The proof format and its checker.
//!
//! Search proposes and this module decides: a [`Proof`] exists only once a certificate has been
//! replayed against the statement that it holds. The checker computes no basis and searches for
//! nothing. `docs/certificates.md` gives the rules and why each is sound.

mod angles;
mod case;
mod cells;
mod chase;
mod enclosures;
mod evaluate;
mod exact;
mod existence;
mod field;
pub(crate) mod format;
mod frame;
mod laws;
mod lie;
mod mirror;
mod nonzero;
mod order;
mod pivot;
mod position;
mod product;
mod quadrics;
mod real;
mod rejection;
mod signs;
mod stage;
mod subjects;
mod tableau;
#[cfg(test)]
mod tests;
mod verify;
mod witness;

use std::sync::Arc;

use rustc_hash::FxHashSet;

pub(crate) use case::{Case, Ground};
pub(crate) use enclosures::Enclosures;
pub(crate) use evaluate::Stuck;
pub(crate) use exact::ExactFigure;
pub(crate) use existence::{Granted, Ledger};
pub(crate) use field::{Element, Field, Symbol};
pub(crate) use laws::{Linear, corner};
pub(crate) use lie::{Lie, MOST_POINTS};
pub(crate) use nonzero::merged;
pub(crate) use pivot::Equations;
pub(crate) use position::{Counterexample, Position};
pub(crate) use product::{FactorId, FactorTable, Factors, Hints, Powers, Product};
pub(crate) use rejection::Rejection;
pub(crate) use signs::{Key, Parity, Rule};
pub(crate) use subjects::{Subjects, normal};
pub(crate) use tableau::{Facts, Generators};
pub(crate) use verify::scope;

use crate::arith::Interval;
use crate::compile::{Edition, Hypothesis, Origin, Query, Reading, Term};
use crate::syntax::{self, ast::Verdict, phrased, words};
use format::{Certificate, Conclusion, FORMAT_VERSION, Witness};

/// The branch of a partial proof that has no sides. Its witness is the whole of that proof.
const FOLLOWED: &str = "the figure is on the branch that the certificate follows";

/// The formulas that a verdict rests on.
#[derive(Clone, Debug, Default)]
struct Grounds {
    assumptions: Vec<String>,
    /// How many of them, from the first, are conditions of the statement's own constructions.
    constructions: usize,
    branch: Option<String>,
}

impl Grounds {
    fn stated(hypotheses: &[Hypothesis], certificate: &Certificate) -> Self {
        let own: FxHashSet<&str> = hypotheses.iter().filter_map(Hypothesis::condition).collect();
        let assumptions = certificate.assumptions.clone();
        let constructions =
            assumptions.iter().take_while(|text| own.contains(text.as_str())).count();
        Self { assumptions, constructions, branch: certificate.branch_assumption.clone() }
    }

    /// The words for the conditions and the branch.
    fn words(&self, query: &Query, verdict: Conclusion) -> (Vec<String>, Option<String>) {
        let words = if query.setting.has_joined_name { phrased } else { words };
        let followed = (verdict == Conclusion::Partial).then(|| FOLLOWED.to_owned());
        let conditions = self.assumptions.iter().map(|formula| words(formula));
        (conditions.collect(), self.branch.as_deref().map(words).or(followed))
    }
}

#[derive(Clone, Debug)]
struct Accepted {
    certificate: Certificate,
    grounds: Grounds,
    conditions: Vec<String>,
    branch: Option<String>,
    counterexample: Option<Counterexample>,
    /// The words for the condition of the claim that fails in the counterexample.
    lacking: Option<String>,
}

/// A certificate that the checker has accepted.
#[derive(Clone, Debug)]
pub(crate) struct Proof(Arc<Accepted>);

impl Proof {
    pub(crate) fn name(&self) -> &str {
        &self.0.certificate.name
    }

    pub(crate) fn claim(&self) -> &str {
        &self.0.certificate.claim
    }

    /// The conditions as formulas.
    pub(crate) fn assumptions(&self) -> &[String] {
        &self.0.grounds.assumptions
    }

    /// The same in words.
    pub(crate) fn conditions(&self) -> &[String] {
        &self.0.conditions
    }

    /// The words for the conditions of the constructions, and for those that the prover added.
    pub(crate) fn conditions_by_kind(&self) -> (&[String], &[String]) {
        self.0.conditions.split_at(self.0.grounds.constructions)
    }

    /// The subjects of the conditions that the prover added.
    pub(crate) fn nonzero(&self) -> &[format::Subject] {
        &self.0.certificate.nonzero
    }

    /// The branches that a partial proof covers, in words.
    pub(crate) fn branch(&self) -> Option<&str> {
        self.0.branch.as_deref()
    }

    /// The same as a formula, if they are described.
    pub(crate) fn branch_assumption(&self) -> Option<&str> {
        self.0.grounds.branch.as_deref()
    }

    pub(crate) fn counterexample(&self) -> Option<&Counterexample> {
        self.0.counterexample.as_ref()
    }

    /// Enclosures of some terms in the counterexample, which is one to this query.
    pub(crate) fn enclosures(
        &self,
        query: &Query,
        terms: &[Term],
        bits: u32,
    ) -> Option<Vec<Interval>> {
        let (goal, given) = verify::failure(query, self.0.certificate.lacks).ok()?;
        self.failing_witness()?.enclosures(
            &Subjects::new(&query.setting, &goal),
            &given,
            terms,
            bits,
        )
    }

    /// The counterexample as the certificate has it.
    pub(crate) fn failing_witness(&self) -> Option<&Witness> {
        self.0.certificate.counterexample.as_ref()
    }

    /// What the claim needs in order to have a meaning, if that is what the counterexample lacks.
    pub(crate) fn lacking(&self) -> Option<&str> {
        self.0.lacking.as_deref()
    }

    /// Whether it is a proof that would stand even if its hypotheses had no figure.
    pub(crate) fn lacks_a_figure(&self) -> bool {
        let Certificate { verdict, vacuous, witness, .. } = &self.0.certificate;
        *verdict == Conclusion::Proved && !vacuous && witness.is_none()
    }

    /// Whether the claim holds only because its antecedent has no figure.
    pub(crate) fn is_vacuous(&self) -> bool {
        self.0.certificate.vacuous
    }

    pub(crate) fn verdict(&self) -> Verdict {
        match self.0.certificate.verdict {
            Conclusion::Proved => Verdict::Proved,
            Conclusion::Partial => Verdict::Partial,
            Conclusion::Refuted => Verdict::Refuted,
            Conclusion::Inconsistent => Verdict::Inconsistent,
        }
    }

    pub(crate) fn to_json(&self) -> String {
        serde_json::to_string(&self.0.certificate).expect("a certificate has only string keys")
            + "\n"
    }

    /// The same with a counterexample, which is one for the query with no definition left out.
    pub(crate) fn failing(
        self,
        whole: &Query,
        witness: Witness,
        lacks: Option<usize>,
    ) -> Result<Self, Rejection> {
        let mut accepted = Arc::unwrap_or_clone(self.0);
        Rejection::ConditionNotAllowed.unless(match accepted.certificate.verdict {
            Conclusion::Partial => lacks.is_none(),
            verdict => verdict == Conclusion::Refuted,
        })?;
        Rejection::NotAlgebraic
            .unless(whole.setting.pi.is_none() && whole.setting.open.is_none())?;
        accepted.counterexample = Some(verify::counterexample(whole, &witness, lacks)?);
        accepted.lacking =
            lacks.and_then(|place| whole.setting.hypotheses[place].condition()).map(words);
        (accepted.certificate.counterexample, accepted.certificate.lacks) = (Some(witness), lacks);
        Ok(Self(Arc::new(accepted)))
    }
}

/// Checks a certificate file.
pub(crate) fn check(json: &str) -> Result<Proof, Rejection> {
    let mut certificate = format::read(json)?;
    let edition = if certificate.format == 1 { Edition::First } else { Edition::Second };
    let reading = Reading { edition, ..certificate.reading.clone() };
    let origin = Origin {
        name: certificate.name.clone(),
        text: certificate.statement.as_str().into(),
        reading: Reading { omitted: Vec::new(), ..reading.clone() },
        statement: 0,
        index: certificate.query,
    };
    let unreadable = |error: syntax::Diagnostic| Rejection::Statement(error.message);
    let whole = origin.query().map_err(unreadable)?.ok_or(Rejection::Missing("query"))?;
    let unused = whole.unused(&[]);
    Rejection::NotAHypothesis.unless(reading.omitted.iter().all(|place| unused.contains(place)))?;
    let lean = (!reading.omitted.is_empty()).then(|| whole.reread(reading));
    let lean = lean.map(|query| query.ok_or(Rejection::Missing("query"))).transpose()?;

    let (witness, lacks) = (certificate.counterexample.take(), certificate.lacks.take());
    Rejection::NoWitness.unless(witness.is_some() || certificate.verdict != Conclusion::Refuted)?;
    let factors = Factors::stored(&certificate.factorisations);
    let proof = Proof(Arc::new(verified(lean.as_ref().unwrap_or(&whole), certificate, &factors)?));
    witness.into_iter().try_fold(proof, |proof, witness| proof.failing(&whole, witness, lacks))
}

/// Checks a certificate for a compiled query. `hints` propose the factorisations, which are
/// verified and then stored in the certificate.
pub(crate) fn accept(
    query: &Query,
    certificate: Certificate,
    table: FactorTable,
    hints: Box<dyn Hints>,
) -> Result<Proof, Rejection> {
    Rejection::NoWitness.unless(certificate.verdict != Conclusion::Refuted)?;
    let factors = Factors::checked(table, hints);
    let mut accepted = verified(query, certificate, &factors)?;
    accepted.certificate.factorisations = factors.verified();
    Ok(Proof(Arc::new(accepted)))
}

/// Checks a counterexample, as for [`Proof::failing`].
pub(crate) fn refute(
    query: &Query,
    witness: Witness,
    lacks: Option<usize>,
) -> Result<Proof, Rejection> {
    let certificate = heading(query, Conclusion::Refuted, Vec::new(), None);
    let accepted = verified(query, certificate, &Factors::stored(&[]))?;
    Proof(Arc::new(accepted)).failing(query, witness, lacks)
}

/// A certificate with all that it reports, and nothing that shows it.
pub(crate) fn heading(
    query: &Query,
    verdict: Conclusion,
    assumptions: Vec<String>,
    branch_assumption: Option<String>,
) -> Certificate {
    let grounds = Grounds { assumptions, constructions: 0, branch: branch_assumption };
    let (conditions, branch) = grounds.words(query, verdict);
    Certificate {
        format: FORMAT_VERSION,
        name: query.block_name.clone(),
        statement: query.block_text.to_string(),
        query: query.index,
        claim: query.text.clone(),
        verdict,
        conditions,
        branch,
        assumptions: grounds.assumptions,
        branch_assumption: grounds.branch,
        reading: query.setting.origin.reading.clone(),
        ..Certificate::default()
    }
}

/// Checks all but the counterexample.
fn verified(
    query: &Query,
    certificate: Certificate,
    factors: &Factors,
) -> Result<Accepted, Rejection> {
    let Certificate { name, claim, statement, verdict, .. } = &certificate;
    Rejection::NotAlgebraic.unless(query.setting.open.is_none())?;
    query.claim().ok_or(Rejection::Missing("`prove` query"))?;
    Rejection::Misreported.unless(
        (name, claim, &**statement) == (&query.block_name, &query.text, &*query.block_text),
    )?;
    let grounds = match verdict {
        Conclusion::Refuted => {
            Rejection::SurplusStep.unless(certificate.moves.is_empty() && !certificate.vacuous)?;
            Grounds::default()
        }
        _ => verify::proof(query, &certificate, factors)?,
    };
    let (conditions, branch) = grounds.words(query, *verdict);
    Rejection::Misreported.unless(
        certificate.format == 1
            || (&conditions, &branch, &grounds.assumptions)
                == (&certificate.conditions, &certificate.branch, &certificate.assumptions),
    )?;
    Ok(Accepted { certificate, grounds, conditions, branch, counterexample: None, lacking: None })
}
