//! What the messages suggest can be written, and no new word takes a name from an older file.

mod common;

use std::fs;
use std::path::{Path, PathBuf};

use geoprove::{Format, Options, Status, Target};

fn compiled(text: &str) -> Result<(), String> {
    let problem = geoprove::parse("test.geo", text).remove(0);
    let emitted = problem.and_then(|own| own.emit(Target::Polynomials, &Options::default()));
    emitted.map(drop).map_err(|error| error.to_string())
}

/// The pieces of a text that are between backticks.
fn quoted(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

/// Whether a piece of code compiles as a statement, a formula or a value.
fn is_valid(code: &str) -> bool {
    let figure = "points A, B, C, D, E, F, G, H, M, O, P; parameters a, b, c, r, x, y
        l = line(AB); m = line(CD); w = circle(ABC); path = segment(AB); arc = arc(A, B, C)";
    let (angular, solved) = (figure.replace(", x", "") + "; x = 30°", "solve 1");
    [figure, &angular, &figure.replace(", P", ""), ""].iter().any(|before| {
        ["", "assume ", "Z = ", "Y, Z = ", "points "]
            .iter()
            .any(|start| compiled(&format!("{before}\n{start}{code}\n{solved}")).is_ok())
    })
}

#[test]
fn the_code_in_every_fixed_help_line_compiles() {
    let files = ["src/syntax", "src/compile"].map(|folder| sources(Path::new(folder))).concat();
    let files = files.iter().filter(|path| !path.ends_with("tests.rs"));
    let files = files.filter(|path| !path.iter().any(|part| part == "algebra"));
    let text: String = files.map(|path| fs::read_to_string(path).unwrap()).collect();
    let lines = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    let is_whole = |code: &&str| code.contains(['(', ',']) && !code.contains(['{', '…']);
    let pieces = Vec::from_iter(lines.flat_map(quoted).filter(is_whole));
    assert!(pieces.len() > 50, "{pieces:?}");
    // These are signs, or lists of numbers.
    let is_code = |code: &&&str| code.contains(char::is_alphabetic);
    let wrong = Vec::from_iter(pieces.iter().filter(is_code).filter(|code| !is_valid(code)));
    assert!(wrong.is_empty(), "{wrong:?}");
}

#[test]
fn taking_the_help_mends_the_mistake() {
    for (before, mistake, after) in [
        ("prove ", "AB", " = 3"),
        ("assume angle(ABC) = ", "40", "; solve 1"),
        ("unknowns x; assume angle(ABC) = ", "2*x + 10", "; solve x"),
        ("unknowns x; assume |AB| = ", "2x", "; solve x"),
        ("prove ", "collinaer", "(A, B, C)"),
        ("", "P = intersections(AB, circle(ABC))", "; solve 1"),
        ("", "square DEF", "; solve 1"),
        ("", "right triangle ABC", "; solve 1"),
        ("e = ", "conic(x^3 = y)", "; solve 1"),
    ] {
        let with = |code: &str| compiled(&format!("triangle ABC; {before}{code}{after}"));
        let message = with(mistake).unwrap_err();
        let help = message.split_once("help: ").unwrap_or_else(|| panic!("{message}")).1;
        assert_eq!(with(quoted(help).next().unwrap()), Ok(()), "{message}");
    }
}

#[test]
fn the_range_of_a_declared_angle_is_told() {
    let text = "points O, A; assume |OA| = 1; angles α; assume |A, rotate(A, O, α)| = 1; solve α";
    let answer =
        common::run("test.geo", Format::Geo, text.as_bytes()).remove(0).unwrap().to_string();
    assert!(answer.contains("α = 60°") && answer.contains("α is between 0° and 180°"), "{answer}");
}

#[test]
fn a_new_word_is_still_a_name() {
    let page = include_str!("../docs/language.md");
    let builtins =
        page.lines().filter_map(|line| Some(line.strip_prefix("| `")?.split_once('(')?.0));
    let others =
        "iff line lines circles angles polygon quadrilateral pentagon right minimize maximise";
    let words =
        builtins.filter(|&word| word != "on" && !word.contains('`')).chain(others.split(' '));
    for word in words {
        let text = "theorem a { points A, B; W = midpoint(AB); prove collinear(A, W, B) }
            theorem b { points A, B; W on AB; prove collinear(A, W, B) }
            theorem c { parameters W, x
                assume x = W
                prove W = x and 2 * W - x = W }
            theorem W { points A, B; W, Q = intersections(AB, circle(A, B)); prove |A, W| = |AQ| }";
        let text = text.replace("W", word);
        for result in common::run("test.geo", Format::Geo, text.as_bytes()) {
            let outcome = result.unwrap_or_else(|error| panic!("{error}"));
            assert_eq!(outcome.status(), Status::Success, "{outcome}");
        }
    }
}
