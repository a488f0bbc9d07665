//! A chase of lengths: an exercise as a few lemmas about its shape and a problem in numbers.
//!
//! Given sizes tie a figure by equations of high degree. Without them its *shape* is easy, and
//! equations among its lengths are soon proved. Those and the sizes then need no coordinates.
//! Invariant: every figure of the query that meets the conditions solves the problem in numbers.

use std::collections::BTreeSet;

use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::measure::hypotheses;
use super::restate::{as_claims, compiled};
use super::{Decision, Settings, prove_stated, without_conditions};
use crate::arith::{Ball, Real};
use crate::budget;
use crate::certificate::{Facts, Subjects};
use crate::compile::{Asked, Formula, Node, Query, Reader, Term, Terms, Values};
use crate::figure::{self, Clause};
use crate::linear::lengths::{self, Equation};
use crate::poly::{Fraction, Poly, Var};
use crate::sorting::Sorting;
use crate::syntax::ast::{Comparison, ExprKind, Span, StatementKind};
use crate::syntax::shortened;

const MOST_POINTS: usize = 14;
/// The work for each lemma, and how many may fail before the chase is given up.
const LEMMA_WORK: u64 = 20_000_000;
const MOST_FAILURES: usize = 2;

/// The answer to the problem in numbers, and what it rests on.
pub(crate) struct Chased<T> {
    pub answer: T,
    pub lemmas: Vec<String>,
    pub conditions: Vec<String>,
}

/// The variables: the lengths by their ends, and then whatever else the givens speak of.
struct Symbols<'s> {
    terms: &'s Terms,
    ends: Vec<[&'s str; 2]>,
    known: FxHashMap<Term, usize>,
    /// For each of the others its text, if it is a constant.
    others: Vec<Option<(String, f64)>>,
}

impl Symbols<'_> {
    /// A term as a function of the symbols. What is no sum or product becomes one.
    fn read(&mut self, term: Term) -> Fraction {
        budget::spend(16);
        let node = self.terms.node(term);
        let place = match (node, self.known.get(&term).copied()) {
            (Node::Constant(value), _) => {
                let [p, q] =
                    [value.numer(), value.denom()].map(|n| Poly::constant(n.clone().into()));
                return Fraction::new(p, q);
            }
            (_, Some(place)) => place,
            (Node::Neg(a), _) => return Fraction::zero() - self.read(a),
            (Node::Add(a, b), _) => return self.read(a) + self.read(b),
            (Node::Sub(a, b), _) => return self.read(a) - self.read(b),
            (Node::Mul(a, b), _) => return self.read(a) * self.read(b),
            (Node::Div(a, b), _) => {
                // No figure has a zero divisor.
                let below = self.read(b);
                return if below.is_zero() { below } else { self.read(a) / below };
            }
            (node, _) => {
                let radicand = matches!(node, Node::Sqrt { .. }).then(|| node.operands()[0]);
                let constant = radicand.and_then(|own| self.terms.as_constant(own));
                let root =
                    constant.and_then(|own| Some((format!("sqrt({own})"), own.to_f64()?.sqrt())));
                self.others.push(root);
                *self.known.entry(term).or_insert(self.ends.len() + self.others.len() - 1)
            }
        };
        Poly::var(Var(place as u32)).into()
    }

    fn constant(&self, Var(place): Var) -> Option<&(String, f64)> {
        self.others.get((place as usize).checked_sub(self.ends.len())?)?.as_ref()
    }

    fn name(&self, var: Var) -> String {
        self.constant(var).map_or(format!("x{}", var.0), |(text, _)| text.clone())
    }

    fn length(&self, Var(place): Var) -> Option<String> {
        self.ends.get(place as usize).map(|[a, b]| format!("|{a}, {b}|"))
    }

    fn claim(&self, equation: &Equation) -> String {
        let side = |poly: &Poly| poly.display(&|var| self.length(var).unwrap_or_default());
        equation.each_ref().map(side).join(" = ")
    }
}

fn number(reader: &mut Reader<'_>, text: &str) -> Option<Term> {
    match reader.argument(text)?.value {
        Asked::Number(term) => Some(term),
        _ => None,
    }
}

fn rough_figures(query: &Query) -> Vec<Values<'_, Ball>> {
    let subjects = Subjects::new(&query.setting, &Formula::FALSE);
    let guides = figure::guides(&Clause::new(Facts::new(&subjects).with(&hypotheses(query))));
    guides.iter().map(|guide| figure::values_at(&query.setting, guide)).collect()
}

