//! One real figure, which shows that conditions can be met or that a claim holds on a branch,
//! or that it is false.
//!
//! Nothing in a witness is believed. Its steps only propose exact values, and every formula is then
//! evaluated: a sign by an enclosure, and a zero in the tower or as an equation that Krawczyk's
//! test has solved. Each of these persists when the tower's parameters move a little.

use std::cmp::Ordering;

use num_rational::{BigRational, Rational64};
use rustc_hash::{FxHashMap, FxHashSet};

use super::angles::half_tangent;
use super::case::{Case, Ground};
use super::enclosures::Enclosures;
use super::exact::ExactFigure;
use super::field::{Element, Symbol};
use super::format::{Move, Stage, Witness};
use super::pivot::Equations;
use super::product::Factors;
use super::rejection::Rejection;
use super::subjects::Subjects;
use super::tableau::Facts;
use super::{Counterexample, Position};
use crate::arith::{Ball, Derivative, Interval, Real, enclose_zero};
use crate::compile::{Atom, Formula, Node, Signs, Term, Values};

impl Witness {
    /// What is given, and the stated equations that follow from the negated claim by logic alone.
    pub(crate) fn premises(subjects: &Subjects<'_>, given: &Formula, claim: &Formula) -> Formula {
        let negation = claim.negated();
        let implied = Facts::new(subjects).with(&negation);
        let is_implied = |atom: &Atom| {
            atom.signs == Signs::ZERO && !atom.incidental && implied.signs(atom.term) == Signs::ZERO
        };
        let equations = negation.atoms().into_iter().filter(is_implied).map(Formula::Atom);
        Formula::all([given.clone()].into_iter().chain(equations))
    }

    /// Checks that it meets `given` and the equations that the claim negates. If it `is_branch`,
    /// so must a whole branch around it, and the claim too.
    pub(crate) fn verify(
        &self,
        subjects: &Subjects<'_>,
        given: &Formula,
        claim: &Formula,
        is_branch: bool,
        factors: &Factors,
    ) -> Result<(), Rejection> {
        if let Some(algebraic) = &self.algebraic {
            let premises = Self::premises(subjects, given, claim);
            Rejection::SpecialWitness.unless(!is_branch)?;
            return Rejection::FalseWitness
                .unless(ExactFigure::new(subjects, algebraic)?.meets(&premises));
        }
        self.examine(subjects, given, claim, is_branch, factors, |_| Some(()))
    }

