//! What the givens and the goal of a problem mean, and the turns that they fix.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::drawing::{Drawing, Point, listed};
use super::fact::Fact;
use super::layout::Uses;
use super::orientation::{Turns, pairs, polygon};
use super::predicates::Instance;
use super::quantity::{self, Scene, turn_of};
use super::term::{Kind, Read, Term};
use crate::syntax::ast::Span;

pub(super) enum Statement<'a> {
    Equal([&'a Term; 2]),
    Holds(Instance),
}

/// The statements of a problem, with all that they mention.
#[derive(Default)]
pub(super) struct Statements<'a> {
    pub drawing: Drawing,
    pub unknowns: Vec<String>,
    pub givens: Vec<(Statement<'a>, Span)>,
    pub measures: Vec<(Instance, Term)>,
}

impl<'a> Statements<'a> {
    pub(super) fn survey(&mut self, quantity: &Term) -> Read<()> {
        quantity::survey(quantity, &mut self.drawing, &mut self.unknowns, &mut self.measures)
    }

    pub(super) fn read(&mut self, term: &'a Term) -> Read<Statement<'a>> {
        match term.call()? {
            ("Equal", [a, b]) => {
                [a, b].into_iter().try_for_each(|side| self.survey(side))?;
                Ok(Statement::Equal([a, b]))
            }
            ("Equal", _) => Err(term.error("`Equal` takes two arguments")),
            _ => Instance::of_predicate(term, &mut self.drawing).map(Statement::Holds),
        }
    }

    pub(super) fn give(&mut self, term: &'a Term) -> Read<()> {
        let statement = self.read(term)?;
        if let Statement::Holds(given) = &statement {
            let drawing = &mut self.drawing;
            match given.predicate.name() {
                "IsCentreOfCircle" => {
                    let circle =
                        drawing.circles.get_mut(&given.circle('ω')).expect("it has been named");
                    if !circle.center.is_named() {
                        [circle.center] = given.points(['P']);
                    }
                }
                "IsTangentOfCircle" => drawing.put_on(given.circle('ω'), &given.points(['A'])),
                "IsDiameterOfCircle" => {
                    drawing.put_on(given.circle('ω'), &given.points(['A', 'B']))
                }
                "IsMidpointOfArc" => drawing.put_on(given.circle('ω'), &given.points(['M'])),
                _ => {}
            }
        }
        self.givens.push((statement, term.span));
        Ok(())
    }

    fn instances(&self) -> impl Iterator<Item = (&Instance, Span)> {
        self.givens.iter().filter_map(|(given, origin)| match given {
            Statement::Holds(instance) => Some((instance, *origin)),
            Statement::Equal(_) => None,
        })
    }

    /// The turns that the problem fixes, and the angles and arcs that had to be read as under 180°.
    pub(super) fn turns(&self) -> (Turns, Vec<(String, Span)>) {
        let (drawing, mut turns) = (&self.drawing, Turns::new(&self.drawing));
        self.instances().for_each(|(given, _)| link(given, drawing, &mut turns));
        for order in drawing.circles.values().flat_map(|circle| &circle.orders) {
            turns.state(order);
        }
        for (instance, _) in self.instances() {
            instance.turns().for_each(|polygon| turns.state(&polygon));
        }
        for face in &drawing.faces {
            if let Some(triangle) = polygon(face, drawing).filter(|polygon| polygon.len() == 3) {
                turns.state(&triangle);
            }
        }
        turns.close(drawing);
        for (instance, _) in &self.measures {
            instance.turns().for_each(|own| _ = turns.suppose([own[0], own[1], own[2]]));
        }
        for (given, _) in &self.givens {
            let turn = match given {
                Statement::Equal([a, b]) => self.sized(a, b).or_else(|| self.sized(b, a)),
                Statement::Holds(given) if given.predicate.name() == "PerpendicularBetweenLine" => {
                    let [a, b, c, d] = given.points(['A', 'B', 'C', 'D']);
                    (b == d).then_some([a, b, c])
                }
                Statement::Holds(_) => None,
            };
            if turn.is_some_and(|turn| turns.suppose(turn)) {
                turns.close(drawing);
            }
        }
        turns.close(drawing);
        let mut readings = Vec::new();
        for (measure, term) in &self.measures {
            let Some(turn @ [b, _, a]) = turn_of(measure, drawing) else {
                continue;
            };
            let is_angle = measure.predicate.name() == "MeasureOfAngle";
            let is_inscribed = !is_angle && drawing.round(measure.circle('ω'), [a, b]).len() > 1;
            if !is_inscribed && !self.is_straight(term) && turns.suppose(turn) {
                let name =
                    if is_angle { format!("∠{}", listed(&turn)) } else { format!("arc {a}{b}") };
                readings.push((name, term.span));
                turns.close(drawing);
            }
        }
        (turns, readings)
    }

    /// The facts among the givens, and the diameters that only the drawing shows.
    pub(super) fn facts(&self) -> Vec<(Fact, Span)> {
        let (drawing, mut facts) = (&self.drawing, Vec::new());
        for circle in drawing.circles.values() {
            let on =
                Vec::from_iter(drawing.points.iter().copied().filter(|&own| circle.holds(own)));
            let diameters = pairs(&on)
                .map(|[a, b]| [a, circle.center, b])
                .filter(|&own| drawing.is_between(own));
            facts.extend(diameters.map(|own| (Fact::Middle(own), circle.origin)));
        }
        for (given, origin) in self.instances() {
            for fact in given.facts(drawing) {
                let is_same = |(own, _): &(Fact, Span)| match (own, &fact) {
                    (&Fact::Middle([a, m, b]), Fact::Middle(other)) => {
                        [[a, m, b], [b, m, a]].contains(other)
                    }
                    _ => *own == fact,
                };
                facts.extend((!facts.iter().any(is_same)).then_some((fact, origin)));
            }
        }
        facts
    }

    /// What the facts and the measures need of the points.
    pub(super) fn uses(&self, facts: &[(Fact, Span)], turns: &Turns) -> Uses {
        let (mut uses, mut corners) = (Uses::default(), Vec::new());
        for (fact, _) in facts {
            uses.pinned.extend(fact.pinned());
            uses.directions.extend(
                fact.directions().into_iter().flat_map(|([a, b, c, d], _)| [[a, b], [c, d]]),
            );
            if let Fact::Angles(both) = fact {
                corners.extend(both);
            }
        }
        for (measure, _) in &self.measures {
            match measure.predicate.name() {
                "MeasureOfAngle" => corners.push(measure.points(['A', 'B', 'C'])),
                name => uses.pinned.extend(
                    measure.points_in(&measure.predicate.pattern[name.len()..], &self.drawing),
                ),
            }
        }
        for corner @ [a, b, c] in corners {
            uses.directions.extend([[b, a], [b, c]]);
            let is_proper = matches!(turns.of(corner), Some(Less | Greater));
            uses.pinned.extend(if is_proper { [b; 3] } else { corner });
        }
        for polygon in &turns.stated {
            // A marker can give way to another point only where the turn has a side along its line.
            let is_loose = |&point: &Point| {
                polygon.len() == 3
                    && polygon
                        .iter()
                        .any(|&other| other != point && self.drawing.line([point, other]).len() > 2)
            };
            uses.pinned.extend(polygon.iter().filter(|point| !is_loose(point)));
        }
        uses
    }

    fn measure(&self, term: &Term) -> Option<&Instance> {
        self.measures.iter().find(|(_, own)| own == term).map(|(measure, _)| measure)
    }

    /// The anticlockwise triple of an angle or an arc whose degrees are given.
    fn sized(&self, measure: &Term, size: &Term) -> Option<[Point; 3]> {
        let measure =
            self.measure(measure).filter(|own| own.predicate.name().starts_with("MeasureOf"))?;
        let [a, b, c] = turn_of(measure, &self.drawing)?;
        match quantity::constant(size)?.partial_cmp(&180.0)? {
            Less => Some([a, b, c]),
            Greater => Some([c, b, a]),
            Equal => None,
        }
    }

    fn is_straight(&self, measure: &Term) -> bool {
        self.givens.iter().any(|(given, _)| {
            matches!(given, Statement::Equal([a, b]) if *a == measure && quantity::constant(b) == Some(180.0))
        })
    }
}

/// Notes which turns a given makes alike.
fn link(given: &Instance, drawing: &Drawing, turns: &mut Turns) {
    let mut parallel = |[a, b, c, d]: [Point; 4]| {
        let (l, m) = (drawing.line([a, b]), drawing.line([c, d]));
        if !l.iter().any(|point| m.contains(point)) {
            m.iter().for_each(|&point| turns.link([a, b, point], [a, b, c]));
            l.iter().for_each(|&point| turns.link([d, c, point], [a, b, c]));
        }
    };
    match given.predicate.name() {
        "ParallelBetweenLine" => parallel(given.points(['A', 'B', 'C', 'D'])),
        "Parallelogram" | "Rhombus" | "Rectangle" | "Square" => {
            parallel(given.points(['A', 'B', 'D', 'C']));
            parallel(given.points(['A', 'D', 'B', 'C']));
        }
        "Trapezoid" | "IsoscelesTrapezoid" | "RightTrapezoid" => {
            parallel(given.points(['A', 'D', 'B', 'C']))
        }
        "IsTangentOfCircle" => {
            let ([p, a], circle) = (given.points(['P', 'A']), &drawing.circles[&given.circle('ω')]);
            for &point in circle.orders.iter().flatten() {
                turns.link([p, a, point], [p, a, circle.center]);
            }
        }
        "IsDiameterOfCircle" => {
            let [a, b] = given.points(['A', 'B']);
            let center = drawing.circles[&given.circle('ω')].center;
            turns.derive([a, center, b], Equal);
            for &point in drawing.points.iter().filter(|&&point| point != center) {
                pairs(&[a, center, b]).for_each(|[p, q]| turns.link([p, q, point], [a, b, point]));
            }
        }
        _ => {}
    }
}

impl Statement<'_> {
    /// The part of it that is no [`Fact`].
    pub(super) fn equation(&self, scene: &mut Scene<'_>) -> Option<String> {
        let [a, b] = match self {
            Self::Equal([a, b]) => scene.quantity(a).alike(scene.quantity(b)),
            Self::Holds(given) if given.predicate.name().ends_with("BetweenArc") => {
                [('ω', ['A', 'B']), ('κ', ['C', 'D'])]
                    .map(|(circle, ends)| scene.arc(given.circle(circle), given.points(ends)))
            }
            Self::Holds(_) => return None,
        };
        Some(format!("{} = {}", a.text, b.text))
    }

    /// The unknown and the length, if it says that one is the other.
    pub(super) fn naming(&self) -> Option<(&str, &Term)> {
        let Self::Equal([length, Term { kind: Kind::Word(name), .. }]) = self else {
            return None;
        };
        matches!(length.call(), Ok(("LengthOfLine", _))).then_some((name, length))
    }
}
