//! Arithmetic in eight prime fields at once, one in each lane of a vector.
//!
//! With one prime in every lane, eight rows of a matrix are reduced together. With eight primes,
//! one row is reduced in eight images of a problem over ℚ. Either way a sparse row operation
//! needs no gather or scatter. Sums of products stay unreduced in a [`Wide`].

mod loops;
mod vector;

use super::{Int, Prime};
pub(crate) use loops::Entry;
use loops::{AddDense, AddScaled, AddSparse, Dot, Reduce, Scale};
use vector::{Kernel, dispatch};

pub(crate) const LANES: usize = 8;

/// A residue in each lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub(crate) struct Lanes(pub [u32; LANES]);

/// An unreduced sum in each lane, below that lane's prime times 2^32.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(64))]
pub(crate) struct Wide([u64; LANES]);

impl Lanes {
    pub(crate) const ZERO: Self = Self([0; LANES]);
    pub(crate) const ONE: Self = Self([1; LANES]);

    /// One in this lane and zero in the others.
    pub(crate) fn unit(lane: usize) -> Self {
        Self(std::array::from_fn(|other| u32::from(other == lane)))
    }

    /// Whether every lane is zero.
    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |any, lane| any | lane) == 0
    }
}

impl Wide {
    pub(crate) const ZERO: Self = Self([0; LANES]);

    /// Whether nothing was added. A sum that is not blank may still be zero in the field.
    #[inline]
    pub(crate) fn is_blank(&self) -> bool {
        self.0.iter().fold(0, |any, lane| any | lane) == 0
    }

    #[inline]
    pub(crate) fn lane(&self, lane: usize) -> u64 {
        self.0[lane]
    }
}

impl From<Lanes> for Wide {
    #[inline]
    fn from(lanes: Lanes) -> Self {
        Self(lanes.0.map(u64::from))
    }
}

/// The prime of each lane.
#[derive(Clone, Debug)]
pub(crate) struct Fields {
    primes: [Prime; LANES],
    moduli: Lanes,
    /// p·2^32
    ceiling: Wide,
    /// 2^32 mod p
    radix: Lanes,
    /// ⌊radix·2^32 / p⌋
    radix_quotient: Lanes,
    /// ⌊2^32 / p⌋
    unit_quotient: Lanes,
    kernel: Kernel,
}

impl Fields {
    pub(crate) fn new(primes: [Prime; LANES]) -> Self {
        let moduli = primes.map(|prime| u64::from(prime.get()));
        let each = |value: fn(u64) -> u64| Lanes(moduli.map(|p| value(p) as u32));
        Self {
            primes,
            moduli: each(|p| p),
            ceiling: Wide(moduli.map(|p| p << 32)),
            radix: each(|p| (1 << 32) % p),
            radix_quotient: each(|p| (((1 << 32) % p) << 32) / p),
            unit_quotient: each(|p| (1 << 32) / p),
            kernel: Kernel::available().next().unwrap_or(Kernel::PORTABLE),
        }
    }

    /// The same field in every lane.
    pub(crate) fn uniform(prime: Prime) -> Self {
        Self::new([prime; LANES])
    }

    pub(crate) fn primes(&self) -> &[Prime; LANES] {
        &self.primes
    }

    pub(crate) fn residues(&self, n: &Int) -> Lanes {
        Lanes(self.primes.map(|prime| prime.residue(n)))
    }

    pub(crate) fn random(&self, rng: &mut fastrand::Rng) -> Lanes {
        Lanes(self.moduli.0.map(|p| rng.u32(..p)))
    }

    #[inline]
    pub(crate) fn neg(&self, a: Lanes) -> Lanes {
        Lanes(std::array::from_fn(
            |lane| {
                if a.0[lane] == 0 { 0 } else { self.moduli.0[lane] - a.0[lane] }
            },
        ))
    }

    pub(crate) fn mul(&self, a: Lanes, b: Lanes) -> Lanes {
        let mut product = [a];
        self.scale(&mut product, b);
        product[0]
    }

    /// The inverse, unless some lane is zero.
    pub(crate) fn inverse(&self, a: Lanes) -> Option<Lanes> {
        let invert = |lane: usize| self.primes[lane].inverse(a.0[lane]);
        (!a.0.contains(&0)).then(|| Lanes(std::array::from_fn(invert)))
    }

    #[inline]
    pub(crate) fn reduce(&self, sum: &Wide) -> Lanes {
        dispatch(self.kernel, Reduce(self, sum))
    }

