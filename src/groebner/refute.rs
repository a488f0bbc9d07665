//! Exact derivations of 1 from the generators of the unit ideal.
//!
//! F4 modulo a prime searches, and notes only which row led to each element. The last element
//! is then rebuilt over ℤ, and any other only when a reduction calls for it, which leaves out
//! nearly all of the search. The result is an identity over ℤ whatever the prime was: an unlucky
//! prime shows as a wrong leading monomial, and another is drawn.

use rustc_hash::FxHashMap;

use super::cofactors::collect;
use super::domain::{Domain, Integers};
use super::f4::{F4, Span, Step, Strategy};
use super::monomials::{Mono, Monomials};
use super::order::Order;
use super::pairs::{Element, Lead};
use super::polynomial::{Polynomial, System, write};
use super::reduction::{Multiple, Reduction};
use super::settings::Settings;
use crate::arith::{Int, RandomPrimes};
use crate::poly::{Poly, Var};

/// The ideal is taken to be proper once this many primes say so.
const PRIMES_FOR_PROPER: usize = 2;

/// Statements of geometry have many falls of degree, and smaller matrices profit from them
/// sooner. On the hardest JGEX problems this is up to thirty times faster than taking all pairs of
/// the least degree; 16 pairs, lex order and the reverse order of variables were no better.
const SEARCH: Strategy = Strategy { randomized: false, sugar: true, pairs: 256 };

/// A straight-line proof that 1 is in an ideal.
///
/// Polynomials are numbered: the generators first, then the result of each step. A step's
/// result is `(Σ cofactor · polynomial[index]).primitive().1` over its `(index, cofactor)` list,
/// whose indices increase and are all earlier. The last result is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Derivation {
    pub steps: Vec<Vec<(usize, Poly)>>,
}

/// Derives 1 from the generators, or finds it overwhelmingly likely that they have a common
/// zero. `variables` lists every variable, largest first in grevlex.
pub(crate) fn refute(generators: &[Poly], variables: &[Var]) -> Option<Derivation> {
    let system = System::read(Integers, generators, variables, &Order::GrevLex);
    let Rebuilt { table, polynomials, steps } = derive_one(&system, &mut system.primes())?;
    // `Poly::primitive` makes the first coefficient in its own order positive, not in ours.
    let is_flipped = |result: &Polynomial<Int>| {
        write(Integers, &table, result.terms(), variables).leading_coefficient().is_negative()
    };
    let mut flipped = vec![false; generators.len()];
    flipped.extend(polynomials[generators.len()..].iter().map(is_flipped));
    let step = |multiples| {
        let signed = |(element, cofactor): (Element, Poly)| match flipped[element.index()] {
            true => (element.index(), -cofactor),
            false => (element.index(), cofactor),
        };
        collect(Integers, &table, multiples, variables).into_iter().map(signed).collect()
    };
    Some(Derivation { steps: steps.into_iter().map(step).collect() })
}

/// The generators and then the results of the steps, each of which is primitive.
pub(super) struct Rebuilt {
    table: Monomials,
    polynomials: Vec<Polynomial<Int>>,
    steps: Vec<Vec<Multiple<Int>>>,
}

pub(super) fn derive_one(generators: &System<Int>, primes: &mut RandomPrimes) -> Option<Rebuilt> {
    let mut proper = 0;
    while proper < PRIMES_FOR_PROPER {
        let prime = generators.good_prime(primes);
        let mut run = F4::new(generators.modulo(prime), prime, SEARCH, &Settings::default());
        let lineage = Lineage::record(&mut run);
        if !run.is_unit() {
            proper += 1;
        } else if let Some(rebuilt) = lineage.rebuild(generators, run.supports.table) {
            return Some(rebuilt);
        }
    }
    None
}

/// A polynomial that the search passed through.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Element(Element),
    /// A new pivot of a matrix before its tail was reduced, by its rank in that matrix.
    Pivot {
        matrix: usize,
        rank: usize,
    },
}

/// How one matrix reduced its monomials.
struct Record {
    reducers: Vec<Lead>,
    /// The pivots that came from pairs, and so not from the first reducer that fits.
    paired: FxHashMap<Mono, Element>,
    /// For each new pivot, the element and leading monomial of its lower row, and its own lead.
    origins: Vec<(Element, Mono, Mono)>,
    /// The rank of the new pivot at each leading monomial, and the element that it became.
    pivots: FxHashMap<Mono, (usize, Option<Element>)>,
}

struct Lineage {
    records: Vec<Record>,
    /// The matrix and rank of each element after the generators.
    births: Vec<(usize, usize)>,
}

/// A reduction that waits for the polynomial it needs next.
struct Task {
    node: Node,
    reduction: Option<Reduction<Integers>>,
}

