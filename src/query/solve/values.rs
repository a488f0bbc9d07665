//! The numerical solutions: for each real figure, the roots that the asked quantities are there.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::{Row, Value};
use crate::arith::Interval;
use crate::forms::{Candidates, argument};
use crate::poly::Poly;
use crate::query::quantities::AngleColumn;
use crate::query::quantities::Column;
use crate::sorting::Sorting;
use crate::variety::{Branch, Class, Figure, Image, Imprecise, Model};

/// One value of a column: the place of its root, and for an angle the place among the turns with
/// that cosine. Those differ in the nearest whole number, or lie on its two sides.
pub(super) type Mark = (usize, Option<(BigInt, Ordering)>);

/// The numbers that one column can be.
pub(super) struct Scale<'c> {
    column: &'c Column,
    index: usize,
    candidates: Candidates,
}

impl<'c> Scale<'c> {
    /// `None` if the column's values depend on a parameter.
    pub(super) fn new(
        images: &[&Image<'_>],
        column: &'c Column,
        index: usize,
        bits: u32,
    ) -> Option<Self> {
        let var = Class::Target.var(index);
        let eliminant = |image: &&Image<'_>| {
            let mut others = image.ideal.ring().variables().to_vec();
            others.retain(|&other| other != var);
            let eliminant = image.ideal.eliminate(&others).generators().first()?.primitive_in(var);
            (eliminant.vars() == [var]).then_some(eliminant)
        };
        let product: Poly = images.iter().map(eliminant).product::<Option<_>>()?;
        Some(Self { column, index, candidates: Candidates::new(&product, var, bits) })
    }

    /// Which value a figure has, and for an angle its turn.
    pub(super) fn read(
        &self,
        model: &Model<'_>,
        branch: &Branch,
        figure: &Figure,
    ) -> Result<(Mark, Option<Interval>), Imprecise> {
        let angle = self.column.angle.as_ref();
        let turn = angle.map(|angle| argument_sum(model, angle, branch, figure)).transpose()?;
        let side = turn.as_ref().map(|turn| {
            let whole = turn.midpoint().round();
            let order =
                if turn.contains(&whole) { Ordering::Equal } else { turn.midpoint().cmp(&whole) };
            (whole.to_integer(), order)
        });
        let root = self.candidates.identify(&figure.value(&branch.values[self.index])?)?;
        Ok(((root, side), turn))
    }

    pub(super) fn value(
        &mut self,
        &(root, _): &Mark,
        turn: Option<&Interval>,
        digits: usize,
    ) -> Result<Value, Imprecise> {
        match self.column.angle.as_ref().zip(turn) {
            Some((angle, turn)) => self.candidates.angle(root, turn, &angle.form, digits),
            None => Ok(self.candidates.value(root, digits)),
        }
    }
}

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
    let scales = columns.iter().enumerate().map(|(at, column)| Scale::new(&real, column, at, bits));
    let mut scales: Vec<Scale<'_>> = scales.collect::<Option<_>>().ok_or(Imprecise)?;
    let mut found = BTreeMap::new();
    let branches = || real.iter().flat_map(|image| &image.branches);
    for (branch, figure) in
        branches().flat_map(|branch| branch.figures.iter().map(move |figure| (branch, figure)))
    {
        let (marks, turns): (Vec<_>, Vec<_>) = scales
            .iter()
            .map(|scale| scale.read(model, branch, figure))
            .collect::<Result<_, _>>()?;
        found.entry(marks).or_insert(turns);
    }
    let mut rows: Vec<Row> = Vec::new();
    for (marks, turns) in &found {
        let values = scales.iter_mut().zip(marks).zip(turns);
        let values = values.map(|((scale, mark), turn)| scale.value(mark, turn.as_ref(), digits));
        let values: Vec<Value> = values.collect::<Result<_, _>>()?;
        // A directed angle is met again after a half turn, and a right one on either side.
        let repeats = |row: &Row| row.values == values;
        if columns.iter().all(|column| column.angle.is_none()) || !rows.iter().any(repeats) {
            rows.push(Row { values, when: Vec::new() });
        }
    }
    // The keys are in the order of the roots, which for an angle is not that of the values.
    if columns.iter().any(|column| column.angle.is_some()) {
        sort_by_size(&mut rows);
    }
    let possible = |Scale { column, candidates, .. }: &Scale<'_>| {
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
    let possible = scales.iter().map(possible).fold(1, usize::saturating_mul);
    let moves = branches().any(|branch| branch.dimension() > 0 && !branch.figures.is_empty());
    Ok((rows, moves && possible > found.len()))
}

pub(crate) fn sort_by_size(rows: &mut [Row]) {
    let sizes = |row: &Row| {
        Vec::from_iter(
            row.values
                .iter()
                .filter_map(|value| value.decimal.as_ref()?.to_string().parse::<f64>().ok()),
        )
    };
    rows.order_by(|a, b| sizes(a).partial_cmp(&sizes(b)).unwrap_or(Ordering::Equal));
}

/// The sum of the arguments whose cosine an angle's column is, in half turns.
pub(super) fn argument_sum(
    model: &Model<'_>,
    angle: &AngleColumn,
    branch: &Branch,
    figure: &Figure,
) -> Result<Interval, Imprecise> {
    let mut sum = Interval::from_integer(0, figure.bits);
    for &(multiple, z) in &angle.parts {
        let [x, y] = z.map(|term| figure.value(branch.value_of(model, term)));
        sum = &sum
            + &(&argument(&x?, &y?, figure.bits)? * &Interval::from_integer(multiple, figure.bits));
    }
    Ok(sum)
}
