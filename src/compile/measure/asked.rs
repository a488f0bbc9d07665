//! Measures that a query asks for, as functions of π and of ordinary numbers and angles.
//!
//! Sums are kept together, since a ring's area may be fixed where neither radius is.

use super::deferral::Need;
use super::{PI, Symbol, variables};
use crate::compile::context::{Compiled, Context};
use crate::compile::value::Value;
use crate::poly::{Fraction, Poly, Var};
use crate::syntax::ast::Span;

#[derive(Clone, Debug, Default)]
pub(crate) struct Measured {
    /// The numbers and angles to solve for, as expressions.
    pub parts: Vec<String>,
    /// Each argument and its value. The first variable is π, and the next are the parts, with an
    /// angle in half turns. The flag is set if the argument is just a part.
    pub values: Vec<(String, Fraction, bool)>,
}

impl Measured {
    /// The place among the parts of what a variable stands for, unless that is π.
    pub(crate) fn part(var: Var) -> Option<usize> {
        (var != PI).then(|| var.0 as usize - 1)
    }

    fn variable(&mut self, text: String) -> Fraction {
        let place = self.parts.iter().position(|known| *known == text).unwrap_or_else(|| {
            self.parts.push(text);
            self.parts.len() - 1
        });
        Poly::var(Var(place as u32 + 1)).into()
    }
}

impl<'t> Context<'t> {
    pub(in crate::compile) fn measured(
        &mut self,
        values: &[(Value<'t>, Span)],
    ) -> Compiled<Measured> {
        let mut measured = Measured::default();
        for (value, span) in values {
            let text = self.text(*span);
            let own = match value {
                Value::Measure(measure) => self.with_given(measure.value.clone()),
                Value::Number(_) | Value::Angle(_) => {
                    let part = measured.variable(text.clone());
                    measured.values.push((text, part, true));
                    continue;
                }
                other => {
                    let error = self.mismatch("a number or an angle", other, *span);
                    return Err(error
                        .with_hint("beside π or degrees, ask for a point's coordinates: `A.x`"));
                }
            };
            if variables(&own).any(|var| matches!(self.measures.symbol(var), Symbol::Loose { .. }))
            {
                return Err(self.blocked(&own, Need::Number, *span));
            }
            // A divisor that is a number goes with the other numbers, since only ratios may be fixed.
            let parts = own.denominator().collect(|var| !self.measures.is_number(var));
            let common = Poly::gcd_of(parts.iter().map(|(_, coefficient)| coefficient));
            let above = self.by_parts(own.numerator(), &common, &mut measured);
            let below =
                self.by_parts(&own.denominator().cancel(&common), &Poly::one(), &mut measured);
            measured.values.push((text, above / below, false));
        }
        Ok(measured)
    }

    /// A polynomial over a number, as a sum of products of a power of π, a number and angles.
    fn by_parts(&self, poly: &Poly, divisor: &Poly, measured: &mut Measured) -> Fraction {
        let name = |var| {
            let text = self.measures.text(var);
            let is_sum = text.contains(['+', '-', '*', '/', '^']);
            if is_sum { format!("({text})") } else { text.to_owned() }
        };
        let mut part = |above: &Poly, below: &Poly| {
            let own = Fraction::new(above.clone(), below.clone());
            let ((a, above), (b, below)) =
                (own.numerator().primitive(), own.denominator().primitive());
            let (scale, own) =
                (Fraction::new(Poly::constant(a), Poly::constant(b)), Fraction::new(above, below));
            if own == Fraction::one() {
                scale
            } else {
                scale * measured.variable(own.display(&name))
            }
        };
        let mut sum = Fraction::zero();
        for (power, coefficient) in poly.sparse_coefficients(PI) {
            // Each number, with the angles that it multiplies.
            let mut groups: Vec<(Poly, Poly)> = Vec::new();
            for (powers, number) in coefficient.collect(|var| !self.measures.is_number(var)) {
                let (scale, number) = number.primitive();
                let angles = Poly::monomial(powers).scale(&scale);
                match groups.iter_mut().find(|(known, _)| *known == number) {
                    Some((_, known)) => *known = &*known + angles,
                    None => groups.push((number, angles)),
                }
            }
            for (number, angles) in groups {
                let (mut linear, mut turns) = (Poly::zero(), Fraction::zero());
                for (powers, scale) in angles.collect(|_| true) {
                    let powers = Vec::from_iter(powers.into_iter().filter(|&(_, power)| power > 0));
                    if let [(var, 1)] = powers[..] {
                        linear = linear + Poly::var(var) * scale;
                        continue;
                    }
                    let factors = powers
                        .iter()
                        .map(|&(var, power)| part(&Poly::var(var), &Poly::one()).pow(power));
                    turns = turns
                        + factors.fold(Fraction::from(scale), |product, factor| product * factor);
                }
                if !linear.is_zero() {
                    turns = turns + part(&linear, &Poly::one());
                }
                sum =
                    sum + part(&number, divisor) * turns * Fraction::from(Poly::var(PI).pow(power));
            }
        }
        sum
    }
}
