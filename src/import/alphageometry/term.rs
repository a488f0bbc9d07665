//! Matches one term with its row in `table`, and writes its arguments into templates.

use indexmap::IndexMap;

use super::clause::{Term, Word};
use super::table::{self, Meaning};
use crate::syntax::ast::Span;
use crate::syntax::{Diagnostic, excerpt, normal_name, suggest};

/// The points defined so far, by their names in the source.
pub(super) type Points = IndexMap<String, Defined>;

pub(super) struct Defined {
    /// The name in the translation.
    pub name: String,
    pub span: Span,
}

/// The arguments of a term, by their letters in its signature.
#[derive(Default)]
pub(super) struct Binding {
    points: Vec<(char, String)>,
    constants: Vec<String>,
    /// The translated names of the points that the term defines.
    pub new: Vec<String>,
}

impl Binding {
    pub(super) fn fill(&self, template: &str) -> String {
        let mut constants = self.constants.iter();
        let mut text = String::new();
        for letter in template.chars() {
            let point = self.points.iter().find(|(key, _)| *key == letter);
            match (letter, point) {
                ('#', _) => text.extend(constants.next().map(String::as_str)),
                (_, Some((_, name))) => text.push_str(name),
                _ => text.push(letter),
            }
        }
        text
    }
}

pub(super) enum Reading {
    Construction(Meaning, Binding),
    Formula(String),
}

/// Reads a term of a clause that defines the points `new`.
pub(super) fn read(term: &Term, new: &[Word], points: &Points) -> Result<Reading, Diagnostic> {
    let row = table::CONSTRUCTIONS.iter().find(|row| row.0 == term.head.text);
    let Some(&(_, orders, meaning)) = row else {
        return formula(term, points).map(Reading::Formula);
    };
    for signature in orders.split('|') {
        if let Some(arguments) = complete(signature, &term.arguments, new) {
            return Ok(Reading::Construction(meaning, bind(signature, &arguments, points)?));
        }
    }
    if fixed_row(table::PREDICATES, term).is_some() {
        return formula(term, points).map(Reading::Formula);
    }
    let signature = orders.split('|').next().unwrap_or(orders);
    let defined = signature.chars().filter(char::is_ascii_lowercase);
    let form = format!("{} = {}", spell(defined), usage(term, signature));
    let message = format!("these are not the arguments of `{}`", term.head.text);
    Err(Diagnostic::new(message, term.span).with_hint(format!("write it as `{form}`")))
}

/// All of a construction's arguments, whether or not the new points were repeated among them.
fn complete<'s>(signature: &str, given: &[Word<'s>], new: &[Word<'s>]) -> Option<Vec<Word<'s>>> {
    let same = |a: &Word, b: &Word| normal_name(a.text) == normal_name(b.text);
    let is_new = |word: &Word| new.iter().any(|point| same(point, word));
    let slots = signature.chars().count();
    let outputs = signature.chars().filter(char::is_ascii_lowercase).count();
    if given.len() == slots {
        let fits = signature.chars().zip(given).all(|(slot, word)| {
            let once = given.iter().filter(|other| same(other, word)).count() == 1;
            if slot.is_ascii_lowercase() {
                is_new(word) && once
            } else {
                !is_new(word) || new.len() > outputs
            }
        });
        return fits.then(|| given.to_vec());
    }
    if given.len() + outputs != slots || new.len() != outputs || given.iter().any(is_new) {
        return None;
    }
    let (mut new, mut given) = (new.iter(), given.iter());
    let next = |slot: char| match slot.is_ascii_lowercase() {
        true => new.next().copied(),
        false => given.next().copied(),
    };
    signature.chars().map(next).collect()
}

fn bind(signature: &str, arguments: &[Word], points: &Points) -> Result<Binding, Diagnostic> {
    let mut binding = Binding::default();
    for (slot, &word) in signature.chars().zip(arguments) {
        match slot {
            '#' => binding.constants.push(number(word)?),
            '°' => binding.constants.push(angle(word)?),
            _ => {
                let name = point(word, points)?.to_owned();
                if slot.is_ascii_lowercase() {
                    binding.new.push(name.clone());
                }
                binding.points.push((slot.to_ascii_uppercase(), name));
            }
        }
    }
    Ok(binding)
}

pub(super) fn point<'p>(word: Word, points: &'p Points) -> Result<&'p str, Diagnostic> {
    match points.get(&normal_name(word.text)) {
        Some(defined) => Ok(&defined.name),
        None => Err(unknown("point", word, points.keys())),
    }
}

fn unknown<S: AsRef<str>>(kind: &str, word: Word, known: impl Iterator<Item = S>) -> Diagnostic {
    let shown = excerpt(word.text);
    let error = Diagnostic::new(format!("there is no {kind} `{shown}`"), word.span);
    match suggest(&shown, known) {
        Some(near) => error.with_hint(format!("did you mean `{near}`?")),
        None => error,
    }
}

/// A whole number, decimal or fraction, with an optional sign.
pub(super) fn is_number(text: &str) -> bool {
    let is_decimal = |part: &str| {
        let (whole, decimals) = part.split_once('.').unwrap_or((part, "0"));
        let is_digits = |run: &str| !run.is_empty() && run.bytes().all(|b| b.is_ascii_digit());
        is_digits(whole) && is_digits(decimals)
    };
    let size = text.strip_prefix(['-', '−']).unwrap_or(text);
    size.splitn(2, '/').all(is_decimal)
}

pub(super) fn number(word: Word) -> Result<String, Diagnostic> {
    if is_number(word.text) {
        return Ok(word.text.to_owned());
    }
    Err(Diagnostic::new("expected a number", word.span).with_hint("write `3`, `0.5` or `2/3`"))
}