impl Lineage {
    fn record(run: &mut F4) -> Self {
        let mut lineage = Self { records: Vec::new(), births: Vec::new() };
        loop {
            let (reducers, first) = (run.reducers.clone(), run.supports.of.len());
            let Some(Step { useful, .. }) = run.step() else {
                return lineage;
            };
            let mut monomial = |column| run.matrix.monomial(column, &mut run.supports.table);
            let origin = |&(span, lead): &(Span, u32)| {
                (span.element, monomial(run.matrix.shape.columns(span)[0]), monomial(lead))
            };
            let origins: Vec<_> = useful.iter().map(origin).collect();
            let mut pivots: FxHashMap<_, _> =
                origins.iter().enumerate().map(|(rank, origin)| (origin.2, (rank, None))).collect();
            for (element, support) in run.supports.of.iter().enumerate().skip(first) {
                let pivot = pivots.get_mut(&support[0]).expect("an element comes from a pivot");
                pivot.1 = Some(Element(element as u32));
                lineage.births.push((lineage.records.len(), pivot.0));
            }
            let paired = run.paired.iter().copied().collect();
            lineage.records.push(Record { reducers, paired, origins, pivots });
        }
    }

    /// Rebuilds the last element over ℤ, unless the prime was unlucky.
    fn rebuild(&self, generators: &System<Int>, table: Monomials) -> Option<Rebuilt> {
        let count = generators.polynomials.len();
        let mut built =
            Rebuilt { table, polynomials: generators.polynomials.clone(), steps: Vec::new() };
        let generator = |index| (Node::Element(Element(index)), Element(index));
        let mut numbers: FxHashMap<Node, Element> = (0..count as u32).map(generator).collect();
        let &(matrix, rank) = self.births.last()?;
        let mut tasks = vec![Task { node: Node::Pivot { matrix, rank }, reduction: None }];
        while let Some(task) = tasks.last_mut() {
            let (matrix, rank) = match task.node {
                Node::Element(element) => self.births[element.index() - count],
                Node::Pivot { matrix, rank } => (matrix, rank),
            };
            match self.records[matrix].advance(task, matrix, rank, &mut built, &numbers) {
                Err(node) => tasks.push(Task { node, reduction: None }),
                Ok(reduction) => {
                    let lead = self.records[matrix].origins[rank].2;
                    numbers.insert(task.node, built.finish(reduction, lead, count)?);
                    tasks.pop();
                }
            }
        }
        Some(built)
    }
}

impl Record {
    /// Carries on a task of this matrix to its end, or to a polynomial that is not built yet.
    fn advance(
        &self,
        task: &mut Task,
        matrix: usize,
        rank: usize,
        built: &mut Rebuilt,
        numbers: &FxHashMap<Node, Element>,
    ) -> Result<Reduction<Integers>, Node> {
        let Rebuilt { table, polynomials, .. } = built;
        let number = |node| numbers.get(&node).copied().ok_or(node);
        let (element, start, lead) = self.origins[rank];
        let is_element = matches!(task.node, Node::Element(_));
        let mut reduction = match task.reduction.take() {
            Some(reduction) => reduction,
            None => {
                let (source, start) = match is_element {
                    true => (number(Node::Pivot { matrix, rank })?, lead),
                    false => (number(Node::Element(element))?, start),
                };
                let polynomial = &polynomials[source.index()];
                let factor = table.quotient(start, polynomial.lead());
                Reduction::new(Integers, table, source, factor, polynomial)
            }
        };
        while let Some(mono) = reduction.top(table) {
            let reducer = match self.pivots.get(&mono) {
                Some(&(_, element)) if is_element => {
                    element.filter(|_| mono != lead).map(Node::Element)
                }
                Some(&(earlier, _)) => {
                    (earlier < rank).then_some(Node::Pivot { matrix, rank: earlier })
                }
                None => {
                    let first_fit =
                        || Some(Lead::dividing(&self.reducers, table, table, mono)?.element);
                    self.paired.get(&mono).copied().or_else(first_fit).map(Node::Element)
                }
            };
            match reducer.map(number) {
                None => reduction.keep(table),
                Some(Ok(source)) => reduction.cancel(table, source, &polynomials[source.index()]),
                Some(Err(needed)) => {
                    task.reduction = Some(reduction);
                    return Err(needed);
                }
            }
        }
        Ok(reduction)
    }
}

impl Rebuilt {
    /// Numbers the result of a reduction, unless it does not start where it did modulo the prime.
    fn finish(
        &mut self,
        mut reduction: Reduction<Integers>,
        lead: Mono,
        generators: usize,
    ) -> Option<Element> {
        let mut result = reduction.take_remainder();
        if result.monomials.first() != Some(&lead) {
            return None;
        }
        let multiples = reduction.into_multiples();
        if let [only] = &multiples[..]
            && only.element.index() >= generators
            && self.table.degree(only.factor) == 0
        {
            return Some(only.element);
        }
        Integers.normalize(&mut result.coefficients);
        self.polynomials.push(result);
        self.steps.push(multiples);
        Some(Element(self.polynomials.len() as u32 - 1))
    }
}