/// The assumed equations between numbers, each with its place.
fn givens(query: &Query, reader: &mut Reader<'_>, symbols: &mut Symbols<'_>) -> Vec<(Poly, Span)> {
    let Ok((block, queries)) = compiled(&query.block_text, &query.block_name) else {
        return Vec::new();
    };
    let above =
        block.statements.iter().filter(|own| own.span.end <= queries[query.index].span.start);
    let assumed = above.flat_map(|statement| match &statement.kind {
        StatementKind::Assume(formulas) => &formulas[..],
        _ => &[],
    });
    let given = assumed.filter_map(|formula| {
        let ExprKind::Compare(Comparison::Equal, left, right) = &formula.kind else { return None };
        let [left, right] =
            [left, right].map(|side| number(reader, side.span.of(&query.block_text)));
        let gap = symbols.read(left?) - symbols.read(right?);
        Some((gap.numerator().clone(), formula.span))
    });
    given.collect()
}

/// The query without the givens that depend on its size or on an unknown.
fn shape(query: &Query, givens: &[(Poly, Span)], lengths: usize) -> Option<Query> {
    let is_of_shape = |poly: &Poly| {
        let degrees = poly.terms().map(|(own, _)| own.powers().map(|own| own.1).sum::<u32>());
        poly.vars().iter().all(|var| (var.0 as usize) < lengths)
            && BTreeSet::from_iter(degrees).len() == 1
    };
    let sizes = Vec::from_iter(givens.iter().filter(|(poly, _)| !is_of_shape(poly)));
    sizes.first()?;
    let mut text = query.block_text.to_string();
    sizes.iter().rev().for_each(|(_, span)| text.replace_range(span.start..span.end, "0 = 0"));
    let own = compiled(&text, &query.block_name).ok()?.1.into_iter().nth(query.index)?;
    (own.setting.open.is_none() && own.setting.pi.is_none()).then_some(own)
}

/// The conditions of a proof of a claim about the shape, if they hold in the figures of the query.
fn proved(
    shape: &Query,
    claim: &str,
    settings: &Settings,
    holds: &mut dyn FnMut(&str) -> bool,
) -> Option<Vec<String>> {
    let stated = as_claims(shape, &[claim.to_owned()]).ok()?.pop()?;
    let outcome = budget::attempt(LEMMA_WORK, || prove_stated(&stated, settings))?.ok()?;
    let Decision::Proved(proof) = outcome.decision else { return None };
    let proof = without_conditions(&stated, proof);
    let applies = proof.assumptions().iter().all(|condition| holds(condition));
    applies.then(|| proof.conditions_by_kind().1.to_vec())
}

