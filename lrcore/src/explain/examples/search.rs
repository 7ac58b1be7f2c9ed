//! Looks for an input that two parsers both accept, one taking each side of a conflict.
//!
//! The two start on one stack, of which only the top state is known. Each takes its side, and from then on they shift
//! the same symbols and reduce as they please. When a reduction reaches below what is known, a predecessor of the
//! lowest state is put under both stacks. Once both have shifted the conflict's token, they give two examples with a
//! common prefix. If their stacks then become equal, any way to finish the one finishes the other: that is one
//! sentence with two sequences of actions, and so with two trees.
//!
//! These are the non-unifying and unifying counterexamples of Isradisaikul and Myers, "Finding Counterexamples from
//! Parsing Conflicts" (2015). Their search moves over items. This one moves over the table, so it takes all items of a
//! state at once, and does nothing that precedence forbids. Ambiguity is undecidable: finding nothing proves nothing.

use super::atlas::Atlas;
use super::script::Step;
use super::shortest::UNTYPABLE;
use crate::collections::{WordSet, intern};
use crate::explain::contest::{Contest, Side};
use crate::grammar::{RuleId, Symbol, TerminalId};
use crate::sets::TerminalSet;
use crate::table::StateId;
use std::{cmp::Reverse, collections::BinaryHeap, rc::Rc};

// Pairs are tried in order of cost so far, plus a guess at the cost to come.
const SYMBOL_COST: usize = 16;
const REDUCTION_COST: usize = 1;
const UNTYPABLE_COST: usize = 8 * SYMBOL_COST;
/// For each doubling of a predecessor's rank. An expression can stand in hundreds of places, and most serve equally
/// well, so the search goes deep in a few before it tries the rest.
const CONTEXT_COST: usize = 12;
/// For each stack entry in which the two parsers differ.
const DIFFERENCE_COST: usize = 6;
/// For each earlier pair that looked the same at both ends of its stacks. Without it, the search would drown in the
/// ways to chain 25 operators.
const REPETITION_COST: usize = 12;

// A pair is one unit of work. Deep stacks and wide states add to it.
const ENTRIES_PER_WORK: usize = 16;
const SHIFTS_PER_WORK: usize = 32;

/// What the two parsers did.
pub(super) struct Run {
    /// The top of their stack when they met the conflict.
    pub(super) shared: Vec<StateId>,
    pub(super) steps: [Vec<Step>; 2],
    /// What became of `shared`.
    pub(super) stacks: [Vec<StateId>; 2],
}

#[derive(Clone)]
struct Pair {
    stacks: [Vec<StateId>; 2],
    /// What each parser has to do before anything else.
    duties: [Option<Side>; 2],
    /// The tokens that every reduction since the last shift allows next. `None` is all of them.
    lookahead: Option<Rc<TerminalSet>>,
    is_past_conflict: bool,
    cost: usize,
}

#[derive(Clone, Copy)]
enum Move {
    Underpin(StateId),
    Shift(Symbol),
    Reduce { parser: usize, rule: RuleId },
}

struct Node {
    pair: Rc<Pair>,
    origin: Option<(usize, Move)>,
}

struct Search<'a> {
    atlas: &'a Atlas<'a>,
    contest: Contest,
    nodes: Vec<Node>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    seen: WordSet,
    silhouettes: WordSet,
    repetitions: Vec<usize>,
    key: Vec<u32>,
    /// The first node that got past the conflict.
    diverging: Option<usize>,
    /// Whether other ways to the same equal stacks count too. They may end with other alternatives.
    repeats_unions: bool,
    work_left: usize,
}

/// The run that ends with equal stacks, or else the first that gets past the conflict. Takes its work from `budget`.
pub(super) fn search(atlas: &Atlas, contest: Contest, budget: &mut usize) -> Option<Run> {
    let mut search = Search::new(atlas, contest, *budget);
    let found = search.next_union().or(search.diverging);
    *budget = search.work_left;
    found.map(|node| search.run_to(node))
}

