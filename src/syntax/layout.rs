//! Cuts the token stream into blocks and statements, and settles what depends on context.
//!
//! A block ends at its `}` or at the next header, whatever brackets are open, so that a mistake
//! stays inside its block. Within a block every statement ends with exactly one `Token::End`.

use std::iter::Peekable;

use logos::{Logos, SpannedIter};

use super::ast::Span;
use super::lexer::{Keyword, Token};
use super::{Diagnostic, Heading, limits};

pub(super) type Lexeme = (Token, Span);

/// The tokens of one block, or of statements that stand outside any.
pub(super) struct Group {
    pub tokens: Vec<Lexeme>,
    pub has_header: bool,
    /// The limit that the block passed, after which its tokens were dropped.
    pub refusal: Option<Diagnostic>,
    /// The brackets and bars that are open.
    open: Vec<Token>,
    in_header: bool,
}

pub(super) struct Groups<'s> {
    source: &'s str,
    raw: Peekable<SpannedIter<'s, Token>>,
    /// The first token of the next block, once it has been read.
    header: Option<Lexeme>,
}

impl<'s> Groups<'s> {
    pub(super) fn new(source: &'s str) -> Self {
        Self { source, raw: Token::lexer(source).spanned().peekable(), header: None }
    }

    /// All of the source as one expression, in which no word is a keyword.
    pub(super) fn expression(mut self) -> Group {
        let mut group = Group::new(false);
        while let Some((token, span)) = self.read() {
            if token != Token::LineEnd {
                group.push((self.operator(token, span, &group), span));
            }
        }
        group
    }

    fn read(&mut self) -> Option<Lexeme> {
        let (token, range) = self.raw.next()?;
        let mut span = Span { start: range.start, end: range.end };
        while !self.source.is_char_boundary(span.end) {
            span.end += 1;
        }
        // The full stop of `2.*x` belongs to the number.
        let rest = self.source[span.end..].strip_prefix('.');
        if token == Ok(Token::Number)
            && span.of(self.source).bytes().all(|byte| byte.is_ascii_digit())
            && rest.is_some_and(|rest| !rest.starts_with(|c: char| c.is_alphanumeric() || c == '.'))
        {
            self.raw.next();
            span.end += 1;
        }
        Some((token.unwrap_or(Token::Stray), span))
    }

    /// The operator that a name stands for where no name could, or else the token as it is.
    fn operator(&self, token: Token, span: Span, group: &Group) -> Token {
        let is_iff = token == Token::Name && span.of(self.source).eq_ignore_ascii_case("iff");
        if is_iff && group.last().is_some_and(Token::ends_operand) { Token::Iff } else { token }
    }

    fn peek(&mut self) -> Option<Token> {
        self.raw.peek().and_then(|(token, _)| token.ok())
    }

    /// The keyword that the name just read stands for at this place, if any.
    fn keyword(&mut self, span: Span, group: &Group, starts_line: bool) -> Option<Keyword> {
        let (word, last, next) = (span.of(self.source), group.last(), self.peek());
        let declares = Keyword::before_a_name(word).filter(|_| next == Some(Token::Name));
        let shape = Some(Keyword::Shape);
        if declares == shape && last == shape.map(Token::Keyword) {
            return shape;
        }
        let Some(keyword) = Keyword::from_word(word) else {
            return declares.filter(|_| group.at_statement_start());
        };
        let is_defined = matches!(next, Some(Token::Equal | Token::Comma));
        let applies = match keyword {
            // These were names before they were keywords, so `minimize on l` still makes a point.
            Keyword::Minimize | Keyword::Maximize if next == Some(Token::On) => false,
            _ if group.at_statement_start() => !is_defined,
            Keyword::Theorem if last == Some(Token::Keyword(Keyword::Strict)) => true,
            Keyword::Theorem | Keyword::Strict => starts_line && next == Some(Token::Name),
            Keyword::Expect => next == Some(Token::Name) && last.is_some_and(Token::ends_operand),
            _ => false,
        };
        applies.then_some(keyword)
    }
}

