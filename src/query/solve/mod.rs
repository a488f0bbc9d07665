//! The `solve` query: every real value of some points, numbers and angles.

mod chase;
mod checked;
mod formula;
mod linear;
mod parametric;
mod pinned;
mod race;
mod values;
mod when;

use std::cell::Cell;
use std::collections::BTreeSet;

pub(crate) use crate::forms::{Kind, Value};
pub(super) use formula::{reduced, split_square, square_root};
pub(super) use linear::constant;
pub(super) use values::sort_by_size;

use super::quantities::{Column, columns};
use super::system::Part;
use crate::arith::{Decimal, RandomPrimes};
use crate::budget;
use crate::certificate::Proof;
use crate::compile::{Argument, Asked, EntityKind, Query, QueryKind, Signs};
use crate::decide::{Settings, Unanswered};
use crate::groebner::{self, Certainty};
use crate::ideal::{HilbertSeries, Ideal};
use crate::poly::{Poly, Var};
use crate::roots::{self, Zeros};
use crate::sorting::Sorting;
use crate::variety::{
    self, Branch, Effort, Image, Imprecise, LIKELY, Model, Question, Remarks, SAMPLED, Stop,
    Symbols, Variety, project, targets,
};

/// The figures drawn on a branch that moves, to see which of several values they have.
const FIGURES: usize = 40;
/// The first share of work of each way to solve.
const FIRST_SHARE: u64 = 20_000_000;
const UNFILLED: &str = "the real values may fill only some of each part";
/// The work for the solutions that only special values of the parameters have.
const SPECIAL_WORK: u64 = 20_000_000;
/// The work for the values of a measure that has been seen to vary.
const VARYING_WORK: u64 = 20_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub values: Vec<Value>,
    /// The inequalities among the parameters under which this is a solution.
    pub when: Vec<String>,
}

impl Row {
    /// Each of some rows that is not among the `known` ones, in a line.
    fn beyond(rows: &[Self], known: &[Self], names: &[String]) -> Vec<String> {
        let is_known = |row: &&Self| {
            let applies = |known: &Self| known.when.is_empty() || known.when == row.when;
            known.iter().any(|known| known.values == row.values && applies(known))
        };
        let written = |row: &Self| {
            let values = names.iter().zip(&row.values);
            let values = values.map(|(name, value)| format!("{name} = {}", value.brief()));
            Vec::from_iter(values.chain(row.condition())).join(", ")
        };
        rows.iter().filter(|row| !is_known(row)).map(written).collect()
    }

    pub(crate) fn condition(&self) -> Option<String> {
        (!self.when.is_empty()).then(|| format!("when {}", self.when.join(" and ")))
    }
}

/// Finitely many real solutions.
#[derive(Default)]
pub(super) struct Finite {
    pub rows: Vec<Row>,
    /// What each value of a row is of.
    names: Vec<String>,
    /// The polynomials in the parameters at whose zeros a row may be wrong.
    pub nonzero: BTreeSet<Poly>,
    /// Those at whose zeros a row may apply although its inequalities fail.
    doubts: BTreeSet<Poly>,
    notes: Vec<String>,
    /// Only sampling says that there are no other rows.
    is_sampled: bool,
}

impl Finite {
    /// Adds what these rows rest on to the remarks on their variety.
    pub(super) fn qualify(
        &self,
        remarks: &mut Remarks,
        variety: &Variety<'_>,
        solver: &Solver<'_>,
    ) {
        let is_listed =
            |poly: &&Poly| self.nonzero.contains(poly) || variety.ties().any(|tie| tie == *poly);
        let doubts = self.doubts.iter().filter(|poly| !is_listed(poly));
        let doubts = Vec::from_iter(doubts.map(|poly| solver.symbols.balanced(poly, Signs::ZERO)));
        remarks.notes.extend(
            (!doubts.is_empty())
                .then(|| format!("more values may apply where {}", doubts.join(" or "))),
        );
        remarks.notes.extend(self.notes.iter().cloned());
        let is_sampled =
            self.is_sampled || solver.model.has_parameters() && variety.has_doubtful_branch();
        if is_sampled && !remarks.notes.iter().any(|note| note == SAMPLED) {
            remarks.notes.push(SAMPLED.to_owned());
        }
    }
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
    /// Statements that contradict each other.
    pub clash: Vec<String>,
    pub conditions: Vec<String>,
    pub notes: Vec<String>,
    /// The proof that there are no other rows.
    pub proof: Option<Proof>,
}

