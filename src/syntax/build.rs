//! The grammar's actions: they build the tree and refuse what parses but could be misread.
//!
//! Invariant: no `Node` is deeper than `limits::NESTING`.

use num_bigint::BigInt;
use num_rational::BigRational;
use unicode_normalization::UnicodeNormalization;

use super::ast::{
    Additive, Comparison, Expr, ExprKind, Multiplicative, Name, Span, Statement, StatementKind,
    Verdict,
};
use super::{Diagnostic, limits, suggest};

type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// An expression with what the limits need to know of it.
#[derive(Clone)]
pub(crate) struct Node {
    pub expr: Expr,
    depth: usize,
    has_comparison: bool,
    /// How many operators above some part have copied it.
    copies: u32,
}

/// A statement, or the `expect` that belongs to the one before.
pub(crate) enum Line {
    Statement(StatementKind),
    Expect(Verdict),
}

/// Gathers the operands of a new node.
#[derive(Default)]
struct Parent {
    depth: usize,
    has_comparison: bool,
    copies: u32,
    span: Option<Span>,
}

impl Parent {
    fn covering(span: Span) -> Self {
        Self { span: Some(span), ..Self::default() }
    }

    fn adopt(&mut self, child: Node) -> Expr {
        self.depth = self.depth.max(child.depth);
        self.copies = self.copies.max(child.copies);
        self.has_comparison |= child.has_comparison;
        let span = child.expr.span;
        self.span = Some(self.span.map_or(span, |own| own.to(span)));
        child.expr
    }

    fn boxed(&mut self, child: Node) -> Box<Expr> {
        Box::new(self.adopt(child))
    }

    fn all(&mut self, children: Vec<Node>) -> Vec<Expr> {
        children.into_iter().map(|node| self.adopt(node)).collect()
    }

    fn make(mut self, kind: impl FnOnce(&mut Self) -> ExprKind) -> Result<Node> {
        let kind = kind(&mut self);
        let span = self.span.unwrap_or_default();
        if self.depth >= limits::NESTING {
            return Err(too_deep(span).into());
        }
        Ok(Node {
            depth: self.depth + 1,
            copies: self.copies,
            has_comparison: self.has_comparison || matches!(kind, ExprKind::Compare(..)),
            expr: Expr { kind, span },
        })
    }
}

fn leaf(kind: ExprKind, span: Span) -> Node {
    Node { expr: Expr { kind, span }, depth: 1, has_comparison: false, copies: 0 }
}

fn refuse<T>(message: &str, span: Span, hint: &str) -> Result<T> {
    Err(Diagnostic::new(message, span).with_hint(hint).into())
}

pub(super) fn too_deep(span: Span) -> Diagnostic {
    let message = format!("this is nested more than {} deep", limits::NESTING);
    Diagnostic::new(message, span).with_hint("give the inner parts names of their own")
}

pub(super) fn decimal_comma(comma: Span) -> Diagnostic {
    Diagnostic::new("a comma separates items; it is not a decimal point", comma)
        .with_hint("write decimals as `1.5` and thousands as `1000`; between items write `1, 5`")
}

/// A word in normal form C, with every kind of prime as `'`.
pub(crate) fn normal_name(word: &str) -> String {
    if word.is_ascii() {
        return word.to_owned();
    }
    let mut text = String::new();
    for letter in word.nfc() {
        match letter {
            '′' | '’' | '‘' | '´' | 'ʼ' | 'ʹ' => text.push('\''),
            '″' => text.push_str("''"),
            '‴' => text.push_str("'''"),
            _ => text.push(letter),
        }
    }
    text
}

pub(super) fn name(source: &str, span: Span) -> Name {
    let text = normal_name(span.of(source));
    Name { text, span }
}

/// The name of the built-in that a sign stands for.
pub(super) fn symbol(text: &str, span: Span) -> Name {
    let text = text.to_owned();
    Name { text, span }
}

pub(super) fn title(source: &str, span: Span) -> String {
    let mut inside = span.of(source).chars();
    inside.next();
    inside.next_back();
    let mut inside = inside.nfc().peekable();
    let mut text = String::new();
    while let Some(letter) = inside.next() {
        let escaped = inside.next_if(|&next| letter == '\\' && matches!(next, '"' | '\\'));
        text.push(escaped.unwrap_or(letter));
    }
    text
}

