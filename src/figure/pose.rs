//! Moving a figure to where it is good to look at, and recovering one from its named points.

use fastrand::Rng;

use super::sampler::Sample;
use super::solutions::Solution;
use super::survey::Survey;
use super::tape::Tape;
use crate::arith::{Ball, Interval, Real};
use crate::compile::{EntityKind, Formula, Role, Setting, Signs, Term, Values};
use crate::sorting::Sorting;

/// The precision in which a finished figure is evaluated.
const BITS: u32 = 192;

/// The value of every variable of a figure.
pub(crate) struct Pose(pub Vec<(Term, f64)>);

impl Pose {
    pub(crate) fn values<'s>(&self, setting: &'s Setting) -> Values<'s, Interval> {
        let mut values = Values::new(&setting.terms, BITS + 16 * setting.points.len() as u32);
        for &(variable, value) in &self.0 {
            values.set(variable, values.number(value));
        }
        values
    }

    /// The figure in which some terms have the given values. These have to include every declared
    /// variable; the numbers that constructions introduced are solved for.
    pub(crate) fn fitted(setting: &Setting, known: &[(Term, f64)]) -> Option<Self> {
        const STARTS: usize = 40;
        let terms = &setting.terms;
        let (mut pose, mut open) = (Vec::new(), Vec::new());
        for &(_, variable) in &setting.variables {
            match known.iter().find(|&&(term, _)| term == variable) {
                Some(&pair) => pose.push(pair),
                None => open.push(variable),
            }
        }
        if open.is_empty() {
            return Some(Self(pose));
        }
        let defining = setting.hypotheses.iter();
        let defining = defining.filter(|hypothesis| hypothesis.role == Role::Defining);
        let defining = defining.flat_map(|hypothesis| hypothesis.formula.atoms());
        let misses = known.iter().filter_map(|&(term, value)| {
            let value = num_rational::BigRational::from_float(value)?;
            Some(terms.sub(term, terms.constant(value)))
        });
        let equations: Vec<Term> = defining
            .filter_map(|atom| (atom.signs == Signs::ZERO).then_some(atom.term))
            .chain(misses)
            .collect();
        let mut values = Values::<Ball>::new(terms, 0);
        for &(variable, value) in &pose {
            values.set(variable, values.number(value));
        }
        let mut rng = Rng::with_seed(0);
        // Each number is settled by the first equations in it, which mention no later one.
        for (place, &variable) in open.iter().enumerate() {
            let newest = |&equation: &Term| {
                let below = terms.below([equation], |_| false);
                open.iter().rposition(|v| below.binary_search(v).is_ok())
            };
            let own = equations.iter().filter(|e| newest(e) == Some(place));
            let own: Vec<Term> = own.copied().collect();
            let found = (0..STARTS).find_map(|start| {
                let guess = (rng.f64() - 0.5) * 2f64.powi(start as i32 % 12);
                root_of_all(setting, &mut values, variable, &own, guess)
            })?;
            values.set(variable, values.number(found));
            pose.push((variable, found));
        }
        Some(Self(pose))
    }
}

/// A value near `guess` at which all the equations hold, to the digits of a rounded figure.
fn root_of_all(
    setting: &Setting,
    values: &mut Values<'_, Ball>,
    variable: Term,
    equations: &[Term],
    guess: f64,
) -> Option<f64> {
    let solves = |&equation: &Term| {
        let (tape, mark) = (Tape::new(&setting.terms, &[variable], &[equation]), values.mark());
        let system = tape.load(values, &[None]);
        values.undo(mark);
        let root = system?.converge(vec![guess])?[0];
        let ball = values.number(root);
        values.set(variable, ball.widened(ball.size().max(0) - 26));
        let fits = equations.iter().all(|&e| values.sign(e) == Signs::ZERO);
        values.undo(mark);
        fits.then_some(root)
    };
    match equations {
        [] => Some(guess),
        _ => equations.iter().find_map(solves),
    }
}

