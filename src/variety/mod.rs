//! The real figures of a setting, branch by branch: what the queries other than `prove` ask about.
//!
//! The hypotheses are split exactly into irreducible varieties that cover every figure. On each,
//! real figures are looked for and certified by intervals. Finding one shows that the branch's
//! equations are no larger than they have to be. Only the dropping of a branch of infinitely many
//! points, on which none was found, may rest on sampling, and [`Variety::notes`] says when it did.
//! That there is no figure at all never does.

mod aside;
mod branch;
mod cell;
mod chain;
mod chart;
mod cover;
mod figures;
mod given;
mod interpolate;
mod model;
mod points;
mod radicals;
mod scout;
mod search;
mod split;
mod symbols;
mod system;

use std::collections::BTreeSet;

pub(crate) use aside::Remarks;
pub(crate) use branch::{Branch, project};
pub(crate) use cell::{is_sum_of_squares, substituted};
pub(crate) use chain::{conjugate_factors, pseudo_remainder};
pub(crate) use chart::{Chart, Limits};
pub(crate) use cover::{factors, norms};
pub(crate) use figures::{Figure, Imprecise};
pub(crate) use model::{Model, Question};
pub(crate) use symbols::{Class, Symbols, degrees, targets};
pub(crate) use system::System;

use crate::budget;
use crate::compile::Signs;
use crate::decide::{Unanswered, restate};
use crate::groebner::Certainty;
use crate::ideal::{Ideal, Ring};
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;
use crate::syntax::Diagnostic;
use aside::{Degeneracy, SetAside};
use cell::Cell;
use search::Search;
use split::Pair;

/// The first share of work of each method, and its growth.
const FIRST_SHARE: u64 = 20_000_000;
const SHARE_GROWTH: u64 = 8;
/// The work for showing that a branch which is left out would add nothing.
const COVER_WORK: u64 = 1_000_000;
/// The work for visiting every region of a branch: at first, and if no figure has turned up.
const REGIONS_WORK: [u64; 2] = [2_000_000, 400_000_000];
const NO_FIGURE: &str = "no real figure was found, and no proof that there is none";

pub(crate) const SAMPLED: &str =
    "values or branches for which sampling found no real figure are left out";
pub(crate) const LIKELY: &str =
    "this rests on a modular Gröbner basis: overwhelmingly likely; --certify proves it";

#[derive(Clone, Copy)]
pub(crate) struct Effort {
    pub bits: u32,
    /// How many figures are wanted on each infinite branch.
    pub figures: usize,
    /// The values in the figures are the answer, so that no region of a branch should be missed.
    pub every_value: bool,
    /// The work for visiting every region of one branch.
    cover: u64,
}

impl Effort {
    pub(crate) fn new(bits: u32, figures: usize, every_value: bool) -> Self {
        Self { bits, figures, every_value, cover: REGIONS_WORK[0] }
    }
}

pub(crate) enum Stop {
    Error(Diagnostic),
    Undecided(&'static str),
    Imprecise,
}

impl From<Imprecise> for Stop {
    fn from(_: Imprecise) -> Self {
        Self::Imprecise
    }
}

impl From<Diagnostic> for Stop {
    fn from(error: Diagnostic) -> Self {
        Self::Error(error)
    }
}

/// Runs `work` with more and more bits until they suffice.
pub(crate) fn precisely<T>(
    digits: usize,
    mut work: impl FnMut(u32) -> Result<T, Stop>,
) -> Result<T, Unanswered> {
    let mut bits = 256 + 4 * digits as u32;
    loop {
        match work(bits) {
            Ok(result) => return Ok(result),
            Err(Stop::Error(error)) => return Err(error.into()),
            Err(Stop::Undecided(reason)) => return Err(Unanswered::Undecided(reason)),
            Err(Stop::Imprecise) if bits > 1 << 20 => budget::give_up(budget::Exhausted::Size),
            Err(Stop::Imprecise) => bits *= 4,
        }
    }
}

#[derive(Default)]
struct Found {
    branches: Vec<Branch>,
    ties: BTreeSet<Poly>,
    coincident: Vec<(Pair, Cell)>,
    /// Some special positions of the free points were not examined.
    assumes_general_position: bool,
    /// Some boundaries of branches without figures were not examined.
    is_sampled: bool,
    is_only_likely: bool,
}

impl Found {
    fn has_figures(&self) -> bool {
        self.branches.iter().any(|branch| !branch.figures.is_empty())
    }

