//! Guessing a formula in the sines, cosines and tangents of the angles that a statement gives.

use num_bigint::BigInt;
use num_rational::{BigRational, Rational64};
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::guess::relation;
use crate::arith::Interval;
use crate::budget;
use crate::compile::{Node, Setting};
use crate::variety::degrees;

/// The most ratios that are tried, and those of them that are tried in sums of two.
const MOST_RATIOS: usize = 36;
const MOST_SUMMANDS: usize = 9;
/// The most ratios in one product.
const MOST_FACTORS: usize = 3;

struct Ratio {
    text: String,
    value: Interval,
    roughly: f64,
}

/// The ratios of the given angles, and then of those that a triangle or a bisector makes of them.
pub(super) struct Ratios(Vec<Ratio>);

/// Ratios by their places, each with whether it divides.
type Product = Vec<(usize, bool)>;

/// The constant angles of a statement in half turns, as they are written where that is known.
fn given_angles(setting: &Setting) -> Vec<Rational64> {
    let written = setting.comparisons.iter().filter_map(|own| {
        let turn = (&own.constant / &own.parts.first()?.0).abs().fract();
        Some(Rational64::new(turn.numer().to_i32()?.into(), turn.denom().to_i32()?.into()))
    });
    let used = setting.terms.all().filter_map(|term| match setting.terms.node(term) {
        Node::Cosine(turn) => Some(turn),
        _ => None,
    });
    let mut all: Vec<Rational64> = Vec::new();
    for turn in written.chain(used) {
        let is_kin = |other: &Rational64| {
            ((turn - other) * 2).is_integer() || ((turn + other) * 2).is_integer()
        };
        all.extend((!all.iter().any(is_kin) && !is_kin(&Rational64::zero())).then_some(turn));
    }
    all
}

/// Whether a number is close to a fraction with few digits.
fn is_simple(value: f64) -> bool {
    let (mut rest, mut below) = (value.abs(), [0.0, 1.0]);
    while below[1] < 1e4 {
        let above = value * below[1];
        if (above - above.round()).abs() < 1e-12 * above.abs() {
            return true;
        }
        rest = rest.fract().recip();
        below = [below[1], rest.floor() * below[1] + below[0]];
    }
    false
}

impl Ratios {
    pub(super) fn new(setting: &Setting, bits: u32) -> Self {
        let given = given_angles(setting);
        // Where every angle has a ratio in square roots, those are the better form.
        if given.iter().all(|turn| 120 % turn.denom() == 0 && *turn.denom() <= 12) {
            return Self(Vec::new());
        }
        let pairs = || (0..given.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let thirds = pairs().map(|(a, b)| (-given[a] - given[b] + 1).abs());
        let differences = pairs().map(|(a, b)| (given[a] - given[b]).abs());
        let multiples = given.iter().flat_map(|&turn| [turn / 2, (turn * 2).fract()]);
        let mut all: Vec<Ratio> = Vec::new();
        for turn in given.iter().copied().chain(thirds).chain(multiples).chain(differences) {
            let [cosine, sine] =
                [turn, turn - Rational64::new(1, 2)].map(|x| Interval::cosine(x, bits));
            let named = [("tan", sine.div(&cosine)), ("sin", Some(sine)), ("cos", Some(cosine))];
            for (name, value) in [1, 2, 0].map(|place| named[place].clone()) {
                let Some(value) = value.filter(|own| !own.contains_zero()) else {
                    continue;
                };
                let roughly = value.to_f64();
                let is_known =
                    is_simple(roughly) || all.iter().any(|own| is_simple(roughly / own.roughly));
                let text = format!("{name}({})", degrees(turn * 180));
                all.extend((!is_known).then_some(Ratio { text, value, roughly }));
            }
            if all.len() >= MOST_RATIOS {
                break;
            }
        }
        Self(all)
    }

    /// A fraction times a product of ratios, or a sum of two such, or the root of a sum.
    pub(super) fn formula(&self, value: &Interval) -> Option<String> {
        self.0.first()?;
        let mut products =
            (1..=MOST_FACTORS).flat_map(|count| (1..=self.0.len()).map(move |end| (count, end)));
        let single = products.find_map(|(count, end)| {
            self.multiple(value, value.to_f64(), &mut Product::new(), count, end)
        });
        single.or_else(|| self.sum(value)).or_else(|| {
            let sign = if value.midpoint().is_negative() { "-" } else { "" };
            Some(format!("{sign}sqrt({})", self.sum(&value.square())?))
        })
    }

    /// Completes a product by `count` ratios from the first `end`. The first of all is the last of those.
    fn multiple(
        &self,
        value: &Interval,
        rest: f64,
        product: &mut Product,
        count: usize,
        end: usize,
    ) -> Option<String> {
        budget::spend(8);
        if count == 0 {
            return is_simple(rest)
                .then(|| self.combination(value, std::slice::from_ref(product)))?;
        }
        let start = if product.is_empty() { end - 1 } else { 0 };
        (start..end).flat_map(|place| [(place, false), (place, true)]).find_map(
            |(place, divides)| {
                let factor = self.0[place].roughly.powi(if divides { 1 } else { -1 });
                product.push((place, divides));
                let found = self.multiple(value, rest * factor, product, count - 1, place + 1);
                product.pop();
                found
            },
        )
    }

    fn sum(&self, value: &Interval) -> Option<String> {
        let each = |count| {
            (0..self.0.len().min(count))
                .flat_map(|place| [false, true].map(|divides| vec![(place, divides)]))
        };
        let with_one = each(MOST_RATIOS).map(|own| [Product::new(), own]);
        let pairs = each(MOST_SUMMANDS).flat_map(|b| each(b[0].0).map(move |a| [a, b.clone()]));
        with_one.chain(pairs).find_map(|products| self.combination(value, &products))
    }

    /// The value as a sum of multiples of these products.
    fn combination(&self, value: &Interval, products: &[Product]) -> Option<String> {
        let mut values = vec![-value];
        for product in products {
            let times = |all: Interval, &(place, divides): &(usize, bool)| match divides {
                true => all.div(&self.0[place].value),
                false => Some(&all * &self.0[place].value),
            };
            values.push(
                product.iter().try_fold(Interval::from_integer(1, value.precision()), times)?,
            );
        }
        let multiples = relation(&values).filter(|all| !all[0].is_zero())?;
        let mut text = String::new();
        for (product, multiple) in
            products.iter().zip(&multiples[1..]).filter(|(_, k)| !k.is_zero())
        {
            let scale = BigRational::new(multiple.clone(), multiples[0].clone());
            text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())]
                [usize::from(scale.is_negative())];
            text += &self.written(&scale.abs(), product);
        }
        Some(text)
    }

    fn written(&self, scale: &BigRational, product: &Product) -> String {
        let side = |number: &BigInt, divides: bool| {
            let ratios = product.iter().rev().filter(|own| own.1 == divides);
            let ratios = ratios.map(|&(place, _)| self.0[place].text.clone());
            Vec::from_iter((!number.is_one()).then(|| number.to_string()).into_iter().chain(ratios))
        };
        let (above, below) = (side(scale.numer(), false), side(scale.denom(), true));
        let above = if above.is_empty() { "1".to_owned() } else { above.join("*") };
        match below.len() {
            0 => above,
            1 => format!("{above}/{}", below[0]),
            _ => format!("{above}/({})", below.join("*")),
        }
    }
}
