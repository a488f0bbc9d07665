//! Solving with the given angles as parameters: an angle chase, and formulas in their cosines.
//!
//! The generic answer is the true one if no polynomial that was taken not to be zero vanishes at
//! the true angles, which intervals show. Wherever that is in doubt there is no answer from here.

use num_integer::Integer;
use num_rational::{BigRational, Rational64};
use num_traits::ToPrimitive;

use super::formula::{Formulas, reduced};
use super::values::argument_sum;
use super::{Kind, Row, Solved, Value, degree, values};
use crate::forms::rational_angle;
use crate::poly::{Fraction, Poly};
use crate::query::quantities::{AngleColumn, Column};
use crate::variety::{
    Branch, Class, Effort, Figure, Image, Model, Remarks, SAMPLED, Symbols, Variety,
};

/// The multiples of the given angles and of 180° that are tried are whole numbers over this.
const DENOMINATOR: i64 = 12;

pub(super) fn solve(
    model: &Model<'_>,
    columns: &[Column],
    symbols: &Symbols<'_>,
    effort: Effort,
    digits: usize,
) -> Option<Solved> {
    let variety = Variety::new(model, effort).ok()?;
    let kept = Vec::from_iter(&variety.branches);
    let (rows, images) = rows(&variety, model, &kept, columns, symbols, digits)?;
    let names = Vec::from_iter(columns.iter().map(|column| column.name.clone()));
    let Remarks { conditions, mut notes } = variety.set_aside(|branches| {
        let (more, _) = self::rows(&variety, model, branches, columns, symbols, digits)?;
        Some(Row::beyond(&more, &rows, &names))
    });
    notes.extend(variety.notes(&images));
    if kept.iter().any(|branch| branch.dimension() > 0) && !notes.iter().any(|note| note == SAMPLED)
    {
        notes.push(SAMPLED.to_owned());
    }
    let conjugates = images.iter().map(|image| degree(&image.ideal)).sum();
    Some(Solved {
        dimension: Some(0),
        count: Some(rows.len().max(conjugates)),
        rows,
        conditions,
        notes,
        ..Solved::default()
    })
}

/// The values on some branches, and their images if a number is asked for.
fn rows<'v>(
    variety: &Variety<'_>,
    model: &Model<'_>,
    branches: &[&'v Branch],
    columns: &[Column],
    symbols: &Symbols<'_>,
    digits: usize,
) -> Option<(Vec<Row>, Vec<Image<'v>>)> {
    let has_numbers = columns.iter().any(|column| column.angle.is_none());
    let images = match has_numbers {
        true => variety.images(branches.iter().copied(), &model.parameters),
        false => Vec::new(),
    };
    let (mut rows, mut doubts) = (Vec::<Row>::new(), Vec::new());
    for &branch in branches {
        let image =
            images.iter().find(|image| image.branches.iter().any(|own| std::ptr::eq(*own, branch)));
        let chase = |column: &Column| {
            column
                .angle
                .as_ref()
                .map(|angle| Chase::new(model, branch, angle).ok_or(()))
                .transpose()
                .ok()
        };
        let chases: Vec<Option<Chase>> = columns.iter().map(chase).collect::<Option<_>>()?;
        let formulas = image.filter(|image| image.ideal.dimension() == Some(0)).map(Formulas::new);
        doubts.extend(
            branch
                .provisos()
                .into_iter()
                .chain(formulas.iter().flat_map(|own| own.divisors.clone())),
        );
        for figure in &branch.figures {
            let path = formulas
                .as_ref()
                .and_then(|own| Some(&own.paths[own.fitting(branch, figure).ok()?]));
            let value = |(index, column): (usize, &Column)| match column
                .angle
                .as_ref()
                .zip(chases[index].as_ref())
            {
                Some((angle, chase)) => Some(rational_angle(
                    chase.turn(model, branch, figure, angle)?,
                    &angle.form,
                    digits,
                )),
                None => {
                    let Value { exact, decimal, .. } = path?.value(index, symbols, digits);
                    let decimal = decimal.or_else(|| {
                        Some(figure.value(&branch.values[index]).ok()?.round(digits)?.inexact())
                    })?;
                    Some(Value { exact, decimal: Some(decimal), kind: Kind::Number })
                }
            };
            let values: Vec<Value> =
                columns.iter().enumerate().map(value).collect::<Option<_>>()?;
            if !rows
                .iter()
                .any(|row| row.values.iter().zip(&values).all(|(a, b)| a.decimal == b.decimal))
            {
                rows.push(Row { values, when: Vec::new() });
            }
        }
    }
    let figure = branches.first()?.figures.first()?;
    let is_nonzero = |poly: &Poly| {
        poly.vars().iter().all(|var| figure.at.contains_key(var))
            && !figure.polynomial(poly).contains_zero()
    };
    variety.ties().chain(&doubts).all(is_nonzero).then_some(())?;
    values::sort_by_size(&mut rows);
    Some((rows, images))
}

