//! The `show` query: an algebra expression evaluated, with its polynomials written out.

mod evaluate;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::arith::Int;
use crate::compile::algebra::{Algebra, Operation};
use crate::compile::{EntityKind, Query, Translation};
use crate::decide::Settings;
use crate::groebner::notation::Notation;
use crate::groebner::{Certainty, Order};
use crate::ideal::{Case, Ideal, Ring};
use crate::poly::{Fraction, Poly, Var};
use crate::sorting::Sorting;
use crate::syntax::Diagnostic;
use evaluate::{DivisionByZero, Evaluator, Value, order_of};

#[derive(Clone, Debug)]
pub(crate) struct Shown {
    pub result: Exhibit,
    pub certainty: Certainty,
}

/// A value whose polynomials are text. An ideal is its reduced basis.
#[derive(Clone, Debug)]
pub(crate) enum Exhibit {
    Truth(bool),
    Integer(Int),
    Polynomial(String),
    Ideal(Vec<String>),
    List(Vec<String>),
    /// The constant, unless it is 1, and the factors with their multiplicities.
    Factors(Vec<(String, u32)>),
    Vectors(Vec<Vec<String>>),
    Ideals(Vec<Vec<String>>),
    /// Each primary ideal and its prime.
    Components(Vec<[Vec<String>; 2]>),
    Cases(Vec<WrittenCase>),
    /// The reason why there is no such thing.
    Nothing(&'static str),
}

#[derive(Clone, Debug)]
pub(crate) struct WrittenCase {
    pub zero: Vec<String>,
    pub nonzero: Vec<String>,
    pub basis: Vec<String>,
}

/// The ring has the declared unknowns, and any coordinates that the expression mentions.
pub(crate) fn show(
    query: &Query,
    algebra: &Arc<Algebra>,
    settings: &Settings,
) -> Result<Shown, Diagnostic> {
    let setting = &query.setting;
    let declared = setting.declared(EntityKind::Unknown);
    let mut unknowns: Vec<_> =
        declared.iter().chain(&algebra.unknowns).map(|&term| Translation::var(term)).collect();
    unknowns.sort_unstable();
    unknowns.dedup();
    let ring = Ring::new(&unknowns).certified(settings.certify);
    let value = Evaluator::new(&setting.terms, &ring).value(algebra).map_err(|DivisionByZero| {
        Diagnostic::new("division by zero: a divisor expands to 0", query.span)
    })?;
    let names: FxHashMap<_, _> =
        setting.variables.iter().map(|(name, term)| (Translation::var(*term), name)).collect();
    let order = match algebra.operation {
        Operation::Call(_, order) => order_of(order),
        _ => Order::GrevLex,
    };
    let result = write(
        &value,
        Notation { unknowns: &unknowns, order: &order, names: &|var: Var| names[&var].clone() },
    );
    Ok(Shown { result, certainty: ring.certainty() })
}

fn write(value: &Value, notation: Notation) -> Exhibit {
    let list =
        |polys: &[Poly]| polys.iter().map(|poly| notation.polynomial(poly)).collect::<Vec<_>>();
    let basis = |ideal: &Ideal| list(&ideal.basis_in(notation.order).polynomials());
    let case = |case: &Case| {
        let signed: Vec<_> =
            case.basis.iter().map(|poly| notation.positive(poly.clone())).collect();
        WrittenCase { zero: list(&case.zero), nonzero: list(&case.nonzero), basis: list(&signed) }
    };
    match value {
        Value::Number(number) => Exhibit::Polynomial(notation.fraction(number)),
        Value::Integer(integer) => Exhibit::Integer(integer.clone()),
        Value::Truth(truth) => Exhibit::Truth(*truth),
        Value::Ideal(presented) => Exhibit::Ideal(basis(&presented.ideal)),
        Value::Growth(growth) => {
            let notation = Notation {
                unknowns: growth.numerator().vars(),
                names: &|_| "s".to_owned(),
                ..notation
            };
            Exhibit::Polynomial(notation.fraction(growth))
        }
        Value::List(entries) => {
            Exhibit::List(entries.iter().map(|entry| notation.fraction(entry)).collect())
        }
        Value::Factors(constant, factors) => {
            Exhibit::Factors(write_factors(constant, factors, notation))
        }
        Value::Vectors(vectors) => {
            Exhibit::Vectors(vectors.iter().map(|vector| list(vector)).collect())
        }
        Value::Ideals(ideals) => Exhibit::Ideals(ideals.iter().map(basis).collect()),
        Value::Components(components) => Exhibit::Components(
            components.iter().map(|part| [&part.primary, &part.prime].map(basis)).collect(),
        ),
        Value::Cases(cases) => Exhibit::Cases(cases.iter().map(case).collect()),
        Value::Nothing(reason) => Exhibit::Nothing(reason),
    }
}

fn write_factors(
    constant: &Fraction,
    factors: &[(Poly, u32)],
    notation: Notation,
) -> Vec<(String, u32)> {
    let flips = factors
        .iter()
        .filter(|(factor, times)| times % 2 == 1 && notation.is_negative(factor))
        .count();
    let constant = if flips % 2 == 1 { -constant } else { constant.clone() };
    let mut factors: Vec<_> =
        factors.iter().map(|(factor, times)| (notation.positive(factor.clone()), *times)).collect();
    factors.order_by_key(|(factor, _)| (factor.total_degree(), factor.clone()));
    let lead = (constant != Fraction::one() || factors.is_empty())
        .then(|| (notation.fraction(&constant), 1));
    lead.into_iter()
        .chain(factors.iter().map(|(factor, times)| (notation.polynomial(factor), *times)))
        .collect()
}
