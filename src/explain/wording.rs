//! A replayed proof as the lines that a reader sees.
//!
//! That points lie on a line by their definition is left unsaid, as in a book. Angles are school
//! angles if every equation between them reads the same in all figures, and else directed ones.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use num_rational::Rational64;

use super::chain::{Expression, Use, chain};
use super::deduce::{Instance, Rule};
use super::diagram::{Diagram, decimal, fraction};
use super::fact::{Atom, Domain, Equation, Fact, Point, Sense};
use super::names::{Names, degrees, sum};
use super::notation::{as_premise, in_words};
use super::proof::{Proof, Step, StepId, Summand, Why};
use super::reading::Given;
use super::{Line, Link};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Angles {
    School,
    Directed,
}

pub(super) struct Writer<'a> {
    pub proof: &'a Proof,
    pub givens: &'a [Given],
    pub names: &'a Names,
    pub diagram: &'a Diagram,
    pub angles: Angles,
    /// The claim holds in some figures only, so the sense of triangles may be what decides.
    pub is_branch: bool,
}

/// The lines of a proof, and where each of its steps is among them.
pub(super) struct Written {
    pub lines: Vec<Line>,
    pub places: Vec<Option<usize>>,
    /// The equations between school angles that the lines use.
    pub school: Vec<[String; 2]>,
}

/// Given steps that put points equally far from a centre, and are one line.
struct Wheel {
    center: Point,
    rim: Vec<Point>,
    steps: Vec<StepId>,
}

impl Written {
    /// Claims that say the same as its equations between school angles. Those between single angles
    /// become one claim about cosines, which the prover decides about ten times as fast.
    pub(super) fn school_claims(&self) -> Vec<String> {
        let is_single =
            |side: &String| !side.trim_start_matches("180° - ").contains(['+', '-', '*']);
        let unequal = self.school.iter().filter(|[left, right]| left != right);
        let (single, sums): (BTreeSet<_>, BTreeSet<_>) =
            unequal.partition(|own| own.iter().all(is_single));
        let cosines = Vec::from_iter(
            single.iter().map(|[left, right]| format!("cos({left}) = cos({right})")),
        );
        let sums = sums.iter().map(|own| own.join(" = "));
        (!cosines.is_empty()).then(|| cosines.join(" and ")).into_iter().chain(sums).collect()
    }
}

