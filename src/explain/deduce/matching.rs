//! The applications of rules that are true in the figures.
//!
//! They are listed once, so that deduction only has to look premises up. A poor guess here costs
//! time or a proof, and never truth: a rule is applied only when its premises are known.

use super::rules::{Instance, Rule, Rule::*};
use super::sights::{GLANCE, Sights, arranged, pairs, runs, triples, wrapped};
use crate::budget;
use crate::explain::diagram::{Diagram, TOLERANCE, fraction, off_whole};
use crate::explain::fact::{Atom, Fact, Pair, Point, Segment, Sense, Triple, turned};

/// Each member of a family of like triangles is compared with so many others.
const MOST_PARTNERS: usize = 24;
/// A figure as regular as a grid has more instances than are worth their memory.
const MOST_INSTANCES: usize = 600_000;

struct Matcher<'a> {
    sights: &'a Sights<'a>,
    diagram: &'a Diagram,
    found: Vec<Instance>,
}

pub(super) fn instances(sights: &Sights<'_>) -> Vec<Instance> {
    let mut matcher = Matcher { sights, diagram: sights.diagram, found: Vec::new() };
    matcher.lines();
    matcher.wheels();
    matcher.circles();
    matcher.directions();
    matcher.bisectors();
    matcher.divisions();
    matcher.transversals();
    matcher.isogonals();
    matcher.hexagons();
    matcher.coincidences();
    matcher.triangles();
    matcher.found
}

fn partners<T: Copy>(family: &[T]) -> impl Iterator<Item = [T; 2]> + '_ {
    let earlier = move |j: usize| (0..j.min(MOST_PARTNERS)).map(move |i| [family[i], family[j]]);
    (0..family.len()).flat_map(earlier)
}

