//! Signs along one parameter: its line is cut into cells on which every sign is known.
//!
//! The polynomials are made coprime over the field of the constant angles, and intervals are halved
//! until Descartes' rule leaves at most one root in each (Collins and Akritas, 1976). A polynomial
//! without a root in an interval is a sum of like signs in the distances to its ends. The checker's
//! own rule for a + b·√d carries these signs up a tower of square roots.

use std::collections::{BTreeMap, BTreeSet};

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::factoring::{as_univariate, flatten, gcd, norm_factors, quotient};
use super::splitting::{element_of, split};
use crate::certificate::format::Step;
use crate::certificate::{Case, Element, FactorId, Field, Key, Parity, Rule, Symbol};
use crate::poly::Var;

/// Stands for the parameter while a polynomial in it is taken apart.
const X: Symbol = Symbol::Unknown(0);
const MOST_HALVINGS: usize = 48;
/// The most further splits in one cell, for what depends on other parameters.
const CELL_DEPTH: usize = 4;

/// An open interval. A missing end is infinite.
#[derive(Clone)]
struct Cell([Option<BigRational>; 2]);

impl Cell {
    fn middle(&self) -> BigRational {
        let one = BigRational::from_integer(1.into());
        match &self.0 {
            [Some(low), Some(high)] => (low + high) / (&one + &one),
            [Some(low), None] => low + low.abs().max(one),
            [None, Some(high)] => high - high.abs().max(one),
            [None, None] => BigRational::zero(),
        }
    }

    /// Each end as a numerator and a denominator, unless it is the whole line.
    fn ends(&self) -> Option<[[Element; 2]; 2]> {
        let end = |place: usize, infinity| match &self.0[place] {
            Some(end) => [Element::rational(end), Element::integer(1)],
            None => [Element::integer(infinity), Element::integer(0)],
        };
        self.0.iter().any(Option::is_some).then(|| [end(0, -1), end(1, 1)])
    }
}

struct Line {
    field: Field,
    parameter: Element,
    steps: Vec<Step>,
}

/// Steps that refute the case cell by cell, along any one parameter.
pub(super) fn close_by_cells(mut case: Case<'_>) -> Option<Vec<Step>> {
    polynomials(&mut case).into_iter().find_map(|(var, polynomials)| {
        let parameter = element_of(&case, Key::Parameter(var));
        let mut line = Line { field: case.field.clone(), parameter, steps: Vec::new() };
        let basis = line.coprime_basis(&polynomials)?;
        let tie = |case, polynomial| line.tie(case, polynomial, &basis);
        let tied = polynomials.iter().try_fold(case.clone(), tie)?;
        line.close(tied, &Cell([None, None]), basis.iter().collect(), MOST_HALVINGS)?;
        Some(line.steps)
    })
}

/// For each parameter, the polynomials in it alone on which facts and observations depend.
fn polynomials(case: &mut Case<'_>) -> BTreeMap<Var, Vec<Element>> {
    let (field, has_cosine) = (case.field.clone(), case.cosine_order.is_some());
    let first = Var(case.signs.near.parameters.len() as u32);
    let mut found = BTreeMap::<Var, Vec<Element>>::new();
    let mut corrections = BTreeMap::new();
    let mut parities: Vec<Parity> =
        case.observed.values().flatten().chain(case.signs.rows.values()).cloned().collect();
    for rule in &case.signs.rules {
        if let Rule::Binomial { parts, norm, .. } = rule {
            parities.extend(parts.iter().chain([norm]).cloned());
        }
    }
    let keys = |parities: &[Parity]| -> BTreeSet<Key> {
        parities.iter().flat_map(|parity| parity.0.iter().copied()).collect()
    };
    // A key with a cosine in it has been divided by its leading coefficient, whose sign is no matter.
    for key in keys(&parities).into_iter().filter(|key| matches!(key, Key::Element(_))) {
        let flat = flatten(&field, &element_of(case, key));
        if let Some((var, polynomial)) = as_univariate(&field, &flat, first, has_cosine, X) {
            let at = element_of(case, Key::Parameter(var));
            let parity = case.parity(&field.horner(&polynomial.coefficients(X), &at));
            corrections.extend(parity.map(|parity| (key, parity)));
            found.entry(var).or_default().push(polynomial);
        }
    }
    for parity in &mut parities {
        let own = parity.0.iter().filter_map(|key| corrections.get(key));
        *parity = own.fold(parity.clone(), |rest, correction| rest.times(correction));
    }
    for key in keys(&parities) {
        let univariate = match key {
            Key::Parameter(var) => (var >= first).then(|| (var, Element::symbol(X))),
            Key::Factor(id) => as_univariate(&field, &field.factors.get(id), first, false, X),
            Key::MinusOne | Key::Element(_) => None,
        };
        if let Some((var, polynomial)) = univariate {
            let known = found.entry(var).or_default();
            known.extend((!known.contains(&polynomial)).then_some(polynomial));
        }
    }
    found
}

