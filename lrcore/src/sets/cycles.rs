//! Finds a nonterminal that derives itself, and so gives some sentences infinitely many trees.

use super::nullable::nullable;
use crate::collections::on_cycle;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, RuleId, Symbol};

/// An error that names the rules of one cycle, if there is any.
pub fn cycle(grammar: &Grammar) -> Option<Diagnostic> {
    let is_nullable = nullable(grammar);
    let may_be_empty = |symbol: &Symbol| matches!(symbol, Symbol::Nonterminal(id) if is_nullable[id.index()]);
    // For each nonterminal, those that can be all of it, and through which rule.
    let mut wholes: Vec<Vec<(u32, RuleId)>> = vec![Vec::new(); grammar.nonterminal_bound()];
    for rule in grammar.rules().filter(|&rule| grammar[rule].is_useful()) {
        let solid = grammar[rule].rhs().iter().filter(|symbol| !may_be_empty(symbol)).count();
        for symbol in grammar[rule].rhs().iter().filter(|symbol| solid == usize::from(!may_be_empty(symbol))) {
            if let Symbol::Nonterminal(whole) = symbol {
                wholes[grammar[rule].lhs().index()].push((whole.0, rule));
            }
        }
    }
    let edges: Vec<(u32, u32)> =
        (0..).zip(&wholes).flat_map(|(from, own)| own.iter().map(move |&(to, _)| (from, to))).collect();
    let is_on_cycle = on_cycle(wholes.len(), &edges);
    let step = |from: usize| wholes[from].iter().find(|&&(to, _)| is_on_cycle(from as u32, to));
    let (mut at, mut path, mut place_in_path) =
        ((0..wholes.len()).find(|&from| step(from).is_some())?, Vec::new(), vec![None; wholes.len()]);
    while place_in_path[at].is_none() {
        place_in_path[at] = Some(path.len());
        let &(next, rule) = step(at)?;
        path.push(rule);
        at = next as usize;
    }
    let rules = &path[place_in_path[at]?..];
    let texts: Vec<String> = rules.iter().take(10).map(|&rule| format!("`{}`", grammar.rule_text(rule))).collect();
    let name = grammar.name(grammar[rules[0]].lhs());
    let error = Diagnostic::error(format!(
        "`{name}` can be made of itself alone, so a parser that forks would find no end of readings"
    ))
    .at(grammar[rules[0]].location(), "")
    .note(format!(
        "the cycle is {}{}",
        texts.join(", then "),
        if rules.len() > texts.len() { ", and so on" } else { "" }
    ));
    Some(error.help(
        "make each round of it read a token: what is repeated, or stands beside the recursion, must not be empty",
    ))
}
