//! The outer layer of a proof: facts about one real figure, split into cases until each is refuted.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::case::Case;
use super::format::{Expansion, Frame, Move, Polynomial, Subject};
use super::product::Factors;
use super::rejection::Rejection;
use super::subjects::Subjects;
use crate::compile::{Atom, Formula, Node, Quantity, Signs, Term, Translation};
use crate::poly::{Poly, Var};

/// What is known of the figure in one case. Invariant: every term in `literals` is defined there.
#[derive(Clone)]
pub(crate) struct Facts<'s> {
    pub subjects: &'s Subjects<'s>,
    pub literals: IndexMap<Term, Signs, FxBuildHasher>,
    /// Each has at least two alternatives that the literals leave open.
    pub disjunctions: Vec<Formula>,
    /// Formulas that hold in the figure and all round it, though their atoms may not.
    pub regions: Vec<Formula>,
    /// Terms that are not zero where the figure stands, but may be once a frame has moved it.
    pub(super) aside: Vec<Term>,
    /// Terms that are defined without being in a literal.
    defined: Vec<Term>,
    /// Absolute values that are known to be their operand or, if `true`, its negative.
    pub senses: Vec<(Term, bool)>,
    pub absurd: bool,
    /// Some fact may change when the figure turns.
    pub oriented: bool,
    /// Some fact may change when it moves at all.
    pub(super) is_pinned: bool,
    /// How many of the setting's points exist.
    pub points: usize,
    /// The conditions that may be assumed; `None` during the search, which has yet to list them.
    pub(super) listed: Option<&'s [Subject]>,
}

impl<'s> Facts<'s> {
    pub(crate) fn new(subjects: &'s Subjects<'s>) -> Self {
        Self {
            subjects,
            literals: IndexMap::default(),
            disjunctions: Vec::new(),
            regions: Vec::new(),
            aside: Vec::new(),
            defined: Vec::new(),
            senses: Vec::new(),
            absurd: false,
            oriented: false,
            is_pinned: subjects.setting.anchored,
            points: subjects.setting.points.len(),
            listed: None,
        }
    }

    pub(crate) fn signs(&self, term: Term) -> Signs {
        self.literals.get(&term).copied().unwrap_or(Signs::ANY)
    }

    pub(crate) fn truth(&self, formula: &Formula) -> Option<bool> {
        formula.holds(&mut |atom| atom.given(self.signs(atom.term)))
    }

    /// Whether a formula holds by the literals, or as a product of what is not zero.
    pub(crate) fn shows(&self, formula: &Formula) -> bool {
        self.truth(formula) == Some(true)
            || matches!(formula, Formula::Atom(atom) if atom.signs == Signs::NONZERO && self.shows_nonzero(atom.term))
    }

    /// Whether a formula holds by the literals, or by a disjunction with fewer alternatives.
    pub(crate) fn entails(&self, formula: &Formula) -> bool {
        match formula {
            Formula::Atom(atom) => atom.given(self.signs(atom.term)) == Some(true) || self.absurd,
            Formula::Any(parts) => {
                let is_narrower =
                    |own: &Formula| own.parts().iter().all(|part| parts.contains(part));
                self.disjunctions.iter().any(is_narrower) || parts.iter().any(|p| self.entails(p))
            }
            _ => formula.parts().iter().all(|part| self.entails(part)),
        }
    }

    pub(crate) fn atoms(&self) -> impl Iterator<Item = Atom> {
        let literals =
            self.literals.iter().map(|(&term, &signs)| Atom { term, signs, incidental: false });
        literals.chain(self.disjunctions.iter().chain(&self.regions).flat_map(Formula::atoms))
    }

    pub(crate) fn assume(&mut self, formula: &Formula) {
        let mut news = vec![formula.clone()];
        while !news.is_empty() {
            for formula in std::mem::take(&mut news) {
                self.regions.extend(formula.open_regions().into_iter().cloned());
                for part in formula.conjuncts() {
                    match part {
                        Formula::Atom(atom) => news.extend(self.restrict(atom)),
                        _ => self.disjunctions.push(part.clone()),
                    }
                }
            }
            for disjunction in std::mem::take(&mut self.disjunctions) {
                crate::budget::spend(disjunction.parts().len());
                let open: Vec<Formula> = disjunction
                    .parts()
                    .iter()
                    .filter(|p| self.truth(p) != Some(false))
                    .cloned()
                    .collect();
                match open.len() {
                    0 => self.absurd = true,
                    1 => news.extend(open),
                    _ if self.truth(&disjunction) == Some(true) => {}
                    _ => self.disjunctions.push(Formula::Any(open)),
                }
            }
        }
        // Strict literals hold all round the figure anyway.
        for region in std::mem::take(&mut self.regions) {
            if region.holds(&mut |atom| atom.given(self.nearby(atom.term))) != Some(true) {
                self.regions.push(region);
            }
        }
    }

