//! Figures for people: a scene from the statement, a well-spread real figure, and its page.
//!
//! Nothing here bears on a verdict. The same query always gives the same drawing.

mod bends;
mod compose;
mod conventions;
mod cost;
mod curve;
mod labels;
mod mechanism;
mod panel;
pub(crate) mod plane;
mod reading;
mod scene;
mod shapes;

pub(crate) use labels::Label;
pub(crate) use panel::Panel;
pub(crate) use plane::Point;
pub(crate) use scene::Ink;
pub(crate) use shapes::{Shape, Trace};

use crate::arith::Real;
use crate::certificate::Subjects;
use crate::compile::{EntityKind, Formula, Query, QueryKind, Term, Values};
use crate::decide::Method;
use crate::decide::explore::{Explorer, Item};
use crate::decide::goal::{Goal, separation};
use crate::decide::witness;
use crate::figure::pose::Pose;
use crate::figure::{Sample, Survey};
use crate::query::{Answer, Bound, Counterexample, Curve, Position};
use crate::sorting::Sorting;
use crate::syntax::ast::Verdict;
use mechanism::Mechanism;
use reading::Reading;
use scene::{Presence, Scene, Staged};

/// A figure of more points is not drawn.
const MOST_POINTS: usize = 400;
/// The cases of the hypotheses that are tried, and the random figures of each.
const MOST_CASES: usize = 3;
const SAMPLES: usize = 150;
/// The search keeps the best few figures of each round, and takes so many steps from each.
const ROUNDS: [(usize, usize); 3] = [(12, 120), (4, 350), (1, 800)];
/// How much harder to read than the best the reported counterexample may be, and still be drawn.
const LENIENCE: f64 = 4.0;

/// The figures of a query: none, one, or for a `partial` one of each kind.
pub(crate) fn draw(query: &Query, answer: &Answer) -> Vec<Panel> {
    let setting = &query.setting;
    if setting.points.len() > MOST_POINTS || setting.points.is_empty() {
        return Vec::new();
    }
    let goal = query.goal().unwrap_or(Formula::FALSE);
    let subjects = Subjects::new(setting, &goal);
    let artist = Artist {
        query,
        scene: compose::compose(query, answer),
        readings: reading::readings(query),
        surveys: surveys(query, &subjects, &goal),
        curve: match answer {
            Answer::Curve(curve) => Some(curve),
            _ => None,
        },
    };
    let (verdict, reported) = match answer {
        Answer::Proof(outcome) => (Some(outcome.verdict()), outcome.counterexample()),
        _ => (None, None),
    };
    let holding = || artist.panel(&artist.search(&goal, false)?, false);
    let failing = || artist.counterexample(&goal, reported);
    let any = || artist.panel(&artist.search(&Formula::TRUE, false)?, false);
    let panels = match verdict {
        Some(Verdict::Inconsistent) => Vec::new(),
        Some(Verdict::Refuted) => vec![failing()],
        Some(Verdict::Partial) => {
            let caption = vec!["A figure in which the claim holds".to_owned()];
            vec![holding().map(|panel| Panel { caption, ..panel }), failing()]
        }
        Some(_) => vec![holding().or_else(any)],
        None => vec![artist.extreme(answer).or_else(any)],
    };
    panels.into_iter().flatten().collect()
}

/// Figures of the hypotheses, with the equations that the claim supposes if these have any.
fn surveys<'s>(query: &Query, subjects: &'s Subjects<'s>, goal: &Formula) -> Vec<Survey<'s>> {
    let hypotheses = Formula::all(query.setting.hypotheses.iter().map(|h| h.formula.clone()));
    let separation = separation(query);
    let probes: Vec<Term> = goal.atoms().iter().map(|atom| atom.term).collect();
    let cases = |claim: &Formula| {
        let mut explorer = Explorer::new(false, Method::Auto, &separation, &probes, 0);
        let items = explorer.explore(Goal::generic(subjects, &hypotheses, claim), 0);
        let surveys = items.into_iter().flatten().filter_map(|item| match item {
            Item::Leaf(leaf) => Some(leaf.survey),
            _ => None,
        });
        surveys.take(MOST_CASES).collect::<Vec<_>>()
    };
    let mut surveys = cases(goal);
    if surveys.is_empty() {
        surveys = cases(&Formula::FALSE);
    }
    for survey in surveys.iter_mut().filter(|survey| survey.bits == 0) {
        survey.extend(SAMPLES);
    }
    surveys
}

