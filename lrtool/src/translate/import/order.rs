//! Orders the rules of a `grammar!`, which must keep all of a nonterminal's alternatives together.
//!
//! The order of two alternatives matters only where both could be reduced in one cell of the table.

use crate::translate::symbols::can_finish;
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::{Grammar, NonterminalId, RuleId};
use lrcore::table::Table;
use std::collections::BTreeSet;

/// The productive nonterminals, as near to the order of the source as settles every conflict in the same way.
pub fn nonterminals(table: &Table, is_glr: bool) -> Result<Vec<NonterminalId>, Diagnostic> {
    let grammar = table.grammar();
    // For each nonterminal, pairs of a rule that must come earlier and one of its own.
    let mut rivals = vec![Vec::new(); grammar.nonterminals().len()];
    for (earlier, later) in
        ordered_pairs(table, is_glr).into_iter().filter(|&(a, b)| grammar[a].lhs() != grammar[b].lhs())
    {
        rivals[grammar[later].lhs().index()].push((earlier, later));
    }
    let mut marks = vec![Mark::Unseen; rivals.len()];
    let mut order = Vec::new();
    for rule in grammar.rules().filter(|&rule| can_finish(grammar, rule)) {
        let mut path = vec![grammar[rule].lhs()];
        while let Some(&nonterminal) = path.last() {
            if let Some((earlier, later)) = rivals[nonterminal.index()].pop() {
                marks[nonterminal.index()] = Mark::Waiting;
                match marks[grammar[earlier].lhs().index()] {
                    Mark::Waiting => return Err(interleaved(grammar, earlier, later)),
                    _ => path.push(grammar[earlier].lhs()),
                }
                continue;
            }
            if std::mem::replace(&mut marks[nonterminal.index()], Mark::Placed) != Mark::Placed {
                order.push(nonterminal);
            }
            path.pop();
        }
    }
    Ok(order)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Unseen,
    Waiting,
    Placed,
}

fn ordered_pairs(table: &Table, is_glr: bool) -> BTreeSet<(RuleId, RuleId)> {
    let mut pairs = BTreeSet::new();
    // No rule wins a conflict that forks.
    for conflict in table.conflicts().iter().filter(|it| !it.has_shift() && !is_glr && !table.is_marked_to_fork(it)) {
        pairs.extend(conflict.rules()[1..].iter().map(|&loser| (conflict.rules()[0], loser)));
    }
    // Once a rule has displaced a shift, later rules are not compared with it.
    let grammar = table.grammar();
    for resolutions in table.resolutions().chunk_by(|a, b| a.state == b.state) {
        let state = resolutions[0].state;
        let items = table.items(state).into_iter().filter(|item| item.next_symbol(grammar).is_none());
        let finished: Vec<RuleId> =
            items.map(|item| item.rule).filter(|&it| grammar[it].precedence().is_some()).collect();
        for resolution in resolutions {
            let competes =
                |&&rule: &&RuleId| table.lookaheads(state, rule).is_some_and(|it| it.contains(resolution.terminal));
            let others = finished.iter().filter(competes);
            pairs.extend(others.map(|&other| (other.min(resolution.rule), other.max(resolution.rule))));
        }
    }
    pairs
}

fn interleaved(grammar: &Grammar, earlier: RuleId, later: RuleId) -> Diagnostic {
    let [first, second] = [earlier, later].map(|rule| grammar.name(grammar[rule].lhs()));
    Diagnostic::error(format!("no order of `{first}` and `{second}` settles their conflicts as this grammar does"))
        .at(grammar[earlier].location(), "this must come first")
        .at(grammar[later].location(), "this must come later, but another conflict needs the opposite order")
        .note("the earlier alternative wins a conflict, and a `grammar!` keeps each rule's alternatives together")
        .help("remove the reduce/reduce conflicts, or bring each rule's alternatives together")
}
