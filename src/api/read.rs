//! Reads the problems of a file one at a time, holding no more than one of them in memory.

use std::collections::VecDeque;
use std::io::BufRead;
use std::iter::Peekable;
use std::path::Path;
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use super::error::{Error, Source};
use super::problem::Problem;
use crate::import::alphageometry::{self, LineKind};
use crate::import::{formalgeo, geogebra};
use crate::syntax::ast::Span;
use crate::syntax::decode::Lines;
use crate::syntax::{self, Diagnostic, Heading, limits};

/// Errors in a row after which a file is taken to be in some other format.
const MOST_ERRORS: usize = 100;
const TOO_MANY_ERRORS: &str = "too many errors in a row; the rest of this file was not read";

/// The language that a file is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// This crate's own language.
    Geo,
    /// The problem files of AlphaGeometry and Newclid.
    AlphaGeometry,
    /// GeoGebra's `.ggb` files.
    GeoGebra,
    /// FormalGeo's problems: one JSON object, or one on each line.
    FormalGeo,
}

impl Format {
    /// The format that the first bytes of a file show, if they show one.
    pub fn detect(head: &[u8]) -> Option<Self> {
        if head.starts_with(b"PK\x03\x04") {
            return Some(Self::GeoGebra);
        }
        let text: String = Lines::new(head).map_while(Result::ok).collect();
        if formalgeo::is_problem(&text) {
            return Some(Self::FormalGeo);
        }
        let mut format = None;
        for line in Lines::new(head).map_while(Result::ok) {
            let code = line.split('#').next().unwrap_or_default();
            let has_title = code.contains(['"', '“']);
            let is_problem = alphageometry::classify(code) == LineKind::Problem;
            if is_problem && code.contains('?') && !has_title {
                return Some(Self::AlphaGeometry);
            } else if code.contains(['(', '{', '|']) {
                format = Some(Self::Geo);
            }
        }
        format
    }
}

/// The problems of a `.geo` text. `file` names it in errors, and names a block of bare statements.
pub fn parse(file: &str, text: &str) -> Vec<Result<Problem, Error>> {
    read(file, Format::Geo, text.as_bytes()).collect()
}

/// The problems of a file or stream, each as soon as it has been read.
///
/// The text may be in UTF-8, UTF-16 or Windows-1252. A bad problem does not stop the others.
pub fn read<R: BufRead>(
    file: &str,
    format: Format,
    reader: R,
) -> impl Iterator<Item = Result<Problem, Error>> + use<R> {
    let mut ready = VecDeque::new();
    let lines = match format {
        Format::Geo | Format::AlphaGeometry | Format::FormalGeo => {
            Some(Lines::new(reader).peekable())
        }
        Format::GeoGebra => {
            let problems = read_geogebra(file, reader);
            ready.extend(problems.unwrap_or_else(|cause| vec![Err(Error::in_file(file, cause))]));
            None
        }
    };
    Problems {
        file: file.to_owned(),
        format,
        lines,
        next_line: 1,
        ready,
        is_first: format != Format::GeoGebra,
        errors: 0,
    }
}

/// A file's name without its folder and extension.
pub(super) fn stem(file: &str) -> &str {
    let stem = Path::new(file).file_stem().and_then(|stem| stem.to_str());
    stem.unwrap_or(file)
}

fn read_geogebra(file: &str, reader: impl BufRead) -> Result<Vec<Result<Problem, Error>>, String> {
    let construction = geogebra::read(reader)?;
    let translations = construction.translate(stem(file))?;
    let listing =
        Arc::new(Source { file: file.to_owned(), text: construction.listing, first_line: 1 });
    let problem = |(name, text): (String, _)| Problem::imported(&name, Arc::clone(&listing), text);
    Ok(translations.into_iter().map(problem).collect())
}

struct Problems<R: BufRead> {
    file: String,
    format: Format,
    /// `None` once there is nothing more to read.
    lines: Option<Peekable<Lines<R>>>,
    next_line: usize,
    ready: VecDeque<Result<Problem, Error>>,
    is_first: bool,
    errors: usize,
}

impl<R: BufRead> Iterator for Problems<R> {
    type Item = Result<Problem, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && self.lines.is_some() {
            let read = match self.format {
                Format::AlphaGeometry => self.read_problem_line(),
                Format::FormalGeo => self.read_object(),
                _ => self.read_blocks(),
            };
            if let Err(cause) = read {
                self.stop(cause);
            }
        }
        if std::mem::take(&mut self.is_first) && self.ready.is_empty() {
            self.stop("there is no problem in this file".to_owned());
        }
        self.ready.pop_front()
    }
}

impl<R: BufRead> Problems<R> {
    fn stop(&mut self, cause: String) {
        self.lines = None;
        self.ready.push_back(Err(Error::in_file(&self.file, cause)));
    }