struct Artist<'s> {
    query: &'s Query,
    scene: Scene,
    readings: Vec<Reading>,
    surveys: Vec<Survey<'s>>,
    curve: Option<&'s Curve>,
}

/// A real figure, and the survey by whose plan it can be moved.
struct Figure<'a, 's> {
    pose: Pose,
    survey: Option<&'a Survey<'s>>,
    /// The output lists its coordinates.
    is_reported: bool,
}

fn facts(survey: &Survey<'_>) -> Formula {
    Formula::all(witness::formulas(&survey.clause.facts))
}

impl<'s> Artist<'s> {
    /// The reading whose sides are furthest apart, and how far.
    fn widest<R: Real>(&self, values: &mut Values<'_, R>, size: f64) -> Option<(f64, &Reading)> {
        let gaps = self.readings.iter();
        let gaps = gaps.filter_map(|reading| Some((reading.gap(values, size)?, reading)));
        gaps.max_by(|a, b| a.0.total_cmp(&b.0))
    }

    fn cost<R: Real>(&self, values: &mut Values<'_, R>, fails: bool) -> f64 {
        let staged = Staged::new(&self.scene, self.scene.locate(values));
        let gap = fails.then(|| self.widest(values, staged.size)).flatten();
        staged.cost() + gap.map_or(0.0, |(gap, _)| 3.0 * cost::shortfall(gap, 0.12))
    }

    /// The most legible figure that is found in which `wanted` holds.
    fn search(&self, wanted: &Formula, fails: bool) -> Option<Figure<'_, 's>> {
        let all_wanted = |survey| Formula::all([facts(survey), wanted.clone()]);
        let formulas: Vec<Formula> = self.surveys.iter().map(all_wanted).collect();
        let descend = |case: usize, sample: &Sample, steps| {
            let cost = |values: &mut Values<'s, _>| Some(self.cost(values, fails));
            let (cost, sample) =
                self.surveys[case].descend(sample, &formulas[case], steps, &cost)?;
            Some((cost, case, sample))
        };
        let starts = self.surveys.iter().enumerate().flat_map(|(case, survey)| {
            let samples = survey.samples.iter();
            let samples = samples.filter(|sample| sample.satisfies(wanted) == Some(true));
            samples.map(move |sample| (case, sample))
        });
        let assessed = starts.clone().filter_map(|(case, sample)| descend(case, sample, 0));
        let mut best: Vec<_> = assessed.collect();
        // A step costs the square of the number of points.
        let share = (30.0 / self.scene.at_least(Presence::Dot).count() as f64).min(1.0).powi(2);
        for (kept, steps) in ROUNDS {
            best.order_by(|a, b| a.0.total_cmp(&b.0));
            best.truncate(kept);
            let steps = (steps as f64 * share) as usize;
            best =
                best.iter().filter_map(|(_, case, sample)| descend(*case, sample, steps)).collect();
        }
        // A construction too deep for doubles is drawn as it was sampled.
        let improved = best.iter().map(|(_, case, sample)| (*case, sample));
        improved.chain(starts).find_map(|(case, sample)| {
            let survey = &self.surveys[case];
            Some(Figure { pose: survey.pose(sample)?, survey: Some(survey), is_reported: false })
        })
    }

    /// The counterexample that was reported, unless another is far easier to read.
    fn counterexample(&self, goal: &Formula, reported: Option<&Counterexample>) -> Option<Panel> {
        let setting = &self.query.setting;
        let found = self.search(&goal.negated(), true);
        let reported = reported.and_then(|positions| self.reported(positions));
        let cost = |pose: &Pose| self.cost(&mut pose.values(setting), true);
        let is_clearer = |found: &Figure<'_, '_>, pose| cost(&found.pose) + LENIENCE < cost(pose);
        let figure = match (found, reported) {
            (Some(found), Some(pose)) if is_clearer(&found, &pose) => found,
            (found, Some(pose)) => {
                Figure { pose, survey: found.and_then(|found| found.survey), is_reported: true }
            }
            (found, None) => found?,
        };
        let mut panel = self.panel(&figure, true)?;
        let mut values = figure.pose.values(setting);
        let size = Staged::new(&self.scene, self.scene.locate(&mut values)).size;
        let widest = self.widest(&mut values, size).filter(|(gap, _)| *gap > 1e-9);
        let article = if figure.is_reported { "The reported" } else { "A" };
        panel.caption.push(format!("{article} counterexample"));
        panel.caption.extend(widest.and_then(|(_, reading)| reading.words(&mut values)));
        Some(panel)
    }

