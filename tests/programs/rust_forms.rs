//! Rust's patterns, guards, types and attributes, in their less common forms.

use lrmacro::grammar;
use std::{cell::Cell, ops::Range};

#[derive(Debug, PartialEq)]
enum Token {
    Word(String),
    Pair(i32, i32),
    Byte(u8),
}

#[test]
fn a_macro_in_a_pattern_binds_without_moving() {
    macro_rules! word {
        ($text:pat) => {
            Token::Word($text)
        };
    }
    macro_rules! T { [if] => { Token::Byte(0) }; [pair $n:ident] => { Token::Pair($n, _) }; }
    grammar! {
        grammar Words;
        tokens Token {
            T![if] => "if",
            T![pair n] if *n > 0 => NUMBER(n: i32),
            word!(text) if text.len() > 1 => WORD(text: String),
            word!(_text) => _,
        }
        pub rule all -> (i32, Vec<String>) { "if" (NUMBER WORD*) }
    }
    let tokens = [Token::Byte(0), Token::Pair(3, 0), Token::Word("a".into()), Token::Word("bc".into())];
    assert_eq!(Words::all().parse(tokens), Ok((3, vec!["bc".into()])));
}

#[test]
fn constants_and_bindings_go_by_use_and_not_by_capitals() {
    #[allow(non_upper_case_globals)]
    const plus: u8 = b'+';
    const _MINUS: u8 = b'-';
    grammar! {
        #[allow(non_upper_case_globals, non_snake_case)]
        grammar Signs;
        tokens Token {
            Token::Byte(plus) => b'+',
            Token::Byte(_MINUS) => b"-",
            Token::Word(TEXT) => WORD(TEXT: String),
            _other => OTHER,
        }
        pub rule all -> String { "+" '-' WORD OTHER }
    }
    let tokens = [Token::Byte(b'+'), Token::Byte(b'-'), Token::Word("w".into()), Token::Byte(0)];
    assert_eq!(Signs::all().parse(tokens).as_deref(), Ok("w"));
}

#[test]
fn the_value_comes_from_the_choice_that_the_guard_took() {
    grammar! {
        grammar Positive;
        tokens Token { Token::Pair(n, m) | Token::Pair(m, n) if *n > 0 || *n == -9 => PAIR(n: i32, m: i32) }
        pub rule all -> Vec<(i32, i32)> { PAIR* }
    }
    let tokens = || [Token::Pair(1, -2), Token::Pair(-3, 4), Token::Pair(0, -9)];
    assert_eq!(Positive::all().parse(tokens()), Ok(vec![(1, -2), (4, -3), (-9, 0)]));
    assert_eq!(Positive::all().repair(tokens()).value, Some(vec![(1, -2), (4, -3), (-9, 0)]));
}

