//! A setting as systems of polynomial equations and inequalities, one for each case.
//!
//! A disjunction is split if it has an equation or guards a construction. Any other is kept as a
//! filter on figures. A figure that may be moved is placed with its first point at the origin and
//! its second on the positive x axis.

use indexmap::IndexSet;

use super::given::Given;
use super::symbols::Class;
use super::system::{Reader, System};
use crate::compile::{
    EntityKind, Formula, Node, Obligation, Query, Setting, Signs, SourceId, Term,
};
use crate::decide::Settings;
use crate::ideal::Ring;
use crate::poly::Var;
use crate::{budget, groebner};

/// What a query wants to know of the figures.
#[derive(Clone)]
pub(crate) struct Question<'q> {
    pub query: &'q Query,
    pub targets: Vec<Term>,
    /// Further terms whose values in the figures are wanted.
    pub also: Vec<Term>,
    /// Parameters stay free. Otherwise they are unknowns like any other.
    pub symbolic: bool,
    /// So do the cosines of constant angles, until they get their values in a figure.
    pub generic_angles: bool,
    pub settings: Settings,
    /// The targets do not change when the figure is moved.
    pub invariant: bool,
    /// No figure is set aside as degenerate.
    pub strict: bool,
    /// The statements that count, by their numbers.
    pub needed: Vec<bool>,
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
    /// The angles whose cosines are among the parameters.
    pub givens: Vec<Given>,
    pub(super) strict: bool,
    pub(super) query: &'q Query,
    pub(super) settings: Settings,
    /// The size of an angle is asked for, and not just its cosine.
    pub(super) has_angles: bool,
    pub(super) obligations: Vec<&'q Obligation>,
    /// There are neither points nor roots, so that complex solutions mean something.
    pub is_plain: bool,
}

pub(super) type Case = Vec<(Formula, SourceId)>;

impl<'q> Question<'q> {
    pub(crate) fn new(
        query: &'q Query,
        targets: Vec<Term>,
        invariant: bool,
        settings: &Settings,
    ) -> Self {
        let needed = query.setting.needed(query.source);
        Self {
            query,
            targets,
            also: Vec::new(),
            symbolic: true,
            generic_angles: false,
            settings: *settings,
            invariant,
            strict: settings.strict || query.strict,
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
        let owed = obligations.iter().flat_map(|o| o.formula.atoms()).map(|atom| atom.term);
        let mut tracked: IndexSet<Term> =
            question.targets.iter().chain(&question.also).copied().chain(owed).collect();
        let stated = formulas.iter().flat_map(|(formula, _)| formula.atoms()).map(|atom| atom.term);
        let used = setting.terms.below(stated.chain(tracked.iter().copied()), |_| false);
        let is_used = |term: &Term| used.binary_search(term).is_ok();
        let mut track = |term: Term| tracked.insert_full(term).0;
        let targets = question.targets.iter().map(|&term| track(term)).collect();

        let (mut entities, mut parameters, mut declared) = (Vec::new(), Vec::new(), Vec::new());
        for entity in setting.entities.iter().filter(|e| e.coordinates.iter().any(is_used)) {
            let places: Vec<usize> = entity.coordinates.iter().map(|&term| track(term)).collect();
            declared.extend(setting.point_of(entity.coordinates[0]));
            match entity.kind {
                EntityKind::Parameter if question.symbolic => {
                    parameters.push(Class::Parameter.var(entity.coordinates[0].index()))
                }
                _ => entities.push((entity.name.trim_end_matches(".t"), places)),
            }
        }
        let named = setting.points.iter().enumerate().filter(|(place, (_, location))| {
            let source = setting.sources.partition_point(|source| source.points_before <= *place);
            location.named && needed[source.max(1) - 1] && !question.strict
        });
        let points = named
            .map(|(_, (name, location))| (name.as_str(), location.at.map(&mut track)))
            .collect();
        if question.invariant && !setting.anchored {
            formulas.extend(
                placement(setting, &declared).map(|formula| (formula, question.query.source)),
            );
        }

        let mut givens = Vec::new();
        if question.generic_angles {
            givens = Given::all(
                &setting.terms,
                &setting.terms.below(used.iter().chain(&tracked).copied(), |_| false),
            );
        }
        parameters.extend(givens.iter().map(Given::var));
        tracked.extend(givens.iter().flat_map(|given| given.unit));

        let (everywhere, cases) = (tracked.len(), cases(formulas));
        let filters =
            cases.iter().flatten().filter(|(formula, _)| !matches!(formula, Formula::Atom(_)));
        tracked.extend(filters.flat_map(|(formula, _)| formula.atoms()).map(|atom| atom.term));
        let mut reader = Reader::new(setting, &parameters, &givens);
        let has_roots = used.iter().any(|&term| {
            setting.terms.with_node(term, |node| node.is_root() || matches!(node, Node::Cosine(_)))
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
            givens,
            strict: question.strict,
            query: question.query,
            settings: question.settings,
            has_angles: !question.also.is_empty(),
            obligations,
            is_plain: setting.points.is_empty() && !has_roots,
        }
    }

    /// A ring whose bases are proved if that was asked for.
    pub(crate) fn ring(&self, variables: &[Var]) -> Ring {
        Ring::new(variables).certified(self.settings.certify)
    }

    pub(crate) fn solver_settings(&self) -> groebner::Settings<'static> {
        let usual = groebner::Settings::default();
        groebner::Settings {
            proof_work: usual.proof_work.filter(|_| !self.settings.certify),
            ..usual
        }
    }

    pub(crate) fn has_parameters(&self) -> bool {
        !self.parameters.is_empty()
    }

    /// Whether the answer is in terms of declared parameters.
    pub(crate) fn has_symbols(&self) -> bool {
        self.parameters.len() > self.givens.len()
    }

    /// Whether only `=` and `≠` are assumed, which hold or fail over ℂ as well.
    pub(crate) fn is_algebraic(&self) -> bool {
        self.is_plain
            && self.systems.iter().all(|system| {
                system.filters.is_empty()
                    && system.inequalities.iter().all(|&(_, signs)| signs == Signs::NONZERO)
            })
    }

    pub(super) fn place(&self, term: Term) -> usize {
        self.tracked.get_index_of(&term).expect("the atoms of filters and obligations are tracked")
    }
}

fn placement(setting: &Setting, points: &[[Term; 2]]) -> impl Iterator<Item = Formula> + use<> {
    let mut placed = points.iter().map(|&at| setting.terms.vector(at));
    let origin = placed.next().map(|at| [at.x.is_zero(), at.y.is_zero()]);
    let axis = placed.next().map(|at| [at.y.is_zero(), at.x.is_nonnegative()]);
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
            formula.conjuncts().into_iter().map(|part| (part.clone(), *source))
        });
        let mut case: Case = parts.collect();
        let splits = |formula: &Formula| matches!(formula, Formula::Any(parts) if parts.is_empty() || must_split(formula));
        let Some(place) = case.iter().position(|(formula, _)| splits(formula)) else {
            done.push(case);
            continue;
        };
        let (disjunction, source) = case.remove(place);
        for alternative in disjunction.parts().iter().rev() {
            open.push(case.iter().cloned().chain([(alternative.clone(), source)]).collect());
        }
    }
    done
}
