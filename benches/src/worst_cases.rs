//! Grammars and inputs that make a fork as large as it gets.

use clap::ValueEnum;
use lrcore::ParseError;
use lrmacro::grammar;
use std::{iter::repeat_n, time::Instant};

grammar! {
    #[glr]
    grammar Ambiguous;
    tokens char { 'b' => "b" }
    #[ambiguous(first)]
    pub rule s -> usize { x:s y:s z:s => x + y + z, x:s y:s => x + y, "b" => 1 }
}

grammar! {
    #[glr]
    grammar Open;
    tokens char { 'a' => "a", 'x' => "x", 'y' => "y" }
    pub rule all -> usize { n:before_x* "x" => n + 1, n:before_y* "y" => n + 1 }
    rule before_x { "a" }
    rule before_y { "a" }
}

/// A grammar whose whole input is one fork.
#[derive(Debug, Clone, Copy, ValueEnum)]
pub enum WorstCase {
    /// `s: s s s | s s | 'b'`.
    Ambiguous,
    /// Two stacks, until the last token ends one.
    Open,
}

/// How far a parser came.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Ending {
    /// The tokens that it read.
    pub tokens: usize,
    /// Otherwise it accepted them, and its actions counted each.
    pub too_deep: bool,
}

impl WorstCase {
    /// How tables and options name it.
    pub fn name(self) -> String {
        self.to_possible_value().expect("none is skipped").get_name().into()
    }

    /// Gives a new parser a sentence of `tokens` tokens, which takes no memory itself. It ends early at the deadline.
    pub fn parse(self, tokens: usize, max_depth: Option<usize>, deadline: Option<Instant>) -> Ending {
        let (repeated, last) = match self {
            Self::Ambiguous => ('b', 'b'),
            Self::Open => ('a', 'y'),
        };
        let mut read = 0;
        let input = repeat_n(repeated, tokens - 1)
            .take_while(|_| deadline.is_none_or(|deadline| Instant::now() < deadline))
            .chain([last])
            .inspect(|_| read += 1);
        macro_rules! parse {
            ($parser:expr) => {
                match max_depth {
                    Some(depth) => $parser.max_depth(depth),
                    None => $parser,
                }
                .parse(input)
            };
        }
        let result = match self {
            Self::Ambiguous => parse!(Ambiguous::s()),
            Self::Open => parse!(Open::all()),
        };
        match result {
            Ok(counted) if counted == read => Ending { tokens: read, too_deep: false },
            Err(ParseError::TooDeep { .. }) => Ending { tokens: read, too_deep: true },
            other => panic!("{self:?} gives {other:?} for {read} tokens"),
        }
    }
}
