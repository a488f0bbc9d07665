//! GeoGebra's expressions: respelt for our own parser, then evaluated to objects.

use super::angle::Angle;
use super::archive::Construction;
use super::object::{Formula, Line, Object, Point};
use super::{Figure, Translated, constant};
use crate::syntax::ast::{Additive, Comparison, Expr, ExprKind, Multiplicative};
use crate::syntax::{excerpt, parse_expression};

/// A definition with the labels that it uses. In the tree, the label at index `i` is named `v{i}`.
pub(super) struct Definition {
    pub tree: Translated<Expr>,
    pub labels: Vec<String>,
    text: String,
}

impl Definition {
    pub(super) fn parse(source: &str, construction: &Construction) -> Self {
        let (mut text, mut labels) = (String::new(), Vec::new());
        // The plane that the 3D view adds to a command is the only one here.
        let source = source.replace(", xOyPlane", "");
        let mut rest = source.as_str();
        while let Some(first) = rest.chars().next() {
            let length = word_length(rest).max(number_length(rest)).max(first.len_utf8());
            let (word, after) = rest.split_at(length);
            let follows_number =
                text.trim_end().ends_with(|c: char| c.is_ascii_digit() || c == ')');
            if let Some((digits, power)) = word.split_once('E').filter(|_| number_length(word) > 0)
            {
                text += &format!("({digits}*10^({}))", power.trim_start_matches('+'));
            } else if word == "°" {
                text.push_str(match follows_number {
                    true if is_after_digits(&text) => "°",
                    true => "*1°",
                    false => "1°",
                });
            } else if construction.defined_by.contains_key(word) && !after.starts_with(['(', '[']) {
                if follows_number {
                    text.push('*');
                }
                text += &format!("v{}", labels.len());
                labels.push(word.to_owned());
            } else {
                if follows_number && first.is_alphabetic() && after.starts_with(['(', '[']) {
                    text.push('*');
                }
                text.push_str(match word {
                    "[" => "(",
                    "]" => ")",
                    "≟" => "=",
                    "→" => "⇒",
                    "#" => "?",
                    _ => word,
                });
            }
            rest = after;
        }
        let tree = parse_expression(&text).map_err(|_| "this expression is not supported".into());
        Self { tree, labels, text }
    }

    fn label(&self, name: &str) -> Option<&str> {
        let index: usize = name.strip_prefix('v')?.parse().ok()?;
        self.labels.get(index).map(String::as_str)
    }

    /// The label that `expr` is, if it is nothing more.
    pub(super) fn as_label(&self, expr: &Expr) -> Option<&str> {
        match &expr.kind {
            ExprKind::Name(name) => self.label(name),
            _ => None,
        }
    }
}

/// Whether `text` ends with a written number, and not with a label's index or a bracket.
fn is_after_digits(text: &str) -> bool {
    !text
        .trim_end()
        .trim_end_matches(|c: char| c.is_ascii_digit() || c == '.')
        .ends_with(['v', ')'])
}

/// The length of the number at the start of `text`, with its exponent as in `1.0E-4`.
fn number_length(text: &str) -> usize {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let power = rest.strip_prefix('E').filter(|_| rest.len() < text.len());
    let power = power.map(|power| power.strip_prefix(['-', '+']).unwrap_or(power));
    let power = power.filter(|power| power.starts_with(|c: char| c.is_ascii_digit()));
    let rest = power.map_or(rest, |power| power.trim_start_matches(|c: char| c.is_ascii_digit()));
    text.len() - rest.len()
}

/// The length of the label or command name at the start of `text`, such as `A_{12}'`.
fn word_length(text: &str) -> usize {
    let mut in_braces = false;
    let mut previous = ' ';
    let end = text.char_indices().find(|&(index, letter)| {
        let is_digit = letter.is_ascii_digit() || matches!(letter, '₀'..='₉');
        let continues = index > 0 && (is_digit || matches!(letter, '_' | '\''));
        in_braces |= letter == '{' && previous == '_';
        let belongs = in_braces || continues || letter.is_alphabetic();
        in_braces &= letter != '}';
        previous = letter;
        !belongs
    });
    end.map_or(text.len(), |(index, _)| index)
}

