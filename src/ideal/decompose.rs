//! Primary decomposition, minimal primes and radicals (Gianni, Trager and Zacharias, 1988).
//!
//! With a largest independent set taken as parameters, an ideal has dimension zero, and splits
//! along the factors of minimal polynomials. The components that this misses lie where a leading
//! coefficient vanishes, and are found in the same way.

use super::{Ideal, Ring};
use crate::arith::Int;
use crate::groebner::Order;
use crate::groebner::series::divides;
use crate::poly::{Poly, Var};
use crate::sorting::Sorting;

/// A primary ideal and its radical.
#[derive(Clone, Debug)]
pub(crate) struct Component {
    pub primary: Ideal,
    pub prime: Ideal,
}

/// An ideal over the field of fractions of its independent variables.
struct Extension {
    ideal: Ideal,
    /// Irreducible polynomials in those variables. Saturating by them all contracts the extension.
    leading: Vec<Poly>,
}

impl Ideal {
    /// An irredundant primary decomposition, by decreasing dimension.
    pub(crate) fn primary_decomposition(&self) -> Vec<Component> {
        if let [only] = &self.basis().polynomials()[..] {
            let component = |(factor, times): (Poly, u32)| Component {
                primary: self.ring.ideal([factor.pow(times)]),
                prime: self.ring.ideal([factor]),
            };
            return self.ring.factor(only).into_iter().map(component).collect();
        }
        // Invariant: the ideal is the intersection of `rest` with `meet`, that of the components.
        let (mut components, mut rest) = (Vec::new(), self.reduced());
        let mut meet = self.ring.ideal([Poly::one()]);
        while let Some(Extension { ideal, leading }) = rest.extend() {
            for Component { primary, prime } in ideal.split_finite() {
                let is_prime = primary == prime;
                let primary = primary.contract(&self.ring);
                let prime = if is_prime { primary.clone() } else { prime.contract(&self.ring) };
                components.push(Component { primary, prime });
            }
            let contraction = rest.saturate_by(&leading);
            meet = meet.intersection(&contraction);
            if rest.includes(&meet) {
                break;
            }
            rest = rest.with([rest.conductor(&contraction, &leading)]).reduced();
        }
        irredundant(components)
    }

    /// The primes of the irreducible components over ℚ of the set of zeros, by decreasing dimension.
    pub(crate) fn minimal_primes(&self) -> Vec<Self> {
        let (mut primes, mut pending) = (Vec::<Self>::new(), vec![self.clone()]);
        while let Some(ideal) = pending.pop() {
            if ideal.is_unit() || primes.iter().any(|prime| ideal.includes(prime)) {
                continue;
            }
            let ideal = ideal.reduced();
            let mut factored = ideal.generators.iter().map(|poly| self.ring.factor(poly));
            if let Some(factors) = factored.find(|factors| !matches!(factors[..], [(_, 1)])) {
                pending.extend(factors.into_iter().map(|(factor, _)| ideal.with([factor])));
            } else if ideal.generators.len() <= 1 {
                primes.push(ideal);
            } else if let Some(extension) = ideal.extend() {
                let components = extension.ideal.split_finite();
                primes.extend(
                    components.iter().map(|component| component.prime.contract(&self.ring)),
                );
                pending.extend(extension.leading.into_iter().map(|factor| ideal.with([factor])));
            }
        }
        primes.order_by_key(rank);
        let mut minimal: Vec<Self> = Vec::new();
        for prime in primes {
            if !minimal.iter().any(|larger| prime.includes(larger)) {
                minimal.push(prime);
            }
        }
        minimal
    }

    pub(crate) fn radical(&self) -> Self {
        if self.hilbert_series().dimension() == Some(0) {
            let name = self.ring.fresh(&*self.generators, 1)[0];
            let squarefree_part = |&var: &Var| {
                let minimal = self.minimal_polynomial(&Poly::var(var), name);
                minimal
                    .cancel(&minimal.gcd(&minimal.derivative(name)))
                    .substitute(name, &Poly::var(var))
            };
            return self.reduced().with(self.ring.variables.iter().map(squarefree_part));
        }
        self.meet(self.minimal_primes())
    }

    /// `None` for the whole ring.
    fn extend(&self) -> Option<Extension> {
        let independent = self.independent_set()?;
        if independent.is_empty() {
            return Some(Extension { ideal: self.clone(), leading: Vec::new() });
        }
        let field = self.ring.without(&independent);
        let count = field.variables.len();
        let blocks = self.ring.over(independent).below(&field.variables);
        let basis = blocks.basis(&self.generators, &Order::Blocks(vec![count]));
        // This is a basis over the field too, and the elements with minimal leading monomials
        // there come before the others.
        let (mut kept, mut heads, mut leading) = (Vec::new(), Vec::<Vec<u32>>::new(), Vec::new());
        for (poly, exponents) in basis.polynomials().into_iter().zip(basis.leading_exponents()) {
            if !heads.iter().any(|head| divides(head, &exponents[..count])) {
                let coefficient = field.coefficient(&poly, &exponents);
                leading
                    .extend(self.ring.factor(&coefficient).into_iter().map(|(factor, _)| factor));
                heads.push(exponents[..count].to_vec());
                kept.push(poly);
            }
        }
        leading.order();
        leading.dedup();
        Some(Extension { ideal: field.ideal(kept), leading })
    }

