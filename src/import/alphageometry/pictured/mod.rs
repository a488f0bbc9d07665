//! AlphaGeometry2's dialect: every point has coordinates, and the hypotheses are predicates only.
//!
//! The coordinates are the one figure that is meant, so the translation is about that figure and
//! its neighbours. It only drops hypotheses and adds inequalities that the figure satisfies. No
//! equation is ever taken from the coordinates, not even that two points coincide.

mod branch;
mod picture;
mod predicates;

use super::clause::{Statement, Term};
use super::term::{self, Points};
use super::{Figure, table};
use crate::import::Evidence;
use crate::import::plane::Vector;
use crate::syntax::ast::Span;
use crate::syntax::{Diagnostic, normal_name, parse_expression};
use picture::{Hypothesis, Picture};

const MOST_POINTS: usize = 64;
const MOST_PREDICATES: usize = 256;

pub(super) fn is_pictured(statement: &Statement) -> bool {
    let is_construction = |term: &Term| {
        table::CONSTRUCTIONS.iter().any(|row| row.0 == term.head.text)
            && !predicates::is_predicate(term)
    };
    let clauses = &statement.clauses;
    let mut terms = clauses.iter().flat_map(|clause| &clause.terms).chain(&statement.goals);
    clauses.iter().any(|clause| !clause.points.is_empty())
        && clauses.iter().all(|c| c.places.len() == c.points.len() && !c.has_colon)
        && statement.auxiliary.text.is_empty()
        && !terms.any(|term| is_construction(term) || predicates::has_newclid_angle(term))
}

impl Figure {
    pub(super) fn add_pictured(
        &mut self,
        statement: &Statement,
        whole: Span,
    ) -> Result<(), Diagnostic> {
        let (mut names, mut places): (Vec<String>, Vec<Vector>) = (Vec::new(), Vec::new());
        for clause in &statement.clauses {
            names.extend(self.declare(clause)?);
            places.extend(&clause.places);
        }
        let terms: Vec<&Term> = statement.clauses.iter().flat_map(|clause| &clause.terms).collect();
        let size =
            terms.iter().copied().chain(&statement.goals).map(|t| t.arguments.len().div_ceil(12));
        if names.len() > MOST_POINTS || size.sum::<usize>() > MOST_PREDICATES {
            let message = format!(
                "a problem with coordinates may have {MOST_POINTS} points and {MOST_PREDICATES} predicates"
            );
            return Err(Diagnostic::new(message, whole));
        }
        let given = Picture::new(names, places);
        let hypotheses = terms.iter().map(|term| hypothesis(term, &self.points, &given));
        let hypotheses: Vec<Hypothesis> = hypotheses.collect::<Result<_, _>>()?;
        let exact = given.polished(&hypotheses).map_err(|failed| {
            Diagnostic::new("this does not hold at the coordinates given", failed.span)
                .with_hint(format!("it was read as `{}`", failed.text))
        })?;
        let asked: Vec<usize> =
            statement.goals.iter().flat_map(|g| mentioned(g, &self.points)).collect();
        let plan = exact.plan(&hypotheses, &asked);
        let nearby = exact.nudged(&hypotheses);

        let named =
            |points: &[usize]| points.iter().map(|&p| exact.name(p)).collect::<Vec<_>>().join(", ");
        if !plan.order.is_empty() {
            self.writer.write(&format!("points {}", named(&plan.order)), whole);
        }
        if !plan.dropped.is_empty() {
            let words = format!("auxiliary points are left out: {}", named(&plan.dropped));
            self.writer.note(&words, whole);
        }
        let is_kept = |h: &&Hypothesis| h.points.iter().all(|point| !plan.dropped.contains(point));
        let kept: Vec<&Hypothesis> = hypotheses.iter().filter(is_kept).collect();
        for hypothesis in &kept {
            self.writer.write(&format!("assume {}", hypothesis.text), hypothesis.span);
        }
        let in_goals = |heads: &[&str]| {
            let goals = statement.goals.iter().filter(|goal| heads.contains(&goal.head.text));
            goals.flat_map(|goal| mentioned(goal, &self.points)).collect()
        };
        let chooser = branch::Chooser {
            exact: &exact,
            nearby: nearby.as_ref().unwrap_or(&exact),
            hypotheses: &kept,
            equated: in_goals(&["overlap"]),
            summed: in_goals(&["distseq", "lequation"]),
        };
        for side in chooser.sides(&plan.order) {
            self.writer.write(&format!("assume {side}"), whole);
            self.writer.note(&format!("{side}, as at the coordinates"), whole);
        }
        statement.goals.iter().try_for_each(|goal| self.ask_pictured(goal, &exact, nearby.as_ref()))
    }

    fn ask_pictured(
        &mut self,
        goal: &Term,
        exact: &Picture,
        nearby: Option<&Picture>,
    ) -> Result<(), Diagnostic> {
        if let Some(angle) = predicates::asked_angle(goal, &self.points)? {
            if let Some((range, degrees)) = branch::value(&angle, exact, nearby.unwrap_or(exact)) {
                self.writer.write(&format!("assume {range}"), goal.span);
                let words =
                    format!("the angle is the one near {degrees:.1}°, as at the coordinates");
                self.writer.note(&words, goal.span);
            }
            self.writer.ask(&format!("solve {angle}"), Evidence::None, goal.span);
            return Ok(());
        }
        if term::is_question(goal) {
            self.writer.ask(&term::query(goal, &self.points)?, Evidence::None, goal.span);
            return Ok(());
        }
        let claim = predicates::formula(goal, &self.points, exact)?;
        let evidence =
            match (exact.sketch.holds(&claim), nearby.and_then(|p| p.sketch.holds(&claim))) {
                (Some(false), _) => {
                    self.writer.note(&format!("{claim} fails at the coordinates"), goal.span);
                    Evidence::Fails
                }
                (_, Some(false)) => Evidence::Fails,
                (Some(true), _) => Evidence::HoldsNearby,
                (None, _) => Evidence::None,
            };
        self.writer.ask(&format!("prove {claim}"), evidence, goal.span);
        Ok(())
    }
}

/// The points among a term's arguments, by their places in the problem.
fn mentioned(term: &Term, points: &Points) -> Vec<usize> {
    term.arguments.iter().filter_map(|word| points.get_index_of(&normal_name(word.text))).collect()
}

fn hypothesis(term: &Term, points: &Points, picture: &Picture) -> Result<Hypothesis, Diagnostic> {
    let text = predicates::formula(term, points, picture)?;
    let expr =
        parse_expression(&text).map_err(|error| Diagnostic::new(error.message, term.span))?;
    let mut points = mentioned(term, points);
    let bisection = branch::bisection(&points).filter(|_| term.head.text.starts_with("eqangle"));
    points.sort_unstable();
    points.dedup();
    Ok(Hypothesis { text, expr, points, bisection, span: term.span })
}
