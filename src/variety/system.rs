//! One case of a setting as polynomial equations and inequalities, with a variable for each
//! quotient and root.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;

use super::given::{Given, constraints};
use super::model::Case;
use super::symbols::Class;
use crate::arith::Int;
use crate::budget;
use crate::compile::{
    Atom, EntityKind, Formula, Node, Setting, Signs, SourceId, Term, Translation,
};
use crate::poly::{Fraction, Poly, Var};

#[derive(Clone)]
pub(crate) struct System {
    /// Each with the statement that it comes from.
    pub equations: Vec<(Poly, SourceId)>,
    pub inequalities: Vec<(Poly, Signs)>,
    pub(super) filters: Vec<Formula>,
    /// Those of the model's tracked terms; zero for one that this case does not define.
    pub values: Vec<Fraction>,
    pub variables: BTreeSet<Var>,
}

impl System {
    /// The same system with the declared unknowns before all points, if that is another order.
    pub(super) fn with_numbers_first(&self, setting: &Setting) -> Option<Self> {
        let unknowns = setting.entities.iter().filter(|entity| entity.kind == EntityKind::Unknown);
        let numbers: BTreeSet<Var> =
            unknowns.map(|entity| Class::Unknown.var(entity.coordinates[0].index())).collect();
        let last = numbers.intersection(&self.variables).last()?;
        let is_later = |var: &Var| Class::of(*var) == Class::Unknown && !numbers.contains(var);
        self.variables.range(..last).any(is_later).then_some(())?;
        let moved = |var: Var| {
            if is_later(&var) { Var(var.0 + setting.terms.len() as u32) } else { var }
        };
        Some(self.clone().renamed(moved))
    }

    fn renamed(mut self, rename: impl Fn(Var) -> Var + Copy) -> Self {
        let polys = self
            .equations
            .iter_mut()
            .map(|(poly, _)| poly)
            .chain(self.inequalities.iter_mut().map(|(poly, _)| poly));
        polys.for_each(|poly| *poly = poly.rename(rename));
        for value in &mut self.values {
            *value = Fraction::new(value.numerator().rename(rename), value.denominator().clone());
        }
        self.variables = self.variables.into_iter().map(rename).collect();
        self
    }

    pub(crate) fn has_filters(&self) -> bool {
        !self.filters.is_empty()
    }

    /// The equations, with one more for the inverse of each polynomial that is not zero, and all
    /// their variables other than parameters.
    pub(crate) fn with_inverses(&self) -> (Vec<Poly>, Vec<Var>) {
        let strict = self.inequalities.iter().filter(|(_, signs)| !signs.allows_zero());
        let nonzero: BTreeSet<Poly> =
            strict.flat_map(|(poly, _)| poly.factor().1).map(|(factor, _)| factor).collect();
        let (inverses, mut variables) =
            inverses(nonzero.iter().filter(|poly| Class::of_poly(poly) != Class::Parameter));
        variables.extend(self.variables.iter().filter(|&&var| Class::of(var) != Class::Parameter));
        let equations = self.equations.iter().map(|(poly, _)| poly.clone());
        (equations.chain(inverses).collect(), variables)
    }
}

/// Rabinowitsch's equations for some polynomials, and their new variables.
pub(crate) fn inverses<'p>(nonzero: impl IntoIterator<Item = &'p Poly>) -> (Vec<Poly>, Vec<Var>) {
    let inverse = |(index, poly): (usize, &Poly)| {
        let var = Class::Scratch.var(index);
        (poly * Poly::var(var) - Poly::one(), var)
    };
    nonzero.into_iter().enumerate().map(inverse).unzip()
}

pub(super) struct Reader<'s> {
    setting: &'s Setting,
    translation: Translation<'s>,
    classes: Vec<Class>,
    /// Empty unless cosines are variables of their own.
    givens: Vec<Given>,
}

impl<'s> Reader<'s> {
    pub(super) fn new(setting: &'s Setting, parameters: &[Var], givens: &[Given]) -> Self {
        let translation = Translation::expanding(&setting.terms);
        Self {
            setting,
            translation: if givens.is_empty() {
                translation
            } else {
                translation.with_cosines_as_variables()
            },
            classes: Class::of_terms(setting, parameters, givens),
            givens: givens.to_vec(),
        }
    }

