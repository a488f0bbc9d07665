//! Real figures, and what they say about a claim.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use crate::fixed::Fixed;
use crate::model::{Formula, Question, Setting, Test, equations, hinted_equations};
use crate::newton::{ACCURACY, System};
use crate::plane::Point;
use crate::tape::{Evaluation, Real, Tape};

/// The starts of a survey that solve nothing but the statement's own equations.
const PLAIN_STARTS: usize = 50;
/// The uncertainty at which a figure that looks flat counts as flat.
pub const ROUGH: f64 = 1e-11;

/// A figure, with a copy that is shaken by its uncertainty. A real counts as zero if it is not far
/// larger than the change that the shaking makes to it.
pub struct Figure<'t>([Evaluation<'t>; 2]);

impl<'t> Figure<'t> {
    pub fn new(tape: &'t Tape, at: Vec<Fixed>, uncertainty: f64, rng: &mut Rng) -> Self {
        let shake = |value: &Fixed| {
            value + &Fixed::new((rng.f64() - 0.5) * uncertainty * (1.0 + value.rounded().abs()))
        };
        let shaken = at.iter().map(shake).collect();
        Self([tape.at(at), tape.at(shaken)])
    }

    pub fn position(&mut self, Point(x, y): Point) -> [f64; 2] {
        [x, y].map(|real| self.0[0].value(real).rounded())
    }

    fn sign(&mut self, real: Real) -> Ordering {
        let [value, shaken] = self.0.each_mut().map(|evaluation| evaluation.value(real));
        let noise = 1e6 * (&value - &shaken).rounded().abs() + 1e-60;
        let value = value.rounded();
        if value.abs() > noise { value.total_cmp(&0.0) } else { Ordering::Equal }
    }

    pub fn passes(&mut self, Test(real, signs): Test) -> bool {
        signs.contains(&self.sign(real))
    }

    pub fn satisfies(&mut self, formula: &Formula) -> bool {
        formula.holds(&mut |test| self.passes(test))
    }

    /// The pairs that are in one place, among the points that the claim or an assumption uses.
    pub fn coincidences(&mut self, setting: &Setting) -> BTreeSet<[usize; 2]> {
        let points = setting.points.iter().filter(|(name, _)| setting.used.contains(name));
        let places: Vec<[f64; 2]> = points.map(|&(_, point)| self.position(point)).collect();
        let apart = |[a, b]: [[f64; 2]; 2]| (a[0] - b[0]).hypot(a[1] - b[1]);
        let pairs = (0..places.len()).flat_map(|j| (0..j).map(move |i| [i, j]));
        pairs.filter(|pair| apart(pair.map(|i| places[i])) < 1e-9).collect()
    }
}

/// The number of figures of each kind among those that a verdict speaks for.
#[derive(Clone, Copy, Debug, Default)]
pub struct Evidence {
    pub starts: usize,
    /// The hypotheses hold.
    pub figures: usize,
    pub held: usize,
    pub failed: usize,
    /// Something that the claim speaks of does not exist.
    pub undefined: usize,
    /// The claim held with all the declared points on one line.
    pub held_flat: usize,
    /// It both held and failed, if no figure is set aside where every one has a coincidence.
    pub is_mixed: bool,
}

/// What one figure showed.
struct Sighting {
    coincidences: BTreeSet<[usize; 2]>,
    tied: Vec<bool>,
    /// Whether the claim held, if the figure has a bearing on that.
    outcome: Option<bool>,
}

/// A figure of the hypotheses, if one random start leads to one.
pub fn random_figure<'t>(tape: &'t Tape, setting: &Setting, rng: &mut Rng) -> Option<Figure<'t>> {
    let hypotheses = Formula::All(setting.hypotheses.clone());
    let system = System::new(tape, &equations(&hypotheses.random_path(true, rng)));
    let mut figure =
        Figure::new(tape, system.refine(&system.solve(&setting.unknowns, rng)?)?, ACCURACY, rng);
    figure.satisfies(&hypotheses).then_some(figure)
}

/// Whether there are at least three declared points, and all are on one line.
pub fn is_flat(setting: &Setting, at: &[f64]) -> bool {
    let declared = setting.unknowns.iter().filter(|unknown| unknown.variables.len() == 2);
    let points: Vec<&[f64]> = declared.map(|point| &at[point.variables.clone()]).collect();
    let area = |a: &[f64], b: &[f64], c: &[f64]| {
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };
    points.len() > 2
        && points.iter().all(|b| points.iter().all(|c| area(points[0], b, c).abs() < 1e-6))
}

/// Whether the claim holds in figures with all points on a line, if it can be stated in any.
///
/// Random starts almost never end there, and these may be the only figures in which it can.
pub fn holds_when_flat(tape: &Tape, question: &Question, rng: &mut Rng) -> Option<bool> {
    let Question { setting, claim, .. } = question;
    let hypotheses = Formula::All(setting.hypotheses.clone());
    let outcomes = (0..100).filter_map(|_| {
        let system = System::new(tape, &equations(&hypotheses.random_path(true, rng)));
        let mut rough = vec![0.0; setting.variables()];
        for unknown in &setting.unknowns {
            rough[unknown.variables.start] = (rng.f64() - 0.5) * 8.0;
        }
        system.settle(&mut rough, 0..setting.variables()).then_some(())?;
        let mut figure = Figure::new(tape, system.refine(&rough)?, ACCURACY, rng);
        let exists = figure.satisfies(&hypotheses)
            && claim.outer_conditions().iter().all(|&test| figure.passes(test));
        exists.then(|| figure.satisfies(claim))
    });
    outcomes.reduce(|a, b| a && b)
}