    /// The members that lie in a ring in which some of the parameters are variables.
    fn contract(&self, ring: &Ring) -> Self {
        ring.ideal(self.basis().polynomials())
            .saturate_by(&self.basis().leading_coefficients())
            .reduced()
    }

    /// A short product of `factors` that multiplies `saturation` into this ideal. The ideal is
    /// then the intersection of the saturation with its own sum with that product.
    fn conductor(&self, saturation: &Self, factors: &[Poly]) -> Poly {
        let product =
            |powers: &[u32]| factors.iter().zip(powers).map(|(f, &k)| f.pow(k)).product::<Poly>();
        let conducts = |powers: &[u32]| {
            self.includes(&saturation.product(&self.ring.ideal([product(powers)])))
        };
        let mut powers = vec![1; factors.len()];
        while !conducts(&powers) {
            powers.iter_mut().for_each(|power| *power += 1);
        }
        for place in (0..factors.len()).rev() {
            while powers[place] > 0 {
                powers[place] -= 1;
                if !conducts(&powers) {
                    powers[place] += 1;
                    break;
                }
            }
        }
        product(&powers)
    }

    /// The components of a proper ideal of dimension zero.
    fn split_finite(&self) -> Vec<Component> {
        let name = self.ring.fresh(&*self.generators, 1)[0];
        let line = self.ring.over([name]);
        let count = |ideal: &Self| ideal.hilbert_series().degree();
        // `prime` grows to the radical as it gets each variable's squarefree part (Seidenberg).
        let (mut prime, mut degree) = (self.reduced(), 1);
        let mut forms = separating_forms(&self.ring.variables);
        // A quotient that contains a field of its own dimension is that field.
        while count(&prime) != Int::from(i64::from(degree)) {
            let form = forms.next().expect("there is no end of forms");
            let factors = line.factor(&self.minimal_polynomial(&form, name));
            let at_form = |factor: &Poly, times: u32| {
                self.reduced_power(&factor.substitute(name, &form), times)
            };
            let [(factor, times)] = &factors[..] else {
                let part = |(factor, times): &(Poly, u32)| {
                    self.reduced().with([at_form(factor, *times)]).split_finite()
                };
                return factors.iter().flat_map(part).collect();
            };
            degree = degree.max(factor.degree(name));
            if *times > 1 {
                prime = prime.with([at_form(factor, 1)]).reduced();
            }
        }
        vec![Component { primary: self.reduced(), prime }]
    }

    /// A power modulo the ideal, up to a unit.
    fn reduced_power(&self, base: &Poly, exponent: u32) -> Poly {
        (0..exponent).fold(Poly::one(), |power, _| {
            self.ring.primitive(&self.basis().normal_form(&(power * base)).0)
        })
    }
}

impl Ring {
    /// The coefficient of a monomial in the ring's variables.
    pub(super) fn coefficient(&self, poly: &Poly, exponents: &[u32]) -> Poly {
        (self.variables.iter().zip(exponents))
            .fold(poly.clone(), |poly, (&var, &power)| poly.coefficient(var, power))
    }
}

/// The variables, smallest first, then `x + k y + k² z + ..` for k = 1, 2, ..: any two points are
/// told apart by all but a few.
fn separating_forms(variables: &[Var]) -> impl Iterator<Item = Poly> {
    let singles = variables.iter().rev().map(|&var| Poly::var(var));
    let terms = singles.clone();
    let horner =
        move |k: i64| terms.clone().fold(Poly::zero(), |sum, var| sum.scale(&k.into()) + var);
    singles.chain((1..).map(horner))
}

/// Orders ideals by decreasing dimension, and then by their bases.
fn rank(ideal: &Ideal) -> impl Ord + use<> {
    (std::cmp::Reverse(ideal.hilbert_series().dimension()), ideal.basis().polynomials())
}

/// Drops each component that contains the intersection of those whose primes lie in its own.
/// The primes differ, since each round adds a polynomial that is in none of the earlier ones.
fn irredundant(mut components: Vec<Component>) -> Vec<Component> {
    components.order_by_key(|component| rank(&component.prime));
    let mut kept: Vec<Component> = Vec::new();
    for component in components {
        let around = kept.iter().filter(|other| component.prime.includes(&other.prime));
        if !component
            .primary
            .includes(&component.primary.meet(around.map(|other| other.primary.clone())))
        {
            kept.push(component);
        }
    }
    kept
}
