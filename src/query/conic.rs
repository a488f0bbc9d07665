//! Naming a plane curve: lines, circles and conics by their invariants, others by their degree.

use super::solve::square_root;
use super::variety::{Class, Symbols};
use crate::poly::{Fraction, Poly};

/// Describes an irreducible curve in the two targets that has infinitely many real points.
pub(super) fn describe(curve: &Poly, symbols: &Symbols<'_>) -> String {
    let [x, y] = [0, 1].map(|axis| Class::Target.var(axis));
    let degree = curve
        .terms()
        .map(|(monomial, _)| monomial.degree(x) + monomial.degree(y))
        .max();
    let of = |i, j| curve.coefficient(x, i).coefficient(y, j);
    let quotient = |above: Poly, below: &Poly| Fraction::new(above, below.clone());
    let times = |factor: i64, poly: Poly| poly.scale(&factor.into());
    let [a, b, c, d, e, f] = [of(2, 0), of(1, 1), of(0, 2), of(1, 0), of(0, 1), of(0, 0)];
    match degree.unwrap_or(0) {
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
    let shape = times(4, &a * &c) - &b * &b;
    let determinant = &shape * &f + &b * &d * &e - &a * &e * &e - &c * &d * &d;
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
    let kind = match (
        factors.iter().all(|(_, times)| times % 2 == 0),
        content.is_negative(),
    ) {
        _ if (a + c).is_zero() => "a rectangular hyperbola",
        (true, false) => "an ellipse",
        (true, true) => "a hyperbola",
        (false, _) => "a conic",
    };
    format!("{kind} with centre {centre}")
}
