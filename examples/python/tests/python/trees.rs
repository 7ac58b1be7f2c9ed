use crate::{assert_trees, tree};
use python::ast::{Expr, ParameterKind, Stmt, StmtKind};

#[test]
fn operators_bind_as_the_reference_says() {
    for (bare, bracketed) in [
        ("a | b ^ c & d << e + f * g", "a | (b ^ (c & (d << (e + (f * g)))))"),
        ("a - b - c // d @ e", "(a - b) - ((c // d) @ e)"),
        ("-a ** -b ** c * d", "(-(a ** (-(b ** c)))) * d"),
        ("await a.b ** ~c", "(await (a.b)) ** (~c)"),
        ("not a < b or c and d", "(not (a < b)) or (c and d)"),
        ("lambda: a if b else c if d else e", "lambda: (a if b else (c if d else e))"),
    ] {
        assert_eq!(tree(bare), tree(bracketed), "{bare}");
    }
    assert_trees(&[
        ("a and b and (c and d)", "BoolOp(And [a b BoolOp(And [c d])])"),
        ("a < b is not c not in d", "Compare(a [Lt IsNot NotIn] [b c d])"),
    ]);
}

#[test]
fn expressions() {
    assert_trees(&[
        ("f(a, k=1, *b, **c)", "Call(f [a Starred(b)] [keyword(k 1) keyword(c)])"),
        ("f(g(a, j=1), k=h(b, l=2))", "Call(f [Call(g [a] [keyword(j 1)])] [keyword(k Call(h [b] [keyword(l 2)]))])"),
        ("f(a async for a in b if c)", "Call(f [GeneratorExp(a [comprehension(Name(a Store) b [c] 1)])])"),
        ("a[1:, ::2]; a[*b]", "Subscript(a Tuple([Slice(1) Slice(2)])); Subscript(a Tuple([Starred(b)]))"),
        ("{a: b, **c}; {*a}; {}", "Dict([a -] [b c]); Set([Starred(a)]); Dict"),
        ("(); (a); (a,); [[a], b]", "Tuple; a; Tuple([a]); List([List([a]) b])"),
        ("(a := 1); (yield); yield from a", "NamedExpr(Name(a Store) 1); Yield; YieldFrom(a)"),
    ]);
}

#[test]
fn simple_statements() {
    assert_trees(&[
        ("a = b.c = 1", "Assign([Name(a Store) Attribute(b c Store)] 1)"),
        ("[a, *b] = c", "Assign([List([Name(a Store) Starred(Name(b Store) Store)] Store)] c)"),
        ("a: b; (a): b = 1", "AnnAssign(Name(a Store) b 1); AnnAssign(Name(a Store) b 1 0)"),
        ("a //= 1", "AugAssign(Name(a Store) FloorDiv 1)"),
        ("del a[0], (b,)", "Delete([Subscript(a 0 Del) Tuple([Name(b Del)] Del)])"),
        ("import a . b as c, d.e", "Import([alias(a.b c) alias(d.e)])"),
        ("from ....a import (b,); from . import *", "ImportFrom(a [alias(b)] 4); ImportFrom([alias(*)] 1)"),
        ("raise a from b; assert a, b; global a, b;", "Raise(a b); Assert(a b); Global([a b])"),
    ]);
}

#[test]
fn compound_statements() {
    assert_trees(&[
        ("if a: b\nelif c: d\nelif e: f\nelse: g", "If(a [b] [If(c [d] [If(e [f] [g])])])"),
        ("while a:\n  b\n  if c: break\n  d\nelse: e\nf", "While(a [b If(c [Break]) d] [e]); f"),
        ("async for a in b, c: pass", "AsyncFor(Name(a Store) Tuple([b c]) [Pass])"),
        ("try: a\nexcept* b as c: d\nfinally: e", "TryStar([a] [ExceptHandler(b c [d])] [e])"),
        ("@a\nclass B(c, d=e): f", "ClassDef(B [c] [keyword(d e)] [f] [a])"),
        (
            "def f(a, /, b=1, *c: *d, e) -> g: h",
            "FunctionDef(f arguments([a] [b] arg(c Starred(d)) [e] [-] [1]) [h] g)",
        ),
    ]);
}

#[test]
fn parentheses_after_with_hold_items_unless_they_cannot() {
    assert_trees(&[
        ("with (a, b): c", "With([withitem(a) withitem(b)] [c])"),
        ("with (a as b,): c", "With([withitem(a Name(b Store))] [c])"),
        ("with (a, b) as c: d", "With([withitem(Tuple([a b]) Name(c Store))] [d])"),
        ("with (a, *b): c", "With([withitem(Tuple([a Starred(b)]))] [c])"),
        ("with (a).b, (c): d", "With([withitem(Attribute(a b)) withitem(c)] [d])"),
    ]);
}

#[test]
fn soft_keywords_are_also_names() {
    assert_trees(&[
        ("match (a)", "Call(match [a])"),
        ("match [a]: case", "AnnAssign(Subscript(match a Store) case 0)"),
        ("match -a:\n case match: case", "Match(UnaryOp(USub a) [match_case(MatchAs(match) [case])])"),
    ]);
}

#[test]
fn patterns() {
    for (pattern, wanted) in [
        ("_", "MatchAs"),
        ("a, *_", "MatchSequence([MatchAs(a) MatchStar])"),
        ("(None | a.b) as c", "MatchAs(MatchOr([MatchSingleton(None) MatchValue(Attribute(a b))]) c)"),
        ("-1 + 2j", "MatchValue(BinOp(UnaryOp(USub 1) Add Imaginary(2.0)))"),
        ("{'k': [], **r}", r#"MatchMapping(["k"] [MatchSequence] r)"#),
        ("A(b, c=B(d))", "MatchClass(A [MatchAs(b)] [c] [MatchClass(B [MatchAs(d)])])"),
    ] {
        assert_eq!(tree(&format!("match x:\n case {pattern}: y")), format!("Match(x [match_case({wanted} [y])])"));
    }
}

#[test]
fn spans_leave_out_decorators_layout_and_plain_parentheses() {
    let source = "@d\nasync def f(*a: T, b=1):\n    if (x) + (y,): g(i for i in j);\n    elif z: pass  # end\n\n";
    let module = python::parse(source).unwrap();
    let text_of = |kind| &source[module.walk().find(|node| node.kind() == kind).unwrap().span().unwrap().range()];
    assert_eq!(text_of("AsyncFunctionDef"), &source[3..source.find("  # end").unwrap()]);
    let kinds = ["arg", "BinOp", "Tuple", "GeneratorExp"];
    assert_eq!(kinds.map(text_of), ["a: T", "(x) + (y,)", "(y,)", "(i for i in j)"]);
}

#[test]
fn parameters_know_their_kinds() {
    use ParameterKind::{KeywordOnly, PositionalOnly, PositionalOrKeyword, VarKeyword};
    let module = python::parse("def f(a, /, b, *, c, **d): pass").unwrap();
    let StmtKind::FunctionDef { parameters, .. } = module.body()[0].kind else { panic!() };
    let kinds: Vec<_> = module[parameters].iter().map(|it| (&module[it.name], it.kind)).collect();
    assert_eq!(kinds, [("a", PositionalOnly), ("b", PositionalOrKeyword), ("c", KeywordOnly), ("d", VarKeyword)]);
}

#[test]
fn nodes_stay_small() {
    assert!(size_of::<Expr>() <= 32 && size_of::<Stmt>() <= 48, "{} {}", size_of::<Expr>(), size_of::<Stmt>());
}
