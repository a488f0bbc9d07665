//! The facts that a reading comes to, once its figures are known.
//!
//! Invariant: each fact holds in all the figures, so that one about a segment of no length is left out.

use super::{Arm, Circle, Curve, Line, Origin, Reading, Said, Turns};
use crate::explain::deduce::{pairs, triples};
use crate::explain::diagram::Diagram;
use crate::explain::fact::{Atom, Domain, Equation, Fact, Pair, Point};

/// The points of one curve among which every incidence is given. Others follow by the rules.
const MOST_MEMBERS: usize = 9;
/// The school angles of one equation whose senses are looked for.
const MOST_SENSES: usize = 6;

#[derive(Clone, Debug)]
pub(in crate::explain) struct Given {
    pub fact: Fact,
    pub reason: String,
    /// The figures chose it among several readings.
    pub is_pictured: bool,
}

#[derive(Clone, Debug)]
pub(in crate::explain) struct Goal {
    pub facts: Vec<Fact>,
    /// The claim is about school angles or signed ratios, of which the facts leave the signs open.
    pub is_pictured: bool,
}

fn members(all: &[(Point, Origin)]) -> &[(Point, Origin)] {
    &all[..all.len().min(MOST_MEMBERS)]
}

impl Said {
    fn is_pictured(&self) -> bool {
        match self {
            Self::Either(_) => true,
            Self::Angles([left, right]) => {
                let mut terms = left.terms.iter().chain(&right.terms);
                let is_one = matches!((terms.next(), terms.next()), (Some((_, 1)), None));
                let is_right = is_one && left.degrees + right.degrees == 90.into();
                (left.is_school || right.is_school) && !is_right
            }
            _ => false,
        }
    }
}

struct Settled<'a> {
    reading: &'a Reading,
    diagram: &'a Diagram,
}

