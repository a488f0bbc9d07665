//! Bad input, with the text that it was found in.

use std::fmt;
use std::sync::Arc;

use serde_json::json;

use crate::report::printable;
use crate::syntax::{Diagnostic, Heading, Position};

/// A run of lines from one file.
#[derive(Debug)]
pub(crate) struct Source {
    pub file: String,
    pub text: String,
    pub first_line: usize,
}

/// Input that could not be read or understood. `Display` quotes the source line.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    file: String,
    heading: Heading,
    diagnostic: Diagnostic,
    /// The text that the diagnostic points into, unless it concerns the whole file.
    source: Option<Arc<Source>>,
}

impl Error {
    /// An error about a whole file, such as one that could not be opened.
    pub fn in_file(file: &str, cause: impl fmt::Display) -> Self {
        Self(Box::new(Details {
            file: file.to_owned(),
            heading: Heading::default(),
            diagnostic: Diagnostic::new(cause.to_string(), Default::default()),
            source: None,
        }))
    }

    pub(crate) fn new(source: &Arc<Source>, heading: Heading, diagnostic: Diagnostic) -> Self {
        Self(Box::new(Details {
            file: source.file.clone(),
            heading,
            diagnostic,
            source: Some(Arc::clone(source)),
        }))
    }

    /// The name of the problem that the error is in, if that is known.
    pub fn name(&self) -> Option<&str> {
        self.0.heading.name.as_deref()
    }

    /// The cause, without the source line or the hint.
    pub fn message(&self) -> &str {
        &self.0.diagnostic.message
    }

    /// The line and the column, both counted from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        let source = self.0.source.as_ref()?;
        let start = self.0.diagnostic.span.start;
        let Position { line, column } = Position::of(start, &source.text, source.first_line);
        Some((line, column))
    }

    /// The error for a terminal, with ANSI colours if `colour` is set.
    pub fn to_text(&self, colour: bool) -> String {
        let (file, diagnostic) = (printable(&self.0.file), &self.0.diagnostic);
        match &self.0.source {
            Some(source) => diagnostic.render(&file, &source.text, source.first_line, colour),
            None => format!("error: {file}: {}", printable(&diagnostic.message)),
        }
    }

    /// The error as one line of `--json`.
    pub fn to_json(&self) -> String {
        let Details { file, heading, diagnostic, .. } = &*self.0;
        let message = match &diagnostic.hint {
            Some(hint) => format!("{}; {hint}", diagnostic.message),
            None => diagnostic.message.clone(),
        };
        let (line, column) = self.position().unzip();
        let object = json!({
            "file": file,
            "name": self.name().unwrap_or(super::read::stem(file)),
            "query": heading.query,
            "seconds": 0.0,
            "error": message,
            "line": line,
            "column": column,
        });
        object.to_string()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_text(false))
    }
}

impl std::error::Error for Error {}
