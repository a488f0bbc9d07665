//! Closing a case by signs: hints that something is a sum of like signs, then splits on what is left.

use std::collections::BTreeSet;

use super::splitting::{element_of, open_keys, split};
use crate::arith::Int;
use crate::budget;
use crate::certificate::format::Step;
use crate::certificate::{Case, Element, FactorId, Field, Key, Parity, Rule};
use crate::compile::{Node, Term, Terms};
use crate::poly::{Monomial, Poly, Var};

/// The most splits on one path.
const DEPTH: usize = 14;
/// The most splits that are each followed by new hints.
const HINTED_DEPTH: usize = 3;
/// The work allowed for one kind of hint. Each is a guess, and may be far too costly.
const HINT_WORK: u64 = 10_000_000;
/// The work allowed for the decision of signs, before the hints and after them.
const CELL_WORK: [u64; 2] = [16_000_000, 100_000_000];
/// The largest factors that are tried as sums of two signed parts.
const SHORT: usize = 40;
const MOST_ELEMENTS: usize = 10;

/// A sum of weighted squares.
type Squares = Vec<(Element, Element)>;

struct Trial<'s> {
    case: Case<'s>,
    steps: Vec<Step>,
}

/// Steps that refute the case and all that they split it into.
pub(super) fn close_by_signs(case: Case<'_>) -> Option<Vec<Step>> {
    let at_once = budget::attempt(HINT_WORK / 50, || split(&case, 2)).flatten();
    let by_cells = |work| budget::attempt(work, || case.has_no_cell());
    // The decision is complete, so hints are of use only where it is too costly.
    at_once.or_else(|| {
        match by_cells(CELL_WORK[0]) {
            Some(is_closed) => Some(is_closed),
            None => match close(case.clone(), HINTED_DEPTH) {
                None => by_cells(CELL_WORK[1]),
                hinted => return hinted,
            },
        }?
        .then(|| vec![Step::Cells])
    })
}

