//! Grammars that fork, with each of the other features.

use crate::names;
use lrcore::ParseError;
use lrmacro::grammar;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Not `Clone`.
struct Name(char);

grammar! {
    grammar Arrows(log: Vec<String>);
    type Error = char;
    tokens Name {
        Name('(') => "(", Name(')') => ")", Name(',') => ",", Name('>') => "=>", Name(';') => ";", Name(' ') => _,
        #[layout] Name('\n') => ";" else _,
        Name('}') => ")" ")",
        #[insert(Name('?'))] name => NAME(name: Name),
    }
    pub rule file -> Vec<String> { statement* }
    rule statement -> String { e:expr ";" => format!("{e}@{:?}", span!()), e:error ";" => format!("error@{:?}", span!(e)) }
    #[name("an expression")]
    rule expr -> String {
        "(" names:sep<parameter, ","> ")" "=>" #[message("a body is missing")] body:expr => format!("fn[{}]{body}", names.concat()),
        "(" items:sep1<expr, ","> ")" => format!("[{}]", items.concat()),
        "(" names:sep1<parameter, ","> error ")" "=>" expr => format!("broken fn[{}]", names.concat()),
        name:NAME => { if name.0 == '!' { return Err('!'); } self.log.push(format!("value {}", name.0)); name.0.into() }
    }
    #[conflict(fork)]
    rule parameter -> String { name:NAME => { self.log.push(format!("parameter {}", name.0)); name.0.into() } }
}

fn arrows() -> lrcore::Parser<Arrows, Vec<String>> {
    Arrows::file(Vec::new())
}

fn tokens(text: &str) -> impl Iterator<Item = Name> {
    text.chars().map(Name)
}

#[test]
fn actions_run_once_for_the_reading_that_is_left() {
    let mut parser = arrows();
    assert_eq!(parser.parse(tokens("(a,\nb)>(c,(d}\n(e);")).unwrap(), ["fn[ab][c[d]]@0..13", "[e]@14..18"]);
    assert_eq!(parser.context().log, ["parameter a", "parameter b", "value c", "value d", "value e"]);
}

#[test]
fn an_error_in_a_fork_expects_what_any_stack_could_take() {
    let error = |text| arrows().parse(tokens(text)).unwrap_err().to_string();
    assert_eq!(error("(a,b),"), "expected `=>` or `;`, found `,`");
    assert_eq!(error("(a,;"), "expected an expression, found `;`");
    assert_eq!(error("(a)>;"), "a body is missing");

    let mut parser = arrows();
    tokens("(a,b)").for_each(|token| parser.push(token).unwrap());
    assert!(parser.push(Name(')')).is_err() && parser.finish().is_err() && parser.context().log.is_empty());
    assert_eq!(names(parser.expected()), ["=>", ";"]);
    tokens(">c;").for_each(|token| parser.push(token).unwrap());
    assert_eq!(parser.finish().unwrap(), ["fn[ab]c@0..8"]);
}

#[test]
fn recovery_and_repair_go_on_from_inside_a_fork() {
    let outcome = arrows().recover(tokens("(a,b c)>d;(a,b),x;e;"));
    assert_eq!(
        (outcome.value.unwrap(), outcome.errors.len()),
        (vec!["broken fn[ab]@0..10".into(), "error@10..17".into(), "e@18..20".into()], 2)
    );

    for (text, first) in [
        ("(a b)>c;", "fn[ab]c"),
        ("(a,,b)>c;", "fn[a?b]c"),
        ("(a,b>c;", "fn[ab]c"),
        ("(a,b", "[ab]"),
        ("(a,(b c));", "[a[bc]]"),
    ] {
        let outcome = arrows().repair(tokens(text));
        assert_eq!((outcome.value.unwrap()[0].split('@').next(), outcome.errors.len()), (Some(first), 1), "{text}");
    }
}

#[test]
fn the_tokens_after_an_action_that_fails_in_a_replay_are_parsed_again() {
    assert_eq!(arrows().parse(tokens("(a,!,b);")), Err(ParseError::Action { error: '!', span: 3..4 }));
    let outcome = arrows().recover(tokens("(a,!,b);c;"));
    assert_eq!((outcome.value.unwrap(), outcome.errors.len()), (vec!["error@0..7".into(), "c@8..10".into()], 1));
}

