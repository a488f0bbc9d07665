use super::ast::{Additive, ExprKind, Multiplicative, StatementKind, Verdict};
use super::*;

/// The tree in prefix form, without its spans.
fn shape(expr: &Expr) -> String {
    let node = |head: &str, parts: Vec<String>| format!("({head} {})", parts.join(" "));
    let all = |parts: &[Expr]| parts.iter().map(shape).collect();
    match &expr.kind {
        ExprKind::Number(value) => value.to_string(),
        ExprKind::Name(name) => name.clone(),
        ExprKind::Pi => "PI".to_owned(),
        ExprKind::Degrees(a) => node("deg", vec![shape(a)]),
        ExprKind::Bars(parts) => node("bars", all(parts)),
        ExprKind::Pair(a, b) => node("pair", vec![shape(a), shape(b)]),
        ExprKind::Field(a, field) => node(&field.text, vec![shape(a)]),
        ExprKind::Negate(a) => node("neg", vec![shape(a)]),
        ExprKind::Sum(terms) => {
            let sign = |op| if op == Additive::Add { "" } else { "-" };
            let terms = terms.iter().map(|(op, a)| sign(*op).to_owned() + &shape(a));
            node("sum", terms.collect())
        }
        ExprKind::Product(factors) => {
            let sign = |op| {
                if op == Multiplicative::Divide { "/" } else { "" }
            };
            let factors = factors.iter().map(|(op, a)| sign(*op).to_owned() + &shape(a));
            node("product", factors.collect())
        }
        ExprKind::Power(a, b) => node("power", vec![shape(a), shape(b)]),
        ExprKind::Compare(op, a, b) => node(&format!("{op:?}"), vec![shape(a), shape(b)]),
        ExprKind::Not(a) => node("not", vec![shape(a)]),
        ExprKind::And(parts) => node("and", all(parts)),
        ExprKind::Or(parts) => node("or", all(parts)),
        ExprKind::Implies(a, b) => node("implies", vec![shape(a), shape(b)]),
        ExprKind::Call(name, parts) => node(&name.text, all(parts)),
    }
}

fn read(text: &str) -> String {
    shape(&parse_expression(text).unwrap_or_else(|error| panic!("{text}: {error:?}")))
}

fn only_block(text: &str) -> Block {
    let [block] = <[_; 1]>::try_from(parse(text, "file")).unwrap();
    block.unwrap()
}

#[test]
fn operators_bind_as_in_mathematics() {
    for (text, tree) in [
        ("-x^2", "(neg (power x 2))"),
        ("a^b**-c", "(power a (power b (neg c)))"),
        ("a - b + c/2*d", "(sum a -b (product c /2 d))"),
        ("0.1 + .25", "(sum 1/10 1/4)"),
        ("not a = b and c or d", "(or (and (not (Equal a b)) c) d)"),
        ("a implies b implies c", "(implies a (implies b c))"),
        ("a = b < c", "(and (Equal a b) (Less b c))"),
        ("||AB| - |ON||", "(bars (sum (bars AB) -(bars ON)))"),
        ("(P.x, 60 deg)", "(pair (x P) (deg 60))"),
        ("(1,5)", "(pair 1 5)"),
        ("ideal(x-1,2*y)", "(ideal (sum x -1) (product 2 y))"),
    ] {
        assert_eq!(read(text), tree, "{text}");
    }
}

#[test]
fn pasted_mathematics_reads_as_typed() {
    for (pasted, typed) in [
        ("−x² · y × z⁻¹ ≠ ½", "-x^2 * y * z^-1 != 0.5"),
        ("a =\u{338} b ∧ a ≤ b ∨ ¬ a ≥ b", "a != b and a <= b or not a >= b"),
        ("∠A′B’C″ = π\u{a0}÷ 3", "angle(A'B'C'') = pi / 3"),
        ("AB ⊥ CD ⇒ AB ∥ EF", "perpendicular(AB, CD) implies parallel(AB, EF)"),
        ("AB || CD", "parallel(AB, CD)"),
        ("P on l", "on(P, l)"),
        ("√2 * |E\u{301}F|² + 60º", "sqrt(2) * |ÉF|^2 + 60°"),
    ] {
        assert_eq!(read(pasted), read(typed));
    }
}

#[test]
fn statements_run_on_in_brackets_and_after_operators() {
    let text = "points A,\n B\r\nassume f(A\n, B), x =\n # why\n 1 +\n 2; prove |AB|\ndiscover";
    assert_eq!(only_block(text).statements.len(), 4);
}

#[test]
fn keywords_ignore_case_and_may_name_values() {
    let block =
        only_block("STRICT Problem show “A title”\n{ Points show; locus = 1; point P on l }");
    assert_eq!(block.name, "show");
    assert_eq!(block.title.as_deref(), Some("A title"));
    assert!(block.strict);
    assert!(matches!(block.statements[1].kind, StatementKind::Define(..)));
    assert!(matches!(block.statements[2].kind, StatementKind::On(..)));
}

#[test]
fn expect_joins_the_prove_before_it() {
    for text in ["prove a\n\nexpect Refuted", "prove a expect refuted"] {
        let kind = only_block(text).statements.remove(0).kind;
        let StatementKind::Prove { expect, .. } = kind else { panic!("{kind:?}") };
        assert_eq!(expect, Some(Verdict::Refuted));
    }
}

#[test]
fn a_bad_block_leaves_the_others() {
    let text = "theorem a { prove f(x }\ntheorem b { prove f(x\nstrict theorem c {} theorem d {}";
    let names: Vec<_> = blocks(text, None).map(|(_, b)| b.ok().map(|b| b.name)).collect();
    assert_eq!(names, [None, None, Some("c".into()), Some("d".into())]);
}

#[test]
fn outsized_input_is_refused() {
    let deep = 100 * limits::NESTING;
    for (text, cause) in [
        ("(".repeat(deep), "nested"),
        ("|".repeat(deep), "nested"),
        ("-".repeat(deep) + "x", "nested"),
        ("x^".repeat(deep) + "x", "nested"),
        ("x".to_owned() + &".x".repeat(deep), "nested"),
        ("9".repeat(limits::DIGITS + 1), "digits"),
        ("x".repeat(limits::NAME_BYTES + 1), "longer"),
        ("x+".repeat(limits::BLOCK_TOKENS), "more than"),
    ] {
        let error = parse_expression(&text).unwrap_err();
        assert!(error.message.contains(cause), "{error:?}");
    }
}

#[test]
fn a_suggestion_is_near_or_absent() {
    let words = ["collinear", "concyclic", "A"];
    assert_eq!(suggest("colinear", words).as_deref(), Some("collinear"));
    assert_eq!(suggest("a", words).as_deref(), Some("A"));
    assert_eq!(suggest("B", words), None);
}
