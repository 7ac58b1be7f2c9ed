use crate::{in_method, tree_of};

/// Each case has some statements, and their nodes as `KIND text`.
fn assert_nodes(cases: &[(&str, &[&str])]) {
    for (statements, wanted) in cases {
        let source = in_method(statements);
        let tree = tree_of(&source);
        let nodes = java::javac::nodes(&tree).map(|(kind, span)| format!("{kind} {}", &source[span]));
        assert_eq!(nodes.collect::<Vec<_>>(), *wanted);
    }
}

#[test]
fn parentheses_may_cast_group_or_start_a_lambda() {
    assert_nodes(&[
        ("x = (a) - b;", &[]),
        ("x = (int) - b;", &["TYPE_CAST (int) - b"]),
        ("x = (a) (b);", &["TYPE_CAST (a) (b)"]),
        ("x = (a & b) c;", &["TYPE_CAST (a & b) c"]),
        ("x = (a) -> b;", &["LAMBDA_EXPRESSION (a) -> b"]),
        ("x = (T) a -> b + c;", &["TYPE_CAST (T) a -> b + c", "LAMBDA_EXPRESSION a -> b + c"]),
    ]);
}

#[test]
fn angles_may_compare_shift_or_hold_types() {
    assert_nodes(&[
        ("a<b<c>> d;", &[]),
        ("x = a < b >> c;", &["LESS_THAN a < b >> c", "RIGHT_SHIFT b >> c"]),
        ("g(a < b, c > d);", &["METHOD_INVOCATION g(a < b, c > d)", "LESS_THAN a < b", "GREATER_THAN c > d"]),
        ("x = a<b, c<d<e>>>::f;", &["MEMBER_REFERENCE a<b, c<d<e>>>::f"]),
        ("x = a instanceof B<C> d;", &["INSTANCE_OF a instanceof B<C> d"]),
        ("x = a.b::c;", &["MEMBER_REFERENCE a.b::c"]),
    ]);
}

#[test]
fn contextual_keywords_are_also_names() {
    assert_nodes(&[
        ("var var = record + sealed - non-sealed; yield = module;", &[]),
        (
            "x = switch (a) { default -> { yield (b); } };",
            &["SWITCH_EXPRESSION switch (a) { default -> { yield (b); } }"],
        ),
        ("record(a); record R() {}", &["METHOD_INVOCATION record(a)"]),
    ]);
}

#[test]
fn long_chains_and_deep_nests_are_read() {
    let count = 2000;
    let generics = format!("{}b{} c;", "a<".repeat(count), ">".repeat(count));
    let (calls, casts) = (format!("a{};", ".b()".repeat(count)), format!("x = {}b;", "(a)".repeat(count)));
    for (statements, nodes) in [(calls, count), (casts, count), (generics, 0)] {
        assert_eq!(java::javac::nodes(&tree_of(&in_method(&statements))).count(), nodes);
    }
}
