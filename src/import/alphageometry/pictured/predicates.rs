//! The predicates that AlphaGeometry2 adds, or means differently from Newclid.

use super::mentioned;
use super::picture::Picture;
use crate::import::alphageometry::clause::{Term, Word};
use crate::import::alphageometry::table;
use crate::import::alphageometry::term::{self, Points, is_number};
use crate::syntax::Diagnostic;

/// The forms of this dialect's own predicates, for errors.
const FORMS: [(&str, &str); 7] = [
    ("aconst", "a b c d 60"),
    ("s_angle", "a b c d 60"),
    ("angeq", "a b c d 1 -1 60"),
    ("distmeq", "a b c d 1 -1 2"),
    ("distseq", "a b c d e f 1 1 -1"),
    ("overlap", "a b"),
    ("cyclic_with_centers", "o a b c 1"),
];

/// Whether the term has the arguments of a predicate, though a construction shares its name.
pub(super) fn is_predicate(term: &Term) -> bool {
    let count = term.arguments.len();
    match term.head.text {
        "s_angle" => count == 5,
        // `x = circle x a b c` is the construction, and says the same as the predicate.
        _ => term::fixed_row(table::PREDICATES, term).is_some(),
    }
}

/// Whether the term has a constant such as `1pi/3` or `60o`, whose sense is Newclid's.
pub(super) fn has_newclid_angle(term: &Term) -> bool {
    term.head.text == "aconst" && term.arguments.last().is_some_and(|last| !is_number(last.text))
}

/// The angle that `acompute a b c d` asks for, which turns from CD to AB.
pub(super) fn asked_angle(term: &Term, points: &Points) -> Result<Option<String>, Diagnostic> {
    if term.head.text != "acompute" || term.arguments.len() != 4 {
        return Ok(None);
    }
    let lines = pairs(&names(&term.arguments, points)?);
    Ok(Some(format!("directed_angle({}, {})", lines[1], lines[0])))
}

pub(super) fn formula(
    term: &Term,
    points: &Points,
    picture: &Picture,
) -> Result<String, Diagnostic> {
    let head = term.head.text;
    if head == "cyclic" && term.arguments.len() >= 4 {
        names(&term.arguments, points)?;
        return concyclic(term, &mentioned(term, points), picture);
    }
    let Some((_, form)) = FORMS.iter().find(|(name, _)| *name == head) else {
        return term::formula(term, points);
    };
    let count = term.arguments.iter().take_while(|word| !is_number(word.text)).count();
    let (names, numbers) = (names(&term.arguments[..count], points)?, &term.arguments[count..]);
    let numbers: Vec<String> =
        numbers.iter().map(|&word| term::number(word)).collect::<Result<_, _>>()?;
    let pairs = pairs(&names);
    let text = match (head, &numbers[..]) {
        ("aconst" | "s_angle", [size]) if count == 4 => {
            Some(format!("directed_angle({}, {}) = {}", pairs[1], pairs[0], degrees(size)))
        }
        ("angeq", [multiples @ .., size]) if count == 2 * multiples.len() => {
            angle_equation(&pairs, multiples, size)
        }
        ("distmeq", [powers @ .., factor]) if count == 2 * powers.len() => {
            product_equation(&pairs, powers, factor)
        }
        ("distseq", multiples) if count == 2 * multiples.len() && count > 0 => {
            let terms = pairs.iter().zip(multiples).map(|(pair, multiple)| {
                let size = multiple.trim_start_matches(['-', '−']);
                let factor =
                    if whole(size) == Some(1) { String::new() } else { format!("{size} * ") };
                (size.len() < multiple.len(), format!("{factor}|{pair}|"))
            });
            Some(balanced(terms, " + ", "0"))
        }
        ("overlap", []) if count == 2 => Some(names.join(" = ")),
        ("cyclic_with_centers", [centres]) => match whole(centres).map(usize::try_from) {
            Some(Ok(0)) if count >= 4 => Some(concyclic(term, &mentioned(term, points), picture)?),
            Some(Ok(centres)) if centres > 0 && centres < count.saturating_sub(1) => {
                let (centres, rim) = names.split_at(centres);
                let radii = rim[1..]
                    .iter()
                    .map(|p| format!("congruent({o}{}, {o}{p})", rim[0], o = centres[0]));
                let others = centres[1..].iter().map(|other| format!("{} = {other}", centres[0]));
                Some(radii.chain(others).collect::<Vec<_>>().join(" and "))
            }
            _ => None,
        },
        _ => None,
    };
    text.ok_or_else(|| {
        Diagnostic::new(format!("these are not the arguments of `{head}`"), term.span).with_hint(
            format!("write it as `{head} {form}`; powers and multiples of angles are whole"),
        )
    })
}

