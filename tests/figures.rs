//! What `to_svg` draws, read back from the SVG and checked by geometry.

use std::collections::BTreeMap;

use geoprove::{Options, Outcome, Report};
use num_complex::Complex64 as Point;
use quick_xml::events::Event;

fn run(text: &str) -> Outcome {
    let mut options = Options::default();
    options.illustrate = true;
    options.timeout = std::time::Duration::from_secs(300);
    let problem = geoprove::parse("test.geo", text).remove(0).unwrap();
    problem.run(&options).next().unwrap().unwrap()
}

/// An element's attributes, with its tag under `<` and its text under `>`.
type Element = BTreeMap<String, String>;

fn elements(svg: &str) -> Vec<Element> {
    let mut reader = quick_xml::Reader::from_str(svg);
    let mut found: Vec<Element> = Vec::new();
    loop {
        match reader.read_event().expect("well-formed XML") {
            Event::Start(tag) | Event::Empty(tag) => {
                let pairs = tag.attributes().map(Result::unwrap);
                let pairs = pairs.map(|pair| (pair.key.0.to_owned(), pair.value.into_owned()));
                found.push(pairs.chain([("<".into(), tag.name().0.to_owned())]).collect());
            }
            Event::Text(text) => {
                let last = found.last_mut().unwrap();
                last.entry(">".into()).or_insert_with(|| (*text).to_owned());
            }
            Event::Eof => return found,
            _ => {}
        }
    }
}

struct Panel(Vec<Element>);

impl Panel {
    fn all(text: &str) -> Vec<Self> {
        let elements = elements(&run(text).to_svg().expect("a figure"));
        let panels = elements.split(|element| element["<"] == "svg").skip(2);
        panels.map(|elements| Self(elements.to_vec())).collect()
    }

    fn places(&self, tag: &str, [x, y]: [&str; 2]) -> Vec<Point> {
        let own = self.0.iter().filter(|element| element["<"] == tag);
        own.map(|e| Point::new(e[x].parse().unwrap(), e[y].parse().unwrap())).collect()
    }

    /// The named points in the order of their declaration, and then the others.
    fn dots(&self) -> Vec<Point> {
        self.places("circle", ["cx", "cy"])
    }

    /// The polylines of the paths whose attribute has this value.
    fn paths(&self, key: &str, value: &str) -> Vec<Vec<Point>> {
        let point = |text: &str| {
            let (x, y) = text.split_once(' ').unwrap();
            Point::new(x.parse().unwrap(), y.parse().unwrap())
        };
        let own = self.0.iter().filter(|e| e.get(key).is_some_and(|own| own == value));
        let data = own.filter_map(|e| e.get("d")).filter(|data| !data.contains('A'));
        let parts = data.flat_map(|data| data.split('M').skip(1));
        parts.map(|part| part.split('L').map(point).collect()).collect()
    }

    fn says(&self, words: &str) -> bool {
        self.0.iter().any(|e| e.get(">").is_some_and(|text| text.contains(words)))
    }
}

fn distance_to_segment(point: Point, a: Point, b: Point) -> f64 {
    let share = ((point - a) / (b - a)).re.clamp(0.0, 1.0);
    (a + (b - a) * share - point).norm()
}

const SIMSON: &str = "triangle ABC; P on circle(ABC)
    D = foot(P, BC); E = foot(P, CA); F = foot(P, AB); prove collinear(D, E, F)";

#[test]
fn a_figure_is_spread_out_with_its_labels_clear_and_its_claim_in_colour() {
    let panel = Panel::all(SIMSON).remove(0);
    let (dots, labels) = (panel.dots(), panel.places("text", ["x", "y"]));
    assert_eq!((dots.len(), labels.len()), (7, 7));
    assert!((dots[1].im - dots[2].im).abs() < 0.11 && dots[0].im < dots[1].im);
    let lines = panel.paths("<", "path");
    for (index, (&dot, &label)) in dots.iter().zip(&labels).enumerate() {
        assert!((label - dot).norm() < 30.0);
        assert!(dots[..index].iter().all(|other| (other - dot).norm() > 35.0));
        assert!(labels[..index].iter().all(|other| (other - label).norm() > 16.0));
        let mut segments = lines.iter().flat_map(|line| line.windows(2));
        assert!(segments.all(|ends| distance_to_segment(label, ends[0], ends[1]) > 8.0));
    }
    let claim = panel.paths("stroke", "currentColor").remove(0);
    for &foot in &dots[4..] {
        assert!(distance_to_segment(foot, claim[0], claim[1]) < 0.2);
        let is_square = |path: &Vec<Point>| {
            path.len() == 3 && (path[0] + path[2] - path[1] - foot).norm() < 0.3
        };
        assert!(lines.iter().any(is_square), "a right angle at {foot}");
    }
}

#[test]
fn a_query_always_gets_the_same_figure() {
    assert_eq!(run(SIMSON).to_svg(), run(SIMSON).to_svg());
}

#[test]
fn a_partial_has_a_figure_of_each_kind() {
    let text = "points A, B, C; assume congruent(AB, AC), congruent(BA, BC)
        prove C = rotate(B, A, 60°)";
    let panels = Panel::all(text);
    let turn = |panel: &Panel| {
        let dots = panel.dots();
        // On the page y runs downwards.
        -((dots[2] - dots[0]) / (dots[1] - dots[0])).arg().to_degrees().round()
    };
    assert_eq!(panels.iter().map(turn).collect::<Vec<_>>(), [60.0, -60.0]);
    assert!(panels[0].says("holds") && panels[1].says("counterexample"));
}