    /// The signs that a term is known to have near the figure.
    pub(crate) fn nearby(&self, term: Term) -> Signs {
        Some(self.signs(term)).filter(|signs| !signs.allows_zero()).unwrap_or(Signs::ANY)
    }

    /// Records a literal, and returns what it says about the term's operands.
    fn restrict(&mut self, atom: &Atom) -> Vec<Formula> {
        let terms = &self.subjects.setting.terms;
        let (before, signs) = (self.signs(atom.term), self.signs(atom.term) & atom.signs);
        self.literals.insert(atom.term, signs);
        self.absurd |= signs == Signs::NONE;
        match terms.node(atom.term) {
            _ if signs == before => Vec::new(),
            _ if signs == Signs::ZERO => terms
                .parts(atom.term)
                .into_iter()
                .flatten()
                .map(|part| terms.scalar(part).is_zero())
                .collect(),
            Node::Mul(a, b) | Node::Div(a, b) if !signs.allows_zero() => {
                [a, b].map(|part| terms.scalar(part).is_nonzero()).into()
            }
            _ => Vec::new(),
        }
    }

    pub(crate) fn assume_nonzero(&mut self, subject: &Subject) -> Result<(), Rejection> {
        if self.subjects.is_anchored(subject) {
            self.aside.push(self.subjects.term(subject)?);
            return Ok(());
        }
        self.oriented |= !self.subjects.is_invariant(subject);
        self.assume(&self.subjects.value(subject)?.is_nonzero());
        Ok(())
    }

    pub(crate) fn is_nonzero(&self, subject: &Subject) -> Result<bool, Rejection> {
        Ok(self.shows_nonzero(self.subjects.term(subject)?))
    }

    /// Whether a subject has a value in every figure of this case: each quotient and root in it is
    /// part of a literal, of a point, or of an alternative whose conditions are known to hold.
    /// Of a pivot only the equations are examined; it also divides by its guards.
    pub(crate) fn is_defined(&self, subject: &Subject) -> Result<bool, Rejection> {
        let setting = self.subjects.setting;
        let wanted = match subject {
            Subject::Pivot(stage) => self.subjects.equations(stage)?.equations,
            Subject::Determinant(stage) => {
                let stage = self.subjects.equations(stage)?;
                if !stage.guards(setting).into_iter().all(|guard| self.shows_nonzero(guard)) {
                    return Ok(false);
                }
                stage.equations
            }
            _ => vec![self.subjects.term(subject)?],
        };
        let is_partial =
            |node: &Node| matches!(node, Node::Div(..) | Node::Sqrt { safe: false, .. });
        let mut parts = setting.terms.below(wanted, |term| self.literals.contains_key(&term));
        parts.retain(|&term| setting.terms.with_node(term, is_partial));
        let Some(&oldest) = parts.first() else {
            return Ok(true);
        };
        let points = setting.points.values().take(self.points).flat_map(|point| point.at);
        let mut defined: Vec<Term> =
            points.chain(self.literals.keys().chain(&self.defined).copied()).collect();
        let mut formulas: Vec<&Formula> = self.disjunctions.iter().collect();
        while let Some(formula) = formulas.pop() {
            match formula {
                Formula::Atom(atom) => defined.push(atom.term),
                Formula::Given(pair) if self.truth(&pair[0]) != Some(true) => {
                    formulas.push(&pair[0])
                }
                _ => formulas.extend(formula.parts()),
            }
        }
        let defined = setting.terms.below(defined, |term| term < oldest);
        Ok(parts.iter().all(|part| defined.binary_search(part).is_ok()))
    }

