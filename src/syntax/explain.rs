//! Turns the place where the parser stopped into a cause and something to write instead.

use super::ast::Span;
use super::layout::Lexeme;
use super::lexer::{Keyword, SHAPE_WORDS, Token};
use super::{Diagnostic, build, suggest};

/// The tokens of a statement up to the one that the parser could not take.
struct Stop<'a> {
    source: &'a str,
    /// The statement's earlier tokens.
    before: &'a [Lexeme],
    found: Token,
    span: Span,
    after: &'a [Lexeme],
    expected: &'a [String],
}

/// Explains why the parser stopped at `tokens[index]`, or ran out of them.
pub(super) fn explain(
    source: &str,
    tokens: &[Lexeme],
    index: usize,
    expected: &[String],
) -> Diagnostic {
    let last = tokens.last().map_or(Span::default(), |(_, span)| *span);
    let brace = tokens.iter().find(|(token, _)| *token == Token::OpenBrace);
    let (found, span) = match (tokens.get(index), brace) {
        (Some(&lexeme), _) => lexeme,
        (None, Some(&(_, brace))) => {
            return Diagnostic::new("this block is never closed", brace)
                .with_hint("end it with `}`");
        }
        (None, None) => (Token::End, last.at_end()),
    };
    let start = tokens[..index]
        .iter()
        .rposition(|(token, _)| matches!(token, Token::End | Token::OpenBrace))
        .map_or(0, |end| end + 1);
    let stop = Stop {
        source,
        before: &tokens[start..index],
        found,
        span,
        after: tokens.get(index + 1..).unwrap_or_default(),
        expected,
    };
    stop.in_header()
        .or_else(|| stop.stray())
        .or_else(|| stop.decimal_comma())
        .or_else(|| stop.no_keyword())
        .or_else(|| stop.unclosed())
        .or_else(|| stop.missing_operator())
        .unwrap_or_else(|| stop.unexpected())
}

