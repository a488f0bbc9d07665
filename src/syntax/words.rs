//! A formula in words: the one printer of conditions and branches.
//!
//! Invariant: every operand is quoted whole, and a formula that fits no phrase is shown as it is
//! written. So the words never say less than the formula.

use super::is_plain_name;

/// Formulas and their words, the more special first. A digit after `$` stands for one operand.
#[rustfmt::skip]
const PHRASES: &[(&str, &str)] = &[
    ("not collinear($0, $1, $2)", "$0, $1, $2 are not collinear"),
    ("signed_area($0, $1, $2) != 0", "$0, $1, $2 are not collinear"),
    ("directed_angle($0, $1) != 0°", "$0 and $1 are not parallel"),
    ("directed_angle($0, $1) != 90°", "$0 and $1 are not perpendicular"),
    ("not on($0, $1)", "$0 is not on $1"),
    ("not tangent($0, $1)", "$0 does not touch $1"),
    ("center($0) != center($1)", "$0 and $1 are not concentric"),
    ("$0 != center($1)", "$0 is not the centre of $1"),
    ("power(foot(center($0), radical_axis($1, $0)), $0) <= 0", "$1 meets $0"),
    ("power(foot(center($0), $1), $0) <= 0", "$1 meets $0"),
    ("power($0, $1) >= 0", "$0 is not inside $1"),
    ("power($0, $1) != 0", "$0 is not on $1"),
    ("|center($0), center($1)| >= abs(radius($0) - radius($1))", "$0 and $1 have outer tangents"),
    ("|center($0), center($1)| != abs(radius($0) - radius($1))", "$0 and $1 do not touch internally"),
    ("|center($0), center($1)| >= radius($0) + radius($1)", "$0 and $1 have inner tangents"),
    ("|center($0), center($1)| != radius($0) + radius($1)", "$0 and $1 do not touch externally"),
    ("same_side($0, $1, $2)", "$0 and $1 are on the same side of $2"),
    ("opposite_sides($0, $1, $2)", "$0 and $1 are on opposite sides of $2"),
    ("signed_area($0, $1, $2) > 0", "$0, $1, $2 run anticlockwise"),
    ("signed_area($0, $1, $2) < 0", "$0, $1, $2 run clockwise"),
    ("signed_area($0, $1, $2) * signed_area($3, $4, $5) > 0",
        "$0, $1, $2 and $3, $4, $5 run the same way round"),
    ("signed_area($0, $1, $2) * signed_area($3, $4, $5) < 0",
        "$0, $1, $2 and $3, $4, $5 run opposite ways round"),
];

/// Lists of names that are read more easily run together, and what is left round them.
const CONTRACTIONS: &[(&str, &str, &str, &str)] = &[
    ("line(", ")", "", ""),
    ("|", "|", "|", "|"),
    ("angle(", ")", "angle(", ")"),
    ("area(", ")", "area(", ")"),
    ("signed_area(", ")", "signed_area(", ")"),
];

/// The words for a formula.
pub(crate) fn words(formula: &str) -> String {
    shortened(&phrased(formula))
}

/// The same with no names run together.
pub(crate) fn phrased(formula: &str) -> String {
    let said = formula.split(" and ").map(|part| {
        let phrase = PHRASES.iter().find_map(|(pattern, words)| {
            let operands = operands(pattern, part)?;
            let mut pieces = words.split('$');
            let first = pieces.next().unwrap_or_default().to_owned();
            Some(pieces.fold(first, |text, piece| text + operands[slot(piece)] + &piece[1..]))
        });
        phrase.unwrap_or_else(|| part.to_owned())
    });
    said.collect::<Vec<_>>().join(", and ")
}

/// An expression as a geometer writes it: `AB` for `line(A, B)`, and `≠` for `!=`.
pub(crate) fn shortened(text: &str) -> String {
    let (mut rest, mut short) = (text, String::new());
    while let Some(next) = rest.chars().next() {
        let is_inside_a_name = short.ends_with(|last: char| last.is_alphanumeric() || last == '_');
        let contracted = CONTRACTIONS.iter().find_map(|(open, close, before, after)| {
            let (list, tail) = rest.strip_prefix(open)?.split_once(close)?;
            let names: Vec<&str> = list.split(", ").collect();
            (!is_inside_a_name && names.len() > 1 && names.iter().all(|name| is_point_like(name)))
                .then(|| (format!("{before}{}{after}", names.concat()), tail))
        });
        let (piece, tail) = contracted.unwrap_or_else(|| (next.into(), &rest[next.len_utf8()..]));
        short.push_str(&piece);
        rest = tail;
    }
    short.replace("!=", "≠").replace("<=", "≤").replace(">=", "≥")
}

/// Whether a reader can tell where the name ends when another follows it.
fn is_point_like(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
        && !name.chars().skip(1).any(char::is_uppercase)
        && is_plain_name(name)
}

fn slot(piece: &str) -> usize {
    usize::from(piece.as_bytes()[0] - b'0')
}

/// The operands with which the pattern is this text.
fn operands<'t>(pattern: &str, text: &'t str) -> Option<[&'t str; 6]> {
    let mut pieces = pattern.split('$');
    let (mut rest, mut found) = (text.strip_prefix(pieces.next()?)?, [""; 6]);
    for piece in pieces {
        let (operand, tail) = rest.split_at(operand_length(rest, &piece[1..])?);
        let known = std::mem::replace(&mut found[slot(piece)], operand);
        (known.is_empty() || known == operand).then_some(())?;
        rest = &tail[piece.len() - 1..];
    }
    rest.is_empty().then_some(found)
}

/// Where `follower` first stands outside all brackets, unless an argument ends before that.
fn operand_length(text: &str, follower: &str) -> Option<usize> {
    let mut depth = 0u32;
    for (place, letter) in text.char_indices() {
        match letter {
            _ if depth == 0 && place > 0 && text[place..].starts_with(follower) => {
                return Some(place);
            }
            '(' => depth += 1,
            ')' => depth = depth.checked_sub(1)?,
            ',' if depth == 0 => return None,
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::words;

    #[test]
    fn phrases_quote_their_operands() {
        for (formula, said) in [
            ("not collinear(A, foot(P, BC), C)", "A, foot(P, BC), C are not collinear"),
            ("directed_angle(line(A, B'), m) != 0°", "AB' and m are not parallel"),
            ("power(foot(center(k), radical_axis(w, k)), k) <= 0", "w meets k"),
            ("|A, B| != |C1, D| and angle(B, A, C) < 90°", "|AB| ≠ |C1D|, and angle(BAC) < 90°"),
            ("same_side(P, Q, line(A, AB))", "P and Q are on the same side of line(A, AB)"),
        ] {
            assert_eq!(words(formula), said);
        }
    }

    #[test]
    fn what_only_resembles_a_phrase_is_shown_as_written() {
        for formula in [
            "not collinear(A, B, C, D)",
            "not collinear(A, B, C) or x = 1",
            "power(foot(center(k), l), w) < 1",
            "not tangent(l, k) implies x = 1",
            "tangent_line(P, k) = m",
        ] {
            assert_eq!(words(formula), formula);
        }
        let other_circle = "power(foot(center(k), l), w) <= 0";
        assert_eq!(words(other_circle), "power(foot(center(k), l), w) ≤ 0");
    }
}
