//! The driver's side of direct code: it calls a generated function, feeds it, and takes over what that leaves.

use super::input::{Input, IntoToken, LexerError};
use super::language::{Class, Classify, Goal, Language, Reader};
use super::machine::Machine;
use super::readings::Reading;
use super::span::Extent;
use super::stack::Stack;
use super::tables::{Count, END, Move, Section, State, Tables, Terminal};
use alloc::vec::Vec;
use core::mem;

/// Direct code calls no further once it has this many bytes of the native stack.
const MAX_NATIVE_STACK: usize = 64 * 1024;
/// Nor does it run at all if one frame could be larger than this.
const MAX_FRAME: usize = 64 * 1024;
/// The most symbols that it holds. This also bounds the native stack, should that not grow down as it does everywhere.
const MAX_SYMBOLS: usize = 2048;
/// The terminal of a lookahead that has not been read.
const UNREAD: Terminal = Class::SKIP;

/// Whether a function that names values of these sizes, each so often, is sure to have a small frame.
pub const fn has_small_frames(mut values: &[(usize, usize)]) -> bool {
    // Unoptimised, each move of a value has a place of its own.
    let (copies, mut bytes) = (if cfg!(debug_assertions) { 3 } else { 1 }, 0_usize);
    while let [(size, count), rest @ ..] = values {
        (bytes, values) = (bytes.saturating_add(size.saturating_mul(*count * copies)), rest);
    }
    bytes <= MAX_FRAME
}

/// Where an entry starts in `Section::Entries`.
#[derive(Clone, Copy)]
pub(super) struct Entry(usize);

impl Tables {
    /// The function that takes `terminal` in `state`. An entry has three masks, a function, and twice its
    /// nonterminal, plus 1 if that is on top already.
    #[inline(always)]
    pub(super) fn entry<G: Language>(&self, state: State, terminal: Terminal) -> Option<Entry> {
        let (start, length) = (self.cell(Section::EntryLists, state as usize) as usize, 3 * self.mask_cells() + 2);
        let end = start + 1 + length * self.cell(Section::Entries, start) as usize;
        let mut entry = Entry(start + 1);
        while entry.0 < end && !G::has(self.mask(entry, 0), terminal) {
            entry.0 += length;
        }
        (entry.0 < end).then_some(entry)
    }

    #[inline(always)]
    fn mask_cells(&self) -> usize {
        self.count(Count::MaskCells) as usize
    }

    #[inline(always)]
    fn mask(&self, Entry(start): Entry, index: usize) -> u128 {
        let mut mask = 0;
        for cell in 0..self.mask_cells() {
            mask = mask << 32 | u128::from(self.cell(Section::Entries, start + index * self.mask_cells() + cell));
        }
        mask
    }

    /// The bit of a mask which says that the table may take more.
    #[inline(always)]
    fn inexact(&self) -> u128 {
        1 << (32 * self.mask_cells() - 1)
    }
}

/// A symbol that direct code has left. Its value is on `stack`, but these come from the top down.
#[derive(Debug)]
pub(super) struct Spilled<S> {
    symbol: u32,
    stack: u32,
    extent: Option<Extent<S>>,
}

/// The item that comes next.
pub(super) enum Ahead<Token, S> {
    Unread,
    Token(Token, S, Class),
    End,
}

impl<Token, S: Clone> Ahead<Token, S> {
    #[inline(always)]
    pub(super) fn span(&self) -> Option<S> {
        if let Self::Token(_, span, _) = self { Some(span.clone()) } else { None }
    }
}

/// The same, once it has been read. The end of input and an error have no token.
pub(super) struct Taken<Token, S> {
    token: Option<Token>,
    span: S,
    class: Class,
}

/// Why parsing cannot go on.
pub(super) enum Broken<S, L> {
    Lexer(L, Option<S>),
    Action,
}

/// All that direct code reads and writes, behind one pointer.
pub(super) struct Cursor<'a, G: Language, Token, I: Iterator<Item: IntoToken<Token, G::Span>>> {
    pub(super) language: &'a mut G,
    pub(super) values: &'a mut G::Values,
    pub(super) failure: &'a mut Option<(G::Error, G::Span)>,
    pub(super) input: Input<I>,
    spilled: &'a mut Vec<Spilled<G::Span>>,
    token: Option<Token>,
    span: G::Span,
    class: Class,
    /// The span of the last token that was shifted, or at least its end.
    last: G::Span,
    broken: Option<BrokenOff<I, Token, G::Span>>,
    /// The lowest address that the native stack may have.
    limit: usize,
}

type BrokenOff<I, Token, S> = Broken<S, LexerError<I, Token, S>>;

/// What the table goes on with, and whether direct code has taken anything.
type Resumed<Token, S, L> = Result<(Ahead<Token, S>, bool), Broken<S, L>>;

