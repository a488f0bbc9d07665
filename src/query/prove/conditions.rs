//! Pivots in a geometer's words.
//!
//! A pivot is factored, and each factor is a fact that is already known or one of a few familiar
//! quantities. Only if that fails is the pivot itself listed.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::budget;
use crate::certificate::format::{Expansion, Move, Subject};
use crate::compile::{Quantity, Setting, Term, Translation};
use crate::figure::Clause;
use crate::poly::{Poly, Var};

/// The work allowed for explaining one pivot, and for doing so by its norm.
const WORK: u64 = 400_000;
const PRIME: u64 = (1 << 31) - 1;

pub(super) struct Explainer<'a, 's> {
    clause: &'a Clause<'s>,
    translation: Translation<'s>,
    /// The polynomials of the facts looked at so far.
    facts: FxHashMap<Term, Poly>,
    /// The label of the point that each coordinate belongs to.
    owners: FxHashMap<Var, &'s String>,
    /// The terms of the facts that say that something is not zero, by the last variable in each.
    nonzero: FxHashMap<Var, Vec<Term>>,
}

/// What has to be assumed, and the move that then shows the subject not to be zero.
pub(super) struct Explanation {
    pub assumed: Vec<Subject>,
    /// The facts that were already known.
    pub known: Vec<Subject>,
    pub lemma: Option<Move>,
}

impl Explanation {
    /// Assumes the subject itself.
    pub(super) fn whole(subject: &Subject) -> Self {
        Self { assumed: vec![subject.clone()], known: Vec::new(), lemma: None }
    }
}

impl<'a, 's> Explainer<'a, 's> {
    pub(super) fn new(clause: &'a Clause<'s>) -> Self {
        let setting = clause.setting();
        let translation = Translation::new(setting);
        let mut owners = FxHashMap::default();
        for (label, point) in
            setting.points.iter().filter(|(_, point)| point.named).chain(&setting.points)
        {
            for coordinate in point.at {
                owners.entry(Translation::var(coordinate)).or_insert(label);
            }
        }
        let mut nonzero: FxHashMap<Var, Vec<Term>> = FxHashMap::default();
        for (&term, _) in clause.facts.literals.iter().filter(|(_, signs)| !signs.allows_zero()) {
            nonzero
                .entry(Translation::var(translation.last_variable(term)))
                .or_default()
                .push(term);
        }
        Self { clause, translation, facts: FxHashMap::default(), owners, nonzero }
    }

    pub(super) fn explain(&mut self, subject: &Subject) -> Explanation {
        let whole = Explanation::whole(subject);
        let Ok(value) = self.clause.facts.subjects.value(subject) else {
            return whole;
        };
        if self.clause.facts.is_nonzero(subject) == Ok(true) {
            let known =
                crate::certificate::normal(value).and_then(|term| self.clause.subject(term));
            return Explanation {
                assumed: Vec::new(),
                known: known.into_iter().collect(),
                lemma: None,
            };
        }
        let mut by_factors = |expansion, work| {
            budget::attempt(work, || self.by_factors(subject, value.term, expansion)).flatten()
        };
        match by_factors(Expansion::None, WORK).or_else(|| by_factors(Expansion::Roots, WORK)) {
            Some(plain) if plain.assumed.is_empty() => plain,
            // What is said of constructed points may follow from what is known of the declared ones.
            Some(plain) => by_factors(Expansion::Points, WORK / 8)
                .filter(|deep| deep.assumed.is_empty())
                .unwrap_or(plain),
            None => by_factors(Expansion::Points, WORK).unwrap_or(whole),
        }
    }

    fn by_factors(
        &mut self,
        subject: &Subject,
        term: Term,
        expansion: Expansion,
    ) -> Option<Explanation> {
        let mut polynomial = self.translation.polynomial(term);
        // A polynomial in declared points alone is the same in either translation, as are the facts that match it.
        let mut expanding = (expansion == Expansion::Points)
            .then(|| Translation::keeping(self.clause.setting(), false));
        if expansion != Expansion::None {
            let translation = expanding.as_mut().unwrap_or(&mut self.translation);
            let start = translation.polynomial(term);
            let rational = translation.eliminate(start, |_| true);
            polynomial = (rational != polynomial).then_some(rational)?;
        }
        let whole = (!polynomial.is_zero()).then(|| polynomial.primitive().1)?;
        let factors = match self.name(&whole) {
            Some(named) => vec![(named, 1)],
            None => whole
                .factor()
                .1
                .iter()
                .map(|(factor, k)| Some((self.name(factor)?, *k)))
                .collect::<Option<_>>()?,
        };
        let subjects = |wanted| {
            factors
                .iter()
                .filter(|((_, is_known), _)| *is_known == wanted)
                .map(|((subject, _), _)| subject.clone())
                .collect()
        };
        let (assumed, known) = (subjects(false), subjects(true));
        let factors = factors.into_iter().map(|((subject, _), k)| (subject, k)).collect();
        Some(Explanation {
            assumed,
            known,
            lemma: Some(Move::Nonzero { subject: subject.clone(), expansion, factors }),
        })
    }

