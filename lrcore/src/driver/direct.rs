//! The driver's side of direct code: it calls a generated function, feeds it, and takes over what that leaves.

use super::input::{Input, IntoToken};
use super::language::{Actions, Class, Classify, Language, Reader};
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
    /// The goal that the terminal with `bit` starts in `state`. An entry has three masks, a function and a nonterminal.
    #[inline(always)]
    pub(super) fn entry(&self, state: State, bit: u128) -> Option<Entry> {
        let (start, length) = (self.cell(Section::EntryLists, state as usize) as usize, 3 * self.mask_cells() + 2);
        let mut entries =
            (0..self.cell(Section::Entries, start) as usize).map(|index| Entry(start + 1 + index * length));
        entries.find(|&entry| self.mask(entry, 0) & bit != 0)
    }

    #[inline(always)]
    fn mask_cells(&self) -> usize {
        self.count(Count::MaskCells) as usize
    }

    #[inline(always)]
    fn mask(&self, Entry(start): Entry, index: usize) -> u128 {
        let cells =
            (0..self.mask_cells()).map(|cell| self.cell(Section::Entries, start + index * self.mask_cells() + cell));
        cells.fold(0, |mask, cell| mask << 32 | u128::from(cell))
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
    broken: Option<Broken<G::Span, LexerError<I, Token, G>>>,
    /// Where the native stack was on entry.
    origin: usize,
}

type LexerError<I, Token, G> = <<I as Iterator>::Item as IntoToken<Token, <G as Actions>::Span>>::Error;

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
        Self { language, values, failure, input, spilled, token: None, span, class, last, broken: None, origin: 0 }
    }

    /// Runs the goal that a token starts, and puts what comes of it on `stack`.
    #[inline(always)]
    pub(super) fn enter(
        &mut self,
        stack: &mut Stack<G::Span>,
        entry: Entry,
        (token, span, class): (Token, G::Span, Class),
    ) -> Resumed<Token, G::Span, LexerError<I, Token, G>> {
        let tables = self.language.tables();
        (self.token, self.span, self.class) = (Some(token), span, class);
        (self.last, self.origin) = (stack.end(G::TRACKS_SPANS), native_stack());
        let [function, goal] =
            [0, 1].map(|cell| tables.cell(Section::Entries, entry.0 + 3 * tables.mask_cells() + cell));
        let room = stack.max_depth - stack.depth;
        G::enter(self, (function, goal * 2), room, tables.mask(entry, 1), tables.mask(entry, 2));

        let has_moved = !self.spilled.is_empty();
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
            (None, Some(token)) => Ahead::Token(token, mem::take(&mut self.span), self.class),
            (None, None) if self.class.terminal == END => Ahead::End,
            (None, None) => Ahead::Unread,
        };
        Ok((ahead, has_moved))
    }

    /// Reads on to a token that is not skipped.
    #[inline(always)]
    fn pull(&mut self) -> Terminal {
        while let Some((item, position)) = self.input.next() {
            let (token, span) = match item.into_token(position) {
                Ok(lexed) => lexed,
                Err((error, span)) => return self.break_off(Broken::Lexer(error, span)),
            };
            let class = self.language.classify(self.values, &token);
            if class.terminal != Class::SKIP {
                // There is none, and saying so spares a test.
                mem::forget(self.token.replace(token));
                (self.span, self.class) = (span, class);
                return class.terminal;
            }
        }
        self.class = Class::END;
        END
    }

    #[inline(never)]
    fn pull_apart(&mut self) -> Terminal {
        self.pull()
    }

    /// Returns a terminal that nothing takes.
    #[cold]
    fn break_off(&mut self, broken: Broken<G::Span, LexerError<I, Token, G>>) -> Terminal {
        self.broken = Some(broken);
        self.class.terminal = self.language.tables().unknown_terminal();
        self.class.terminal
    }

    /// Settles how to read the lookahead as the table would, if `fits` shows that. A compound that stays is taken by nothing.
    #[inline(never)]
    fn choose_reading(&mut self, fits: u128) -> Terminal {
        let tables = self.language.tables();
        let verdict = |reading: &Reading| match reading.first(&tables) {
            Some(terminal) if fits & G::bit(terminal) != 0 => Some(true),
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
                    self.pull_apart();
                }
            }
        }
        self.class.terminal
    }
}

impl<G: Classify<Token>, Token, I: Iterator<Item: IntoToken<Token, G::Span>>> Reader<G> for Cursor<'_, G, Token, I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek(&mut self) -> Terminal {
        match self.class.terminal {
            UNREAD if G::INLINES_READING => self.pull(),
            UNREAD => self.pull_apart(),
            terminal => terminal,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_among(&mut self, fits: u128) -> Terminal {
        let terminal = self.peek();
        if self.language.tables().is_compound(terminal) { self.choose_reading(fits) } else { terminal }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn terminal(&self) -> Terminal {
        self.class.terminal
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift(&mut self) -> Extent<G::Span> {
        (self.token, self.class.terminal) = (None, UNREAD);
        self.last = self.span.clone();
        Extent::of(self.span.clone())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift_any(&mut self, reading: Option<u32>) -> Extent<G::Span> {
        let reading = reading.unwrap_or(self.class.reading);
        if let Some(token) = self.token.take() {
            G::put_aside(self.values, token, reading);
        }
        if !G::is_layout(reading) {
            return self.shift();
        }
        self.class.terminal = UNREAD;
        self.end()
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
        self.origin.wrapping_sub(native_stack()).wrapping_add(MAX_NATIVE_STACK) > 2 * MAX_NATIVE_STACK
    }

    #[inline(never)]
    #[cold]
    fn spill(&mut self, symbol: u32, stack: u32, extent: Option<Extent<G::Span>>) {
        self.spilled.push(Spilled { symbol, stack, extent });
    }

    fn fail(&mut self, error: G::Error, span: G::Span) {
        *self.failure = Some((error, span));
        self.break_off(Broken::Action);
    }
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