pub(super) fn verdict(name: &Name) -> Result<Verdict> {
    let word = name.text.to_lowercase();
    if let Some(verdict) = Verdict::ALL.into_iter().find(|v| v.as_str() == word) {
        return Ok(verdict);
    }
    let hint = match suggest(&word, Verdict::ALL.map(Verdict::as_str)) {
        Some(near) => format!("did you mean `{near}`?"),
        None => "the verdicts are proved, partial, refuted, inconsistent and unknown".to_owned(),
    };
    let message = format!("`{}` is not a verdict", name.text);
    refuse(&message, name.span, &hint)
}

pub(super) fn statements(lines: Vec<(Line, Span)>) -> Result<Vec<Statement>> {
    let mut statements: Vec<Statement> = Vec::with_capacity(lines.len());
    for (line, span) in lines {
        match (line, statements.last_mut().map(|last| &mut last.kind)) {
            (Line::Statement(kind), _) => statements.push(Statement { kind, span }),
            (Line::Expect(verdict), Some(StatementKind::Prove { expect, .. }))
                if expect.is_none() =>
            {
                *expect = Some(verdict);
            }
            (Line::Expect(_), _) => {
                let hint = "each `prove` takes one `expect`, straight after it";
                return refuse("this `expect` belongs to no `prove`", span, hint);
            }
        }
    }
    Ok(statements)
}

pub(super) fn triangle((names, span): (Vec<Name>, Span)) -> Result<StatementKind> {
    match names.len() {
        1 | 3 => Ok(StatementKind::Triangle(names)),
        _ => refuse(
            "a triangle has three points",
            span,
            "write `triangle A, B, C` or `triangle ABC`",
        ),
    }
}

pub(super) fn shape(source: &str, words: Vec<Span>, names: Vec<Name>) -> StatementKind {
    let word = |span: Span| Name { text: span.of(source).to_lowercase(), span };
    StatementKind::Shape(words.into_iter().map(word).collect(), names)
}

pub(super) fn definition(names: Vec<Name>, value: Node) -> Result<StatementKind> {
    if value.has_comparison {
        return refuse(
            "a definition gives a name to one value, and this is a statement",
            value.expr.span,
            "state equations after `assume`, or define each name by itself",
        );
    }
    Ok(StatementKind::Define(names, value.expr))
}

/// The comma between two items, if it has a digit hard against each side.
fn tight_comma(source: &str, left: &Node, right: &Node) -> Option<Span> {
    let (start, end) = (left.expr.span.end, right.expr.span.start);
    let comma = Span { start, end };
    is_tight_comma(source, comma).then_some(comma)
}

pub(super) fn is_tight_comma(source: &str, comma: Span) -> bool {
    let digit = |c: char| c.is_ascii_digit();
    comma.of(source) == ","
        && source[..comma.start].ends_with(digit)
        && source[comma.end..].starts_with(digit)
}

pub(super) fn assumptions(source: &str, items: Vec<Node>) -> Result<StatementKind> {
    for pair in items.windows(2) {
        if let Some(comma) = tight_comma(source, &pair[0], &pair[1])
            && !(pair[0].has_comparison && pair[1].has_comparison)
        {
            return Err(decimal_comma(comma).into());
        }
    }
    Ok(StatementKind::Assume(Parent::default().all(items)))
}

/// Refuses `f(x - 0,5)` and `f(1,5, y)`, but not `f(x-1,2*y)`, whose author spaces no comma.
fn check_commas(source: &str, items: &[Node]) -> Result<()> {
    let spaced = |pair: &[Node]| pair[1].expr.span.start - pair[0].expr.span.end > 1;
    let some_are_spaced = items.windows(2).any(spaced);
    for pair in items.windows(2) {
        if let Some(comma) = tight_comma(source, &pair[0], &pair[1]) {
            let left = pair[0].expr.span.of(source);
            let stem = left.trim_end_matches(|c: char| c.is_ascii_digit());
            let after_zero = &left[stem.len()..] == "0"
                && !stem.ends_with(|c: char| c.is_alphabetic() || c == '_' || c == '.');
            if some_are_spaced || after_zero || left.contains(' ') {
                return Err(decimal_comma(comma).into());
            }
        }
    }
    Ok(())
}

pub(super) fn arguments(source: &str, items: Vec<Node>) -> Result<Vec<Expr>> {
    check_commas(source, &items)?;
    Ok(Parent::default().all(items))
}

fn integer(digits: &str, span: Span) -> Result<BigInt> {
    if digits.len() > limits::DIGITS {
        let message = format!("this number has more than {} digits", limits::DIGITS);
        return Err(Diagnostic::new(message, span).into());
    }
    digits.parse().map_err(|_| Diagnostic::new("this is not a number", span).into())
}