#[test]
fn the_reported_counterexample_is_drawn_with_the_choices_of_its_constructions() {
    let text = "A = (0, 0); B = (4, 0); P, Q = intersections(circle(A, B), circle(B, A))
        prove |PQ| = 2 * |AB|";
    let panel = Panel::all(text).remove(0);
    assert!(panel.says("The reported counterexample") && panel.says("|PQ| = 6.928"));
    let json: serde_json::Value = serde_json::from_str(&run(text).to_json()).unwrap();
    let height: f64 = json["counterexample"]["P"][1].as_str().unwrap().parse().unwrap();
    let dots = panel.dots();
    let drawn = ((dots[2] - dots[0]) / (dots[1] - dots[0]) * 4.0).conj();
    assert!((drawn - Point::new(2.0, height)).norm() < 0.01);
}

#[test]
fn a_mark_that_would_be_false_is_left_out() {
    let marks = |claim: &str| {
        let text = format!("triangle ABC; assume |AB| = |AC|; M = (B + C) / 2; prove {claim}");
        Panel::all(&text)[0].paths("stroke-width", "1.3").len()
    };
    assert_eq!(marks("perpendicular(AM, BC)"), 1);
    assert_eq!(marks("perpendicular(AM, AC)"), 0);
    assert_eq!(marks("congruent(BM, MC)"), 2);
    assert_eq!(marks("congruent(AM, MC)"), 0);
}

#[test]
fn a_locus_shows_its_curve() {
    let text = "A = (0, 0); B = (3, 0); point P; assume |PA| = 2 * |PB|; locus P";
    let panel = Panel::all(text).remove(0);
    let (dots, curve) = (panel.dots(), panel.paths("class", "curve").remove(0));
    assert!(curve.len() > 100 && curve.first() == curve.last());
    for point in curve {
        assert!(((point - dots[0]).norm() - 2.0 * (point - dots[1]).norm()).abs() < 0.5);
    }
}

#[test]
fn conics_and_arcs_are_drawn_where_they_are() {
    let curves = |text: &str| {
        let panel = Panel::all(&format!("triangle ABC; P on {text}; prove P = P")).remove(0);
        let mut paths = panel.paths("<", "path");
        paths.retain(|path| path.len() > 20);
        (panel.dots(), paths)
    };
    for (kind, sign, branches) in [("ellipse", 1.0, 1), ("hyperbola", -1.0, 2)] {
        let (dots, paths) = curves(&format!("{kind}(A, B, C)"));
        let axis = |p: Point| ((p - dots[0]).norm() + sign * (p - dots[1]).norm()).abs();
        assert!(paths.concat().iter().all(|&p| (axis(p) - axis(dots[2])).abs() < 0.5));
        let sides =
            paths.iter().map(|path| (path[0] - dots[0]).norm() < (path[0] - dots[1]).norm());
        assert_eq!(std::collections::BTreeSet::from_iter(sides).len(), branches);
    }
    let (dots, paths) = curves("parabola(A, BC)");
    let height = |p: Point| ((p - dots[1]) / (dots[2] - dots[1])).im * (dots[2] - dots[1]).norm();
    let near = Vec::from_iter(paths.concat().into_iter().filter(|p| (p - dots[0]).norm() < 300.0));
    assert!(near.len() > 50);
    assert!(near.iter().all(|&p| ((p - dots[0]).norm() - height(p).abs()).abs() < 1.0));
    let (dots, paths) = curves("arc(A, B, C)");
    let passes =
        |dot: &Point| paths[0].windows(2).any(|p| distance_to_segment(*dot, p[0], p[1]) < 0.5);
    assert!((paths[0][0] - dots[0]).norm() + (paths[0][90] - dots[2]).norm() < 0.3);
    assert!(dots.iter().all(passes));
}

#[test]
fn given_and_solved_values_are_labelled_clear_of_the_lines() {
    let text = "triangle ABC; assume |AB| = 8, |AC| = 5, angle(BAC) = 60°; solve |BC|, angle(ABC)";
    let panel = Panel::all(text).remove(0);
    assert!(["8", "5", "60°", "7", "≈ 38.21°"].iter().all(|value| panel.says(value)));
    let lines = panel.paths("<", "path");
    for label in panel.places("text", ["x", "y"]) {
        let mut segments = lines.iter().flat_map(|line| line.windows(2));
        assert!(segments.all(|ends| distance_to_segment(label, ends[0], ends[1]) > 7.0));
    }
}

#[test]
fn what_has_no_figure_gets_none() {
    assert_eq!(run("triangle ABC; assume collinear(ABC); prove A = B").to_svg(), None);
    assert_eq!(run("parameters a; prove (a + 1)^2 = a^2 + 2*a + 1").to_svg(), None);
}

#[test]
fn titles_and_names_stay_text() {
    let outcome = run("theorem t \"<b>A</b> & B\" { # </pre></script><i>
        triangle ABC; prove |AB| < |AC| + |CB| or A = A }");
    assert!(outcome.to_svg().unwrap().contains("|AB| &lt; |AC|"));
    let mut report = Report::default();
    report.add(&outcome);
    report.add_error(&geoprove::Error::in_file("<u>.geo", "it is <missing>"));
    let page = report.to_html();
    assert!(page.contains("&lt;b&gt;A&lt;/b&gt; &amp; B") && page.contains("&lt;u&gt;.geo"));
    assert!(["<b>A", "<i>", "<u>", "<missing>"].iter().all(|tag| !page.contains(tag)));
}
