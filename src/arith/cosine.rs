//! Enclosures of π and of cosines, by alternating series whose first omitted term bounds the error.

use std::cell::RefCell;

use num_rational::{BigRational, Rational64};
use rustc_hash::FxHashMap;

use super::Interval;
use crate::budget;

/// The most enclosures that a thread keeps, and the highest precision of one.
const MOST_KEPT: (usize, u32) = (1024, 4096);

/// The cosine of a turn, or else π, in some precision.
type Constant = (Option<Rational64>, u32);

/// The value of a constant, which is worked out once. Its work is counted each time, so that no
/// query depends on those before it.
fn kept(constant: Constant, compute: impl FnOnce() -> Interval) -> Interval {
    thread_local! {
        static KEPT: RefCell<FxHashMap<Constant, (Interval, u64)>> = RefCell::default();
    }
    if let Some((value, work)) = KEPT.with_borrow(|kept| kept.get(&constant).cloned()) {
        budget::spend(work as usize);
        return value;
    }
    let (before, value) = (budget::spent(), compute());
    KEPT.with_borrow_mut(|kept| {
        if kept.len() == MOST_KEPT.0 {
            kept.clear();
        }
        let entry = (constant, (value.clone(), budget::spent() - before));
        kept.extend((constant.1 <= MOST_KEPT.1).then_some(entry));
    });
    value
}

impl Interval {
    pub(crate) fn pi(precision: u32) -> Self {
        kept((None, precision), || Self::by_machin(precision))
    }

    /// The cosine of `turn` times π, for `turn` between 0 and 1/2.
    pub(crate) fn cosine(turn: Rational64, precision: u32) -> Self {
        kept((Some(turn), precision), || Self::by_taylor(turn, precision))
    }

    fn by_machin(precision: u32) -> Self {
        let arctangent = |n: i64| {
            let first = Self::from_rational(&BigRational::new(1.into(), n.into()), precision);
            alternating(
                first,
                |k| BigRational::new((2 * k - 1).into(), ((2 * k + 1) * n * n).into()),
                None,
            )
        };
        &(&arctangent(5) * &Self::from_integer(16, precision))
            - &(&arctangent(239) * &Self::from_integer(4, precision))
    }

    fn by_taylor(turn: Rational64, precision: u32) -> Self {
        let turn = BigRational::new((*turn.numer()).into(), (*turn.denom()).into());
        let square = (&Self::pi(precision) * &Self::from_rational(&turn, precision)).square();
        let ratio = |k: i64| BigRational::new(1.into(), ((2 * k - 1) * 2 * k).into());
        alternating(Self::from_integer(1, precision), ratio, Some(&square))
    }
}

/// The alternating sum in which term k is term k − 1 times `ratio(k)` and `factor`.
fn alternating(
    first: Interval,
    ratio: impl Fn(i64) -> BigRational,
    factor: Option<&Interval>,
) -> Interval {
    let precision = first.precision();
    let smallest = -i64::from(precision) - 8;
    let (mut sum, mut term) = (first.clone(), first);
    for k in 1.. {
        term = -&(&term * &Interval::from_rational(&ratio(k), precision));
        if let Some(factor) = factor {
            term = &term * factor;
        }
        if k > 1 && (term.magnitude() < smallest - 1 || term.contains_zero()) {
            break;
        }
        sum = &sum + &term;
    }
    &sum + &(&term * &Interval::from_dyadic(0.into(), 1.into(), 0, precision))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pi_and_the_golden_ratio() {
        assert_eq!(Interval::pi(200).to_decimal(30).unwrap(), "3.14159265358979323846264338328");
        let half_golden = Interval::cosine(Rational64::new(1, 5), 200);
        assert_eq!(half_golden.to_decimal(30).unwrap(), "0.809016994374947424102293417183");
    }
}
