//! The syntax of a problem line: `points = construction, …; … | auxiliary clauses ? goal; …`.

use crate::import::plane::Vector;
use crate::syntax::Diagnostic;
use crate::syntax::ast::Span;

/// A part of the source.
#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'s> {
    pub text: &'s str,
    pub span: Span,
}

/// A construction or predicate with its arguments.
pub(super) struct Term<'s> {
    pub head: Word<'s>,
    pub arguments: Vec<Word<'s>>,
    pub span: Span,
}

pub(super) struct Clause<'s> {
    pub points: Vec<Word<'s>>,
    /// The coordinates of those points that have them.
    pub places: Vec<Vector>,
    /// It is written with `:`, as in Newclid's proofs.
    pub has_colon: bool,
    pub terms: Vec<Term<'s>>,
    pub span: Span,
}

pub(super) struct Statement<'s> {
    pub clauses: Vec<Clause<'s>>,
    pub auxiliary: Word<'s>,
    pub goals: Vec<Term<'s>>,
}

impl<'s> Word<'s> {
    /// The word for `part`, which is a slice of this one's text.
    fn part(self, part: &'s str) -> Self {
        let part = part.trim_matches(is_space);
        let start = self.span.start + (part.as_ptr().addr() - self.text.as_ptr().addr());
        let end = start + part.len();
        Self { text: part, span: Span { start, end } }
    }

    fn split(self, separator: impl Fn(char) -> bool) -> impl Iterator<Item = Self> {
        let parts = self.text.split(separator).map(move |part| self.part(part));
        parts.filter(|part| !part.text.is_empty())
    }

    /// The parts before and after the first separator; the second is empty if there is none.
    fn cut(self, separator: char) -> (Self, Self) {
        let whole = (self.text, &self.text[self.text.len()..]);
        let (before, after) = self.text.split_once(separator).unwrap_or(whole);
        (self.part(before), self.part(after))
    }
}

pub(super) fn is_space(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{200B}' | '\u{FEFF}')
}

pub(super) fn statement(line: Word<'_>) -> Result<Statement<'_>, Diagnostic> {
    let (figure, goals) = line.cut('#').0.cut('?');
    let (given, auxiliary) = figure.cut('|');
    let (goals, late_auxiliary) = goals.cut('|');
    Ok(Statement {
        clauses: clauses(given)?,
        auxiliary: match auxiliary.text {
            "" => late_auxiliary,
            _ => auxiliary,
        },
        goals: goals.split(|c| c == ';').flat_map(terms).collect(),
    })
}

pub(super) fn clauses(text: Word<'_>) -> Result<Vec<Clause<'_>>, Diagnostic> {
    text.split(|c| c == ';').map(clause).collect()
}

fn clause(text: Word<'_>) -> Result<Clause<'_>, Diagnostic> {
    let (points, body) = match text.text.chars().find(|c| matches!(c, '=' | ':')) {
        Some(separator) => text.cut(separator),
        None => (text.part(&text.text[..0]), text),
    };
    if let Some(index) = body.text.find(['=', ':']) {
        let second = body.part(&body.text[index..=index]);
        let message = format!("a clause has only one `{}`", second.text);
        return Err(Diagnostic::new(message, second.span).with_hint("separate clauses with `;`"));
    }
    let points: Vec<_> = points.split(is_space).map(point).collect::<Result<_, _>>()?;
    Ok(Clause {
        places: points.iter().filter_map(|(_, place)| *place).collect(),
        points: points.into_iter().map(|(name, _)| name).collect(),
        has_colon: text.text.contains(':'),
        terms: terms(body).collect(),
        span: text.span,
    })
}

/// A new point, and the coordinates in its `@x_y`.
fn point(text: Word<'_>) -> Result<(Word<'_>, Option<Vector>), Diagnostic> {
    let (name, place) = text.cut('@');
    let number = |part: &str| part.replace('−', "-").parse::<f64>().ok();
    let place =
        place.text.split_once('_').and_then(|(x, y)| Vector::finite(number(x)?, number(y)?));
    if text.text.contains('@') && place.is_none() {
        return Err(Diagnostic::new("these are not two coordinates", text.span)
            .with_hint("write them as in `a@0.5_-2`"));
    }
    if !name.text.starts_with(char::is_alphabetic) || name.text.contains([',', '(', '{']) {
        return Err(Diagnostic::new("this is not the name of a point", text.span).with_hint(
            "new points are separated by spaces; if this file is in the .geo language, \
             pass `--format geo`",
        ));
    }
    Ok((name, place))
}

/// Terms end at a comma, or at a step's number such as `[001]`.
fn terms(text: Word<'_>) -> impl Iterator<Item = Term<'_>> {
    let is_step = |word: &Word| {
        let number = word.text.strip_prefix('[');
        number.is_some_and(|number| number.bytes().all(|byte| byte.is_ascii_digit()))
    };
    text.split(|c| matches!(c, ',' | ']')).filter_map(move |term| {
        let mut words = term.split(is_space).filter(|word| !is_step(word));
        Some(Term { head: words.next()?, arguments: words.collect(), span: term.span })
    })
}
