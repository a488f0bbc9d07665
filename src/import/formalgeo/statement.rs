//! What the givens and the goal of a problem mean, and the turns that they fix.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::drawing::{Drawing, Point, listed};
use super::orientation::{Turns, corners, pairs, polygon};
use super::predicates::Instance;
use super::quantity::{self, Scene, turn_of};
use super::term::{Read, Term};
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
    measures: Vec<(Instance, Term)>,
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
                "IsTangentOfCircle" => {
                    drawing.put_on(given.circle('ω'), &given.points(['A']), term.span)
                }
                "IsDiameterOfCircle" => {
                    drawing.put_on(given.circle('ω'), &given.points(['A', 'B']), term.span)
                }
                "IsMidpointOfArc" => {
                    drawing.put_on(given.circle('ω'), &given.points(['M']), term.span)
                }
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
        for (order, origin) in drawing.circles.values().flat_map(|circle| &circle.orders) {
            turns.state(order, *origin);
        }
        let measures = self.measures.iter().map(|(measure, term)| (measure, term.span));
        for (instance, origin) in self.instances() {
            instance.turns().for_each(|polygon| turns.state(&polygon, origin));
        }
        for face in &drawing.faces {
            if let Some(triangle) = polygon(face, drawing).filter(|polygon| polygon.len() == 3) {
                turns.state(&triangle, face.origin);
            }
        }
        turns.close(drawing);
        for (instance, origin) in measures {
            instance.turns().for_each(|own| _ = turns.suppose([own[0], own[1], own[2]], origin));
        }
        for (given, origin) in &self.givens {
            let turn = match given {
                Statement::Equal([a, b]) => self.sized(a, b).or_else(|| self.sized(b, a)),
                Statement::Holds(given) if given.predicate.name() == "PerpendicularBetweenLine" => {
                    let [a, b, c, d] = given.points(['A', 'B', 'C', 'D']);
                    (b == d).then_some([a, b, c])
                }
                Statement::Holds(_) => None,
            };
            if turn.is_some_and(|turn| turns.suppose(turn, *origin)) {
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
            if !is_inscribed && !self.is_straight(term) && turns.suppose(turn, term.span) {
                let name =
                    if is_angle { format!("∠{}", listed(&turn)) } else { format!("arc {a}{b}") };
                readings.push((name, term.span));
                turns.close(drawing);
            }
        }
        (turns, readings)
    }

    fn measure(&self, term: &Term) -> Option<&Instance> {
        self.measures.iter().find(|(_, own)| own.span == term.span).map(|(measure, _)| measure)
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
            matches!(given, Statement::Equal([a, b]) if a.span == measure.span && quantity::constant(b) == Some(180.0))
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
            for &point in circle.orders.iter().flat_map(|(order, _)| order) {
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
    pub(super) fn formulas(&self, scene: &mut Scene<'_>) -> Read<Vec<String>> {
        let given = match self {
            Self::Equal([a, b]) => {
                let [a, b] = scene.quantity(a)?.alike(scene.quantity(b)?);
                return Ok(vec![format!("{} = {}", a.text, b.text)]);
            }
            Self::Holds(given) => given,
        };
        let mut formulas = given.formulas(scene.drawing);
        match given.predicate.name() {
            "CongruentBetweenArc" | "SimilarBetweenArc" => {
                let [a, b] = [('ω', ['A', 'B']), ('κ', ['C', 'D'])]
                    .map(|(circle, ends)| scene.arc(given.circle(circle), given.points(ends)));
                formulas.push(format!("{} = {}", a.text, b.text));
            }
            "ParallelBetweenLine" => {
                let [a, b, c, d] = given.points(['A', 'B', 'C', 'D']);
                // The two run the same way.
                if scene.turns.of([a, c, b]).is_none() || scene.turns.of([a, c, d]).is_none() {
                    let is_apart =
                        !scene.drawing.line([a, b]).iter().any(|own| [c, d].contains(own));
                    formulas.extend(is_apart.then(|| format!("same_side({b}, {d}, {a}{c})")));
                }
            }
            _ => {}
        }
        Ok(formulas)
    }
}

/// What is left to say of a face for it to be simple and anticlockwise, or the corners that are open.
pub(super) fn simplicity(polygon: &[Point], turns: &Turns) -> Result<Option<String>, Vec<Point>> {
    let corners = Vec::from_iter(corners(polygon));
    let is_convex = |place: usize| turns.of(corners[place]) == Some(Greater);
    if let [a, b, c, d] = corners[..] {
        let halves = [[(0, a), (2, c)], [(1, b), (3, d)]].map(|half| {
            let open = half.iter().filter(|(place, _)| !is_convex(*place));
            Vec::from_iter(open.map(|(_, own)| format!("anticlockwise({})", listed(own))))
                .join(" and ")
        });
        return Ok(halves.iter().all(|half| !half.is_empty()).then(|| halves.join(" or ")));
    }
    let open =
        Vec::from_iter(corners.iter().filter(|&&own| turns.of(own).is_none()).map(|own| own[1]));
    if open.is_empty() { Ok(None) } else { Err(open) }
}
