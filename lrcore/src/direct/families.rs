//! Which chains can share a function.
//!
//! The function of one chain, its *model*, serves any other that does the same with fewer terminals: the caller tests what
//! starts it, and passes what it `takes`. So all levels of an expression become one function, as in precedence climbing,
//! whether rules or precedence declarations set them apart.

use super::corner::{Chain, Corner, Member};
use super::states::States;
use crate::grammar::NonterminalId;
use crate::table::{Action, StateId};
use indexmap::{IndexMap, IndexSet};
use std::cmp::Reverse;

/// A state, and the index of one of its chains.
pub(super) type Site = (StateId, usize);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Goal,
    Climb,
}

/// How many different chains are tried as a model.
const MAX_MODELS: usize = 24;

pub(super) struct Families<'a> {
    pub(super) states: &'a States<'a>,
    /// Those of the first states.
    corners: &'a [Corner<'a>],
    /// For each nonterminal, unlike chains that have it, the largest first.
    models: Vec<Vec<Site>>,
    /// By their numbers.
    pub(super) functions: IndexSet<(Kind, Site)>,
    chosen: IndexMap<(Kind, Site), usize>,
}

impl<'a> Families<'a> {
    pub(super) fn new(states: &'a States<'a>, corners: &'a [Corner<'a>]) -> Self {
        let mut unlike = IndexMap::new();
        for (index, chain) in corners.iter().flat_map(|corner| corner.chains.iter().enumerate()) {
            let likeness = (chain.top().symbol, chain.members.len(), &chain.takes, &chain.starts);
            unlike.entry(likeness).or_insert((Reverse(size(chain)), chain.state, index));
        }
        let mut unlike: Vec<_> = unlike.into_values().collect();
        unlike.sort_unstable();
        let mut models = vec![Vec::new(); states.table.grammar().nonterminal_bound()];
        for (_, state, index) in unlike {
            let members = &corners[state.index()].chains[index].members;
            members.iter().for_each(|member| models[member.symbol.index()].push((state, index)));
        }
        Self { states, corners, models, functions: IndexSet::new(), chosen: IndexMap::new() }
    }

    pub(super) fn corner(&self, state: StateId) -> Option<&'a Corner<'a>> {
        self.corners.get(state.index())
    }

    pub(super) fn chain(&self, (state, index): Site) -> &'a Chain {
        &self.corners[state.index()].chains[index]
    }

    /// The number of a function that serves `site`. A new one has yet to be planned.
    pub(super) fn function(&mut self, kind: Kind, site: Site) -> usize {
        let number = self.chosen.get(&(kind, site)).copied().unwrap_or_else(|| {
            let chain = self.chain(site);
            let planned = self.functions.iter().filter(|&&(other, _)| other == kind).map(|&(_, model)| model);
            let larger = self.models[chain.top().symbol.index()].iter().copied().take(MAX_MODELS);
            let larger = larger.take_while(|&model| size(self.chain(model)) > size(chain));
            let model = planned.chain(larger).find(|&model| self.serves(kind, self.chain(model), chain));
            self.functions.insert_full((kind, model.unwrap_or(site))).0
        });
        self.chosen.insert((kind, site), number);
        number
    }

    fn serves(&self, kind: Kind, model: &Chain, chain: &Chain) -> bool {
        if model.member(chain.top().symbol).is_none() {
            return false;
        }
        // A small goal is better off alone, where it can be inlined.
        if kind == Kind::Goal && chain.takes.is_empty() && chain.starts.len() * 2 < model.starts.len() {
            return false;
        }
        let (states, table) = (self.states, self.states.table);
        let mut reached = Vec::new();
        for member in &chain.members {
            let Some(other) = model.member(member.symbol) else { return false };
            let mut taken = if member.parent.is_some() { other.own.clone() } else { other.may.clone() };
            taken.intersect_with(&chain.takes);
            if taken != member.own || member.parent.is_some_and(|parent| other.parent != Some(parent)) {
                return false;
            }
            if !member.own.is_empty() {
                let after = [chain, model].map(|chain| states.goto(chain.state, member.symbol));
                if !member.own.iter().all(|terminal| other.own.contains(terminal)) || !self.move_alike(after, member) {
                    return false;
                }
                let corner = &self.corners[chain.state.index()];
                let comes_back = |&symbol: &NonterminalId| corner.becomes(symbol, chain.top().symbol);
                reached.extend(self.leads_to(after[0]).filter(comes_back));
            }
        }
        for terminal in chain.starts.iter().filter(|_| kind == Kind::Goal) {
            match [chain, model].map(|chain| table.action(chain.state, terminal)) {
                [Action::Shift(a), Action::Shift(b)] if a == b => reached.extend(self.leads_to(a)),
                _ => return false,
            }
        }
        self.go_alike([chain.state, model.state], reached, |symbol| match chain.member(symbol) {
            Some(_) => Some(true),
            None => model.member(symbol).map(|_| false),
        })
    }

    fn leads_to(&self, state: StateId) -> impl Iterator<Item = NonterminalId> + 'a {
        self.states.begun(state).iter().filter(|begun| begun.read == 1).map(|begun| begun.lhs)
    }

    /// Whether two states extend a member in the same way.
    fn move_alike(&self, pair: [StateId; 2], member: &Member) -> bool {
        if pair[0] == pair[1] {
            return true;
        }
        let mut reached = Vec::new();
        for terminal in member.own.iter() {
            match pair.map(|state| self.states.table.action(state, terminal)) {
                [a, b] if a != b => return false,
                [Action::Shift(target), _] => reached.extend(self.leads_to(target)),
                [Action::Reduce(rule), _] if self.states.length(rule) == 0 => reached.push(self.states.lhs(rule)),
                _ => {}
            }
        }
        self.go_alike(pair, reached, |_| None)
    }

    /// Whether two states have the same gotos on `reached`, and on all that those lead to. `judge` may answer for a symbol.
    fn go_alike(
        &self,
        pair: [StateId; 2],
        reached: Vec<NonterminalId>,
        judge: impl Fn(NonterminalId) -> Option<bool>,
    ) -> bool {
        let (mut reached, mut next): (IndexSet<_>, _) = (reached.into_iter().collect(), 0);
        while let Some(&symbol) = reached.get_index(next) {
            match (judge(symbol), pair.map(|state| self.states.table.goto(state, symbol))) {
                (Some(true), _) => {}
                (None, [Some(a), Some(b)]) if a == b => reached.extend(self.leads_to(a)),
                _ => return false,
            }
            next += 1;
        }
        true
    }
}

fn size(chain: &Chain) -> usize {
    chain.members.len() + chain.takes.len() + chain.starts.len()
}