    /// The first `everywhere` of the tracked terms are defined in every case.
    pub(super) fn system(
        &mut self,
        case: Case,
        tracked: &IndexSet<Term>,
        everywhere: usize,
        query: SourceId,
    ) -> System {
        let (mut equations, mut inequalities, mut filters) = (Vec::new(), Vec::new(), Vec::new());
        for (formula, source) in case {
            match formula {
                Formula::Atom(Atom { term, signs: Signs::ZERO, .. }) => {
                    let parts = match self.setting.terms.node(term) {
                        Node::Norm(a, b) => vec![a, b],
                        _ => vec![term],
                    };
                    equations.extend(parts.into_iter().map(|part| (self.sum(part), source)));
                }
                Formula::Atom(atom) => inequalities.push((self.sum(atom.term), atom.signs)),
                filter => filters.push(filter),
            }
        }
        let filtered: BTreeSet<Term> =
            filters.iter().flat_map(Formula::atoms).map(|atom| atom.term).collect();
        let value = |(place, &term): (usize, &Term)| {
            let term = if place < everywhere || filtered.contains(&term) {
                term
            } else {
                self.setting.terms.integer(0)
            };
            self.translation.scaled(term)
        };
        let values: Vec<_> = tracked.iter().enumerate().map(value).collect();
        let stated = equations.iter().map(|e| &e.0).chain(inequalities.iter().map(|i| &i.0));
        let stated = stated.chain(values.iter().map(|value| &value.numerator));
        let mut variables: BTreeSet<Var> = stated.clone().flat_map(Poly::vars).copied().collect();
        for (var, definition) in self.translation.definitions(stated) {
            variables.extend(definition.vars());
            variables.insert(var);
            inequalities.extend(self.domain(var));
            equations.push((definition, query));
        }
        for &var in variables.iter().filter(|_| !self.givens.is_empty()) {
            if let Some((equation, positive)) =
                constraints(&self.setting.terms, self.translation.term(var), &self.givens)
            {
                equations.push((equation, query));
                inequalities.push(positive);
            }
        }
        let ranked = |var: Var| self.classes[var.0 as usize].var(var.0 as usize);
        System {
            equations,
            inequalities,
            filters,
            values: values
                .into_iter()
                .map(|value| Fraction::new(value.numerator, Poly::constant(value.denominator)))
                .collect(),
            variables,
        }
        .renamed(ranked)
    }

    /// What singles out a defined variable among the solutions of its definition.
    fn domain(&mut self, var: Var) -> Option<(Poly, Signs)> {
        let terms = &self.setting.terms;
        match terms.node(self.translation.term(var)) {
            Node::Div(_, divisor) => Some((self.translation.polynomial(divisor), Signs::NONZERO)),
            Node::Abs(_) | Node::Sqrt { .. } => Some((Poly::var(var), Signs::NONNEGATIVE)),
            // 2 cos(π/n) is the only one of its conjugates above 2 cos(2π/n).
            Node::Cosine(_) => {
                let (_, order) = terms.cosine_order(terms.all())?;
                let bound = BigRational::from_float(
                    2.0 * (std::f64::consts::TAU / order as f64).cos() + 1e-14,
                )?;
                let above = Poly::var(var).scale(&bound.denom().clone().into())
                    - Poly::constant(bound.numer().clone().into());
                Some((above, Signs::NONNEGATIVE))
            }
            _ => None,
        }
    }

    /// A positive multiple of a term. A long sum is added up at once, without its partial sums.
    fn sum(&mut self, term: Term) -> Poly {
        let terms = &self.setting.terms;
        let mut open = BTreeMap::from([(term, BigRational::one())]);
        let mut summands = Vec::new();
        while let Some((part, multiple)) = open.pop_last() {
            budget::spend(8);
            let mut add = |term, multiple: BigRational| match open.get_mut(&term) {
                Some(known) => *known += multiple,
                None => drop(open.insert(term, multiple)),
            };
            match terms.node(part) {
                Node::Neg(a) => add(a, -multiple),
                node @ (Node::Add(a, b) | Node::Sub(a, b)) => {
                    add(a, multiple.clone());
                    add(b, if matches!(node, Node::Sub(..)) { -multiple } else { multiple });
                }
                _ => {
                    let scaled = self.translation.scaled(part);
                    let below = multiple.denom() * scaled.denominator.to_bigint();
                    summands.push((scaled.numerator, multiple.numer().clone(), below));
                }
            }
        }
        let common = summands.iter().fold(One::one(), |lcm, (.., below)| below.lcm(&lcm));
        summands
            .into_iter()
            .map(|(poly, above, below)| poly.scale(&Int::from(above * &common / below)))
            .sum()
    }
}
