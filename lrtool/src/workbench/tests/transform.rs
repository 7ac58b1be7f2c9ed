//! Left factoring and the removal of left recursion.

use super::bnf;
use crate::workbench::{left_factor, remove_left_recursion};
use lrcore::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use lrcore::sets::Sets;
use std::collections::{BTreeSet, HashSet};
use tests::{Rng, Shape, describe, random_grammar, seeds};

fn rules(grammar: &Grammar) -> String {
    grammar.rules().map(|rule| grammar.rule_text(rule)).collect::<Vec<_>>().join("; ")
}

/// Every sentence of up to four tokens, for each start symbol.
fn short_sentences(grammar: &Grammar) -> Vec<BTreeSet<Vec<TerminalId>>> {
    let mut strings = vec![BTreeSet::new(); grammar.nonterminals().len()];
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for rule in grammar.rules().map(|rule| &grammar[rule]) {
            let mut prefixes = BTreeSet::from([Vec::new()]);
            for &symbol in rule.rhs() {
                let endings = match symbol {
                    Symbol::Terminal(terminal) => &BTreeSet::from([vec![terminal]]),
                    Symbol::Nonterminal(nonterminal) => &strings[nonterminal.index()],
                };
                let pairs = prefixes.iter().flat_map(|prefix| endings.iter().map(move |ending| [&prefix[..], ending]));
                prefixes = pairs.filter(|[a, b]| a.len() + b.len() <= 4).map(|pair| pair.concat()).collect();
            }
            prefixes.into_iter().for_each(|string| has_grown |= strings[rule.lhs().index()].insert(string));
        }
    }
    grammar.starts().iter().map(|start| strings[start.index()].clone()).collect()
}

fn starts_with_itself(grammar: &Grammar, sets: &Sets, goal: NonterminalId) -> bool {
    let (mut pending, mut seen) = (vec![goal], HashSet::new());
    while let Some(next) = pending.pop() {
        for &rule in grammar[next].rules() {
            for &symbol in grammar[rule].rhs() {
                let Symbol::Nonterminal(corner) = symbol else { break };
                pending.extend(seen.insert(corner).then_some(corner));
                if !sets.is_nullable(corner) {
                    break;
                }
            }
        }
    }
    seen.contains(&goal)
}

#[test]
fn both_keep_the_language_and_remove_what_they_should() {
    for seed in seeds(300) {
        let shape = Shape { nonterminals: 4, terminals: 2, starts: 2, ..Shape::PLAIN };
        let grammar = random_grammar(&mut Rng::new(seed), shape);
        let (sentences, text) = (short_sentences(&grammar), describe(&grammar));
        let right_recursive = remove_left_recursion(&grammar).unwrap();
        let both = left_factor(&right_recursive).unwrap();
        for result in [&right_recursive, &both] {
            let sets = Sets::new(result);
            assert!(!result.nonterminals().any(|it| starts_with_itself(result, &sets, it)), "{text}");
        }
        for result in [&left_factor(&grammar).unwrap(), &both] {
            let mut firsts = HashSet::new();
            assert!(result.rules().all(|it| firsts.insert((result[it].lhs(), result[it].rhs().first()))), "{text}");
            assert_eq!(short_sentences(result), sentences, "{text}");
        }
    }
}

#[test]
fn the_classic_grammars_give_the_classic_results() {
    for (text, wanted) in [
        ("E -> E + T | T\nT -> a", "E -> T E'; E' -> + T E'; E' -> ε; T -> a"),
        (
            "S -> A a | b\nA -> A c | S d | ε",
            "S -> A a; S -> b; A -> b d A'; A -> A'; A' -> c A'; A' -> a d A'; A' -> ε",
        ),
        ("<l> -> <l> <l'> | a\n<l'> -> b", "<l> -> a <l''>; <l''> -> <l'> <l''>; <l''> -> ε; <l'> -> b"),
        ("S -> N S a | b\nN -> n | ε", "S -> N_nonempty S a S'; S -> b S'; S' -> a S'; S' -> ε; N_nonempty -> n"),
    ] {
        assert_eq!(rules(&remove_left_recursion(&bnf(text)).unwrap()), wanted);
    }
    let factored = left_factor(&bnf("S -> if c S | x | if c S else S")).unwrap();
    assert_eq!(rules(&factored), "S -> if c S S'; S -> x; S' -> ε; S' -> else S");
}

#[test]
fn exponential_growth_is_refused() {
    let tail = " c".repeat(500);
    let doubling: String = (1..40).map(|n| format!("A{n} -> A{0} a | A{0} b\n", n - 1)).collect();
    let error = remove_left_recursion(&bnf(&format!("A0 -> A39{tail} | x\n{doubling}"))).unwrap_err();
    assert!(error.message.contains("too large"), "{error}");
}

#[test]
fn a_long_chain_needs_no_stack() {
    let chain: String = (0..30_000).map(|n| format!("A{n} -> A{}\n", n + 1)).collect();
    let grammar = remove_left_recursion(&bnf(&format!("{chain}A30000 -> A0 a | b"))).unwrap();
    assert_eq!(grammar.rules().len(), 30_003);
}
