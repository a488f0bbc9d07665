//! GeoGebra files, most of them made here from a short notation.

mod common;
#[path = "geogebra/objects.rs"]
mod objects;
#[path = "geogebra/unasked.rs"]
mod unasked;

use std::io::{Cursor, Write};

use geoprove::{Format, Options, Outcome, Target, Verdict};

fn packed(xml: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("geogebra.xml", zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(xml).unwrap();
    archive.finish().unwrap().into_inner()
}

/// Each line is `labels = Command input; input`, `label := expression` or a free `label`. What is
/// saved of the last label may follow: `@ x y`, or `: type <children/>`.
fn file(steps: &str) -> Vec<u8> {
    let escaped = |text: &str| text.trim().replace('<', "&lt;");
    let attributes = |list: &str, separator| -> String {
        let attribute = |(i, value): (usize, &str)| format!(" a{i}=\"{}\"", escaped(value));
        list.split(separator).enumerate().map(attribute).collect()
    };
    let mut xml = "<geogebra><construction>".to_owned();
    for line in steps.lines().map(str::trim) {
        let (line, element) = line.split_once(" : ").unwrap_or((line, ""));
        let (step, position) = line.split_once(" @ ").unwrap_or((line, ""));
        let (mut labels, definition) = step.split_once(" = ").unwrap_or((step, ""));
        if let Some((label, expression)) = step.split_once(" := ") {
            xml += &format!("<expression label=\"{label}\" exp=\"{}\"/>", escaped(expression));
            labels = label;
        } else if let Some((name, inputs)) = definition.split_once(' ') {
            let (inputs, outputs) = (attributes(inputs, ';'), attributes(labels, ','));
            xml +=
                &format!("<command name=\"{name}\"><input{inputs}/><output{outputs}/></command>");
        }
        let (kind, children) = match position.split_once(' ') {
            Some((x, y)) => ("point", format!("<coords x='{x}' y='{y}' z='1'/>")),
            None => {
                element.split_once(' ').map_or((element, String::new()), |(k, c)| (k, c.into()))
            }
        };
        if !kind.is_empty() {
            let label = labels.rsplit(',').next().unwrap();
            xml += &format!("<element type='{kind}' label='{label}'>{children}</element>");
        }
    }
    packed((xml + "</construction></geogebra>").as_bytes())
}

fn outcome(steps: &str) -> Outcome {
    let result = common::run("figure.ggb", Format::GeoGebra, &file(steps)).remove(0);
    result.unwrap_or_else(|error| panic!("{error}"))
}

/// Whether a claim holds however the figure is dragged.
const TRUE: &[Verdict] = &[Verdict::Proved];
const FALSE: &[Verdict] = &[Verdict::Refuted, Verdict::Partial];

#[track_caller]
fn assert_claims(steps: &str, claims: &[(&str, &[Verdict])]) {
    let outcomes = claims
        .iter()
        .map(|(claim, right)| (claim, right, outcome(&format!("{steps}\nclaim = Prove {claim}"))));
    let wrong = outcomes.filter(|(_, right, outcome)| !right.contains(&outcome.verdict().unwrap()));
    let wrong: Vec<_> = wrong.map(|(claim, _, outcome)| format!("{claim}\n{outcome}")).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn json(outcome: &Outcome) -> serde_json::Value {
    serde_json::from_str(&outcome.to_json()).unwrap()
}

/// The equation of a locus.
fn curve(steps: &str) -> serde_json::Value {
    json(&outcome(steps))["result"].clone()
}

fn verdicts(steps: &str) -> Vec<Option<Verdict>> {
    let results = common::run("figure.ggb", Format::GeoGebra, &file(steps));
    results.into_iter().map(|result| result.unwrap().verdict()).collect()
}

fn error(bytes: &[u8]) -> String {
    let mut results = common::run("figure.ggb", Format::GeoGebra, bytes);
    results.remove(0).unwrap_err().message().to_owned()
}

#[test]
fn each_stored_file_has_its_meaning() {
    let folder = std::path::Path::new("tests/data/geogebra");
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let mut alternatives = Vec::new();
    for row in table.lines().skip(1) {
        let [name, meaning, ..] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let bytes = std::fs::read(folder.join(name)).unwrap();
        let [Ok(outcome)] = &common::run(name, Format::GeoGebra, &bytes)[..] else {
            panic!("{row}")
        };
        let has_curves =
            |equations: &[&str]| json(outcome)["result"] == serde_json::json!(equations);
        let is_right = match meaning {
            "true" => outcome.verdict() == Some(Verdict::Proved),
            "false" => outcome.verdict() == Some(Verdict::Refuted),
            "one of the two is true" => {
                alternatives.push(outcome.verdict());
                continue;
            }
            "line" => has_curves(&["2*y - 3"]),
            "two lines" => has_curves(&["y + 1", "y - 1"]),
            _ => meaning.starts_with("y = 1") && has_curves(&["y - 1"]),
        };
        assert!(is_right, "{row}\n{outcome}");
    }
    assert_eq!(alternatives, [Some(Verdict::Proved), Some(Verdict::Refuted)]);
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

const SEGMENT: &str = "A @ 0 0\nB @ 4 0\n";

#[test]
fn an_intersection_keeps_its_place_along_the_line() {
    // The bisector of AB points to the left of AB, wherever C is dragged.
    let circle = format!("{TRIANGLE}O = Intersect LineBisector[a]; LineBisector[b] @ 0 0\n");
    let meet = "M = Intersect Circle[O, A]; LineBisector[c]; 1";
    let (left, right) = ("Angle[B, A, M] < 180°", "Angle[B, A, M] > 180°");
    let bisects = "M ∈ AngularBisector[A, C, B]";
    let claims = [(right, TRUE), (left, FALSE), (bisects, &[Verdict::Partial])];
    assert_claims(&format!("{circle}{meet} @ 0 -5"), &claims);
    assert_claims(&format!("{circle}{meet}"), &claims);
    // The saved point counts for more than the index.
    assert_claims(&format!("{circle}{meet} @ 0 5"), &[(left, TRUE), (right, FALSE)]);

    let rhombus = "A @ 0 0\nB @ 5 0\nf = Segment A; B\nC = Point Circle[A, f] @ 3 4
        D = Intersect Circle[C, f]; Line[C, f]; 2 @ 8 4";
    assert_claims(rhombus, &[("Line[A, D] ⊥ Line[B, C]", TRUE)]);
}

#[test]
fn two_circles_meet_on_a_side_of_their_centres_and_not_of_some_other_point() {
    let steps = format!(
        "{SEGMENT}P @ 1 1
        C = Intersect Circle[A, B]; Circle[B, A]; 1 @ 2 3.4641
        D = Intersect Circle[A, B]; Circle[B, A]; 2 @ 2 -3.4641"
    );
    let claims = [
        ("D ≟ Rotate[B, -60°, A]", TRUE),
        ("C ≟ Rotate[B, 60°, A] ∧ Angle[D, A, B] ≟ 60°", TRUE),
        ("Distance[P, C] < Distance[P, D]", FALSE),
    ];
    assert_claims(&steps, &claims);
}

#[test]
fn an_intersection_may_be_an_earlier_point() {
    // B is on the circle by a theorem, and not by its definition.
    let steps = format!(
        "{TRIANGLE}O = Intersect LineBisector[a]; LineBisector[b] @ 0 0
        D = Intersect Circle[O, A]; Line[B, O]; 1 @ 4 -3
        E = Intersect Circle[O, A]; Line[B, O]; 2 @ -4 3"
    );
    let claims = [
        ("Midpoint[B, D] ≟ O", FALSE),
        ("D ≟ B", TRUE),
        ("Midpoint[B, E] ≟ O", TRUE),
        ("Intersect[Circle[A, B], Line[A, B], 2] ≟ B", TRUE),
        ("Intersect[Circle[A, B], Line[A, B], 1] ≟ B", FALSE),
        ("Intersect[Circle[A, B], OrthogonalLine[B, c]] ≟ B", TRUE),
    ];
    assert_claims(&steps, &claims);
    // Here P was only put on the intersection.
    let steps = format!("{SEGMENT}P @ 0 4\nD = Intersect Circle[A, B]; Line[A, P]; 2 @ 0 4");
    assert_claims(&steps, &[("D ≟ P", FALSE), ("Distance[A, D] ≟ Distance[A, B]", TRUE)]);
}

#[test]
fn the_saved_tangent_keeps_its_side() {
    let steps = "O @ 0 0\nA @ 3 0\nP @ 5 0
        g,h = Tangent P; Circle[O, A] : line <coords x='3' y='4' z='-15'/>";
    let angle = |line| format!("Angle[P, O, ClosestPoint[{line}, O]] < 180°");
    assert_claims(steps, &[(&angle("h"), TRUE), (&angle("g"), FALSE)]);
}

#[test]
fn angles_run_anticlockwise_to_a_full_turn() {
    let steps = format!("{TRIANGLE}D = Rotate B; (90 * °); A @ -4 5\nf = Line A; C");
    let claims = [
        ("Angle[D, A, B] ≟ 270°", TRUE),
        ("Angle[D, A, B] ≟ 90°", FALSE),
        ("Angle[D, A, B] ≟ Angle[B, A, D]", FALSE),
        ("Angle[D, A, B] ≟ 3 * Angle[B, A, D]", TRUE),
        ("Angle[D, A, B] > π", TRUE),
        ("Angle[B, A, C] + Angle[C, B, A] + Angle[A, C, B] ≟ 180°", FALSE),
        ("Angle[Line[A, B], f] ≟ Angle[Line[B, A], f]", FALSE),
        ("Angle[Line[A, B], f] ≟ Angle[B, A, C]", TRUE),
        ("Angle[f, f] ≟ Angle[f, Line[C, A]]", FALSE),
        ("Angle[f, OrthogonalLine[B, f]] ≟ 90°", TRUE),
        ("sin(Angle[D, A, B]) ≟ -1", TRUE),
        ("AreCollinear[A, C, Rotate[B, Angle[B, A, C], A]]", TRUE),
    ];
    assert_claims(&steps, &claims);
}

#[test]
fn an_angle_keeps_to_the_range_of_its_style() {
    for (setting, size) in [
        ("<angleStyle val='0'/>", "300°"),
        ("<angleStyle val='1'/>", "60°"),
        ("<allowReflexAngle val='false'/>", "60°"),
        ("<angleStyle val='2'/>", "300°"),
    ] {
        let steps = format!("{SEGMENT}α = Angle Rotate[B, 60°, A]; A; B : angle {setting}");
        assert_claims(&steps, &[(&format!("α ≟ {size}"), TRUE)]);
    }
    // The angles of a clockwise triangle add up to 900°.
    for (style, truth) in [(0, TRUE), (3, FALSE)] {
        let sum = "σ := Angle[B, A, C] + Angle[C, B, A] + Angle[A, C, B]";
        let steps = format!("{TRIANGLE}{sum} : angle <angleStyle val='{style}'/>");
        assert_claims(&steps, &[("σ ≟ 180°", truth)]);
    }
}

#[test]
fn relations_mean_what_they_do_in_geogebra() {
    let steps = format!("{TRIANGLE}M = Midpoint c @ 0 -3\nN = Mirror A; B\nu = Vector A; B");
    let parallels = "AreConcurrent[c, Line[C, c], Line[Midpoint[a], c]]";
    let claims = [
        ("AreEqual[Segment[A, M], Segment[M, B]]", FALSE),
        ("Segment[A, M] ≟ Segment[M, B]", TRUE),
        ("AreEqual[Segment[B, A], c]", TRUE),
        ("AreEqual[Line[A, M], Line[B, A]]", TRUE),
        ("AreEqual[Line[A, B], Line[C, c]]", FALSE),
        ("AreEqual[Circle[M, A], Circle[M, B]]", TRUE),
        ("AreEqual[Circle[A, B], Circle[B, A]]", FALSE),
        (parallels, TRUE),
        (&format!("¬{parallels}"), FALSE),
        ("AreConcurrent[c, Line[C, c], a]", FALSE),
        ("AreConcurrent[c, Line[A, M], a]", TRUE),
        ("AreConcyclic[A, Mirror[B, M], B, C]", TRUE),
        ("M ∈ c", TRUE),
        ("N ∈ c", FALSE),
        ("N ∈ Ray[A, B]", TRUE),
        ("N ∈ Ray[B, A]", FALSE),
        ("Rotate[B, 90°, M] ∈ Semicircle[A, B]", TRUE),
        ("Rotate[A, 90°, M] ∈ Semicircle[A, B]", FALSE),
        ("Translate[B, u] ≟ N", TRUE),
        ("Mirror[Line[A, B], Line[C, c]] ∥ c", TRUE),
        ("a² ≟ b² + c² - 2 b c cos(Angle[B, A, C])", TRUE),
        ("c / 1.0E-4 ≟ 1E4 * c", TRUE),
        ("xAxis ⊥ OrthogonalLine[A, xAxis, xOyPlane]", TRUE),
    ];
    assert_claims(&steps, &claims);
}

#[test]
fn points_stay_on_their_segments_and_rays() {
    let steps = format!(
        "{SEGMENT}C @ 1 1\nD @ 1 -1\nP = Point Ray[A, B] @ 5 0
        X = Intersect Segment[A, B]; Line[C, D] @ 1 0"
    );
    let claims =
        [("Distance[A, X] + Distance[X, B] ≟ Distance[A, B]", TRUE), ("P ≠ Mirror[B, A]", TRUE)];
    assert_claims(&steps, &claims);
}

#[test]
fn sliders_range_between_their_ends() {
    let number = format!("{SEGMENT}k : numeric <value val='2'/><slider min='1' max='5'/>");
    let length = "Distance[A, Dilate[B, k, A]]";
    let claims = [
        (&*format!("{length} ≟ k * Distance[A, B]"), TRUE),
        (&format!("{length} ≟ 2 * Distance[A, B]"), FALSE),
        ("k < 4", FALSE),
    ];
    assert_claims(&number, &claims);

    let angle = |children| {
        let value = "<value val='1.5707963267948966'/>";
        format!("{SEGMENT}α : angle {value}{children}\nD = Rotate B; α; A @ 0 4")
    };
    let (square, left) = ("Line[A, B] ⊥ Line[A, D]", "sin(α) ≥ 0");
    let whole = angle("<slider min='0' max='6.283185307179586'/>");
    assert_claims(&whole, &[(square, FALSE), (left, FALSE), ("D ∈ Circle[A, B]", TRUE)]);
    assert_claims(&angle("<slider min='0°' max='180°'/>"), &[(square, FALSE), (left, TRUE)]);
    assert_claims(&angle(""), &[(square, TRUE)]);

    let corners = format!("{SEGMENT}n : numeric <value val='4'/>\ns,a,b = Polygon A; B; n");
    assert_claims(&corners, &[("a ⊥ b", TRUE)]);
}

#[test]
fn a_parameter_fixes_a_point_on_its_path() {
    let claims = [
        ("Point[Segment[A, B], 0.5] ≟ Midpoint[A, B]", TRUE),
        ("Point[Segment[A, B], 0.3333333333333333] ≟ (2A + B) / 3", TRUE),
        ("Point[Ray[A, B], 0.5] ≟ B", TRUE),
        ("Point[Line[A, B], 0.5] ≟ A", TRUE),
        ("Point[Line[A, B], 0.25] ≟ Mirror[B, A]", TRUE),
        ("Point[Circle[A, 1], 0.75] ≟ A + (0, 1)", TRUE),
    ];
    assert_claims(SEGMENT, &claims);
    // These are always opposite, at angles that cannot be stated.
    let steps = format!(
        "{SEGMENT}P = Point Circle[A, 1]; 0.5159154943091895 @ 0.995004 0.099833
        Q = Point Circle[A, 1]; 0.0159154943091895 @ -0.995004 -0.099833"
    );
    let claims = [
        ("Midpoint[P, Q] ≟ A", &[Verdict::Unknown][..]),
        ("Distance[A, P] ≟ 1", TRUE),
        ("P ≟ B", FALSE),
    ];
    assert_claims(&steps, &claims);
}

#[test]
fn a_moving_path_carries_its_point() {
    let slide = "P @ 0 0\nQ @ 4 0\nR @ 0 4\nA = Point Line[P, Q] @ 2 0\n";
    let round = format!("{slide}B = Point Circle[A, 1] @ 2 1\ne = LocusEquation B; A");
    assert_eq!(curve(&round), serde_json::json!(["y - 1"]));
    let straight =
        format!("{slide}B = Point Segment[A, R] @ 0.5 3\nl = Locus B; A\ne = LocusEquation l");
    assert_eq!(curve(&straight), serde_json::json!(["y - 3"]));
}

#[test]
fn a_slider_can_trace_a_locus() {
    let slider = "k : numeric <value val='2'/><slider min='1' max='5'/>";
    let steps = format!("A @ 0 1\nB @ 4 1\n{slider}\nD = Dilate B; k; A\ne = LocusEquation D; k");
    assert_eq!(curve(&steps), serde_json::json!(["y - 1"]));
}

#[test]
fn lines_that_coincide_are_concurrent_with_any_other() {
    let lines = "AngularBisector[A, C, B], LineBisector[A, B], Line[A, B]";
    let steps = format!("{SEGMENT}C @ 1 3\ne = LocusEquation AreConcurrent[{lines}]; C");
    assert_eq!(curve(&steps), serde_json::json!(["x - 2"]));
}

#[test]
fn what_was_assumed_is_shown_with_the_verdict() {
    let steps = "k : numeric <value val='2'/><slider min='1' max='5'/>\np = Prove k ≥ 0";
    let words = "as read: the slider k takes every value from 1 to 5";
    let outcome = outcome(steps);
    assert!(outcome.to_string().contains(words), "{outcome}");
    assert!(json(&outcome)["notes"].as_array().unwrap().contains(&words.into()));
    let bytes = file(steps);
    let problem = geoprove::read("k.ggb", Format::GeoGebra, &bytes[..]).next().unwrap().unwrap();
    assert!(
        problem.emit(Target::Geo, &Options::default()).unwrap().contains(&format!("# {words}"))
    );
}

#[test]
fn a_claim_that_fails_as_saved_is_never_proved() {
    // A proof may set aside the figures in which P is A.
    let steps = format!("{SEGMENT}P = Point Segment[A, B] @ 0 0");
    assert_claims(&steps, &[("Distance[A, P] > 0", &[Verdict::Unknown])]);
}

#[test]
fn a_meaning_that_cannot_be_kept_is_refused() {
    for (steps, cause) in [
        ("M = Midpoint A; B @ 3 0\np = Prove M ≟ A", "M is saved at (3.000, 0.000)"),
        ("k : numeric <value val='2'/><slider min='0' max='a'/>\np = Prove k > 0", "a slider must"),
        (
            "α : angle <value val='1'/><slider min='0' max='720°'/>\np = Prove α ≤ 360°",
            "above 360°",
        ),
        ("p = Prove Angle[Polar[B, Circle[A, 1]], xAxis] ≟ 90°", "direction of a line"),
        ("p = Prove Intersect[Circle[A, B], Circle[(1, 1), B], 1] ≟ B", "which of the two"),
        ("p = Prove Distance[(1, 1), Ray[A, B]] > 0", "`Distance(point, ray)`"),
        ("p = Prove A ∈ Circle[A, B, Midpoint[A, B]]", "always collinear"),
        ("P = Point LineBisector[A, B] @ 2 1\ne = LocusEquation P; A", "joins two points"),
        ("p = Prove A ∈ AngularBisector[xAxis, Line[B, xAxis]]", "always parallel"),
        ("p = Prove Point[Rotate[Circle[A, 1], 90°, B], 0.5] ≟ A", "image of a circle"),
        ("p = Prove cos(Angle[A, Midpoint[A, B], B] / 2) ≟ 0", "always 0° or 180°"),
    ] {
        let message = error(&file(&format!("{SEGMENT}{steps}")));
        assert!(message.contains(cause), "{steps}\n{message}");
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
  # as read: only C moves, and saved places are rounded to twelve digits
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
    let steps = format!("{TRIANGLE}e = CircleArc A; B; C\nM = Midpoint c\n");
    let unused = format!("{steps}p = Prove AreCollinear[A, M, B]");
    assert_eq!(verdicts(&unused), [Some(Verdict::Proved)]);
    let message = error(&file(&format!("{steps}p = Prove M ∈ e")));
    assert_eq!(message, "the command `CircleArc(point, point, point)` is not supported");
}

#[test]
fn damaged_and_outsized_files_are_refused() {
    assert!(error(b"PK\x03\x04 and no more").contains("not a GeoGebra file"));
    assert!(error(&packed(b"<geogebra><construction>")).contains("ends too soon"));
    assert!(error(&packed(&vec![b' '; 33 << 20])).contains("larger than 32 MiB"));
    assert!(error(&file(SEGMENT)).contains("fewer than three points"));
    assert!(error(&file("")).contains("no construction"));
    let doubling = format!("{}A{}", "Dilate[B, 2, ".repeat(99), "]".repeat(99));
    let doubling = file(&format!("{TRIANGLE}p = Prove {doubling} ≟ A"));
    assert!(error(&doubling).contains("too large"));
    let circular = "P = Midpoint Q; Q\nQ = Midpoint P; P\np = Prove P ≟ Q";
    assert!(error(&file(circular)).contains("`Q` is not an object"));
}
