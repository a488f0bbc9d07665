//! The real figures of a setting, branch by branch: what the queries other than `prove` ask about.
//!
//! The hypotheses are split exactly into irreducible varieties that cover every figure. On each,
//! real figures are looked for and certified by intervals. Finding one shows that the branch's
//! equations are no larger than they have to be. Only the dropping of a branch of infinitely many
//! points, on which none was found, rests on sampling, and [`Variety::notes`] says when it did.

mod branch;
mod cell;
mod chain;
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

pub(crate) use branch::{Branch, project};
pub(crate) use cell::substituted;
pub(crate) use chain::{conjugate_factors, pseudo_remainder};
pub(crate) use figures::{Figure, Imprecise};
pub(crate) use model::{Model, Question};
pub(crate) use symbols::{Class, Symbols, degrees, targets};
pub(crate) use system::System;

use crate::budget;
use crate::compile::{Obligation, Signs};
use crate::groebner::Certainty;
use crate::ideal::{Ideal, Ring};
use crate::poly::{Poly, Var};
use crate::syntax::Diagnostic;
use search::Search;
use split::Pair;

/// The first share of work of each method, and its growth.
const FIRST_SHARE: u64 = 20_000_000;
const SHARE_GROWTH: u64 = 8;
/// The work for showing that a branch which is left out would add nothing.
const COVER_WORK: u64 = 1_000_000;

pub(crate) const SAMPLED: &str =
    "values or branches for which sampling found no real figure are left out";
pub(crate) const LIKELY: &str =
    "this rests on a modular Gröbner basis: overwhelmingly likely; --certify proves it";

#[derive(Clone, Copy)]
pub(crate) struct Effort {
    pub bits: u32,
    /// How many figures are wanted on each infinite branch.
    pub figures: usize,
}

pub(crate) enum Stop {
    Error(Diagnostic),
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
) -> Result<T, Diagnostic> {
    let mut bits = 256 + 4 * digits as u32;
    loop {
        match work(bits) {
            Ok(result) => return Ok(result),
            Err(Stop::Error(error)) => return Err(error),
            Err(Stop::Imprecise) if bits > 1 << 20 => budget::give_up(budget::Exhausted::Size),
            Err(Stop::Imprecise) => bits *= 4,
        }
    }
}

fn unmet(obligation: &Obligation) -> Diagnostic {
    let message =
        format!("this needs that {}, which does not follow from the hypotheses", obligation.words);
    Diagnostic::new(message, obligation.span).with_hint("state it with `assume`")
}

#[derive(Default)]
struct Found {
    branches: Vec<Branch>,
    ties: BTreeSet<Poly>,
    coincident: BTreeSet<Pair>,
    /// Some special positions of the free points were not examined.
    assumes_general_position: bool,
    /// Some boundaries of branches without figures were not examined.
    is_sampled: bool,
    is_only_likely: bool,
}

pub(crate) struct Variety<'m> {
    model: &'m Model<'m>,
    ring: Ring,
    /// The branches that have real figures and are not set aside, the largest first.
    pub branches: Vec<Branch>,
    /// Those on which no figure was found.
    pub barren: Vec<Branch>,
    /// Those on which one point is in a special position and a later one gains freedom by it.
    degenerate: Vec<(Branch, [usize; 2])>,
    found: Found,
}

/// The closure of the targets' values on some branches.
pub(crate) struct Image<'v> {
    pub ideal: Ideal,
    pub branches: Vec<&'v Branch>,
}

