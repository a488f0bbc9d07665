//! The exact part of a witness: the steps that lead to one sampled figure.

use num_rational::BigRational;

use super::angles::{Multiples, variations};
use super::guide::{Bearings, Guide};
use super::oracle::Knowledge;
use super::race::{Request, race};
use super::search::{Aim, Search, Task};
use crate::budget;
use crate::certificate::format::{Frame, StageKind, Step};
use crate::certificate::{Case, Element, Equations, Ground};
use crate::compile::Term;
use crate::figure::{Block, Clause, Plan, Sample};

/// The work allowed for one way to vary the constant angles.
const VARYING_WORK: u64 = 16_000_000;

/// Steps after which some terms are zero in the tower.
pub(crate) struct Trail {
    pub frame: Frame,
    /// Blocks of the plan, in the order used, each with the variables that it is solved for.
    pub stages: Vec<(usize, Vec<Term>)>,
    pub steps: Vec<(Step, usize)>,
    pub bearings: Bearings,
    pub knowledge: Knowledge,
}

impl Trail {
    /// To the sample itself, through the `needed` blocks. Constant angles are tried as parameters
    /// first, since their exact field may be large.
    pub(crate) fn to_figure(
        clause: &Clause<'_>,
        plan: &Plan,
        sample: &Sample,
        needed: &[bool],
        zeros: Vec<Term>,
    ) -> Option<Self> {
        let with = |angles| Self::with_angles(clause, plan, sample, needed, zeros.clone(), angles);
        let mut ways = variations(clause.facts.subjects).0.into_iter();
        ways.find_map(|angles| budget::attempt(VARYING_WORK, || with(angles))?)
            .or_else(|| with(Vec::new()))
    }

    fn with_angles(
        clause: &Clause<'_>,
        plan: &Plan,
        sample: &Sample,
        needed: &[bool],
        zeros: Vec<Term>,
        angles: Multiples,
    ) -> Option<Self> {
        let (mut stages, mut pinned) = (Vec::new(), Vec::new());
        for index in (0..needed.len()).filter(|&index| needed[index]) {
            let (mut open, own) =
                (plan.blocks[index].variables.clone(), &sample.choices[index].pinned);
            open.retain(|variable| own.iter().all(|(other, _)| other != variable));
            pinned.extend(own);
            stages.extend((!open.is_empty()).then_some((index, open)));
        }
        let equations = |(index, open): &(usize, Vec<Term>)| Equations {
            variables: open.clone(),
            equations: Block::terms(&plan.blocks[*index]),
            kind: StageKind::Regular,
        };
        let (frame, knowledge) = (Frame { angles, ..Frame::default() }, Knowledge::default());
        let all = stages.iter().map(equations).collect();
        let mut case =
            Case::on_stages(&clause.facts, &frame, Ground::Witness, all, &knowledge.factors)
                .ok()?;
        for &&(variable, value) in &pinned {
            case.set(variable, Element::rational(&BigRational::from_float(value)?));
        }
        let guide = Guide::new(clause.setting(), plan, sample, &frame, &case)?;
        let aim = Aim::Vanish(zeros);
        let found =
            Search::run(Task { guide: Some(guide), ..Task::plain(clause, &aim) }, case).ok()?;
        let steps = found.steps.into_iter().zip(found.places).collect();
        Some(Self { frame, stages, steps, bearings: found.bearings?, knowledge })
    }

    /// To the generic figure of the sample's branch. `pairs` of points coincide on other branches.
    pub(crate) fn to_branch(
        clause: &Clause<'_>,
        plan: &Plan,
        sample: &Sample,
        needed: &[bool],
        zeros: Vec<Term>,
        pairs: Vec<[String; 2]>,
    ) -> Option<Self> {
        let (goals, watched, listed, granted) = Default::default();
        let request = Request {
            clause,
            plan,
            goals,
            watched,
            listed,
            granted,
            pairs,
            guide: Some(sample),
            tilting: None,
            is_hasty: false,
        };
        let aim = Aim::Vanish(zeros.clone());
        let found = race(&request, &aim, &Vec::new(), needed, &zeros, false).ok()?;
        let (places, bearings) = found.trail?;
        let whole =
            |&(index, _): &(usize, StageKind)| (index, plan.blocks[index].variables.clone());
        Some(Self {
            frame: found.frame,
            stages: found.stages.iter().map(whole).collect(),
            steps: found.steps.into_iter().zip(places).collect(),
            bearings,
            knowledge: found.knowledge,
        })
    }
}
