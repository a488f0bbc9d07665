//! A name for an irreducible polynomial: a formula that is false wherever the polynomial is zero.
//!
//! Each name is a guess. It is kept only if the polynomial divides the numerator of the formula.

use super::conditions::Use;
use super::invariants::{Points, in_lengths};
use crate::certificate::Subjects;
use crate::certificate::format::{StageKind, Subject};
use crate::compile::{Node, Quantity, Reader, Speller, Term, Translation, Vector};
use crate::figure::Residues;
use crate::poly::Poly;
use crate::sorting::Sorting;

/// The most terms of a polynomial in lengths that still reads as a formula.
const READABLE_TERMS: usize = 8;
/// The most points in an equation whose line or circle is looked for.
const MOST_POINTS: usize = 6;

pub(super) struct Namer<'s> {
    subjects: &'s Subjects<'s>,
    reader: Option<Reader<'s>>,
}

/// How the curve of an equation runs at its point.
struct Course {
    line: String,
    /// The curve is at right angles to the line, and not along it.
    across: bool,
    center: Option<String>,
}

impl<'s> Namer<'s> {
    pub(super) fn new(subjects: &'s Subjects<'s>) -> Self {
        Self { subjects, reader: None }
    }

    /// A name in the words of geometry, for a factor of the subject `whole`.
    pub(super) fn familiar(
        &mut self,
        factor: &Poly,
        translation: &mut Translation<'s>,
        speller: &mut Speller<'s>,
        whole: &Subject,
        purpose: Use,
    ) -> Option<Subject> {
        let setting = self.subjects.setting;
        if let (&[var], 1) = (factor.vars(), factor.len())
            && let Some(entity) = setting.entity_of(translation.term(var))
            && entity.coordinates.len() == 1
        {
            return Some(Subject::Quantity(Quantity::Number(entity.name.clone())));
        }
        let points = Points::of(factor, translation, speller, setting);
        let guesses = points.iter().flat_map(|points| points.guesses(factor)).collect();
        self.first_true(guesses, factor, translation, purpose)
            .or_else(|| {
                let crossing =
                    (purpose == Use::Listed).then(|| self.crossing(whole, speller))??;
                self.first_true(vec![Subject::Formula(crossing)], factor, translation, purpose)
            })
            .or_else(|| {
                let (text, size) = in_lengths(factor, translation, speller, setting)?;
                let guess =
                    (size <= READABLE_TERMS).then(|| Subject::Formula(format!("{text} != 0")))?;
                self.first_true(vec![guess], factor, translation, purpose)
            })
    }

    /// The factor written out, unless the term that it comes from is shorter.
    pub(super) fn spelt(
        &mut self,
        factor: &Poly,
        translation: &mut Translation<'s>,
        speller: &mut Speller<'s>,
        whole: &Subject,
        purpose: Use,
    ) -> Option<Subject> {
        let invariant = in_lengths(factor, translation, speller, self.subjects.setting);
        let whole = self.subjects.term(whole).ok()?;
        let text = invariant.map(|(text, _)| text).or_else(|| {
            let names = factor.vars().iter().map(|&var| speller.factor(translation.term(var)));
            let names: Vec<String> = names.collect::<Option<_>>()?;
            let text =
                factor.display(&|var| names[factor.vars().partition_point(|&v| v < var)].clone());
            speller.factor(whole).is_none_or(|tree| tree.len() > text.len()).then_some(text)
        })?;
        self.first_true(
            vec![Subject::Formula(format!("{text} != 0"))],
            factor,
            translation,
            purpose,
        )
    }

    fn first_true(
        &mut self,
        guesses: Vec<Subject>,
        factor: &Poly,
        translation: &mut Translation<'s>,
        purpose: Use,
    ) -> Option<Subject> {
        guesses.into_iter().find(|guess| {
            if let Subject::Formula(text) = guess {
                self.subjects.read(text, &mut self.reader);
            }
            let numerator =
                self.subjects.term(guess).map(|term| translation.numerator(term, false));
            numerator.is_ok_and(|own| !own.is_zero() && own.div_exact(factor).is_some())
                && (purpose == Use::Listed || !self.subjects.is_anchored(guess))
        })
    }

    /// What the pivot of a point on two lines or circles says: they cross, or are not concentric.
    fn crossing(&mut self, pivot: &Subject, speller: &Speller<'s>) -> Option<String> {
        let Subject::Determinant(stage) = pivot else {
            return None;
        };
        let own = self.subjects.equations(stage).ok()?;
        let (&[x, y], &[e, f]) = (&own.variables[..], &own.equations[..]) else {
            return None;
        };
        let (e, f) = (self.course(e, [x, y], speller)?, self.course(f, [x, y], speller)?);
        Some(match stage.kind {
            StageKind::Regular => {
                let degrees = if e.across == f.across { 0 } else { 90 };
                format!("directed_angle({}, {}) != {degrees}°", e.line, f.line)
            }
            _ => format!("{} != {}", e.center?, f.center?),
        })
    }

