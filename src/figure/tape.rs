//! Equations laid out flat, so that Newton's method can evaluate them and their gradients in
//! doubles (forward differentiation). Nothing here is rigorous.

use rustc_hash::FxHashMap;

use crate::arith::Real;
use crate::budget;
use crate::compile::{Node, Term, Terms, Values};

#[derive(Clone, Copy, Debug)]
enum Operation {
    Neg,
    Add,
    Sub,
    Mul,
    Div,
    Norm,
    Abs,
    Sqrt,
}

/// Slots hold the variables, then the `fixed` terms, then the result of each step.
#[derive(Clone, Debug)]
pub(super) struct Tape {
    variables: usize,
    /// The largest parts that do not depend on the variables.
    fixed: Vec<Term>,
    /// An operation of one operand has it twice.
    steps: Vec<(Operation, [usize; 2])>,
    equations: Vec<usize>,
}

/// A tape with values for its fixed terms, and room to work.
pub(super) struct Linearisation<'a> {
    tape: &'a Tape,
    /// The variables that move.
    moving: Vec<usize>,
    values: Vec<f64>,
    /// For each slot, its derivative by each moving variable.
    slopes: Vec<f64>,
}

impl Tape {
    pub(super) fn new(terms: &Terms, variables: &[Term], equations: &[Term]) -> Self {
        let mut varying = terms.depending(equations, variables);
        let operands = varying.iter().flat_map(|&term| terms.with_node(term, Node::operands));
        let mut fixed: Vec<Term> = operands.chain(equations.iter().copied()).collect();
        fixed.retain(|term| varying.binary_search(term).is_err());
        fixed.sort_unstable();
        fixed.dedup();
        varying.retain(|term| !variables.contains(term));
        let slots: FxHashMap<Term, usize> =
            variables.iter().chain(&fixed).chain(&varying).copied().zip(0..).collect();
        let step = |&term: &Term| {
            let (operation, a, b) = match terms.node(term) {
                Node::Neg(a) => (Operation::Neg, a, a),
                Node::Add(a, b) => (Operation::Add, a, b),
                Node::Sub(a, b) => (Operation::Sub, a, b),
                Node::Mul(a, b) => (Operation::Mul, a, b),
                Node::Div(a, b) => (Operation::Div, a, b),
                Node::Norm(a, b) => (Operation::Norm, a, b),
                Node::Abs(a) => (Operation::Abs, a, a),
                Node::Sqrt { radicand, .. } => (Operation::Sqrt, radicand, radicand),
                Node::Constant(_) | Node::Cosine(_) | Node::Variable(_) => {
                    unreachable!("a leaf varies only if it is one of the variables")
                }
            };
            (operation, [slots[&a], slots[&b]])
        };
        Self {
            variables: variables.len(),
            steps: varying.iter().map(step).collect(),
            equations: equations.iter().map(|equation| slots[equation]).collect(),
            fixed,
        }
    }

    /// The equations in the figure so far. Variables with a `pinned` value stay there.
    pub(super) fn load<R: Real>(
        &self,
        figure: &mut Values<'_, R>,
        pinned: &[Option<f64>],
    ) -> Option<Linearisation<'_>> {
        let moving: Vec<usize> =
            (0..self.variables).filter(|&slot| pinned[slot].is_none()).collect();
        let mut values: Vec<f64> = pinned.iter().map(|value| value.unwrap_or_default()).collect();
        for &term in &self.fixed {
            values.push(figure.get(term)?.approximate());
        }
        values.resize(values.len() + self.steps.len(), 0.0);
        let mut slopes = vec![0.0; values.len() * moving.len()];
        moving.iter().enumerate().for_each(|(j, slot)| slopes[slot * moving.len() + j] = 1.0);
        Some(Linearisation { tape: self, moving, values, slopes })
    }
}

impl Linearisation<'_> {
    /// Each equation's value and gradient, unless one of them is undefined.
    pub(super) fn at(&mut self, point: &[f64]) -> Option<(Vec<f64>, Vec<Vec<f64>>)> {
        let (tape, width) = (self.tape, self.moving.len());
        budget::spend(8 + tape.steps.len() * (4 + width) / 24);
        self.moving.iter().zip(point).for_each(|(&slot, &x)| self.values[slot] = x);
        for (&(operation, [i, j]), slot) in
            tape.steps.iter().zip(tape.variables + tape.fixed.len()..)
        {
            let (a, b) = (self.values[i], self.values[j]);
            let (value, by_a, by_b) = match operation {
                Operation::Neg => (-a, -1.0, 0.0),
                Operation::Add => (a + b, 1.0, 1.0),
                Operation::Sub => (a - b, 1.0, -1.0),
                Operation::Mul => (a * b, b, a),
                Operation::Div => (a / b, 1.0 / b, -a / b / b),
                Operation::Norm => (a * a + b * b, 2.0 * a, 2.0 * b),
                Operation::Abs => (a.abs(), a / a.abs(), 0.0),
                Operation::Sqrt => (a.sqrt(), 0.5 / a.sqrt(), 0.0),
            };
            self.values[slot] = value;
            let (earlier, own) = self.slopes.split_at_mut(slot * width);
            let operands = earlier[i * width..].iter().zip(&earlier[j * width..]);
            own[..width]
                .iter_mut()
                .zip(operands)
                .for_each(|(slope, (da, db))| *slope = by_a * da + by_b * db);
        }
        let values: Vec<f64> = tape.equations.iter().map(|&slot| self.values[slot]).collect();
        let rows: Vec<Vec<f64>> = tape
            .equations
            .iter()
            .map(|&slot| self.slopes[slot * width..][..width].to_vec())
            .collect();
        rows.iter().flatten().chain(&values).all(|x| x.is_finite()).then_some((values, rows))
    }
}
