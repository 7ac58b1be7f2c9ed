//! Finds the rules that some sentence uses: first the productive ones, then those of them that are reachable.

use super::model::Parts;
use super::{RuleId, Symbol, deriving};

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
    let rules = parts.rules.iter().map(|rule| (rule.lhs, rule.rhs()));
    let productive = deriving(parts.nonterminals.len(), rules, |_| true);
    for (nonterminal, &is_productive) in parts.nonterminals.iter_mut().zip(&productive) {
        nonterminal.is_productive = is_productive;
    }

    let mut productive_rules = vec![Vec::new(); parts.nonterminals.len()];
    for (index, rule) in parts.rules.iter().enumerate() {
        if rule.rhs.iter().all(|symbol| !matches!(symbol, Symbol::Nonterminal(used) if !productive[used.index()])) {
            productive_rules[rule.lhs.index()].push(RuleId::from_index(index));
        }
    }
    productive_rules
}
