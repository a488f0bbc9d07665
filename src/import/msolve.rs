//! msolve's files: a line of variables, a line with the characteristic, then polynomials
//! separated by commas.
//!
//! The polynomials are parsed as `.geo` expressions, so they need not be expanded, may be
//! equations, and may hold decimals and division by constants. `#` starts a comment.

use indexmap::IndexSet;
use num_traits::{Signed, ToPrimitive};

use crate::arith::{Int, Prime};
use crate::poly::{Poly, Var};
use crate::syntax::ast::{Additive, Comparison, Expr, ExprKind, Multiplicative, Span};
use crate::syntax::{self, Diagnostic, excerpt, limits, suggest};

/// A system of equations. Variable `i` is `Var(i)`, and the first is the largest.
#[derive(Debug)]
pub(crate) struct PolynomialSystem {
    pub names: Vec<String>,
    /// The characteristic, unless it is zero, and where it is written.
    pub prime: Option<(Prime, Span)>,
    /// With their denominators cleared.
    pub polynomials: Vec<Poly>,
}

impl PolynomialSystem {
    pub(crate) fn variables(&self) -> Vec<Var> {
        (0..self.names.len() as u32).map(Var).collect()
    }
}

/// A part of the file without the space around it.
#[derive(Clone, Copy)]
struct Piece<'a> {
    text: &'a str,
    start: usize,
}

impl<'a> Piece<'a> {
    fn new(text: &'a str, start: usize) -> Self {
        let start = start + text.len() - text.trim_start().len();
        Self { text: text.trim(), start }
    }

    fn span(self) -> Span {
        Span { start: self.start, end: self.start + self.text.len() }
    }

    /// The first line, and the rest.
    fn first_line(self) -> (Self, Self) {
        let (line, rest) = self.text.split_at(self.text.find('\n').unwrap_or(self.text.len()));
        (Self::new(line, self.start), Self::new(rest, self.start + line.len()))
    }

    /// The parts between commas. A comma may follow the last one.
    fn items(self) -> impl Iterator<Item = Self> {
        self.text.split_terminator(',').scan(self.start, |start, item| {
            let piece = Self::new(item, *start);
            *start += item.len() + 1;
            Some(piece)
        })
    }
}

pub(crate) fn read(text: &str) -> Result<PolynomialSystem, Diagnostic> {
    let text = without_comments(text);
    let (variables, rest) = Piece::new(&text, 0).first_line();
    let (characteristic, rest) = rest.first_line();
    let (names, prime) = (names(variables)?, prime(characteristic)?);
    if rest.text.is_empty() {
        let error =
            Diagnostic::new("no polynomial follows the characteristic", characteristic.span());
        return Err(error.with_hint("the polynomials start on the third line; write `0` for none"));
    }
    let polynomial = |piece| Reader { names: &names, prime, piece }.polynomial();
    Ok(PolynomialSystem {
        polynomials: rest.items().map(polynomial).collect::<Result<_, _>>()?,
        names: names.iter().map(|&name| name.to_owned()).collect(),
        prime: prime.map(|prime| (prime, characteristic.span())),
    })
}

/// The text with spaces for its comments, so that every position stays.
fn without_comments(text: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    for line in text.split('\n') {
        let code = line.split('#').next().unwrap_or(line);
        kept.extend([code, &" ".repeat(line.len() - code.len()), "\n"]);
    }
    kept
}

fn is_word_part(letter: char) -> bool {
    letter.is_alphabetic() || letter.is_ascii_digit() || letter == '_'
}

/// The length of the word at the start of `text`, with its indices, as in `_xx[1]`.
fn word_length(text: &str) -> usize {
    let mut rest = text.trim_start_matches(is_word_part);
    while let Some(index) = rest.strip_prefix('[').filter(|_| rest.len() < text.len())
        && index.starts_with(is_word_part)
        && let Some(after) = index.trim_start_matches(is_word_part).strip_prefix(']')
    {
        rest = after.trim_start_matches(is_word_part);
    }
    text.len() - rest.len()
}

fn names(line: Piece<'_>) -> Result<IndexSet<&str>, Diagnostic> {
    const HINT: &str = "the first line lists the variables, as in `x, y, z`";
    let mut names = IndexSet::new();
    for item in line.items() {
        let is_word = word_length(item.text) == item.text.len()
            && item.text.starts_with(|c: char| !c.is_ascii_digit());
        let message = if item.text.is_empty() {
            "a variable is missing here".to_owned()
        } else if !is_word && !syntax::is_plain_name(item.text) {
            format!("`{}` is not a name", excerpt(item.text))
        } else if names.len() == limits::SYSTEM_VARIABLES {
            format!("a system may have at most {} variables", limits::SYSTEM_VARIABLES)
        } else if !names.insert(item.text) {
            format!("`{}` is listed twice", excerpt(item.text))
        } else {
            continue;
        };
        return Err(Diagnostic::new(message, item.span()).with_hint(HINT));
    }
    if names.is_empty() {
        return Err(Diagnostic::new("the file is empty", Span::default()).with_hint(HINT));
    }
    Ok(names)
}

