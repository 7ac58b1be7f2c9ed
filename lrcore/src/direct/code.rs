//! What the planner makes.
//!
//! A function's symbols are numbered by their *height*, from 1. No [`Code`] runs off its end.

use crate::grammar::{NonterminalId, RuleId, TerminalId};
use crate::table::StateId;

/// An index in [`Plan::sets`].
pub type SetId = usize;

#[derive(Debug, Default)]
pub struct Plan {
    pub functions: Vec<Function>,
    pub entries: Vec<Entry>,
    /// Each terminal's bit. Those that no set tells apart share one.
    pub bits: Vec<u32>,
    pub sets: Vec<u128>,
    /// The bit of a mask which says that the table may take more terminals. It is the highest.
    pub inexact: u32,
    /// The most symbols that the code can push between one guard and the next.
    pub margin: usize,
    /// It is small enough for the lexer to be inlined wherever it reads a token.
    pub inlines_reading: bool,
}

/// Where the table may call a function: a goal, or the climb of the symbol on top.
#[derive(Debug)]
pub struct Entry {
    pub state: StateId,
    pub starts: SetId,
    pub goal: NonterminalId,
    /// Its masks are constant.
    pub call: Call,
}

#[derive(Debug)]
pub struct Function {
    /// Its value has the type of this.
    pub result: NonterminalId,
    pub body: Body,
    /// What `Target::Member` leaves.
    pub level: Level,
    /// A count of its moves.
    pub size: usize,
    /// The most symbols that it holds.
    pub(super) height: usize,
    /// It bails if either stack is too full. Every cycle of calls has a guard.
    pub is_guard: bool,
    pub is_inlined: bool,
}

impl Function {
    pub(super) fn new(result: NonterminalId, body: Body, level: Level, [size, height]: [usize; 2]) -> Self {
        Self { result, body, level, size, height, is_guard: false, is_inlined: false }
    }
}

#[derive(Debug)]
pub enum Body {
    /// Reads up to a member, and then climbs, if there is a function for that.
    Goal { climb: Option<usize> },
    /// Is given a member, and extends it for as long as it may.
    Climb,
}

/// The terminals `own | takes & self.takes | follow & self.follow`, where `takes` and `follow` are the function's arguments.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Mask {
    pub own: Option<SetId>,
    pub takes: Option<SetId>,
    pub follow: Option<SetId>,
    pub is_inexact: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Call {
    pub function: usize,
    /// The terminals with which it may extend a member.
    pub takes: Option<SetId>,
    /// Those that will be shifted after it returns.
    pub follow: Mask,
}

/// All that happens on top of one state.
#[derive(Debug)]
pub struct Level {
    pub start: Code,
    /// Jumps go to a later group, or within one that loops.
    pub groups: Vec<(Vec<Block>, bool)>,
}

/// Where a nonterminal goes once it is made.
#[derive(Debug)]
pub struct Block {
    /// Unique within the function.
    pub label: usize,
    pub symbol: NonterminalId,
    /// It runs with the symbol on top.
    pub code: Code,
}

#[derive(Debug)]
pub enum Code {
    /// Looks at the next terminal, and bails if no case has it.
    Choose {
        /// All that will be shifted.
        fits: Mask,
        /// The terminal has been read, and one of the cases has it.
        is_sure: bool,
        cases: Vec<(Test, Code)>,
    },
    /// The head of a climb. It returns unless the terminal may extend the member.
    Extend(Vec<Case>),
    Shift(TerminalId, Box<Code>),
    Level(Box<Level>),
    Reduce(RuleId, Jump),
    /// Reads a goal.
    Goal {
        call: Call,
        /// The terminal after it has then been read, and is in `follow`.
        is_sure: bool,
        jump: Jump,
    },
    /// Likewise, hands the top symbol to a climb.
    Climb {
        call: Call,
        member: NonterminalId,
        /// The terminals that may extend it.
        may: SetId,
        is_sure: bool,
        jump: Jump,
    },
    Bail,
}

#[derive(Debug)]
pub enum Test {
    Among(Vec<TerminalId>),
    In(Mask),
}

/// One way to extend a member.
#[derive(Debug)]
pub struct Case {
    pub terminals: Vec<TerminalId>,
    /// The members that take it, where others have another case for the same terminal.
    pub only_from: Vec<NonterminalId>,
    /// The member that they have become by then.
    pub member: NonterminalId,
    /// The terminals that could extend that member, and so any of those.
    pub may: SetId,
    pub code: Code,
}

/// Goes on with a new symbol, which lies on `height` others.
#[derive(Debug, Clone, Copy)]
pub struct Jump {
    pub height: usize,
    pub target: Target,
}

#[derive(Debug, Clone, Copy)]
pub enum Target {
    Block(usize),
    /// A member of the function's own chain, and the terminals that could extend it.
    Member(NonterminalId, Option<SetId>),
}