    /// Whether every branch was found, and those without figures are known to have none.
    fn is_exhaustive(&self) -> bool {
        let is_settled = |branch: &Branch| branch.is_covered || !branch.figures.is_empty();
        !self.is_sampled && !self.assumes_general_position && self.branches.iter().all(is_settled)
    }
}

pub(crate) struct Variety<'m> {
    model: &'m Model<'m>,
    ring: Ring,
    /// The branches that have real figures and are not set aside, the largest first.
    pub branches: Vec<Branch>,
    /// Those on which no figure was found.
    pub barren: Vec<Branch>,
    /// The statements that contradict each other, if it took the prover to show that they do.
    pub clash: Vec<String>,
    set_aside: SetAside,
    effort: Effort,
    found: Found,
}

/// The closure of the targets' values on some branches.
pub(crate) struct Image<'v> {
    pub ideal: Ideal,
    pub branches: Vec<&'v Branch>,
}

impl Image<'_> {
    pub(crate) fn dimension(&self) -> Option<usize> {
        if self.branches[0].is_irreducible() { self.ideal.dimension() } else { Some(0) }
    }

    /// Its irreducible components; of finitely many points, those on which a figure lies.
    pub(crate) fn primes(&self) -> Vec<Ideal> {
        let branch = self.branches[0];
        if branch.is_irreducible() {
            return vec![self.ideal.clone()];
        }
        let is_met = |prime: &Ideal| {
            branch.figures.iter().any(|figure| {
                prime.generators().iter().all(|poly| branch.may_satisfy(figure, poly))
            })
        };
        self.ideal
            .minimal_primes()
            .into_iter()
            .filter(|prime| branch.figures.is_empty() || is_met(prime))
            .collect()
    }

    fn visibly_covers(&self, branch: &Branch) -> bool {
        budget::attempt(COVER_WORK, || self.covers(branch)) == Some(true)
    }

    fn covers(&self, branch: &Branch) -> bool {
        branch.is_irreducible() && self.ideal.generators().iter().all(|poly| branch.satisfies(poly))
    }
}

impl<'m> Variety<'m> {
    pub(crate) fn new(model: &'m Model<'m>, effort: Effort) -> Result<Self, Stop> {
        let ring = model.ring(&[]);
        let has_figures = |branch: &Branch| !branch.figures.is_empty();
        let search = |effort| {
            let found = find(model, &ring, effort, true)?;
            let is_separate = |branch: &Branch| has_figures(branch) && branch.coincident.is_empty();
            match model.points.len() > 1 && !found.branches.iter().any(is_separate) {
                true => find(model, &ring, effort, false),
                false => Ok(found),
            }
        };
        let is_open = |found: &Found| !found.has_figures() && !found.is_exhaustive();
        let (mut found, mut clash) = (search(effort)?, Vec::new());
        if is_open(&found) && !model.givens.is_empty() {
            return Err(Stop::Undecided(NO_FIGURE));
        } else if is_open(&found) {
            match restate::clash(model.query, &model.settings) {
                Some(statements) => (found, clash) = (Found::default(), statements),
                None => found = search(Effort { cover: REGIONS_WORK[1], ..effort })?,
            }
            if is_open(&found) {
                return Err(Stop::Undecided(NO_FIGURE));
            }
        }
        let mut set_aside = SetAside::new();
        for (pair, cell) in std::mem::take(&mut found.coincident) {
            set_aside.entry(Degeneracy::Coincidence(pair)).or_default().cells.push(cell);
        }
        let (mut branches, barren): (Vec<_>, Vec<_>) =
            std::mem::take(&mut found.branches).into_iter().partition(has_figures);
        // Pairs that coincide on every branch are no degeneracy. Any other sets its branch aside.
        let always = branches
            .iter()
            .map(|branch| branch.coincident.clone())
            .reduce(|a, b| &a & &b)
            .unwrap_or_default();
        if branches.iter().any(|branch| branch.coincident == always) {
            for branch in branches.extract_if(.., |branch| branch.coincident != always) {
                if let Some(&pair) = branch.coincident.difference(&always).next() {
                    set_aside
                        .entry(Degeneracy::Coincidence(pair))
                        .or_default()
                        .branches
                        .push(branch);
                }
            }
        }
        let freest = branches
            .iter()
            .map(|branch| branch.freedom.clone())
            .max()
            .filter(|_| !model.strict)
            .unwrap_or_default();
        let mut kept = Vec::new();
        for branch in branches {
            let differs = |order| {
                freest.iter().zip(&branch.freedom).position(|(most, own)| own.cmp(most) == order)
            };
            match differs(std::cmp::Ordering::Less).zip(differs(std::cmp::Ordering::Greater)) {
                Some(entities) => set_aside
                    .entry(Degeneracy::Freedom(entities.into()))
                    .or_default()
                    .branches
                    .push(branch),
                None => kept.push(branch),
            }
        }
        kept.order_by_key(|branch| std::cmp::Reverse(branch.dimension()));
        Ok(Self { model, ring, branches: kept, barren, clash, set_aside, effort, found })
    }

