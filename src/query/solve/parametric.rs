//! Finitely many solutions in a problem with parameters, each with the values for which it applies.
//!
//! A row is given only if a real figure has it. Its inequalities are exact if the space of the
//! parameters can be charted in time; otherwise they are necessary ones, and a note says so.

use std::collections::{BTreeMap, BTreeSet};

use super::formula::{Formulas, Path};
use super::values::{Mark, Scale, sort_by_size};
use super::when::{Sightings, When};
use super::{Finite, Row, Solver, Value};
use crate::budget;
use crate::compile::Signs;
use crate::poly::Poly;
use crate::variety::{Branch, Chart, Figure, Image, Imprecise, Limits, factors};

const CHART_WORK: u64 = 150_000_000;
/// The work for the figures on one cut, and the most cuts that get it.
const CUT_WORK: u64 = 2_000_000;
const EXAMINED: usize = 24;
/// How often derivatives join the cuts. With all of them, signs tell any two intervals apart.
const REFINEMENTS: usize = 4;

const NECESSARY: &str = "a value applies only for the parameters at which the figure exists, which may need more than is listed";
const SOME_ROOTS: &str = "`root of` stands only for the roots that a real figure has";

/// One row, and where it was met.
struct Solution<'a> {
    values: Vec<Value>,
    /// The same, with bars around what may be negative in a length or an area.
    unsigned: Vec<Value>,
    /// The formulas and the numbers that come to these values.
    forms: Vec<(Option<&'a Path>, Vec<Mark>)>,
    seen: Sightings,
}

struct Family<'a> {
    solver: &'a Solver<'a>,
    /// Each with the place of its image.
    branches: Vec<(&'a Branch, usize)>,
    formulas: &'a [Formulas],
    /// For each column that does not depend on the parameters, its possible values.
    scales: Vec<Option<Scale<'a>>>,
}

