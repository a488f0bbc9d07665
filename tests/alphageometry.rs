//! AlphaGeometry's and Newclid's constructions mean what they draw, in every dialect.

mod common;

use geoprove::{Format, Verdict};

/// Asserts the verdict of every goal of every line.
fn assert_verdicts(expected: Verdict, lines: &str) {
    let lines: Vec<&str> = lines.lines().map(str::trim).filter(|l| !l.is_empty()).collect();
    let mut wrong = Vec::new();
    for line in lines {
        let results = common::run("set.txt", Format::AlphaGeometry, line.as_bytes());
        assert_eq!(results.len(), line.rsplit('?').next().unwrap().split(';').count(), "{line}");
        for result in results {
            match result {
                Ok(outcome) if outcome.verdict() == Some(expected) => {}
                Ok(outcome) => wrong.push(format!("{line}\n{outcome}")),
                Err(error) => wrong.push(error.to_string()),
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn figures_have_their_defining_properties() {
    assert_verdicts(
        Verdict::Proved,
        "
        a b c = iso_triangle ? cong a b a c
        a b c = iso_triangle0 ? eqangle b a b c c b c a
        a b c = r_triangle ? pythagorean_conclusions a b c; pythagorean_premises a b c
        a b c = risos ? r2const b c a b 2
        a b c = ieq_triangle ? cong a c b c
        a b c = triangle12 ? rconst a b a c 1 2; rconst a c a b 2/1
        a b c = acute_triangle ? nperp a b a c
        a b c d = trapezoid ? para a b c d
        a b c d = r_trapezoid ? perp a d d c
        a b c d = eq_trapezoid ? cyclic a b c d
        a b c d = iso_trapezoid ? cong a c b d; cong a d b c
        a b c d = eq_quadrangle ? cong a d b c
        a b c d = eqdia_quadrangle ? cong a c b d
        a b c d = rectangle ? cong a c b d
        a b c d = isquare ? perp a c b d
        a b c d = quadrangle; x = shift a b c ? para a x b c
        a b c d e = pentagon; x = on_aline0 a b c d a c e ? eqangle a b c d a c e x
        c a b = between ? lequation 1/1 a c 1/1 c b -1/1 a b 0
        o a b c = test_r20 ? circle o a b c
        a b c d m = test_r25 ? para a c b d",
    );
}

#[test]
fn points_lie_on_their_lines_and_circles() {
    assert_verdicts(Verdict::Proved, "
        a b c = triangle; x = on_pline a b c; y = on_pline0 a b c ? coll a x y
        a b c = triangle; x = on_tline a b c; y = lc_tangent b c ? para a x b y
        a b = segment; x = on_bline a b; y = iso_triangle_vertex a b; z = iso_triangle_vertex_angle a b ? coll x y z
        a b c = triangle; x = angle_bisector a b c, on_line a c ? eqratio a x x c a b b c
        a b c = triangle; x = angle_mirror a b c ? eqangle b a b c b c b x
        a b c = triangle; d = free; x = on_aline d a a b c ? eqangle d x d a b a b c
        a b c = triangle; x = on_aline2 a b a c b ? cyclic a b c x
        a b c = triangle; x = eqangle3 a b c a b ? cyclic a b c x
        a b c = triangle; x = eqangle2 a b c ? eqangle a b a x c x c b
        a b c = triangle; x = on_circum a b c ? eqangle c a c b x a x b
        a b = segment; x = on_dia a b; o = midpoint a b ? cong o x o a
        a b c = triangle; x = eqdistance a b c ? cong a x b c
        a b = segment; x = on_opline a b, on_circle a b ? midp a x b
        a b = segment; x = between_bound a b, on_bline a b ? midp x a b
        a b = segment; x = s_angle a b x 30 ? aconst b a b x 1pi/6; aconst b x b a 150o
        a b c = triangle; x = aconst a b c x 1pi/4 ? aequation 2/1 a b c x 90o
        a b c = triangle; x = rconst a b c x 2/3; y = r2const a b c y 4/9 ? cong c x c y
        a b = segment; x = rconst2 a b 2 ? r2const x a x b 4
        a = free; x = lconst a 3; y = l2const a 9 ? cong a x a y; lconst a y 3; l2const a x 9
        a b c = triangle; x = eqratio a b a c a b c ? cong c x c a
        a b c = triangle; x = eqratio6 a b c a c b ? eqratio x a x b c a c b");
}

#[test]
fn determined_points_are_the_ones_drawn() {
    assert_verdicts(Verdict::Proved, "
        a b c = triangle; x = mirror a b; y = reflect a b c; z = foot a b c ? para x y b z
        a b c = triangle; o = circle a b c; p = circumcenter b c a; h = orthocenter a b c ? cong o h p h
        a b c = triangle; x y z i = centroid a b c ? rconst a i i x 2
        a b c = triangle; x y z i = ninepoints a b c; d = foot a b c ? cong i d i z
        a b c = triangle; x y z i = incenter2 a b c ? lequation 1 b x 1 x c -1 b c 0
        a b c = triangle; x y z i = excenter2 a b c; j = incenter a b c ? coll a i j; cong a y a z
        a b c = triangle; i = excenter a b c; j = incenter a b c ? perp b i b j
        a b = segment; x = psquare a b; y = nsquare a b; c d = square a b ? midp a x y; para c x a b
        a b = segment; c d = square a b; x = s_angle b a x 45, on_line b c ? para d x a b
        a b = segment; x y = trisegment a b ? midp x a y; midp y x b
        a b c = triangle; x y = trisect a b c ? eqangle b a b x b x b y; eqangle b x b y b y b c
        a b = segment; x = eq_triangle a b ? cong x a x b
        a b c = triangle; x = iso_trapezoid2 a b c ? para c x a b; cong x b a c
        a b c d = quadrangle; x = intersection_ll a b c d ? coll x a b; coll x c d
        a b c d = quadrangle; x = intersection_lp a b c a d; y = intersection_lt a b c a d ? perp c x c y
        a b c = triangle; x = intersection_pp a b c c a b; y = intersection_tt a a b c c b ? para x a b c; cyclic a b c y
        a b o = triangle; x = intersection_lc a o b; y = intersection_cc o a b ? cong o x o y; coll a b x
        a o b = triangle; x y = tangent a o b ? cong a x a y; perp a x o x
        o a w b = quadrangle; x y z i = cc_tangent o a w b ? para x z y i; cong o z o a
        o a w b = quadrangle; x y = cc_tangent0 o a w b ? perp x y w y
        o a w b = quadrangle; x y z i = cc_itangent o a w b ? cong x y z i
        a b c = triangle; x y z = 3peq a b c ? midp z x y; coll y a c
        b c = segment; a = on_tline b b c; d = on_circle c b; x y = e5128 a b c d ? eqangle a b a d x a x y
        o a = segment; b = on_circle o a; c = free; x y z i = 2l1c a b c o ? cong i x i z
        a b c = triangle; p q = segment; r = simtri a b c p q; s = simtrir a b c p q ? simtri a b c p q r; simtrir a b c p q s
        a b c = triangle; p = free; q r = contri a b c p; s t = contrir a b c p ? contri a b c p q r; contrir a b c p s t");
}

#[test]
fn every_dialect_reads_alike() {
    assert_verdicts(
        Verdict::Proved,
        "
        a b c = triangle a b c; d = parallelogram a b c d ? cong a b c d
        a b c = triangle; d = parallelogram d a b c ? cong a b c d
        a@0_0 b@1.5_-2 = segment; x y = square x y a b ? cong a x b y
        a b c = iso_triangle | m = unheard_of a b ? cong a b a c
        a b = segment | m = midpoint a b ? cong m a m b
        a : ; b : ; c : cong a b a c [000] perp a b a c [001] ? r2const b c a b 2
        A a on = triangle; point = midpoint A on ? coll point A on
        a b c = triangle a b c, cong b a b c ? eqangle a c a b c b c a",
    );
}

#[test]
fn orientation_is_part_of_the_claim() {
    assert_verdicts(
        Verdict::Refuted,
        "
        a b = segment; x = s_angle a b x 30 ? aconst b x b a 30o
        a b c = triangle; p q = segment; r = simtri a b c p q ? simtrir a b c p q r
        a b c = iso_triangle a b c ? eqangle b c b a c b c a",
    );
    let line = b"a b c = iso_triangle a b c ? eqangle b c b a c b c a";
    let outcome = common::run("set.txt", Format::AlphaGeometry, line).remove(0).unwrap();
    assert!(outcome.to_string().contains("reversed"), "{outcome}");
}

#[test]
fn two_candidates_are_two_branches() {
    assert_verdicts(
        Verdict::Partial,
        "
        a b = segment; x = eq_triangle a b ? aconst a b a x 60o
        a b c d = isquare ? aconst a b a c 45o
        a b = segment; x = on_line a b ? lequation 1 a x 1 x b -1 a b 0",
    );
}

#[test]
fn a_point_that_cannot_exist_is_inconsistent() {
    let line = "a b c = triangle; d = midpoint b c; x = on_pline d a b, on_line a b ? coll x b c";
    assert_verdicts(Verdict::Inconsistent, line);
}

#[test]
fn unused_constructions_do_not_hinder_a_proof() {
    let unused = (1..=20).map(|i| format!("; p{i} = incenter p{} a b", i - 1));
    let line = format!(
        "a b p0 = triangle; h = orthocenter a b p0{} ? perp a h b p0",
        unused.collect::<String>()
    );
    assert_verdicts(Verdict::Proved, &line);
}

/// A problem in AlphaGeometry2's dialect, from points written as `a@0_0 b@1_0`.
fn pictured(points: &str, rest: &str) -> String {
    format!("{} = {rest}", points.replace(' ', " = ; "))
}

fn answer(line: &str) -> Result<serde_json::Value, String> {
    let result = common::run("set.txt", Format::AlphaGeometry, line.as_bytes()).remove(0);
    let outcome = result.map_err(|error| error.message().to_owned())?;
    Ok(serde_json::from_str(&outcome.to_json()).unwrap())
}

#[test]
fn alphageometry2_has_predicates_of_its_own() {
    let half_square = "a@0_0 b@1_1 c@1_0";
    let lines = [
        "aconst a b a c 45, perp c a c b ? cong c a c b; aconst b a b c -45; s_angle a c a b 135",
        "angeq a b a c 1 -1 -45, perp c a c b ? distmeq a b a c 2 -2 1/2; angeq a b a c 2 -2 90",
        "distseq c a c b 1 -1 ? distmeq c a c b 1 -1 1; angeq a b a c b c 2 -1 -1 0",
        "cyclic_with_centers c a b 1 ? cong c a c b",
    ];
    assert_verdicts(Verdict::Proved, &lines.map(|rest| pictured(half_square, rest)).join("\n"));
    let wrong = "aconst a b a c 45, perp c a c b ? aconst a c a b 45; distseq a b a c 1 -1";
    assert_verdicts(Verdict::Refuted, &pictured(half_square, wrong));
    let pasted = pictured(half_square, "aconst a b a c 45 ? acompute a c a b");
    let asked = answer(&pasted.replace(' ', "\u{A0}"));
    assert_eq!(asked.unwrap()["exact"], serde_json::json!([["135°"]]));
}

#[test]
fn coordinates_choose_the_branch() {
    let incentre = "eqangle a b a i a i a c, coll i b c ? distseq b i i c b c 1 1 -1";
    let triangle = "a@0_0 b@3_0 c@0_6";
    assert_verdicts(Verdict::Proved, &pictured(&format!("{triangle} i@2_2"), incentre));
    assert_verdicts(Verdict::Refuted, &pictured(&format!("{triangle} i@6_-6"), incentre));
    // With coordinates of four digits, and the mirror image.
    let equilateral = "cong a b a c, cong a b b c ? acompute a c a b";
    for (y, size) in [("0.866", "60°"), ("-0.866", "120°")] {
        let asked = answer(&pictured(&format!("a@0_0 b@1_0 c@0.5_{y}"), equilateral));
        assert_eq!(asked.unwrap()["exact"], serde_json::json!([[size]]));
    }
}

#[test]
fn named_points_may_coincide_at_the_coordinates() {
    let twice = "coll a b m, coll a b d, coll a b x, cong b d a m, cong b x a m ? overlap d x";
    let line = "a@0_0 b@4_0 m@1_0 d@3_0";
    assert_verdicts(Verdict::Proved, &pictured(&format!("{line} x@3_0"), twice));
    assert_verdicts(Verdict::Refuted, &pictured(&format!("{line} x@5_0"), twice));
    // An auxiliary point on top of another hides no branch.
    let auxiliary = "coll a o b, cong o a o b, coll x a o, cong o x o a ? midp o a b";
    assert_verdicts(Verdict::Proved, &pictured("a@0_0 o@1_0 b@2_0 x@2_0", auxiliary));
}

#[test]
fn coordinates_never_supply_an_equation() {
    assert_verdicts(Verdict::Refuted, &pictured("a@0_0 b@2_0 m@1_0", "coll a b m ? cong m a m b"));
    let same = pictured("a@0_0 b@2_0 m@1_0 n@1_0", "midp m a b, coll a b n ? overlap m n");
    assert_verdicts(Verdict::Refuted, &same);
    let false_at_them = answer(&pictured("a@0_0 b@2_0 c@0_1", "cong a b a c ? coll a b c"));
    assert_eq!(false_at_them.unwrap_err(), "this does not hold at the coordinates given");
}