/// Shows `is_enough` each run that ends with equal stacks, with the budget, until it agrees or that is spent.
pub(super) fn each_union(
    atlas: &Atlas,
    contest: Contest,
    budget: &mut usize,
    is_enough: &mut dyn FnMut(Run, &mut usize) -> bool,
) {
    if *budget == 0 {
        return;
    }
    let mut search = Search { repeats_unions: true, ..Search::new(atlas, contest, *budget) };
    while let Some(node) = search.next_union() {
        if is_enough(search.run_to(node), &mut search.work_left) || search.work_left == 0 {
            break;
        }
    }
    *budget = search.work_left;
}

impl<'a> Search<'a> {
    fn new(atlas: &'a Atlas<'a>, contest: Contest, budget: usize) -> Self {
        let mut search = Search {
            atlas,
            contest,
            nodes: Vec::new(),
            queue: BinaryHeap::new(),
            seen: WordSet::default(),
            silhouettes: WordSet::default(),
            repetitions: Vec::new(),
            key: Vec::new(),
            diverging: None,
            repeats_unions: false,
            work_left: budget,
        };
        let mut token = TerminalSet::new(atlas.table.grammar());
        token.insert(contest.terminal);
        let start = Pair {
            stacks: [vec![contest.state], vec![contest.state]],
            duties: [Some(Side::Reduce(contest.rule)), Some(contest.rival)],
            lookahead: Some(Rc::new(token)),
            is_past_conflict: false,
            cost: 0,
        };
        search.offer(start, None);
        search
    }

    fn next_union(&mut self) -> Option<usize> {
        while let Some(Reverse((_, node))) = self.queue.pop() {
            let pair = Rc::clone(&self.nodes[node].pair);
            if pair.is_past_conflict {
                self.diverging.get_or_insert(node);
            }
            if self.is_union(&pair) {
                return Some(node);
            }
            if self.work_left == 0 {
                break;
            }
            self.advance(node, &pair);
        }
        None
    }

    fn is_union(&self, pair: &Pair) -> bool {
        (pair.is_past_conflict || self.accepts(pair)) && pair.stacks[0] == pair.stacks[1]
    }

    fn accepts(&self, pair: &Pair) -> bool {
        self.contest.terminal == TerminalId::END && pair.owed().is_none() && self.atlas.table.accepts(pair.top(0))
    }

    fn advance(&mut self, node: usize, pair: &Pair) {
        if let Some((parser, rule)) = pair.owed() {
            return self.reduce(node, pair.clone(), parser, rule);
        }
        let can_shift = [0, 1].map(|parser| pair.allows(&self.atlas.options(pair.top(parser)).shiftable));
        // The order of the two parsers' reductions does not matter, so one that cannot shift goes first, and alone.
        let goes_alone = (0..2).find(|&parser| !can_shift[parser] && self.has_room(pair, parser));
        for parser in 0..2 {
            if pair.duties[parser].is_none() && goes_alone.is_none_or(|alone| alone == parser) {
                for (rule, lookahead) in &self.atlas.options(pair.top(parser)).reductions {
                    if pair.allows(lookahead) {
                        self.reduce(node, pair.narrowed(lookahead), parser, *rule);
                    }
                }
            }
        }
        if can_shift == [true, true] {
            self.shift_common_symbols(node, pair);
        }
    }

    /// Whether the known part of the stack is deep enough for each reduction that `parser` could make.
    fn has_room(&self, pair: &Pair, parser: usize) -> bool {
        let grammar = self.atlas.table.grammar();
        let reductions = &self.atlas.options(pair.top(parser)).reductions;
        reductions.iter().all(|(rule, _)| grammar[*rule].rhs().len() < pair.stacks[parser].len())
    }

