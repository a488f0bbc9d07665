//! Members of a zero-dimensional ideal as linear dependences among normal forms: minimal
//! polynomials, and change of order over ℚ(parameters) (Faugère, Gianni, Lazard and Mora, 1993).
//!
//! The arithmetic is fraction-free: each row is kept primitive.

use indexmap::IndexSet;

use super::{Ideal, Ring};
use crate::groebner::Order;
use crate::groebner::series::divides;
use crate::poly::{Fraction, Poly, Var};

/// A combination of the forms inserted so far.
struct Row {
    /// Its coefficient of each monomial met.
    vector: Vec<Poly>,
    /// Its coefficient of each independent form, in the order of insertion.
    combination: Vec<Poly>,
}

impl Row {
    fn entries(&mut self) -> impl Iterator<Item = &mut Poly> {
        self.vector.iter_mut().chain(&mut self.combination)
    }

    fn eliminate(&mut self, column: usize, by: &Self) {
        let common = self.vector[column].gcd(&by.vector[column]);
        let (own, other) = (by.vector[column].cancel(&common), self.vector[column].cancel(&common));
        self.entries().for_each(|entry| *entry = &*entry * &own);
        let pairs = self
            .vector
            .iter_mut()
            .zip(&by.vector)
            .chain(self.combination.iter_mut().zip(&by.combination));
        pairs.for_each(|(entry, term)| *entry = &*entry - term * &other);
        let content = Poly::common_divisor(self.vector.iter().chain(&self.combination));
        if !content.is_one() {
            self.entries().for_each(|entry| *entry = entry.cancel(&content));
        }
    }
}

/// Normal forms in echelon form, each standing for a polynomial, its label.
struct Echelon<'a> {
    ring: &'a Ring,
    monomials: IndexSet<Vec<(Var, u32)>>,
    labels: Vec<Poly>,
    /// Each with its pivot column.
    rows: Vec<(usize, Row)>,
}

impl<'a> Echelon<'a> {
    fn new(ring: &'a Ring) -> Self {
        Self { ring, monomials: IndexSet::new(), labels: Vec::new(), rows: Vec::new() }
    }

    /// Stores a form, or else returns the combination of labels whose normal form is zero.
    fn insert(&mut self, label: Poly, form: &Fraction) -> Option<Poly> {
        let mut vector = vec![Poly::zero(); self.monomials.len()];
        for (monomial, coefficient) in
            form.numerator().collect(|var| self.ring.variables.contains(&var))
        {
            match self.monomials.insert_full(monomial) {
                (_, true) => vector.push(coefficient),
                (column, false) => vector[column] = coefficient,
            }
        }
        let mut combination = vec![Poly::zero(); self.labels.len()];
        combination.push(form.denominator().clone());
        let mut row = Row { vector, combination };
        for (column, earlier) in &self.rows {
            if !row.vector[*column].is_zero() {
                row.eliminate(*column, earlier);
            }
        }
        let nonzero = (0..row.vector.len()).filter(|&column| !row.vector[column].is_zero());
        let Some(pivot) = nonzero.min_by_key(|&column| row.vector[column].len()) else {
            return Some(
                self.labels.iter().chain([&label]).zip(row.combination).map(|(l, c)| l * c).sum(),
            );
        };
        self.labels.push(label);
        self.rows.push((pivot, row));
        None
    }
}

impl Ideal {
    /// The normal form of a normal form times a polynomial.
    fn multiply(&self, form: &Fraction, by: &Poly) -> Fraction {
        let (numerator, denominator) = self.basis().normal_form(&(form.numerator() * by));
        Fraction::new(numerator, denominator * form.denominator())
    }

    /// The least polynomial in a new variable `name` that vanishes at `value`, modulo a proper
    /// zero-dimensional ideal.
    pub(super) fn minimal_polynomial(&self, value: &Poly, name: Var) -> Poly {
        let (mut echelon, mut form) = (Echelon::new(&self.ring), Fraction::one());
        for exponent in 0.. {
            if let Some(relation) = echelon.insert(Poly::monomial([(name, exponent)]), &form) {
                return relation.primitive().1;
            }
            form = self.multiply(&form, value);
        }
        unreachable!("the quotient has finite dimension")
    }

    /// The reduced basis in `order` of the members in some of the variables, if the ideal has
    /// parameters and dimension zero. Without parameters the modular engine converts by itself.
    pub(super) fn converted(&self, variables: &[Var], order: &Order) -> Option<Vec<Poly>> {
        let own = |poly: &Poly| poly.vars().iter().all(|var| self.ring.variables.contains(var));
        if self.generators.len() < self.ring.variables.len()
            || self.generators.iter().all(own)
            || self.hilbert_series().dimension() != Some(0)
        {
            return None;
        }
        let mut echelon = Echelon::new(&self.ring);
        let (mut basis, mut leading, mut forms) =
            (Vec::new(), Vec::<Vec<u32>>::new(), vec![Fraction::one()]);
        // Each candidate is a monomial, with a known form and the factor that leads from it.
        let mut candidates = vec![(vec![0; variables.len()], 0, Poly::one())];
        while let Some((exponents, parent, factor)) = candidates.pop() {
            if leading.iter().any(|lead| divides(lead, &exponents)) {
                continue;
            }
            let form = self.multiply(&forms[parent], &factor);
            let monomial = Poly::monomial(variables.iter().copied().zip(exponents.iter().copied()));
            if let Some(relation) = echelon.insert(monomial, &form) {
                basis.push(relation);
                leading.push(exponents);
                continue;
            }
            for (place, &var) in variables.iter().enumerate() {
                let mut next = exponents.clone();
                next[place] += 1;
                if let Err(rank) = candidates.binary_search_by(|other| order.rank(&next, &other.0))
                {
                    candidates.insert(rank, (next, forms.len(), Poly::var(var)));
                }
            }
            forms.push(form);
        }
        Some(basis)
    }
}
