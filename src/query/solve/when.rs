//! The values of the parameters for which a solution exists, as inequalities.
//!
//! The cuts of a chart keep their signs on each region, so a formula in them that is right at one
//! point of each region is right off their zeros. On a zero, a bound is weak only if the figures
//! next to it have a limit that is a figure.

use std::collections::BTreeSet;

use crate::budget;
use crate::compile::Signs;
use crate::poly::Poly;
use crate::sorting::Sorting;
use crate::variety::{Chart, Figure, Limits, Symbols};

/// Where one solution was met: the places of a region and of a branch.
pub(super) type Sightings = BTreeSet<(usize, usize)>;

/// A cut, by its place, and its signs.
type Bound = (usize, Signs);

/// Alternatives, each a conjunction of bounds.
pub(super) struct When<'c> {
    chart: &'c Chart,
    alternatives: Vec<Vec<Bound>>,
    regions: BTreeSet<usize>,
    /// Those of the branches on which the solution was met.
    limits: Vec<&'c Limits>,
}

fn meets(chart: &Chart, region: usize, bounds: &[Bound]) -> bool {
    let signs = &chart.regions[region].signs;
    budget::spend(1 + bounds.len() / 4);
    bounds.iter().all(|&(cut, wanted)| signs[cut] == wanted.meets(Signs::POSITIVE))
}

impl<'c> When<'c> {
    /// `None` if the signs of the cuts do not tell the solution's regions from the others.
    pub(super) fn new(chart: &'c Chart, limits: &'c [Limits], seen: &Sightings) -> Option<Self> {
        let regions: BTreeSet<usize> = seen.iter().map(|&(region, _)| region).collect();
        let others = Vec::from_iter((0..chart.regions.len()).filter(|at| !regions.contains(at)));
        let is_sound = |bounds: &[Bound]| !others.iter().any(|&other| meets(chart, other, bounds));
        let mut alternatives: Vec<Vec<Bound>> = Vec::new();
        for &region in &regions {
            if alternatives.iter().any(|bounds| meets(chart, region, bounds)) {
                continue;
            }
            let signs = chart.regions[region].signs.iter();
            let signs = signs.map(|&above| if above { Signs::POSITIVE } else { Signs::NEGATIVE });
            let mut bounds: Vec<Bound> = signs.enumerate().collect();
            is_sound(&bounds).then_some(())?;
            // The bounds that fewest regions share go first, and among those the longest.
            bounds.order_by_key(|&bound| {
                let cut = &chart.cuts[bound.0];
                let shared = regions.iter().filter(|&&region| meets(chart, region, &[bound]));
                (shared.count(), std::cmp::Reverse((cut.total_degree(), cut.len())))
            });
            prune(&mut bounds, is_sound);
            bounds.order_by_key(|&(cut, signs)| {
                (chart.cuts[cut].len(), signs != Signs::POSITIVE, cut)
            });
            alternatives.push(bounds);
        }
        prune(&mut alternatives, |rest| {
            regions.iter().all(|&region| rest.iter().any(|bounds| meets(chart, region, bounds)))
        });
        for bounds in &mut alternatives {
            let own =
                Vec::from_iter(regions.iter().filter(|&&region| meets(chart, region, bounds)));
            for (cut, signs) in bounds {
                let is_closed = |&(_, branch): &(usize, usize)| {
                    limits[branch].is_rigid && !limits[branch].open.contains(&chart.cuts[*cut])
                };
                if own.iter().all(|&&at| seen.range((at, 0)..(at + 1, 0)).any(is_closed)) {
                    *signs = !signs.mirrored();
                }
            }
        }
        let branches: BTreeSet<usize> = seen.iter().map(|&(_, branch)| branch).collect();
        let limits = branches.into_iter().map(|branch| &limits[branch]).collect();
        Some(Self { chart, alternatives, regions, limits })
    }

