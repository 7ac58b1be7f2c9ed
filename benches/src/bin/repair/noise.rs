//! Shows that recovery and repair take linear time even where nearly every token is an error.

use benches::{
    markdown::{Table, ratio},
    timing::interleaved,
};
use fastrand::Rng;
use lua::{
    Lua,
    ast::Arena,
    lexer::{self, Token},
};
use std::num::NonZeroUsize;

lrmacro::grammar! {
    /// A few of Lua's statements, with the `error` alternatives that `recover` needs and the Lua example lacks.
    grammar Statements<'s>;

    tokens Token<'s> {
        Token::Name(_) => NAME,
        Token::Assign => "=",
        Token::Plus => "+",
        Token::OpenParen => "(",
        Token::CloseParen => ")",
        Token::Semicolon => ";",
        Token::Do => "do",
        Token::End => "end",
    }

    pub rule block { statement* }
    rule statement { NAME "=" sum ";", "do" block "end", error ";" }
    rule sum { sum "+" term, term }
    rule term { NAME, "(" sum ")", "(" error ")" }
}

const STATEMENT_TOKENS: &str = "x = + ( ) ; do end";

const LUA_TOKENS: &str = "x 1 'x' and break do else elseif end false for function goto if in local nil not or repeat \
    return then true until while + - * / // % ^ # & ~ | << >> .. == ~= < <= > >= = ( ) { } [ ] :: ; : , . ...";

/// Parses tokens, and gives the number of errors.
type Method = fn(&[Token<'_>]) -> usize;

const CASES: [(&str, &str, &str, Method); 3] = [
    ("statements", "recover", STATEMENT_TOKENS, |tokens| {
        Statements::block().recover(tokens.iter().cloned()).errors.len()
    }),
    ("statements", "repair", STATEMENT_TOKENS, |tokens| {
        Statements::block().repair(tokens.iter().cloned()).errors.len()
    }),
    ("Lua", "repair", LUA_TOKENS, |tokens| {
        Lua::chunk(&mut Arena::default()).repair(tokens.iter().cloned()).errors.len()
    }),
];

pub fn run(seed: u64, rounds: NonZeroUsize) {
    let headings = ["grammar", "method", "errors in 100,000", "errors in 1,000,000", "ms", "ms for ten times", "ratio"];
    let table = Table::start("Random tokens", 2, &headings);
    for (grammar, method, vocabulary, parse) in CASES {
        let vocabulary: Vec<_> =
            lexer::tokens(vocabulary.as_bytes()).map(|(token, _)| token.expect("it is Lua")).collect();
        let mut rng = Rng::with_seed(seed);
        let tokens: Vec<_> = (0..1_000_000).map(|_| vocabulary[rng.usize(..vocabulary.len())].clone()).collect();
        let inputs = [&tokens[..100_000], &tokens];
        let [few, many] = inputs.map(|input| parse(input).to_string());
        let seconds = interleaved(rounds, &mut inputs.map(|input| move || parse(input)));
        let [short, long] = [seconds[0], seconds[1]].map(|seconds| format!("{:.1}", seconds * 1e3));
        table.row(&[grammar.into(), method.into(), few, many, short, long, ratio(seconds[1], seconds[0])]);
    }
}
