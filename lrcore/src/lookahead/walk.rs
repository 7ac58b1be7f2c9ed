//! Finds the tokens that two actions of a cell can both have after a prefix.
//!
//! The rule of an action either derives the prefix and a token more, or ends at some place in the prefix. Then it
//! leaves a [`Debt`]: whatever follows its nonterminal has to go on from that place. A debt falls due in the state in
//! which the rule began, where the waiting items pay it with tokens, or pass it further down in the same way.
//!
//! A node is a state with the debts of all the actions, and its successors are in the states that can lie below. So a
//! path is the top of a stack, and every stack is some path. There are finitely many nodes, as no debt is deeper than
//! a rule is long. What lies below a node does not depend on the way there. Hence a token fits two actions on *one*
//! stack exactly if some node gains it for one action, and that node or one on a way to it gains it for another. It
//! is enough to carry to each node the union of the gains above it. LALR and SLR do not ask for one stack, so there
//! all gains go into one pool.

use super::contexts::{Class, Contexts, Sequel};
use super::prefix::{Matcher, Places, Prefix};
use super::work::{Spent, Work};
use crate::collections::{WordSet, intern};
use crate::grammar::{NonterminalId, TerminalId};
use crate::sets::TerminalSet;
use crate::table::{Action, StateId};
use std::collections::VecDeque;

/// The steps for looking a key up, or for making a set.
const LOOKUP: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Debt {
    /// An index among the cell's actions.
    action: u32,
    nonterminal: NonterminalId,
    /// How many states further down it falls due.
    depth: u32,
    places: Places,
}

/// What the items of a [`Sequel`] make of the prefix from some places on.
struct Payment {
    tokens: TerminalSet,
    /// Their action is left open.
    debts: Vec<Debt>,
}

struct Node {
    state: StateId,
    /// For each action, the next tokens that this state provides.
    gains: Vec<TerminalSet>,
    /// For each action, those of this node and of the nodes above it. Under LALR and SLR the root has them all.
    carried: Vec<TerminalSet>,
    /// Those that fall due further down, sorted.
    debts: Vec<Debt>,
    successors: Option<Vec<usize>>,
    is_queued: bool,
}

/// A token, and the indices of two actions that it fits, ascending.
pub(super) type Clash = (TerminalId, [usize; 2]);

/// A search that goes only as far as its caller asks.
pub(super) struct Walk<'w> {
    contexts: &'w Contexts<'w>,
    prefix: Prefix,
    actions: usize,
    /// The lists of debts that nodes have come with.
    debt_keys: WordSet,
    /// For each of those and each state, the node. The root is nobody's successor, so 0 stands for none.
    node_numbers: Vec<Box<[u32]>>,
    nodes: Vec<Node>,
    queue: VecDeque<usize>,
    payment_keys: WordSet<u64>,
    payments: Vec<Payment>,
    /// For each nonterminal, the places that have been paid for the action and the node in hand.
    paid: Box<[Places]>,
    found: TerminalSet,
    unreported: Vec<Clash>,
}

impl<'w> Walk<'w> {
    /// `actions` are those of `state` on the first token of `prefix`, or on the end marker if it is empty.
    pub(super) fn new(
        contexts: &'w Contexts<'w>,
        matcher: &Matcher,
        prefix: Prefix,
        (state, actions): (StateId, &[Action]),
        work: &mut Work,
    ) -> Result<Self, Spent> {
        let grammar = contexts.table.grammar();
        work.charge(4 * LOOKUP + grammar.nonterminal_bound() / 64)?;
        let mut walk = Self {
            contexts,
            prefix,
            actions: actions.len(),
            debt_keys: WordSet::default(),
            node_numbers: Vec::new(),
            nodes: Vec::new(),
            queue: VecDeque::new(),
            payment_keys: WordSet::default(),
            payments: Vec::new(),
            paid: vec![0; grammar.nonterminal_bound()].into(),
            found: TerminalSet::new(grammar),
            unreported: Vec::new(),
        };
        let (mut gains, mut debts) = (walk.empty_sets(work)?, Vec::new());
        for (action, &kind) in (0..).zip(actions) {
            match kind {
                Action::Shift(_) | Action::Accept if walk.prefix.end() == 1 => {
                    gains[action as usize].insert(TerminalId::END);
                }
                Action::Shift(target) => {
                    let payment = walk.payment(matcher, Sequel::Kernel(target), 1 << 1, work)?;
                    gains[action as usize].union_with(&payment.tokens);
                    debts.extend(payment.debts.iter().map(|&debt| Debt { action, ..debt }));
                }
                Action::Reduce(rule) => {
                    let depth = contexts.depth(grammar[rule].rhs().len());
                    debts.push(Debt { action, nonterminal: grammar[rule].lhs(), depth, places: 1 });
                }
                Action::Accept | Action::Error => {}
            }
        }
        walk.add_node(matcher, state, gains, &debts, work)?;
        Ok(walk)
    }

