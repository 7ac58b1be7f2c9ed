//! A parse with k tokens of lookahead, a step at a time.

use super::strings::Lookahead;
use super::table::StringTable;
use lrcore::grammar::{Symbol, TerminalId};
use lrcore::table::{Action, StateId};
use lrcore::tree::{Tree, TreeStack};

/// A parse that takes more steps is given up. The longest argument needs far fewer, unless the parser loops.
pub const MAX_STEPS: usize = 4_000_000;

/// A parse in progress. It takes the recovery symbol as a token like any other.
#[derive(Clone)]
pub struct StringTrace<'a> {
    pub table: &'a StringTable,
    pub sentence: &'a [TerminalId],
    /// The states, from the bottom up.
    pub stack: Vec<StateId>,
    /// The number of tokens that have been shifted.
    pub position: usize,
}

impl<'a> StringTrace<'a> {
    /// `entry` is an index among the start symbols.
    pub fn new(table: &'a StringTable, entry: usize, sentence: &'a [TerminalId]) -> Self {
        Self { table, sentence, stack: vec![table.base.start_states()[entry]], position: 0 }
    }

    pub fn top(&self) -> StateId {
        self.stack[self.stack.len() - 1]
    }

    /// What the next step does.
    pub fn action(&self) -> Action {
        let unread = self.sentence[self.position..].iter().copied().chain([TerminalId::END]);
        self.table.state(self.top()).action(Lookahead::new(unread, self.table.k))
    }

    /// How many states `action` pops, and which it then pushes, unless the parse ends with it.
    pub fn effect(&self, action: Action) -> Option<(usize, StateId)> {
        match action {
            Action::Shift(target) => Some((0, target)),
            Action::Reduce(rule) => {
                let rule = &self.table.grammar()[rule];
                let exposed = self.table.state(self.stack[self.stack.len() - 1 - rule.rhs().len()]);
                Some((rule.rhs().len(), exposed.transitions[&Symbol::from(rule.lhs())]))
            }
            Action::Accept | Action::Error => None,
        }
    }

    /// Tells whether the parse goes on.
    pub fn perform(&mut self, action: Action) -> bool {
        let Some((popped, pushed)) = self.effect(action) else { return false };
        self.stack.truncate(self.stack.len() - popped);
        self.stack.push(pushed);
        // A rule may shift the end marker, which is still next after that.
        if matches!(action, Action::Shift(_)) && self.position < self.sentence.len() {
            self.position += 1;
        }
        true
    }

    /// Each moment of the parse from here on, as `view` sees it. The last is the one that accepts or fails.
    pub fn moments<T>(mut self, mut view: impl FnMut(&Self) -> T) -> impl Iterator<Item = T> {
        let mut goes_on = true;
        std::iter::from_fn(move || {
            let moment = goes_on.then(|| view(&self))?;
            goes_on = self.perform(self.action());
            Some(moment)
        })
    }

    /// Runs from the start to the end. The error is the number of tokens shifted. `None` past [`MAX_STEPS`].
    pub fn finish(&self) -> Option<Result<Tree, usize>> {
        let steps = || self.clone().moments(|now| (now.action(), now.position));
        match steps().take(MAX_STEPS).last()? {
            (Action::Accept, _) => {}
            (Action::Error, position) => return Some(Err(position)),
            _ => return None,
        }
        let mut trees = TreeStack::default();
        for (action, position) in steps() {
            match action {
                Action::Shift(_) => trees.shift(self.sentence.get(position).copied().unwrap_or(TerminalId::END)),
                Action::Reduce(rule) => trees.reduce(self.table.grammar(), rule),
                Action::Accept | Action::Error => {}
            }
        }
        Some(Ok(trees.pop()))
    }
}
