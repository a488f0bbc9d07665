//! The order in which a figure is constructed.
//!
//! Equations are handed out from the end: the last point takes those that mention it, and so on
//! backwards. Where a point would get more than two, an earlier one goes last instead, or the
//! others are left over as `surplus`, to be checked in the figure.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::block::{Block, Equation, Method};
use super::clause::Clause;
use super::guide::Guide;
use super::residues::Residues;
use super::tape::Tape;
use crate::compile::{EntityKind, Node, Setting, Term};
use crate::sorting::Sorting;

#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    pub blocks: Vec<Block>,
    pub surplus: Vec<Equation>,
    /// Every point is constructed in the order of declaration.
    pub as_declared: bool,
    /// The variables of a figure that has been found, for one that random choices would miss.
    pub(super) near: Option<Rc<Guide>>,
    /// Other such figures. Every second try stays close to one of them.
    pub(super) guides: Rc<[Guide]>,
}

impl Plan {
    /// Whether it solves every equation, in the order of declaration.
    pub(crate) fn is_plain(&self) -> bool {
        self.as_declared && self.surplus.is_empty()
    }

    /// Whether some block needs Newton's method.
    pub(super) fn is_iterative(&self) -> bool {
        self.blocks.iter().any(|block| matches!(block.method, Method::General))
    }

    /// The dimension of its figures.
    pub(crate) fn freedom(&self) -> usize {
        self.blocks.iter().map(|block| block.variables.len() - block.equations.len()).sum()
    }

    /// Whether it has to find three points at once, or beside a figure that Newton's method found.
    pub(crate) fn is_tangled(&self) -> bool {
        self.near.is_some() || self.blocks.iter().any(|block| block.variables.len() >= 6)
    }

    /// The same with three blocks first, the last of them with the equations of all three. Those
    /// must mention no other block.
    pub(crate) fn with_tied_corner(&self, setting: &Setting, corners: [usize; 3]) -> Self {
        let equations = corners.iter().flat_map(|&index| self.blocks[index].equations.clone());
        let [a, b, c] = corners.map(|index| self.blocks[index].variables.clone());
        let terms = &setting.terms;
        let tied = Block::new(terms, &mut Residues::new(terms), c, equations.collect());
        let others = self.blocks.iter().enumerate().filter(|(index, _)| !corners.contains(index));
        let others = others.map(|(_, block)| block.clone());
        let blocks = [Block::free(a), Block::free(b), tied].into_iter().chain(others).collect();
        Self { blocks, surplus: self.surplus.clone(), ..Self::default() }
    }

    /// The same with the variables of one block left free.
    pub(crate) fn untied(&self, block: usize) -> Self {
        let mut plan = self.clone();
        plan.blocks[block] = Block::free(self.blocks[block].variables.clone());
        plan
    }

    /// For each term, how many blocks must be solved before it has a value.
    pub(crate) fn levels(&self, setting: &Setting) -> Vec<usize> {
        let terms = &setting.terms;
        let mut levels = vec![0; terms.len()];
        for (index, block) in self.blocks.iter().enumerate() {
            block.variables.iter().for_each(|variable| levels[variable.index()] = index + 1);
        }
        terms.spread(levels)
    }

    /// The blocks that `used` depend on, and `used` with the `watched` facts that choose among
    /// the solutions of those blocks.
    pub(crate) fn relevant(
        &self,
        setting: &Setting,
        mut used: Vec<Term>,
        watched: &[Term],
    ) -> (Vec<bool>, Vec<Term>) {
        let (levels, mut watched) = (self.levels(setting), watched.to_vec());
        loop {
            let needed = self.support(setting, used.iter().copied());
            let before = used.len();
            used.extend(watched.extract_if(.., |term| {
                levels[term.index()].checked_sub(1).is_some_and(|last| needed[last])
            }));
            if used.len() == before {
                return (needed, used);
            }
        }
    }

    /// Marks the blocks on which some terms depend, directly or through other blocks.
    pub(crate) fn support(
        &self,
        setting: &Setting,
        terms: impl IntoIterator<Item = Term>,
    ) -> Vec<bool> {
        let owners = self
            .blocks
            .iter()
            .enumerate()
            .flat_map(|(index, block)| block.variables.iter().map(move |&v| (v, index)));
        let owners: FxHashMap<Term, usize> = owners.collect();
        let (mut needed, mut seen) = (vec![false; self.blocks.len()], FxHashSet::default());
        let mut stack: Vec<Term> = terms.into_iter().collect();
        while let Some(term) = stack.pop() {
            if seen.insert(term) {
                stack.extend(setting.terms.with_node(term, Node::operands));
                if let Some(&index) = owners.get(&term) {
                    needed[index] = true;
                    stack.extend(self.blocks[index].terms());
                }
            }
        }
        needed
    }
}

/// What may be done about an entity with too many equations.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    Declared,
    Rearranged,
}

/// An entity, and equations that do not make a usable block with it.
pub(super) type Ban = (usize, Vec<Term>);

pub(super) struct Planner<'s> {
    pub setting: &'s Setting,
    pub equations: Vec<Equation>,
    /// For each equation, the entities in it.
    pub mentions: Vec<Vec<usize>>,
    pub residues: Residues<'s>,
    /// All the equations in all the variables, once that has been needed.
    pub tape: Option<Tape>,
}

