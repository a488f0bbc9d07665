//! The roots off the real line, each in a disc that is proved to hold it alone.
//!
//! Aberth's iteration moves all approximations at once, from circles read off the Newton polygon
//! (Bini, "Numerical computation of polynomial zeros by means of Aberth's method", 1996). The
//! proof is that the disc of radius n·|f/f′| around any point holds a root: once these discs are
//! far from each other and from the real line, and as many as the roots missing, each has one.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, Signed, Zero};

use super::dense::Dense;
use super::point::{Disc, Point, RADIUS_BITS};
use super::real::RealRoot;
use super::{Defining, Root, bits_for_digits, precisions};
use crate::arith::Decimal;
use crate::budget;
use crate::poly::Poly;

/// A disc is isolated when everything else is 2 to this power times n radii away, which also
/// makes Newton's iteration converge from its centre.
const ISOLATION_BITS: f64 = 10.0;
const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;

/// A root with a positive imaginary part.
#[derive(Clone, Debug)]
pub(super) struct ComplexRoot {
    defining: Arc<Defining>,
    derivative: Arc<Dense>,
    centre: Point,
    /// The binary logarithm of a bound on the distance from the centre to the root.
    log_radius: f64,
    /// The bits that cancel in the values of the polynomial and of its derivative.
    lost: [i64; 2],
}

impl ComplexRoot {
    /// One root of each conjugate pair, given all the real roots.
    pub(super) fn all(defining: &Arc<Defining>, real: &mut [RealRoot]) -> Vec<Self> {
        let derivative = Arc::new(defining.dense.derivative());
        let start = |(index, log_modulus): (usize, f64)| {
            let (sin, cos) = (0.4 + GOLDEN_ANGLE * index as f64).sin_cos();
            let modulus = log_modulus.fract().exp2();
            Self {
                defining: defining.clone(),
                derivative: derivative.clone(),
                centre: from_floats(modulus * cos, modulus * sin, log_modulus.trunc() as i64),
                log_radius: f64::INFINITY,
                lost: [0; 2],
            }
        };
        let mut roots: Vec<_> =
            starting_moduli(&defining.dense, real).into_iter().enumerate().map(start).collect();
        // A round in which nothing moves has checked every disc against the final centres.
        while (0..roots.len()).filter(|&index| improve(&mut roots, index, real)).count() > 0 {}
        roots.retain(|root| root.centre.im.is_positive());
        roots
    }

    /// Newton's correction f/f′ to `bits` bits, unless f′ is zero. Also updates the radius.
    fn newton(&mut self, bits: i64) -> Option<Point> {
        let value = self.defining.dense.value(&self.centre, bits, &mut self.lost[0]);
        let slope = self.derivative.value(&self.centre, bits, &mut self.lost[1]);
        let correction = (!slope.is_zero()).then(|| value.div(&slope, bits))?;
        self.log_radius = correction.log2() + self.log_degree() + 1.0;
        Some(correction)
    }

    fn log_degree(&self) -> f64 {
        (self.defining.dense.degree() as f64).log2()
    }

    /// Subtracts a step, and keeps `bits` bits of the centre below the size of that step.
    fn step(&mut self, step: &Point, bits: i64) {
        self.centre = (&self.centre - step).at_exponent(step.exponent + step.bits() - bits);
    }

    /// The real and imaginary parts of a quotient whose denominator is not zero at the root. Both
    /// are given to the last of `digits` digits of the larger, and are off by less than a unit.
    pub(super) fn round_quotient(
        &mut self,
        numerator: &Poly,
        denominator: &Poly,
        digits: usize,
    ) -> [Decimal; 2] {
        let (above, below) = (Dense::from(numerator), Dense::from(denominator));
        let (wanted, mut may_be_zero) = (bits_for_digits(digits), true);
        let parts: [BigRational; 2] = precisions(wanted + self.lost[1].max(0) + 16, |bits| {
            let disc = self.disc(bits);
            let above = above.image(&disc);
            if !above.excludes_zero()
                && std::mem::take(&mut may_be_zero)
                && self.is_root_of(numerator)
            {
                return Some(Default::default());
            }
            let ([a, b], [c, d]) = (above.parts(), below.image(&disc).parts());
            let norm = &c.square() + &d.square();
            let parts =
                [(&(&a * &c) + &(&b * &d)).div(&norm)?, (&(&b * &c) - &(&a * &d)).div(&norm)?];
            let size = parts[0].magnitude().max(parts[1].magnitude());
            let is_narrow = parts.iter().all(|part| part.width_magnitude() + wanted < size);
            is_narrow.then(|| parts.map(|part| part.midpoint()))
        });
        Decimal::round_together(&parts, digits)
    }
}