impl<'a, G: Classify<Token>, Token, I: Iterator<Item: IntoToken<Token, G::Span>>> Cursor<'a, G, Token, I> {
    #[inline(always)]
    pub(super) fn new(
        language: &'a mut G,
        values: &'a mut G::Values,
        failure: &'a mut Option<(G::Error, G::Span)>,
        spilled: &'a mut Vec<Spilled<G::Span>>,
        input: Input<I>,
    ) -> Self {
        // An action may have panicked.
        spilled.clear();
        let (span, last, class) = (G::Span::default(), G::Span::default(), Class::END);
        Self { language, values, failure, input, spilled, token: None, span, class, last, broken: None, limit: 0 }
    }

    /// Runs the goal that a token starts, and puts what comes of it on `stack`.
    #[inline(always)]
    pub(super) fn enter(
        &mut self,
        stack: &mut Stack<G::Span>,
        entry: Entry,
        (token, span, class): (Token, G::Span, Class),
    ) -> Resumed<Token, G::Span, LexerError<I, Token, G::Span>> {
        let tables = self.language.tables();
        (self.token, self.span, self.class) = (Some(token), span, class);
        (self.last, self.limit) = (stack.end(G::TRACKS_SPANS), native_stack().saturating_sub(MAX_NATIVE_STACK));
        let numbers = entry.0 + 3 * tables.mask_cells();
        let (function, goal) = (tables.cell(Section::Entries, numbers), tables.cell(Section::Entries, numbers + 1));
        let is_climb = goal % 2 == 1;
        let extent = if is_climb && G::TRACKS_SPANS { stack.extents[stack.depth].clone() } else { self.end() };
        stack.pop(is_climb.into());
        let room = MAX_SYMBOLS.min(stack.max_depth - stack.depth);
        let masks = [tables.mask(entry, 0), tables.mask(entry, 1), tables.mask(entry, 2)];
        G::enter(self, Goal { function, symbol: goal & !1, extent, room, masks });

        let has_moved = self.spilled.len() > is_climb.into();
        if self.spilled.len() > 1 {
            reverse_values::<G>(self.values, self.spilled);
        }
        let (language, values, failure) = (&mut *self.language, &mut *self.values, &mut *self.failure);
        let mut machine = Machine { tables: &tables, language, values, stack, failure };
        while let Some(Spilled { symbol, extent, .. }) = self.spilled.pop() {
            machine.restore(symbol, extent.unwrap_or_else(|| Extent::of(self.last.clone())));
        }
        let ahead = match (self.broken.take(), self.token.take()) {
            (Some(broken), _) => return Err(broken),
            (None, _) if self.class.terminal == UNREAD => Ahead::Unread,
            (None, Some(token)) => Ahead::Token(token, mem::take(&mut self.span), self.class),
            (None, None) => Ahead::End,
        };
        Ok((ahead, has_moved))
    }

    /// Reads on to a token that is not skipped.
    #[inline(always)]
    fn pull(&mut self) -> Taken<Token, G::Span> {
        let terminal = loop {
            match self.input.next() {
                None => break rarely(END),
                Some(Err((error, span))) => break self.break_off(Broken::Lexer(error, span)),
                Some(Ok((token, span))) => {
                    let class = self.language.classify(self.values, &token);
                    if class.terminal != Class::SKIP {
                        return Taken { token: Some(token), span, class };
                    }
                }
            }
        };
        Taken { token: None, span: G::Span::default(), class: Class { terminal, reading: 0 } }
    }

    #[inline(always)]
    fn read(&mut self) -> Terminal {
        let taken = self.pull();
        self.put_back(taken);
        self.class.terminal
    }

    #[inline(never)]
    fn read_apart(&mut self) -> Terminal {
        self.read()
    }

    #[inline(never)]
    fn read_among(&mut self, fits: u128) -> Terminal {
        self.read();
        self.settled(fits)
    }

    #[inline(always)]
    fn settled(&mut self, fits: u128) -> Terminal {
        let terminal = self.class.terminal;
        if self.language.tables().is_compound(terminal) { self.choose_reading(fits) } else { terminal }
    }

    /// Returns a terminal that nothing takes.
    #[cold]
    fn break_off(&mut self, broken: BrokenOff<I, Token, G::Span>) -> Terminal {
        self.broken = Some(broken);
        self.language.tables().unknown_terminal()
    }

    /// Settles how to read the lookahead as the table would, if `fits` shows that. A compound that stays is taken by nothing.
    #[inline(never)]
    fn choose_reading(&mut self, fits: u128) -> Terminal {
        let tables = self.language.tables();
        let verdict = |reading: &Reading| match reading.first(&tables) {
            Some(terminal) if G::has(fits, terminal) => Some(true),
            Some(_) if fits & tables.inexact() == 0 => Some(false),
            _ => None,
        };
        while tables.is_compound(self.class.terminal) {
            let compound = self.class.terminal;
            let Some(reading) = tables.readings(compound).find(|reading| verdict(reading) != Some(false)) else {
                break;
            };
            let is_alone = || tables.equals(compound, &reading).all(|other| verdict(&other) == Some(false));
            match reading.first(&tables) {
                Some(terminal) if reading.len() == 1 && verdict(&reading).is_some() && is_alone() => {
                    self.class = Class { terminal, reading: self.class.reading + reading.index };
                }
                Some(_) => break,
                None => {
                    self.token = None;
                    self.read_apart();
                }
            }
        }
        self.class.terminal
    }
}