impl Figure<'_> {
    /// Translates an expression. Every compound text that it returns is safe as an operand.
    pub(super) fn evaluate(&mut self, expr: &Expr, within: &Definition) -> Translated<Object> {
        let object = match &expr.kind {
            ExprKind::Name(name) => self.named(within.label(name).unwrap_or(name))?,
            ExprKind::Call(name, arguments) => {
                let arguments = self.evaluate_all(arguments, within)?;
                self.command(&name.text, &arguments, &[])?.swap_remove(0)
            }
            ExprKind::Compare(..) | ExprKind::Not(_) | ExprKind::Implies(..) => {
                Object::Formula(self.logic(expr, within)?)
            }
            ExprKind::And(_) | ExprKind::Or(_) => Object::Formula(self.logic(expr, within)?),
            _ => self.arithmetic(expr, within)?,
        };
        self.spend(object.size())?;
        Ok(object)
    }

    pub(super) fn evaluate_all(
        &mut self,
        exprs: &[Expr],
        within: &Definition,
    ) -> Translated<Vec<Object>> {
        exprs.iter().map(|expr| self.evaluate(expr, within)).collect()
    }

    fn named(&self, label: &str) -> Translated<Object> {
        let axis = |x, y| Object::Line(Line::through(&Point::at(0, 0), &Point::at(x, y)));
        match (self.objects.get(label), label) {
            (Some(object), _) => Ok(object.clone()),
            (None, "xAxis") => Ok(axis(1, 0)),
            (None, "yAxis") => Ok(axis(0, 1)),
            _ => Err(format!("`{}` is not an object that can be used", excerpt(label))),
        }
    }

    fn logic(&mut self, expr: &Expr, within: &Definition) -> Translated<Formula> {
        let mut join = |parts: &mut dyn Iterator<Item = &Expr>, word: &str| {
            let parts = parts.map(|part| match self.evaluate(part, within)? {
                Object::Formula(part) => {
                    Ok((format!("({})", part.text), format!("({})", part.claim)))
                }
                other => Err(format!("a {} is neither true nor false", other.kind())),
            });
            let (texts, claims): (Vec<_>, Vec<_>) = parts.collect::<Translated<_>>()?;
            Ok::<_, String>(Formula { text: texts.join(word), claim: claims.join(word) })
        };
        Ok(Formula::new(match &expr.kind {
            ExprKind::And(parts) => return join(&mut parts.iter(), " and "),
            ExprKind::Or(parts) => join(&mut parts.iter(), " or ")?.text,
            ExprKind::Implies(a, b) => join(&mut [&**a, &**b].into_iter(), " implies ")?.text,
            ExprKind::Not(a) => format!("not {}", join(&mut [&**a].into_iter(), "")?.text),
            ExprKind::Compare(comparison, a, b) => {
                let (a, b) = (self.evaluate(a, within)?, self.evaluate(b, within)?);
                let sign = match comparison {
                    Comparison::Equal | Comparison::NotEqual => "=",
                    Comparison::Less => "<",
                    Comparison::LessOrEqual => "<=",
                    Comparison::Greater => ">",
                    Comparison::GreaterOrEqual => ">=",
                };
                let text = self.compare(&a, sign, &b)?;
                if *comparison == Comparison::NotEqual { format!("not ({text})") } else { text }
            }
            _ => return Err("this is neither true nor false".to_owned()),
        }))
    }

    fn arithmetic(&mut self, expr: &Expr, within: &Definition) -> Translated<Object> {
        let mut number = |expr: &Expr| -> Translated<String> {
            let object = self.evaluate(expr, within)?;
            object.number().ok_or_else(|| format!("a {} is not a number", object.kind()))
        };
        Ok(match &expr.kind {
            ExprKind::Number(value) => {
                let written = expr.span.of(&within.text).trim_matches(['(', ')']);
                // A raised digit, as in `a²`, is a number only where it stands.
                Object::Number(if written.is_ascii() {
                    written.into()
                } else {
                    format!("({value})")
                })
            }
            ExprKind::Pi => Object::Angle(Angle::constant(180.0)),
            ExprKind::Degrees(size) => Object::Angle(Angle::constant(factor(&number(size)?)?)),
            ExprKind::Pair(x, y) => {
                Object::Point(Point(format!("({}, {})", number(x)?, number(y)?)))
            }
            ExprKind::Power(base, exponent) => {
                Object::Number(match (number(base)?, number(exponent)?) {
                    (base, exponent) if base.contains('^') => format!("({base})^{exponent}"),
                    (base, exponent) => format!("{base}^{exponent}"),
                })
            }
            ExprKind::Negate(a) => match self.evaluate(a, within)? {
                Object::Angle(angle) => Object::Angle(angle.times(-1.0)?),
                other => series(&[("-", other)], "-")?,
            },
            ExprKind::Sum(terms) => {
                let sign = |op| if op == Additive::Add { " + " } else { " - " };
                let terms = terms.iter().map(|(op, a)| Ok((sign(*op), self.evaluate(a, within)?)));
                sum(&terms.collect::<Translated<Vec<_>>>()?)?
            }
            ExprKind::Product(factors) => {
                let sign = |op| if op == Multiplicative::Divide { " / " } else { " * " };
                let factors =
                    factors.iter().map(|(op, a)| Ok((sign(*op), self.evaluate(a, within)?)));
                product(&factors.collect::<Translated<Vec<_>>>()?)?
            }
            _ => return Err("this expression is not supported".to_owned()),
        })
    }
}