    /// Checks that it meets `given`, and gives its named points and numbers.
    pub(crate) fn positions(
        &self,
        subjects: &Subjects<'_>,
        given: &Formula,
    ) -> Result<Counterexample, Rejection> {
        if let Some(algebraic) = &self.algebraic {
            let mut figure = ExactFigure::new(subjects, algebraic)?;
            return figure
                .meets(given)
                .then(|| figure.positions())
                .flatten()
                .ok_or(Rejection::FalseWitness);
        }
        let positions = |figure: &Figure<'_>| {
            Position::all(
                subjects.setting,
                &mut figure.values(Position::BITS + u32::from(self.bits))?,
            )
        };
        self.examine(subjects, given, &Formula::FALSE, false, &Factors::stored(&[]), positions)
    }

    /// Enclosures of some terms in a witness to `given`.
    pub(super) fn enclosures(
        &self,
        subjects: &Subjects<'_>,
        given: &Formula,
        terms: &[Term],
        bits: u32,
    ) -> Option<Vec<Interval>> {
        if let Some(algebraic) = &self.algebraic {
            return ExactFigure::new(subjects, algebraic).ok()?.enclosures(terms, bits);
        }
        let look = |figure: &Figure<'_>| {
            let mut values = figure.values(bits + u32::from(self.bits))?;
            terms.iter().map(|&term| values.get(term)).collect()
        };
        self.examine(subjects, given, &Formula::FALSE, false, &Factors::stored(&[]), look).ok()
    }

    fn examine<T>(
        &self,
        subjects: &Subjects<'_>,
        given: &Formula,
        claim: &Formula,
        is_branch: bool,
        factors: &Factors,
        look: impl FnOnce(&Figure<'_>) -> Option<T>,
    ) -> Result<T, Rejection> {
        let (setting, mut given) = (subjects.setting, vec![Self::premises(subjects, given, claim)]);
        let mut facts = Facts::new(subjects).with(&given[0]);
        for &[disjunction, place] in &self.cases {
            let cases = facts.after(&Move::Cases { disjunction }, factors)?;
            facts = cases.into_iter().nth(place).ok_or(Rejection::Missing("case"))?;
        }
        if !self.frame.points.is_empty() {
            self.frame.allowed(&Facts::new(subjects).with(claim))?;
        }

        let resolve = |stages: &[Stage]| -> Result<Vec<Equations>, Rejection> {
            stages.iter().map(|stage| subjects.equations(stage)).collect()
        };
        let (exact, enclosed) = (resolve(&self.exact)?, resolve(&self.enclosed)?);
        let near = |(name, variable): &(String, Term)| Some((*variable, *self.near.get(name)?));
        let near: FxHashMap<Term, f64> = setting
            .variables
            .iter()
            .map(near)
            .collect::<Option<_>>()
            .ok_or(Rejection::Missing("value of a variable"))?;
        let mut pinned = near.clone();
        Rejection::Rule("stage").unless(
            exact
                .iter()
                .chain(&enclosed)
                .flat_map(|s| &s.variables)
                .all(|v| pinned.remove(v).is_some())
                && enclosed.iter().all(|stage| stage.variables.len() == stage.equations.len()),
        )?;

        let mut case =
            Case::on_stages(&facts, &self.frame, Ground::Witness, exact.clone(), factors)?;
        for (&variable, &value) in pinned.iter().filter(|_| !is_branch) {
            case.set(
                variable,
                Element::rational(&BigRational::from_float(value).unwrap_or_default()),
            );
        }
        for (step, place) in &self.steps {
            case = case.after(step)?.into_iter().nth(*place).ok_or(Rejection::Missing("case"))?;
        }
        if is_branch {
            let mut equations = exact.iter().chain(&enclosed).flat_map(|stage| &stage.equations);
            Rejection::NotAHypothesis.unless(equations.all(|&e| facts.signs(e) == Signs::ZERO))?;
            // Where no pivot is zero, the stages have no more freedom than this.
            let freedom: usize = exact.iter().map(|s| s.variables.len() - s.equations.len()).sum();
            let motions = [0, 2, 3, 3][self.frame.points.len()] + usize::from(self.frame.unit);
            Rejection::SpecialWitness.unless(
                case.varying.is_empty() && case.field.parameters() as usize + motions == freedom,
            )?;
            for stage in &exact {
                given.extend(stage.equations.iter().map(|&e| setting.terms.scalar(e).is_zero()));
                given.push(stage.pivot(setting)?.is_nonzero());
            }
            given.push(claim.clone());
        }

        // An enclosure has a square root even if it is only partly positive.
        let stated =
            given.iter().flat_map(Formula::conjuncts).filter(|part| part.parts().is_empty());
        for term in
            setting.terms.below(stated.flat_map(Formula::atoms).map(|atom| atom.term), |_| false)
        {
            if let Node::Sqrt { radicand, safe: false } = setting.terms.node(term) {
                given.push(setting.terms.scalar(radicand).is_nonnegative());
            }
        }

        let solved = enclosed.iter().flat_map(|stage| stage.equations.clone()).collect();
        let mut figure = Figure { witness: self, case, enclosed, solved, near, pinned };
        let given = Formula::all(given);
        Rejection::FalseWitness.unless(
            figure.meets::<Ball>(&given, 0)
                || figure.meets::<Interval>(&given, self.bits.max(64).into()),
        )?;
        look(&figure).ok_or(Rejection::FalseWitness)
    }
}

/// A witness whose steps have been taken.
struct Figure<'a> {
    witness: &'a Witness,
    case: Case<'a>,
    enclosed: Vec<Equations>,
    /// The equations of `enclosed`, and the other terms that have been seen to be zero.
    solved: FxHashSet<Term>,
    near: FxHashMap<Term, f64>,
    pinned: FxHashMap<Term, f64>,
}

