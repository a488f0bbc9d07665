//! The real figures of one plan, and what they have in common.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::clause::Clause;
use super::plan::Plan;
use super::random::{Chance, Style};
use super::sampler::{Obstacle, Pair, Sample, Sampler};
use crate::arith::{Ball, Interval, Real};
use crate::compile::Term;

const FIRST_SAMPLES: usize = 16;
const GUIDED_SAMPLES: usize = 10;
/// Figures begun for each one wanted, where inequalities or missing roots reject most.
const PATIENCE: usize = 60;
/// The same where the equations themselves are at fault, and more tries would not help.
const SHORT_PATIENCE: usize = 12;
/// The same where each try needs Newton's method, until a first figure is found.
const ITERATIVE_PATIENCE: usize = 4;
/// The same with guides.
const GUIDED_PATIENCE: usize = 2;
/// Figures whose coincidences may turn out to be rounding before the rest are taken to be too.
const MOST_DOUBTS: usize = 8;

/// Which coincidences of named points are set aside.
#[derive(Clone, Debug)]
pub(crate) enum Separation {
    None,
    AllBut(Exemptions),
}

/// Coincidences that are no degeneracy.
#[derive(Clone, Debug, Default)]
pub(crate) struct Exemptions {
    pub pairs: BTreeSet<Pair>,
    /// Points that may coincide with any other.
    pub points: BTreeSet<usize>,
}

impl Separation {
    pub(super) fn separates(&self, pair: Pair) -> bool {
        matches!(self, Self::AllBut(Exemptions { pairs, points })
            if !pairs.contains(&pair) && !pair.iter().any(|point| points.contains(point)))
    }

    /// The pairs that it would set aside in a figure of any survey, going by rough positions.
    pub(crate) fn coincidences(&self, sample: &Sample) -> BTreeSet<Pair> {
        let pairs = (0..sample.points.len()).flat_map(|b| (0..b).map(move |a| [a, b]));
        let coincide = |pair: &Pair| {
            let [[x, y], [u, v]] = pair.map(|index| sample.points[index]);
            (x - u).hypot(y - v) <= 1e-6 * (1.0 + x.hypot(y))
        };
        pairs.filter(|&pair| self.separates(pair)).filter(coincide).collect()
    }
}

#[derive(Clone)]
pub(crate) struct Survey<'s> {
    pub clause: Clause<'s>,
    pub plan: Plan,
    pub samples: Vec<Sample>,
    /// Pairs that coincide on a branch that was set aside, and on no other.
    pub avoided: BTreeSet<Pair>,
    /// The terms of facts that have ruled a branch out.
    pub watched: BTreeSet<Term>,
    /// The precision that the figure needs; zero for doubles.
    pub bits: u32,
    /// The other plans that were tried and have figures, which may be of other families.
    pub rivals: Vec<Rc<Self>>,
    /// The plan in the declared order, if a block of it has solutions that cannot be enclosed, as on
    /// a double line.
    pub undrawn: Option<Rc<Plan>>,
    pub separation: Separation,
    /// Every branch of the plan has a coincidence of its own, so that none is set aside.
    pub(super) is_all_coincident: bool,
    is_greedy: bool,
    /// The last figures drawn have run into a block without an isolated solution.
    met_singular: bool,
    probes: Vec<Term>,
    /// The levels at which a surplus equation picks among solutions.
    pub(super) selective: BTreeSet<usize>,
    pub(super) obstacle: Option<(usize, Obstacle)>,
    rounds: u64,
}

