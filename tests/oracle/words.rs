//! Every built-in and every statement of the reference, put to the prover and to the check.
//!
//! The points have small whole coordinates, so that many figures are special and all are decided.

use fastrand::Rng;

use crate::{Block, Tally, setting};

/// Claims about the points A to E, the line l and the circles k and w.
const CLAIMS: &str = "
    collinear(A, B, C); distinct(A, B, C, D); between(A, B, C); midpoint(A, BC)
    congruent(AB, CD); congruent(ABC, ABD); similar(ABC, ADE); ABC ~ ACB; ABC ≅ BAD
    congruent(ABCD, BADC); similar(ABCD, ADCB); |AB| : |BC| : |CD| = |DC| : |CB| : |BA|
    perpendicular(AB, CD); parallel(AB, l); concyclic(A, B, C, D); concurrent(AB, CD, l)
    same_side(A, B, l); opposite_sides(A, B, l); tangent(l, k); tangent(k, w)
    tangent_inside(k, w); tangent_outside(k, w); A on k; on(A, segment(BC)); on(A, ray(BC))
    on(D, arc(A, B, C)); acute(ABC); obtuse(ABC); scalene(ABC); isosceles(ABC); isosceles(ABCD)
    acute(angle(ABC)); obtuse(angle(ABC)); equilateral(ABCD); regular(ABCD); convex(ABCD)
    convex(ABCDE); anticlockwise(ABC); clockwise(ABCD); cyclic(ABCD); parallelogram(ABCD)
    rectangle(ABCD); rhombus(ABCD); square(ABCD); trapezoid(ABCD); kite(ABCD); inside(E, ABCD)
    inside(D, ABC); outside(D, ABC); outside(E, ABCD); inside(A, k); outside(A, k)
    exists(circle(ABC)); meets(l, ellipse(A, B, C)); asymptotic(l, parabola(A, BC))
    tangent(l, parabola(A, BC)); on(D, hyperbola(A, B, C)); on(A, conic(x^2 + x*y = 2))
    (acute(ABC) iff inside(circumcenter(ABC), ABC)); (A.x < 1 iff B.y < 1)";

/// Numbers, each of which is compared with a constant.
const NUMBERS: &str = "
    distance(A, B); distance(A, l); distance(A, segment(BC)); distance(A, ray(BC)); distance(A, k)
    distance(l, parallel_line(A, l)); length(segment(AB)); length(arc(A, B, C)) / pi
    perimeter(ABCD) / 3; perimeter(k) / pi; area(ABCD); area(k) / pi; signed_area(ABC)
    ratio(A, B, C, C + 2 * B - 2 * A); radius(k); diameter(k); circumradius(ABC); 3 * inradius(ABC)
    power(A, k); sqrt(A.x + 2); abs(A.x); 2 * sin(angle(ABC)); 2 * cos(angle(ABC))
    tan(directed_angle(ABC)); cot(angle(ABC)); acos(A.x / 3) / 50°; asin(A.x / 3) / 20°
    atan(A.x) / 30°; angle(arc(A, B, C)) / 150°; angle(minor_arc(circle(ABC), A, B)) / 70°
    sector_area(major_arc(circle(ABC), A, B)) / pi; radius(excircle(ABC)); radius(incircle(ABC))
    radius(diameter_circle(AB)); radius(dilate(k, A, -2)); 5 * radius(invert(line((1, 4), (0, 5)), k))";

/// Points, whose places a counterexample has to give.
const POINTS: &str = "
    intersection(l, AB); intersection(ray(AB), segment(CD)); foot(A, l); centroid(ABCD)
    second_intersection(line(AD), circumcircle(ABC), A); touch_point(BC, incircle(ABC))
    touch_point(circle(A, B), diameter_circle(AB)); arc_midpoint(A, B, C); orthocenter(ABC)
    arc_midpoint(minor_arc(circle(ABC), A, B)); incenter(ABC); excenter(ABC); reflect(A, B)
    reflect(A, l); center(reflect(k, l)); foot(A, reflect(l, BC)); rotate(A, B, angle(CDE))
    foot(A, rotate(l, B, 30°)); center(translate(k, AB)); dilate(A, B, 3); invert(A, k)
    center(invert(w, k)); foot(E, invert(circle(ABC), circle(A, D))); foot(A, bisector(BCD))
    foot(A, external_bisector(BCD)); foot(A, perpendicular_line(B, l)); foot(A, polar(B, k))
    foot(A, angle_line(B, l, 30°)); foot(A, perpendicular_bisector(BC)); foot(A, radical_axis(k, w))
    foot(D, tangent_line(A, circle(ABC))); center(conic(A, B, C, D, E)); center(hyperbola(A, B, C))
    foot(D, tangent_line(C, ellipse(A, B, C))); foot(E, polar(D, hyperbola(A, B, 0.6)))
    second_intersection(line(CD), ellipse(A, B, C), C); foot(D, polar(E, parabola(A, BC)))
    focus(conic(x^2 + 2*x*y + y^2 = x + 3)); vertex(parabola(A, BC)); focus(parabola(A, l))
    foot(A, directrix(conic(y^2 + y = 4*x))); (eccentricity(conic(x*y = 1)), eccentricity(parabola(A, l)))
    (eccentricity(ellipse(A, B, C)), eccentricity(hyperbola(A, B, 0.4)))
    touch_point(perpendicular_bisector(A, foot(B, l)), parabola(A, l))";

