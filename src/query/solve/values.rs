//! The numerical solutions: for each real figure, the roots that the asked quantities are there.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::Row;
use super::number::{Candidates, argument_sum};
use crate::poly::{Poly, Var};
use crate::query::quantities::Column;
use crate::query::variety::{Image, Imprecise, Model, targets};

/// The rows in increasing order, and whether only sampling says that there are no others.
pub(super) fn rows(
    model: &Model<'_>,
    images: &[Image<'_>],
    columns: &[Column],
    bits: u32,
    digits: usize,
) -> Result<(Vec<Row>, bool), Imprecise> {
    let real = Vec::from_iter(
        images
            .iter()
            .filter(|image| image.branches.iter().any(|branch| !branch.figures.is_empty())),
    );
    let variables = targets(columns.len());
    let eliminant = |image: &&Image<'_>, var: Var| {
        let others: Vec<Var> = variables.iter().copied().filter(|&other| other != var).collect();
        image.ideal.eliminate(&others).generators()[0].clone()
    };
    let eliminants = |var| real.iter().map(move |image| eliminant(image, var));
    let mut candidates = Vec::from_iter(
        variables.iter().map(|&var| Candidates::new(&eliminants(var).product::<Poly>(), var, bits)),
    );
    let mut found = BTreeMap::new();
    let branches = || real.iter().flat_map(|image| &image.branches);
    for (branch, figure) in
        branches().flat_map(|branch| branch.figures.iter().map(move |figure| (branch, figure)))
    {
        let (mut key, mut turns) = (Vec::new(), Vec::new());
        for ((column, value), candidates) in columns.iter().zip(&branch.values).zip(&candidates) {
            let turn = column
                .angle
                .as_ref()
                .map(|angle| argument_sum(model, angle, branch, figure))
                .transpose()?;
            // Turns with one cosine differ in the nearest whole number, or lie on its two sides.
            let side = turn.as_ref().map(|turn| {
                let whole = turn.midpoint().round();
                let order = if turn.contains(&whole) {
                    Ordering::Equal
                } else {
                    turn.midpoint().cmp(&whole)
                };
                (whole, order)
            });
            key.push((
                candidates.identify(&figure.value(value)?)?,
                side.map(|(whole, order)| (whole.to_integer(), order)),
            ));
            turns.push(turn);
        }
        found.entry(key).or_insert(turns);
    }
    let mut rows: Vec<Row> = Vec::new();
    for (key, turns) in &found {
        let mut values = Vec::new();
        for (index, candidates) in candidates.iter_mut().enumerate() {
            values.push(match columns[index].angle.as_ref().zip(turns[index].as_ref()) {
                Some((angle, turn)) => candidates.angle(key[index].0, turn, &angle.form, digits)?,
                None => candidates.value(key[index].0, digits),
            });
        }
        // A directed angle is met again after a half turn, and a right one on either side.
        let repeats = |row: &Row| {
            row.values
                .iter()
                .zip(&values)
                .all(|(a, b)| a.exact == b.exact && a.decimal == b.decimal)
        };
        if columns.iter().all(|column| column.angle.is_none()) || !rows.iter().any(repeats) {
            rows.push(Row { values, when: Vec::new() });
        }
    }
    // The keys are in the order of the roots, which for an angle is not that of the values.
    if columns.iter().any(|column| column.angle.is_some()) {
        sort_by_size(&mut rows);
    }
    let possible = |(column, candidates): (&Column, &Candidates)| {
        let is_signed = !model.setting.terms.is_nonnegative(column.term);
        let roots = candidates
            .enclosures()
            .filter(|root| is_signed || root.sign() != Some(Ordering::Less))
            .count();
        // The cosine does not settle a sum of angles, or a directed one.
        match &column.angle {
            Some(angle) if angle.form.directed || angle.parts.len() > 1 => usize::MAX,
            _ => roots,
        }
    };
    let possible = columns.iter().zip(&candidates).map(possible).fold(1, usize::saturating_mul);
    let moves = branches().any(|branch| branch.dimension() > 0);
    Ok((rows, moves && possible > found.len()))
}

pub(super) fn sort_by_size(rows: &mut [Row]) {
    let sizes = |row: &Row| {
        Vec::from_iter(
            row.values
                .iter()
                .filter_map(|value| value.decimal.as_ref()?.to_string().parse::<f64>().ok()),
        )
    };
    rows.sort_by(|a, b| sizes(a).partial_cmp(&sizes(b)).unwrap_or(Ordering::Equal));
}
