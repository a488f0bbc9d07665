//! One clause by the triangular route: what to leave out, where to start, and a race between frames.
//!
//! No frame wins everywhere, so each gets a share of work, and the shares grow until one finishes.

use super::angles::{Multiples, are_typical, variations};
use super::frames::{Placement, placements};
use super::guide::{Bearings, Guide};
use super::oracle::Knowledge;
use super::search::{Aim, Failure, Search, Task};
use super::tilt::Tilting;
use crate::budget;
use crate::certificate::format::{Frame, StageKind, Step};
use crate::certificate::{Case, Equations, Ground};
use crate::compile::{Formula, Node, Signs, Term};
use crate::figure::{Block, Clause, Plan, Residues, Sample};
use crate::sorting::Sorting;

/// The work that the likeliest frame gets in the first round, and its growth per round.
const FIRST_SHARE: u64 = 4_000_000;
const GROWTH: u64 = 4;
/// By how much less the second frame gets, and so on.
const HANDICAPS: [u64; 4] = [1, 2, 6, 12];
/// The work allowed for closing one case by signs, and the same in a hurry.
const SIGN_WORK: u64 = 200_000_000;
const HASTY_SIGN_WORK: u64 = 1_500_000;
/// Frames that fail outright before the clause is given up. Signs are easier in some than others.
const MOST_FAILURES: usize = 3;

pub(crate) struct Request<'a, 's> {
    /// The facts to refute, with every condition that may be used.
    pub clause: &'a Clause<'s>,
    pub plan: &'a Plan,
    /// The parts of the negated claim.
    pub goals: Vec<Formula>,
    /// The terms of facts that rule out branches.
    pub watched: Vec<Term>,
    /// The terms of conditions that must not rule out a branch.
    pub listed: Vec<Term>,
    /// Those of them that the claim needs.
    pub granted: Vec<Term>,
    /// Pairs of points that coincide on a branch, by label.
    pub pairs: Vec<[String; 2]>,
    /// A figure whose branch alone is to be followed.
    pub guide: Option<&'a Sample>,
    /// An equation that the plan leaves out, and the sign that stands for it.
    pub tilting: Option<&'a Tilting>,
    /// Give up at the first frame that fails.
    pub is_hasty: bool,
}

/// A refutation of the generic figures of a clause, given that the pivots of its stages are not zero.
pub(crate) struct Construction {
    pub frame: Frame,
    pub real: bool,
    /// Blocks of the plan, in the order used.
    pub stages: Vec<(usize, StageKind)>,
    pub steps: Vec<Step>,
    /// With a guide, the case that it took after each step, and where it ended.
    pub trail: Option<(Vec<usize>, Bearings)>,
    pub knowledge: Knowledge,
}

/// Tries the constant angles as parameters, for longer the worse their exact field is.
pub(crate) fn construct(request: &Request<'_, '_>) -> Result<Construction, Failure> {
    let (mut field, degree) = variations(request.clause.facts.subjects);
    let shares = std::iter::successors(Some(FIRST_SHARE), |share| share.checked_mul(GROWTH));
    for share in shares.take_while(|share| share / FIRST_SHARE <= degree.pow(2) as u64) {
        for angles in std::mem::take(&mut field) {
            match budget::attempt(share, || with_angles(request, &angles)) {
                Some(Ok(construction)) => return Ok(construction),
                Some(Err(_)) => {}
                None => field.push(angles),
            }
        }
    }
    with_angles(request, &Multiples::new())
}

/// Tries the blocks that the claim depends on, then all of them.
fn with_angles(request: &Request<'_, '_>, angles: &Multiples) -> Result<Construction, Failure> {
    let (setting, plan) = (request.clause.setting(), request.plan);
    let claim = request
        .goals
        .iter()
        .flat_map(Formula::atoms)
        .map(|atom| atom.term)
        .chain(request.granted.iter().copied())
        .chain(request.tilting.iter().flat_map(|tilting| tilting.terms.clone()))
        .collect();
    let (needed, used) = plan.relevant(setting, claim, &request.watched);
    let all = vec![true; needed.len()];
    let everything: Vec<Term> = request.clause.facts.atoms().map(|atom| atom.term).collect();
    let has_signs = request
        .clause
        .facts
        .atoms()
        .any(|atom| !matches!(atom.signs, Signs::ZERO | Signs::NONZERO));
    let aim = Aim::Refute(request.goals.clone());
    match if request.goals.is_empty() {
        Err(Failure::OpenBranch)
    } else {
        race(request, &aim, angles, &needed, &used, has_signs)
    } {
        Err(Failure::OpenBranch) if needed != all || request.goals.is_empty() => {
            race(request, &aim, angles, &all, &everything, has_signs)
        }
        result => result,
    }
}

