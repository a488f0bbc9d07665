//! The next steps in solving one stage.
//!
//! Linear equations go first, then those in one unknown. What is left is factored and eliminated by
//! pseudo-division (Ritt and Wu), and the equations are recalled once an unknown is found, since
//! pseudo-division may add solutions.

use super::factoring::{factor_formally, factor_over_tower, gcd};
use super::radicals::{sqrt, square_part};
use crate::certificate::format::Step;
use crate::certificate::{Case, Element, Field, Symbol};
use crate::compile::Node;
use crate::sorting::Sorting;

/// What the search remembers about the stage of one case.
#[derive(Clone, Default)]
pub(super) struct Progress {
    /// The equations may now have solutions that the stage has not.
    pub weakened: bool,
    /// An unknown has been found since the equations were last recalled.
    pub advanced: bool,
    pub double_root: bool,
    irreducible: Vec<Element>,
}

pub(super) struct Solver<'a, 's> {
    pub case: &'a Case<'s>,
    pub progress: &'a mut Progress,
}

struct Pending {
    index: usize,
    equation: Element,
    unknowns: Vec<Symbol>,
}

fn total_degree(element: &Element) -> usize {
    match element {
        Element::Series(Symbol::Unknown(_), parts) => parts
            .iter()
            .enumerate()
            .filter(|(_, part)| !part.is_zero())
            .map(|(k, part)| k + total_degree(part))
            .max()
            .unwrap_or(0),
        _ => 0,
    }
}

fn degree(element: &Element, unknown: Symbol) -> usize {
    element.coefficients(unknown).len() - 1
}

/// The coefficient of the first or the last term in the unknowns.
fn end_coefficient(element: &Element, last: bool) -> &Element {
    match element {
        Element::Series(Symbol::Unknown(_), parts) => {
            end_coefficient(&parts[if last { parts.len() - 1 } else { 0 }], last)
        }
        known => known,
    }
}

impl Solver<'_, '_> {
    fn field(&self) -> &Field {
        &self.case.field
    }

    /// Steps of which only the last may branch. `None` if the stage is solved or cannot be.
    pub(super) fn next(&mut self) -> Option<Vec<Step>> {
        let stage = self.case.stage.as_ref()?;
        let essential = stage.essential();
        let pending =
            stage.equations.iter().enumerate().filter(|(_, equation)| !equation.is_zero()).map(
                |(index, equation)| {
                    let unknowns = stage
                        .unknowns
                        .iter()
                        .copied()
                        .filter(|&unknown| equation.contains(unknown))
                        .collect();
                    Pending { index, equation: equation.clone(), unknowns }
                },
            );
        let mut pending: Vec<Pending> = pending.collect();
        pending.order_by_key(|p| {
            (
                total_degree(&p.equation),
                p.unknowns.len() > 1,
                !end_coefficient(&p.equation, false).is_zero(),
            )
        });
        self.progress.weakened |= stage.unknowns.len() > essential.len();

        if let Some(absurd) =
            pending.iter().find(|p| p.unknowns.is_empty() && self.field().is_unit(&p.equation))
        {
            return Some(vec![Step::Unsolvable { equation: absurd.index }]);
        }
        if self.progress.weakened && self.progress.advanced {
            (self.progress.weakened, self.progress.advanced) = (false, false);
            return Some(vec![Step::Recall]);
        }
        let &first = essential.first()?;
        if essential.len() <= stage.freedom {
            self.progress.advanced = essential.len() == 1;
            return Some(vec![Step::Free { unknown: first, equation: None }]);
        }
        pending.retain(|p| !p.unknowns.is_empty());
        let is_plain = stage.unknowns.len() == essential.len() && essential.len() <= 2;
        None.or_else(|| pending.iter().find_map(|p| self.linear(p, &essential)))
            .or_else(|| {
                pending
                    .iter()
                    .filter(|p| p.unknowns.len() > 1)
                    .find_map(|p| self.factor(p, is_plain))
            })
            .or_else(|| self.univariate(&pending, &essential))
            .or_else(|| self.curve(&pending, &essential, stage.freedom))
            .or_else(|| self.eliminate(&pending, &stage.unknowns))
    }

    fn linear(&mut self, p: &Pending, essential: &[Symbol]) -> Option<Vec<Step>> {
        let slope = |&unknown: &Symbol| match &p.equation.coefficients(unknown)[..] {
            [_, slope] if slope.is_known() => Some((unknown, slope.clone())),
            _ => None,
        };
        // A variable is never given in terms of a quotient or root, so that it can be recalled.
        let is_inner = p.unknowns.iter().all(|unknown| essential.contains(unknown));
        let mut slopes: Vec<(Symbol, Element)> = p
            .unknowns
            .iter()
            .rev()
            .filter(|u| is_inner || !essential.contains(u))
            .filter_map(slope)
            .collect();
        slopes.order_by_key(|(_, slope)| slope.top());
        let (unknown, slope) = slopes.first()?;
        self.progress.advanced |= p.unknowns.len() == 1 && is_inner;
        let solve = Step::Solve { equation: p.index, unknown: *unknown };
        Some(match &slopes[..] {
            // Along a line the other unknown counts multiples of its direction, which needs no division.
            [_, (other, _)] if p.unknowns.len() == 2 && is_inner => {
                vec![self.change(*other, &Element::integer(0), slope), solve]
            }
            _ => vec![solve],
        })
    }

