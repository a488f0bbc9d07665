//! Terms as expressions of the language: lengths and areas where they are those, else coordinates.
//!
//! Nothing here is trusted in a new certificate, since the checker reads the text back.

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::formula::{Formula, Signs};
use super::setting::Setting;
use super::term::{Node, Term};
use crate::budget;
use crate::sorting::Sorting;

/// The longest expression, in bytes. A graph with shared parts may be far larger as a tree.
const LONGEST: usize = 1 << 18;

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Bond {
    Sum,
    Product,
    Atom,
}

#[derive(Clone)]
struct Spelt(String, Bond);

impl Spelt {
    fn at_least(&self, bond: Bond) -> String {
        if self.1 < bond { format!("({})", self.0) } else { self.0.clone() }
    }
}

pub(crate) struct Speller<'s> {
    setting: &'s Setting,
    /// Each coordinate without its sign: the point, the axis, and whether it had a minus sign.
    coordinates: FxHashMap<Term, (&'s str, usize, bool)>,
    spelt: FxHashMap<Term, Spelt>,
}

impl<'s> Speller<'s> {
    pub(crate) fn new(setting: &'s Setting) -> Self {
        let mut coordinates = FxHashMap::default();
        let named = setting.points.iter().filter(|(_, point)| point.named);
        for (label, point) in named.chain(&setting.points) {
            for (axis, (term, minus)) in (0..).zip(point.at.map(|c| setting.terms.unsigned(c))) {
                if setting.terms.as_constant(term).is_none() {
                    coordinates.entry(term).or_insert((label.as_str(), axis, minus));
                }
            }
        }
        Self { setting, coordinates, spelt: FxHashMap::default() }
    }

