//! Hostile input. Tests run on small stacks, unoptimised, so any recursion on its depth would overflow.

use annotate_snippets::Renderer;
use python::{MAX_DEPTH, dump, report::Source};
use std::io;

fn print(module: &python::ast::Module<'_>) {
    dump::json(module, |offset| offset, &mut io::sink()).unwrap();
}

fn assert_too_deep(source: &str, message: &str) {
    let problem = python::parse(source).unwrap_err();
    assert!(problem.message.contains(message), "{}: {problem}", &source[..20]);
    assert!(python::repair(source).1.iter().any(|problem| problem.message.contains(message)));
}

#[test]
fn brackets_and_blocks_have_the_limits_of_cpython() {
    for (before, open, close, after) in [
        ("", "(", ")", ""),
        ("", "[*", "]", " = b"),
        ("", "{a:", "}", ""),
        ("", "f(", ")", ""),
        ("with ", "(", ")", ": b"),
        ("match ", "[", "]", ""),
        ("match a:\n case ", "A(", ")", ": b"),
    ] {
        let nested = |depth| format!("{before}{}a{}{after}", open.repeat(depth), close.repeat(depth));
        assert!(python::parse(&nested(200)).is_ok(), "{before}{open}");
        assert_too_deep(&nested(201), "more than 200 deep");
    }
    let blocks =
        |depth| (0..=depth).map(|it| " ".repeat(it) + if it < depth { "if a:\n" } else { "b" }).collect::<String>();
    assert!(python::parse(&blocks(99)).is_ok());
    assert_too_deep(&blocks(100), "more than 99 deep");
}

#[test]
fn other_nesting_ends_at_the_depth_of_the_stack() {
    for prefix in ["-", "not ", "a ** ", "lambda: ", "a if b else ", "lambda a="] {
        assert_too_deep(&(prefix.repeat(MAX_DEPTH + 1) + "a"), "nested too deeply");
    }
    assert_too_deep(&format!("f'{{{}a}}'", "-".repeat(MAX_DEPTH)), "nested too deeply");
    print(&python::parse(&("-".repeat(MAX_DEPTH - 10) + "a")).unwrap());
}

#[test]
fn a_fork_is_bounded_too() {
    let statement = |items| format!("with ({}): b", "a, ".repeat(items));
    assert!(python::parse(&statement(7000)).is_ok());
    assert_too_deep(&statement(2 * MAX_DEPTH), "`with (` is too long");
}

#[test]
fn chains_may_have_any_length() {
    let length = 2 * MAX_DEPTH;
    for (first, link) in [
        ("a", " + a"),
        ("a", ".b()[0]"),
        ("a", " < a or a"),
        ("a", " = a"),
        ("a", ", a"),
        ("f''", " f'{a}'"),
        ("match (a)", ".b"),
        ("if a: b", "\nelif a: b"),
    ] {
        let source = format!("{first}{}", link.repeat(length));
        let module = python::parse(&source).unwrap();
        assert!(module.walk().count() > length, "{link}");
        print(&module);
    }
    assert!(python::parse(&format!("(a{})", "\n#\n\\\n".repeat(length))).is_ok());
}

#[test]
fn f_strings_nest_as_far_as_there_are_quotes() {
    let module = python::parse(r#"f"""{f'''{f"{f'{a:{b}}'}"}'''}""""#).unwrap();
    assert_eq!(module.walk().filter(|node| node.kind() == "FormattedValue").count(), 5);
}

/// `FUZZ_ROUNDS` sets the length.
#[test]
fn noise_gets_errors_that_can_be_shown() {
    let words =
        "( ) [ ] { } : , = * . @ \\ ' \" ''' f' f'{ b' \\N{ ! # é € 1 0x a _ if else def with as match case lambda";
    let pieces: Vec<_> = words.split(' ').chain([" ", " ", "\t", "\n", "\n  ", ":\n ", "\r", "\u{FEFF}"]).collect();
    let mut seed = 1u64;
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 33) as usize % bound
    };
    for _ in 0..std::env::var("FUZZ_ROUNDS").map_or(150, |rounds| rounds.parse().unwrap()) {
        let text: String = (0..=below(14)).map(|_| pieces[below(pieces.len())]).collect();
        let (first, (module, problems)) = (python::parse(&text).err(), python::repair(&text));
        assert_eq!(first.is_none(), problems.is_empty(), "{text:?}");
        module.iter().for_each(print);
        for problem in first.iter().chain(&problems) {
            assert!(text.get(problem.span.clone()).is_some(), "{text:?}: {problem:?}");
            assert!(Source::new("noise", &text).render(problem, &Renderer::plain()).starts_with("noise:"));
        }
    }
}