    /// The subject with this primitive polynomial, and whether it is known not to be zero.
    fn name(&mut self, polynomial: &Poly) -> Option<(Subject, bool)> {
        for &term in self.nonzero.get(polynomial.vars().last()?).into_iter().flatten() {
            let fact = self
                .facts
                .entry(term)
                .or_insert_with(|| self.translation.polynomial(term).primitive().1);
            if fact == polynomial
                && let Some(subject) = self.clause.subject(term)
            {
                return Some((subject, true));
            }
        }
        let setting = self.clause.setting();
        let mut same = |quantity: &Quantity| {
            quantity
                .value(setting)
                .is_some_and(|v| self.translation.polynomial(v.term).primitive().1 == *polynomial)
        };
        let number = setting.entities.iter().find(|e| matches!(e.coordinates[..], [only] if *polynomial == Poly::var(Translation::var(only))));
        let quantity =
            number.map(|entity| Quantity::Number(entity.name.clone())).or_else(|| {
                let owners = polynomial
                    .vars()
                    .iter()
                    .map(|var| setting.points.get_index_of(*self.owners.get(var)?));
                let points: Vec<usize> =
                    owners.collect::<Option<BTreeSet<_>>>()?.into_iter().collect();
                (polynomial.total_degree() == 2 && points.len() <= 4)
                    .then(|| candidates(setting, &points, polynomial).into_iter().find(&mut same))?
            })?;
        Some((Subject::Quantity(quantity), false))
    }
}

/// How a quantity of two vectors is measured, and named.
type Kind = (fn([i64; 2], [i64; 2]) -> i64, fn([String; 4]) -> Quantity);

/// The quantities in these points that agree with the polynomial, up to a constant, at two places.
fn candidates(setting: &Setting, points: &[usize], polynomial: &Poly) -> Vec<Quantity> {
    let random = |var: Var, place: u64| {
        fastrand::Rng::with_seed(u64::from(var.0) * 2 + place).u64(..1 << 14)
    };
    let label = |point: usize| {
        setting.points.get_index(point).map_or_else(String::new, |(label, _)| label.clone())
    };
    let step = |[from, to]: [usize; 2], place| {
        [0, 1]
            .map(|axis| {
                [to, from].map(|point| {
                    random(Translation::var(setting.points[point].at[axis]), place) as i64
                })
            })
            .map(|[to, from]| to - from)
    };
    let wanted =
        [0, 1].map(|place| polynomial.evaluate_mod(PRIME, |var| random(var, place)) as i64);
    let pairs: Vec<[usize; 2]> = points
        .iter()
        .enumerate()
        .flat_map(|(i, &a)| points[i + 1..].iter().map(move |&b| [a, b]))
        .collect();
    let mut found = Vec::new();
    for (index, &first) in pairs.iter().enumerate() {
        for &second in &pairs[index..] {
            let labels = [first[0], first[1], second[0], second[1]];
            let kinds: [Kind; 3] = [
                (|u, v| u[0] * v[0] + u[1] * v[1], Quantity::Dot),
                (|u, v| u[0] * v[1] - u[1] * v[0], Quantity::Cross),
                (|u, v| u[0] * u[0] + u[1] * u[1] - v[0] * v[0] - v[1] * v[1], Quantity::Excess),
            ];
            for (measure, quantity) in kinds {
                let [p, q] = [0, 1].map(|place| measure(step(first, place), step(second, place)));
                if p != 0 && (p * wanted[1] - q * wanted[0]) % PRIME as i64 == 0 {
                    found.push(match quantity(labels.map(label)) {
                        Quantity::Dot([a, b, ..]) if first == second => Quantity::Distance([a, b]),
                        Quantity::Cross(_) if points.len() == 3 => {
                            Quantity::Area([0, 1, 2].map(|i| label(points[i])))
                        }
                        other => other,
                    });
                }
            }
        }
    }
    found
}
