//! Linear equations and inequalities, strict ones too, by the simplex method with Bland's rule
//! (Dutertre and de Moura, "A fast linear-arithmetic solver for DPLL(T)", 2006).
//!
//! Each constraint has a slack variable, which is its left side. Invariant: every row holds at the
//! present values, and a slack that is not basic is at its bound.

use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use rustc_hash::FxHashMap;

use crate::budget;
use crate::certificate::{Corner, Linear};
use crate::compile::Signs;

/// A number, and the multiple of an infinitesimal that is added to it.
type Amount = [BigRational; 2];

/// Multiples of variables that are not basic, in increasing order of those.
type Row = Vec<(usize, BigRational)>;

#[derive(Clone)]
struct Variable {
    value: Amount,
    /// For a slack, the name of its constraint and the signs that it may have.
    constraint: Option<(usize, Signs)>,
    /// If it is basic, how it changes with the others.
    row: Option<Row>,
}

/// A constraint in doubles.
pub(super) struct Rough {
    parts: Vec<(Corner, f64)>,
    constant: f64,
    signs: Signs,
}

impl Rough {
    pub(super) fn new(Linear { parts, constant, signs }: &Linear) -> Self {
        budget::spend(64);
        let rounded = |value: &BigRational| value.to_f64().unwrap_or_default();
        let parts = parts.iter().map(|(corner, multiple)| (*corner, rounded(multiple))).collect();
        Self { parts, constant: rounded(constant), signs: *signs }
    }
}

#[derive(Clone, Default)]
pub(super) struct Simplex {
    variables: Vec<Variable>,
    angles: FxHashMap<Corner, usize>,
}

/// Where an angle starts: at 60°, so that the sums in triangles hold.
fn start() -> Amount {
    [BigRational::new(1.into(), 3.into()), BigRational::zero()]
}

fn bound(signs: Signs) -> Amount {
    [BigRational::zero(), BigRational::from_integer(u8::from(signs == Signs::POSITIVE).into())]
}

fn shift(value: &mut Amount, times: &BigRational, by: &Amount) {
    for (part, step) in value.iter_mut().zip(by).filter(|(_, step)| !step.is_zero()) {
        *part += times * step;
    }
}

fn add_multiple(row: &mut Row, times: &BigRational, other: &[(usize, BigRational)]) {
    budget::spend(64 * other.len());
    for (variable, multiple) in other {
        match row.binary_search_by_key(variable, |&(own, _)| own) {
            Ok(place) => row[place].1 += times * multiple,
            Err(place) => row.insert(place, (*variable, times * multiple)),
        }
    }
    row.retain(|(_, multiple)| !multiple.is_zero());
}

impl Simplex {
    fn value(&self, linear: &Linear) -> Amount {
        budget::spend(16 * linear.parts.len());
        let mut sum = [linear.constant.clone(), BigRational::zero()];
        for (corner, multiple) in &linear.parts {
            match self.angles.get(corner) {
                Some(&angle) => shift(&mut sum, multiple, &self.variables[angle].value),
                None => shift(&mut sum, multiple, &start()),
            }
        }
        sum
    }

    /// A test of whether the present values meet a constraint, but for rounding.
    pub(super) fn meeting(&self) -> impl Fn(&Rough) -> bool + use<> {
        budget::spend(16 * self.angles.len());
        let rounded =
            |value: &Amount| value.each_ref().map(|part| part.to_f64().unwrap_or_default());
        let known = self.angles.iter().map(|(&at, &own)| (at, rounded(&self.variables[own].value)));
        let (known, start): (FxHashMap<Corner, [f64; 2]>, _) = (known.collect(), rounded(&start()));
        move |Rough { parts, constant, signs }| {
            budget::spend(parts.len());
            let sum = parts.iter().fold([*constant, 0.0], |[a, b], (corner, multiple)| {
                let [value, hair] = known.get(corner).unwrap_or(&start);
                [a + multiple * value, b + multiple * hair]
            });
            let first = sum.into_iter().find(|part| part.abs() > 1e-9).unwrap_or_default();
            signs.meets(Signs::of(first.total_cmp(&0.0)))
        }
    }

    pub(super) fn add(&mut self, name: usize, linear: &Linear) {
        let mut row = Row::new();
        for (corner, multiple) in &linear.parts {
            let angle = *self.angles.entry(*corner).or_insert_with(|| {
                self.variables.push(Variable { value: start(), constraint: None, row: None });
                self.variables.len() - 1
            });
            let own = [(angle, BigRational::one())];
            add_multiple(&mut row, multiple, self.variables[angle].row.as_deref().unwrap_or(&own));
        }
        let (value, constraint) = (self.value(linear), Some((name, linear.signs)));
        self.variables.push(Variable { value, constraint, row: Some(row) });
    }

    /// Meets every constraint, or else gives multiples of some whose sum is absurd.
    pub(super) fn solve(&mut self) -> Result<(), Vec<(usize, BigRational)>> {
        loop {
            let broken = self.variables.iter().enumerate().find_map(|(place, own)| {
                let (row, (name, signs)) = own.row.as_ref().zip(own.constraint)?;
                let order = own.value.cmp(&bound(signs));
                (order.is_lt() || order.is_gt() && signs == Signs::ZERO)
                    .then_some((place, row, name, signs, order))
            });
            let Some((basic, row, name, signs, order)) = broken else {
                return Ok(());
            };
            let constraint = |variable: usize| self.variables[variable].constraint;
            let free = row.iter().find(|(variable, _)| constraint(*variable).is_none());
            let helps = |(variable, multiple): &&(usize, BigRational)| {
                constraint(*variable).is_some_and(|(_, own)| own != Signs::ZERO)
                    && multiple.is_positive() == order.is_lt()
            };
            let Some((entering, multiple)) = free.or_else(|| row.iter().find(helps)).cloned()
            else {
                let sign = if order.is_lt() { BigRational::one() } else { -BigRational::one() };
                let others =
                    row.iter().filter_map(|(own, k)| Some((constraint(*own)?.0, -k * &sign)));
                return Err(others.chain([(name, sign.clone())]).collect());
            };
            self.pivot(basic, entering, &multiple.recip(), bound(signs));
        }
    }

    /// Brings a basic variable to `target` by moving another, which takes its place.
    fn pivot(&mut self, basic: usize, entering: usize, rate: &BigRational, target: Amount) {
        let old = std::mem::replace(&mut self.variables[basic].value, target.clone());
        let step = [0, 1].map(|part| (&target[part] - &old[part]) * rate);
        let mut others = self.variables[basic].row.take().unwrap_or_default();
        others.retain(|&(variable, _)| variable != entering);
        let mut solved = vec![(basic, rate.clone())];
        add_multiple(&mut solved, &-rate, &others);
        budget::spend(self.variables.len());
        for Variable { value, row, .. } in &mut self.variables {
            if let Some(row) = row
                && let Ok(place) = row.binary_search_by_key(&entering, |&(own, _)| own)
            {
                let (_, multiple) = row.remove(place);
                shift(value, &multiple, &step);
                add_multiple(row, &multiple, &solved);
            }
        }
        shift(&mut self.variables[entering].value, &BigRational::one(), &step);
        self.variables[entering].row = Some(solved);
    }
}
