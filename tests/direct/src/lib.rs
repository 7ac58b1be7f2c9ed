//! Random grammars, each compiled with and without `#[direct]`. A test and a fuzz target compare the two.

mod log;

pub use log::{A, B, Log, Token, Value};

/// One grammar.
pub struct Subject {
    /// Its source.
    pub text: &'static str,
    /// Some that its rules derive.
    pub sentences: &'static [&'static str],
    /// Whether the table calls any direct code.
    pub has_direct_code: bool,
    parsers: [fn(&str, usize) -> Vec<String>; 2],
}

impl Subject {
    /// Parses `input` both ways, with `#` as a lexer error, and returns whether it is a sentence.
    ///
    /// # Panics
    /// If there is any difference in the pulls, actions and drops, in their order, or in the result.
    pub fn compare(&self, input: &str, max_depth: usize) -> bool {
        let [table, direct] = self.parsers.map(|parse| parse(input, max_depth));
        if let Some(at) = (0..table.len().max(direct.len())).find(|&at| table.get(at) != direct.get(at)) {
            let [table, direct] =
                [&table, &direct].map(|events| &events[at.saturating_sub(4)..events.len().min(at + 3)]);
            panic!("{}\non `{input}` with a depth of {max_depth}:\ntable  {table:?}\ndirect {direct:?}", self.text);
        }
        table.iter().any(|event| event.starts_with("Ok"))
    }
}

macro_rules! both_ways {
    ($name:ident $sentences:tt $($grammar:tt)*) => {
        mod $name {
            both_ways!(@module table plain $($grammar)*);
            both_ways!(@module direct grammar $($grammar)*);

            pub(crate) const SUBJECT: crate::Subject = crate::Subject {
                text: stringify!($($grammar)*),
                sentences: &$sentences,
                has_direct_code: <direct::Language as lrcore::__private::Actions>::DIRECT,
                parsers: [table::parse, direct::parse],
            };
        }
    };
    (@module $name:ident $macro:ident $($grammar:tt)*) => {
        mod $name {
            use crate::{A, B, Log, Token};

            lrmacro::$macro! { $($grammar)* }

            pub(super) fn parse(input: &str, max_depth: usize) -> Vec<String> {
                let log = Log::default();
                let result = Language::r0(log.clone()).max_depth(max_depth).parse(crate::tokens(input, &log));
                log.note(format!("{result:?}, {:?}", result.as_ref().err().map(|error| (error.to_string(), error.expected()))));
                drop(result);
                log.events()
            }
        }
    };
}

/// With gaps between their spans, and a note of each time that the end is read.
fn tokens<'a>(input: &'a str, log: &'a Log) -> impl Iterator<Item = (Result<Token, ()>, std::ops::Range<usize>)> + 'a {
    let mut chars = input.char_indices();
    std::iter::from_fn(move || {
        let Some((at, c)) = chars.next() else {
            log.note("pull the end".into());
            return None;
        };
        Some((if c == '#' { Err(()) } else { Ok(log.token(at, c)) }, 3 * at + 1..3 * at + 3))
    })
}

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
