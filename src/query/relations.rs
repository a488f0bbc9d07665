//! The `eliminate` and `relate` queries: the equations that hold among some numbers.

use super::quantities::columns;
use crate::budget;
use crate::certificate::Proof;
use crate::compile::{Argument, Asked, EntityKind, Query, Setting, SourceId, Term};
use crate::decide::{self, Decision, Settings, Unanswered, restate};
use crate::groebner::Certainty;
use crate::ideal::Ideal;
use crate::poly::Var;
use crate::sorting::Sorting;
use crate::syntax::Diagnostic;
use crate::variety::{
    self, Effort, Image, LIKELY, Model, Question, Remarks, SAMPLED, Symbols, Variety, project,
    targets,
};

/// One figure shows that a branch is real; the others guard against a special one.
const FIGURES: usize = 2;
/// The work for proving the equations that have been found.
const PROOF_WORK: u64 = 40_000_000;

#[derive(Clone, Debug, Default)]
pub(crate) struct Relations {
    /// Polynomials that vanish in every figure, and generate all that do.
    pub equations: Vec<String>,
    /// The equations of each family of figures, if the families differ.
    pub alternatives: Vec<Vec<String>>,
    pub conditions: Vec<String>,
    pub notes: Vec<String>,
    /// The proof that the equations hold.
    pub proof: Option<Proof>,
}

fn is_parameter(setting: &Setting, term: Term) -> bool {
    setting.entity_of(term).is_some_and(|entity| entity.kind == EntityKind::Parameter)
}

fn parameter_variables(model: &Model<'_>, except: &[Term]) -> Vec<Var> {
    let is_kept = |&var: &Var| except.iter().all(|term| term.index() != variety::Class::index(var));
    model.parameters.iter().copied().filter(is_kept).collect()
}

fn written(ideal: &Ideal, symbols: &Symbols<'_>) -> Vec<String> {
    ideal.basis().polynomials().iter().map(|poly| symbols.equation(poly)).collect()
}

/// Marks the statements that count for the named numbers: all but the points that nothing uses.
fn for_numbers(query: &Query) -> Vec<bool> {
    let setting = &query.setting;
    let ends = setting.sources.iter().skip(1).map(|next| next.points_before);
    let names_a_point = |(source, end): (usize, usize)| {
        (setting.sources[source].points_before..end).any(|place| setting.points[place].named)
    };
    let assumed = setting.needed(query.source);
    let roots = ends.enumerate().filter(|&own| assumed[own.0] || !names_a_point(own));
    setting.support(roots.map(|(source, _)| SourceId(source)).chain([query.source]))
}

pub(super) fn eliminate(
    query: &Query,
    arguments: &[Argument],
    settings: &Settings,
) -> Result<Relations, Unanswered> {
    let setting = &query.setting;
    if let Some(other) =
        arguments.iter().find(|argument| !matches!(argument.value, Asked::Number(_)))
    {
        let hint = "points are always eliminated; name the numbers that should go";
        return Err(Diagnostic::new(format!("`{}` is not a number", other.text), other.span)
            .with_hint(hint)
            .into());
    }
    // Parameters are ordinary variables here, so that an equation among them is an answer too.
    let mut kept = Vec::from_iter(
        setting
            .numbers
            .iter()
            .filter(|(name, _)| arguments.iter().all(|argument| argument.text != *name)),
    );
    kept.order_by_key(|&&(_, term)| is_parameter(setting, term));
    let symbols = Symbols::new(setting, kept.iter().map(|(name, _)| name.clone()).collect());
    let question =
        Question::new(query, kept.iter().map(|&&(_, term)| term).collect(), true, settings);
    let model = Model::new(&Question { needed: for_numbers(query), symbolic: false, ..question });
    if !model.is_algebraic() {
        return on_figures(&model, &[], &symbols);
    }
    let ring = model.ring(&targets(kept.len()));
    let image = |system: &variety::System| {
        let (equations, variables) = system.with_inverses();
        let values =
            Vec::from_iter(model.targets.iter().map(|&place| system.values[place].clone()));
        project(&ring, equations, &variables, &values, &[])
    };
    let equations = written(&ring.ideal([]).meet(model.systems.iter().map(image)), &symbols);
    let notes = Vec::from_iter((ring.certainty() == Certainty::Likely).then(|| LIKELY.to_owned()));
    Ok(Relations { equations, notes, ..Relations::default() })
}

pub(super) fn relate(
    query: &Query,
    arguments: &[Argument],
    settings: &Settings,
) -> Result<Relations, Unanswered> {
    let columns = columns(query, arguments)?;
    let invariant = !arguments.iter().any(|argument| matches!(argument.value, Asked::Point(_)));
    let terms: Vec<Term> = columns.iter().map(|column| column.term).collect();
    let symbols =
        Symbols::new(&query.setting, columns.into_iter().map(|column| column.symbol).collect());
    let question = Question::new(query, terms.clone(), invariant, settings);
    let free =
        on_figures(&Model::new(&Question { symbolic: false, ..question.clone() }), &[], &symbols)?;
    if !free.equations.is_empty() {
        return Ok(checked(query, free, settings));
    }
    // A relation may still hold whose coefficients are the parameters that were not named.
    let model = Model::new(&question);
    match parameter_variables(&model, &terms)[..] {
        [] => Ok(free),
        ref keep => Ok(checked(query, on_figures(&model, keep, &symbols)?, settings)),
    }
}

/// Puts the equations among the quantities of a figure to the prover. A proof with no condition of
/// its own shows that sampling has missed no branch.
fn checked(query: &Query, mut found: Relations, settings: &Settings) -> Relations {
    let prove = || {
        let claim = Vec::from_iter(found.equations.iter().map(|own| format!("{own} = 0")));
        let stated = restate::as_claims(query, &[claim.join(" and ")]).ok()?.pop()?;
        match decide::prove_stated(&stated, settings).ok()?.decision {
            Decision::Proved(proof) => Some(proof),
            _ => None,
        }
    };
    if query.setting.points.is_empty() || found.equations.is_empty() {
        return found;
    }
    found.proof = budget::attempt(PROOF_WORK, prove).flatten();
    if found.proof.as_ref().is_some_and(|proof| proof.conditions_by_kind().1.is_empty()) {
        found.notes.retain(|note| note != SAMPLED);
    }
    found
}

fn on_figures(
    model: &Model<'_>,
    keep: &[Var],
    symbols: &Symbols<'_>,
) -> Result<Relations, Unanswered> {
    variety::precisely(0, |bits| {
        let variety = Variety::new(model, Effort::new(bits, FIGURES, false))?;
        let images = variety.images(&variety.branches, keep);
        let primes: Vec<Ideal> = images.iter().flat_map(Image::primes).collect();
        let union =
            model.ring(&targets(model.targets.len())).ideal([]).meet(primes.iter().cloned());
        let Remarks { conditions, notes } =
            variety.remarks(&images, variety::provisos(&images), symbols, |branches| {
                let primes = variety.beyond(&images, branches, keep);
                Some(primes.iter().map(|prime| symbols.part(prime)).collect())
            });
        Ok(Relations {
            equations: written(&union, symbols),
            alternatives: primes
                .iter()
                .filter(|_| primes.len() > 1)
                .map(|prime| written(prime, symbols))
                .collect(),
            conditions,
            notes,
            proof: None,
        })
    })
}
