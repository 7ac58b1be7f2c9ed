//! Looks for a sentence that a table accepts by some choice of actions, and a changed table by none.
//!
//! First come the shortest sentences around each conflict, in each place that takes its token in another way. That finds
//! the usual losses in a grammar of any size. Then both tables are run side by side on all inputs, the shortest first,
//! which finds the odd ones in a small grammar. Either only proposes, and the recogniser decides. Whether two grammars have
//! the same sentences is undecidable: finding nothing proves nothing.

use super::atlas::Atlas;
use super::recogniser::Machine;
use super::script::{self, Step};
use super::shortest::MAX_STEPS;
use super::stacks::{Stack, Stacks};
use crate::collections::{WordSet, intern};
use crate::explain::contest::{Contest, Side};
use crate::grammar::{NonterminalId, RuleId, Symbol, TerminalId};
use crate::table::StateId;
use indexmap::{IndexMap, IndexSet};
use std::{cmp::Reverse, collections::BinaryHeap};

/// How many stacks of one beginning are finished.
const MAX_ENDINGS: usize = 3;
/// For a sentence of more tokens, the search goes on in the hope of a shorter one.
const SHORT_ENOUGH: usize = 12;

/// What a change does to the sentences.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::explain) enum Loss {
    Sentence(Vec<TerminalId>),
    NoneFound,
    /// The work ran out before the usual places had been tried.
    Unknown,
}

/// Takes its work from `budget`.
pub(super) fn search(atlas: &Atlas, after: Machine, contests: &[Contest], budget: &mut usize) -> Loss {
    let before = Machine { table: atlas.table, kept: &[] };
    let mut search =
        Search { atlas, before, after, stacks: Stacks::default(), recovering: None, work_left: *budget / 2 };
    let near = search.near_conflicts(contests);
    let is_thorough = search.work_left > 0;
    search.work_left += *budget - *budget / 2;
    let is_short = near.as_ref().is_some_and(|sentence| sentence.len() <= SHORT_ENOUGH);
    let far = if is_short { None } else { search.side_by_side() };
    let found = near.into_iter().chain(far).min_by_key(Vec::len).or(search.recovering);
    *budget = search.work_left;
    found.map_or(if is_thorough { Loss::NoneFound } else { Loss::Unknown }, Loss::Sentence)
}

struct Search<'s> {
    atlas: &'s Atlas<'s>,
    before: Machine<'s>,
    after: Machine<'s>,
    /// Of both tables.
    stacks: Stacks,
    /// The shortest lost sentence with `error` in it. Nobody can type that, so the search goes on for another.
    recovering: Option<Vec<TerminalId>>,
    work_left: usize,
}

/// One way for the old table to have read an input, and all the ways of the new.
struct Node {
    start: usize,
    before: Stack,
    after: Vec<Stack>,
    length: usize,
    /// The node before it, and the token.
    origin: Option<(usize, TerminalId)>,
}

