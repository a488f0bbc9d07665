//! The working of an exercise: equations between lengths, school angles, areas and unknowns.
//!
//! Each theorem of a schoolbook that fits the figures gives an equation. A few of them that fix the
//! wanted value are chosen by their gradients, and then solved one quantity at a time where that can
//! be done. Invariant: an equation is the value of its own text, and holds in every figure.

mod angles;
mod areas;
mod circles;
mod equation;
mod laws;
mod lengths;
mod measures;
mod numbers;
mod sheet;
mod span;
mod working;

use super::diagram::Diagram;
use super::reading::Reading;
use super::statement::Statement;
use super::{Explanation, Remark};
#[cfg(test)]
pub(super) use laws::LAWS;
use sheet::Sheet;

/// An exercise with more points has too many angles.
const MOST_POINTS: usize = 13;

/// Lines that lead to some equations, which are known to be true.
pub(super) fn work_out(
    statement: &Statement,
    reading: &Reading,
    goals: &[String],
) -> Option<Explanation> {
    let (names, additions) = (&reading.names, &reading.additions);
    (names.points.len() <= MOST_POINTS).then_some(())?;
    let plainer = || {
        let mut figures = statement.without_values()?.figures(names, additions, true)?;
        figures.iter_mut().for_each(|own| own.numbers.clear());
        Some(figures)
    };
    let figures = statement.figures(names, additions, true).or_else(plainer)?;
    let diagram = Diagram::of(&figures)?;
    let (mut sheet, goals) = Sheet::new(reading, &figures, &diagram, goals)?;
    sheet.add_angles();
    sheet.add_circles();
    sheet.add_lengths();
    sheet.add_areas();
    let working = working::find(&sheet, &goals)?;
    let mentions = |line: &super::Line| super::notation::points(&line.claim, names);
    let mut used = Vec::from_iter(working.lines.iter().flat_map(mentions));
    used.extend(working.claims.iter().flat_map(|own| super::notation::points(own, names)));
    let mut explanation = Explanation::with_points(additions, names, used);
    let definitions = explanation.definitions();
    if !statement.confirms(&definitions, &working.claims).ok()? {
        explanation.remark(Remark::Configuration);
    }
    Some(Explanation { is_complete: true, lines: working.lines, ..explanation })
}
