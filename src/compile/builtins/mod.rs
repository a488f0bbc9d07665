//! The geometric built-ins. Each is one entry: its signature, its meaning, and the function that
//! gives its terms and its existence conditions with their words.

mod circles;
mod conics;
mod images;
mod lines;
mod measures;
mod numbers;
mod paths;
mod points;
mod predicates;
mod shapes;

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

pub(super) const POLYGONS: &[Builtin] = shapes::BUILTINS;

/// The built-ins under the headings of the language reference.
pub(crate) const GROUPS: [(&str, &[Builtin]); 10] = [
    ("Predicates", predicates::BUILTINS),
    ("Polygons", POLYGONS),
    ("Points", points::BUILTINS),
    ("Lines", lines::BUILTINS),
    ("Circles", circles::BUILTINS),
    ("Paths", paths::BUILTINS),
    ("Conics", conics::BUILTINS),
    ("Images", images::BUILTINS),
    ("Lengths and areas", measures::BUILTINS),
    ("Numbers and angles", numbers::BUILTINS),
];

/// Other names for built-ins, which need no advice since they can mean nothing else.
const SYNONYMS: [(&str, &str); 15] = [
    ("angle_bisector", "bisector"),
    ("arccos", "acos"),
    ("arcsin", "asin"),
    ("arctan", "atan"),
    ("circumference", "perimeter"),
    ("colinear", "collinear"),
    ("counterclockwise", "anticlockwise"),
    ("dist", "distance"),
    ("homothety", "dilate"),
    ("intersect", "intersection"),
    ("mid", "midpoint"),
    ("projection", "foot"),
    ("reflection", "reflect"),
    ("rotation", "rotate"),
    ("trapezium", "trapezoid"),
];

/// Names that people reach for, and what to write instead.
#[rustfmt::skip]
pub(crate) const ADVICE: [(&[&str], &str); 18] = [
    (&["altitude", "height"], "the line is `perpendicular_line(A, BC)`, its foot `foot(A, BC)` and its length `distance(A, BC)`"),
    (&["median"], "write `line(A, midpoint(BC))`"),
    (&["right", "right_angle", "right_triangle"], "write `angle(ABC) = 90°`"),
    (&["perp"], "write `perpendicular(AB, CD)` to state it, or `perpendicular_line(P, AB)` for the line"),
    (&["triangle"], "declare one with `triangle ABC`, and write plain `ABC` in `area(ABC)` and the like"),
    (&["polygon", "quadrilateral"], "declare one with `quadrilateral ABCD`, or state `convex(ABCD)`"),
    (&["vector", "vec"], "points add and subtract, as in `A + C - B`; see also `translate(P, AB)`"),
    (&["dot"], "the dot product of AB and AC is `(|AB|^2 + |AC|^2 - |BC|^2) / 2`"),
    (&["semiperimeter"], "write `perimeter(ABC) / 2`"),
    (&["exradius"], "write `radius(excircle(ABC))`"),
    (&["chord", "secant"], "write `line(AB)` or `segment(AB)`"),
    (&["sector"], "write `sector_area(arc(A, B, C))`"),
    (&["arc_length", "arclength"], "write `length(arc(A, B, C))`"),
    (&["vertices", "major_axis"], "meet the conic with the line through its `foci`, as in `P, Q = intersections(l, conic(x^2/4 + y^2 = 1))`"),
    (&["asymptote", "asymptotes"], "give each by its equation, as in `line(y = 2*x)`"),
    (&["slope"], "write `(B.y - A.y) / (B.x - A.x)`"),
    (&["nine_point_circle", "ninepoint_circle"], "write `circle(midpoint(BC), midpoint(CA), midpoint(AB))`"),
    (&["equal", "equals"], "write `|AB| = |CD|`"),
];

pub(super) fn advice(name: &str) -> Option<&'static str> {
    let name = name.to_lowercase();
    ADVICE.iter().find(|(names, _)| names.contains(&name.as_str())).map(|(_, advice)| *advice)
}

pub(crate) fn all() -> impl Iterator<Item = &'static Builtin> {
    GROUPS.into_iter().flat_map(|(_, group)| group)
}

/// Finds a built-in by its name, in any case and with either spelling of "centre".
pub(super) fn find(name: &str) -> Option<&'static Builtin> {
    let name = name.to_lowercase().replace("centre", "center");
    let name = SYNONYMS.iter().find(|(other, _)| *other == name).map_or(&*name, |(_, own)| own);
    all().find(|builtin| {
        builtin.signature.strip_prefix(name).is_some_and(|rest| rest.starts_with('('))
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
