//! Finding the fact that a case contradicts: the negated claim, a coincidence, or a sign.

use super::positivity::close_by_signs;
use super::search::{Advice, Aim, Search};
use crate::budget;
use crate::certificate::format::Step;
use crate::certificate::{Case, Rejection, Stuck};
use crate::compile::{Atom, Formula, Signs, Term};

impl Search<'_, '_> {
    fn observe(&self, term: Term, signed: bool) -> Option<Step> {
        Some(Step::Observe { subject: self.task.clause.subject(term)?, signed })
    }

    /// Closes the case if one of these facts says that something is not zero, and it is.
    /// Otherwise takes note of their signs.
    pub(super) fn inspect(
        &self,
        case: &mut Case<'_>,
        terms: &[Term],
    ) -> Result<Option<Advice>, Stuck> {
        let facts = &self.task.clause.facts;
        for &term in terms.iter().filter(|term| !self.task.listed.contains(term)) {
            if case.vanishes(term)? {
                return Ok(self
                    .observe(term, false)
                    .map(|step| Advice::Close(vec![step, Step::Close], false)));
            }
        }
        let mut steps = Vec::new();
        for &term in terms.iter().filter(|&&term| facts.signs(term) != Signs::NONZERO) {
            if has_sign(case, term)? {
                steps.extend(self.observe(term, true));
            }
        }
        Ok((!steps.is_empty()).then_some(Advice::Apply(steps)))
    }

    pub(super) fn refute(&self, case: &mut Case<'_>, goals: &[Formula]) -> Result<Advice, Stuck> {
        if self.task.tilting.is_some() && !self.may_tilt(case)? {
            return Ok(Advice::GiveUp);
        }
        let is_special = self.is_special(case)?;
        for goal in goals.iter().filter(|_| !is_special) {
            let mut zeros = Vec::new();
            if self.fails_by_zeros(case, goal, &mut zeros)? {
                let steps = zeros.into_iter().filter_map(|term| self.observe(term, false));
                return Ok(Advice::Close(steps.chain([Step::Close]).collect(), false));
            }
        }
        Ok(self.by_any_fact(case).map_err(Stuck::Root)?.unwrap_or(Advice::GiveUp))
    }

    /// Whether there is a tilt to use, and all that it needs has a value.
    fn may_tilt(&self, case: &mut Case<'_>) -> Result<bool, Stuck> {
        let is_solved = case.begun > case.construction.stages.len();
        let Some(tilting) = self.task.tilting.filter(|_| is_solved) else {
            return Ok(false);
        };
        tilting.terms.iter().try_for_each(|&term| case.value(term).map(drop))?;
        tilting.is_fair(case, &self.levels)
    }

