//! The left corners of one state: which nonterminals a symbol on top of it is sure to become.
//!
//! A symbol *leads to* the left side of each rule that it may begin, and *out* if it may continue one that has begun lower
//! down. What it is sure to become are its post-dominators in that graph.

use super::states::{Begun, States};
use crate::grammar::NonterminalId;
use crate::sets::TerminalSet;
use crate::table::StateId;

/// A nonterminal, its *top*, with those that pass into it unchanged and are sure to, such as the levels of an expression.
#[derive(Debug)]
pub(super) struct Chain {
    pub(super) state: StateId,
    /// Each after the one that it passes into.
    pub(super) members: Vec<Member>,
    /// The terminals that are sure to lead to the top.
    pub(super) starts: TerminalSet,
    /// Those that extend any member.
    pub(super) takes: TerminalSet,
}

#[derive(Debug)]
pub(super) struct Member {
    pub(super) symbol: NonterminalId,
    pub(super) parent: Option<NonterminalId>,
    /// The terminals that extend it, and are sure to lead back to the chain.
    pub(super) own: TerminalSet,
    /// Those, and the parent's.
    pub(super) may: TerminalSet,
}

impl Chain {
    pub(super) fn top(&self) -> &Member {
        &self.members[0]
    }

    pub(super) fn member(&self, symbol: NonterminalId) -> Option<&Member> {
        self.members.iter().find(|member| member.symbol == symbol)
    }

    /// Whether `member` is `symbol`, or passes into it.
    pub(super) fn passes(&self, member: &Member, symbol: NonterminalId) -> bool {
        std::iter::successors(Some(member), |member| self.member(member.parent?)).any(|above| above.symbol == symbol)
    }
}

/// Nodes are indices in the state's gotos. One past the last stands for the way out.
#[derive(Debug)]
pub(super) struct Corner<'a> {
    state: StateId,
    gotos: &'a [(NonterminalId, StateId)],
    /// For each node, the next that it is sure to become.
    sure: Vec<usize>,
    /// Sure nodes have lower ranks.
    ranks: Vec<usize>,
    chain_of: Vec<usize>,
    pub(super) chains: Vec<Chain>,
}

const UNKNOWN: usize = usize::MAX;

impl<'a> Corner<'a> {
    pub(super) fn new(states: &States<'a>, state: StateId) -> Self {
        let gotos = states.table.gotos(state);
        let unknown = vec![UNKNOWN; gotos.len() + 1];
        let (sure, ranks) = (unknown.clone(), unknown.clone());
        let mut corner = Self { state, gotos, sure, ranks, chain_of: unknown, chains: Vec::new() };
        corner.find_sure(states);
        corner.find_chains(states);
        for (terminal, target) in states.shifts(state) {
            let mut node = corner.first_sure(states, target);
            while node != corner.out() {
                let chain = &mut corner.chains[corner.chain_of[node]];
                if chain.top().symbol == gotos[node].0 {
                    chain.starts.insert(terminal);
                }
                node = corner.sure[node];
            }
        }
        corner
    }

    /// The index of the chain that has `symbol`.
    pub(super) fn chain_of(&self, symbol: NonterminalId) -> usize {
        self.chain_of[self.node(symbol)]
    }

    /// The last chain whose top a symbol that leads to `target` is sure to become, before any member of the chain `within`.
    pub(super) fn goal(&self, states: &States<'_>, target: StateId, within: Option<usize>) -> Option<usize> {
        let (mut node, mut goal) = (self.first_sure(states, target), None);
        while node != self.out() && Some(self.chain_of[node]) != within {
            (goal, node) = (Some(self.chain_of[node]), self.sure[node]);
        }
        goal
    }

    /// Whether `symbol` is `top`, or is sure to become it.
    pub(super) fn becomes(&self, symbol: NonterminalId, top: NonterminalId) -> bool {
        let top = self.node(top);
        self.meet(self.node(symbol), top) == top
    }

    fn out(&self) -> usize {
        self.gotos.len()
    }

    /// A start rule's left side has no goto.
    fn node(&self, symbol: NonterminalId) -> usize {
        self.gotos.binary_search_by_key(&symbol, |&(on, _)| on).unwrap_or(self.out())
    }

    fn leads_to(&self, begun: &Begun) -> usize {
        if begun.read == 1 { self.node(begun.lhs) } else { self.out() }
    }

    fn meet(&self, mut a: usize, mut b: usize) -> usize {
        while a != b {
            if self.ranks[a] > self.ranks[b] { a = self.sure[a] } else { b = self.sure[b] }
        }
        a
    }

    fn first_sure(&self, states: &States<'_>, target: StateId) -> usize {
        let nodes = states.begun(target).iter().map(|begun| self.leads_to(begun));
        nodes.reduce(|a, b| self.meet(a, b)).unwrap_or(self.out())
    }