pub(super) fn number(source: &str, span: Span) -> Result<Node> {
    let text = span.of(source);
    let value = if let Some((whole, decimals)) = text.split_once('.') {
        let digits = integer(&format!("{whole}{decimals}"), span)?;
        BigRational::new(digits, num_traits::pow(BigInt::from(10), decimals.len()))
    } else if text.is_ascii() {
        integer(text, span)?.into()
    } else {
        let fraction: String = text.nfkd().collect();
        let (above, below) = fraction.split_once('⁄').unwrap_or((&fraction, "1"));
        BigRational::new(integer(above, span)?, integer(below, span)?)
    };
    Ok(leaf(ExprKind::Number(value), span))
}

pub(super) fn superscript(source: &str, span: Span) -> Result<Node> {
    let text: String = span.of(source).nfkd().collect();
    let digits = text.trim_start_matches('−');
    let size = leaf(ExprKind::Number(integer(digits, span)?.into()), span);
    if digits.len() < text.len() { negate(span, size) } else { Ok(size) }
}

pub(super) fn pi(span: Span) -> Node {
    leaf(ExprKind::Pi, span)
}

pub(super) fn variable(name: Name) -> Node {
    leaf(ExprKind::Name(name.text), name.span)
}

pub(super) fn brackets(source: &str, items: Vec<Node>, span: Span) -> Result<Node> {
    let items = match <[Node; 1]>::try_from(items) {
        Ok([mut inner]) => {
            inner.expr.span = span;
            return Ok(inner);
        }
        Err(items) => items,
    };
    match <[Node; 2]>::try_from(items) {
        Ok([x, y]) => Parent::covering(span).make(|p| ExprKind::Pair(p.boxed(x), p.boxed(y))),
        Err(items) => {
            check_commas(source, &items)?;
            refuse("a point has two coordinates", span, "write `(x, y)`")
        }
    }
}

pub(super) fn bars(items: Vec<Node>, span: Span) -> Result<Node> {
    Parent::covering(span).make(|p| ExprKind::Bars(p.all(items)))
}

pub(super) fn call(source: &str, name: Name, items: Vec<Node>, end: usize) -> Result<Node> {
    check_commas(source, &items)?;
    let start = name.span.start;
    // The equation of a curve states nothing.
    let is_value =
        ["line", "circle", "conic"].iter().any(|own| name.text.eq_ignore_ascii_case(own));
    let call =
        Parent::covering(Span { start, end }).make(|p| ExprKind::Call(name, p.all(items)))?;
    Ok(Node { has_comparison: call.has_comparison && !is_value, ..call })
}

pub(super) fn prefix(name: Name, operand: Node) -> Result<Node> {
    Parent::covering(name.span).make(|p| ExprKind::Call(name, vec![p.adopt(operand)]))
}

pub(super) fn infix(left: Node, name: Name, right: Node) -> Result<Node> {
    Parent::default().make(|p| ExprKind::Call(name, p.all(vec![left, right])))
}

pub(super) fn degrees(size: Node, sign: Span) -> Result<Node> {
    Parent::covering(sign).make(|p| ExprKind::Degrees(p.boxed(size)))
}

pub(super) fn field(point: Node, field: Name) -> Result<Node> {
    Parent::covering(field.span).make(|p| ExprKind::Field(p.boxed(point), field))
}

pub(super) fn negate(minus: Span, operand: Node) -> Result<Node> {
    Parent::covering(minus).make(|p| ExprKind::Negate(p.boxed(operand)))
}

pub(super) fn power(base: Node, exponent: Node) -> Result<Node> {
    Parent::default().make(|p| ExprKind::Power(p.boxed(base), p.boxed(exponent)))
}

fn series<Operator>(
    first: (Operator, Node),
    rest: Vec<(Operator, Node)>,
    kind: fn(Vec<(Operator, Expr)>) -> ExprKind,
) -> Result<Node> {
    if rest.is_empty() {
        return Ok(first.1);
    }
    let operands = std::iter::once(first).chain(rest);
    Parent::default().make(|p| kind(operands.map(|(op, node)| (op, p.adopt(node))).collect()))
}

pub(super) fn sum(first: Node, rest: Vec<(Additive, Node)>) -> Result<Node> {
    series((Additive::Add, first), rest, ExprKind::Sum)
}