    fn reduce(&mut self, node: usize, mut pair: Pair, parser: usize, rule: RuleId) {
        let table = self.atlas.table;
        let reduced = &table.grammar()[rule];
        let stack = &mut pair.stacks[parser];
        if stack.len() <= reduced.rhs().len() {
            pair.duties[parser] = Some(Side::Reduce(rule));
            return self.underpin(node, &pair);
        }
        stack.truncate(stack.len() - reduced.rhs().len());
        let Some(next) = table.goto(stack[stack.len() - 1], reduced.lhs()) else { return };
        stack.push(next);
        if pair.allows(&self.atlas.options(next).viable) {
            pair.duties[parser] = None;
            pair.cost += REDUCTION_COST;
            self.offer(pair, Some((node, Move::Reduce { parser, rule })));
        }
    }

    fn underpin(&mut self, node: usize, pair: &Pair) {
        let lowest = pair.stacks[0][0];
        let Some(symbol) = self.atlas.table.accessing_symbol(lowest) else { return };
        let cost = pair.cost + self.cost_of(symbol);
        for (rank, &state) in self.atlas.predecessors(lowest).iter().enumerate() {
            let cost = cost + (rank + 1).ilog2() as usize * CONTEXT_COST;
            let stacks = [joined(&[state], &pair.stacks[0]), joined(&[state], &pair.stacks[1])];
            let next = Pair { stacks, cost, lookahead: pair.lookahead.clone(), ..*pair };
            self.offer(next, Some((node, Move::Underpin(state))));
        }
    }

    fn shift_common_symbols(&mut self, node: usize, pair: &Pair) {
        let (table, tops) = (self.atlas.table, [pair.top(0), pair.top(1)]);
        if pair.is_past_conflict {
            for (nonterminal, targets) in common(table.gotos(tops[0]), table.gotos(tops[1])) {
                if pair.allows(self.atlas.sets.first(nonterminal)) {
                    self.shift(node, pair, nonterminal.into(), targets);
                }
            }
        }
        let shifts = tops.map(|top| table.shifts(top));
        self.spend((shifts[0].len() + shifts[1].len()) / SHIFTS_PER_WORK);
        for (terminal, targets) in common(shifts[0], shifts[1]) {
            if pair.lookahead.as_ref().is_none_or(|lookahead| lookahead.contains(terminal)) {
                self.shift(node, pair, terminal.into(), targets);
            }
        }
    }

    fn shift(&mut self, node: usize, pair: &Pair, symbol: Symbol, targets: [StateId; 2]) {
        // If both would open the same rules, shifting the nonterminal that they build does as well, in one move.
        if pair.is_past_conflict && targets[0] == targets[1] && self.atlas.options(targets[0]).is_opening {
            return;
        }
        let next = Pair {
            stacks: [joined(&pair.stacks[0], &targets[..1]), joined(&pair.stacks[1], &targets[1..])],
            duties: [None, None],
            lookahead: None,
            is_past_conflict: true,
            cost: pair.cost + self.cost_of(symbol),
        };
        self.offer(next, Some((node, Move::Shift(symbol))));
    }

    fn cost_of(&self, symbol: Symbol) -> usize {
        if self.atlas.shortest.weight(symbol) < UNTYPABLE { SYMBOL_COST } else { UNTYPABLE_COST }
    }

    fn spend(&mut self, work: usize) {
        self.work_left = self.work_left.saturating_sub(work);
    }

