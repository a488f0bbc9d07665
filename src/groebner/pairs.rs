//! Critical pairs under the criteria of Gebauer and Möller ("On an installation of Buchberger's
//! algorithm", 1988), ranked by sugar (Giovini et al., 1991).
//!
//! Invariant: no active leading monomial divides another, and once every pending pair has been
//! reduced the active elements are a minimal Gröbner basis.

use super::monomials::{Mask, Mono, Monomials};
use crate::budget;

/// The number of a polynomial within one computation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Element(pub u32);

impl Element {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// An element with its leading monomial.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lead {
    pub element: Element,
    pub mono: Mono,
    pub mask: Mask,
}

impl Lead {
    pub(super) fn new(table: &Monomials, element: usize, mono: Mono) -> Self {
        Self { element: Element(element as u32), mono, mask: table.mask(mono) }
    }

    /// The first of `leads` that divides a monomial of `table`, which is `own` or a sibling.
    #[inline]
    pub(super) fn dividing(
        leads: &[Self],
        own: &Monomials,
        table: &Monomials,
        mono: Mono,
    ) -> Option<Self> {
        let mask = table.mask(mono);
        let divides =
            |lead: &&Self| lead.mask.may_divide(mask) && own.divides(lead.mono, table, mono);
        leads.iter().find(divides).copied()
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub elements: [Element; 2],
    pub lcm: Mono,
    pub sugar: u32,
    mask: Mask,
}

#[derive(Default)]
pub(super) struct Pairs {
    pending: Vec<Pair>,
    active: Vec<Lead>,
    /// For each element its leading monomial, and by how much its sugar exceeds that degree.
    elements: Vec<(Mono, u32)>,
}

impl Pairs {
    pub(super) fn len(&self) -> usize {
        self.pending.len()
    }

    /// The elements whose leading monomials are minimal, oldest first.
    pub(super) fn active(&self) -> &[Lead] {
        &self.active
    }

    pub(super) fn least_sugar(&self) -> Option<u32> {
        self.pending.iter().map(|pair| pair.sugar).min()
    }

    /// Removes the pairs of this sugar, or the `limit` of them with the smallest multiples.
    pub(super) fn take(&mut self, table: &Monomials, sugar: u32, limit: usize) -> Vec<Pair> {
        budget::spend(self.pending.len());
        let mut taken: Vec<_> = self.pending.extract_if(.., |pair| pair.sugar == sugar).collect();
        if taken.len() > limit {
            taken.select_nth_unstable_by(limit, |a, b| {
                table.compare(a.lcm, b.lcm).then(a.elements.cmp(&b.elements))
            });
            self.pending.extend(taken.drain(limit..));
        }
        taken
    }

    /// Adds an element whose leading monomial no active one divides.
    pub(super) fn insert(&mut self, table: &mut Monomials, new: Lead, sugar: u32) {
        budget::spend(self.active.len() + self.pending.len() / 8);
        let excess = sugar.saturating_sub(table.degree(new.mono));
        self.elements.resize(self.elements.len().max(new.element.index() + 1), (new.mono, 0));
        self.elements[new.element.index()] = (new.mono, excess);
        self.drop_chains(table, new);
        for (degree, old) in self.partners(table, new) {
            self.pending.push(Pair {
                elements: [old.element, new.element],
                lcm: table.lcm(old.mono, new.mono),
                sugar: degree + excess.max(self.elements[old.element.index()].1),
                mask: old.mask.lcm(new.mask),
            });
        }
        self.active.retain(|old| {
            !(new.mask.may_divide(old.mask) && table.divides(new.mono, table, old.mono))
        });
        self.active.push(new);
    }

    /// Buchberger's chain criterion: a pair is implied by its two pairs with the new element.
    fn drop_chains(&mut self, table: &Monomials, new: Lead) {
        self.pending.retain(|pair| {
            let is_lower = |element: &Element| {
                table.lcm_degree(self.elements[element.index()].0, new.mono)
                    < table.degree(pair.lcm)
            };
            !(new.mask.may_divide(pair.mask)
                && table.divides(new.mono, table, pair.lcm)
                && pair.elements.iter().all(is_lower))
        });
    }

    /// One active element for each minimal common multiple with the new one, and its degree.
    ///
    /// Coprime elements are left out at once. Their pairs reduce to zero, and they could only
    /// displace an element whose leading monomial they divide, which no active one is.
    fn partners(&self, table: &Monomials, new: Lead) -> Vec<(u32, Lead)> {
        let own_degree = table.degree(new.mono);
        let mut candidates: Vec<u64> = Vec::with_capacity(self.active.len());
        for (place, old) in self.active.iter().enumerate() {
            let degree = table.lcm_degree(old.mono, new.mono);
            if degree < own_degree + table.degree(old.mono) {
                candidates.push(u64::from(degree) << 32 | place as u64);
            }
        }
        candidates.sort_unstable();
        let mut minimal: Vec<(u32, Lead)> = Vec::new();
        for candidate in candidates {
            let old = self.active[candidate as u32 as usize];
            let mask = old.mask.lcm(new.mask);
            let displaces = |(_, kept): &(u32, Lead)| {
                kept.mask.may_divide(mask) && table.divides_lcm(kept.mono, old.mono, new.mono)
            };
            if !minimal.iter().any(displaces) {
                minimal.push(((candidate >> 32) as u32, old));
            }
        }
        minimal
    }
}
