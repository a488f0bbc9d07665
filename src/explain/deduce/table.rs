//! Which linear equations follow from those that are known.
//!
//! Each segment is kept as a combination of free ones, modulo a prime, and has its value at a random
//! solution. So an equation follows if those values satisfy it. Constants are left to the figures
//! and to the replay.

use crate::arith::{Residue, WordField};
use crate::budget;
use crate::explain::fact::{Form, Pair, Segment};

type Row = Vec<(Segment, Residue)>;

#[derive(Clone)]
pub(super) struct Table {
    field: WordField,
    rows: Vec<Row>,
    values: Vec<Residue>,
    rng: fastrand::Rng,
    /// Equations that could be used only by dividing. Modulo 180° that loses something: twice an
    /// angle fixes the angle only up to 90°.
    waiting: Vec<Form>,
    may_divide: bool,
}

impl Table {
    pub(super) fn new(may_divide: bool) -> Self {
        let field = WordField::large().next().expect("there is a prime below 2^62");
        let (rows, values, waiting) = Default::default();
        Self { field, rows, values, rng: fastrand::Rng::with_seed(1), waiting, may_divide }
    }

    pub(super) fn grow(&mut self, points: usize) {
        for place in self.rows.len()..Segment::count(points) {
            self.rows.push(vec![(Segment(place as u16), self.field.one)]);
            self.values.push(self.field.random(&mut self.rng));
        }
    }

    fn times(&self, multiple: i32, value: Residue) -> Residue {
        let size = match multiple.unsigned_abs() {
            1 => value,
            size => self.field.mul(self.field.word(size.into()), value),
        };
        if multiple < 0 { self.field.neg(size) } else { size }
    }

    pub(super) fn implies(&self, terms: impl Iterator<Item = (Pair, i32)>) -> bool {
        self.is_zero(terms.map(|(pair, multiple)| (Segment::of(pair), multiple)))
    }

    fn is_zero(&self, terms: impl Iterator<Item = (Segment, i32)>) -> bool {
        let terms = terms.map(|(own, multiple)| self.times(multiple, self.values[own.index()]));
        terms.fold(Residue::ZERO, |sum, term| self.field.add(sum, term)).is_zero()
    }

    /// A value that two segments share just if their equality follows, up to a constant.
    pub(super) fn value(&self, pair: Pair) -> Residue {
        self.values[Segment::of(pair).index()]
    }

    fn add_to(&self, row: &mut Row, factor: Residue, other: &Row) {
        for &(segment, value) in other {
            let term = self.field.mul(factor, value);
            match row.binary_search_by_key(&segment, |own| own.0) {
                Ok(place) => row[place].1 = self.field.add(row[place].1, term),
                Err(place) => row.insert(place, (segment, term)),
            }
        }
        row.retain(|own| !own.1.is_zero());
    }

    /// Adds an equation, and says whether the table has changed.
    pub(super) fn add(&mut self, form: Form) -> bool {
        if self.is_zero(form.iter().copied()) {
            return false;
        }
        let (field, mut row) = (self.field, Row::new());
        for &(segment, multiple) in &form {
            self.add_to(&mut row, self.times(multiple, field.one), &self.rows[segment.index()]);
        }
        let is_unit = |own: &&(_, Residue)| own.1 == field.one || own.1 == field.neg(field.one);
        let unit = row.iter().rfind(is_unit).copied();
        let divided = || row.last().filter(|_| self.may_divide).map(|&(s, v)| (s, field.inv(v)));
        let Some((pivot, inverse)) = unit.or_else(divided) else {
            self.waiting.push(form);
            return false;
        };
        let terms = row.iter().map(|&(own, value)| field.mul(value, self.values[own.index()]));
        let error = terms.fold(Residue::ZERO, |sum, term| field.add(sum, term));
        budget::spend(self.rows.len());
        for place in 0..self.rows.len() {
            if let Ok(at) = self.rows[place].binary_search_by_key(&pivot, |own| own.0) {
                let mut own = std::mem::take(&mut self.rows[place]);
                let factor = field.neg(field.mul(own[at].1, inverse));
                self.add_to(&mut own, factor, &row);
                self.rows[place] = own;
                self.values[place] = field.add(self.values[place], field.mul(factor, error));
            }
        }
        true
    }

    /// Tries the waiting equations again, and says whether the table has changed.
    pub(super) fn retry(&mut self) -> bool {
        let mut waiting = std::mem::take(&mut self.waiting);
        waiting.sort_unstable();
        waiting.dedup();
        waiting.into_iter().fold(false, |changed, form| self.add(form) | changed)
    }

    pub(super) fn allow_division(&mut self) -> bool {
        self.may_divide = true;
        self.retry()
    }
}
