//! Polynomials in coordinates that do not change when the figure moves, in angles, lengths and areas.
//!
//! With points as complex numbers, a sum of directed angles is 0° or 90° where the imaginary or the
//! real part of a product of differences is zero. Such products are recognised by their values
//! modulo a prime, so whatever is found here is a guess.

use crate::certificate::format::Subject;
use crate::compile::{Node, Quantity, Setting, Speller, Translation};
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;

const PRIME: u64 = (1 << 31) - 1;
/// The most angles in a sum, and the most segments from which their arms are chosen.
const MOST_ANGLES: u32 = 3;
const MOST_ARMS: usize = 10;

type Complex = [u64; 2];
/// Two points, by their places.
type Arm = [usize; 2];

fn times([a, b]: Complex, [c, d]: Complex) -> Complex {
    [(a * c + (PRIME - b) * d) % PRIME, (a * d + b * c) % PRIME]
}

fn conjugate([x, y]: Complex) -> Complex {
    [x, (PRIME - y) % PRIME]
}

/// The points of a polynomial, in the order made.
pub(super) struct Points<'s> {
    labels: Vec<&'s str>,
    /// The variable of each coordinate, and whether the coordinate is its negative.
    coordinates: Vec<[(Var, bool); 2]>,
}

impl<'s> Points<'s> {
    /// `None` if a variable is no coordinate.
    pub(super) fn of(
        polynomial: &Poly,
        translation: &Translation<'_>,
        speller: &Speller<'s>,
        setting: &Setting,
    ) -> Option<Self> {
        let owners = polynomial.vars().iter().map(|&var| speller.owner(translation.term(var)));
        Some(Self::new(owners.collect::<Option<_>>()?, setting))
    }

    fn new(mut labels: Vec<&'s str>, setting: &Setting) -> Self {
        labels.order_by_key(|&label| setting.points.get_index_of(label));
        labels.dedup();
        let coordinate = |term| {
            let (bare, minus) = setting.terms.unsigned(term);
            (Translation::var(bare), minus)
        };
        let coordinates = labels.iter().map(|&label| setting.points[label].at.map(coordinate));
        Self { coordinates: coordinates.collect(), labels }
    }

    /// Where a point is in one of the trials.
    fn place(point: usize, trial: u64) -> Complex {
        let mut rng = fastrand::Rng::with_seed(2 * point as u64 + trial);
        [rng.u64(..PRIME), rng.u64(..PRIME)]
    }

    fn value(&self, polynomial: &Poly, place: impl Fn(usize) -> Complex) -> u64 {
        polynomial.evaluate_mod(PRIME, |var| {
            let mut all = self.coordinates.iter().enumerate().flat_map(|(point, own)| {
                own.iter().zip(place(point)).filter(|((own, _), _)| *own == var)
            });
            all.next().map_or(0, |(&(_, minus), x)| if minus { (PRIME - x) % PRIME } else { x })
        })
    }

    fn step([from, to]: Arm, trial: u64) -> Complex {
        let [from, to] = [from, to].map(|point| Self::place(point, trial));
        [0, 1].map(|axis| (to[axis] + PRIME - from[axis]) % PRIME)
    }

    /// The familiar quantities that agree with the polynomial, up to a constant, in two trials.
    pub(super) fn guesses(&self, polynomial: &Poly) -> Vec<Subject> {
        let degree = polynomial.total_degree();
        if degree % 2 == 1 || degree > 2 * MOST_ANGLES || self.labels.len() > 2 * degree as usize {
            return Vec::new();
        }
        let wanted = [0, 1].map(|trial| self.value(polynomial, |point| Self::place(point, trial)));
        let agrees = |[p, q]: [u64; 2]| p != 0 && p * wanted[1] % PRIME == q * wanted[0] % PRIME;
        let all: Vec<Arm> =
            (0..self.labels.len()).flat_map(|b| (0..b).map(move |a| [a, b])).collect();
        // A product of differences is zero where the ends of one of them are one point.
        let is_arm = |&[a, b]: &Arm| {
            self.value(polynomial, |point| Self::place(if point == b { a } else { point }, 0)) == 0
        };
        let arms: Vec<Arm> = all.iter().copied().filter(is_arm).take(MOST_ARMS).collect();
        let products = products(&arms, degree as usize / 2);
        let mut found = Vec::new();
        for (place, (from, below)) in products.iter().enumerate() {
            crate::budget::spend(products.len() - place);
            for (to, above) in &products[place..] {
                let turn = [0, 1].map(|trial| times(above[trial], conjugate(below[trial])));
                let upright = [true, false]
                    .into_iter()
                    .filter(|&upright| agrees(turn.map(|z| z[usize::from(!upright)])));
                found.extend(upright.map(|upright| self.angles(from, to, upright)));
            }
        }
        for (place, &first) in all.iter().enumerate().filter(|_| degree == 2) {
            let square =
                |arm, trial| times(Self::step(arm, trial), conjugate(Self::step(arm, trial)))[0];
            let excess = |second| {
                [0, 1].map(|trial| (square(first, trial) + PRIME - square(second, trial)) % PRIME)
            };
            let seconds = all[place + 1..].iter().filter(|&&second| agrees(excess(second)));
            found.extend(
                seconds
                    .map(|&second| Subject::Quantity(Quantity::Excess(self.ends(first, second)))),
            );
        }
        found
    }

