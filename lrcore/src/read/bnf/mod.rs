//! Classroom BNF: lines -> words -> groups of alternatives -> grammar.

mod hints;
mod lines;
mod words;

pub(super) use words::Unit;
pub use words::is_plain_bnf_word;

use super::problems::Problems;
use super::{GrammarFile, ReadError};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, GrammarBuilder, NonterminalId, Symbol};
use crate::table::ConflictCounts;
use lines::Group;
use std::collections::HashMap;
use words::{Form, Word};

pub(super) fn read(text: &str, unit: Unit) -> Result<GrammarFile, ReadError> {
    let mut problems = Problems::default();
    let mut groups = lines::groups(text, unit, &mut problems);
    remove_empty_marks(&mut groups);
    remove_end_markers(&mut groups, &mut problems);
    hints::add(&groups, &mut problems);
    let (grammar, warnings) = problems.finish(text, build(&groups))?;
    Ok(GrammarFile { grammar, algorithm: None, expected_conflicts: ConflictCounts::default(), is_glr: false, warnings })
}

/// `ε` and its other spellings stand for nothing, unless a rule defines them.
fn remove_empty_marks(groups: &mut [Group]) {
    let is_free = |mark: &&str| groups.iter().all(|group| group.lhs.text != *mark);
    let marks: Vec<&str> = words::EMPTY_MARKS.into_iter().filter(is_free).collect();
    for alternative in groups.iter_mut().flat_map(|group| &mut group.alternatives) {
        alternative.words.retain(|word| !word.text.is_empty() && !marks.iter().any(|mark| word.is_bare(mark)));
    }
}

/// Every sentence is followed by the end marker, so a `$` that closes the start rule adds nothing.
fn remove_end_markers(groups: &mut [Group], problems: &mut Problems) {
    let Some(start) = groups.first().map(|group| group.lhs.text.clone()) else { return };
    let mut closing = None;
    for group in groups.iter_mut().filter(|group| group.lhs.text == start) {
        for alternative in &mut group.alternatives {
            closing = closing.or(alternative.words.pop_if(|word| word.is_bare("$")));
        }
    }
    for word in groups.iter().flat_map(Group::words) {
        if word.is_bare("$") {
            let error = Diagnostic::error("`$` is the end of input, so it can only close the start rule");
            problems.add(error.at(word.location.clone(), "").help("write \"$\" for a dollar sign"));
        } else if let Some(marker) = closing.take_if(|_| word.form != Form::Quoted && word.text == start) {
            let error = Diagnostic::error(format!("`{start}` ends with `$`, so no rule can use it"))
                .at(word.location.clone(), "used here")
                .at(marker.location, "the end of input");
            problems.add(error.help("remove the `$`: the end of input always follows the start symbol"));
        }
    }
}

fn build(groups: &[Group]) -> GrammarBuilder {
    let mut builder = Grammar::builder();
    let mut nonterminals: HashMap<&str, NonterminalId> = HashMap::new();
    for Group { lhs, .. } in groups {
        nonterminals.entry(&lhs.text).or_insert_with(|| {
            let nonterminal = builder.nonterminal(&lhs.text);
            builder.locate(nonterminal, lhs.location.clone());
            nonterminal
        });
    }
    let mut terminals: HashMap<&str, Symbol> = HashMap::new();
    for group in groups {
        for alternative in &group.alternatives {
            let symbols = alternative.words.iter().map(|word| match nonterminals.get(word.text.as_str()) {
                Some(&nonterminal) if word.form != Form::Quoted => nonterminal.into(),
                _ => *terminals.entry(&word.text).or_insert_with(|| declare_terminal(&mut builder, word)),
            });
            let rhs: Vec<Symbol> = symbols.collect();
            builder.rule(nonterminals[group.lhs.text.as_str()], rhs).location(alternative.location.clone());
        }
    }
    builder
}

fn declare_terminal(builder: &mut GrammarBuilder, word: &Word) -> Symbol {
    let terminal = if word.form == Form::Quoted { builder.literal(&word.text) } else { builder.terminal(&word.text) };
    builder.locate(terminal, word.location.clone());
    terminal.into()
}
