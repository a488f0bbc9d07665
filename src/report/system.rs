//! The answer about a polynomial system, for people and for programs.

use std::fmt;
use std::time::Duration;

use serde_json::{Value, json};

use super::{Status, json, printable};
use crate::arith::{Decimal, Int};
use crate::groebner::{Certainty, Listing, Progress, parallel};
use crate::query::system::{Content, Finite, Part, SystemAnswer};

/// The elements of a basis that each thread writes before any is printed.
const ELEMENTS_AT_A_TIME: usize = 32;

/// A basis or the solutions of a polynomial system, or the reason why they were not found.
/// `Display` gives the text that `prove` prints.
pub struct SystemOutcome {
    pub(crate) file: String,
    pub(crate) name: String,
    pub(crate) keyword: &'static str,
    pub(crate) result: Result<SystemAnswer, String>,
    pub(crate) time: Duration,
    pub(crate) threads: usize,
}

impl SystemOutcome {
    /// [`Status::Undecided`] if time or memory ran out.
    pub fn status(&self) -> Status {
        self.result.as_ref().map_or(Status::Undecided, |_| Status::Success)
    }

    /// Whether there is an answer that is proved, and not only overwhelmingly likely.
    pub fn is_proved(&self) -> bool {
        self.result.as_ref().is_ok_and(|answer| answer.certainty == Certainty::Proved)
    }

    /// The text, a line at a time. A basis is written as a file that can be read again.
    pub fn lines(&self) -> Box<dyn Iterator<Item = String> + '_> {
        let name = printable(&self.name);
        let answer = match &self.result {
            Ok(answer) => answer,
            Err(reason) => return Box::new([format!("{name}: unknown: {reason}")].into_iter()),
        };
        let certainty = match answer.certainty {
            Certainty::Proved => "proved",
            Certainty::Likely => "overwhelmingly likely; --certify proves it",
        };
        let heading = format!("{name}: {} ({certainty})", summary(answer));
        match &answer.content {
            Content::Basis { elements, .. } => {
                let mut head = vec![
                    format!("# {heading}"),
                    answer.names.join(", "),
                    answer.characteristic.to_string(),
                ];
                head.extend((elements.len() == 0).then(|| "0".to_owned()));
                let with_comma = |(index, text): (usize, String)| {
                    if index + 1 < elements.len() { text + "," } else { text }
                };
                Box::new(head.into_iter().chain(self.texts(elements).enumerate().map(with_comma)))
            }
            Content::Finite(finite) => {
                Box::new([heading].into_iter().chain(solution_lines(finite, &answer.names)))
            }
            Content::Infinite(parts) => {
                Box::new([heading].into_iter().chain(parts.iter().flatten().map(part_line)))
            }
        }
    }

    fn texts<'a>(&self, elements: &'a Listing) -> impl Iterator<Item = String> + use<'a> {
        let (threads, step) = (self.threads, self.threads * ELEMENTS_AT_A_TIME);
        (0..elements.len()).step_by(step).flat_map(move |first| {
            parallel::map(threads, first..elements.len().min(first + step), |index| {
                elements.element(index)
            })
        })
    }

    /// The answer as one line of `--json`.
    pub fn to_json(&self) -> String {
        let mut object = json::heading(&self.file, &self.name, self.keyword, self.time);
        let mut add = |key: &str, value: Value| drop(object.insert(key.to_owned(), value));
        match &self.result {
            Err(reason) => add("reason", json!(reason)),
            Ok(answer) => {
                add("certainty", json!(if self.is_proved() { "proved" } else { "likely" }));
                add("dimension", answer.dimension.map_or(json!(-1), Value::from));
                match &answer.content {
                    Content::Basis { elements, count } => {
                        count
                            .iter()
                            .for_each(|count| add("count_with_multiplicity", number(count)));
                        add("result", self.texts(elements).collect());
                    }
                    Content::Finite(finite) => add_solutions(finite, add),
                    Content::Infinite(None) => {}
                    Content::Infinite(Some(parts)) => {
                        add("parts", parts.iter().map(part_json).collect());
                    }
                }
            }
        }
        Value::Object(object).to_string()
    }
}