/// Statements that give a point P, with a choice.
const STATEMENTS: &str = "
    P, Q = intersections(l, k) | P, Q = intersections(l, ellipse(A, B, C)) | P on ray(AB)
    m, n = tangents(A, k); P = foot(B, m) | m, n = outer_tangents(k, w); P = foot(B, m)
    m, n = inner_tangents(k, w); P = foot(B, m) | m, n = trisectors(ABC); P = foot(D, m)
    m, n = tangents(D, parabola(A, BC)); P = foot(E, m) | P on arc(A, B, C) | acute triangle ABP
    equilateral triangle ABP | isosceles triangle ABP | obtuse triangle ABP | square ABPQ
    regular hexagon ABPQRS | parallelogram ABCP | rectangle ABPQ | rhombus ABPQ | kite ABPQ
    trapezoid ABCP | isosceles trapezoid ABPQ | cyclic quadrilateral ABCP | polygon ABPQR
    P, Q = foci(conic(x^2 + 3*y^2 - 2*x = 5)) | Q, P = foci(conic(y^2 - 2*x^2 + y = 1))
    P, Q = foci(conic(x*y - 2*x = 3)) | Q, P = foci(conic(x^2 + x*y + 2*y^2 = 1))
    P on line(y = 2*x + A.x) | P on circle(x^2 + y^2 - 2*x = 3)
    circle u; P on u; assume on(A, u) | line m; P = foot(A, m) | angles α; P = rotate(A, B, α)";

fn listed(text: &str, separator: char) -> impl Iterator<Item = &str> {
    text.split([separator, '\n']).map(str::trim).filter(|own| !own.is_empty())
}

fn blocks(rng: &mut Rng) -> Vec<Block> {
    let either = |claim: String| format!("prove {claim}; prove not ({claim})");
    let placed = |statement| format!("{statement}; prove P.x + 2 * P.y = 1 / 7");
    let bodies = (listed(CLAIMS, ';').map(|claim| either(claim.to_owned())))
        .chain(listed(NUMBERS, ';').map(|number| either(format!("{number} > 1.3"))))
        .chain(listed(POINTS, ';').map(|point| placed(format!("P = {point}"))))
        .chain(listed(STATEMENTS, '|').map(|statement| placed(statement.to_owned())));
    let mut block = |(place, body)| {
        let mut grid = Vec::from_iter((0..16).map(|n| format!("({}, {})", n / 4 - 1, n % 4 - 1)));
        rng.shuffle(&mut grid);
        if rng.bool() {
            let size = rng.i32(1..3);
            let corners = [(0, 0), (2, 0), (2, size), (0, size)];
            grid.retain(|at| corners.iter().all(|corner| *at != format!("{corner:?}")));
            grid.splice(..0, corners.map(|corner| format!("{corner:?}")));
        }
        let points = ["A", "B", "C", "D", "E"].iter().zip(&grid);
        let points: String = points.map(|(name, at)| format!("{name} = {at}; ")).collect();
        let [p, q, r] = [5, 6, 7].map(|place| &grid[place]);
        let curves =
            format!("l = line({p}, {q}); k = circle({r}, 1); w = circle({p}, {})", rng.u32(1..3));
        (format!("w{place}"), format!("theorem w{place} {{ {points}{curves}; {body} }}"))
    };
    bodies.enumerate().map(&mut block).collect()
}

#[test]
fn the_check_is_given_every_built_in() {
    let all = [CLAIMS, NUMBERS, POINTS, STATEMENTS].concat();
    let page = include_str!("../../docs/language.md").split_once("## Built-ins").unwrap().1;
    let names =
        Vec::from_iter(page.lines().filter_map(|line| line.strip_prefix("| `")?.split_once('(')));
    assert!(names.len() > 90);
    for (name, _) in names {
        let mut words = all.split_inclusive('(').filter_map(|own| own.strip_suffix('('));
        assert!(words.any(|own| own.rsplit([' ', '\n']).next() == Some(name)), "{name}");
    }
}

#[test]
fn every_word_means_the_same_to_the_prover_and_the_check() {
    let (rng, mut tally) = (&mut Rng::with_seed(setting("SEED", 0)), Tally::default());
    let blocks = Vec::from_iter((0..setting("COUNT", 3)).flat_map(|_| blocks(rng)));
    tally.add(&blocks, 1.0);
    assert!(tally.errors.is_empty(), "{}", tally.errors.join("\n"));
    assert_eq!(tally.unchecked.get("unread"), None);
    tally.assert_sound(&[("proved", blocks.len() / 3), ("refuted", blocks.len() * 3 / 4)]);
}
