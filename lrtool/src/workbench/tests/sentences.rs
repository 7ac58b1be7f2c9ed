//! Random sentences.

use crate::workbench::Sentences;
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::TerminalId;
use lrcore::table::{Algorithm, Table};
use std::collections::BTreeSet;
use tests::{ALGORITHMS, Ending, ReferenceParser, Rng, Shape, describe, grammar, random_grammar, random_inputs, seeds};

fn sample(table: &Table, seed: u64, max_length: usize, count: usize) -> Result<Vec<Vec<TerminalId>>, Diagnostic> {
    let mut sentences = Sentences::new(table, None, 0, seed, max_length)?;
    (0..count).map(|_| sentences.generate()).collect()
}

fn table(text: &str) -> Table {
    Table::new(&grammar(text), Algorithm::Lalr).unwrap()
}

#[test]
fn the_parser_accepts_them_and_they_are_found_if_there_are_any() {
    for seed in seeds(300) {
        let mut rng = Rng::new(seed);
        let grammar = random_grammar(&mut rng, Shape { error: true, ..Shape::WITH_PRECEDENCE });
        let table = Table::new(&grammar, rng.pick(&ALGORITHMS)).unwrap();
        let is_good = |input: &Vec<TerminalId>| {
            let is_plain = input.len() <= 8 && grammar.error_terminal().is_none_or(|error| !input.contains(&error));
            is_plain && ReferenceParser::new(&table, 0).run(input).ending == Ending::Accepted
        };
        let is_right = match sample(&table, seed, 8, 4) {
            Ok(sentences) => sentences.iter().all(is_good),
            Err(_) if table.endless_loop().is_some() => continue,
            Err(_) => !random_inputs(&mut rng, &grammar, grammar.starts()[0], 20).iter().any(is_good),
        };
        assert!(is_right, "seed {seed}: {}", describe(&grammar));
    }
}

#[test]
fn they_vary_and_depend_only_on_the_seed() {
    let table = table("%nonassoc '<'; %left '+'; e: e '<' e | e '+' e | '(' e ')' | 'n';");
    let sentences = sample(&table, 1, 30, 100).unwrap();
    assert_eq!(sentences, sample(&table, 1, 30, 100).unwrap());
    assert_ne!(sentences, sample(&table, 2, 30, 100).unwrap());
    assert!(sentences.iter().collect::<BTreeSet<_>>().len() > 90);
    assert!(sentences.iter().map(Vec::len).collect::<BTreeSet<_>>().len() > 10);
}

#[test]
fn when_there_is_none_the_error_says_why() {
    for (text, reason) in [
        ("s: 'a' error;", "holds `error`"),
        ("s: 'a' 'a' 'a' 'a';", "has 4 tokens, but the limit is 3"),
        ("s: l 'a'; l: 'a' l | 'a';", "that the parser accepts"),
    ] {
        let error = sample(&table(text), 0, 3, 1).unwrap_err();
        assert!(error.message.contains(reason), "{error}");
    }
}