impl Image<'_> {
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
        let mut found = find(model, &ring, effort, true)?;
        let is_separate = |branch: &Branch| has_figures(branch) && branch.coincident.is_empty();
        if model.points.len() > 1 && !found.branches.iter().any(is_separate) {
            found = find(model, &ring, effort, false)?;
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
                found.coincident.extend(
                    branch.coincident.difference(&always).next().filter(|_| !branch.is_special()),
                );
            }
        }
        let freest = branches
            .iter()
            .map(|branch| branch.freedom.clone())
            .max()
            .filter(|_| !model.strict)
            .unwrap_or_default();
        let (mut kept, mut degenerate) = (Vec::new(), Vec::new());
        for branch in branches {
            let differs = |order| {
                freest.iter().zip(&branch.freedom).position(|(most, own)| own.cmp(most) == order)
            };
            match differs(std::cmp::Ordering::Less).zip(differs(std::cmp::Ordering::Greater)) {
                Some(entities) => degenerate.push((branch, entities.into())),
                None => kept.push(branch),
            }
        }
        kept.sort_by_key(|branch| std::cmp::Reverse(branch.dimension()));
        Ok(Self { model, ring, branches: kept, barren, degenerate, found })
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

    /// What an answer that consists of these images takes for granted. `divisors` are further
    /// polynomials in the parameters that must not be zero.
    pub(crate) fn conditions(
        &self,
        images: &[Image<'_>],
        divisors: &[Poly],
        symbols: &Symbols<'_>,
    ) -> Vec<String> {
        let own = images
            .iter()
            .flat_map(|image| image.branches.iter().enumerate())
            .filter(|(place, branch)| *place == 0 || !branch.is_special())
            .flat_map(|(_, branch)| branch.provisos());
        let mut conditions =
            nonzero_conditions(own.chain(self.found.ties.iter().chain(divisors).cloned()), symbols);
        conditions.extend(self.set_aside(images));
        conditions
    }

    /// The polynomials in the parameters at whose zeros there may be other figures.
    pub(crate) fn ties(&self) -> impl Iterator<Item = &Poly> {
        self.found.ties.iter()
    }

    /// The conditions that exclude the degenerate figures.
    pub(crate) fn set_aside(&self, images: &[Image<'_>]) -> Vec<String> {
        let mut conditions = Vec::new();
        let name = |place: usize| self.model.points[place].0;
        conditions.extend(
            self.found.coincident.iter().map(|&[a, b]| format!("{} ≠ {}", name(a), name(b))),
        );
        for (branch, entities) in &self.degenerate {
            let [special, loose] = entities.map(|place| self.model.entities[place].0);
            let words =
                format!("{special} is not in a special position that gives {loose} more freedom");
            if !conditions.contains(&words)
                && !images.iter().any(|image| image.visibly_covers(branch))
            {
                conditions.push(words);
            }
        }
        conditions.extend(
            self.found
                .assumes_general_position
                .then(|| "the free points are in general position".to_owned()),
        );
        conditions
    }

    /// What such an answer rests on besides exact computation.
    pub(crate) fn notes(&self, images: &[Image<'_>]) -> Vec<String> {
        let is_lost = |branch: &Branch| {
            branch.dimension() > 0 && !images.iter().any(|image| image.visibly_covers(branch))
        };
        let is_likely = self.found.is_only_likely || self.ring.certainty() == Certainty::Likely;
        let notes = [
            (self.found.is_sampled || self.barren.iter().any(is_lost), SAMPLED),
            (is_likely, LIKELY),
        ];
        notes.into_iter().filter(|note| note.0).map(|note| note.1.to_owned()).collect()
    }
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
        let own = find_in_case(Search { model, system, ring, effort, separate })?;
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
fn find_in_case(search: Search<'_>) -> Result<Found, Stop> {
    let Search { model, system, .. } = search;
    let reordered = system.with_numbers_first(model.setting).filter(|_| !model.is_plain);
    let mut may_be_finite = !model.has_parameters();
    let mut share = if model.is_plain { 0 } else { FIRST_SHARE };
    loop {
        let work = if may_be_finite || reordered.is_some() { share } else { u64::MAX };
        let mut orders = reordered.iter().chain([system]);
        if let Some(found) =
            orders.find_map(|system| budget::attempt(work, || Search { system, ..search }.run()))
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
