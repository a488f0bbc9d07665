//! Two ways to see that a subject is not zero: by its factors, and by what would follow if two
//! points were one.
//!
//! Both compare numerators. A numerator is its term times powers of the term's divisors, so the
//! two are zero together wherever the term is defined.

use std::cmp::Ordering;

use num_rational::BigRational;
use rustc_hash::FxHashSet;

use super::angles::COSINE_BITS;
use super::format::{Divisor, Merger, Subject, View};
use super::rejection::Rejection;
use super::signs::{Key, Parity, SignFacts};
use super::tableau::Facts;
use crate::arith::{Int, Interval, Real};
use crate::compile::{Node, Scalar, Setting, Signs, Term, Translation};
use crate::poly::{Poly, Var};

impl<'s> Facts<'s> {
    /// Whether a term is not zero as a literal, or as a product of terms that are not.
    pub(crate) fn shows_nonzero(&self, term: Term) -> bool {
        let setting = self.subjects.setting;
        let (mut open, mut seen) = (vec![term], FxHashSet::default());
        while let Some(term) = open.pop() {
            let value = setting.terms.scalar(term);
            match (self.truth(&value.is_nonzero()), super::normal(value)) {
                (Some(true), _) => {}
                (_, Some(term)) if !seen.insert(term) => {}
                (None, Some(term)) => {
                    match (setting.terms.node(term), setting.squares.get(&term)) {
                        _ if self.aside.contains(&term) => {}
                        (Node::Mul(a, b) | Node::Div(a, b), _) => open.extend([a, b]),
                        (Node::Cosine(_), _) => {}
                        (_, Some(&square)) => open.push(square),
                        _ => return false,
                    }
                }
                _ => return false,
            }
        }
        true
    }

    /// Whether the figure may be moved to have some point at the origin.
    pub(crate) fn may_move(&self) -> bool {
        !self.is_pinned && self.aside.is_empty()
    }