impl<'a> Figure<'a> {
    fn meets<R: Real>(&mut self, formula: &Formula, bits: u32) -> bool {
        self.values::<R>(bits).is_some_and(|mut values| self.holds(formula, &mut values))
    }

    /// Real values for the parameters and the roots of the tower.
    fn tower<R: Real>(&self, bits: u32) -> Option<Enclosures<R>> {
        let (field, number) = (&self.case.field, |x: f64| R::exactly(x, bits));
        let mut tower = Enclosures::new(bits);
        tower.parameters = self.witness.parameters.iter().copied().map(number).collect();
        for (place, &turn) in self.case.varying.iter().enumerate() {
            *tower.parameters.get_mut(place)? = half_tangent(turn, bits)?;
        }
        for (index, relation) in field.relations().iter().enumerate() {
            let root = match self.case.cosine_order {
                Some(order) if index == 0 => {
                    R::cosine(Rational64::new(1, order), bits).times(&number(2.0))
                }
                _ => {
                    let lower: Vec<R> =
                        relation.iter().map(|c| tower.value(field, c)).collect::<Option<_>>()?;
                    let evaluate = |at: &[R], derivative| {
                        let (mut value, mut slope) = (number(1.0), number(0.0));
                        for coefficient in lower.iter().rev() {
                            slope = slope.times(&at[0]).plus(&value);
                            value = value.times(&at[0]).minus(coefficient);
                        }
                        let wanted = if derivative == Derivative::First { slope } else { value };
                        wanted.is_finite().then(|| vec![wanted])
                    };
                    enclose_zero(self.witness.roots.get(index..=index)?, bits, evaluate)?.remove(0)
                }
            };
            tower.symbols.insert(Symbol::Root(index), root);
        }
        Some(tower)
    }

    /// Enclosures of all the variables.
    fn values<R: Real>(&self, bits: u32) -> Option<Values<'a, R>> {
        let (case, mut tower) = (&self.case, self.tower::<R>(bits)?);
        let subjects = case.construction.facts.subjects;
        // The steps have checked only the square of each root of the statement.
        for value in subjects.roots.iter().filter_map(|&root| case.known(root)) {
            (value.is_zero()
                || tower.value(&case.field, value)?.strict_sign()? == Ordering::Greater)
                .then_some(())?;
        }
        let terms = &subjects.setting.terms;
        let mut values = Values::new(terms, bits);
        self.pinned.iter().for_each(|(&variable, &x)| values.set(variable, R::exactly(x, bits)));
        for &variable in case.construction.stages.iter().flat_map(|stage| &stage.variables) {
            values.set(variable, tower.value(&case.field, case.known(variable)?)?);
        }
        for Equations { variables, equations, .. } in &self.enclosed {
            let row = |&e: &Term| variables.iter().map(move |&v| terms.derivative(e, v).term);
            let jacobian: Vec<Term> = equations.iter().flat_map(row).collect();
            let near: Vec<f64> = variables.iter().map(|variable| self.near[variable]).collect();
            let region = values.enclose_zero(variables, equations, &jacobian, &near)?;
            variables.iter().zip(region).for_each(|(&variable, value)| values.set(variable, value));
            // Later stages then find the parts of these equations evaluated.
            equations.iter().try_for_each(|&equation| values.get(equation).map(drop))?;
        }
        Some(values)
    }

    fn holds<R: Real>(&mut self, formula: &Formula, values: &mut Values<'_, R>) -> bool {
        let terms = &self.case.construction.facts.subjects.setting.terms;
        let truth = formula.holds(&mut |atom| match values.sign(atom.term) {
            Signs::ZERO if !atom.signs.allows_zero() => None,
            Signs::ZERO if self.solved.contains(&atom.term) => Some(true),
            Signs::ZERO => {
                crate::budget::spend(8);
                let mut is_zero = |part| self.holds(&terms.scalar(part).is_zero(), values);
                let by_parts =
                    terms.parts(atom.term).is_some_and(|[a, b]| is_zero(a) && is_zero(b));
                (by_parts || matches!(self.case.vanishes(atom.term), Ok(true)))
                    .then(|| self.solved.insert(atom.term))?;
                Some(true)
            }
            sign => atom.given(sign),
        });
        truth == Some(true)
    }
}
