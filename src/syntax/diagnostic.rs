//! One shape for every error in the input, and its one renderer.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::ast::Span;

/// What is wrong, where, and what to write instead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Diagnostic {
    pub message: String,
    pub span: Span,
    /// Other places that bear on the error.
    pub labels: Vec<(Span, String)>,
    pub hint: Option<String>,
}

/// A line and a column in characters, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    /// The position of byte `offset` in a text that starts on `first_line`.
    pub(crate) fn of(offset: usize, text: &str, first_line: usize) -> Self {
        let before = &text[..boundary(text, offset)];
        let line_start = before.rfind('\n').map_or(0, |end| end + 1);
        Self {
            line: first_line + before.bytes().filter(|&byte| byte == b'\n').count(),
            column: 1 + before[line_start..].chars().count(),
        }
    }
}

fn boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rfind(|&index| text.is_char_boundary(index)).unwrap_or(0)
}

impl Diagnostic {
    pub(crate) fn new(message: impl Into<String>, span: Span) -> Self {
        Self { message: message.into(), span, labels: Vec::new(), hint: None }
    }

    pub(crate) fn with_label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push((span, text.into()));
        self
    }

    pub(crate) fn with_hint(mut self, text: impl Into<String>) -> Self {
        self.hint = Some(text.into());
        self
    }

    /// The message above the source lines that it concerns. `text` starts on `first_line`.
    pub(crate) fn render(&self, file: &str, text: &str, first_line: usize, colour: bool) -> String {
        /// Laying out a line costs many times its length, so a longer text is not quoted.
        const LONGEST_QUOTED_LINE: usize = 20_000;
        let range = |span: Span| {
            let start = boundary(text, span.start);
            let mut marked = text[start..boundary(text, span.end).max(start)].lines();
            start..start + marked.next().map_or(0, str::len)
        };
        let title = Level::ERROR.primary_title(self.message.as_str());
        let mut group = if text.lines().all(|line| line.len() <= LONGEST_QUOTED_LINE) {
            let labels = self.labels.iter().map(|(span, label)| {
                AnnotationKind::Context.span(range(*span)).label(label.as_str())
            });
            let snippet = Snippet::source(text).path(file).line_start(first_line);
            let primary = AnnotationKind::Primary.span(range(self.span));
            title.element(snippet.annotation(primary).annotations(labels))
        } else {
            let position = Position::of(self.span.start, text, first_line);
            let origin = annotate_snippets::Origin::path(file);
            title.element(origin.line(position.line).char_column(position.column))
        };
        if let Some(hint) = &self.hint {
            group = group.element(Level::HELP.message(hint.as_str()));
        }
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group])
    }
}

/// The start of `text`, short enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// The candidate that `name` is most likely a misspelling of: the first among equally near ones.
pub(crate) fn suggest<S: AsRef<str>>(
    name: &str,
    candidates: impl IntoIterator<Item = S>,
) -> Option<String> {
    let lower = name.to_lowercase();
    let length = lower.chars().count();
    let allowed = (length / 3).min(4);
    candidates
        .into_iter()
        .filter(|candidate| candidate.as_ref() != name)
        .filter(|candidate| candidate.as_ref().chars().count().abs_diff(length) <= allowed)
        .map(|candidate| {
            let distance = strsim::osa_distance(&lower, &candidate.as_ref().to_lowercase());
            (distance, candidate)
        })
        .filter(|(distance, _)| *distance <= allowed)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate.as_ref().to_owned())
}
