//! The values of algebra expressions. Each node is computed once.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::arith::Int;
use crate::compile::algebra::{Algebra, Function, Operation, TermOrder};
use crate::compile::{Node, Term, Terms, Translation};
use crate::groebner::Order;
use crate::ideal::{Case, Component, Ideal, Ring};
use crate::poly::{Fraction, Poly, Var};

/// The variable of a Hilbert polynomial.
const DEGREE: Var = Var(0);

pub(super) enum Value {
    Number(Fraction),
    Integer(Int),
    Truth(bool),
    Ideal(Presented),
    Growth(Fraction),
    List(Vec<Fraction>),
    /// A constant, and irreducible polynomials with their multiplicities.
    Factors(Fraction, Vec<(Poly, u32)>),
    Vectors(Vec<Vec<Poly>>),
    Ideals(Vec<Ideal>),
    Components(Vec<Component>),
    Cases(Vec<Case>),
    /// The reason why there is no such thing.
    Nothing(&'static str),
}

/// An ideal with the generators that `cofactors` and `cases` refer to.
pub(super) struct Presented {
    pub ideal: Ideal,
    order: Order,
    /// The generators as they were written, zeros and denominators too. Otherwise they are the
    /// reduced basis in `order`.
    written: Option<Vec<Fraction>>,
}

impl Presented {
    fn generators(&self) -> Vec<Fraction> {
        let basis = || {
            self.ideal.basis_in(&self.order).polynomials().into_iter().map(Fraction::from).collect()
        };
        self.written.clone().unwrap_or_else(basis)
    }
}

impl From<Ideal> for Value {
    fn from(ideal: Ideal) -> Self {
        Self::Ideal(Presented { ideal, order: Order::GrevLex, written: None })
    }
}

/// Compilation has checked the types of operands.
impl Value {
    fn number(&self) -> Fraction {
        match self {
            Self::Number(number) => number.clone(),
            Self::Integer(integer) => Poly::constant(integer.clone()).into(),
            _ => unreachable!("the operand is a number"),
        }
    }

    /// The polynomial, up to a unit.
    fn poly(&self) -> Poly {
        self.number().numerator().clone()
    }

    fn var(&self) -> Var {
        self.poly().vars()[0]
    }

    fn presented(&self) -> &Presented {
        match self {
            Self::Ideal(presented) => presented,
            _ => unreachable!("the operand is an ideal"),
        }
    }

    fn ideal(&self) -> &Ideal {
        &self.presented().ideal
    }
}

/// A divisor was zero, though not on its face.
pub(super) struct DivisionByZero;

pub(super) struct Evaluator<'a> {
    terms: &'a Terms,
    ring: &'a Ring,
    numbers: FxHashMap<Term, Fraction>,
    values: FxHashMap<*const Algebra, Rc<Value>>,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(terms: &'a Terms, ring: &'a Ring) -> Self {
        Self { terms, ring, numbers: FxHashMap::default(), values: FxHashMap::default() }
    }

    pub(super) fn value(&mut self, algebra: &Arc<Algebra>) -> Result<Rc<Value>, DivisionByZero> {
        if let Some(known) = self.values.get(&Arc::as_ptr(algebra)) {
            return Ok(known.clone());
        }
        let operands = algebra
            .operands
            .iter()
            .map(|operand| self.value(operand))
            .collect::<Result<Vec<_>, _>>()?;
        let operands: Vec<&Value> = operands.iter().map(Rc::as_ref).collect();
        let value = Rc::new(match (&algebra.operation, &operands[..]) {
            (Operation::Number(term), _) => Value::Number(self.number(*term)?),
            (Operation::Call(function, order), _) => {
                self.call(*function, order_of(*order), &operands)
            }
            (operation, [Value::Ideal(_), ..]) => self.on_ideals(operation, &operands),
            (Operation::Add, _) => Value::Number(operands[0].number() + operands[1].number()),
            (Operation::Multiply, _) => Value::Number(operands[0].number() * operands[1].number()),
            (Operation::Power(exponent), _) => Value::Number(operands[0].number().pow(*exponent)),
            (Operation::Equal(wanted), _) => {
                Value::Truth((operands[0].number() == operands[1].number()) == *wanted)
            }
        });
        self.values.insert(Arc::as_ptr(algebra), value.clone());
        Ok(value)
    }

