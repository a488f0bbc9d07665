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
use super::notation::points;
use super::reading::Reading;
use super::statement::Statement;
use super::{Explanation, Remark};
#[cfg(test)]
pub(super) use laws::LAWS;
use sheet::Sheet;

/// An exercise with more points has too many angles.
const MOST_POINTS: usize = 13;
/// How often a working is looked for, each time without an equation that fails in an unseen figure.
const ATTEMPTS: usize = 4;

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
    let mut barred = Vec::new();
    while barred.len() < ATTEMPTS {
        let working = working::find(&sheet, &goals, barred.clone())?;
        let used = working.lines.iter().map(|own| &own.claim).chain(&working.claims);
        let used = used.flat_map(|own| points(own, names)).collect();
        let mut explanation = Explanation::with_points(additions, names, used);
        match statement.confirms(&explanation.definitions(), &working.claims) {
            Ok(is_proved) => {
                explanation.remarks.extend((!is_proved).then_some(Remark::Configuration));
                return Some(Explanation {
                    is_complete: true,
                    lines: working.lines,
                    ..explanation
                });
            }
            Err(place) => barred.push(sheet.equation(&working.claims[place])?),
        }
    }
    None
}
