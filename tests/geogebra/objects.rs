//! Images, bisectors, vectors, conics and equations.

use super::*;

#[test]
fn any_object_has_images() {
    let steps = format!(
        "{TRIANGLE}k = Circle A; B; C\nP = Point k @ 0 5\nu = Vector A; C\nh = Semicircle A; B
        n : numeric <value val='-2'/><slider min='-5' max='-1'/>"
    );
    let claims = [
        // The mirror image of the circumcircle in a side holds the orthocentre.
        ("TriangleCenter[A, B, C, 4] ∈ Mirror[k, c]", TRUE),
        ("C ∈ Mirror[k, c]", FALSE),
        ("Rotate[P, 60°, A] ∈ Rotate[k, 60°, A]", TRUE),
        ("Rotate[P, 60°, A] ∈ Rotate[k, -60°, A]", FALSE),
        ("C ∈ Translate[k, u]", TRUE),
        ("Midpoint[a] ∈ Dilate[k, -0.5, Centroid[t]]", TRUE),
        ("Radius[Dilate[k, n, A]] ≟ -n * Radius[k]", TRUE),
        ("Area[Dilate[t, 3, A]] ≟ 9 * t", TRUE),
        ("Angle[Line[A, B], Rotate[Line[A, B], 270°, C]] ≟ 270°", TRUE),
        ("Angle[Line[A, B], Dilate[Line[A, B], n, C]] ≟ 0°", TRUE),
        ("Rotate[A, 90°, Midpoint[c]] ∈ Mirror[h, c]", TRUE),
        ("Rotate[B, 90°, Midpoint[c]] ∈ Mirror[h, c]", FALSE),
        ("Rotate[A, 90°, Midpoint[c]] ∈ Mirror[h, Midpoint[c]]", TRUE),
    ];
    assert_claims(&steps, &claims);
}

#[test]
fn inversion_swaps_lines_and_circles_through_its_centre() {
    let steps = format!("{SEGMENT}C @ 1 3\nD @ 5 5\nw = Circle A; B");
    let claims = [
        ("Mirror[C, w] ∈ Mirror[Circle[D, C], w]", TRUE),
        ("Mirror[D, w] ≟ Center[Mirror[Circle[D, C], w]]", FALSE),
        ("Mirror[C, w] ∈ Mirror[Line[C, D], w] ∧ A ∈ Mirror[Line[C, D], w]", TRUE),
        ("Mirror[Circle[A, C, D], w] ∥ Line[Mirror[C, w], Mirror[D, w]]", TRUE),
        ("Mirror[C, w] ∈ Mirror[Circle[A, C, D], w]", TRUE),
        ("C ∈ Mirror[Line[A, C], w]", TRUE),
    ];
    assert_claims(&steps, &claims);
}

#[test]
fn a_measured_angle_turns_as_it_is_oriented() {
    let steps = format!("{TRIANGLE}α = Angle B; A; C : angle\nH = Rotate B; α / 2; A");
    let claims = [
        ("Rotate[B, α, A] ∈ Ray[A, C]", TRUE),
        ("Rotate[C, -α, A] ∈ Ray[A, B]", TRUE),
        ("Rotate[C, α, A] ∈ Line[A, B]", FALSE),
        ("H ∈ AngularBisector[B, A, C]", TRUE),
        // Half of a reflex angle points away from the triangle, and is still below 180°.
        ("sin(Angle[B, A, H]) ≥ 0", TRUE),
        ("cos(α / 2) > 0", FALSE),
    ];
    assert_claims(&steps, &claims);
    // An angle that is set to stay below 180° turns anticlockwise even if C lies the other way.
    let folded = format!("{TRIANGLE}α = Angle B; A; C : angle <angleStyle val='1'/>");
    assert_claims(&folded, &[("Rotate[B, α, A] ∈ Line[A, C]", FALSE)]);
}

#[test]
fn two_lines_have_two_bisectors() {
    let (inner, outer) = ("TriangleCenter[A, B, C, 1] ∈ f", "TriangleCenter[A, B, C, 1] ∈ g");
    let corner = "A @ 0 0\nB @ 4 0\nC @ 0 3\nf,g = AngularBisector Line[A, B]; ";
    assert_claims(
        &format!("{corner}Line[A, C]"),
        &[(inner, TRUE), (outer, FALSE), ("f ⊥ g", TRUE)],
    );
    assert_claims(&format!("{corner}Line[C, A]"), &[(inner, FALSE), (outer, TRUE)]);
    // The saved line counts for more than the order.
    let saved = format!("{corner}Line[A, C] : line <coords x='1' y='-1' z='0'/>");
    assert_claims(&saved, &[(inner, FALSE), (outer, TRUE)]);
    let apart = format!(
        "{SEGMENT}C @ 1 3\nD @ 2 5\nf,g = AngularBisector Line[A, B]; Line[C, D]
        claim = Prove Mirror[A, g] ∈ Line[C, D]"
    );
    assert_eq!(verdicts(&apart), [Some(Verdict::Proved)]);
}