pub(super) fn product(first: Node, rest: Vec<(Multiplicative, Node)>) -> Result<Node> {
    series((Multiplicative::Multiply, first), rest, ExprKind::Product)
}

/// Counts one more copy of each part of a node, since copies of copies double at each level.
fn copied(node: Node) -> Result<Node> {
    if node.copies >= limits::COPIES {
        return Err(too_deep(node.expr.span).into());
    }
    Ok(Node { copies: node.copies + 1, ..node })
}

/// Compares ratios, of which a single value is the shortest. `a : b` is `a / b`, and
/// `a : b : c = x : y : z` is `a / c = x / z and b / c = y / z`.
pub(super) fn relation(first: Vec<Node>, links: Vec<(Comparison, Vec<Node>)>) -> Result<Node> {
    let sides = || std::iter::once(&first).chain(links.iter().map(|(_, side)| side));
    let longest = sides().map(Vec::len).max().unwrap_or(1);
    if longest <= 2 {
        let quotient = |side: Vec<Node>| {
            let mut operands = side.into_iter();
            let above = operands.next().expect("the grammar gives a ratio a first term");
            product(above, operands.map(|below| (Multiplicative::Divide, below)).collect())
        };
        let links = links.into_iter().map(|(comparison, side)| Ok((comparison, quotient(side)?)));
        return chain(quotient(first)?, links.collect::<Result<_>>()?);
    }
    let spans = sides().flatten().map(|node| node.expr.span);
    let span = spans.reduce(Span::to).unwrap_or_default();
    let are_alike = links.iter().all(|(comparison, _)| *comparison == Comparison::Equal)
        && sides().all(|side| side.len() == longest);
    if links.is_empty() || !are_alike || longest > limits::NESTING {
        let message = "a ratio of three or more terms can only equal another of as many";
        return refuse(message, span, "write `a : b : c = 2 : 3 : 4`");
    }
    let link = |place: usize| {
        let pair = |side: &Vec<Node>| vec![side[place].clone(), side[longest - 1].clone()];
        relation(pair(&first), links.iter().map(|(how, side)| (*how, pair(side))).collect())
    };
    copied(and((0..longest - 1).map(link).collect::<Result<_>>()?)?)
}

/// Reads `a = b < c` as `a = b and b < c`.
fn chain(first: Node, links: Vec<(Comparison, Node)>) -> Result<Node> {
    let Some(((_, last), middle)) = links.split_last() else {
        return Ok(first);
    };
    let span = first.expr.span.to(last.expr.span);
    if !middle.is_empty() && links.iter().any(|link| link.0 == Comparison::NotEqual) {
        let hint = "join single comparisons with `and`; for points, write `distinct(A, B, C)`";
        return refuse("a chain with `!=` does not say which pairs differ", span, hint);
    }
    // The middle operands are copied, so chains within chains would double at each level.
    if middle.iter().any(|(_, operand)| operand.has_comparison) {
        return refuse("comparisons cannot be compared", span, "join them with `and`");
    }
    let mut parts = Vec::new();
    let mut left = first;
    let mut links = links.into_iter().peekable();
    while let Some((comparison, right)) = links.next() {
        let next = links.peek().map(|_| right.clone());
        let compare = |p: &mut Parent| ExprKind::Compare(comparison, p.boxed(left), p.boxed(right));
        parts.push(Parent::default().make(compare)?);
        let Some(next) = next else { break };
        left = next;
    }
    and(parts)
}

fn connect(parts: Vec<Node>, kind: fn(Vec<Expr>) -> ExprKind) -> Result<Node> {
    match <[Node; 1]>::try_from(parts) {
        Ok([only]) => Ok(only),
        Err(parts) => Parent::default().make(|p| kind(p.all(parts))),
    }
}

pub(super) fn and(parts: Vec<Node>) -> Result<Node> {
    connect(parts, ExprKind::And)
}

pub(super) fn or(parts: Vec<Node>) -> Result<Node> {
    connect(parts, ExprKind::Or)
}

pub(super) fn not(sign: Span, operand: Node) -> Result<Node> {
    Parent::covering(sign).make(|p| ExprKind::Not(p.boxed(operand)))
}

pub(super) fn implies(given: Node, then: Node) -> Result<Node> {
    Parent::default().make(|p| ExprKind::Implies(p.boxed(given), p.boxed(then)))
}

pub(super) fn iff(left: Node, right: Node) -> Result<Node> {
    copied(and(vec![implies(left.clone(), right.clone())?, implies(right, left)?])?)
}
