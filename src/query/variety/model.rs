//! A setting as systems of polynomial equations and inequalities, one for each case.
//!
//! A disjunction is split if it has an equation or guards a construction. Any other is kept as a
//! filter on figures. A figure that may be moved is placed with its first point at the origin and
//! its second on the positive x axis.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;

use super::symbols::Class;
use crate::arith::Int;
use crate::budget;
use crate::compile::{
    Atom, EntityKind, Formula, Node, Obligation, Query, Setting, Signs, SourceId, Term, Translation,
};
use crate::poly::{Fraction, Poly, Var};

/// What a query wants to know of the figures.
#[derive(Clone)]
pub(crate) struct Question<'q> {
    pub query: &'q Query,
    pub targets: Vec<Term>,
    /// Further terms whose values in the figures are wanted.
    pub also: Vec<Term>,
    /// Parameters stay free. Otherwise they are unknowns like any other.
    pub symbolic: bool,
    /// The targets do not change when the figure is moved.
    pub invariant: bool,
    /// No figure is set aside as degenerate.
    pub strict: bool,
    /// The statements that count, by their numbers.
    pub needed: Vec<bool>,
}

/// One case.
pub(crate) struct System {
    /// Each with the statement that it comes from.
    pub equations: Vec<(Poly, SourceId)>,
    pub inequalities: Vec<(Poly, Signs)>,
    pub(super) filters: Vec<Formula>,
    /// Those of the model's tracked terms; zero for one that this case does not define.
    pub values: Vec<Fraction>,
    pub variables: BTreeSet<Var>,
}

