//! Packed tables: their format, and how to look things up in them.
//!
//! All numbers are in one byte string, a header and then sections of 1, 2 or 4 byte cells. A generated parser has
//! its `Tables` in a constant, so the header folds away and a look-up is a load.
//!
//! States are numbered in four bands:
//!
//! | Band | The state | Is stacked |
//! |---|---|---|
//! | bypass | stands for a chain of pass-through reductions that depends on the lookahead | never: the end of the chain is |
//! | plain | needs a lookahead | yes |
//! | eager | reduces an empty rule whatever comes next | yes |
//! | fused | reduces a longer rule whatever comes next; one number serves all such states of a rule | never |
//!
//! A state of the last two bands is also the name of a *reduction*, counted from the first eager state. An action
//! cell holds a state to shift to; or, counted on from there, a reduction, accept, error, the row's default, or a fork.

use super::name::TerminalName;
use alloc::borrow::Cow;

/// A packed state.
pub(crate) type State = u32;
/// A terminal's index. The end marker is 0.
pub(crate) type Terminal = u32;
/// A rule to reduce, under the number that the packer gave it.
pub(crate) type Reduction = u32;

pub(crate) const END: Terminal = 0;
/// Sparse rows are cut into chunks of this many cells, and equal chunks are stored once.
pub(crate) const CHUNK: usize = 16;

/// The words at the start of the header.
#[derive(Clone, Copy)]
pub(crate) enum Count {
    Terminals,
    /// The `error` terminal, or 0.
    ErrorTerminal,
    FirstPlain,
    FirstEager,
    FirstFused,
    States,
    /// The reductions from here on always need a lookahead.
    EagerReductions,
    /// 1 if any symbol has a `#[message]`.
    HasMessages,
    /// 1 if any rule has `#[feedback]`.
    HasFeedback,
    /// 1 if any rule has a `#[name]`.
    HasRuleNames,
    /// 1 if any cell or any token forks.
    HasForks,
    /// How many cells of 32 bits a set of terminals takes in direct code.
    MaskCells,
    /// 1 for the dense layout, 0 for the sparse one.
    IsDense,
}
pub(crate) const COUNTS: usize = Count::IsDense as usize + 1;

/// After the counts, the header has each section's offset and cell width.
#[derive(Clone, Copy)]
pub(crate) enum Section {
    /// Dense: a column of states for each terminal. Sparse: chunks.
    Actions,
    /// Dense: a column of stacked states for each nonterminal. Sparse: chunks of target + 1, 0 for the default.
    Gotos,
    /// Laid out as dense actions: the state to stack in place of a bypass state.
    Resolved,
    /// Sparse: each state's row, as an offset in `ActionIndex`.
    ActionRows,
    /// Sparse: the chunks of each distinct row.
    ActionIndex,
    /// Sparse: each state's most common reduce action.
    DefaultActions,
    GotoRows,
    GotoIndex,
    /// Sparse: each nonterminal's most common target.
    DefaultGotos,
    /// Each reduction's number of symbols.
    Lengths,
    /// Each reduction's nonterminal.
    Nonterminals,
    /// For each state, which of the language's value stacks holds the symbol that leads to it.
    ValueStacks,
    /// For each state, its message + 1, or 0. Empty if there are no messages.
    Messages,
    /// The terminals in the order in which messages list them.
    Listing,
    /// For each terminal, its `Trait`s.
    Traits,
    /// For each reduction, whether it has `#[feedback]`. Empty if none has.
    Feedback,
    /// For each compound, where it starts. There stand the indices of its name and its spelling, the number of its
    /// readings, and those.
    Readings,
    /// For each state, where its named rules start: their number, and for each the index of its name and where the
    /// set of its first terminals starts, at 8 bits a cell. Empty if no rule has a name.
    RuleNames,
    /// For each fork, where it starts. There stand the number of its actions, and those.
    Forks,
    /// For each reduction, where its `fork::preference` starts. Empty if the parser never forks, as is the next.
    Preferences,
    /// For each state, the least of the rules in its kernel.
    FirstRules,
    /// For each state that needs a lookahead, where its list starts in the next. Both are empty without direct code.
    EntryLists,
    /// Lists of the goals that the table may call, each after its length.
    Entries,
    /// For each terminal, the index in `names` of its own spelling, where messages call it something else.
    Spellings,
}
pub(crate) const SECTIONS: usize = Section::Spellings as usize + 1;

