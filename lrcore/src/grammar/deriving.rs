//! Finds the nonterminals that derive a string of some terminals, in time linear in the rules.

use super::{NonterminalId, Symbol, TerminalId};
use crate::collections::Lists;

/// For each of so many `nonterminals`, whether `rules` let it derive a string in which every terminal `is_allowed`.
///
/// With every terminal allowed these are the productive ones, and with none the nullable ones.
pub fn deriving<'r>(
    nonterminals: usize,
    rules: impl IntoIterator<Item = (NonterminalId, &'r [Symbol])>,
    is_allowed: impl Fn(TerminalId) -> bool,
) -> Vec<bool> {
    // For each rule that may serve: its left side, and how many of its symbols are not yet known to derive one.
    let mut candidates = Vec::new();
    let (mut uses, mut proven) = (Vec::new(), Vec::new());
    for (lhs, rhs) in rules {
        if rhs.iter().any(|symbol| matches!(*symbol, Symbol::Terminal(terminal) if !is_allowed(terminal))) {
            continue;
        }
        let earlier_uses = uses.len();
        for symbol in rhs {
            if let Symbol::Nonterminal(used) = symbol {
                uses.push((used.0, candidates.len()));
            }
        }
        candidates.push((lhs, uses.len() - earlier_uses));
        if uses.len() == earlier_uses {
            proven.push(lhs);
        }
    }
    let uses = Lists::grouped(nonterminals, &uses);
    let mut derives = vec![false; nonterminals];
    while let Some(nonterminal) = proven.pop() {
        if std::mem::replace(&mut derives[nonterminal.index()], true) {
            continue;
        }
        for &candidate in uses.get(nonterminal.index()) {
            let (lhs, unproven) = &mut candidates[candidate];
            *unproven -= 1;
            if *unproven == 0 {
                proven.push(*lhs);
            }
        }
    }
    derives
}
