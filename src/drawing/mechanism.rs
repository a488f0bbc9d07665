//! A figure's construction as data, from which the report's script builds it again on each drag.
//!
//! Terms are numbered afresh, operands first, and only those that the figure needs are kept.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use serde_json::{Value, json};

use super::reading::{Reading, Side};
use super::scene::{Presence, Scene, Spot};
use crate::arith::{Ball, Real};
use crate::compile::sketch::Object;
use crate::compile::{Formula, Node, Setting, Signs, Term, Terms};
use crate::figure::pose::Pose;
use crate::figure::{Block, Method, Plan};

/// A larger construction would not follow the pointer, and would swell the page.
const MOST_NODES: usize = 20_000;

struct Numbering<'s> {
    terms: &'s Terms,
    order: IndexSet<Term, FxBuildHasher>,
}

impl Numbering<'_> {
    fn term(&mut self, term: Term) -> usize {
        let new = self.terms.below([term], |known| self.order.contains(&known));
        self.order.extend(new);
        self.order.insert_full(term).0
    }

    fn all(&mut self, terms: &[Term]) -> Vec<usize> {
        terms.iter().map(|&term| self.term(term)).collect()
    }

    fn nodes(&self, pose: &Pose) -> Vec<Value> {
        let values: FxHashMap<Term, f64> = pose.0.iter().copied().collect();
        let node = |term: &Term| {
            let node = self.terms.node(*term);
            let operation = match &node {
                Node::Constant(value) => {
                    return json!(["=", Ball::rational(value, 0).approximate()]);
                }
                Node::Cosine(turn) => return json!(["=", Ball::cosine(*turn, 0).approximate()]),
                Node::Variable(_) => return json!(["?", values.get(term)]),
                Node::Neg(_) => "neg",
                Node::Add(..) => "+",
                Node::Sub(..) => "-",
                Node::Mul(..) => "*",
                Node::Div(..) => "/",
                Node::Norm(..) => "norm",
                Node::Abs(_) => "abs",
                Node::Sqrt { .. } => "sqrt",
            };
            let operands = node.operands().into_iter();
            let operands = operands.map(|operand| json!(self.order.get_index_of(&operand)));
            [json!(operation)].into_iter().chain(operands).collect()
        };
        self.order.iter().map(node).collect()
    }

    fn formula(&mut self, formula: &Formula) -> Value {
        let parts: Vec<Value> = formula.parts().iter().map(|part| self.formula(part)).collect();
        match formula {
            Formula::Atom(atom) => {
                let signs = [Signs::NEGATIVE, Signs::ZERO, Signs::POSITIVE];
                let signs = signs.map(|sign| u8::from(atom.signs.meets(sign)));
                json!({"term": self.term(atom.term), "signs": signs})
            }
            Formula::Any(_) => json!({"any": parts}),
            Formula::All(_) | Formula::Given(_) | Formula::Region { .. } => json!({"all": parts}),
        }
    }

    fn step(&mut self, block: &Block) -> Value {
        let mut step = match &block.method {
            Method::Linear(values) => json!({"middle": self.all(values)}),
            Method::Quadratic { middle, offset, discriminant } => json!({
                "middle": self.all(middle),
                "offset": self.all(offset),
                "discriminant": self.term(*discriminant),
            }),
            _ => {
                let rows = block.jacobian(self.terms).iter();
                let rows: Vec<_> = rows.map(|row| self.all(row)).collect();
                json!({"equations": self.all(&block.terms()), "jacobian": rows})
            }
        };
        step["variables"] = json!(self.all(&block.variables));
        step
    }

    fn side(&mut self, side: &Side) -> Value {
        let words = &side.words;
        match &side.value {
            Object::Number(term) => json!({"words": words, "number": self.term(*term)}),
            Object::Point(place) => json!({"words": words, "point": self.all(place)}),
            Object::Angle { parts, constant, directed } => {
                let parts = parts.iter().map(|(multiple, z)| json!([multiple, self.all(z)]));
                let parts: Vec<Value> = parts.collect();
                json!({"words": words, "parts": parts, "constant": constant, "directed": directed})
            }
            _ => Value::Null,
        }
    }

    fn reading(&mut self, reading: &Reading) -> Value {
        reading.sides.iter().map(|side| self.side(side)).collect()
    }
}

/// What a figure is made from.
pub(super) struct Mechanism<'a> {
    pub setting: &'a Setting,
    pub plan: &'a Plan,
    /// What every figure satisfies.
    pub facts: &'a Formula,
    pub claim: Option<&'a Formula>,
    pub readings: &'a [Reading],
}

impl Mechanism<'_> {
    /// The level of each named point: how many blocks are solved before it is known.
    fn levels(&self, scene: &Scene) -> Vec<(Spot, usize)> {
        let levels = self.plan.levels(self.setting);
        let level = |spot| scene.place(spot).map(|term| levels[term.index()]);
        let named = scene.at_least(Presence::Named);
        named.map(|spot| (spot, level(spot)[0].max(level(spot)[1]))).collect()
    }

    pub(super) fn to_json(&self, scene: &Scene, pose: &Pose) -> Option<Value> {
        let mut numbering = Numbering { terms: &self.setting.terms, order: IndexSet::default() };
        let (levels, points) = (self.plan.levels(self.setting), self.levels(scene));
        let level =
            |fact: &Formula| fact.atoms().iter().map(|atom| levels[atom.term.index()]).max();
        let facts: Vec<_> = self.facts.conjuncts().into_iter().map(|f| (level(f), f)).collect();
        let mut steps = Vec::new();
        for (index, block) in self.plan.blocks.iter().enumerate() {
            let mut step = numbering.step(block);
            let own = points.iter().filter(|&&(_, level)| level == index + 1);
            let own: Vec<Spot> = own.map(|&(spot, _)| spot).collect();
            let is_solved = |fact: &Formula| matches!(fact, Formula::Atom(atom) if block.terms().contains(&atom.term));
            let checks =
                facts.iter().filter(|(level, fact)| *level == Some(index + 1) && !is_solved(fact));
            step["facts"] = checks.map(|(_, fact)| numbering.formula(fact)).collect();
            if block.equations.len() < block.variables.len() {
                step["handle"] = json!(own.first());
            }
            step["points"] = json!(own);
            steps.push(step);
        }
        let spots: Vec<_> = scene.spots.keys().map(|place| numbering.all(place)).collect();
        let readings: Vec<Value> = self.readings.iter().map(|r| numbering.reading(r)).collect();
        let claim = self.claim.map(|claim| numbering.formula(claim));
        (numbering.order.len() <= MOST_NODES).then(|| {
            json!({
                "nodes": numbering.nodes(pose),
                "steps": steps,
                "spots": spots,
                "readings": readings,
                "claim": claim,
            })
        })
    }
}
