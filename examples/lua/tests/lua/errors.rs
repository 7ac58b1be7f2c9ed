use lua::Problem;

/// The message, and the text that it points at.
fn located<'a>(problem: &'a Problem, source: &'a str) -> (&'a str, &'a str) {
    (&problem.message, &source[problem.span.clone()])
}

fn problems(source: &str) -> Vec<Problem> {
    lua::parse(source.as_bytes()).map_or_else(|problem| vec![problem], |chunk| lua::check(&chunk))
}

fn assert_refused(cases: &[(&str, &str, &str)]) {
    for &(source, message, place) in cases {
        let problems = problems(source);
        let found: Vec<_> = problems.iter().map(|problem| located(problem, source)).collect();
        assert_eq!(found, [(message, place)], "{source}");
    }
}

#[test]
fn bad_tokens_are_refused() {
    assert_refused(&[
        ("x = 'a\n'", "unfinished string", "'a"),
        ("x = 'a\\", "unfinished string", "'a\\"),
        ("x = [=[ ]]", "unfinished long string", "[=["),
        ("--[[ ]=]", "unfinished long comment", "--[["),
        ("x = t[==1]", "a long string needs a second `[` here", "[=="),
        (r"x = 'a\256'", "a decimal escape may be at most 255", r"\256"),
        (r"x = '\x4'", r"`\x` needs two hexadecimal digits", r"\x4"),
        (r"x = '\u{}'", r"`\u` needs hexadecimal digits in braces", r"\u{"),
        (r"x = '\u{80000000}'", "a code point may be at most 7FFFFFFF", r"\u{80000000}"),
        (r"x = '\u{100000041}'", "a code point may be at most 7FFFFFFF", r"\u{100000041}"),
        ("x = a != b", "unexpected character '!'", "!"),
    ]);
}

#[test]
fn bad_syntax_is_refused() {
    assert_refused(&[
        ("for i do end", "expected `,`, `=` or `in`, found `do`", "do"),
        ("local 1", "expected `function` or a name, found a number", "1"),
        ("function f(a,) end", "expected `...` or a name, found `)`", ")"),
        ("function f(..., a) end", "expected `)`, found `,`", ","),
        ("return; x()", "expected end of input, found a name", "x"),
        ("goto", "expected a name, found end of input", ""),
        ("x = )", "expected an expression, found `)`", ")"),
        ("x = 1 + end", "expected an expression, found `end`", "end"),
        ("f(,)", "expected `)` or an expression, found `,`", ","),
        ("end", "expected a statement or end of input, found `end`", "end"),
        ("do until", "expected `end` or a statement, found `until`", "until"),
    ]);
    for source in
        ["x", "(a) = 1", "f() = 1", "a.b", "a:b = 1", "x = {,}", "f(1,)", "x = 'a':b()", "function a:b.c() end"]
    {
        assert!(lua::parse(source.as_bytes()).is_err(), "{source}");
    }
}

#[test]
fn what_the_grammar_lets_through_is_refused() {
    let (constant, scope) = ("cannot assign to the constant `x`", "`goto a` jumps into the scope of `x`");
    assert_refused(&[
        ("local x <fixed>", "unknown attribute `fixed`: expected `const` or `close`", "fixed"),
        ("local x <close>, y <close>", "only one variable in a list may be `<close>`", "close"),
        ("do break end", "`break` outside a loop", "break"),
        ("while x do f(function() break end) end", "`break` outside a loop", "break"),
        ("function f(...) return function() return {-...} end end", "`...` outside a vararg function", "..."),
        ("goto a do ::a:: end", "no label `a` is visible here", "a"),
        ("do ::a:: end goto a", "no label `a` is visible here", "a"),
        ("::a:: function f() goto a end ::b::", "no label `a` is visible here", "a"),
        ("function f() goto a end ::a::", "no label `a` is visible here", "a"),
        ("::a:: do ::a:: end", "the label `a` is already defined", "a"),
        ("local y do goto a end local x, z ::a:: f()", scope, "a"),
        ("goto a local function x() end ::a:: return", scope, "a"),
        ("repeat goto a local x ::a:: until y", scope, "a"),
        ("local x <const> = 1 y, x = 1, 2", constant, "x"),
        ("local x <close> function f() x = 1 end", constant, "x"),
        ("local x <const> = 1 function x() end", constant, "x"),
        ("local x <const> = 1 do local x end x = 1", constant, "x"),
        ("local x <const> = 1 local x = function() x = 2 end", constant, "x"),
        ("repeat local x <const> = 1 until function() x = 2 end", constant, "x"),
    ]);
}

#[test]
fn near_misses_are_accepted() {
    let sources = [
        "",
        "return ...",
        "while x do do break end f() end",
        "do ::a:: end ::a::",
        "::a:: local x goto a",
        "::a:: function f() ::a:: end",
        "goto a local x ::a:: ; ::b::",
        "do goto a local x end ::a:: f()",
        "local x <const> = {} x.y = 1 function x.f() end function x:g() end",
        "local x <const> = function() x = 1 end",
        "local x <const> = 1 for x = 1, 2 do x = 3 end function f(x) x = 2 end local function x() x = 1 end",
        "local self <const> = 1 function t:f() self = 2 end",
        "do local x <const> = 1 end x = 2",
    ];
    for source in sources {
        assert_eq!(problems(source), [], "{source}");
    }
}

#[test]
fn the_check_finds_every_problem_in_order() {
    let starts: Vec<_> = problems("goto c goto b break goto a").iter().map(|problem| problem.span.start).collect();
    assert_eq!(starts, [5, 12, 14, 25]);
}

#[test]
fn repair_gives_a_tree_and_one_error_for_each_mistake() {
    let source = "local a = f(1, 2\nlocal b = 2\nif a print(a) end\nlocal c = 3\nfunction g(x,, y) end\nreturn t.";
    let (chunk, problems) = lua::repair(source.as_bytes());
    let chunk = chunk.unwrap();
    assert_eq!(chunk.arena[chunk.body].stats.len(), 6);
    let places: Vec<_> = problems.iter().map(|problem| located(problem, source).1).collect();
    assert_eq!(places, ["local", "print", ",", ""]);
    assert!(problems[1].message.contains("inserted `then`"), "{}", problems[1]);
}

#[test]
fn a_bad_token_is_one_error() {
    for source in [r"x = '\q' y = 1", "x = 3x if y then end", "x = 'a\nlocal y", "x = [[", "x = 1 @ y = 2", "f() --[["]
    {
        let (chunk, problems) = lua::repair(source.as_bytes());
        assert!(chunk.is_some() && problems.len() == 1, "{source}: {problems:?}");
    }
}
