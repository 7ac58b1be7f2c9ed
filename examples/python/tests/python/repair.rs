use crate::{outline, tree};

const AFTER: &str = "def g():\n    if a:\n        return [1,\n            2]\n    b\n";

#[test]
fn one_slip_is_one_error_and_leaves_the_rest_alone() {
    for (broken, meant) in [
        ("if a\n    b\n", "if a:\n    b\n"),
        ("a = f(1, 2\nb = 3\n", "a = f(1, 2)\nb = 3\n"),
        ("a = [\n    1,\n    2,\nb = 3\n", "a = [1, 2]\nb = 3\n"),
        ("def f(a, b:\n    c\n", "def f(a, b):\n    c\n"),
        ("a = f 1,\n      2)\n", "a = f(1, 2)\n"),
        ("if a:\n    if b:\nc\n    d\n", "if a:\n    if b:\n        c\n    d\n"),
        ("if a:\n    b\nc\n    d\n    e\nf\n", "if a:\n    b\n    c\n    d\n    e\nf\n"),
        ("if a:\n    b\n      c\n    d\n", "if a:\n    b\n    c\n    d\n"),
        ("if a:\n    b\n  c\n  d\n", "if a:\n    b\n    c\n    d\n"),
        ("a\n    b\n    c\n", "a\nb\nc\n"),
        ("a = f('b)\n", "a = f('')\n"),
        ("if a = 1:\n    b\n", "if a == 1:\n    b\n"),
        ("a = 1 $\n", "a = 1\n"),
    ] {
        let source = format!("{broken}{AFTER}");
        let (module, problems) = python::repair(&source);
        assert_eq!(problems.len(), 1, "{broken:?}: {problems:?}");
        assert_eq!(outline(&module.unwrap()), tree(&format!("{meant}{AFTER}")), "{broken:?}");
    }
}

#[test]
fn each_of_several_slips_is_reported() {
    let source = format!("a = f(1\n{AFTER}f() = 1\nif b\n    c = '\\x'\nd = 2)\ne = 0x\n");
    let starts: Vec<_> = python::repair(&source).1.iter().map(|it| source[..it.span.end].lines().count()).collect();
    assert_eq!(starts, [1, 7, 8, 9, 10, 11]);
}

#[test]
fn a_missing_operand_becomes_a_name() {
    assert!(python::repair("a =\n").1[0].message.ends_with("inserted a name"));
}

#[test]
fn every_prefix_of_a_program_gives_a_tree() {
    let source = "@a\nclass B(c):\n  async def d(e, *f):\n    match g:\n      case {1: [h]}:\n        with (i as j):\n\
                  \x20         try: k = lambda: f'{l!r}é'\n          finally: pass\n";
    for (end, _) in source.char_indices() {
        let (module, problems) = python::repair(&source[..end]);
        assert!(module.is_some(), "{:?}: {problems:?}", &source[..end]);
        assert_eq!(problems.is_empty(), python::parse(&source[..end]).is_ok(), "{:?}", &source[..end]);
    }
}
