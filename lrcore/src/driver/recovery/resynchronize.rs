//! Goes on through an `error` alternative, or failing that by dropping tokens.

use super::session::{GiveUp, QUIET_SHIFTS, Session, Strategy};
use crate::driver::input::IntoToken;
use crate::driver::language::{Class, Classify};
use crate::driver::parser::Parser;
use crate::driver::span::{Extent, Span};
use crate::driver::stepwise::{Decision, Setback};
use crate::driver::tables::Terminal;

impl<G: Classify<Token>, T, Token, I: Iterator<Item: IntoToken<Token, G::Span>>> Session<'_, G, T, Token, I> {
    /// Shifts `error` where the stack allows it, then drops tokens until one fits. `skipped` is what has been
    /// popped already, and `ceiling` is as for `find_error_shift`.
    pub(super) fn resynchronize(&mut self, skipped: Option<Extent<G::Span>>, ceiling: usize) -> Result<(), GiveUp> {
        let has_error = self.shift_error(skipped, ceiling)?;
        if !has_error && self.strategy == Strategy::Recover {
            return Err(GiveUp);
        }

        let mut must_drop = self.is_stuck();
        loop {
            if self.next_fits() && !must_drop {
                self.attempts = self.chances();
                return Ok(());
            }
            let Some(dropped) = self.drop_token() else {
                // What the input lacks at its end is worth a search, if there has been none for it.
                let may_search = self.strategy == Strategy::Repair && self.attempts == 0;
                return if may_search { Ok(()) } else { Err(GiveUp) };
            };
            if has_error && !dropped.is_empty {
                self.stretch_error(dropped);
            }
            must_drop = false;
        }
    }

    /// How many symbols to pop until the parser takes `error`. From the depth `ceiling` up, it may not reduce first.
    pub(super) fn find_error_shift(&mut self, ceiling: usize) -> Option<usize> {
        let parser = &mut *self.parser;
        parser.probe.get_mut().find_error_shift(
            &parser.language.tables(),
            parser.stack.states(),
            ceiling,
            Parser::<G, T>::JUDGE,
        )
    }

    /// Returns whether the stack took it.
    fn shift_error(&mut self, mut skipped: Option<Extent<G::Span>>, mut ceiling: usize) -> Result<bool, GiveUp> {
        let Some(error) = self.parser.language.tables().error_terminal() else { return Ok(false) };
        if G::FORKS && self.parser.is_forked {
            match self.parser.end_fork_for(error) {
                Ok(false) => return Ok(false),
                Ok(true) => {}
                Err(setback) => skipped = self.take_setback(setback)?,
            }
        }
        while let Some(count) = self.find_error_shift(ceiling) {
            (self.mending, self.quiet) = (None, QUIET_SHIFTS);
            skipped = joined(self.discard(count), skipped);
            // If an action fails on the way, the next try starts lower down.
            ceiling = self.parser.stack.depth;
            match self.shift_error_here(error, skipped.clone()) {
                Ok(()) => return Ok(true),
                Err(setback) => skipped = joined(self.take_setback(setback)?, skipped),
            }
        }
        Ok(false)
    }

    /// A fork that it opens lasts at least until the next token, so that the `error` can still grow.
    fn shift_error_here(&mut self, error: Terminal, extent: Option<Extent<G::Span>>) -> Result<(), Setback<G>> {
        self.parser.settle()?;
        if G::FORKS && matches!(self.parser.decide(Class { terminal: error, reading: 0 }), Decision::Fork(_)) {
            return self.parser.feed_made_up(error, extent).map(drop);
        }
        let target = self.parser.advance(error)?.ok_or(Setback::Refused)?;
        self.parser.shift_made_up(target, error, extent);
        Ok(())
    }

    /// Reports what went wrong on the way to `error`, and returns what that popped.
    fn take_setback(&mut self, setback: Setback<G>) -> Result<Option<Extent<G::Span>>, GiveUp> {
        let Setback::Failed { error, span, popped } = setback else { return Err(self.give_up_as_too_deep()) };
        self.report_action_error(error, span);
        Ok(popped)
    }

    /// Pops `count` symbols with their values, and returns what they covered.
    fn discard(&mut self, count: usize) -> Option<Extent<G::Span>> {
        let (tables, states) = (self.parser.language.tables(), self.parser.stack.states());
        for &state in [states.top].iter().chain(states.under_top.iter().rev()).take(count) {
            G::discard(&mut self.parser.values, tables.value_stack(state));
        }
        self.parser.pop_symbols(count)
    }

    /// Makes the `error` on top of the stack cover a dropped token.
    fn stretch_error(&mut self, dropped: Extent<G::Span>) {
        let Parser { stack, held, is_forked, .. } = &mut *self.parser;
        let in_fork = held.last_mut().filter(|_| *is_forked).map(|held| &mut held.extent);
        match in_fork.or(stack.extents.get_mut(stack.depth)) {
            Some(extent) => *extent = Extent::covering(&[extent.clone(), dropped]),
            None => stack.last = dropped.span,
        }
    }
}

fn joined<S: Span>(first: Option<Extent<S>>, last: Option<Extent<S>>) -> Option<Extent<S>> {
    match (first, last) {
        (Some(first), Some(last)) => Some(Extent::covering(&[first, last])),
        (first, last) => first.or(last),
    }
}