/// An operand, after the sign that joins it to those before it.
type Operand = (&'static str, Object);

fn factor(number: &str) -> Translated<f64> {
    constant(number).ok_or_else(|| "an angle takes only constant multiples".to_owned())
}

fn sum(terms: &[Operand]) -> Translated<Object> {
    if !terms.iter().any(|(_, term)| matches!(term, Object::Angle(_))) {
        return series(terms, "");
    }
    let add = |sum: Angle, (sign, term): &Operand| match term {
        Object::Angle(angle) => {
            sum.plus(angle.clone().times(if *sign == " - " { -1.0 } else { 1.0 })?)
        }
        other => Err(format!("a {} cannot be added to an angle", other.kind())),
    };
    terms.iter().try_fold(Angle::constant(0.0), add).map(Object::Angle)
}

fn product(factors: &[Operand]) -> Translated<Object> {
    let angle = factors.iter().enumerate().find_map(|(index, operand)| match operand {
        (" * ", Object::Angle(angle)) => Some((index, angle.clone())),
        _ => None,
    });
    let Some((place, mut angle)) = angle else {
        return series(factors, "");
    };
    for (sign, other) in factors[..place].iter().chain(&factors[place + 1..]) {
        let value = factor(&other.number().unwrap_or_default())?;
        angle = angle.times(if *sign == " / " { 1.0 / value } else { value })?;
    }
    Ok(Object::Angle(angle))
}

/// Numbers, points and vectors with their signs. `lead` takes the place of the first sign.
fn series(operands: &[Operand], lead: &str) -> Translated<Object> {
    let mut text = "(".to_owned();
    for (index, (sign, object)) in operands.iter().enumerate() {
        let operand = match object {
            Object::Point(Point(text)) | Object::Vector(text) => Some(text.clone()),
            _ => object.number(),
        };
        let operand = operand.ok_or_else(|| format!("a {} cannot be used here", object.kind()))?;
        text.extend([if index == 0 { lead } else { sign }, &operand]);
    }
    text.push(')');
    let has = |kind| operands.iter().any(|(_, object)| object.kind() == kind);
    Ok(match (has("point"), has("vector")) {
        (true, _) => Object::Point(Point(text)),
        (false, true) => Object::Vector(text),
        (false, false) => Object::Number(text),
    })
}
