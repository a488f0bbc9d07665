//! The polynomials of a `prove` query, for reading and for Singular.

use std::fmt::Write;

use crate::certificate::format::Subject;
use crate::certificate::{Rejection, Subjects};
use crate::compile::{Formula, Node, Query, Signs, Term};
use crate::decide::Settings;
use crate::decide::general::{System, draft};
use crate::decide::goal::{Goal, separation};
use crate::figure::{Separation, Survey};
use crate::poly::Var;
use crate::triangular::Knowledge;

/// What every script says of itself.
const DIFFERENCES: &str = "\
// This script differs from `prove` in three ways.
// 1. It works over the complex numbers. Of `<` and `>` it keeps only `!=`, it drops `<=`, `>=` and
//    alternatives among them, and a root has either sign. So \"not proved\" refutes nothing.
// 2. It assumes each line marked `condition` without asking how many figures that excludes. They
//    may be other conditions than `prove` lists, and may exclude a branch on which the claim fails.
// 3. It cannot tell whether there is a real figure.
";

/// The ideals that the general route would work on. The claim is proved if each contains 1.
struct Ideals<'s> {
    systems: Vec<System<'s>>,
    /// A real figure was drawn in one of the cases.
    has_figure: bool,
}

impl<'s> Ideals<'s> {
    fn new(
        subjects: &'s Subjects<'s>,
        hypotheses: &Formula,
        claim: &Formula,
        separation: &'s Separation,
        strict: bool,
    ) -> Option<Self> {
        let goal = if strict { Goal::new } else { Goal::generic };
        let mut open = vec![goal(subjects, hypotheses, claim)];
        let mut ideals = Self { systems: Vec::new(), has_figure: false };
        while let Some(goal) = open.pop() {
            let is_absurd = goal.all.facts.absurd;
            if let Some(disjunction) = goal.next_disjunction(strict).filter(|_| !is_absurd) {
                let cases = goal.cases(disjunction, &Knowledge::default().factors).ok()?;
                open.extend(cases.into_iter().rev());
                continue;
            }
            let survey = Survey::new(&goal.given, separation, &[])
                .filter(|survey| !is_absurd && !survey.samples.is_empty());
            ideals.has_figure |= survey.is_some();
            let draft = draft(&goal, survey.as_ref().filter(|_| !strict), false).ok()?;
            ideals.systems.extend(draft.parts.into_iter().filter_map(Result::err));
        }
        Some(ideals)
    }
}

/// Gives `write` the ideals of the claim, and a way to get those of the hypotheses alone, with or
/// without the conditions of the claim's own constructions.
fn with_systems(
    query: &Query,
    settings: &Settings,
    write: impl for<'s> FnOnce(&[System<'s>], &dyn Fn(bool) -> Option<Ideals<'s>>) -> Option<String>,
) -> Option<String> {
    let claim = query.goal()?;
    let subjects = Subjects::new(&query.setting, &claim);
    let hypotheses = |own: bool| {
        let hypotheses =
            query.setting.hypotheses.iter().filter(|h| own || h.source != query.source);
        Formula::all(hypotheses.map(|h| h.formula.clone()))
    };
    let (strict, separation) = (query.strict || settings.strict, separation(query));
    let ideals =
        |own, claim: &Formula| Ideals::new(&subjects, &hypotheses(own), claim, &separation, strict);
    write(&ideals(true, &claim)?.systems, &|own| ideals(own, &Formula::FALSE))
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
    with_systems(query, settings, |systems, _| {
        let mut out = format!("# {}: {}\n", query.block_name, query.text);
        if systems.is_empty() {
            out.push_str("# it follows from the hypotheses by logic alone\n");
        }
        for (system, number) in systems.iter().zip(1..) {
            let _ = writeln!(out, "# ideal {number} of {}, which must contain 1", systems.len());
            write_generators(&mut out, query, system, &system.generators.names, ("#", ""));
        }
        Some(out)
    })
}

/// Commands that set `flag` to whether each of the ideals contains 1.
fn write_test(out: &mut String, query: &Query, flag: &str, systems: &[System<'_>]) {
    let _ = writeln!(out, "int {flag} = 1;");
    if systems.is_empty() {
        out.push_str("// Logic alone shows this.\n");
    }
    for system in systems {
        // The number keeps names apart, and away from Singular's own.
        let plain = |(index, name): (usize, &String)| {
            let letters = name.chars().filter(char::is_ascii_alphanumeric).take(12);
            format!("v{index}_{}", letters.collect::<String>())
        };
        let names: Vec<String> = system.generators.names.iter().enumerate().map(plain).collect();
        let variables: Vec<&str> =
            names.iter().rev().map(String::as_str).chain(names.is_empty().then_some("v")).collect();
        let _ = writeln!(out, "ring r = 0, ({}), dp;\nideal i =", variables.join(", "));
        write_generators(out, query, system, &names, ("//", ","));
        let _ = writeln!(out, "  0;\nif ({flag}) {{ {flag} = reduce(1, std(i)) == 0; }}\nkill r;");
    }
}

pub(crate) fn singular(query: &Query, settings: &Settings) -> Option<String> {
    with_systems(query, settings, |systems, hypotheses| {
        let name: String = query
            .block_name
            .chars()
            .map(|c| if c == '"' || c == '\\' || c.is_control() { '_' } else { c })
            .collect();
        let mut out = format!("// {name}: {}\n{DIFFERENCES}", query.text);
        let whole = hypotheses(true)?;
        out.push_str(match whole.has_figure {
            true => "//    One was drawn when it was written, so the claim is not vacuous.\n",
            false => "//    None was found when it was written, so it never prints \"proved\".\n",
        });
        out.push_str("// Is the claim true in every figure?\n");
        write_test(&mut out, query, "holds", systems);
        if !whole.has_figure {
            let _ = writeln!(
                out,
                "if (holds) {{ \"{name}: it may hold only for want of a figure\"; }}\nholds = 0;"
            );
            let bare = hypotheses(false)?;
            let (ideals, reason) = match bare.has_figure {
                true => (whole, "the claim speaks of something that exists in no figure"),
                false => (bare, "the hypotheses contradict each other"),
            };
            let _ = writeln!(out, "// Is it true that {reason}?");
            write_test(&mut out, query, "vacuous", &ideals.systems);
            let _ = writeln!(out, "if (vacuous) {{ \"{name}: {reason}\"; }}\nkill vacuous;");
        }
        let _ = writeln!(
            out,
            "if (holds) {{ \"{name}: proved\"; }} else {{ \"{name}: not proved\"; }}\nkill holds;"
        );
        Some(out)
    })
}
