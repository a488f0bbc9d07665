//! The queries other than `prove`, through the library's public face.

#[path = "../common/mod.rs"]
mod common;
mod confirmed;
mod extremes;
mod parameters;
mod plane;
mod scripts;
mod whole;

use geoprove::Format;
use plane::*;
use serde_json::{Value, json};

fn result(source: &str) -> Result<Value, String> {
    let outcome = common::run("test.geo", Format::Geo, source.as_bytes()).remove(0);
    outcome
        .map(|outcome| serde_json::from_str(&outcome.to_json()).unwrap())
        .map_err(|error| error.to_string())
}

fn answer(source: &str) -> Value {
    result(source).unwrap_or_else(|error| panic!("{error}"))
}

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().map(|item| item.as_str().unwrap()).collect()
}

/// Compares the exact forms, and the decimals where there are any.
fn assert_rows(answer: &Value, names: &[(&str, f64)], rows: &[&[f64]]) {
    assert_eq!(answer["exact"].as_array().map(Vec::len), Some(rows.len()), "{answer}");
    for (index, row) in rows.iter().enumerate() {
        let (exact, decimals) =
            (strings(&answer["exact"][index]), strings(&answer["solutions"][index]));
        assert_eq!(
            (exact.len(), decimals.len()),
            (row.len(), if names.is_empty() { row.len() } else { 0 }),
            "{answer}"
        );
        let is_near =
            |value: f64, wanted: f64| (value - wanted).abs() < 1e-8 * (1.0 + wanted.abs());
        for (text, &wanted) in exact.iter().zip(*row) {
            let is_right =
                match text.strip_prefix("root of ").map(|poly| evaluate(poly, &[("t", wanted)])) {
                    Some((value, size)) => is_near(value / size, 0.0),
                    None => is_near(evaluate(text, names).0, wanted),
                };
            assert!(is_right, "{text} is not {wanted} in {answer}");
        }
        assert!(
            decimals.iter().zip(*row).all(|(text, &wanted)| is_near(text.parse().unwrap(), wanted)),
            "{answer}"
        );
    }
}

/// Checks some keys of an answer.
fn check(source: &str, expected: Value) {
    let answer = answer(source);
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&answer[key], value, "`{key}` of {source}");
    }
}

fn system(assumptions: &str, expected: Value) {
    check(&format!("unknowns x, y\nassume {assumptions}\nsolve x, y"), expected);
}

#[test]
fn linear_systems_have_one_solution_many_or_a_clash() {
    system(
        "x/3 - y = 0, y - 2 = 0",
        json!({"dimension": 0, "count": 1, "solutions": [["6", "2"]]}),
    );
    system(
        "5*x + 2*y - 4*x = 0",
        json!({"exact": [["-2*y", "y"]], "parts": [{"dimension": 1, "equations": ["x + 2*y"]}]}),
    );
    system(
        "x + y = 1, y = y, 2*x + 2*y = 3",
        json!({"dimension": -1, "count": 0, "clash": ["x + y = 1", "2*x + 2*y = 3"]}),
    );
    check(
        "parameters m; unknowns x; assume (m - 2)*x - 1 = 0; solve x",
        json!({"exact": [["1/(m - 2)"]], "conditions": ["m ≠ 2"]}),
    );
    check(
        "unknowns x, y, z; assume x + y = z, x - y = z + 2; solve y",
        json!({"dimension": 0, "exact": [["-1"]]}),
    );
}

#[test]
fn polynomial_systems_are_counted_over_the_complex_numbers() {
    system(
        "0 = 0, x - y = 0, 0 = 0, y^2 - 2 = 0",
        json!({"exact": [["-sqrt(2)", "-sqrt(2)"], ["sqrt(2)", "sqrt(2)"]]}),
    );
    system(
        "x^5 - x - 1 = 0, y - x^2 = 0",
        json!({"count": 5, "solutions": [["1.1673039782614186843", "1.3625985776649346242"]]}),
    );
    let parts = json!([{"dimension": 1, "equations": ["x"]}, {"dimension": 0, "equations": ["y", "x - 1"]}]);
    system("x*(x - 1) = 0, x*y = 0", json!({"dimension": 1, "parts": parts}));
    let (cosine, sine) = (0.5, 0.75f64.sqrt());
    let rows = [1.0, -1.0]
        .map(|side| [0.6 * cosine - 0.8 * sine * side, 0.8 * cosine + 0.6 * sine * side]);
    for unknowns in ["x, y", "y, x"] {
        let source = format!(
            "unknowns {unknowns}; assume x^2 + y^2 - 1 = 0, 0.6*x + 0.8*y - 0.5 = 0; solve x, y"
        );
        assert_rows(&answer(&source), &[], &[&rows[0], &rows[1]]);
    }
}

