//! Random triangles that one assumption ties: a given angle, or an equation in lengths.

use fastrand::Rng;

use crate::figure::random_figure;
use crate::generate::{angle, different};
use crate::read::read;

/// Each is defined only if the statement mentions its name.
const POINTS: [(char, &str); 8] = [
    ('I', "incenter(ABC)"),
    ('J', "excenter(ABC)"),
    ('O', "circumcenter(ABC)"),
    ('H', "orthocenter(ABC)"),
    ('M', "midpoint(BC)"),
    ('D', "intersection(bisector(BAC), BC)"),
    ('E', "intersection(bisector(ABC), AC)"),
    ('F', "intersection(bisector(ACB), AB)"),
];

/// The equations of a row say the same, in every triangle or in many.
const ALIKE: [&[&str]; 5] = [
    &[
        "|AB| = |AC|",
        "|IB| = |IC|",
        "|BE| = |CF|",
        "|AE| = |AF|",
        "|IE| = |IF|",
        "parallel(EF, BC)",
        "collinear(I, O, H)",
        "angle(ABC) = angle(ACB)",
    ],
    &[
        "angle(BAC) = 60°",
        "|BF| + |CE| = |BC|",
        "|IE| = |IF|",
        "|AH| = |AO|",
        "|IO| = |IH|",
        "concyclic(B, C, I, O)",
    ],
    &["|AB| + |AC| = 2 * |BC|", "perpendicular(AI, IO)", "|AI| = 2 * |ID|", "|AJ| = 3 * |AI|"],
    &["angle(ABC) = 2 * angle(ACB)", "|AB| + |BD| = |AC|", "|EB| = |EC|"],
    &["angle(BAC) = 90°", "|AM| = |MB|", "angle(BIC) = 135°", "|AB|^2 + |AC|^2 = |BC|^2"],
];

fn block(name: &str, corners: &str, assumption: &str, claim: &str, all: bool) -> String {
    let is_used = |(point, _): &&(char, &str)| all || [assumption, claim].concat().contains(*point);
    let definitions =
        POINTS.iter().filter(is_used).map(|(point, text)| format!("{point} = {text}; "));
    let definitions: String = definitions.collect();
    format!(
        "theorem {name} {{ triangle {corners}; {definitions}assume {assumption}; prove {claim} }}"
    )
}

/// An angle that has a round value in one figure, with that value or one that is a degree off.
fn measured(assumption: &str, rng: &mut Rng) -> Option<String> {
    let model = read(&block("t", "ABC", assumption, "A = A", true))?;
    let setting = &model.questions[0].setting;
    let mut figure = (0..5).find_map(|_| random_figure(&model.tape, setting, rng))?;
    let places: Vec<_> = setting.points.iter().map(|&(_, point)| figure.position(point)).collect();
    let names: Vec<char> = "ABC".chars().chain(POINTS.map(|(point, _)| point)).collect();
    (0..200).find_map(|_| {
        let points = different(3, names.len(), rng);
        let degrees = angle(&points.iter().map(|&i| places[i]).collect::<Vec<_>>()).to_degrees();
        let whole = degrees.round() as i32;
        let is_given = (degrees - f64::from(whole)).abs() < 1e-9 && whole % 90 != 0;
        let label: String = points.iter().map(|&i| names[i]).collect();
        is_given.then(|| format!("angle({label}) = {}°", whole + i32::from(rng.usize(..4) == 0)))
    })
}

pub fn statement(name: &str, seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let corners = ["ABC", "BCA", "CAB"][rng.usize(..3)];
    loop {
        let row = ALIKE[rng.usize(..ALIKE.len())];
        let other = if rng.usize(..4) == 0 { ALIKE[rng.usize(..ALIKE.len())] } else { row };
        let [mut assumption, mut claim] =
            [row, other].map(|row| row[rng.usize(..row.len())].to_owned());
        if seed % 2 == 1 {
            assumption = format!("angle(BAC) = {}°", rng.usize(5..176));
            claim = measured(&assumption, rng).unwrap_or(assumption.clone());
        }
        if assumption != claim {
            return block(name, corners, &assumption, &claim, false);
        }
    }
}
