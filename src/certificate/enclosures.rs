//! Elements of a tower as real numbers, once its parameters and symbols have values.

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::field::{Element, Field, Symbol};
use super::product::FactorId;
use crate::arith::{Int, Real};
use crate::poly::Var;

#[derive(Clone)]
pub(crate) struct Enclosures<R> {
    bits: u32,
    pub parameters: Vec<R>,
    pub symbols: FxHashMap<Symbol, R>,
    factors: FxHashMap<FactorId, R>,
}

impl<R: Real> Enclosures<R> {
    pub(crate) fn new(bits: u32) -> Self {
        Self {
            bits,
            parameters: Vec::new(),
            symbols: FxHashMap::default(),
            factors: FxHashMap::default(),
        }
    }

    /// The value, unless something in it has none or a divisor may be zero.
    pub(crate) fn value(&mut self, field: &Field, element: &Element) -> Option<R> {
        let bits = self.bits;
        let integer = |n: &Int| R::rational(&BigRational::from_integer(n.to_bigint()), bits);
        let product = match element {
            Element::Base(product) => product,
            Element::Series(symbol, parts) => {
                let at = self.symbols.get(symbol)?.clone();
                let horner = |sum: R, part| Some(sum.times(&at).plus(&self.value(field, part)?));
                return parts
                    .iter()
                    .rev()
                    .try_fold(R::exactly(0.0, bits), horner)
                    .filter(R::is_finite);
            }
        };
        let is_given = |var: &Var| (var.0 as usize) < self.parameters.len();
        let has_value =
            |&(id, _): &(FactorId, i32)| field.factors.get(id).vars().iter().all(is_given);
        product.powers.iter().all(has_value).then_some(())?;
        let mut value = integer(&product.numerator).over(&integer(&product.denominator))?;
        for &(id, exponent) in &product.powers {
            let (factor, parameters) = (field.factors.get(id), &self.parameters);
            let factor = self.factors.entry(id).or_insert_with(|| {
                let at = |var: Var| parameters[var.0 as usize].clone();
                factor.evaluate_with(at, integer, |a, b| a.plus(&b), R::times)
            });
            for _ in 0..exponent.unsigned_abs() {
                crate::budget::spend(1 + bits as usize / 16);
                value = if exponent < 0 { value.over(factor)? } else { value.times(factor) };
            }
        }
        value.is_finite().then_some(value)
    }
}