pub(super) fn solve(
    query: &Query,
    arguments: &[Argument],
    settings: &Settings,
) -> Result<Solved, Unanswered> {
    let columns = columns(query, arguments)?;
    let invariant = !arguments.iter().any(|argument| matches!(argument.value, Asked::Point(_)));
    let varies = Cell::new(false);
    let by_branches = || {
        let solve = || solve_for(query, &columns, invariant, true, settings);
        let is_one_measure = columns.len() == 1 && !query.setting.points.is_empty();
        match varies.get() && is_one_measure {
            true => {
                budget::attempt(VARYING_WORK, solve).unwrap_or_else(|| Ok(varying(&columns[0])))
            }
            false => solve(),
        }
    };
    let has_numbers = columns.iter().any(|column| column.angle.is_none());
    let pinned = has_numbers.then(|| pinned::pinned(query, arguments, settings)).flatten();
    let pinned = pinned.and_then(|own| {
        let QueryKind::Solve(asked) = own.kind.clone() else { return None };
        Some((self::columns(&own, &asked).ok()?, asked, own))
    });
    let confirmed = |solved| checked::confirmed(query, solved);
    let by_proof = || match &pinned {
        Some((columns, asked, own)) => {
            checked::solve(own, asked, columns, settings, &varies).map(confirmed)
        }
        None => checked::solve(query, arguments, &columns, settings, &varies),
    };
    let by_lengths = || checked::by_lengths(query, &columns, settings).map(confirmed);
    let setting = &query.setting;
    let mut solved = match setting.declared(EntityKind::Parameter).is_empty() && !settings.complex {
        true => race::by_both(!setting.points.is_empty(), &by_proof, &by_lengths, &by_branches)?,
        false => by_branches()?,
    };
    if solved.dimension.is_none() && !solved.conditions.is_empty() {
        let special = || for_special_parameters(query, columns, invariant, settings);
        solved.notes.extend(budget::attempt(SPECIAL_WORK, special).into_iter().flatten());
    }
    Ok(solved)
}

/// The answer for a measure of which only the figures tell that it is not fixed.
fn varying(column: &Column) -> Solved {
    let note = "it was seen to change as a figure moves; its range is not worked out";
    let (names, notes) = (vec![column.name.clone()], vec![note.to_owned()]);
    Solved { names, dimension: Some(1), notes, ..Solved::default() }
}

/// The solutions of a problem that ties its parameters, and so has none in general.
fn for_special_parameters(
    query: &Query,
    asked: Vec<Column>,
    invariant: bool,
    settings: &Settings,
) -> Vec<String> {
    let setting = &query.setting;
    let mut parameters = setting.declared(EntityKind::Parameter);
    parameters.retain(|&term| asked.iter().all(|column| column.term != term));
    let column = |term| Column::number(setting.name_of(term).to_owned(), term);
    let columns = Vec::from_iter(parameters.into_iter().map(column).chain(asked));
    let Ok(Solved { rows, names, mut parts, .. }) =
        solve_for(query, &columns, invariant, false, settings)
    else {
        return Vec::new();
    };
    parts.retain(|part| !part.equations.is_empty());
    let mut found =
        Vec::from_iter(parts.iter().map(|part| part.equations.join(" = 0 and ") + " = 0"));
    if found.is_empty() {
        found = Row::beyond(&rows, &[], &names);
    }
    found.iter().map(|part| format!("set aside, for special parameters: {part}")).collect()
}

/// Parameters stay free if `symbolic`, and are unknowns otherwise.
fn solve_for(
    query: &Query,
    columns: &[Column],
    invariant: bool,
    symbolic: bool,
    settings: &Settings,
) -> Result<Solved, Unanswered> {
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
    let question = Question { also: parts.collect(), symbolic, ..question };
    let model = Model::new(&question);
    let symbols =
        Symbols::new(&query.setting, columns.iter().map(|column| column.symbol.clone()).collect());
    let direct = columns
        .iter()
        .all(|column| column.angle.is_none())
        .then(|| linear::solve(&model, query.source, &symbols, settings.digits))
        .flatten();
    let solver = Solver { model: &model, columns, symbols, settings };
    let mut solved = match direct {
        Some(solved) => solved,
        None => solver.by_either_method(&question)?,
    };
    solved.is_plain = model.is_plain;
    if solved.names.is_empty() {
        solved.names = columns.iter().map(|column| column.name.clone()).collect();
    }
    for (place, column) in columns.iter().enumerate() {
        if let Some(value) = column.constant.as_ref().map(|own| own.value(settings.digits)) {
            solved.names[place].clone_from(&column.name);
            solved.rows.iter_mut().for_each(|row| row.values[place] = value.clone());
            for row in solved.nonreal.iter_mut().flatten() {
                row[place][0] = value.decimal.clone().unwrap_or_else(|| row[place][0].clone());
            }
        }
    }
    if !invariant && !query.setting.anchored && solved.dimension > Some(0) {
        solved
            .notes
            .push("no point has coordinates, so the whole figure is free to move".to_owned());
    }
    Ok(solved)
}