/// What a repair has to know of a terminal.
#[derive(Clone, Copy)]
pub(crate) enum Trait {
    Insertable = 1,
    /// It has an `#[insert]`.
    Placeholder = 2,
    /// It is a word, and carries no value.
    Keyword = 4,
    /// A `#[feedback]` rule may end with it.
    EndsFeedback = 8,
}

/// What a rule does with a stretch that it can read in two ways.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Reports it.
    #[cfg_attr(not(feature = "tables"), expect(dead_code, reason = "only the packer names it"))]
    Strict,
    /// Takes the first.
    Lenient,
    /// It is a helper, and leaves that to the rule around it.
    Part,
}

/// What a state does on a terminal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Move {
    Shift(State),
    Reduce(Reduction),
    Accept,
    Refuse,
    /// Several of the first three: an index in `Section::Forks`.
    Fork(u32),
}

/// Everything that the driver knows about a grammar's syntax.
#[derive(Debug)]
pub struct Tables {
    pub(crate) bytes: Cow<'static, [u8]>,
    pub(crate) header: Header,
    pub(crate) names: Cow<'static, [TerminalName]>,
    pub(crate) messages: Cow<'static, [Cow<'static, str>]>,
}

#[derive(Debug)]
pub(crate) struct Header([u32; COUNTS + 2 * SECTIONS]);

impl Header {
    pub(crate) const fn read(bytes: &[u8]) -> Self {
        let (cells, _) = bytes.as_chunks();
        let mut words = [0; COUNTS + 2 * SECTIONS];
        let mut index = 0;
        while index < words.len() {
            words[index] = u32::from_le_bytes(cells[index]);
            index += 1;
        }
        Self(words)
    }
}

