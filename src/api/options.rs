//! How queries are run.

use std::time::Duration;

use crate::budget::Budget;
use crate::decide::{Method, Settings};

/// The settings of a run. Start from [`Options::default`] and change what you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Allows only the conditions that constructions need in order to exist.
    pub strict: bool,
    /// The route that proofs take.
    pub method: Method,
    /// The time for each query. The default is 30 seconds.
    pub timeout: Duration,
    /// The bytes that the whole process may hold. The default is 4 GiB, or half of what the
    /// system allows the process if that is less.
    pub memory: usize,
    /// The digits that solutions are printed to.
    pub digits: usize,
    /// Lists complex solutions as well as real ones.
    pub complex: bool,
    /// Proves an algebraic result that would be only overwhelmingly likely.
    pub certify: bool,
    /// The threads that one polynomial system, or one explanation, may use. The default is one.
    pub threads: usize,
    /// Prepares each outcome for [`to_svg`](crate::Outcome::to_svg) and a
    /// [`Report`](crate::Report). This takes longer than most proofs do.
    pub illustrate: bool,
    /// Looks for a proof in a geometer's steps of each claim that holds, and for the working of
    /// each `solve`. That has a `timeout` of its own, and never changes an answer.
    pub explain: bool,
    /// Lets an explanation search for auxiliary points, which it does by default.
    pub auxiliary: bool,
}

impl Default for Options {
    fn default() -> Self {
        let most = usize::try_from(4_u64 << 30).unwrap_or(usize::MAX / 2);
        Self {
            strict: false,
            method: Method::Auto,
            timeout: Duration::from_secs(30),
            memory: system_limits().map(|limit| limit / 2).fold(most, usize::min),
            digits: 20,
            complex: false,
            certify: false,
            threads: 1,
            illustrate: false,
            explain: false,
            auxiliary: true,
        }
    }
}

impl Options {
    /// A budget that starts now.
    pub(crate) fn budget(&self) -> Budget {
        Budget::new(Some(self.timeout), Some(self.memory))
    }

    pub(crate) fn settings(&self) -> Settings {
        Settings {
            strict: self.strict,
            method: self.method,
            digits: self.digits,
            complex: self.complex,
            certify: self.certify,
        }
    }
}

/// The machine's memory, the container's and the process's, in bytes, where Linux tells them.
fn system_limits() -> impl Iterator<Item = usize> {
    let places = [
        ("/proc/meminfo", "MemTotal:", 1024),
        ("/sys/fs/cgroup/memory.max", "", 1),
        ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "", 1),
        ("/proc/self/limits", "Max address space", 1),
    ];
    places.into_iter().filter_map(|(path, label, unit)| {
        let text = std::fs::read_to_string(path).ok()?;
        let value = text.lines().find_map(|line| line.strip_prefix(label))?;
        let value: usize = value.split_whitespace().next()?.parse().ok()?;
        value.checked_mul(unit)
    })
}
