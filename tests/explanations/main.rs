//! Conflicts and warnings: what is claimed must be true, and the texts must stay readable.

mod examples;
mod fixes;
mod forks;
mod lookahead;
mod losses;
mod marks;
mod scale;
mod texts;

use lrcore::grammar::{Grammar, GrammarBuilder, Mark, Notation, RuleId};

/// The same grammar as if from a Yacc file, which unlike BNF can be given precedence. `{...}` is a mid-rule action.
fn as_yacc(grammar: &Grammar) -> Grammar {
    in_notation(grammar, Notation::Yacc)
}

fn in_notation(grammar: &Grammar, notation: Notation) -> Grammar {
    copy_of(grammar, notation, |rule| grammar[rule].mark())
}

fn copy_of(grammar: &Grammar, notation: Notation, mark_of: impl Fn(RuleId) -> Option<Mark>) -> Grammar {
    let mut builder = GrammarBuilder::with_symbols_of(grammar);
    builder.notation(notation);
    if let Some(action) = grammar.find_nonterminal("{...}") {
        builder.mark_helper(action);
    }
    for (id, rule) in grammar.rules().map(|id| (id, &grammar[id])) {
        let mut copy = builder.rule(rule.lhs(), rule.rhs().iter().copied());
        if let Some(terminal) = rule.declared_precedence() {
            copy.precedence_of(terminal);
        }
        if let Some(mark) = mark_of(id) {
            copy.mark(mark);
        }
    }
    builder.build().unwrap()
}