impl Tables {
    /// The tables of a generated parser.
    pub const fn from_static(
        bytes: &'static [u8],
        names: &'static [TerminalName],
        messages: &'static [Cow<'static, str>],
    ) -> Self {
        let header = Header::read(bytes);
        Self { bytes: Cow::Borrowed(bytes), header, names: Cow::Borrowed(names), messages: Cow::Borrowed(messages) }
    }

    #[inline(always)]
    pub(super) fn count(&self, count: Count) -> u32 {
        self.header.0[count as usize]
    }

    #[inline(always)]
    pub(super) fn cell(&self, section: Section, index: usize) -> u32 {
        let entry = COUNTS + 2 * section as usize;
        let bytes = match &self.bytes {
            Cow::Borrowed(bytes) => *bytes,
            Cow::Owned(bytes) => bytes,
        };
        let cells = &bytes[self.header.0[entry] as usize..];
        match self.header.0[entry + 1] {
            1 => cells[index] as u32,
            2 => u16::from_le_bytes(cells.as_chunks().0[index]) as u32,
            _ => u32::from_le_bytes(cells.as_chunks().0[index]),
        }
    }

    #[inline(always)]
    fn sparse_cell(&self, [rows, index, chunks]: [Section; 3], state: State, column: u32) -> u32 {
        let (row, column) = (self.cell(rows, state as usize) as usize, column as usize);
        let chunk = self.cell(index, row + column / CHUNK) as usize;
        self.cell(chunks, chunk * CHUNK + column % CHUNK)
    }

    #[inline(always)]
    fn dense_index(&self, state: State, terminal: Terminal) -> usize {
        terminal as usize * self.count(Count::FirstEager) as usize + state as usize
    }

    /// Stands for every token that fits no arm. Its column holds only errors.
    #[inline(always)]
    pub(crate) fn unknown_terminal(&self) -> Terminal {
        self.count(Count::Terminals)
    }

    #[inline(always)]
    pub(super) fn is_compound(&self, token: Terminal) -> bool {
        token > self.unknown_terminal()
    }

    #[inline(always)]
    pub(super) fn compound_start(&self, compound: Terminal) -> usize {
        self.cell(Section::Readings, (compound - self.unknown_terminal() - 1) as usize) as usize
    }

    pub(super) fn has_forks(&self) -> bool {
        self.count(Count::HasForks) == 1
    }

    pub(crate) fn error_terminal(&self) -> Option<Terminal> {
        Some(self.count(Count::ErrorTerminal)).filter(|&terminal| terminal != END)
    }

    /// The reduction that `state` makes without a lookahead.
    #[inline(always)]
    pub(crate) fn eager_reduction(&self, state: State) -> Option<Reduction> {
        let first_eager = self.count(Count::FirstEager);
        if state >= first_eager { Some(state - first_eager) } else { None }
    }

    #[inline(always)]
    pub(crate) fn can_be_eager(&self, reduction: Reduction) -> bool {
        reduction < self.count(Count::EagerReductions)
    }

    /// The move of a state that needs a lookahead.
    #[inline(always)]
    pub(crate) fn action(&self, state: State, terminal: Terminal) -> Move {
        let states = self.count(Count::States);
        let accept = 2 * states - self.count(Count::FirstEager);
        let action = if self.count(Count::IsDense) == 1 {
            self.cell(Section::Actions, self.dense_index(state, terminal))
        } else {
            match self.sparse_cell([Section::ActionRows, Section::ActionIndex, Section::Actions], state, terminal) {
                action if action == accept + 2 => self.cell(Section::DefaultActions, state as usize),
                action => action,
            }
        };
        self.decoded(action)
    }

    /// The actions of a fork.
    #[inline]
    pub(crate) fn moves(&self, fork: u32) -> impl Iterator<Item = Move> {
        let start = self.cell(Section::Forks, fork as usize) as usize;
        (1..=self.cell(Section::Forks, start) as usize)
            .map(move |offset| self.decoded(self.cell(Section::Forks, start + offset)))
    }

    /// Each action of a cell.
    pub(super) fn all_moves(&self, state: State, terminal: Terminal) -> impl Iterator<Item = Move> {
        let (fork, only) = match self.next_move(state, terminal) {
            Move::Fork(fork) => (Some(fork), None),
            only => (None, Some(only)),
        };
        fork.into_iter().flat_map(|fork| self.moves(fork)).chain(only)
    }

    pub(super) fn first_rule(&self, state: State) -> u32 {
        self.cell(Section::FirstRules, state as usize)
    }

    #[inline(always)]
    fn decoded(&self, action: u32) -> Move {
        let states = self.count(Count::States);
        let accept = 2 * states - self.count(Count::FirstEager);
        if action < states {
            Move::Shift(action)
        } else if action < accept {
            Move::Reduce(action - states)
        } else if action == accept {
            Move::Accept
        } else if action == accept + 1 || self.count(Count::HasForks) == 0 {
            Move::Refuse
        } else {
            Move::Fork(action - accept - 3)
        }
    }

    /// The move of any state.
    #[inline(always)]
    pub(crate) fn next_move(&self, state: State, terminal: Terminal) -> Move {
        match self.eager_reduction(state) {
            Some(reduction) => Move::Reduce(reduction),
            None => self.action(state, terminal),
        }
    }

    #[inline(always)]
    pub(super) fn is_bypass(&self, state: State) -> bool {
        state < self.count(Count::FirstPlain)
    }

    /// The state that a table without bypasses would be in, when `state` makes its move on `terminal`.
    #[inline(always)]
    pub(crate) fn resolve(&self, state: State, terminal: Terminal) -> State {
        if self.count(Count::FirstPlain) == 0 || state >= self.count(Count::FirstEager) {
            return state;
        }
        self.cell(Section::Resolved, self.dense_index(state, terminal))
    }

    #[inline(always)]
    pub(crate) fn goto(&self, state: State, nonterminal: u32) -> State {
        if self.count(Count::IsDense) == 1 {
            let stacked_states = self.count(Count::FirstFused) - self.count(Count::FirstPlain);
            return self.dense_goto(state, nonterminal as usize * stacked_states as usize);
        }
        match self.sparse_cell([Section::GotoRows, Section::GotoIndex, Section::Gotos], state, nonterminal) {
            0 => self.cell(Section::DefaultGotos, nonterminal as usize),
            target => target - 1,
        }
    }

    #[inline(always)]
    pub(crate) fn dense_goto(&self, state: State, column: usize) -> State {
        self.cell(Section::Gotos, column + state as usize - self.count(Count::FirstPlain) as usize)
    }

    #[inline(always)]
    pub(crate) fn length(&self, reduction: Reduction) -> usize {
        self.cell(Section::Lengths, reduction as usize) as usize
    }

    #[inline(always)]
    pub(crate) fn nonterminal(&self, reduction: Reduction) -> u32 {
        self.cell(Section::Nonterminals, reduction as usize)
    }

    pub(crate) fn value_stack(&self, state: State) -> u32 {
        self.cell(Section::ValueStacks, state as usize)
    }

    /// The index in `messages` of what to say when the symbol that is due in `state` does not come.
    pub(crate) fn message(&self, state: State) -> Option<u32> {
        if self.count(Count::HasMessages) == 0 {
            return None;
        }
        self.cell(Section::Messages, state as usize).checked_sub(1)
    }

    /// Every terminal that input can hold. Those with one name are neighbours.
    pub(crate) fn listing(&self) -> impl Iterator<Item = Terminal> {
        let count = self.count(Count::Terminals) as usize - usize::from(self.error_terminal().is_some());
        (0..count).map(|index| self.cell(Section::Listing, index))
    }

    pub(super) fn has_trait(&self, terminal: Terminal, wanted: Trait) -> bool {
        self.cell(Section::Traits, terminal as usize) & wanted as u32 != 0
    }

    pub(super) fn is_feedback(&self, reduction: Reduction) -> bool {
        self.count(Count::HasFeedback) == 1 && self.cell(Section::Feedback, reduction as usize) == 1
    }

    /// The indices in `names` of the outermost named rules that `terminal` could start in `state`.
    pub(super) fn rule_names(&self, state: State, terminal: Terminal) -> impl Iterator<Item = u32> {
        let cell = |index: usize| self.cell(Section::RuleNames, index) as usize;
        let start = (self.count(Count::HasRuleNames) == 1).then(|| cell(state as usize));
        let entries = start.into_iter().flat_map(move |start| (0..cell(start)).map(move |entry| start + 1 + 2 * entry));
        let starts_with =
            move |&entry: &usize| cell(cell(entry + 1) + terminal as usize / 8) >> (terminal % 8) & 1 == 1;
        entries.filter(starts_with).map(move |entry| cell(entry) as u32)
    }

    /// `None` for the unknown terminal. A compound goes by its first reading.
    pub(crate) fn name(&self, token: Terminal) -> Option<TerminalName> {
        let index =
            if self.is_compound(token) { self.cell(Section::Readings, self.compound_start(token)) } else { token };
        (token != self.unknown_terminal()).then(|| self.names[index as usize].clone())
    }

    /// The name that the grammar's rules use for it.
    pub(crate) fn spelling(&self, token: Terminal) -> TerminalName {
        let index = match self.is_compound(token) {
            true => self.cell(Section::Readings, self.compound_start(token) + 1),
            false => self.cell(Section::Spellings, token as usize),
        };
        self.names[index as usize].clone()
    }
}
