//! Certified roots.