impl<'s> Planner<'s> {
    pub(super) fn new(clause: &Clause<'s>) -> Self {
        let (setting, mut equations) = (clause.setting(), clause.equations());
        // An identity ties nothing, and its gradient is only rounding.
        let mut residues = Residues::new(&setting.terms);
        equations.retain(|equation| !residues.is_zero(equation.term));
        let mentioned = |equation: &Equation| {
            let mut variables = setting.terms.below([equation.term], |_| false);
            variables.retain(|&term| {
                setting.terms.with_node(term, |node| matches!(node, Node::Variable(_)))
            });
            let mut entities: Vec<usize> =
                variables.into_iter().map(|variable| entity_index(setting, variable)).collect();
            entities.dedup();
            entities
        };
        let mentions = equations.iter().map(mentioned).collect();
        Self { setting, equations, mentions, residues, tape: None }
    }

    pub(super) fn block(&mut self, variables: Vec<Term>, equations: &[usize]) -> Block {
        let equations = equations.iter().map(|&index| self.equations[index].clone()).collect();
        Block::new(&self.setting.terms, &mut self.residues, variables, equations)
    }

    pub(super) fn peel(&mut self, order: Order, bans: &FxHashSet<Ban>) -> Option<Plan> {
        let entities = &self.setting.entities;
        let mut waiting: Vec<Vec<usize>> = vec![Vec::new(); entities.len()];
        for (equation, mentioned) in self.mentions.iter().enumerate() {
            mentioned.iter().for_each(|&entity| waiting[entity].push(equation));
        }
        // Parameters come first wherever they were declared, so that they stay free.
        let mut left: Vec<usize> = (0..entities.len()).collect();
        left.order_by_key(|&entity| entities[entity].kind != EntityKind::Parameter);
        let mut plan = Plan { as_declared: true, ..Plan::default() };
        let constant =
            self.equations.iter().zip(&self.mentions).filter(|(_, mentioned)| mentioned.is_empty());
        plan.surplus.extend(constant.map(|(equation, _)| equation.clone()));
        while let Some(&last) = left.last() {
            let fits = |&entity: &usize| {
                (entities[entity].kind != EntityKind::Parameter || entity == last)
                    && waiting[entity].len() <= entities[entity].coordinates.len()
                    && !bans.contains(&self.ban(entity, &waiting[entity]))
            };
            let place = match order {
                Order::Rearranged => left.iter().rposition(fits).unwrap_or(left.len() - 1),
                Order::Declared => left.len() - 1,
            };
            plan.as_declared &= place + 1 == left.len();
            let entity = left.remove(place);
            let offered = std::mem::take(&mut waiting[entity]);
            let taken = self.choose(entity, &offered, bans)?;
            for &equation in &offered {
                self.mentions[equation]
                    .iter()
                    .for_each(|&other| waiting[other].retain(|&e| e != equation));
                plan.surplus
                    .extend((!taken.contains(&equation)).then(|| self.equations[equation].clone()));
            }
            plan.blocks.push(self.block(entities[entity].coordinates.clone(), &taken));
        }
        plan.blocks.reverse();
        Some(plan)
    }

    fn ban(&self, entity: usize, equations: &[usize]) -> Ban {
        (entity, equations.iter().map(|&index| self.equations[index].term).collect())
    }

    /// As many of the equations as the entity can take, the lowest degrees first.
    fn choose(
        &mut self,
        entity: usize,
        offered: &[usize],
        bans: &FxHashSet<Ban>,
    ) -> Option<Vec<usize>> {
        let variables = &self.setting.entities[entity].coordinates;
        let allowed =
            |planner: &Self, subset: &Vec<usize>| !bans.contains(&planner.ban(entity, subset));
        if offered.len() <= variables.len() && allowed(self, &offered.to_vec()) {
            return Some(offered.to_vec());
        }
        let terms = &self.setting.terms;
        let mut degree = |equation: Term| match terms.degree(equation, variables) {
            Some(2)
                if variables.iter().all(|&v| {
                    self.residues
                        .is_zero(terms.derivative(terms.derivative(equation, v).term, v).term)
                }) =>
            {
                1
            }
            other => other.unwrap_or(8).min(8),
        };
        let ranked: Vec<(u32, usize)> = offered
            .iter()
            .take(12)
            .map(|&index| (degree(self.equations[index].smooth), index))
            .collect();
        let mut subsets = Vec::new();
        for (place, &(cost, first)) in ranked.iter().enumerate() {
            if variables.len() == 2 {
                subsets.extend(
                    ranked[place + 1..]
                        .iter()
                        .map(|&(more, second)| (cost + more, vec![first, second])),
                );
            }
            subsets.push((100 + cost, vec![first]));
        }
        subsets.push((200, Vec::new()));
        subsets.order();
        subsets.into_iter().map(|(_, subset)| subset).find(|subset| allowed(self, subset))
    }
}

pub(super) fn entity_index(setting: &Setting, variable: Term) -> usize {
    setting.entities.partition_point(|entity| entity.coordinates[0] <= variable) - 1
}
