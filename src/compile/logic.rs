//! Expressions to formulas, with each condition put where it belongs.
//!
//! At the top of a statement and under `and`, a condition stays pending and so holds for the whole
//! statement. Under `or`, `not` and `implies` it becomes part of its own atom.

use super::context::{Compiled, Context};
use super::formula::Formula;
use super::value::Value;
use crate::syntax::ast::{Comparison, Expr, ExprKind};

impl Context<'_> {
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
            ExprKind::Not(inner) => self.enclosed(inner)?.negated(),
            ExprKind::Implies(antecedent, consequent) => {
                let otherwise = self.enclosed(antecedent)?.negated();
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

    /// A formula that carries its own conditions.
    fn enclosed(&mut self, expr: &Expr) -> Compiled<Formula> {
        let (pending, made) = (self.pending.len(), self.made.len());
        let (obligations, sides) = (self.setting.obligations.len(), self.sides.len());
        let body = self.formula(expr)?;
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
        let formula = difference.sign(self.terms, super::Signs::ZERO);
        formula.into_iter().map(|formula| (formula, words.to_owned())).collect()
    }
}
