//! The statement that is explained: its figures, and the prover's word on further claims about them.

use super::diagram::{Place, length};
use super::names::Names;
use super::notation::{book, geo, parse};
use super::reading::Addition;
use crate::budget::{self, Budget};
use crate::certificate::Subjects;
use crate::compile::{Formula, Query};
use crate::decide::explore::{Explorer, Item};
use crate::decide::goal::{Goal, separation};
use crate::decide::restate::compiled;
use crate::decide::{Method, Settings};
use crate::figure::Survey;
use crate::query::{self, Answer};
use crate::sorting::Sorting;
use crate::syntax::ast::{self, Comparison, Expr, ExprKind, Name, StatementKind, Verdict};

/// The figures that are kept, out of about twice as many.
const FIGURES: usize = 24;
/// The work for deciding one step.
const STEP_WORK: u64 = 40_000_000;

#[derive(Clone)]
pub(super) struct Statement {
    /// The declarations, definitions and assumptions, with the antecedents of the claim.
    pub hypotheses: Vec<ast::Statement>,
    /// The statements that give the figures. It starts with the hypotheses.
    pub text: String,
    /// What follows the query in its block.
    pub later: String,
    /// The claim, or what `solve` asks for.
    pub asked: Vec<Expr>,
    /// The figures are only some of those of the query.
    pub is_branch: bool,
    settings: Settings,
    /// When it runs out, steps are left undecided.
    budget: Budget,
}

pub(super) struct Figure {
    pub places: Vec<Place>,
    pub numbers: Vec<(String, f64)>,
}

/// What the prover says of a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standing {
    Proved,
    Undecided,
    Fails,
}

pub(super) fn definition(addition: &Addition, names: &Names) -> String {
    format!("{} = {}", names.of(addition.point), addition.definition)
}

impl Figure {
    /// The least distance between two different points, as a share of the greatest.
    fn spread(&self) -> f64 {
        let gaps = Vec::from_iter(super::deduce::pairs(&self.places).map(|[a, b]| length(a - b)));
        let widest = gaps.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        gaps.iter().map(|gap| gap / widest).filter(|&own| own > 1e-9).fold(1.0, f64::min)
    }

    /// The places in a figure of about unit size.
    pub(super) fn scaled(&self) -> Vec<Place> {
        let center = self.places.iter().sum::<Place>() / self.places.len() as f64;
        let size =
            self.places.iter().map(|&own| length(own - center)).fold(f64::MIN_POSITIVE, f64::max);
        self.places.iter().map(|own| (own - center) / size).collect()
    }
}

impl Statement {
    pub(super) fn new(query: &Query, settings: &Settings, budget: Budget) -> Option<Self> {
        use StatementKind::*;
        let block = crate::syntax::parse(&query.block_text, &query.block_name).pop()?.ok()?;
        let (mut lines, mut queries) = (Vec::new(), 0..);
        let asked = block.statements.iter().find(|statement| match statement.kind {
            Points(_) | Triangle(_) | Shape(..) | Free(..) | Parameters(_) | Unknowns(_)
            | Define(..) | On(..) | Assume(_) => {
                lines.push(statement.span.of(&query.block_text).to_owned());
                false
            }
            _ => queries.next() == Some(query.index),
        })?;
        let later = query.block_text[asked.span.end..].to_owned();
        let asked = match &asked.kind {
            Solve(asked) => asked.clone(),
            Prove { claim, .. } => {
                let mut claim = claim;
                while let ExprKind::Implies(antecedent, consequent) = &claim.kind {
                    lines.push(format!("assume {}", geo(antecedent)));
                    claim = consequent;
                }
                vec![claim.clone()]
            }
            _ => return None,
        };
        let settings = Settings { strict: false, method: Method::Auto, ..*settings };
        let (hypotheses, text) = Default::default();
        Self { hypotheses, text, later, asked, is_branch: false, settings, budget }
            .restated(lines.join("\n"))
    }

