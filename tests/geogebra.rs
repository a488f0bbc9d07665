//! GeoGebra files, made here from a short notation.

mod common;

use std::io::{Cursor, Write};

use geoprove::{Format, Verdict};

fn packed(xml: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("geogebra.xml", zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(xml).unwrap();
    archive.finish().unwrap().into_inner()
}

/// Each line is `labels = Command input; input`, `label @ x y`, or both with `@` last.
fn file(steps: &str) -> Vec<u8> {
    let attributes = |list: &str, separator| -> String {
        let attribute = |(i, value): (usize, &str)| format!(" a{i}=\"{}\"", value.trim());
        list.split(separator).enumerate().map(attribute).collect()
    };
    let mut xml = "<geogebra><construction>".to_owned();
    for line in steps.lines().map(str::trim) {
        let (step, position) = line.split_once(" @ ").unwrap_or((line, ""));
        let (labels, definition) = step.split_once(" = ").unwrap_or((step, ""));
        if let Some((name, inputs)) = definition.split_once(' ') {
            let (inputs, outputs) = (attributes(inputs, ';'), attributes(labels, ','));
            xml +=
                &format!("<command name=\"{name}\"><input{inputs}/><output{outputs}/></command>");
        }
        if let Some((x, y)) = position.split_once(' ') {
            xml += &format!(
                "<element type=\"point\" label=\"{labels}\"><coords x=\"{x}\" y=\"{y}\" z=\"1\"/></element>"
            );
        }
    }
    packed((xml + "</construction></geogebra>").as_bytes())
}

fn verdicts(steps: &str) -> Vec<Option<Verdict>> {
    let results = common::run("figure.ggb", Format::GeoGebra, &file(steps));
    results.into_iter().map(|result| result.unwrap().verdict()).collect()
}

fn error(bytes: &[u8]) -> String {
    let mut results = common::run("figure.ggb", Format::GeoGebra, bytes);
    results.remove(0).unwrap_err().message().to_owned()
}

const TRIANGLE: &str = "A @ -4 -3\nB @ 4 -3\nC @ 3 4\nt,c,a,b = Polygon A; B; C\n";

#[test]
fn each_query_gets_a_verdict() {
    let steps = "D_{1} = Midpoint a
        on = Segment D_{1}; Midpoint[b]
        p = Prove on ∥ c ∧ 2on ≟ c
        q = ProveDetails AreCongruent[on, a]";
    let expected = [Some(Verdict::Proved), Some(Verdict::Refuted)];
    assert_eq!(verdicts(&format!("{TRIANGLE}{steps}")), expected);
}

#[test]
fn the_saved_position_picks_the_intersection() {
    // Only the midpoint of the far arc is on the inner bisector.
    for (y, verdict) in [(-5, Verdict::Proved), (5, Verdict::Refuted)] {
        let steps = format!(
            "{TRIANGLE}O = Intersect LineBisector[a]; LineBisector[b] @ 0 0
            M = Intersect Circle[O, A]; LineBisector[c]; 1 @ 0 {y}
            p = Prove M ∈ AngularBisector[A, C, B]"
        );
        assert_eq!(verdicts(&steps), [Some(verdict)]);
    }
}

#[test]
fn a_regular_polygon_turns_anticlockwise() {
    let steps = "A @ 0 0\nB @ 1 0
        s,a,b,c,d,C,D = Polygon A; B; 4
        p = Prove AreEqual[D, Rotate[B, 90°, A]]";
    assert_eq!(verdicts(steps), [Some(Verdict::Proved)]);
}

#[test]
fn a_locus_keeps_the_other_points_where_they_were_saved() {
    let steps = "A @ 0.30000000000000004 0\nB @ 2 0\nC = Point Circle[A, B] @ 2 0
        M = Midpoint B; C
        l = LocusEquation M; C";
    let bytes = file(steps);
    let problem = geoprove::read("l.ggb", Format::GeoGebra, &bytes[..]).next().unwrap().unwrap();
    let expected = "theorem l {
  A = (0.3, 0)
  B = (2, 0)
  C on circle(A, B)
  M = midpoint(BC)
  locus M
}";
    assert_eq!(problem.source(), expected);
}

#[test]
fn an_unsupported_command_matters_only_if_the_query_needs_it() {
    let steps = format!("{TRIANGLE}e = Ellipse A; B; C\nM = Midpoint c\n");
    let unused = format!("{steps}p = Prove AreCollinear[A, M, B]");
    assert_eq!(verdicts(&unused), [Some(Verdict::Proved)]);
    let message = error(&file(&format!("{steps}p = Prove M ∈ e")));
    assert_eq!(message, "the command `Ellipse(point, point, point)` is not supported");
}

#[test]
fn damaged_and_outsized_files_are_refused() {
    assert!(error(b"PK\x03\x04 and no more").contains("not a GeoGebra file"));
    assert!(error(&packed(b"<geogebra><construction>")).contains("ends too soon"));
    assert!(error(&packed(&vec![b' '; 33 << 20])).contains("larger than 32 MiB"));
    assert!(error(&file(TRIANGLE)).contains("no Prove"));
    let doubling = format!("{}A{}", "Dilate[B, 2, ".repeat(99), "]".repeat(99));
    let doubling = file(&format!("{TRIANGLE}p = Prove {doubling} ≟ A"));
    assert!(error(&doubling).contains("too large"));
    let circular = "P = Midpoint Q; Q\nQ = Midpoint P; P\np = Prove P ≟ Q";
    assert!(error(&file(circular)).contains("`Q` is not an object"));
}
