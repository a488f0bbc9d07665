//! A proof as data, and the replay that accepts it.
//!
//! The replay knows the rules and exact arithmetic, and nothing of the search. It looks at the
//! figures only for the conditions of rules, and for which value a divided angle has.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::{BigRational, Rational64};
use num_traits::{One, Zero};

use super::deduce::Instance;
use super::diagram::Diagram;
use super::fact::{Domain, Equation, Fact};

/// A step, by its place in the proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct StepId(pub usize);

/// A multiple of an equation that an earlier step says.
#[derive(Clone, Debug)]
pub(super) struct Summand {
    pub step: StepId,
    pub equation: Equation,
    pub multiple: Rational64,
}

/// Why a premise holds.
#[derive(Clone, Debug)]
pub(super) enum Support {
    Step(StepId),
    Sum(Vec<Summand>),
}

#[derive(Clone, Debug)]
pub(super) enum Why {
    /// By its place among the facts that were given.
    Given(usize),
    Rule(Instance, Vec<Support>),
    /// One of the fact's equations, which says all that the fact does, is this sum.
    Chase(Equation, Vec<Summand>),
}

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub fact: Fact,
    pub why: Why,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Proof {
    pub steps: Vec<Step>,
    /// For each goal, the step that says it.
    pub ends: Vec<StepId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    NotGiven,
    /// A step cites itself, a later one, or one that says something else.
    Citation,
    Sum,
    Conclusion,
    Condition,
}

impl Support {
    pub(super) fn steps(&self) -> Vec<StepId> {
        match self {
            Self::Step(step) => vec![*step],
            Self::Sum(summands) => summands.iter().map(|own| own.step).collect(),
        }
    }
}

/// The least multiple that makes every multiple of a sum whole.
pub(super) fn denominator(summands: &[Summand]) -> i64 {
    summands.iter().fold(1, |all, own| all.lcm(own.multiple.denom()))
}

impl Step {
    pub(super) fn cited(&self) -> Vec<StepId> {
        match &self.why {
            Why::Given(_) => Vec::new(),
            Why::Rule(_, supports) => supports.iter().flat_map(Support::steps).collect(),
            Why::Chase(_, summands) => summands.iter().map(|own| own.step).collect(),
        }
    }

    /// It divides an equation between directed angles, and takes the quotient from the figures.
    pub(super) fn divides(&self) -> bool {
        matches!(&self.why, Why::Chase(own, sum) if own.domain == Domain::Angles && denominator(sum) > 1)
    }

    /// It relies on how the points lie.
    pub(super) fn is_pictured(&self) -> bool {
        match &self.why {
            Why::Rule(instance, _) => {
                instance.statement().conditions.iter().any(|c| c.is_pictured())
            }
            _ => self.divides(),
        }
    }
}

fn exact(value: Rational64) -> BigRational {
    BigRational::new((*value.numer()).into(), (*value.denom()).into())
}

/// Whether a whole multiple of an equation is that multiple of the sum.
fn adds_up(target: &Equation, summands: &[Summand]) -> bool {
    let scale = denominator(summands);
    let parts = summands.iter().map(|own| (&own.equation, (own.multiple * scale).to_integer()));
    let (mut rest, mut sum, mut product) =
        (BTreeMap::new(), BigRational::zero(), BigRational::one());
    for (equation, multiple) in parts.chain([(target, -scale)]) {
        for (segment, own) in equation.form() {
            *rest.entry(segment).or_insert(0_i128) += i128::from(own) * i128::from(multiple);
        }
        match (equation.domain, i16::try_from(multiple)) {
            (domain, _) if domain != target.domain => return false,
            (Domain::Ratios, Ok(power)) if equation.constant > 0.into() => {
                product *= exact(equation.constant).pow(power.into());
            }
            (Domain::Ratios, _) => return false,
            _ => sum += exact(equation.constant) * BigInt::from(multiple),
        }
    }
    let is_whole_turns = target.domain == Domain::Angles && (&sum / BigInt::from(180)).is_integer();
    rest.values().all(|own| *own == 0) && product.is_one() && (sum.is_zero() || is_whole_turns)
}

/// Whether one fact says another outright.
fn says(fact: &Fact, other: &Fact, diagram: &Diagram) -> bool {
    match (fact, other) {
        (_, Fact::Linear(wanted)) => fact.equations(&diagram.others(fact)).iter().any(|own| {
            let sum = |sign: i64| {
                [Summand { step: StepId(0), equation: own.clone(), multiple: sign.into() }]
            };
            adds_up(wanted, &sum(1)) || adds_up(wanted, &sum(-1))
        }),

        (Fact::Similar(_, one), Fact::Similar(_, two))
        | (Fact::Congruent(_, one), Fact::Congruent(_, two)) => {
            one == two && fact.key() == other.key()
        }
        _ => fact.key() == other.key(),
    }
}

impl Proof {
    /// Verifies each step from those that it cites, and that the goals are among them.
    pub(super) fn replay(
        &self,
        givens: &[Fact],
        goals: &[Fact],
        diagram: &Diagram,
    ) -> Result<(), Flaw> {
        let require = |holds: bool, flaw| if holds { Ok(()) } else { Err(flaw) };
        let cites = |before: usize, step: StepId, fact: &Fact| {
            require(
                step.0 < before && says(&self.steps[step.0].fact, fact, diagram),
                Flaw::Citation,
            )
        };
        for (place, step) in self.steps.iter().enumerate() {
            let sums = |target: &Equation, summands: &[Summand]| {
                for own in summands {
                    cites(place, own.step, &Fact::Linear(own.equation.clone()))?;
                }
                require(adds_up(target, summands), Flaw::Sum)
            };
            match &step.why {
                Why::Given(given) => {
                    require(givens.get(*given) == Some(&step.fact), Flaw::NotGiven)?
                }
                Why::Chase(equation, summands) => {
                    let is_whole = matches!(step.fact, Fact::Linear(_))
                        && step.fact.equations(&[]).contains(equation);
                    require(is_whole, Flaw::Conclusion)?;
                    sums(equation, summands)?;
                }
                Why::Rule(instance, supports) => {
                    let rule = instance.statement();
                    require(rule.conclusion == step.fact, Flaw::Conclusion)?;
                    require(rule.premises.len() == supports.len(), Flaw::Citation)?;
                    require(rule.conditions.iter().all(|own| own.holds(diagram)), Flaw::Condition)?;
                    for (premise, support) in rule.premises.iter().zip(supports) {
                        match (support, premise) {
                            (Support::Step(cited), _) => cites(place, *cited, premise)?,
                            (Support::Sum(summands), Fact::Linear(equation)) => {
                                let is_exact =
                                    equation.domain != Domain::Angles || denominator(summands) == 1;
                                require(is_exact, Flaw::Sum)?;
                                sums(equation, summands)?;
                            }
                            _ => return Err(Flaw::Citation),
                        }
                        require(diagram.holds(premise), Flaw::Condition)?;
                    }
                }
            }
            require(diagram.holds(&step.fact), Flaw::Condition)?;
        }
        require(goals.len() == self.ends.len(), Flaw::Conclusion)?;
        goals.iter().zip(&self.ends).try_for_each(|(goal, &end)| cites(self.steps.len(), end, goal))
    }
}