impl Stop<'_> {
    fn expects(&self, terminal: &str) -> bool {
        self.expected.iter().any(|e| e.trim_matches('"') == terminal)
    }

    fn text(&self, span: Span) -> String {
        super::diagnostic::excerpt(span.of(self.source))
    }

    fn keyword(&self) -> Option<Keyword> {
        match self.before.first()? {
            (Token::Keyword(keyword), _) => Some(*keyword),
            _ => None,
        }
    }

    fn in_header(&self) -> Option<Diagnostic> {
        let is_quote = self.span.of(self.source).starts_with(['"', '“', '„']);
        let in_header = matches!(self.keyword()?, Keyword::Theorem | Keyword::Strict);
        (in_header && !(is_quote && self.found == Token::Stray)).then(|| {
            self.unexpected().with_hint(
                "a block starts `theorem NAME \"title\" {`; the title may be left out, and a \
                 name is a letter followed by letters, digits and `_`",
            )
        })
    }

    fn stray(&self) -> Option<Diagnostic> {
        let sign = self.span.of(self.source).chars().next()?;
        let hint = match sign {
            _ if self.found != Token::Stray => return None,
            '"' | '“' | '„' => {
                let message = "this title has no closing quote on its line";
                return Some(Diagnostic::new(message, self.span));
            }
            '&' => "write `and`",
            '!' => "write `not` or `!=`",
            '[' | ']' => "group with round brackets; the area of a triangle is `area(ABC)`",
            '%' => "comments start with `#`, and there is no remainder operator",
            '∡' | '∢' => "write `angle(ABC)`, or `directed_angle(ABC)` for one modulo 180°",
            '≡' => "write `congruent(AB, CD)`",
            '⊙' => "write `circle(O, A)`, for the circle about O through A",
            '∩' => "write `intersection(l, m)`",
            '±' => "state both cases, joined by `or`",
            '_' | '\'' | '′' | '’' => "a name starts with a letter",
            '\u{FFFD}' | '\0' => "the file is damaged or is not text; save it as UTF-8",
            _ => "",
        };
        let message = if sign.is_ascii_graphic() {
            format!("`{sign}` has no meaning here")
        } else {
            let (shown, code) = (sign.escape_debug(), u32::from(sign));
            format!("`{shown}` (U+{code:04X}) has no meaning here")
        };
        let diagnostic = Diagnostic::new(message, self.span);
        Some(match hint {
            "" => diagnostic,
            _ => diagnostic.with_hint(hint),
        })
    }

    fn decimal_comma(&self) -> Option<Diagnostic> {
        build::is_tight_comma(self.source, self.span).then(|| build::decimal_comma(self.span))
    }

    /// A statement that starts with no keyword and is no definition.
    fn no_keyword(&self) -> Option<Diagnostic> {
        let only_names = |(token, _): &Lexeme| matches!(token, Token::Name | Token::Comma);
        let in_expression = self.expects("number") || self.expects("+");
        if !self.before.iter().all(only_names) || in_expression {
            return None;
        }
        let (first, span) = *self.before.first().unwrap_or(&(self.found, self.span));
        let word = self.text(span);
        let keywords = Keyword::SPELLINGS.map(|(spelling, _)| spelling).into_iter();
        let near =
            suggest(&word, keywords.chain(SHAPE_WORDS).chain(["lines", "circles", "angles"]))
                .filter(|near| first == Token::Name && *near != word);
        let is_formula = matches!(first, Token::Not | Token::On | Token::Bar | Token::Angle)
            || matches!(self.found, Token::Open | Token::Perpendicular | Token::Parallel)
            || !self.before.is_empty() && self.found.wants_more();
        let hint = match (first, near) {
            (_, Some(near)) => format!("did you mean `{near}`?"),
            (Token::CloseBrace, _) => {
                return Some(Diagnostic::new("this `}` closes no block", span));
            }
            (Token::Divide, _) => "comments start with `#`".to_owned(),
            _ if self.found == Token::Colon => "define a name with `=` alone".to_owned(),
            _ if is_formula => "to state a fact, start with `assume` or `prove`".to_owned(),
            _ if first.wants_more() => {
                "to run on, a statement ends its line with the operator or comma".to_owned()
            }
            _ => "a statement is `NAME = …`, `NAME on …`, or starts with a keyword such as \
                  `points`, `assume` or `prove`"
                .to_owned(),
        };
        let message = "this is not the start of a statement";
        Some(Diagnostic::new(message, span).with_hint(hint))
    }

    fn unclosed(&self) -> Option<Diagnostic> {
        let mut open = Vec::new();
        for &(token, span) in self.before {
            match token {
                Token::Open | Token::Bar => open.push((token, span)),
                Token::Close | Token::CloseBar => drop(open.pop()),
                _ => {}
            }
        }
        let Some((bracket, span)) = open.pop() else {
            let unopened = self.found == Token::Close;
            return unopened.then(|| Diagnostic::new("this `)` closes no bracket", self.span));
        };
        let &(last, last_span) = self.before.last()?;
        let on_new_line = self.source[last_span.end..self.span.start].contains(['\n', '\r']);
        let passed_its_end = match self.found {
            Token::End => true,
            _ if bracket == Token::Bar => self.expects("closing |") && !self.found.starts_operand(),
            _ => on_new_line,
        };
        (passed_its_end && last.ends_operand())
            .then(|| Diagnostic::new(format!("this `{}` is never closed", self.text(span)), span))
    }

    fn missing_operator(&self) -> Option<Diagnostic> {
        let &(last, last_span) = self.before.last()?;
        let (left, right) = (self.text(last_span), self.text(self.span));
        let lower = right.to_lowercase();
        let hint = match (last, self.found) {
            (_, Token::Comma) if self.keyword() == Some(Keyword::Prove) => {
                "join the parts of a claim with `and`".to_owned()
            }
            (Token::Name, Token::Dot) if !self.expects("+") => return None,
            _ if !last.ends_operand() || !self.found.starts_operand() => return None,
            _ if matches!(lower.as_str(), "and" | "or" | "on" | "deg") => {
                format!("write `{lower}` in lower case")
            }
            _ if left.eq_ignore_ascii_case("not") => "write `not` in lower case".to_owned(),
            _ if matches!(lower.as_str(), "degree" | "degrees") => "write `°` or `deg`".to_owned(),
            _ if Keyword::from_word(&right).is_some() => {
                "start a new statement on a new line, or after `;`".to_owned()
            }
            _ if !self.expects("*") => "separate names with commas".to_owned(),
            (Token::Number, Token::Name) if self.is_exponent_notation(last_span) => {
                "write a power of ten as `1.5 * 10^6`".to_owned()
            }
            (Token::Superscript, Token::Open) => {
                "write a product with `*`, and a power of a sine as `sin(x)^2`".to_owned()
            }
            (Token::Name, _) if matches!(left.as_str(), "sin" | "cos" | "tan" | "sqrt") => {
                format!("put the argument in brackets: `{left}(…)`")
            }
            (Token::Name | Token::Number, Token::Name | Token::Pi) => {
                format!("write a product as `{left}*{right}`, and a list with commas")
            }
            _ => "write a product with `*`, and a list with commas".to_owned(),
        };
        Some(self.unexpected().with_hint(hint))
    }

    /// Whether the number before and the name found read as `1e6` or `1e-6`.
    fn is_exponent_notation(&self, number: Span) -> bool {
        let digits = self.span.of(self.source).strip_prefix(['e', 'E']);
        number.end == self.span.start
            && digits.is_some_and(|digits| match digits {
                "" => {
                    matches!(self.after, [(Token::Minus | Token::Plus, _), (Token::Number, _), ..])
                }
                _ => digits.bytes().all(|byte| byte.is_ascii_digit()),
            })
    }

    fn unexpected(&self) -> Diagnostic {
        let wanted = if self.expects("number") {
            "a value"
        } else if self.expects("+") {
            "an operator"
        } else if self.expects("{") {
            "`{`"
        } else if self.expects("theorem") {
            "`theorem`"
        } else if self.expects("name") {
            "a name"
        } else if self.expects("(") {
            "`(`"
        } else if self.expects(",") {
            "a comma or the end of the statement"
        } else {
            "the end of the statement"
        };
        let text = self.text(self.span);
        let (found, span) = match (self.found, self.before.last()) {
            (Token::End, Some((_, last))) => ("the statement ends".to_owned(), last.at_end()),
            (Token::End, None) => ("there is nothing".to_owned(), self.span),
            (Token::On | Token::Or | Token::And | Token::Not | Token::Pi | Token::Degrees, _)
                if wanted == "a name" =>
            {
                (format!("`{text}` is a keyword"), self.span)
            }
            _ => (format!("found `{text}`"), self.span),
        };
        Diagnostic::new(format!("expected {wanted}, but {found}"), span)
    }
}
