//! Finds the nonterminals that derive the empty string.

use crate::collections::Lists;
use crate::grammar::{Grammar, Symbol, TerminalId};

/// For each nonterminal, whether it derives the empty string.
pub(crate) fn nullable(grammar: &Grammar) -> Vec<bool> {
    deriving_only(grammar, None)
}

/// For each nonterminal, whether it derives a string that holds no terminal but `allowed`.
pub(crate) fn deriving_only(grammar: &Grammar, allowed: Option<TerminalId>) -> Vec<bool> {
    let rules = &grammar.0.rules;
    // For each rule, how many of its symbols are not yet known to derive such a string.
    let mut unproven = vec![0_usize; rules.len()];
    let (mut uses, mut proven) = (Vec::new(), Vec::new());
    for (index, rule) in rules.iter().enumerate() {
        if rule.rhs.iter().any(|symbol| matches!(*symbol, Symbol::Terminal(other) if Some(other) != allowed)) {
            continue;
        }
        for symbol in &rule.rhs {
            if let Symbol::Nonterminal(used) = symbol {
                uses.push((used.0, index));
                unproven[index] += 1;
            }
        }
        if unproven[index] == 0 {
            proven.push(rule.lhs);
        }
    }
    let uses = Lists::grouped(grammar.nonterminal_bound(), &uses);
    let mut derives = vec![false; grammar.nonterminal_bound()];
    while let Some(nonterminal) = proven.pop() {
        if std::mem::replace(&mut derives[nonterminal.index()], true) {
            continue;
        }
        for &rule in uses.get(nonterminal.index()) {
            unproven[rule] -= 1;
            if unproven[rule] == 0 {
                proven.push(rules[rule].lhs);
            }
        }
    }
    derives
}