impl<'s> Survey<'s> {
    pub(crate) fn pose(&self, sample: &Sample) -> Option<Pose> {
        let setting = self.clause.setting();
        let (mut values, _) = sample.realise::<Interval>(setting, &self.plan, self.bits + BITS)?;
        let value = |&(_, variable): &(_, Term)| Some((variable, values.get(variable)?.to_f64()));
        let pose = setting.variables.iter().map(value);
        pose.collect::<Option<_>>().map(Pose)
    }

    /// Lowers the cost of a figure by random steps of its free choices, keeping `wanted` true.
    /// Only the choices of the result are up to date.
    pub(crate) fn descend(
        &self,
        start: &Sample,
        wanted: &Formula,
        steps: usize,
        cost: &impl Fn(&mut Values<'s, Ball>) -> Option<f64>,
    ) -> Option<(f64, Sample)> {
        let mut best = Sample { signs: Default::default(), ..start.clone() };
        let mut least = self.assess(&mut best, wanted, cost)?;
        let mut rng = Rng::with_seed(least.to_bits());
        let movable: Vec<usize> = (0..self.plan.blocks.len())
            .filter(|&i| !best.choices[i].pinned.is_empty() || self.plan.blocks[i].branches())
            .collect();
        let size = spread(&start.points);
        for _ in 0..if movable.is_empty() { 0 } else { steps } {
            let (mut next, reach) = (best.clone(), 0.5f64.powi(rng.i32(0..7)));
            for _ in 0..rng.usize(1..=3) {
                let choice = &mut next.choices[movable[rng.usize(..movable.len())]];
                if let Solution::Root { larger } = &mut choice.solution {
                    *larger ^= choice.pinned.is_empty() || rng.u8(..8) == 0;
                }
                for (variable, value) in &mut choice.pinned {
                    let entity = self.clause.setting().entity_of(*variable);
                    let unit = match entity.map(|entity| entity.kind) {
                        Some(EntityKind::Point) => size,
                        _ => value.abs().max(0.5),
                    };
                    *value += (rng.f64() * 2.0 - 1.0) * reach * unit;
                }
            }
            if let Some(lower) = self.assess(&mut next, wanted, cost).filter(|&c| c < least) {
                (least, best) = (lower, next);
            }
        }
        Some((least, best))
    }

    /// The cost of a figure, whose numerical solutions are brought up to date on the way.
    fn assess(
        &self,
        sample: &mut Sample,
        wanted: &Formula,
        cost: &impl Fn(&mut Values<'s, Ball>) -> Option<f64>,
    ) -> Option<f64> {
        let (mut values, _) = sample.realise::<Ball>(self.clause.setting(), &self.plan, 0)?;
        if wanted.holds(&mut |atom| atom.given(values.sign(atom.term))) != Some(true) {
            return None;
        }
        for (block, choice) in self.plan.blocks.iter().zip(&mut sample.choices) {
            if let Solution::Near(point) = &mut choice.solution {
                let is_solved = |v: &&Term| choice.pinned.iter().all(|(pinned, _)| pinned != *v);
                for (near, &variable) in
                    point.iter_mut().zip(block.variables.iter().filter(is_solved))
                {
                    *near = values.get(variable)?.approximate();
                }
            }
        }
        cost(&mut values).filter(|cost| cost.is_finite())
    }
}

/// The median distance between consecutive points, which a far one does not upset.
fn spread(points: &[[f64; 2]]) -> f64 {
    let gap = |pair: &[[f64; 2]]| (pair[1][0] - pair[0][0]).hypot(pair[1][1] - pair[0][1]);
    let mut gaps: Vec<f64> = points.windows(2).map(gap).collect();
    gaps.order_by(f64::total_cmp);
    gaps.get(gaps.len() / 2).copied().unwrap_or(1.0)
}
