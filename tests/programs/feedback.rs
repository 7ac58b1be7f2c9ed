//! `repair` in grammars whose actions steer the lexer or a guard.

use lrmacro::grammar;
use std::{cell::Cell, collections::HashSet};

enum Token {
    Sign(char),
    Text(char),
}

grammar! {
    grammar Strings<'m>(is_quoted: &'m Cell<bool>);
    tokens Token {
        Token::Sign('w') => WORD, Token::Sign(';') => ";", Token::Sign('=') => "=", Token::Sign('\'') => QUOTE,
        Token::Text(c) => TEXT(c: char),
    }
    pub rule file -> Vec<String> { (WORD "=" string ";")* }
    rule string -> String { open text:TEXT* close => text.into_iter().collect() }
    #[feedback] rule open { QUOTE => self.is_quoted.set(true) }
    #[feedback] rule close { quote => self.is_quoted.set(false) }
    rule quote { QUOTE }
}

#[test]
fn no_token_is_pulled_in_the_wrong_mode() {
    for (text, errors) in [
        ("w='a;w'w='w=;';", 1),
        ("w'a;w';w'w=;';", 2),
        ("w='a;w';'w=;';", 1),
        ("w='a;w';;;w=='w=;';", 1),
        ("w='a;w';w='w=;", 1),
    ] {
        let is_quoted = Cell::new(false);
        let tokens = text.chars().map(|c| if is_quoted.get() && c != '\'' { Token::Text(c) } else { Token::Sign(c) });
        let outcome = Strings::file(&is_quoted).repair(tokens);
        assert_eq!((outcome.value, outcome.errors.len()), (Some(vec!["a;w".into(), "w=;".into()]), errors), "{text}");
    }
}

grammar! {
    grammar Typedefs<'s>(types: HashSet<&'s str>);
    tokens &'s str {
        "typedef" => "typedef", ";" => ";", "*" => "*", "{" => "{", "}" => "}",
        name if self.types.contains(name) => TYPE,
        #[insert("?")] name => NAME(name: &'s str),
    }
    pub rule file -> Vec<&'s str> { declaration* }
    rule declaration -> &'s str { typedef, TYPE "*"? NAME ";", "{" file close => "block" }
    #[feedback] rule typedef -> &'s str { "typedef" name:NAME ";" => { self.types.insert(name); name } }
    #[feedback] rule close { "}" => self.types.clear() }
}

fn declared(text: &str) -> (Vec<&str>, usize) {
    let outcome = Typedefs::file(HashSet::new()).repair(text.split_whitespace());
    (outcome.value.unwrap(), outcome.errors.len())
}

#[test]
fn no_token_is_judged_before_the_action_has_run() {
    assert_eq!(declared("typedef T T x ;"), (vec!["T", "x"], 1));
    assert_eq!(declared("typedef typedef T ; T x ; T y ;"), (vec!["T", "x", "y"], 1));
    assert_eq!(declared("typedef T * ; T x ;"), (vec!["T", "x"], 1));
    assert_eq!(declared("typedef T ; T ; T * x ; T y ;"), (vec!["T", "?", "x", "y"], 1));
}

#[test]
fn a_run_of_tokens_that_end_such_a_rule_is_no_cascade() {
    let (_, errors) = declared(&format!("typedef T ; {} typedef U ;", "} ".repeat(5000)));
    assert!(errors <= 2, "{errors}");
    assert_eq!(declared("{ { typedef T ;"), (vec!["block"], 1));
}
