//! The arguments of `solve` and `relate` as real terms. An angle is represented by a cosine.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::constant::Constant;
use crate::compile::{Argument, Asked, Query, Setting, Term, Vector};
use crate::forms::AngleForm;
use crate::syntax::Diagnostic;

/// The most angles, counted with their multiples, in one sum.
const MOST_SUMMANDS: u32 = 64;

/// One number of an answer.
pub(crate) struct Column {
    /// As it was asked for.
    pub name: String,
    /// What `term` stands for.
    pub symbol: String,
    pub term: Term,
    pub angle: Option<AngleColumn>,
    /// It is a constant multiple of π. Then `term` is zero: its difference from that constant.
    pub constant: Option<Constant>,
}

impl Column {
    /// Whether it is made of one angle from 0° to 180°, whose cosine its term is.
    pub(crate) fn is_one_school_angle(&self) -> bool {
        self.angle
            .as_ref()
            .is_some_and(|own| matches!(own.parts[..], [(1 | -1, _)]) && !own.form.directed)
    }

    pub(crate) fn number(name: String, term: Term) -> Self {
        Self { symbol: name.clone(), name, term, angle: None, constant: None }
    }
}

pub(crate) struct AngleColumn {
    /// Whole multiples of the arguments of vectors. The column's term is the cosine of their sum.
    pub parts: Vec<(i64, [Term; 2])>,
    pub form: AngleForm,
}

pub(crate) fn columns(query: &Query, arguments: &[Argument]) -> Result<Vec<Column>, Diagnostic> {
    let (setting, number, mut columns) = (&query.setting, Column::number, Vec::new());
    for Argument { text, span, value } in arguments {
        match value {
            Asked::Number(term) => columns.push(number(text.clone(), *term)),
            Asked::Point(at) => {
                let is_sum = text.contains(['+', '-', '*', '/']);
                let name = |axis| {
                    if is_sum { format!("({text}).{axis}") } else { format!("{text}.{axis}") }
                };
                columns.extend([number(name("x"), at[0]), number(name("y"), at[1])]);
            }
            Asked::Circle(..) => {
                let message = "expected a point, a number or an angle, found a circle";
                return Err(Diagnostic::new(message, *span)
                    .with_hint("ask for its `center` or its `radius`"));
            }
            Asked::Line(..) => {
                return Err(Diagnostic::new(
                    "expected a point, a number or an angle, found a line",
                    *span,
                )
                .with_hint("a length is written `|AB|`"));
            }
            Asked::Angle { parts, constant, directed }
                if parts.iter().all(|(multiple, _)| multiple.is_zero()) =>
            {
                let constant = Constant::new(query, text, constant.clone(), *directed);
                let exact = constant.value(1).exact;
                let symbol = match exact.strip_prefix('-') {
                    Some(size) => format!("{text} + {size}"),
                    None => format!("{text} - {exact}"),
                };
                let column = number(text.clone(), setting.terms.integer(0));
                columns.push(Column { symbol, constant: Some(constant), ..column });
            }
            Asked::Angle { parts, constant, directed } => {
                let column = angle(setting, text, parts, constant, *directed);
                let message = format!(
                    "a sum may have at most {MOST_SUMMANDS} angles, counted with their multiples"
                );
                columns.push(column.ok_or_else(|| Diagnostic::new(message, *span))?);
            }
        }
    }
    Ok(columns)
}

fn angle(
    setting: &Setting,
    text: &str,
    parts: &[(BigRational, [Term; 2])],
    constant: &BigRational,
    directed: bool,
) -> Option<Column> {
    let terms = &setting.terms;
    let common = parts.iter().fold(BigInt::one(), |lcm, (multiple, _)| lcm.lcm(multiple.denom()));
    // Doubling makes a directed angle one modulo 360°, which has a cosine.
    let divisor = BigRational::from_integer(common * if directed { 2 } else { 1 });
    let whole = |(multiple, z): &(BigRational, [Term; 2])| {
        Some(((multiple * &divisor).to_integer().to_i32()?.into(), *z))
    };
    let parts: Vec<(i64, [Term; 2])> = parts.iter().map(whole).collect::<Option<_>>()?;
    if parts.iter().map(|(multiple, _)| multiple.abs()).sum::<i64>() > i64::from(MOST_SUMMANDS) {
        return None;
    }
    let mut product = Vector { x: terms.number(1), y: terms.number(0) };
    for &(multiple, z) in &parts {
        let z = if multiple < 0 { terms.vector(z).conjugate() } else { terms.vector(z) };
        product = (0..multiple.abs() / if directed { 2 } else { 1 })
            .fold(product, |product, _| product.times(z));
    }
    let cosine = match directed {
        true => (product.x.square() - product.y.square()) / product.norm(),
        false => product.x / product.norm().root(),
    };
    let degrees = constant * BigRational::from_integer(180.into());
    let sign = if degrees.is_negative() { '+' } else { '-' };
    let mut inner = if degrees.is_zero() {
        text.to_owned()
    } else {
        format!("{text} {sign} {}°", degrees.abs())
    };
    if !divisor.is_one() {
        inner = if inner.contains(['+', '-']) {
            format!("{divisor}*({inner})")
        } else {
            format!("{divisor}*{inner}")
        };
    }
    Some(Column {
        name: text.to_owned(),
        symbol: format!("cos({inner})"),
        term: cosine.term,
        constant: None,
        angle: Some(AngleColumn {
            parts,
            form: AngleForm { divisor, constant: constant.clone(), directed },
        }),
    })
}
