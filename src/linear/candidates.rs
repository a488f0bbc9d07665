//! The points of a chase, and the laws that may apply to them.
//!
//! A sketch that meets the equations shows which right angles, parallels and equal sides are worth
//! asking the checker about. It decides nothing.

use crate::certificate::format::Law;
use crate::certificate::{Facts, Lie, MOST_POINTS};
use crate::compile::{Scalar, Signs};
use crate::sorting::Sorting;

/// The most pairs of similar triangles that are asked about.
const MOST_PAIRS: usize = 120;
const ROUNDING: f64 = 1e-8;

/// The points of the stated angles, then the other named ones, and then the rest.
pub(super) fn points(facts: &Facts<'_>) -> Vec<usize> {
    let setting = facts.subjects.setting;
    let all = Vec::from_iter(setting.points.values().take(facts.points));
    let parts = setting.comparisons.iter().flat_map(|own| &own.parts);
    let stated = Vec::from_iter(parts.flat_map(|&(_, corners)| corners));
    let is_first = |&place: &usize| all[..place].iter().all(|own| own.at != all[place].at);
    let mut points = Vec::from_iter((0..all.len()).filter(is_first));
    points.order_by_key(|&place| (!stated.contains(&all[place].at), !all[place].named));
    points.truncate(MOST_POINTS);
    points
}

fn triples(points: &[usize]) -> impl Iterator<Item = [usize; 3]> + '_ {
    let all =
        (0..points.len()).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| [a, b, c])));
    all.map(|triple| triple.map(|place| points[place]))
}

fn orders([a, b, c]: [usize; 3]) -> [[usize; 3]; 6] {
    [[a, b, c], [b, c, a], [c, a, b], [b, a, c], [a, c, b], [c, b, a]]
}

/// Four points with each of their chords between the first and the third.
fn chords([a, b, c, d]: [usize; 4]) -> impl Iterator<Item = [usize; 4]> {
    let fours = [[a, b, c, d], [a, c, b, d], [a, b, d, c]];
    fours.into_iter().chain(fours.map(|[a, b, c, d]| [b, c, d, a]))
}

/// Where the points of the setting are in one solution of the equations, if one was found.
#[derive(Clone, Copy)]
pub(crate) struct Sketch<'a>(pub Option<&'a [[f64; 2]]>);

impl Sketch<'_> {
    /// The cosine and the sine of the angle between two segments.
    fn angle(self, [a, b, c, d]: [usize; 4]) -> [f64; 2] {
        let step = |a: usize, b: usize| {
            self.0.map_or([f64::NAN; 2], |at| [0, 1].map(|axis| at[b][axis] - at[a][axis]))
        };
        let ([x, y], [u, v]) = (step(a, b), step(c, d));
        [x * u + y * v, x * v - y * u].map(|part| part / x.hypot(y) / u.hypot(v))
    }

    fn length(self, a: usize, b: usize) -> f64 {
        self.0.map_or(f64::NAN, |at| (at[a][0] - at[b][0]).hypot(at[a][1] - at[b][1]))
    }

    /// The other sides of a triangle over its first.
    fn shape(self, [a, b, c]: [usize; 3]) -> [f64; 2] {
        [self.length(b, c), self.length(c, a)].map(|side| side / self.length(a, b))
    }

    fn circular(self, points: &[usize]) -> Vec<Law> {
        let mut laws = Vec::new();
        for &o in points {
            let is_on =
                |a: usize, b: usize| (self.length(o, a) / self.length(o, b) - 1.0).abs() < ROUNDING;
            for [a, b, c] in triples(points).filter(|&[a, b, c]| is_on(a, b) && is_on(a, c)) {
                laws.extend(
                    [[a, b, c], [b, c, a], [c, a, b]].map(|[a, b, c]| Law::Inscribed([o, a, b, c])),
                );
                for &d in
                    points.iter().skip_while(|&&own| own != c).skip(1).filter(|&&d| is_on(a, d))
                {
                    laws.extend(chords([a, b, c, d]).map(|own| Law::Cyclic(o, own)));
                }
            }
        }
        laws
    }

    fn circumscribed(self, lie: &Lie<'_, '_>, points: &[usize]) -> Vec<Law> {
        let mut laws = Vec::new();
        for triple @ [a, b, c] in triples(points) {
            let [x, y] = self.angle([c, a, c, b]);
            let seems_on = |&d: &usize| {
                let [u, v] = self.angle([d, a, d, b]);
                y.abs() > ROUNDING && (x * v - y * u).abs() < ROUNDING
            };
            let others = Vec::from_iter(points.iter().copied().filter(|d| *d != c && seems_on(d)));
            for corners in orders(triple) {
                let stated = others.iter().copied().filter(|&d| lie.is_on_circle(corners, d));
                let on = Vec::from_iter(triple.into_iter().chain(stated));
                for (last, &d) in on.iter().enumerate().skip(3) {
                    let fours = triples(&on[..last]).flat_map(|[a, b, c]| chords([a, b, c, d]));
                    laws.extend(fours.map(|own| Law::Concyclic(corners, own)));
                }
            }
        }
        laws
    }

    fn similar(self, points: &[usize]) -> Vec<Law> {
        let is_proper = |&[a, b, c]: &[usize; 3]| self.angle([a, b, a, c])[1].abs() > 1e-6;
        let keyed = triples(points).filter(is_proper).map(|triple| {
            let spread =
                orders(triple).map(|own| self.shape(own)[0]).into_iter().fold(0.0, f64::max);
            ((spread * 1e6).round() as u64, triple)
        });
        let mut keyed = Vec::from_iter(keyed);
        keyed.order();
        let pairs = keyed.chunk_by(|a, b| a.0 == b.0).flat_map(|class| {
            (0..class.len()).flat_map(move |b| (0..b).map(move |a| [class[a].1, class[b].1]))
        });
        let mut laws = Vec::new();
        for [first, second] in pairs.take(MOST_PAIRS).map(|pair| pair.map(orders)) {
            // A similarity is stated from one side, which is either triangle's first.
            for (one, other) in first[..3].iter().flat_map(|&one| second.map(|other| (one, other)))
            {
                let [p, q] = [one, other].map(|own| self.shape(own));
                if (0..2).all(|k| (p[k] - q[k]).abs() < ROUNDING * 100.0) {
                    laws.extend((0..2).map(|place| Law::Similar(one, other, place)));
                }
            }
        }
        laws
    }
}

