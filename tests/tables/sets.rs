//! Nullable, FIRST and FOLLOW.

use crate::random_grammars;
use lrcore::grammar::{Grammar, Symbol, TerminalId};
use lrcore::sets::{Sets, TerminalSet};
use std::collections::BTreeSet;
use tests::{Shape, describe, grammar, spell};

/// For each nonterminal: its name, `?` if it is nullable, FIRST and FOLLOW.
fn summary(text: &str) -> Vec<String> {
    let grammar = grammar(text);
    let sets = Sets::new(&grammar);
    let line = |id| {
        let (first, follow) = (spell(&grammar, sets.first(id).iter()), spell(&grammar, sets.follow(id).iter()));
        format!("{}{} [{first}] [{follow}]", grammar.name(id), if sets.is_nullable(id) { "?" } else { "" })
    };
    grammar.nonterminals().map(line).collect()
}

#[test]
fn nullable_symbols_feed_first_and_follow() {
    assert_eq!(
        summary("E: T X; T: ( E ) | int Y; X: + E | ; Y: * T | ;"),
        ["E [( int] [$ )]", "T [( int] [$ ) +]", "X? [+] [$ )]", "Y? [*] [$ ) +]"]
    );
}

#[test]
fn useless_nonterminals_have_sets_but_add_to_no_useful_one() {
    assert_eq!(
        summary("S: a | b Stuck; Stuck: c Stuck; Lost: S d | Maybe; Maybe: e | ;"),
        ["S [a] [$]", "Stuck [c] []", "Lost? [a e] []", "Maybe? [e] []"]
    );
}

/// `None` stands for ε.
type Strings = BTreeSet<Option<TerminalId>>;

/// FIRST and FOLLOW of the useful nonterminals, by going over the rules until nothing changes.
fn by_iteration(grammar: &Grammar) -> (Vec<Strings>, Vec<Strings>) {
    let mut first = vec![Strings::new(); grammar.nonterminals().len()];
    let mut follow = first.clone();
    for start in grammar.starts() {
        follow[start.index()].insert(Some(TerminalId::END));
    }
    let prefixed = |head: &Strings, tail: &Strings| -> Strings {
        head.iter()
            .filter(|start| start.is_some())
            .chain(tail.iter().filter(|_| head.contains(&None)))
            .copied()
            .collect()
    };
    loop {
        let before = (first.clone(), follow.clone());
        for rule in grammar.rules().map(|rule| &grammar[rule]).filter(|rule| rule.is_useful()) {
            let mut rest = Strings::from([None]);
            for &symbol in rule.rhs().iter().rev() {
                rest = match symbol {
                    Symbol::Terminal(terminal) => [Some(terminal)].into(),
                    Symbol::Nonterminal(used) => {
                        let after = prefixed(&rest, &follow[rule.lhs().index()]);
                        follow[used.index()].extend(after);
                        prefixed(&first[used.index()], &rest)
                    }
                };
            }
            first[rule.lhs().index()].extend(rest);
        }
        if (&first, &follow) == (&before.0, &before.1) {
            return before;
        }
    }
}

#[test]
fn the_sets_are_those_that_iteration_finds() {
    for (grammar, _) in random_grammars(300, &[Shape { nonterminals: 8, starts: 2, ..Shape::PLAIN }]) {
        let (sets, (first, follow)) = (Sets::new(&grammar), by_iteration(&grammar));
        for id in grammar.nonterminals().filter(|&id| grammar[id].is_useful()) {
            let ours: Strings = sets.first(id).iter().map(Some).chain(sets.is_nullable(id).then_some(None)).collect();
            assert_eq!(ours, first[id.index()], "{}", describe(&grammar));
            assert_eq!(
                sets.follow(id).iter().map(Some).collect::<Strings>(),
                follow[id.index()],
                "{}",
                describe(&grammar)
            );
        }
    }
}

#[test]
fn a_set_spans_several_words() {
    let grammar = grammar(&format!("s: {};", (1..200).map(|n| format!("t{n} ")).collect::<String>()));
    let members = [0, 63, 64, 127, 199].map(TerminalId::from_index);
    let mut set = TerminalSet::new(&grammar);
    assert!(set.is_empty());
    assert!(members.iter().all(|&terminal| set.insert(terminal)));
    assert!(set.iter().eq(members) && set.len() == members.len());
    assert!(grammar.terminals().filter(|&terminal| set.contains(terminal)).eq(members));
}

#[test]
fn a_set_prints_its_ids_and_has_no_terminal_of_a_larger_grammar() {
    let grammar = grammar("S: a | b c;");
    let sets = Sets::new(&grammar);
    let first = sets.first(grammar.starts()[0]);
    assert_eq!(format!("{first:?}"), "{1, 2}");
    assert!((0..200).filter(|&index| first.contains(TerminalId::from_index(index))).eq([1, 2]));
}