pub(super) fn race(
    request: &Request<'_, '_>,
    aim: &Aim,
    angles: &Multiples,
    needed: &[bool],
    used: &[Term],
    has_signs: bool,
) -> Result<Construction, Failure> {
    let (clause, setting) = (request.clause, request.clause.setting());
    let chosen: Vec<usize> = (0..needed.len()).filter(|&index| needed[index]).collect();
    let blocks: Vec<&Block> = chosen.iter().map(|&index| &request.plan.blocks[index]).collect();
    let parts = setting
        .terms
        .below(used.iter().copied().chain(blocks.iter().flat_map(|block| block.terms())), |_| {
            false
        });
    let levels = request.plan.levels(setting);
    let mut residues = Residues::new(&setting.terms);
    let origins: Vec<Option<String>> = blocks
        .iter()
        .map(|block| {
            if block.equations.is_empty() {
                anchor(request, block, &parts, &levels)
            } else {
                origin(request, block, &levels, &mut residues)
            }
        })
        .collect();

    // Signs are worth knowing early where they can settle a root or rule out a solution.
    let has_roots = parts.iter().any(|&part| setting.terms.with_node(part, Node::is_root));
    let mut watched = request.watched.clone();
    if request.guide.is_none() && (has_roots || blocks.iter().any(|block| block.branches())) {
        let is_goal = |term| {
            request
                .goals
                .iter()
                .any(|goal| matches!(goal, Formula::Atom(atom) if atom.term == term))
        };
        let signed = clause.facts.literals.iter().filter(|&(&term, &signs)| {
            matches!(signs, Signs::POSITIVE | Signs::NEGATIVE) && !is_goal(term)
        });
        watched
            .extend(signed.map(|(&term, _)| term).filter(|term| !request.watched.contains(term)));
    }

    let ground = if request.guide.is_some() { Ground::Witness } else { Ground::Real };
    let run = |placement: &Placement, knowledge: &Knowledge| {
        let equations = |&index: &usize| Equations {
            variables: blocks[index].variables.clone(),
            equations: blocks[index].terms(),
            kind: StageKind::Regular,
        };
        let stages: Vec<Equations> = placement.order.iter().map(equations).collect();
        let levels = super::search::levels(clause, &stages);
        let is_early = |label: &String, level| {
            setting.points[label].at.iter().all(|term| levels[term.index()] <= level)
        };
        let origins =
            placement.order.iter().enumerate().map(|(level, &index)| {
                origins[index].clone().filter(|label| is_early(label, level))
            });
        let mut case =
            Case::on_stages(&clause.facts, &placement.frame, ground, stages, &knowledge.factors)?;
        case.tilt = request.tilting.map(|tilting| (tilting.terms.clone(), tilting.positive));
        let guide = request.guide.map(|sample| {
            Guide::new(setting, request.plan, sample, &placement.frame, &case)
                .ok_or(Failure::Unsupported)
        });
        let task = Task {
            guide: guide.transpose()?,
            clause,
            aim,
            watched: &watched,
            listed: &request.listed,
            granted: &request.granted,
            sign_work: if request.is_hasty { HASTY_SIGN_WORK } else { SIGN_WORK },
            origins: origins.collect(),
            tilting: request.tilting,
        };
        let near = case.signs.near.clone();
        let found = Search::run(task, case)?;
        if request.guide.is_some() && found.bearings.is_none()
            || !angles.is_empty() && !are_typical(near, knowledge)
        {
            return Err(Failure::Unsupported);
        }
        let kind = |(stage, &index): (usize, &usize)| {
            let is_quadratic = blocks[index].is_quadratic();
            (chosen[index], found.kind(stage, is_quadratic))
        };
        let stages = placement.order.iter().enumerate().map(kind).collect();
        Ok(Construction {
            frame: placement.frame.clone(),
            real: found.real,
            stages,
            steps: found.steps,
            trail: found.bearings.map(|bearings| (found.places, bearings)),
            knowledge: knowledge.clone(),
        })
    };

    let mut entries = match request.tilting {
        Some(_) => {
            vec![Tilting::placement(&clause.facts, &blocks).ok_or(Failure::Unsupported)?]
        }
        None => placements(&clause.facts, &blocks, used),
    };
    entries.iter_mut().for_each(|placement| placement.frame.angles.clone_from(angles));
    let mut field: Vec<(Placement, Knowledge)> =
        entries.into_iter().map(|placement| (placement, Knowledge::default())).collect();
    let (mut share, mut failures) = (FIRST_SHARE, 0);
    loop {
        let mut place = 0;
        while let Some((placement, knowledge)) = field.get(place) {
            let work = if field.len() == 1 {
                u64::MAX
            } else {
                share / HANDICAPS[place.min(HANDICAPS.len() - 1)]
            };
            let result = budget::attempt(work, || run(placement, knowledge));
            match result {
                None => place += 1,
                Some(Ok(construction)) => return Ok(construction),
                Some(Err(failure)) => {
                    failures += 1;
                    field.remove(place);
                    if field.is_empty()
                        || request.is_hasty
                        || failures == MOST_FAILURES
                        || failure == Failure::OpenBranch && !has_signs && !has_roots
                    {
                        return Err(failure);
                    }
                }
            }
        }
        // The frame that got through the most sums is the likeliest to finish.
        field.order_by_key(|(_, knowledge)| std::cmp::Reverse(knowledge.progress()));
        share = share.saturating_mul(GROWTH);
    }
}