    /// The label of the point that has this term as a coordinate, up to its sign.
    pub(crate) fn owner(&self, term: Term) -> Option<&'s str> {
        self.coordinates.get(&term).map(|&(label, ..)| label)
    }

    /// An expression that can stand as a factor, unless it would be too long.
    pub(crate) fn factor(&mut self, term: Term) -> Option<String> {
        Some(self.spell(term)?.at_least(Bond::Atom))
    }

    /// The formula that says that a term is not zero.
    pub(crate) fn nonzero(&mut self, term: Term) -> Option<String> {
        let term = match self.setting.terms.scalar(term).is_nonzero() {
            Formula::Atom(atom) if atom.signs == Signs::NONZERO => atom.term,
            _ => term,
        };
        let known = self.setting.lexicon.get(&term).cloned();
        let distance = || self.ends(term).map(|[a, b]| format!("{a} != {b}"));
        known.or_else(distance).or_else(|| Some(format!("{} != 0", self.spell(term)?.0)))
    }

    fn spell(&mut self, term: Term) -> Option<Spelt> {
        let is_leaf = |part| self.spelt.contains_key(&part) || self.coordinates.contains_key(&part);
        let terms = &self.setting.terms;
        for part in terms.below([term], is_leaf) {
            let spelt = self.node(part);
            budget::spend(spelt.0.len() / 8);
            (spelt.0.len() <= LONGEST).then_some(())?;
            self.spelt.insert(part, spelt);
        }
        Some(self.known(term))
    }

    fn known(&self, term: Term) -> Spelt {
        let Some(&(label, axis, minus)) = self.coordinates.get(&term) else {
            return self.spelt[&term].clone();
        };
        let point = if crate::syntax::is_plain_name(label) { Bond::Atom } else { Bond::Sum };
        let text =
            format!("{}.{}", Spelt(label.into(), point).at_least(Bond::Atom), ["x", "y"][axis]);
        if minus { Spelt(format!("-{text}"), Bond::Sum) } else { Spelt(text, Bond::Atom) }
    }

    /// Spells a node whose operands have been.
    fn node(&self, term: Term) -> Spelt {
        let of = |operand, bond| self.known(operand).at_least(bond);
        let atom = |text| Spelt(text, Bond::Atom);
        match self.setting.terms.node(term) {
            Node::Constant(value) if value.is_integer() && value >= BigRational::default() => {
                atom(value.to_string())
            }
            Node::Constant(value) => Spelt(value.to_string(), Bond::Sum),
            Node::Variable(_) => atom(self.setting.name_of(term).to_owned()),
            Node::Cosine(turn) => match turn * 180 {
                degrees if degrees.is_integer() => atom(format!("cos({degrees}°)")),
                degrees => atom(format!("cos(({degrees})°)")),
            },
            Node::Neg(a) => Spelt(format!("-{}", of(a, Bond::Atom)), Bond::Sum),
            Node::Add(a, b) => {
                Spelt(format!("{} + {}", of(a, Bond::Product), of(b, Bond::Product)), Bond::Sum)
            }
            Node::Sub(a, b) => match self.corners(term) {
                Some([a, b, c]) => Spelt(format!("2*signed_area({a}, {b}, {c})"), Bond::Product),
                None => {
                    Spelt(format!("{} - {}", of(a, Bond::Product), of(b, Bond::Product)), Bond::Sum)
                }
            },
            Node::Mul(a, b) => {
                Spelt(format!("{}*{}", of(a, Bond::Product), of(b, Bond::Atom)), Bond::Product)
            }
            Node::Div(a, b) => {
                Spelt(format!("{}/{}", of(a, Bond::Product), of(b, Bond::Atom)), Bond::Product)
            }
            Node::Norm(a, b) => Spelt(
                match self.ends(term) {
                    Some([p, q]) => format!("|{p}, {q}|^2"),
                    None => format!("|({}, {})|^2", of(a, Bond::Sum), of(b, Bond::Sum)),
                },
                Bond::Product,
            ),
            Node::Abs(a) => match self.corners(a) {
                Some([a, b, c]) => Spelt(format!("2*area({a}, {b}, {c})"), Bond::Product),
                None => atom(format!("abs({})", of(a, Bond::Sum))),
            },
            Node::Sqrt { radicand, .. } => atom(match self.ends(radicand) {
                Some([p, q]) => format!("|{p}, {q}|"),
                None => format!("sqrt({})", of(radicand, Bond::Sum)),
            }),
        }
    }

    /// The points with a coordinate at most `depth` nodes below a term, in the order made.
    fn points_near(&self, term: Term, depth: usize) -> Vec<&'s str> {
        let (mut layer, mut found) = (vec![term], Vec::new());
        for _ in 0..depth {
            let operands =
                layer.iter().flat_map(|&t| self.setting.terms.with_node(t, Node::operands));
            let (own, rest): (Vec<_>, _) = operands.partition(|t| self.coordinates.contains_key(t));
            found.extend(own.into_iter().filter_map(|coordinate| self.owner(coordinate)));
            layer = rest;
        }
        found.order_by_key(|&label| self.setting.points.get_index_of(label));
        found.dedup();
        found
    }

    /// The two points whose squared distance a term is.
    pub(crate) fn ends(&self, term: Term) -> Option<[&'s str; 2]> {
        let ends = <[&str; 2]>::try_from(self.points_near(term, 2)).ok()?;
        let [a, b] = ends.map(|label| self.setting.terms.vector(self.setting.points[label].at));
        ((b - a).norm().term == term).then_some(ends)
    }

    /// The three points whose doubled signed area a term is.
    pub(crate) fn corners(&self, term: Term) -> Option<[&'s str; 3]> {
        let [a, b, c] = <[&str; 3]>::try_from(self.points_near(term, 3)).ok()?;
        let at = |label: &str| self.setting.terms.vector(self.setting.points[label].at);
        let is_it = |corners: &[&str; 3]| super::Vector::area(corners.map(at)).term == term;
        [[a, b, c], [a, c, b]].into_iter().find(is_it)
    }
}