#[test]
fn a_free_vector_is_any_vector() {
    let steps =
        format!("{SEGMENT}u : vector <coords x='0' y='2' z='0'/>\nD = Translate A; u @ 0 2");
    let claims = [
        ("Vector[A, B] ≟ Vector[D, Translate[B, Vector[u]]]", TRUE),
        ("Line[B, u] ∥ Line[A, D] ∧ OrthogonalLine[B, u] ⊥ Line[A, D]", TRUE),
        ("Distance[A, D] ≟ Length[u]", TRUE),
        ("Distance[A, D] ≟ 2", FALSE),
    ];
    assert_claims(&steps, &claims);
}

const FOCI: &str = "F @ -3 0\nG @ 3 0\n";
const PARABOLA: &str = "A @ 0 -1\nB @ 4 -1\nF @ 0 1\nd = Line A; B\nc = Parabola F; d\n";

#[test]
fn a_point_of_a_conic_has_its_focal_property() {
    let ellipse = format!("{FOCI}c = Ellipse F; G; 5\nP = Point c @ 0 4");
    let (sum, gap) = ("Distance[P, F] + Distance[P, G]", "abs(Distance[P, F] - Distance[P, G])");
    let claims = [
        (&*format!("{sum} ≟ 10"), TRUE),
        ("Distance[P, F] ≟ 5", FALSE),
        ("Center[c] ≟ Midpoint[F, G]", TRUE),
        ("Mirror[F, Tangent[P, c]] ∈ Line[G, P]", TRUE),
        ("Mirror[P, F] ∈ Mirror[c, F]", TRUE),
    ];
    assert_claims(&ellipse, &claims);
    // With so short an axis, either command makes a hyperbola.
    for command in ["Ellipse", "Hyperbola"] {
        let hyperbola = format!("{FOCI}c = {command} F; G; 2\nP = Point c @ 3 2.5");
        assert_claims(&hyperbola, &[(&format!("{gap} ≟ 4"), TRUE), (&format!("{sum} ≟ 4"), FALSE)]);
    }
    let through = format!("{FOCI}P @ 0 4\nc = Ellipse F; G; P");
    assert_claims(&through, &[("Mirror[P, Line[F, G]] ∈ c", TRUE), ("Mirror[P, F] ∈ c", FALSE)]);
}

#[test]
fn a_line_cuts_a_conic_at_the_saved_point() {
    let steps = format!(
        "{PARABOLA}P = Intersect c; Line[F, d]; 1 @ -2 1\nQ = Intersect c; Line[F, d]; 2 @ 2 1
        V = Intersect c; OrthogonalLine[B, d] @ 4 4
        W = Intersect c; Line[V, F] @ -1 0.25
        T = Intersect c; LineBisector[F, A]"
    );
    let claims = [
        ("Midpoint[P, Q] ≟ F", TRUE),
        ("Angle[Line[P, Q], d] ≟ 0°", TRUE),
        ("Angle[Line[Q, P], d] ≟ 0°", FALSE),
        ("Distance[V, F] ≟ Distance[V, B]", TRUE),
        ("Tangent[V, c] ⊥ Tangent[W, c]", TRUE),
        ("Distance[T, A] ≟ Distance[T, d]", TRUE),
    ];
    assert_claims(&steps, &claims);
}

#[test]
fn the_tangents_from_the_directrix_are_perpendicular() {
    let steps = format!("{PARABOLA}g,h = Tangent A; c : line <coords x='1' y='-1' z='-1'/>");
    assert_claims(&steps, &[("g ⊥ h", TRUE), ("IsTangent[h, c]", TRUE), ("g ⊥ d", FALSE)]);
}

#[test]
fn five_points_give_a_conic() {
    // The conic through a parallelogram and any fifth point has the same centre.
    let steps = format!("{SEGMENT}C @ 5 2\nD := A + C - B\nE @ 2 3\nc = Conic A; B; C; D; E");
    assert_claims(&steps, &[("Center[c] ≟ Midpoint[A, C]", TRUE), ("Center[c] ≟ E", FALSE)]);
}

#[test]
fn an_equation_stays_as_it_is_saved() {
    let conic = |matrix: [f64; 6]| {
        let entries = matrix.iter().enumerate().map(|(i, value)| format!("A{i}='{value}' "));
        format!("c := x = y : conic <matrix {}/>\n", entries.collect::<String>())
    };
    let circle = conic([1.0, 1.0, -3.0, 0.0, -1.0, 0.0]) + "P = Point c @ 3 0";
    assert_claims(&circle, &[("Distance[P, (1, 0)] ≟ 2", TRUE), ("x(P) ≟ 3", FALSE)]);
    let parabola = conic([1.0, 0.0, 0.0, 0.0, 0.0, -2.0])
        + "d : line <coords x='0' y='1' z='1'/>\nP = Point c @ 2 1";
    assert_claims(&parabola, &[("Distance[P, (0, 1)] ≟ Distance[P, d]", TRUE)]);
    for (matrix, cause) in [
        ([1.0, 3f64.sqrt(), -1.0, 0.0, 0.0, 0.0], "cannot be stated exactly"),
        ([1.0, -1.0, 0.0, 0.0, 0.0, 0.0], "no circle, ellipse"),
        ([1.0, 2.0, 1.0, 0.0, 0.0, 0.0], "no circle, ellipse"),
    ] {
        let message = error(&file(&(conic(matrix) + "p = Prove (0, 0) ∈ c")));
        assert!(message.contains(cause), "{message}");
    }
}
