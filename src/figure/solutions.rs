//! The solutions of one block, given the earlier ones.
//!
//! Invariant: the enclosures hold an exact solution, unless a discriminant had to be taken as zero.

use std::cmp::Ordering;

use super::block::{Block, Method};
use super::guide::Guide;
use super::plan::Plan;
use super::random::{Chance, Style};
use super::sampler::{Obstacle, Sample};
use crate::arith::Real;
use crate::compile::{EntityKind, Setting, Term, Values};

const NEWTON_STARTS: usize = 6;
const GUIDED_STARTS: usize = 2;

/// How one block was solved, so that it can be again in any precision.
#[derive(Clone, Debug, Default)]
pub(crate) struct Choice {
    /// The variables that were given exact values.
    pub pinned: Vec<(Term, f64)>,
    pub(super) solution: Solution,
}

#[derive(Clone, Debug, Default)]
pub(super) enum Solution {
    #[default]
    Only,
    Root {
        larger: bool,
    },
    Near(Vec<f64>),
}

/// The values of a block's variables, and a discriminant that was taken to be zero.
pub(super) type Candidate<R> = (Choice, Vec<R>, Option<Term>);

/// Where a block stands in the figure being drawn.
pub(super) struct Place<'a> {
    /// A figure to stay close to.
    pub guide: Option<&'a Guide>,
    /// Some earlier point, near which to look.
    pub near: [f64; 2],
    /// How many named points there are so far.
    pub earlier: usize,
    pub attempt: usize,
}

/// The solutions for random values of whatever is free.
pub(super) fn candidates<'s, R: Real>(
    setting: &Setting,
    values: &mut Values<'s, R>,
    block: &Block,
    chance: &mut Chance,
    Place { guide, near, earlier, attempt }: Place<'_>,
) -> Result<Vec<Candidate<R>>, Obstacle> {
    let random = |chance: &mut Chance, attempt| -> Vec<f64> {
        let kind = |&variable: &Term| {
            setting.entity_of(variable).map_or(EntityKind::Unknown, |entity| entity.kind)
        };
        block
            .variables
            .iter()
            .zip(near.iter().cycle())
            .map(|(v, &near)| match guide {
                Some(guide) => chance.beside(guide[v]),
                None => chance.value(kind(v), near, attempt),
            })
            .collect()
    };
    let mut pinned: Vec<(Term, f64)> =
        block.variables.iter().copied().zip(random(chance, attempt)).collect();
    if block.variables.len() == block.equations.len() {
        pinned.clear();
    } else if !block.equations.is_empty() {
        let axis = usize::from(
            attempt > 0 && chance.rng.bool() || chance.style == Style::Generic && chance.rng.bool(),
        );
        pinned = vec![pinned[axis]];
        if let Some((center, radius)) = circle_of(values, block).filter(|_| guide.is_none()) {
            pinned[0].1 = chance.between(center[axis] - radius, center[axis] + radius);
        }
    } else if chance.style != Style::Generic
        && !setting.anchored
        && guide.is_none()
        && pinned.len() == 2
        && earlier < 2
        && attempt == 0
    {
        // A plain figure starts at the origin and along the axis.
        (pinned[0].1, pinned[1].1) =
            (if earlier == 0 { 0.0 } else { pinned[0].1.abs() + 2.0 }, 0.0);
    }
    let solve = |values: &mut Values<'s, R>, solution| {
        let choice = Choice { pinned: pinned.clone(), solution };
        solve(setting, values, block, &choice).map(|(values, doubt)| (choice, values, doubt))
    };
    let closed = match block.method {
        Method::Free | Method::Linear(_) => solve(values, Solution::Only).map(|only| vec![only]),
        Method::Quadratic { .. } | Method::Conic(_) => [false, true]
            .into_iter()
            .map(|larger| solve(values, Solution::Root { larger }))
            .collect(),
        Method::General | Method::Dependent => Err(Obstacle::Singular),
    };
    if !matches!(
        (&closed, &block.method),
        (Err(Obstacle::Singular), Method::General | Method::Quadratic { .. })
    ) {
        return closed;
    }
    let (mut found, mut obstacle): (Vec<Candidate<R>>, _) = (Vec::new(), Obstacle::NoSolution);
    if !matches!(block.method, Method::General) {
        obstacle = Obstacle::Singular;
    }
    let value = |v: &Term| pinned.iter().find(|(own, _)| own == v).map(|&(_, value)| value);
    let held: Vec<Option<f64>> = block.variables.iter().map(value).collect();
    let mut system = block.tape(&setting.terms).load(values, &held).ok_or(obstacle)?;
    let mut reached: Vec<Vec<f64>> = Vec::new();
    for start in 0..if guide.is_some() { GUIDED_STARTS } else { NEWTON_STARTS } {
        let start = random(chance, start).into_iter().zip(&held).filter(|(_, held)| held.is_none());
        let start = start.map(|(value, _)| value + chance.rng.f64() / 64.0).collect();
        let is_new = |point: &Vec<f64>| {
            let differs = |(a, b): (&f64, &f64)| (a - b).abs() > 1e-9 * (a.abs() + b.abs());
            reached.iter().all(|old| old.iter().zip(point).any(differs))
        };
        let Some(point) = system.converge(start).filter(is_new) else {
            continue;
        };
        reached.push(point.clone());
        match solve(values, Solution::Near(point)) {
            Ok(new)
                if found.iter().all(|old| {
                    old.1.iter().zip(&new.1).any(|(a, b)| a.minus(b).strict_sign().is_some())
                }) =>
            {
                found.push(new)
            }
            Ok(_) => {}
            Err(_) => obstacle = Obstacle::Singular,
        }
    }
    if found.is_empty() { Err(obstacle) } else { Ok(found) }
}

