//! The `minimize` and `maximize` queries: the bound of a quantity, and a figure that attains it.
//!
//! The decision of signs finds the bound. It is then stated as a claim and proved like any other,
//! and a counterexample to the strict claim is the figure.

use super::quantities::{Column, columns};
use crate::arith::{Interval, Real};
use crate::certificate::{Counterexample, Proof};
use crate::compile::{Argument, Asked, Query};
use crate::decide::{self, Decision, Settings, Unanswered, restate};
use crate::forms::{Candidates, Guesser, Value, argument};
use crate::poly::{Poly, Var};
use crate::real::Infimum;
use crate::roots::RealRoot;
use crate::syntax::Diagnostic;
use crate::syntax::ast::Extreme;

const TOO_LARGE: &str = "the figure has too many free points for an exact bound; fix some by coordinates or by constructions";
const SUM_OF_ANGLES: &str = "only one school angle can be bounded, not a multiple or a sum; try its sine or cosine, or `prove` a bound";
const NO_FIGURE: &str =
    "the hypotheses have no figure in which the quantity exists, so it has no bound";
const UNPROVED: &str = "a bound was found, but not proved; try it as a `prove` query";

#[derive(Clone, Debug)]
pub(crate) struct Bound {
    pub name: String,
    pub extreme: Extreme,
    /// Absent if the quantity goes to infinity.
    pub value: Option<Value>,
    /// A figure that has the value.
    pub at: Option<Counterexample>,
    /// The proof that no figure goes beyond it.
    pub proof: Option<Proof>,
}

pub(super) fn bound(
    query: &Query,
    extreme: Extreme,
    asked: &Argument,
    settings: &Settings,
) -> Result<Bound, Unanswered> {
    if !matches!(asked.value, Asked::Number(_) | Asked::Angle { directed: false, .. }) {
        let error = Diagnostic::new("expected a number or a school angle", asked.span);
        return Err(error
            .with_hint("write a length as `|AB|`, and an angle as `angle(ABC)`")
            .into());
    }
    let column = columns(query, std::slice::from_ref(asked))?.swap_remove(0);
    // An angle is measured by a cosine, which falls as the angle's one part grows.
    let is_reversed = match &column.angle {
        Some(angle) if column.is_one_school_angle() => angle.parts[0].0.is_positive(),
        Some(_) => return Err(Unanswered::Undecided(SUM_OF_ANGLES)),
        None => false,
    };
    let (is_upper, terms) = ((extreme == Extreme::Greatest) != is_reversed, &query.setting.terms);
    let lowered = if is_upper { terms.neg(column.term) } else { column.term };
    let unbounded = Bound { name: asked.text.clone(), extreme, value: None, at: None, proof: None };
    let (poly, root) =
        match decide::infimum(query, lowered).ok_or(Unanswered::Undecided(TOO_LARGE))? {
            Infimum::OfNothing => return Err(Unanswered::Undecided(NO_FIGURE)),
            Infimum::Unbounded => return Ok(unbounded),
            Infimum::At(poly, root) => (poly, *root),
        };
    let (value, claims) = stated(&column, (poly, root), is_upper, settings.digits)
        .ok_or(Unanswered::Undecided(UNPROVED))?;
    let [strict, weak] = claims.map(|claim| {
        move || {
            Some(
                decide::by_signs_alone(&restate::as_claims(query, &[claim]).ok()?.pop()?)?.decision,
            )
        }
    });
    let (proof, at) = match strict() {
        Some(Decision::Refuted(figure)) => (weak(), figure.counterexample().cloned()),
        other => (other, None),
    };
    let Some(Decision::Proved(proof)) = proof else {
        return Err(Unanswered::Undecided(UNPROVED));
    };
    Ok(Bound { value: Some(value), at, proof: Some(proof), ..unbounded })
}

/// The value of a bound, and the strict and the weak claim that it is one. If it `is_upper` for the
/// column's term, the root is its negative.
fn stated(
    column: &Column,
    (poly, mut root): (Poly, RealRoot),
    is_upper: bool,
    digits: usize,
) -> Option<(Value, [String; 2])> {
    let (bits, own) = (Guesser::bits(digits), Poly::var(Var(0)));
    let (poly, around) = (poly.rename(|_| Var(0)), root.enclosure(bits));
    let around = &around + &Interval::from_integer(0, bits);
    let (poly, around) =
        if is_upper { (poly.substitute(Var(0), &-own), -&around) } else { (poly, around) };
    let mut candidates = Candidates::new(&poly, Var(0), bits);
    let (place, text) = (candidates.identify(&around).ok()?, &column.symbol);
    let (number, sign) = (candidates.value(place, digits), if is_upper { '<' } else { '>' });
    let claims = ["", "="].map(|or_equal| match number.is_a_root() {
        _ if column.constant.is_some() => {
            format!("{} {sign}{or_equal} {}", column.name, column.name)
        }
        false => format!("{text} {sign}{or_equal} {}", number.exact),
        true => {
            // Between its two bounds the polynomial tells on which side of the root a number is.
            let (mut ends, minimal) = (candidates.bounds(place), candidates.minimal(place));
            let falls = candidates.falls(place);
            let rising = if falls { -minimal } else { minimal }.display(&|_| format!("({text})"));
            if is_upper {
                ends.reverse();
            }
            format!(
                "{text} {sign} {} or {text} {sign} {} and {rising} {sign}{or_equal} 0",
                ends[1], ends[0]
            )
        }
    });
    let value = match (&column.angle, &column.constant) {
        (_, Some(constant)) => constant.value(digits),
        (Some(angle), _) => {
            let sine = (&Interval::from_integer(1, bits) - &around.square()).root()?;
            let turn = &argument(&around, &sine, bits).ok()?
                * &Interval::from_integer(angle.parts[0].0, bits);
            candidates.angle(place, &turn, &angle.form, digits).ok()?
        }
        _ => number,
    };
    Some((value, claims))
}