impl Line {
    fn at_parameter(&self, polynomial: &Element) -> Element {
        self.field.horner(&polynomial.coefficients(X), &self.parameter)
    }

    fn apply<'s>(&mut self, case: Case<'s>, step: Step) -> Option<Vec<Case<'s>>> {
        let cases = case.after(&step).ok();
        self.steps.push(step);
        cases
    }

    /// Polynomials without a common or a multiple root, of which the given ones are products.
    fn coprime_basis(&self, polynomials: &[Element]) -> Option<Vec<Element>> {
        let field = &self.field;
        // Norms factor over ℚ, and show which few pairs are worth Euclid's algorithm.
        let mut basis: Vec<(Element, BTreeSet<FactorId>)> = Vec::new();
        let mut open = polynomials.to_vec();
        'pieces: while let Some(piece) = open.pop() {
            if piece.is_known() {
                continue;
            }
            let powers = norm_factors(field, &self.at_parameter(&piece));
            if piece.coefficients(X).iter().any(|c| c.top().is_some())
                && powers.iter().any(|&(_, k)| k > 1)
            {
                let slopes = (0..).zip(piece.coefficients(X)).skip(1);
                let slopes = slopes.map(|(k, c)| field.mul(&c, &Element::integer(k)));
                let multiple = gcd(field, &piece, &Element::series(X, slopes.collect()), X)?;
                if !multiple.is_known() {
                    open.extend([quotient(field, &piece, &multiple, X)?, multiple]);
                    continue;
                }
            }
            let norm: BTreeSet<FactorId> = powers.iter().map(|&(id, _)| id).collect();
            for place in 0..basis.len() {
                if basis[place].1.is_disjoint(&norm) {
                    continue;
                }
                let common = gcd(field, &piece, &basis[place].0, X)?;
                if !common.is_known() {
                    let (other, _) = basis.remove(place);
                    let rests = [piece, other].map(|whole| quotient(field, &whole, &common, X));
                    open.extend(
                        rests.into_iter().chain([Some(common)]).collect::<Option<Vec<_>>>()?,
                    );
                    continue 'pieces;
                }
            }
            basis.push((piece, norm));
        }
        Some(basis.into_iter().map(|(polynomial, _)| polynomial).collect())
    }

    /// Tells the case that a polynomial has the sign of its product of members of the basis.
    fn tie<'s>(
        &mut self,
        mut case: Case<'s>,
        polynomial: &Element,
        basis: &[Element],
    ) -> Option<Case<'s>> {
        let mut rest = polynomial.clone();
        if basis.contains(polynomial) {
            return Some(case);
        }
        for member in basis {
            while let Some(next) = quotient(&self.field, &rest, member, X) {
                let [a, b] = [&next, member].map(|part| self.field.write(&self.at_parameter(part)));
                case = self.apply(case, Step::Product(a, b))?.pop()?;
                rest = next;
            }
        }
        Some(case)
    }

    /// The coefficients of a positive multiple of the polynomial in the powers uᵏ·vⁿ⁻ᵏ, where u and v
    /// are the distances to the ends, or 1 for an infinite end.
    fn bernstein(&self, polynomial: &Element, [low, high]: &[[Element; 2]; 2]) -> Vec<Element> {
        let field = &self.field;
        let [above, below] =
            [0, 1].map(|part| Element::series(X, vec![low[part].clone(), high[part].clone()]));
        let (mut sum, mut power) = (Element::integer(0), Element::integer(1));
        let coefficients = polynomial.coefficients(X);
        for coefficient in coefficients.iter().rev() {
            sum = field.add(&field.mul(&sum, &above), &field.mul(coefficient, &power));
            power = field.mul(&power, &below);
        }
        let mut weights = sum.coefficients(X);
        weights.resize(coefficients.len(), Element::integer(0));
        weights
    }

    fn like_signs(&self, weights: &[Element], [low, high]: &[[Element; 2]; 2]) -> Step {
        let field = &self.field;
        let u = field.sub(&field.mul(&low[1], &self.parameter), &low[0]);
        let v = field.sub(&high[0], &field.mul(&high[1], &self.parameter));
        let degree = weights.len() as u32 - 1;
        let part = |(k, weight): (u32, &Element)| {
            let power = field.mul(&field.pow(&u, k), &field.pow(&v, degree - k));
            (field.write(&field.mul(weight, &power)), field.write(&Element::integer(1)))
        };
        Step::Squares(
            (0..).zip(weights).filter(|(_, weight)| !weight.is_zero()).map(part).collect(),
        )
    }

    /// Refutes the case in which the parameter is in the cell. The `open` polynomials may have roots there.
    fn close(
        &mut self,
        mut case: Case<'_>,
        cell: &Cell,
        open: Vec<&Element>,
        halvings: usize,
    ) -> Option<()> {
        let (mut left, mut roots) = (Vec::new(), 0);
        for polynomial in open {
            if case.is_refuted() {
                break;
            }
            let Some(ends) = cell.ends() else {
                left.push(polynomial);
                roots += 2;
                continue;
            };
            let weights = self.bernstein(polynomial, &ends);
            let mut signs = Vec::new();
            for weight in weights.iter().filter(|weight| !weight.is_zero()) {
                let parity = case.parity(weight).ok()?;
                signs.push(case.signs.sign(&parity)?);
            }
            match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
                0 => case = self.apply(case, self.like_signs(&weights, &ends))?.pop()?,
                changes => {
                    left.push(polynomial);
                    roots += changes;
                }
            }
        }
        if case.is_refuted() || roots <= 1 {
            let roots = (0..case.field.relations().len()).map(Symbol::Root);
            let square_roots = roots.filter(|&root| case.field.radicand(root).is_some());
            let mut undecided: Vec<Element> = square_roots.map(Element::symbol).collect();
            undecided.extend(left.iter().map(|polynomial| self.at_parameter(polynomial)));
            return self.close_every_sign(case, &undecided);
        }
        let (middle, halvings) = (cell.middle(), halvings.checked_sub(1)?);
        let beyond = self.field.sub(&self.parameter, &Element::rational(&middle));
        for mut side in self.apply(case, Step::Sign(self.field.write(&beyond)))? {
            let parity = side.parity(&beyond).ok()?;
            let mut half = cell.clone();
            half.0[usize::from(side.signs.sign(&parity)?.is_lt())] = Some(middle.clone());
            self.close(side, &half, left.clone(), halvings)?;
        }
        Some(())
    }

    /// Refutes the case whatever signs these elements have.
    fn close_every_sign(&mut self, mut case: Case<'_>, elements: &[Element]) -> Option<()> {
        let Some((last, rest)) = elements.split_last().filter(|_| !case.is_refuted()) else {
            self.steps.extend(split(&case, CELL_DEPTH)?);
            return Some(());
        };
        let parity = case.parity(last).ok()?;
        if case.signs.sign(&parity).is_some() {
            return self.close_every_sign(case, rest);
        }
        let sides = self.apply(case, Step::Sign(self.field.write(last)))?;
        sides.into_iter().try_for_each(|side| self.close_every_sign(side, rest))
    }
}