    fn change(&self, unknown: Symbol, offset: &Element, scale: &Element) -> Step {
        Step::Change {
            unknown,
            offset: self.field().write(offset),
            scale: self.field().write(scale),
        }
    }

    /// The step that splits an equation into these factors, if they are more than itself.
    fn split(&mut self, p: &Pending, factors: &[(Element, u32)]) -> Option<Vec<Step>> {
        let field = self.field();
        if factors.is_empty() || matches!(factors, [(_, 1)]) {
            return None;
        }
        let leading = factors.iter().fold(Element::integer(1), |product, (factor, k)| {
            field.mul(&product, &field.pow(end_coefficient(factor, true), *k))
        });
        let cofactor = field
            .write(&field.mul(&leading, &field.inverse(end_coefficient(&p.equation, true)).ok()?));
        let written = factors.iter().map(|(factor, k)| (field.write(factor), *k)).collect();
        self.progress.double_root |= factors.len() == 1;
        Some(vec![Step::Factor { equation: p.index, cofactor, factors: written }])
    }

    /// The two linear factors of a quadratic whose discriminant is a square, or else the discriminant.
    fn quadratic(
        &self,
        [c, b, a]: &[Element; 3],
        unknown: Symbol,
    ) -> Result<Vec<(Element, u32)>, Element> {
        let field = self.field();
        let line = |slope: &Element, constant: &Element| {
            field.add(&field.mul(slope, &Element::symbol(unknown)), constant)
        };
        if c.is_zero() && !b.is_zero() {
            return Ok(vec![(Element::symbol(unknown), 1), (line(a, b), 1)]);
        }
        let half = field.mul(b, &Element::fraction(1.into(), 2.into()));
        let discriminant = field.sub(&field.square(&half), &field.mul(a, c));
        match sqrt(field, &discriminant) {
            Some(root) if root.is_zero() => Ok(vec![(line(a, &half), 2)]),
            Some(root) => Ok([root.negated(), root]
                .iter()
                .map(|root| (line(a, &field.add(&half, root)), 1))
                .collect()),
            None => Err(discriminant),
        }
    }

    fn factor(&mut self, p: &Pending, is_plain: bool) -> Option<Vec<Step>> {
        let is_circle = matches!(p.unknowns[..], [x, y] if is_plain && self.case.circle(&p.equation, [x, y]).is_some());
        if is_circle || self.progress.irreducible.contains(&p.equation) {
            return None;
        }
        self.progress.irreducible.push(p.equation.clone());
        let by_discriminant = p.unknowns.iter().rev().find_map(|&unknown| {
            let coefficients = <[Element; 3]>::try_from(p.equation.coefficients(unknown))
                .ok()
                .filter(|c| c[2].is_known())?;
            Some(self.quadratic(&coefficients, unknown))
        });
        let factors = by_discriminant
            .and_then(Result::ok)
            .unwrap_or_else(|| factor_formally(self.field(), &p.equation));
        self.split(p, &factors)
    }

    fn univariate(&mut self, pending: &[Pending], essential: &[Symbol]) -> Option<Vec<Step>> {
        let p = pending
            .iter()
            .find(|p| matches!(p.unknowns[..], [only] if essential.contains(&only)))?;
        let (unknown, field) = (p.unknowns[0], self.field());
        if let Some(other) =
            pending.iter().find(|other| other.index != p.index && other.unknowns == p.unknowns)
        {
            return Some(vec![Step::Reduce { equation: other.index, by: p.index, unknown }]);
        }
        let solve = Step::Solve { equation: p.index, unknown };
        let coefficients = p.equation.coefficients(unknown);
        if let Ok(coefficients) = <&[Element; 3]>::try_from(&coefficients[..]) {
            return match self.quadratic(coefficients, unknown) {
                Ok(factors) => self.split(p, &factors),
                Err(discriminant) => {
                    let [_, b, a] = coefficients;
                    let scale = field.inverse(a).ok()?;
                    let offset =
                        field.mul(&field.mul(b, &Element::fraction((-1).into(), 2.into())), &scale);
                    let change = self.change(
                        unknown,
                        &offset,
                        &field.mul(&square_part(field, &discriminant).0, &scale),
                    );
                    self.progress.advanced = true;
                    Some(vec![change, solve])
                }
            };
        }
        let (formal, known) =
            (factor_formally(field, &p.equation), self.progress.irreducible.contains(&p.equation));
        let factors = if matches!(formal[..], [(_, 1)]) && !known {
            self.over_tower(p, unknown).unwrap_or(formal)
        } else {
            formal
        };
        self.split(p, &factors).or_else(|| {
            self.progress.advanced = true;
            Some(vec![solve])
        })
    }

