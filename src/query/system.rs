//! `prove basis` and `prove solve`: the two questions about a polynomial system.

use crate::arith::{Decimal, Int};
use crate::budget;
use crate::groebner::{self, Certainty, Listing, Order, Progress, Settings};
use crate::ideal::{HilbertSeries, Ideal, Ring};
use crate::import::msolve::PolynomialSystem;
use crate::poly::{Poly, Var};
use crate::roots::{self, Zeros};

/// About a second: a decomposition can cost far more than the dimension that was asked for.
const DECOMPOSITION_WORK: u64 = 100_000_000;

pub(crate) struct SystemAnswer {
    pub names: Vec<String>,
    pub characteristic: u32,
    /// Over the algebraic closure; `None` if there is no solution.
    pub dimension: Option<usize>,
    pub certainty: Certainty,
    pub content: Content,
}

pub(crate) enum Content {
    /// With the number of solutions counted with multiplicity, if that is finite.
    Basis {
        elements: Listing,
        count: Option<Int>,
    },
    Finite(Finite),
    /// With the components over ℚ, if they were found quickly.
    Infinite(Option<Vec<Part>>),
}

/// An irreducible component of an infinite set of solutions.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub dimension: usize,
    pub equations: Vec<String>,
}

#[derive(Default)]
pub(crate) struct Finite {
    pub count: usize,
    pub count_with_multiplicity: Int,
    pub real: Vec<Vec<Decimal>>,
    /// The real and imaginary parts of the other solutions, if they were asked for.
    pub nonreal: Option<Vec<Vec<[Decimal; 2]>>>,
}

pub(crate) fn basis(system: &PolynomialSystem, order: &Order, settings: &Settings) -> SystemAnswer {
    let prime = system.prime.map(|prime| prime.0);
    let basis = groebner::listed_basis(&system.polynomials, &system.names, order, prime, settings);
    let series = HilbertSeries::new(&basis.leading_exponents, system.names.len());
    let count = series.dimension().is_none_or(|dimension| dimension == 0).then(|| series.degree());
    SystemAnswer {
        names: system.names.clone(),
        characteristic: prime.map_or(0, |prime| prime.get()),
        dimension: series.dimension(),
        certainty: basis.certainty,
        content: Content::Basis { elements: basis.elements, count },
    }
}

/// Solves a system of characteristic zero.
pub(crate) fn solve(
    system: &PolynomialSystem,
    digits: usize,
    complex: bool,
    settings: &Settings,
) -> SystemAnswer {
    let variables = system.variables();
    let (zeros, certainty) = roots::solve(&system.polynomials, &variables, settings);
    let coordinates: Vec<_> = variables.into_iter().map(Poly::var).collect();
    let (dimension, content) = match zeros {
        Zeros::Empty => {
            (None, Content::Finite(Finite { nonreal: complex.then(Vec::new), ..Finite::default() }))
        }
        Zeros::Infinite { dimension } => {
            (Some(dimension), Content::Infinite(parts(system, certainty)))
        }
        Zeros::Finite(solutions) => {
            (settings.progress)(Progress::Isolating { degree: solutions.count() });
            let finite = Finite {
                count: solutions.count(),
                count_with_multiplicity: solutions.count_with_multiplicity().clone(),
                real: solutions.round_real(
                    &mut solutions.real(),
                    &coordinates,
                    digits,
                    settings.threads,
                ),
                nonreal: complex
                    .then(|| solutions.round_nonreal(&coordinates, digits, settings.threads)),
            };
            (Some(0), Content::Finite(finite))
        }
    };
    SystemAnswer { names: system.names.clone(), characteristic: 0, dimension, certainty, content }
}

/// The components, unless they take too long or are less certain than the rest of the answer.
fn parts(system: &PolynomialSystem, certainty: Certainty) -> Option<Vec<Part>> {
    let ring = Ring::new(&system.variables());
    let name = |var: Var| system.names[var.0 as usize].clone();
    let part = |prime: &Ideal| {
        let equations = prime.basis().polynomials();
        Some(Part {
            dimension: prime.dimension()?,
            equations: equations.iter().map(|poly| poly.primitive().1.display(&name)).collect(),
        })
    };
    let primes = || ring.ideal(system.polynomials.iter().cloned()).minimal_primes();
    let parts = budget::attempt(DECOMPOSITION_WORK, || primes().iter().filter_map(part).collect());
    parts.filter(|_| ring.certainty() >= certainty)
}
