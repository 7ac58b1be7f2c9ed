//! Grammar files with random damage.

use crate::{Rng, seeds};
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::Grammar;
use lrcore::read::{self, GrammarFile, ReadError};
use std::panic::{RefUnwindSafe, catch_unwind};

const YACC: &str = r#"%{ int a = '}'; %}
%token <n> NUM 258 "number" END 0 ID _("name")
%left '+' '-' %right POW "^" %nonassoc '<' %precedence NEG
%define lr.type ielr %expect 1 %start list
%%
list: %empty | list item ';' | list error ';' ;
item[i]: ID { a("}"); } '=' e | e // comment
e: e '+' e | e '-' e | e '<' e | '-' e %prec NEG { /* } */ } | '(' list ')' | "number" | '\n' opt opt ;
opt: | ID ;
%%
"#;
const YACC_PIECES: &str = "%% %{ %} { } ' \" \\ /* */ // < > [ ] : | ; %prec %empty %token %left %start %nterm %? _( R\"( \
    /+ ` %language\"d\" %no-default-prec END YYEOF error e list opt item 0 \r \n é ’ \u{feff}";
const BNF: &str = "# sums\nS -> E <rest> $\n<rest> ::= ε | ';' E <rest>\nE → E + T | T\n  | \"if\" E E'\nE' -> | e E\n\
    T -> ( E ) | a | E' T b\n";
const BNF_PIECES: &str = "-> → ::= | || ε epsilon $ # ' \" \\ < > <rest> S E E' T a \r \n ′ “ \u{a0} \u{200b} \u{301}";

/// A reader, a file for it, and pieces to put into that file.
pub struct Mutants {
    read: fn(&str) -> Result<GrammarFile, ReadError>,
    sample: &'static str,
    pieces: &'static str,
}

impl Mutants {
    /// For [`read::yacc`].
    pub const YACC: Self = Self { read: read::yacc, sample: YACC, pieces: YACC_PIECES };
    /// For [`read::bnf`].
    pub const BNF: Self = Self { read: read::bnf, sample: BNF, pieces: BNF_PIECES };
    /// For [`read::bnf_characters`].
    pub const BNF_CHARACTERS: Self = Self { read: read::bnf_characters, ..Self::BNF };

    /// Reads each mutant. Of those that are grammars, `pipeline` gets the text, the grammar and the seed.
    ///
    /// # Panics
    /// If the reader or `pipeline` does, a message points outside the text, or too few mutants are grammars.
    pub fn fuzz(&self, pipeline: impl Fn(&str, &Grammar, u64) + RefUnwindSafe) {
        let pieces: Vec<&str> = self.pieces.split(' ').collect();
        let mut grammars = 0;
        for seed in seeds(300) {
            let Ok(text) = read::decode(&mutated(&mut Rng::new(seed), self.sample, &pieces)) else { continue };
            let outcome = catch_unwind(|| {
                let reading = (self.read)(&text);
                check_places(&text, reading.as_ref().map_or_else(ReadError::diagnostics, |file| &file.warnings));
                reading.map(|file| pipeline(&text, &file.grammar, seed)).is_ok()
            });
            grammars += u64::from(outcome.unwrap_or_else(|_| panic!("seed {seed}:\n{text}")));
        }
        assert!(grammars > seeds(300).end / 10, "only {grammars} mutants got past the reader");
    }
}

fn mutated(rng: &mut Rng, sample: &str, pieces: &[&str]) -> Vec<u8> {
    let mut bytes = sample.as_bytes().to_vec();
    for _ in 0..rng.pick(&[1, 1, 2, 3, 8]) {
        let start = rng.below(bytes.len() + 1);
        let end = bytes.len().min(start + rng.pick(&[0, 0, 0, 1, 4, 20]));
        let new = match rng.below(6) {
            0 => vec![rng.bits() as u8],
            1 => Vec::new(),
            2 => sample.bytes().skip(rng.below(sample.len())).take(rng.below(30)).collect(),
            3 => rng.pick(pieces).into(),
            _ => format!(" {} ", rng.pick(pieces)).into(),
        };
        bytes.splice(start..end, new);
    }
    bytes
}

/// Checks that each label points into `text`.
///
/// # Panics
/// If one does not.
pub fn check_places(text: &str, diagnostics: &[Diagnostic]) {
    for label in diagnostics.iter().flat_map(|diagnostic| &diagnostic.labels) {
        assert!(text.get(label.location.clone()).is_some(), "{label:?} is outside the text");
    }
}
