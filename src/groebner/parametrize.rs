//! The zeros of a zero-dimensional ideal over ℚ as a rational univariate representation
//! (Rouillier, "Solving zero-dimensional systems through the rational univariate
//! representation", 1999).
//!
//! A linear form t whose minimal polynomial is squarefree of full degree takes a different value
//! at each zero. If no variable is such a form, the ideal is first made radical by adding the
//! squarefree part of each variable's minimal polynomial (Seidenberg's lemma), after which
//! nearly every form is.

use super::certify::{generates, proved_grevlex_basis};
use super::domain::Integers;
use super::lift::{Image, lift};
use super::order::Order;
use super::polynomial::System;
use super::quotient::{Form, Quotient, Sequences, is_zero_dimensional};
use super::refute::derive_one;
use super::settings::{Certainty, Settings};
use super::trace::Trace;
use super::widen;
use crate::arith::{Fields, Int, Lanes, RandomPrimes, RationalVector};
use crate::poly::{Poly, Var};

/// The variable of the polynomials in a [`Points`].
const FORM: Var = Var(0);

/// One zero for each root θ of the eliminant f. Its coordinate `(g, d)` is g(θ) / (d·f′(θ)).
#[derive(Clone, Debug)]
pub(crate) struct Points {
    /// Primitive and squarefree.
    pub eliminant: Poly,
    pub coordinates: Vec<(Poly, Int)>,
    form: Form,
}

pub(crate) struct Parametrization {
    /// Leading exponents from which the dimension and the number of zeros follow.
    pub leading: Vec<Vec<u32>>,
    /// The zeros, if there are finitely many and at least one.
    pub points: Option<Points>,
    pub certainty: Certainty,
}

/// What one ideal on the way to the radical gave.
enum Finding {
    NotFinite,
    Points(Points),
    /// Members of the ideal in one variable each, with repeated factors.
    Repeated(Vec<Poly>),
}

/// One ideal on the way to the radical.
struct Stage {
    generators: System<Int>,
    leading: Vec<Vec<u32>>,
    finding: Finding,
}

/// `variables` lists every variable of the generators.
pub(crate) fn parametrize(
    generators: &[Poly],
    variables: &[Var],
    settings: &Settings,
) -> Parametrization {
    let read = |polys: &[Poly]| System::read(Integers, polys, variables, &Order::GrevLex);
    let mut primes = read(generators).primes();
    loop {
        let mut enlarged = generators.to_vec();
        let mut stages = vec![Stage::new(read(generators), variables, &mut primes, settings)];
        while let Some(Stage { finding: Finding::Repeated(members), .. }) = stages.last() {
            let squarefree_part = |member: &Poly| {
                member.squarefree().1.into_iter().map(|factor| factor.0).product::<Poly>()
            };
            enlarged.extend(members.iter().map(squarefree_part));
            stages.push(Stage::new(read(&enlarged), variables, &mut primes, settings));
        }
        let holds = |settings: &Settings| {
            stages.iter().all(|stage| stage.holds(variables, &mut primes, settings))
        };
        let certainty = match settings.try_proof(holds) {
            Some(true) => Certainty::Proved,
            Some(false) => continue,
            None => Certainty::Likely,
        };
        let leading = std::mem::take(&mut stages[0].leading);
        let points = match stages.pop() {
            Some(Stage { finding: Finding::Points(points), .. }) => Some(points),
            _ => None,
        };
        return Parametrization { leading, points, certainty };
    }
}

impl Stage {
    fn new(
        generators: System<Int>,
        variables: &[Var],
        primes: &mut RandomPrimes,
        settings: &Settings,
    ) -> Self {
        loop {
            let trace = Trace::learn(&generators, primes, settings);
            let finding = match is_zero_dimensional(&trace.basis) {
                true => Search { trace: &trace, primes, settings }.run(variables),
                false => Some(Finding::NotFinite),
            };
            if let Some(finding) = finding {
                let leading = trace.basis.leading_exponents().map(widen).collect();
                return Self { generators, leading, finding };
            }
        }
    }

