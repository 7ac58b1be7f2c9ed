//! Marks that EBNF without quotes has probably taken the wrong way: as operators, or as terminals.

use super::outline::Outline;
use crate::diagnostic::Diagnostic;
use crate::read::bnf::lines::Alternative;
use crate::read::bnf::words::Word;
use std::collections::HashMap;

/// `id | id [ E ]`, where the option gives `id` twice.
pub(super) fn idle_option(outline: &Outline) -> Option<Diagnostic> {
    let has_option = |it: &&Alternative| it.written.as_ref().is_some_and(|written| written.contains('['));
    let alternative = outline.groups.iter().find_map(|group| {
        let mut seen = HashMap::new();
        group.alternatives.iter().find_map(|alternative| {
            let symbols: Vec<&str> = alternative.words.iter().map(|word| &*word.text).collect();
            let twin = seen.insert(symbols, alternative)?;
            [alternative, twin].into_iter().find(has_option)
        })
    })?;
    let warning = Diagnostic::warning("`[ ]` is read as an option, so this repeats another alternative");
    Some(warning.at(alternative.location.clone(), "").help("if the brackets are terminals, write \"[\" and \"]\""))
}

/// `stmts -> stmt +`, in a file that would otherwise have no EBNF in it.
pub(super) fn spaced_postfix(outline: &Outline) -> Option<Diagnostic> {
    if outline.alternatives().any(|(group, alternative)| group.is_helper || alternative.written.is_some()) {
        return None;
    }
    let is_rule = |word: &Word| outline.defined.contains(&*word.text);
    let (alternative, mark) = outline.alternatives().find_map(|(group, alternative)| {
        let [others @ .., operand, mark] = &alternative.words[..] else { return None };
        // `R -> R *` and `E -> T T +` define an operator.
        let is_operand = is_rule(operand) && operand.text != group.lhs.text && !others.last().is_some_and(is_rule);
        (is_operand && ["*", "+", "?"].iter().any(|it| mark.is_bare(it))).then_some((alternative, &mark.text))
    })?;
    let warning = Diagnostic::warning(format!("the last `{mark}` is read as a terminal, as a space comes before it"));
    Some(warning.at(alternative.location.clone(), "").help("remove the space for an operator, or quote the terminal"))
}