impl Iterator for Groups<'_> {
    type Item = Group;

    fn next(&mut self) -> Option<Group> {
        let mut group = Group::new(self.header.is_some());
        group.tokens.extend(self.header.take());
        let mut starts_line = false;
        while let Some((mut token, span)) = self.read() {
            if token == Token::Name
                && let Some(keyword) = self.keyword(span, &group, starts_line)
            {
                token = Token::Keyword(keyword);
            }
            token = self.operator(token, span, &group);
            starts_line = token == Token::LineEnd;
            match token {
                Token::LineEnd if group.runs_on() => {}
                Token::LineEnd | Token::End => group.end_statement(span),
                Token::Keyword(Keyword::Strict | Keyword::Theorem) => match group.last() {
                    Some(Token::Keyword(Keyword::Strict)) => group.push((token, span)),
                    Some(_) => {
                        self.header = Some((token, span));
                        break;
                    }
                    None => {
                        group = Group::new(true);
                        group.push((token, span));
                    }
                },
                Token::Keyword(Keyword::Expect) => {
                    group.end_statement(span);
                    group.push((token, span));
                }
                Token::CloseBrace => {
                    group.end_statement(span);
                    group.push((token, span));
                    return Some(group);
                }
                _ => group.push((token, span)),
            }
        }
        let &(_, last) = group.tokens.last()?;
        group.end_statement(last.at_end());
        Some(group)
    }
}

impl Group {
    fn new(has_header: bool) -> Self {
        Self {
            tokens: Vec::new(),
            has_header,
            refusal: None,
            open: Vec::new(),
            in_header: has_header,
        }
    }

    pub(super) fn span(&self) -> Span {
        match (self.tokens.first(), self.tokens.last()) {
            (Some((_, first)), Some((_, last))) => first.to(*last),
            _ => Span::default(),
        }
    }

    pub(super) fn heading(&self, source: &str) -> Heading {
        let name = self.tokens.windows(2).find_map(|pair| match pair {
            [(Token::Keyword(Keyword::Theorem), _), (Token::Name, span)] => Some(span.of(source)),
            _ => None,
        });
        Heading {
            name: name.map(super::normal_name),
            query: self.tokens.iter().find_map(|(token, _)| match token {
                Token::Keyword(keyword) => keyword.query(),
                _ => None,
            }),
        }
    }

    fn last(&self) -> Option<Token> {
        self.tokens.last().map(|&(token, _)| token)
    }

    fn at_statement_start(&self) -> bool {
        matches!(self.last(), None | Some(Token::End | Token::OpenBrace))
    }

    fn runs_on(&self) -> bool {
        self.in_header
            || self.open.contains(&Token::Open)
            || self.last().is_some_and(Token::wants_more)
    }

    fn end_statement(&mut self, span: Span) {
        self.open.clear();
        if !self.at_statement_start() {
            let end = span.start;
            self.push((Token::End, Span { start: end, end }));
        }
    }

    fn push(&mut self, (mut token, span): Lexeme) {
        if self.refusal.is_some() {
            return;
        }
        match token {
            Token::OpenBrace => self.in_header = false,
            Token::Open => self.open.push(token),
            Token::Close => while self.open.pop().is_some_and(|open| open != Token::Open) {},
            Token::Bar if self.joins_parallel_sign(span) => return,
            Token::Bar => {
                let after_operand = self.last().is_some_and(Token::ends_operand);
                if after_operand && self.open.last() == Some(&Token::Bar) {
                    self.open.pop();
                    token = Token::CloseBar;
                } else {
                    self.open.push(token);
                }
            }
            _ => {}
        }
        self.tokens.push((token, span));
        self.refusal = self.passed_limit(token, span);
    }

    /// Reads `AB || CD` as `AB ∥ CD`: no length can open straight after an operand.
    fn joins_parallel_sign(&mut self, bar: Span) -> bool {
        match &mut self.tokens[..] {
            [.., (before, _), (last @ Token::Bar, span)]
                if before.ends_operand() && span.end == bar.start =>
            {
                *last = Token::Parallel;
                span.end = bar.end;
                self.open.pop();
                true
            }
            _ => false,
        }
    }

    fn passed_limit(&self, token: Token, span: Span) -> Option<Diagnostic> {
        let message = if self.open.len() > limits::NESTING {
            return Some(super::build::too_deep(span));
        } else if self.tokens.len() > limits::BLOCK_TOKENS {
            let limit = limits::BLOCK_TOKENS;
            format!("this block has more than {limit} names, numbers and signs")
        } else if token == Token::Name && span.end - span.start > limits::NAME_BYTES {
            format!("this name is longer than {} bytes", limits::NAME_BYTES)
        } else {
            return None;
        };
        Some(Diagnostic::new(message, span))
    }
}
