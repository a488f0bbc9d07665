//! The dimension of a set of zeros.
//!
//! The set is a union over the ways to pick one factor of each generator. The bases of those parts
//! can be far smaller than that of the whole, or far too many, so the two methods take turns.

use super::Ideal;
use crate::budget;

/// The work of the first turn on the whole ideal. The parts get more, since they lose none of it.
const FIRST_TURN: u64 = 200_000;
const GROWTH: u64 = 4;

impl Ideal {
    /// The dimension over ℂ; `None` if there are no zeros.
    pub(crate) fn dimension(&self) -> Option<usize> {
        let of = |ideal: &Self| ideal.hilbert_series().dimension();
        if let Some(dimension) = budget::attempt(FIRST_TURN, || of(self)) {
            return dimension;
        }
        let factors: Vec<_> = self.generators.iter().map(|poly| self.ring.factor(poly)).collect();
        if factors.iter().all(|list| list.len() == 1) || factors.iter().any(Vec::is_empty) {
            return of(self);
        }
        // The parts go on where their last turn ended.
        let (mut picks, mut largest, mut work) = (vec![0; factors.len()], None, FIRST_TURN);
        loop {
            work = work.saturating_mul(GROWTH);
            let parts = || loop {
                let part = self
                    .ring
                    .ideal(factors.iter().zip(&picks).map(|(list, &pick)| list[pick].0.clone()));
                largest = largest.max(of(&part));
                let Some(place) = (0..picks.len()).find(|&k| picks[k] + 1 < factors[k].len())
                else {
                    return largest;
                };
                picks[..place].fill(0);
                picks[place] += 1;
            };
            let found = budget::attempt(work.saturating_mul(GROWTH), parts);
            if let Some(dimension) = found.or_else(|| budget::attempt(work, || of(self))) {
                return dimension;
            }
        }
    }
}
