//! The terminal: whole lines, colour, the progress bar, and leaving cleanly.
//!
//! Invariant: a line is printed and a file is written only under [`uninterrupted`], so Ctrl-C
//! and a closed pipe leave neither half done.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};
use std::time::{Duration, Instant};
use std::{env, process, thread};

use anstyle::Style;
use geoprove::Error;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::tally::Tally;

/// What a shell reports of a process ended by SIGINT, and by SIGPIPE.
const INTERRUPTED: i32 = 130;
const PIPE_CLOSED: i32 = 141;
/// Work that ends sooner shows no progress bar.
const LONG_WORK: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

static WRITING: Mutex<()> = Mutex::new(());

/// Holds off Ctrl-C until the guard is dropped.
pub(super) fn uninterrupted() -> MutexGuard<'static, ()> {
    WRITING.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) struct Console {
    json: bool,
    colour_output: bool,
    colour_errors: bool,
    bar: ProgressBar,
    start: Mutex<Instant>,
}

fn wants_colour(is_terminal: bool) -> bool {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    let is_dumb = env::var_os("TERM").is_some_and(|name| name == "dumb");
    !is_set("NO_COLOR") && (is_set("CLICOLOR_FORCE") || is_terminal && !is_dumb)
}

impl Console {
    pub(super) fn new(json: bool) -> Self {
        let template = "{bar:24} {pos}/{len} {elapsed} {wide_msg}";
        let style = ProgressStyle::with_template(template).expect("the template is well formed");
        let bar = ProgressBar::with_draw_target(Some(0), ProgressDrawTarget::hidden());
        bar.set_style(style);
        let cleared = bar.clone();
        // Where no handler can be set, Ctrl-C still ends the process, only less tidily.
        drop(ctrlc::set_handler(move || interrupt(&cleared)));
        if io::stderr().is_terminal() {
            let shown = bar.clone();
            thread::spawn(move || animate(&shown));
        }
        Self {
            json,
            colour_output: wants_colour(io::stdout().is_terminal()),
            colour_errors: wants_colour(io::stderr().is_terminal()),
            bar,
            start: Mutex::new(Instant::now()),
        }
    }

    pub(super) fn progress(&self) -> &ProgressBar {
        &self.bar
    }

    pub(super) fn working_on(&self, name: &str) {
        self.bar.set_message(name.replace(char::is_control, " "));
    }

    /// Starts the clock and the progress bar again, for another run.
    pub(super) fn restart(&self) {
        *self.start.lock().unwrap_or_else(PoisonError::into_inner) = Instant::now();
        self.bar.reset();
    }

    /// Whichever of the two forms of a result was asked for.
    pub(super) fn format(
        &self,
        json: impl FnOnce() -> String,
        text: impl FnOnce(bool) -> String,
    ) -> String {
        if self.json { json() } else { text(self.colour_output) }
    }

    pub(super) fn result(&self, json: impl FnOnce() -> String, text: impl FnOnce(bool) -> String) {
        self.print(&self.format(json, text));
    }

    /// Prints `text` and a line end on standard output.
    pub(super) fn print(&self, text: &str) {
        let _writing = uninterrupted();
        let written = self.bar.suspend(|| {
            let mut output = io::stdout().lock();
            output.write_all(format!("{text}\n").as_bytes())?;
            output.flush()
        });
        if let Err(error) = written {
            self.bar.finish_and_clear();
            if error.kind() == io::ErrorKind::BrokenPipe {
                process::exit(PIPE_CLOSED);
            }
            drop(writeln!(io::stderr(), "error: cannot write the output: {error}"));
            process::exit(2);
        }
    }

    /// Prints `text` and a line end on standard error.
    pub(super) fn remark(&self, text: &str) {
        let _writing = uninterrupted();
        let line = format!("{text}\n");
        drop(self.bar.suspend(|| io::stderr().write_all(line.as_bytes())));
    }

    pub(super) fn heading(&self, file: &str, is_first: bool) {
        if !self.json {
            let line = if self.colour_output { Style::new().underline() } else { Style::new() };
            let gap = if is_first { "" } else { "\n" };
            let file = file.replace(char::is_control, " ");
            self.print(&format!("{gap}{line}{file}{line:#}"));
        }
    }

    pub(super) fn error(&self, error: &Error) {
        if self.json {
            self.print(&error.to_json());
        } else {
            self.remark(&format!("{}\n", error.to_text(self.colour_errors)));
        }
    }

    pub(super) fn summary(&self, tally: &Tally) {
        self.bar.finish_and_clear();
        self.bar.set_length(0);
        let start = self.start.lock().unwrap_or_else(PoisonError::into_inner);
        let line = format!("{tally} in {:.2} s", start.elapsed().as_secs_f64());
        if self.json {
            self.remark(&line);
        } else {
            self.print(&format!("\n{line}"));
        }
    }
}

/// Shows the bar while a run has work and has lasted long enough.
fn animate(bar: &ProgressBar) {
    loop {
        thread::sleep(TICK);
        let _writing = uninterrupted();
        let has_work = !bar.is_finished() && bar.length() > Some(bar.position());
        match (has_work && bar.elapsed() >= LONG_WORK, bar.is_hidden()) {
            (true, true) => bar.set_draw_target(ProgressDrawTarget::stderr()),
            (true, false) => bar.tick(),
            (false, false) if bar.is_finished() => {
                bar.set_draw_target(ProgressDrawTarget::hidden())
            }
            (false, _) => {}
        }
    }
}

/// Exits once no line or file is being written, or after a while if the output is blocked.
fn interrupt(bar: &ProgressBar) {
    const PATIENCE: Duration = Duration::from_secs(2);
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        match WRITING.try_lock() {
            Err(TryLockError::WouldBlock) => thread::sleep(Duration::from_micros(200)),
            _held => {
                bar.finish_and_clear();
                process::exit(INTERRUPTED);
            }
        }
    }
    process::exit(INTERRUPTED);
}
