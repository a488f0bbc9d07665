//! The terms and formulas of a case as values and conditions.

use rustc_hash::FxHashMap;

use super::condition::Condition;
use super::problem::{Definition, var};
use super::ring::{Factor, Fork, Ring, Value};
use super::tower::Tower;
use crate::compile::{Formula, Node, Signs, Term, Terms};

pub(super) struct Expansion<'a> {
    pub terms: &'a Terms,
    definitions: &'a FxHashMap<Term, Definition>,
    pub ring: Ring<'a>,
    /// `None` for a term that is defined nowhere in the case.
    values: FxHashMap<Term, Option<Value>>,
}

/// An expansion apart from its case, and the factors that facts allow to be zero.
#[derive(Clone, Default)]
pub(super) struct Findings {
    tower: Tower,
    known: Vec<(Factor, Signs)>,
    values: FxHashMap<Term, Option<Value>>,
    bounds: Vec<Factor>,
}

impl<'a> Expansion<'a> {
    /// Goes on from where a wider case stopped, and gives that one's bounds.
    pub(super) fn resume(&mut self, findings: Findings) -> Vec<Factor> {
        (self.ring.tower, self.ring.known, self.values) =
            (findings.tower, findings.known, findings.values);
        findings.bounds
    }

    pub(super) fn findings(self, bounds: Vec<Factor>) -> Findings {
        let Self { ring: Ring { tower, known, .. }, values, .. } = self;
        Findings { tower, known, values, bounds }
    }

    pub(super) fn new(
        terms: &'a Terms,
        definitions: &'a FxHashMap<Term, Definition>,
        ring: Ring<'a>,
    ) -> Self {
        Self { terms, definitions, ring, values: FxHashMap::default() }
    }

    pub(super) fn value(&mut self, term: Term) -> Result<Option<Value>, Fork> {
        // What a definition has replaced is not looked into.
        let mut open = vec![term];
        while let Some(&top) = open.last() {
            let depth = open.len();
            if !self.values.contains_key(&top) && !self.definitions.contains_key(&top) {
                let operands = self.terms.with_node(top, Node::operands).into_iter();
                open.extend(operands.filter(|part| !self.values.contains_key(part)));
            }
            if open.len() == depth && open.pop().is_some_and(|top| !self.values.contains_key(&top))
            {
                let value = self.compute(top)?;
                self.values.insert(top, value);
            }
        }
        Ok(self.values[&term].clone())
    }

    fn compute(&mut self, term: Term) -> Result<Option<Value>, Fork> {
        match self.definitions.get(&term) {
            Some(Definition::Term(value)) => return self.value(*value),
            Some(Definition::Polynomial(poly, at)) => {
                let at = at.iter().map(|&part| self.value(part));
                let at: Option<Vec<Value>> = at.collect::<Result<_, _>>()?;
                return Ok(at.map(|at| self.ring.evaluated(poly, &at)));
            }
            None => {}
        }
        let (node, ring) = (self.terms.node(term), &mut self.ring);
        let operands = node.operands().into_iter().map(|part| self.values[&part].as_ref());
        let Some(operands) = operands.collect::<Option<Vec<&Value>>>() else {
            return Ok(None);
        };
        Ok(Some(match (node, &operands[..]) {
            (Node::Constant(value), _) => Value::constant(value),
            (Node::Neg(_), [a]) => a.negated(),
            (Node::Add(..), [a, b]) => ring.sum(a, b),
            (Node::Sub(..), [a, b]) => ring.sum(a, &b.negated()),
            (Node::Mul(..), [a, b]) => ring.product(a, b),
            (Node::Div(..), [a, b]) => return Ok(ring.quotient(a, b)),
            (Node::Norm(..), [a, b]) => ring.norm(a, b),
            (Node::Abs(_), [a]) => ring.absolute(a)?,
            (Node::Sqrt { .. }, [a]) => ring.root(a)?,
            _ => Value::variable(var(term)),
        }))
    }

    /// An atom that is defined nowhere counts as false: it stands under a condition that is.
    pub(super) fn condition(&mut self, formula: &Formula) -> Result<Condition, Fork> {
        if let Formula::Atom(atom) = formula {
            let value = self.value(atom.term)?;
            return Ok(value.map_or(Condition::FALSE, |own| self.ring.condition(&own, atom.signs)));
        }
        let (all, mut parts, mut fork) = (!matches!(formula, Formula::Any(_)), Vec::new(), None);
        for part in formula.parts() {
            match self.condition(part) {
                Ok(decisive) if decisive == Condition::truth(!all) => return Ok(decisive),
                Ok(own) => parts.push(own),
                Err(own) => drop(fork.get_or_insert(own)),
            }
        }
        fork.map_or(Ok(Condition::join(parts, all)), Err)
    }
}