    /// The same question under other hypotheses.
    pub(super) fn restated(&self, text: String) -> Option<Self> {
        let hypotheses = crate::syntax::parse(&text, "statement").pop()?.ok()?.statements;
        Some(Self { hypotheses, text, ..self.clone() })
    }

    pub(super) fn assuming(&self, formula: &str) -> Option<Self> {
        Some(Self { is_branch: true, ..self.restated(format!("{}\nassume {formula}", self.text))? })
    }

    pub(super) fn claiming(&self, claim: &str) -> Option<Self> {
        Some(Self { asked: vec![parse(claim)?], ..self.clone() })
    }

    /// The same hypotheses, with only those of their figures in which the claim holds.
    pub(super) fn where_it_holds(&self) -> Self {
        let text = format!("{}\nassume {}", self.text, geo(&self.asked[0]));
        Self { text, is_branch: true, ..self.clone() }
    }

    /// The same statement without the assumptions that only give an unknown its value, as an area
    /// with π in it does. It has the same figures, which are easier to find.
    pub(super) fn without_values(&self) -> Option<Self> {
        let is_name = |own: &Expr| matches!(&own.kind, ExprKind::Name(own) if own.starts_with(char::is_lowercase));
        let gives_value = |own: &ast::Statement| {
            matches!(&own.kind, StatementKind::Assume(all)
                if matches!(&all[..], [Expr { kind: ExprKind::Compare(Comparison::Equal, _, right), .. }] if is_name(right)))
        };
        let kept = self.hypotheses.iter().filter(|own| !gives_value(own));
        let text = Vec::from_iter(kept.map(|own| own.span.of(&self.text))).join("\n");
        self.hypotheses.iter().any(gives_value).then(|| Self { text, ..self.clone() })
    }

    /// What is given, as one sentence, unless nothing is.
    pub(super) fn in_words(&self) -> Option<String> {
        let list =
            |names: &[Name], gap| Vec::from_iter(names.iter().map(|own| &*own.text)).join(gap);
        let is = |names: &[Name], what: String| {
            Vec::from_iter(names.iter().map(|own| format!("{} is {what}", own.text)))
        };
        let clauses = |own: &ast::Statement| match &own.kind {
            StatementKind::Triangle(names) => vec![format!("triangle {}", list(names, ""))],
            StatementKind::Shape(words, names) => {
                vec![format!("{} {}", list(words, " "), list(names, ""))]
            }
            StatementKind::Define(names, expr) => is(names, book(expr)),
            StatementKind::On(names, expr) => is(names, format!("on {}", book(expr))),
            StatementKind::Assume(all) => all.iter().map(book).collect(),
            _ => Vec::new(),
        };
        let clauses = Vec::from_iter(self.hypotheses.iter().flat_map(clauses));
        (!clauses.is_empty()).then(|| format!("Given: {}.", clauses.join("; ")))
    }

    /// The query for a claim, after some further definitions.
    pub(super) fn query(&self, definitions: &[String], claim: &str) -> Option<Query> {
        let text = format!("{}\n{}\nprove {claim}", self.text, definitions.join("\n"));
        compiled(&text, "statement").ok()?.1.pop()
    }

    /// `None` if the claim does not compile.
    pub(super) fn verdict(&self, definitions: &[String], claim: &str) -> Option<Verdict> {
        let query = parse(claim).and_then(|_| self.query(definitions, claim))?;
        let run = || budget::attempt(STEP_WORK, || query::run(&query, &self.settings));
        match self.budget.run(run) {
            Ok(Some(Ok(Answer::Proof(outcome)))) => Some(outcome.verdict()),
            Ok(Some(Err(_))) => None,
            _ => Some(Verdict::Unknown),
        }
    }

    pub(super) fn decide(&self, definitions: &[String], claim: &str) -> Standing {
        match self.verdict(definitions, claim) {
            Some(Verdict::Proved) => Standing::Proved,
            Some(Verdict::Unknown) => Standing::Undecided,
            _ => Standing::Fails,
        }
    }

