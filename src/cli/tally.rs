//! Counts results for the summary line and the exit status.

use std::fmt;
use std::process::ExitCode;

use geoprove::{Status, Verdict};

/// The kinds of result, in the order of the summary line.
const KINDS: [&str; 8] =
    ["proved", "partial", "refuted", "inconsistent", "answered", "accepted", "rejected", "unknown"];

#[derive(Default)]
pub(super) struct Tally {
    counts: [usize; KINDS.len()],
    unexpected: usize,
    errors: usize,
}

impl Tally {
    pub(super) fn add_outcome(&mut self, verdict: Option<Verdict>, status: Status) {
        self.unexpected += usize::from(status == Status::Failure);
        self.add(match status {
            Status::Undecided => "unknown",
            _ => verdict.map_or("answered", Verdict::as_str),
        });
    }

    pub(super) fn add_certificate(&mut self, status: Status) {
        self.add(match status {
            Status::Success => "accepted",
            Status::Failure => "rejected",
            Status::Undecided => "unknown",
        });
    }

    pub(super) fn add_error(&mut self) {
        self.errors += 1;
    }

    fn add(&mut self, kind: &str) {
        self.counts[index(kind)] += 1;
    }

    pub(super) fn exit_status(&self) -> ExitCode {
        ExitCode::from(if self.errors > 0 {
            2
        } else if self.unexpected + self.counts[index("rejected")] > 0 {
            1
        } else if self.counts[index("unknown")] > 0 {
            3
        } else {
            0
        })
    }
}

fn index(kind: &str) -> usize {
    let index = KINDS.iter().position(|other| *other == kind);
    index.expect("every kind of result is listed")
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let errors = if self.errors == 1 { "error" } else { "errors" };
        let counts = self.counts.iter().zip(KINDS).chain([(&self.errors, errors)]);
        let parts: Vec<_> = counts
            .filter(|(count, _)| **count > 0)
            .map(|(count, kind)| format!("{count} {kind}"))
            .collect();
        match (parts.is_empty(), self.unexpected) {
            (true, _) => f.write_str("no queries"),
            (false, 0) => f.write_str(&parts.join(", ")),
            (false, count) => write!(f, "{} ({count} not as expected)", parts.join(", ")),
        }
    }
}