impl<'s> Survey<'s> {
    pub(super) fn of_plan(
        clause: &Clause<'s>,
        plan: Plan,
        separation: &Separation,
        probes: &[Term],
    ) -> Self {
        let (samples, avoided, watched, selective) = Default::default();
        let (clause, separation, probes) = (clause.clone(), separation.clone(), probes.to_vec());
        let mut survey = Self {
            clause,
            plan,
            samples,
            avoided,
            watched,
            bits: 0,
            rivals: Vec::new(),
            undrawn: None,
            is_all_coincident: false,
            is_greedy: true,
            met_singular: false,
            separation,
            probes,
            selective,
            obstacle: None,
            rounds: 0,
        };
        // Figures beside a guide are much alike, and dear.
        survey.extend(if survey.plan.guides.is_empty() { FIRST_SAMPLES } else { GUIDED_SAMPLES });
        // Error bounds grow with the depth of a construction.
        let deep = survey.clause.setting().points.len() as u32 * 16;
        for bits in [192 + deep / 2, 1024 + 4 * deep] {
            if survey.samples.is_empty()
                && survey.obstacle.is_some_and(|(_, o)| {
                    o == Obstacle::Imprecise || o == Obstacle::Singular && deep > 400
                })
            {
                survey.bits = bits;
                survey.extend(2);
            }
        }
        // Avoiding a coincidence may be what breaks a later fact. A singular block is another
        // matter: it may have figures, which a better plan will find.
        let is_blocked =
            survey.obstacle.is_some_and(|(_, obstacle)| obstacle >= Obstacle::Imprecise);
        if survey.samples.is_empty() && is_blocked && !survey.avoided.is_empty() {
            let mut impartial = Self { is_greedy: false, bits: 0, ..survey.clone() };
            impartial.extend(FIRST_SAMPLES);
            if !impartial.samples.is_empty() {
                survey = impartial;
            }
        }
        survey.reconsider_coincidences();
        survey
    }

    /// Avoiding one coincidence may have forced another, which then only seems to be on every branch.
    fn reconsider_coincidences(&mut self) {
        if self.avoided.is_empty() || self.samples.iter().any(|sample| sample.coincident.is_empty())
        {
            return;
        }
        let mut impartial = Self { is_greedy: false, ..self.clone() };
        let drawn = impartial.draw(4 * FIRST_SAMPLES, Style::Generic);
        let Some(always) = self.samples.first().map(|sample| sample.coincident.clone()) else {
            return;
        };
        // A branch on which some point is not determined cannot be drawn, and may lack the coincidence too.
        let is_unseen = |pair| drawn.iter().all(|sample| !sample.coincident.contains(pair));
        let is_hidden = impartial.met_singular && self.avoided.iter().any(is_unseen);
        if !is_hidden
            && self.samples.iter().chain(&drawn).all(|sample| always.is_subset(&sample.coincident))
        {
            return;
        }
        impartial.samples.extend(drawn);
        impartial.extend(0);
        // If every branch has a coincidence of its own, none is set aside.
        if is_hidden
            || impartial.samples.windows(2).any(|pair| pair[0].coincident != pair[1].coincident)
        {
            impartial.separation = Separation::None;
            impartial.is_all_coincident = true;
            impartial.avoided.clear();
            impartial.samples.iter_mut().for_each(|sample| sample.coincident.clear());
        }
        *self = impartial;
    }

    /// Whether some points coincide in each of its figures.
    pub(crate) fn has_coincidence(&self) -> bool {
        self.is_all_coincident
            || self.samples.first().is_some_and(|sample| !sample.coincident.is_empty())
    }

    /// Draws about `count` more figures.
    pub(crate) fn extend(&mut self, count: usize) {
        let drawn = self.draw(count, Style::Generic);
        self.samples.extend(drawn);
        // Pairs that coincide in every figure are no degeneracy. Any other sets its branch aside.
        let Some(first) = self.samples.first() else {
            return;
        };
        let mut always = first.coincident.clone();
        self.samples
            .iter()
            .for_each(|sample| always.retain(|pair| sample.coincident.contains(pair)));
        if self.samples.iter().any(|sample| sample.coincident == always) {
            let mut doubts = MOST_DOUBTS;
            for sample in &self.samples {
                let mut extra: Vec<Pair> = sample
                    .coincident
                    .iter()
                    .copied()
                    .filter(|pair| !always.contains(pair) && !self.avoided.contains(pair))
                    .collect();
                if !extra.is_empty() && doubts > 0 {
                    self.keep_true_coincidences(sample, &mut extra);
                    doubts -= usize::from(extra.is_empty());
                    self.avoided.extend(extra);
                }
            }
            self.samples.retain(|sample| sample.coincident == always);
        }
        self.avoided
            .retain(|pair| self.samples.iter().all(|sample| !sample.coincident.contains(pair)));
    }

