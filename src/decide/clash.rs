//! A smallest set of statements that contradict each other.

use super::Method;
use super::chasing::{CHASE_WORK, by_chase};
use super::explore::{Explorer, Item};
use super::goal::Goal;
use crate::budget::{self, Budget};
use crate::certificate::{Facts, Subjects};
use crate::compile::{Formula, Role, SourceId};
use crate::figure::Separation;

/// The work allowed for one subset.
const WORK: u64 = 40_000_000;
/// The most subsets tried in looking for a smaller clash than the first irreducible one.
const MOST_SUBSETS: usize = 400;
/// Among more statements than this, those subsets are not tried.
const MOST_STATEMENTS: usize = 10;

/// The text of each statement of the clash. Those before `query` are known to have one.
/// If a chase showed that, only chases are tried on the smaller sets.
pub(super) fn smallest(subjects: &Subjects<'_>, query: SourceId, is_chased: bool) -> Vec<String> {
    let setting = subjects.setting;
    let mut all: Vec<SourceId> =
        setting.hypotheses.iter().map(|h| h.source).filter(|&source| source < query).collect();
    all.dedup();
    let mut clash = all.clone();
    // Running out of time leaves a larger set, which is still right.
    let mut shrink = || {
        let mut chunk = clash.len().div_ceil(4);
        while chunk > 0 {
            for end in (1..=clash.len()).rev().step_by(chunk) {
                let fewer = [&clash[..end.saturating_sub(chunk)], &clash[end..]].concat();
                if contradict(subjects, &fewer, is_chased) {
                    clash = fewer;
                }
            }
            chunk /= 2;
        }
        let mut subsets: Vec<Vec<SourceId>> = vec![Vec::new()];
        for _ in 1..clash.len().min(if all.len() > MOST_STATEMENTS { 0 } else { usize::MAX }) {
            let longer = subsets.iter().flat_map(|subset| {
                all.iter()
                    .filter(|&next| subset.last() < Some(next))
                    .map(|&next| [&subset[..], &[next]].concat())
            });
            subsets = longer.take(MOST_SUBSETS + 1).collect();
            let mut untried = subsets
                .iter()
                .take(MOST_SUBSETS)
                .filter(|subset| !subset.iter().all(|source| clash.contains(source)));
            if let Some(smaller) = untried.find(|subset| contradict(subjects, subset, is_chased)) {
                clash = smaller.clone();
                break;
            }
        }
    };
    let _ = Budget::current().run(|| budget::attempt(5 * WORK, &mut shrink));
    // A definition that constrains its point takes part even though it cannot be dropped.
    let needed = setting.support(clash.iter().copied());
    clash.extend(
        setting
            .hypotheses
            .iter()
            .filter(|h| h.role == Role::Defining && needed[h.source.0])
            .map(|h| h.source),
    );
    let solved =
        (0..needed.len()).filter(|&place| needed[place] && setting.sources[place].is_solved);
    clash.extend(solved.map(SourceId));
    clash.sort_unstable();
    clash.dedup();
    clash.into_iter().map(|source| setting.sources[source.0].text.clone()).collect()
}

/// Whether these statements, with the definitions that they use, are shown to have no figure.
fn contradict(subjects: &Subjects<'_>, sources: &[SourceId], by_chase_alone: bool) -> bool {
    let hypotheses = &subjects.setting.hypotheses;
    let mut needed = subjects.setting.support(sources.iter().copied());
    for assumed in hypotheses.iter().filter(|h| h.role == Role::Assumed) {
        needed[assumed.source.0] = sources.contains(&assumed.source);
    }
    let formula =
        Formula::all(hypotheses.iter().filter(|h| needed[h.source.0]).map(|h| h.formula.clone()));
    if by_chase_alone {
        return by_chase(&Facts::new(subjects).with(&formula), CHASE_WORK).is_some();
    }
    let goal = Goal::new(subjects, &formula, &Formula::FALSE);
    let items = budget::attempt(WORK, || {
        Explorer::new(true, Method::Auto, &Separation::None, &[], WORK / 4).explore(goal, 0)
    });
    matches!(items, Some(Ok(items)) if items.iter().all(|item| matches!(item, Item::Moves(_))))
}