impl Writer<'_> {
    fn wheels(&self) -> Vec<Wheel> {
        let mut wheels: Vec<Wheel> = Vec::new();
        for (place, step) in self.proof.steps.iter().enumerate() {
            let (Fact::Linear(equation), Why::Given(_)) = (&step.fact, &step.why) else { continue };
            let corner = equation.as_equal().and_then(|[l, m]| Atom::Angle(l, m).as_corner());
            let Some([a, center, b]) = corner else { continue };
            let mut new = Wheel { center, rim: vec![a, b], steps: vec![StepId(place)] };
            let meets = |own: &mut Wheel| {
                own.center == center && [a, b].iter().any(|p| own.rim.contains(p))
            };
            for old in wheels.extract_if(.., meets) {
                new.rim.extend(old.rim);
                new.steps.extend(old.steps);
            }
            new.rim.sort_unstable();
            new.rim.dedup();
            new.steps.sort_unstable();
            wheels.push(new);
        }
        wheels.retain(|own| own.steps.len() > 1);
        wheels
    }

    fn radii(&self, Wheel { center, rim, steps }: &Wheel) -> Line {
        let reason = |step: &StepId| match self.proof.steps[step.0].why {
            Why::Given(given) => Some(&self.givens[given].reason),
            _ => None,
        };
        let is_one = steps.iter().all(|own| reason(own) == reason(&steps[0]));
        let worded = |own: &String| match own == "given"
            || own.contains("circ")
            || own.contains("centre of")
        {
            true if !is_one => format!("radii of a circle about {}", self.names.of(*center)),
            _ => own.clone(),
        };
        let reasons = IndexSet::<_>::from_iter(steps.iter().filter_map(reason).map(worded));
        let lengths = Vec::from_iter(rim.iter().map(|&own| self.names.length([*center, own])));
        Line::new(lengths.join(" = "), Vec::from_iter(reasons).join("; "), Vec::new())
    }

    /// Expressions that are equal modulo 180°, as sums of school angles that are equal outright.
    fn in_school_angles(&self, expressions: &[Expression]) -> Option<Vec<String>> {
        let first = expressions.first()?.terms.first()?.0.as_corner()?;
        let corners = |own: &Expression| {
            own.terms
                .iter()
                .map(|own| Some((own.0.as_corner()?, own.1)))
                .collect::<Option<Vec<_>>>()
        };
        let diagram = self.diagram;
        let signed = |own: &Expression| {
            let term = |(corner, multiple): (_, i32)| {
                diagram.is_proper(corner).then_some(())?;
                let sense = |f| diagram.opens_left(f, corner) == diagram.opens_left(f, first);
                Some((corner, i64::from(if diagram.always(sense)? { multiple } else { -multiple })))
            };
            corners(own)?.into_iter().map(term).collect::<Option<Vec<_>>>()
        };
        let all = expressions.iter().map(signed).collect::<Option<Vec<_>>>()?;
        let size = |terms: &[(_, i64)], f| -> f64 {
            terms
                .iter()
                .map(|&(corner, multiple)| diagram.degrees(f, corner) * multiple as f64)
                .sum()
        };
        let written = |terms: &Vec<(_, i64)>| {
            let gap = |f| size(&all[0], f) - size(terms, f);
            let constant = fraction((gap(0) * 1e4).round() / 1e4, 12)?;
            diagram.figures().all(|f| (gap(f) - decimal(constant)).abs() < 1e-4).then_some(())?;
            let sign = if constant < 0.into() { -1 } else { 1 };
            let is_said = constant != 0.into() || terms.is_empty();
            let constant = is_said.then(|| (degrees(constant * sign), sign));
            let angles =
                terms.iter().map(|(own, n)| (format!("angle({})", self.names.joined(own)), *n));
            Some(sum(constant.into_iter().chain(angles)))
        };
        all.iter().map(written).collect()
    }

    fn expressions(
        &self,
        domain: Domain,
        all: &[Expression],
        school: &mut Vec<[String; 2]>,
    ) -> Option<Vec<String>> {
        if domain != Domain::Angles || self.angles == Angles::Directed {
            return Some(
                all.iter().map(|own| self.names.side(domain, &own.terms, own.constant)).collect(),
            );
        }
        let texts = self.in_school_angles(all)?;
        school.extend(texts[1..].iter().map(|own| [texts[0].clone(), own.clone()]));
        Some(texts)
    }

    fn formula(&self, fact: &Fact, school: &mut Vec<[String; 2]>) -> Option<String> {
        match fact {
            Fact::Linear(own) if own.domain == Domain::Angles && own.as_turn().is_none() => {
                let [left, right] = own.sides();
                let sides = [(left, Rational64::from(0)), (right, own.constant)];
                let sides = sides.map(|(terms, constant)| Expression { terms, constant });
                Some(self.expressions(own.domain, &sides, school)?.join(" = "))
            }
            _ => Some(self.names.fact(fact)),
        }
    }

    fn by_rule(&self, instance: &Instance, school: &mut Vec<[String; 2]>) -> Option<String> {
        let (text, rule) = (instance.rule.text(), instance.statement());
        let sense = match (self.angles, instance.sense) {
            (Angles::School, _) if !self.is_branch => "",
            (_, Sense::Same) => "; they run the same way round",
            (_, Sense::Opposite) => "; they run opposite ways round",
        };
        let mut words = text.words.replace("{~}", sense);
        for (letter, &point) in text.letters.chars().zip(&instance.points) {
            words = words.replace(&format!("{{{letter}}}"), self.names.of(point));
        }
        for (place, premise) in rule.premises.iter().enumerate() {
            let mark = format!("{{{place}}}");
            if words.contains(&mark) {
                words = words.replace(&mark, &as_premise(&self.formula(premise, school)?));
            }
        }
        Some(words)
    }

    /// Why one link of a chain holds, in a few words.
    fn hint(&self, Use { step, equation }: &Use) -> String {
        let fact = &self.proof.steps[step.0].fact;
        let is_angle = equation.domain == Domain::Angles;
        let used = || in_words(&self.names.fact(&Fact::Linear(equation.clone())));
        match fact {
            Fact::Concyclic(points) if self.angles == Angles::School => {
                format!(
                    "inscribed angles in the circle {}",
                    self.names.list(points).replace(", ", "")
                )
            }
            Fact::Concyclic(_) => format!("inscribed angles: {}", used()),
            Fact::Similar(..) | Fact::Congruent(..) if !is_angle => {
                format!("matching sides: {}", used())
            }
            Fact::Similar(..) | Fact::Congruent(..) if self.angles == Angles::Directed => {
                format!("matching angles: {}", used())
            }
            Fact::Linear(own) if is_angle && own.as_turn().is_none() => {
                in_words(&self.formula(fact, &mut Vec::new()).unwrap_or_default())
            }
            _ => in_words(&self.names.fact(fact)),
        }
    }

    fn links(
        &self,
        equation: &Equation,
        summands: &[Summand],
        written: &mut Written,
    ) -> Option<Vec<Link>> {
        let Some(chain) = chain(self.proof, equation, summands) else {
            return Some(Vec::new());
        };
        let all = [chain.start].into_iter().chain(chain.links.iter().map(|own| own.0.clone()));
        let texts = self.expressions(equation.domain, &Vec::from_iter(all), &mut written.school)?;
        let steps = [None].into_iter().chain(chain.links.iter().map(|own| own.1.as_ref()));
        let link = |(text, step): (&String, Option<&Use>)| Link {
            expression: in_words(text),
            reason: step.map(|own| self.hint(own)).unwrap_or_default(),
            from: step.and_then(|own| written.places[own.step.0]),
        };
        let mut links = Vec::from_iter(texts.iter().zip(steps).map(link));
        for place in 1..links.len() {
            let itself = format!(": {} = {}", links[place - 1].expression, links[place].expression);
            if let Some(short) = links[place].reason.strip_suffix(&itself) {
                links[place].reason = short.to_owned();
            }
        }
        // One line gives all the radii of a circle, so one link passes from any of them to any other.
        links.dedup_by(|later, earlier| {
            let is_wheel =
                later.from.is_some_and(|own| written.lines[own].claim.matches('=').count() > 1);
            let is_run =
                is_wheel && later.from == earlier.from && !later.expression.contains(['·', '/']);
            if is_run {
                (earlier.expression, earlier.reason) =
                    (later.expression.clone(), "equal radii".into());
            }
            is_run
        });
        Some(links)
    }

    fn line(&self, step: &Step, written: &mut Written) -> Option<Line> {
        let claim = self.formula(&step.fact, &mut written.school)?;
        let mut cited = step.cited();
        // A tacit step hands on the lines that it rests on.
        while let Some(place) = cited.iter().position(|own| written.places[own.0].is_none()) {
            let tacit = cited.swap_remove(place);
            cited.extend(self.proof.steps[tacit.0].cited());
        }
        let from = cited.into_iter().filter_map(|own| written.places[own.0]).collect();
        let (reason, mut chain) = match &step.why {
            Why::Given(given) => (self.givens[*given].reason.clone(), Vec::new()),
            Why::Rule(instance, _) => (self.by_rule(instance, &mut written.school)?, Vec::new()),
            Why::Chase(equation, summands) => {
                let reason = match equation.domain {
                    Domain::Angles if step.divides() && self.angles == Angles::Directed => {
                        "angle chase for a multiple; of the values that fit it, the figure has this one"
                    }
                    Domain::Angles => "angle chase",
                    Domain::Ratios if equation.terms.len() == 2 => "comparing lengths",
                    Domain::Ratios => "comparing ratios",
                    Domain::Squares => "adding up squares",
                };
                (reason.to_owned(), self.links(equation, summands, written)?)
            }
        };
        let reason = match &chain[..] {
            [_, only] if !step.divides() => match &*only.reason {
                "" => "the same lines, by other points".to_owned(),
                words => words.to_owned(),
            },
            _ => reason,
        };
        if chain.len() < 3 && !step.divides() {
            chain.clear();
        }
        Some(Line { chain, ..Line::new(claim, reason, from) })
    }

    /// `None` if school angles were asked for, and the figures do not agree on them.
    pub(super) fn write(&self) -> Option<Written> {
        let mut written = Written { lines: Vec::new(), places: Vec::new(), school: Vec::new() };
        let wheels = self.wheels();
        for (place, step) in self.proof.steps.iter().enumerate() {
            if let Some(wheel) = wheels.iter().find(|own| own.steps.contains(&StepId(place))) {
                let first = written.places.get(wheel.steps[0].0).copied().flatten();
                written.places.push(first.or(Some(written.lines.len())));
                written.lines.extend(first.is_none().then(|| self.radii(wheel)));
                continue;
            }
            let is_plain = |own: &StepId| written.places[own.0].is_none();
            let is_tacit = matches!(step.fact, Fact::Collinear(_))
                && step.cited().iter().all(is_plain)
                && !matches!(&step.why, Why::Rule(instance, _) if instance.rule != Rule::OneLine)
                && !self.proof.ends.contains(&StepId(place));
            let line = if is_tacit { None } else { Some(self.line(step, &mut written)?) };
            // Two segments of one line are parallel, which is to say that their ends are collinear.
            let same = |own: &Line| {
                let last = written.lines.len().checked_sub(1)?;
                let is_flat = |own: &Line| own.claim.starts_with("collinear");
                let before = self.proof.steps[..place].last().map(|own| &own.fact);
                let is_same = matches!(before, Some(Fact::Linear(Equation { terms, .. }))
                    if terms.first().and_then(|own| Atom::as_corner(own.0)).map(|own| Fact::Collinear(own).key()) == Some(step.fact.key()));
                (is_same && is_flat(own) && is_flat(&written.lines[last]) && own.from == [last])
                    .then_some(last)
            };
            match line.as_ref().and_then(same) {
                Some(last) => {
                    written.places.push(Some(last));
                    let own = line?;
                    let Line { claim, words, shown, .. } = own;
                    written.lines[last] =
                        Line { claim, words, shown, ..written.lines[last].clone() };
                }
                None => {
                    written.places.push(line.is_some().then_some(written.lines.len()));
                    written.lines.extend(line);
                }
            }
        }
        Some(written)
    }
}
