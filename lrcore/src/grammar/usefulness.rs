//! Finds the rules that some sentence uses: first the productive ones, then those of them that are reachable.

use super::model::Parts;
use super::{RuleId, Symbol};

pub(super) fn mark(parts: &mut Parts) {
    let productive_rules = mark_productive(parts);
    let added = parts.nonterminals.len() - parts.starts.len()..parts.nonterminals.len();
    let mut pending: Vec<usize> = added.collect();
    while let Some(index) = pending.pop() {
        let nonterminal = &mut parts.nonterminals[index];
        if nonterminal.is_useful {
            continue;
        }
        nonterminal.is_useful = true;
        nonterminal.rules.clone_from(&productive_rules[index]);
        for rule in &productive_rules[index] {
            let rule = &mut parts.rules[rule.index()];
            rule.is_useful = true;
            for symbol in &rule.rhs {
                if let Symbol::Nonterminal(used) = symbol {
                    pending.push(used.index());
                }
            }
        }
    }
}

/// Returns each nonterminal's productive rules, in order.
fn mark_productive(parts: &mut Parts) -> Vec<Vec<RuleId>> {
    let mut uses = vec![Vec::new(); parts.nonterminals.len()];
    // For each rule, how many of its symbols are not yet known to be productive.
    let mut unproven = vec![0_usize; parts.rules.len()];
    let mut proven = Vec::new();
    for (index, rule) in parts.rules.iter().enumerate() {
        for symbol in &rule.rhs {
            if let Symbol::Nonterminal(used) = symbol {
                uses[used.index()].push(index);
                unproven[index] += 1;
            }
        }
        if unproven[index] == 0 {
            proven.push(rule.lhs.index());
        }
    }
    while let Some(index) = proven.pop() {
        parts.nonterminals[index].is_productive = true;
        for rule in std::mem::take(&mut uses[index]) {
            unproven[rule] -= 1;
            if unproven[rule] == 0 {
                proven.push(parts.rules[rule].lhs.index());
            }
        }
    }

    let mut productive_rules = vec![Vec::new(); parts.nonterminals.len()];
    for (index, rule) in parts.rules.iter().enumerate() {
        if unproven[index] == 0 {
            productive_rules[rule.lhs.index()].push(RuleId::from_index(index));
        }
    }
    productive_rules
}
