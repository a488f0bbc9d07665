//! The minimal polynomial of a linear form t, and the variables as functions of t, from the
//! values of a random functional λ on the powers of t (Faugère and Mou, "Sparse FGLM
//! algorithms", 2017; Bostan, Salvy and Schost, 2003).
//!
//! The series Σ λ(x·tᵏ)/Tᵏ⁺¹ is Nₓ/f, where f is the minimal polynomial. If f has the dimension
//! of the quotient as its degree then t generates the quotient, and x = Nₓ(t)/N₁(t).

use super::{Algebra, Form, Univariate};
use crate::arith::{Fields, Lanes};
use crate::budget;
use crate::groebner::f4::OwnedRow;

pub(in crate::groebner) struct Sequences<'a> {
    fields: &'a Fields,
    /// Monic. It divides the minimal polynomial, and equals it unless λ was unlucky.
    pub minimal: Univariate,
    /// λ(tᵏ), and λ(x·tᵏ) for each variable x.
    of_one: Vec<Lanes>,
    of_variables: Vec<Vec<Lanes>>,
}

impl<'a> Sequences<'a> {
    pub(in crate::groebner) fn new(algebra: Algebra<'a>, form: &Form) -> Option<Self> {
        let (fields, dimension) = (algebra.fields, algebra.quotient.dimension);
        let (matrix, variables) = (algebra.multiplication(form), algebra.variables());
        let apply = |row: &OwnedRow<Lanes>, values: &[Lanes]| match row.entries[..] {
            [Lanes::ONE] => values[row.columns[0] as usize],
            _ => {
                budget::spend(1 + row.columns.len() / 16);
                fields.dot(
                    row.entries
                        .iter()
                        .zip(row.columns.iter().map(|&place| &values[place as usize])),
                )
            }
        };
        let mut rng = fastrand::Rng::with_seed(fields.primes()[0].get().into());
        // Lanes that share a prime must share λ, or they would disagree about what is zero.
        let random = |_| fields.residues(&rng.i64(..).into());
        let mut values: Vec<Lanes> = (0..dimension).map(random).collect();
        let (mut of_one, mut of_variables) = (Vec::new(), vec![Vec::new(); variables.len()]);
        for power in 0..2 * dimension {
            budget::spend(dimension / 8);
            of_one.push(values[0]);
            if power < dimension {
                for (sequence, row) in of_variables.iter_mut().zip(&variables) {
                    sequence.push(apply(row, &values));
                }
            }
            values = matrix.iter().map(|row| apply(row, &values)).collect();
        }
        let series = Univariate::new(of_one.iter().rev().copied().collect());
        let mut power = vec![Lanes::ZERO; 2 * dimension];
        power.push(Lanes::ONE);
        let (_, denominator) = series.euclid(fields, &Univariate::new(power), dimension)?;
        Some(Self { fields, minimal: denominator.monic(fields)?, of_one, of_variables })
    }

    /// Whether the form generates the quotient.
    pub(in crate::groebner) fn is_primitive(&self) -> bool {
        2 * self.minimal.degree() == self.of_one.len()
    }

    /// `weight · x` as a polynomial in a primitive form, for each variable x.
    pub(in crate::groebner) fn coordinates(&self, weight: &Univariate) -> Option<Vec<Univariate>> {
        let (fields, minimal) = (self.fields, &self.minimal);
        let numerator = |sequence: &[Lanes]| {
            budget::spend(minimal.degree().pow(2) / 32);
            let coefficient =
                |power| fields.dot(minimal.coefficients()[power..].iter().zip(sequence));
            Univariate::new((1..=minimal.degree()).map(coefficient).collect())
        };
        let factor =
            numerator(&self.of_one).inverse(fields, minimal)?.mul_mod(fields, weight, minimal);
        let coordinate =
            |sequence: &Vec<Lanes>| numerator(sequence).mul_mod(fields, &factor, minimal);
        Some(self.of_variables.iter().map(coordinate).collect())
    }
}
