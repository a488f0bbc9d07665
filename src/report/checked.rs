//! What became of a certificate.

use std::fmt;
use std::time::Duration;

use serde_json::{Value, json};

use super::text::{Entry, grounds};
use super::{Status, json};
use crate::certificate::{Proof, Rejection};
use crate::syntax::ast::Verdict;

/// A certificate that was accepted, rejected, or too large to check within the limits.
#[derive(Debug)]
pub struct Checked {
    file: String,
    /// The proof, or how and why there is none.
    result: Result<Proof, (Status, String)>,
    time: Duration,
}

impl Checked {
    /// `result` is what the checker said, or the reason why it did not finish.
    pub(crate) fn new(
        file: &str,
        result: Result<Result<Proof, Rejection>, String>,
        time: Duration,
    ) -> Self {
        let result = match result {
            Ok(checked) => checked.map_err(|rejection| (Status::Failure, rejection.to_string())),
            Err(reason) => Err((Status::Undecided, reason)),
        };
        let file = file.to_owned();
        Self { file, result, time }
    }

    /// [`Status::Success`] if the certificate was accepted.
    pub fn status(&self) -> Status {
        (self.result.as_ref()).map_or_else(|(status, _)| *status, |_| Status::Success)
    }

    /// The verdict that an accepted certificate establishes.
    pub fn verdict(&self) -> Option<Verdict> {
        self.result.as_ref().ok().map(Proof::verdict)
    }

    /// The conditions that an accepted certificate relies on.
    pub fn conditions(&self) -> &[String] {
        self.result.as_ref().map_or(&[], Proof::conditions)
    }

    /// The result for a terminal, with ANSI colours if `colour` is set.
    pub fn to_text(&self, colour: bool) -> String {
        let (label, details) = match &self.result {
            Ok(proof) => {
                let (verdict, name, claim) = (proof.verdict(), proof.name(), proof.claim());
                let stated = format!("{verdict}: {name}: {claim}");
                ("accepted", [vec![stated], grounds(proof)].concat())
            }
            Err((Status::Undecided, reason)) => ("unknown", vec![reason.clone()]),
            Err((_, reason)) => ("rejected", vec![reason.clone()]),
        };
        let entry = Entry {
            label,
            status: self.status(),
            name: self.file.clone(),
            subject: String::new(),
            details,
        };
        entry.render(colour)
    }

    /// The result as one line of `--json`.
    pub fn to_json(&self) -> String {
        let name = self.result.as_ref().map_or(&*self.file, Proof::name);
        let mut object = json::heading(&self.file, name, "check", self.time);
        object.insert("accepted".into(), json!(self.result.is_ok()));
        match &self.result {
            Ok(proof) => {
                object.insert("claim".into(), json!(proof.claim()));
                object.insert("verdict".into(), json!(proof.verdict().as_str()));
                object.insert("conditions".into(), json!(proof.conditions()));
                object.extend(proof.branch().map(|words| ("branch".into(), json!(words))));
            }
            Err((_, reason)) => drop(object.insert("reason".into(), json!(reason))),
        }
        Value::Object(object).to_string()
    }
}

impl fmt::Display for Checked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_text(false))
    }
}