#[test]
fn a_guard_that_binds_the_value_runs_once() {
    grammar! {
        grammar Numbers<'s>(asked: Cell<u32>);
        tokens &'s str {
            word if let Ok(n) = { self.asked.set(self.asked.get() + 1); word.parse() } && n > 0 => NUMBER(n: u32, word: &'s str),
            word if let Some(name) = word.strip_prefix('$').map(str::to_uppercase) => NAME(name: String),
            "," => ",",
        }
        pub rule all -> Vec<((u32, &'s str), String)> { sep<(NUMBER NAME), ","> }
    }
    let mut parser = Numbers::all(Cell::new(0));
    let expected = vec![((1, "01"), "A".to_owned()), ((2, "2"), "B".to_owned())];
    assert_eq!(parser.parse("01 $a , 2 $b".split(' ')).as_ref(), Ok(&expected));
    assert_eq!(parser.context().asked.get(), 5);
    assert_eq!(parser.repair("01 $a 2 $b".split(' ')).value, Some(expected));
}

#[test]
fn self_is_the_grammar_in_every_type() {
    trait Types {
        type Token;
        type Value;
        type Error;
        type Span;
    }
    impl<T> Types for Typed<T>
    where
        T: Default,
    {
        type Token = char;
        type Value = char;
        type Error = u8;
        type Span = Range<usize>;
    }
    macro_rules! value {
        () => {
            <Self as Types>::Value
        };
    }
    grammar! {
        grammar Typed<T: Default>(outer: Option<Box<Self>>) where Self: Sized;
        type Error = <Self as Types>::Error;
        type Span = <Self as Types>::Span;
        tokens <Self as Types>::Token { c => ANY(c: <Self as Types>::Value) }
        pub rule all -> Vec<value!()> { one* }
        rule one -> value!() { c:ANY => { if self.outer.is_some() { return Err(1); } c } }
    }
    assert_eq!(Typed::<u8>::all(None).parse("ab".chars()), Ok(vec!['a', 'b']));
}

#[test]
fn a_parameter_stands_for_a_type_and_for_nothing_else() {
    #[derive(Debug, Default, PartialEq)]
    struct Point<C> {
        x: C,
    }
    enum Kind {
        T,
    }
    const T: u8 = 10;
    macro_rules! T { [+] => { 1 }; }
    grammar! {
        grammar Points;
        tokens u8 { x => X(x: u8) }
        pub rule all -> (Vec<Point<u8>>, usize) { (moved<point> size<point>) }
        rule point -> Point<u8> { x:X => Point { x } }
        rule moved<T> -> Vec<T> {
            (T { x }):T => {
                fn same<T>(value: T) -> T { value }
                let Kind::T = Kind::T;
                let first: T = T { x: same(x) + T + T![+] };
                vec![first, T::default(), <T as Default>::default()]
            }
        }
        rule size<item> -> usize { item => { let item = 2; size_of::<item>() * item } }
    }
    assert_eq!(Points::all().parse([1, 0]), Ok((vec![Point { x: 12 }, Point { x: 0 }, Point { x: 0 }], 2)));
}

#[test]
#[deny(unfulfilled_lint_expectations, unused)]
fn an_expectation_is_fulfilled_by_any_of_the_code_under_it() {
    grammar! {
        #[expect(unused_mut)]
        #[expect(non_camel_case_types)]
        grammar expecting;
        tokens char { #[expect(unused_variables)] c if false => _, 'a' => "a", c => C(c: char) }
        #[expect(unused_variables, non_snake_case)]
        pub rule All -> u8 { "a" c:C => 1, pair<C> pair<"a"> => { let mut n = 1; n + 1 } }
        rule pair<X> { #[expect(unused_variables)] x:X X => { let _ = 0; } }
        #[expect(unused)]
        rule spare { "a" }
    }
    assert_eq!(expecting::All().parse("bbaa".chars()), Ok(2));
}

#[test]
fn keywords_as_entry_points_and_places_of_the_users_own() {
    grammar! {
        grammar Keywords;
        type Span = Range<(u8, u8)>;
        tokens char { 'a' => "a" }
        pub rule type -> Range<(u8, u8)> { _:gen _:"a" => span!() }
        pub rule gen -> u8 { "a" => match 1 { 0 => 1, _ => 2 } + 1 }
        pub rule second -> u8 { _:gen one _:gen }
        rule one -> u8 { "a" => 1 }
    }
    assert_eq!(Keywords::r#type().parse([((1, 1), 'a', (1, 2)), ((2, 1), 'a', (2, 2))]), Ok((1, 1)..(2, 2)));
    assert_eq!(Keywords::second().parse([((0, 0), 'a', (0, 1)); 3]), Ok(1));
    assert_eq!(Keywords::r#gen().parse([Ok::<_, ()>(((0, 0), 'a', (0, 1)))]), Ok(3));
}

#[test]
fn a_parser_is_cloned_and_shared_between_tokens() {
    grammar! {
        #[derive(Clone)]
        grammar Letters<'a, 'b>;
        tokens (&'a str, &'b str) { ("", b) => B(b: &'b str), (a, _) => A(a: &'a str) }
        pub rule all -> String { a:A b:B* => a.to_owned() + &b.concat() }
    }
    let mut parser = Letters::all();
    parser.push(("a", "")).unwrap();
    let mut other = parser.clone();
    other.push(("", "b")).unwrap();
    assert_eq!(std::thread::scope(|scope| scope.spawn(|| parser.expected().len()).join().unwrap()), 2);
    assert_eq!((parser.finish(), other.finish()), (Ok("a".into()), Ok("ab".into())));
}
