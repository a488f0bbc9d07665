//! Expressions to formulas, with each condition put where it belongs.
//!
//! At the top of a statement and under `and`, a condition stays pending and so holds for the whole
//! statement. Under `or`, `not` and `implies` it becomes part of its own atom.

use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use super::angle::{Angle, Form};
use super::context::{Compiled, Context};
use super::formula::{Formula, Signs};
use super::phase::Turn;
use super::scalar::Vector;
use super::setting::AngleComparison;
use super::value::Value;
use crate::syntax::ast::{Comparison, Expr, ExprKind};

impl<'t> Context<'t> {
    pub(super) fn formula(&mut self, expr: &Expr) -> Compiled<Formula> {
        Ok(match &expr.kind {
            ExprKind::And(parts) => {
                let mut formulas: Vec<Formula> = Vec::new();
                for part in parts {
                    formulas.push(self.formula(part)?);
                }
                Formula::all(formulas)
            }
            ExprKind::Or(parts) => Formula::any(
                parts.iter().map(|part| self.enclosed(part)).collect::<Compiled<Vec<_>>>()?,
            ),
            ExprKind::Not(inner) => self.opposite(inner)?,
            ExprKind::Implies(antecedent, consequent) => {
                let otherwise = self.opposite(antecedent)?;
                if self.stance.in_claim && self.stance.denied {
                    self.antecedents.push(otherwise.negated());
                }
                let earlier = self.setting.obligations.len();
                let consequent = self.enclosed(consequent)?;
                for obligation in &mut self.setting.obligations[earlier..] {
                    obligation.formula =
                        Formula::any([otherwise.clone(), obligation.formula.clone()]);
                }
                Formula::any([otherwise, consequent])
            }
            _ => match self.value(expr)? {
                Value::Formula(formula) => formula,
                other => return Err(self.mismatch("a formula", &other, expr.span)),
            },
        })
    }

    fn opposite(&mut self, expr: &Expr) -> Compiled<Formula> {
        self.stance.denied ^= true;
        let formula = self.enclosed(expr);
        self.stance.denied ^= true;
        Ok(formula?.negated())
    }

    /// The formula that says that an angle has one of these signs.
    pub(super) fn angle_sign(
        &mut self,
        angle: &Angle<'t>,
        signs: Signs,
    ) -> Result<Formula, String> {
        let form = match self.stance.denied != (signs == Signs::NONZERO) {
            _ if self.is_first_edition() => Form::FirstEdition,
            true => Form::Denied,
            false => Form::Asserted,
        };
        let angle = &if form == Form::FirstEdition { angle.clone() } else { angle.primitive() };
        let formula = angle.sign(self.terms, signs, form)?;
        if signs == Signs::ZERO {
            self.note_given_angle(angle);
        }
        if form != Form::FirstEdition {
            self.note_phase(&angle.whole()?);
        }
        let corners = |(multiple, z): &(BigRational, Vector<'t>)| {
            Some((multiple.clone(), *self.corners.get(&z.terms())?))
        };
        if let Some(parts) =
            angle.parts.iter().map(corners).collect::<Option<_>>().filter(|_| !angle.directed)
        {
            let (formula, constant) = (formula.clone(), angle.constant.clone());
            self.setting.comparisons.push(AngleComparison { formula, parts, constant, signs });
        }
        Ok(match formula {
            // Angles are continuous, though the count of their half turns is not.
            body if self.stance.in_claim
                && form != Form::FirstEdition
                && body.parts().len() > 1 =>
            {
                Formula::Region { open: !signs.allows_zero(), body: body.into() }
            }
            formula => formula,
        })
    }

    /// Remembers the turns whose sum the sine of an angle is zero with, unless that sine is just a
    /// cross or a dot product.
    fn note_phase(&mut self, angle: &Angle<'t>) -> Option<()> {
        let is_plain = angle.parts.len() == 1
            && angle.parts[0].0.abs().is_one()
            && (&angle.constant + &angle.constant).is_integer();
        let Formula::Atom(sine) =
            (!is_plain).then(|| angle.direction(self.terms).ok())??.y.is_zero()
        else {
            return None;
        };
        let turns = angle.parts.iter().map(|(multiple, vector)| {
            Some(Turn {
                multiple: multiple.to_integer().to_i64()?,
                ..self.turns.get(&vector.terms())?.clone()
            })
        });
        let turns = turns.collect::<Option<_>>()?;
        self.setting.phases.entry(sine.term).or_insert(turns);
        Some(())
    }

    /// A formula that carries its own conditions.
    fn enclosed(&mut self, expr: &Expr) -> Compiled<Formula> {
        let (pending, made) = (self.pending.len(), self.made.len());
        let (obligations, sides) = (self.setting.obligations.len(), self.sides.len());
        let was_enclosed = std::mem::replace(&mut self.stance.enclosed, true);
        let body = self.formula(expr);
        self.stance.enclosed = was_enclosed;
        let body = body?;
        self.made.truncate(made);
        if self.pending.len() > pending {
            self.sides.truncate(sides);
        }
        let conditions: Vec<Formula> =
            self.pending.drain(pending..).map(|(condition, _)| condition).collect();
        let guard = |body| {
            conditions
                .iter()
                .rev()
                .fold(body, |body, condition| Formula::given(condition.clone(), body))
        };
        for obligation in &mut self.setting.obligations[obligations..] {
            obligation.formula = guard(obligation.formula.negated()).negated();
        }
        Ok(guard(body))
    }

    /// What the author of a false equation between angles may have meant.
    pub(super) fn variants(&mut self, claim: &Expr) -> Vec<(Formula, String)> {
        let ExprKind::Compare(Comparison::Equal, left, right) = &claim.kind else {
            return Vec::new();
        };
        if ![left, right].iter().all(|side| matches!(&side.kind, ExprKind::Call(name, _) if name.text.to_lowercase().ends_with("angle"))) {
            return Vec::new();
        }
        let (Ok(Value::Angle(a)), Ok(Value::Angle(b))) = (self.value(left), self.value(right))
        else {
            return Vec::new();
        };
        let sum = a.plus(b);
        let (difference, words) = if sum.directed {
            (sum, "with one angle reversed")
        } else {
            (sum.minus_straight(), "with one angle replaced by its supplement")
        };
        let formula = self.angle_sign(&difference, Signs::ZERO);
        formula.into_iter().map(|formula| (formula, words.to_owned())).collect()
    }
}
