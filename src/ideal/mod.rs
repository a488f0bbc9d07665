//! Operations on ideals.

mod hilbert;

pub(crate) use hilbert::{HilbertSeries, independent_set};