fn prime(line: Piece) -> Result<Option<Prime>, Diagnostic> {
    let message = match line.text.parse::<u32>() {
        Ok(0) => return Ok(None),
        Ok(value) if value < 1 << 31 => match Prime::new(value) {
            Some(prime) => return Ok(Some(prime)),
            None => format!("{value} is not a prime"),
        },
        _ if !line.text.is_empty() && line.text.bytes().all(|byte| byte.is_ascii_digit()) => {
            "this characteristic is too large".to_owned()
        }
        _ => "the characteristic is missing".to_owned(),
    };
    Err(Diagnostic::new(message, line.span())
        .with_hint("the second line holds 0 or a prime below 2^31"))
}

/// A polynomial over a nonzero integer.
struct Scaled(Poly, Int);

struct Reader<'a> {
    names: &'a IndexSet<&'a str>,
    prime: Option<Prime>,
    piece: Piece<'a>,
}

impl Reader<'_> {
    fn polynomial(&self) -> Result<Poly, Diagnostic> {
        if self.piece.text.is_empty() {
            return Err(Diagnostic::new(
                "a polynomial is missing before this comma",
                self.piece.span(),
            ));
        }
        let equation = |expr: Expr| match &expr.kind {
            ExprKind::Compare(Comparison::Equal, left, right) => {
                self.sum([(Additive::Add, &**left), (Additive::Subtract, &**right)].into_iter())
            }
            _ => self.value(&expr),
        };
        let value = syntax::parse_expression(&self.without_keywords()).and_then(equation);
        value.map(|value| value.0).map_err(|mut error| {
            for span in error.labels.iter_mut().map(|label| &mut label.0).chain([&mut error.span]) {
                *span =
                    Span { start: span.start + self.piece.start, end: span.end + self.piece.start };
            }
            error
        })
    }

    /// The text with a plain name of the same length for each variable that `.geo` would not read
    /// as one, such as `pi` or `_t[1]`. Names are looked up in the original text.
    fn without_keywords(&self) -> String {
        let mut text = String::with_capacity(self.piece.text.len());
        let mut rest = self.piece.text;
        while let Some(first) = rest.chars().next() {
            let (word, after) = rest.split_at(word_length(rest).max(first.len_utf8()));
            let is_indexed = word.contains(']') && word.len() > 1 && !first.is_ascii_digit();
            if is_indexed || self.names.contains(word) && !syntax::is_plain_name(word) {
                text.push_str(&"v".repeat(word.len()));
            } else {
                text.push_str(word);
            }
            rest = after;
        }
        text
    }

    fn value(&self, expr: &Expr) -> Result<Scaled, Diagnostic> {
        match &expr.kind {
            ExprKind::Number(number) => {
                let denominator = self.divisor(number.denom().clone().into(), expr.span)?;
                Ok(Scaled(Poly::constant(number.numer().clone().into()), denominator))
            }
            ExprKind::Name(name) => self.variable(name, expr.span),
            ExprKind::Negate(operand) => self.value(operand).map(|value| Scaled(-value.0, value.1)),
            ExprKind::Sum(terms) => self.sum(terms.iter().map(|(sign, term)| (*sign, term))),
            ExprKind::Product(factors) => factors.iter().try_fold(
                Scaled(Poly::one(), Int::ONE),
                |product, (operator, factor)| {
                    let value = match operator {
                        Multiplicative::Multiply => self.value(factor)?,
                        Multiplicative::Divide => self.inverse(self.value(factor)?, factor.span)?,
                    };
                    Ok(Scaled(product.0 * value.0, product.1 * value.1))
                },
            ),
            ExprKind::Power(base, exponent) => self.power(base, exponent),
            _ => Err(Diagnostic::new("this is not a polynomial", expr.span)
                .with_hint("use the variables, numbers, brackets and `+ - * / ^`")),
        }
    }

    fn variable(&self, name: &str, span: Span) -> Result<Scaled, Diagnostic> {
        let written = self.piece.text.get(span.start..span.end).unwrap_or(name);
        let composed = || {
            let normal = syntax::normal_name(written);
            self.names.iter().position(|other| syntax::normal_name(other) == normal)
        };
        if let Some(index) = self.names.get_index_of(written).or_else(composed) {
            return Ok(Scaled(Poly::var(Var(index as u32)), Int::ONE));
        }
        let hint = match suggest(written, self.names) {
            Some(other) => format!("did you mean `{other}`?"),
            None => "list it on the first line, or write a product with `*`".to_owned(),
        };
        Err(Diagnostic::new(format!("`{}` is not a variable", excerpt(written)), span)
            .with_hint(hint))
    }

    fn sum<'e>(
        &self,
        terms: impl Iterator<Item = (Additive, &'e Expr)>,
    ) -> Result<Scaled, Diagnostic> {
        let signed = |(sign, term)| {
            let Scaled(poly, denominator) = self.value(term)?;
            Ok(Scaled(if sign == Additive::Add { poly } else { -poly }, denominator))
        };
        let terms: Vec<Scaled> = terms.map(signed).collect::<Result<_, Diagnostic>>()?;
        let common =
            terms.iter().fold(Int::ONE, |lcm, term| term.1.div_exact(&lcm.gcd(&term.1)) * lcm);
        let sum = terms.iter().map(|term| term.0.scale(&common.div_exact(&term.1))).sum();
        Ok(Scaled(sum, common))
    }

    fn power(&self, base: &Expr, exponent: &Expr) -> Result<Scaled, Diagnostic> {
        let Scaled(numerator, denominator) = Self { prime: None, ..*self }.value(exponent)?;
        let whole = numerator
            .as_constant()
            .and_then(|n| n.checked_div(&denominator))
            .map(|n| n.to_bigint());
        let whole = whole
            .ok_or_else(|| Diagnostic::new("an exponent must be a whole number", exponent.span))?;
        let mut value = self.value(base)?;
        if whole.is_negative() {
            value = self.inverse(value, base.span)?;
        }
        let bits = value.0.height().max(value.1.bits());
        let fits =
            |&n: &u32| n <= limits::MAX_EXPONENT && bits * u64::from(n) <= limits::MAX_POWER_BITS;
        let Some(power) = whole.abs().to_u32().filter(fits) else {
            let (most, bits) = (limits::MAX_EXPONENT, limits::MAX_POWER_BITS);
            let hint = format!(
                "an exponent may be at most {most}, and a power may have at most {bits} bits"
            );
            return Err(Diagnostic::new("this power is too large", exponent.span).with_hint(hint));
        };
        Ok(Scaled(value.0.pow(power), value.1.pow(power)))
    }

    fn inverse(&self, value: Scaled, span: Span) -> Result<Scaled, Diagnostic> {
        match value.0.as_constant() {
            Some(constant) => {
                Ok(Scaled(Poly::constant(value.1), self.divisor(constant.clone(), span)?))
            }
            None => Err(Diagnostic::new("only a constant can be a divisor", span)
                .with_hint("for 1/d, add a variable t and the polynomial `t*d - 1`")),
        }
    }

    fn divisor(&self, value: Int, span: Span) -> Result<Int, Diagnostic> {
        match self.prime {
            _ if value.is_zero() => Err(Diagnostic::new("division by zero", span)),
            Some(prime) if prime.residue(&value) == 0 => {
                Err(Diagnostic::new(format!("division by zero modulo {}", prime.get()), span))
            }
            _ => Ok(value),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn polynomials(text: &str) -> Vec<String> {
        let system = read(text).unwrap();
        let name = |var: Var| system.names[var.0 as usize].clone();
        system.polynomials.iter().map(|poly| poly.primitive().1.display(&name)).collect()
    }

    #[test]
    fn reads_polynomials_as_people_write_them() {
        let text = "# a, comment\nx, y,\n\n0\nx/3 - y, 5*x + 2*y\n - 4*x, # another\n0.6*x = 2^-1, -(x - y)^2/-2, 0,";
        assert_eq!(polynomials(text), ["x - 3*y", "x + 2*y", "6*x - 5", "x^2 - 2*x*y + y^2", "0"]);
        assert_eq!(polynomials("pi,_t,on,vv\n7\npi*_t^2-on+vv"), ["pi*_t^2 - on + vv"]);
        let indexed = "_xx[1],_xx[12],a[0][1]\n0\n_xx[12]^2*_xx[1]-3*a[0][1]";
        assert_eq!(polynomials(indexed), ["_xx[1]*_xx[12]^2 - 3*a[0][1]"]);
    }

    #[test]
    fn points_at_what_is_wrong() {
        for (text, place, message) in [
            ("", "", "the file is empty"),
            ("x y\n0\nx", "x y", "`x y` is not a name"),
            ("x[1\n0\nx", "x[1", "`x[1` is not a name"),
            ("x[1]\n0\nx[1]-x[2]", "x[2]", "`x[2]` is not a variable"),
            ("x,x\n0\nx", "x", "`x` is listed twice"),
            ("x\nx-1", "x-1", "the characteristic is missing"),
            ("x\n91\nx", "91", "91 is not a prime"),
            ("x\n4294967311\nx", "4294967311", "this characteristic is too large"),
            ("x\n0\n", "0", "no polynomial follows the characteristic"),
            ("x\n0\nx,,x", "", "a polynomial is missing before this comma"),
            ("x,y\n0\nx,\nxy-1", "xy", "`xy` is not a variable"),
            ("x\n0\n1/x", "x", "only a constant can be a divisor"),
            ("x\n7\nx/14*7", "14", "division by zero modulo 7"),
            ("x\n0\nx^0.5", "0.5", "an exponent must be a whole number"),
            ("x\n0\nx^99999999999", "99999999999", "this power is too large"),
            ("x\n0\nsin(x)", "sin(x)", "this is not a polynomial"),
        ] {
            let error = read(text).unwrap_err();
            assert_eq!(
                (&text[error.span.start..error.span.end], &*error.message),
                (place, message)
            );
        }
    }
}
