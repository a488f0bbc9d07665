//! The polynomials of a `prove` query, for reading and for Singular.

use std::fmt::Write;

use super::Settings;
use super::prove::general::{System, draft};
use super::prove::goal::{Goal, separation};
use crate::certificate::format::Subject;
use crate::certificate::{Rejection, Subjects};
use crate::compile::{Formula, Node, Query, Signs, Term};
use crate::figure::Survey;
use crate::poly::Var;
use crate::triangular::Knowledge;

/// The ideals that the general route would work on. The claim is proved if each contains 1.
fn with_systems(
    query: &Query,
    settings: &Settings,
    write: impl FnOnce(&[System<'_>]) -> String,
) -> Option<String> {
    let claim = query.goal()?;
    let subjects = Subjects::new(&query.setting, &claim);
    let hypotheses = Formula::all(query.setting.hypotheses.iter().map(|h| h.formula.clone()));
    let (strict, separation) =
        (query.strict || settings.strict, separation(&query.setting, &claim));
    let goal = if strict { Goal::new } else { Goal::generic };
    let (mut open, mut systems) = (vec![goal(&subjects, &hypotheses, &claim)], Vec::new());
    while let Some(goal) = open.pop() {
        if let Some(disjunction) = goal.next_disjunction(strict).filter(|_| !goal.all.facts.absurd)
        {
            open.extend(
                goal.cases(disjunction, &Knowledge::default().factors).ok()?.into_iter().rev(),
            );
            continue;
        }
        let survey = (!strict)
            .then(|| Survey::new(&goal.given, &separation, &[]))
            .flatten()
            .filter(|survey| !survey.samples.is_empty());
        systems.extend(
            draft(&goal, survey.as_ref(), false).ok()?.parts.into_iter().filter_map(Result::err),
        );
    }
    Some(write(&systems))
}

/// For each generator, what it is and where it comes from.
fn origins(query: &Query, system: &System<'_>) -> Vec<String> {
    let (all, given) = (&system.goal.all.facts, &system.goal.given.facts);
    let fact = |subject: &Subject| -> Result<String, Rejection> {
        let term = all.subjects.term(subject)?;
        Ok(match all.signs(term) {
            Signs::ZERO => format!("hypothesis: {}", all.subjects.equation_text(subject)?),
            signs if given.signs(term) != signs => format!("negated conclusion: {}", query.text),
            _ => format!("condition: {}", all.subjects.nonzero_words(subject)?),
        })
    };
    let definition = |&term: &Term| {
        let kind = match query.setting.terms.node(term) {
            _ if query.setting.points.values().any(|point| point.at.contains(&term)) => {
                "definition:"
            }
            Node::Div(..) => "a quotient in:",
            Node::Cosine(_) => "a constant angle in:",
            _ => "a root in:",
        };
        format!("{kind} {}", query.setting.source_of(term).text)
    };
    system
        .facts
        .iter()
        .map(|subject| fact(subject).unwrap_or_default())
        .chain(system.generators.defined.iter().map(definition))
        .collect()
}

fn frame_words(system: &System<'_>) -> Option<String> {
    Some(match (&system.frame.points[..], system.frame.unit) {
        ([a], _) => format!("{a} = (0, 0)"),
        ([a, b], true) => format!("{a} = (0, 0) and {b} = (1, 0)"),
        ([a, b], false) => format!("{a} = (0, 0) and {b}.y = 0"),
        _ => return None,
    })
}

/// One ideal: its generators, each after `indent` and before a comment that gives its origin.
fn write_generators(
    out: &mut String,
    query: &Query,
    system: &System<'_>,
    names: &[String],
    (comment, separator): (&str, &str),
) {
    if let Some(words) = frame_words(system) {
        let _ = writeln!(out, "{comment} without loss of generality {words}");
    }
    let polynomials = &system.generators.polynomials;
    let texts: Vec<String> = polynomials
        .iter()
        .map(|p| p.display(&|Var(index)| names[index as usize].clone()))
        .collect();
    let width = texts
        .iter()
        .map(|text| text.chars().count() + separator.len())
        .filter(|&width| width <= 72)
        .max()
        .unwrap_or(0);
    for (text, origin) in texts.iter().zip(origins(query, system)) {
        let _ = writeln!(out, "  {:width$}  {comment} {origin}", format!("{text}{separator}"));
    }
}

pub(crate) fn polynomials(query: &Query, settings: &Settings) -> Option<String> {
    with_systems(query, settings, |systems| {
        let mut out = format!("# {}: {}\n", query.block_name, query.text);
        if systems.is_empty() {
            out.push_str("# it follows from the hypotheses by logic alone\n");
        }
        for (system, number) in systems.iter().zip(1..) {
            let _ = writeln!(out, "# ideal {number} of {}, which must contain 1", systems.len());
            write_generators(&mut out, query, system, &system.generators.names, ("#", ""));
        }
        out
    })
}

pub(crate) fn singular(query: &Query, settings: &Settings) -> Option<String> {
    with_systems(query, settings, |systems| {
        let name: String = query
            .block_name
            .chars()
            .map(|c| if c == '"' || c == '\\' || c.is_control() { '_' } else { c })
            .collect();
        let mut out = format!("// {name}: {}\nint holds = 1;\n", query.text);
        for system in systems {
            // The number keeps names apart, and away from Singular's own.
            let plain = |(index, name): (usize, &String)| {
                format!(
                    "v{index}_{}",
                    name.chars().filter(char::is_ascii_alphanumeric).take(12).collect::<String>()
                )
            };
            let names: Vec<String> =
                system.generators.names.iter().enumerate().map(plain).collect();
            let variables: Vec<&str> = names
                .iter()
                .rev()
                .map(String::as_str)
                .chain(names.is_empty().then_some("v"))
                .collect();
            let _ = writeln!(out, "ring r = 0, ({}), dp;\nideal i =", variables.join(", "));
            write_generators(&mut out, query, system, &names, ("//", ","));
            out.push_str("  0;\nif (holds) { holds = reduce(1, std(i)) == 0; }\nkill r;\n");
        }
        let _ = writeln!(
            out,
            "if (holds) {{ \"{name}: proved\"; }} else {{ \"{name}: not proved\"; }}\nkill holds;"
        );
        out
    })
}