#[test]
fn a_value_counts_only_if_a_real_figure_has_it() {
    let only = |assumptions: &str, values: Value| {
        check(&format!("unknowns x, y, z; assume {assumptions}; solve x"), json!({"exact": values}))
    };
    only("x = y^2, y^2 = -1", json!([]));
    only("x^2 = 1, y^2 + z^2 + x = 0", json!([["-1"]]));
    only("x^2 = 2, x > 0", json!([["sqrt(2)"]]));
    only("x = 1 or x^2 = 4 or x = 2, x != -2", json!([["1"], ["2"]]));
    only("x^2 = 1, (y - 1000)*(1000.001 - y)*(x + 1) > 0", json!([["1"]]));
    only("x^2 = 1, y^2 + z^2 = x - 1", json!([["1"]]));
    only("x^2 = 1, y >= 0, y <= x - 1", json!([["1"]]));
    only("x = sqrt(y), y = 4", json!([["2"]]));
}

#[test]
fn tangent_and_missing_intersections_are_exact() {
    let points = |condition: &str, values: Value| {
        check(
            &format!("A = (0, 0); B = (2, 0); point P; assume {condition}; solve P"),
            json!({"exact": values}),
        )
    };
    points("|PA| = 1, |PB| = 1", json!([["1", "0"]]));
    points("|PA| = 1, |PB| = 0.999999999999999999999999999999", json!([]));
    points("|PA|^2 + |PB|^2 = 2", json!([["1", "0"]]));
}

#[test]
fn quartics_are_solved_in_square_roots_where_they_can_be() {
    for poly in [
        "x^4 - 10*x^2 + 1",
        "x^4 - 4*x^2 + 2",
        "x^4 - 4*x^3 - 16*x^2 - 8*x + 4",
        "x^4 + x^3 - 6*x^2 - x + 1",
    ] {
        let answer = answer(&format!("unknowns x; assume {poly} = 0; solve x"));
        let roots = Vec::from_iter(
            (0..4).map(|row| evaluate(answer["exact"][row][0].as_str().unwrap(), &[]).0),
        );
        assert!(
            roots.is_sorted_by(|a, b| a < b)
                && roots.iter().all(|&x| evaluate(poly, &[("x", x)]).0.abs() < 1e-9),
            "{answer}"
        );
    }
}

#[test]
fn angles_are_told_from_others_with_the_same_cosine() {
    check(
        "triangle ABC; solve angle(ABC) + angle(BCA) + angle(CAB)",
        json!({"exact": [["180°"]], "solutions": [["180"]]}),
    );
    check(
        "points A, B; C = rotate(B, A, 120°); solve directed_angle(AB, AC), directed_angle(AC, AB), angle(BAC)/7",
        json!({"exact": [["120°", "60°", "120°/7"]]}),
    );
    let source = "A = (0, 0); B = (3, 0); C = (3, 4); solve directed_angle(AC, AB), 2*angle(ACB) + 3*angle(ABC), angle(BAC)/2 - 90°";
    let at_a = 4f64.atan2(3.0).to_degrees();
    assert_rows(&answer(source), &[], &[&[180.0 - at_a, 450.0 - 2.0 * at_a, at_a / 2.0 - 90.0]]);
}

#[test]
fn any_whole_degrees_can_be_given() {
    let chase = |statements: &str, values: Value| {
        check(&format!("triangle ABC; {statements}"), json!({"exact": values}))
    };
    chase("assume angle(BAC) = 47°, angle(ABC) = 61°; solve angle(ACB)", json!([["72°"]]));
    chase("assume angle(BAC) = 47°; I = incenter(ABC); solve angle(BIC)", json!([["227°/2"]]));
    chase(
        "assume angle(BAC) = 41°; P on circle(ABC); solve angle(BPC)",
        json!([["41°"], ["139°"]]),
    );
    // These hold for no neighbouring angles.
    chase(
        "assume angle(BAC) = 36°, angle(ABC) = 72°, |AB| = |AC|; solve angle(ACB)",
        json!([["72°"]]),
    );
    chase("assume angle(BAC) = 36°, angle(ABC) = 144°; solve angle(ACB)", json!([]));
    let third = (unit(47f64.to_radians()) * 5.0).to(P(3.0, 0.0));
    assert_rows(
        &answer("triangle ABC; assume angle(BAC) = 47°, |AB| = 3, |AC| = 5; solve |BC|"),
        &[],
        &[&[third]],
    );
}