    pub(crate) fn scale(&self, row: &mut [Lanes], factor: Lanes) {
        dispatch(self.kernel, Scale(self, row, &factor));
    }

    /// Adds `factor` times each entry to the residue in the same place.
    pub(crate) fn add_scaled(&self, row: &mut [Lanes], entries: &[Lanes], factor: &Lanes) {
        debug_assert!(row.len() >= entries.len());
        dispatch(self.kernel, AddScaled { fields: self, row, entries, factor });
    }

    /// Adds `factor` times each entry to the sum in its column.
    #[inline]
    pub(crate) fn add_sparse<E: Entry>(
        &self,
        sums: &mut [Wide],
        columns: &[u32],
        entries: &[E],
        factor: &Lanes,
    ) {
        debug_assert_eq!(columns.len(), entries.len());
        dispatch(self.kernel, AddSparse { fields: self, sums, columns, entries, factor });
    }

    /// Adds `factor` times each entry to the sum in the same place.
    #[inline]
    pub(crate) fn add_dense<E: Entry>(&self, sums: &mut [Wide], entries: &[E], factor: &Lanes) {
        debug_assert!(sums.len() >= entries.len());
        dispatch(self.kernel, AddDense { fields: self, sums, entries, factor });
    }

    /// The sum of the products of the pairs.
    #[inline]
    pub(crate) fn dot<'a, E: Entry + 'a>(
        &self,
        pairs: impl Iterator<Item = (&'a E, &'a Lanes)>,
    ) -> Lanes {
        dispatch(self.kernel, Dot(self, pairs))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LENGTH: usize = 37;

    /// Runs every loop on seeded rows that hold many of the largest residues.
    fn exercise(fields: &Fields, seed: u64) -> Vec<Lanes> {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut columns: Vec<u32> = (0..LENGTH as u32).collect();
        let mut sums = [Wide::ZERO; LENGTH];
        let mut expected = [[0u128; LANES]; LENGTH];
        let mut results = Vec::new();
        let modulo = |sum: [u128; LANES]| {
            Lanes(std::array::from_fn(|i| (sum[i] % u128::from(fields.moduli.0[i])) as u32))
        };
        let add = |sum: &mut [u128; LANES], a: &Lanes, b: &Lanes| {
            (0..LANES).for_each(|i| sum[i] += u128::from(a.0[i]) * u128::from(b.0[i]));
        };
        for _ in 0..40 {
            let mut draw = || match rng.bool() {
                true => fields.neg(Lanes::ONE),
                false => fields.random(&mut rng),
            };
            let (factor, mut row) = (draw(), [(); LENGTH].map(|()| draw()));
            let shared = row.map(|entry| entry.0.into_iter().min().unwrap());
            rng.shuffle(&mut columns);
            fields.add_sparse(&mut sums, &columns, &row, &factor);
            fields.add_dense(&mut sums, &shared, &factor);
            let mut square = [0; LANES];
            for (place, &column) in columns.iter().enumerate() {
                add(&mut expected[column as usize], &row[place], &factor);
                add(&mut expected[place], &Lanes([shared[place]; LANES]), &factor);
                add(&mut square, &row[place], &row[place]);
            }
            assert_eq!(fields.dot(row.iter().zip(&row)), modulo(square));
            let unscaled = row;
            fields.scale(&mut row, factor);
            results.extend(row);
            fields.add_scaled(&mut row, &unscaled, &fields.neg(factor));
            assert_eq!(row, [Lanes::ZERO; LENGTH]);
        }
        assert_eq!(sums.map(|sum| fields.reduce(&sum)), expected.map(modulo));
        results
    }

    #[test]
    fn each_vector_kernel_agrees_with_the_portable_one_and_with_long_arithmetic() {
        let primes = [2, 3, 251, 65521, 1_073_741_827, 1_610_612_741, 2_147_483_629, 2_147_483_647];
        let primes = primes.map(|p| Prime::new(p).unwrap());
        for (seed, lanes) in
            (0..).zip(primes.map(|prime| [prime; LANES]).into_iter().chain([primes]))
        {
            let run = |kernel| exercise(&Fields { kernel, ..Fields::new(lanes) }, seed);
            let portable = run(Kernel::PORTABLE);
            for kernel in Kernel::available() {
                assert_eq!(run(kernel), portable, "{kernel:?}");
            }
        }
    }
}
