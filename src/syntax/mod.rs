//! The `.geo` language as written: text to syntax tree, and diagnostics.
//!
//! `lexer` finds tokens, `layout` groups them into blocks and statements, and the grammar in
//! `grammar/` parses each block by itself, so that one mistake costs one block.

pub(crate) mod ast;
mod build;
pub(crate) mod decode;
mod diagnostic;
mod explain;
mod layout;
mod lexer;
pub(crate) mod limits;
#[cfg(test)]
mod tests;
mod words;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/geo.rs"
);

use lalrpop_util::ParseError;
use logos::Logos;

use ast::{Block, Expr};
pub(crate) use build::normal_name;
pub(crate) use diagnostic::{Diagnostic, Position, excerpt, suggest};
use layout::{Group, Groups};
use lexer::{Keyword, Token};
pub(crate) use words::{phrased, shortened, words};

/// Parses every block of `text`. Bare statements are one block called `default_name`.
pub(crate) fn parse(text: &str, default_name: &str) -> Vec<Result<Block, Diagnostic>> {
    let blocks = blocks(text, Some(default_name));
    blocks.map(|(_, block)| block).collect()
}

/// What can be told of a block even when it does not parse.
#[derive(Clone, Debug, Default)]
pub(crate) struct Heading {
    pub name: Option<String>,
    /// The keyword of the first query.
    pub query: Option<&'static str>,
}

/// Parses one block at a time. Without a `bare_name`, `text` continues a file of blocks.
pub(crate) fn blocks<'a>(
    text: &'a str,
    mut bare_name: Option<&'a str>,
) -> impl Iterator<Item = (Heading, Result<Block, Diagnostic>)> + 'a {
    let mut groups = Groups::new(text).peekable();
    std::iter::from_fn(move || {
        let group = groups.next()?;
        let bare_name = bare_name.take();
        let block = if group.has_header {
            let parser = grammar::TheoremParser::new();
            run(text, &group, |tokens| parser.parse(text, tokens))
        } else {
            bare_block(text, &group, bare_name.filter(|_| groups.peek().is_none()))
        };
        Some((group.heading(text), block))
    })
}

/// Whether a block ends with this line, so that what follows can be parsed apart.
pub(crate) fn ends_block(line: &str) -> bool {
    let ends_statement = |token: &_| matches!(token, Ok(Token::End | Token::LineEnd));
    let tokens = Token::lexer(line).filter(|token| !ends_statement(token));
    line.contains('}') && tokens.last() == Some(Ok(Token::CloseBrace))
}

/// Whether `word` is a name wherever it stands.
pub(crate) fn is_plain_name(word: &str) -> bool {
    let mut lexer = Token::lexer(word);
    let is_name = lexer.next() == Some(Ok(Token::Name)) && lexer.slice() == word;
    is_name && Keyword::from_word(word).is_none()
}

/// Parses a formula or a value that stands alone. Line ends count as spaces.
pub(crate) fn parse_expression(text: &str) -> Result<Expr, Diagnostic> {
    let parser = grammar::FormulaParser::new();
    let group = Groups::new(text).expression();
    run(text, &group, |tokens| parser.parse(text, tokens)).map(|node| node.expr)
}

fn bare_block(text: &str, group: &Group, name: Option<&str>) -> Result<Block, Diagnostic> {
    let parser = grammar::LinesParser::new();
    let lines = run(text, group, |tokens| parser.parse(text, tokens))?;
    let Some(name) = name else {
        let first = lines.first().map_or(group.span(), |(_, span)| *span);
        return Err(Diagnostic::new("this statement is outside every block", first).with_hint(
            "in a file with blocks, each statement stands inside `theorem NAME { … }`",
        ));
    };
    Ok(Block {
        name: name.to_owned(),
        title: None,
        strict: false,
        statements: build::statements(lines).map_err(|error| *error)?,
        span: group.span(),
    })
}

type Tokens<'a> = &'a mut dyn Iterator<Item = (usize, Token, usize)>;

fn run<T>(
    text: &str,
    group: &Group,
    parser: impl FnOnce(Tokens) -> Result<T, ParseError<usize, Token, Box<Diagnostic>>>,
) -> Result<T, Diagnostic> {
    if let Some(refusal) = &group.refusal {
        return Err(refusal.clone());
    }
    let mut tokens = (group.tokens.iter()).map(|&(token, span)| (span.start, token, span.end));
    let result = parser(&mut tokens);
    let read = group.tokens.len() - tokens.len();
    result.map_err(|error| match error {
        ParseError::User { error } => *error,
        ParseError::UnrecognizedEof { expected, .. } => {
            explain::explain(text, &group.tokens, read, &expected)
        }
        ParseError::UnrecognizedToken { expected, .. } => {
            explain::explain(text, &group.tokens, read - 1, &expected)
        }
        ParseError::ExtraToken { .. } | ParseError::InvalidToken { .. } => {
            explain::explain(text, &group.tokens, read.saturating_sub(1), &[])
        }
    })
}