    /// The cases that a move leaves.
    pub(crate) fn after(mut self, step: &Move, factors: &Factors) -> Result<Vec<Self>, Rejection> {
        match step {
            Move::Absurd => Rejection::NoContradiction.unless(self.absurd)?,
            Move::Assume(subject) => {
                Rejection::UnlistedCondition
                    .unless(self.listed.is_none_or(|listed| listed.contains(subject)))?;
                self.assume_nonzero(subject)?;
                return Ok(vec![self]);
            }
            Move::Cases { disjunction } => {
                Rejection::Missing("disjunction").unless(*disjunction < self.disjunctions.len())?;
                let alternatives = self.disjunctions.remove(*disjunction);
                return Ok(alternatives.parts().iter().map(|part| self.with(part)).collect());
            }
            Move::Split(subject) => {
                let is_smooth = match subject {
                    Subject::Pivot(stage) => {
                        self.subjects.equations(stage)?.guards(self.subjects.setting).is_empty()
                    }
                    _ => !self.subjects.is_anchored(subject),
                };
                Rejection::Rule("split").unless(is_smooth && self.is_defined(subject)?)?;
                self.oriented |= !self.subjects.is_invariant(subject);
                let value = self.subjects.value(subject)?;
                return Ok(vec![self.with(&value.is_nonzero()), self.with(&value.is_zero())]);
            }
            Move::Signs(subject) => {
                let is_own = matches!(subject, Subject::Term(_) | Subject::Quantity(_));
                Rejection::Rule("signs").unless(is_own && self.is_defined(subject)?)?;
                let value = self.subjects.value(subject)?;
                let signs = [Signs::POSITIVE, Signs::NEGATIVE, Signs::ZERO];
                let mut cases = Vec::from(signs.map(|sign| self.with(&Formula::sign(value, sign))));
                cases.retain(|case| !case.absurd);
                cases.iter_mut().for_each(Self::settle_senses);
                return Ok(cases);
            }
            Move::Mirror(subject) => return self.mirror(subject).map(|()| vec![self]),
            Move::Chase(chase) => self.check_chase(chase)?,
            Move::Real { atlas, known } => self.check_real(atlas, known)?,
            Move::Nonzero { subject, expansion, factors } => {
                Rejection::Rule("nonzero").unless(self.is_defined(subject)?)?;
                self.check_factors(subject, *expansion, factors)?;
                self.assume_nonzero(subject)?;
                return Ok(vec![self]);
            }
            Move::Factors { subject, view, divisors } => {
                let is_guarded = matches!(subject, Subject::Pivot(_));
                Rejection::Rule("factors").unless(!is_guarded && self.is_defined(subject)?)?;
                if !self.is_nonzero(subject)? {
                    self.check_divisors(subject, view, divisors)?;
                }
                self.assume_nonzero(subject)?;
                return Ok(vec![self]);
            }
            Move::Apart { subject, merger } => {
                Rejection::Rule("apart").unless(self.is_defined(subject)?)?;
                self.check_merger(subject, merger)?;
                self.assume_nonzero(subject)?;
                return Ok(vec![self]);
            }
            Move::Derive { frame, facts, lines } => {
                derive(self.generators(frame, facts)?.polynomials, lines)?
            }
            Move::Construct { frame, real, stages, tilt, steps } => {
                for stage in stages {
                    let equations = self.subjects.equations(stage)?.equations;
                    Rejection::NotAHypothesis
                        .unless(equations.iter().all(|&e| self.signs(e) == Signs::ZERO))?;
                    Rejection::UnlistedCondition
                        .unless(self.is_nonzero(&Subject::Pivot(stage.clone()))?)?;
                }
                let first = Case::new(&self, frame, *real, stages, tilt.as_ref(), factors)?;
                run(first, steps, Case::after)?;
            }
        }
        Ok(Vec::new())
    }

    pub(crate) fn with(&self, formula: &Formula) -> Self {
        let mut case = self.clone();
        case.assume(formula);
        case
    }

    /// The same where the terms of a condition are known to be defined, though not to meet it.
    pub(super) fn with_term_of(mut self, condition: &Formula) -> Self {
        self.defined.extend(condition.atoms().iter().map(|atom| atom.term));
        self
    }

    /// Checks that a subject, or its norm, is a constant times powers of what is not zero.
    fn check_factors(
        &self,
        subject: &Subject,
        expansion: Expansion,
        factors: &[(Subject, u32)],
    ) -> Result<(), Rejection> {
        let mut translation =
            Translation::keeping(self.subjects.setting, expansion != Expansion::Points);
        let mut product = Poly::one();
        for (factor, exponent) in factors {
            Rejection::UnlistedCondition.unless(self.is_nonzero(factor)? || self.absurd)?;
            product =
                product * translation.polynomial(self.subjects.value(factor)?.term).pow(*exponent);
        }
        let mut whole = translation.polynomial(self.subjects.value(subject)?.term);
        if expansion != Expansion::None {
            whole = translation.eliminate(whole, |_| true);
        }
        Rejection::Identity("product of conditions")
            .unless(!whole.is_zero() && whole.primitive().1 == product.primitive().1)
    }

