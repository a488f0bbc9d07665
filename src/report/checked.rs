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

    /// The same as formulas of the `.geo` language.
    pub fn assumptions(&self) -> &[String] {
        self.result.as_ref().map_or(&[], Proof::assumptions)
    }

    /// The result for a terminal, with ANSI colours if `colour` is set.
    pub fn to_text(&self, colour: bool) -> String {
        let (label, details) = match &self.result {
            Ok(proof) => {
                let (verdict, name, claim) = (proof.verdict(), proof.name(), proof.claim());
                let stated = format!("{verdict}: {name}: {claim}");
                ("accepted", [vec![stated], grounds(proof), Vec::from_iter(caveat(proof))].concat())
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
                object.insert("assumptions".into(), json!(proof.assumptions()));
                json::add_grounds(proof, &mut object);
                object.extend(caveat(proof).map(|note| ("notes".into(), json!([note]))));
            }
            Err((_, reason)) => drop(object.insert("reason".into(), json!(reason))),
        }
        Value::Object(object).to_string()
    }
}

/// What a reader might take to be certified, and is not.
fn caveat(proof: &Proof) -> Option<String> {
    let lacking = proof.lacking().map(|needs| {
        format!("the claim needs that {needs}, which fails in this figure; no other is examined")
    });
    lacking
        .or_else(|| proof.lacks_a_figure().then(|| "that a figure exists is not certified".into()))
}

impl fmt::Display for Checked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_text(false))
    }
}
