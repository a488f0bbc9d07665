//! A plan for equations that no order of single points solves.
//!
//! At a numerical solution of the whole system, the Jacobian shows which equations are independent
//! and which of the latest variables they tie. Matching the two and taking strongly connected
//! components (Dulmage–Mendelsohn) gives the smallest blocks.

use std::rc::Rc;

use super::guide::{Guide, MOST_VARIABLES};
use super::newton::dot;
use super::plan::{Plan, Planner, entity_index};
use super::random::Chance;
use super::tape::Tape;
use crate::arith::{Ball, Real};
use crate::certificate::Facts;
use crate::compile::{EntityKind, Term, Values};
use crate::sorting::Sorting;

impl Planner<'_> {
    /// A solution counts only if none of `nonzero` is nearly zero there. The plan remembers one that
    /// meets all the `facts`.
    pub(super) fn by_rank(
        &mut self,
        chance: &mut Chance,
        guide: Option<&Guide>,
        nonzero: &[Term],
        facts: &Facts<'_>,
    ) -> Option<Plan> {
        let setting = self.setting;
        let mut entities: Vec<_> = setting.entities.iter().collect();
        entities.order_by_key(|entity| entity.kind != EntityKind::Parameter);
        let variables: Vec<Term> =
            entities.iter().flat_map(|entity| entity.coordinates.clone()).collect();
        if variables.is_empty() || variables.len().max(self.equations.len()) > MOST_VARIABLES {
            return None;
        }
        let equations: Vec<Term> = self.equations.iter().map(|equation| equation.term).collect();
        let mut values = Values::<Ball>::new(&setting.terms, 0);
        let tape =
            self.tape.get_or_insert_with(|| Tape::new(&setting.terms, &variables, &equations));
        let mut system = tape.load(&mut values, &vec![None; variables.len()])?;
        chance.new_figure();
        let kinds =
            entities.iter().flat_map(|entity| entity.coordinates.iter().map(|_| entity.kind));
        let start = match guide {
            Some(guide) => variables.iter().map(|variable| guide[variable]).collect(),
            None => kinds.map(|kind| chance.value(kind, 0.0, 0)).collect(),
        };
        let solution = system.converge(start)?;
        let (_, slopes) = system.at(&solution)?;

        variables.iter().zip(&solution).for_each(|(&variable, &value)| {
            values.set(variable, Ball::exactly(value, 0).widened(-16))
        });
        if nonzero.iter().any(|&term| values.sign(term).allows_zero()) {
            return None;
        }
        let rows = independent(slopes.iter().cloned().enumerate());
        let scaled = |i: usize, j: usize| slopes[i][j] / dot(&slopes[i], &slopes[i]).sqrt();
        let column = |j: usize| (j, rows.iter().map(|&i| scaled(i, j)).collect::<Vec<_>>());
        let columns =
            independent((0..variables.len()).rev().map(column).filter(|(_, c)| dot(c, c) > 1e-14));
        let mut owners = vec![None; variables.len()];
        let edges =
            |i: usize| columns.iter().copied().filter(|&j| scaled(i, j).abs() > 1e-9).collect();
        if !rows.iter().all(|&i| augment(i, &edges, &mut owners, &mut vec![false; variables.len()]))
        {
            return None;
        }
        let matched: Vec<(Term, usize)> =
            variables.iter().zip(owners).filter_map(|(&v, owner)| Some((v, owner?))).collect();
        let surplus = (0..equations.len())
            .filter(|i| !rows.contains(i))
            .map(|i| self.equations[i].clone())
            .collect();
        let is_figure = facts.literals.iter().all(|(&term, &signs)| values.sign(term).meets(signs));
        let near = is_figure.then(|| Rc::new(variables.into_iter().zip(solution).collect()));
        Some(Plan { surplus, near, ..self.components(&matched) })
    }

    /// The blocks for variables that are each matched with an equation.
    fn components(&mut self, matched: &[(Term, usize)]) -> Plan {
        let (setting, count) = (self.setting, self.setting.entities.len());
        let mut needs: Vec<u128> = (0..count).map(|entity| 1 << entity).collect();
        for &(variable, equation) in matched {
            self.mentions[equation]
                .iter()
                .for_each(|&other| needs[entity_index(setting, variable)] |= 1 << other);
        }
        for middle in 0..count {
            let through = needs[middle];
            needs.iter_mut().filter(|set| **set >> middle & 1 == 1).for_each(|set| *set |= through);
        }
        // Entities of one component need the same set, and a component needs more than those before it.
        let mut order: Vec<usize> = (0..count).collect();
        order.order_by_key(|&entity| (needs[entity].count_ones(), needs[entity]));
        let mut plan = Plan::default();
        for component in order.chunk_by(|&a, &b| needs[a] == needs[b]) {
            let variables: Vec<Term> = component
                .iter()
                .flat_map(|&entity| setting.entities[entity].coordinates.clone())
                .collect();
            let mut equations: Vec<usize> =
                matched.iter().filter(|(v, _)| variables.contains(v)).map(|&(_, e)| e).collect();
            equations.sort_unstable();
            let (tied, free): (Vec<Term>, Vec<Term>) = variables
                .iter()
                .partition(|&v| component.len() == 1 || matched.iter().any(|(m, _)| m == v));
            for variable in free {
                plan.blocks.push(self.block(vec![variable], &[]));
            }
            plan.blocks.push(self.block(tied, &equations));
        }
        plan
    }
}

/// The vectors that are not combinations of earlier ones, by Gram–Schmidt.
pub(super) fn independent(vectors: impl Iterator<Item = (usize, Vec<f64>)>) -> Vec<usize> {
    let (mut basis, mut chosen): (Vec<Vec<f64>>, _) = (Vec::new(), Vec::new());
    for (index, mut vector) in vectors {
        let before = dot(&vector, &vector).sqrt();
        for unit in basis.iter().chain(&basis) {
            let share = dot(unit, &vector);
            vector.iter_mut().zip(unit).for_each(|(x, u)| *x -= share * u);
        }
        let after = dot(&vector, &vector).sqrt();
        if before > 1e-9 && after > 1e-6 * before {
            basis.push(vector.iter().map(|x| x / after).collect());
            chosen.push(index);
        }
    }
    chosen
}

/// Kuhn's augmenting path from one row.
fn augment(
    row: usize,
    edges: &impl Fn(usize) -> Vec<usize>,
    owners: &mut [Option<usize>],
    seen: &mut [bool],
) -> bool {
    edges(row).into_iter().any(|column| {
        let free = !std::mem::replace(&mut seen[column], true)
            && owners[column].is_none_or(|other| augment(other, edges, owners, seen));
        if free {
            owners[column] = Some(row);
        }
        free
    })
}