#[test]
fn the_earlier_reading_of_a_token_wins_if_both_live() {
    grammar! {
        grammar Soft<'s>;
        tokens &'s str {
            "(" => "(", ")" => ")", ":" => ":", ";" => ";",
            word @ "print" => "print" or NAME(word: &'s str),
            word if let Some(name) = word.strip_prefix('$') => NAME(name: &'s str) or "print" "(" NAME(name: &'s str) ")",
            #[insert("?")] word => NAME(word: &'s str),
        }
        pub rule file -> Vec<String> { (statement ";")* }
        rule statement -> String { expr, e:expr ":" => format!("label {e}"), "print" e:expr => format!("say {e}") }
        rule expr -> String { name:NAME => name.into(), "(" expr ")", f:expr "(" x:expr ")" => format!("{f} of {x}") }
    }
    let text = "print ( x ) ; print ( x ) : ; print print ; print ; $x ; print ( print ) ( y ) ;";
    let expected = ["say x", "label print of x", "say print", "print", "x", "say print of y"];
    assert_eq!(Soft::file().parse(text.split(' ')).unwrap(), expected);
    assert_eq!(Soft::file().repair("a print ( x ) : ;".split(' ')).value.unwrap(), ["a", "label print of x"]);
}

#[test]
fn an_ambiguity_names_the_smallest_stretch_and_both_alternatives() {
    grammar! {
        #[glr]
        grammar Strict;
        tokens char { '1' => "1", '-' => "-", ';' => ";", '!' => "!", 'a' => "a", '[' => "[", ']' => "]" }
        pub rule file -> Vec<i32> { (statement ";")* }
        rule statement -> i32 { expr, sep1<"1", "-"> "!" => 0, "[" word+ "]" => 0, "a" => 1, word => 2 }
        rule expr -> i32 { a:expr "-" b:expr => a - b, "1" => 1 }
        rule word { "a", "a" "a" }
    }
    let error = |text: &str| {
        Strict::file().parse(text.chars()).map_err(|error| (error.to_string(), error.span().cloned().unwrap()))
    };
    let ambiguous = |text: &str, span: Range<usize>| Err((format!("the input is ambiguous: this {text}"), span));
    assert_eq!(error("1;1-1-1;"), ambiguous(r#"`expr` can be read as `expr "-" expr` in two ways"#, 2..7));
    assert_eq!(error("a;"), ambiguous(r#"`statement` can be read as `"a"` or as `word`"#, 0..1));
    assert_eq!(error("[aa];"), ambiguous(r#"`statement` can be read as `"[" word+ "]"` in two ways"#, 1..3));
    assert_eq!(error("1-1-1-1-1;").unwrap_err().1.len(), 5);
    // In a reading that dies it is no error, and a syntax error in the fork comes first.
    assert_eq!(error("1-1-1-1!;"), Ok(vec![0]));
    assert!(matches!(Strict::file().parse("1-1-1-;".chars()), Err(ParseError::Syntax(_))));

    let outcome = Strict::file().repair("1-1-1;a;1".chars());
    assert_eq!((outcome.value, outcome.errors.len()), (Some(vec![-1, 1, 1]), 3));
}

#[test]
fn first_is_judged_on_the_grammar_as_written() {
    grammar! {
        #[glr]
        grammar Lenient;
        tokens char { 'a' => "a", 'b' => "b", 'l' => "list", 'o' => "optional", 's' => "stars", 'r' => "rank", ',' => "," }
        #[ambiguous(first)]
        pub rule all -> Vec<usize> {
            "list" word*,
            "list" "," sep1<joined, ",">,
            "optional" x:"a"? y:"a"* z:"a"? => vec![x.into(), y, z.into()],
            "stars" x:"a"* y:("a" | "b")* => vec![x, y],
            "rank" n:ranked => vec![n],
        }
        rule word -> usize { "a" => 1, "a" "a" => 2, "a" "a" "a" "b" => 4, "b" => 1 }
        rule joined -> usize { "a" => 1, "a" "," "a" => 2 }
        rule ranked -> usize { #[rank(1)] "a" "b"? => 1, #[rank(3)] word => 3, #[rank(2)] "a"+ => 2 }
    }
    for (text, value) in [
        ("laaaaa", &[2, 2, 1][..]),
        ("laaabaa", &[4, 2]),
        ("l,a,a,a", &[2, 1]),
        ("oa", &[1, 0, 0]),
        ("oaaa", &[1, 2, 0]),
        ("saaba", &[2, 2]),
        ("ra", &[3]),
        ("raaa", &[2]),
    ] {
        assert_eq!(Lenient::all().parse(text.chars()).as_deref(), Ok(value), "{text}");
    }
}

#[test]
fn two_tokens_settle_a_conflict_under_each_algorithm() {
    macro_rules! check { ($($algorithm:ident)*) => { $({
        grammar! {
            #[algorithm($algorithm)] #[lookahead(2)]
            grammar Rules;
            tokens char { ':' => ":", c => NAME(c: char) }
            pub rule file -> Vec<String> { production+ }
            rule production -> String { left:NAME ":" right:NAME* => std::iter::once(left).chain(right).collect() }
        }
        assert_eq!(Rules::file().parse("a:bcb:c:d".chars()).unwrap(), ["abc", "b", "cd"]);
    })* }; }
    check!(ielr lr1 lalr slr);
}

grammar! {
    #[glr] #[derive(Clone)]
    grammar Late;
    tokens char { 'a' => "a", 'x' => "x", 'y' => "y" }
    pub rule all -> isize { n:up* "x" => n.cast_signed(), n:down* "y" => -n.cast_signed() }
    rule up { "a" }
    rule down { "a" }
}

#[test]
fn a_long_fork_needs_no_native_stack_and_its_memory_is_bounded() {
    let input = || std::iter::repeat_n('a', 100_000).chain(['y']);
    let thread = std::thread::Builder::new().stack_size(128 * 1024).spawn(move || Late::all().parse(input()));
    assert_eq!(thread.unwrap().join().unwrap(), Ok(-100_000));
    assert!(matches!(Late::all().max_depth(1000).parse(input()), Err(ParseError::TooDeep { .. })));
}

#[test]
fn a_parser_is_cloned_inside_a_fork() {
    let mut parser = Late::all();
    "aaa".chars().for_each(|token| parser.push(token).unwrap());
    let mut other = parser.clone();
    parser.push('x').and(other.push('y')).unwrap();
    assert_eq!((parser.finish(), other.finish()), (Ok(3), Ok(-3)));
}

grammar! {
    #[glr]
    #[ambiguous(first)]
    grammar Pairs;
    tokens char { 'b' => "b" }
    pub rule all { all all, "b" }
}

#[test]
fn the_work_of_a_fork_is_bounded_long_before_its_memory() {
    // 32,000 entries would hold about 170 tokens.
    assert_eq!(Pairs::all().max_depth(1000).parse(std::iter::repeat_n('b', 80)), Ok(()));
    let error = Pairs::all().max_depth(1000).parse(std::iter::repeat('b')).unwrap_err();
    assert!(matches!(error, ParseError::TooDeep { ref span } if span.start < 120), "{error:?}");
}

#[test]
fn each_piece_of_a_split_token_has_a_place_of_its_own() {
    grammar! {
        #[glr] #[ambiguous(first)]
        grammar Longest;
        tokens char { 'x' => "x", '}' => ">" ">" }
        pub rule pair -> (u8, u8) { a:head b:tail => (a, b) }
        rule head -> u8 { "x" => 1, "x" ">" => 2 }
        rule tail -> u8 { ">" => 1, ">" ">" => 2 }
    }
    assert_eq!(Longest::pair().parse("x}".chars()), Ok((2, 1)));

    grammar! {
        #[glr]
        grammar Doubtful;
        tokens char { 'x' => "x", 'y' => "y", '}' => ">>" else ">" ">" }
        pub rule all { "y"* between, "y"* ending ">" "y"* }
        rule between { ">" gap ">" }
        rule gap { first, second }
        rule ending { "x" first ">", "x" second ">" }
        rule first { => () }
        rule second { => () }
    }
    for (text, span) in [("}", 1..1), ("yy}", 3..3), ("x}", 0..2), ("yx}yy", 1..3)] {
        let error = Doubtful::all().parse(text.chars()).unwrap_err();
        assert!(matches!(error, ParseError::Ambiguous { .. }), "{text}: {error}");
        assert_eq!(error.span(), Some(&span), "{text}");
    }
}

#[test]
fn a_panic_inside_a_fork_leaves_a_parser_that_starts_afresh() {
    for method in ["parse", "recover", "repair"] {
        let mut parser = arrows();
        let input = tokens("(a,\nb,c,?").inspect(|name| assert_ne!(name.0, '?', "the lexer fails"));
        let parsed = catch_unwind(AssertUnwindSafe(|| match method {
            "parse" => drop(parser.parse(input)),
            "recover" => drop(parser.recover(input)),
            _ => drop(parser.repair(input)),
        }));
        assert!(parsed.is_err());
        assert_eq!(parser.expected(), arrows().expected(), "{method}");
        tokens("a;").for_each(|token| parser.push(token).unwrap());
        assert_eq!(parser.finish().unwrap(), ["a@0..2"], "{method}");
    }
}
