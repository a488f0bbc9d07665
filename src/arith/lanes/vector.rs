//! Eight 64-bit lanes on each instruction set. This is all of the crate's `unsafe` arithmetic:
//! the compiler does not find these instructions by itself, and they are chosen at run time.
//!
//! Invariant: the methods of `Avx2` and `Avx512` are only reached through [`dispatch`], from a
//! [`Kernel`] that [`Kernel::available`] returned.

#![allow(unsafe_code)]

use super::{LANES, Lanes, Wide};

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Kernel(InstructionSet);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum InstructionSet {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Kernel {
    pub(super) const PORTABLE: Self = Self(InstructionSet::Portable);

    /// The vector kernels that can run here, fastest first.
    pub(super) fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let sets = [
            is_x86_feature_detected!("avx512f").then_some(InstructionSet::Avx512),
            is_x86_feature_detected!("avx2").then_some(InstructionSet::Avx2),
        ];
        #[cfg(not(target_arch = "x86_64"))]
        let sets: [Option<InstructionSet>; 0] = [];
        sets.into_iter().flatten().map(Self)
    }
}

/// A loop written once for every [`Vector`]. Implementations must be `#[inline(always)]`.
pub(super) trait Loop {
    type Output;

    fn run<V: Vector>(self) -> Self::Output;
}

#[inline]
pub(super) fn dispatch<L: Loop>(kernel: Kernel, work: L) -> L::Output {
    match kernel.0 {
        InstructionSet::Portable => work.run::<Wide>(),
        // SAFETY: a `Kernel` holds only an instruction set that was detected.
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2 => unsafe { x86::with_avx2(work) },
        // SAFETY: as above.
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512 => unsafe { x86::with_avx512(work) },
    }
}

pub(crate) trait Vector: Copy {
    fn load(wide: &Wide) -> Self;
    fn store(self) -> Wide;
    fn widen(lanes: &Lanes) -> Self;
    /// The value in the low half of each lane. The high halves are unspecified.
    fn splat(value: u32) -> Self;
    /// The full products of the low halves.
    fn mul_low(self, other: Self) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn high(self) -> Self;
    /// Subtracts `bound` from the lanes that reach it. Each lane is below twice its bound, and a
    /// bound is m or m·2^32 with m below 2^31.
    fn fold(self, bound: Self) -> Self;
}

impl Wide {
    #[inline(always)]
    fn zip(self, other: Self, join: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|lane| join(self.0[lane], other.0[lane])))
    }
}

impl Vector for Wide {
    #[inline(always)]
    fn load(wide: &Wide) -> Self {
        *wide
    }

    #[inline(always)]
    fn store(self) -> Wide {
        self
    }

    #[inline(always)]
    fn widen(lanes: &Lanes) -> Self {
        Self(lanes.0.map(u64::from))
    }

    #[inline(always)]
    fn splat(value: u32) -> Self {
        Self([value.into(); LANES])
    }

    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        self.zip(other, |a, b| u64::from(a as u32) * u64::from(b as u32))
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_add)
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_sub)
    }

    #[inline(always)]
    fn high(self) -> Self {
        Self(self.0.map(|a| a >> 32))
    }

    #[inline(always)]
    fn fold(self, bound: Self) -> Self {
        self.zip(bound, |a, bound| a.min(a.wrapping_sub(bound)))
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Lanes, Loop, Vector, Wide};

    #[target_feature(enable = "avx2")]
    pub(super) fn with_avx2<L: Loop>(work: L) -> L::Output {
        work.run::<Avx2>()
    }

    #[target_feature(enable = "avx512f")]
    pub(super) fn with_avx512<L: Loop>(work: L) -> L::Output {
        work.run::<Avx512>()
    }

    /// Implements [`Vector`] from one expression for each method.
    macro_rules! vector {
        ($type:ident { $(fn $method:ident $arguments:tt -> $output:ty = $body:expr;)* }) => {
            impl Vector for $type {$(
                #[inline(always)]
                fn $method $arguments -> $output {
                    // SAFETY: the type is private and named only by the function above that
                    // enables its instructions. Transmutes are between plain arrays of one size.
                    unsafe { $body }
                }
            )*}
        };
    }

    #[derive(Clone, Copy)]
    struct Avx512(__m512i);

    vector!(Avx512 {
        fn load(wide: &Wide) -> Self = transmute::<Wide, Self>(*wide);
        fn store(self) -> Wide = transmute::<Self, Wide>(self);
        fn widen(lanes: &Lanes) -> Self =
            Self(_mm512_cvtepu32_epi64(transmute::<Lanes, __m256i>(*lanes)));
        fn splat(value: u32) -> Self = Self(_mm512_set1_epi32(value as i32));
        fn mul_low(self, other: Self) -> Self = Self(_mm512_mul_epu32(self.0, other.0));
        fn add(self, other: Self) -> Self = Self(_mm512_add_epi64(self.0, other.0));
        fn sub(self, other: Self) -> Self = Self(_mm512_sub_epi64(self.0, other.0));
        fn high(self) -> Self = Self(_mm512_srli_epi64::<32>(self.0));
        fn fold(self, bound: Self) -> Self =
            Self(_mm512_min_epu32(self.0, _mm512_sub_epi32(self.0, bound.0)));
    });

    #[derive(Clone, Copy)]
    #[repr(C)]
    struct Avx2(__m256i, __m256i);

    macro_rules! halves {
        ($intrinsic:expr, $($operand:expr),*) => {
            Avx2($intrinsic($($operand.0),*), $intrinsic($($operand.1),*))
        };
    }

    vector!(Avx2 {
        fn load(wide: &Wide) -> Self = transmute::<Wide, Self>(*wide);
        fn store(self) -> Wide = transmute::<Self, Wide>(self);
        fn widen(lanes: &Lanes) -> Self = {
            let [low, high] = transmute::<Lanes, [__m128i; 2]>(*lanes);
            Self(_mm256_cvtepu32_epi64(low), _mm256_cvtepu32_epi64(high))
        };
        fn splat(value: u32) -> Self =
            Self(_mm256_set1_epi32(value as i32), _mm256_set1_epi32(value as i32));
        fn mul_low(self, other: Self) -> Self = halves!(_mm256_mul_epu32, self, other);
        fn add(self, other: Self) -> Self = halves!(_mm256_add_epi64, self, other);
        fn sub(self, other: Self) -> Self = halves!(_mm256_sub_epi64, self, other);
        fn high(self) -> Self = halves!(_mm256_srli_epi64::<32>, self);
        fn fold(self, bound: Self) -> Self = {
            let lowered = halves!(_mm256_sub_epi32, self, bound);
            halves!(_mm256_min_epu32, self, lowered)
        };
    });
}
