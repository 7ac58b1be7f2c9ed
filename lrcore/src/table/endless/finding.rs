//! A loop that was found, and its message.

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Notation, RuleId, TerminalId};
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
    /// The rule whose mark lets `rule` win: itself, or a rival that loses.
    pub(super) marked: Option<RuleId>,
}

impl EndlessLoop {
    /// The error that names the rule.
    pub fn diagnostic(&self, grammar: &Grammar) -> Diagnostic {
        let (rule, text) = (&grammar[self.rule], quote(grammar, self.rule));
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
        // The user wrote an operator, not the rules that it stands for.
        let step =
            if is_operator(grammar, self.rule) { "repeat a part of a rule".into() } else { format!("reduce `{text}`") };
        let message = format!("the parser would {step} for ever {lookahead}, without reading");
        let error = Diagnostic::error(message).at(rule.location(), "this is reduced again and again");
        let repeats = "the grammar can repeat this rule without any input";
        let remedy = "make each round of the recursion read a token";
        let Some((marked, mark)) = self.marked.and_then(|marked| Some((marked, grammar[marked].mark()?.attribute())))
        else {
            return error
                .note(format!("{repeats}, and a conflict is settled in favour of that"))
                .help(format!("{remedy}, or settle the conflict the other way"));
        };
        error
            .at(grammar[marked].location().filter(|_| marked != self.rule), "this gives way to it")
            .note(format!(
                "{repeats}, and `{mark}` on `{}` settles a conflict in favour of that",
                quote(grammar, marked)
            ))
            .help(format!("{remedy}, or remove `{mark}`"))
    }
}

/// In Yacc a helper is a mid-rule action.
fn is_operator(grammar: &Grammar, rule: RuleId) -> bool {
    grammar[grammar[rule].lhs()].is_helper() && grammar.notation() != Notation::Yacc
}

fn quote(grammar: &Grammar, rule: RuleId) -> String {
    let lhs = &grammar[grammar[rule].lhs()];
    match grammar[rule].written() {
        Some(written) if !written.is_empty() && !lhs.is_helper() => format!("{} -> {written}", lhs.name()),
        _ if is_operator(grammar, rule) => lhs.name().to_owned(),
        _ => grammar.rule_text(rule),
    }
}
