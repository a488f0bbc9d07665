//! Greatest common divisors.
//!
//! Images in each single variable bound the gcd's degrees from above, which settles most calls:
//! the gcd is 1, or one argument, or lacks a variable and so divides the coefficients in it.
//! What remains is interpolated (Zippel), as the gcd or as a cofactor if that looks shorter, and
//! confirmed by division. So randomness affects only the time.

use std::borrow::Cow;

use fastrand::Rng;

use super::layout::Exponents;
use super::modular::{
    Bivariate, Dense, Images, Residue, Stage, WordField, interpolate, reconstruct,
};
use super::{Poly, Var};
use crate::arith::Int;
use crate::budget;
use crate::sorting::Sorting;

impl Poly {
    /// The gcd over the integers, with a positive leading coefficient.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            let sum = self + other;
            return if sum.leading_coefficient().is_negative() { -sum } else { sum };
        }
        let content = self.content().gcd(&other.content());
        let gcd = primitive_gcd(self, other);
        if content.is_one() { gcd } else { gcd.scale(&content) }
    }

    /// The least common multiple of two polynomials that are not both zero, up to its sign.
    pub(crate) fn lcm(&self, other: &Self) -> Self {
        self * other.cancel(&self.gcd(other))
    }

    /// The primitive gcd of the coefficients of the powers of `var`.
    pub(crate) fn content_in(&self, var: Var) -> Self {
        Self::gcd_of(self.sparse_coefficients(var).iter().map(|(_, coefficient)| coefficient))
    }

    /// The gcd over the rationals of some polynomials, made primitive. Zero if they all are.
    pub(crate) fn gcd_of<'a>(polys: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut polys: Vec<_> = polys.into_iter().filter(|poly| !poly.is_zero()).collect();
        polys.order_by_key(|poly| poly.len());
        let mut gcd = match polys[..] {
            [] => return Self::zero(),
            [only] => return only.primitive().1,
            [a, b, ..] => primitive_gcd(a, b),
        };
        for poly in &polys[2..] {
            if !gcd.is_one() && (gcd.len() == 1 || poly.div_exact(&gcd).is_none()) {
                gcd = primitive_gcd(&gcd, poly);
            }
        }
        gcd
    }

    /// The gcd over the integers of some polynomials.
    pub(crate) fn common_divisor<'a>(polys: impl IntoIterator<Item = &'a Self> + Clone) -> Self {
        let with = |content: Int, poly: &Self| {
            if content.is_one() { content } else { content.gcd(&poly.content()) }
        };
        Self::gcd_of(polys.clone()).scale(&polys.into_iter().fold(Int::ZERO, with))
    }

    /// The quotient by a known divisor.
    pub(crate) fn cancel(&self, divisor: &Self) -> Self {
        if divisor.is_one() {
            self.clone()
        } else {
            self.div_exact(divisor).expect("the division is exact")
        }
    }

    /// The primitive polynomial left when every factor free of `var` is removed.
    pub(crate) fn primitive_in(&self, var: Var) -> Self {
        self.cancel(&self.content_in(var)).primitive().1
    }

    /// The powers of variables that divide every term.
    pub(super) fn monomial_content(&self) -> Vec<(Var, u32)> {
        let lowest = |field: super::layout::Field| {
            let mut exponents = self.term_rows().rev().map(|row| field.get(row));
            exponents
                .try_fold(u32::MAX, |lowest, exponent| (exponent > 0).then(|| lowest.min(exponent)))
        };
        let places = self.vars().iter().zip(self.layout.fields());
        places.filter_map(|(&var, field)| Some((var, lowest(field)?))).collect()
    }

    /// The quotient by powers of variables that divide every term.
    pub(super) fn without(&self, powers: &[(Var, u32)]) -> Cow<'_, Self> {
        if powers.is_empty() {
            return Cow::Borrowed(self);
        }
        budget::spend(self.rows.len());
        let mut shift = vec![0; self.layout.words()];
        for &(var, exponent) in powers {
            self.layout.field(var).expect("the variable divides").put(&mut shift, exponent);
        }
        let rows = self.term_rows().flatten().zip(shift.iter().cycle()).map(|(a, b)| a - b);
        Cow::Owned(Self::from_sorted(
            self.layout.clone(),
            rows.collect(),
            self.coefficients.clone(),
        ))
    }

    pub(crate) fn leading_in(&self, var: Var) -> Self {
        self.coefficient(var, self.degree(var))
    }

    /// The number of terms of [`Self::leading_in`].
    pub(super) fn leading_len(&self, var: Var) -> usize {
        budget::spend(self.len() / 4);
        let Some(field) = self.layout.field(var) else {
            return self.len();
        };
        let degree = self.degree(var);
        self.term_rows().filter(|row| field.get(row) == degree).count()
    }

    /// The variables, with `main` moved to the front.
    pub(super) fn vars_from(&self, main: Var) -> Vec<Var> {
        std::iter::once(main)
            .chain(self.vars().iter().copied().filter(|&var| var != main))
            .collect()
    }

    /// Bits enough for twice any coefficient of a polynomial with no larger Mahler measure and
    /// degrees, such as a factor (Mignotte's bound).
    pub(super) fn factor_height(&self) -> u64 {
        let degrees: u64 = self.degrees().map(|(_, degree)| u64::from(degree)).sum();
        self.height() + degrees + u64::from(self.len().ilog2()) + 3
    }
}

