//! Counts on both sides of where a cell of one or two bytes would wrap.

use lrcore::grammar::{Grammar, Symbol};
use lrcore::pack::{Layout, Semantics};
use lrcore::table::{Algorithm, Table};

use crate::recorder;

/// Parses one sentence under both layouts, and the same without its last token.
fn check(grammar: &Grammar, sentence: &[lrcore::grammar::TerminalId], last_rule: usize) {
    let table = Table::new(grammar, Algorithm::Lalr).unwrap();
    for layout in [Layout::Dense, Layout::Sparse] {
        let semantics = Semantics { layout: Some(layout), ..Semantics::new(grammar) };
        let mut parser = recorder::parser(&table, &semantics, 0, None).unwrap();
        let tokens = parser.context().tokens(sentence);
        let error = parser.parse(tokens[..tokens.len() - 1].to_vec()).unwrap_err();
        assert_eq!((error.span().unwrap().start, error.expected()[0].name()), (tokens.len() - 1, "b"));
        assert!(parser.parse(tokens).is_ok());
        assert_eq!(parser.context().log.last().unwrap().index(), last_rule);
    }
}

fn around(limits: &[usize], margin: usize) -> impl Iterator<Item = usize> {
    limits.iter().flat_map(move |&limit| limit - margin..=limit + 1)
}

#[test]
fn states_and_rule_lengths() {
    for length in around(&[127, 255], 8).chain(around(&[32_767, 65_535], 5)) {
        let mut builder = Grammar::builder();
        let (a, b, start) = (builder.terminal("a"), builder.terminal("b"), builder.nonterminal("s"));
        let sentence = [vec![a; length - 1], vec![b]].concat();
        builder.rule(start, sentence.iter().map(|&terminal| Symbol::from(terminal)));
        check(&builder.build().unwrap(), &sentence, 0);
    }
}

#[test]
fn rules() {
    for rules in around(&[63, 127, 255], 8).chain([32_767, 32_769, 65_537]) {
        // Each rule spells its own index in base 16, then `b`.
        let mut builder = Grammar::builder();
        let (b, start) = (builder.terminal("b"), builder.nonterminal("s"));
        let digits: Vec<_> = (0..16).map(|digit| builder.terminal(format!("{digit:X}"))).collect();
        let spell =
            |index: usize| (0..5).rev().map(|place| digits[index >> (4 * place) & 15]).chain([b]).collect::<Vec<_>>();
        for index in 0..rules {
            builder.rule(start, spell(index).into_iter().map(Symbol::from));
        }
        check(&builder.build().unwrap(), &spell(rules - 1), rules - 1);
    }
}
