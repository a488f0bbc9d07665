//! The inner loops of modular linear algebra, each written once for all instruction sets.

use super::vector::{Loop, Vector};
use super::{Fields, Lanes, Wide};

/// An entry of a row: one residue for every lane, or one for each.
pub(crate) trait Entry: Copy + Send + Sync {
    fn spread<V: Vector>(&self) -> V;
}

impl Entry for u32 {
    #[inline(always)]
    fn spread<V: Vector>(&self) -> V {
        V::splat(*self)
    }
}

impl Entry for Lanes {
    #[inline(always)]
    fn spread<V: Vector>(&self) -> V {
        V::widen(self)
    }
}

/// `sum + a·b`. The sum is below p·2^32 and the product below p², so the total is below
/// 2p·2^32 ≤ 2^64 and one conditional subtraction restores the bound.
#[inline(always)]
fn multiply_add<V: Vector>(sum: V, a: V, b: V, ceiling: V) -> V {
    sum.add(a.mul_low(b)).fold(ceiling)
}

/// The residue of h·2^32 + l, as h·(2^32 mod p) + l with each part reduced by Shoup's method.
#[inline(always)]
fn residue<V: Vector>(fields: &Fields, sum: V) -> Lanes {
    let (prime, high) = (V::widen(&fields.moduli), sum.high());
    let quotient = high.mul_low(V::widen(&fields.radix_quotient)).high();
    let upper = high.mul_low(V::widen(&fields.radix)).sub(quotient.mul_low(prime));
    let quotient = sum.mul_low(V::widen(&fields.unit_quotient)).high();
    let lower = sum.mul_low(V::splat(1)).sub(quotient.mul_low(prime));
    let total = upper.fold(prime).add(lower.fold(prime)).fold(prime).store();
    let mut lanes = Lanes::ZERO;
    for (lane, value) in lanes.0.iter_mut().zip(total.0) {
        *lane = value as u32;
    }
    lanes
}

pub(super) struct Reduce<'a>(pub &'a Fields, pub &'a Wide);

impl Loop for Reduce<'_> {
    type Output = Lanes;

    #[inline(always)]
    fn run<V: Vector>(self) -> Lanes {
        residue(self.0, V::load(self.1))
    }
}

pub(super) struct Scale<'a>(pub &'a Fields, pub &'a mut [Lanes], pub &'a Lanes);

impl Loop for Scale<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self(fields, row, factor) = self;
        for entry in row {
            *entry = residue(fields, V::widen(entry).mul_low(V::widen(factor)));
        }
    }
}

pub(super) struct AddScaled<'a> {
    pub fields: &'a Fields,
    pub row: &'a mut [Lanes],
    pub entries: &'a [Lanes],
    pub factor: &'a Lanes,
}

impl Loop for AddScaled<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        for (sum, entry) in self.row.iter_mut().zip(self.entries) {
            let product = V::widen(entry).mul_low(V::widen(self.factor));
            *sum = residue(self.fields, V::widen(sum).add(product));
        }
    }
}

pub(super) struct AddSparse<'a, E> {
    pub fields: &'a Fields,
    pub sums: &'a mut [Wide],
    pub columns: &'a [u32],
    pub entries: &'a [E],
    pub factor: &'a Lanes,
}

impl<E: Entry> Loop for AddSparse<'_, E> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let (ceiling, factor) = (V::load(&self.fields.ceiling), V::widen(self.factor));
        for (&column, entry) in self.columns.iter().zip(self.entries) {
            let sum = &mut self.sums[column as usize];
            *sum = multiply_add(V::load(sum), entry.spread(), factor, ceiling).store();
        }
    }
}

pub(super) struct AddDense<'a, E> {
    pub fields: &'a Fields,
    pub sums: &'a mut [Wide],
    pub entries: &'a [E],
    pub factor: &'a Lanes,
}

impl<E: Entry> Loop for AddDense<'_, E> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let (ceiling, factor) = (V::load(&self.fields.ceiling), V::widen(self.factor));
        for (sum, entry) in self.sums.iter_mut().zip(self.entries) {
            *sum = multiply_add(V::load(sum), entry.spread(), factor, ceiling).store();
        }
    }
}

/// The sum of the products of the pairs.
pub(super) struct Dot<'a, I>(pub &'a Fields, pub I);

impl<'a, E: Entry + 'a, I: Iterator<Item = (&'a E, &'a Lanes)>> Loop for Dot<'_, I> {
    type Output = Lanes;

    #[inline(always)]
    fn run<V: Vector>(self) -> Lanes {
        let ceiling = V::load(&self.0.ceiling);
        // Three sums in rotation hide the latency of the addition and the fold.
        let [mut first, mut second, mut third] = [V::load(&Wide::ZERO); 3];
        for (a, b) in self.1 {
            let sum = multiply_add(first, a.spread(), V::widen(b), ceiling);
            (first, second, third) = (second, third, sum);
        }
        residue(self.0, first.add(second).fold(ceiling).add(third).fold(ceiling))
    }
}
