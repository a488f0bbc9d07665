//! Constant angles as parameters.
//!
//! The cosine of 47° has degree 48 over ℚ, yet a problem seldom depends on the exact value. So each
//! such cosine can be a parameter in the equations, and get its true value only in the figures.

use num_rational::Rational64;
use num_traits::ToPrimitive;

use super::symbols::Class;
use crate::compile::{Node, Signs, Term, Terms, Translation};
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;

/// An acute angle that the statement gives.
#[derive(Clone, Copy)]
pub(crate) struct Given {
    /// As a multiple of π.
    pub turn: Rational64,
    /// Its cosine, which is the parameter, and its sine.
    pub unit: [Term; 2],
}

fn turn_of(terms: &Terms, term: Term) -> Option<Rational64> {
    terms.with_node(term, |node| if let Node::Cosine(turn) = node { Some(*turn) } else { None })
}

/// For 30° and 45°, which keep their values: four times the square of the cosine.
fn quadruple_square(turn: Rational64) -> Option<i64> {
    [(6, 3), (4, 2)]
        .into_iter()
        .find(|(denominator, _)| denominator == turn.denom())
        .map(|(_, square)| square)
}

impl Given {
    /// The angles whose cosines or sines are among `used`.
    pub(super) fn all(terms: &Terms, used: &[Term]) -> Vec<Self> {
        let turns = used
            .iter()
            .filter_map(|&term| turn_of(terms, term))
            .filter(|&turn| quadruple_square(turn).is_none());
        let given = |turn: Rational64| {
            let mut pair =
                [turn, Rational64::new(1, 2) - turn].map(|turn| (terms.cosine(turn), turn));
            pair.order();
            Self { turn: pair[0].1, unit: pair.map(|(term, _)| term) }
        };
        let mut all: Vec<Self> = turns.map(given).collect();
        all.order_by_key(|given| given.unit);
        all.dedup_by_key(|given| given.unit);
        all
    }

    pub(crate) fn var(&self) -> Var {
        Class::Parameter.var(self.unit[0].index())
    }

    pub(crate) fn radians(&self) -> f64 {
        self.turn.to_f64().unwrap_or(f64::NAN) * std::f64::consts::PI
    }
}

/// What holds of a cosine that is a variable of its own: an equation, and that it is positive.
pub(super) fn constraints(
    terms: &Terms,
    term: Term,
    givens: &[Given],
) -> Option<(Poly, (Poly, Signs))> {
    let (turn, own) = (turn_of(terms, term)?, Poly::var(Translation::var(term)));
    let equation = match (quadruple_square(turn), givens.iter().find(|given| given.unit[1] == term))
    {
        (Some(square), _) => own.pow(2).scale(&4.into()) - Poly::from(square),
        (None, Some(given)) => {
            own.pow(2) + Poly::var(Translation::var(given.unit[0])).pow(2) - Poly::one()
        }
        (None, None) => Poly::zero(),
    };
    Some((equation, (own, Signs::POSITIVE)))
}
