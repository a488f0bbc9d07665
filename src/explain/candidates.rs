//! The points that a proof may add, and how promising each looks in the figures.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::construction::{Circle, Construction, FAR, Side};
use super::deduce::{Closure, Sights, arranged, pairs, triples};
use super::diagram::{Diagram, cross, length};
use super::fact::{Fact, Key, Pair, Point, Segment, turned};
use crate::budget;

/// Places that are closer than this are one.
const NEAR: f64 = 1e-8;
/// How often a second construction of a point is tried, and the most that all of them weigh.
const TWIN: f64 = 8.0;
const TWINS_SHARE: f64 = 0.15;

/// One point, by each construction that gives it.
#[derive(Clone)]
pub(super) struct Candidate {
    pub ways: Vec<Construction>,
    pub weight: f64,
}

/// A line or a circle of the diagram.
struct Curve<T> {
    name: T,
    points: Vec<Point>,
    /// The statement, or the figure, makes more of it than two points do.
    is_marked: bool,
}

fn lines(sights: &Sights<'_>, mentioned: &FxHashSet<Segment>) -> Vec<Curve<Pair>> {
    let first = |&&[a, b]: &&Pair| sights.beside([a, b]).iter().all(|&own| own > b);
    let line = |&name: &Pair| {
        let points = [&name[..], sights.beside(name)].concat();
        let is_marked = points.len() > 2 || mentioned.contains(&Segment::of(name));
        Curve { name, points, is_marked }
    };
    sights.segments.iter().filter(first).map(line).collect()
}

fn circles(sights: &Sights<'_>) -> Vec<Curve<Circle>> {
    let wheels = sights.wheels.iter().map(|(center, rim)| (Circle::About([*center, rim[0]]), rim));
    let mut all = Vec::from_iter(wheels.map(|(name, rim)| Curve {
        name,
        points: rim.clone(),
        is_marked: rim.len() > 2,
    }));
    for points in &sights.circles {
        let corners = triples(points).find(|&own| sights.diagram.is_proper(own));
        if let Some(corners) =
            corners.filter(|own| !all.iter().any(|c| own.iter().all(|p| c.points.contains(p))))
        {
            all.push(Curve {
                name: Circle::Through(corners),
                points: points.clone(),
                is_marked: true,
            });
        }
    }
    all
}