    /// The determinant of two equations between angles in areas and lengths. As a point P moves, the
    /// direction of PX turns by the normal of PX over its squared length.
    pub(super) fn by_arms(&self, pivot: &Subject, speller: &Speller<'s>) -> Option<Subject> {
        let (Subject::Determinant(stage), setting) = (pivot, self.subjects.setting) else {
            return None;
        };
        let (own, terms) = (self.subjects.equations(stage).ok()?, &setting.terms);
        let (&[x, _], &[e, f]) = (&own.variables[..], &own.equations[..]) else {
            return None;
        };
        let point = speller.owner(x)?;
        let pulls = |equation| -> Option<Vec<(i64, Option<String>, &str)>> {
            let mut found = Vec::new();
            for turn in own.turns(setting, equation)? {
                for (arm, sign) in turn.arms.into_iter().zip([-1, 1]) {
                    if !terms.depending(&arm, &own.variables).is_empty() {
                        let ends = speller.ends(terms.vector(arm).norm().term)?;
                        let other =
                            ends.into_iter().find(|&end| end != point && ends.contains(&point))?;
                        let (sense, minus) = turn.sense.map(|sense| terms.unsigned(sense)).unzip();
                        let corners =
                            sense.map(|sense| speller.corners(sense)).map(|own| own.ok_or(()));
                        let sign = sign * turn.multiple * if minus == Some(true) { -1 } else { 1 };
                        found.push((
                            sign,
                            corners.transpose().ok()?.map(|own| own.join(", ")),
                            other,
                        ));
                    }
                }
            }
            Some(found)
        };
        let (first, second) = (pulls(e)?, pulls(f)?);
        let is_shared =
            |pulls: &[(i64, Option<String>, &str)]| pulls.iter().all(|pull| pull.1 == pulls[0].1);
        let mut text = String::new();
        for (a, b) in first
            .iter()
            .flat_map(|a| second.iter().map(move |b| (a, b)))
            .filter(|(a, b)| a.2 != b.2)
        {
            let size = (a.0 * b.0).abs();
            text += if a.0 * b.0 < 0 { " - " } else { " + " };
            text.extend((size != 1).then(|| format!("{size}*")));
            let senses = [(a, &first), (b, &second)].into_iter().filter(|(_, all)| !is_shared(all));
            for corners in senses.filter_map(|(own, _)| own.1.as_ref()) {
                text += &format!("signed_area({corners})/area({corners})*");
            }
            text += &format!("signed_area({point}, {}, {})", a.2, b.2);
            let lengths = [(a, &first), (b, &second)].into_iter().filter(|(_, all)| all.len() > 1);
            text.extend(lengths.map(|(own, _)| format!("/|{point}, {}|^2", own.2)));
        }
        Some(Subject::Formula(format!("{} != 0", text.trim_start_matches([' ', '+']))))
    }

    /// Finds a line that the gradient of an equation is parallel or perpendicular to.
    fn course(
        &mut self,
        equation: Term,
        point: [Term; 2],
        speller: &Speller<'s>,
    ) -> Option<Course> {
        let setting = self.subjects.setting;
        let (terms, name) = (&setting.terms, speller.owner(point[0])?);
        let parts = terms.below([equation], |part| setting.coordinates.contains(&part));
        let operands = parts.iter().flat_map(|&part| terms.with_node(part, Node::operands));
        let others: indexmap::IndexSet<&str> = operands
            .filter_map(|part| speller.owner(part))
            .filter(|&label| label != name)
            .collect();
        let mut others = Vec::from_iter(others);
        others.order_by_key(|&label| setting.points.get_index_of(label));
        (others.len() <= MOST_POINTS).then_some(())?;

        let at = |label: &str| terms.vector(setting.points[label].at);
        let mut centers: Vec<(String, Vector<'_>)> =
            others.iter().map(|&o| (o.into(), at(o))).collect();
        let made = match others[..] {
            [a, b] => Some(format!("midpoint({a}, {b})")),
            [a, b, c] => Some(format!("circumcenter({a}, {b}, {c})")),
            _ => None,
        };
        if let Some(text) = made {
            self.reader = self.reader.take().or_else(|| Reader::new(setting));
            let center = terms.vector(self.reader.as_mut()?.point(&text)?);
            centers.push((text, center));
        }
        let radii = centers.into_iter().map(|(center, at)| {
            (format!("line({name}, {center})"), terms.vector(point) - at, Some(center))
        });
        let chords = others.iter().enumerate().flat_map(|(place, &b)| {
            others[..place].iter().map(move |&a| (format!("line({a}, {b})"), at(b) - at(a), None))
        });
        let is_earlier = |direction: &[Term; 2]| terms.depending(direction, &point).is_empty();
        let lines = setting.lines.iter().filter(|(_, direction)| is_earlier(direction));
        let lines = lines.map(|(label, &direction)| (label.clone(), terms.vector(direction), None));

        let gradient = terms.vector(point.map(|v| terms.derivative(equation, v).term));
        let mut residues = Residues::new(terms);
        radii.chain(chords).chain(lines).find_map(|(line, direction, center)| {
            let across = residues.is_zero(gradient.cross(direction).term);
            (across || residues.is_zero(gradient.dot(direction).term)).then(|| Course {
                line,
                across,
                center: center.filter(|_| across),
            })
        })
    }
}
