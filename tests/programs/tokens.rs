//! The `tokens` block.

use crate::failure;
use lrmacro::grammar;
use std::{cell::RefCell, collections::HashSet};

#[test]
fn patterns_guards_and_values_that_cannot_be_cloned() {
    const ZERO: Token = Token { kind: Kind::Number(0), line: 0 };

    #[derive(PartialEq)]
    enum Kind {
        Number(i32),
        Word(String),
        Bytes(&'static [u8]),
        Space,
    }
    #[derive(PartialEq)]
    struct Token {
        kind: Kind,
        line: u32,
    }

    grammar! {
        grammar Kinds;
        tokens Token {
            ZERO => "zero",
            Token { kind: Kind::Number(n), .. } if *n > 0 => POSITIVE(n: i32),
            Token { kind: Kind::Word(word), line } if *line > 0 && word.len() > 1 => WORD(word: String),
            Token { kind: Kind::Bytes([first, ..]), line } if *first == b'#' => LINE(line: u32),
            Token { kind: Kind::Number(-1), line } => LINE(line: u32),
            Token { kind: Kind::Space, .. } => _,
        }
        pub rule all -> String { "zero" n:POSITIVE word:WORD lines:LINE+ => format!("{n} {word} {lines:?}") }
    }

    let kinds =
        [Kind::Number(0), Kind::Space, Kind::Number(5), Kind::Word("hi".into()), Kind::Bytes(b"#!"), Kind::Number(-1)];
    let tokens = kinds.into_iter().zip(0..).map(|(kind, line)| Token { kind, line });
    assert_eq!(Kinds::all().parse(tokens).as_deref(), Ok("5 hi [4, 5]"));
    assert_eq!(failure(Kinds::all().parse([ZERO, Token { kind: Kind::Number(-2), line: 1 }])), (1, "POSITIVE".into()));
}

#[test]
fn strings_as_tokens_need_no_declared_lifetime() {
    grammar! {
        grammar Words;
        tokens &str { "go" | "run" => "go", word if word.ends_with("ly") => ADVERB }
        pub rule command -> usize { "go" count:ADVERB* => count }
    }
    let mut parser = Words::command();
    for (count, words) in ["go", "run quickly", "go very quietly"].into_iter().enumerate() {
        let line = words.replace("very", "really");
        assert_eq!(parser.parse(line.split(' ')), Ok(count));
    }
}

#[test]
fn references_as_tokens() {
    enum Token {
        Name(String),
    }
    grammar! {
        grammar Borrowed<'t>;
        tokens &'t Token { Token::Name(name) if name != "no" => NAME(name: &'t str) }
        pub rule names -> Vec<&'t str> { NAME* }
    }
    let tokens = [Token::Name("a".into()), Token::Name("b".into())];
    assert_eq!(Borrowed::names().parse(&tokens), Ok(vec!["a", "b"]));
}

grammar! {
    grammar Typedefs<'s, 'l>(types: HashSet<&'s str>, log: &'l RefCell<Vec<String>>);

    tokens &'s str {
        "typedef" => "typedef",
        ";" => ";",
        name if self.is_type(name) => TYPE,
        name => NAME(name: &'s str),
    }

    pub rule declarations -> Vec<&'static str> { declaration* }
    rule declaration -> &'static str {
        "typedef" name:NAME ";" => {
            self.log.borrow_mut().push(format!("declare {name}"));
            self.types.insert(name);
            "typedef"
        }
        TYPE NAME ";" => "variable",
    }
}

impl Typedefs<'_, '_> {
    fn is_type(&self, name: &str) -> bool {
        self.log.borrow_mut().push(format!("ask {name}"));
        self.types.contains(name)
    }
}

#[test]
fn a_reduction_that_needs_no_lookahead_runs_before_the_next_token_is_pulled() {
    for mode in ["parse", "recover", "repair"] {
        let log = RefCell::new(Vec::new());
        let tokens = "typedef T ; T x ;".split(' ').inspect(|token| log.borrow_mut().push(format!("pull {token}")));
        let mut parser = Typedefs::declarations(HashSet::new(), &log);
        let value = match mode {
            "parse" => parser.parse(tokens).ok(),
            "recover" => parser.recover(tokens).value,
            _ => parser.repair(tokens).value,
        };
        assert_eq!(value, Some(vec!["typedef", "variable"]));
        let expected = "pull typedef, pull T, ask T, pull ;, declare T, pull T, ask T, pull x, ask x, pull ;";
        assert_eq!(log.borrow().join(", "), expected, "{mode}");
    }
}

#[test]
fn tokens_that_a_repair_read_ahead_are_classified_again() {
    let log = RefCell::new(Vec::new());
    let outcome = Typedefs::declarations(HashSet::new(), &log).repair("typedef A typedef T ; T x ;".split(' '));
    assert_eq!(outcome.value, Some(vec!["typedef", "typedef", "variable"]));
    assert_eq!(outcome.errors.len(), 1);
}
