//! A figure as it is reported.

use crate::arith::{Decimal, Interval};
use crate::compile::{Setting, Values};

const DIGITS: usize = 20;

/// A named value in a real figure, as decimal strings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Position {
    Number(String),
    Point(String, String),
}

/// The named points and numbers of a real figure, in the order of their declaration.
pub(crate) type Counterexample = Vec<(String, Position)>;

impl Position {
    /// The precision to add to that of a figure, for all the digits to be right.
    pub(crate) const BITS: u32 = 320;

    pub(crate) fn all(
        setting: &Setting,
        values: &mut Values<'_, Interval>,
    ) -> Option<Counterexample> {
        let mut decimal = |term| {
            let value = values.get(term)?;
            let rounded = || Decimal::round(&value.midpoint(), DIGITS).to_string();
            Some(if value.contains_zero() {
                "0".to_owned()
            } else {
                trimmed(value.to_decimal(DIGITS).unwrap_or_else(rounded))
            })
        };
        let mut found = Vec::new();
        // The points that fix a free line or circle have no names, and are shown too.
        let parts = setting.points.iter().filter(|(label, point)| {
            !point.named && setting.entity_of(point.at[0]).is_some_and(|own| own.name == **label)
        });
        let parts = parts.map(|(label, point)| (label.as_str(), point.at));
        for (name, [x, y]) in setting.named_points().chain(parts) {
            found.push((name.to_owned(), Self::Point(decimal(x)?, decimal(y)?)));
        }
        for (name, term) in &setting.numbers {
            found.push((name.clone(), Self::Number(decimal(*term)?)));
        }
        Some(found)
    }
}

fn trimmed(decimal: String) -> String {
    if decimal.contains('.') && !decimal.contains(['e', 'E']) {
        decimal.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        decimal
    }
}
