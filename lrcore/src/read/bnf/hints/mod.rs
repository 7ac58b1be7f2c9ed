//! Warns where BNF was probably not read as meant. Any undefined word is a terminal, so no such mistake is an error.

mod ebnf;
mod marks;
mod names;
mod outline;

use super::lines::Group;
use super::words::Unit;
use crate::diagnostic::Severity;
use crate::read::problems::Problems;
use outline::Outline;

pub(super) fn add(groups: &[Group], unit: Unit, problems: &mut Problems) {
    let outline = Outline::new(groups);
    let as_ebnf = ebnf::lookalike(&outline, unit);
    let as_characters = names::run_together(&outline);
    let is_other_notation = as_ebnf.is_some() || as_characters.is_some();
    as_characters.into_iter().chain(as_ebnf).for_each(|hint| problems.add(hint));
    if is_other_notation {
        return;
    }
    let split = (unit == Unit::Character).then(|| names::split_word(&outline)).flatten();
    let others = [marks::terminator(groups), marks::slash(&outline), marks::bar_lookalike(&outline), split];
    marks::empty_lookalikes(&outline).chain(others.into_iter().flatten()).for_each(|hint| problems.add(hint));
    add_for_words(&outline, problems);
}

/// What holds for the names in EBNF too.
pub(in crate::read) fn add_for_ebnf(groups: &[Group], problems: &mut Problems) {
    let outline = Outline::new(groups);
    let others = marks::slash(&outline);
    marks::empty_lookalikes(&outline).chain(others).for_each(|hint| problems.add(hint));
    add_for_words(&outline, problems);
}

fn add_for_words(outline: &Outline, problems: &mut Problems) {
    let mut searches = 0;
    for word in &outline.terminals {
        if problems.is_full(Severity::Warning) {
            break;
        }
        let hint = marks::second_arrow(word).or_else(|| names::glued(outline, word));
        if let Some(hint) = hint.or_else(|| names::undefined(outline, word, &mut searches)) {
            problems.add(hint);
        }
    }
}