impl Search<'_> {
    fn spend(&mut self, work: usize) {
        self.work_left = self.work_left.saturating_sub(work);
    }

    fn near_conflicts(&mut self, contests: &[Contest]) -> Option<Vec<TerminalId>> {
        let (table, grammar) = (self.atlas.table, self.atlas.table.grammar());
        let endings = contests.iter().flat_map(|contest| {
            let rival = if let Side::Reduce(rival) = contest.rival { Some(rival) } else { None };
            [contest.rule].into_iter().chain(rival).map(|rule| (rule, contest.terminal))
        });
        let mut places: IndexMap<(NonterminalId, TerminalId), Vec<Vec<StateId>>> = IndexMap::new();
        for (rule, token) in endings.collect::<IndexSet<(RuleId, TerminalId)>>() {
            let lhs = grammar[rule].lhs();
            for place in places.entry((lhs, token)).or_insert_with(|| self.places(lhs, token)) {
                let start = table.start_states().iter().position(|&start| start == place[0])?;
                let mut symbols: Vec<Symbol> = place.iter().filter_map(|&it| table.accessing_symbol(it)).collect();
                symbols.extend(grammar[rule].rhs());
                let Some(stack) = self.stack_of(place[0], &symbols) else { continue };
                let steps: Vec<Step> = symbols.into_iter().chain([token.into()]).map(Step::Shift).collect();
                let (Some(beginning), progress) = (self.grown(&steps), self.stacks.feed(self.before, &[stack], token))
                else {
                    continue;
                };
                self.spend(progress.work);
                if progress.is_accepted && self.is_lost(start, &beginning) {
                    return Some(beginning);
                }
                let endings = progress.stacks.into_iter().take(MAX_ENDINGS);
                if let Some(sentence) =
                    endings.filter_map(|it| self.finished(start, &beginning, it)).min_by_key(Vec::len)
                {
                    return Some(sentence);
                }
            }
            if self.work_left == 0 {
                break;
            }
        }
        None
    }

    /// Stacks on which `nonterminal` can begin: one for each state into which `token` is then shifted.
    fn places(&mut self, nonterminal: NonterminalId, token: TerminalId) -> Vec<Vec<StateId>> {
        let (table, mut seen, mut places) = (self.atlas.table, IndexSet::new(), Vec::new());
        for state in table.states().filter(|&state| !self.atlas.is_remote(state)) {
            let Some(next) = table.goto(state, nonterminal).filter(|_| self.work_left > 0) else { continue };
            let place = [self.atlas.approach(state), vec![state]].concat();
            let stack = place.iter().chain([&next]).fold(None, |below, &state| Some(self.stacks.push(below, state)));
            let progress = self.stacks.feed(self.before, stack.as_slice(), token);
            self.spend(place.len() / 2 + progress.work);
            let known = seen.len();
            seen.extend(progress.stacks.iter().map(|&stack| Some(self.stacks.top(stack))));
            seen.extend(progress.is_accepted.then_some(None));
            places.extend((seen.len() > known).then_some(place));
        }
        places
    }

    fn stack_of(&mut self, start: StateId, symbols: &[Symbol]) -> Option<Stack> {
        self.spend(symbols.len());
        let bottom = self.stacks.push(None, start);
        symbols.iter().try_fold(bottom, |stack, &symbol| {
            let (table, top) = (self.atlas.table, self.stacks.top(stack));
            let next = match symbol {
                Symbol::Nonterminal(nonterminal) => table.goto(top, nonterminal),
                Symbol::Terminal(terminal) => table.shifts(top).iter().find(|it| it.0 == terminal).map(|it| it.1),
            };
            Some(self.stacks.push(Some(stack), next?))
        })
    }

    /// The shortest tokens for the leaves of `steps`.
    fn grown(&mut self, steps: &[Step]) -> Option<Vec<TerminalId>> {
        let steps = (self.work_left > 0).then(|| self.atlas.shortest.expand(steps, |_| true))?;
        self.spend(steps.as_ref().map_or(MAX_STEPS, Vec::len) / 4);
        let terminal = |leaf| if let Symbol::Terminal(terminal) = leaf { Some(terminal) } else { None };
        script::leaves(&steps?).filter(|&leaf| leaf != TerminalId::END.into()).map(terminal).collect()
    }

    /// The shortest sentence that goes on from `stack`, if it is lost.
    fn finished(&mut self, start: usize, beginning: &[TerminalId], stack: Stack) -> Option<Vec<TerminalId>> {
        let states = (self.work_left > 0).then(|| self.stacks.states(stack))?;
        self.spend(4 * states.len());
        let sentence = [beginning, &self.grown(&self.atlas.finish(&states)?)?].concat();
        self.is_lost(start, &sentence).then_some(sentence)
    }

    /// One with `error` in it is only noted.
    fn is_lost(&mut self, start: usize, sentence: &[TerminalId]) -> bool {
        let recovers = self.atlas.table.grammar().error_terminal().is_some_and(|error| sentence.contains(&error));
        if recovers && self.recovering.as_ref().is_some_and(|known| known.len() <= sentence.len()) {
            return false;
        }
        let is_lost = self.after.accepts(start, sentence, &mut self.work_left) == Some(false)
            && self.before.accepts(start, sentence, &mut self.work_left) == Some(true);
        if is_lost && recovers {
            self.recovering = Some(sentence.to_vec());
        }
        is_lost && !recovers
    }

    fn side_by_side(&mut self) -> Option<Vec<TerminalId>> {
        let mut frontier = Frontier::default();
        for (start, states) in self.before.table.start_states().iter().zip(self.after.table.start_states()).enumerate()
        {
            let [before, after] = [states.0, states.1].map(|&state| self.stacks.push(None, state));
            frontier.offer(Node { start, before, after: vec![after], length: 0, origin: None }, &self.stacks);
        }
        while let Some(Reverse((_, index))) = frontier.queue.pop().filter(|_| self.work_left > 0) {
            let Node { start, before, length, .. } = frontier.nodes[index];
            if frontier.nodes[index].after.is_empty()
                && let Some(sentence) = self.finished(start, &frontier.input(index), before)
            {
                return Some(sentence);
            }
            let viable = self.atlas.options(self.stacks.top(before)).viable.iter();
            let spared = self.atlas.table.grammar().error_terminal().filter(|_| self.recovering.is_some());
            for token in viable.filter(|&token| Some(token) != spared) {
                let old = self.stacks.feed(self.before, &[before], token);
                let mut new = self.stacks.feed(self.after, &frontier.nodes[index].after, token);
                self.spend(old.work + new.work + old.stacks.len());
                if token != TerminalId::END {
                    new.stacks.sort_unstable_by_key(|stack| stack.0);
                    for before in old.stacks {
                        let (after, origin) = (new.stacks.clone(), Some((index, token)));
                        frontier.offer(Node { start, before, after, length: length + 1, origin }, &self.stacks);
                    }
                } else if (old.is_accepted || !old.stacks.is_empty()) && !new.is_accepted {
                    let sentence = frontier.input(index);
                    if self.is_lost(start, &sentence) {
                        return Some(sentence);
                    }
                }
            }
        }
        None
    }
}

#[derive(Default)]
struct Frontier {
    nodes: Vec<Node>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    seen: WordSet,
    /// The top states of the nodes, and how many nodes have had each set of them.
    silhouettes: WordSet,
    repetitions: Vec<usize>,
}

impl Frontier {
    /// A node that looks like many before it waits, or the search would drown in the ways to nest brackets.
    fn offer(&mut self, node: Node, stacks: &Stacks) {
        let all = || [&node.before].into_iter().chain(&node.after);
        if !intern(&mut self.seen, &all().map(|stack| stack.0).collect::<Vec<_>>()).1 {
            return;
        }
        let tops: Vec<u32> = all().map(|&stack| stacks.top(stack).0).collect();
        let (silhouette, _) = intern(&mut self.silhouettes, &tops);
        self.repetitions.resize(self.silhouettes.len(), 0);
        self.repetitions[silhouette] += 1;
        self.queue.push(Reverse((node.length + self.repetitions[silhouette].ilog2() as usize, self.nodes.len())));
        self.nodes.push(node);
    }

    fn input(&self, node: usize) -> Vec<TerminalId> {
        let origins = std::iter::successors(self.nodes[node].origin, |&(node, _)| self.nodes[node].origin);
        let mut input: Vec<TerminalId> = origins.map(|(_, token)| token).collect();
        input.reverse();
        input
    }
}
