//! The exact form that a computed value seems to have. The prover is asked whether it has.

use std::f64::consts::PI;

use num_rational::Rational64;

use crate::explain::names::degrees;

fn rational(value: f64, most: i64) -> Option<Rational64> {
    let fits = |&below: &i64| {
        let whole = value * below as f64;
        (whole - whole.round()).abs() < 2e-12 * below as f64 * (1.0 + value.abs())
    };
    let below = (1..=most).find(fits).filter(|_| value.abs() < 1e6)?;
    Some(Rational64::new((value * below as f64).round() as i64, below))
}

/// As a decimal if that is short.
fn plain(value: Rational64) -> String {
    match 100 % value.denom() {
        0 => crate::explain::diagram::decimal(value).to_string(),
        _ => value.to_string(),
    }
}

fn multiple(factor: Rational64, of: &str) -> String {
    let above = match *factor.numer() {
        1 => of.to_owned(),
        above => format!("{above} * {of}"),
    };
    if factor.is_integer() { above } else { format!("{above} / {}", factor.denom()) }
}

fn root(value: f64) -> Option<String> {
    let square = rational(value * value, 300).filter(|_| value > 1e-3 && value < 1e3)?;
    let (mut outside, mut inside) = (1, square.numer() * square.denom());
    for factor in 2..200 {
        while inside > 0 && inside % (factor * factor) == 0 {
            (outside, inside) = (outside * factor, inside / (factor * factor));
        }
    }
    Some(multiple(Rational64::new(outside, *square.denom()), &format!("sqrt({inside})")))
}

fn surd(value: f64) -> Option<String> {
    let factors =
        (1..=2).flat_map(|below| (1..=60).map(move |above| Rational64::new(above, below)));
    let parts = factors
        .flat_map(|own| [2, 3, 5].map(|radicand| [(own, radicand, 1.0), (own, radicand, -1.0)]));
    parts.flatten().find_map(|(factor, radicand, sign)| {
        let rest =
            value - sign * crate::explain::diagram::decimal(factor) * f64::from(radicand).sqrt();
        let (rest, root) = (rational(rest, 2)?, multiple(factor, &format!("sqrt({radicand})")));
        Some(match rest < 0.into() {
            true if sign > 0.0 => format!("{root} - {}", plain(-rest)),
            _ => format!("{} {} {root}", plain(rest), if sign > 0.0 { '+' } else { '-' }),
        })
    })
}

pub(super) fn number(value: f64) -> Option<String> {
    let round = || rational(value / PI, 360).filter(|_| value > 0.0).map(|own| multiple(own, "pi"));
    rational(value, 1000).map(plain).or_else(|| root(value)).or_else(round).or_else(|| surd(value))
}

pub(super) fn angle(value: f64) -> Option<String> {
    let size = rational(value, 100).filter(|_| value >= 0.0)?;
    Some(if 100 % size.denom() == 0 { format!("{}°", plain(size)) } else { degrees(size) })
}