    /// The images of some branches, over the parameters in `keep`. No irreducible one lies in another.
    pub(crate) fn images<'v>(
        &self,
        branches: impl IntoIterator<Item = &'v Branch>,
        keep: &[Var],
    ) -> Vec<Image<'v>> {
        let mut images: Vec<Image<'v>> = Vec::new();
        for branch in branches {
            if let Some(image) = images.iter_mut().find(|image| image.covers(branch)) {
                image.branches.push(branch);
                continue;
            }
            let mut image = Image { ideal: branch.image(&self.ring, keep), branches: vec![branch] };
            let smaller =
                images.extract_if(.., |old| old.branches.iter().all(|branch| image.covers(branch)));
            let smaller: Vec<_> = smaller.flat_map(|old| old.branches).collect();
            image.branches.extend(smaller);
            images.push(image);
        }
        images
    }

    /// What an answer that consists of these images takes for granted and rests on. It holds where
    /// the `nonzero` polynomials in the parameters are not zero. `describe` names what some
    /// degenerate branches would add to it.
    pub(crate) fn remarks(
        &self,
        images: &[Image<'_>],
        nonzero: impl IntoIterator<Item = Poly>,
        symbols: &Symbols<'_>,
        describe: impl Fn(&[&Branch]) -> Option<Vec<String>>,
    ) -> Remarks {
        let Remarks { conditions, mut notes } = self.set_aside(describe);
        notes.extend(self.notes(images));
        let special = nonzero_conditions(nonzero.into_iter().chain(self.ties().cloned()), symbols);
        Remarks { conditions: [special, conditions].concat(), notes }
    }

    /// Whether a branch was dropped only because sampling found no figure on it.
    pub(crate) fn has_doubtful_branch(&self) -> bool {
        self.barren.iter().any(|branch| !branch.is_covered)
    }

    /// The polynomials in the parameters at whose zeros there may be other figures.
    pub(crate) fn ties(&self) -> impl Iterator<Item = &Poly> {
        self.found.ties.iter()
    }

    /// What such an answer rests on besides exact computation.
    pub(crate) fn notes(&self, images: &[Image<'_>]) -> Vec<String> {
        let is_lost = |branch: &Branch| {
            !branch.is_covered && !images.iter().any(|image| image.visibly_covers(branch))
        };
        let is_likely = self.found.is_only_likely || self.ring.certainty() == Certainty::Likely;
        let notes = [
            (self.found.is_sampled || self.barren.iter().any(is_lost), SAMPLED),
            (is_likely, LIKELY),
        ];
        notes.into_iter().filter(|note| note.0).map(|note| note.1.to_owned()).collect()
    }
}

/// The polynomials in the parameters that the branches of some images take not to be zero, other
/// than those which are assumed to have a sign.
pub(crate) fn provisos<'a>(images: &'a [Image<'_>]) -> impl Iterator<Item = Poly> + 'a {
    let branches = images.iter().flat_map(|image| image.branches.iter().enumerate());
    let usual = branches.filter(|(place, branch)| *place == 0 || !branch.is_special());
    usual.flat_map(|(_, branch)| {
        let (signed, mut provisos) = (branch.inequalities().0, branch.provisos());
        provisos.retain(|poly| signed.iter().all(|(own, _)| own != poly));
        provisos
    })
}

/// Says that the factors of some polynomials in the parameters, that can be zero, are not.
pub(crate) fn nonzero_conditions(
    polys: impl IntoIterator<Item = Poly>,
    symbols: &Symbols<'_>,
) -> Vec<String> {
    // An algebraic number has no name here, so a polynomial with one stands for no plain condition.
    let (plain, mixed): (BTreeSet<Poly>, BTreeSet<Poly>) = polys
        .into_iter()
        .flat_map(|poly| poly.factor().1)
        .map(|(factor, _)| factor)
        .filter(|factor| Class::of_poly(factor) == Class::Parameter && !cell::is_definite(factor))
        .partition(|factor| Class::of(factor.vars()[0]) == Class::Parameter);
    let general = (!mixed.is_empty())
        .then(|| "the parameters avoid some special irrational values".to_owned());
    // A square plus the square of a parameter that is not zero needs no mention.
    let is_implied = |poly: &Poly| {
        let mut listed = poly.vars().iter().filter(|&&var| plain.contains(&Poly::var(var)));
        listed.any(|&var| match &poly.coefficients(var)[..] {
            [rest, linear, leading] => {
                linear.is_zero() && leading.is_one() && rest.sqrt().is_some()
            }
            _ => false,
        })
    };
    let needed = plain.iter().filter(|factor| !is_implied(factor));
    needed.map(|factor| symbols.comparison(factor, Signs::NONZERO)).chain(general).collect()
}

fn find(model: &Model<'_>, ring: &Ring, effort: Effort, separate: bool) -> Result<Found, Stop> {
    let mut found = Found::default();
    for system in &model.systems {
        let own = find_in_case(Search { model, ring, effort, separate }, system)?;
        found.branches.extend(own.branches);
        found.ties.extend(own.ties);
        found.coincident.extend(own.coincident);
        found.assumes_general_position |= own.assumes_general_position;
        found.is_sampled |= own.is_sampled;
        found.is_only_likely |= own.is_only_likely;
    }
    Ok(found)
}

/// Gives a case to the chains, in one or two orders, and to the modular solver in turn, until one
/// of them finishes.
fn find_in_case(search: Search<'_>, system: &System) -> Result<Found, Stop> {
    let model = search.model;
    let reordered = system.with_numbers_first(model.setting).filter(|_| !model.is_plain);
    let mut may_be_finite = !model.has_parameters();
    let mut share = if model.is_plain { 0 } else { FIRST_SHARE };
    loop {
        let work = if may_be_finite || reordered.is_some() { share } else { u64::MAX };
        let mut orders = reordered.iter().chain([system]);
        if let Some(found) =
            orders.find_map(|system| budget::attempt(work, || search.run(Cell::new(system))))
        {
            return found;
        }
        let work = if model.is_plain { u64::MAX } else { share };
        let solve = || {
            may_be_finite.then(|| points::branches(model, system, search.effort.bits)).transpose()
        };
        match budget::attempt(work, solve).transpose()?.map(Option::flatten) {
            Some(Some((branches, certainty))) => {
                return Ok(Found {
                    branches,
                    is_only_likely: certainty == Certainty::Likely,
                    ..Found::default()
                });
            }
            Some(None) => may_be_finite = false,
            None => {}
        }
        share = share.saturating_mul(SHARE_GROWTH);
    }
}
