//! Closing a case by an angle chase: a sum of linear facts about school angles that is absurd.
//!
//! The multipliers are Farkas's. A law with several alternatives is split on first.

use std::collections::BTreeMap;

use num_rational::{BigRational, Rational64};
use num_traits::{Signed, Zero};

use super::format::{Chase, Law};
use super::laws::Linear;
use super::lie::Lie;
use super::rejection::Rejection;
use super::tableau::Facts;
use crate::compile::Signs;

impl Facts<'_> {
    pub(super) fn check_chase(&self, chase: &Chase) -> Result<(), Rejection> {
        match chase {
            Chase::Among(points, chase) => {
                let lie = Lie::among(self, points).ok_or(Rejection::Missing("point"))?;
                lie.follow(chase, &mut Vec::new())
            }
            _ => Lie::stated(self).follow(chase, &mut Vec::new()),
        }
    }
}

fn long(number: Rational64) -> BigRational {
    BigRational::new((*number.numer()).into(), (*number.denom()).into())
}

impl Lie<'_, '_> {
    /// `chosen` are the alternatives that have been taken on the way here.
    pub(crate) fn follow(
        &self,
        chase: &Chase,
        chosen: &mut Vec<(Law, Linear)>,
    ) -> Result<(), Rejection> {
        let alternatives = |law| self.law(law).ok_or(Rejection::NotAHypothesis);
        let parts = match chase {
            Chase::Among(..) => return Err(Rejection::Rule("chase")),
            Chase::Sum(parts) => parts,
            Chase::Cases(law, chases) => {
                let alternatives = alternatives(law)?;
                Rejection::MissingCase.unless(alternatives.len() == chases.len())?;
                for (linear, chase) in alternatives.into_iter().zip(chases) {
                    chosen.push((*law, linear));
                    self.follow(chase, chosen)?;
                    chosen.pop();
                }
                return Ok(());
            }
        };
        let (mut sum, mut constant, mut is_strict) = (BTreeMap::new(), BigRational::zero(), false);
        for (law, times) in parts {
            let linear = match chosen.iter().rfind(|(own, _)| own == law) {
                Some((_, linear)) => linear.clone(),
                None => {
                    let only = <[Linear; 1]>::try_from(alternatives(law)?);
                    only.map(|[only]| only).map_err(|_| Rejection::MissingCase)?
                }
            };
            Rejection::Rule("chase").unless(*times > 0 || linear.signs == Signs::ZERO)?;
            is_strict |= linear.signs == Signs::POSITIVE;
            let times = BigRational::from_integer((*times).into());
            for (corner, multiple) in linear.parts {
                *sum.entry(corner).or_insert_with(BigRational::zero) += long(multiple) * &times;
            }
            constant += long(linear.constant) * times;
        }
        Rejection::Identity("sum of angles").unless(sum.values().all(Zero::is_zero))?;
        Rejection::NoContradiction.unless(constant.is_negative() || constant.is_zero() && is_strict)
    }
}