pub(super) struct Solver<'a> {
    pub model: &'a Model<'a>,
    pub columns: &'a [Column],
    pub symbols: Symbols<'a>,
    pub settings: &'a Settings,
}

impl Solver<'_> {
    /// Takes the given angles at their exact values and as parameters in turn, until one succeeds.
    fn by_either_method(&self, question: &Question<'_>) -> Result<Solved, Unanswered> {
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
                    Effort::new(bits, FIGURES, true),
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
        let variety = Variety::new(self.model, Effort::new(bits, FIGURES, true))?;
        // Complex solutions count in a plain system, and in a figure that has no real one.
        let counts = |branch: &&Branch| match self.model.is_plain {
            true => branch.dimension() == 0 || !branch.is_real,
            false => variety.branches.is_empty() && !branch.is_real && branch.dimension() == 0,
        };
        let keep = &self.model.parameters;
        let images = variety
            .images(variety.branches.iter().chain(variety.barren.iter().filter(counts)), keep);
        let mut solved = Solved {
            dimension: images.iter().filter_map(Image::dimension).max(),
            clash: variety.clash.clone(),
            ..Solved::default()
        };
        let finite = match solved.dimension {
            Some(0) => self.finite(&images, bits)?,
            _ => Finite { nonzero: variety::provisos(&images).collect(), ..Finite::default() },
        };
        let describe = |branches: &[&Branch]| {
            let equations = |branches: &[&Branch]| {
                let primes = variety.beyond(&images, branches, keep);
                Vec::from_iter(primes.iter().map(|prime| self.symbols.part(prime)))
            };
            if solved.dimension > Some(0) {
                return Some(equations(branches));
            }
            // An equation would not tell a value from its conjugates.
            let (points, wide): (Vec<_>, Vec<_>) = variety
                .images(branches.iter().copied(), keep)
                .into_iter()
                .partition(|image| image.dimension() == Some(0));
            let more = self.finite(&points, bits).ok()?;
            let wide = wide.iter().map(|image| self.symbols.part(&image.ideal));
            Some(wide.chain(Row::beyond(&more.rows, &finite.rows, &more.names)).collect())
        };
        let mut remarks =
            variety.remarks(&images, finite.nonzero.iter().cloned(), &self.symbols, describe);
        finite.qualify(&mut remarks, &variety, self);
        (solved.rows, solved.names) = (finite.rows, finite.names);
        let is_symbolic = images
            .iter()
            .flat_map(|image| image.ideal.generators())
            .any(|poly| keep.iter().any(|&var| poly.contains(var)));
        match solved.dimension {
            None => {}
            Some(0) if is_symbolic => {
                solved.count = Some(images.iter().map(|image| degree(&image.ideal)).sum());
            }
            Some(0) => self.count(&images, &mut solved),
            Some(_) => {
                solved.parts = self.parts(images.iter().flat_map(Image::primes));
                solved.notes.extend((!self.model.is_algebraic()).then(|| UNFILLED.to_owned()));
            }
        }
        solved.conditions = remarks.conditions;
        solved.notes.extend(remarks.notes);
        Ok(solved)
    }

    /// The real values in some images, each of finitely many points.
    pub(super) fn finite(&self, images: &[Image<'_>], bits: u32) -> Result<Finite, Imprecise> {
        if images.is_empty() {
            return Ok(Finite::default());
        } else if self.model.has_parameters() {
            return parametric::rows(self, images, bits);
        }
        let (rows, is_sampled) =
            values::rows(self.model, images, self.columns, bits, self.settings.digits)?;
        let names = self.columns.iter().map(|column| column.name.clone()).collect();
        Ok(Finite { rows, names, is_sampled, ..Finite::default() })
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
        parts.order_by_key(|part| std::cmp::Reverse(part.dimension));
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
