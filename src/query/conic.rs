//! Naming a plane curve: lines, circles and conics by their invariants, others by their degree.

use super::solve::{reduced, split_square, square_root};
use crate::poly::{Fraction, Poly};
use crate::sorting::Sorting;
use crate::variety::{Class, Symbols, conjugate_factors};

/// Describes an irreducible curve in the two targets that has infinitely many real points.
///
/// It may be two lines or conics that are conjugate under the root of one of the `radicands`.
/// `is_met` says whether a figure lies on such a factor, given with its radicand.
pub(super) fn describe(
    curve: &Poly,
    symbols: &Symbols<'_>,
    radicands: &[Poly],
    is_met: impl Fn(&Poly, &Poly) -> bool,
) -> String {
    let last = curve.vars()[curve.vars().len() - 1];
    let own = (curve.degree(last) == 2)
        .then(|| curve.resultant(&curve.derivative(last), last) * -curve.leading_in(last));
    let split = |radicand: &Poly| {
        let radicand = split_square(radicand).1;
        let d = radicand.as_constant().filter(|d| !d.is_negative() && !d.is_one())?;
        let factors = conjugate_factors(curve, d, Class::Scratch.var(0))?;
        factors
            .iter()
            .all(|factor| 2 * degree(factor) == degree(curve))
            .then_some((radicand, factors))
    };
    let Some((radicand, factors)) =
        radicands.iter().chain(&own).filter(|_| matches!(degree(curve), 2 | 4)).find_map(split)
    else {
        return name(curve, symbols, &[]);
    };
    let symbols = Symbols { scratch: vec![symbols.root(&radicand)], ..symbols.clone() };
    let met = factors.iter().filter(|factor| is_met(factor, &radicand));
    let mut names: Vec<String> =
        met.map(|factor| name(factor, &symbols, std::slice::from_ref(&radicand))).collect();
    names.order();
    names.resize(2, "its conjugate, on which no figure was found".to_owned());
    names.join(", and ")
}

fn degree(curve: &Poly) -> u32 {
    let [x, y] = [0, 1].map(|axis| Class::Target.var(axis));
    curve.terms().map(|(monomial, _)| monomial.degree(x) + monomial.degree(y)).max().unwrap_or(0)
}

/// The coefficients may have the roots of `radicands`, as scratch variables.
fn name(curve: &Poly, symbols: &Symbols<'_>, radicands: &[Poly]) -> String {
    let [x, y] = [0, 1].map(|axis| Class::Target.var(axis));
    let reduce = |poly: Poly| reduced(poly, radicands);
    let of = |i, j| curve.coefficient(x, i).coefficient(y, j);
    let quotient = |above: Poly, below: &Poly| Fraction::new(reduce(above), reduce(below.clone()));
    let times = |factor: i64, poly: Poly| poly.scale(&factor.into());
    let [a, b, c, d, e, f] = [of(2, 0), of(1, 1), of(0, 2), of(1, 0), of(0, 1), of(0, 0)];
    match degree(curve) {
        1 if e.is_zero() => return format!("the line x = {}", symbols.fraction(&quotient(-f, &d))),
        1 => {
            return format!(
                "the line y = {}",
                symbols.fraction(&quotient(-(d * Poly::var(x) + f), &e))
            );
        }
        2 => {}
        3 => return "a cubic".to_owned(),
        4 => return "a quartic".to_owned(),
        degree => return format!("a curve of degree {degree}"),
    }
    let shape = reduce(times(4, &a * &c) - &b * &b);
    let determinant = reduce(&shape * &f + &b * &d * &e - &a * &e * &e - &c * &d * &d);
    if shape.is_zero() {
        return if determinant.is_zero() {
            "two parallel lines, conjugate over ℚ"
        } else {
            "a parabola"
        }
        .to_owned();
    }
    let centre = [&b * &e - times(2, &c * &d), &b * &d - times(2, &a * &e)]
        .map(|above| symbols.fraction(&quotient(above, &shape)));
    let centre = format!("({}, {})", centre[0], centre[1]);
    if determinant.is_zero() {
        return format!("two lines through {centre}, conjugate over ℚ");
    } else if b.is_zero() && a == c {
        return format!(
            "the circle with centre {centre} and radius {}",
            square_root(&quotient(-determinant, &(shape * a)), symbols)
        );
    }
    let (content, factors) = shape.squarefree();
    let kind = match (factors.iter().all(|(_, times)| times % 2 == 0), content.is_negative()) {
        _ if (a + c).is_zero() => "a rectangular hyperbola",
        (true, false) => "an ellipse",
        (true, true) => "a hyperbola",
        (false, _) => "a conic",
    };
    format!("{kind} with centre {centre}")
}