    /// Queues `pair`, unless one with the same stacks and duties came before.
    fn offer(&mut self, pair: Pair, origin: Option<(usize, Move)>) {
        let [first, second] = &pair.stacks;
        self.spend(1 + (first.len() + second.len()) / ENTRIES_PER_WORK);
        let duty = |parser: usize| match pair.duties[parser] {
            None => u32::MAX,
            Some(Side::Shift) => u32::MAX - 1,
            Some(Side::Reduce(rule)) => rule.0,
        };
        let silhouette = [duty(0), duty(1), pair.is_past_conflict.into(), first[0].0, pair.top(0).0, pair.top(1).0];
        self.key.clear();
        self.key.extend_from_slice(&silhouette[..3]);
        for stack in &pair.stacks {
            self.key.push(stack.len() as u32);
            self.key.extend(stack.iter().map(|state| state.0));
        }
        // Stacks that meet before the conflict's token is shifted go on as one, so it is the meeting that is repeated.
        let were_apart = |(node, _): (usize, Move)| self.nodes[node].pair.stacks[0] != self.nodes[node].pair.stacks[1];
        let is_meeting = || first == second && origin.is_some_and(were_apart);
        let is_seen = !intern(&mut self.seen, &self.key).1;
        if is_seen && !(self.repeats_unions && is_meeting()) {
            return;
        }
        let (silhouette, is_new) = intern(&mut self.silhouettes, &silhouette);
        if is_new {
            self.repetitions.push(0);
        }
        let priority = pair.cost + self.guess(&pair) + self.repetitions[silhouette] * REPETITION_COST;
        self.repetitions[silhouette] += 1;
        self.queue.push(Reverse((priority, self.nodes.len())));
        self.nodes.push(Node { pair: Rc::new(pair), origin });
    }

    /// Roughly what it will cost to make the stacks equal.
    fn guess(&self, pair: &Pair) -> usize {
        let [first, second] = &pair.stacks;
        let equal = first.iter().zip(second).take_while(|(a, b)| a == b).count();
        let different = first.len() + second.len() - 2 * equal;
        let unread = self.atlas.options(pair.top(0)).unread.max(self.atlas.options(pair.top(1)).unread);
        let remote = if self.atlas.is_remote(first[0]) { UNTYPABLE_COST } else { 0 };
        remote + if different == 0 { 0 } else { different * DIFFERENCE_COST + unread * SYMBOL_COST }
    }

    fn run_to(&self, last: usize) -> Run {
        let mut run =
            Run { shared: Vec::new(), steps: Default::default(), stacks: self.nodes[last].pair.stacks.clone() };
        for (_, made) in std::iter::successors(self.nodes[last].origin, |&(node, _)| self.nodes[node].origin) {
            match made {
                Move::Underpin(state) => run.shared.push(state),
                Move::Shift(symbol) => run.steps.iter_mut().for_each(|steps| steps.push(Step::Shift(symbol))),
                Move::Reduce { parser, rule } => run.steps[parser].push(Step::Reduce(rule)),
            }
        }
        run.shared.push(self.contest.state);
        run.steps.iter_mut().for_each(|steps| steps.reverse());
        run
    }
}

impl Pair {
    fn top(&self, parser: usize) -> StateId {
        self.stacks[parser][self.stacks[parser].len() - 1]
    }

    /// A reduction that one of the parsers has to make next.
    fn owed(&self) -> Option<(usize, RuleId)> {
        match self.duties {
            [Some(Side::Reduce(rule)), _] => Some((0, rule)),
            [_, Some(Side::Reduce(rule))] => Some((1, rule)),
            _ => None,
        }
    }

    fn allows(&self, tokens: &TerminalSet) -> bool {
        match &self.lookahead {
            Some(lookahead) => lookahead.intersects(tokens),
            None => !tokens.is_empty(),
        }
    }

    fn narrowed(&self, tokens: &TerminalSet) -> Self {
        let mut common = tokens.clone();
        if let Some(lookahead) = &self.lookahead {
            common.intersect_with(lookahead);
        }
        Self { lookahead: Some(Rc::new(common)), ..self.clone() }
    }
}

fn joined(lower: &[StateId], upper: &[StateId]) -> Vec<StateId> {
    [lower, upper].concat()
}

/// The symbols that two sorted lists of transitions share, each with both its targets.
fn common<S: Copy + Ord>(mut first: &[(S, StateId)], mut second: &[(S, StateId)]) -> Vec<(S, [StateId; 2])> {
    let mut shared = Vec::new();
    while let ([(a, a_target), a_rest @ ..], [(b, b_target), b_rest @ ..]) = (first, second) {
        if a == b {
            shared.push((*a, [*a_target, *b_target]));
        }
        (first, second) = (if a <= b { a_rest } else { first }, if b <= a { b_rest } else { second });
    }
    shared
}
