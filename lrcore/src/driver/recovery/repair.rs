//! Plans a repair, and carries it out.

use super::search::{Search, Step};
use super::session::{Lookahead, Session, Strategy};
use crate::driver::error::Edit;
use crate::driver::input::IntoToken;
use crate::driver::language::{Class, Classify};
use crate::driver::parser::Parser;
use crate::driver::stepwise::Setback;
use crate::driver::tables::{END, Terminal};

impl<G: Classify<Token>, T, Token, I: Iterator<Item: IntoToken<Token, G::Span>>> Session<'_, G, T, Token, I> {
    /// Returns whether there is a plan.
    pub(super) fn plan_repair(&mut self) -> bool {
        if self.strategy != Strategy::Repair || self.is_stuck() {
            return false;
        }
        let mut found = END;
        if let Some(Lookahead { token: Some(token), span, class }) = self.held.take() {
            self.source.put_back(token, span);
            found = class.terminal;
        }
        let Parser { language, values, stack, .. } = &mut *self.parser;
        let tables = language.tables();
        let is_named = |terminal: &Terminal| *terminal != Class::SKIP && *terminal != tables.unknown_terminal();
        let mut peek = |offset| {
            self.source.peek(offset, &tables, |token| Some(language.classify(values, token).terminal).filter(is_named))
        };
        let repair = self.planner.plan(Search::new(&tables, stack.states(), &mut peek), found, self.consumed);
        repair.map(|steps| self.plan = steps).is_some()
    }

    pub(super) fn mend(&mut self, step: Step) -> Result<(), Setback<G>> {
        match step {
            Step::Insert(terminal) => return self.insert(terminal),
            Step::Delete => drop(self.drop_token()),
            Step::DeleteRun => while !self.next_fits() && self.drop_token().is_some() {},
            Step::Skip | Step::Keep => drop(self.decide()),
        }
        Ok(())
    }

    fn insert(&mut self, terminal: Terminal) -> Result<(), Setback<G>> {
        // The action of a `#[feedback]` rule may change what a token is that has been classified.
        if let Some(Lookahead { token: Some(token), span, .. }) = self.held.take() {
            self.source.put_back(token, span);
        }
        match self.parser.make_way(terminal) {
            Ok(Some(target)) => {
                let name = self.parser.language.tables().names[terminal as usize].clone();
                self.record(Edit::Insert { terminal: name, span: self.parser.stack.end(G::TRACKS_SPANS) });
                self.parser.shift_made_up(target, terminal, None);
            }
            // A guard has changed its mind about an earlier token since the search.
            Ok(None) | Err(Setback::Refused) => self.plan.clear(),
            Err(setback) => return Err(setback),
        }
        Ok(())
    }
}