/// Each construction, with how often it is worth trying if the figures show nothing special about it.
fn constructions(
    sights: &Sights<'_>,
    lines: &[Curve<Pair>],
    circles: &[Curve<Circle>],
) -> Vec<(Construction, f64)> {
    use Construction::*;
    let mut all = Vec::new();
    let marked = Vec::from_iter(lines.iter().filter(|own| own.is_marked));
    let is_marked =
        |ends: Pair| marked.iter().any(|own| ends.iter().all(|p| own.points.contains(p)));
    let worth = |is_marked: bool| if is_marked { 1.0 } else { 0.15 };
    for &[a, b] in &sights.segments {
        let own = worth(is_marked([a, b]));
        all.extend([
            (Midpoint([a, b]), 2.0 * own),
            (Opposite([a, b]), 0.4 * own),
            (Opposite([b, a]), 0.4 * own),
        ]);
    }
    for line in &marked {
        for &p in sights.points.iter().filter(|own| !line.points.contains(own)) {
            all.extend([(Foot(p, line.name), 0.5), (Image(p, line.name), 0.15)]);
        }
    }
    for corners in triples(&sights.points).filter(|&own| !sights.is_flat(own)) {
        budget::spend(marked.len());
        let sides = pairs(&corners).filter(|&own| is_marked(own)).count();
        let is_round = circles.iter().any(|c| corners.iter().all(|p| c.points.contains(p)));
        all.push((Circumcenter(corners), if is_round { 1.0 } else { 0.4 * worth(sides == 3) }));
        if sides == 3 {
            all.extend([(Orthocenter(corners), 0.15), (Incenter(corners), 0.05)]);
            all.extend((0..3).map(|own| (Parallelogram(turned(corners, own)), 0.05)));
        }
    }
    for (place, one) in lines.iter().enumerate() {
        budget::spend(lines.len());
        for other in
            lines[..place].iter().filter(|own| own.points.iter().all(|p| !one.points.contains(p)))
        {
            all.push((
                Meeting(other.name, one.name),
                if one.is_marked && other.is_marked { 0.3 } else { 0.0 },
            ));
        }
        for circle in circles {
            if let [p] =
                Vec::from_iter(one.points.iter().copied().filter(|p| circle.points.contains(p)))[..]
            {
                let other = if one.name[0] == p { one.name[1] } else { one.name[0] };
                all.push((
                    Secant([p, other], circle.name),
                    worth(one.is_marked) * worth(circle.is_marked),
                ));
            }
        }
    }
    for Curve { name, points, .. } in circles.iter().filter(|own| own.is_marked) {
        for [a, b] in pairs(points).filter(|&own| is_marked(own) && sights.diagram.is_apart(own)) {
            if let Circle::About([o, _]) = *name {
                all.push((Pole([a, o, b]), 0.15));
            }
            let corners = points.iter().filter(|&&c| !sights.is_flat([a, b, c])).take(1);
            all.extend(corners.flat_map(|&c| {
                [(Arc([a, c, b], Side::Near), 0.15), (Arc([a, c, b], Side::Far), 0.15)]
            }));
        }
    }
    for [along, across] in arranged(&marked) {
        budget::spend(sights.points.len());
        let is_off = |p: &&Point| !along.points.contains(p) && !across.points.contains(p);
        all.extend(
            sights
                .points
                .iter()
                .filter(is_off)
                .map(|&p| (Projection(p, along.name, across.name), 0.0)),
        );
    }
    for [one, other] in pairs(&Vec::from_iter(circles)) {
        if let [p] =
            Vec::from_iter(one.points.iter().copied().filter(|p| other.points.contains(p)))[..]
        {
            all.push((
                Common(p, one.name, other.name),
                worth(one.is_marked) * worth(other.is_marked),
            ));
        }
    }
    all
}

/// The points where two curves through a point meet, if both can be given without that point.
fn meetings_at(
    p: Point,
    diagram: &Diagram,
    lines: &[Curve<Pair>],
    circles: &[Curve<Circle>],
) -> Vec<Construction> {
    let others = |all: &[Point]| {
        let others = all.iter().copied().filter(|&own| diagram.is_apart([own, p]));
        Vec::from_iter(others.filter(|_| all.contains(&p)))
    };
    let lines = Vec::from_iter(
        lines.iter().flat_map(|own| Vec::from_iter(pairs(&others(&own.points)).take(3))),
    );
    let round = |own: &Curve<Circle>| {
        let rim = others(&own.points);
        let name = match own.name {
            Circle::About([center, _]) => Circle::About([center, *rim.first()?]),
            Circle::Through(_) => Circle::Through(triples(&rim).next()?),
        };
        Some((name, rim))
    };
    let circles = Vec::from_iter(circles.iter().filter_map(round));
    let mut all = Vec::from_iter(pairs(&lines).map(|[l, m]| Construction::Meeting(l, m)));
    for (place, (circle, rim)) in circles.iter().enumerate() {
        budget::spend(lines.len() + place);
        let secants =
            lines.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).filter(|own| rim.contains(&own[0]));
        all.extend(secants.map(|own| Construction::Secant(own, *circle)));
        for (other, points) in &circles[..place] {
            let common = points.iter().find(|own| rim.contains(own));
            all.extend(common.map(|&own| Construction::Common(own, *other, *circle)));
        }
    }
    all
}

/// Other ways to make the points that there are, which say something new of them. A proof then
/// shows that the two points are one, as in "let X' be …; we show that X' = X".
fn twins(diagram: &Diagram, closure: &Closure, ways: &[Construction]) -> Vec<Candidate> {
    let mut by_news: IndexMap<Vec<Key>, Vec<Construction>, FxBuildHasher> = IndexMap::default();
    for way in ways {
        budget::spend(diagram.len());
        let Some(p) = way.twin(diagram).filter(|own| !way.points().contains(own)) else { continue };
        let facts = way.facts(p);
        let news = Vec::from_iter(
            facts.iter().filter(|own| diagram.holds(own) && !closure.knows(own)).map(Fact::key),
        );
        if !news.is_empty() {
            by_news.entry(news).or_default().push(*way);
        }
    }
    by_news.into_values().map(|ways| Candidate { ways, weight: TWIN }).collect()
}

