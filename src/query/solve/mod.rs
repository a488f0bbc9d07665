//! The `solve` query: every real value of some points, numbers and angles.

mod chase;
mod formula;
mod linear;
mod number;
mod surd;
mod values;

pub(super) use formula::{reduced, split_square, square_root};
pub(super) use number::AngleForm;

use super::Settings;
use super::quantities::{Column, columns};
use super::system::Part;
use super::variety::{
    self, Branch, Effort, Image, LIKELY, Model, Question, SAMPLED, Stop, Symbols, Variety, project,
    targets,
};
use crate::arith::{Decimal, RandomPrimes};
use crate::budget;
use crate::compile::{Argument, Asked, Query};
use crate::groebner::{self, Certainty};
use crate::ideal::{HilbertSeries, Ideal};
use crate::poly::{Poly, Var};
use crate::roots::{self, Zeros};
use crate::syntax::Diagnostic;

/// The figures drawn on a branch that moves, to see which of several values they have.
const FIGURES: usize = 40;
/// The first share of work of the two ways to treat given angles.
const FIRST_SHARE: u64 = 20_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub exact: String,
    /// Absent from a formula in parameters or free unknowns. An angle is in degrees.
    pub decimal: Option<Decimal>,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    Angle,
    /// An unknown of a linear system that stands for itself.
    Free,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub values: Vec<Value>,
    /// Inequalities among the parameters without which this is no solution.
    pub when: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Solved {
    /// What each value of a row is of.
    pub names: Vec<String>,
    /// Over ℂ; `None` if there is no solution.
    pub dimension: Option<usize>,
    /// The number of distinct complex solutions, if the dimension is zero.
    pub count: Option<usize>,
    /// There are neither points nor roots, so that the complex solutions are worth a mention.
    pub is_plain: bool,
    pub rows: Vec<Row>,
    /// The real and imaginary parts of the other solutions, if they were asked for.
    pub nonreal: Option<Vec<Vec<[Decimal; 2]>>>,
    pub parts: Vec<Part>,
    /// Linear equations that contradict each other.
    pub clash: Vec<String>,
    pub conditions: Vec<String>,
    pub notes: Vec<String>,
}

pub(super) fn solve(
    query: &Query,
    arguments: &[Argument],
    settings: &Settings,
) -> Result<Solved, Diagnostic> {
    let columns = columns(&query.setting, arguments)?;
    let invariant = !arguments.iter().any(|argument| matches!(argument.value, Asked::Point(_)));
    let parts = columns
        .iter()
        .flat_map(|column| &column.angle)
        .flat_map(|angle| &angle.parts)
        .flat_map(|(_, z)| *z);
    let question = Question::new(
        query,
        columns.iter().map(|column| column.term).collect(),
        invariant,
        settings,
    );
    let question = Question { also: parts.collect(), ..question };
    let model = Model::new(&question);
    let symbols =
        Symbols::new(&query.setting, columns.iter().map(|column| column.symbol.clone()).collect());
    let direct = linear::solve(&model, query.source, &symbols, settings.digits);
    let solver = Solver { model: &model, columns: &columns, symbols, settings };
    let mut solved = match direct {
        Some(solved) => solved,
        None => solver.by_either_method(&question)?,
    };
    solved.is_plain = model.is_plain;
    if solved.names.is_empty() {
        solved.names = columns.iter().map(|column| column.name.clone()).collect();
    }
    if !invariant && !query.setting.anchored && solved.dimension > Some(0) {
        solved
            .notes
            .push("no point has coordinates, so the whole figure is free to move".to_owned());
    }
    Ok(solved)
}

struct Solver<'a> {
    model: &'a Model<'a>,
    columns: &'a [Column],
    symbols: Symbols<'a>,
    settings: &'a Settings,
}