fn add_solutions(finite: &Finite, mut add: impl FnMut(&str, Value)) {
    let strings = |row: &[Decimal]| row.iter().map(Decimal::to_string).collect::<Value>();
    add("count", json!(finite.count));
    add("count_with_multiplicity", number(&finite.count_with_multiplicity));
    add("solutions", finite.real.iter().map(|row| strings(row)).collect());
    if let Some(rows) = &finite.nonreal {
        let pairs =
            |row: &Vec<[Decimal; 2]>| row.iter().map(|parts| strings(parts)).collect::<Value>();
        add("complex", rows.iter().map(pairs).collect());
    }
}

/// A JSON number, or a string of digits if it is too large for one.
fn number(count: &Int) -> Value {
    count.to_i64().map_or_else(|| json!(count.to_string()), Value::from)
}

pub(super) fn counted(count: impl fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

fn summary(answer: &SystemAnswer) -> String {
    let zeros = match (answer.dimension, &answer.content) {
        (None, _) => "no solutions".to_owned(),
        (_, Content::Basis { count: Some(count), .. }) => {
            format!("{} with multiplicity", counted(count, "solution"))
        }
        (_, Content::Finite(finite)) => {
            let (count, all) = (finite.count, &finite.count_with_multiplicity);
            let repeated = match *all == Int::from(count as i64) {
                true => String::new(),
                false => format!(", {all} with multiplicity"),
            };
            format!("{}{repeated}, {} real", counted(count, "complex solution"), finite.real.len())
        }
        (Some(dimension), _) => {
            format!("infinitely many complex solutions, of dimension {dimension}")
        }
    };
    match &answer.content {
        Content::Basis { elements, .. } => {
            format!(
                "reduced basis of {}; {}",
                counted(elements.len(), "polynomial"),
                zeros.replace(" complex", "")
            )
        }
        _ => zeros,
    }
}

fn solution_lines<'a>(finite: &'a Finite, names: &'a [String]) -> impl Iterator<Item = String> {
    let line = |values: Vec<String>| {
        let equations = names.iter().zip(values).map(|(name, value)| format!("{name} = {value}"));
        format!("  {}", equations.collect::<Vec<_>>().join(", "))
    };
    let real = finite.real.iter().map(|row| row.iter().map(Decimal::to_string).collect());
    let nonreal = finite.nonreal.iter().flatten().map(|row| row.iter().map(complex_text).collect());
    real.chain(nonreal).map(line)
}

pub(super) fn complex_text([re, im]: &[Decimal; 2]) -> String {
    let (re, im) = (re.to_string(), im.to_string());
    let size = im.trim_start_matches('-');
    let (negative, size) = (size != im, if size == "1" { "" } else { size });
    match (&*re, size, negative) {
        (_, "0", _) => re,
        ("0", _, true) => format!("-{size}i"),
        ("0", _, false) => format!("{size}i"),
        (.., true) => format!("{re} - {size}i"),
        (.., false) => format!("{re} + {size}i"),
    }
}

pub(super) fn part_json(part: &Part) -> Value {
    json!({"dimension": part.dimension, "equations": part.equations})
}

pub(super) fn part_line(part: &Part) -> String {
    let equations: Vec<_> =
        part.equations.iter().map(|equation| format!("{equation} = 0")).collect();
    let equations =
        if equations.is_empty() { "every point".to_owned() } else { equations.join(", ") };
    format!("  dimension {}: {equations}", part.dimension)
}

/// Where a long computation has got to, in a line.
pub(crate) fn progress_text(progress: Progress) -> String {
    match progress {
        Progress::Matrix { degree, pairs_left, rows, columns } => {
            format!(
                "degree {degree}, {} left, matrix {rows} × {columns}",
                counted(pairs_left, "pair")
            )
        }
        Progress::Lifting { primes } => format!("lifting to the rationals, {primes} primes"),
        Progress::Proving { pairs_left } => {
            format!("proving, {} left", counted(pairs_left, "reduction"))
        }
        Progress::Isolating { degree } => {
            format!("isolating the roots of a polynomial of degree {degree}")
        }
    }
}

impl fmt::Display for SystemOutcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.lines().collect::<Vec<_>>().join("\n"))
    }
}

impl fmt::Debug for SystemOutcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SystemOutcome")
            .field("file", &self.file)
            .field("status", &self.status())
            .finish_non_exhaustive()
    }
}
