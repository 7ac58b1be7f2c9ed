//! The moves of an LR parser. Everything here is inlined into its caller's loop.

use super::language::{Classify, Frame, Language, Reduced, Shifted};
use super::span::Extent;
use super::stack::Stack;
use super::tables::{Move, Reduction, State, Tables, Terminal};

/// Why the machine cannot go on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[doc(hidden)]
pub enum Halt {
    Accepted,
    Refused,
    /// The cell has several actions.
    Forked,
    /// The action of this reduction failed. Its values are gone, but its symbols are still on the stack.
    Failed(Reduction),
    TooDeep,
}

/// Is told the index and old content of each stack entry that is about to be written.
pub(super) trait Journal: FnMut(usize, State) {}

impl<F: FnMut(usize, State)> Journal for F {}

pub(super) struct Machine<'a, G: Language> {
    pub(super) tables: &'a Tables,
    pub(super) language: &'a mut G,
    pub(super) values: &'a mut G::Values,
    pub(super) stack: &'a mut Stack<G::Span>,
    pub(super) failure: &'a mut Option<(G::Error, G::Span)>,
}

impl<G: Language> Machine<'_, G> {
    /// Makes the reductions that need no lookahead.
    #[inline(always)]
    pub(super) fn settle(&mut self, mut journal: impl Journal) -> Result<(), Halt> {
        while let Some(reduction) = self.tables.eager_reduction(self.stack.top) {
            // Knowing this, the compiler leaves the other rules out of this copy of `reduce`.
            assert!(self.tables.can_be_eager(reduction));
            self.reduce(reduction, None, &mut journal)?;
        }
        Ok(())
    }

    /// The *quick shift*: as [`advance`](Self::advance), if that takes no reduction and the stack has room.
    #[inline(always)]
    pub(super) fn shift_at_once(&mut self, terminal: Terminal) -> Option<State> {
        match self.tables.action(self.stack.top, terminal) {
            Move::Shift(target) if self.stack.depth < self.stack.states.len() => {
                self.stack.top = self.tables.resolve(self.stack.top, terminal);
                Some(target)
            }
            _ => None,
        }
    }

    /// Makes the reductions that `terminal` calls for, from a settled stack. Returns the state to shift to.
    #[inline(always)]
    pub(super) fn advance(&mut self, terminal: Terminal, mut journal: impl Journal) -> Result<State, Halt> {
        loop {
            let mut reduction = match self.tables.action(self.stack.top, terminal) {
                Move::Shift(target) => {
                    self.stack.top = self.tables.resolve(self.stack.top, terminal);
                    return Ok(target);
                }
                Move::Reduce(reduction) => reduction,
                Move::Accept => return Err(Halt::Accepted),
                Move::Refuse => return Err(Halt::Refused),
                Move::Fork(_) => return Err(Halt::Forked),
            };
            loop {
                self.reduce(reduction, Some(terminal), &mut journal)?;
                match self.tables.eager_reduction(self.stack.top) {
                    Some(next) => reduction = next,
                    None => break,
                }
            }
        }
    }

    /// Pushes a token, for which the caller has reserved room. The caller pushes its value too.
    #[inline(always)]
    pub(super) fn shift_token<Token>(&mut self, target: State, span: G::Span, reading: u32, journal: impl Journal)
    where
        G: Classify<Token>,
    {
        let extent = match G::is_layout(reading) {
            true => Extent::empty_after(&self.stack.end(G::TRACKS_SPANS)),
            false => Extent::of(span),
        };
        self.shift(target, extent, journal);
    }

    /// Pushes a terminal, for which the caller has reserved room. The caller pushes its value too.
    #[inline(always)]
    pub(super) fn shift(&mut self, target: State, extent: Extent<G::Span>, mut journal: impl Journal) {
        let stack = &mut *self.stack;
        journal(stack.depth, stack.states[stack.depth]);
        stack.states[stack.depth] = stack.top;
        stack.depth += 1;
        stack.top = target;
        if G::TRACKS_SPANS {
            stack.extents[stack.depth] = extent;
        } else {
            stack.last = extent.span;
        }
    }

    #[inline(always)]
    pub(super) fn reduce(
        &mut self,
        reduction: Reduction,
        lookahead: Option<Terminal>,
        journal: &mut impl Journal,
    ) -> Result<(), Halt> {
        let mut frame = Frame { extents: &self.stack.extents, depth: self.stack.depth, failure: self.failure };
        self.stack.top = match self.language.reduce(self.values, &mut frame, reduction) {
            Reduced::Column(length, column) => {
                self.replace(length as usize, lookahead, journal)?;
                self.tables.dense_goto(self.stack.states[self.stack.depth - 1], column as usize)
            }
            Reduced::Fixed(length, target) => {
                self.replace(length as usize, lookahead, journal)?;
                target
            }
            Reduced::Done => {
                self.replace(self.tables.length(reduction), lookahead, journal)?;
                self.tables.goto(self.stack.states[self.stack.depth - 1], self.tables.nonterminal(reduction))
            }
            Reduced::Failed => return Err(Halt::Failed(reduction)),
        };
        Ok(())
    }

    /// Replaces the top `length` symbols by one.
    #[inline(always)]
    fn replace(&mut self, length: usize, lookahead: Option<Terminal>, journal: &mut impl Journal) -> Result<(), Halt> {
        let stack = &mut *self.stack;
        if length == 0 {
            if !stack.reserve(G::TRACKS_SPANS) {
                return Err(Halt::TooDeep);
            }
            journal(stack.depth, stack.states[stack.depth]);
            stack.states[stack.depth] = match lookahead {
                Some(terminal) => self.tables.resolve(stack.top, terminal),
                None => stack.top,
            };
            if G::TRACKS_SPANS {
                stack.extents[stack.depth + 1] = Extent::empty_after(&stack.extents[stack.depth].span);
            }
        } else if G::TRACKS_SPANS {
            stack.join_extents(length);
        }
        stack.depth = stack.depth + 1 - length;
        Ok(())
    }
}

/// The *fused reduction*: a name or a number is reduced in the arm that takes its value.
impl<G: Language> Shifted<G::Values> for Machine<'_, G> {
    type Result = Result<(), Halt>;
    const GO_ON: Self::Result = Ok(());

    #[inline(always)]
    fn values(&mut self) -> &mut G::Values {
        self.values
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce_if_in(&mut self, state: State) -> Self::Result {
        match self.tables.eager_reduction(state) {
            Some(reduction) if self.stack.top == state => self.reduce(reduction, None, &mut |_, _| {}),
            _ => Ok(()),
        }
    }
}
