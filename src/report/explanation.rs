//! An explanation for a terminal, for programs, and to hand out.

use std::fmt::Write;

use serde_json::{Value, json};

use super::json::Object;
use super::printable;
use super::svg::escape;
use crate::explain::{Explanation, Line, Link};

/// Reasons line up after claims that are no longer than this.
const CLAIM_WIDTH: usize = 34;

fn cited(reason: &str, from: &[usize]) -> String {
    let numbers = Vec::from_iter(from.iter().map(|own| (own + 1).to_string()));
    if from.is_empty() { reason.to_owned() } else { format!("{reason} ({})", numbers.join(", ")) }
}

impl Line {
    /// The reason and the numbers of the steps, but for those that its chain cites.
    pub(super) fn grounds(&self) -> String {
        let is_linked = |own: &usize| self.chain.iter().any(|link| link.from == Some(*own));
        cited(
            &self.reason,
            &Vec::from_iter(self.from.iter().copied().filter(|own| !is_linked(own))),
        )
    }

    /// Each equality of the chain, with its reason.
    pub(super) fn equalities(&self) -> Vec<(String, String)> {
        let Some((first, rest)) = self.chain.split_first() else {
            return Vec::new();
        };
        let row = |(place, link): (usize, &Link)| {
            let start = if place == 0 { format!("{} ", first.expression) } else { String::new() };
            (format!("{start}= {}", link.expression), cited(&link.reason, link.from.as_slice()))
        };
        rest.iter().enumerate().map(row).collect()
    }
}

impl Explanation {
    pub(super) fn heading(&self) -> &'static str {
        match (self.is_complete, self.lines.is_empty()) {
            (true, _) => "Step by step:",
            (false, false) => "No argument by elementary rules was found. These lemmas may help:",
            (false, true) => "No argument by elementary rules was found.",
        }
    }

    /// The sentences before the steps.
    pub(super) fn preface(&self) -> impl Iterator<Item = &str> {
        let remarks = self.remarks.iter().map(|own| own.words());
        self.added.iter().map(|own| &*own.words).chain(remarks)
    }

    pub(super) fn to_lines(&self) -> Vec<String> {
        let mut lines = vec![self.heading().to_owned()];
        lines.extend(self.preface().map(str::to_owned));
        let widths = self.lines.iter().map(|own| own.words.chars().count());
        let width = widths.filter(|&own| own <= CLAIM_WIDTH).max().unwrap_or(0);
        let digits = self.lines.len().to_string().len();
        for (line, number) in self.lines.iter().zip(1..) {
            lines.push(format!("{number:digits$}. {:width$}   {}", line.words, line.grounds()));
            let indent = line.chain.first().map_or(0, |own| own.expression.chars().count() + 1);
            let mut rows = line.equalities();
            rows.iter_mut().skip(1).for_each(|own| own.0.insert_str(0, &" ".repeat(indent)));
            let width = rows.iter().map(|own| own.0.chars().count()).max().unwrap_or(0);
            for (equality, reason) in rows {
                lines.push(
                    format!("{:digits$}    {equality:width$}   {reason}", "").trim_end().to_owned(),
                );
            }
        }
        lines
    }

    pub(super) fn add_to(&self, object: &mut Object) {
        let step = |line: &Line| {
            let mut step = json!({"claim": line.claim, "reason": line.reason, "from": line.from});
            let link = |own: &Link| json!({"expression": own.expression, "reason": own.reason, "from": own.from});
            if !line.chain.is_empty() {
                step["chain"] = line.chain.iter().map(link).collect();
            }
            step
        };
        object.insert("explained".into(), json!(self.is_complete));
        object.insert("auxiliary".into(), json!(self.definitions()));
        object.insert("steps".into(), Value::from_iter(self.lines.iter().map(step)));
        if !self.remarks.is_empty() {
            object.insert("remarks".into(), self.remarks.iter().map(|own| own.words()).collect());
        }
    }

    /// The report's script reads the claim of a step, to light up what it mentions.
    pub(super) fn to_html(&self) -> String {
        let mut html = String::new();
        for sentence in [self.heading()].into_iter().chain(self.preface()) {
            let _ = writeln!(html, "<p>{}</p>", escape(sentence));
        }
        html.push_str("<ol class=\"steps\">\n");
        for line in &self.lines {
            let [claim, words, grounds] =
                [&line.shown, &line.words, &line.grounds()].map(|own| escape(own));
            let _ =
                write!(html, "<li tabindex=\"0\" data-claim=\"{claim}\">{words} <i>{grounds}</i>");
            for (equality, reason) in line.equalities() {
                let _ = write!(html, "<div>{} <i>{}</i></div>", escape(&equality), escape(&reason));
            }
            html.push_str("</li>\n");
        }
        html + "</ol>\n"
    }

    /// The sentences of a handout that stand between its title and the steps.
    fn opening<'a>(&'a self, answer: &'a [String]) -> impl Iterator<Item = &'a str> {
        let known = self.given.iter().chain(answer).map(|own| &**own);
        known.chain([self.heading()]).chain(self.preface())
    }

    pub(super) fn to_markdown(&self, title: &str, answer: &[String]) -> String {
        let mut text = format!("## {}\n\n", markdown(title));
        for sentence in self.opening(answer) {
            let _ = writeln!(text, "{}\n", markdown(sentence));
        }
        for (line, number) in self.lines.iter().zip(1..) {
            let _ = writeln!(
                text,
                "{number}. **{}**: {}",
                markdown(&line.words),
                markdown(&line.grounds())
            );
            for (equality, reason) in line.equalities() {
                let _ = writeln!(text, "    - {}: {}", markdown(&equality), markdown(&reason));
            }
        }
        text
    }

    pub(super) fn to_latex(&self, title: &str, answer: &[String]) -> String {
        let mut text = format!("\\section*{{{}}}\n\n", latex(title));
        for sentence in self.opening(answer) {
            let _ = writeln!(text, "{}\n", latex(sentence));
        }
        let mut items = String::new();
        for line in &self.lines {
            let _ = write!(
                items,
                "\\item{{}} {} \\quad \\emph{{{}}}",
                latex(&line.words),
                latex(&line.grounds())
            );
            for (equality, reason) in line.equalities() {
                let _ = write!(
                    items,
                    "\\\\\n  \\hspace*{{2em}}{} \\quad \\emph{{{}}}",
                    latex(&equality),
                    latex(&reason)
                );
            }
            items.push('\n');
        }
        if items.is_empty() {
            text
        } else {
            format!("{text}\\begin{{enumerate}}\n{items}\\end{{enumerate}}\n")
        }
    }
}

