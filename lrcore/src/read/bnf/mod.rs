//! Classroom BNF: text without comments and numbers -> lines -> words -> groups of alternatives -> grammar.
//!
//! Much that one book uses as a mark, another uses as a terminal. It is read as a mark only where the terminal would make
//! no sense, and where both would, as a terminal with a warning.

mod comments;
pub(super) mod heads;
pub(super) mod hints;
pub(super) mod lines;
pub(super) mod numbers;
mod style;
pub(super) mod tidy;
pub(super) mod words;

pub(super) use words::Unit;
pub use words::is_plain_bnf_word;

use super::characters::EMPTY_MARKS;
use super::problems::Problems;
use super::{GrammarFile, ReadError};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, GrammarBuilder, NonterminalId, Symbol};
use crate::table::ConflictCounts;
use lines::Group;
use std::collections::HashMap;
use tidy::{tidy, without};
use words::{Form, Word};

pub(super) fn read(text: &str, unit: Unit) -> Result<GrammarFile, ReadError> {
    super::foreign::check_for_lemon(text)?;
    let mut problems = Problems::default();
    let plain = without_remarks(&tidy(text, &mut problems), &mut problems);
    let mut groups = lines::groups(&plain, unit, &mut problems);
    remove_terminators(&mut groups);
    remove_marks(&mut groups, &mut problems);
    hints::add(text, &groups, unit, &mut problems);
    finish(text, &groups, problems)
}

pub(super) fn finish(text: &str, groups: &[Group], problems: Problems) -> Result<GrammarFile, ReadError> {
    let (grammar, warnings) = problems.finish(text, build(groups))?;
    Ok(GrammarFile { grammar, algorithm: None, expected_conflicts: ConflictCounts::default(), is_glr: false, warnings })
}

/// `text` with spaces for the numbers after its rules, and for the comments that do not start with `#`.
pub(super) fn without_remarks(text: &str, problems: &mut Problems) -> String {
    let plain = without(text, &comments::find(text, problems));
    without(&plain, &numbers::find(&plain, problems))
}

/// Rules in the manner of Yacc or Wirth, with `:` or `=`, all end with a mark.
fn remove_terminators(groups: &mut [Group]) {
    let ends_all = |&mark: &char| groups.iter().all(|it| it.is_loose && (it.is_closed || it.ending(mark).is_some()));
    let Some(mark) = [';', '.'].into_iter().find(ends_all).filter(|_| groups.len() > 1) else { return };
    for group in groups.iter_mut().filter(|group| !group.is_closed) {
        group.is_closed = true;
        if let Some(word) = group.alternatives.last_mut().and_then(|last| last.words.last_mut()) {
            word.text.pop();
            word.location.end -= usize::from(word.location.len() == word.text.len() + mark.len_utf8());
        }
    }
}

/// Removes the words that are no symbols.
pub(super) fn remove_marks(groups: &mut [Group], problems: &mut Problems) {
    remove_empty_marks(groups);
    remove_end_markers(groups, problems);
}

/// `ε` and its other spellings stand for nothing, unless a rule defines them.
fn remove_empty_marks(groups: &mut [Group]) {
    let is_free = |mark: &&str| groups.iter().all(|group| group.lhs.text != *mark);
    let marks: Vec<&str> = EMPTY_MARKS.into_iter().filter(is_free).collect();
    for alternative in groups.iter_mut().flat_map(|group| &mut group.alternatives) {
        let is_mark = |word: &Word| marks.iter().any(|mark| word.is_bare(mark));
        alternative.has_empty_mark = alternative.words.iter().any(is_mark);
        alternative.words.retain(|word| !word.text.is_empty() && !is_mark(word));
    }
}

/// Every sentence is followed by the end marker, so a `$` that closes the start rule adds nothing.
fn remove_end_markers(groups: &mut [Group], problems: &mut Problems) {
    const OTHER_DOLLARS: &str = "write \"$\" for a dollar sign, and `ε` for an empty alternative";
    let Some(start) = groups.first().map(|group| group.lhs.text.clone()) else { return };
    let mut closing = None;
    for group in groups.iter_mut().filter(|group| group.lhs.text == start) {
        // Bison's listing has `$accept: start $end`.
        let marker = if group.is_loose && start == "$accept" { "$end" } else { "$" };
        for alternative in &mut group.alternatives {
            let is_alone = alternative.words.len() == 1;
            closing = closing.or(alternative.words.pop_if(|word| word.is_bare(marker)).map(|word| (word, is_alone)));
        }
    }
    for word in groups.iter().flat_map(Group::words) {
        if word.is_bare("$") {
            let error = Diagnostic::error("`$` is the end of input, so it can only close the start rule");
            problems.add(error.at(word.location.clone(), "").help(OTHER_DOLLARS));
        } else if let Some((marker, is_alone)) = closing.take_if(|_| word.form != Form::Quoted && word.text == start) {
            let error = Diagnostic::error(format!("`{start}` ends with `$`, so no rule can use it"))
                .at(word.location.clone(), "used here")
                .at(marker.location, "the end of input");
            let help = "remove the `$`: the end of input always follows the start symbol";
            problems.add(error.help(if is_alone { OTHER_DOLLARS } else { help }));
        }
    }
}

fn build(groups: &[Group]) -> GrammarBuilder {
    let mut builder = Grammar::builder();
    let mut nonterminals: HashMap<&str, NonterminalId> = HashMap::new();
    for Group { lhs, is_helper, .. } in groups {
        nonterminals.entry(&lhs.text).or_insert_with(|| {
            let nonterminal = builder.nonterminal(&lhs.text);
            builder.locate(nonterminal, lhs.location.clone());
            if *is_helper {
                builder.mark_helper(nonterminal);
            }
            nonterminal
        });
    }
    let mut terminals: HashMap<&str, Symbol> = HashMap::new();
    for group in groups {
        let lhs = nonterminals[group.lhs.text.as_str()];
        for alternative in &group.alternatives {
            let symbols = alternative.words.iter().map(|word| match nonterminals.get(word.text.as_str()) {
                Some(&nonterminal) if word.form != Form::Quoted => nonterminal.into(),
                _ => *terminals.entry(&word.text).or_insert_with(|| declare_terminal(&mut builder, word)),
            });
            let rhs: Vec<Symbol> = symbols.collect();
            let mut rule = builder.rule(lhs, rhs);
            rule.location(alternative.location.clone());
            if let Some(written) = &alternative.written {
                rule.written(written);
            }
        }
    }
    builder
}

fn declare_terminal(builder: &mut GrammarBuilder, word: &Word) -> Symbol {
    let terminal = if word.form == Form::Quoted { builder.literal(&word.text) } else { builder.terminal(&word.text) };
    builder.locate(terminal, word.location.clone());
    terminal.into()
}