#[test]
fn degenerate_figures_are_set_aside_unless_the_problem_is_strict() {
    let statements = "points A, B, C, D, M
        assume parallel(AB, DC), parallel(AD, BC), collinear(A, M, C), collinear(B, M, D)
        solve |AM| / |AC|";
    let answer = answer(statements);
    assert_eq!((&answer["exact"], strings(&answer["conditions"]).len()), (&json!([["1/2"]]), 1));
    check(&format!("strict problem p {{ {statements} }}"), json!({"dimension": 1}));
}

#[test]
fn relations_are_those_of_the_real_figures() {
    check("triangle ABC; a = |BC|; b = |CA|; c = |AB|; relate a, b, c", json!({"result": []}));
    check(
        "points A, B; P on segment(AB); a = |AP|; b = |PB|; c = |AB|; relate a, b, c",
        json!({"result": ["a + b - c"]}),
    );
    check(
        "parameters r; O = (0, 0); P on circle(O, r); u = P.x; v = P.y; relate u, v",
        json!({"result": ["u^2 + v^2 - r^2"]}),
    );
    check(
        "unknowns t, x, y; assume x = t/t^2, y = t^2/t; eliminate t",
        json!({"result": ["x*y - 1"]}),
    );
    check(
        "unknowns t, x, y; assume x = |t|, y = t, t > 0; eliminate t",
        json!({"result": ["x - y"]}),
    );
}

#[test]
fn curves_are_factored_and_named() {
    let locus = |condition: &str, expected| {
        check(&format!("A = (-1, 0); B = (1, 0); point P; assume {condition}; locus P"), expected)
    };
    locus(
        "P.x * (P.y - 3) = 0",
        json!({"result": ["x", "y - 3"], "curves": ["the line x = 0", "the line y = 3"]}),
    );
    locus("|PA| - |PB| = 1", json!({"curves": ["a hyperbola with centre (0, 0)"]}));
    locus("|PA| = P.y + 2", json!({"curves": ["a parabola"]}));
    let arcs = "the circle with centre (0, -sqrt(3)) and radius 2, and the circle with centre (0, sqrt(3)) and radius 2";
    locus("angle(APB) = 30°", json!({"curves": [arcs]}));
    let line = "the line y = sqrt(3)*x, and its conjugate, on which no figure was found";
    check(
        "O = (0, 0); U = (1, 0); B on line(OU); locus rotate(B, O, 60°)",
        json!({"result": ["3*x^2 - y^2"], "curves": [line]}),
    );
}

#[test]
fn circles_have_envelopes() {
    let round = "O = (0, 0); P on circle(O, 2)";
    check(
        &format!("{round}; envelope circle(P, 1)"),
        json!({"result": ["x^2 + y^2 - 1", "x^2 + y^2 - 9"]}),
    );
    // Circles about the points of a parabola through its focus touch the directrix.
    let focal = answer("unknowns t; envelope circle((2*t, t^2), (0, 1))");
    assert_eq!(strings(&focal["result"]), ["y + 1"]);
    assert!(strings(&focal["notes"]).iter().any(|note| note.ends_with("also meet at (0, 1)")));
    // The circles on parallel chords of a circle fill an ellipse with axes in the ratio √2.
    check(
        &format!("{round}; envelope circle((P.x, 0), P)"),
        json!({"result": ["x^2 + 2*y^2 - 8"]}),
    );
    let parallels = answer("parameters r; unknowns t; envelope circle((t, 0), r)");
    assert_eq!(strings(&parallels["result"]), ["y + r", "y - r"]);
}

#[test]
fn a_query_that_makes_no_sense_says_why() {
    for (query, reason) in [
        ("assume |AQ| = 5; locus Q", "there is no figure"),
        ("point P; locus P", "fills a region of the plane"),
        ("locus AB", "needs a point"),
        ("envelope line(AB)", "does not move"),
        ("envelope line(AQ)", "always passes through (0, 0)"),
        ("envelope parallel_line(Q, AB)", "keeps its direction"),
        ("envelope circle(A, B)", "does not move"),
        ("P on line(AB); envelope circle(A, P)", "nested"),
        ("P on line(AB); envelope circle(P, 2 * |AP|)", "nested"),
        ("P on line(AB); envelope circle(P, A)", "meet it only at (0, 0)"),
        ("P on line(AB); envelope circle(P, 2 * |AP| + 1)", "nested"),
        ("P on line(AB); envelope circle(P, (1, 1))", "meet it only at (1, "),
        ("point P; envelope circle(P, 1)", "two degrees of freedom"),
        ("solve circle(A, B)", "found a circle"),
        ("eliminate A", "is not a number"),
        ("solve AB", "a length is written"),
        ("solve foot(A, tangent_line(B, circle(A, 2)))", "does not follow from the hypotheses"),
    ] {
        let error =
            result(&format!("A = (0, 0); B = (4, 0); Q on circle(A, B); {query}")).unwrap_err();
        assert!(error.contains(reason), "{error}");
    }
    assert!(result("triangle ABC; locus centroid(ABC)").unwrap_err().contains("free to move"));
}

