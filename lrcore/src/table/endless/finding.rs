//! A loop that was found, and its message.

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, RuleId, TerminalId};
use crate::table::StateId;

/// A way in which a parser would go on for ever without reading.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct EndlessLoop {
    /// A rule that is used in each round. Where a settled conflict keeps the loop going, the rule that won it.
    pub rule: RuleId,
    /// The lookahead.
    pub terminal: TerminalId,
    /// The state in which the rule is used.
    pub state: StateId,
    /// Whether the rule shifts the end marker there, rather than being reduced.
    pub(super) shifts_end: bool,
}

impl EndlessLoop {
    /// The error that names the rule.
    pub fn diagnostic(&self, grammar: &Grammar) -> Diagnostic {
        let rule = &grammar[self.rule];
        let text = match rule.written() {
            Some(written) if !written.is_empty() && !grammar[rule.lhs()].is_helper() => {
                format!("{} -> {written}", grammar.name(rule.lhs()))
            }
            _ => grammar.rule_text(self.rule),
        };
        if self.shifts_end {
            return Diagnostic::error(format!("the parser would match the end of input for ever, in `{text}`"))
                .at(rule.location(), "this is used again and again")
                .note("the input is still at its end after a rule has matched the end marker")
                .help("use the end marker only where it cannot repeat");
        }
        let lookahead = match self.terminal {
            TerminalId::END => "at the end of input".to_string(),
            terminal => format!("before `{}`", grammar.name(terminal)),
        };
        Diagnostic::error(format!("the parser would reduce `{text}` for ever {lookahead}, without reading"))
            .at(rule.location(), "this is reduced again and again")
            .note("the grammar can repeat this rule without any input, and a conflict is settled in favour of that")
            .help("make each round of the recursion read a token, or settle the conflict the other way")
    }
}
