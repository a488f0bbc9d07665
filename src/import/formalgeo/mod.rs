//! Translates the problems of FormalGeo (Zhang et al., arXiv:2310.18021) into `.geo`.
//!
//! Every given is kept, whether the goal needs it or not, so that the prover sees any contradiction.
//! What the translation takes for granted beyond the problem is a reading, shown with the answer.

mod drawing;
mod fact;
mod layout;
mod orientation;
mod predicates;
mod quantity;
mod record;
mod statement;
mod term;
mod text;

pub(crate) use record::Brackets;

use super::writer::{Translation, Writer};
use fact::Fact;
use layout::Layout;
use quantity::Scene;
use record::Record;
use statement::{Statement, Statements};
use term::{Read, Term};
use text::Text;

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
    write(&statements, &goal, &turns, &mut writer, whole);
    Ok(writer.finish())
}

fn write(
    statements: &Statements<'_>,
    goal: &Goal<'_>,
    turns: &orientation::Turns,
    writer: &mut Writer,
    whole: crate::syntax::ast::Span,
) {
    let (drawing, mut facts) = (&statements.drawing, statements.facts());
    let claimed = match goal {
        Goal::Claim(Statement::Holds(claim)) => claim.facts(drawing),
        _ => Vec::new(),
    };
    let mut uses = statements.uses(&facts, turns);
    if let Goal::Claim(Statement::Holds(claim)) = goal {
        uses.pinned.extend(
            claim.points_in(&claim.predicate.pattern[claim.predicate.name().len()..], drawing),
        );
    }
    let layout = &Layout::new(drawing, &facts, &uses);
    let (measures, renamed, corners) = (&statements.measures, Vec::new(), Vec::new());
    let mut scene = Scene { drawing, turns, layout, measures, renamed, corners };
    for (fact, _) in &mut facts {
        match *fact {
            Fact::Angles(both) => {
                *fact = Fact::Formula(
                    both.map(|own| scene.school_angle(own).text).join(" = "),
                    Vec::new(),
                );
            }
            Fact::Parallel([a, b, c, d]) => {
                let [[a, b], [c, d]] = [[a, b], [c, d]].map(|ends| layout.line(drawing, ends));
                scene.corners.extend([[a, b, c], [d, c, a]]);
            }
            _ => {}
        }
    }
    let (mut unknowns, mut named) = (statements.unknowns.clone(), Vec::new());
    for (given, origin) in &statements.givens {
        if let Some((name, length)) = given.naming() {
            let definition = format!("{name} = {}", scene.quantity(length).text);
            if let Some(place) = unknowns.iter().position(|own| own == name) {
                unknowns.remove(place);
                named.push(definition);
                continue;
            } else if named.contains(&definition) {
                continue;
            }
        }
        facts.extend(
            given.equation(&mut scene).map(|own| (Fact::Formula(own, Vec::new()), *origin)),
        );
    }
    // A quadrilateral with an area is simple, as a face is.
    for (measure, term) in
        measures.iter().filter(|own| own.0.predicate.name() == "AreaOfQuadrilateral")
    {
        let corners = measure.points(['A', 'B', 'C', 'D']);
        let mut faces = drawing.faces.iter().filter_map(|face| orientation::polygon(face, drawing));
        if !faces.any(|face| face.len() == 4 && corners.iter().all(|own| face.contains(own))) {
            let simple = text::simplicity(&corners, turns);
            facts.extend(simple.map(|own| (Fact::Formula(own, Vec::new()), term.span)));
        }
    }
    let query = match goal {
        Goal::Value(quantity) => format!("solve {}", scene.quantity(quantity).text),
        Goal::Claim(claim) => {
            let formulas = claimed.iter().map(|fact| fact.formula(|ends| ends));
            let formulas = Vec::from_iter(formulas.chain(claim.equation(&mut scene)));
            format!(
                "prove {}",
                if formulas.is_empty() { "0 = 0".to_owned() } else { formulas.join(" and ") }
            )
        }
    };
    if !unknowns.is_empty() {
        writer.write(&format!("unknowns {}", unknowns.join(", ")), whole);
    }
    let middles = Vec::from_iter(facts.iter().filter_map(|(fact, _)| match fact {
        Fact::Middle(points) => Some(*points),
        _ => None,
    }));
    let mut text = Text { drawing, layout, turns, writer };
    text.points(whole);
    text.incidences(&middles);
    text.senses(&scene.corners, whole);
    text.writer.write(&[named, scene.renamed].concat().join("\n"), whole);
    text.facts(&facts);
    writer.write(&query, whole);
}

enum Goal<'a> {
    Value(&'a Term),
    Claim(Statement<'a>),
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
