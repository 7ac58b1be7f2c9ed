//! Repair for a stretch of an input, whose other tokens some faster loop parses.

use super::planner::Planner;
use super::search::Step;
use super::session::{GiveUp, Session, Strategy};
use crate::driver::error::ParseError;
use crate::driver::input::IntoToken;
use crate::driver::language::{Classify, Language};
use crate::driver::parser::Parser;
use alloc::vec::Vec;
use core::{convert::Infallible, mem};

/// What one stretch leaves to the next.
#[derive(Default)]
pub(in crate::driver) struct Progress<S> {
    pub(in crate::driver) errors: Vec<ParseError<S>>,
    /// How many tokens lie before the stretch.
    pub(in crate::driver) consumed: usize,
    planner: Planner,
}

impl<S> Progress<S> {
    /// Spends less on each error after the first.
    pub(in crate::driver) fn hurry(&mut self) {
        self.planner.is_in_a_hurry = true;
    }
}

pub(in crate::driver) struct Stretch {
    /// The input has been neither accepted nor given up.
    pub(in crate::driver) goes_on: bool,
    /// It had no error, not even one that is kept quiet.
    pub(in crate::driver) is_clean: bool,
}

impl<G: Classify<Token, Error = Infallible>, T, Token, I> Session<'_, G, T, Token, I>
where
    I: Iterator<Item: IntoToken<Token, G::Span, Error = Infallible>>,
{
    fn run_stretch(&mut self) -> Stretch {
        let (reported, mut is_clean) = (self.errors.len(), true);
        let goes_on = loop {
            let shifts = matches!(self.plan.last(), None | Some(Step::Keep));
            match self.step() {
                Ok(None) if shifts && self.is_calm() => break true,
                Ok(None) => {}
                Ok(Some(_)) => break false,
                Err(setback) => {
                    is_clean = false;
                    if let Err(GiveUp) = self.handle(setback) {
                        break false;
                    }
                }
            }
        };
        Stretch { goes_on, is_clean: is_clean && self.errors.len() == reported }
    }

    fn is_calm(&self) -> bool {
        self.plan.is_empty()
            && self.quiet == 0
            && !(G::FORKS && (self.parser.is_forked || !self.parser.held.is_empty()))
    }
}

impl<G: Language<Error = Infallible>, T> Parser<G, T> {
    /// Goes on as `repair` would, until it has just shifted a token and only the stack is left to remember.
    pub(in crate::driver) fn repair_stretch<Token>(
        &mut self,
        items: impl Iterator<Item = (Token, G::Span)>,
        progress: &mut Progress<G::Span>,
    ) -> Stretch
    where
        G: Classify<Token>,
    {
        let mut session = Session::<G, T, Token, _>::resume(self, items, Strategy::Repair);
        (session.errors, session.planner) = (mem::take(&mut progress.errors), mem::take(&mut progress.planner));
        session.consumed = progress.consumed;
        let stretch = session.run_stretch();
        (progress.errors, progress.planner) = (session.errors, session.planner);
        stretch
    }
}