    /// The product of the degrees, if there are as many equations as unknowns.
    fn bezout_number(&self) -> Option<u32> {
        let System { table, polynomials } = &self.generators;
        let product =
            polynomials.iter().try_fold(1u32, |product, p| product.checked_mul(p.degree(table)));
        product.filter(|_| polynomials.len() == table.variables())
    }

    /// Checks the number of zeros and the finding exactly.
    fn holds(&self, variables: &[Var], primes: &mut RandomPrimes, settings: &Settings) -> bool {
        if self.leading.first().is_some_and(|lead| lead.iter().all(|&exponent| exponent == 0)) {
            return derive_one(&self.generators, primes).is_some();
        }
        let are_zeros = |points: &Points| {
            points.are_zeros(&self.generators.write(Integers, variables), variables)
        };
        if let Finding::Points(points) = &self.finding
            && self.bezout_number() == Some(points.eliminant.degree(FORM))
        {
            // Modulo the learning prime there are as many zeros as Bézout's theorem allows, so
            // none at infinity. Then there are none there over ℚ either, and the count stands.
            return are_zeros(points);
        }
        let basis = proved_grevlex_basis(&self.generators, primes, settings);
        basis.leading_exponents().map(widen).eq(self.leading.iter().cloned())
            && match &self.finding {
                Finding::NotFinite => true,
                Finding::Points(points) => are_zeros(points),
                Finding::Repeated(members) => generates(
                    &basis,
                    &System::read(Integers, members, variables, &Order::GrevLex),
                    settings,
                ),
            }
    }
}

/// The search for a separating form. Each method returns `None` when primes were unlucky.
struct Search<'a> {
    trace: &'a Trace,
    primes: &'a mut RandomPrimes,
    settings: &'a Settings<'a>,
}

impl Search<'_> {
    fn run(&mut self, variables: &[Var]) -> Option<Finding> {
        let fields = Fields::new(std::array::from_fn(|_| self.primes.draw()));
        let image = self.trace.replay(&fields)?;
        let basis = &self.trace.basis;
        let probe = |form: &Form| {
            let quotient = Quotient::new(basis, |index| form.iter().any(|term| term.0 == index));
            let sequences = Sequences::new(quotient.algebra(&fields, &image), form)?;
            let (squarefree, primitive) =
                (sequences.minimal.is_squarefree(&fields)?, sequences.is_primitive());
            Some((quotient, squarefree, primitive))
        };
        let mut repeated = Vec::new();
        for (index, &variable) in variables.iter().enumerate().rev() {
            let form = vec![(index, 1)];
            match probe(&form)? {
                (quotient, true, true) => return self.points(&quotient, form),
                (quotient, false, _) => {
                    repeated.push(self.minimal_polynomial(&quotient, &form, variable)?)
                }
                _ => {}
            }
        }
        if !repeated.is_empty() {
            return Some(Finding::Repeated(repeated));
        }
        // Small coefficients keep the eliminant small, so they are tried first.
        let mut rng = fastrand::Rng::with_seed(1);
        for size in (0..).map(|round| 2 << (round / 2)).take_while(|&size: &i64| size < 1 << 60) {
            let form: Form = (0..variables.len())
                .map(|index| (index, rng.i64(-size..=size)))
                .filter(|term| term.1 != 0)
                .collect();
            if let (quotient, true, true) = probe(&form)? {
                return self.points(&quotient, form);
            }
        }
        None
    }

    /// Lifts vectors made from the sequences of a form.
    fn lift(
        &mut self,
        quotient: &Quotient,
        form: &Form,
        vectors: impl Fn(&Fields, Sequences) -> Option<Vec<Vec<Lanes>>> + Sync,
    ) -> Option<Vec<RationalVector>> {
        let image = |fields: &Fields| {
            let basis = self.trace.replay(fields)?;
            let sequences = Sequences::new(quotient.algebra(fields, &basis), form)?;
            Some(Image { shape: sequences.minimal.degree(), vectors: vectors(fields, sequences)? })
        };
        Some(lift(self.primes, self.settings, image)?.1)
    }

    fn minimal_polynomial(
        &mut self,
        quotient: &Quotient,
        form: &Form,
        variable: Var,
    ) -> Option<Poly> {
        let minimal = |_: &Fields, sequences: Sequences| {
            Some(vec![sequences.minimal.descending(sequences.minimal.degree() + 1)])
        };
        Some(univariate(self.lift(quotient, form, minimal)?.pop()?.numerators, variable))
    }

    fn points(&mut self, quotient: &Quotient, form: Form) -> Option<Finding> {
        let degree = quotient.dimension();
        let vectors = self.lift(quotient, &form, |fields, sequences| {
            let minimal = Some(&sequences.minimal).filter(|_| sequences.is_primitive())?;
            let coordinates = sequences.coordinates(&minimal.derivative(fields))?;
            let numerators = coordinates.iter().map(|coordinate| coordinate.descending(degree));
            Some([minimal.descending(degree + 1)].into_iter().chain(numerators).collect())
        })?;
        let mut vectors = vectors.into_iter();
        let RationalVector { numerators, denominator: lead } = vectors.next()?;
        // The images were over the derivative of the monic eliminant.
        let coordinate = |vector: RationalVector| {
            let common = lead.gcd(&vector.denominator);
            let numerator = univariate(vector.numerators, FORM).scale(&lead.div_exact(&common));
            (numerator, vector.denominator.div_exact(&common))
        };
        let coordinates = vectors.map(coordinate).collect();
        Some(Finding::Points(Points { eliminant: univariate(numerators, FORM), coordinates, form }))
    }
}