    /// Gives each token once.
    pub(super) fn next_clash(&mut self, matcher: &Matcher, work: &mut Work) -> Result<Option<Clash>, Spent> {
        while self.unreported.is_empty()
            && let Some(node) = self.queue.pop_front()
        {
            self.nodes[node].is_queued = false;
            self.note_clashes(node, work)?;
            if self.may_clash_below(node) {
                self.descend(matcher, node, work)?;
            }
        }
        Ok(self.unreported.pop())
    }

    fn note_clashes(&mut self, node: usize, work: &mut Work) -> Result<(), Spent> {
        work.charge(2 * self.cost_of_sets())?;
        let holder = if self.contexts.class == Class::Lr { node } else { 0 };
        let mut carried = std::mem::take(&mut self.nodes[holder].carried);
        let gains = &self.nodes[node].gains;
        let mut gained = TerminalSet::new(self.contexts.table.grammar());
        let (mut once, mut twice) = (gained.clone(), gained.clone());
        for (all, own) in carried.iter_mut().zip(gains) {
            all.union_with(own);
            gained.union_with(own);
            twice.union_with_common(&once, all);
            once.union_with(all);
        }
        twice.intersect_with(&gained);
        twice.subtract(&self.found);
        if self.found.union_with(&twice) {
            work.charge(twice.len() * self.actions)?;
            let clash = |token| {
                let one = gains.iter().position(|set| set.contains(token))?;
                let other = (0..carried.len()).find(|&other| other != one && carried[other].contains(token))?;
                Some((token, [one.min(other), one.max(other)]))
            };
            self.unreported.extend(twice.iter().filter_map(clash));
            self.unreported.reverse();
        }
        self.nodes[holder].carried = carried;
        Ok(())
    }

    /// On one stack, an action that is alone in debt needs another's tokens to clash with.
    fn may_clash_below(&self, node: usize) -> bool {
        let Node { debts, carried, .. } = &self.nodes[node];
        let (Some(first), Some(last)) = (debts.first(), debts.last()) else { return false };
        self.contexts.class != Class::Lr
            || first.action != last.action
            || (0..).zip(carried).any(|(action, tokens)| action != first.action && !tokens.is_empty())
    }

    fn descend(&mut self, matcher: &Matcher, node: usize, work: &mut Work) -> Result<(), Spent> {
        let successors = match self.nodes[node].successors.take() {
            Some(successors) => successors,
            None => self.find_successors(matcher, node, work)?,
        };
        if self.contexts.class == Class::Lr {
            for action in 0..self.actions {
                self.carry(node, action, &successors, work)?;
            }
        }
        self.nodes[node].successors = Some(successors);
        Ok(())
    }

    fn carry(&mut self, node: usize, action: usize, mut successors: &[usize], work: &mut Work) -> Result<(), Spent> {
        if self.nodes[node].carried[action].is_empty() {
            return Ok(());
        }
        let (tokens, nodes) = (self.nodes[node].carried[action].clone(), &mut *self.nodes);
        work.charge(LOOKUP + successors.len() * (1 + tokens.words().len() / 4))?;
        while let [successor, rest @ ..] = successors {
            let below = &mut nodes[*successor];
            if below.carried[action].union_with(&tokens) && !std::mem::replace(&mut below.is_queued, true) {
                self.queue.push_back(*successor);
            }
            successors = rest;
        }
        Ok(())
    }