pub(super) fn rows(
    solver: &Solver<'_>,
    images: &[Image<'_>],
    bits: u32,
) -> Result<Finite, Imprecise> {
    let model = solver.model;
    let formulas = Vec::from_iter(images.iter().map(Formulas::new));
    let divisors = factors(formulas.iter().flat_map(|own| own.divisors.clone()));
    let all = Vec::from_iter(images);
    let scales = Vec::from_iter(
        solver.columns.iter().enumerate().map(|(at, column)| Scale::new(&all, column, at, bits)),
    );
    let is_numeric = Vec::from_iter(scales.iter().map(Option::is_some));
    let branches = images
        .iter()
        .enumerate()
        .flat_map(|(place, image)| image.branches.iter().map(move |&branch| (branch, place)));
    let branches = branches.filter(|(branch, _)| !branch.figures.is_empty()).collect();
    let mut family = Family { solver, branches, formulas: &formulas, scales };
    let mut finite =
        if solver.settings.complex && model.is_algebraic() && is_numeric.contains(&false) {
            let paths = formulas.iter().flat_map(|own| &own.paths);
            let row = |path: &Path| Row { values: family.written(path, false), when: Vec::new() };
            Finite { rows: paths.map(row).collect(), ..family.unexamined(&divisors) }
        } else if let Some(finite) =
            budget::attempt(CHART_WORK, || family.charted(&divisors, bits)).flatten()
        {
            finite
        } else {
            family.sampled(&divisors)?
        };
    let is_root = |value: &Value| value.decimal.is_none() && value.exact.starts_with("root of");
    if !model.is_algebraic() && finite.rows.iter().flat_map(|row| &row.values).any(is_root) {
        finite.notes.push(SOME_ROOTS.to_owned());
    }
    if !is_numeric.contains(&false) {
        sort_by_size(&mut finite.rows);
    }
    let name = |(column, is_numeric): (&super::Column, bool)| {
        if is_numeric { column.name.clone() } else { column.symbol.clone() }
    };
    finite.names = solver.columns.iter().zip(is_numeric).map(name).collect();
    Ok(finite)
}

impl<'a> Family<'a> {
    fn written(&self, path: &Path, unsigned: bool) -> Vec<Value> {
        let Solver { model, columns, symbols, settings } = self.solver;
        let value = |(index, column): (usize, &super::Column)| {
            let value = match unsigned && model.setting.terms.is_nonnegative(column.term) {
                true => path.magnitude(index, symbols, settings.digits),
                false => path.value(index, symbols, settings.digits),
            };
            // The cosine of an angle is no number of degrees.
            Value { decimal: value.decimal.filter(|_| column.angle.is_none()), ..value }
        };
        columns.iter().enumerate().map(value).collect()
    }

    /// The solutions that some figures have, each given with its region and its branch.
    fn solutions<'f>(
        &mut self,
        figures: impl Iterator<Item = (usize, usize, &'f Figure)>,
    ) -> Result<Vec<Solution<'a>>, Imprecise> {
        let (model, digits) = (self.solver.model, self.solver.settings.digits);
        let is_numeric = self.scales.iter().all(Option::is_some);
        let mut met = BTreeMap::<_, (Vec<_>, Sightings)>::new();
        for (region, place, figure) in figures {
            let (branch, image) = self.branches[place];
            let path = match is_numeric {
                true => None,
                false => Some((image, self.formulas[image].fitting(branch, figure)?)),
            };
            let scales = self.scales.iter().flatten();
            let (marks, turns): (Vec<_>, Vec<_>) =
                scales.map(|scale| scale.read(model, branch, figure)).collect::<Result<_, _>>()?;
            met.entry((path, marks)).or_insert((turns, Sightings::new())).1.insert((region, place));
        }
        let mut solutions: Vec<Solution<'a>> = Vec::new();
        for ((path, marks), (turns, seen)) in met {
            let path = path.map(|(image, place)| &self.formulas[image].paths[place]);
            let mut numbers = Vec::new();
            for ((scale, mark), turn) in self.scales.iter_mut().flatten().zip(&marks).zip(&turns) {
                numbers.push(scale.value(mark, turn.as_ref(), digits)?);
            }
            let [values, unsigned] = [false, true].map(|unsigned| {
                let Some(path) = path else {
                    return numbers.clone();
                };
                let mut values = self.written(path, unsigned);
                let fixed = values.iter_mut().zip(&self.scales).filter(|(_, own)| own.is_some());
                fixed.zip(&numbers).for_each(|((value, _), number)| value.clone_from(number));
                values
            });
            // Two formulas for a length that differ only in their sign are one.
            match solutions.iter_mut().find(|known| known.unsigned == unsigned) {
                Some(known) => {
                    let columns = known.values.iter_mut().zip(values).zip(unsigned);
                    for ((known, _), unsigned) in columns.filter(|((known, own), _)| *known != own)
                    {
                        *known = unsigned;
                    }
                    known.seen.extend(seen);
                    known.forms.push((path, marks));
                }
                None => {
                    solutions.push(Solution { values, unsigned, forms: vec![(path, marks)], seen })
                }
            }
        }
        Ok(solutions)
    }

    fn charted(&mut self, divisors: &BTreeSet<Poly>, bits: u32) -> Option<Finite> {
        let model = self.solver.model;
        let branches = Vec::from_iter(self.branches.iter().map(|&(branch, _)| branch));
        let mut cuts = divisors.clone();
        let mut limits = Vec::new();
        for &(branch, image) in &self.branches {
            let mut own = branch.limits(model);
            own.ridges.extend(self.formulas[image].ridges());
            cuts.extend(factors(branch.provisos()));
            cuts.extend(own.gaps.iter().chain(&own.ridges).cloned());
            limits.push(own);
        }
        if self.scales.iter().any(Option::is_none) {
            cuts.extend(self.formulas.iter().flat_map(Formulas::crossings));
        }
        for _ in 0..=REFINEMENTS {
            let chart = Chart::new(model, &branches, &cuts, bits)?;
            let figures = chart.regions.iter().enumerate().flat_map(|(place, region)| {
                region.figures.iter().map(move |(branch, figure)| (place, *branch, figure))
            });
            let solutions = self.solutions(figures).ok()?;
            if let Some(finite) = self.bounded(&solutions, &chart, &limits, divisors, bits) {
                return Some(finite);
            }
            let slope = |cut: &Poly| Some(cut.derivative(*cut.vars().last()?));
            cuts.extend(factors(chart.cuts.iter().filter_map(slope)));
        }
        None
    }

    /// The rows with their exact inequalities, if the cuts suffice to write those.
    fn bounded(
        &self,
        solutions: &[Solution<'_>],
        chart: &Chart,
        limits: &[Limits],
        divisors: &BTreeSet<Poly>,
        bits: u32,
    ) -> Option<Finite> {
        let mut finite = Finite::default();
        let whens = solutions.iter().map(|solution| When::new(chart, limits, &solution.seen));
        let whens: Vec<When<'_>> = whens.collect::<Option<_>>()?;
        for (Solution { values, seen, .. }, when) in solutions.iter().zip(&whens) {
            let branches = BTreeSet::from_iter(seen.iter().map(|&(_, branch)| branch));
            let provisos = self.provisos(branches.into_iter());
            let provisos = provisos.iter().chain(divisors).filter(|poly| !when.avoids(poly));
            finite.nonzero.extend(provisos.chain(when.gaps()).cloned());
            finite.doubts.extend(when.doubts().cloned());
            finite
                .rows
                .push(Row { values: values.clone(), when: when.written(&self.solver.symbols) });
        }
        // On a linear cut the figures can be drawn, which settles whether a row is missing there.
        for cut in chart.cuts.iter().filter(|cut| cut.total_degree() == 1).take(EXAMINED) {
            let is_complete = || self.is_complete_on(cut, solutions, &whens, bits);
            match budget::attempt(CUT_WORK, is_complete).flatten() {
                Some(true) => drop(finite.doubts.remove(cut)),
                Some(false) => drop(finite.doubts.insert(cut.clone())),
                None => {}
            }
        }
        Some(finite)
    }

    /// Whether each figure on a cut has the values of a row that applies there.
    fn is_complete_on(
        &self,
        cut: &Poly,
        solutions: &[Solution<'_>],
        whens: &[When<'_>],
        bits: u32,
    ) -> Option<bool> {
        let model = self.solver.model;
        let has_row = |branch: &Branch, figure: &Figure| {
            let marks = self.scales.iter().flatten().map(|scale| scale.read(model, branch, figure));
            let marks = Vec::from_iter(marks.flatten().map(|(mark, _)| mark));
            let applying = solutions.iter().zip(whens).filter(|(_, when)| when.admits(figure));
            applying.flat_map(|(solution, _)| &solution.forms).any(|(path, own)| {
                *own == marks && path.is_none_or(|path| path.fits(branch, figure))
            })
        };
        for (branch, _) in &self.branches {
            for branch in branch.where_zero(model, cut, bits)? {
                if !branch.figures.iter().all(|figure| has_row(&branch, figure)) {
                    return Some(false);
                }
            }
        }
        Some(true)
    }

    /// What some branches take not to be zero. A special case of another adds nothing to it.
    fn provisos(&self, places: impl Iterator<Item = usize>) -> BTreeSet<Poly> {
        let branches = places.map(|place| self.branches[place].0).enumerate();
        let usual = branches.filter(|(place, branch)| *place == 0 || !branch.is_special());
        factors(usual.flat_map(|(_, branch)| branch.provisos()))
    }

    /// No rows, and everything that a row may divide by.
    fn unexamined(&self, divisors: &BTreeSet<Poly>) -> Finite {
        Finite { nonzero: &self.provisos(0..self.branches.len()) | divisors, ..Finite::default() }
    }

    /// The rows that the sampled figures have, with the inequalities that they visibly need.
    fn sampled(&mut self, divisors: &BTreeSet<Poly>) -> Result<Finite, Imprecise> {
        let branches = self.branches.clone();
        let figures = branches.iter().enumerate().flat_map(|(place, (branch, _))| {
            branch.figures.iter().map(move |figure| (0, place, figure))
        });
        let (solutions, symbols) = (self.solutions(figures)?, &self.solver.symbols);
        let row = |solution: Solution<'_>| {
            let each = solution.seen.iter().map(|&(_, place)| branches[place].0.inequalities().0);
            let common = each.reduce(|mut common, own| {
                common.retain(|inequality| own.contains(inequality));
                common
            });
            let real = solution.forms[0].0.into_iter().flat_map(Path::outer_radicands);
            let all =
                common.into_iter().flatten().chain(real.map(|poly| (poly, Signs::NONNEGATIVE)));
            let when: indexmap::IndexSet<String> =
                all.map(|(poly, signs)| symbols.balanced(&poly, signs)).collect();
            Row { values: solution.unsigned, when: when.into_iter().collect() }
        };
        Ok(Finite {
            rows: solutions.into_iter().map(row).collect(),
            notes: vec![NECESSARY.to_owned()],
            is_sampled: true,
            ..self.unexamined(divisors)
        })
    }
}
