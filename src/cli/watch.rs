//! Runs again whenever an input changes.
//!
//! It polls, which works alike on every file system and with editors that save by renaming.

use std::path::PathBuf;
use std::thread;
use std::time::{Duration, SystemTime};

use geoprove::Error;

use super::args::{Common, Run};
use super::console::Console;
use super::tally::Tally;
use super::{batch, inputs};

const INTERVAL: Duration = Duration::from_millis(150);

/// Returns only if there is nothing to watch.
pub(super) fn run(run: &Run, common: &Common, console: &Console) -> Tally {
    let paths = &run.selection.inputs;
    if paths.iter().any(|path| path.as_os_str() == "-") {
        let mut tally = Tally::default();
        let error = Error::in_file("--watch", "standard input cannot be watched");
        super::report(&error, &mut tally, console);
        return tally;
    }
    let mut seen = state(paths);
    loop {
        console.restart();
        batch::run(run, common, console);
        console.remark("Watching for changes; Ctrl-C ends it.\n");
        let last_run = seen.clone();
        // A save is over when two looks in a row agree.
        loop {
            thread::sleep(INTERVAL);
            let before = std::mem::replace(&mut seen, state(paths));
            if seen == before && seen != last_run {
                break;
            }
        }
    }
}

/// Each input with its size and the time of its last change.
fn state(paths: &[PathBuf]) -> Vec<(PathBuf, u64, Option<SystemTime>)> {
    let files = inputs::expand(paths, inputs::holds_problems).into_iter();
    let stamp = |input: inputs::Input| {
        let metadata = input.path.metadata().ok()?;
        Some((input.path, metadata.len(), metadata.modified().ok()))
    };
    files.flatten().filter_map(stamp).collect()
}
