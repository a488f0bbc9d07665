//! Parses one line of FormalGeo's condition declaration language: calls, words and arithmetic.

use crate::syntax::ast::Span;
use crate::syntax::{Diagnostic, excerpt};

/// Far more than a given needs, and few enough for recursion.
const DEEPEST: usize = 40;

pub(super) type Read<T> = Result<T, Diagnostic>;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Term {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    /// Points side by side, a circle, an arc or an unknown.
    Word(String),
    Number(String),
    /// Arithmetic is read as `Add`, `Sub`, `Mul`, `Div`, `Pow` and `Neg`.
    Call(String, Vec<Term>),
}

impl Term {
    pub(super) fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message, self.span)
    }

    pub(super) fn call(&self) -> Read<(&str, &[Self])> {
        match &self.kind {
            Kind::Call(name, arguments) => Ok((name, arguments)),
            _ => Err(self.error("expected a predicate with its arguments in brackets")),
        }
    }

    /// The capitals of a word.
    pub(super) fn letters(&self) -> Read<Vec<char>> {
        match &self.kind {
            Kind::Word(word) if word.chars().all(|c| c.is_ascii_uppercase()) => {
                Ok(word.chars().collect())
            }
            _ => Err(self.error("expected points, each a single capital")),
        }
    }

    pub(super) fn unknown(&self, kind: &str, name: &str) -> Diagnostic {
        self.error(format!("`{}` is no {kind} of FormalGeo", excerpt(name)))
    }
}

/// `origin` is where the text stands in the file, with its escapes if it has any.
pub(super) fn parse(text: &str, origin: Span) -> Read<Term> {
    let mut parser = Parser { text, at: 0, origin };
    let term = parser.sum(0)?;
    match parser.peek() {
        None => Ok(term),
        Some(_) => Err(parser.expected("the end of this line")),
    }
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    origin: Span,
}

impl Parser<'_> {
    fn span(&self, start: usize, end: usize) -> Span {
        match self.origin.end - self.origin.start == self.text.len() {
            true => Span { start: self.origin.start + start, end: self.origin.start + end },
            false => self.origin,
        }
    }

    fn peek(&mut self) -> Option<char> {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
        self.text[self.at..].chars().next()
    }

    fn take(&mut self, signs: &[&'static str]) -> Option<&'static str> {
        self.peek();
        let sign = signs.iter().find(|sign| self.text[self.at..].starts_with(**sign))?;
        self.at += sign.len();
        Some(sign)
    }

    fn expected(&mut self, what: &str) -> Diagnostic {
        let length = self.peek().map_or(0, char::len_utf8);
        Diagnostic::new(format!("expected {what}"), self.span(self.at, self.at + length))
    }

    fn call(&self, name: &str, arguments: Vec<Term>, start: usize) -> Term {
        Term { kind: Kind::Call(name.to_owned(), arguments), span: self.span(start, self.at) }
    }

    fn chain(
        &mut self,
        mut depth: usize,
        (signs, names): ([&'static str; 2], [&str; 2]),
        operand: fn(&mut Self, usize) -> Read<Term>,
    ) -> Read<Term> {
        self.peek();
        let (start, mut left) = (self.at, operand(self, depth)?);
        while let Some(sign) = self.take(&signs) {
            depth += 1;
            let right = operand(self, depth)?;
            left = self.call(names[usize::from(sign == signs[1])], vec![left, right], start);
        }
        Ok(left)
    }

    fn sum(&mut self, depth: usize) -> Read<Term> {
        self.chain(depth, (["+", "-"], ["Add", "Sub"]), |parser, depth| {
            parser.chain(depth, (["*", "/"], ["Mul", "Div"]), Self::power)
        })
    }

    fn power(&mut self, depth: usize) -> Read<Term> {
        if depth > DEEPEST {
            return Err(self.expected("a shorter expression"));
        }
        self.peek();
        let start = self.at;
        if self.take(&["-"]).is_some() {
            let inner = self.power(depth + 1)?;
            return Ok(self.call("Neg", vec![inner], start));
        }
        let base = self.atom(depth)?;
        if self.take(&["**", "^"]).is_none() {
            return Ok(base);
        }
        let exponent = self.power(depth + 1)?;
        Ok(self.call("Pow", vec![base, exponent], start))
    }

    fn atom(&mut self, depth: usize) -> Read<Term> {
        if self.take(&["("]).is_some() {
            let inner = self.sum(depth + 1)?;
            return self.take(&[")"]).map(|_| inner).ok_or_else(|| self.expected("`)`"));
        }
        let (start, rest) = (self.at, &self.text[self.at..]);
        let is_number = rest.starts_with(|c: char| c.is_ascii_digit());
        let fits =
            |c: char| if is_number { c.is_ascii_digit() || c == '.' } else { c.is_alphanumeric() };
        let word = &rest[..rest.find(|c| !fits(c)).unwrap_or(rest.len())];
        if word.is_empty() {
            return Err(self.expected("a name or a number"));
        }
        self.at += word.len();
        let span = self.span(start, self.at);
        if is_number {
            return Ok(Term { kind: Kind::Number(word.to_owned()), span });
        } else if self.take(&["("]).is_none() {
            return Ok(Term { kind: Kind::Word(word.to_owned()), span });
        }
        let mut arguments = vec![self.sum(depth + 1)?];
        while self.take(&[",", "，"]).is_some() {
            arguments.push(self.sum(depth + 1)?);
        }
        self.take(&[")"]).ok_or_else(|| self.expected("`,` or `)`"))?;
        Ok(self.call(word, arguments, start))
    }
}