    fn ends(&self, [a, b]: Arm, [c, d]: Arm) -> [String; 4] {
        [a, b, c, d].map(|point| self.labels[point].to_owned())
    }

    /// Says that the turns from some arms to others do not add up to 90° if `upright`, or else to 0°.
    fn angles(&self, from: &[Arm], to: &[Arm], upright: bool) -> Subject {
        if let (&[first], &[second]) = (from, to) {
            let ends = self.ends(first, second);
            return Subject::Quantity(match self.labels[..] {
                [a, b] => Quantity::Distance([a, b].map(String::from)),
                [a, b, c] if !upright => Quantity::Area([a, b, c].map(String::from)),
                _ if upright => Quantity::Dot(ends),
                _ => Quantity::Cross(ends),
            });
        }
        // Arms with a common end make an angle at a vertex, which is easier to see.
        let vertex = |first: Arm, second: Arm| first.into_iter().find(|end| second.contains(end));
        let shared = |&shift: &usize| {
            (0..from.len())
                .filter(|&i| vertex(from[i], to[(i + shift) % to.len()]).is_some())
                .count()
        };
        let shift = (0..from.len()).max_by_key(shared).unwrap_or(0);
        let angle = |first: Arm, second: Arm| match vertex(first, second) {
            Some(apex) => {
                let [a, b, c] = [first[0] + first[1] - apex, apex, second[0] + second[1] - apex]
                    .map(|point| self.labels[point]);
                format!("directed_angle({a}, {b}, {c})")
            }
            None => {
                let [a, b, c, d] = self.ends(first, second);
                format!("directed_angle(line({a}, {b}), line({c}, {d}))")
            }
        };
        let partner = |place: usize| to[(place + shift) % to.len()];
        let left: Vec<String> = (1..from.len()).map(|i| angle(from[i], partner(i))).collect();
        let (right, quarter) = (angle(partner(0), from[0]), if upright { " + 90°" } else { "" });
        Subject::Formula(format!("{} != {right}{quarter}", left.join(" + ")))
    }
}

/// Every choice of `count` arms, with repeats, and their product in each trial.
fn products(arms: &[Arm], count: usize) -> Vec<(Vec<Arm>, [Complex; 2])> {
    (0..count).fold(vec![(Vec::new(), [[1, 0]; 2])], |shorter, _| {
        let longer = shorter.iter().flat_map(|(chosen, product): &(Vec<Arm>, [Complex; 2])| {
            arms.iter().filter(|&arm| chosen.last() <= Some(arm)).map(|&arm| {
                let product =
                    [0, 1].map(|trial| times(product[trial], Points::step(arm, trial as u64)));
                ([&chosen[..], &[arm]].concat(), product)
            })
        });
        longer.collect()
    })
}

/// New variables for lengths and areas, beyond those of all terms.
struct Measures(Vec<String>);

impl Measures {
    const FIRST: u32 = u32::MAX - (1 << 16);

    fn var(&mut self, text: String) -> Poly {
        let place = self.0.iter().position(|known| *known == text).unwrap_or(self.0.len());
        self.0.extend((place == self.0.len()).then_some(text));
        Poly::var(Var(Self::FIRST + place as u32))
    }

    fn length(&mut self, a: &str, b: &str) -> Poly {
        self.var(format!("|{a}, {b}|"))
    }

    fn area(&mut self, [a, b, c]: [&str; 3]) -> Poly {
        self.var(format!("signed_area({a}, {b}, {c})"))
    }
}