/// A bare whole number is in degrees, as in AlphaGeometry; a bare fraction is of π, as in Newclid.
fn angle(word: Word) -> Result<String, Diagnostic> {
    let text = word.text.replace('π', "pi");
    let degrees = text.strip_suffix(['o', '°']).unwrap_or(&text);
    if is_number(degrees) && !degrees.contains('/') {
        return Ok(format!("{degrees}°"));
    }
    let fraction = match text.split_once("pi") {
        Some((sign @ ("" | "-"), below)) => format!("{sign}1{below}"),
        Some((above, below)) if below.is_empty() || below.starts_with('/') => {
            format!("{above}{below}")
        }
        _ => text.clone(),
    };
    match fraction.split_once('/') {
        Some((above, below)) if is_number(&fraction) => Ok(format!("{above}*pi/{below}")),
        None if is_number(&fraction) => Ok(format!("{fraction}*pi")),
        _ => Err(Diagnostic::new("expected an angle", word.span)
            .with_hint("write `60`, `60o` or `1pi/3`")),
    }
}

type Row = (&'static str, &'static str, &'static str);

pub(super) fn fixed_row(rows: &'static [Row], term: &Term) -> Option<&'static Row> {
    let arity = term.arguments.len();
    (rows.iter()).find(|row| row.0 == term.head.text && row.1.chars().count() == arity)
}

fn spell(slots: impl Iterator<Item = char>) -> String {
    let word = |slot: char| match slot {
        '#' => "2/3".to_owned(),
        '°' => "60o".to_owned(),
        _ => slot.to_ascii_lowercase().to_string(),
    };
    slots.map(word).collect::<Vec<_>>().join(" ")
}

fn usage(term: &Term, signature: &str) -> String {
    format!("{} {}", term.head.text, spell(signature.chars()))
}

pub(super) fn is_question(term: &Term) -> bool {
    fixed_row(table::QUESTIONS, term).is_some()
}

/// A goal as a query.
pub(super) fn query(term: &Term, points: &Points) -> Result<String, Diagnostic> {
    Ok(match fixed_row(table::QUESTIONS, term) {
        Some(row) => format!("solve {}", bind(row.1, &term.arguments, points)?.fill(row.2)),
        None => format!("prove {}", formula(term, points)?),
    })
}

pub(super) fn formula(term: &Term, points: &Points) -> Result<String, Diagnostic> {
    let head = term.head.text;
    let wrong = |form: String| {
        Diagnostic::new(format!("these are not the arguments of `{head}`"), term.span)
            .with_hint(format!("write it as `{form}`"))
    };
    if let Some(row) = fixed_row(table::PREDICATES, term) {
        return Ok(bind(row.1, &term.arguments, points)?.fill(row.2));
    }
    if let Some(&(_, least, name)) = table::LIST_PREDICATES.iter().find(|row| row.0 == head) {
        if term.arguments.len() < least {
            return Err(wrong(usage(term, &"abcd"[..least])));
        }
        let names = term.arguments.iter().map(|&word| point(word, points));
        let names = names.collect::<Result<Vec<_>, _>>()?;
        return Ok(format!("{name}({})", names.join(", ")));
    }
    let fixed = table::PREDICATES.iter().chain(table::QUESTIONS);
    match head {
        "lequation" => length_equation(&term.arguments, points)?
            .ok_or_else(|| wrong("lequation 1/1 a b * c d -2/1 e f 0".to_owned())),
        "aequation" => angle_equation(&term.arguments, points)?
            .ok_or_else(|| wrong("aequation 1/1 a b c d 2/1 e f g h 90o".to_owned())),
        _ => Err(match fixed.clone().find(|row| row.0 == head) {
            Some(row) => wrong(usage(term, row.1)),
            None if table::CONSTRUCTIONS.iter().any(|row| row.0 == head) => {
                let message = format!("`{head}` is a construction, and cannot be a goal");
                Diagnostic::new(message, term.head.span)
            }
            None => {
                let known = (fixed.map(|row| row.0))
                    .chain(table::LIST_PREDICATES.iter().map(|row| row.0))
                    .chain(table::CONSTRUCTIONS.iter().map(|row| row.0));
                unknown("construction or predicate", term.head, known)
            }
        }),
    }
}

fn linear_equation(terms: &[String], constant: &str) -> Option<String> {
    let sum = terms.join(" + ").replace("+ -", "- ");
    (!terms.is_empty()).then(|| format!("{sum} = {constant}"))
}

/// Terms `k a b * c d …`, then the constant that they add up to.
fn length_equation(words: &[Word], points: &Points) -> Result<Option<String>, Diagnostic> {
    let mut terms: Vec<String> = Vec::new();
    let mut triples = words.chunks_exact(3);
    for triple in &mut triples {
        let length = bind("AB", &triple[1..], points)?.fill(" * |AB|");
        match (triple[0].text, terms.last_mut()) {
            ("*", Some(term)) => term.push_str(&length),
            _ => terms.push(number(triple[0])?.trim_end_matches("/1").to_owned() + &length),
        }
    }
    Ok(match *triples.remainder() {
        [constant] => linear_equation(&terms, &number(constant)?),
        _ => None,
    })
}

/// Terms `k a b c d`, then the angle that they add up to.
fn angle_equation(words: &[Word], points: &Points) -> Result<Option<String>, Diagnostic> {
    let groups = words.chunks_exact(5);
    let [constant] = *groups.remainder() else {
        return Ok(None);
    };
    let term = |group| Ok(bind("#ABCD", group, points)?.fill("# * directed_angle(AB, CD)"));
    let terms = groups.map(term).collect::<Result<Vec<_>, Diagnostic>>()?;
    Ok(linear_equation(&terms, &angle(constant)?).map(|text| text.replace("/1 *", " *")))
}