impl Solver<'_> {
    /// Takes the given angles at their exact values and as parameters in turn, until one succeeds.
    fn by_either_method(&self, question: &Question<'_>) -> Result<Solved, Diagnostic> {
        let digits = self.settings.digits;
        let exactly = || variety::precisely(digits, |bits| self.run(bits));
        if self.model.is_plain || self.model.has_parameters() || self.settings.complex {
            return exactly();
        }
        let generic = Model::new(&Question { generic_angles: true, ..question.clone() });
        if generic.givens.is_empty() {
            return exactly();
        }
        let chase = || {
            variety::precisely(digits, |bits| {
                Ok(chase::solve(
                    &generic,
                    self.columns,
                    &self.symbols,
                    Effort { bits, figures: FIGURES },
                    digits,
                ))
            })
            .transpose()
        };
        let mut share = FIRST_SHARE;
        loop {
            if let Some(result) = budget::attempt(share, exactly) {
                return result;
            }
            if let Some(result) = budget::attempt(share, chase) {
                return result.unwrap_or_else(exactly);
            }
            share = share.saturating_mul(4);
        }
    }

    fn run(&self, bits: u32) -> Result<Solved, Stop> {
        if let Some(solved) = self.infinite_over_complex_numbers() {
            return Ok(solved);
        }
        let variety = Variety::new(self.model, Effort { bits, figures: FIGURES })?;
        // Complex solutions count in a plain system, and in a figure that has no real one.
        let counts = |branch: &&Branch| match self.model.is_plain {
            true => branch.dimension() == 0 || !branch.is_real,
            false => variety.branches.is_empty() && !branch.is_real && branch.dimension() == 0,
        };
        let keep = &self.model.parameters;
        let images = variety
            .images(variety.branches.iter().chain(variety.barren.iter().filter(counts)), keep);
        let mut solved = Solved {
            dimension: images
                .iter()
                .filter_map(|image| match image.branches[0].is_irreducible() {
                    true => image.ideal.dimension(),
                    false => Some(0),
                })
                .max(),
            ..Solved::default()
        };
        let (mut divisors, mut is_sampled) = (Vec::new(), false);
        let is_symbolic = images
            .iter()
            .flat_map(|image| image.ideal.generators())
            .any(|poly| keep.iter().any(|&var| poly.contains(var)));
        match solved.dimension {
            None => {}
            Some(0) if is_symbolic => {
                for image in &images {
                    let found = formula::formulas(
                        image,
                        self.columns,
                        &self.symbols,
                        !self.model.is_algebraic(),
                        self.settings.digits,
                    );
                    solved.rows.extend(found.rows);
                    divisors.extend(found.divisors);
                    is_sampled |= found.is_sampled;
                }
                solved.count = Some(images.iter().map(|image| degree(&image.ideal)).sum());
                solved.names.clone_from(&self.symbols.targets);
                let is_restricted = variety.branches.iter().any(|branch| branch.inequalities().1);
                solved.notes.extend(is_restricted.then(|| {
                    "a formula applies for the parameters at which it meets the inequalities"
                        .to_owned()
                }));
            }
            Some(0) => {
                (solved.rows, is_sampled) =
                    values::rows(self.model, &images, self.columns, bits, self.settings.digits)?;
                self.count(&images, &mut solved);
            }
            Some(_) => {
                solved.parts = self.parts(images.iter().flat_map(Image::primes));
                let is_restricted = !self.model.is_algebraic() && !self.model.is_plain
                    || variety.branches.iter().any(|branch| branch.inequalities().1);
                solved.notes.extend(
                    is_restricted
                        .then(|| "the real values may fill only some of each part".to_owned()),
                );
            }
        }
        solved.conditions = variety.conditions(&images, &divisors, &self.symbols);
        solved.notes.extend(variety.notes(&images));
        if is_sampled && !solved.notes.iter().any(|note| note == SAMPLED) {
            solved.notes.push(SAMPLED.to_owned());
        }
        Ok(solved)
    }

    fn count(&self, images: &[Image<'_>], solved: &mut Solved) {
        let wants_complex =
            self.settings.complex && self.columns.iter().all(|column| column.angle.is_none());
        let known = match images {
            [only] if !wants_complex => only.branches[0].distinct_values(),
            _ => None,
        };
        let count = if let Some(count) = known {
            count
        } else if !wants_complex && images.iter().all(|image| image.branches[0].is_irreducible()) {
            images.iter().map(|image| degree(&image.ideal)).sum()
        } else {
            let union = images[0].ideal.meet(images.iter().map(|image| image.ideal.clone()));
            let variables = union.ring().variables();
            let Zeros::Finite(all) =
                roots::solve(union.generators(), variables, &self.model.solver_settings()).0
            else {
                return;
            };
            let coordinates: Vec<Poly> = variables.iter().copied().map(Poly::var).collect();
            solved.nonreal =
                wants_complex.then(|| all.round_nonreal(&coordinates, self.settings.digits, 1));
            all.count()
        };
        // Two angles may have one cosine.
        solved.count = Some(count.max(solved.rows.len()));
    }

    fn parts(&self, primes: impl IntoIterator<Item = Ideal>) -> Vec<Part> {
        let part = |prime: Ideal| {
            let equations = prime
                .basis()
                .polynomials()
                .iter()
                .map(|poly| self.symbols.equation(poly))
                .collect();
            Some(Part { dimension: prime.dimension()?, equations })
        };
        let mut parts: Vec<Part> = primes.into_iter().filter_map(part).collect();
        parts.sort_by_key(|part| std::cmp::Reverse(part.dimension));
        parts
    }

    /// The components of a plain system with infinitely many solutions, which need no real figure.
    fn infinite_over_complex_numbers(&self) -> Option<Solved> {
        if !self.model.is_algebraic() || self.model.has_parameters() {
            return None;
        }
        let ring = self.model.ring(&targets(self.columns.len()));
        let is_infinite = |(equations, variables): &(Vec<Poly>, Vec<Var>)| {
            equations.len() < variables.len() || seems_infinite(equations, variables)
        };
        let systems: Vec<_> =
            self.model.systems.iter().map(|system| system.with_inverses()).collect();
        if !systems.iter().any(is_infinite) {
            return None;
        }
        let image =
            |((equations, variables), system): ((Vec<Poly>, Vec<Var>), &variety::System)| {
                let values = Vec::from_iter(
                    self.model.targets.iter().map(|&place| system.values[place].clone()),
                );
                project(&ring, equations, &variables, &values, &[])
            };
        let union = ring.ideal([]).meet(systems.into_iter().zip(&self.model.systems).map(image));
        let dimension = union.dimension().filter(|&dimension| dimension > 0)?;
        let parts = self.parts(union.minimal_primes());
        let notes =
            Vec::from_iter((ring.certainty() == Certainty::Likely).then(|| LIKELY.to_owned()));
        Some(Solved { dimension: Some(dimension), parts, notes, ..Solved::default() })
    }
}

/// Whether a system has infinitely many solutions modulo a prime, which only chooses the route.
fn seems_infinite(equations: &[Poly], variables: &[Var]) -> bool {
    let place = |var| Var(variables.iter().position(|&own| own == var).unwrap_or(0) as u32);
    let equations = Vec::from_iter(equations.iter().map(|poly| poly.rename(place)));
    let (names, prime) = (vec![String::new(); variables.len()], RandomPrimes::new(7).draw());
    let settings = groebner::Settings { proof_work: Some(0), ..Default::default() };
    let basis = groebner::listed_basis(
        &equations,
        &names,
        &groebner::Order::GrevLex,
        Some(prime),
        &settings,
    );
    HilbertSeries::new(&basis.leading_exponents, variables.len()).dimension() > Some(0)
}

fn degree(ideal: &Ideal) -> usize {
    ideal.hilbert_series().degree().to_i64().map_or(usize::MAX, |degree| degree as usize)
}
