//! Runs one computation so that nothing in it can harm the rest of a batch.
//!
//! Each gets a thread of its own with a large stack. A panic there ends that computation only,
//! and one that overstays its time is left behind to stop at its next look at the budget.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, PoisonError, RwLock};
use std::thread;
use std::time::Duration;

use super::Options;
use crate::budget::Exhausted;

/// Reserved, not used: a page counts only once the recursion reaches it.
const STACK_BYTES: usize = 256 << 20;
/// How long past its limit a computation may take to unwind and say why it stopped.
const GRACE: Duration = Duration::from_millis(800);

/// Computations share the memory limit. One that reaches it tries again holding this alone.
static COMPANY: RwLock<()> = RwLock::new(());
static STARTED: AtomicU64 = AtomicU64::new(0);
static FINISHED: AtomicU64 = AtomicU64::new(0);

/// The result of `work` under the limits of `options`, or the reason why there is none.
pub(super) fn guarded<T: Send + 'static>(
    options: &Options,
    work: impl Fn() -> T + Send + Sync + 'static,
    reason: impl Fn(&T) -> Option<&str>,
) -> Result<T, String> {
    let work = Arc::new(work);
    let shared = COMPANY.read().unwrap_or_else(PoisonError::into_inner);
    let started = STARTED.fetch_add(1, Ordering::SeqCst);
    let had_company = started > FINISHED.load(Ordering::SeqCst);
    let result = on_own_thread(options, Arc::clone(&work));
    let had_company = had_company || STARTED.load(Ordering::SeqCst) > started + 1;
    FINISHED.fetch_add(1, Ordering::SeqCst);
    drop(shared);

    let reason = result.as_ref().map_or_else(|reason| Some(&**reason), reason);
    if had_company && reason.is_some_and(|text| text.contains(&Exhausted::Memory.to_string())) {
        let _alone = COMPANY.write().unwrap_or_else(PoisonError::into_inner);
        return on_own_thread(options, work);
    }
    result
}

fn on_own_thread<T: Send + 'static>(
    options: &Options,
    work: Arc<impl Fn() -> T + Send + Sync + 'static>,
) -> Result<T, String> {
    let (sender, receiver) = mpsc::channel();
    let budget = options.budget();
    let thread = thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || drop(sender.send(budget.run(&*work))))
        .map_err(|_| Exhausted::Memory.to_string())?;
    let received = receiver.recv_timeout(options.timeout.saturating_add(GRACE));
    if let Err(RecvTimeoutError::Timeout) = received {
        return Err(Exhausted::Time.to_string());
    }
    match (thread.join(), received) {
        (_, Ok(result)) => result.map_err(|exhausted| exhausted.to_string()),
        (ended, Err(_)) => {
            let payload = ended.err();
            let cause = payload.as_ref().and_then(|payload| {
                let owned = payload.downcast_ref::<String>().map(String::as_str);
                owned.or(payload.downcast_ref::<&str>().copied())
            });
            let cause = cause.unwrap_or("no cause is known");
            Err(format!("an internal error, which is a bug in the prover: {cause}"))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_reason() {
        let result = guarded(&Options::default(), || panic!("no pivot"), |(): &()| None);
        assert!(result.unwrap_err().ends_with("no pivot"));
    }

    #[test]
    fn work_that_never_looks_at_its_budget_is_left_behind() {
        let options = Options { timeout: Duration::ZERO, ..Options::default() };
        let result = guarded(&options, || thread::sleep(100 * GRACE), |()| None);
        assert_eq!(result, Err(Exhausted::Time.to_string()));
    }
}
