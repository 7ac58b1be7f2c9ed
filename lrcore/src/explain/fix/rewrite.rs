//! Applies an [`Edit`] to a grammar.

use super::Edit;
use crate::grammar::{Grammar, GrammarBuilder, NonterminalId, RuleId, Symbol};
use indexmap::IndexMap;
use std::collections::HashMap;

/// Nobody wants advice that turns one alternative into more than this many.
const MAX_FORMS: usize = 64;
pub(super) const MAX_INLINED: usize = 8;

/// The written-out forms of one rule's right side.
type Forms = Vec<Vec<Symbol>>;

/// The new grammar, and for each of its rules the one that it came from. `None` if inlining is endless or too large.
pub(super) fn apply(grammar: &Grammar, edit: &Edit) -> Option<(Grammar, Vec<RuleId>)> {
    if edit.inline.len() > MAX_INLINED {
        return None;
    }
    let useful = grammar.rules().filter(|&rule| grammar[rule].is_useful());
    let mut rules: IndexMap<RuleId, Forms> = useful.map(|rule| (rule, vec![grammar[rule].rhs().to_vec()])).collect();
    for &inlined in &edit.inline {
        let bodies: Forms = grammar[inlined].rules().iter().flat_map(|rule| std::mem::take(&mut rules[rule])).collect();
        if bodies.iter().any(|body| body.contains(&inlined.into())) {
            return None;
        }
        for forms in rules.values_mut() {
            *forms = write_out(forms, inlined, &bodies)?;
        }
    }

    let mut builder = GrammarBuilder::with_symbols_of(grammar);
    for level in &edit.levels {
        builder.precedence(level.associativity, level.terminals.iter().copied());
    }
    let overrides: HashMap<_, _> = edit.overrides.iter().copied().collect();
    let mut origins = Vec::new();
    for (origin, forms) in rules {
        let rule = &grammar[origin];
        for form in forms {
            let is_same = form == rule.rhs();
            let mut added = builder.rule(rule.lhs(), form);
            if let Some(terminal) = overrides.get(&origin).copied().or(rule.declared_precedence()) {
                added.precedence_of(terminal);
            } else if (is_same && rule.precedence_terminal().is_none())
                // Inlining alone must remove a conflict, not hide it behind a precedence that it brings along.
                || (edit.levels.is_empty() && rule.precedence().is_none())
            {
                added.without_precedence();
            }
            if let Some(mark) = rule.mark() {
                added.mark(mark);
            }
            origins.push(origin);
        }
    }
    Some((builder.build().ok()?, origins))
}

pub(super) fn can_inline(grammar: &Grammar, nonterminal: NonterminalId) -> bool {
    let is_recursive = |&rule: &RuleId| grammar[rule].rhs().contains(&Symbol::from(nonterminal));
    !grammar.starts().contains(&nonterminal) && !grammar[nonterminal].rules().iter().any(is_recursive)
}

fn write_out(forms: &Forms, inlined: NonterminalId, bodies: &Forms) -> Option<Forms> {
    let mut written = Forms::new();
    for form in forms {
        let mut pieces = form.split(|&symbol| symbol == inlined.into());
        let mut beginnings = vec![pieces.next()?.to_vec()];
        for piece in pieces {
            if written.len() + beginnings.len() * bodies.len() > MAX_FORMS {
                return None;
            }
            let extend =
                |beginning: Vec<Symbol>| bodies.iter().map(move |body| [&beginning, &body[..], piece].concat());
            beginnings = beginnings.into_iter().flat_map(extend).collect();
        }
        written.append(&mut beginnings);
    }
    Some(written)
}
