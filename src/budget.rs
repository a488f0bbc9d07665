//! Time, memory and work limits for one computation.
//!
//! A limit is installed for the current thread, and every long loop calls [`spend`]. When a
//! limit is passed the stack unwinds to the call that installed it, so arithmetic keeps its
//! operators and needs no `Result`. Unwinding does not run the panic hook and prints nothing.
//! Invariant: state that outlives a limited call is never left half-updated across [`spend`].

use std::cell::Cell;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::time::{Duration, Instant};

/// Units of work between two looks at the clock. One unit is about one product of terms.
const WORK_PER_LOOK: u64 = 1 << 14;
/// Reading the resident size is a system call, so it is done at most this often.
const MEMORY_INTERVAL: Duration = Duration::from_millis(10);

/// The limit that ended a computation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exhausted {
    Time,
    Memory,
    /// A degree or size that the data structures cannot represent.
    Size,
}

impl fmt::Display for Exhausted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Time => "the time limit was reached",
            Self::Memory => "the memory limit was reached",
            Self::Size => "a polynomial grew beyond the largest supported degree",
        })
    }
}

/// Unwinds to the innermost [`attempt`].
struct OutOfWork;

/// A deadline and a ceiling on the process's resident memory.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Budget {
    deadline: Option<Instant>,
    resident_ceiling: Option<usize>,
}

thread_local! {
    static BUDGET: Cell<Budget> = const { Cell::new(Budget { deadline: None, resident_ceiling: None }) };
    static WORK: Cell<u64> = const { Cell::new(0) };
    static WORK_LIMIT: Cell<u64> = const { Cell::new(u64::MAX) };
    static NEXT_LOOK: Cell<u64> = const { Cell::new(0) };
    static MEMORY_READ: Cell<Option<Instant>> = const { Cell::new(None) };
}

impl Budget {
    /// A budget that starts now, and lets the process hold `memory` bytes.
    pub(crate) fn new(time: Option<Duration>, memory: Option<usize>) -> Self {
        Self {
            deadline: time.and_then(|time| Instant::now().checked_add(time)),
            resident_ceiling: memory,
        }
    }

    /// The budget of this thread, to be handed to its workers.
    pub(crate) fn current() -> Self {
        BUDGET.get()
    }

    /// Runs `work` on this thread under the budget.
    pub(crate) fn run<T>(self, work: impl FnOnce() -> T) -> Result<T, Exhausted> {
        let outer = BUDGET.replace(self);
        let result = catch_unwind(AssertUnwindSafe(work));
        BUDGET.set(outer);
        result.map_err(|payload| match payload.downcast::<Exhausted>() {
            Ok(exhausted) => *exhausted,
            Err(other) => resume_unwind(other),
        })
    }
}

/// Runs `work` for at most `units` of work. Unlike time, this gives the same result on every run.
pub(crate) fn attempt<T>(units: u64, work: impl FnOnce() -> T) -> Option<T> {
    let outer = WORK_LIMIT.get();
    let limit = WORK.get().saturating_add(units).min(outer);
    WORK_LIMIT.set(limit);
    NEXT_LOOK.set(NEXT_LOOK.get().min(limit));
    let result = catch_unwind(AssertUnwindSafe(work));
    WORK_LIMIT.set(outer);
    match result {
        Ok(value) => Some(value),
        Err(payload) if payload.is::<OutOfWork>() && WORK.get() < outer => None,
        Err(payload) => resume_unwind(payload),
    }
}

/// The work that this thread has done so far.
pub(crate) fn spent() -> u64 {
    WORK.get()
}

/// Records `units` of work, and ends the computation if a limit has been passed.
#[inline]
pub(crate) fn spend(units: usize) {
    let work = WORK.get().saturating_add(units as u64);
    WORK.set(work);
    if work >= NEXT_LOOK.get() {
        look(work);
    }
}

/// Ends the computation unless `bytes` more fit. Called before one large allocation.
pub(crate) fn reserve(bytes: usize) {
    const NOTICEABLE: usize = 8 << 20;
    if bytes >= NOTICEABLE {
        check_memory(bytes);
    }
}

/// Ends the computation.
pub(crate) fn give_up(reason: Exhausted) -> ! {
    resume_unwind(Box::new(reason))
}

#[cold]
fn look(work: u64) {
    if work >= WORK_LIMIT.get() {
        resume_unwind(Box::new(OutOfWork));
    }
    NEXT_LOOK.set(work.saturating_add(WORK_PER_LOOK).min(WORK_LIMIT.get()));
    let now = Instant::now();
    if BUDGET.get().deadline.is_some_and(|end| now >= end) {
        give_up(Exhausted::Time);
    }
    if MEMORY_READ.get().is_none_or(|read| now - read >= MEMORY_INTERVAL) {
        MEMORY_READ.set(Some(now));
        check_memory(0);
    }
}

fn check_memory(extra: usize) {
    if let Some(ceiling) = BUDGET.get().resident_ceiling {
        let resident = memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem);
        if resident.saturating_add(extra) > ceiling {
            give_up(Exhausted::Memory);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn forever() {
        loop {
            spend(100);
        }
    }

    #[test]
    fn a_deadline_passes_through_an_attempt() {
        let budget = Budget::new(Some(Duration::ZERO), None);
        assert_eq!(budget.run(|| attempt(u64::MAX, forever)), Err(Exhausted::Time));
    }

    #[test]
    fn an_inner_attempt_cannot_outlast_the_outer_one() {
        assert_eq!(attempt(1000, || attempt(u64::MAX, forever)), None);
        assert_eq!(attempt(100_000, || attempt(1000, forever)), Some(None));
    }

    #[test]
    fn a_large_allocation_is_refused_before_it_is_made() {
        let budget = Budget::new(None, Some(1 << 30));
        assert_eq!(budget.run(|| reserve(1 << 31)), Err(Exhausted::Memory));
    }
}