    /// The figure in which a bound is attained.
    fn extreme(&self, answer: &Answer) -> Option<Panel> {
        let Answer::Bound(Bound { name, value: Some(value), at: Some(positions), .. }) = answer
        else {
            return None;
        };
        let figure = Figure { pose: self.reported(positions)?, survey: None, is_reported: true };
        let caption = vec![format!("The extreme figure: {name} = {}", value.brief())];
        Some(Panel { caption, ..self.panel(&figure, false)? })
    }

    fn reported(&self, positions: &Counterexample) -> Option<Pose> {
        let setting = &self.query.setting;
        let mut known = Vec::new();
        for (name, position) in positions {
            match position {
                Position::Point(x, y) => {
                    let place = setting.points.get(name)?.at;
                    known.extend(place.into_iter().zip([x.parse().ok()?, y.parse::<f64>().ok()?]));
                }
                Position::Number(value) => {
                    let (_, term) = setting.numbers.iter().find(|(own, _)| own == name)?;
                    known.push((*term, value.parse().ok()?));
                }
            }
        }
        Pose::fitted(setting, &known)
    }

    fn panel(&self, figure: &Figure<'_, 's>, fails: bool) -> Option<Panel> {
        let setting = &self.query.setting;
        let points = self.scene.locate(&mut figure.pose.values(setting));
        let mut dots = self.scene.at_least(Presence::Dot);
        dots.find(|spot| points[spot.0].is_finite())?;
        let mechanism = figure.survey.and_then(|survey| {
            let mechanism = Mechanism {
                setting,
                plan: &survey.plan,
                facts: &facts(survey),
                claim: self.query.claim().map(|claim| &claim.formula),
                readings: &self.readings,
            };
            mechanism.to_json(&self.scene, &figure.pose)
        });
        let curves = self.curve.map(|curve| curve::equations(curve, &figure.pose));
        let range = self.curve.map(|_| self.range(&points));
        Some(Panel {
            fails,
            mechanism,
            ..Panel::new(
                &self.scene,
                points,
                setting.anchored || figure.is_reported,
                &curves.unwrap_or_default(),
                &range.unwrap_or_default(),
            )
        })
    }

    /// For a curve, where the named points are in most figures, so that the frame holds its track.
    fn range(&self, own: &[Point]) -> Vec<Point> {
        let entities = &self.query.setting.entities;
        if entities.iter().any(|e| e.kind == EntityKind::Parameter) {
            // Other figures have other curves, so the frame is only widened about the origin.
            let dots = self.scene.at_least(Presence::Dot).map(|spot| own[spot.0]);
            return dots.flat_map(|dot| [dot * 1.2, dot * -1.2]).collect();
        }
        let samples = self.surveys.iter().flat_map(|survey| &survey.samples);
        let points = samples.flat_map(|sample| &sample.points);
        let mut points: Vec<Point> = points.map(|&[x, y]| Point::new(x, y)).collect();
        let median = |mut values: Vec<f64>| {
            values.order_by(f64::total_cmp);
            values.get(values.len() / 2).copied().unwrap_or_default()
        };
        let middle = Point::new(
            median(points.iter().map(|p| p.re).collect()),
            median(points.iter().map(|p| p.im).collect()),
        );
        let distances = points.iter().map(|p| (p - middle).norm());
        let usual = median(distances.filter(|&distance| distance > 0.0).collect());
        points.retain(|p| (p - middle).norm() <= 2.5 * usual);
        // A line touches its envelope beyond its own points, as a rule.
        let is_envelope = matches!(self.query.kind, QueryKind::Envelope(_));
        let widening = if is_envelope { 1.4 } else { 1.0 };
        points.iter().map(|p| middle + (p - middle) * widening).collect()
    }
}