impl<G: Classify<Token>, Token, I: Iterator<Item: IntoToken<Token, G::Span>>> Reader<G> for Cursor<'_, G, Token, I> {
    type Taken = Taken<Token, G::Span>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek(&mut self) -> Terminal {
        match self.class.terminal {
            UNREAD if G::INLINES_READING => self.read(),
            UNREAD => self.read_apart(),
            terminal => terminal,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_among(&mut self, fits: u128) -> Terminal {
        match self.class.terminal {
            UNREAD if !G::INLINES_READING => self.read_among(fits),
            // It was settled as it was read, or else nothing has moved since.
            terminal if terminal != UNREAD => terminal,
            _ => {
                self.read();
                self.settled(fits)
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn terminal(&self) -> Terminal {
        self.class.terminal
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self) -> Self::Taken {
        let taken = Taken { token: self.token.take(), span: self.span.clone(), class: self.class };
        self.class.terminal = UNREAD;
        taken
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> (Terminal, Self::Taken) {
        let taken = if self.class.terminal == UNREAD { self.pull() } else { self.take() };
        (taken.class.terminal, taken)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_among(&mut self, wanted: u128) -> (Terminal, Option<Self::Taken>) {
        if self.class.terminal != UNREAD {
            let terminal = self.class.terminal;
            return (terminal, if G::has(wanted, terminal) { Some(self.take()) } else { None });
        }
        let taken = self.pull();
        let terminal = taken.class.terminal;
        if G::has(wanted, terminal) {
            return (terminal, Some(taken));
        }
        self.put_back(taken);
        (terminal, None)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put_back(&mut self, Taken { token, span, class }: Self::Taken) {
        // There is none, and saying so spares a test.
        mem::forget(mem::replace(&mut self.token, token));
        (self.span, self.class) = (span, class);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift(&mut self, taken: Self::Taken) -> Extent<G::Span> {
        self.last = taken.span.clone();
        Extent::of(taken.span)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(&mut self) -> Extent<G::Span> {
        if mem::needs_drop::<Token>() {
            self.token = None;
        }
        (self.class.terminal, self.last) = (UNREAD, self.span.clone());
        Extent::of(self.span.clone())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift_any(&mut self, mut taken: Self::Taken, reading: Option<u32>) -> (Option<G::Carried>, Extent<G::Span>) {
        let reading = reading.unwrap_or(taken.class.reading);
        let carried = taken.token.take().and_then(|token| G::carried(self.values, token, reading));
        (carried, if G::is_layout(reading) { self.end() } else { self.shift(taken) })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end(&self) -> Extent<G::Span> {
        Extent::empty_after(&self.last)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn language(&mut self) -> &mut G {
        self.language
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn values(&mut self) -> &mut G::Values {
        self.values
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_deep(&self) -> bool {
        native_stack() < self.limit
    }

    #[inline(never)]
    #[cold]
    fn spill(&mut self, symbol: u32, stack: u32, extent: Option<Extent<G::Span>>) {
        self.spilled.push(Spilled { symbol, stack, extent });
    }

    fn fail(&mut self, error: G::Error, span: G::Span) {
        *self.failure = Some((error, span));
        self.broken = Some(Broken::Action);
    }
}

#[cold]
#[inline]
fn rarely(terminal: Terminal) -> Terminal {
    terminal
}

/// An address in the caller's frame, or next to it.
#[inline(always)]
fn native_stack() -> usize {
    let local = mem::MaybeUninit::<u8>::uninit();
    local.as_ptr().addr()
}

/// Puts the spilled values of each stack in order.
#[inline(never)]
fn reverse_values<G: Language>(values: &mut G::Values, spilled: &mut [Spilled<G::Span>]) {
    for first in 0..spilled.len() {
        let stack = spilled[first].stack;
        if stack != 0 {
            let alike = spilled[first..].iter_mut().filter(|other| other.stack == stack);
            G::reverse(values, stack, alike.map(|other| other.stack = 0).count());
        }
    }
}

impl<G: Language> Machine<'_, G> {
    /// Pushes a symbol whose value is in its place: twice a nonterminal, or twice a terminal and one.
    #[inline(always)]
    fn restore(&mut self, symbol: u32, extent: Extent<G::Span>) {
        // No terminal passes through this state, so it stands for the first of its chain.
        self.stack.top = self.tables.resolve(self.stack.top, self.tables.unknown_terminal());
        let target = match (symbol % 2 == 1).then(|| self.tables.action(self.stack.top, symbol / 2)) {
            None => self.tables.goto(self.stack.top, symbol / 2),
            Some(Move::Shift(target)) => target,
            Some(_) => unreachable!("direct code shifts only what the table does"),
        };
        assert!(self.stack.reserve(G::TRACKS_SPANS), "direct code keeps clear of `max_depth`");
        self.shift(target, extent, |_, _| {});
    }
}
