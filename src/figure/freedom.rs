//! Which coordinates are free on the family of a figure, whatever order it was constructed in.

use super::matching::independent;
use super::newton::dot;
use super::sampler::Sample;
use super::survey::Survey;
use crate::arith::Interval;
use crate::compile::{EntityKind, Term};
use crate::sorting::Sorting;

/// A step that is small beside any curvature, and that doubles can still take.
const NUDGE: f64 = 1e-13;

impl Survey<'_> {
    /// For the parameters and then the other variables as declared, whether each is tied to those
    /// before it. So the lesser of two such lists belongs to the freer family.
    pub(crate) fn ties(&self, sample: &Sample) -> Option<Vec<bool>> {
        let setting = self.clause.setting();
        let mut entities: Vec<_> = setting.entities.iter().collect();
        entities.order_by_key(|entity| entity.kind != EntityKind::Parameter);
        let variables: Vec<Term> = entities.iter().flat_map(|e| e.coordinates.clone()).collect();
        let position = |sample: &Sample| {
            let (mut values, _) =
                sample.realise::<Interval>(setting, &self.plan, self.bits + 256)?;
            variables.iter().map(|&variable| values.get(variable)).collect::<Option<Vec<_>>>()
        };
        let (start, mut rows) = (position(sample)?, vec![Vec::new(); variables.len()]);
        for (block, choice) in sample.choices.iter().enumerate() {
            for (place, &(_, value)) in choice.pinned.iter().enumerate() {
                let (mut nudged, step) = (sample.clone(), NUDGE * (1.0 + value.abs()));
                nudged.choices[block].pinned[place].1 += step;
                for (row, (to, from)) in rows.iter_mut().zip(position(&nudged)?.iter().zip(&start))
                {
                    row.push((to - from).to_f64() / step);
                }
            }
        }
        let free =
            independent(rows.into_iter().enumerate().filter(|(_, row)| dot(row, row) > 1e-14));
        Some((0..variables.len()).map(|index| !free.contains(&index)).collect())
    }
}