impl Root for ComplexRoot {
    fn defining(&self) -> &Arc<Defining> {
        &self.defining
    }

    fn disc(&mut self, bits: i64) -> Disc {
        let size = self.centre.log2();
        let exponent = size as i64 - bits;
        while self.log_radius > (exponent + RADIUS_BITS - 1) as f64 {
            let known = (size - self.log_radius).max(0.0) as i64 + 64;
            let correction = self.newton(known).expect("an isolated disc holds no critical point");
            if self.log_radius > (exponent + RADIUS_BITS - 1) as f64 {
                self.step(&correction, known);
                self.lost[0] += known - 64;
                self.newton(8);
            }
        }
        Disc(self.centre.at_exponent(exponent))
    }
}

/// Moves one approximation by Aberth's correction, unless its disc is isolated already.
fn improve(roots: &mut [ComplexRoot], index: usize, real: &mut [RealRoot]) -> bool {
    budget::spend(16 * (roots.len() + real.len()));
    let centre = roots[index].centre.clone();
    let others = roots.iter().enumerate().filter(|other| other.0 != index);
    let mut gaps: Vec<Point> = others.map(|(_, other)| &centre - &other.centre).collect();
    let height = Point::real(centre.im.clone(), centre.exponent).log2();
    let clearance = gaps.iter().map(Point::log2).fold(height, f64::min);
    let root = &mut roots[index];
    let is_isolated =
        |root: &ComplexRoot| root.log_radius + root.log_degree() + ISOLATION_BITS < clearance;
    if is_isolated(root) {
        return false;
    }
    let correction = root.newton(50).filter(|correction| !correction.is_zero());
    if is_isolated(root) {
        return false;
    }
    gaps.extend(real.iter_mut().map(|other| &centre - &other.disc(centre.bits() + 64).0));
    // On a critical point, on another approximation or on a root that is taken, any push will do.
    let push = || from_floats(0.6, 0.8, centre.exponent + 8);
    let step =
        correction.and_then(|correction| aberth_step(&correction, &gaps)).unwrap_or_else(push);
    root.step(&step, 48);
    root.log_radius = f64::INFINITY;
    true
}

/// w / (1 − Σ w/gap) for Newton's correction w.
fn aberth_step(correction: &Point, gaps: &[Point]) -> Option<Point> {
    let divide = |(a, b): (f64, f64), (c, d): (f64, f64)| {
        let norm = c * c + d * d;
        ((a * c + b * d) / norm, (b * c - a * d) / norm)
    };
    let (re, im, exponent) = correction.to_floats();
    let mut damping = (1.0, 0.0);
    for gap in gaps {
        let (gap_re, gap_im, gap_exponent) = gap.to_floats();
        let scale = 2f64.powi((exponent - gap_exponent).clamp(-400, 400) as i32);
        let ratio = divide((re * scale, im * scale), (gap_re, gap_im));
        damping = (damping.0 - ratio.0, damping.1 - ratio.1);
    }
    let (re, im) = divide((re, im), damping);
    re.hypot(im).is_normal().then(|| from_floats(re, im, exponent))
}

/// `(re + i·im) · 2^exponent` to about 52 bits.
fn from_floats(re: f64, im: f64, exponent: i64) -> Point {
    let by = 52 - re.hypot(im).log2() as i32;
    let part = |value: f64| BigInt::from_f64(value * 2f64.powi(by)).unwrap_or_default();
    Point { re: part(re), im: part(im), exponent: exponent - i64::from(by) }
}

/// Estimates of the binary logarithms of the moduli of the roots that are not real.
fn starting_moduli(f: &Dense, real: &mut [RealRoot]) -> Vec<f64> {
    let slope = |a: (usize, f64), b: (usize, f64)| (a.1 - b.1) / (b.0 - a.0) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for (power, c) in f.0.iter().enumerate().filter(|term| !term.1.is_zero()) {
        let corner = (power, Point::real(c.clone(), 0).log2());
        while let [.., before, last] = hull[..]
            && slope(before, last) >= slope(last, corner)
        {
            hull.pop();
        }
        hull.push(corner);
    }
    let edges = hull
        .windows(2)
        .map(|edge| std::iter::repeat_n(slope(edge[0], edge[1]), edge[1].0 - edge[0].0));
    let mut moduli: Vec<f64> = edges.flatten().collect();
    for Disc(root) in real.iter_mut().map(|root| root.disc(16)).filter(|disc| !disc.0.is_zero()) {
        let distance = |place: &usize| (moduli[*place] - root.log2()).abs();
        let nearest = (0..moduli.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        moduli.remove(nearest.expect("each nonzero root has an estimate"));
    }
    moduli
}
