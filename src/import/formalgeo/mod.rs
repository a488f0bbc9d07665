//! Translates the problems of FormalGeo (Zhang et al., arXiv:2310.18021) into `.geo`.
//!
//! Every point is declared and every given is assumed, so that the prover sees any contradiction.
//! What the translation takes for granted beyond the problem is a reading, shown with the answer.

mod drawing;
mod orientation;
mod predicates;
mod quantity;
mod record;
mod statement;
mod term;

use indexmap::IndexMap;

pub(crate) use record::Brackets;

use super::writer::{Translation, Writer};
use crate::syntax::ast::Span;
use drawing::{Drawing, Point, listed};
use orientation::Turns;
use quantity::Scene;
use record::Record;
use statement::Statements;
use term::{Read, Term};

/// The width to which the problem's own text is wrapped.
const COMMENT_WIDTH: usize = 92;

/// Whether a text starts like a problem of this format.
pub(crate) fn is_problem(head: &str) -> bool {
    head.trim_start().starts_with('{')
        && ["\"problem_id\"", "_cdl\""].iter().any(|key| head.contains(key))
}

/// The name of the problem in a JSON object, which is `unnamed` if it has none, and its translation.
pub(crate) fn translate(source: &str, unnamed: &str) -> Read<(String, Read<Translation>)> {
    let record = Record::parse(source)?;
    let name = record.name().unwrap_or_else(|| unnamed.to_owned());
    let translation = block(&name, &record, source);
    Ok((name, translation))
}

fn block(name: &str, record: &Record<'_>, source: &str) -> Read<Translation> {
    let lines = record.lines(source)?;
    let (mut statements, whole) = (Statements::default(), lines.goal.span);
    lines.constructions.iter().try_for_each(|term| statements.drawing.add(term))?;
    lines.givens.iter().try_for_each(|term| statements.give(term))?;
    let goal = match lines.goal.call()? {
        ("Value", [quantity]) => statements.survey(quantity).map(|()| Goal::Value(quantity))?,
        ("Relation", [claim]) => Goal::Claim(statements.read(claim)?),
        ("Equal", _) => Goal::Claim(statements.read(&lines.goal)?),
        _ => return Err(lines.goal.error("a goal is `Value(…)`, `Equal(…,…)` or `Relation(…)`")),
    };
    let (turns, open) = statements.turns();
    let mut writer = Writer::new(name, whole);
    writer.write(&comment(record.problem_text_en.as_deref().unwrap_or_default()), whole);
    if let Some(&(_, origin)) = open.first() {
        let names = Vec::from_iter(open.iter().map(|(name, _)| name.as_str()));
        let verb = if names.len() == 1 { "is" } else { "are" };
        writer.note(&format!("{} {verb} less than 180°", names.join(", ")), origin);
    }
    for &origin in &statements.drawing.broken {
        writer.note(
            &format!("{} is left out, since its edges do not join up", origin.of(source)),
            origin,
        );
    }
    if !statements.unknowns.is_empty() {
        writer.write(&format!("unknowns {}", statements.unknowns.join(", ")), whole);
    }
    write_drawing(&statements.drawing, &turns, &mut writer, whole);
    let mut scene = Scene { drawing: &mut statements.drawing, turns: &turns };
    let mut givens = IndexMap::new();
    for (given, origin) in &statements.givens {
        given
            .formulas(&mut scene)?
            .into_iter()
            .for_each(|own| _ = givens.entry(own).or_insert(*origin));
    }
    givens.iter().for_each(|(formula, origin)| writer.write(&format!("assume {formula}"), *origin));
    let query = match goal {
        Goal::Value(quantity) => format!("solve {}", scene.quantity(quantity)?.text),
        Goal::Claim(claim) => match claim.formulas(&mut scene)?.join(" and ") {
            formula if formula.is_empty() => "prove 0 = 0".to_owned(),
            formula => format!("prove {formula}"),
        },
    };
    writer.write(&query, whole);
    Ok(writer.finish())
}

