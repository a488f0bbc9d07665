//! A generic figure on one branch of a construction, and the steps that refute it.
//!
//! Every stage is open, so a figure that meets some strict conditions has generic neighbours that
//! do too. It is therefore enough to refute the strict conditions in the field of the generic
//! figure, where whatever is not zero may be divided by. An equation or a weak inequality is never
//! refuted here, since a special figure may meet it, except inside a region that is open.

use std::cmp::Ordering;
use std::rc::Rc;

use num_rational::Rational64;
use rustc_hash::FxHashMap;

use super::evaluate::Pages;
use super::field::{Element, Field};
use super::format::{Frame, Number, Stage, StageKind, Step, Tilt};
use super::pivot::Equations;
use super::product::Factors;
use super::rejection::Rejection;
use super::signs::{Parity, Rule, SignFacts};
use super::stage::OpenStage;
use super::tableau::Facts;
use crate::compile::{Atom, Formula, Node, Signs, Term};

/// What the figure of a case stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ground {
    /// The complex neighbours of a figure, which have no signs.
    Complex,
    /// Its real neighbours.
    Real,
    /// Itself. Stages need not be open, since nothing is refuted.
    Witness,
}

impl Ground {
    pub(crate) fn of_proof(real: bool) -> Self {
        if real { Self::Real } else { Self::Complex }
    }
}

/// What all the cases of a construction share.
pub(crate) struct Construction<'s> {
    pub facts: &'s Facts<'s>,
    pub frame: Frame,
    pub frame_points: Vec<[Term; 2]>,
    pub stages: Vec<Equations>,
    pub(super) ground: Ground,
}

#[derive(Clone)]
pub(crate) struct Case<'s> {
    pub construction: Rc<Construction<'s>>,
    pub field: Field,
    pub signs: SignFacts,
    /// The first root is 2 cos(π/n) for this n.
    pub cosine_order: Option<i64>,
    /// The constant angles that the first parameters stand for, in half turns.
    pub(super) varying: Vec<Rational64>,
    /// How many stages have been begun.
    pub begun: usize,
    pub stage: Option<OpenStage>,
    /// For each term looked at, its sign, or `None` if it is zero.
    pub observed: FxHashMap<Term, Option<Parity>>,
    /// Terms whose product is positive, or negative, by the choice of the neighbours.
    pub tilt: Option<(Vec<Term>, bool)>,
    pub(super) values: Pages,
}

impl<'s> Case<'s> {
    pub(super) fn new(
        facts: &'s Facts<'s>,
        frame: &Frame,
        real: bool,
        stages: &[Stage],
        tilt: Option<&Tilt>,
        factors: &Factors,
    ) -> Result<Self, Rejection> {
        Rejection::Frame.unless(
            frame.points.len() < 2 || stages.iter().all(|stage| facts.subjects.is_whole(stage)),
        )?;
        let mut stages = stages
            .iter()
            .map(|stage| facts.subjects.equations(stage))
            .collect::<Result<Vec<_>, _>>()?;
        let tilt = tilt.map(|tilt| tilt.untie(facts, &mut stages)).transpose()?;
        Ok(Self { tilt, ..Self::on_stages(facts, frame, Ground::of_proof(real), stages, factors)? })
    }

    /// The first case, for stages whose equations need not be subjects.
    pub(crate) fn on_stages(
        facts: &'s Facts<'s>,
        frame: &Frame,
        ground: Ground,
        stages: Vec<Equations>,
        factors: &Factors,
    ) -> Result<Self, Rejection> {
        let mut seen = rustc_hash::FxHashSet::default();
        let fits = |stage: &Equations| {
            !(ground == Ground::Real && stage.kind == StageKind::Quadratic)
                && stage.equations.len() <= stage.variables.len()
        };
        Rejection::Rule("stage").unless(
            stages.iter().all(fits)
                && stages.iter().flat_map(|s| &s.variables).all(|&v| seen.insert(v)),
        )?;
        let frame_points = frame.allowed(facts)?;
        frame.fits(&frame_points, &stages, facts)?;

        let construction =
            Construction { facts, frame: frame.clone(), frame_points, stages, ground };
        let mut case = Self {
            construction: Rc::new(construction),
            field: Field::new(factors.clone()),
            signs: SignFacts::new(),
            cosine_order: None,
            varying: Vec::new(),
            begun: 0,
            stage: None,
            observed: FxHashMap::default(),
            tilt: None,
            values: Vec::new(),
        };
        case.set_angles(&frame.angles)?;
        Ok(case)
    }

