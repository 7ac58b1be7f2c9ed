//! Warns where BNF was probably not read as meant. Any undefined word is a terminal, so no such mistake is an error.

mod bars;
mod ebnf;
mod empty;
mod marks;
mod names;
mod operators;
mod outline;
mod shorthand;

use super::lines::Group;
use super::words::Unit;
use crate::diagnostic::Severity;
use crate::read::problems::Problems;
use outline::Outline;

pub(super) fn add(text: &str, groups: &[Group], unit: Unit, problems: &mut Problems) {
    let outline = Outline::new(text, groups);
    // Each of these explains many odd words at once.
    let of_layout = marks::remark(&outline).or_else(|| marks::terminator(&outline));
    let notations = [names::run_together(&outline).filter(|_| of_layout.is_none()), ebnf::lookalike(&outline, unit)];
    let is_other_notation = notations.iter().any(Option::is_some);
    if is_other_notation || of_layout.is_some() {
        let of_layout = of_layout.filter(|_| !is_other_notation);
        return notations.into_iter().chain([of_layout]).flatten().for_each(|hint| problems.add(hint));
    }
    let others = [
        (unit == Unit::Character).then(|| names::split_word(&outline)).flatten(),
        bars::lookalike(&outline),
        bars::escaped(&outline),
        empty::before_bar(&outline),
        empty::before_comment(&outline),
        empty::before_stop(&outline),
    ];
    others.into_iter().flatten().for_each(|hint| problems.hint(hint));
    add_for_both(&outline, problems);
}

pub(in crate::read) fn add_for_ebnf(text: &str, groups: &[Group], is_quoting: bool, problems: &mut Problems) {
    let outline = Outline::new(text, groups);
    if !is_quoting {
        let hints = [operators::idle_option(&outline), operators::spaced_postfix(&outline)];
        hints.into_iter().flatten().for_each(|hint| problems.hint(hint));
    }
    add_for_both(&outline, problems);
}

fn add_for_both(outline: &Outline, problems: &mut Problems) {
    let others = [
        bars::slash(outline).or_else(|| bars::stand_in(outline)),
        shorthand::range(outline),
        shorthand::one_of(outline),
        names::indexed(outline),
        names::capitalised(outline),
    ];
    empty::lookalikes(outline).chain(others.into_iter().flatten()).for_each(|hint| problems.hint(hint));
    let mut searches = 0;
    for word in &outline.terminals {
        if problems.is_full(Severity::Warning) {
            break;
        }
        let hint = marks::second_arrow(word).or_else(|| names::glued(outline, word));
        // The rule may be on a line that was not understood.
        let undefined = || names::undefined(outline, word, &mut searches).filter(|_| !problems.has_errors());
        if let Some(hint) = hint.or_else(undefined) {
            problems.hint(hint);
        }
    }
}
