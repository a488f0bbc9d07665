//! Measures where something algebraic is needed: a comparison, or the argument of a built-in.

use num_rational::BigRational;

use super::deferral::Need;
use super::{Measure, PI, Symbol, pi, variables};
use crate::arith::{Int, Interval};
use crate::compile::angle::Angle;
use crate::compile::context::{Compiled, Context};
use crate::compile::formula::{Formula, Signs};
use crate::compile::scalar::Scalar;
use crate::compile::value::Value;
use crate::poly::{Fraction, Poly};
use crate::syntax::Diagnostic;
use crate::syntax::ast::Span;

impl<'t> Context<'t> {
    pub(in crate::compile) fn algebraic_number(
        &mut self,
        value: &Value<'t>,
        span: Span,
    ) -> Compiled<Scalar<'t>> {
        if let Value::Number(number) = value {
            return Ok(*number);
        } else if !value.is_scalar() || value.is_angle() {
            return Err(self.mismatch("a number", value, span));
        }
        let value = self.fraction(value, span)?;
        let value = self.with_given(value);
        match self.as_number(&value, self.setting.pi) {
            Some(number) => Ok(number),
            None => Err(self.blocked(&value, Need::Number, span)),
        }
    }

    pub(in crate::compile) fn algebraic_angle(
        &mut self,
        value: &Value<'t>,
        span: Span,
    ) -> Compiled<Angle<'t>> {
        match value {
            Value::Angle(angle) => Ok(angle.clone()),
            Value::Measure(measure) if variables(&measure.value).any(|var| var == PI) => {
                let radians = self.with_given(measure.value.clone());
                self.as_angle(&radians).ok_or_else(|| self.blocked(&radians, Need::Angle, span))
            }
            other => Err(self.mismatch("an angle", other, span)),
        }
    }

    /// The formula that says that a measure has one of these signs.
    pub(in crate::compile) fn measure_sign(
        &mut self,
        measure: &Measure,
        signs: Signs,
        span: Span,
    ) -> Compiled<Formula> {
        let (above, below) = (measure.value.numerator(), measure.value.denominator());
        if signs == Signs::ZERO
            && let Some(range) = self.solve_for_loose(above, span)?
        {
            return Ok(range);
        } else if signs == Signs::ZERO || signs == Signs::NONZERO {
            return self.polynomial_sign(above, signs, span);
        }
        self.product_sign([above, below], signs, span)
    }

    fn product_sign(&mut self, [a, b]: [&Poly; 2], signs: Signs, span: Span) -> Compiled<Formula> {
        let mut cases = Vec::new();
        for (own, other) in [(Signs::POSITIVE, signs), (Signs::NEGATIVE, signs.mirrored())] {
            let sign = self.polynomial_sign(b, own, span)?;
            if sign != Formula::FALSE {
                cases.push(Formula::all([sign, self.polynomial_sign(a, other, span)?]));
            }
        }
        Ok(Formula::any(cases))
    }

    pub(super) fn polynomial_sign(
        &mut self,
        poly: &Poly,
        signs: Signs,
        span: Span,
    ) -> Compiled<Formula> {
        if let Some(formula) = self.separated_sign(poly, signs, span)? {
            return Ok(formula);
        }
        // What is given is a constant, so the denominator is positive.
        let known = self.with_given(poly.clone().into());
        if let Some(formula) = self.separated_sign(known.numerator(), signs, span)? {
            return Ok(formula);
        }
        match self.as_number(&known, self.setting.pi) {
            Some(number) => Ok(Formula::sign(number, signs)),
            None => Err(self.blocked(&known, Need::Number, span)),
        }
    }

    /// The sign of a number times either a polynomial in π or a sum of angles.
    fn separated_sign(
        &mut self,
        poly: &Poly,
        signs: Signs,
        span: Span,
    ) -> Compiled<Option<Formula>> {
        if poly.is_zero() {
            return Ok(Some(Formula::truth(signs.allows_zero())));
        }
        let coefficients = |chosen: &dyn Fn(_) -> bool, poly: &Poly| {
            Poly::gcd_of(poly.collect(chosen).iter().map(|(_, coefficient)| coefficient))
        };
        let factor = coefficients(&|var| !self.measures.is_number(var), poly);
        let rest = poly.cancel(&factor);
        let constant = coefficients(&|var| var != PI, &rest);
        let rest = Fraction::from(rest.cancel(&constant));
        let (Some(number), Some(angle)) =
            (self.as_number(&factor.into(), None), self.as_angle(&(rest * pi())))
        else {
            return Ok(None);
        };
        let signs = if is_positive_at_pi(&constant) { signs } else { signs.mirrored() };
        let mut cases = Vec::new();
        let mut case = |own: Signs, other: Signs| -> Compiled<()> {
            let sign = Formula::sign(number, own);
            if sign != Formula::FALSE {
                let turn =
                    self.angle_sign(&angle, other).map_err(|why| Diagnostic::new(why, span))?;
                cases.push(Formula::all([sign, turn]));
            }
            Ok(())
        };
        if angle.parts.is_empty() {
            let is_negative = angle.constant < BigRational::default();
            return Ok(Some(Formula::sign(if is_negative { -number } else { number }, signs)));
        } else if signs == signs.mirrored() {
            case(if signs.allows_zero() { Signs::ANY } else { Signs::NONZERO }, signs)?;
        } else {
            case(Signs::POSITIVE, signs)?;
            case(Signs::NEGATIVE, signs.mirrored())?;
        }
        cases.extend(signs.allows_zero().then(|| number.is_zero()));
        Ok(Some(Formula::any(cases)))
    }

    /// If an assumed equation is linear in a loose unknown, gives that its value from now on. What
    /// is left to assume is that a declared angle is in its range.
    fn solve_for_loose(&mut self, equation: &Poly, span: Span) -> Compiled<Option<Formula>> {
        let has_numbers = equation.vars().iter().any(|&var| self.measures.is_number(var));
        if !self.may_solve(has_numbers) {
            return Ok(None);
        }
        for &var in equation.vars().iter().rev() {
            let (&Symbol::Loose { is_angle }, [rest, lead]) =
                (self.measures.symbol(var), &equation.coefficients(var)[..])
            else {
                continue;
            };
            if lead.vars().iter().any(|&own| own != PI) {
                continue;
            }
            let value = Fraction::new(-rest, lead.clone());
            let is_linear =
                |own| matches!(self.measures.symbol(own), Symbol::Turn(_) | Symbol::Loose { .. });
            if is_angle
                && (rest.total_degree() > lead.total_degree() + 1
                    || !variables(&value).all(is_linear))
            {
                continue;
            }
            self.note_solved(var, value.clone());
            if !is_angle {
                return Ok(Some(Formula::TRUE));
            }
            let ends = [value.clone(), Fraction::one() - value];
            let ends =
                ends.iter().map(|end| self.polynomial_sign(end.numerator(), Signs::POSITIVE, span));
            return ends.collect::<Compiled<Vec<_>>>().map(|ends| Some(Formula::all(ends)));
        }
        Ok(None)
    }
}

/// Since π is transcendental, enough digits tell the sign of any polynomial other than zero.
fn is_positive_at_pi(poly: &Poly) -> bool {
    let mut bits = 64;
    loop {
        crate::budget::spend(bits as usize);
        let integer = |n: &Int| Interval::from_integer(n.to_bigint(), bits);
        match poly
            .evaluate_with(|_| Interval::pi(bits), integer, |a, b| &a + &b, |a, b| a * b)
            .sign()
        {
            Some(sign) => return sign.is_gt(),
            None => bits *= 2,
        }
    }
}