    fn find_successors(&mut self, matcher: &Matcher, node: usize, work: &mut Work) -> Result<Vec<usize>, Spent> {
        let debts: Vec<_> = self.nodes[node].debts.iter().map(|&debt| Debt { depth: debt.depth - 1, ..debt }).collect();
        let mut key = Vec::new();
        for debt in &debts {
            key.extend([debt.action, debt.nonterminal.0, debt.depth, debt.places.into()]);
        }
        let (list, is_new) = intern(&mut self.debt_keys, &key);
        if is_new {
            let states = self.contexts.table.states().len();
            work.charge(states / 8)?;
            self.node_numbers.push(vec![0; states].into());
        }
        let mut states = self.contexts.predecessors(self.nodes[node].state);
        work.charge(2 * LOOKUP + 4 * debts.len() + states.len() / 2)?;
        let (mut numbers, mut successors) = (std::mem::take(&mut self.node_numbers[list]), Vec::new());
        while let [state, rest @ ..] = states {
            if numbers[state.index()] == 0 {
                numbers[state.index()] = self.nodes.len() as u32;
                self.add_node(matcher, *state, self.empty_sets(work)?, &debts, work)?;
            }
            successors.push(numbers[state.index()] as usize);
            states = rest;
        }
        self.node_numbers[list] = numbers;
        Ok(successors)
    }

    /// Pays those of `debts` that fall due in `state`. Each action's debts are together.
    fn add_node(
        &mut self,
        matcher: &Matcher,
        state: StateId,
        mut gains: Vec<TerminalSet>,
        debts: &[Debt],
        work: &mut Work,
    ) -> Result<(), Spent> {
        let mut deeper = Vec::new();
        for of_action in debts.chunk_by(|a, b| a.action == b.action) {
            let (action, mut pending, mut done) = (of_action[0].action, of_action.to_vec(), 0);
            while let Some(&debt) = pending.get(done) {
                done += 1;
                work.charge(2)?;
                let unpaid = debt.places & !self.paid[debt.nonterminal.index()];
                if debt.depth > 0 {
                    deeper.push(Debt { action, ..debt });
                } else if unpaid != 0 {
                    self.paid[debt.nonterminal.index()] |= unpaid;
                    let payment = self.payment(matcher, self.contexts.sequel(state, debt.nonterminal), unpaid, work)?;
                    gains[action as usize].union_with(&payment.tokens);
                    pending.extend_from_slice(&payment.debts);
                }
            }
            pending.iter().for_each(|debt| self.paid[debt.nonterminal.index()] = 0);
        }
        let (carried, debts) = (self.empty_sets(work)?, merged(deeper));
        self.queue.push_back(self.nodes.len());
        self.nodes.push(Node { state, gains, carried, debts, successors: None, is_queued: true });
        Ok(())
    }

    fn payment(&mut self, matcher: &Matcher, sequel: Sequel, from: Places, work: &mut Work) -> Result<&Payment, Spent> {
        let code = match sequel {
            Sequel::Kernel(state) => u64::from(state.0) << 1,
            Sequel::Uses(nonterminal) => u64::from(nonterminal.0) << 1 | 1,
        };
        work.charge(LOOKUP + self.found.words().len() / 4)?;
        let (number, is_new) = self.payment_keys.insert_full(code << Places::BITS | u64::from(from));
        if is_new {
            let grammar = self.contexts.table.grammar();
            let (mut tokens, mut debts) = (TerminalSet::new(grammar), Vec::new());
            for item in self.contexts.items(sequel) {
                let rule = &grammar[item.rule];
                let places = matcher.scan(&self.prefix, &rule.rhs()[item.dot..], from, &mut tokens, work)?;
                if rule.is_start() && places & self.prefix.end() != 0 {
                    tokens.insert(TerminalId::END);
                } else if !rule.is_start() && places != 0 {
                    let depth = self.contexts.depth(item.dot - 1);
                    debts.push(Debt { action: 0, nonterminal: rule.lhs(), depth, places });
                }
            }
            self.payments.push(Payment { tokens, debts: merged(debts) });
        }
        Ok(&self.payments[number])
    }

    fn empty_sets(&self, work: &mut Work) -> Result<Vec<TerminalSet>, Spent> {
        work.charge(self.cost_of_sets())?;
        Ok(vec![TerminalSet::new(self.contexts.table.grammar()); self.actions])
    }

    fn cost_of_sets(&self) -> usize {
        self.actions * (LOOKUP + self.found.words().len() / 2)
    }
}

/// Sorted, with the places of like debts joined, so that equal nodes have equal keys.
fn merged(mut debts: Vec<Debt>) -> Vec<Debt> {
    debts.sort_unstable();
    debts.dedup_by(|later, kept| {
        let is_like = Debt { places: kept.places, ..*later } == *kept;
        if is_like {
            kept.places |= later.places;
        }
        is_like
    });
    debts
}
