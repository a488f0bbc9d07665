//! Figures as SVG. Styles are attributes, so that a file looks the same in any editor.

use std::f64::consts::PI;
use std::fmt::Write;

use super::printable;
use crate::drawing::{Ink, Label, Panel, Point, Shape, Trace};

/// The colours of a claim that holds and of one that fails. Both print darker than grey.
const HOLDS: &str = "#1560bd";
const FAILS: &str = "#c8281e";
const FONT: &str = "'Times New Roman', Times, 'Nimbus Roman', serif";
const CAPTION_LINE: f64 = 20.0;

/// Text that stays text in XML and HTML, inside an attribute too.
pub(super) fn escape(text: &str) -> String {
    let text = text.replace(['\u{fffe}', '\u{ffff}'], " ");
    let lines = text.lines().map(|line| quick_xml::escape::escape(printable(line)).into_owned());
    lines.collect::<Vec<_>>().join("\n")
}

/// A file with the panels side by side, each over its caption.
pub(super) fn document(title: &str, panels: &[Panel]) -> String {
    let tallest = panels.iter().map(|panel| panel.page.im).fold(0.0, f64::max);
    let lines = panels.iter().map(|panel| panel.caption.len()).max();
    let height = tallest + CAPTION_LINE * lines.unwrap_or(0) as f64;
    let (mut body, mut left) = (String::new(), 0.0);
    for panel in panels {
        let Point { re: width, im: own } = panel.page;
        let top = ((tallest - own) / 2.0).round();
        let _ = write!(
            body,
            "<svg x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{own}\">\n{}</svg>\n",
            drawing(panel)
        );
        for (index, line) in panel.caption.iter().enumerate() {
            let (x, y) = (left + width / 2.0, tallest + CAPTION_LINE * (index as f64 + 0.5));
            let size = (2.1 * width / line.chars().count() as f64).min(15.0);
            let _ = writeln!(
                body,
                "<text x=\"{x}\" y=\"{y}\" font-family=\"{FONT}\" font-size=\"{size:.1}\" \
                 text-anchor=\"middle\">{}</text>",
                escape(line)
            );
        }
        left += width;
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{left}\" height=\"{height}\" \
         viewBox=\"0 0 {left} {height}\" role=\"img\">\n<title>{}</title>\n\
         <rect width=\"{left}\" height=\"{height}\" fill=\"#fff\"/>\n{body}</svg>\n",
        escape(title)
    )
}

/// The elements of a panel. The report's script finds the groups by their classes.
pub(super) fn drawing(panel: &Panel) -> String {
    let colour = if panel.fails { FAILS } else { HOLDS };
    let mut svg = format!(
        "<g color=\"{colour}\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
    );
    let fixed = [
        (&panel.axes, "stroke=\"#bbb\" stroke-width=\"0.7\""),
        (&panel.curves, "class=\"curve\" stroke=\"currentColor\" stroke-width=\"2\""),
    ];
    for (paths, style) in fixed.into_iter().filter(|(paths, _)| !paths.is_empty()) {
        let traces: Vec<Trace> = paths.iter().cloned().map(Trace::Path).collect();
        let _ = writeln!(svg, "<path {style} d=\"{}\"/>", path(&traces));
    }
    svg.push_str("<g class=\"shapes\">\n");
    for (shape, ink) in &panel.shapes {
        let data = path(&shape.traces(&panel.points));
        let _ = writeln!(svg, "<path {} d=\"{data}\"/>", style(shape, *ink));
    }
    svg.push_str("</g>\n<g class=\"dots\" stroke=\"#fff\" stroke-width=\"0.8\">\n");
    for &(spot, is_stressed) in &panel.dots {
        let Point { re: x, im: y } = panel.points[spot.0];
        let (radius, fill) = if is_stressed { (3.6, "currentColor") } else { (3.0, "#111") };
        let _ =
            writeln!(svg, "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{fill}\"/>");
    }
    let _ = writeln!(
        svg,
        "</g>\n<g class=\"labels\" fill=\"#111\" font-family=\"{FONT}\" \
         font-style=\"italic\" text-anchor=\"middle\">"
    );
    for label in &panel.labels {
        svg.push_str(&text(label, &panel.points));
    }
    svg + "</g>\n</g>\n"
}

fn style(shape: &Shape, ink: Ink) -> &'static str {
    let is_mark = matches!(shape, Shape::Glyph { .. } | Shape::Arcs { .. });
    match (shape, ink) {
        (Shape::Region { .. }, Ink::Claim) => "fill=\"currentColor\" fill-opacity=\"0.08\"",
        (Shape::Region { .. }, _) => "fill=\"#000\" fill-opacity=\"0.05\"",
        (_, Ink::Faint) if is_mark => "stroke=\"#888\" stroke-width=\"0.8\"",
        (_, Ink::Claim) if is_mark => "stroke=\"currentColor\" stroke-width=\"1.3\"",
        (_, Ink::Faint) => "stroke=\"#888\" stroke-width=\"0.8\" stroke-dasharray=\"4 3.5\"",
        (_, Ink::Plain) => "stroke=\"#333\" stroke-width=\"0.95\"",
        (_, Ink::Bold) => "stroke=\"#111\" stroke-width=\"1.7\"",
        (_, Ink::Claim) => "stroke=\"currentColor\" stroke-width=\"2\"",
    }
}

fn path(traces: &[Trace]) -> String {
    let mut data = String::new();
    let mut to = |command: &str, Point { re: x, im: y }| {
        let _ = write!(data, "{command}{x:.1} {y:.1}");
    };
    for trace in traces {
        match *trace {
            Trace::Path(ref points) => {
                for (index, &point) in points.iter().enumerate() {
                    to(if index == 0 { "M" } else { "L" }, point);
                }
            }
            Trace::Arc(center, radius, start, sweep) => {
                // The ends of a half circle do not fix it well, so it is drawn in smaller parts.
                let parts = (sweep.abs() / PI * 2.0).ceil().max(1.0);
                let at = |part| center + Point::from_polar(radius, start + sweep * part / parts);
                let arc = format!("A{radius:.2} {radius:.2} 0 0 {} ", u8::from(sweep > 0.0));
                to("M", at(0.0));
                (1..=parts as u32).for_each(|part| to(&arc, at(f64::from(part))));
            }
        }
    }
    data
}

fn text(label: &Label, points: &[Point]) -> String {
    let Point { re: x, im: y } = label.center(points);
    let mut content = escape(&label.text.main);
    let is_number = content.starts_with(|c: char| !c.is_alphabetic());
    let size = label.text.font_size();
    let style = if is_number { " font-style=\"normal\"" } else { "" };
    let mut drop = (size * 0.65).round() / 2.0;
    if !label.text.subscript.is_empty() {
        let subscript = escape(&label.text.subscript);
        let _ = write!(
            content,
            "<tspan dy=\"4\" font-size=\"12\" font-style=\"normal\">{subscript}</tspan>"
        );
        drop -= 2.0;
    }
    format!(
        "<text x=\"{x:.1}\" y=\"{y:.1}\" dy=\"{drop}\" font-size=\"{size}\"{style}>{content}</text>\n"
    )
}