/// The primitive gcd of two nonzero polynomials.
fn primitive_gcd(a: &Poly, b: &Poly) -> Poly {
    budget::spend(16);
    if !a.vars().iter().any(|&var| b.contains(var)) {
        return Poly::one();
    }
    let (left, right) = (a.monomial_content(), b.monomial_content());
    let shared = |&(var, exponent): &(Var, u32)| {
        right.iter().find(|power| power.0 == var).map(|power| (var, exponent.min(power.1)))
    };
    let monomial: Vec<_> = left.iter().filter_map(shared).collect();
    let gcd = if a.len() == 1 || b.len() == 1 {
        Poly::one()
    } else {
        let (a, b) = (a.without(&left), b.without(&right));
        let (a, b) = if a.len() <= b.len() { (&*a, &*b) } else { (&*b, &*a) };
        (0..).find_map(|attempt| try_gcd(a, b, attempt)).expect("some attempt is lucky")
    };
    if monomial.is_empty() { gcd } else { gcd * Poly::monomial(monomial) }
}

/// Fails only when the prime or the points are unlucky.
fn try_gcd(a: &Poly, b: &Poly, attempt: usize) -> Option<Poly> {
    let mut rng = Rng::with_seed(attempt as u64);
    let (field, seed) = (WordField::large().nth(attempt)?, rng.u64(..));
    let (left, right) = (Images::new(a, field, seed), Images::new(b, field, seed));
    let bound = |&var: &Var| match b.contains(var) {
        true => Some(field.gcd(left.along(var)?, right.along(var)?).len() as u32 - 1),
        false => Some(0),
    };
    let degrees: Exponents = a.vars().iter().map(bound).collect::<Option<_>>()?;
    if degrees.iter().all(|&degree| degree == 0) {
        return Some(Poly::one());
    }
    let degree = |var: Var| a.vars().binary_search(&var).map_or(0, |index| degrees[index]);
    for (divisor, dividend) in [(a, b), (b, a)] {
        if divisor.degrees().all(|(var, own)| own == degree(var)) {
            let divisor = divisor.primitive().1;
            return dividend.div_exact(&divisor).map(|_| divisor);
        }
    }
    let absent = a.degrees().chain(b.degrees()).filter(|&(var, _)| degree(var) == 0);
    if let Some((var, _)) = absent.max_by_key(|&(_, degree)| degree) {
        let parts = [a.sparse_coefficients(var), b.sparse_coefficients(var)];
        return Some(Poly::gcd_of(parts.iter().flatten().map(|(_, part)| part)));
    }
    let plan = Plan::new(a, b, &degree)?;
    let (gcd, [rest_a, rest_b]) = plan.run(attempt, &mut rng)?;
    if a.vars().iter().all(|&var| gcd.degree(var) == degree(var)) {
        return Some(gcd);
    }
    Some(primitive_gcd(&rest_a, &rest_b) * gcd)
}

/// How to interpolate the factors of a gcd that contain the main variable.
struct Plan<'a> {
    /// The cofactor, if one is sought, is that of the first.
    inputs: [&'a Poly; 2],
    /// The main variable, then the others.
    vars: Vec<Var>,
    main_degree: usize,
    seeks_cofactor: bool,
    /// The leading coefficient imposed on what is sought: a multiple of its own.
    lead: Poly,
    /// Bounds on the degrees of what is sought, in the other variables.
    degrees: Vec<u32>,
}

