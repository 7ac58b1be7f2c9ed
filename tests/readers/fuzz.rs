//! Mutated files must give a grammar or an error, never a panic, and so must all that follows the readers.
//!
//! `PROPERTY_SCALE` multiplies the number of rounds.

use crate::{Reading, diagnostics};
use lrcore::diagnostic::Diagnostic;
use lrcore::explain::{self, Effort};
use lrcore::grammar::Grammar;
use lrcore::read;
use lrcore::table::Table;
use lrcore::workbench::{PredictiveTable, Sentences, left_factor, remove_left_recursion};
use tests::{ALGORITHMS, Rng, seeds};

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

#[test]
fn yacc() {
    fuzz(read::yacc, YACC, YACC_PIECES);
}

#[test]
fn bnf() {
    fuzz(read::bnf, BNF, BNF_PIECES);
}

#[test]
fn bnf_characters() {
    fuzz(read::bnf_characters, BNF, BNF_PIECES);
}

fn fuzz(read: fn(&str) -> Reading, sample: &str, pieces: &str) {
    let pieces: Vec<&str> = pieces.split(' ').collect();
    let mut grammars = 0;
    for seed in seeds(300) {
        let mut rng = Rng::new(seed);
        let Ok(text) = read::decode(&mutated(&mut rng, sample, &pieces)) else { continue };
        let outcome = std::panic::catch_unwind(|| {
            let reading = read(&text);
            check_places(&text, diagnostics(&reading));
            reading.map(|file| pipeline(&text, &file.grammar, seed)).is_ok()
        });
        grammars += u64::from(outcome.unwrap_or_else(|_| panic!("seed {seed}:\n{text}")));
    }
    assert!(grammars > seeds(300).end / 10, "only {grammars} mutants got past the reader");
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

fn check_places(text: &str, diagnostics: &[Diagnostic]) {
    for label in diagnostics.iter().flat_map(|diagnostic| &diagnostic.labels) {
        assert!(text.get(label.location.clone()).is_some(), "{label:?} is outside the text");
    }
}

fn pipeline(text: &str, grammar: &Grammar, seed: u64) {
    let table = Table::new(grammar, Rng::new(seed).pick(&ALGORITHMS)).unwrap();
    check_places(text, &explain::warnings(&table));
    // The search for examples costs more than all the rest.
    let effort = if seed.is_multiple_of(16) { Effort::Quick } else { Effort::None };
    let explanations = explain::conflicts(&table, effort).into_iter().map(|explanation| explanation.diagnostic);
    check_places(text, &explanations.collect::<Vec<_>>());

    let predictive = PredictiveTable::new(grammar);
    check_places(text, &predictive.explain_conflicts());
    remove_left_recursion(grammar).and_then(|grammar| left_factor(&grammar)).unwrap();
    if let Ok(sentence) = Sentences::new(&table, 0, seed, 12).and_then(|mut sentences| sentences.generate()) {
        predictive.parse(grammar.starts()[0], &sentence);
        assert!(table.parser().unwrap().parse(sentence).is_ok());
    }
}
