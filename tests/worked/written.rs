//! Polynomials as the program prints them, read by code that shares nothing with it.

use std::collections::BTreeMap;
use std::iter::Peekable;
use std::str::Chars;

const PRIME: u128 = (1 << 61) - 1;

/// The exponent of each unknown.
pub type Monomial = Vec<u32>;

/// A polynomial in the unknowns modulo a large prime, with a fixed random value for each other name.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Written(pub BTreeMap<Monomial, u128>);

fn inverse(value: u128) -> u128 {
    (0..61).rev().fold(1, |power, bit| {
        let square = power * power % PRIME;
        if (PRIME - 2) >> bit & 1 == 1 { square * value % PRIME } else { square }
    })
}

impl Written {
    pub fn read(text: &str, unknowns: &[String]) -> Self {
        let text = text.replace(' ', "");
        let mut reader = Reader { chars: text.chars().peekable(), unknowns };
        let value = reader.sum();
        assert_eq!(reader.chars.next(), None, "in {text}");
        value
    }

    /// The same for all multiples by a number free of unknowns.
    pub fn monic(&self) -> Self {
        self.0.values().next_back().map_or_else(Self::default, |&lead| self.scaled(inverse(lead)))
    }

    fn scaled(&self, factor: u128) -> Self {
        Self(self.0.iter().map(|(monomial, c)| (monomial.clone(), c * factor % PRIME)).collect())
    }

    fn of(terms: impl IntoIterator<Item = (Monomial, u128)>) -> Self {
        let mut sums = BTreeMap::new();
        for (monomial, c) in terms {
            let sum = sums.entry(monomial).or_insert(0);
            *sum = (*sum + c) % PRIME;
        }
        sums.retain(|_, sum| *sum != 0);
        Self(sums)
    }

    fn times(&self, other: &Self) -> Self {
        let pairs = self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b)));
        Self::of(
            pairs.map(|((m, a), (n, b))| {
                (m.iter().zip(n).map(|(i, j)| i + j).collect(), a * b % PRIME)
            }),
        )
    }
}

struct Reader<'a> {
    chars: Peekable<Chars<'a>>,
    unknowns: &'a [String],
}

impl Reader<'_> {
    fn sum(&mut self) -> Written {
        let mut terms = Vec::new();
        while self.chars.peek().is_some_and(|&c| c != ')') {
            let negative = self.chars.next_if(|c| "+-".contains(*c)) == Some('-');
            let mut term = self.power().scaled(if negative { PRIME - 1 } else { 1 });
            while let Some(operator) = self.chars.next_if(|c| "*/".contains(*c)) {
                let factor = self.power();
                term = match operator {
                    '*' => term.times(&factor),
                    _ => term.scaled(inverse(factor.0[&vec![0; self.unknowns.len()]])),
                };
            }
            terms.extend(term.0);
        }
        Written::of(terms)
    }

    fn power(&mut self) -> Written {
        let base = self.atom();
        let exponent = self.chars.next_if_eq(&'^').map_or(1, |_| self.word().parse().unwrap());
        (1..exponent).fold(base.clone(), |power: Written, _: u32| power.times(&base))
    }

    fn atom(&mut self) -> Written {
        if self.chars.next_if_eq(&'(').is_some() {
            let inner = self.sum();
            assert_eq!(self.chars.next(), Some(')'));
            return inner;
        }
        let word = self.word();
        let monomial = self.unknowns.iter().map(|name| u32::from(*name == word)).collect();
        let digits = |base: u128| {
            word.bytes().fold(0, |high, digit| (high * base + u128::from(digit - b'0')) % PRIME)
        };
        let coefficient = match word.chars().next().expect("an operand follows") {
            '0'..='9' => digits(10),
            _ if self.unknowns.contains(&word) => 1,
            _ => fastrand::Rng::with_seed(digits(256) as u64).u128(1..PRIME),
        };
        Written::of([(monomial, coefficient)])
    }

    fn word(&mut self) -> String {
        std::iter::from_fn(|| self.chars.next_if(char::is_ascii_alphanumeric)).collect()
    }
}