#[test]
fn discover_leaves_out_what_is_stated() {
    check(
        "points O, A; B on circle(O, A); C on circle(O, A); D on circle(O, A); discover",
        json!({"result": []}),
    );
    check(
        "points A, B; M = midpoint(AB); C on circle(M, A); discover",
        json!({"result": ["perpendicular(AC, BC)"]}),
    );
}

/// Random constructions on a triangle with given sides, of which a length and an angle are asked.
#[test]
fn random_constructions_agree_with_floating_point() {
    let mut rng = fastrand::Rng::with_seed(1);
    let rounds = std::env::var("GEOPROVE_ROUNDS").map_or(6, |text| text.parse().unwrap());
    for _ in 0..rounds {
        let [a, b, c] = [0; 3].map(|_| f64::from(rng.u8(6..12)));
        let mut source =
            format!("triangle P0, P1, P2; assume |P0P1| = {a}, |P0P2| = {b}, |P1P2| = {c}\n");
        let mut points = vec![ORIGIN, P(a, 0.0), at_distances(ORIGIN, b, P(a, 0.0), c, 1.0)];
        while points.len() < 6 {
            let [i, j, k] = [0; 3].map(|_| rng.usize(..points.len()));
            let (p, q, r) = (points[i], points[j], points[k]);
            let (text, point) = match rng.u8(..5) {
                0 => (format!("midpoint(P{i}, P{j})"), (p + q) * 0.5),
                1 => (format!("foot(P{i}, P{j}P{k})"), foot(p, [q, r])),
                2 => (format!("circumcenter(P{i}, P{j}, P{k})"), circumcentre(p, q, r)),
                3 => (format!("incenter(P{i}, P{j}, P{k})"), incentre(p, q, r)),
                _ => (format!("reflect(P{i}, P{j}P{k})"), foot(p, [q, r]) * 2.0 - p),
            };
            let is_nested = text.starts_with("incenter") && source.contains("incenter");
            if area(p, q, r) > 0.5 && points.iter().all(|old| old.to(point) > 0.1) && !is_nested {
                source += &format!("P{} = {text}\n", points.len());
                points.push(point);
            }
        }
        source += "solve |P4P5|, cos(angle(P3, P0, P5))";
        let cosine = (points[3].dot(points[5])) / points[3].to(ORIGIN) / points[5].to(ORIGIN);
        assert_rows(&answer(&source), &[], &[&[points[4].to(points[5]), cosine]]);
    }
}

/// Each answer is the comment above its query.
#[test]
#[ignore = "needs the shared data"]
fn the_shared_queries_have_their_answers() {
    let shared = std::env::var("GEOPROVE_SHARED").unwrap_or("../shared".to_owned());
    let text = std::fs::read_to_string(format!("{shared}/cases/queries.geo")).unwrap();
    let names = [
        ("a", 1.3),
        ("b", 2.9),
        ("c", 0.7),
        ("d", 1.9),
        ("r", 0.3),
        ("s", 3.1),
        ("R", 2.3),
        ("x", 1.1),
        ("y", 0.6),
        ("z", 1.7),
    ];
    let mut count = 0;
    for block in text.split("\nproblem").skip(1) {
        let (answer, comment) = (
            answer(&format!("problem{block}")),
            block.split("# ").nth(1).unwrap().lines().next().unwrap(),
        );
        count += 1;
        if let [found] = strings(&answer["result"])[..] {
            let other = names.map(|(name, value)| (name, value * value));
            let ratio = |names: &[(&str, f64)]| {
                evaluate(found, names).0 / evaluate(comment.split(',').next().unwrap(), names).0
            };
            assert!((ratio(&names) / ratio(&other) - 1.0).abs() < 1e-9, "{answer}");
            continue;
        }
        let rows = comment
            .replace(" degrees", "")
            .replace("dimension 1: x = ", "")
            .replace("y = 2 - z/2", "2 - z/2, z");
        let values = |row: &str| {
            let row = row.strip_prefix('(').and_then(|row| row.strip_suffix(')')).unwrap_or(row);
            Vec::from_iter(row.split(',').map(|value| evaluate(value, &names).0))
        };
        let mut rows = Vec::from_iter(rows.split(" and ").map(values));
        rows.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let is_symbolic = strings(&answer["solutions"][0]).is_empty();
        assert_rows(
            &answer,
            if is_symbolic { &names } else { &[] },
            &Vec::from_iter(rows.iter().map(Vec::as_slice)),
        );
    }
    assert_eq!(count, 12);
}