    /// Starts from a tree of shortest ways out, and lifts each node until all its ways agree (Cooper, Harvey and Kennedy).
    fn find_sure(&mut self, states: &States<'_>) {
        let mut sources = vec![Vec::new(); self.out() + 1];
        for (node, &(_, target)) in self.gotos.iter().enumerate() {
            states.begun(target).iter().for_each(|begun| sources[self.leads_to(begun)].push(node));
        }
        let (mut order, out) = (vec![self.out()], self.out());
        (self.sure[out], self.ranks[out]) = (out, 0);
        for rank in 0..=out {
            // Each goto comes of an item that the closure of the kernel has added.
            let next = order[rank];
            for &node in &sources[next] {
                if self.ranks[node] == UNKNOWN {
                    (self.sure[node], self.ranks[node]) = (next, order.len());
                    order.push(node);
                }
            }
        }
        let mut is_changed = true;
        while std::mem::take(&mut is_changed) {
            for &node in &order[1..] {
                let sure = self.meet(self.sure[node], self.first_sure(states, self.gotos[node].1));
                is_changed |= std::mem::replace(&mut self.sure[node], sure) != sure;
            }
        }
    }

    fn find_chains(&mut self, states: &States<'_>) {
        let mut links: Vec<_> = self.gotos.iter().map(|&(_, target)| self.link(states, target)).collect();
        for lowest in 0..self.out() {
            let mut path = Vec::new();
            let mut next = Some(lowest);
            while let Some(node) = next.filter(|&node| self.chain_of[node] == UNKNOWN) {
                if path.iter().any(|&(seen, _)| seen == node) {
                    break;
                }
                let link = links[node].take();
                next = link.as_ref().map(|link| self.node(link.parent));
                path.push((node, link));
            }
            path.into_iter().rev().for_each(|(node, link)| self.add_member(states, node, link));
        }
    }

    fn add_member(&mut self, states: &States<'_>, node: usize, link: Option<Link>) {
        let (symbol, target) = self.gotos[node];
        if let Some(Link { parent, own, by_actions }) = link
            && let index = self.chain_of(parent)
            && let Some(top) = self.chains.get(index).map(|chain| chain.top().symbol)
            && self.becomes(symbol, top)
            && !by_actions.contains(&top)
        {
            let (chain, mut may) = (&mut self.chains[index], own.clone());
            chain.member(parent).into_iter().for_each(|parent| _ = may.union_with(&parent.may));
            chain.takes.union_with(&own);
            chain.members.push(Member { symbol, parent: Some(parent), own, may });
            self.chain_of[node] = index;
            return;
        }
        let own = self.extensions(states, symbol, target);
        let members = vec![Member { symbol, parent: None, own: own.clone(), may: own.clone() }];
        self.chain_of[node] = self.chains.len();
        self.chains.push(Chain { state: self.state, members, starts: states.no_terminals(), takes: own });
    }

    /// How `state` passes its symbol on, if it does so on all terminals that it does not shift at once, or after one action.
    fn link(&self, states: &States<'_>, state: StateId) -> Option<Link> {
        let table = states.table;
        let (link, wins) = table.reductions(state).find(|&(rule, _)| states.is_link(rule))?;
        let (mut own, mut by_actions) = (states.shifted(state), Vec::new());
        for (rule, wins) in table.reductions(state).filter(|&(rule, _)| rule != link) {
            let under = *[state, self.state].get(states.length(rule))?;
            let next = states.goto(under, states.lhs(rule));
            if table.reductions(next).next().is_some() || table.accepts(next) || states.forks[next.index()] {
                return None;
            }
            own.union_with_common(wins, &states.shifted(next));
            by_actions.push(states.lhs(rule));
        }
        let mut lost = states.lost(state, link, wins);
        lost.subtract(&own);
        let is_plain = lost.is_empty() && !states.forks[state.index()] && !table.accepts(state);
        // A climb that has nothing to take returns without reading, and so must the table.
        let reads_alike = !own.is_empty() || table.eager_reduction(state).is_some();
        (is_plain && reads_alike).then_some(Link { parent: states.lhs(link), own, by_actions })
    }

    /// The terminals that `state`, which follows `top`, shifts only for rules that lead back to `top`.
    fn extensions(&self, states: &States<'_>, top: NonterminalId, state: StateId) -> TerminalSet {
        let comes_back = |begun: &Begun, read| begun.read == read && self.becomes(begun.lhs, top);
        let mut own = states.no_terminals();
        if !states.begun(state).iter().any(|begun| comes_back(begun, 1)) {
            return own;
        }
        let mut leaving: Vec<NonterminalId> = Vec::new();
        let leaves = |target: StateId, leaving: &[NonterminalId]| {
            let leaves =
                |begun: &Begun| if begun.read == 1 { leaving.contains(&begun.lhs) } else { !comes_back(begun, 2) };
            states.begun(target).iter().any(leaves)
        };
        let gotos = states.table.gotos(state);
        while let Some(&(on, _)) = gotos.iter().find(|&&(on, to)| !leaving.contains(&on) && leaves(to, &leaving)) {
            leaving.push(on);
        }
        let staying = states.shifts(state).filter(|&(_, target)| !leaves(target, &leaving));
        staying.for_each(|(terminal, _)| _ = own.insert(terminal));
        own
    }
}

struct Link {
    parent: NonterminalId,
    own: TerminalSet,
    /// What other rules make of the symbol.
    by_actions: Vec<NonterminalId>,
}