impl Matcher<'_> {
    fn push(&mut self, instance: Instance) {
        budget::spend(1);
        if self.found.len() < MOST_INSTANCES {
            self.found.push(instance);
        }
    }

    fn add(&mut self, rules: &[Rule], points: &[Point]) {
        rules.iter().for_each(|&rule| self.push(Instance::new(rule, points)));
    }

    fn is_equal(&self, one: Pair, other: Pair) -> bool {
        (self.sights.size(one) - self.sights.size(other)).abs() < TOLERANCE
    }

    fn shows(&self, fact: Fact) -> bool {
        self.diagram.shows(&fact, GLANCE)
    }

    fn lines(&mut self) {
        let (sights, mut midpoints) = (self.sights, Vec::new());
        for triple in sights.lines.iter().flat_map(|line| triples(line)) {
            for [a, b, c] in (0..3).map(|start| turned(triple, start)) {
                self.add(&[OneLine], &[a, b, c]);
                if self.diagram.is_apart([b, c]) && self.is_equal([a, b], [a, c]) {
                    self.add(&[Halfway, HalfTheWay], &[a, b, c]);
                    self.add(&[HalfTheWay], &[a, c, b]);
                    midpoints.extend([[a, b, c], [a, c, b]]);
                } else if self.diagram.is_between(0, [b, a, c]) {
                    self.fixed_ratio([b, a, c]);
                    self.fixed_ratio([c, a, b]);
                }
            }
        }
        for &[m, a, b] in &midpoints {
            for &c in sights.points.iter().filter(|&&c| a < b && !sights.is_flat([a, b, c])) {
                self.add(&[Median], &[c, a, b, m]);
            }
            for &[n, d, c] in midpoints.iter().filter(|own| !sights.is_flat([a, b, own[2]])) {
                if a == d {
                    let is_common = |g: &&Point| sights.beside([b, n]).contains(g);
                    sights
                        .beside([c, m])
                        .iter()
                        .filter(is_common)
                        .for_each(|&g| self.add(&[Centroid], &[c, b, a, m, n, g]));
                    self.add(&[ThroughMidpoint], &[a, b, c, m, n]);
                    self.add(if b < c { &[Midline, HalfTheBase] } else { &[] }, &[a, b, c, m, n]);
                } else if m == n && a < b {
                    self.add(&[Diagonals], &[m, a, d, b, c]);
                }
            }
        }
    }

    fn fixed_ratio(&mut self, [a, b, c]: Triple) {
        let ratio = |f| {
            (self.diagram.measure(f, [a, b]).square / self.diagram.measure(f, [b, c]).square).sqrt()
        };
        let small = |n: &i64| u8::try_from(*n).ok().filter(|&n| n > 0);
        let factor =
            fraction(ratio(0), 12).and_then(|k| Some([small(k.numer())?, small(k.denom())?]));
        for rule in [Sum, Difference] {
            factor.inspect(|&factor| {
                self.push(Instance { factor, ..Instance::new(rule, &[a, b, c]) })
            });
        }
    }

    fn wheels(&mut self) {
        let (sights, mut chords) = (self.sights, Vec::new());
        for &(o, ref rim) in &sights.wheels {
            for [a, b] in pairs(rim).filter(|&pair| self.diagram.is_apart(pair)) {
                chords.push(([a.min(b), a.max(b)], o));
                let is_diameter = sights.is_flat([o, a, b]);
                self.add(if is_diameter { &[] } else { &[BaseAngles, EqualLegs] }, &[o, a, b]);
                for &c in rim.iter().filter(|&&c| !sights.is_flat([a, b, c])) {
                    let rules: &[Rule] = match is_diameter {
                        true => &[Thales, Hypotenuse],
                        false => &[CentralAngle, RadiusAndChord, Circumcentre],
                    };
                    self.add(rules, &[o, a, b, c]);
                }
            }
            for &a in rim.iter().filter(|_| rim.len() > 2) {
                let is_tangent = |&&t: &&Point| {
                    self.diagram.is_apart([a, t]) && sights.turns([a, o], [a, t], 0.5)
                };
                for &t in Vec::from_iter(sights.points.iter().filter(is_tangent)) {
                    for [b, c] in arranged(rim).filter(|&[b, c]| !sights.is_flat([a, b, c])) {
                        self.add(&[TangentAndChord], &[o, a, b, c, t]);
                    }
                }
            }
            for (last, &d) in rim.iter().enumerate() {
                for [a, b, c] in triples(&rim[..last]) {
                    self.add(&[SameRadius], &[o, a, b, c, d]);
                    for [a, b, c, d] in [[a, b, c, d], [a, b, d, c], [a, c, d, b], [b, c, d, a]] {
                        self.add(&[Radius], &[o, a, b, c, d]);
                    }
                    for [b, c, d] in (0..3).map(|start| turned([b, c, d], start)) {
                        self.add(&[TwoChords], &[o, a, b, c, d]);
                    }
                }
            }
        }
        self.powers(&chords);
        chords.sort_unstable();
        for run in chords.chunk_by(|one, other| one.0 == other.0) {
            for [([a, b], p), (_, q)] in arranged(run) {
                self.add(&[OnPerpendicularBisector], &[p, q, a, b]);
                self.add(if p < q { &[Equidistant] } else { &[] }, &[p, q, a, b]);
            }
        }
    }

    /// Points with the same power for two circles, of which each has a chord through the point.
    fn powers(&mut self, chords: &[(Pair, Point)]) {
        let (sights, diagram) = (self.sights, self.diagram);
        let square = |pair| diagram.measure(0, pair).square;
        let mut all = Vec::new();
        for &([a, b], o) in chords {
            for &p in sights.beside([a, b]).iter().filter(|&&p| diagram.is_apart([p, o])) {
                let power = square([p, o]) - square([o, a]);
                all.push((power + f64::from(p.0) * std::f64::consts::E, [p, o, a, b]));
                budget::spend(sights.points.len());
                for &t in
                    sights.points.iter().filter(|&&t| (square([p, t]) - power).abs() < TOLERANCE)
                {
                    self.add(&[PowerAsSquare, SquareAsPower], &[p, o, a, b, t]);
                }
            }
        }
        for [[p, o, a, b], [other, q, c, d]] in runs(all).iter().flat_map(|run| partners(run)) {
            if p == other && o != q && [a, b] != [c, d] {
                self.add(&[OnRadicalAxis, PowersOnAxis], &[p, o, a, b, q, c, d]);
            }
        }
    }

    fn circles(&mut self) {
        let sights = self.sights;
        for circle in &sights.circles {
            for [[a, b], [c, d]] in pairs(&Vec::from_iter(pairs(circle))) {
                if !self.diagram.are_apart(&[a, b, c, d]) {
                    continue;
                }
                self.add(&[SameAngle], &[a, b, c, d]);
                self.add(&[SameAngle], &[c, d, a, b]);
                for [a, b, c, d] in [[a, b, c, d], [c, d, a, b]] {
                    if sights.turns([c, a], [c, b], 0.5) {
                        self.add(&[TwoRightAngles], &[a, b, c, d]);
                    }
                }
                for [c, d] in [[c, d], [d, c]] {
                    if sights.turns([a, d], [b, c], 0.0) {
                        self.add(&[EqualChords, ParallelChords], &[a, b, c, d]);
                    }
                }
                if self.is_equal([a, b], [c, d]) {
                    for &x in circle.iter().filter(|&&x| self.diagram.are_apart(&[a, b, c, d, x])) {
                        let instance = Instance::new(ChordsOfEqualAngles, &[a, b, x, c, d]);
                        self.push(instance);
                        self.push(Instance { sense: Sense::Opposite, ..instance });
                    }
                }
                for &p in sights.beside([a, b]).iter().filter(|p| sights.beside([c, d]).contains(p))
                {
                    self.add(&[Power, EqualPowers], &[p, a, b, c, d]);
                    self.radical_centre(p, [a, b, c, d], circle);
                }
            }
        }
    }

    fn radical_centre(&mut self, p: Point, [a, b, c, d]: [Point; 4], first: &[Point]) {
        let sights = self.sights;
        let others = sights.circles.iter().filter(|own| !own.contains(&c));
        for second in others.filter(|own| own.contains(&a) && own.contains(&b)) {
            for [e, f] in pairs(second).filter(|[e, f]| !first.contains(e) && !first.contains(f)) {
                if sights.beside([e, f]).contains(&p) {
                    self.add(&[RadicalCentre], &[p, a, b, c, d, e, f]);
                }
            }
        }
    }

    fn directions(&mut self) {
        let sights = self.sights;
        for [[a, b], [c, d]] in sights.bundles().iter().flat_map(|bundle| pairs(bundle)) {
            budget::spend(1);
            if sights.turns([a, b], [c, d], 0.0) {
                for [c, d] in [[c, d], [d, c]] {
                    if sights.turns([a, d], [b, c], 0.0) && !sights.is_flat([a, b, c]) {
                        self.add(&[OppositeSides], &[a, b, c, d]);
                    }
                }
            } else if !self.shows(Fact::perpendicular([a, b], [c, d])) {
            } else if let Some([a, c, b]) = Atom::Angle([a, b], [c, d]).as_corner() {
                self.add(&[Pythagoras, RightAngle], &[a, b, c]);
            } else if self.diagram.are_apart(&[a, b, c, d]) {
                // With a point of each line on the other, two right triangles say the same.
                let is_flat =
                    |[p, q]: Pair, l: Pair| [p, q].iter().any(|x| sights.beside(l).contains(x));
                if !is_flat([a, b], [c, d]) && !is_flat([c, d], [a, b]) {
                    self.add(&[Orthodiagonal], &[a, b, c, d]);
                }
                self.add(&[EqualSquares], &[a, b, c, d]);
                if sights.turns([a, c], [b, d], 0.5) {
                    self.add(&[Altitudes], &[a, b, c, d]);
                }
            }
        }
    }

    fn bisectors(&mut self) {
        let sights = self.sights;
        let bisects = |[b, a, c]: Triple, i: Point| {
            let gap = sights.direction([a, b]) + sights.direction([a, c]);
            off_whole(gap - 2.0 * sights.direction([a, i])) < TOLERANCE
        };
        for triangle in triples(&sights.points).filter(|&own| !sights.is_flat(own)) {
            budget::spend(sights.points.len());
            for [a, b, c] in (0..3).map(|start| turned(triangle, start)) {
                for &d in sights.beside([b, c]).iter().filter(|&&d| bisects([b, a, c], d)) {
                    self.add(&[Bisector, BisectorByRatio], &[a, b, c, d]);
                }
            }
            let [a, b, c] = triangle;
            let is_centre = |&&i: &&Point| {
                bisects([b, a, c], i)
                    && bisects([a, b, c], i)
                    && self.diagram.are_apart(&[a, b, c, i])
            };
            for &i in Vec::from_iter(sights.points.iter().filter(is_centre)) {
                for [a, b, c] in (0..3).map(|start| turned(triangle, start)) {
                    self.add(&[ThirdBisector, AngleAtIncentre], &[a, b, c, i]);
                }
            }
        }
    }

    /// Lines that are divided in the same ratio.
    fn divisions(&mut self) {
        let sights = self.sights;
        for [t, u] in sights.shapes(true).iter().flat_map(|family| partners(family)) {
            let parallel = |[a, b]: Pair, [c, d]: Pair| {
                self.diagram.is_apart([a, b])
                    && self.diagram.is_apart([c, d])
                    && sights.turns([a, b], [c, d], 0.0)
            };
            let mut own = Vec::new();
            for order in [[0, 1, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0], [0, 2, 1], [1, 0, 2]] {
                let ([a, b, c], [d, e, f]) = (order.map(|i| t[i]), order.map(|i| u[i]));
                if a < c && !self.is_equal([a, b], [b, c]) {
                    own.push(Instance::new(Parts, &[a, b, c, d, e, f]));
                }
                if a == d && !sights.is_flat([a, b, e]) {
                    let rules = [Intercepts, EqualIntercepts];
                    own.extend(rules.map(|rule| Instance::new(rule, &[a, b, c, e, f])));
                } else if parallel([a, d], [c, f]) && !sights.is_flat([a, b, d]) {
                    let rules = [ThreeParallels, ThirdParallel];
                    own.extend(rules.map(|rule| Instance::new(rule, &[a, b, c, d, e, f])));
                }
            }
            own.into_iter().for_each(|instance| self.push(instance));
        }
    }

    fn transversals(&mut self) {
        let sights = self.sights;
        for [a, b, c] in triples(&sights.points).filter(|&own| !sights.is_flat(own)) {
            let [ds, es, fs] = [[b, c], [c, a], [a, b]].map(|side| sights.beside(side));
            for (&d, &e) in ds.iter().flat_map(|d| es.iter().map(move |e| (d, e))) {
                budget::spend(fs.len());
                for &f in fs {
                    if sights.beside([d, e]).contains(&f) {
                        self.add(&[Menelaus, Transversal], &[a, b, c, d, e, f]);
                    }
                    let is_common = |p: &&Point| {
                        [[b, e], [c, f]].iter().all(|&own| sights.beside(own).contains(p))
                    };
                    for &p in sights.beside([a, d]).iter().filter(is_common) {
                        self.add(&[Ceva, Cevians], &[a, b, c, d, e, f, p]);
                        self.add(&[Cevians], &[b, c, a, e, f, d, p]);
                        self.add(&[Cevians], &[c, a, b, f, d, e, p]);
                    }
                }
            }
        }
    }

    fn isogonals(&mut self) {
        let sights = self.sights;
        let sum = |a, [b, c]: Pair| wrapped(sights.direction([a, b]) + sights.direction([a, c]));
        for &a in &sights.points {
            let angles = pairs(&sights.points).filter(|&[b, c]| !sights.is_flat([a, b, c]));
            for run in runs(angles.map(|own| (sum(a, own), own)).collect()) {
                budget::spend(run.len() * run.len());
                for [[b, c], [p, q]] in arranged(&run) {
                    let is_conjugate = off_whole(sum(b, [a, c]) - sum(b, [p, q])) < TOLERANCE;
                    if is_conjugate
                        && self.diagram.are_apart(&[b, c, p, q])
                        && !sights.is_flat([a, b, p])
                    {
                        self.add(&[Isogonal], &[a, b, c, p, q]);
                        self.add(&[Isogonal], &[a, c, b, p, q]);
                    }
                }
            }
        }
    }

    /// Hexagons on a circle or on two lines, whose opposite sides meet in points of the diagram.
    fn hexagons(&mut self) {
        let sights = self.sights;
        let meet =
            |l, m| sights.beside(l).iter().copied().find(|own| sights.beside(m).contains(own));
        let on_lines =
            pairs(&Vec::from_iter(&sights.lines)).map(|own| (Pappus, own)).collect::<Vec<_>>();
        let on_circles =
            sights.circles.iter().filter(|own| own.len() > 5).map(|own| (Pascal, [own, own]));
        for (rule, [odd, even]) in on_lines.into_iter().chain(on_circles) {
            for ([a, e], [b, d]) in
                pairs(odd).flat_map(|own| arranged(even).map(move |other| (own, other)))
            {
                budget::spend(1);
                let Some(x) =
                    meet([a, b], [d, e]).filter(|&x| self.diagram.are_apart(&[a, b, d, e, x]))
                else {
                    continue;
                };
                for (&c, &f) in odd.iter().flat_map(|c| even.iter().map(move |f| (c, f))) {
                    if let (Some(y), Some(z)) = (meet([b, c], [e, f]), meet([c, d], [f, a]))
                        && self.diagram.are_apart(&[a, b, c, d, e, f, x, y, z])
                    {
                        self.add(&[rule], &[a, b, c, d, e, f, x, y, z]);
                    }
                }
            }
        }
    }

    fn coincidences(&mut self) {
        let sights = self.sights;
        for [p, q] in pairs(&sights.points) {
            if self.diagram.is_apart([p, q]) || !self.shows(Fact::Coincident([p, q])) {
                continue;
            }
            let others = self.diagram.others(&Fact::Coincident([p, q]));
            for [a, b] in pairs(&others) {
                let rule = if sights.is_flat([a, b, p]) { SameRatio } else { TwoLines };
                self.add(&[rule], &[p, q, a, b]);
            }
            for (o, rim) in sights.wheels.iter().filter(|(_, rim)| rim.contains(&p)) {
                rim.iter().for_each(|&a| self.add(&[LineAndRadius], &[p, q, a, *o]));
            }
            let mut arcs = Vec::new();
            for circle in sights.circles.iter().filter(|circle| circle.contains(&p)) {
                let rest = Vec::from_iter(circle.iter().copied().filter(|x| others.contains(x)));
                for &a in &rest {
                    let ends = pairs(&rest).find(|&[b, c]| self.diagram.are_apart(&[a, b, c]));
                    arcs.extend(ends.map(|[b, c]| [a, b, c]));
                }
            }
            arcs.iter().for_each(|&[a, b, c]| self.add(&[LineAndCircle], &[p, q, a, b, c]));
            for [[a, b, c], [_, d, e]] in pairs(&arcs).filter(|[t, u]| t[0] == u[0]) {
                self.add(&[TwoCircles], &[p, q, a, b, c, d, e]);
            }
        }
    }

    fn triangles(&mut self) {
        let sights = self.sights;
        for [t, u] in sights.shapes(false).iter().flat_map(|family| partners(family)) {
            let sense = self.diagram.sense(0, [t, u]);
            let is_itself = t.iter().all(|corner| u.contains(corner));
            if is_itself || !self.shows(Fact::Similar([t, u], sense)) {
                continue;
            }
            let is_congruent = self.is_equal([t[0], t[1]], [u[0], u[1]]);
            // Triangles with a side in common are shown to be congruent as easily as to be similar.
            let shares = |i: usize| {
                Segment::of([t[i], t[(i + 1) % 3]]) == Segment::of([u[i], u[(i + 1) % 3]])
            };
            let is_joined = (0..3).any(shares);
            for start in 0..3 {
                let ([a, b, c], [d, e, f]) = (turned(t, start), turned(u, start));
                let is_kite = (0..3).any(|i| turned(t, i)[..2] == turned(u, i)[..2]);
                if [a, b] == [d, e] {
                    self.add(&[Kite], &[a, b, c, f]);
                }
                let is_right = sights.turns([b, a], [b, c], 0.5);
                let mut add = |rule, applies: bool, points: [Point; 6]| {
                    applies.then(|| self.push(Instance { sense, ..Instance::new(rule, &points) }));
                };
                let (forwards, backwards) = ([a, b, c, d, e, f], [c, b, a, f, e, d]);
                add(CongruentByAngles, is_congruent, forwards);
                add(CongruentByAngle, is_congruent, forwards);
                add(CongruentBySides, is_congruent && !is_kite && start == 0, forwards);
                add(SimilarByAngles, !is_joined, forwards);
                add(SimilarByAngle, !is_joined || shares((start + 2) % 3), forwards);
                add(SimilarBySides, !is_joined && start == 0, forwards);
                for points in [forwards, backwards] {
                    add(CongruentByFarSide, is_congruent, points);
                    add(CongruentByHypotenuse, is_congruent && is_right, points);
                    add(SimilarByHypotenuse, is_right && !is_joined, points);
                }
            }
        }
    }
}
