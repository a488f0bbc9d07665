//! Plane geometry and the reading of formulas in floating point, sharing nothing with the prover.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug)]
pub struct P(pub f64, pub f64);

impl Add for P {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for P {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for P {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

impl P {
    pub fn dot(self, other: Self) -> f64 {
        self.0 * other.0 + self.1 * other.1
    }

    pub fn perp(self) -> Self {
        Self(-self.1, self.0)
    }

    pub fn to(self, other: Self) -> f64 {
        (self.0 - other.0).hypot(self.1 - other.1)
    }
}

pub const ORIGIN: P = P(0.0, 0.0);

pub fn unit(radians: f64) -> P {
    P(radians.cos(), radians.sin())
}

pub fn area(a: P, b: P, c: P) -> f64 {
    (b - a).perp().dot(c - a).abs() / 2.0
}

/// In degrees, at `b`.
pub fn angle(a: P, b: P, c: P) -> f64 {
    ((a - b).dot(c - b) / a.to(b) / c.to(b)).acos().to_degrees()
}

pub fn meet([a, b]: [P; 2], [c, d]: [P; 2]) -> P {
    let normal = (d - c).perp();
    a + (b - a) * (normal.dot(c - a) / normal.dot(b - a))
}

pub fn foot(p: P, [a, b]: [P; 2]) -> P {
    meet([a, b], [p, p + (b - a).perp()])
}

pub fn bisecting(a: P, b: P) -> [P; 2] {
    [(a + b) * 0.5, (a + b) * 0.5 + (b - a).perp()]
}

pub fn circumcentre(a: P, b: P, c: P) -> P {
    meet(bisecting(a, b), bisecting(a, c))
}

pub fn incentre(a: P, b: P, c: P) -> P {
    let halving = |a: P, b: P, c: P| [a, a + (b - a) * a.to(c) + (c - a) * a.to(b)];
    meet(halving(a, b, c), halving(b, c, a))
}

/// The point at distances `r` from `a` and `s` from `b`, to the left of AB if `side` is 1.
pub fn at_distances(a: P, r: f64, b: P, s: f64, side: f64) -> P {
    let d = a.to(b);
    let along = (d * d + r * r - s * s) / (2.0 * d);
    a + (b - a) * (along / d) + (b - a).perp() * (side * (r * r - along * along).sqrt() / d)
}

/// Where a moving line touches its envelope.
pub fn touching(line: impl Fn(f64) -> [P; 2], t: f64) -> P {
    meet(line(t - 1e-5), line(t + 1e-5))
}

/// The zero of a function that changes its sign once between two numbers.
pub fn zero(function: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    for _ in 0..100 {
        let middle = (low + high) / 2.0;
        *if function(middle) * function(low) > 0.0 { &mut low } else { &mut high } = middle;
    }
    low
}

/// The value of a formula, and the sum of the sizes of its terms.
pub fn evaluate(formula: &str, names: &[(&str, f64)]) -> (f64, f64) {
    let mut reader = Reader { rest: formula, names };
    let result = reader.sum();
    assert_eq!(reader.rest, "", "in {formula}");
    result
}

type Function = fn(f64) -> f64;

struct Reader<'a> {
    rest: &'a str,
    names: &'a [(&'a str, f64)],
}

impl Reader<'_> {
    fn take(&mut self, token: &str) -> bool {
        let after = self.rest.trim_start().strip_prefix(token);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn sum(&mut self) -> (f64, f64) {
        let mut terms = vec![if self.take("-") { -self.product() } else { self.product() }];
        while let Some(sign) = [("+", 1.0), ("-", -1.0)].iter().find(|(token, _)| self.take(token))
        {
            terms.push(sign.1 * self.product());
        }
        (terms.iter().sum(), terms.iter().map(|term| term.abs()).sum())
    }

    fn product(&mut self) -> f64 {
        let mut product = self.power();
        while let Some(exponent) = [("*", 1), ("/", -1)].iter().find(|(token, _)| self.take(token))
        {
            product *= self.power().powi(exponent.1);
        }
        product
    }

    fn power(&mut self) -> f64 {
        let base = self.atom();
        self.take("°");
        if self.take("^") { base.powf(self.atom()) } else { base }
    }

    fn atom(&mut self) -> f64 {
        let functions: [(&str, Function); 4] = [
            ("(", |x| x),
            ("sqrt(", f64::sqrt),
            ("cos(", |x| x.to_radians().cos()),
            ("acos(", |x| x.acos().to_degrees()),
        ];
        if let Some((_, function)) = functions.iter().find(|(token, _)| self.take(token)) {
            let (argument, _) = self.sum();
            assert!(self.take(")"));
            return function(argument);
        }
        if self.take("|") {
            let (inner, _) = self.sum();
            assert!(self.take("|"));
            return inner.abs();
        }
        let rest = self.rest.trim_start();
        let word;
        (word, self.rest) =
            rest.split_at(rest.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(rest.len()));
        let named = self.names.iter().find(|(name, _)| *name == word);
        named.map_or_else(|| word.parse().expect(word), |(_, value)| *value)
    }
}
