use crate::in_method;
use java::cst::Kind;

#[test]
fn a_file_that_is_cut_short_is_rejected() {
    let source = in_method("if (a < b) { g((T) x, y -> \"z\"); } /* c */");
    for end in 1..source.len() {
        assert!(java::check(&source.as_bytes()[..end]).is_err(), "{}", &source[..end]);
        assert!(!java::syntax(&source.as_bytes()[..end]).errors().is_empty(), "{}", &source[..end]);
    }
}

#[test]
fn what_follows_a_broken_statement_keeps_its_nodes() {
    for broken in ["int a = 1", "g(a, (b);", "List<List<T> a;", "x = (T) -> ;", "if a) {}"] {
        let source = in_method(&format!("{broken} while (c) {{}}"));
        let tree = java::syntax(source.as_bytes());
        assert_eq!(tree.errors().len(), 1, "{broken}");
        let last = tree.root().preorder().find(|node| node.kind() == Kind::While).unwrap();
        assert_eq!(&source[last.span()], "while (c) {}", "{broken}");
    }
}

#[test]
fn a_method_without_a_type_is_no_constructor() {
    let source = r"class A { A() {} \u0041(int a) {} f() {} enum E { X { E() {} }; E() {} } record R() { R {} g {} } }";
    let tree = java::syntax(source.as_bytes());
    let names = java::misnamed_constructors(&tree, source.as_bytes()).map(|problem| &source[problem.span]);
    assert_eq!(names.collect::<Vec<_>>(), ["f", "E", "g"]);
}
