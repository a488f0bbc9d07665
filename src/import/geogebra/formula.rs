//! GeoGebra's expressions: respelt for our own parser, then evaluated to objects.

use super::archive::Construction;
use super::object::{Object, Point};
use super::{Figure, Translated};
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
        let mut rest = source;
        while let Some(first) = rest.chars().next() {
            let (word, after) = rest.split_at(word_length(rest).max(first.len_utf8()));
            let in_exponent = word.starts_with('E') && text.ends_with(|c: char| c.is_ascii_digit());
            if in_exponent {
                text.extend(["*10^", &word[1..]]);
            } else if construction.defined_by.contains_key(word) && !after.starts_with(['(', '[']) {
                if text.trim_end().ends_with(|c: char| c.is_ascii_digit() || c == ')') {
                    text.push('*');
                }
                text += &format!("v{}", labels.len());
                labels.push(word.to_owned());
            } else {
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
        let object = self.objects.get(label).cloned();
        object.ok_or_else(|| format!("`{}` is not an object that can be used", excerpt(label)))
    }

    fn logic(&mut self, expr: &Expr, within: &Definition) -> Translated<String> {
        let mut join = |parts: &mut dyn Iterator<Item = &Expr>, word: &str| {
            let texts = parts.map(|part| match self.evaluate(part, within)? {
                Object::Formula(text) => Ok(format!("({text})")),
                other => Err(format!("a {} is neither true nor false", other.kind())),
            });
            Ok(texts.collect::<Translated<Vec<_>>>()?.join(word))
        };
        match &expr.kind {
            ExprKind::And(parts) => join(&mut parts.iter(), " and "),
            ExprKind::Or(parts) => join(&mut parts.iter(), " or "),
            ExprKind::Implies(a, b) => join(&mut [&**a, &**b].into_iter(), " implies "),
            ExprKind::Not(a) => join(&mut [&**a].into_iter(), "").map(|a| format!("not {a}")),
            ExprKind::Compare(comparison, a, b) => {
                let (a, b) = (self.evaluate(a, within)?, self.evaluate(b, within)?);
                compare(*comparison, &a, &b)
                    .ok_or_else(|| format!("a {} cannot be compared with a {}", a.kind(), b.kind()))
            }
            _ => Err("this is neither true nor false".to_owned()),
        }
    }

    fn arithmetic(&mut self, expr: &Expr, within: &Definition) -> Translated<Object> {
        let mut has_point = matches!(expr.kind, ExprKind::Pair(..));
        let mut operand = |expr: &Expr| -> Translated<String> {
            let object = self.evaluate(expr, within)?;
            has_point |= matches!(object, Object::Point(_));
            object.operand().ok_or_else(|| format!("a {} is not a number", object.kind()))
        };
        let text = match &expr.kind {
            ExprKind::Number(_) => expr.span.of(&within.text).trim_matches(['(', ')']).to_owned(),
            ExprKind::Pi => "pi".to_owned(),
            ExprKind::Degrees(size) => format!("{}°", operand(size)?),
            ExprKind::Negate(a) => format!("(-{})", operand(a)?),
            ExprKind::Pair(x, y) => format!("({}, {})", operand(x)?, operand(y)?),
            ExprKind::Power(base, exponent) => match (operand(base)?, operand(exponent)?) {
                (base, exponent) if base.contains('^') => format!("({base})^{exponent}"),
                (base, exponent) => format!("{base}^{exponent}"),
            },
            ExprKind::Sum(terms) => {
                let sign = |op| if op == Additive::Add { " + " } else { " - " };
                series(terms.iter().map(|(op, term)| Ok((sign(*op), operand(term)?))))?
            }
            ExprKind::Product(factors) => {
                let sign = |op| {
                    if op == Multiplicative::Divide { " / " } else { " * " }
                };
                series(factors.iter().map(|(op, factor)| Ok((sign(*op), operand(factor)?))))?
            }
            _ => return Err("this expression is not supported".to_owned()),
        };
        Ok(match has_point {
            true => Object::Point(Point::unplaced(text)),
            false => Object::Quantity(text),
        })
    }
}

fn series(parts: impl Iterator<Item = Translated<(&'static str, String)>>) -> Translated<String> {
    let mut text = String::new();
    for part in parts {
        let (sign, operand) = part?;
        text.extend([if text.is_empty() { "(" } else { sign }, &operand]);
    }
    Ok(text + ")")
}

fn compare(comparison: Comparison, a: &Object, b: &Object) -> Option<String> {
    let sign = match comparison {
        Comparison::Equal => return a.equality(b),
        Comparison::NotEqual => return Some(format!("not {}", a.equality(b)?)),
        Comparison::Less => "<",
        Comparison::LessOrEqual => "<=",
        Comparison::Greater => ">",
        Comparison::GreaterOrEqual => ">=",
    };
    Some(format!("{} {sign} {}", a.operand()?, b.operand()?))
}
