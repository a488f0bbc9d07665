//! Expressions to values.

use super::algebra::{self, TermOrder};
use super::angle::Angle;
use super::arguments::Arguments;
use super::builtins;
use super::context::{Compiled, Context};
use super::measure::Measure;
use super::polynomials::is_identically;
use super::scalar::{Scalar, Vector};
use super::sketch::{Act, Object};
use super::value::{Combination, Value};
use crate::syntax::ast::{Comparison, Expr, ExprKind, Name, Span};
use crate::syntax::{Diagnostic, suggest};

impl<'t> Context<'t> {
    /// The value of an expression, in which a sum of points has become a point.
    pub(super) fn value(&mut self, expr: &Expr) -> Compiled<Value<'t>> {
        let value = self.operand(expr)?;
        self.settle(value, expr.span)
    }

    pub(super) fn settle(&mut self, value: Value<'t>, span: Span) -> Compiled<Value<'t>> {
        let Value::Combination(Combination { sum, mass }) = value else {
            return Ok(value);
        };
        if mass.is_some_and(|mass| !is_identically(mass, 1)) {
            return Err(Diagnostic::new(
                "this is not a point: its coefficients do not add up to 1",
                span,
            )
            .with_hint(
                "write a weighted mean such as `(A + 2*B) / 3`, or a shift such as `A + C - B`",
            ));
        }
        self.note(Act::Sum, Vec::new(), vec![sum.object()]);
        Ok(Value::Point(self.point(sum, self.text(span).into())))
    }

    /// The value of an expression, in which a sum of points may be part of a longer one.
    pub(super) fn operand(&mut self, expr: &Expr) -> Compiled<Value<'t>> {
        let value = self.evaluated(expr)?;
        if let Value::Number(number) = value {
            self.measures.note_number(number, expr.span);
        }
        Ok(value)
    }

    fn evaluated(&mut self, expr: &Expr) -> Compiled<Value<'t>> {
        Ok(match &expr.kind {
            ExprKind::Number(value) => {
                Value::Number(self.terms.scalar(self.terms.constant(value.clone())))
            }
            ExprKind::Name(name) => self.lookup(name, expr.span)?,
            ExprKind::Pi => Value::Angle(Angle::pi()),
            ExprKind::Degrees(inner) => {
                let size = self.operand(inner)?;
                self.degrees(&size, inner.span)?
            }
            ExprKind::Bars(inner) if inner.len() == 1 && self.is_arc(&inner[0]) => {
                let name = Name { text: "length".to_owned(), span: expr.span };
                self.call(&name, inner, expr.span)?
            }
            ExprKind::Bars(inner) => Value::Number(self.magnitude(inner, expr.span)?),
            ExprKind::Pair(x, y) => {
                self.setting.anchored = true;
                let sum = Vector { x: self.number(x)?, y: self.number(y)? };
                Value::Combination(Combination { sum, mass: None })
            }
            ExprKind::Field(whole, field) => match self.part_of_a_line(whole, field) {
                Some(point) => point,
                None => Value::Number(self.coordinate(whole, field)?),
            },
            ExprKind::Negate(inner) => {
                let value = self.operand(inner)?;
                self.negate(value, inner.span)?
            }
            ExprKind::Sum(parts) => self.sum(parts)?,
            ExprKind::Product(parts) => self.product(parts)?,
            ExprKind::Power(base, exponent) => self.power(base, exponent)?,
            ExprKind::Compare(comparison, left, right) => self.compare(*comparison, left, right)?,
            ExprKind::Not(_) | ExprKind::And(_) | ExprKind::Or(_) | ExprKind::Implies(..) => {
                Value::Formula(self.formula(expr)?)
            }
            ExprKind::Call(name, arguments) => self.call(name, arguments, expr.span)?,
        })
    }

    pub(super) fn number(&mut self, expr: &Expr) -> Compiled<Scalar<'t>> {
        match self.operand(expr)? {
            Value::Number(number) => Ok(number),
            other => self.algebraic_number(&other, expr.span),
        }
    }

    pub(super) fn mismatch(&self, wanted: &str, found: &Value<'t>, span: Span) -> Diagnostic {
        let text = crate::syntax::excerpt(&self.text(span));
        let error =
            Diagnostic::new(format!("expected {wanted}, but `{text}` is {}", found.kind()), span);
        match found {
            Value::Points(points) if points.len() == 2 && !wanted.contains("circle") => {
                error.with_hint(format!("for the length, write `|{text}|`"))
            }
            Value::Points(points) if points.len() == 3 => error.with_hint(format!(
                "did you mean `angle({text})`, `area({text})` or `circle({text})`?"
            )),
            Value::Algebra(_) if !wanted.contains("ideal") && !wanted.contains("polynomial") => {
                error.with_hint("only `show` and the algebra functions can use it")
            }
            Value::Two(_) => error.with_hint(format!("name them first: `P, Q = {text}`")),
            Value::Number(_) if wanted == "an angle" => error.with_hint(in_degrees(&text)),
            Value::Measure(Measure { is_angle: false, .. }) if wanted == "an angle" => {
                error.with_hint(in_degrees(&text))
            }
            Value::Angle(_) if wanted == "a number" => {
                error.with_hint(format!("for its number of degrees, write `({text}) / 1°`"))
            }
            _ => error,
        }
    }

    fn coordinate(&mut self, point: &Expr, field: &Name) -> Compiled<Scalar<'t>> {
        if let (ExprKind::Name(name), "t") = (&point.kind, field.text.as_str()) {
            let own = format!("{name}.t");
            let chosen = self.setting.variables.iter().find(|(name, _)| *name == own);
            if let Some(&(_, term)) = chosen {
                self.mention(name);
                return Ok(self.terms.scalar(term));
            }
        }
        self.setting.anchored = true;
        let at = match self.operand(point)? {
            Value::Point(point) => point.at,
            Value::Combination(combination) => combination.sum,
            other => return Err(self.mismatch("a point", &other, point.span)),
        };
        match field.text.as_str() {
            "x" => Ok(at.x),
            "y" => Ok(at.y),
            other => Err(Diagnostic::new(format!("a point has no `{other}`"), field.span)
                .with_hint("its coordinates are `.x` and `.y`")),
        }
    }

    /// What stands between bars: two points, a difference of points or a number.
    fn magnitude(&mut self, inner: &[Expr], span: Span) -> Compiled<Scalar<'t>> {
        let values = inner.iter().map(|expr| self.operand(expr)).collect::<Compiled<Vec<_>>>()?;
        match &values[..] {
            [Value::Number(number)] => return Ok(number.abs()),
            [other @ Value::Measure(_)] => return Ok(self.algebraic_number(other, span)?.abs()),
            [Value::Segment(line)] => return Ok(line.direction.norm().root()),
            [Value::Combination(Combination { sum, mass })]
                if mass.is_none_or(|mass| is_identically(mass, 0)) =>
            {
                return Ok(sum.norm().root());
            }
            _ => {}
        }
        let mut points = Vec::new();
        for (value, expr) in values.into_iter().zip(inner) {
            match self.settle(value, expr.span)? {
                Value::Point(point) => points.push(point),
                Value::Points(several) => points.extend(several),
                other => return Err(self.mismatch("two points or a number", &other, expr.span)),
            }
        }
        match &points[..] {
            [a, b] => Ok(self.length(a.at, b.at)),
            _ => Err(Diagnostic::new(
                format!("a length needs two points, and this has {}", points.len()),
                span,
            )),
        }
    }

    pub(super) fn length(&mut self, a: Vector<'t>, b: Vector<'t>) -> Scalar<'t> {
        let length = (b - a).norm().root();
        self.ends.insert(length.term, [a, b]);
        self.note(Act::Length, vec![a.object(), b.object()], vec![Object::Number(length.term)]);
        length
    }

    fn is_arc(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Call(name, _) => name.text.eq_ignore_ascii_case("arc"),
            ExprKind::Name(name) => {
                self.scope.get(name).is_some_and(|own| matches!(own.value, Value::Arc(_)))
            }
            _ => false,
        }
    }

    fn call(&mut self, name: &Name, arguments: &[Expr], span: Span) -> Compiled<Value<'t>> {
        if let ([equation], true) = (arguments, name.text.eq_ignore_ascii_case("conic"))
            && !matches!(equation.kind, ExprKind::Name(_))
        {
            return self.conic_by_equation(equation, span);
        }
        if let [equation @ Expr { kind: ExprKind::Compare(Comparison::Equal, ..), .. }] = arguments
        {
            match name.text.to_lowercase().as_str() {
                "line" => return self.line_by_equation(equation, span),
                "circle" => return self.circle_by_equation(equation, span),
                _ => {}
            }
        }
        let function = algebra::find(&name.text);
        let Some(builtin) = builtins::find(&name.text) else {
            if let Some(function) = function {
                return self.call_algebra(function, arguments, span);
            }
            let error = Diagnostic::new(format!("there is no function `{}`", name.text), name.span);
            if let Some(advice) = builtins::advice(&name.text) {
                return Err(error.with_hint(advice));
            }
            let names = builtins::all()
                .map(builtins::Builtin::name)
                .chain(algebra::FUNCTIONS.iter().map(|entry| entry.name()));
            return Err(match suggest(&name.text.to_lowercase(), names) {
                _ if self.scope.contains_key(&name.text) => {
                    error.with_hint(format!("for a product, write `{} * (…)`", name.text))
                }
                Some(close) => error.with_hint(format!("did you mean `{close}`?")),
                None => error,
            });
        };
        // Only the outermost call of a definition may introduce a choice.
        let defining = self.defining.take();
        let values = arguments
            .iter()
            .map(|expr| Ok((self.value(expr)?, expr.span)))
            .collect::<Compiled<Vec<_>>>()?;
        self.defining = defining;
        match function {
            Some(function)
                if matches!(values.first(), Some((Value::Algebra(_) | Value::Number(_), _))) =>
            {
                self.apply_algebra(function, values, TermOrder::GrevLex, span)
            }
            _ => Arguments::apply(self, builtin, values, span),
        }
    }
}

fn in_degrees(text: &str) -> String {
    let is_bare = text.chars().all(|letter| letter.is_alphanumeric() || letter == '.')
        || text.starts_with('(') && text.find(')') == Some(text.len() - 1);
    match is_bare {
        true => format!("for degrees, write `{text}°`"),
        false => format!("for degrees, write `({text})°`"),
    }
}