    pub(crate) fn read(&self, number: &Number) -> Result<Element, Rejection> {
        self.field.read(number, self.stage.as_ref().map_or(&[], |stage| &stage.unknowns))
    }

    pub(crate) fn parity(&mut self, element: &Element) -> Result<Parity, Rejection> {
        self.signs.parity(&self.field, element).ok_or(Rejection::NotInvertible)
    }

    /// Records a sign. It is harmless on a complex branch, where no step may ask for one.
    pub(super) fn assume_positive(&mut self, element: &Element) -> Result<(), Rejection> {
        if self.construction.ground != Ground::Complex {
            let parity = self.parity(element)?;
            self.signs.assume_positive(&parity);
        }
        Ok(())
    }

    /// The cases that a step leaves.
    pub(crate) fn after(mut self, step: &Step) -> Result<Vec<Self>, Rejection> {
        Rejection::Rule("sign")
            .unless(self.construction.ground != Ground::Complex || !step.uses_signs())?;
        match step {
            Step::Root { root, factor, radicand } => {
                return self.root(*root, factor, radicand.as_ref());
            }
            Step::Observe { subject, signed } => {
                self.observe(self.construction.facts.subjects.term(subject)?, *signed)?
            }
            Step::Sign(number) => {
                return self.read(number).and_then(|element| self.split(&element, None));
            }
            Step::Squares(parts) => {
                let (mut sum, mut signs) = (Element::integer(0), Vec::new());
                for (weight, base) in parts {
                    let (weight, base) = (self.read(weight)?, self.read(base)?);
                    Rejection::Rule("squares").unless(base.is_known())?;
                    sum = self.field.add(&sum, &self.field.mul(&weight, &self.field.square(&base)));
                    signs.push(self.parity(&weight)?);
                }
                let whole = self.parity(&sum)?;
                self.signs.add_rule(Rule::Sum { whole, parts: signs });
            }
            Step::Product(a, b) => {
                let (a, b) = (self.read(a)?, self.read(b)?);
                let positive = self
                    .parity(&self.field.mul(&a, &b))?
                    .times(&self.parity(&a)?)
                    .times(&self.parity(&b)?);
                self.signs.assume_positive(&positive);
            }
            Step::Tilt => {
                let (terms, positive) = self.tilt.clone().ok_or(Rejection::Missing("tilt"))?;
                let mut product = Parity::minus(!positive);
                for term in terms {
                    product = product.times(&self.term_parity(term)?);
                }
                self.signs.assume_positive(&product);
            }
            Step::Cells => {
                return Rejection::NoContradiction.unless(self.has_no_cell()).map(|()| Vec::new());
            }
            Step::Close => {
                return Rejection::NoContradiction.unless(self.is_refuted()).map(|()| Vec::new());
            }
            _ => return self.solving_step(step),
        }
        Ok(vec![self])
    }

    /// The cases in which an element is positive and negative, as far as they are possible. In each,
    /// `absolute` becomes its absolute value.
    fn split(mut self, element: &Element, absolute: Option<Term>) -> Result<Vec<Self>, Rejection> {
        let parity = self.parity(element)?;
        let known = self.signs.sign(&parity).map(|sign| sign == Ordering::Less);
        let cases = match known {
            Some(negative) => vec![(self, negative)],
            None => vec![(self.clone(), false), (self, true)],
        };
        let settle = |(mut case, negative): (Self, bool)| {
            case.signs.assume_positive(&parity.times(&Parity::minus(negative)));
            absolute.into_iter().for_each(|term| {
                case.set(term, if negative { element.negated() } else { element.clone() })
            });
            case
        };
        Ok(cases.into_iter().map(settle).collect())
    }

