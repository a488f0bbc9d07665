//! A whole run as one web page.
//!
//! Invariant: text from the input reaches the page only through [`escape`], and the page's policy
//! lets it load nothing.

use std::fmt::Write;

use indexmap::IndexMap;
use serde_json::json;

use super::svg::{drawing, escape};
use super::{Outcome, text};
use crate::drawing::Panel;

const STYLE: &str = include_str!("page/style.css");
const SCRIPTS: [&str; 5] = [
    include_str!("page/mechanism.js"),
    include_str!("page/bends.js"),
    include_str!("page/figure.js"),
    include_str!("page/filter.js"),
    include_str!("page/steps.js"),
];
/// The characters of polynomials that are shown for one query.
const MOST_POLYNOMIALS: usize = 20_000;

/// A self-contained web page of outcomes, with figures whose free points can be dragged.
///
/// Outcomes have their source, figure and polynomials if they were run with
/// [`Options::illustrate`](crate::Options::illustrate).
#[derive(Debug, Default)]
pub struct Report {
    sections: String,
    /// How many sections there are of each verdict or other kind.
    counts: IndexMap<&'static str, usize>,
}

impl Report {
    /// Adds a section for an outcome.
    pub fn add(&mut self, outcome: &Outcome) {
        let (entry, illustration) = (text::entry(outcome), outcome.illustration.as_ref());
        let mut body = String::new();
        if let Some(title) = illustration.and_then(|own| own.title.as_ref()) {
            let _ = writeln!(body, "<p class=\"title\">{}</p>", escape(title));
        }
        let _ = writeln!(body, "<p class=\"claim\"><code>{}</code></p>", escape(&entry.subject));
        if !entry.details.is_empty() {
            let _ = writeln!(
                body,
                "<pre class=\"details\">{}</pre>",
                escape(&entry.details.join("\n"))
            );
        }
        body.extend(outcome.explanation.as_ref().map(|own| own.to_html()));
        if let Some(illustration) = illustration {
            let summary = format!("Source, from {}", outcome.asked.file);
            body.push_str(&folded(" open", &summary, &illustration.source));
            if let Some(polynomials) = &illustration.polynomials {
                let mut shown: String = polynomials.chars().take(MOST_POLYNOMIALS).collect();
                if shown.len() < polynomials.len() {
                    shown.push_str("…\n`prove emit --to polynomials` prints the rest.");
                }
                body.push_str(&folded("", "Polynomials", &shown));
            }
        }
        let panels = illustration.iter().flat_map(|own| &own.panels);
        let figures: String = panels.map(figure).collect();
        self.section(entry.label, &entry.name, &body, &figures);
    }

    /// Adds a section for bad input.
    pub fn add_error(&mut self, error: &crate::Error) {
        let body = format!("<pre>{}</pre>\n", escape(&error.to_text(false)));
        self.section("error", error.name().unwrap_or_default(), &body, "");
    }

    fn section(&mut self, kind: &'static str, name: &str, body: &str, figures: &str) {
        *self.counts.entry(kind).or_default() += 1;
        let _ = write!(
            self.sections,
            "<section data-kind=\"{kind}\">\n<div class=\"words\">\n\
             <h2><span class=\"badge {kind}\">{kind}</span> {}</h2>\n{body}</div>\n\
             <div class=\"figures\">\n{figures}</div>\n</section>\n",
            escape(name)
        );
    }

    /// The page.
    pub fn to_html(&self) -> String {
        let all = ("all", self.counts.values().sum());
        let mut buttons = String::new();
        for (kind, count) in [all].into_iter().chain(self.counts.clone()) {
            let _ = writeln!(
                buttons,
                "<button class=\"{kind}\" value=\"{kind}\" aria-pressed=\"{}\">{kind} <b>{count}</b></button>",
                kind == "all"
            );
        }
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; \
             style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>geoprove report</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n\
             <header>\n<h1>geoprove report</h1>\n<nav aria-label=\"Filter\">\n{buttons}\
             <input type=\"search\" placeholder=\"Find by name\" aria-label=\"Find by name\">\n\
             </nav>\n</header>\n<main>\n{}</main>\n\
             <script>\n\"use strict\";\n{}</script>\n</body>\n</html>\n",
            self.sections,
            SCRIPTS.concat()
        )
    }
}

fn folded(attributes: &str, summary: &str, text: &str) -> String {
    let (summary, text) = (escape(summary), escape(text));
    format!("<details{attributes}><summary>{summary}</summary><pre>{text}</pre></details>\n")
}

fn figure(panel: &Panel) -> String {
    let model = panel.mechanism.as_ref().map(|mechanism| {
        let shapes: Vec<_> = panel.shapes.iter().map(|(shape, _)| shape).collect();
        let dots: Vec<_> = panel.dots.iter().map(|(spot, _)| spot).collect();
        let model = json!({
            "mechanism": mechanism,
            "view": panel.view,
            "shapes": shapes,
            "dots": dots,
            "labels": panel.labels,
        });
        // In JSON a `<` stands only inside a string, where this escape means the same.
        let model = model.to_string().replace('<', "\\u003c");
        format!("<script type=\"application/json\">{model}</script>\n")
    });
    let (width, height) = (panel.page.re, panel.page.im);
    format!(
        "<figure data-names=\"{}\">\n<svg width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n\
         {}</svg>\n<figcaption>{}</figcaption>\n{}</figure>\n",
        escape(&panel.names.join(" ")),
        drawing(panel),
        escape(&panel.caption.join("\n")),
        model.unwrap_or_default()
    )
}
