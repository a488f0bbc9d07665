//! Integers, prime fields and intervals.

mod cosine;
mod decimal;
mod interval;

pub(crate) use decimal::Decimal;
pub(crate) use interval::Interval;
mod int;

pub(crate) use int::Int;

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
