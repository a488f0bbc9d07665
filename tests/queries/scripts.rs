//! The scripts for Singular never call a vacuous claim proved.

use std::process::Command;

use geoprove::{Format, Options, Target};

/// Each with whether it has a figure in which the claim means something.
const CLAIMS: [(&str, bool); 6] = [
    ("triangle ABC; prove parallel(line(midpoint(AB), midpoint(AC)), BC)", true),
    ("points A, B; assume |AB| = 1; prove |AB| = 1", true),
    ("points A, B; M = midpoint(AB); N = midpoint(BA); prove perpendicular(MN, AB)", false),
    ("triangle ABC; M = midpoint(AB); P = intersection(AB, CM); prove parallel(MP, AC)", false),
    ("triangle ABC; assume collinear(A, B, C); prove |AB| = |AC|", false),
    ("triangle ABC; assume |AB| = 1, |BC| = 1, |CA| = 3; prove |AB| = |BC|", false),
];

fn script(source: &str) -> String {
    let problem = geoprove::read("test.geo", Format::Geo, source.as_bytes()).next();
    problem.unwrap().unwrap().emit(Target::Singular, &Options::default()).unwrap()
}

#[test]
fn a_script_says_whether_there_is_a_figure() {
    for (source, has_figure) in CLAIMS {
        assert_eq!(script(source).contains("is not vacuous"), has_figure, "{source}");
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_proves_only_the_claims_that_have_a_figure() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for (source, has_figure) in CLAIMS {
        std::fs::write(&file, script(source) + "\nquit;\n").unwrap();
        let output = Command::new("Singular").arg("-q").arg(file.path()).output().unwrap();
        let output = String::from_utf8(output.stdout).unwrap();
        let verdict = if has_figure { ": proved" } else { ": not proved" };
        assert!(
            output.trim_end().ends_with(verdict) && !output.contains('?'),
            "{source}: {output}"
        );
    }
}