    fn number(&mut self, term: Term) -> Result<Fraction, DivisionByZero> {
        for part in self.terms.below([term], |part| self.numbers.contains_key(&part)) {
            let of = |operand: Term| &self.numbers[&operand];
            let value = match self.terms.node(part) {
                Node::Constant(value) => {
                    let (above, below) = value.into_raw();
                    Fraction::new(Poly::constant(above.into()), Poly::constant(below.into()))
                }
                Node::Variable(_) => Poly::var(Translation::var(part)).into(),
                Node::Neg(a) => -of(a),
                Node::Add(a, b) => of(a) + of(b),
                Node::Sub(a, b) => of(a) - of(b),
                Node::Mul(a, b) => of(a) * of(b),
                Node::Div(_, b) if of(b).is_zero() => return Err(DivisionByZero),
                Node::Div(a, b) => of(a) / of(b),
                Node::Norm(a, b) => of(a).pow(2) + of(b).pow(2),
                Node::Cosine(_) | Node::Abs(_) | Node::Sqrt { .. } => {
                    unreachable!("the term is rational")
                }
            };
            self.numbers.insert(part, value);
        }
        Ok(self.numbers[&term].clone())
    }

    fn generated_by(&self, generators: Vec<Fraction>) -> Value {
        let ideal =
            self.ring.ideal(generators.iter().map(|generator| generator.numerator().clone()));
        Value::Ideal(Presented { ideal, order: Order::GrevLex, written: Some(generators) })
    }

    fn on_ideals(&self, operation: &Operation, operands: &[&Value]) -> Value {
        let generators = |place: usize| operands[place].presented().generators();
        match operation {
            Operation::Add => self.generated_by([generators(0), generators(1)].concat()),
            Operation::Multiply => self.generated_by(products(&generators(0), &generators(1))),
            Operation::Power(exponent) => {
                let base = generators(0);
                self.generated_by(
                    (0..*exponent).fold(vec![Fraction::one()], |power, _| products(&power, &base)),
                )
            }
            Operation::Equal(wanted) => {
                Value::Truth((operands[0].ideal() == operands[1].ideal()) == *wanted)
            }
            Operation::Number(_) | Operation::Call(..) => {
                unreachable!("the operation is an operator")
            }
        }
    }