    fn deliver(&mut self, problem: Result<Problem, Error>) -> Result<(), String> {
        let is_nameless = problem.as_ref().is_err_and(|error| error.name().is_none());
        self.errors = if is_nameless { self.errors + 1 } else { 0 };
        if self.errors > MOST_ERRORS {
            return Err(TOO_MANY_ERRORS.to_owned());
        }
        self.ready.push_back(problem);
        Ok(())
    }

    fn start_source(&self) -> Source {
        Source { file: self.file.clone(), text: String::new(), first_line: self.next_line }
    }

    /// Adds a line to `source` and returns its span, or `None` at the end of the input.
    fn extend(&mut self, source: &mut Source) -> Result<Option<Span>, String> {
        let Some(line) = self.lines.as_mut().and_then(Iterator::next) else {
            self.lines = None;
            return Ok(None);
        };
        let line = line.map_err(|error| match error.kind() {
            std::io::ErrorKind::InvalidData => format!("line {}: {error}", self.next_line),
            _ => error.to_string(),
        })?;
        self.next_line += 1;
        let start = source.text.len();
        source.text.extend([&line, "\n"]);
        if source.text.len() > limits::BLOCK_BYTES {
            let (first, size) = (source.first_line, limits::BLOCK_BYTES >> 20);
            return Err(format!("line {first}: this block is larger than {size} MiB"));
        }
        let end = start + line.len();
        Ok(Some(Span { start, end }))
    }

    /// Reads up to the next line that ends a block.
    fn read_blocks(&mut self) -> Result<(), String> {
        let mut source = self.start_source();
        while let Some(line) = self.extend(&mut source)? {
            if syntax::ends_block(line.of(&source.text)) {
                break;
            }
        }
        let source = Arc::new(source);
        let bare_name = self.is_first.then(|| stem(&source.file));
        let mut errors = 0;
        for (heading, block) in syntax::blocks(&source.text, bare_name) {
            // Wording an error takes time in proportion to all the text that it is part of.
            errors += usize::from(block.is_err());
            if errors > MOST_ERRORS {
                return Err(TOO_MANY_ERRORS.to_owned());
            }
            self.deliver(match block {
                Ok(block) => Ok(Problem::new(Arc::clone(&source), block)),
                Err(diagnostic) => Err(Error::new(&source, heading, diagnostic)),
            })?;
        }
        Ok(())
    }

    /// Reads up to where the brackets close, or to the next line that starts with `{`.
    fn read_object(&mut self) -> Result<(), String> {
        let (mut source, mut brackets) = (self.start_source(), formalgeo::Brackets::default());
        while let Some(line) = self.extend(&mut source)? {
            let next = self.lines.as_mut().and_then(|lines| lines.peek()?.as_ref().ok());
            if next.is_some_and(|next| next.starts_with('{'))
                | brackets.close_in(line.of(&source.text))
            {
                break;
            }
        }
        if source.text.trim().is_empty() {
            return Ok(());
        }
        let unnamed = format!("{}_{}", stem(&self.file), source.first_line);
        let source = Arc::new(source);
        self.deliver(match formalgeo::translate(&source.text, &unnamed) {
            Ok((name, translation)) => Problem::imported(&name, source, translation),
            Err(diagnostic) => Err(Error::new(&source, Heading::default(), diagnostic)),
        })
    }

    fn next_kind(&mut self) -> Option<LineKind> {
        let line = self.lines.as_mut()?.peek()?.as_ref().ok()?;
        Some(alphageometry::classify(line))
    }

    /// Reads a name, which may be missing, and the problem line after it.
    fn read_problem_line(&mut self) -> Result<(), String> {
        let kind = self.next_kind();
        let mut source = self.start_source();
        let Some(first) = self.extend(&mut source)? else {
            return Ok(());
        };
        let (name, line) = match kind {
            Some(LineKind::Name) => {
                while self.next_kind() == Some(LineKind::Blank) {
                    self.extend(&mut source)?;
                }
                let line = match self.next_kind() {
                    Some(LineKind::Problem) => self.extend(&mut source)?,
                    _ => None,
                };
                let name = alphageometry::trim(first.of(&source.text));
                (name.nfc().collect(), line)
            }
            Some(LineKind::Problem) => {
                let name = format!("{}_{}", stem(&self.file), source.first_line);
                (name, Some(first))
            }
            Some(LineKind::Blank) | None => return Ok(()),
        };
        let source = Arc::new(source);
        let Some(line) = line else {
            let diagnostic = Diagnostic::new("no problem follows this name", first).with_hint(
                "each name is followed by a line such as `a b c = triangle; … ? cong a b a c`; \
                 if this file is in the .geo language, pass `--format geo`",
            );
            return self.deliver(Err(Error::new(&source, Heading::default(), diagnostic)));
        };
        let translation = alphageometry::translate(&name, &source.text, line);
        self.deliver(Problem::imported(&name, source, translation))
    }
}
