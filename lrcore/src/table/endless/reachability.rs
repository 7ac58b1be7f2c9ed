//! Looks for an input that leads into a loop. Settled conflicts can make a path of the automaton impossible.
//!
//! What happens above a state depends only on the state and on the lookahead with which it was pushed: its *frame*.
//! The search finds the frames that can be pushed on each frame, and the reductions that can pop each frame, until
//! nothing is new. This is the usual tabulation for reachability in a pushdown automaton.

use super::finding::EndlessLoop;
use super::moves::{Top, after_reducing, driver_action};
use super::simulation::Loops;
use crate::grammar::{RuleId, TerminalId};
use crate::table::{Action, StateId, Table};
use std::collections::{HashMap, HashSet, VecDeque};

/// The number of facts that the search may derive.
const MAX_WORK: usize = 1_000_000;

/// The search has run out of work.
pub(super) struct Undecided;

/// `None` if the next token has not been looked at.
type Lookahead = Option<TerminalId>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Frame {
    state: StateId,
    lookahead: Lookahead,
}

/// A reduction that pops a frame and `more` under it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Exit {
    rule: RuleId,
    more: usize,
    lookahead: Lookahead,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fact {
    Reached(Frame),
    Pushed { below: Frame, frame: Frame },
    Popped(Frame, Exit),
}

pub(super) fn find(table: &Table, loops: &Loops<'_>) -> Result<Option<EndlessLoop>, Undecided> {
    let mut search = Search { table, known: HashSet::new(), pending: VecDeque::new(), work: 0 };
    let mut belows: HashMap<Frame, Vec<Frame>> = HashMap::new();
    let mut exits: HashMap<Frame, Vec<Exit>> = HashMap::new();
    for &state in table.start_states() {
        search.add(Fact::Reached(Frame { state, lookahead: None }));
    }
    while let Some(fact) = search.pending.pop_front() {
        match fact {
            Fact::Reached(frame) => search.act(frame),
            Fact::Pushed { below, frame } => {
                if let Some(endless) = loops.starting(Top { below: below.state, state: frame.state }, frame.lookahead) {
                    return Ok(Some(endless));
                }
                search.add(Fact::Reached(frame));
                belows.entry(frame).or_default().push(below);
                exits.get(&frame).into_iter().flatten().for_each(|&exit| search.expose(below, exit));
            }
            Fact::Popped(frame, exit) => {
                exits.entry(frame).or_default().push(exit);
                belows.get(&frame).into_iter().flatten().for_each(|&below| search.expose(below, exit));
            }
        }
        if search.work > MAX_WORK {
            return Err(Undecided);
        }
    }
    if loops.is_complete() { Ok(None) } else { Err(Undecided) }
}

struct Search<'t> {
    table: &'t Table,
    known: HashSet<Fact>,
    pending: VecDeque<Fact>,
    work: usize,
}

impl Search<'_> {
    fn add(&mut self, fact: Fact) {
        self.work += 1;
        if self.known.insert(fact) {
            self.pending.push_back(fact);
        }
    }

    fn push(&mut self, below: Frame, state: StateId, lookahead: Lookahead) {
        self.add(Fact::Pushed { below, frame: Frame { state, lookahead } });
    }

    /// Takes every action that is open to a frame which has just been pushed.
    fn act(&mut self, frame: Frame) {
        let table = self.table;
        match (frame.lookahead, table.eager_reduction(frame.state)) {
            (lookahead, Some(rule)) => self.reduce(frame, rule, lookahead),
            (Some(terminal), None) => self.act_on(frame, terminal),
            (None, None) => table.grammar().terminals().for_each(|terminal| self.act_on(frame, terminal)),
        }
        // Recovery can uncover any state on the stack, and shift `error` there.
        if let Some(Action::Shift(target)) =
            table.grammar().error_terminal().map(|error| table.action(frame.state, error))
        {
            self.push(frame, target, None);
        }
    }

    fn act_on(&mut self, frame: Frame, terminal: TerminalId) {
        match driver_action(self.table, frame.state, terminal) {
            Action::Shift(target) => self.push(frame, target, (terminal == TerminalId::END).then_some(terminal)),
            Action::Reduce(rule) => self.reduce(frame, rule, Some(terminal)),
            Action::Accept | Action::Error => self.work += 1,
        }
    }

    fn reduce(&mut self, frame: Frame, rule: RuleId, lookahead: Lookahead) {
        self.expose(frame, Exit { rule, more: self.table.grammar()[rule].rhs().len(), lookahead });
    }

    /// Goes on with a reduction that has `frame` on top, and has yet to pop `exit.more` states.
    fn expose(&mut self, frame: Frame, exit: Exit) {
        match exit.more {
            0 => self.push(frame, after_reducing(self.table, frame.state, exit.rule), exit.lookahead),
            more => self.add(Fact::Popped(frame, Exit { more: more - 1, ..exit })),
        }
    }
}
