//! Changes the marks of a grammar, as writing `#[conflict(..)]` on an alternative does.

use crate::grammar::{Grammar, GrammarBuilder, Mark, NonterminalId, RuleId, Symbol};
use indexmap::{IndexMap, IndexSet};

/// `grammar` with `mark` on `rules`, and on the helpers in them that hold one of the `endings`.
pub(in crate::explain) fn remarked(
    grammar: &Grammar,
    rules: &[RuleId],
    endings: &[RuleId],
    mark: Option<Mark>,
) -> Option<Grammar> {
    let mut builder = GrammarBuilder::with_symbols_of(grammar);
    // Other alternatives may share a helper, so these get copies.
    let copies: IndexMap<NonterminalId, NonterminalId> = holders(grammar, endings)
        .into_iter()
        .map(|helper| (helper, builder.nonterminal(grammar.name(helper))))
        .collect();
    let copied = |symbol: Symbol| match symbol {
        Symbol::Nonterminal(helper) => copies.get(&helper).map_or(symbol, |&copy| copy.into()),
        Symbol::Terminal(_) => symbol,
    };
    let own = grammar.rules().map(|rule| (grammar[rule].lhs(), rule, rules.contains(&rule)));
    let added =
        copies.iter().flat_map(|(&helper, &copy)| grammar[helper].rules().iter().map(move |&it| (copy, it, true)));
    for (lhs, rule, is_changed) in own.chain(added) {
        let rule = &grammar[rule];
        let mut copy = builder.rule(lhs, rule.rhs().iter().map(|&it| if is_changed { copied(it) } else { it }));
        match rule.precedence_terminal() {
            Some(terminal) => copy.precedence_of(terminal),
            None => copy.without_precedence(),
        };
        if let Some(mark) = if is_changed { mark } else { rule.mark() } {
            copy.mark(mark);
        }
    }
    builder.build().ok()
}

/// The helpers that have one of `endings`, or use a helper that does.
fn holders(grammar: &Grammar, endings: &[RuleId]) -> IndexSet<NonterminalId> {
    let is_helper = |&nonterminal: &NonterminalId| grammar[nonterminal].is_helper();
    let mut holders: IndexSet<_> = endings.iter().map(|&rule| grammar[rule].lhs()).filter(is_helper).collect();
    let mut known = 0;
    while known < holders.len() {
        known = holders.len();
        for rule in grammar.rules().map(|rule| &grammar[rule]).filter(|rule| is_helper(&rule.lhs())) {
            if rule.rhs().iter().any(|symbol| matches!(symbol, Symbol::Nonterminal(used) if holders.contains(used))) {
                holders.insert(rule.lhs());
            }
        }
    }
    holders
}
