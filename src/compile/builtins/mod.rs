//! The geometric built-ins. Each is one entry: its signature, its meaning, and the function that
//! gives its terms and its existence conditions with their words.

mod circles;
mod lines;
mod numbers;
mod points;
mod predicates;

use super::arguments::Arguments;
use super::context::Compiled;
use super::value::Value;

pub(crate) struct Builtin {
    pub signature: &'static str,
    /// Completes the sentence "`signature` is …".
    pub meaning: &'static str,
    pub(super) apply: for<'t> fn(&mut Arguments<'_, 't>) -> Compiled<Value<'t>>,
}

impl Builtin {
    pub(crate) fn name(&self) -> &'static str {
        self.signature.split('(').next().unwrap_or_default()
    }
}

/// The built-ins under the headings of the language reference.
pub(crate) const GROUPS: [(&str, &[Builtin]); 5] = [
    ("Predicates", predicates::BUILTINS),
    ("Points", points::BUILTINS),
    ("Lines", lines::BUILTINS),
    ("Circles", circles::BUILTINS),
    ("Numbers and angles", numbers::BUILTINS),
];

pub(crate) fn all() -> impl Iterator<Item = &'static Builtin> {
    GROUPS.into_iter().flat_map(|(_, group)| group)
}

/// Finds a built-in by its name, in any case and with either spelling of "centre".
pub(super) fn find(name: &str) -> Option<&'static Builtin> {
    let name = name.to_lowercase().replace("centre", "center");
    all().find(|builtin| {
        builtin.signature.strip_prefix(&name).is_some_and(|rest| rest.starts_with('('))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_reference_lists_exactly_the_built_ins() {
        let row = |builtin: &Builtin| {
            let meaning = builtin.meaning.replace('|', "\\|");
            format!("| `{}` | {meaning} |\n", builtin.signature)
        };
        let tables = GROUPS.map(|(heading, group)| {
            let rows: String = group.iter().map(row).collect();
            format!("### {heading}\n\n| Built-in | It is |\n|---|---|\n{rows}")
        });
        let (page, tables) = (include_str!("../../../docs/language.md"), tables.join("\n"));
        assert!(
            page.replace('\r', "").ends_with(&tables),
            "docs/language.md should end with:\n{tables}"
        );
    }
}