fn close(case: Case<'_>, depth: usize) -> Option<Vec<Step>> {
    let mut trial = Trial { case, steps: Vec::new() };
    let all: [fn(&mut Trial<'_>); 8] = [
        |t| t.stated_squares(),
        |t| t.cleared_divisors(),
        |t| t.quotients(),
        |t| t.completed_squares(),
        |t| t.distances(),
        |t| t.bounded_monomials(),
        |t| t.combinations(),
        |t| t.combinations(),
    ];
    // Only the last hints depend on what the splits above have settled.
    let mut seen = None;
    for hint in &all[if depth == HINTED_DEPTH { 0 } else { 5 }..] {
        if seen.replace(trial.steps.len()) != Some(trial.steps.len())
            && let Some(steps) = budget::attempt(HINT_WORK / 50, || split(&trial.case, 2)).flatten()
        {
            return Some([trial.steps, steps].concat());
        }
        budget::attempt(HINT_WORK, || hint(&mut trial));
    }
    if let Some(steps) = split(&trial.case, DEPTH) {
        return Some([trial.steps, steps].concat());
    }
    // The sign of a parameter gives signs to its monomials, and so makes new hints possible.
    let parameter = trial
        .open_keys()
        .into_iter()
        .find(|key| matches!(key, Key::Parameter(_)))
        .filter(|_| depth > 0)?;
    let step = Step::Sign(trial.case.field.write(&element_of(&trial.case, parameter)));
    let sides = trial.case.after(&step).ok()?;
    trial.steps.push(step);
    for side in sides {
        trial.steps.extend(close(side, depth - 1)?);
    }
    Some(trial.steps)
}

/// The number of terms in the factors of all the coefficients.
fn size(field: &Field, element: &Element) -> usize {
    match element {
        Element::Base(product) if product.numerator.is_zero() => 0,
        Element::Base(product) => {
            1 + product.powers.iter().map(|&(id, _)| field.factors.get(id).len()).sum::<usize>()
        }
        Element::Series(_, parts) => parts.iter().map(|part| size(field, part)).sum(),
    }
}

impl Trial<'_> {
    fn open_keys(&self) -> Vec<Key> {
        open_keys(&self.case)
    }

    /// The factors whose sign is open, or is assumed and might be contradicted.
    fn open_factors(&self) -> Vec<FactorId> {
        let assumed = self.case.signs.rules.iter().filter_map(|rule| {
            if let Rule::Sum { whole, .. } = rule { whole.0.last().copied() } else { None }
        });
        let keys: BTreeSet<Key> = self.open_keys().into_iter().chain(assumed).collect();
        keys.into_iter()
            .filter_map(|key| if let Key::Factor(id) = key { Some(id) } else { None })
            .collect()
    }

    /// Keeps steps that tie or settle a key that was open.
    fn offer(&mut self, steps: Vec<Step>) {
        let open = self.open_keys();
        let Some(next) =
            steps.iter().try_fold(self.case.clone(), |case, step| case.after(step).ok()?.pop())
        else {
            return;
        };
        let single = |key: &Key| Parity([*key].into());
        let settles =
            |key| next.signs.reduced(&single(key)) != self.case.signs.reduced(&single(key));
        if next.is_refuted() || open.iter().any(settles) {
            self.case = next;
            self.steps.extend(steps);
        }
    }

    fn squares(&self, parts: &Squares) -> Step {
        let field = &self.case.field;
        let parts = parts.iter().filter(|(weight, base)| !weight.is_zero() && !base.is_zero());
        Step::Squares(
            parts.map(|(weight, base)| (field.write(weight), field.write(base))).collect(),
        )
    }

    fn offer_squares(&mut self, parts: Squares) {
        self.offer(vec![self.squares(&parts)]);
    }

    /// Elements that are simple once multiplied by a positive divisor of the statement, such as a
    /// perimeter, or by its square.
    fn cleared_divisors(&mut self) {
        let (terms, field) =
            (&self.case.construction.facts.subjects.setting.terms, self.case.field.clone());
        let divisors = terms.all().filter_map(|term| {
            terms.with_node(term, |node| {
                if let Node::Div(_, divisor) = node { Some(*divisor) } else { None }
            })
        });
        let mut multipliers = Vec::new();
        for divisor in divisors.collect::<BTreeSet<_>>() {
            if let Some(value) = self.case.known(divisor).filter(|value| value.top().is_some()) {
                let summands =
                    self.summands(terms, divisor, 4).filter(|_| terms.is_nonnegative(divisor));
                multipliers.extend(summands.map(|parts| (value.clone(), parts)));
                multipliers.push((field.square(value), vec![(Element::integer(1), value.clone())]));
            }
        }
        for key in self
            .open_keys()
            .into_iter()
            .filter(|key| matches!(key, Key::Element(_)))
            .take(MOST_ELEMENTS)
        {
            let element = element_of(&self.case, key);
            let products = multipliers
                .iter()
                .map(|multiplier| (size(&field, &field.mul(&element, &multiplier.0)), multiplier));
            if let Some((_, (value, parts))) = products
                .filter(|&(after, _)| after < size(&field, &element))
                .min_by_key(|&(after, _)| after)
            {
                self.offer(vec![
                    self.squares(parts),
                    Step::Product(field.write(&element), field.write(value)),
                ]);
            }
        }
    }

    /// Whether an element shares a factor with what is open, so that its sign could matter.
    fn bears_on(&self, element: &Element, open: &[FactorId]) -> bool {
        let Element::Base(product) = element else {
            return true;
        };
        let factors = &self.case.field.factors;
        product.powers.iter().filter(|(_, k)| k % 2 != 0).any(|&(id, _)| {
            open.contains(&id)
                || factors
                    .polynomial(&factors.get(id))
                    .powers
                    .iter()
                    .any(|(part, _)| open.contains(part))
        })
    }

    /// The squared lengths and the sums of lengths that the statement has.
    fn stated_squares(&mut self) {
        let terms = &self.case.construction.facts.subjects.setting.terms;
        let mut open = self.open_factors();
        for term in terms.all().filter(|&term| terms.is_nonnegative(term)) {
            let is_sum =
                terms.with_node(term, |node| matches!(node, Node::Norm(..) | Node::Add(..)));
            if is_sum
                && self.case.known(term).is_some_and(|value| self.bears_on(value, &open))
                && let Some(parts) = self.summands(terms, term, 4)
            {
                self.offer_squares(parts);
                open = self.open_factors();
            }
        }
    }

    fn summands(&self, terms: &Terms, term: Term, depth: usize) -> Option<Squares> {
        let (one, known) = (Element::integer(1), |term| self.case.known(term).cloned());
        Some(match terms.node(term) {
            Node::Add(a, b) if depth > 0 => {
                [self.summands(terms, a, depth - 1)?, self.summands(terms, b, depth - 1)?].concat()
            }
            Node::Norm(a, b) => vec![(one.clone(), known(a)?), (one, known(b)?)],
            Node::Mul(a, b) if a == b => vec![(one, known(a)?)],
            _ => vec![(known(term)?, one)],
        })
    }

    /// The squared distances between the points constructed so far.
    fn distances(&mut self) {
        let setting = self.case.construction.facts.subjects.setting;
        let known =
            |at: [Term; 2]| self.case.known(at[0]).cloned().zip(self.case.known(at[1]).cloned());
        let points: Vec<(Element, Element)> =
            setting.points.values().filter_map(|point| known(point.at)).collect();
        for (index, a) in points.iter().enumerate() {
            for b in &points[..index] {
                let (field, open) = (&self.case.field, self.open_factors());
                let step = [field.sub(&a.0, &b.0), field.sub(&a.1, &b.1)];
                let norm = field.add(&field.square(&step[0]), &field.square(&step[1]));
                if norm.top().is_none() && self.bears_on(&norm, &open) {
                    self.offer_squares(step.map(|part| (Element::integer(1), part)).into());
                }
            }
        }
    }

    /// For a quadratic in some parameter, 4a·f = (2ax + b)² + (4ac − b²).
    fn completed_squares(&mut self) {
        for id in self.open_factors() {
            let factor = self.case.field.factors.get(id);
            for (var, _) in
                factor.degrees().filter(|&(_, degree)| degree == 2 && factor.len() <= 10 * SHORT)
            {
                let [c, b, a] = [0, 1, 2].map(|k| factor.coefficient(var, k));
                let element = |polynomial: Poly| {
                    Element::Base(self.case.field.factors.polynomial(&polynomial))
                };
                let rest = element(a * c * Poly::from(4) - &b * &b);
                self.offer_squares(vec![
                    (Element::integer(1), element(factor.derivative(var))),
                    (rest, Element::integer(1)),
                ]);
            }
        }
    }

    /// Where a − m and the monomial m are positive, so is a polynomial in m with positive
    /// coefficients in the powers mᵏ·(a − m)ⁿ⁻ᵏ (Bernstein). Half angles have such a bound.
    fn bounded_monomials(&mut self) {
        let (factors, signs) = (self.case.field.factors.clone(), &self.case.signs);
        let known = signs.factors.iter().copied();
        let known = known.filter(|&id| signs.sign(&Parity([Key::Factor(id)].into())).is_some());
        for bound in known.map(|id| factors.get(id)).collect::<Vec<_>>() {
            for id in self.open_factors() {
                let factor = factors.get(id);
                let parts = (factor.len() <= 10 * SHORT).then(|| below_bound(&factor, &bound));
                if let Some(parts) = parts.flatten() {
                    let field = &self.case.field;
                    let element = |part: &Poly| Element::Base(factors.polynomial(part));
                    let weight = |(rest, power): &(Poly, u32)| {
                        field.mul(&element(rest), &field.pow(&element(&-&*bound), *power))
                    };
                    let parts = parts.iter().map(|part| (weight(part), Element::integer(1)));
                    self.offer_squares(parts.collect());
                }
            }
        }
    }

    /// A short factor as a multiple of one with a known sign, plus a rest.
    fn combinations(&mut self) {
        let factors = self.case.field.factors.clone();
        let known = self.case.signs.factors.iter().copied().filter(|&id| {
            let factor = factors.get(id);
            (2..=SHORT / 4).contains(&factor.len())
                && factor.terms().any(|(_, coefficient)| coefficient.is_negative())
        });
        let known: Vec<_> = known.map(|id| factors.get(id)).collect();
        for id in self.open_factors().into_iter().filter(|&id| factors.get(id).len() <= SHORT) {
            let factor = factors.get(id);
            for other in known.iter().filter(|&other| *other != factor) {
                for (own, theirs) in factor
                    .terms()
                    .map(single)
                    .flat_map(|own| other.terms().map(move |theirs| (own.clone(), single(theirs))))
                {
                    let scale = theirs.leading_coefficient().abs();
                    let Some(multiplier) = own.scale(&scale).div_exact(&theirs) else {
                        continue;
                    };
                    let part = multiplier * &**other;
                    let parts = [factor.scale(&scale) - &part, part].map(|part| {
                        (Element::Base(factors.polynomial(&part)), Element::integer(1))
                    });
                    self.offer_squares(parts.into());
                }
            }
        }
    }

    /// Quotients and products of elements with roots in them, where those are simpler.
    fn quotients(&mut self) {
        let observed: Vec<Key> = self
            .open_keys()
            .into_iter()
            .filter(|key| matches!(key, Key::Element(_)))
            .take(MOST_ELEMENTS)
            .collect();
        let elements: Vec<Element> =
            observed.iter().map(|&key| element_of(&self.case, key)).collect();
        for (index, a) in elements.iter().enumerate() {
            let field = self.case.field.clone();
            let Ok(inverse) = field.inverse(a) else {
                continue;
            };
            for b in &elements[..index] {
                for (left, right) in [(field.mul(b, &inverse), a), (a.clone(), b)] {
                    let third = if left == *a { field.mul(a, b) } else { left.clone() };
                    let mut probe = self.case.clone();
                    let known = probe.signs.elements.len();
                    let is_simple = |parity: Parity| parity.0.last() < Some(&Key::Element(known));
                    if probe
                        .parity(&third)
                        .ok()
                        .map(|parity| probe.signs.reduced(&parity))
                        .is_some_and(is_simple)
                    {
                        self.offer(vec![Step::Product(field.write(&left), field.write(right))]);
                    }
                }
            }
        }
    }
}

