//! Textbook problems with answers that Singular and msolve recomputed.

use serde::Deserialize;
use serde_json::Value;

#[derive(Deserialize)]
pub struct Example {
    pub operation: String,
    /// Largest first.
    pub unknowns: Vec<String>,
    #[serde(default)]
    pub parameters: Vec<String>,

    /// The `name`, the `polynomials`, the `expected` answer and any further arguments.
    #[serde(flatten)]
    pub more: Value,
}

/// All but those that ask for a genus or a parametrisation, which the language has no word for.
pub fn examples() -> Vec<Example> {
    let mut examples: Vec<Example> =
        serde_json::from_str(include_str!("../data/worked-examples.json")).unwrap();
    examples.retain(|example| !["genus", "parametrize"].contains(&example.operation.as_str()));
    examples
}

pub fn strings(list: &Value) -> Vec<String> {
    serde_json::from_value(list.clone())
        .unwrap_or_else(|_| panic!("{list} is not a list of strings"))
}
