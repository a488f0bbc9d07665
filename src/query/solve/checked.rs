//! Solving by proof: values are guessed from figures, and the prover shows that there are no others.
//!
//! Invariant: each row comes from a figure, and a note says if that is not certified.
//! A counterexample to the claim gives the next.

use std::cell::Cell;

use num_rational::{BigRational, Rational64};

use super::{Row, Solved, values::sort_by_size};
use crate::arith::Interval;
use crate::budget;
use crate::certificate::Proof;
use crate::compile::{Argument, Query, Reader, Term};
use crate::decide::{self, Chased, Decision, Method, Settings, restate};
use crate::forms::{Guess, Guesser, argument, rational_angle};
use crate::query::Answer;
use crate::query::quantities::{AngleColumn, Column, columns};
use crate::sorting::Sorting;

/// More different rows than this are taken for infinitely many.
const MOST_ROWS: usize = 8;
/// The most counterexamples that are followed up.
const MOST_ROUNDS: usize = 4;

/// The work for a figure with given values, where the one that was drawn is not certified.
const WITNESS_WORK: u64 = 10_000_000;
const UNCERTIFIED: &str =
    "no other values occur; a figure with these was found numerically, but not certified";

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

/// The answer, if every column is a sum of school angles that a chase fixes.
pub(super) fn by_chase(query: &Query, columns: &[Column], settings: &Settings) -> Option<Solved> {
    let angles = columns.iter().map(|own| own.angle.as_ref().filter(|own| !own.form.directed));
    let angles: Vec<_> =
        angles.collect::<Option<_>>().filter(|_| settings.method == Method::Auto)?;
    let turns =
        decide::rough_turns(query, &Vec::from_iter(angles.iter().map(|own| &own.parts[..])))?;
    let guess = |((column, angle), turn): ((&Column, &AngleColumn), Rational64)| {
        let turn = BigRational::new((*turn.numer()).into(), (*turn.denom()).into());
        let value = rational_angle(turn, &angle.form, settings.digits);
        Guess { claim: format!("{} = {}", column.name, value.exact), value, minimal: None }
    };
    let row = Vec::from_iter(columns.iter().zip(angles).zip(turns).map(guess));
    let claim = if row.is_empty() { "0 = 1".to_owned() } else { said(&row) };
    let stated = restate::as_claims(query, std::slice::from_ref(&claim)).ok()?.pop()?;
    let names = Vec::from_iter(columns.iter().map(|column| column.name.clone()));
    match decide::by_chase_alone(&stated, settings)?.decision {
        Decision::Proved(proof) if !row.is_empty() => {
            let notes = Vec::from_iter(proof.lacks_a_figure().then(|| UNCERTIFIED.to_owned()));
            Some(Solved { notes, ..answer(names, vec![row], proof) })
        }
        Decision::Inconsistent(proof, clash) => {
            Some(Solved { names, clash, proof: Some(proof), ..Solved::default() })
        }
        _ => None,
    }
}

/// The answer, if lemmas about the figure's shape fix it: see [`decide::by_lengths`].
pub(super) fn by_lengths(query: &Query, columns: &[Column], settings: &Settings) -> Option<Solved> {
    let [Column { term, name, angle: None, constant: None, .. }] = columns else { return None };
    let of_figures = |numbers: &Query, seen: &[f64]| {
        let Answer::Solved(own) = crate::query::run(numbers, settings).ok()? else { return None };
        let values =
            own.rows.iter().map(|row| row.values[0].decimal.as_ref()?.to_string().parse().ok());
        let values: Vec<f64> = values.collect::<Option<_>>()?;
        let covers = |all: &[f64], some: &[f64]| {
            some.iter().all(|a| all.iter().any(|b| (a - b).abs() < 1e-6 * (1.0 + a.abs())))
        };
        let is_plain =
            own.conditions.is_empty() && own.notes.iter().all(|note| note == UNCERTIFIED);
        (is_plain && own.dimension == Some(0) && covers(seen, &values) && covers(&values, seen))
            .then_some(own)
    };
    let Chased { answer, lemmas, conditions } =
        decide::by_lengths(query, *term, settings, &of_figures)?;
    let reason = (!lemmas.is_empty()).then(|| format!("it follows from {}", lemmas.join(" and ")));
    let notes = reason.into_iter().chain([UNCERTIFIED.to_owned()]).collect();
    let (names, Solved { rows, dimension, count, .. }) = (vec![name.clone()], answer);
    Some(Solved { names, rows, dimension, count, conditions, notes, ..Solved::default() })
}

/// Drops the doubt about a single value that was found for another statement than the query, if a
/// figure of the query is soon certified.
pub(super) fn confirmed(query: &Query, mut solved: Solved) -> Solved {
    let is_drawn =
        || decide::drawn(query, (&[], 0), 64, 1).is_ok_and(|all| all.iter().any(|own| own.1));
    if let Some(place) = solved.notes.iter().position(|note| note == UNCERTIFIED)
        && solved.rows.len() == 1
        && solved.conditions.is_empty()
        && budget::attempt(WITNESS_WORK, is_drawn) == Some(true)
    {
        solved.notes.remove(place);
    }
    solved
}

fn said(row: &[Guess]) -> String {
    Vec::from_iter(row.iter().map(|own| &*own.claim)).join(" and ")
}

/// The answer, if it is finitely many values that can be guessed and proved. `varies` is set if
/// the figures have infinitely many.
pub(super) fn solve(
    query: &Query,
    arguments: &[Argument],
    columns: &[Column],
    settings: &Settings,
    varies: &Cell<bool>,
) -> Option<Solved> {
    columns.iter().all(|column| column.constant.is_none()).then_some(())?;
    if let Some(solved) = by_chase(query, columns, settings) {
        return Some(solved);
    }
    let bits = Guesser::bits(settings.digits);
    let drawn = decide::drawn(query, (&terms(columns), columns.len()), bits, MOST_ROWS);
    let mut figures = drawn.map_err(|too_many| varies.set(too_many.is_continuous)).ok()?;
    let (guesser, mut rows) =
        (Guesser::new(&query.setting, settings.digits), Vec::<Vec<Guess>>::new());
    let names = Vec::from_iter(columns.iter().map(|column| column.name.clone()));
    let mut doubtful = Vec::new();
    for _ in 0..=MOST_ROUNDS {
        for (figure, is_certified) in figures.drain(..) {
            let row = guessed(&guesser, columns, &figure)?;
            doubtful.extend((!is_certified).then(|| said(&row)));
            rows.extend((!rows.iter().any(|known| said(known) == said(&row))).then_some(row));
        }
        // Under `or`, what a quantity needs in order to exist would be a part of the claim.
        let mut parts = Vec::from_iter(names.iter().map(|name| format!("{name} = {name}")));
        let alternatives = Vec::from_iter(rows.iter().map(|row| said(row))).join(" or ");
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
                let proof = decide::without_conditions(&stated, proof);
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