fn circle_of<R: Real>(values: &mut Values<'_, R>, block: &Block) -> Option<([f64; 2], f64)> {
    let Method::Conic(terms) = block.method else {
        return None;
    };
    let [c, x, y, xx, xy, yy] =
        terms.map(|term| values.get(term).map_or(f64::NAN, |value| value.approximate()));
    let center = [x, y].map(|linear| -linear / xx / 2.0);
    let radius = (center[0].powi(2) + center[1].powi(2) - c / xx).sqrt();
    (xy == 0.0 && (xx - yy).abs() < 1e-6 * xx.abs() && radius.is_finite())
        .then_some((center, radius))
}

/// Enclosures of the variables that are not pinned, at the one solution that is `near`.
fn enclose<R: Real>(
    setting: &Setting,
    values: &mut Values<'_, R>,
    block: &Block,
    pinned: &[(Term, f64)],
    near: &[f64],
) -> Option<Vec<R>> {
    let open: Vec<usize> = (0..block.variables.len())
        .filter(|&j| pinned.iter().all(|(v, _)| *v != block.variables[j]))
        .collect();
    let pick = |row: &Vec<Term>| open.iter().map(|&j| row[j]).collect::<Vec<_>>();
    let jacobian: Vec<Term> = block.jacobian(&setting.terms).iter().flat_map(pick).collect();
    let mark = values.mark();
    pinned.iter().for_each(|&(variable, value)| values.set(variable, values.number(value)));
    let region = values.enclose_zero(&pick(&block.variables), &block.terms(), &jacobian, near);
    values.undo(mark);
    region
}

/// The values of a block's variables, and a discriminant that had to be taken as zero.
fn solve<R: Real>(
    setting: &Setting,
    values: &mut Values<'_, R>,
    block: &Block,
    choice: &Choice,
) -> Result<(Vec<R>, Option<Term>), Obstacle> {
    let mut all = |terms: &[Term]| {
        terms
            .iter()
            .map(|&term| values.get(term))
            .collect::<Option<Vec<R>>>()
            .ok_or(Obstacle::Singular)
    };
    let signed = |root: R, larger: bool| if larger { root } else { root.negated() };
    let (mut solved, doubt) = match (&choice.solution, &block.method) {
        (Solution::Near(point), _) => {
            let region = enclose(setting, values, block, &choice.pinned, point);
            (region.ok_or(Obstacle::Singular)?, None)
        }
        (_, Method::Linear(terms)) => (all(terms)?, None),
        (&Solution::Root { larger }, Method::Quadratic { middle, offset, discriminant }) => {
            let (middle, offset, square) =
                (all(middle)?, all(offset)?, all(&[*discriminant])?.remove(0));
            if square.strict_sign().is_none() {
                (middle, Some(*discriminant))
            } else {
                let root = signed(square.root().ok_or(Obstacle::NoSolution)?, larger);
                (middle.iter().zip(&offset).map(|(m, o)| m.plus(&o.times(&root))).collect(), None)
            }
        }
        (&Solution::Root { larger }, Method::Conic(terms)) => {
            let (k, (variable, at)) = (all(terms)?, choice.pinned[0]);
            let [own, other, own_square, square] =
                if variable == block.variables[0] { [1, 2, 3, 5] } else { [2, 1, 5, 3] };
            let at = values.number(at);
            let (a, b) = (&k[square], k[other].plus(&k[4].times(&at)));
            let c = k[0].plus(&k[own].plus(&k[own_square].times(&at)).times(&at));
            let discriminant = b.times(&b).minus(&a.times(&c).times(&values.number(4.0)));
            let root = match discriminant.strict_sign() {
                Some(Ordering::Greater) => {
                    signed(discriminant.root().ok_or(Obstacle::NoSolution)?, larger)
                }
                Some(_) => return Err(Obstacle::NoSolution),
                None => return Err(Obstacle::Singular),
            };
            let value = match a.strict_sign() {
                Some(_) => root.minus(&b).over(&a.plus(a)),
                // This root stays finite as the leading coefficient goes to zero.
                None => c
                    .plus(&c)
                    .negated()
                    .over(&b.plus(&signed(root.absolute(), b.approximate() > 0.0))),
            };
            (vec![value.ok_or(Obstacle::Singular)?], None)
        }
        _ => (Vec::new(), None),
    };
    for (place, variable) in block.variables.iter().enumerate() {
        if let Some(&(_, value)) = choice.pinned.iter().find(|(pinned, _)| pinned == variable) {
            solved.insert(place, values.number(value));
        }
    }
    Ok((solved, doubt))
}

impl Sample {
    /// The choices for a figure close by, in which each free value has moved a little.
    pub(crate) fn nudged(&self) -> Self {
        let (mut sample, mut rng) = (self.clone(), fastrand::Rng::with_seed(0));
        for (_, value) in sample.choices.iter_mut().flat_map(|choice| &mut choice.pinned) {
            *value *= 1.0 + rng.f64() * 1e-6;
        }
        sample
    }

    /// The same figure in another precision.
    pub(crate) fn realise<'s, R: Real>(
        &self,
        setting: &'s Setting,
        plan: &Plan,
        bits: u32,
    ) -> Option<(Values<'s, R>, Vec<Term>)> {
        let (mut values, mut doubtful) = (Values::new(&setting.terms, bits), Vec::new());
        for (block, choice) in plan.blocks.iter().zip(&self.choices) {
            let (solved, doubt) = solve::<R>(setting, &mut values, block, choice).ok()?;
            block
                .variables
                .iter()
                .zip(solved)
                .for_each(|(&variable, value)| values.set(variable, value));
            doubtful.extend(doubt);
        }
        Some((values, doubtful))
    }
}
