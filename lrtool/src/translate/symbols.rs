//! What every translation asks about a grammar's symbols.

use lrcore::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use std::collections::{HashMap, HashSet};

/// Hands out names, none of them twice.
#[derive(Default)]
pub struct Namespace {
    taken: HashSet<String>,
    next_numbers: HashMap<String, usize>,
}

impl Namespace {
    /// Takes `name` if it is free.
    pub fn reserve(&mut self, name: &str) -> bool {
        self.taken.insert(name.to_string())
    }

    /// Takes `stem` or, if that is gone, `stem` with `separator` and a number.
    pub fn claim(&mut self, stem: &str, separator: &str) -> String {
        let mut name = stem.to_string();
        while !self.reserve(&name) {
            let number = self.next_numbers.entry(stem.to_string()).or_insert(1);
            *number += 1;
            name = format!("{stem}{separator}{number}");
        }
        name
    }
}

/// Each nonterminal's name, or for a helper, one made from the rule that first uses it.
pub fn nonterminal_titles(grammar: &Grammar) -> Vec<String> {
    let mut users: HashMap<Symbol, NonterminalId> = HashMap::new();
    for rule in grammar.rules().map(|rule| &grammar[rule]).filter(|rule| !grammar[rule.lhs()].is_helper()) {
        for &symbol in rule.rhs() {
            users.entry(symbol).or_insert(rule.lhs());
        }
    }
    let title = |nonterminal: NonterminalId| match (grammar.name(nonterminal), users.get(&nonterminal.into())) {
        ("{...}", Some(&user)) if grammar[nonterminal].is_helper() => format!("{}_action", grammar.name(user)),
        ("{...}", None) => "action".to_string(),
        (name, _) => name.to_string(),
    };
    grammar.nonterminals().map(title).collect()
}

/// Whether the rule derives any string of terminals.
pub fn can_finish(grammar: &Grammar, rule: RuleId) -> bool {
    grammar[rule].rhs().iter().all(|symbol| !matches!(*symbol, Symbol::Nonterminal(it) if !grammar[it].is_productive()))
}

pub fn uses_end_marker(grammar: &Grammar, rule: RuleId) -> bool {
    grammar[rule].rhs().contains(&TerminalId::END.into())
}

/// The first rule that can finish, and has the end marker.
pub fn rule_with_end_marker(grammar: &Grammar) -> Option<RuleId> {
    grammar.rules().find(|&rule| can_finish(grammar, rule) && uses_end_marker(grammar, rule))
}