enum Goal<'a> {
    Value(&'a Term),
    Claim(statement::Statement<'a>),
}

fn comment(text: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in
        text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|own| !own.is_empty())
    {
        match lines
            .last_mut()
            .filter(|line| line.chars().count() + word.chars().count() < COMMENT_WIDTH)
        {
            Some(line) => line.extend([" ", word]),
            None => lines.push(format!("# {word}")),
        }
    }
    lines.join("\n")
}

/// Centres first, and each point between two others after them where that can be.
fn declaration_order(drawing: &Drawing) -> Vec<Point> {
    let (mut order, mut rest) = (Vec::new(), drawing.points.clone());
    while !rest.is_empty() {
        let rank = |point: &Point| {
            let is_center = drawing.circles.values().any(|circle| circle.center == *point);
            let orders = drawing.circles.values().flat_map(|circle| &circle.orders);
            let is_on_a_circle = orders.into_iter().any(|(order, _)| order.contains(point));
            let inner =
                drawing.lines.iter().filter(|(line, _)| line[1..line.len() - 1].contains(point));
            let waits = inner
                .filter(|(line, _)| line.iter().filter(|own| order.contains(*own)).count() < 2);
            (!is_center, !is_on_a_circle, waits.count())
        };
        let next = (0..rest.len()).min_by_key(|&place| rank(&rest[place])).unwrap_or_default();
        order.push(rest.remove(next));
    }
    order
}

fn write_drawing(drawing: &Drawing, turns: &Turns, writer: &mut Writer, whole: Span) {
    let joined = |points: &[Point]| Vec::from_iter(points.iter().map(Point::to_string)).join(", ");
    let (order, mut declared) = (declaration_order(drawing), 0);
    let mut declare = |count: usize, writer: &mut Writer| {
        if count > declared {
            let keyword = if count == declared + 1 { "point" } else { "points" };
            writer.write(&format!("{keyword} {}", joined(&order[declared..count])), whole);
            declared = count;
        }
    };
    let on = |circle: &drawing::Circle| {
        Vec::from_iter(
            order
                .iter()
                .copied()
                .filter(|point| circle.orders.iter().any(|(own, _)| own.contains(point))),
        )
    };
    for (name, circle) in drawing.circles.iter().filter(|(_, circle)| !circle.center.is_named()) {
        writer.write(&format!("circle {name}"), circle.origin);
    }
    declare(order.len(), writer);
    for (name, circle) in &drawing.circles {
        let (center, mut points) = (circle.center, on(circle));
        match points.first() {
            _ if !center.is_named() => {}
            Some(first) => {
                writer.write(&format!("{name} = circle({center}, {first})"), circle.origin);
                points.remove(0);
            }
            None => {
                let radius = format!("radius_{}", name.0);
                let text = format!("unknowns {radius}\n{name} = circle({center}, {radius})");
                writer.write(&text, circle.origin);
            }
        }
        let formulas = Vec::from_iter(points.iter().map(|point| format!("{point} on {name}")));
        assume(&formulas, writer, circle.origin);
    }
    for (line, origin) in &drawing.lines {
        let last = line[line.len() - 1];
        let between = |pair: &[Point]| format!("between({}, {}, {last})", pair[0], pair[1]);
        assume(&Vec::from_iter(line[..line.len() - 1].windows(2).map(between)), writer, *origin);
    }
    for some in turns.stated.chunks(4) {
        let formula =
            |(polygon, _): &(Vec<Point>, Span)| format!("anticlockwise({})", listed(polygon));
        assume(&Vec::from_iter(some.iter().map(formula)), writer, some[0].1);
    }
    for face in &drawing.faces {
        let Some(polygon) = orientation::polygon(face, drawing) else {
            continue;
        };
        match statement::simplicity(&polygon, turns) {
            Ok(formula) => assume(formula.as_slice(), writer, face.origin),
            Err(_) => {
                assume(&[format!("signed_area({}) > 0", listed(&polygon))], writer, face.origin)
            }
        }
    }
}

fn assume(formulas: &[String], writer: &mut Writer, origin: Span) {
    if !formulas.is_empty() {
        writer.write(&format!("assume {}", formulas.join(", ")), origin);
    }
}
