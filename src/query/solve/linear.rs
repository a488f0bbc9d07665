//! Linear systems, which go to fraction-free or p-adic elimination without being split.

use num_rational::BigRational;

use super::{Kind, Part, Row, Solved, Value};
use crate::arith::Decimal;
use crate::compile::{Signs, SourceId};
use crate::ideal::linear::{self, Outcome};
use crate::poly::{Fraction, Poly, Var};
use crate::variety::{Class, Model, Symbols, nonzero_conditions, targets};

/// The answer, if the model is one linear system with no condition on its unknowns.
pub(super) fn solve(
    model: &Model<'_>,
    query: SourceId,
    symbols: &Symbols<'_>,
    digits: usize,
) -> Option<Solved> {
    let [system] = &model.systems[..] else {
        return None;
    };
    let is_proviso = |(poly, signs): &(Poly, Signs)| {
        *signs == Signs::NONZERO && Class::of_poly(poly) == Class::Parameter
    };
    if !model.is_plain || system.has_filters() || !system.inequalities.iter().all(is_proviso) {
        return None;
    }
    let asked = targets(model.targets.len());
    let mut equations: Vec<Poly> = system.equations.iter().map(|(poly, _)| poly.clone()).collect();
    let mut hidden: Vec<Var> =
        system.variables.iter().copied().filter(|&var| Class::of(var) == Class::Unknown).collect();
    let mut shown = Vec::new();
    for (&place, &target) in model.targets.iter().zip(&asked) {
        let value = &system.values[place];
        let own = hidden
            .iter()
            .position(|&var| value.numerator().vars() == [var] && *value == Poly::var(var).into());
        equations.extend(
            own.is_none().then(|| Poly::var(target) * value.denominator() - value.numerator()),
        );
        shown.push(own.map_or(target, |place| hidden.remove(place)));
    }
    let provisos = system.inequalities.iter().map(|(poly, _)| poly.clone());
    let solution = match linear::solve(&equations, &[&hidden[..], &shown].concat())? {
        Outcome::Solved(solution) => solution,
        Outcome::Clash(clash) => {
            let mut sources: Vec<SourceId> = clash
                .equations
                .iter()
                .filter_map(|&place| Some(system.equations.get(place)?.1))
                .collect();
            sources.retain(|&source| source != query);
            sources.dedup();
            return Some(Solved {
                clash: sources
                    .iter()
                    .map(|source| model.setting.sources[source.0].text.clone())
                    .collect(),
                conditions: nonzero_conditions([clash.unless], symbols),
                ..Solved::default()
            });
        }
    };
    let values = &solution.values[hidden.len()..];
    if values.iter().flat_map(|value| value.numerator().vars()).any(|var| hidden.contains(var)) {
        return None;
    }
    let rename = |var| shown.iter().position(|&own| own == var).map_or(var, |place| asked[place]);
    let values =
        Vec::from_iter(values.iter().map(|value| {
            Fraction::new(value.numerator().rename(rename), value.denominator().clone())
        }));
    let dimension = shown.iter().filter(|var| solution.free.contains(var)).count();
    let relations = values
        .iter()
        .zip(&asked)
        .map(|(value, &target)| Poly::var(target) * value.denominator() - value.numerator());
    let equations =
        || relations.filter(|poly| !poly.is_zero()).map(|poly| symbols.equation(&poly)).collect();
    let written = |(value, &target): (&Fraction, &Var)| Value {
        exact: symbols.fraction(value),
        kind: if *value == Poly::var(target).into() { Kind::Free } else { Kind::Number },
        decimal: constant(value).map(|value| Decimal::round(&value, digits)),
    };
    Some(Solved {
        dimension: Some(dimension),
        count: (dimension == 0).then_some(1),
        rows: vec![Row {
            values: values.iter().zip(&asked).map(written).collect(),
            when: Vec::new(),
        }],
        parts: Vec::from_iter((dimension > 0).then(|| Part { dimension, equations: equations() })),
        conditions: nonzero_conditions(provisos.chain([solution.determinant]), symbols),
        ..Solved::default()
    })
}

pub(crate) fn constant(value: &Fraction) -> Option<BigRational> {
    Some(BigRational::new(
        value.numerator().as_constant()?.to_bigint(),
        value.denominator().as_constant()?.to_bigint(),
    ))
}
