//! From the goals back to the givens, by the cheapest grounds.
//!
//! A fact costs what its own proof did the last time, and next to nothing once it is in the proof.
//! A few passes let those costs settle, and the shortest proof is kept.

use rustc_hash::FxHashMap;

use super::closure::{Closure, FactId, Ground, Known};
use super::combination::{Sum, cheapest, cheapest_whole};
use super::rules::{Instance, Rule};
use crate::explain::diagram::Diagram;
use crate::explain::fact::{Domain, Equation, Fact, Form, Key};
use crate::explain::proof::{Proof, Step, StepId, Summand, Support, Why, denominator};

const PASSES: usize = 4;
/// The grounds of one fact that are compared.
const MOST_GROUNDS: usize = 8;
/// What it costs to rely on how the points lie.
const PICTURED: f64 = 2.5;

/// An equation that a known fact says.
struct Column {
    fact: FactId,
    equation: Equation,
    form: Form,
}

enum Need {
    Fact(FactId),
    Sum(Equation, Sum),
}

struct Tracer<'a> {
    closure: &'a Closure,
    columns: &'a [Column],
    costs: Vec<f64>,
    proof: Proof,
    steps: FxHashMap<FactId, StepId>,
    chased: FxHashMap<Key, StepId>,
}

pub(in crate::explain) fn trace(
    closure: &Closure,
    diagram: &Diagram,
    goals: &[Fact],
) -> Option<Proof> {
    let mut columns = Vec::new();
    for (place, known) in closure.known.iter().enumerate() {
        // That a midpoint is on its segment is a fact of its own, which a reader need not be told.
        let is_own = |own: &Equation| {
            own.domain != Domain::Angles || !matches!(known.fact, Fact::Midpoint(_))
        };
        for equation in
            known.fact.equations(&diagram.others(&known.fact)).into_iter().filter(is_own)
        {
            columns.push(Column { fact: FactId(place), form: equation.form(), equation });
        }
    }
    let guess = |known: &Known| match (&known.ground, &known.fact) {
        (Ground::Given(_), _) => 0.3,
        (_, Fact::Linear(own)) if own.domain == Domain::Squares => {
            2.5 * (known.round as f64).powf(1.5)
        }
        (_, Fact::Collinear(_)) => 0.5 * known.round as f64,
        (_, Fact::Linear(_) | Fact::Concyclic(_)) => 1.2 * (known.round as f64).powf(1.5),
        _ => 2.0 * (known.round as f64).powf(1.5),
    };
    let mut costs = Vec::from_iter(closure.known.iter().map(guess));
    let mut best: Option<(f64, Proof)> = None;
    for _ in 0..PASSES {
        let (proof, steps, chased) = Default::default();
        let mut tracer = Tracer { closure, columns: &columns, costs, proof, steps, chased };
        let is_complete = goals.iter().all(|goal| tracer.conclude(goal).is_some());
        let sizes = sizes(&tracer.proof);
        costs = tracer.costs;
        tracer.steps.iter().for_each(|(fact, step)| costs[fact.0] = sizes[step.0]);
        let proof = trimmed(tracer.proof);
        let total: f64 = proof.steps.iter().map(weight).sum();
        match &best {
            _ if !is_complete => {}
            Some((least, _)) if *least == total => break,
            Some((least, _)) if *least < total => {}
            _ => best = Some((total, proof)),
        }
    }
    best.map(|(_, proof)| proof)
}

/// Without the steps that the ends do not rest on.
fn trimmed(mut proof: Proof) -> Proof {
    let ends = Vec::from_iter(proof.ends.iter().map(|own| own.0));
    let cited = |place: usize| proof.steps[place].cited().iter().map(|own| own.0).collect();
    let places = renumbered(proof.steps.len(), &ends, cited);
    let moved = |id: &mut StepId| id.0 = places[id.0].unwrap_or(id.0);
    let mut kept = places.iter();
    proof.steps.retain(|_| kept.next().is_some_and(Option::is_some));
    proof.ends.iter_mut().for_each(moved);
    for step in &mut proof.steps {
        let in_sum = |all: &mut [Summand]| all.iter_mut().for_each(|own| moved(&mut own.step));
        match &mut step.why {
            Why::Given(_) => {}
            Why::Chase(_, summands) => in_sum(summands),
            Why::Rule(_, supports) => supports.iter_mut().for_each(|own| match own {
                Support::Step(id) => moved(id),
                Support::Sum(summands) => in_sum(summands),
            }),
        }
    }
    proof
}

