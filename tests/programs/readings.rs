//! Tokens with several readings, tokens of several terminals, and `#[layout]`.

use lrcore::ParseError;
use lrmacro::grammar;
use std::ops::Range;

grammar! {
    grammar Small<'s>;
    tokens &'s str {
        "let" => "let", "=" => "=", "<" => "<", ">" => ">", "(" => "(", ")" => ")", "." => ".", "+" => "+", ";" => ";",
        "#" => _,
        "|" => ";" else _,
        ">>" => ">>" else ">" ">",
        ">>=" => ">" ">" "=",
        word @ "mut" => "mut" else NAME(word: &'s str),
        word if let Some((a, b)) = word.split_once('.') => FLOAT(word: &'s str) else NAME(a: &'s str) "." NAME(b: &'s str),
        #[insert("?")] word => NAME(word: &'s str),
    }
    pub rule file -> Vec<String> { (statement ";")* }
    rule statement -> String { "let" m:"mut"? n:NAME t:kind? "=" e:sum => format!("{m} {n} {} {e}", t.unwrap_or_default()) }
    rule kind -> String { n:NAME => n.into(), n:NAME "<" k:kind close:">" => format!("{n}[{k}]{:?}", span!(close)) }
    rule sum -> String { a:sum "+" b:atom => a + "+" + &b, a:sum ">>" b:atom => a + ">>" + &b, atom }
    rule atom -> String { n:(NAME | FLOAT) => n.into(), a:atom "." n:NAME => format!("{a}:{n}"), "(" sum ")" }
}

/// The result of `parse`, which `push` and `recover` must agree with.
fn parse(text: &str) -> Result<Vec<String>, ParseError> {
    let parsed = Small::file().parse(text.split(' '));
    let mut parser = Small::file();
    assert_eq!(text.split(' ').try_for_each(|token| parser.push(token)).and_then(|()| parser.finish()), parsed);
    let outcome = Small::file().recover(text.split(' '));
    assert_eq!(outcome.value.ok_or_else(|| outcome.errors[0].clone()), parsed);
    parsed
}

fn repair(text: &str) -> (Vec<String>, Vec<String>) {
    let outcome = Small::file().repair(text.split_whitespace());
    (outcome.value.unwrap(), outcome.errors.iter().map(ToString::to_string).collect())
}

#[test]
fn the_first_reading_that_fits_is_taken() {
    assert_eq!(parse("let mut mut = mut ;").unwrap(), ["true mut  mut"]);
    assert_eq!(parse("| let a = | ( b | + c | ) | | let d = e |").unwrap(), ["false a  b+c", "false d  e"]);
    assert_eq!(parse("let a = 1.5 . 0.1 ;").unwrap(), ["false a  1.5:0:1"]);
}

#[test]
fn each_piece_has_the_span_of_the_token() {
    assert_eq!(parse("let a A < B < C >> = x >> y ;").unwrap(), ["false a A[B[C]7..8]7..8 x>>y"]);
    assert_eq!(parse("let a A < B < C >>= x ;").unwrap(), ["false a A[B[C]7..8]7..8 x"]);
}

#[test]
fn a_refused_token_goes_by_its_first_reading_and_changes_nothing() {
    let error = |text| parse(text).map_err(|error| (error.to_string(), error.span().unwrap().start)).unwrap_err();
    assert_eq!(error("mut"), ("expected `let` or end of input, found `mut`".into(), 0));
    assert_eq!(error("let a A < B >> = x"), ("expected `<` or `>`, found `>>`".into(), 5));
    assert_eq!(error("let a A < B >>= x"), ("expected `<` or `>`, found `>>=`".into(), 5));

    let mut parser = Small::file();
    let refused: Vec<&str> = "let a A < B >> > = x ;".split(' ').filter(|token| parser.push(*token).is_err()).collect();
    assert_eq!((refused, parser.finish().is_ok()), (vec![">>"], true));
}

#[test]
fn a_repair_reads_tokens_as_the_parser_will() {
    assert_eq!(repair("let a A < < C >> = x ;").1, ["expected NAME, found `<`; inserted NAME"]);
    assert_eq!(repair("let a b | mut + | c |").1, ["expected `=` or `<`, found `mut`; inserted `=`"]);
}

#[test]
fn skipped_tokens_never_change_a_repair() {
    for text in ["let a = ( b ~ let ~ c ~ = ~ d ;", "let ~ = ~ b ~ ; let c = ) ~ ) ~ d ;", "let a ~ + ~ ( ~ b ~ ) ;"] {
        let plain = repair(&text.replace('~', ""));
        assert!(!plain.1.is_empty());
        for skipped in ["# ", "# # # ", &"# ".repeat(30_000)] {
            assert_eq!(repair(&text.replace('~', skipped)), plain, "{text}");
        }
        let one = repair(&text.replace('~', "|"));
        for count in [2, 5, 30_000] {
            assert_eq!(repair(&text.replace('~', &"| ".repeat(count))), one, "{text} with {count}");
        }
    }
}

#[test]
fn a_deep_stack_is_not_walked_again_for_each_token() {
    grammar! {
        #[algorithm(lalr)]
        grammar Deep;
        tokens char { 'a' => "a", '(' => "(", ')' => ")", '\n' => ";" else _ }
        pub rule file -> u32 { list ";", "(" list ")" }
        rule list -> u32 { "a" => 1, "a" n:list => n + 1 }
    }
    // Quadratic, this would take 20,000,000,000 steps.
    assert_eq!(Deep::file().parse(format!("({})", "a\n".repeat(200_000)).chars()), Ok(200_000));
}

#[test]
fn layout_tokens_stretch_no_span() {
    grammar! {
        grammar Blocks;
        tokens char { 'x' => "x", ';' => END, #[layout] '|' => END else _, #[layout] '>' => INDENT, #[layout] '<' => DEDENT }
        pub rule all -> Vec<Range<usize>> { statement* }
        rule statement -> Range<usize> { "x" END => span!(), INDENT statement+ DEDENT => span!(), e:error END => span!(e) }
    }
    assert_eq!(Blocks::all().parse("x|x;>>x|x||<<".chars()), Ok(vec![0..1, 2..4, 6..9]));
    assert_eq!(Blocks::all().recover("xx<|".chars()).value, Some(std::iter::once(0..2).collect()));
}

#[test]
fn a_repair_never_deletes_a_skipped_token_in_place_of_another() {
    grammar! {
        grammar Noted;
        tokens char { 'a' => "a", 'b' => "b", '!' => "!", '|' => ";" else _, '#' => NOTE else _ }
        pub rule file { NOTE? "a" ";" "b" "!"? }
    }
    let repair =
        |text: &str| Noted::file().repair(text.chars()).errors.iter().map(ToString::to_string).collect::<Vec<_>>();
    assert_eq!(repair("a!###|#!b"), repair("a!|!b"));
}