    pub(crate) fn translation(&self, view: &View) -> Result<Translation<'s>, Rejection> {
        let setting = self.subjects.setting;
        let mut translation = Translation::unfolding(setting, &view.unfolded);
        if let Some(label) = &view.origin {
            let origin = setting.points.get(label).filter(|_| self.may_move());
            origin
                .ok_or(Rejection::Frame)?
                .at
                .into_iter()
                .for_each(|coordinate| translation.set_zero(coordinate));
        }
        Ok(translation)
    }

    /// Checks that the numerator of a subject is a product of divisors of what is not zero, and of
    /// a rest that is definite.
    pub(super) fn check_divisors(
        &self,
        subject: &Subject,
        view: &View,
        divisors: &[Divisor],
    ) -> Result<(), Rejection> {
        let mut cited = divisors.iter().map(|divisor| &divisor.of).chain([subject]);
        Rejection::Frame
            .unless(view.origin.is_none() || !cited.any(|own| self.subjects.is_anchored(own)))?;
        let mut translation = self.translation(view)?;
        let mut rest = translation.numerator(self.subjects.term(subject)?, view.norm);
        let (vars, wrong) = (rest.vars().to_vec(), Rejection::Identity("product of conditions"));
        for Divisor { polynomial, exponent, of } in divisors {
            Rejection::UnlistedCondition.unless(self.is_nonzero(of)?)?;
            let is_known = |var: &Var| (var.0 as usize) < vars.len();
            Rejection::Missing("variable").unless(polynomial.0.vars().iter().all(is_known))?;
            let divisor = polynomial.0.rename(|var| vars[var.0 as usize]);
            let multiple = translation.numerator(self.subjects.term(of)?, false);
            wrong.clone().unless(!divisor.is_zero() && multiple.div_exact(&divisor).is_some())?;
            rest = rest.div_exact(&divisor.pow(*exponent)).ok_or(wrong.clone())?;
        }
        wrong.unless(self.is_definite(&rest, &translation))
    }

    /// Whether no two terms of a polynomial have opposite signs, and one is not zero. What depends
    /// on constant angles alone counts as a coefficient.
    pub(crate) fn is_definite(&self, polynomial: &Poly, translation: &Translation<'_>) -> bool {
        if polynomial.is_constant() {
            return !polynomial.is_zero();
        }
        let terms = &self.subjects.setting.terms;
        let turn = |var| match terms.node(translation.term(var)) {
            Node::Cosine(turn) => Some(turn),
            _ => None,
        };
        let (mut known, mut first, mut is_strict) = (None, None, false);
        // Without signs for its variables, the first two terms as a rule disagree.
        let has_cosine = polynomial.vars().iter().any(|&var| turn(var).is_some());
        let grouped = has_cosine.then(|| polynomial.collect(|var| turn(var).is_none()));
        let single = polynomial.terms().filter(|_| !has_cosine);
        let single =
            single.map(|(monomial, c)| (monomial.powers().collect(), Poly::constant(c.clone())));
        for (powers, coefficient) in grouped.into_iter().flatten().chain(single) {
            let sign = coefficient.as_constant().map(|c| c.is_negative()).or_else(|| {
                let cosine = |var| Interval::cosine(turn(var).unwrap_or_default(), COSINE_BITS);
                let whole = |n: &Int| BigRational::from_integer(n.to_bigint());
                let integer = |n: &Int| <Interval as Real>::rational(&whole(n), COSINE_BITS);
                let value =
                    coefficient.evaluate_with(cosine, integer, |a, b| a.plus(&b), Real::times);
                Some(value.strict_sign()? == Ordering::Less)
            });
            let Some(negative) = sign else {
                return false;
            };
            let odd = powers.iter().filter(|(_, exponent)| exponent % 2 == 1);
            let parity = odd.fold(Parity::minus(negative), |parity, &(var, _)| {
                parity.times(&self.parity(translation.term(var)))
            });
            let relative = parity.times(first.get_or_insert_with(|| parity.clone()));
            let mut sign = || known.get_or_insert_with(|| self.known_signs()).sign(&relative);
            if relative != Parity::default() && sign() != Some(Ordering::Greater) {
                return false;
            }
            is_strict |= powers.iter().all(|&(var, _)| self.shows_nonzero(translation.term(var)));
        }
        is_strict
    }

    /// The sign of the product of two values, if the strict inequalities give it.
    pub(crate) fn relative_sign(&self, a: Scalar<'_>, b: Scalar<'_>) -> Option<Ordering> {
        (self.shows(&a.is_nonzero()) && self.shows(&b.is_nonzero())).then_some(())?;
        self.known_signs().sign(&self.parity(a.term).times(&self.parity(b.term)))
    }

    /// Notes the absolute values whose operands have a strict sign, and so keep it nearby.
    pub(crate) fn settle_senses(&mut self) {
        let terms = &self.subjects.setting.terms;
        let sense = |&root: &Term| match terms.node(root) {
            Node::Abs(inner) => {
                Some((root, self.relative_sign(terms.scalar(inner), terms.number(1))?.is_lt()))
            }
            _ => None,
        };
        self.senses = self.subjects.roots.iter().filter_map(sense).collect();
    }

    /// What the strict inequalities among the literals say about the signs of their factors.
    fn known_signs(&self) -> SignFacts {
        let mut known = SignFacts::new();
        for (&term, &signs) in &self.literals {
            if matches!(signs, Signs::POSITIVE | Signs::NEGATIVE) {
                let sign = Parity::minus(signs == Signs::NEGATIVE);
                known.assume_positive(&self.parity(term).times(&sign));
            }
        }
        known
    }

    /// The sign of a term where it is not zero, with a key for each of its factors.
    fn parity(&self, term: Term) -> Parity {
        let terms = &self.subjects.setting.terms;
        crate::budget::spend(1);
        match (terms.node(term), self.signs(term)) {
            _ if terms.is_nonnegative(term) => Parity::default(),
            (Node::Neg(a), _) => self.parity(a).times(&Parity::minus(true)),
            (Node::Constant(_), _) | (_, Signs::NONPOSITIVE) => Parity::minus(true),
            (_, Signs::NONNEGATIVE) => Parity::default(),
            (Node::Mul(a, b) | Node::Div(a, b), _) => self.parity(a).times(&self.parity(b)),
            _ => Parity([Key::Parameter(Translation::var(term))].into()),
        }
    }

    /// Checks that two facts would contradict each other if a squared distance were zero.
    pub(crate) fn check_merger(&self, subject: &Subject, merger: &Merger) -> Result<(), Rejection> {
        let (subjects, setting) = (self.subjects, self.subjects.setting);
        let (distance, fact) = (subjects.term(subject)?, subjects.term(&merger.fact)?);
        let image =
            merged(setting, distance, merger.forwards, fact).ok_or(Rejection::Rule("apart"))?;
        let other = merger.other.as_ref().map(|other| subjects.term(other)).transpose()?;
        let is_zero = |term| term == distance || self.signs(term) == Signs::ZERO;
        let (zero, nonzero) = match other {
            Some(other) if is_zero(fact) && self.shows_nonzero(other) => (Some(image.term), other),
            _ if self.shows_nonzero(fact) && other.is_none_or(is_zero) => (other, image.term),
            _ => return Err(Rejection::NotAHypothesis),
        };
        if setting.terms.is_zero(nonzero) {
            return Ok(());
        }
        let mut translation = Translation::unfolding(setting, &merger.unfolded);
        let multiple = translation.numerator(nonzero, false);
        let divisor = zero.map(|zero| translation.numerator(zero, false)).filter(|p| !p.is_zero());
        Rejection::Identity("merger of two points")
            .unless(multiple.is_zero() || divisor.is_some_and(|d| multiple.div_exact(&d).is_some()))
    }
}

/// A term with the value of `fact` wherever `distance` is zero: one end takes the other's place,
/// the later the earlier's if `forwards`. The definitions of other points stay as they are.
pub(crate) fn merged(
    setting: &Setting,
    distance: Term,
    forwards: bool,
    fact: Term,
) -> Option<Scalar<'_>> {
    let terms = &setting.terms;
    let Node::Norm(x, y) = terms.node(distance) else {
        return None;
    };
    let images = [x, y].map(|part| match terms.node(part) {
        Node::Sub(later, earlier) if forwards => (earlier, later),
        Node::Sub(later, earlier) => (later, earlier),
        Node::Add(earlier, later) if forwards => (earlier, terms.neg(later)),
        Node::Add(earlier, later) => (later, terms.neg(earlier)),
        _ => (part, terms.integer(0)),
    });
    Some(terms.replaced(fact, &images, |part| setting.coordinates.contains(&part)))
}
