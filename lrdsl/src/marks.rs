//! Carries `#[conflict]` marks to the `?`, `*`, `+` and groups of an alternative.
//!
//! Writing those out comes first, since it loses no sentence. Where a helper is in a conflict even then, its marked
//! users get a marked copy. Users that the parser cannot tell apart have to go on sharing one: two copies would be in
//! a new conflict, which the mark would settle without a word.

use crate::assembly::Assembly;
use crate::expand::Expander;
use crate::graph::postorder;
use crate::lower::{Kind, Lowered};
use indexmap::{IndexMap, IndexSet};
use lrcore::grammar::{Mark, NonterminalId, Symbol};
use lrcore::table::{Item, Table};

/// The origins of marked alternatives that were written out, and are in a conflict all the same. Their forms compete
/// with each other, and only their helpers can say which part ends first.
pub(crate) fn written_out_in_vain(expander: &Expander<'_>, assembly: &Assembly, table: &Table) -> Vec<usize> {
    let rules = table.conflicts().iter().flat_map(|conflict| conflict.rules());
    let productions = rules.map(|rule| expander.lowered.production(assembly.productions[rule.index()]));
    let marked = productions.filter(|production| {
        production.mark.as_ref().is_some_and(|(mark, _)| *mark != Mark::Fork) && expander.forms[production.origin] > 1
    });
    marked.map(|production| production.origin).collect()
}

/// Returns whether anything changed.
pub(crate) fn mark_helpers(expander: &mut Expander<'_>, assembly: &Assembly, table: &Table) -> bool {
    let grammar = table.grammar();
    if table.conflicts().is_empty() || grammar.rules().all(|rule| grammar[rule].mark().is_none()) {
        return false;
    }
    let mut has_changed = false;
    for (helper, uses) in sharing_uses(&in_conflict(expander.lowered, assembly, table), table) {
        let production = |item: &Item| assembly.productions[item.rule.index()];
        let mut marks = uses.iter().filter_map(|item| expander.lowered.production(production(item)).mark.clone());
        let Some(mark) = marks.next().filter(|(first, _)| marks.all(|(other, _)| other == *first)) else { continue };
        let copy = expander.marked_copy(assembly.nonterminals[helper.index()], &mark);
        for item in &uses {
            let (user, index) = production(item);
            expander.lowered.nonterminals[user.index()].productions[index].rhs[item.dot - 1] = copy.into();
        }
        has_changed = true;
    }
    has_changed
}

/// For each of the grammar's nonterminals, whether it is an unmarked helper that is reduced in a conflict, or holds one.
fn in_conflict(lowered: &Lowered, assembly: &Assembly, table: &Table) -> Vec<bool> {
    let grammar = table.grammar();
    let is_open = |id: NonterminalId| {
        let helper = &lowered.nonterminals[assembly.nonterminals[id.index()].index()];
        !matches!(helper.kind, Kind::Rule { .. })
            && helper.productions.iter().all(|production| production.mark.is_none())
    };
    let mut holders = vec![Vec::new(); grammar.nonterminal_bound()];
    for rule in grammar.rules().map(|rule| &grammar[rule]).filter(|rule| is_open(rule.lhs())) {
        for symbol in rule.rhs() {
            if let Symbol::Nonterminal(held) = symbol {
                holders[held.index()].push(rule.lhs().index());
            }
        }
    }
    let mut found = vec![false; holders.len()];
    for &rule in table.conflicts().iter().flat_map(|conflict| conflict.rules()) {
        if is_open(grammar[rule].lhs()) {
            postorder(grammar[rule].lhs().index(), &holders, &mut found);
        }
    }
    found
}

/// Splits the uses of the `wanted` helpers into sets that never share a state. A use is the item after it.
fn sharing_uses(wanted: &[bool], table: &Table) -> Vec<(NonterminalId, Vec<Item>)> {
    let mut neighbours: IndexMap<(NonterminalId, Item), IndexSet<usize>> = IndexMap::new();
    for state in table.states() {
        let Some(Symbol::Nonterminal(helper)) = table.accessing_symbol(state) else { continue };
        let is_use = |item: &Item| wanted[helper.index()] && table.grammar()[item.rule].lhs() != helper;
        let mut previous = None;
        for item in table.kernel(state).into_iter().filter(is_use) {
            let entry = neighbours.entry((helper, item));
            let index = entry.index();
            entry.or_default().extend(previous);
            if let Some(previous) = previous.replace(index) {
                neighbours[previous].insert(index);
            }
        }
    }
    let edges: Vec<Vec<usize>> = neighbours.values().map(|others| others.iter().copied().collect()).collect();
    let mut seen = vec![false; edges.len()];
    let sets = (0..edges.len()).map(|start| (neighbours.keys()[start].0, postorder(start, &edges, &mut seen)));
    let sets = sets.filter(|(_, uses)| !uses.is_empty());
    sets.map(|(helper, uses)| (helper, uses.into_iter().map(|index| neighbours.keys()[index].1).collect())).collect()
}