    /// Whether a condition that the claim was granted is zero throughout the case. The claim then
    /// proves nothing there, and only the hypotheses can close it.
    fn is_special(&self, case: &mut Case<'_>) -> Result<bool, Stuck> {
        for &term in self.task.granted {
            if self.levels[term.index()] <= case.begun && case.vanishes(term)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the formula fails because terms, which are added to `zeros`, vanish.
    fn fails_by_zeros(
        &self,
        case: &mut Case<'_>,
        formula: &Formula,
        zeros: &mut Vec<Term>,
    ) -> Result<bool, Stuck> {
        let before = zeros.len();
        let fails = match formula {
            Formula::Atom(atom) => {
                let signs = atom.signs & self.task.clause.facts.signs(atom.term);
                let fails = !signs.allows_zero()
                    && self.levels[atom.term.index()] != usize::MAX
                    && case.vanishes(atom.term)?;
                zeros.extend(fails.then_some(atom.term));
                fails || signs == Signs::NONE
            }
            _ => {
                let decisive = !matches!(formula, Formula::Any(_));
                // A condition is evaluated only if its formula does not fail by itself.
                let mut parts = formula.parts().iter().rev();
                loop {
                    match parts.next() {
                        Some(part) if self.fails_by_zeros(case, part, zeros)? == decisive => {
                            break decisive;
                        }
                        Some(_) => {}
                        None => break !decisive,
                    }
                }
            }
        };
        zeros.truncate(if fails { zeros.len() } else { before });
        Ok(fails)
    }

    fn goal_atoms(&self) -> Vec<Atom> {
        match self.task.aim {
            Aim::Refute(goals) => goals.iter().flat_map(Formula::atoms).collect(),
            Aim::Evaluate(_) | Aim::Vanish(_) => Vec::new(),
        }
    }

    /// Looks at every fact that has a value by now. The error is a root that has to be settled first.
    pub(super) fn by_any_fact(&self, case: &mut Case<'_>) -> Result<Option<Advice>, Term> {
        let facts = &self.task.clause.facts;
        let (mut zeros, mut signed) = (Vec::new(), Vec::new());
        let begun = case.begun;
        let mut atoms: Vec<_> = facts.atoms().collect();
        // In an open region even an equation may be refuted, so each sign there is worth knowing.
        let mut regional: Vec<Term> = Vec::new();
        for formula in facts.disjunctions.iter().chain(&facts.regions) {
            regional.extend(regional_atoms(formula).iter().map(|atom| atom.term));
        }
        match self.is_special(case) {
            Ok(true) => {
                let claimed = self.goal_atoms();
                atoms.retain(|atom| claimed.iter().all(|own| own.term != atom.term));
            }
            Err(Stuck::Root(root)) => return Err(root),
            _ => {}
        }
        for atom in atoms.into_iter().filter(|atom| self.levels[atom.term.index()] <= begun) {
            let signs = atom.signs & facts.signs(atom.term);
            let is_moot = signs.allows_zero() || signs == Signs::NONE;
            if is_moot && !regional.contains(&atom.term) || zeros.contains(&atom.term) {
                continue;
            }
            let looked = case.vanishes(atom.term).and_then(|zero| {
                Ok((zero, !zero && signs != Signs::NONZERO && has_sign(case, atom.term)?))
            });
            match looked {
                Ok((true, _))
                    if !facts.signs(atom.term).allows_zero()
                        && !self.task.listed.contains(&atom.term) =>
                {
                    return Ok(self
                        .observe(atom.term, false)
                        .map(|step| Advice::Close(vec![step, Step::Close], false)));
                }
                Ok((true, _)) if self.task.listed.contains(&atom.term) => {}
                Ok((true, _)) => zeros.push(atom.term),
                Ok((_, true)) if !signed.contains(&atom.term) => signed.push(atom.term),
                Err(Stuck::Root(root)) => return Err(root),
                _ => {}
            }
        }
        let observed =
            zeros.iter().map(|&term| (term, false)).chain(signed.iter().map(|&term| (term, true)));
        let mut steps: Vec<Step> =
            observed.filter_map(|(term, signed)| self.observe(term, signed)).collect();
        match self.may_tilt(case) {
            Ok(true) => steps.push(Step::Tilt),
            Err(Stuck::Root(root)) => return Err(root),
            _ => {}
        }
        let trial: Result<Case<'_>, Rejection> =
            steps.iter().try_fold(case.clone(), |trial, step| Ok(trial.after(step)?.remove(0)));
        Ok(trial
            .ok()
            .and_then(|trial| budget::attempt(self.task.sign_work, || close_by_signs(trial))?)
            .map(|closing| {
                steps.extend(closing);
                Advice::Close(steps, true)
            }))
    }
}

/// The atoms of a formula that are in an open region.
fn regional_atoms(formula: &Formula) -> Vec<Atom> {
    match formula {
        Formula::Region { open: true, body } => body.atoms(),
        _ => formula.parts().iter().flat_map(regional_atoms).collect(),
    }
}

/// Whether each factor of the term is a unit.
fn has_sign(case: &mut Case<'_>, term: Term) -> Result<bool, Stuck> {
    for (leaf, _) in case.leaves(term).0 {
        let value = case.value(leaf)?;
        if !case.field.is_unit(&value) {
            return Ok(false);
        }
    }
    Ok(true)
}