/// A point that is known to meet the block's equations, or at least one of them.
fn origin(
    request: &Request<'_, '_>,
    block: &Block,
    levels: &[usize],
    residues: &mut Residues<'_>,
) -> Option<String> {
    let setting = request.clause.setting();
    let own = setting
        .entity_of(block.variables[0])
        .filter(|entity| entity.coordinates == block.variables && block.variables.len() == 2)?;
    let is_earlier = |label: &&String| {
        setting.points[*label]
            .at
            .iter()
            .all(|c| levels[c.index()] < levels[block.variables[0].index()])
    };
    let partners =
        request.pairs.iter().filter(|pair| pair.contains(&own.name)).flatten().filter(is_earlier);
    let parts = setting.terms.below(block.terms(), |_| false);
    let mentioned = setting.points.iter().filter(|(label, point)| {
        is_earlier(label) && point.at.iter().any(|c| parts.binary_search(c).is_ok())
    });
    let mut score = |label: &String| {
        let at = setting.points[label].at;
        let met = block
            .equations
            .iter()
            .filter(|equation| residues.vanishes_at(equation.smooth, &block.variables, &at));
        met.map(|equation| {
            if setting.terms.degree(equation.smooth, &block.variables) == Some(1) { 3 } else { 2 }
        })
        .sum::<usize>()
    };
    let earlier = partners.map(|label| (10, label));
    let scored: Vec<(usize, &String)> =
        earlier.chain(mentioned.map(|(label, _)| (score(label), label))).collect();
    scored
        .into_iter()
        .rev()
        .filter(|&(score, _)| score > 0)
        .max_by_key(|&(score, _)| score)
        .map(|(_, label)| label.clone())
}

/// The one earlier declared point that a free point is measured from, as a point of a circle is from
/// its centre. Their differences are then the parameters themselves.
fn anchor(
    request: &Request<'_, '_>,
    block: &Block,
    parts: &[Term],
    levels: &[usize],
) -> Option<String> {
    let setting = request.clause.setting();
    let own = setting.point_of(block.variables[0]).filter(|point| block.variables == point)?[0];
    let later = &parts[parts.partition_point(|&part| part < own)..];
    let mut others = later
        .iter()
        .filter_map(|&part| {
            match setting.terms.with_node(part, |node| {
                if let Node::Sub(a, b) = *node { Some((a, b)) } else { None }
            })? {
                (a, b) if a == own || b == own => setting.entity_of(if a == own { b } else { a }),
                _ => None,
            }
        })
        .filter(|other| {
            other.coordinates.len() == 2
                && levels[other.coordinates[0].index()] < levels[own.index()]
        });
    let only = others.next()?;
    others.next().is_none().then(|| only.name.clone())
}