/// What `solve` makes of the problem in numbers for the quantity `asked`. It is also given the
/// values in some rough figures of the query, and is to refuse an answer that has others.
pub(crate) fn by_lengths<T>(
    query: &Query,
    asked: Term,
    settings: &Settings,
    solve: &dyn Fn(&Query, &[f64]) -> Option<T>,
) -> Option<Chased<T>> {
    let (setting, mut reader) = (&query.setting, Reader::new(&query.setting)?);
    let points =
        setting.points.keys().map(|label| &**label).filter(|own| reader.point(own).is_some());
    let points = Vec::from_iter(points.take(MOST_POINTS));
    let pairs = (0..points.len()).flat_map(|j| (0..j).map(move |i| [i, j]));
    let ends = pairs.map(|pair| pair.map(|own| points[own])).collect();
    let mut symbols =
        Symbols { terms: &setting.terms, ends, known: FxHashMap::default(), others: Vec::new() };
    for (place, [a, b]) in symbols.ends.iter().enumerate() {
        for text in [format!("|{a}, {b}|"), format!("|{b}, {a}|")] {
            symbols.known.entry(number(&mut reader, &text)?).or_insert(place);
        }
    }
    let (count, target) = (symbols.ends.len(), symbols.read(asked));
    let givens = givens(query, &mut reader, &mut symbols);
    let shape = shape(query, &givens, count)?;
    let mut figures = rough_figures(query);
    let seen = figures.iter_mut().map(|own| Some(own.get(asked)?.approximate()));
    let seen = seen.collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())?;

    let mut names = Reader::new(&shape.setting)?;
    let lengths = (0..count).map(|place| number(&mut names, &symbols.length(Var(place as u32))?));
    let lengths: Vec<Term> = lengths.collect::<Option<_>>()?;
    let measured = |mut values: Values<'_, Ball>| {
        lengths.iter().map(|&own| Some(values.get(own)?.approximate())).collect::<Option<Vec<_>>>()
    };
    let drawings = Vec::from_iter(rough_figures(&shape).into_iter().filter_map(measured));
    let mut at = drawings.first()?.clone();
    let others = symbols.others.iter().zip(1..);
    at.extend(others.map(|(own, place)| own.as_ref().map_or(f64::from(place).exp(), |own| own.1)));
    let varies =
        Vec::from_iter((0..at.len()).map(|place| symbols.constant(Var(place as u32)).is_none()));
    let side = |i: usize, j: usize| j * (j - 1) / 2 + i;
    let corners =
        (0..points.len()).flat_map(|k| (0..k).flat_map(move |j| (0..j).map(move |i| [i, j, k])));
    let triangles = Vec::from_iter(corners.map(|[i, j, k]| [side(i, j), side(i, k), side(j, k)]));
    let mut lemmas = lengths::equations(&drawings, &triangles);
    let sides = [target.numerator(), target.denominator()];
    let stated =
        BTreeSet::from_iter(givens.iter().map(|own| &own.0).chain(sides).flat_map(Poly::vars));
    lemmas.order_by_key(|[left, right]| {
        let new = left.vars().iter().chain(right.vars()).filter(|var| !stated.contains(var));
        (new.count() + left.total_degree() as usize, left.total_degree())
    });

    let mut holds = |condition: &str| {
        let Some(denial) = reader.read(condition).map(|read| read.body.negated()) else {
            return false;
        };
        figures.iter_mut().all(|figure| {
            denial.holds(&mut |atom| Some(figure.sign(atom.term).meets(atom.signs))) == Some(false)
        })
    };
    let mut proofs: FxHashMap<String, Option<Vec<String>>> = FxHashMap::default();
    for _ in 0..=MOST_FAILURES {
        let zeros = givens.iter().map(|own| own.0.clone()).chain(lemmas.iter().map(|[a, b]| a - b));
        let zeros = Vec::from_iter(zeros);
        let used = lengths::fixing(&target, &zeros, &at, &varies)?;
        let equations = Vec::from_iter(used.iter().map(|&place| &zeros[place]));
        let (answer, apart) = in_numbers(&symbols, &equations, &target, &|own| solve(own, &seen))?;
        let own = used.iter().filter_map(|place| lemmas.get(place.checked_sub(givens.len())?));
        let claims = Vec::from_iter(own.map(|lemma| symbols.claim(lemma)));
        let mut fails = |claim: &&String| {
            let prove = || proved(&shape, claim, settings, &mut holds);
            proofs.entry((*claim).clone()).or_insert_with(prove).is_none()
        };
        if let Some(failed) = claims.iter().find(&mut fails) {
            lemmas.retain(|lemma| symbols.claim(lemma) != *failed);
            continue;
        }
        apart.iter().find(fails).is_none().then_some(())?;
        let conditions =
            claims.iter().chain(&apart).flat_map(|claim| proofs[claim].iter().flatten());
        let conditions = BTreeSet::from_iter(conditions.cloned()).into_iter().collect();
        let lemmas = claims.iter().map(|claim| shortened(claim)).collect();
        return Some(Chased { answer, lemmas, conditions });
    }
    None
}

/// The answer, and the claims that some lengths are not zero if it needs them.
fn in_numbers<T>(
    symbols: &Symbols<'_>,
    zeros: &[&Poly],
    target: &Fraction,
    solve: &dyn Fn(&Query) -> Option<T>,
) -> Option<(T, Vec<String>)> {
    let polys = zeros.iter().copied().chain([target.numerator(), target.denominator()]);
    let mut vars = BTreeSet::from_iter(polys.flat_map(Poly::vars).copied());
    vars.retain(|&var| symbols.constant(var).is_none());
    let name = |var| symbols.name(var);
    let unknowns = Vec::from_iter(vars.iter().copied().map(name)).join(", ");
    let equations: String =
        zeros.iter().map(|own| format!("assume {} = 0\n", own.display(&name))).collect();
    let lengths = Vec::from_iter(
        vars.iter().filter_map(|&var| Some((var, symbols.ends.get(var.0 as usize)?))),
    );
    [">=", ">"].into_iter().find_map(|sign| {
        let bounds: String =
            lengths.iter().map(|own| format!("assume {} {sign} 0\n", name(own.0))).collect();
        let text =
            format!("unknowns {unknowns}\n{equations}{bounds}solve {}", target.display(&name));
        let apart = lengths.iter().filter(|_| sign == ">").map(|(_, [a, b])| format!("{a} != {b}"));
        Some((solve(&compiled(&text, "lengths").ok()?.1.pop()?)?, apart.collect()))
    })
}