pub(super) fn candidates(diagram: &Diagram, closure: &Closure, goals: &[Fact]) -> Vec<Candidate> {
    let sights = Sights::new(diagram);
    let stated =
        closure.givens().chain(goals).flat_map(|own| own.equations(&[]).into_iter().take(1));
    let mentioned = stated.flat_map(|own| own.form()).map(|own| own.0).collect();
    let (lines, circles) = (lines(&sights, &mentioned), circles(&sights));
    let second = diagram.figures().len().min(2) - 1;
    let mut placed = Vec::new();
    let mut again =
        Vec::from_iter(diagram.points().flat_map(|p| meetings_at(p, diagram, &lines, &circles)));
    for (construction, worth) in constructions(&sights, &lines, &circles) {
        budget::spend(diagram.len());
        let [at, later] = [0, second].map(|figure| construction.place(diagram, figure));
        if diagram.points().any(|own| (diagram.at(0, own) - at).norm_sqr() < 1e-10) {
            again.extend((worth > 0.0).then_some(construction));
        } else if length(at) < FAR {
            placed.push((at.re + 0.618 * at.im + 0.377 * later.re, at, construction, worth));
        }
    }
    placed.retain(|own| own.0.is_finite());
    placed.sort_by(|a, b| a.0.total_cmp(&b.0));
    let at = |point| diagram.at(0, point);
    let rounds = Vec::from_iter(circles.iter().map(|own| {
        let center = own.name.center(at);
        (center, length(at(own.points[0]) - center), own.is_marked)
    }));
    let mut all = Vec::new();
    for run in placed.chunk_by(|a, b| b.0 - a.0 < NEAR) {
        budget::spend(lines.len() + rounds.len());
        let place = run[0].1;
        let on_line = |own: &&Curve<Pair>| {
            let [a, b] = own.name.map(at);
            cross(b - a, place - a).powi(2) < NEAR * NEAR * (b - a).norm_sqr()
        };
        let on_lines = lines.iter().filter(on_line).map(|own| own.is_marked);
        let on_circles = rounds.iter().filter(|own| (length(place - own.0) - own.1).abs() < NEAR);
        let curves: f64 = on_lines
            .chain(on_circles.map(|own| own.2))
            .map(|own| if own { 1.0 } else { 0.8 })
            .sum();
        // A midpoint or a foot is as special as a point on two curves, and is on one by itself.
        let is_free = |own: &Construction| {
            matches!(
                own,
                Construction::Meeting(..) | Construction::Secant(..) | Construction::Common(..)
            )
        };
        let mut kinds = Vec::from_iter(
            run.iter().filter(|own| !is_free(&own.2)).map(|own| std::mem::discriminant(&own.2)),
        );
        kinds.dedup();
        let surplus = (curves + kinds.len().min(3) as f64 - 2.0).clamp(0.0, 4.0);
        let plain = run.iter().map(|own| own.3).fold(0.0, f64::max);
        let weight = plain + if surplus > 0.3 { 3.0 * surplus * (0.5 + plain) } else { 0.0 };
        let mut ways = Vec::from_iter(run.iter().map(|own| (own.2, own.3)));
        ways.sort_by(|a, b| b.1.total_cmp(&a.1));
        if weight > 0.0 {
            all.push(Candidate {
                ways: ways.into_iter().take(8).map(|own| own.0).collect(),
                weight,
            });
        }
    }
    let twins = twins(diagram, closure, &again);
    let most = TWINS_SHARE * all.iter().map(|own| own.weight).sum::<f64>() / twins.len() as f64;
    all.extend(twins.into_iter().map(|own| Candidate { weight: own.weight.min(most), ..own }));
    all
}
