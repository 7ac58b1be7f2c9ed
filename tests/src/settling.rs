//! Settles one cell as the manual words it, a sentence at a time.

use lrcore::grammar::{Associativity, Grammar, Mark, RuleId, TerminalId};

/// The actions in a cell.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Claims {
    /// Whether it shifts or accepts.
    pub has_shift: bool,
    /// The rules that it reduces, in order.
    pub rules: Vec<RuleId>,
    /// Whether `%nonassoc` has made it an error, whatever else is left.
    pub is_error: bool,
}

impl Claims {
    /// Whether several actions are left.
    pub fn is_conflict(&self) -> bool {
        self.rules.len() + usize::from(self.has_shift) > 1
    }

    /// What is left on `terminal` once precedence has done what it can.
    #[must_use]
    pub fn after_precedence(mut self, grammar: &Grammar, terminal: TerminalId) -> Self {
        for rule in std::mem::take(&mut self.rules) {
            let (true, Some(ours), Some(theirs)) =
                (self.has_shift, grammar[rule].precedence(), grammar[terminal].precedence())
            else {
                self.rules.push(rule);
                continue;
            };
            let ties = |associativity| ours.level == theirs.level && theirs.associativity == associativity;
            if ties(Associativity::Nonassoc) {
                (self.has_shift, self.is_error) = (false, true);
            } else if ours.level > theirs.level || ties(Associativity::Left) {
                self.has_shift = false;
                self.rules.push(rule);
            } else if ties(Associativity::Unspecified) {
                self.rules.push(rule);
            }
        }
        self
    }

    /// What marks leave of that.
    #[must_use]
    pub fn after_marks(self, grammar: &Grammar) -> Self {
        let marked = |mark| self.rules.iter().copied().filter(|&rule| grammar[rule].mark() == mark).collect::<Vec<_>>();
        let (winners, unmarked) = (marked(Some(Mark::Win)), marked(None));
        if !winners.is_empty() {
            Self { has_shift: false, rules: winners, ..self }
        } else if self.has_shift || !unmarked.is_empty() {
            Self { rules: unmarked, ..self }
        } else {
            self
        }
    }
}