impl<'a> Plan<'a> {
    /// Both inputs and their gcd have the same variables.
    fn new(a: &'a Poly, b: &'a Poly, degree: &impl Fn(Var) -> u32) -> Option<Self> {
        let cost =
            |&var: &Var| (a.leading_len(var).min(b.leading_len(var)), u32::MAX - degree(var));
        let main = a.vars().iter().copied().min_by_key(cost)?;
        let vars = a.vars_from(main);
        let leads = [a.leading_in(main), b.leading_in(main)];
        let excess = |var: Var| leads[0].degree(var).min(leads[1].degree(var)).min(degree(var));
        let volume = |degree: &dyn Fn(Var) -> u32| -> f64 {
            vars.iter().map(|&var| f64::from(degree(var) + 1).ln()).sum()
        };
        let cofactor_degree = |of: &Poly, var: Var| of.degree(var) - degree(var) + excess(var);
        let volumes = [a, b].map(|of| volume(&|var| cofactor_degree(of, var)));
        let first = usize::from(volumes[1] < volumes[0]);
        let inputs = [[a, b][first], [b, a][first]];
        let seeks_cofactor = volumes[first] < volume(degree);
        let lead = if seeks_cofactor { leads[first].clone() } else { leads[0].gcd(&leads[1]) };
        let bound = |&var: &Var| match seeks_cofactor {
            true => cofactor_degree(inputs[0], var),
            false => (degree(var) + lead.degree(var)).min(a.degree(var)).min(b.degree(var)),
        };
        let degrees = vars[1..].iter().map(bound).collect();
        Some(Self {
            inputs,
            vars,
            main_degree: degree(main) as usize,
            seeks_cofactor,
            lead,
            degrees,
        })
    }

    /// The factors sought, and the quotients of the inputs by them.
    fn run(&self, attempt: usize, rng: &mut Rng) -> Option<(Poly, [Poly; 2])> {
        let ([a, b], main) = (self.inputs, self.vars[0]);
        let image = |field: &WordField| {
            let anchor: Vec<_> = self.degrees.iter().map(|_| field.random(rng)).collect();
            let start =
                |inputs: &[Bivariate]| self.images(field, inputs, &[vec![field.one]])?.pop();
            let stage = |index: usize| Evaluations::new(self, field, index, anchor[index]);
            interpolate(field, &[a, b, &self.lead], (&self.vars, &anchor), rng, start, stage)
        };
        let confirm = |found: &Poly| {
            let found = Some(found).filter(|found| !found.is_zero())?.primitive_in(main);
            let (gcd, rest) = if self.seeks_cofactor {
                let multiple = a.div_exact(&found)?;
                let content = multiple.content_in(main);
                (multiple.cancel(&content).primitive().1, found * content)
            } else {
                let rest = a.div_exact(&found)?;
                (found, rest)
            };
            let other = b.div_exact(&gcd)?;
            (gcd.degree(main) as usize == self.main_degree).then_some((gcd, [rest, other]))
        };
        reconstruct(a, WordField::large().skip(attempt), image, confirm)
    }

    /// What is sought, in the main variable, at each value of `y` whose powers are given.
    fn images(
        &self,
        field: &WordField,
        inputs: &[Bivariate],
        nodes: &[Dense],
    ) -> Option<Vec<Dense>> {
        let (mut images, mut leads) = (Vec::new(), Vec::new());
        for powers in nodes {
            let a = inputs[0].at(field, powers);
            let gcd = field.gcd(a.clone(), inputs[1].at(field, powers));
            if gcd.len() != self.main_degree + 1 || a.last()?.is_zero() {
                return None;
            }
            leads.push(gcd[self.main_degree]);
            images.push((a, gcd, field.dot(&inputs[2].cells, powers)));
        }
        field.invert_all(&mut leads)?;
        let scale = |((a, gcd, lead), inverse)| match self.seeks_cofactor {
            true => field.divide(a, &field.scaled(gcd, inverse)).0,
            false => field.scaled(gcd, field.mul(inverse, lead)),
        };
        Some(images.into_iter().zip(leads).map(scale).collect())
    }
}

/// Bivariate images by dense interpolation. The first node is the anchor, where the image is known.
struct Evaluations<'a> {
    plan: &'a Plan<'a>,
    field: WordField,
    /// The powers of the other nodes.
    powers: Vec<Dense>,
    basis: Vec<Dense>,
}

impl<'a> Evaluations<'a> {
    fn new(plan: &'a Plan, field: &WordField, index: usize, anchor: Residue) -> Option<Self> {
        let count = plan.degrees[index] as usize + 1;
        let nodes: Dense = field.powers(anchor).skip(1).take(count).collect();
        let basis = field.lagrange_basis(&nodes)?;
        let width = plan.inputs.map(|input| input.degree(plan.vars[index + 1])).into_iter().max()?
            as usize
            + 1;
        budget::reserve(count * width * size_of::<Residue>());
        let powers =
            nodes[1..].iter().map(|&node| field.powers(node).take(width).collect()).collect();
        Some(Self { plan, field: *field, powers, basis })
    }
}

impl Stage for Evaluations<'_> {
    fn image(&self, inputs: &[Bivariate], known: &[Residue]) -> Option<Bivariate> {
        let others = self.plan.images(&self.field, inputs, &self.powers)?;
        let mut image = Bivariate::zero(known.len(), self.basis.len());
        for (values, basis) in
            std::iter::once(known).chain(others.iter().map(Vec::as_slice)).zip(&self.basis)
        {
            for (row, &value) in image.rows_mut().zip(values) {
                self.field.add_multiple(row, value, basis);
            }
        }
        Some(image)
    }
}