/// Text that stays text in Markdown.
fn markdown(text: &str) -> String {
    let escaped =
        |own: char| "\\`*_[]<>|#&~$!".contains(own).then_some('\\').into_iter().chain([own]);
    printable(text).trim().chars().flat_map(escaped).collect()
}

/// Text that stays text in LaTeX, with the signs of `amssymb`.
fn latex(text: &str) -> String {
    #[rustfmt::skip]
    const SIGNS: &[(char, &str)] = &[
        ('∠', "\\angle"), ('∡', "\\measuredangle"), ('△', "\\triangle"), ('∥', "\\parallel"),
        ('⊥', "\\perp"), ('∼', "\\sim"), ('≅', "\\cong"), ('≠', "\\neq"), ('≤', "\\leq"),
        ('≥', "\\geq"), ('≈', "\\approx"), ('°', "^\\circ"), ('²', "^2"), ('³', "^3"), ('·', "\\cdot"),
        ('−', "-"), ('√', "\\surd"), ('<', "<"), ('>', ">"), ('|', "|"), ('\\', "\\backslash"),
        ('~', "\\sim"), ('^', "\\hat{\\ }"), ('π', "\\pi"), ('α', "\\alpha"), ('β', "\\beta"),
        ('γ', "\\gamma"), ('δ', "\\delta"), ('θ', "\\theta"), ('κ', "\\kappa"), ('φ', "\\varphi"),
        ('ω', "\\omega"), ('Γ', "\\Gamma"), ('Ω', "\\Omega"),
    ];
    let escaped = |own: char| match SIGNS.iter().find(|sign| sign.0 == own) {
        Some((_, sign)) => format!("\\({sign}\\)"),
        None if "#$%&_{}".contains(own) => format!("\\{own}"),
        None => own.to_string(),
    };
    printable(text).trim().chars().map(escaped).collect()
}
