//! Integers, prime fields and intervals.

mod cosine;
mod decimal;
mod int;
mod interval;
mod krawczyk;
mod lanes;
mod prime;
mod real;
mod reconstruct;
mod word_field;

pub(crate) use decimal::Decimal;
pub(crate) use int::Int;
pub(crate) use interval::Interval;
pub(crate) use krawczyk::{Derivative, approximate_inverse, enclose_zero};
pub(crate) use lanes::{Entry, Fields, LANES, Lanes, Wide};
pub(crate) use prime::{Prime, RandomPrimes};
pub(crate) use real::{Ball, Real};
pub(crate) use reconstruct::{RationalVector, Reconstructor};
pub(crate) use word_field::{Residue, WordField};

/// Derives the operators that take a value from those that take two references.
macro_rules! operators_by_value {
    ($type:ty: $($trait:ident $method:ident),*) => {$(
        impl std::ops::$trait for $type {
            type Output = $type;

            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(&self, &other)
            }
        }

        impl std::ops::$trait<&$type> for $type {
            type Output = $type;

            #[inline]
            fn $method(self, other: &$type) -> $type {
                std::ops::$trait::$method(&self, other)
            }
        }

        impl std::ops::$trait<$type> for &$type {
            type Output = $type;

            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(self, &other)
            }
        }
    )*};
}
pub(crate) use operators_by_value;