impl Settled<'_> {
    fn placed(&self, fact: &Fact) -> Option<Fact> {
        let fact = fact.mapped(|own| self.reading.places[own.index()]);
        self.diagram.holds(&fact).then_some(fact)
    }

    fn is_apart(&self, pair: Pair) -> bool {
        self.diagram.is_apart(pair.map(|own| self.reading.places[own.index()]))
    }

    /// Two points, and the degrees by which their line turns into this one.
    fn direction(&self, arm: Arm) -> Option<(Pair, i64, Origin)> {
        let line = match arm {
            Arm::Pair(pair) => return Some((pair, 0, Origin(0))),
            Arm::Line(line) => &self.reading.lines[line.0],
        };
        let own = pairs(&line.members).find(|[a, b]| self.is_apart([a.0, b.0]));
        own.map(|[a, b]| ([a.0, b.0], 0, b.1)).or_else(|| {
            let (base, degrees) = line.along?;
            self.direction(base).map(|own| (own.0, own.1 + degrees, own.2))
        })
    }

    /// The equation between directed angles, in the senses that the figures show.
    fn angles(&self, sides: &[Turns; 2]) -> Option<(Fact, Origin)> {
        let (mut constant, mut origin) = (sides[1].degrees - sides[0].degrees, Origin(0));
        let mut terms = [Vec::new(), Vec::new()];
        for (place, sign) in [(0, -1), (1, 1)] {
            for &([from, to], multiple) in &sides[place].terms {
                let (from, to) = (self.direction(from)?, self.direction(to)?);
                constant += (to.1 - from.1) * i64::from(multiple) * sign;
                origin = origin.max(from.2).max(to.2);
                terms[place].push((Atom::Angle(from.0, to.0), multiple));
            }
        }
        let constant = constant - (constant / 180).floor() * 180;
        let equation = Equation::new(Domain::Angles, &terms[0], &terms[1], constant);
        let is_school = sides.iter().any(|own| own.is_school);
        let count = if is_school { equation.terms.len() } else { 0 };
        // Any other constant changes its sign in the mirror image of the figure.
        let is_fit = !is_school || (constant / 90).is_integer() && count <= MOST_SENSES;
        (is_fit && !equation.form().is_empty()).then_some(())?;
        let reversed = |senses: usize| {
            let mut own = equation.clone();
            for (place, term) in own.terms.iter_mut().enumerate() {
                if let (Atom::Angle(from, to), 1) = (term.0, senses.checked_shr(place as u32)? & 1)
                {
                    term.0 = Atom::Angle(to, from);
                }
            }
            self.placed(&Fact::Linear(own))
        };
        Some(((0..1 << count).find_map(reversed)?, origin))
    }

    /// A fact that puts a point on a curve.
    fn incidence(&self, point: Point, curve: Curve) -> Option<Fact> {
        let others = |all: &[(Point, Origin)]| {
            Vec::from_iter(all.iter().map(|own| own.0).filter(|&own| self.is_apart([own, point])))
        };
        let facts: Vec<Fact> = match curve {
            Curve::Line(Arm::Pair([a, b])) => vec![Fact::Collinear([a, b, point])],
            Curve::Line(Arm::Line(line)) => {
                let line = &self.reading.lines[line.0];
                let points = others(&line.members);
                let along = line.along.and_then(|(base, degrees)| {
                    let (pair, turn, _) = self.direction(base)?;
                    let turn = (turn + degrees).rem_euclid(180);
                    Some(Fact::Linear(Equation::turn(pair, [*points.first()?, point], turn)))
                });
                let mirrored =
                    line.mirrored.iter().map(|&([a, b], _)| Fact::equal([point, a], [point, b]));
                let flat = pairs(&points).map(|[a, b]| Fact::Collinear([a, b, point]));
                flat.take(3).chain(mirrored).chain(along).collect()
            }
            Curve::Circle(circle) => {
                let circle = &self.reading.circles[circle.0];
                let points = others(&circle.members);
                let radius = circle.center.and_then(|(o, _)| {
                    Some(Fact::equal(
                        [o, point],
                        circle.radius.or(points.first().map(|&a| [o, a]))?,
                    ))
                });
                let right =
                    circle.diameter.map(|[a, b]| Fact::perpendicular([point, a], [point, b]));
                let round = triples(&points).map(|[a, b, c]| Fact::Concyclic([a, b, c, point]));
                right.into_iter().chain(round.take(1)).chain(radius).collect()
            }
        };
        facts.iter().find_map(|own| self.placed(own))
    }

    fn fact(&self, said: &Said) -> Option<(Fact, Origin)> {
        let fact = match said {
            Said::Fact(fact) => self.placed(fact),
            Said::Either(facts) => facts.iter().find_map(|own| self.placed(own)),
            Said::Angles(sides) => return self.angles(sides),
            Said::On(point, curve) => self.incidence(*point, *curve),
        };
        Some((fact?, Origin(0)))
    }

    fn of_line(&self, line: &Line, all: &mut Vec<(Fact, Origin)>) {
        for [a, b, c] in triples(members(&line.members)) {
            all.push((Fact::Collinear([a.0, b.0, c.0]), c.1));
        }
        for [([a, b], one), ([c, d], other)] in pairs(&line.mirrored) {
            all.extend(
                [[c, d], [d, c]].map(|[c, d]| (Fact::equal([a, c], [b, d]), one.max(other))),
            );
        }
        for &(point, origin) in &line.members {
            for &([a, b], own) in &line.mirrored {
                let is_image = self.reading.reasons[own.0].0 == Some(b);
                all.push((
                    Fact::equal([point, a], [point, b]),
                    if is_image { own } else { own.max(origin) },
                ));
            }
            if let Some((pole, circle)) =
                line.pole.map(|own| (own.0, &self.reading.circles[own.1.0]))
                && let Some((center, _)) = circle.center
                && circle.members.iter().any(|own| own.0 == point)
            {
                all.push((Fact::perpendicular([center, point], [point, pole]), origin));
            }
        }
    }

    fn of_circle(circle: &Circle, all: &mut Vec<(Fact, Origin)>) {
        let rim = members(&circle.members);
        for (place, &(point, origin)) in circle.members.iter().enumerate() {
            let earlier = &rim[..place.min(rim.len())];
            if let Some((o, own)) = circle.center {
                let radii = circle.radius.into_iter().chain(earlier.iter().map(|a| [o, a.0]));
                all.extend(radii.map(|radius| (Fact::equal(radius, [o, point]), origin.max(own))));
            }
            if let Some([a, b]) = circle.diameter {
                all.push((Fact::perpendicular([point, a], [point, b]), origin));
            }
            for [a, b, c] in triples(earlier) {
                all.push((Fact::Concyclic([a.0, b.0, c.0, point]), origin));
            }
        }
    }
}

impl Reading {
    fn reason(&self, origin: Origin) -> String {
        match &self.reasons[origin.0] {
            (Some(point), words) => {
                format!("{} is {words}", self.names.of(self.places[point.index()]))
            }
            (None, words) => words.clone(),
        }
    }

    pub(in crate::explain) fn givens(&self, diagram: &Diagram) -> Vec<Given> {
        let (settled, mut givens) = (Settled { reading: self, diagram }, Vec::new());
        for (said, origin) in &self.said {
            if let Some((fact, latest)) = settled.fact(said) {
                let is_bare = self.reasons[origin.0].0.is_none() && origin.0 > 0;
                let reason = self.reason(if is_bare { latest.max(*origin) } else { *origin });
                givens.push(Given { fact, reason, is_pictured: said.is_pictured() });
            }
        }
        let mut incidences = Vec::new();
        self.lines.iter().for_each(|line| settled.of_line(line, &mut incidences));
        self.circles.iter().for_each(|circle| Settled::of_circle(circle, &mut incidences));
        for (fact, origin) in incidences {
            let given = |fact| Given { fact, reason: self.reason(origin), is_pictured: false };
            givens.extend(settled.placed(&fact).map(given));
        }
        givens
    }

    pub(in crate::explain) fn goal(&self, diagram: &Diagram) -> Option<Goal> {
        let (settled, claimed) = (Settled { reading: self, diagram }, self.claimed.as_ref()?);
        let facts =
            claimed.iter().map(|said| Some(settled.fact(said)?.0)).collect::<Option<Vec<_>>>()?;
        let is_pictured = claimed.iter().any(Said::is_pictured);
        (!facts.is_empty()).then_some(Goal { facts, is_pictured })
    }
}