/// For a `bound` m − 1 with a monomial m, the polynomial as a sum of single terms times powers of
/// 1 − m, if one is found in which all the coefficients have one sign.
fn below_bound(polynomial: &Poly, bound: &Poly) -> Option<Vec<(Poly, u32)>> {
    /// Stand for m and 1 − m.
    const PARTS: [Var; 2] = [Var(u32::MAX - 1), Var(u32::MAX)];
    const MOST_ELEVATIONS: usize = 6;
    let m = bound + &Poly::one();
    let [(unit, _)] = m.terms().filter(|(_, c)| m.len() == 1 && c.is_one()).collect::<Vec<_>>()[..]
    else {
        return None;
    };
    let terms = polynomial.terms().map(|(monomial, coefficient)| {
        let times = unit.powers().map(|(var, k)| monomial.degree(var) / k).min().unwrap_or(0);
        let rest = monomial.powers().map(|(var, k)| (var, k - times * unit.degree(var)));
        (rest.chain([(PARTS[0], times)]).collect(), coefficient.clone())
    });
    let one = Poly::var(PARTS[0]) + Poly::var(PARTS[1]);
    let rows = (0..).zip(Poly::from_terms(terms).coefficients(PARTS[0]));
    let mut form =
        rows.fold(Poly::zero(), |sum, (k, row)| sum * &one + row * Poly::monomial([(PARTS[0], k)]));
    for _ in 0..=MOST_ELEVATIONS {
        let sign = form.leading_coefficient().signum();
        if form.terms().all(|(_, coefficient)| coefficient.signum() == sign) {
            let rows = form.sparse_coefficients(PARTS[1]).into_iter();
            let singles = rows.flat_map(|(power, row)| {
                let row = row.substitute(PARTS[0], &m);
                row.terms().map(|term| (single(term), power)).collect::<Vec<_>>()
            });
            return Some(singles.collect());
        }
        form = form * &one;
    }
    None
}

fn single((monomial, coefficient): (Monomial<'_>, &Int)) -> Poly {
    Poly::from_terms([(monomial.powers().collect(), coefficient.clone())])
}