pub(crate) struct Model<'q> {
    pub setting: &'q Setting,
    pub systems: Vec<System>,
    /// The terms whose values are followed.
    pub(super) tracked: IndexSet<Term>,
    /// The places of the targets among them.
    pub targets: Vec<usize>,
    /// The named points that are to be kept apart.
    pub(super) points: Vec<(&'q str, [usize; 2])>,
    /// The declared points and numbers other than parameters, in order.
    pub(super) entities: Vec<(&'q str, Vec<usize>)>,
    pub parameters: Vec<Var>,
    pub(super) strict: bool,
    pub(super) obligations: Vec<&'q Obligation>,
    /// There are neither points nor roots, so that complex solutions mean something.
    pub is_plain: bool,
}

type Case = Vec<(Formula, SourceId)>;

impl<'q> Question<'q> {
    pub(crate) fn new(query: &'q Query, targets: Vec<Term>, invariant: bool, strict: bool) -> Self {
        let needed = query.setting.needed(query.source);
        Self {
            query,
            targets,
            also: Vec::new(),
            symbolic: true,
            invariant,
            strict: strict || query.strict,
            needed,
        }
    }
}

impl<'q> Model<'q> {
    pub(crate) fn new(question: &Question<'q>) -> Self {
        let (setting, needed) = (&question.query.setting, &question.needed);
        let hypotheses = setting.hypotheses.iter().filter(|h| needed[h.source.0]);
        let mut formulas: Case = hypotheses.map(|h| (h.formula.clone(), h.source)).collect();
        let obligations = Vec::from_iter(setting.obligations.iter().filter(|o| needed[o.source.0]));
        let owed = obligations
            .iter()
            .flat_map(|o| o.formula.atoms())
            .map(|atom| atom.term);
        let mut tracked: IndexSet<Term> = question
            .targets
            .iter()
            .chain(&question.also)
            .copied()
            .chain(owed)
            .collect();
        let stated = formulas
            .iter()
            .flat_map(|(formula, _)| formula.atoms())
            .map(|atom| atom.term);
        let used = setting
            .terms
            .below(stated.chain(tracked.iter().copied()), |_| false);
        let is_used = |term: &Term| used.binary_search(term).is_ok();
        let mut track = |term: Term| tracked.insert_full(term).0;
        let targets = question.targets.iter().map(|&term| track(term)).collect();

        let (mut entities, mut parameters, mut declared) = (Vec::new(), Vec::new(), Vec::new());
        for entity in setting
            .entities
            .iter()
            .filter(|e| e.coordinates.iter().any(is_used))
        {
            let places: Vec<usize> = entity.coordinates.iter().map(|&term| track(term)).collect();
            declared.extend(setting.point_of(entity.coordinates[0]));
            match entity.kind {
                EntityKind::Parameter if question.symbolic => {
                    parameters.push(Class::Parameter.var(entity.coordinates[0].index()))
                }
                _ => entities.push((entity.name.trim_end_matches(".t"), places)),
            }
        }
        let is_wanted = |&term: &Term| {
            let source = setting.source_of(term);
            let place = setting
                .sources
                .iter()
                .position(|other| std::ptr::eq(other, source));
            is_used(&term)
                || setting.terms.as_constant(term).is_some()
                || place.is_some_and(|place| needed[place])
        };
        let named = setting
            .named_points()
            .filter(|(_, at)| !question.strict && at.iter().all(is_wanted));
        let points = named.map(|(name, at)| (name, at.map(&mut track))).collect();
        if question.invariant && !setting.anchored {
            formulas.extend(
                placement(setting, &declared).map(|formula| (formula, question.query.source)),
            );
        }

        let (everywhere, cases) = (tracked.len(), cases(formulas));
        let filters = cases
            .iter()
            .flatten()
            .filter(|(formula, _)| !matches!(formula, Formula::Atom(_)));
        tracked.extend(
            filters
                .flat_map(|(formula, _)| formula.atoms())
                .map(|atom| atom.term),
        );
        let mut reader = Reader {
            setting,
            translation: Translation::expanding(&setting.terms),
            classes: Class::of_terms(setting, &parameters),
        };
        let has_roots = used.iter().any(|&term| {
            setting.terms.with_node(term, |node| {
                node.is_root() || matches!(node, Node::Cosine(_))
            })
        });
        Self {
            setting,
            systems: cases
                .into_iter()
                .map(|case| reader.system(case, &tracked, everywhere, question.query.source))
                .collect(),
            tracked,
            targets,
            points,
            entities,
            parameters,
            strict: question.strict,
            obligations,
            is_plain: setting.points.is_empty() && !has_roots,
        }
    }

    pub(crate) fn has_parameters(&self) -> bool {
        !self.parameters.is_empty()
    }

    /// Whether only `=` and `≠` are assumed, which hold or fail over ℂ as well.
    pub(crate) fn is_algebraic(&self) -> bool {
        self.is_plain
            && self.systems.iter().all(|system| {
                system.filters.is_empty()
                    && system
                        .inequalities
                        .iter()
                        .all(|&(_, signs)| signs == Signs::NONZERO)
            })
    }

    pub(super) fn place(&self, term: Term) -> usize {
        self.tracked
            .get_index_of(&term)
            .expect("the atoms of filters and obligations are tracked")
    }
}

impl System {
    pub(crate) fn has_filters(&self) -> bool {
        !self.filters.is_empty()
    }

    /// The equations, with one more for the inverse of each polynomial that is not zero, and all
    /// their variables other than parameters.
    pub(crate) fn with_inverses(&self) -> (Vec<Poly>, Vec<Var>) {
        let strict = self
            .inequalities
            .iter()
            .filter(|(_, signs)| !signs.allows_zero());
        let nonzero: BTreeSet<Poly> = strict
            .flat_map(|(poly, _)| poly.factor().1)
            .map(|(factor, _)| factor)
            .collect();
        let (inverses, mut variables) = inverses(
            nonzero
                .iter()
                .filter(|poly| Class::of_poly(poly) != Class::Parameter),
        );
        variables.extend(
            self.variables
                .iter()
                .filter(|&&var| Class::of(var) != Class::Parameter),
        );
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

fn placement(setting: &Setting, points: &[[Term; 2]]) -> impl Iterator<Item = Formula> + use<> {
    let mut placed = points.iter().map(|&at| setting.terms.vector(at));
    let origin = placed.next().map(|at| [at.x.is_zero(), at.y.is_zero()]);
    let axis = placed
        .next()
        .map(|at| [at.y.is_zero(), at.x.is_nonnegative()]);
    origin.into_iter().chain(axis).flatten()
}

fn must_split(formula: &Formula) -> bool {
    match formula {
        Formula::Atom(atom) => atom.signs == Signs::ZERO && !atom.incidental,
        Formula::Given(_) => true,
        _ => formula.parts().iter().any(must_split),
    }
}

/// Conjunctions of atoms and filters, whose disjunction is the conjunction of `formulas`.
fn cases(formulas: Case) -> Vec<Case> {
    let (mut done, mut open) = (Vec::new(), vec![formulas]);
    while let Some(case) = open.pop() {
        budget::spend(16 * case.len());
        let parts = case.iter().flat_map(|(formula, source)| {
            formula
                .conjuncts()
                .into_iter()
                .map(|part| (part.clone(), *source))
        });
        let mut case: Case = parts.collect();
        let splits = |formula: &Formula| matches!(formula, Formula::Any(parts) if parts.is_empty() || must_split(formula));
        let Some(place) = case.iter().position(|(formula, _)| splits(formula)) else {
            done.push(case);
            continue;
        };
        let (disjunction, source) = case.remove(place);
        for alternative in disjunction.parts().iter().rev() {
            open.push(
                case.iter()
                    .cloned()
                    .chain([(alternative.clone(), source)])
                    .collect(),
            );
        }
    }
    done
}

struct Reader<'s> {
    setting: &'s Setting,
    translation: Translation<'s>,
    classes: Vec<Class>,
}

impl Reader<'_> {
    /// The first `everywhere` of the tracked terms are defined in every case.
    fn system(
        &mut self,
        case: Case,
        tracked: &IndexSet<Term>,
        everywhere: usize,
        query: SourceId,
    ) -> System {
        let (mut equations, mut inequalities, mut filters) = (Vec::new(), Vec::new(), Vec::new());
        for (formula, source) in case {
            match formula {
                Formula::Atom(Atom {
                    term,
                    signs: Signs::ZERO,
                    ..
                }) => {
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
        let filtered: BTreeSet<Term> = filters
            .iter()
            .flat_map(Formula::atoms)
            .map(|atom| atom.term)
            .collect();
        let value = |(place, &term): (usize, &Term)| {
            let term = if place < everywhere || filtered.contains(&term) {
                term
            } else {
                self.setting.terms.integer(0)
            };
            self.translation.scaled(term)
        };
        let values: Vec<_> = tracked.iter().enumerate().map(value).collect();
        let stated = equations
            .iter()
            .map(|e| &e.0)
            .chain(inequalities.iter().map(|i| &i.0));
        let stated = stated.chain(values.iter().map(|value| &value.numerator));
        let mut variables: BTreeSet<Var> = stated.clone().flat_map(Poly::vars).copied().collect();
        for (var, definition) in self.translation.definitions(stated) {
            variables.extend(definition.vars());
            variables.insert(var);
            inequalities.extend(self.domain(var));
            equations.push((definition, query));
        }
        let ranked = |var: Var| self.classes[var.0 as usize].var(var.0 as usize);
        System {
            equations: equations
                .into_iter()
                .map(|(poly, source)| (poly.rename(ranked), source))
                .collect(),
            inequalities: inequalities
                .into_iter()
                .map(|(poly, signs)| (poly.rename(ranked), signs))
                .collect(),
            filters,
            values: values
                .into_iter()
                .map(|value| {
                    Fraction::new(
                        value.numerator.rename(ranked),
                        Poly::constant(value.denominator),
                    )
                })
                .collect(),
            variables: variables.into_iter().map(ranked).collect(),
        }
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
                    add(
                        b,
                        if matches!(node, Node::Sub(..)) {
                            -multiple
                        } else {
                            multiple
                        },
                    );
                }
                _ => {
                    let scaled = self.translation.scaled(part);
                    let below = multiple.denom() * scaled.denominator.to_bigint();
                    summands.push((scaled.numerator, multiple.numer().clone(), below));
                }
            }
        }
        let common = summands
            .iter()
            .fold(One::one(), |lcm, (.., below)| below.lcm(&lcm));
        summands
            .into_iter()
            .map(|(poly, above, below)| poly.scale(&Int::from(above * &common / below)))
            .sum()
    }
}
