//! Linear equations and inequalities, strict ones too, by the simplex method with Bland's rule
//! (Dutertre and de Moura, "A fast linear-arithmetic solver for DPLL(T)", 2006).
//!
//! It works in doubles, since the checker adds the result up exactly. Each constraint has a slack
//! variable, which is its left side. Invariant: every row holds at the present values, and a slack
//! that is not basic is at its bound. That of an equation then stays there, and is in no row.

use std::cmp::Ordering;
use std::rc::Rc;

use smallvec::SmallVec;

use crate::budget;
use crate::compile::Signs;

const ROUNDING: f64 = 1e-9;

/// A number, and the multiple of an infinitesimal that is added to it.
type Amount = [f64; 2];

/// Multiples of variables that are not basic, in increasing order of those.
type Row = Rc<[(usize, f64)]>;

/// A sum that is zero, positive or at least zero.
pub(super) struct Constraint {
    pub parts: SmallVec<[(usize, f64); 3]>,
    pub constant: f64,
    pub signs: Signs,
}

#[derive(Clone)]
pub(super) struct Simplex<'a> {
    /// Of the given variables, and then of the slacks.
    values: Vec<Amount>,
    /// For each slack, its constraint with the name of that.
    slacks: Vec<(usize, &'a Constraint)>,
    /// The basic variables, each with how it changes with the others.
    rows: Vec<(usize, Row)>,
}

/// Multiples of slacks that are at their bounds, and of one that cannot reach its own.
pub(super) struct Conflict(Row);

fn bound(signs: Signs) -> Amount {
    [0.0, f64::from(u8::from(signs == Signs::POSITIVE))]
}

fn sign(amount: Amount) -> Ordering {
    amount
        .into_iter()
        .find(|part| part.abs() > ROUNDING)
        .map_or(Ordering::Equal, |own| own.total_cmp(&0.0))
}

fn shifted([a, b]: Amount, times: f64, [c, d]: Amount) -> Amount {
    [a + times * c, b + times * d]
}

/// `row` without one variable, plus a multiple of another row.
fn combined(row: &[(usize, f64)], but: Option<usize>, times: f64, other: &[(usize, f64)]) -> Row {
    budget::spend(8 + row.len() + other.len());
    let mut sum = Vec::with_capacity(row.len() + other.len());
    let mut own = row.iter().copied().filter(|&(variable, _)| Some(variable) != but).peekable();
    for &(variable, multiple) in other {
        sum.extend(std::iter::from_fn(|| own.next_if(|next| next.0 < variable)));
        let total =
            times * multiple + own.next_if(|next| next.0 == variable).map_or(0.0, |own| own.1);
        sum.extend((total.abs() > ROUNDING).then_some((variable, total)));
    }
    sum.extend(own);
    sum.into()
}

impl<'a> Simplex<'a> {
    /// Each variable starts at a third, so that the sums in triangles hold.
    pub(super) fn new(variables: usize) -> Self {
        Self { values: vec![[1.0 / 3.0, 0.0]; variables], slacks: Vec::new(), rows: Vec::new() }
    }

    pub(super) fn with(&self, name: usize, constraint: &'a Constraint) -> Self {
        budget::spend(self.rows.len() + self.values.len() / 8);
        let mut case = self.clone();
        case.add(name, constraint);
        case
    }

    fn slack(&self, variable: usize) -> Option<(usize, &'a Constraint)> {
        Some(self.slacks[(variable + self.slacks.len()).checked_sub(self.values.len())?])
    }

    fn value(&self, constraint: &Constraint) -> Amount {
        let add = |sum, &(variable, multiple): &(usize, f64)| {
            shifted(sum, multiple, self.values[variable])
        };
        constraint.parts.iter().fold([constraint.constant, 0.0], add)
    }

    pub(super) fn meets(&self, constraint: &Constraint) -> bool {
        budget::spend(1);
        constraint.signs.meets(Signs::of(sign(self.value(constraint))))
    }