    /// The factors over the roots in the equation and those of the constant angles.
    fn over_tower(&mut self, p: &Pending, unknown: Symbol) -> Option<Vec<(Element, u32)>> {
        let field = self.field();
        let cosine: &[usize] = if self.case.cosine_order.is_some() { &[0] } else { &[] };
        let mut factors = Vec::new();
        for factor in factor_over_tower(field, &p.equation, unknown, cosine)? {
            let divides = |k: &u32| {
                gcd(field, &p.equation, &field.pow(&factor, *k), unknown)
                    .is_some_and(|g| degree(&g, unknown) == degree(&factor, unknown) * *k as usize)
            };
            let room = (degree(&p.equation, unknown) / degree(&factor, unknown)) as u32;
            let times = (2..=room).take_while(divides).last().unwrap_or(1);
            factors.push((factor, times));
        }
        self.progress.irreducible.extend(factors.iter().map(|(factor, _)| factor.clone()));
        Some(factors)
    }

    /// Chooses the parameter of a point that has one equation.
    fn curve(
        &mut self,
        pending: &[Pending],
        essential: &[Symbol],
        freedom: usize,
    ) -> Option<Vec<Step>> {
        let (&[x, y], 1) = (essential, freedom) else {
            return None;
        };
        let p = pending.iter().find(|p| p.unknowns == essential)?;
        if let Some(circle) = self.case.circle(&p.equation, [x, y]) {
            let step = Step::Circle { equation: p.index };
            let one = Element::integer(1);
            let steps = match self.point_on(&circle) {
                _ if circle[0].is_zero() => Some(vec![step]),
                Some([dx, dy]) => {
                    Some(vec![self.change(x, &dx, &one), self.change(y, &dy, &one), step])
                }
                None => None,
            };
            if steps.is_some() {
                self.progress.advanced = true;
                return steps;
            }
        }
        let unknown = if degree(&p.equation, y) <= degree(&p.equation, x) { x } else { y };
        Some(vec![Step::Free { unknown, equation: Some(p.index) }])
    }

    /// A point of a circle: its centre plus a vector in its equation that is as long as the radius.
    fn point_on(&self, [c, a, b, k]: &[Element; 4]) -> Option<[Element; 2]> {
        let (field, construction) = (self.field(), &self.case.construction);
        let scale = field.inverse(k).ok().filter(|_| !c.is_zero())?;
        let center = [a, b].map(|linear| {
            field.mul(&field.mul(linear, &scale), &Element::fraction((-1).into(), 2.into()))
        });
        let square = field.sub(
            &field.add(&field.square(&center[0]), &field.square(&center[1])),
            &field.mul(c, &scale),
        );
        let terms = &construction.facts.subjects.setting.terms;
        let parts = terms
            .below(construction.stages[self.case.begun - 1].equations.iter().copied(), |_| false);
        let by_vector = parts.into_iter().rev().find_map(|term| {
            let Node::Norm(dx, dy) = terms.node(term) else {
                return None;
            };
            let ratio =
                sqrt(field, &field.mul(&square, &field.inverse(self.case.known(term)?).ok()?))?;
            Some([field.mul(self.case.known(dx)?, &ratio), field.mul(self.case.known(dy)?, &ratio)])
        });
        let [dx, dy] = by_vector.or_else(|| Some([sqrt(field, &square)?, Element::integer(0)]))?;
        (!square.is_zero()).then(|| [field.add(&center[0], &dx), field.add(&center[1], &dy)])
    }

    /// One pseudo-division towards a triangular form, the newest unknown first.
    fn eliminate(&mut self, pending: &[Pending], unknowns: &[Symbol]) -> Option<Vec<Step>> {
        let mut active: Vec<&Pending> = pending.iter().collect();
        for &unknown in unknowns.iter().rev() {
            let (mut with, without): (Vec<&Pending>, _) =
                active.iter().partition(|p| p.unknowns.contains(&unknown));
            let leading = |p: &Pending| {
                p.equation.coefficients(unknown).pop().map_or(0, |leading| total_degree(&leading))
            };
            with.order_by_key(|p| (degree(&p.equation, unknown), leading(p)));
            if let [by, reduced, ..] = with[..] {
                self.progress.weakened |= leading(by) > 0;
                return Some(vec![Step::Reduce { equation: reduced.index, by: by.index, unknown }]);
            }
            active = without;
        }
        None
    }
}