    /// Points may have merged only because their enclosures were wide.
    fn keep_true_coincidences(&self, sample: &Sample, pairs: &mut Vec<Pair>) {
        let setting = self.clause.setting();
        let named: Vec<[Term; 2]> = setting.named_points().map(|(_, at)| at).collect();
        let bits = 2 * self.bits + 256 + 32 * named.len() as u32;
        let Some((mut values, _)) = sample.realise::<Interval>(setting, &self.plan, bits) else {
            return pairs.clear();
        };
        pairs.retain(|&[a, b]| {
            (0..2).all(|axis| {
                values
                    .get(named[a][axis])
                    .zip(values.get(named[b][axis]))
                    .is_some_and(|(p, q)| p.overlaps(&q))
            })
        });
    }

    /// Replaces the figures by ones in a precision that shows a near miss.
    pub(crate) fn sharpen(&mut self, bits: u32) {
        self.bits = self.bits.max(bits);
        self.samples.clear();
        self.extend(FIRST_SAMPLES);
    }

    /// Figures with small coordinates and no more coincidences than the generic ones.
    pub(crate) fn plain(&mut self, size: u32, count: usize) -> Vec<Sample> {
        let mut drawn = self.draw(count, Style::Plain(size));
        drawn.retain(|plain| {
            self.samples.iter().any(|generic| plain.coincident.is_subset(&generic.coincident))
        });
        drawn
    }

    fn draw(&mut self, count: usize, style: Style) -> Vec<Sample> {
        if self.bits == 0 {
            let patience = match self.samples.is_empty() {
                true if !self.plan.guides.is_empty() => GUIDED_PATIENCE,
                true if self.plan.is_iterative() => ITERATIVE_PATIENCE,
                _ => PATIENCE,
            };
            self.draw_in::<Ball>(count, style, patience)
        } else {
            self.draw_in::<Interval>(count.min(24), style, 2)
        }
    }

    fn draw_in<R: Real>(&mut self, count: usize, style: Style, patience: usize) -> Vec<Sample> {
        self.rounds += 1;
        let mut chance = Chance::new(self.clause.setting(), style, self.rounds);
        let mut sampler = Sampler::<R>::new(&self.clause, &self.plan, &self.separation, self.bits);
        sampler.is_greedy = self.is_greedy;
        let (mut drawn, mut obstacles) = (Vec::new(), BTreeMap::<(usize, Obstacle), usize>::new());
        for _ in 0..count * patience {
            match sampler.draw(&mut chance, &self.probes) {
                Ok(sample) => drawn.push(sample),
                Err(obstacle) => *obstacles.entry(obstacle).or_default() += 1,
            }
            let is_stuck = obstacles.last_key_value().is_some_and(|(&(_, obstacle), &times)| {
                obstacle <= Obstacle::Imprecise && times >= SHORT_PATIENCE
            });
            if drawn.len() == count || drawn.is_empty() && self.samples.is_empty() && is_stuck {
                break;
            }
        }
        self.met_singular = obstacles.keys().any(|&(_, obstacle)| obstacle == Obstacle::Singular);
        let furthest = obstacles.last_key_value().map(|(&(level, _), _)| level);
        self.obstacle = obstacles
            .iter()
            .filter(|((level, _), _)| Some(*level) == furthest)
            .max_by_key(|(_, times)| **times)
            .map(|(&key, _)| key);
        if style == Style::Generic {
            self.avoided.extend(sampler.avoided);
            self.watched.extend(sampler.watched);
            self.selective.extend(sampler.selective);
        }
        drawn
    }
}
