//! The fast exact route.
