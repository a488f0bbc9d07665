//! The variables of a model, in the order in which a triangular set takes them.

use std::fmt::Display;

use num_integer::Integer;
use num_rational::Ratio;

use super::given::Given;
use crate::compile::{Node, Setting, Signs, Term};
use crate::groebner::Order;
use crate::groebner::notation::Notation;
use crate::poly::{Fraction, Poly, Var};
use crate::sorting::Sorting;

/// More than the number of terms that fit in memory.
const STRIDE: u32 = 1 << 28;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Class {
    /// An algebraic number, such as `sqrt(2)`.
    Constant,
    Parameter,
    /// A coordinate, an unknown, a quotient or a root.
    Unknown,
    /// A quantity that the query asks about.
    Target,
    Scratch,
}

impl Class {
    pub(crate) fn var(self, index: usize) -> Var {
        Var(self as u32 * STRIDE + index as u32)
    }

    pub(crate) fn of(var: Var) -> Self {
        let classes = [Self::Constant, Self::Parameter, Self::Unknown, Self::Target];
        *classes.get((var.0 / STRIDE) as usize).unwrap_or(&Self::Scratch)
    }

    /// The place of a variable within its class.
    pub(crate) fn index(var: Var) -> usize {
        (var.0 % STRIDE) as usize
    }

    /// The class of a polynomial's last variable.
    pub(crate) fn of_poly(poly: &Poly) -> Self {
        poly.vars().last().map_or(Self::Constant, |&var| Self::of(var))
    }

    pub(super) fn of_terms(setting: &Setting, parameters: &[Var], givens: &[Given]) -> Vec<Self> {
        let varies = |term: Term| {
            usize::from(
                matches!(setting.terms.node(term), Node::Variable(_))
                    || givens.iter().any(|given| given.unit.contains(&term)),
            )
        };
        let varying = setting.terms.spread(setting.terms.all().map(varies).collect());
        let class = |&varies: &usize| {
            if varies == 0 { Self::Constant } else { Self::Unknown }
        };
        let mut classes: Vec<Self> = varying.iter().map(class).collect();
        for &var in parameters {
            classes[Self::index(var)] = Self::Parameter;
        }
        classes
    }
}

/// A number of degrees, as the language reads it.
pub(crate) fn degrees<T: Clone + Integer + Display>(value: Ratio<T>) -> String {
    match value.is_integer() {
        true => format!("{}°", value.numer()),
        false => format!("{}°/{}", value.numer(), value.denom()),
    }
}

pub(crate) fn targets(count: usize) -> Vec<Var> {
    (0..count).map(|index| Class::Target.var(index)).collect()
}

/// The names of the variables that an answer may have: parameters, targets and scratch ones.
#[derive(Clone)]
pub(crate) struct Symbols<'s> {
    pub setting: &'s Setting,
    pub targets: Vec<String>,
    pub scratch: Vec<String>,
}

impl<'s> Symbols<'s> {
    pub(crate) fn new(setting: &'s Setting, targets: Vec<String>) -> Self {
        Self { setting, targets, scratch: Vec::new() }
    }

    pub(crate) fn name(&self, var: Var) -> String {
        let index = Class::index(var);
        match Class::of(var) {
            Class::Target => self.targets[index].clone(),
            Class::Scratch => self.scratch[index].clone(),
            _ => {
                let term = self.setting.terms.all().nth(index);
                if let Some(Node::Cosine(turn)) = term.map(|term| self.setting.terms.node(term)) {
                    return format!("cos({})", degrees(turn * 180));
                }
                let variables = &self.setting.variables;
                variables[variables.partition_point(|(_, term)| term.index() < index)].0.clone()
            }
        }
    }

    /// Like [`Symbols::name`], with brackets around a name that is a sum or a product.
    fn operand(&self, var: Var) -> String {
        let (name, mut depth, mut in_bars) = (self.name(var), 0, false);
        let is_compound = name.chars().any(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            in_bars ^= c == '|';
            depth == 0 && !in_bars && "+-*/^".contains(c)
        });
        if is_compound { format!("({name})") } else { name }
    }

    fn write<T>(&self, write: impl FnOnce(Notation<'_>) -> T) -> T {
        let (unknowns, names) = (targets(self.targets.len()), |var| self.operand(var));
        write(Notation { unknowns: &unknowns, order: &Order::GrLex, names: &names })
    }

    /// A polynomial that matters only up to its sign.
    pub(crate) fn equation(&self, poly: &Poly) -> String {
        if let &[var] = poly.vars()
            && *poly == Poly::var(var)
        {
            return self.name(var);
        }
        self.write(|notation| notation.polynomial(&notation.positive(poly.clone())))
    }

    pub(crate) fn fraction(&self, fraction: &Fraction) -> String {
        self.write(|notation| notation.fraction(fraction))
    }

    /// The root of a polynomial, written with its positive terms first.
    pub(crate) fn root(&self, radicand: &Poly) -> String {
        let mut terms: Vec<_> = radicand.terms().collect();
        terms.order_by_key(|(_, coefficient)| coefficient.is_negative());
        format!("sqrt({})", radicand.display_terms(terms.into_iter(), &|var| self.operand(var)))
    }

    /// Says that a polynomial in the parameters stands in a relation to zero, as in `m ≠ 2`.
    pub(crate) fn comparison(&self, poly: &Poly, signs: Signs) -> String {
        let poly_is_negative = poly.leading_coefficient().is_negative();
        let symbol = if poly_is_negative { signs.mirrored() } else { signs }.symbol();
        let poly = poly.primitive().1;
        match poly.vars() {
            &[var] if poly.degree(var) == 1 => {
                let root = Fraction::new(-poly.coefficient(var, 0), poly.coefficient(var, 1));
                format!("{} {symbol} {}", self.name(var), self.fraction(&root))
            }
            _ => format!("{} {symbol} 0", self.fraction(&poly.into())),
        }
    }

    /// Like [`Symbols::comparison`], with the negative terms on the right, as in `a < b + c`.
    pub(crate) fn balanced(&self, poly: &Poly, signs: Signs) -> String {
        let is_negative = poly.leading_coefficient().is_negative();
        let primitive = poly.primitive().1;
        let [left, right] = [false, true].map(|negative| {
            let own = primitive.terms().filter(|(_, c)| c.is_negative() == negative);
            Poly::from_terms(own.map(|(monomial, c)| (monomial.powers().collect(), c.clone())))
        });
        if right.is_zero() || poly.vars().len() == 1 && poly.total_degree() == 1 {
            return self.comparison(poly, signs);
        }
        let symbol = if is_negative { signs.mirrored() } else { signs }.symbol();
        format!("{} {symbol} {}", self.fraction(&left.into()), self.fraction(&(-right).into()))
    }
}
