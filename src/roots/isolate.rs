//! Isolation of the real roots of a squarefree polynomial by Descartes' rule of signs.
//!
//! On a cell the polynomial is held in the Bernstein basis, where the sign changes of the
//! coefficients bound the number of roots, and one pass of de Casteljau's scheme gives both
//! halves. Coefficients are truncated, with a bound on their error; when that leaves a needed
//! sign open they are recomputed exactly (after Rouillier and Zimmermann, "Efficient isolation
//! of polynomial's real roots", 2004).

use num_bigint::{BigInt, Sign};
use num_traits::{One, Zero};

use super::dense::Dense;
use super::point::{Point, shifted};
use crate::budget;

/// Where one root is.
#[derive(Clone, Debug)]
pub(super) enum Place {
    Exact(Point),
    /// Strictly between `left` and the next multiple of its last place. The polynomial has the
    /// sign `before` between `left` and the root.
    Between {
        left: Point,
        before: Sign,
    },
}

/// Every real root, in increasing order.
pub(super) fn isolate(f: &Dense) -> Vec<Place> {
    let alternate = |(power, c): (usize, &BigInt)| if power % 2 == 1 { -c } else { c.clone() };
    let mirrored = Dense(f.0.iter().enumerate().map(alternate).collect());
    let mirror = |place| match place {
        Place::Exact(root) => Place::Exact(Point::real(-root.re, root.exponent)),
        Place::Between { left, before } => {
            Place::Between { left: Point::real(-left.re - 1, left.exponent), before: -before }
        }
    };
    let mut places: Vec<_> = positive_roots(&mirrored).into_iter().rev().map(mirror).collect();
    if f.0[0].is_zero() {
        places.push(Place::Exact(Point::real(BigInt::zero(), 0)));
    }
    places.extend(positive_roots(f));
    places
}

/// A power of two above every positive root, unless no coefficient opposes the leading one
/// (Kioustelidis's bound).
fn root_bound(f: &Dense) -> Option<i64> {
    let (lead, lower) = f.0.split_last()?;
    let opposing = lower.iter().rev().zip(1..).filter(|(c, _)| c.sign() == -lead.sign());
    let bound =
        |(c, gap): (&BigInt, i64)| (c.bits() as i64 - lead.bits() as i64 + gap).div_euclid(gap) + 1;
    opposing.map(bound).max()
}

enum Task {
    Search(Cell),
    Report(Place),
}

fn positive_roots(f: &Dense) -> Vec<Place> {
    let precision = 128 + 2 * f.degree() as i64;
    let whole =
        root_bound(f).map(|bound| Cell::exact(f, Point::real(BigInt::zero(), bound), precision));
    let mut tasks: Vec<_> = whole.into_iter().map(Task::Search).collect();
    let mut places = Vec::new();
    while let Some(task) = tasks.pop() {
        let cell = match task {
            Task::Search(cell) => cell,
            Task::Report(place) => {
                places.push(place);
                continue;
            }
        };
        let signs: Vec<_> = cell.coefficients.iter().filter_map(|c| cell.sign(c)).collect();
        let changes = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
        if changes >= 2 {
            let (low, high) = cell.split();
            let is_root = high.sign(&high.coefficients[0]).is_none()
                && f.value(&high.left, 1, &mut 0).is_zero();
            let middle = is_root.then(|| Task::Report(Place::Exact(high.left.clone())));
            tasks.extend([Task::Search(high)].into_iter().chain(middle).chain([Task::Search(low)]));
        } else if signs.len() < cell.coefficients.len() && !cell.is_fresh {
            tasks.push(Task::Search(Cell::exact(
                f,
                cell.left,
                cell.precision + cell.precision / 2,
            )));
        } else if changes == 1 {
            places.push(Place::Between { left: cell.left, before: signs[0] });
        }
    }
    places
}

/// The polynomial from `left` to the next multiple of its last place, up to a positive factor.
struct Cell {
    left: Point,
    coefficients: Vec<BigInt>,
    /// Each coefficient is wrong by less than this.
    error: u64,
    /// The bits that the smallest coefficient is cut to.
    precision: i64,
    /// Whether the coefficients were just computed, so that those which look zero are.
    is_fresh: bool,
}

impl Cell {
    fn exact(f: &Dense, left: Point, precision: i64) -> Self {
        let degree = f.degree() as i64;
        budget::reserve((degree * degree * (left.exponent.abs() + 2) / 8) as usize);
        let scale = |(power, c): (i64, &BigInt)| {
            c << (power * left.exponent - degree * left.exponent.min(0))
        };
        let mut scaled: Vec<_> = (0..).zip(&f.0).map(scale).collect();
        if !left.re.is_zero() {
            taylor_shift(&mut scaled, |sum, higher| *sum += higher * &left.re);
        }
        scaled.reverse();
        taylor_shift(&mut scaled, |sum, higher| *sum += higher);
        scaled.reverse();
        // These are the Bernstein coefficients times binomials, which are below 2^degree.
        let by = precision + degree - least_bits(&scaled);
        let mut binomial = BigInt::one();
        let divide = |(k, c): (i64, &BigInt)| {
            let quotient = shifted(c, by) / &binomial;
            binomial = &binomial * (degree - k) / (k + 1);
            quotient
        };
        let coefficients = (0..).zip(&scaled).map(divide).collect();
        Self { left, coefficients, error: 2, precision, is_fresh: true }.trimmed()
    }

    fn sign(&self, coefficient: &BigInt) -> Option<Sign> {
        (coefficient.bits() > u64::from(self.error.ilog2()) + 1).then(|| coefficient.sign())
    }

    fn trimmed(mut self) -> Self {
        let excess = least_bits(&self.coefficients) - self.precision;
        if excess > 0 {
            self.coefficients.iter_mut().for_each(|c| *c >>= excess);
            self.error = (self.error >> excess.min(63)) + 2;
        }
        self
    }

    fn split(self) -> (Self, Self) {
        let (degree, mut high) = (self.coefficients.len() - 1, self.coefficients);
        let mut low = Vec::with_capacity(high.len());
        // Sums stand for averages: round k is 2^k too large, which is divided out at the end.
        for round in 0..=degree {
            budget::spend((degree - round) * (1 + high[0].bits() as usize / 512));
            low.push(&high[0] >> round);
            for place in 0..degree - round {
                let (sum, next) = high.split_at_mut(place + 1);
                sum[place] += &next[0];
            }
            high[degree - round] >>= round;
        }
        let half = |offset: u8, coefficients| {
            let left = Point::real(&self.left.re * 2 + offset, self.left.exponent - 1);
            Self {
                left,
                coefficients,
                error: self.error + 1,
                precision: self.precision,
                is_fresh: false,
            }
            .trimmed()
        };
        (half(0, low), half(1, high))
    }
}

fn least_bits(values: &[BigInt]) -> i64 {
    values.iter().map(BigInt::bits).filter(|&bits| bits > 0).min().unwrap_or(0) as i64
}

/// Replaces p(x) by p(x + a), where `add` adds a times its second argument to its first.
fn taylor_shift(coefficients: &mut [BigInt], add: impl Fn(&mut BigInt, &BigInt)) {
    for start in (0..coefficients.len() - 1).rev() {
        budget::spend(
            (coefficients.len() - start) * (1 + coefficients[start].bits() as usize / 512),
        );
        for place in start..coefficients.len() - 1 {
            let (sum, higher) = coefficients.split_at_mut(place + 1);
            add(&mut sum[place], &higher[0]);
        }
    }
}