fn univariate(descending: Vec<Int>, variable: Var) -> Poly {
    Poly::from_terms(
        (0..).zip(descending.into_iter().rev()).map(|(power, c)| (vec![(variable, power)], c)),
    )
}

impl Points {
    /// A polynomial's value at the zeros, as a numerator and a denominator in the form. The
    /// denominator is a positive number times a power of f′.
    pub(crate) fn substitute(&self, poly: &Poly, variables: &[Var]) -> (Poly, Poly) {
        let coordinate = |var: Var| {
            &self.coordinates[variables
                .iter()
                .position(|&other| other == var)
                .expect("a variable of the system")]
        };
        let denominators = poly.vars().iter().map(|&var| &coordinate(var).1);
        let common = denominators.fold(Int::ONE, |lcm, d| d.div_exact(&lcm.gcd(d)) * lcm);
        let divisor = self.eliminant.derivative(FORM).scale(&common);
        let numerator = |var| coordinate(var).0.scale(&common.div_exact(&coordinate(var).1));
        let degree = poly.total_degree();
        (homogeneous_value(poly, degree, &numerator, &divisor), divisor.pow(degree))
    }

    /// Whether the points are distinct zeros of the generators. The eliminant's degree is the
    /// dimension of the quotient, so there are then no others.
    fn are_zeros(&self, generators: &[Poly], variables: &[Var]) -> bool {
        let f = &self.eliminant;
        let vanishes = |poly: &Poly| poly.div_exact(f).is_some();
        let terms =
            self.form.iter().map(|&(index, c)| Poly::var(variables[index]).scale(&c.into()));
        let (numerator, denominator) = self.substitute(&terms.sum(), variables);
        f.gcd(&f.derivative(FORM)).is_constant()
            && vanishes(&(numerator - denominator * Poly::var(FORM)))
            && generators.iter().all(|generator| vanishes(&self.substitute(generator, variables).0))
    }
}

/// `divisor^degree · poly(numerator/divisor)` by Horner's rule in each variable.
fn homogeneous_value(
    poly: &Poly,
    degree: u32,
    numerator: &impl Fn(Var) -> Poly,
    divisor: &Poly,
) -> Poly {
    let Some(&var) = poly.vars().first() else {
        return if poly.is_zero() { Poly::zero() } else { poly * divisor.pow(degree) };
    };
    let value = numerator(var);
    let terms = poly.coefficients(var).into_iter().enumerate().rev();
    terms.fold(Poly::zero(), |sum, (power, coefficient)| {
        sum * &value + homogeneous_value(&coefficient, degree - power as u32, numerator, divisor)
    })
}
