//! *Hollow* lists: those that a reader made to repeat something that can be empty, as in `("a"?)*`.

use super::contest::{Contest, Side};
use crate::grammar::{NonterminalId, Rule, Symbol};
use crate::sets::Sets;
use crate::table::Table;

/// Lists in a recursive rule can be around each other without end.
const MAX_NESTING: usize = 16;

pub(super) struct HollowLists<'t> {
    table: &'t Table,
    sets: &'t Sets,
    /// Ascending.
    lists: Vec<NonterminalId>,
    /// For each nonterminal, a hollow list whose repeated part can end with it.
    around: Vec<Option<NonterminalId>>,
}

impl<'t> HollowLists<'t> {
    pub(super) fn new(table: &'t Table, sets: &'t Sets) -> Self {
        let grammar = table.grammar();
        let is_hollow = |&list: &NonterminalId| {
            let mut steps =
                grammar[list].rules().iter().filter_map(|&rule| grammar[rule].rhs().strip_prefix(&[list.into()]));
            grammar[list].is_helper() && steps.any(|step| can_be_empty(sets, step))
        };
        let lists: Vec<_> = grammar.nonterminals().filter(is_hollow).collect();
        let mut around = vec![None; grammar.nonterminal_bound()];
        for &list in &lists {
            let mut pending = vec![list];
            while let Some(whole) = pending.pop() {
                for &rule in grammar[whole].rules() {
                    for &symbol in grammar[rule].rhs().iter().rev() {
                        let Symbol::Nonterminal(last) = symbol else { break };
                        if last != list && around[last.index()].is_none() {
                            around[last.index()] = Some(list);
                            pending.push(last);
                        }
                        if !sets.is_nullable(last) {
                            break;
                        }
                    }
                }
            }
        }
        Self { table, sets, lists, around }
    }

    /// The one that is open in the contest's state, if a side could end it or an empty part of it.
    pub(super) fn open_in(&self, contest: Contest) -> Option<NonterminalId> {
        let grammar = Some(self.table.grammar()).filter(|_| !self.lists.is_empty())?;
        let is_hollow = |list: &NonterminalId| self.lists.binary_search(list).is_ok();
        let mut open = self.table.items(contest.state).into_iter().map(|item| grammar[item.rule].lhs());
        let is_empty = self.endings(contest).any(|rule| can_be_empty(self.sets, rule.rhs()));
        self.endings(contest).map(Rule::lhs).find(is_hollow).or_else(|| open.find(is_hollow).filter(|_| is_empty))
    }

    /// The one whose part could end in the contest, so that the token starts the next. That part has to be rewritten anyway.
    pub(super) fn ended_in(&self, contest: Contest) -> Option<NonterminalId> {
        let mut lists = self.endings(contest).filter_map(|rule| self.around[rule.lhs().index()]);
        lists.find(|&list| self.sets.first(list).contains(contest.terminal))
    }

    /// `list`, and those whose parts end with it.
    pub(super) fn outwards_from(&self, list: NonterminalId) -> impl Iterator<Item = NonterminalId> {
        std::iter::successors(Some(list), |inner| self.around[inner.index()]).take(MAX_NESTING)
    }

    fn endings(&self, contest: Contest) -> impl Iterator<Item = &Rule> {
        let rival = if let Side::Reduce(rival) = contest.rival { Some(rival) } else { None };
        [contest.rule].into_iter().chain(rival).map(|rule| &self.table.grammar()[rule])
    }
}

fn can_be_empty(sets: &Sets, symbols: &[Symbol]) -> bool {
    symbols.iter().all(|symbol| matches!(*symbol, Symbol::Nonterminal(id) if sets.is_nullable(id)))
}
