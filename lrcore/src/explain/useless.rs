//! Warns of nonterminals that no sentence uses. One that is useless only because of another is named in its warning.

use super::message::wording::{list, mention};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, NonterminalId, Symbol};

/// For each nonterminal, some others.
type Edges = Vec<Vec<NonterminalId>>;

/// Warnings about rules that never finish, and rules that nothing uses.
pub fn warnings(grammar: &Grammar) -> Vec<Diagnostic> {
    if grammar.nonterminals().all(|nonterminal| grammar[nonterminal].is_useful()) {
        return Vec::new();
    }
    let mut uses: Edges = vec![Vec::new(); grammar.nonterminals().len()];
    let mut users = uses.clone();
    for rule in grammar.rules().map(|rule| &grammar[rule]) {
        for &symbol in rule.rhs() {
            if let Symbol::Nonterminal(used) = symbol {
                uses[rule.lhs().index()].push(used);
                users[used.index()].push(rule.lhs());
            }
        }
    }
    let mut warnings = Vec::new();
    let mut is_finishing: Vec<bool> = grammar.nonterminals().map(|it| grammar[it].is_productive()).collect();
    for (root, others) in families(grammar, &users, &mut is_finishing) {
        warnings.push(endless(grammar, root, &others, uses[root.index()].is_empty()));
    }
    // What only an endless rule uses is no mistake of its own.
    let mut is_mentioned = vec![false; uses.len()];
    for &start in grammar.starts() {
        reach(start, &uses, &mut is_mentioned);
    }
    for (root, others) in families(grammar, &uses, &mut is_mentioned) {
        warnings.push(unreachable(grammar, root, &others));
    }
    warnings
}

/// Splits the nonterminals that are not `done` into families, each with a root from which `edges` lead to the others.
fn families(grammar: &Grammar, edges: &Edges, done: &mut [bool]) -> Vec<(NonterminalId, Vec<NonterminalId>)> {
    // No later sweep leads to the start of an earlier one unless it began higher up. So going through the starts
    // backwards meets only nonterminals that nothing outside their own cycle leads to.
    let mut swept = done.to_vec();
    let (helpers, written): (Vec<_>, Vec<_>) = grammar.nonterminals().partition(|&it| grammar[it].is_helper());
    let mut starts = [written, helpers].concat();
    starts.retain(|&start| !reach(start, edges, &mut swept).is_empty());
    let mut families = Vec::new();
    for start in starts.into_iter().rev() {
        let mut family = reach(start, edges, done);
        family.retain(|&member| !grammar[member].is_helper());
        if let Some((&root, others)) = family.split_first() {
            families.push((root, others.to_vec()));
        }
    }
    families.sort_unstable();
    families
}

/// Marks and returns all that `edges` lead to from `start` and that was not marked, `start` first.
fn reach(start: NonterminalId, edges: &Edges, marked: &mut [bool]) -> Vec<NonterminalId> {
    let (mut reached, mut pending) = (Vec::new(), vec![start]);
    while let Some(next) = pending.pop() {
        if !std::mem::replace(&mut marked[next.index()], true) {
            reached.push(next);
            pending.extend(edges[next.index()].iter().rev());
        }
    }
    reached
}

fn endless(grammar: &Grammar, root: NonterminalId, others: &[NonterminalId], is_bare: bool) -> Diagnostic {
    let (label, help) = match is_bare {
        true => ("it has no alternatives", "give it an alternative"),
        false => ("every alternative needs a rule that never finishes", "add an alternative that ends the recursion"),
    };
    let message = format!("the rule {} can never finish, so no input matches it", mention(grammar, root));
    let warning = Diagnostic::warning(message).at(grammar[root].location(), label).help(help);
    with_others(grammar, warning, "because of it, the same goes for", others)
}

fn unreachable(grammar: &Grammar, root: NonterminalId, others: &[NonterminalId]) -> Diagnostic {
    let starts = list(grammar.starts().iter().map(|&start| mention(grammar, start)));
    let warning = Diagnostic::warning(format!("the rule {} is never used", mention(grammar, root)))
        .at(grammar[root].location(), format!("nothing leads here from {starts}"))
        .help("use it in another rule, or remove it");
    with_others(grammar, warning, "the same goes for what it leads to:", others)
}

fn with_others(grammar: &Grammar, warning: Diagnostic, preface: &str, others: &[NonterminalId]) -> Diagnostic {
    if others.is_empty() {
        return warning;
    }
    warning.note(format!("{preface} {}", list(others.iter().map(|&other| mention(grammar, other)))))
}
