//! Solving by proof: values are guessed from figures, and the prover shows that there are no others.
//!
//! Invariant: each row comes from a figure, and a note says if that is not certified.
//! A counterexample to the claim gives the next.

use super::{Row, Solved, values::sort_by_size};
use crate::arith::Interval;
use crate::budget;
use crate::certificate::Proof;
use crate::compile::{Argument, Query, Reader, Term};
use crate::decide::{self, Decision, Settings, restate};
use crate::forms::{Guess, Guesser, argument};
use crate::query::quantities::{Column, columns};
use crate::sorting::Sorting;

/// More different rows than this are taken for infinitely many.
const MOST_ROWS: usize = 8;
/// The most counterexamples that are followed up.
const MOST_ROUNDS: usize = 4;

/// The work for a figure with given values, where the one that was drawn is not certified.
const WITNESS_WORK: u64 = 40_000_000;
const UNCERTIFIED: &str =
    "no other values occur; a figure with these was found to hundreds of digits, but not certified";

/// The terms of the columns, and then the vectors whose arguments their angles are made of.
fn terms(columns: &[Column]) -> Vec<Term> {
    let parts = columns.iter().flat_map(|column| &column.angle).flat_map(|angle| &angle.parts);
    columns.iter().map(|column| column.term).chain(parts.flat_map(|(_, z)| *z)).collect()
}

fn guessed(guesser: &Guesser, columns: &[Column], values: &[Interval]) -> Option<Vec<Guess>> {
    let mut vectors = values[columns.len()..].chunks(2);
    let guess = |(column, value): (&Column, &Interval)| {
        let Some(angle) = &column.angle else {
            return guesser.number(&column.name, value);
        };
        let (bits, mut turn) = (value.precision(), Interval::from_integer(0, value.precision()));
        for (&(multiple, _), z) in angle.parts.iter().zip(&mut vectors) {
            turn = &turn
                + &(&argument(&z[0], &z[1], bits).ok()? * &Interval::from_integer(multiple, bits));
        }
        let cosine = column.is_one_school_angle().then_some((column.symbol.as_str(), value));
        guesser.angle((&column.name, cosine), &turn, &angle.form)
    };
    columns.iter().zip(values).map(guess).collect()
}

/// The values of the arguments in the counterexample to a restated query.
fn measured(
    stated: &Query,
    proof: &Proof,
    arguments: &[Argument],
    bits: u32,
) -> Option<Vec<Interval>> {
    let mut reader = Reader::new(&stated.setting)?;
    let own: Option<Vec<_>> = arguments.iter().map(|own| reader.argument(&own.text)).collect();
    proof.enclosures(stated, &terms(&columns(stated, &own?).ok()?), bits)
}

/// Whether a figure in which a formula holds is soon found and certified.
fn occurs(query: &Query, formula: &str) -> bool {
    let refute = || {
        let stated = restate::as_claims(query, &[format!("not ({formula})")]).ok()?.pop()?;
        decide::by_signs_alone(&stated)?.counterexample().map(drop)
    };
    budget::attempt(WITNESS_WORK, refute).flatten().is_some()
}

/// The answer, if it is finitely many values that can be guessed and proved.
pub(super) fn solve(
    query: &Query,
    arguments: &[Argument],
    columns: &[Column],
    settings: &Settings,
) -> Option<Solved> {
    columns.iter().all(|column| column.constant.is_none()).then_some(())?;
    let bits = Guesser::bits(settings.digits);
    let mut figures = decide::drawn(query, (&terms(columns), columns.len()), bits, MOST_ROWS)?;
    let (guesser, mut rows) =
        (Guesser::new(&query.setting, settings.digits), Vec::<Vec<Guess>>::new());
    let names = Vec::from_iter(columns.iter().map(|column| column.name.clone()));
    let said = |row: &Vec<Guess>| Vec::from_iter(row.iter().map(|own| &*own.claim)).join(" and ");
    let mut doubtful = Vec::new();
    for _ in 0..=MOST_ROUNDS {
        for (figure, is_certified) in figures.drain(..) {
            let row = guessed(&guesser, columns, &figure)?;
            doubtful.extend((!is_certified).then(|| said(&row)));
            rows.extend((!rows.iter().any(|known| said(known) == said(&row))).then_some(row));
        }
        // Under `or`, what a quantity needs in order to exist would be a part of the claim.
        let mut parts = Vec::from_iter(names.iter().map(|name| format!("{name} = {name}")));
        let alternatives = Vec::from_iter(rows.iter().map(said)).join(" or ");
        match rows.len() {
            0 => parts.push("0 = 1".to_owned()),
            1 => parts = vec![alternatives],
            _ => parts.push(format!("({alternatives})")),
        }
        let claim = parts.join(" and ");
        let stated = restate::as_claims(query, &[claim]).ok()?.pop()?;
        let outcome = decide::prove_stated(&stated, settings).ok()?;
        match outcome.decision {
            Decision::Proved(proof) if !rows.is_empty() => {
                // If the proof has a figure, that has the only row.
                let is_shown = rows.len() == 1 && !proof.lacks_a_figure();
                let is_sure = is_shown || doubtful.iter().all(|row| occurs(query, row));
                let notes = Vec::from_iter((!is_sure).then(|| UNCERTIFIED.to_owned()));
                return Some(Solved { notes, ..answer(names, rows, proof) });
            }
            Decision::Inconsistent(proof, clash) => {
                return Some(Solved { names, clash, proof: Some(proof), ..Solved::default() });
            }
            Decision::Partial(proof) | Decision::Refuted(proof) if proof.lacking().is_none() => {
                figures.push((measured(&stated, &proof, arguments, 2 * bits)?, true));
            }
            _ => return None,
        }
    }
    None
}

fn answer(names: Vec<String>, guesses: Vec<Vec<Guess>>, proof: Proof) -> Solved {
    // The count includes the conjugates of the values.
    let degrees = |column: usize| {
        let mut minimal =
            Vec::from_iter(guesses.iter().filter_map(|row| row[column].minimal.as_ref()));
        minimal.order();
        minimal.dedup();
        minimal.iter().map(|poly| poly.total_degree() as usize).sum::<usize>()
    };
    let count = (0..names.len()).map(degrees).fold(guesses.len(), usize::max);
    let row = |row: Vec<Guess>| Row {
        values: row.into_iter().map(|own| own.value).collect(),
        when: Vec::new(),
    };
    let mut rows = Vec::from_iter(guesses.into_iter().map(row));
    sort_by_size(&mut rows);
    let conditions = proof.conditions_by_kind().1.to_vec();
    Solved {
        names,
        dimension: Some(0),
        count: Some(count),
        rows,
        conditions,
        proof: Some(proof),
        ..Solved::default()
    }
}
