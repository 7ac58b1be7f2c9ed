//! Left factoring: `A -> α β | α γ` becomes `A -> α A'` and `A' -> β | γ`.

use super::draft::{Alternative, Draft};
use indexmap::IndexMap;
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::Grammar;
use std::collections::VecDeque;

/// An equivalent grammar in which no two alternatives of a nonterminal start with the same symbol.
///
/// # Errors
/// If the result would be too large.
pub fn left_factor(grammar: &Grammar) -> Result<Grammar, Diagnostic> {
    let mut draft = Draft::new(grammar);
    let mut pending: VecDeque<_> = grammar.nonterminals().collect();
    while let Some(nonterminal) = pending.pop_front() {
        let mut factored = Vec::new();
        for group in by_first_symbol(draft.alternatives(nonterminal)) {
            let shared = |other: &Alternative| other.iter().zip(&group[0]).take_while(|(a, b)| a == b).count();
            let prefix = &group[0][..group.iter().map(shared).min().unwrap_or(0)];
            if group.iter().all(|alternative| alternative.len() == prefix.len()) {
                factored.push(prefix.to_vec());
                continue;
            }
            let rest = draft.add(nonterminal, "");
            let tails = group.iter().map(|alternative| draft.join(rest, [&alternative[prefix.len()..], &[]]));
            let tails = tails.collect::<Result<_, _>>()?;
            draft.set(rest, tails);
            pending.push_back(rest);
            factored.push(draft.join(nonterminal, [prefix, &[rest.into()]])?);
        }
        draft.set(nonterminal, factored);
    }
    draft.finish()
}

/// The groups are in order of first appearance.
fn by_first_symbol(alternatives: &[Alternative]) -> Vec<Vec<Alternative>> {
    let mut groups: IndexMap<_, Vec<Alternative>> = IndexMap::new();
    for alternative in alternatives {
        groups.entry(alternative.first()).or_default().push(alternative.clone());
    }
    groups.into_values().collect()
}