/// The polynomial in lengths, signed areas and its other variables, and how many terms that has.
/// It is found if there are at most three points, or the degree in the coordinates is at most two.
pub(super) fn in_lengths<'s>(
    polynomial: &Poly,
    translation: &Translation<'_>,
    speller: &mut Speller<'s>,
    setting: &Setting,
) -> Option<(String, usize)> {
    let owner = |&var: &Var| speller.owner(translation.term(var)).filter(|_| !setting.anchored);
    let points = Points::new(polynomial.vars().iter().filter_map(owner).collect(), setting);
    let mut upright = polynomial.clone();
    for &(var, _) in points.coordinates.iter().flatten().filter(|(_, minus)| *minus) {
        upright = upright.substitute(var, &-Poly::var(var));
    }
    let mut measures = Measures(Vec::new());
    let mut rewritten = match points.labels.len() {
        2 | 3 => points.in_a_triangle(&upright, &mut measures)?,
        _ => points.quadratic(&upright, &mut measures)?,
    };
    let mut names = Vec::new();
    for var in rewritten.vars().to_vec().into_iter().filter(|var| var.0 < Measures::FIRST) {
        let text = speller.factor(translation.term(var))?;
        if let Node::Sqrt { .. } = setting.terms.node(translation.term(var)) {
            rewritten = rewritten.substitute(var, &measures.var(text));
        } else {
            names.push((var, text));
        }
    }
    let name = |var: Var| match names.iter().find(|(own, _)| *own == var) {
        Some((_, text)) => text.clone(),
        None => measures.0[(var.0 - Measures::FIRST) as usize].clone(),
    };
    Some((rewritten.primitive().1.display(&name), rewritten.len()))
}

impl Points<'_> {
    /// Twice a polynomial whose terms have no coordinates or two.
    fn quadratic(&self, polynomial: &Poly, measures: &mut Measures) -> Option<Poly> {
        let place = |var| {
            let mut all = self.coordinates.iter().flatten().enumerate();
            all.find(|(_, (own, _))| *own == var).map(|(place, _)| (place / 2, place % 2))
        };
        let mut sum = Poly::zero();
        for (powers, coefficient) in polynomial.collect(|var| place(var).is_some()) {
            let measure = match powers[..] {
                [] => Poly::from(2),
                [(_, 2)] => continue,
                [(u, 1), (v, 1)] => match (place(u)?.min(place(v)?), place(u)?.max(place(v)?)) {
                    ((a, 0), (b, 0)) => -measures.length(self.labels[a], self.labels[b]).pow(2),
                    ((a @ 1.., 0), (b, 1)) if a < b => {
                        measures.area([0, a, b].map(|point| self.labels[point])) * Poly::from(4)
                    }
                    _ => continue,
                },
                _ => return None,
            };
            sum = sum + coefficient * measure;
        }
        Some(sum)
    }

    /// A multiple of the polynomial. With A at the origin and B at (c, 0), twice c times the
    /// coordinates of C are given by the law of cosines and by the area, whose square is Heron's.
    fn in_a_triangle(&self, polynomial: &Poly, measures: &mut Measures) -> Option<Poly> {
        let vars: Vec<[Var; 2]> =
            self.coordinates.iter().map(|own| own.map(|(var, _)| var)).collect();
        let c = measures.length(self.labels[0], self.labels[1]);
        let placed = [vars[0][0], vars[0][1], vars[1][1]]
            .into_iter()
            .fold(polynomial.substitute(vars[1][0], &c), |p, var| p.substitute(var, &Poly::zero()));
        let (&[first, second, third], Some(&[x, y])) = (&self.labels[..], vars.get(2)) else {
            return Some(placed);
        };
        let (b, a) = (measures.length(first, third), measures.length(second, third));
        let height = measures.area([first, second, third]) * Poly::from(4);
        let (run, scale) = (b.pow(2) + c.pow(2) - a.pow(2), &c * &Poly::from(2));
        let height_squared = (&scale * &b).pow(2) - run.pow(2);
        let parts = placed.collect(|var| var == x || var == y);
        let degree = |powers: &[(Var, u32)], of| {
            powers.iter().find(|(var, _)| *var == of).map_or(0, |p| p.1)
        };
        let top = parts.iter().map(|(powers, _)| degree(powers, x) + degree(powers, y)).max()?;
        let scaled = parts.iter().map(|(powers, coefficient)| {
            let (i, j) = (degree(powers, x), degree(powers, y));
            coefficient
                * &run.pow(i)
                * height_squared.pow(j / 2)
                * height.pow(j % 2)
                * scale.pow(top - i - j)
        });
        scaled.sum::<Poly>().div_exact(&c.pow(top))
    }
}