fn names<'p>(words: &[Word], points: &'p Points) -> Result<Vec<&'p str>, Diagnostic> {
    words.iter().map(|&word| term::point(word, points)).collect()
}

fn pairs(names: &[&str]) -> Vec<String> {
    names.chunks(2).map(<[&str]>::concat).collect()
}

/// A small whole number, which may be written as `2.0` or `2/1`.
fn whole(number: &str) -> Option<i32> {
    let number = number.replace('−', "-");
    let value: f64 = number.strip_suffix("/1").unwrap_or(&number).parse().ok()?;
    (value.fract() == 0.0 && value.abs() <= 1000.0).then_some(value as i32)
}

fn degrees(number: &str) -> String {
    match number.split_once('/') {
        Some((above, below)) => format!("{above}*pi/(180*{below})"),
        None => format!("{number}°"),
    }
}

/// An equation with the terms that are marked on its right, and `empty` for a side without any.
fn balanced(terms: impl Iterator<Item = (bool, String)>, joint: &str, empty: &str) -> String {
    let mut sides = [Vec::new(), Vec::new()];
    terms.for_each(|(is_right, term)| sides[usize::from(is_right)].push(term));
    sides.map(|side| if side.is_empty() { empty.to_owned() } else { side.join(joint) }).join(" = ")
}

/// Directions are measured from the first line, or from the x-axis if that does not cancel.
fn angle_equation(lines: &[String], multiples: &[String], size: &str) -> Option<String> {
    let multiples: Vec<i32> = multiples.iter().map(|k| whole(k)).collect::<Option<_>>()?;
    let cancels = multiples.iter().sum::<i32>() == 0;
    let from = if cancels { lines.first()? } else { "line((0, 0), (1, 0))" };
    let terms = lines.iter().zip(multiples).skip(usize::from(cancels));
    let terms =
        terms.map(|(line, k)| (k < 0, format!("{} * directed_angle({from}, {line})", k.abs())));
    Some(balanced(terms.chain([(false, degrees(size))]), " + ", "0°"))
}

fn product_equation(pairs: &[String], powers: &[String], factor: &str) -> Option<String> {
    let powers: Vec<i32> = powers.iter().map(|k| whole(k)).collect::<Option<_>>()?;
    let terms = pairs.iter().zip(powers).map(|(pair, power)| match power.abs() {
        1 => (power < 0, format!("|{pair}|")),
        size => (power < 0, format!("|{pair}|^{size}")),
    });
    let factor = (whole(factor) != Some(1)).then(|| (false, factor.to_owned()));
    Some(balanced(factor.into_iter().chain(terms), " * ", "1"))
}

/// `concyclic` needs a circle through its first three points, so those that coincide go last.
fn concyclic(term: &Term, points: &[usize], picture: &Picture) -> Result<String, Diagnostic> {
    let (mut first, mut rest) = (Vec::new(), Vec::new());
    for &point in points {
        let is_new = first.iter().all(|&other| !picture.coincide(point, other));
        if is_new { first.push(point) } else { rest.push(point) }
    }
    if first.len() < 3 {
        let message = "these points are at fewer than three places, so they give no circle";
        return Err(Diagnostic::new(message, term.span));
    }
    let names: Vec<&str> = first.into_iter().chain(rest).map(|point| picture.name(point)).collect();
    Ok(format!("concyclic({})", names.join(", ")))
}
