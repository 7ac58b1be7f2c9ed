use python::cst::{FunctionDef, Kind};

fn texts_of(kind: Kind, source: &str) -> Vec<&str> {
    let tree = python::syntax(source);
    tree.root().preorder().filter(|node| node.kind() == kind).map(|node| &source[node.span()]).collect()
}

#[test]
fn comments_are_leaves_wherever_they_stand() {
    let source = "\u{FEFF}#a\nif x: #b\r\n  #c\n  f('#', #d\n  )\n#e\n \\\n#f";
    assert_eq!(texts_of(Kind::Comment, source), ["#a", "#b", "#c", "#d", "#e", "#f"]);
    assert_eq!(texts_of(Kind::If, source), ["if x: #b\r\n  #c\n  f('#', #d\n  )"]);
}

#[test]
fn views_have_the_bindings_of_the_actions() {
    let source = "@a\n@b\nasync def f(x, *, y=1) -> z:\n  pass\n  return\n";
    let tree = python::syntax(source);
    let function = tree.root().children().find_map(FunctionDef::cast).unwrap();
    let header = function.header().unwrap();
    assert_eq!(&source[header.name().unwrap().span()], "f");
    assert_eq!((function.decorators().count(), header.parameters().count()), (2, 3));
    assert_eq!(function.body().unwrap().body().map(|it| it.kind()).collect::<Vec<_>>(), [Kind::Pass, Kind::Return]);
}

#[test]
fn a_bracket_that_stays_open_ends_with_its_statement() {
    for broken in
        ["x = f(1, (2)\n", "def g(a, (b):\n    c = 1\n", "if a:(\n    b\n", "class A:\n    (\n    b = [\n1]\n"]
    {
        let source = format!("{broken}y = {{\n'k':\n1}}\ndef h(): pass\n");
        assert_eq!(python::syntax(&source).errors().len(), 1, "{broken}");
        assert_eq!(texts_of(Kind::Assign, &source).last(), Some(&"y = {\n'k':\n1}"), "{broken}");
    }
}