/// Tests a claim in figures from random starts; every fourth start is `near` a given figure.
///
/// As in the language, a figure is set aside if it has a coincidence of points that some figure
/// does without, unless every figure has one, or if it ties an earlier coordinate than must be tied.
/// An equation that the claim negates is solved together with the hypotheses.
///
/// Newton's method misses a family on which the equations are singular, as where two circles touch
/// at a known point. So some starts solve the hints instead, and in a long survey some make two
/// points coincide. Others move all the points at once, which finds families that tie early ones.
pub fn survey(
    tape: &Tape,
    question: &Question,
    starts: usize,
    near: Option<&[f64]>,
    rng: &mut Rng,
) -> Evidence {
    let Question { setting, claim, .. } = question;
    let (hypotheses, conditions) =
        (Formula::All(setting.hypotheses.clone()), claim.outer_conditions());
    let mut order = setting.unknowns.clone();
    order.sort_by_key(|unknown| !unknown.is_parameter);
    let order: Vec<usize> = order.into_iter().flat_map(|unknown| unknown.variables).collect();
    let (mut evidence, mut families) =
        (Evidence::default(), BTreeMap::<Vec<Real>, Vec<Sighting>>::new());
    for start in 0..starts {
        evidence.starts += 1;
        let denial = if start % 2 == 1 { claim.random_path(false, rng) } else { Vec::new() };
        let denied = equations(&denial);
        let path = hypotheses.random_path(true, rng);
        let zeros = [equations(&path), denied.clone()].concat();
        let own = if start % 5 < 3 { hinted_equations(&path) } else { equations(&path) };
        let joined = (start >= PLAIN_STARTS && start % 3 == 0).then(|| rng.choice(&question.steps));
        let joined = joined.flatten().map_or(Vec::new(), |&Point(x, y)| vec![x, y]);
        let system = System::new(tape, &[&own[..], &denied, &joined].concat());
        let rough = match near.filter(|_| start % 4 == 0) {
            Some(near) => {
                let mut at: Vec<f64> =
                    near.iter().map(|value| value + (rng.f64() - 0.5) * 1e-2).collect();
                system.settle(&mut at, 0..near.len()).then_some(at)
            }
            None if start >= PLAIN_STARTS && start % 3 == 1 => {
                let mut at: Vec<f64> =
                    (0..setting.variables()).map(|_| (rng.f64() - 0.5) * 8.0).collect();
                system.settle(&mut at, 0..setting.variables()).then_some(at)
            }
            None => system.solve(&setting.unknowns, rng),
        };
        let rough = rough.filter(|at| at.iter().all(|value| value.abs() < 1e3));
        let Some((at, rough)) = rough.as_deref().and_then(|at| system.refine(at)).zip(rough) else {
            continue;
        };
        // Newton's method may creep towards a flat triangle without ever reaching it.
        let creeps = is_flat(setting, &rough)
            && !Figure::new(tape, at.clone(), ROUGH, rng).satisfies(&hypotheses);
        let mut figure = Figure::new(tape, at, ACCURACY, rng);
        if creeps || !figure.satisfies(&hypotheses) {
            continue;
        }
        evidence.figures += 1;
        if !conditions.iter().all(|&test| figure.passes(test)) {
            evidence.undefined += 1;
            continue;
        }
        let outcome = if denied.is_empty() {
            Some(figure.satisfies(claim))
        } else {
            denial.iter().all(|&(atom, truth)| figure.satisfies(atom) == truth).then_some(false)
        };
        evidence.held_flat += usize::from(outcome == Some(true) && is_flat(setting, &rough));
        let sighting = Sighting {
            coincidences: figure.coincidences(setting),
            tied: system.tied(&rough, &order),
            outcome,
        };
        families.entry(zeros).or_default().push(sighting);
    }
    let on_any_branch = outcomes(&families, Coincident::All);
    evidence.is_mixed = on_any_branch.contains(&true) && on_any_branch.contains(&false);
    for outcome in outcomes(&families, Coincident::Least) {
        *(if outcome { &mut evidence.held } else { &mut evidence.failed }) += 1;
    }
    evidence
}

/// The figures that count where every one has a coincidence that some other does without.
#[derive(Clone, Copy, PartialEq)]
enum Coincident {
    /// As the language has it.
    All,
    /// One that only adds coincidences to another's may be no branch, but a special figure of it.
    Least,
}

/// What the figures show that are not set aside. Each family solves one system of equations.
fn outcomes(families: &BTreeMap<Vec<Real>, Vec<Sighting>>, counted: Coincident) -> Vec<bool> {
    let mut pairs = families.values().flatten().map(|sighting| &sighting.coincidences);
    let always = pairs.clone().cloned().reduce(|common, other| &common & &other);
    let wanted = pairs.find(|&found| Some(found) == always.as_ref());
    let all: BTreeSet<_> =
        families.values().flatten().map(|sighting| &sighting.coincidences).collect();
    let is_least = |sighting: &&Sighting| {
        let is_less = |other: &&BTreeSet<_>| {
            other.is_subset(&sighting.coincidences) && **other != sighting.coincidences
        };
        wanted.is_some() || counted == Coincident::All || !all.iter().any(is_less)
    };
    let kept = families.values().flat_map(|family| {
        let family = family.iter().filter(is_least);
        let freest = family.clone().map(|sighting| &sighting.tied).min();
        family.filter(move |sighting| {
            Some(&sighting.tied) == freest
                && wanted.is_none_or(|wanted| *wanted == sighting.coincidences)
        })
    });
    kept.filter_map(|sighting| sighting.outcome).collect()
}