/// For each of `count` steps, its place among those that the ends rest on.
pub(in crate::explain) fn renumbered(
    count: usize,
    ends: &[usize],
    cited: impl Fn(usize) -> Vec<usize>,
) -> Vec<Option<usize>> {
    let mut is_used = Vec::from_iter((0..count).map(|own| ends.contains(&own)));
    for place in (0..count).rev() {
        if is_used[place] {
            cited(place).into_iter().for_each(|own| is_used[own] = true);
        }
    }
    let mut next = 0..;
    is_used.into_iter().map(|own| own.then(|| next.next())?).collect()
}

/// How much a step asks of the reader.
fn weight(step: &Step) -> f64 {
    let own = match &step.why {
        Why::Given(_) => 0.3,
        Why::Rule(..) => 1.0,
        Why::Chase(_, summands) => 0.5 * summands.len() as f64,
    };
    own + PICTURED * (f64::from(step.is_pictured()) + 2.0 * f64::from(step.divides()))
}

/// For each step, the weight of all that it rests on.
fn sizes(proof: &Proof) -> Vec<f64> {
    let mut below: Vec<Vec<bool>> = Vec::new();
    for (place, step) in proof.steps.iter().enumerate() {
        let mut own = vec![false; place + 1];
        own[place] = true;
        for cited in step.cited() {
            own.iter_mut().zip(&below[cited.0]).for_each(|(own, other)| *own |= other);
        }
        below.push(own);
    }
    let weights = Vec::from_iter(proof.steps.iter().map(weight));
    let size = |own: &Vec<bool>| own.iter().zip(&weights).filter(|x| *x.0).map(|x| x.1).sum();
    below.iter().map(size).collect()
}