    fn call(&self, function: Function, order: Order, operands: &[&Value]) -> Value {
        let (ring, first, rest) = (self.ring, operands[0], &operands[1..]);
        let numbers = || operands.iter().map(|operand| operand.number()).collect::<Vec<_>>();
        match function {
            Function::Ideal => self.generated_by(numbers()),
            Function::Basis => {
                Value::Ideal(Presented { ideal: first.ideal().clone(), order, written: None })
            }
            Function::Reduce => {
                let form = rest[0].ideal().normal_form(&first.poly(), &order);
                Value::Number(form / denominator(&first.number()))
            }
            Function::Member => Value::Truth(rest[0].ideal().contains(&first.poly())),
            Function::RadicalMember => {
                Value::Truth(rest[0].ideal().radical_contains(&first.poly()))
            }
            Function::Cofactors => {
                cofactors(ring, &first.number(), &rest[0].presented().generators())
            }
            Function::Intersection => {
                first.ideal().meet(operands.iter().map(|i| i.ideal().clone())).into()
            }
            Function::Quotient => first.ideal().quotient(rest[0].ideal()).into(),
            Function::Saturate => first.ideal().saturate(rest[0].ideal()).into(),
            Function::Elimination => {
                let named = |var: &Var| rest.iter().any(|operand| operand.var() == *var);
                let variables: Vec<_> = ring.variables().iter().copied().filter(named).collect();
                first.ideal().eliminate(&variables).in_ring(ring).into()
            }
            Function::Dimension => {
                Value::Integer(first.ideal().dimension().map_or(-1, |d| d as i64).into())
            }
            Function::IndependentSet => match first.ideal().independent_set() {
                Some(set) => {
                    Value::List(set.into_iter().map(|var| Poly::var(var).into()).collect())
                }
                None => Value::Nothing("the ideal is the whole ring"),
            },
            Function::Degree => Value::Integer(first.ideal().hilbert_series().degree()),
            Function::HilbertValue => {
                let degree = rest[0].poly().leading_coefficient().to_i64().unwrap_or(0) as u32;
                Value::Integer(first.ideal().hilbert_series().affine_function(degree))
            }
            Function::HilbertPolynomial => {
                let (above, below) = first.ideal().hilbert_series().affine_polynomial(DEGREE);
                Value::Growth(Fraction::new(above, Poly::constant(below)))
            }
            Function::Syzygies => Value::Vectors(ring.syzygies(&over_one_denominator(&numbers()))),
            Function::Radical => first.ideal().radical().into(),
            Function::MinimalPrimes => Value::Ideals(first.ideal().minimal_primes()),
            Function::PrimaryDecomposition => {
                Value::Components(first.ideal().primary_decomposition())
            }
            Function::Cases => Value::Cases(cases(first.presented(), &order)),
            Function::Factor => {
                let (content, factors) = first.poly().factor();
                Value::Factors(
                    Fraction::from(Poly::constant(content)) / denominator(&first.number()),
                    factors,
                )
            }
            Function::Gcd => Value::Number(gcd(&numbers())),
            Function::Resultant => {
                Value::Number(resultant(&first.number(), &rest[0].number(), rest[1].var()))
            }
            Function::Derivative => Value::Number(first.number().derivative(rest[0].var())),
            Function::SingularPoints => {
                let poly = first.number();
                let slopes = ring.variables().iter().map(|&var| poly.derivative(var));
                self.generated_by([poly.clone()].into_iter().chain(slopes).collect())
            }
            Function::Offset => Value::Number(ring.offset(&first.poly(), &rest[0].number()).into()),
            Function::Inverse => {
                let count = operands.len() / 2;
                let inverse = ring
                    .over(operands[count..].iter().map(|operand| operand.var()))
                    .inverse(&numbers()[..count]);
                inverse.map_or(Value::Nothing("the map has no polynomial inverse"), Value::List)
            }
        }
    }
}

pub(super) fn order_of(order: TermOrder) -> Order {
    match order {
        TermOrder::Lex => Order::Lex,
        TermOrder::GrLex => Order::GrLex,
        TermOrder::GrevLex => Order::GrevLex,
    }
}

/// Each product of one from each list, once.
fn products(left: &[Fraction], right: &[Fraction]) -> Vec<Fraction> {
    let all = left.iter().flat_map(|a| right.iter().map(move |b| a * b));
    all.collect::<indexmap::IndexSet<_>>().into_iter().collect()
}

fn denominator(fraction: &Fraction) -> Fraction {
    fraction.denominator().clone().into()
}

fn common_denominator(fractions: &[Fraction]) -> Poly {
    fractions.iter().fold(Poly::one(), |lcm, fraction| lcm.lcm(fraction.denominator()))
}

/// The numerators over the least common denominator.
fn over_one_denominator(fractions: &[Fraction]) -> Vec<Poly> {
    let common = common_denominator(fractions);
    fractions
        .iter()
        .map(|fraction| fraction.numerator() * common.cancel(fraction.denominator()))
        .collect()
}

fn cofactors(ring: &Ring, target: &Fraction, generators: &[Fraction]) -> Value {
    let polys = over_one_denominator(&[std::slice::from_ref(target), generators].concat());
    ring.cofactors(&polys[0], &polys[1..])
        .map_or(Value::Nothing("the polynomial is not in the ideal"), Value::List)
}

/// The cases in which the generators are defined.
fn cases(presented: &Presented, order: &Order) -> Vec<Case> {
    let generators = presented.generators();
    let ideal = presented
        .ideal
        .ring()
        .ideal(generators.iter().map(|generator| generator.numerator().clone()));
    ideal.cases(&common_denominator(&generators), *order == Order::Lex)
}

fn gcd(fractions: &[Fraction]) -> Fraction {
    Fraction::new(
        Poly::common_divisor(fractions.iter().map(Fraction::numerator)),
        common_denominator(fractions),
    )
}

fn resultant(p: &Fraction, q: &Fraction, var: Var) -> Fraction {
    let scale = p.denominator().pow(q.numerator().degree(var))
        * q.denominator().pow(p.numerator().degree(var));
    Fraction::new(p.numerator().resultant(q.numerator(), var), scale)
}