    pub(super) fn add(&mut self, name: usize, constraint: &'a Constraint) {
        let mut row = Row::default();
        for &(variable, multiple) in &constraint.parts {
            let (own, basic) = ([(variable, 1.0)], self.rows.iter().find(|own| own.0 == variable));
            row = combined(&row, None, multiple, basic.map_or(&own, |(_, row)| row));
        }
        self.rows.push((self.values.len(), row));
        self.values.push(self.value(constraint));
        self.slacks.push((name, constraint));
    }

    /// Meets every constraint, or else gives the row that cannot be mended.
    pub(super) fn solve(&mut self) -> Result<(), Conflict> {
        loop {
            budget::spend(self.rows.len() / 2);
            let broken = self.rows.iter().enumerate().filter_map(|(place, &(basic, _))| {
                let signs = self.slack(basic)?.1.signs;
                let order = sign(shifted(self.values[basic], -1.0, bound(signs)));
                (order.is_lt() || order.is_gt() && signs == Signs::ZERO)
                    .then_some((basic, place, signs, order))
            });
            let Some((basic, place, signs, order)) = broken.min_by_key(|own| own.0) else {
                return Ok(());
            };
            let row = &self.rows[place].1;
            let helps = |&&(variable, multiple): &&(usize, f64)| {
                self.slack(variable).is_none() || (multiple > 0.0) == order.is_lt()
            };
            let Some(&(entering, multiple)) = row.iter().find(helps) else {
                let sign = if order.is_lt() { 1.0 } else { -1.0 };
                return Err(Conflict(combined(&[(basic, sign)], None, -sign, row)));
            };
            self.pivot(place, entering, multiple.recip(), signs);
        }
    }

    /// Multiples of constraints, by their names, whose sum is absurd. Those of the equations come
    /// from Gaussian elimination, with a column for each constraint.
    pub(super) fn explain(&self, Conflict(slacks): &Conflict) -> Vec<(usize, f64)> {
        let first = self.values.len() - self.slacks.len();
        let row_of = |slack: usize| {
            let parts = self.slacks[slack - first].1.parts.iter();
            parts.fold(Row::from([(slack, 1.0)]), |row, &part| combined(&row, None, 1.0, &[part]))
        };
        let mut echelon: Vec<Option<Row>> = vec![None; first];
        let reduced = |mut row: Row, echelon: &[Option<Row>]| {
            while let Some(&(lead, multiple)) = row.first()
                && let Some(Some(other)) = echelon.get(lead)
            {
                row = combined(&row, None, -multiple / other[0].1, other);
            }
            row
        };
        let is_open = |slack: &usize| slacks.iter().all(|own| own.0 != *slack);
        for slack in (first..self.values.len()).filter(is_open) {
            if self.slacks[slack - first].1.signs == Signs::ZERO {
                let row = reduced(row_of(slack), &echelon);
                if let Some(place) = row.first().and_then(|&(lead, _)| echelon.get_mut(lead)) {
                    *place = Some(row);
                }
            }
        }
        let sum = slacks.iter().fold(Row::default(), |sum, &(slack, times)| {
            combined(&sum, None, times, &row_of(slack))
        });
        reduced(sum, &echelon)
            .iter()
            .filter_map(|&(slack, times)| Some((self.slack(slack)?.0, times)))
            .collect()
    }

    /// Brings the variable of a row to its bound by moving another, which takes its place.
    fn pivot(&mut self, place: usize, entering: usize, rate: f64, signs: Signs) {
        let ((basic, row), target) = (self.rows.swap_remove(place), bound(signs));
        let old = std::mem::replace(&mut self.values[basic], target);
        let step = shifted(target, -1.0, old).map(|part| part * rate);
        let column = (signs != Signs::ZERO).then_some((basic, 1.0));
        let others = combined(&row, Some(entering), -1.0, column.as_slice());
        let solved = combined(&[], None, -rate, &others);
        budget::spend(self.rows.len() / 2);
        for (variable, row) in &mut self.rows {
            if let Ok(place) = row.binary_search_by_key(&entering, |&(own, _)| own) {
                self.values[*variable] = shifted(self.values[*variable], row[place].1, step);
                *row = combined(row, Some(entering), row[place].1, &solved);
            }
        }
        self.values[entering] = shifted(self.values[entering], 1.0, step);
        self.rows.push((entering, solved));
    }
}
