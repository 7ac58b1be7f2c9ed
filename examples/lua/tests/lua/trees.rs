use lua::ast::{Arena, ExprId, ExprKind, StatKind};

/// The expression's own text, with brackets round each operation.
fn bracketed(arena: &Arena<'_>, id: ExprId, source: &str) -> String {
    let span = &arena[id].span;
    let inner = |id| bracketed(arena, id, source);
    match arena[id].kind {
        ExprKind::Unary(_, operand) => {
            format!("[{}{}]", &source[span.start..arena[operand].span.start], inner(operand))
        }
        ExprKind::Binary(left, _, right) => {
            format!("[{}{}{}]", inner(left), &source[arena[left].span.end..arena[right].span.start], inner(right))
        }
        _ => source[span.clone()].into(),
    }
}

fn statements(source: &str) -> Vec<&str> {
    let chunk = lua::parse(source.as_bytes()).unwrap();
    chunk.arena[chunk.body].stats.iter().map(|stat| &source[stat.span.clone()]).collect()
}

#[test]
fn operators_bind_as_the_manual_says() {
    let cases = [
        "[a or [b and [c < [d | [e ~ [f & [g << [h .. [i + [j * [-[k ^ l]]]]]]]]]]]]",
        "[[[[[[[[[[[-[a ^ b]] % c] - d] .. e] >> f] & g] ~ h] | i] ~= j] and k] or l]",
        "[[[a - b] + c] - [[d / e] // f]]",
        "[a .. [b .. [c ^ [d ^ [-e]]]]]",
        "[[[not a] == [#b.c]] >= [~f(x)]]",
        "[(a + b) * c]",
    ];
    for case in cases {
        let source = format!("return {}", case.replace(['[', ']'], ""));
        let chunk = lua::parse(source.as_bytes()).unwrap();
        let StatKind::Return(values) = &chunk.arena[chunk.body].stats[0].kind else { panic!("{source}") };
        assert_eq!(bracketed(&chunk.arena, values[0], &source), case);
    }
}

#[test]
fn every_statement_spans_its_own_text() {
    let all = [
        ";",
        "a, b.c, (d)[1], e().f = 1, ...",
        "f'x'{1; [2] = 3, y = 4,}:g[[z]]()",
        "::top::",
        "goto top",
        "do end",
        "while x do break end",
        "repeat until x",
        "if a then elseif b then else end",
        "for i = 1, 2, 3 do end",
        "for k, v in a, b do end",
        "function a.b:c(d, ...) end",
        "local function f(...) return end",
        "local a <const>, b <close>, c",
        "local d = function(x) end",
        "return 1, 2;",
    ];
    assert_eq!(statements(&all.join(" --[[ a gap ]] ")), all);
}

#[test]
fn a_parenthesis_goes_on_with_the_expression_before_it() {
    assert_eq!(statements("a = f\n(g)()"), ["a = f\n(g)()"]);
    assert_eq!(statements("f()\n(g)()"), ["f()\n(g)()"]);
    assert_eq!(statements("a = (f)\n(g)()"), ["a = (f)\n(g)()"]);
    assert_eq!(statements("a = -1\n(g)()"), ["a = -1", "(g)()"]);
    assert_eq!(statements("a = f;(g)()"), ["a = f", ";", "(g)()"]);
}

#[test]
fn no_tree_is_too_deep_to_build_check_and_drop() {
    const LEVELS: usize = 10_000;
    let shapes = [
        ("x = ", "(", "1", ")"),
        ("x = ", "{", "", "}"),
        ("x = ", "not ", "1", ""),
        ("x = ", "", "1", " + 1"),
        ("x = ", "", "a", " .. a"),
        ("x = ", "function() return ", "", " end"),
        ("", "", "f", ".a()"),
        ("", "do local x goto out ", "", " ::out:: end"),
    ];
    let work = move || {
        for (start, open, middle, close) in shapes {
            let source = format!("{start}{}{middle}{}", open.repeat(LEVELS), close.repeat(LEVELS));
            assert_eq!(lua::check(&lua::parse(source.as_bytes()).unwrap()), []);
        }
    };
    std::thread::Builder::new().stack_size(256 * 1024).spawn(work).unwrap().join().unwrap();
}