    /// Polynomials with a common zero wherever the given literals hold.
    pub(crate) fn generators(
        &self,
        frame: &Frame,
        facts: &[Subject],
    ) -> Result<Generators, Rejection> {
        let mut translation = Translation::new(self.subjects.setting);
        let (mut polynomials, mut inverted) = (Vec::new(), Vec::new());
        for fact in facts {
            let term = self.subjects.term(fact)?;
            Rejection::NotAHypothesis
                .unless(self.signs(term) == Signs::ZERO || !self.signs(term).allows_zero())?;
            inverted.push(self.signs(term) != Signs::ZERO);
            polynomials.push(translation.polynomial(term).primitive().1);
        }
        let definitions = translation.definitions(&polynomials);
        let defined = definitions.iter().map(|&(var, _)| translation.term(var)).collect();
        polynomials.extend(definitions.into_iter().map(|(_, definition)| definition));

        let points = frame.allowed(self)?;
        let apart = || {
            self.is_nonzero(&Subject::Quantity(Quantity::Distance(
                [0, 1].map(|i| frame.points[i].clone()),
            )))
        };
        Rejection::Frame.unless(points.len() <= 2 && (!frame.unit || apart()?))?;
        let placed =
            points.iter().flatten().zip([Some(0), Some(0), frame.unit.then_some(1), Some(0)]);
        for (&term, value) in placed.filter_map(|(term, value)| Some((term, value?))) {
            polynomials
                .iter_mut()
                .for_each(|p| *p = p.substitute(Translation::var(term), &Poly::from(value)));
        }

        let vars: std::collections::BTreeSet<Var> =
            polynomials.iter().flat_map(Poly::vars).copied().collect();
        let vars: Vec<Var> = vars.into_iter().collect();
        let mut names: Vec<String> = vars.iter().map(|&var| translation.name(var)).collect();
        for (index, polynomial) in polynomials.iter_mut().enumerate() {
            *polynomial =
                polynomial.rename(|var| Var(vars.partition_point(|&other| other < var) as u32));
            if inverted.get(index) == Some(&true) {
                *polynomial = &*polynomial * &Poly::var(Var(names.len() as u32)) - Poly::one();
                names.push(format!("z{}", names.len() + 1 - vars.len()));
            }
        }
        Ok(Generators { polynomials, names, defined })
    }
}

/// One polynomial for each fact, with a Rabinowitsch variable if it is not zero, then one for each
/// `defined` term.
pub(crate) struct Generators {
    pub polynomials: Vec<Poly>,
    pub names: Vec<String>,
    pub defined: Vec<Term>,
}

/// Each line combines earlier polynomials; the last must be a constant other than zero.
fn derive(mut polynomials: Vec<Poly>, lines: &[Vec<(Polynomial, usize)>]) -> Result<(), Rejection> {
    for line in lines {
        let parts =
            line.iter().map(|(cofactor, index)| Some(&*cofactor.0 * polynomials.get(*index)?));
        let sum: Poly =
            parts.collect::<Option<Vec<_>>>().ok_or(Rejection::Missing("line"))?.into_iter().sum();
        polynomials.push(sum.primitive().1);
    }
    Rejection::Identity("derivation of 1")
        .unless(polynomials.last().is_some_and(|last| last.is_constant() && !last.is_zero()))
}

pub(super) fn close(facts: Facts<'_>, moves: &[Move], factors: &Factors) -> Result<(), Rejection> {
    run(facts, moves, |facts, step| facts.after(step, factors))
}

/// Takes the moves, after which the formula must hold in every case that is left.
pub(super) fn establish(
    facts: Facts<'_>,
    formula: &Formula,
    moves: &[Move],
    factors: &Factors,
) -> Result<(), Rejection> {
    run(facts, moves, |facts, step| {
        // What is shown of a figure's image need not hold of the figure.
        Rejection::Rule("mirror").unless(!matches!(step, Move::Mirror(_)))?;
        let mut cases = facts.after(step, factors)?;
        cases.retain(|case| !case.shows(formula));
        Ok(cases)
    })
}

/// Applies each step to the first open case, until neither is left.
fn run<C, S>(
    start: C,
    steps: &[S],
    apply: impl Fn(C, &S) -> Result<Vec<C>, Rejection>,
) -> Result<(), Rejection> {
    let mut open = vec![start];
    for step in steps {
        let cases = apply(open.pop().ok_or(Rejection::SurplusStep)?, step)?;
        open.extend(cases.into_iter().rev());
    }
    Rejection::MissingCase.unless(open.is_empty())
}
