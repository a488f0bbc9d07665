//! How a computation is run, what it reports on the way, and how sure its result is.

use crate::budget;

/// About a tenth of a second of proving.
const AFFORDABLE_PROOF: u64 = 10_000_000;

/// Whether a result is a theorem or a bet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Certainty {
    /// It rests on random primes or random combinations, and is wrong only by a rare accident.
    Likely,
    /// It was computed or verified exactly.
    Proved,
}

/// Where a long computation has got to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Progress {
    Matrix { degree: u32, pairs_left: usize, rows: usize, columns: usize },
    Lifting { primes: usize },
    Proving { pairs_left: usize },
    Isolating { degree: usize },
}

#[derive(Clone, Copy)]
pub(crate) struct Settings<'a> {
    pub threads: usize,
    /// The work allowed for proving a likely result; `None` proves it at any cost.
    pub proof_work: Option<u64>,
    pub progress: &'a (dyn Fn(Progress) + Sync),
}

impl Default for Settings<'_> {
    fn default() -> Self {
        Self { threads: 1, proof_work: Some(AFFORDABLE_PROOF), progress: &|_| {} }
    }
}

impl Settings<'_> {
    pub(super) fn on_one_thread(&self) -> Self {
        Self { threads: 1, ..*self }
    }

    /// Runs a proof within the work allowed, which is counted on one thread so that the outcome
    /// does not depend on the number of threads.
    pub(super) fn try_proof<T>(&self, proof: impl FnOnce(&Self) -> T) -> Option<T> {
        match self.proof_work {
            None => Some(proof(self)),
            Some(work) => budget::attempt(work, || proof(&self.on_one_thread())),
        }
    }
}
