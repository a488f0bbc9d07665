//! Rough figures, found with all their variables at once.
//!
//! Where order and given sizes leave little room, random choices seldom make a figure. Newton's
//! method finds one if each broken inequality counts as an equation, and the sampler then stays
//! close to that guide.

use rustc_hash::FxHashMap;

use super::clause::Clause;
use super::random::{Chance, Style};
use super::tape::Tape;
use crate::arith::{Ball, Real};
use crate::certificate::Facts;
use crate::compile::{Setting, Signs, Term, Values};

/// The values of the variables.
pub(crate) type Guide = FxHashMap<Term, f64>;

/// Beyond this many variables the dense linear algebra is not worth trying.
pub(super) const MOST_VARIABLES: usize = 120;
const MOST_GUIDES: usize = 4;
/// The random starts before a first guide is found, and after.
const STARTS: [usize; 2] = [96, 8];
/// How far inside its inequalities a guide is to be, as fractions of its size.
const MARGINS: [f64; 4] = [0.04, 0.02, 0.01, 0.003];

/// Equations, and after them some terms that are to be positive.
struct System<'s> {
    setting: &'s Setting,
    variables: Vec<Term>,
    tape: Tape,
    chance: Chance,
}

impl<'s> System<'s> {
    fn new(setting: &'s Setting, terms: &[Term]) -> Option<Self> {
        let variables = Vec::from_iter(setting.variables.iter().map(|&(_, term)| term));
        (1..=MOST_VARIABLES).contains(&variables.len()).then_some(())?;
        let tape = Tape::new(&setting.terms, &variables, terms);
        Some(Self { setting, variables, tape, chance: Chance::new(setting, Style::Generic, 0) })
    }

    /// A solution from a new random start.
    fn solve(&mut self, margins: &[f64]) -> Option<Guide> {
        let mut values = Values::<Ball>::new(&self.setting.terms, 0);
        let mut system = self.tape.load(&mut values, &vec![None; self.variables.len()])?;
        self.chance.new_figure();
        let entities = self.variables.iter().filter_map(|&own| self.setting.entity_of(own));
        let start = entities.map(|entity| self.chance.value(entity.kind, 0.0, 0)).collect();
        let solution = system.converge_within(start, margins)?;
        Some(self.variables.iter().copied().zip(solution).collect())
    }
}

pub(crate) fn values_at<'s>(setting: &'s Setting, guide: &Guide) -> Values<'s, Ball> {
    let mut values = Values::new(&setting.terms, 0);
    for &(_, variable) in &setting.variables {
        values.set(variable, Ball::exactly(guide[&variable], 0).widened(-24));
    }
    values
}

/// The places of the points in a solution of the polynomial equations of low degree.
pub(crate) fn sketch(facts: &Facts<'_>) -> Option<Vec<[f64; 2]>> {
    let (setting, clause) = (facts.subjects.setting, Clause::new(facts.clone()));
    let variables = Vec::from_iter(setting.variables.iter().map(|&(_, term)| term));
    let is_low = |&term: &Term| setting.terms.degree(term, &variables).is_some_and(|own| own <= 4);
    let equations = Vec::from_iter(clause.equations().iter().map(|own| own.term).filter(is_low));
    let mut system = System::new(setting, &equations)?;
    let places = |guide: Guide| {
        let mut values = values_at(setting, &guide);
        let mut place = |term| values.get(term).map_or(f64::NAN, |value| value.approximate());
        Vec::from_iter(setting.points.values().map(|point| point.at.map(&mut place)))
    };
    // A collapsed figure meets many equations too.
    let solutions = (0..STARTS[1]).filter_map(|_| system.solve(&[])).take(MOST_GUIDES);
    solutions.map(places).min_by_key(|places| flat_triples(places))
}

/// How many triples of the first points are collinear.
pub(crate) fn flat_triples(points: &[[f64; 2]]) -> usize {
    let points = &points[..points.len().min(12)];
    let triples = (0..points.len())
        .flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| [a, b, c].map(|i| points[i]))));
    triples
        .filter(|[a, b, c]| {
            ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).abs() < 1e-9
        })
        .count()
}

/// Some rough figures of a clause.
pub(crate) fn guides(clause: &Clause<'_>) -> Vec<Guide> {
    let (facts, terms) = (&clause.facts, &clause.setting().terms);
    let mut bounds = Vec::new();
    for (&term, &signs) in facts.literals.iter().filter(|own| *own.1 != Signs::ZERO) {
        let is_order = signs != signs.mirrored();
        let positive = match signs {
            _ if !is_order => terms.scalar(term).abs().term,
            Signs::NEGATIVE | Signs::NONPOSITIVE => terms.neg(term),
            _ => term,
        };
        bounds
            .extend((is_order || !signs.allows_zero()).then_some((positive, signs.allows_zero())));
    }
    let all =
        clause.equations().into_iter().map(|own| own.smooth).chain(bounds.iter().map(|own| own.0));
    let Some(mut system) = System::new(clause.setting(), &Vec::from_iter(all)) else {
        return Vec::new();
    };
    let (mut guides, mut start, mut starts) = (Vec::new(), 0, STARTS[0]);
    while start < starts && guides.len() < MOST_GUIDES {
        let margin = |&(_, is_weak): &(Term, bool)| {
            if is_weak { -1e-9 } else { MARGINS[start % MARGINS.len()] }
        };
        if let Some(guide) = system.solve(&Vec::from_iter(bounds.iter().map(margin))) {
            let mut values = values_at(clause.setting(), &guide);
            let mut may_hold = |term, signs: Signs| values.sign(term).meets(signs);
            if facts.literals.iter().all(|(&term, &signs)| may_hold(term, signs))
                && facts.disjunctions.iter().all(|own| {
                    own.holds(&mut |atom| Some(may_hold(atom.term, atom.signs))) == Some(true)
                })
            {
                guides.push(guide);
                starts = starts.min(start + STARTS[1]);
            }
        }
        start += 1;
    }
    guides
}
