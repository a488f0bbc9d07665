//! Scoped worker threads that inherit the caller's budget.
//!
//! A work-stealing pool would not do: a thread that waits there may run another query's work
//! under this query's limits.

use std::panic::resume_unwind;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::budget::{self, Budget};

/// A lock is poisoned only by a worker that ran out of budget, which then ends the computation.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `work` on up to `threads` threads, this one included.
pub(super) fn on_each(threads: usize, work: impl Fn() + Sync) {
    if threads <= 1 {
        return work();
    }
    let budget = Budget::current();
    std::thread::scope(|scope| {
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, || budget.run(&work)).ok();
        let workers: Vec<_> = (1..threads).filter_map(spawn).collect();
        work();
        for worker in workers {
            match worker.join() {
                Ok(Ok(())) => {}
                Ok(Err(exhausted)) => budget::give_up(exhausted),
                Err(panic) => resume_unwind(panic),
            }
        }
    });
}

/// Maps the items in order. Each thread has its own `state`.
pub(super) fn map_with<I: Send, S, T: Send>(
    threads: usize,
    items: impl ExactSizeIterator<Item = I> + Send,
    state: impl Fn() -> S + Sync,
    map: impl Fn(&mut S, I) -> T + Sync,
) -> Vec<T> {
    let threads = threads.min(items.len());
    let (queue, results) = (Mutex::new(items.enumerate()), Mutex::new(Vec::new()));
    on_each(threads, || {
        let mut state = state();
        for (index, item) in std::iter::from_fn(|| lock(&queue).next()) {
            let result = map(&mut state, item);
            lock(&results).push((index, result));
        }
    });
    let mut results = results.into_inner().unwrap_or_else(PoisonError::into_inner);
    results.sort_unstable_by_key(|result| result.0);
    results.into_iter().map(|result| result.1).collect()
}

pub(crate) fn map<I: Send, T: Send>(
    threads: usize,
    items: impl ExactSizeIterator<Item = I> + Send,
    map: impl Fn(I) -> T + Sync,
) -> Vec<T> {
    map_with(threads, items, || (), |(), item| map(item))
}
