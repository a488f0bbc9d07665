//! The ways to solve side by side: by a proof, by a chase of lengths, and by working out the branches.

use super::{FIRST_SHARE, Row, Solved, UNFILLED};
use crate::budget;
use crate::decide::{READABLE, Unanswered};
use crate::variety::{LIKELY, SAMPLED};

/// By how much more a proof gets, and by how much the shares grow.
const PROOF_SHARES: u64 = 8;
/// The work for a chase of lengths, which has no certificate and so comes after a first proof.
const LENGTH_WORK: u64 = 80_000_000;

/// A proved answer if one is found. For a figure that is tried first; numbers alone have complex
/// solutions too, and go that way only if their real ones are in doubt.
pub(super) fn by_both(
    is_figure: bool,
    by_proof: &dyn Fn() -> Option<Solved>,
    by_lengths: &dyn Fn() -> Option<Solved>,
    by_branches: &dyn Fn() -> Result<Solved, Unanswered>,
) -> Result<Solved, Unanswered> {
    let (mut share, mut may_be_proved) = (FIRST_SHARE, true);
    if is_figure {
        let first = budget::attempt(FIRST_SHARE, by_proof);
        may_be_proved = first.is_none();
        let (proved, wordiness) = (first.flatten(), |own: &Solved| own.conditions.concat().len());
        let is_wanted = proved.as_ref().is_none_or(|own| wordiness(own) > READABLE);
        let chased = is_wanted.then(|| budget::attempt(LENGTH_WORK, by_lengths)?).flatten();
        if let Some(best) = proved.into_iter().chain(chased).min_by_key(wordiness) {
            return Ok(with_set_aside(best, by_branches));
        }
    }
    let unproved = loop {
        if is_figure && may_be_proved {
            match budget::attempt(share.saturating_mul(PROOF_SHARES), by_proof) {
                Some(Some(proved)) => return Ok(with_set_aside(proved, by_branches)),
                other => may_be_proved = other.is_none(),
            }
        }
        let work = if is_figure && may_be_proved { share } else { u64::MAX };
        if let Some(result) = budget::attempt(work, by_branches) {
            break result;
        }
        share = share.saturating_mul(PROOF_SHARES);
    };
    let is_in_doubt = match &unproved {
        Ok(solved) => solved.notes.iter().any(|note| note == SAMPLED || note == UNFILLED),
        Err(unanswered) => matches!(unanswered, Unanswered::Undecided(_)),
    };
    let work = share.saturating_mul(PROOF_SHARES.pow(1 + u32::from(is_figure)));
    let again = || budget::attempt(work, by_proof)?;
    match (is_in_doubt && may_be_proved).then(again).flatten() {
        Some(proved) => Ok(proved),
        None if is_in_doubt || !may_be_proved => unproved,
        None => Ok(with_real_ones(unproved?, by_proof)),
    }
}

/// Names the real solutions among infinitely many complex ones, if they are soon shown to be few.
fn with_real_ones(mut solved: Solved, by_proof: &dyn Fn() -> Option<Solved>) -> Solved {
    if solved.dimension > Some(0)
        && !solved.parts.is_empty()
        && let Some(Some(real)) = budget::attempt(FIRST_SHARE, by_proof)
        && real.conditions.is_empty()
        && real.notes.is_empty()
    {
        let rows = Row::beyond(&real.rows, &[], &real.names).join("; ");
        solved.notes.push(match rows.is_empty() {
            true => "none of them is real".to_owned(),
            false => format!("the only real ones: {rows}"),
        });
    }
    solved
}

/// Adds the values that the conditions of a proof have set aside, if the branches soon give them.
fn with_set_aside(
    mut proved: Solved,
    by_branches: &dyn Fn() -> Result<Solved, Unanswered>,
) -> Solved {
    if proved.conditions.is_empty() {
        return proved;
    }
    match budget::attempt(FIRST_SHARE / 4, by_branches) {
        Some(Ok(Solved { rows, notes, .. })) if rows.len() == proved.rows.len() => {
            proved.notes.extend(notes.into_iter().filter(|note| note != SAMPLED && note != LIKELY));
        }
        _ => proved.notes.push("where a condition fails there may be other values".to_owned()),
    }
    proved
}