    /// Whether all of some claims are proved. The error is the place of one that fails.
    pub(super) fn confirms(
        &self,
        definitions: &[String],
        claims: &[String],
    ) -> Result<bool, usize> {
        claims.iter().enumerate().try_fold(true, |all, (place, claim)| {
            match self.decide(definitions, claim) {
                Standing::Proved => Ok(all),
                Standing::Undecided => Ok(false),
                Standing::Fails => Err(place),
            }
        })
    }

    /// Random figures of every case of the hypotheses, the least crowded first. Only `exact` ones
    /// have all their digits, and the values of numbers. An assumption that is not algebraic is left out.
    pub(super) fn figures(
        &self,
        names: &Names,
        additions: &[Addition],
        exact: bool,
    ) -> Option<Vec<Figure>> {
        let definitions = Vec::from_iter(additions.iter().map(|own| definition(own, names)));
        let claim = if exact { "0 = 0".into() } else { geo(self.asked.first()?) };
        let query = self.query(&definitions, &claim)?;
        let setting = &query.setting;
        let stated = setting.hypotheses.iter().map(|own| &own.formula);
        let hypotheses = Formula::all(stated.cloned());
        let subjects = Subjects::new(setting, &hypotheses);
        let mut separation = separation(&query);
        if let (true, crate::figure::Separation::AllBut(exemptions)) = (exact, &mut separation) {
            let is_added = |name: &str| additions.iter().any(|own| names.of(own.point) == name);
            let added = setting.named_points().enumerate().filter(|own| is_added(own.1.0));
            exemptions.points = added.map(|own| own.0).collect();
        }
        let mut explorer = Explorer::new(false, Method::Auto, &separation, &[], 0);
        let items = explorer.explore(Goal::new(&subjects, &hypotheses, &Formula::FALSE), 0).ok()?;
        let leaf = |item| if let Item::Leaf(leaf) = item { Some(leaf.survey) } else { None };
        let mut surveys: Vec<Survey<'_>> = items.into_iter().filter_map(leaf).collect();
        let place = |name: &String| setting.named_points().enumerate().find(|own| own.1.0 == name);
        let places = names.points.iter().map(place).collect::<Option<Vec<_>>>()?;
        let (share, mut figures) = (FIGURES.div_ceil(surveys.len().max(1)).max(4), Vec::new());
        for survey in &mut surveys {
            if !exact && survey.bits == 0 {
                survey.extend((2 * share).saturating_sub(survey.samples.len()));
            }
            let figure = |sample: &crate::figure::Sample| {
                if !exact {
                    let at = places.iter().map(|own| sample.points[own.0]);
                    let places = at.map(|[x, y]| Place::new(x, y)).collect();
                    return Some(Figure { places, numbers: Vec::new() });
                }
                let mut values = survey.pose(sample)?.values(setting);
                let mut value = |term| values.get(term).map(|own| own.to_f64());
                let at =
                    places.iter().map(|(_, (_, [x, y]))| Some(Place::new(value(*x)?, value(*y)?)));
                let places = at.collect::<Option<_>>()?;
                let numbers = setting.numbers.iter();
                let numbers =
                    numbers.filter_map(|(name, term)| Some((name.clone(), value(*term)?)));
                Some(Figure { places, numbers: numbers.collect() })
            };
            let mut own = Vec::from_iter(
                survey.samples.iter().filter_map(figure).map(|own| (own.spread(), own)),
            );
            own.order_by(|a, b| b.0.total_cmp(&a.0));
            // Rounding hides the incidences of a crowded figure.
            let clear = own.iter().filter(|own| own.0 > 1e-4).count();
            figures.extend(own.into_iter().take(share.min(clear.max(2))));
        }
        figures.order_by(|a, b| b.0.total_cmp(&a.0));
        (!figures.is_empty() && !places.is_empty())
            .then(|| figures.into_iter().map(|own| own.1).collect())
    }
}