impl Tracer<'_> {
    fn cost(&self, fact: FactId) -> f64 {
        if self.steps.contains_key(&fact) { 0.0 } else { self.costs[fact.0] }
    }

    fn is_incidence(&self, column: usize) -> bool {
        let Column { fact, equation, .. } = &self.columns[column];
        let fact = &self.closure.known[fact.0].fact;
        equation.domain == Domain::Angles && matches!(fact, Fact::Collinear(_))
    }

    fn price(&self, column: usize) -> f64 {
        let own = match self.columns[column].equation.domain {
            _ if self.is_incidence(column) => 0.1,
            Domain::Squares => 0.9,
            _ => 0.6,
        };
        self.cost(self.columns[column].fact) + own
    }

    /// The cheapest sum of equations from before a round.
    fn sum(&self, equation: &Equation, round: usize) -> Option<Sum> {
        let target = equation.form();
        if target.is_empty() {
            return Some(Vec::new());
        }
        let is_early = |own: &Column| self.closure.known[own.fact.0].round < round;
        let usable = &self.columns[..self.columns.partition_point(is_early)];
        let places =
            (0..usable.len()).filter(|&own| usable[own].equation.domain == equation.domain);
        let places = Vec::from_iter(places);
        let priced = Vec::from_iter(places.iter().map(|&own| (&usable[own].form, self.price(own))));
        let sum = match equation.domain {
            Domain::Squares => cheapest(&target, &priced),
            _ => cheapest_whole(&target, &priced),
        };
        Some(sum?.into_iter().map(|(own, multiple)| (places[own], multiple)).collect())
    }

    fn need(&self, fact: &Fact, round: usize) -> Option<(f64, Need)> {
        let Fact::Linear(equation) = fact else {
            let id = self.closure.find(fact)?;
            return Some((self.cost(id), Need::Fact(id)));
        };
        let sum = self.sum(equation, round)?;
        let is_divided =
            equation.domain == Domain::Angles && sum.iter().any(|own| !own.1.is_integer());
        let is_chase = sum.iter().filter(|own| !self.is_incidence(own.0)).count() > 1;
        let cost = match self.chased.contains_key(&fact.key()) {
            true => 0.0,
            false => {
                sum.iter().map(|own| self.price(own.0)).sum::<f64>()
                    + 3.0 * PICTURED * f64::from(is_divided)
                    + 0.7 * f64::from(is_chase)
            }
        };
        Some((cost, Need::Sum(equation.clone(), sum)))
    }

    fn push(&mut self, fact: Fact, why: Why) -> StepId {
        self.proof.steps.push(Step { fact, why });
        StepId(self.proof.steps.len() - 1)
    }

    fn summands(&mut self, sum: &Sum) -> Option<Vec<Summand>> {
        let columns = self.columns;
        let summand = |&(column, multiple): &(usize, _)| {
            let Column { fact, equation, .. } = &columns[column];
            Some(Summand { step: self.establish(*fact)?, equation: equation.clone(), multiple })
        };
        sum.iter().map(summand).collect()
    }

    /// A premise that one fact gives, but for the names of lines, needs no step of its own. Nor
    /// does a short run of equal lengths, or that two right angles are equal.
    fn support(&mut self, need: Need, may_be_tacit: bool) -> Option<Support> {
        let (equation, sum) = match need {
            Need::Fact(id) => return self.establish(id).map(Support::Step),
            Need::Sum(equation, sum) => (equation, sum),
        };
        let fact = Fact::Linear(equation.clone());
        if let Some(&step) = self.chased.get(&fact.key()) {
            return Some(Support::Step(step));
        }
        let summands = self.summands(&sum)?;
        let others = sum.iter().filter(|own| !self.is_incidence(own.0));
        let others = Vec::from_iter(others.map(|own| &self.columns[own.0].equation));
        let is_right = |own: &&Equation| own.as_turn().is_some() && own.constant != 0.into();
        let is_given = |own: &Summand| matches!(self.proof.steps[own.step.0].why, Why::Given(_));
        let is_run = summands.len() < 3 || summands.len() < 4 && summands.iter().all(is_given);
        let is_short = others.len() < 2
            || others.len() == 2 && equation.terms.len() == 2 && others.iter().all(is_right)
            || is_run && others.iter().all(|own| own.as_equal().is_some());
        match &summands[..] {
            [only] if only.multiple.numer().abs() == 1 && only.multiple.is_integer() => {
                Some(Support::Step(only.step))
            }
            _ if may_be_tacit && is_short && denominator(&summands) == 1 => {
                Some(Support::Sum(summands))
            }
            _ => {
                let step = self.push(fact.clone(), Why::Chase(equation, summands));
                self.chased.insert(fact.key(), step);
                Some(Support::Step(step))
            }
        }
    }

    fn by_rule(&mut self, instances: &[Instance], round: usize) -> Option<StepId> {
        let mut best: Option<(f64, &Instance)> = None;
        let mut costs = FxHashMap::default();
        for instance in instances.iter().take(if instances.len() > 1 { MOST_GROUNDS } else { 0 }) {
            let rule = instance.statement();
            let mut cost =
                PICTURED * f64::from(rule.conditions.iter().any(|own| own.is_pictured()));
            for premise in &rule.premises {
                let find = || self.need(premise, round).map_or(f64::INFINITY, |own| own.0);
                cost += *costs.entry(premise.key()).or_insert_with(find);
            }
            best = best.filter(|own| own.0 <= cost).or(Some((cost, instance)));
        }
        let instance = best.map_or(instances.first(), |own| Some(own.1))?;
        let (rule, mut supports) = (instance.statement(), Vec::new());
        for premise in &rule.premises {
            let (_, need) = self.need(premise, round)?;
            // That two lines are one is the point of such a step, so its angles are shown.
            let is_bare = matches!(&need, Need::Sum(_, sum) if sum.iter().all(|own| self.is_incidence(own.0)));
            supports.push(self.support(need, instance.rule != Rule::OneLine || is_bare)?);
        }
        Some(self.push(rule.conclusion, Why::Rule(*instance, supports)))
    }

    fn establish(&mut self, id: FactId) -> Option<StepId> {
        if let Some(&step) = self.steps.get(&id) {
            return Some(step);
        }
        let known = &self.closure.known[id.0];
        let step = match &known.ground {
            Ground::Given(place) => self.push(known.fact.clone(), Why::Given(*place)),
            Ground::Rules(instances) => self.by_rule(instances, known.round)?,
            Ground::Table(domain) => {
                let equations = known.fact.equations(&[]);
                let equation = equations.into_iter().find(|own| own.domain == *domain)?;
                let summands = self.summands(&self.sum(&equation, known.round)?)?;
                self.push(known.fact.clone(), Why::Chase(equation, summands))
            }
        };
        self.steps.insert(id, step);
        Some(step)
    }

    fn conclude(&mut self, goal: &Fact) -> Option<()> {
        let (_, need) = self.need(goal, usize::MAX)?;
        let end = *self.support(need, false)?.steps().first()?;
        let earlier = self.proof.steps.iter().position(|own| own.fact.key() == goal.key());
        self.proof.ends.push(earlier.map_or(end, StepId));
        Some(())
    }
}
