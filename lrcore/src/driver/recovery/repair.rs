//! Plans a repair, and carries it out.

use super::search::{Search, Step};
use super::session::{Session, Strategy};
use super::window::MAX_TOKENS;
use crate::driver::error::Edit;
use crate::driver::held::Matter;
use crate::driver::input::IntoToken;
use crate::driver::language::{Class, Classify};
use crate::driver::parser::Parser;
use crate::driver::stepwise::{Decision, Setback};
use crate::driver::tables::{END, Terminal};
use alloc::vec::Vec;

impl<G: Classify<Token>, T, Token, I: Iterator<Item: IntoToken<Token, G::Span>>> Session<'_, G, T, Token, I> {
    /// Returns whether there is a plan.
    pub(super) fn plan_repair(&mut self) -> bool {
        if self.strategy != Strategy::Repair || self.is_stuck() {
            return false;
        }
        let found = self.lookahead.as_ref().map_or(END, |lookahead| lookahead.class.terminal);
        self.put_back();
        let Parser { language, values, stack, held, probe, is_forked, .. } = &mut *self.parser;
        let left_over = held.left_over().filter(|held| held.matter == Matter::Token).take(MAX_TOKENS);
        let left_over: Vec<Terminal> = left_over.map(|held| held.class.terminal).collect();
        let tables = language.tables();
        let is_named = |terminal: &Terminal| *terminal != Class::SKIP && *terminal != tables.unknown_terminal();
        let mut peek = |offset: usize| match offset.checked_sub(left_over.len()) {
            None => Some(left_over[offset]),
            Some(offset) => self
                .source
                .peek(offset, &tables, |token| Some(language.classify(values, token).terminal).filter(is_named)),
        };
        let mut search = Search::new(&tables, stack.states(), &mut peek);
        if G::FORKS && *is_forked {
            if !self.planner.charge(0, self.consumed) {
                return false;
            }
            let graph = probe.get_mut().graph();
            let stacks = graph.stacks();
            self.planner.charge(stacks.iter().map(Vec::len).sum(), self.consumed);
            search.start_in_fork(stacks.iter().map(|path| {
                let states = path.iter().rev().map(|&(node, _)| graph.state(node, stack.states()));
                (graph.position_of(path[path.len() - 1].0) as usize, states.collect())
            }));
        }
        let repair = self.planner.plan(search, found, self.consumed);
        repair.map(|steps| self.plan = steps).is_some()
    }

    pub(super) fn mend(&mut self, step: Step) -> Result<(), Setback<G>> {
        match step {
            Step::Insert(terminal) => return self.insert(terminal),
            Step::Delete => {
                // The search has not seen all of a row of such tokens, and never deletes one.
                self.pass_skippable();
                self.drop_token();
            }
            Step::DeleteRun => while !self.next_fits() && self.drop_token().is_some() {},
            Step::Skip | Step::Keep => drop(self.decide()),
        }
        Ok(())
    }

    fn insert(&mut self, terminal: Terminal) -> Result<(), Setback<G>> {
        // The action of a `#[feedback]` rule may change what a token is that has been classified.
        self.put_back();
        let name = self.parser.language.tables().names[terminal as usize].clone();
        let is_fork = G::FORKS && matches!(self.parser.decide(Class { terminal, reading: 0 }), Decision::Fork(_));
        let span = self.parser.end();
        let way = if is_fork {
            self.parser.feed_made_up(terminal, None).map(|_| None)
        } else {
            self.parser.make_way(terminal)
        };
        match way {
            // A guard has changed its mind about an earlier token since the search.
            Err(Setback::Refused) => self.plan.clear(),
            Err(setback) => return Err(setback),
            Ok(target) => {
                self.record(Edit::Insert { terminal: name, span });
                match target {
                    Some(target) => self.parser.shift_made_up(target, terminal, None),
                    None => self.parser.try_to_end_fork(false)?,
                }
            }
        }
        Ok(())
    }
}
