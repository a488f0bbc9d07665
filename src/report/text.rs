//! Outcomes for people: a label, the query, and indented details.

use std::fmt::Write;

use anstyle::{AnsiColor, Style};

use super::{Outcome, Status, answers};
use crate::budget::Exhausted;
use crate::certificate::Proof;
use crate::decide::{Decision, ProofOutcome};
use crate::query::{Answer, Counterexample, Position};

/// The width of the longest label, `inconsistent`, and a space.
const INDENT: usize = 13;

pub(super) const VACUOUS: &str = "it is true only vacuously: no figure satisfies its antecedent";

pub(super) struct Entry {
    pub label: &'static str,
    pub status: Status,
    pub name: String,
    pub subject: String,
    pub details: Vec<String>,
}

impl Entry {
    pub(super) fn title(&self) -> String {
        format!("{}: {}", self.name, self.subject)
    }

    pub(super) fn render(&self, colour: bool) -> String {
        /// A whole system of equations is no heading.
        const LONGEST_SUBJECT: usize = 200;
        let hue = match self.status {
            Status::Success => AnsiColor::Green,
            Status::Undecided => AnsiColor::Yellow,
            Status::Failure => AnsiColor::Red,
        };
        let (tint, bold) = match colour {
            true => (hue.on_default().bold(), Style::new().bold()),
            false => (Style::new(), Style::new()),
        };
        let (label, name) = (self.label, printable(&self.name));
        let mut text = format!("{tint}{label:INDENT$}{tint:#}{bold}{name}{bold:#}");
        if !self.subject.is_empty() {
            text.push_str(": ");
            text.extend(printable(&self.subject).chars().take(LONGEST_SUBJECT));
            text.extend(self.subject.chars().nth(LONGEST_SUBJECT).map(|_| '…'));
        }
        for line in self.details.iter().flat_map(|detail| detail.lines()) {
            let _ = write!(text, "\n{:INDENT$}{}", "", printable(line));
        }
        text
    }
}

/// `text` without the control characters by which a file could steer a terminal.
pub(crate) fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

pub(super) fn entry(outcome: &Outcome) -> Entry {
    let (asked, status) = (&outcome.asked, outcome.status());
    let mut details = details(&outcome.answer);
    details.extend(asked.readings.iter().map(|words| format!("as read: {words}")));
    if let (Status::Failure, Some(expected)) = (status, asked.expected) {
        details.push(format!("expected: {expected}"));
    }
    let (label, subject) = match outcome.verdict() {
        Some(verdict) => (verdict.as_str(), asked.subject.clone()),
        None if status == Status::Undecided => {
            ("unknown", format!("{} {}", asked.keyword, asked.subject))
        }
        None => (asked.keyword, asked.subject.clone()),
    };
    let name = asked.name.clone();
    Entry { label, status, name, subject, details }
}

fn details(answer: &Answer) -> Vec<String> {
    match answer {
        Answer::Proof(outcome) => proof_details(outcome),
        Answer::Shown(shown) => super::algebra::details(shown),
        Answer::Solved(solved) => answers::solved_lines(solved),
        Answer::Relations(relations) => answers::relation_lines(relations),
        Answer::Curve(curve) => answers::curve_lines(curve),
        Answer::Bound(bound) => answers::bound_lines(bound),
        Answer::Discovered(discovered) => answers::discovered_lines(discovered),
        Answer::Undecided(reason) if *reason == Exhausted::Time.to_string() => {
            let advice = "raise the limit, ask for less at once, or construct points in place of assuming equations for them";
            vec![reason.clone(), advice.to_owned()]
        }
        Answer::Undecided(reason) => vec![reason.clone()],
    }
}

fn proof_details(outcome: &ProofOutcome) -> Vec<String> {
    let mut lines = match &outcome.decision {
        Decision::Proved(proof) | Decision::Partial(proof) | Decision::Refuted(proof) => {
            grounds(proof)
        }
        Decision::Inconsistent(_, clash) => {
            let heading = match clash.len() {
                1 => "no figure satisfies",
                _ => "no figure satisfies all of",
            };
            let statements = clash.iter().map(|statement| format!("  {statement}"));
            [heading.to_owned()].into_iter().chain(statements).collect()
        }
        Decision::Unknown(reason) => vec![reason.clone()],
    };
    lines.extend(outcome.notes.iter().cloned());
    lines.extend(outcome.warnings.iter().map(|text| format!("warning: {text}")));
    lines
}

/// The branch, the conditions and the counterexample of a verdict.
pub(super) fn grounds(proof: &Proof) -> Vec<String> {
    let (constructions, added) = proof.conditions_by_kind();
    let mut lines = Vec::from_iter(proof.is_vacuous().then(|| VACUOUS.to_owned()));
    lines.extend(proof.branch().map(|words| format!("holds when {words}")));
    lines.extend(listed("defined when", constructions).chain(provided(added)));
    lines.extend(match proof.counterexample() {
        Some(figure) => (!figure.is_empty()).then(|| format!("fails at {}", positions(figure))),
        None => proof
            .branch()
            .map(|_| "on the other branches no counterexample was certified".to_owned()),
    });
    lines
}

pub(super) fn provided(conditions: &[String]) -> impl Iterator<Item = String> {
    listed("provided", conditions)
}

/// Nobody reads a longer condition, and it would bury the others.
const LONGEST_CONDITION: usize = 600;

/// Conditions after a heading. Short inequations such as `A ≠ B` share lines.
pub(super) fn listed(heading: &'static str, conditions: &[String]) -> impl Iterator<Item = String> {
    let is_short = |words: &String| words.contains('≠') && words.split(' ').count() == 3;
    let shown = conditions.iter().map(|words| match words.chars().count() {
        length if length <= LONGEST_CONDITION => words.clone(),
        length => format!("a condition of {length} characters holds, which `--json` prints"),
    });
    let (short, long): (Vec<_>, Vec<_>) = shown.partition(is_short);
    let lines = fill(short).into_iter().chain(long).enumerate();
    let width = heading.len();
    lines.map(move |(index, words)| {
        format!("{:>width$} {words}", if index == 0 { heading } else { "and" })
    })
}

/// Items separated by commas, in lines of moderate length.
fn fill(items: impl IntoIterator<Item = String>) -> Vec<String> {
    const WIDTH: usize = 76;
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if line.len() + item.len() <= WIDTH => line.extend([", ", &item]),
            _ => lines.push(item),
        }
    }
    lines
}

pub(super) fn positions(figure: &Counterexample) -> String {
    let items = figure.iter().map(|(name, position)| match position {
        Position::Number(value) => format!("{name} = {}", shorten(value)),
        Position::Point(x, y) => format!("{name} = ({}, {})", shorten(x), shorten(y)),
    });
    fill(items).join(",\n         ")
}

/// A decimal without trailing zeros, cut after six significant decimals with a mark that it was.
fn shorten(decimal: &str) -> String {
    const DECIMALS: usize = 6;
    let Some((whole, decimals)) = decimal.split_once('.').filter(|_| !decimal.contains('e')) else {
        return decimal.to_owned();
    };
    let decimals = decimals.trim_end_matches('0');
    let kept = DECIMALS + decimals.len() - decimals.trim_start_matches('0').len();
    match decimals.len() {
        0 => whole.to_owned(),
        length if length <= kept => format!("{whole}.{decimals}"),
        _ => format!("{whole}.{}…", &decimals[..kept]),
    }
}
