//! Formulas in real variables, recorded once and then evaluated in either precision.

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::fixed::Fixed;

/// A place on the tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Real(pub usize);

#[derive(Clone, Copy)]
enum Operation {
    Add,
    Sub,
    Mul,
    Div,
    Atan2,
    Sqrt,
    Abs,
    Sin,
    Cos,
}

enum Node {
    Constant(Fixed, f64),
    Variable(usize),
    /// An operation of one operand has it twice.
    Apply(Operation, usize, usize),
}

pub struct Tape(Vec<Node>);

thread_local! {
    static RECORDING: RefCell<Vec<Node>> = const { RefCell::new(Vec::new()) };
}

fn push(node: Node) -> Real {
    RECORDING.with_borrow_mut(|nodes| {
        nodes.push(node);
        Real(nodes.len() - 1)
    })
}

impl Real {
    pub fn exactly(value: Fixed) -> Self {
        let rounded = value.rounded();
        push(Node::Constant(value, rounded))
    }

    pub fn variable(index: usize) -> Self {
        push(Node::Variable(index))
    }

    pub fn pi() -> Self {
        Self::exactly(Fixed::atan2(&Fixed::new(0.0), &Fixed::new(-1.0)))
    }

    /// Whether a real of the present recording is zero whatever its variables are.
    pub fn is_always_zero(self) -> bool {
        let tape = Tape::take();
        let function = tape.function(self);
        let mut rng = fastrand::Rng::with_seed(1);
        let at = Vec::from_iter((0..=function.last_variable).map(|_| rng.f64() + 0.5));
        let value = tape.linearise(&function, &at).0;
        RECORDING.set(tape.0);
        value.abs() < 1e-9
    }

    pub fn atan2(self, x: Self) -> Self {
        push(Node::Apply(Operation::Atan2, self.0, x.0))
    }
}

impl From<i32> for Real {
    fn from(value: i32) -> Self {
        Self::exactly(Fixed::new(value.into()))
    }
}

macro_rules! operations {
    ($($binary:ident $operator:ident),*; $($unary:ident $method:ident),*) => {
        $(impl<T: Into<Real>> $binary<T> for Real {
            type Output = Self;
            fn $operator(self, other: T) -> Self {
                push(Node::Apply(Operation::$binary, self.0, other.into().0))
            }
        })*
        impl Real {$(
            pub fn $method(self) -> Self {
                push(Node::Apply(Operation::$unary, self.0, self.0))
            }
        )*}
    };
}
operations!(Add add, Sub sub, Mul mul, Div div; Sqrt sqrt, Abs abs, Sin sin, Cos cos);

impl Neg for Real {
    type Output = Self;
    fn neg(self) -> Self {
        self * -1
    }
}

impl Operation {
    /// The value, and its derivatives in the two operands.
    fn roughly(self, a: f64, b: f64) -> [f64; 3] {
        match self {
            Self::Add => [a + b, 1.0, 1.0],
            Self::Sub => [a - b, 1.0, -1.0],
            Self::Mul => [a * b, b, a],
            Self::Div => [a / b, 1.0 / b, -a / (b * b)],
            Self::Atan2 => [a.atan2(b), b / (a * a + b * b), -a / (a * a + b * b)],
            Self::Sqrt => [a.abs().sqrt(), a.signum() / (2.0 * a.abs().sqrt()), 0.0],
            Self::Abs => [a.abs(), a.signum(), 0.0],
            Self::Sin => [a.sin(), a.cos(), 0.0],
            Self::Cos => [a.cos(), -a.sin(), 0.0],
        }
    }

    fn precisely(self, a: &Fixed, b: &Fixed) -> Fixed {
        /// The series of a sine is useless beyond this, which only a quotient by zero reaches.
        const LARGEST_ANGLE: f64 = 100.0;
        match self {
            Self::Add => a + b,
            Self::Sub => a - b,
            Self::Mul => a * b,
            Self::Div => a / b,
            Self::Atan2 => Fixed::atan2(a, b),
            Self::Sqrt => a.sqrt(),
            Self::Abs => a.abs(),
            _ if a.rounded().abs() > LARGEST_ANGLE => Fixed::default(),
            Self::Sin => a.turn()[1].clone(),
            Self::Cos => a.turn()[0].clone(),
        }
    }
}

/// One real as a function of the variables, with only the nodes that it needs.
pub struct Function {
    pub real: Real,
    nodes: Vec<usize>,
    pub last_variable: usize,
}

impl Tape {
    /// Everything that this thread has recorded since the last call.
    pub fn take() -> Self {
        Self(RECORDING.take())
    }

    pub fn function(&self, real: Real) -> Function {
        let (mut needed, mut last_variable) = (vec![false; real.0 + 1], 0);
        needed[real.0] = true;
        for place in (0..=real.0).rev() {
            match self.0[place] {
                Node::Apply(_, a, b) if needed[place] => (needed[a], needed[b]) = (true, true),
                Node::Variable(index) if needed[place] => last_variable = index.max(last_variable),
                _ => {}
            }
        }
        let nodes = (0..=real.0).filter(|&place| needed[place]).collect();
        Function { real, nodes, last_variable }
    }

    /// The value and the gradient in double precision, by one sweep each way.
    pub fn linearise(&self, function: &Function, at: &[f64]) -> (f64, Vec<f64>) {
        let mut jets = vec![[0.0; 3]; function.real.0 + 1];
        for &place in &function.nodes {
            jets[place] = match self.0[place] {
                Node::Constant(_, value) => [value, 0.0, 0.0],
                Node::Variable(index) => [at[index], 0.0, 0.0],
                Node::Apply(operation, a, b) => operation.roughly(jets[a][0], jets[b][0]),
            };
        }
        let (mut weights, mut gradient) = (vec![0.0; jets.len()], vec![0.0; at.len()]);
        weights[function.real.0] = 1.0;
        for &place in function.nodes.iter().rev() {
            match self.0[place] {
                Node::Constant(..) => {}
                Node::Variable(index) => gradient[index] += weights[place],
                Node::Apply(_, a, b) => {
                    weights[a] += weights[place] * jets[place][1];
                    weights[b] += weights[place] * jets[place][2];
                }
            }
        }
        (jets[function.real.0][0], gradient)
    }

    pub fn at(&self, variables: Vec<Fixed>) -> Evaluation<'_> {
        Evaluation { tape: self, variables, values: vec![None; self.0.len()] }
    }
}

/// The precise values at one point, each worked out when it is first asked for.
pub struct Evaluation<'t> {
    tape: &'t Tape,
    variables: Vec<Fixed>,
    values: Vec<Option<Fixed>>,
}

impl Evaluation<'_> {
    pub fn value(&mut self, Real(place): Real) -> Fixed {
        if let Some(value) = &self.values[place] {
            return value.clone();
        }
        let value = match &self.tape.0[place] {
            Node::Constant(value, _) => value.clone(),
            Node::Variable(index) => self.variables[*index].clone(),
            &Node::Apply(operation, a, b) => {
                operation.precisely(&self.value(Real(a)), &self.value(Real(b)))
            }
        };
        self.values[place].insert(value).clone()
    }
}
