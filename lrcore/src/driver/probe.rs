//! Finds out what a parser would do with a terminal, on its states alone and without changing them.
//!
//! A table may reduce on a terminal that it then refuses, so only such a dry run gives an exact expected set.
//! (Denny and Malloy call it lookahead correction.)

use super::error::{Details, SyntaxError, TerminalName};
use super::tables::{END, Move, State, Tables, Terminal};
use alloc::{boxed::Box, vec::Vec};
use core::cmp::Reverse;

/// A dry run that reduces through more than this many entries leaves its verdict at every such interval.
/// Otherwise each error under a long right-recursive list would walk the whole list again.
const MEMO_INTERVAL: usize = 32;

/// The states of a stack.
#[derive(Clone, Copy)]
pub(super) struct States<'a> {
    pub(super) under_top: &'a [State],
    pub(super) top: State,
}

/// A `#[message]`. The greatest is the one to say: the innermost, and of those the first in the source.
type Message = (usize, Reverse<u32>);
/// A depth, the top state at it, and a lookahead.
type Checkpoint = (usize, State, Terminal);

#[derive(Debug, Clone, Copy)]
struct Verdict {
    fits: bool,
    message: Option<Message>,
}

/// Scratch space and memory for dry runs on one parser's stack.
#[derive(Debug, Default)]
pub(super) struct Probe {
    /// What the dry run has pushed.
    pushed: Vec<State>,
    /// The checkpoints that it has passed, each with the first message after it.
    passed: Vec<(Checkpoint, Option<Message>)>,
    /// For each interval of depths, the verdicts that were left in it.
    memo: Vec<Vec<(Checkpoint, Verdict)>>,
    /// This many states at the bottom of the stack cannot shift `error`.
    without_error: usize,
    /// This many states at the bottom are as they were when `memo` and `without_error` were last used.
    pub(super) unchanged: usize,
}

impl Probe {
    /// Whether the parser would go on to shift `terminal`, or accept on it.
    #[inline(always)]
    pub(super) fn fits(&mut self, tables: &Tables, states: States<'_>, terminal: Terminal) -> bool {
        // Most runs are short and push nothing. Inlined, they see the tables as constants.
        let (mut depth, mut top) = (states.under_top.len(), states.top);
        for _ in 0..MEMO_INTERVAL {
            match tables.next_move(top, terminal) {
                Move::Shift(_) | Move::Accept => return true,
                Move::Refuse => return false,
                Move::Reduce(reduction) if tables.length(reduction) == 0 => break,
                Move::Reduce(reduction) => {
                    depth -= tables.length(reduction) - 1;
                    top = tables.goto(states.under_top[depth - 1], tables.nonterminal(reduction));
                }
            }
        }
        self.verdict(tables, States { under_top: &states.under_top[..depth], top }, terminal).fits
    }

    pub(super) fn expected(&mut self, tables: &Tables, states: States<'_>) -> Vec<TerminalName> {
        self.expectation(tables, states).0
    }

    pub(super) fn syntax_error<S>(
        &mut self,
        tables: &Tables,
        states: States<'_>,
        found: Terminal,
        span: S,
    ) -> SyntaxError<S> {
        let (expected, message) = self.expectation(tables, states);
        SyntaxError(Box::new(Details {
            span,
            // Not "expected an operator, found an operator".
            found: tables.name(found).map(|name| if expected.contains(&name) { tables.spelling(found) } else { name }),
            is_end_of_input: found == END,
            expected,
            message: message.map(|(_, Reverse(index))| tables.messages[index as usize].clone()),
            repair: Vec::new(),
        }))
    }

    /// How many symbols to pop until `error` can be shifted, and the state to shift to.
    pub(super) fn find_error_shift(&mut self, tables: &Tables, states: States<'_>) -> Option<(usize, State)> {
        let error = tables.error_terminal()?;
        self.forget_changes();
        let candidates = states.under_top.get(self.without_error..).unwrap_or_default();
        for (popped, &state) in [states.top].iter().chain(candidates.iter().rev()).enumerate() {
            if let Move::Shift(target) = tables.next_move(state, error) {
                return Some((popped, target));
            }
        }
        self.without_error = states.under_top.len();
        None
    }

    fn expectation(&mut self, tables: &Tables, states: States<'_>) -> (Vec<TerminalName>, Option<Message>) {
        let (mut expected, mut message) = (Vec::new(), None);
        for terminal in tables.listing() {
            if tables.next_move(states.top, terminal) == Move::Refuse {
                continue;
            }
            let verdict = self.verdict(tables, states, terminal);
            if verdict.fits {
                let name = &tables.names[terminal as usize];
                if expected.last() != Some(name) {
                    expected.push(name.clone());
                }
                message = message.max(verdict.message);
            }
        }
        (expected, message)
    }

    fn verdict(&mut self, tables: &Tables, states: States<'_>, terminal: Terminal) -> Verdict {
        self.forget_changes();
        self.pushed.clear();
        let (mut depth, mut top) = (states.under_top.len(), states.top);
        let mut first_message = None;
        let fits = loop {
            let next_move = tables.next_move(top, terminal);
            let length = match next_move {
                Move::Refuse => break false,
                Move::Shift(_) | Move::Accept => 0,
                Move::Reduce(reduction) => tables.length(reduction),
            };
            if length == 0 {
                // A symbol begins here.
                top = tables.resolve(top, terminal);
                let message = tables.message(top).map(|index| (depth + self.pushed.len(), Reverse(index)));
                self.note_message(&mut first_message, message);
                self.pushed.push(top);
            }
            let Move::Reduce(reduction) = next_move else { break true };

            let popped = length.saturating_sub(1);
            let interval = depth / MEMO_INTERVAL;
            depth -= popped.saturating_sub(self.pushed.len());
            self.pushed.truncate(self.pushed.len().saturating_sub(popped));
            let under = self.pushed.last().unwrap_or_else(|| &states.under_top[depth - 1]);
            top = tables.goto(*under, tables.nonterminal(reduction));

            if depth / MEMO_INTERVAL != interval && depth + MEMO_INTERVAL < states.under_top.len() {
                let mut left_here = self.memo.get(depth / MEMO_INTERVAL).into_iter().flatten();
                if let Some(&(_, known)) = left_here.find(|(checkpoint, _)| *checkpoint == (depth, top, terminal)) {
                    self.note_message(&mut first_message, known.message);
                    break known.fits;
                }
                self.passed.push(((depth, top, terminal), None));
            }
        };
        while let Some((checkpoint, message)) = self.passed.pop() {
            let interval = checkpoint.0 / MEMO_INTERVAL;
            self.memo.resize_with(self.memo.len().max(interval + 1), Vec::new);
            self.memo[interval].push((checkpoint, Verdict { fits, message }));
        }
        Verdict { fits, message: first_message }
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
