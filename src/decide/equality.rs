//! When a weak inequality that has been proved is an equality.
//!
//! The usual shapes are tried. Each part of the answer is decided by signs, and none is sampled.

use super::atlas::by_signs;
use super::{ProofOutcome, Prover};
use crate::budget;
use crate::certificate::Facts;
use crate::certificate::format::Subject;
use crate::compile::{EntityKind, Formula, Quantity, Signs};

/// The work for one shape, and the most for showing that there is no other.
const SHAPE_WORK: u64 = 300_000;
const CONVERSE_WORK: u64 = 12_000_000;

/// A formula and its words.
struct Shape {
    formula: String,
    words: String,
    /// It is a case of each shape before it that is not special.
    is_special: bool,
}

impl Prover<'_> {
    fn usual_shapes(&self, given: &Facts<'_>) -> Vec<Shape> {
        let entities = &self.query.setting.entities;
        let names = |is_point: bool| {
            let declared = entities.iter().filter(|own| own.kind != EntityKind::Choice);
            Vec::from_iter(
                declared
                    .filter(|own| (own.kind == EntityKind::Point) == is_point)
                    .map(|own| &*own.name),
            )
        };
        let plain = |formula: String| Shape {
            words: crate::syntax::words(&formula),
            formula,
            is_special: false,
        };
        let mut shapes = Vec::new();
        if let [a, b, c] = names(true)[..] {
            let are_apart = |pair: [&str; 2]| {
                let distance = Quantity::Distance(pair.map(str::to_owned));
                given.is_nonzero(&Subject::Quantity(distance)) == Ok(true)
            };
            for [p, q, r] in [[a, b, c], [b, c, a], [c, a, b]] {
                let formulas = [
                    format!("|{p}, {q}| = |{p}, {r}|"),
                    format!("|{p}, {q}|^2 + |{p}, {r}|^2 = |{q}, {r}|^2"),
                    format!("|{q}, {p}| + |{p}, {r}| = |{q}, {r}|"),
                ];
                let flat = match are_apart([p, q]) && are_apart([p, r]) {
                    true => String::new(),
                    false => format!(" or {p} = {q} or {p} = {r}"),
                };
                let words = [
                    format!("|{p}{q}| = |{p}{r}|"),
                    format!("the angle at {p} is right{flat}"),
                    format!("{p} is on the segment {q}{r} or at an end"),
                ];
                shapes.extend(formulas.into_iter().zip(words).map(|(formula, words)| Shape {
                    formula,
                    words,
                    is_special: false,
                }));
            }
            let formula = format!("|{a}, {b}| = |{b}, {c}| = |{c}, {a}|");
            shapes.push(Shape {
                formula,
                words: format!("{a}{b}{c} is equilateral"),
                is_special: true,
            });
        }
        let numbers = names(false);
        for (place, later) in numbers.iter().enumerate().take(4) {
            shapes.extend([0, 1].map(|value| plain(format!("{later} = {value}"))));
            shapes.extend(
                numbers[..place].iter().map(|earlier| plain(format!("{earlier} = {later}"))),
            );
        }
        if numbers.len() > 2 {
            let formula = numbers.join(" = ");
            shapes.push(Shape { words: formula.clone(), formula, is_special: true });
        }
        shapes
    }

    /// Says when equality holds, if the claim is one weak inequality and that is soon found.
    pub(super) fn add_equality(&self, outcome: &mut ProofOutcome) -> Option<()> {
        let Formula::Atom(atom) = self.claim.formula else {
            return None;
        };
        [Signs::NONNEGATIVE, Signs::NONPOSITIVE].contains(&atom.signs).then_some(())?;
        let work = (4 * (budget::spent() - self.started) + 4 * SHAPE_WORK).min(CONVERSE_WORK);
        let given = Facts::new(self.subjects).with(&self.hypotheses(true));
        let gap = self.query.setting.terms.scalar(atom.term);
        let is_possible = |facts: &Facts<'_>, work| Some(by_signs(facts, work)?.is_err());
        if is_possible(&given.with(&gap.is_nonzero()), SHAPE_WORK) == Some(false) {
            outcome.notes.push("equality always holds".to_owned());
            return Some(());
        }
        let (mut tight, mut others) = (Vec::<Shape>::new(), given.with(&gap.is_zero()));
        for shape in self.usual_shapes(&given) {
            let formula = self.subjects.read(&shape.formula, &mut None)?.body;
            let special = given.with(&formula);
            let is_new = || !shape.is_special || tight.is_empty();
            if is_new()
                && is_possible(&special.with(&gap.is_nonzero()), SHAPE_WORK) == Some(false)
                && is_possible(&special, SHAPE_WORK) == Some(true)
                && (tight.is_empty()
                    || is_possible(&others.with(&formula), SHAPE_WORK) != Some(false))
            {
                others.assume(&formula.negated());
                tight.push(shape);
            }
        }
        let is_all = is_possible(&others, work) == Some(false);
        let joined = |part: fn(&Shape) -> &str| Vec::from_iter(tight.iter().map(part)).join(" or ");
        outcome.notes.push(match (tight.is_empty(), is_all) {
            (true, true) => "equality never holds".to_owned(),
            (true, false) => return None,
            (false, true) => format!("equality holds exactly when {}", joined(|own| &own.words)),
            (false, false) => {
                format!("equality holds when {}, and perhaps otherwise", joined(|own| &own.words))
            }
        });
        outcome.equality = (is_all && !tight.is_empty()).then(|| joined(|own| &own.formula));
        Some(())
    }
}
