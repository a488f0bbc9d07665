//! The degenerate figures that an answer leaves out, and what they would have added to it.
//!
//! A condition is dropped only if all the figures that it excludes were examined, and add nothing.

use std::collections::BTreeMap;

use super::branch::Branch;
use super::cell::{Cause, Cell};
use super::search::Search;
use super::split::Pair;
use super::{Image, Symbols, Variety};
use crate::budget;
use crate::groebner::Order;
use crate::ideal::Ideal;
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;

/// The work for finding the figures that one condition excludes, and again for describing them.
const WORK: u64 = 6_000_000;
/// The most conditions that get that work.
const EXAMINED: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Degeneracy {
    Coincidence(Pair),
    /// One declared point or number is in a special position, and a later one gains freedom by it.
    Freedom([usize; 2]),
}

/// The figures with one degeneracy.
#[derive(Default)]
pub(super) struct Degenerate {
    pub branches: Vec<Branch>,
    /// What has not been split into branches yet.
    pub cells: Vec<Cell>,
}

pub(super) type SetAside = BTreeMap<Degeneracy, Degenerate>;

/// The `provided` and `note` lines of an answer.
#[derive(Clone, Debug, Default)]
pub(crate) struct Remarks {
    pub conditions: Vec<String>,
    pub notes: Vec<String>,
}

impl Variety<'_> {
    /// The conditions that exclude degenerate figures, and the parts that are lost by each.
    /// `describe` names what some branches add to the answer, if it can.
    pub(crate) fn set_aside(
        &self,
        describe: impl Fn(&[&Branch]) -> Option<Vec<String>>,
    ) -> Remarks {
        let mut remarks = Remarks::default();
        let mut groups = Vec::from_iter(&self.set_aside);
        // Whole families come before special positions.
        groups.order_by_key(|(_, group)| {
            group.branches.is_empty() && group.cells.iter().all(|cell| cell.cause.is_some())
        });
        for (place, (degeneracy, group)) in groups.into_iter().enumerate() {
            let work = if place < EXAMINED { WORK } else { 0 };
            let (more, is_complete) =
                budget::attempt(work, || self.examine(&group.cells)).flatten().unwrap_or_default();
            let branches = Vec::from_iter(group.branches.iter().chain(&more));
            let parts = match branches.is_empty() {
                true => Some(Vec::new()),
                false => budget::attempt(work, || describe(&branches)).flatten(),
            };
            let is_complete = is_complete && parts.is_some();
            let mut parts = parts.unwrap_or_default();
            if is_complete && parts.is_empty() {
                continue;
            }
            parts.extend((!is_complete).then(|| "figures that were not worked out".to_owned()));
            let (condition, case) = self.words(*degeneracy);
            remarks.conditions.push(condition);
            remarks
                .notes
                .extend(parts.iter().map(|part| format!("set aside, where {case}: {part}")));
        }
        remarks.conditions.extend(
            self.found
                .assumes_general_position
                .then(|| "the free points are in general position".to_owned()),
        );
        remarks
    }

    /// The branches with figures in some cells, and whether there are surely no others.
    fn examine(&self, cells: &[Cell]) -> Option<(Vec<Branch>, bool)> {
        let search =
            Search { model: self.model, ring: &self.ring, effort: self.effort, separate: false };
        let marked = |cell: &Cell| {
            let mut cell = cell.clone();
            cell.cause = Some(Cause::Examined);
            cell
        };
        let mut found = search.run(cells.iter().map(marked)).ok()?;
        let is_complete = found.is_exhaustive();
        found.branches.retain(|branch| !branch.figures.is_empty());
        Some((found.branches, is_complete))
    }

    /// Says that a figure is not degenerate in this way, and that it is.
    fn words(&self, degeneracy: Degeneracy) -> (String, String) {
        match degeneracy {
            Degeneracy::Coincidence(pair) => {
                let [a, b] = pair.map(|place| self.model.points[place].0);
                (format!("{a} ≠ {b}"), format!("{a} = {b}"))
            }
            Degeneracy::Freedom(places) => {
                let [special, loose] = places.map(|place| self.model.entities[place].0);
                (
                    format!(
                        "{special} is not in a special position that gives {loose} more freedom"
                    ),
                    format!("{special} gives {loose} more freedom"),
                )
            }
        }
    }

    /// The irreducible sets of values on some branches that lie in none of the images.
    pub(crate) fn beyond(
        &self,
        images: &[Image<'_>],
        branches: &[&Branch],
        keep: &[Var],
    ) -> Vec<Ideal> {
        let is_new = |branch: &&Branch| !images.iter().any(|image| image.covers(branch));
        let own = self.images(branches.iter().copied().filter(is_new), keep);
        let mut primes = Vec::from_iter(own.iter().flat_map(Image::primes));
        if !primes.is_empty() {
            let known = Vec::from_iter(images.iter().flat_map(Image::primes));
            primes.retain(|prime| !known.iter().any(|known| prime.includes(known)));
        }
        primes
    }
}

impl Symbols<'_> {
    /// A set of values of the targets, by the value of each that is fixed and by equations.
    pub(crate) fn part(&self, prime: &Ideal) -> String {
        let written = |poly: &Poly| {
            let mut own = prime.ring().variables().iter().filter(|&&var| poly.contains(var));
            match (own.next(), own.next()) {
                (Some(&var), None) if poly.degree(var) == 1 => {
                    let value = prime.normal_form(&Poly::var(var), &Order::GrevLex);
                    format!("{} = {}", self.name(var), self.fraction(&value))
                }
                _ => format!("{} = 0", self.equation(poly)),
            }
        };
        match &prime.basis().polynomials()[..] {
            [] => format!("no equation holds for {}", self.targets.join(", ")),
            equations => Vec::from_iter(equations.iter().map(written)).join(" and "),
        }
    }
}