    /// Gives a root the value ±`factor`, or `factor` times a new square root of `radicand`.
    fn root(
        mut self,
        index: usize,
        factor: &Number,
        radicand: Option<&Number>,
    ) -> Result<Vec<Self>, Rejection> {
        let facts = self.construction.facts;
        let terms = &facts.subjects.setting.terms;
        let term = *facts.subjects.roots.get(index).ok_or(Rejection::Missing("root"))?;
        Rejection::Rule("root").unless(self.known(term).is_none())?;
        let (mut value, radicand) =
            (self.read(factor)?, radicand.map(|number| self.read(number)).transpose()?);
        let holds = match (terms.node(term), &radicand) {
            (Node::Abs(inner), None) => {
                let inner = self.value(inner)?;
                self.field.sub(&inner, &value).is_zero()
            }
            (Node::Sqrt { radicand: inner, safe }, _) => {
                // At the edge of its domain a root has no real neighbours.
                let inside = safe
                    || facts.truth(&terms.scalar(inner).is_nonzero()) == Some(true)
                        && facts.truth(&terms.scalar(inner).is_nonnegative()) == Some(true);
                Rejection::UnlistedCondition
                    .unless(inside || self.construction.ground != Ground::Real)?;
                let inner = self.value(inner)?;
                let square = self.field.mul(
                    &self.field.square(&value),
                    radicand.as_ref().unwrap_or(&Element::integer(1)),
                );
                self.field.sub(&inner, &square).is_zero()
            }
            _ => false,
        };
        Rejection::Identity("square root").unless(holds && value.is_known())?;
        if let Some(radicand) = radicand {
            let root = self.field.adjoin(&[
                radicand.negated(),
                Element::integer(0),
                Element::integer(1),
            ])?;
            Rejection::NotInvertible.unless(self.field.is_unit(&value))?;
            value = self.field.mul(&value, &root);
            self.assume_positive(&radicand)?;
            self.assume_positive(&value)?;
        } else if !value.is_zero() {
            return self.split(&value, Some(term));
        }
        self.set(term, value);
        Ok(vec![self])
    }

    fn term_parity(&mut self, term: Term) -> Result<Parity, Rejection> {
        let (leaves, minus) = self.leaves(term);
        leaves.into_iter().try_fold(Parity::minus(minus), |parity, (leaf, _)| {
            let value = self.value(leaf)?;
            Ok(parity.times(&self.parity(&value)?))
        })
    }

    fn observe(&mut self, term: Term, signed: bool) -> Result<(), Rejection> {
        if !signed {
            Rejection::NoContradiction.unless(self.vanishes(term)?)?;
            self.observed.insert(term, None);
            return Ok(());
        }
        let parity = self.term_parity(term)?;
        if let signs @ (Signs::POSITIVE | Signs::NEGATIVE) = self.construction.facts.signs(term) {
            self.signs.assume_positive(&parity.times(&Parity::minus(signs == Signs::NEGATIVE)));
        }
        self.observed.insert(term, Some(parity));
        Ok(())
    }

    /// `Some(false)` if the atom fails in the figure, or is strict and fails in its neighbours.
    pub(crate) fn holds(&self, atom: &Atom) -> Option<bool> {
        let signs = atom.signs & self.construction.facts.signs(atom.term);
        let generic = match self.observed.get(&atom.term) {
            _ if signs.allows_zero() => Signs::ANY,
            Some(None) => Signs::ZERO,
            Some(Some(parity)) => self.signs.sign(parity).map_or(Signs::ANY, Signs::of),
            None => Signs::ANY,
        };
        (!signs.meets(generic)).then_some(false)
    }

    pub(crate) fn is_refuted(&self) -> bool {
        let facts = self.construction.facts;
        let literal = |&term| Atom { term, signs: facts.signs(term), incidental: false };
        self.signs.is_contradictory()
            || self.observed.keys().any(|term| self.holds(&literal(term)) == Some(false))
            || facts.disjunctions.iter().chain(&facts.regions).any(|formula| self.refutes(formula))
    }

    fn refutes(&self, formula: &Formula) -> bool {
        match formula {
            Formula::Atom(atom) => self.holds(atom) == Some(false),
            Formula::Any(parts) => parts.iter().all(|part| self.refutes(part)),
            Formula::Region { open: true, body } => {
                let nearby = |atom: &Atom| atom.given(self.generic_signs(atom.term));
                body.holds(&mut { nearby }) == Some(false) || self.refutes(body)
            }
            _ => formula.parts().iter().any(|part| self.refutes(part)),
        }
    }

    /// The signs that a term may have in the generic neighbours.
    fn generic_signs(&self, term: Term) -> Signs {
        let seen = match self.observed.get(&term) {
            Some(None) => Signs::ZERO,
            Some(Some(parity)) => self.signs.sign(parity).map_or(Signs::NONZERO, Signs::of),
            None => Signs::ANY,
        };
        seen & self.construction.facts.nearby(term)
    }
}

impl Step {
    /// Whether the step is sound only for a real generic figure.
    pub(crate) fn uses_signs(&self) -> bool {
        matches!(
            self,
            Self::Root { radicand: None, .. }
                | Self::Observe { signed: true, .. }
                | Self::Sign(_)
                | Self::Squares(_)
                | Self::Product(..)
                | Self::Tilt
                | Self::Cells
        )
    }
}