    /// Formulas that all have to hold.
    pub(super) fn written(&self, symbols: &Symbols<'_>) -> Vec<String> {
        let all = |bounds: &Vec<Bound>| {
            let written = |&(cut, signs): &Bound| symbols.balanced(&self.chart.cuts[cut], signs);
            Vec::from_iter(bounds.iter().map(written))
        };
        match &self.alternatives[..] {
            [only] => all(only),
            several => {
                let each = several.iter().map(|bounds| all(bounds).join(" and "));
                vec![format!("({})", Vec::from_iter(each).join(") or ("))]
            }
        }
    }

    /// Whether the inequalities seem to hold in a figure, which may be on a cut.
    pub(super) fn admits(&self, figure: &Figure) -> bool {
        let holds = |&(cut, signs): &Bound| {
            let sign = figure.polynomial(&self.chart.cuts[cut]).sign();
            signs.meets(sign.map_or(Signs::ZERO, Signs::of))
        };
        self.alternatives.iter().any(|bounds| bounds.iter().all(holds))
    }

    /// Whether the inequalities leave out every zero of a polynomial.
    pub(super) fn avoids(&self, poly: &Poly) -> bool {
        let Some(place) = self.chart.cuts.iter().position(|cut| cut == poly) else {
            return false;
        };
        self.alternatives.iter().all(|bounds| {
            let is_strict = |bound: &Bound| !bound.1.allows_zero();
            let own = self.regions.iter().filter(|&&region| meets(self.chart, region, bounds));
            bounds.iter().any(|bound| bound.0 == place && is_strict(bound))
                || bounds.iter().all(is_strict) && !self.crosses(poly, own.copied())
        })
    }

    /// Whether a cut has both signs in some regions.
    fn crosses(&self, poly: &Poly, regions: impl Iterator<Item = usize>) -> bool {
        self.chart.cuts.iter().position(|cut| cut == poly).is_some_and(|cut| {
            BTreeSet::from_iter(regions.map(|region| self.chart.regions[region].signs[cut])).len()
                > 1
        })
    }

    /// The polynomials at whose zeros the solution may be missing, although the inequalities hold.
    pub(super) fn gaps(&self) -> impl Iterator<Item = &Poly> {
        let gaps = self.limits.iter().flat_map(|limits| &limits.gaps);
        let inner = gaps.filter(|gap| self.crosses(gap, self.regions.iter().copied()));
        // With several parameters, a weak bound may run into a place that has no figure.
        let has_corners = self.chart.cuts.windows(2).any(|pair| pair[0].vars() != pair[1].vars());
        let is_weak = self.alternatives.iter().flatten().any(|bound| bound.1.allows_zero());
        let open = self.limits.iter().flat_map(|limits| &limits.open);
        inner.chain(open.filter(move |_| has_corners && is_weak)).filter(|gap| !self.avoids(gap))
    }

    /// The polynomials at whose zeros the solution may exist, although the inequalities fail.
    pub(super) fn doubts(&self) -> impl Iterator<Item = &Poly> {
        let strict = self.alternatives.iter().flatten().filter(|bound| !bound.1.allows_zero());
        let others = || (0..self.chart.regions.len()).filter(|at| !self.regions.contains(at));
        let ridges = self.limits.iter().flat_map(|limits| &limits.ridges);
        let ridges = ridges.filter(move |ridge| self.crosses(ridge, others()));
        let doubts = strict.map(|bound| &self.chart.cuts[bound.0]).chain(ridges);
        doubts.filter(|&poly| !self.limits.iter().all(|limits| limits.excluded.contains(poly)))
    }
}

/// Removes the items in turn, where the rest suffice.
fn prune<T>(items: &mut Vec<T>, suffices: impl Fn(&[T]) -> bool) {
    let mut place = 0;
    while place < items.len() {
        let item = items.remove(place);
        if !suffices(items) {
            items.insert(place, item);
            place += 1;
        }
    }
}
