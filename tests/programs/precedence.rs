//! Precedence, expected conflicts and the choice of algorithm.

use crate::failure;
use lrmacro::grammar;

grammar! {
    grammar Brackets;

    tokens char {
        c @ 'a'..='d' => NAME(c: char),
        '+' => "+", '-' => "-", '*' => "*", '/' => "/", '^' => "^", '<' => "<", '&' => "&", '|' => "|",
        '?' => "if", ':' => "else",
    }

    precedence {
        level "if";
        level "else";
        left "|";
        left "&";
        nonassoc "<";
        left "+" "-";
        left "*" "/";
        level NEG;
        right "^";
    }

    pub rule expr -> String {
        a:expr ("+" | "-" | "*" | "/") b:expr => format!("({a}.{b})"),
        a:expr op:logical b:expr => format!("({a}{op}{b})"),
        a:expr "^" b:expr => format!("({a}^{b})"),
        a:expr "<" b:expr => format!("({a}<{b})"),
        #[prec(NEG)] "-" a:expr => format!("(-{a})"),
        name:NAME => name.to_string(),
    }

    #[inline]
    rule logical -> char { "&" => '&', "|" => '|' }

    pub rule statement -> String {
        "if" then:statement other:("else" statement)? => format!("[{then}{}]", other.unwrap_or_default()),
        name:NAME => name.to_string(),
    }
}

#[test]
fn every_written_out_form_has_its_own_precedence() {
    for (text, grouped) in [
        ("a+b*c-d", "((a.(b.c)).d)"),
        ("a/b-c", "((a.b).c)"),
        ("a|b&c|d", "((a|(b&c))|d)"),
        ("a^b^c", "(a^(b^c))"),
        ("-a*b", "((-a).b)"),
        ("-a^b", "(-(a^b))"),
    ] {
        assert_eq!(Brackets::expr().parse(text.chars()).as_deref(), Ok(grouped));
    }
    assert_eq!(Brackets::statement().parse("??a:b".chars()).as_deref(), Ok("[[ab]]"));
}

#[test]
fn a_nonassociative_operator_does_not_chain() {
    grammar! {
        grammar Compare;
        tokens char { 'n' => "n", '<' => "<" }
        precedence { nonassoc "<"; }
        pub rule e { e "<" e, "n" }
    }
    assert_eq!(Compare::e().parse("n<n".chars()), Ok(()));
    assert_eq!(failure(Compare::e().parse("n<n<n".chars())), (3, "end of input".into()));
}

#[test]
fn precedence_does_not_hide_a_conflict_between_two_rules() {
    grammar! {
        #[expect_conflicts(reduce_reduce = 1)]
        grammar Twice;
        tokens char { 'k' => "k" }
        #[allow(unused)]
        precedence { left LO; left HI; }
        pub rule s -> char { p, q }
        rule p -> char { #[prec(LO)] "k" => 'p' }
        rule q -> char { #[prec(HI)] "k" => 'q' }
    }
    assert_eq!(Twice::s().parse(['k']), Ok('p'));
}

#[test]
fn an_expected_conflict_is_settled_by_reading_on() {
    grammar! {
        #[expect_conflicts(shift_reduce = 1)]
        grammar Dangling;
        tokens char { '?' => "if", ':' => "else", 'x' => "x" }
        pub rule s -> String { "if" a:s b:("else" s)? => format!("[{a}{}]", b.unwrap_or_default()), "x" => "x".into() }
    }
    assert_eq!(Dangling::s().parse("??x:x".chars()).as_deref(), Ok("[[xx]]"));
}

#[test]
fn the_default_algorithm_takes_what_lalr_does_not() {
    grammar! {
        grammar Split;
        tokens char { '1' => "1", '2' => "2", 'k' => "k", '?' => "?", '.' => "." }
        pub rule s -> char { h "." }
        rule h -> char { "1" m, "1" n "?", "2" m "?", "2" n }
        rule m -> char { "k" => 'm' }
        rule n -> char { "k" => 'n' }
    }
    assert_eq!(
        ["1k.", "2k?.", "1k?.", "2k."].map(|text| Split::s().parse(text.chars()).unwrap()),
        ['m', 'm', 'n', 'n']
    );
}

#[test]
fn every_algorithm_gives_the_exact_expected_set() {
    macro_rules! check {
        ($($algorithm:ident)*) => {$({
            grammar! {
                #[algorithm($algorithm)]
                grammar Closers;
                tokens char { 'n' => "n", '.' => ".", '[' => "[", ']' => "]", '{' => "{", '}' => "}" }
                pub rule s { v ".", "[" v "]", "{" v "}" }
                rule v { "n" }
            }
            assert_eq!(failure(Closers::s().parse("[n}".chars())), (2, "]".into()));
        })*};
    }
    check!(lr0 slr lalr ielr lr1);
}
