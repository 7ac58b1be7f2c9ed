//! Finds out what a parser would do with a terminal, on its states alone and without changing them.
//!
//! A table may reduce on a terminal that it then refuses, so only such a dry run gives an exact expected set.
//! (Denny and Malloy call it lookahead correction.)

use super::fork::graph::Graph;
use super::stack::States;
use super::tables::{Move, State, Tables, Terminal};
use alloc::{boxed::Box, vec::Vec};
use core::cmp::Reverse;

/// A dry run that reduces through more than this many entries leaves its verdict at every such interval.
/// Otherwise each error under a long right-recursive list would walk the whole list again.
const MEMO_INTERVAL: usize = 32;

/// A `#[message]`. The greatest is the one to say: the innermost, and of those the first in the source.
pub(super) type Message = (usize, Reverse<u32>);
/// A depth, the top state at it, and a lookahead.
type Checkpoint = (usize, State, Terminal);

#[derive(Debug, Clone, Copy)]
pub(super) struct Verdict {
    pub(super) fits: bool,
    /// The run came to a fork, and so says nothing.
    pub(super) forks: bool,
    pub(super) message: Option<Message>,
    /// The first state on the way in which the terminal starts a named rule.
    pub(super) naming: Option<State>,
}

/// `Probe::verdict`, or `Probe::verdict_with_forks`. A grammar that never forks thus links none of that.
pub(super) type Judge = fn(&mut Probe, &Tables, States<'_>, Terminal) -> Verdict;

/// Scratch space and memory for dry runs on one parser's stack.
#[derive(Debug, Clone, Default)]
pub(super) struct Probe {
    /// The fork that is open, or else scratch space.
    graph: Option<Box<Graph>>,
    /// What the dry run has pushed.
    pushed: Vec<State>,
    /// The checkpoints that it has passed, each with the first message after it.
    passed: Vec<(Checkpoint, Option<Message>)>,
    /// For each interval of depths, the verdicts that were left in it.
    memo: Vec<Vec<(Checkpoint, Verdict)>>,
    /// This many states at the bottom of the stack do not lead to shifting `error`.
    without_error: usize,
    /// This many states at the bottom are as they were when `memo` and `without_error` were last used.
    pub(super) unchanged: usize,
}

/// Whether the parser would go on to shift `terminal`, or accept on it, if a short run that pushes nothing shows that.
/// Most runs are such. Inlined, they see the tables as constants.
#[inline(always)]
pub(super) fn fits_at_a_glance(tables: &Tables, states: States<'_>, terminal: Terminal) -> Option<bool> {
    let (mut depth, mut top) = (states.under_top.len(), states.top);
    for _ in 0..MEMO_INTERVAL {
        match tables.next_move(top, terminal) {
            Move::Shift(_) | Move::Accept => return Some(true),
            Move::Refuse => return Some(false),
            Move::Fork(_) => break,
            Move::Reduce(reduction) if tables.length(reduction) == 0 => break,
            Move::Reduce(reduction) => {
                depth -= tables.length(reduction) - 1;
                top = tables.goto(states.under_top[depth - 1], tables.nonterminal(reduction));
            }
        }
    }
    None
}

impl Probe {
    /// Whether the parser would go on to shift `terminal`, or accept on it.
    #[inline(always)]
    pub(super) fn fits(&mut self, tables: &Tables, states: States<'_>, terminal: Terminal, judge: Judge) -> bool {
        fits_at_a_glance(tables, states, terminal).unwrap_or_else(|| judge(self, tables, states, terminal).fits)
    }

    /// Whether the parser would come to a fork before it knows.
    #[inline(always)]
    pub(super) fn forks(&mut self, tables: &Tables, states: States<'_>, terminal: Terminal) -> bool {
        fits_at_a_glance(tables, states, terminal).is_none() && self.verdict(tables, states, terminal).forks
    }

    /// In an open fork, `states` are those under it.
    pub(super) fn verdict_with_forks(&mut self, tables: &Tables, states: States<'_>, terminal: Terminal) -> Verdict {
        if !self.graph().is_open() {
            let verdict = self.verdict(tables, states, terminal);
            if !verdict.forks {
                return verdict;
            }
        }
        self.on_graph(states, |graph| {
            graph.try_terminal((tables, states), None, terminal, |graph| {
                let mut verdict = Verdict { fits: graph.has_taker(), forks: false, message: None, naming: None };
                for &(mut node) in graph.shifts.iter().map(|(node, _)| node).chain(&graph.accepting) {
                    // A symbol begins there, and under each empty one that lies between that and the last token.
                    let (mut message, mut naming) = (None, None);
                    loop {
                        let (state, position) = (graph.state(node, states), graph.position_of(node));
                        message = tables.message(state).map(|index| (position as usize, Reverse(index))).or(message);
                        naming = tables.rule_names(state, terminal).next().map(|_| state).or(naming);
                        let under = graph.nodes.get(node as usize).and_then(|node| graph.item(node.oldest));
                        match under.filter(|edge| graph.position_of(edge.below) == position) {
                            Some(edge) => node = edge.below,
                            None => break,
                        }
                    }
                    (verdict.message, verdict.naming) = (verdict.message.max(message), verdict.naming.or(naming));
                }
                verdict
            })
        })
    }

    /// Runs `dry_run` on the open fork, or else on one that starts at `states`.
    pub(super) fn on_graph<R>(&mut self, states: States<'_>, dry_run: impl FnOnce(&mut Graph) -> R) -> R {
        let graph = self.graph();
        if graph.is_open() {
            return dry_run(graph);
        }
        graph.open(states.under_top.len(), usize::MAX);
        let result = dry_run(graph);
        graph.close();
        result
    }

    #[inline(always)]
    pub(super) fn graph(&mut self) -> &mut Graph {
        match self.graph {
            Some(ref mut graph) => graph,
            ref mut none => none.insert(new_graph()),
        }
    }

    #[inline]
    pub(super) fn take_graph(&mut self) -> Box<Graph> {
        self.graph.take().unwrap_or_else(new_graph)
    }

    #[inline]
    pub(super) fn put_graph(&mut self, graph: Box<Graph>) {
        self.graph = Some(graph);
    }

    /// The verdict on the first of `terminals` that it would not shift in turn, if any.
    pub(super) fn first_misfit(
        &mut self,
        tables: &Tables,
        mut states: States<'_>,
        terminals: impl ExactSizeIterator<Item = Terminal>,
    ) -> Option<Verdict> {
        self.start();
        let count = terminals.len();
        (1..)
            .zip(terminals)
            .map(|(number, terminal)| self.run(tables, &mut states, terminal, number < count))
            .find(|verdict| !verdict.fits)
    }

    pub(super) fn verdict(&mut self, tables: &Tables, mut states: States<'_>, terminal: Terminal) -> Verdict {
        self.start();
        self.run(tables, &mut states, terminal, false)
    }

    /// How many symbols to pop until the parser would go on to shift `error`. At a depth of `ceiling` or more, it has
    /// to do so without reducing.
    pub(super) fn find_error_shift(
        &mut self,
        tables: &Tables,
        states: States<'_>,
        ceiling: usize,
        judge: Judge,
    ) -> Option<usize> {
        let (error, height) = (tables.error_terminal()?, states.under_top.len());
        self.forget_changes();
        let found = (self.without_error.min(height)..=height).rev().find(|&depth| {
            let top = states.under_top.get(depth).copied().unwrap_or(states.top);
            match depth < ceiling {
                true => self.fits(tables, States { under_top: &states.under_top[..depth], top }, error, judge),
                false => matches!(tables.next_move(top, error), Move::Shift(_)),
            }
        });
        if found.is_none() {
            self.without_error = height.min(ceiling);
        }
        found.map(|depth| height - depth)
    }

    /// Whether long runs have left verdicts that still hold.
    pub(super) fn remembers(&mut self) -> bool {
        self.forget_changes();
        while self.memo.pop_if(|verdicts| verdicts.is_empty()).is_some() {}
        !self.memo.is_empty()
    }

    fn start(&mut self) {
        self.forget_changes();
        self.pushed.clear();
    }

    /// If the run `goes_on` to another terminal, `states` and `pushed` end up as the stack after the shift.
    fn run(&mut self, tables: &Tables, states: &mut States<'_>, terminal: Terminal, goes_on: bool) -> Verdict {
        let States { under_top, mut top } = *states;
        let mut depth = under_top.len();
        let (mut message, mut naming) = (None, None);
        let mut forks = false;
        let fits = loop {
            let next_move = tables.next_move(top, terminal);
            let length = match next_move {
                Move::Refuse | Move::Fork(_) => {
                    forks = next_move != Move::Refuse;
                    break false;
                }
                Move::Shift(_) | Move::Accept => 0,
                Move::Reduce(reduction) => tables.length(reduction),
            };
            if length == 0 {
                // A symbol begins here.
                top = tables.resolve(top, terminal);
                let here = tables.message(top).map(|index| (depth + self.pushed.len(), Reverse(index)));
                self.note_message(&mut message, here);
                naming = naming.or_else(|| tables.rule_names(top, terminal).next().map(|_| top));
                self.pushed.push(top);
            }
            let reduction = match next_move {
                Move::Reduce(reduction) => reduction,
                Move::Shift(top) => {
                    *states = States { under_top: &under_top[..depth], top };
                    break true;
                }
                _ => break true,
            };

            let popped = length.saturating_sub(1);
            let interval = depth / MEMO_INTERVAL;
            depth -= popped.saturating_sub(self.pushed.len());
            self.pushed.truncate(self.pushed.len().saturating_sub(popped));
            let under = self.pushed.last().unwrap_or_else(|| &under_top[depth - 1]);
            top = tables.goto(*under, tables.nonterminal(reduction));

            if depth / MEMO_INTERVAL != interval && depth + MEMO_INTERVAL < under_top.len() {
                let mut left_here = self.memo.get(depth / MEMO_INTERVAL).into_iter().flatten();
                match left_here.find(|(checkpoint, _)| *checkpoint == (depth, top, terminal)) {
                    Some((_, known)) if known.fits && goes_on => {}
                    Some(&(_, known)) => {
                        self.note_message(&mut message, known.message);
                        (naming, forks) = (naming.or(known.naming), known.forks);
                        break known.fits;
                    }
                    None => self.passed.push(((depth, top, terminal), None)),
                }
            }
        };
        while let Some((checkpoint, message)) = self.passed.pop() {
            let interval = checkpoint.0 / MEMO_INTERVAL;
            self.memo.resize_with(self.memo.len().max(interval + 1), Vec::new);
            self.memo[interval].push((checkpoint, Verdict { fits, forks, message, naming }));
        }
        Verdict { fits, forks, message, naming }
    }

    fn note_message(&mut self, first_message: &mut Option<Message>, message: Option<Message>) {
        if message.is_some() {
            let waiting = self.passed.iter_mut().rev().map(|(_, slot)| slot).take_while(|slot| slot.is_none());
            waiting.for_each(|slot| *slot = message);
            *first_message = first_message.or(message);
        }
    }

    /// Forgets what was known of the part of the stack that has been written since.
    fn forget_changes(&mut self) {
        self.memo.truncate(self.unchanged / MEMO_INTERVAL);
        self.without_error = self.without_error.min(self.unchanged);
        self.unchanged = usize::MAX;
    }
}

#[cold]
fn new_graph() -> Box<Graph> {
    Box::default()
}