/// The laws that may apply, those that say most first.
pub(super) fn laws(lie: &Lie<'_, '_>, points: &[usize], sketch: Sketch<'_>) -> Vec<Law> {
    let (setting, stated) = (lie.facts.subjects.setting, lie.facts.subjects.stated);
    // No literal can be about the vector between two points if the statement never formed it.
    let step = |a: usize, b: usize| {
        let [a, b] = [a, b].map(|place| setting.terms.vector(setting.points[place].at));
        let is_linked = setting.terms.unsigned((a.x - b.x).term).0.index() < stated;
        is_linked.then(|| a - b)
    };
    let is_known = |value: Option<Scalar<'_>>, sketched: f64| {
        sketched.abs() < ROUNDING || value.is_some_and(|own| lie.stated_signs(own) != Signs::ANY)
    };
    let mut known = Vec::from_iter((0..setting.comparisons.len()).map(Law::Stated));
    let (mut sums, mut bounds) = (Vec::new(), Vec::new());
    for [a, b, c] in triples(points) {
        let others = || points.iter().copied().filter(|o| ![a, b, c].contains(o));
        sums.push(Law::Triangle([a, b, c]));
        sums.extend(others().map(|o| Law::Fan([o, a, b, c])));
        bounds.extend(others().map(|o| Law::Round([o, a, b, c])));
        for at @ [a, b, c] in [[a, b, c], [b, c, a], [c, a, b]] {
            known.extend([Law::Least(at), Law::Flat(at)]);
            bounds.extend(others().map(|o| Law::Detour([o, a, b, c])));
            let (arms, ratio) =
                (step(a, b).zip(step(c, b)), sketch.length(a, b) / sketch.length(c, b));
            let is_upright = is_known(arms.map(|(u, v)| u.dot(v)), sketch.angle([b, a, b, c])[0]);
            known.extend(is_upright.then_some(Law::Upright(at)));
            let has_sides = is_known(arms.map(|(u, v)| u.norm() - v.norm()), ratio - 1.0);
            known.extend(has_sides.then_some(Law::Sides(at)));
            for [a, c] in [[a, c], [c, a]].into_iter().filter(|&[_, c]| b < c) {
                if sketch.angle([b, a, b, c])[1].abs() < ROUNDING {
                    continue;
                }
                let first = step(b, a);
                for at @ [.., d] in others().map(|d| [a, b, c, d]) {
                    let (lines, [cosine, sine]) =
                        (first.and_then(|u| Some((u, step(d, c)?))), sketch.angle(at));
                    let is_parallel = is_known(lines.map(|(u, v)| u.cross(v)), sine);
                    known.extend(is_parallel.then_some(Law::Transversal(at)));
                    known.extend(
                        is_known(lines.map(|(u, v)| u.dot(v)), cosine).then_some(Law::Across(at)),
                    );
                }
            }
        }
    }
    [
        known,
        sketch.circular(points),
        sketch.circumscribed(lie, points),
        sketch.similar(points),
        sums,
        bounds,
    ]
    .concat()
}
