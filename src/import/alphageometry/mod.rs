//! Translates the problems of AlphaGeometry and Newclid into `.geo`.
//!
//! A point that its clause determines is written as a construction. Where two candidates remain
//! it is declared and its constraints are assumed: the prover sets aside branches on which named
//! points coincide, which is these formats' rule that a new point differs from the earlier ones.

mod clause;
mod pictured;
mod table;
mod term;

use super::writer::{Names, Translation, Writer};
use crate::syntax::ast::Span;
use crate::syntax::{Diagnostic, excerpt, normal_name};
use clause::{Clause, Word};
use table::Meaning;
use term::{Binding, Defined, Points, Reading};

/// Bytes in one problem line. The longest in the published sets has under a thousand.
const LONGEST_PROBLEM: usize = 1 << 20;
/// New points in one clause. No construction makes more than five.
const MOST_NEW_POINTS: usize = 64;

/// What a line of a problem file is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LineKind {
    Blank,
    Name,
    Problem,
}

pub(crate) fn trim(line: &str) -> &str {
    line.trim_matches(clause::is_space)
}

/// Tells lines apart by their form, so that a missing line does not shift all that follow.
pub(crate) fn classify(line: &str) -> LineKind {
    let line = trim(line).replace(clause::is_space, " ");
    let first_word = |text: &str| {
        let word = text.split(|c| clause::is_space(c) || c == ';').find(|w| !w.is_empty());
        word.is_some_and(|word| table::CONSTRUCTIONS.iter().any(|row| row.0 == word))
    };
    let constructs = (line.split_once(['=', ':'])).is_some_and(|(_, body)| first_word(body));
    let asks = line.contains(['=', ':']) && line.contains(" ? ");
    match line.chars().next() {
        None | Some('#') => LineKind::Blank,
        _ if asks || constructs && line.contains(['=', '?']) => LineKind::Problem,
        _ if line.contains(" = ") && line.contains(';') => LineKind::Problem,
        _ => LineKind::Name,
    }
}

/// Translates the problem line that `span` covers in `source`.
pub(crate) fn translate(name: &str, source: &str, span: Span) -> Result<Translation, Diagnostic> {
    let text = span.of(source);
    if text.len() > LONGEST_PROBLEM {
        let message = format!("this problem is longer than {} MiB", LONGEST_PROBLEM >> 20);
        return Err(Diagnostic::new(message, span));
    }
    let statement = clause::statement(Word { text, span })?;
    let mut figure =
        Figure { points: Points::new(), names: Names::default(), writer: Writer::new(name, span) };
    if pictured::is_pictured(&statement) {
        figure.add_pictured(&statement, span)?;
        return Ok(figure.writer.finish());
    }
    for clause in &statement.clauses {
        figure.add(clause)?;
    }
    let is_undefined = |word: &Word| {
        word.text.starts_with(char::is_alphabetic)
            && !word.text.starts_with("pi/")
            && !figure.points.contains_key(&normal_name(word.text))
    };
    if statement.goals.iter().flat_map(|goal| &goal.arguments).any(is_undefined) {
        for clause in &clause::clauses(statement.auxiliary)? {
            figure.add(clause)?;
        }
    }
    for goal in &statement.goals {
        let query = term::query(goal, &figure.points)?;
        figure.writer.write(&query, goal.span);
    }
    Ok(figure.writer.finish())
}

struct Figure {
    points: Points,
    names: Names,
    writer: Writer,
}

/// A construction that leaves its point some freedom.
type Constraint = (Meaning, Binding);

impl Figure {
    fn add(&mut self, clause: &Clause) -> Result<(), Diagnostic> {
        let mut unplaced = self.declare(clause)?;
        let mut constraints: Vec<Constraint> = Vec::new();
        let mut formulas = Vec::new();
        for term in &clause.terms {
            let (meaning, binding) = match term::read(term, &clause.points, &self.points)? {
                Reading::Construction(meaning, binding) => (meaning, binding),
                Reading::Formula(formula) => {
                    formulas.push(formula);
                    continue;
                }
            };
            let is_first = binding.new.iter().all(|point| unplaced.contains(point));
            let steps = match meaning {
                Meaning::Steps(steps) if is_first => binding.fill(steps),
                Meaning::Point(value) if is_first => binding.fill(&format!("X = {value}")),
                Meaning::Steps(_) => {
                    let message = "this construction places a point that another has placed";
                    return Err(Diagnostic::new(message, term.span));
                }
                Meaning::Free => continue,
                _ => {
                    constraints.push((meaning, binding));
                    continue;
                }
            };
            self.writer.write(&steps, term.span);
            unplaced.retain(|point| !binding.new.contains(point));
        }
        self.place(&unplaced, constraints, formulas, clause.span);
        Ok(())
    }

    /// Names the clause's new points.
    fn declare(&mut self, clause: &Clause) -> Result<Vec<String>, Diagnostic> {
        if clause.points.len() > MOST_NEW_POINTS {
            let message = format!("this clause has more than {MOST_NEW_POINTS} new points");
            return Err(Diagnostic::new(message, clause.span));
        }
        let mut names = Vec::new();
        for &Word { text, span } in &clause.points {
            let label = normal_name(text);
            if let Some(first) = self.points.get(&label) {
                let message = format!("`{}` is defined twice", excerpt(text));
                return Err(Diagnostic::new(message, span)
                    .with_label(first.span, "first defined here")
                    .with_hint("to constrain it twice, join the constructions with a comma"));
            }
            let name = self.names.point(&label);
            names.push(name.clone());
            self.points.insert(label, Defined { name, span });
        }
        Ok(names)
    }

    /// Defines the points that no construction has placed, and assumes whatever is left.
    fn place(
        &mut self,
        points: &[String],
        constraints: Vec<Constraint>,
        formulas: Vec<String>,
        origin: Span,
    ) {
        let definition = match points {
            [point] if formulas.is_empty() => definition(point, &constraints),
            _ => None,
        };
        if let Some(definition) = definition {
            return self.writer.write(&definition, origin);
        }
        if !points.is_empty() {
            let keyword = if points.len() == 1 { "point" } else { "points" };
            self.writer.write(&format!("{keyword} {}", points.join(", ")), origin);
        }
        let stated = constraints.iter().filter_map(|(meaning, binding)| match meaning {
            Meaning::Line(_, formula) | Meaning::Circle(_, formula) | Meaning::Curve(formula) => {
                Some(binding.fill(formula))
            }
            Meaning::Point(value) => Some(binding.fill(&format!("X = {value}"))),
            Meaning::Free | Meaning::Steps(_) => None,
        });
        let formulas: Vec<_> = stated.chain(formulas).collect();
        if !formulas.is_empty() {
            self.writer.write(&format!("assume {}", formulas.join(", ")), origin);
        }
    }
}

/// The one statement that puts `point` under all the constraints, if there is one.
fn definition(point: &str, constraints: &[Constraint]) -> Option<String> {
    if constraints.iter().any(|(_, binding)| binding.new != [point]) {
        return None;
    }
    match constraints {
        [(Meaning::Line("AB", _), binding)] => Some(binding.fill("X on line(AB)")),
        [(Meaning::Line(place, _) | Meaning::Circle(place, _), binding)] => {
            Some(format!("{point} on {}", binding.fill(place)))
        }
        [(Meaning::Line(l, _), first), (Meaning::Line(m, _), second)] => {
            let (l, m) = (first.fill(l), second.fill(m));
            Some(format!("{point} = intersection({l}, {m})"))
        }
        _ => None,
    }
}