/// On a branch, an angle's turn is a combination of the given angles and a multiple of 180°/`order`.
struct Chase {
    combination: Rational64,
    order: i64,
}

fn nearest(value: f64) -> Option<Rational64> {
    let scaled = value * DENOMINATOR as f64;
    ((scaled - scaled.round()).abs() < 1e-6)
        .then(|| Rational64::new(scaled.round() as i64, DENOMINATOR))
}

impl Chase {
    /// Guesses the multiples by moving each given angle a little, and proves the guess.
    fn new(model: &Model<'_>, branch: &Branch, angle: &AngleColumn) -> Option<Self> {
        let figure = branch.figures.first()?;
        let turn = argument_sum(model, angle, branch, figure).ok()?;
        let mut multiples = Vec::new();
        for given in &model.givens {
            let moved = branch.nudged(figure, given.var())?;
            let change = &argument_sum(model, angle, branch, &moved).ok()? - &turn;
            let slope = change.div(&(&moved.at[&given.var()] - &figure.at[&given.var()]))?.to_f64();
            multiples.push(nearest(-slope * std::f64::consts::PI * given.radians().sin())?);
        }
        let combination: Rational64 = multiples
            .iter()
            .zip(&model.givens)
            .map(|(multiple, given)| multiple * given.turn)
            .sum();
        let rest = nearest(turn.to_f64() - combination.to_f64()?)?;
        let order =
            multiples.iter().fold(*rest.denom(), |order, multiple| order.lcm(multiple.denom()));
        let own = angle.parts.iter().map(|&(multiple, z)| (multiple * order, z));
        let others = multiples
            .iter()
            .zip(&model.givens)
            .map(|(multiple, given)| (-(multiple * order).to_integer(), given.unit));
        // The product of the powers has to be real. The scratch variable is the imaginary unit.
        let (unit, mut product) = (Class::Scratch.var(0), Poly::one());
        for (power, z) in own.chain(others) {
            let [x, y] = z.map(|term| branch.value_of(model, term));
            let factor = x + &(y * &Fraction::from(Poly::var(unit).scale(&power.signum().into())));
            for _ in 0..power.abs() {
                product =
                    branch.remainder(&reduced(product * factor.numerator(), &[-Poly::one()]))?;
            }
        }
        product.coefficient(unit, 1).is_zero().then_some(Self { combination, order })
    }

    fn turn(
        &self,
        model: &Model<'_>,
        branch: &Branch,
        figure: &Figure,
        angle: &AngleColumn,
    ) -> Option<BigRational> {
        let turn = argument_sum(model, angle, branch, figure).ok()?;
        let steps =
            ((turn.to_f64() - self.combination.to_f64()?) * self.order as f64).round() as i64;
        let exact = self.combination + Rational64::new(steps, self.order);
        Some(BigRational::new((*exact.numer()).into(), (*exact.denom()).into()))
            .filter(|exact| turn.contains(exact))
    }
}
