//! Leaves out of a repair's errors those that most likely follow from another.

use super::layout::Layout;
use crate::{
    explain::{self, Error},
    problem::Problem,
};
use lrcore::{Edit, ParseError, TerminalName};

#[derive(Clone, Copy, Default)]
struct Damage {
    /// The parser saw other tokens than were written, so the nodes are a guess.
    is_edited: bool,
    /// It has a fault of the lexer or a bracket without a partner, so the tokens are a guess too.
    is_garbled: bool,
    is_reported: bool,
}

/// The parser's errors and the actions' complaints, in the order of their places.
///
/// A logical line whose tokens are a guess gives only its first error. One whose nodes are gives no complaint, and
/// nor does the indent after it. After a repair has opened or closed a block, the one that evens this out is not told.
pub fn sift(source: &str, layout: &Layout<'_>, errors: &[Error], complaints: Vec<Problem>) -> Vec<Problem> {
    let Layout { brackets, moves, line_ends, .. } = layout;
    let line_of = |offset: usize| line_ends.partition_point(|&end| end < offset);

    let mut lines = vec![Damage::default(); line_ends.len() + 1];
    let lone = brackets.unclosed.iter().map(|it| it.start).chain(brackets.stray.iter().copied());
    lone.chain(brackets.mismatched.iter().map(|it| it.0)).for_each(|at| lines[line_of(at)].is_garbled = true);
    for error in errors {
        let line = &mut lines[line_of(explain::span(error).start)];
        line.is_edited = true;
        line.is_garbled |= matches!(error, ParseError::Lexer { .. });
        let ParseError::Syntax(error) = error else { continue };
        for edit in error.repair() {
            if let Edit::Insert { span, .. } | Edit::Delete { span, .. } = edit {
                lines[line_of(span.start as usize)].is_edited = true;
            }
        }
    }

    let mut problems: Vec<_> = moves.iter().map(|moved| moved.problem.clone()).collect();
    let mut surplus_indents = 0;
    for error in errors {
        let changes = changes_of_depth(error);
        let only_evens_out = surplus_indents != 0 && !changes.is_empty() && !changes.contains(&0);
        surplus_indents += changes.iter().sum::<isize>();
        if only_evens_out {
            continue;
        }
        let line = &mut lines[line_of(explain::span(error).start)];
        if !(line.is_garbled && line.is_reported) || matches!(error, ParseError::TooDeep { .. }) {
            problems.push(explain::with_brackets(source, error, brackets, true));
        }
        line.is_reported = true;
    }
    // The parser has not met those whose closers were made up.
    for opener in brackets.unclosed.iter().map(|it| it.start) {
        let line = &mut lines[line_of(opener)];
        problems.extend((!line.is_reported).then(|| explain::never_closed(source, opener)));
        (line.is_reported, line.is_edited) = (true, true);
    }
    problems.extend(complaints.into_iter().filter(|complaint| {
        let (line, is_indent) = (line_of(complaint.span.start), source[complaint.span.clone()].trim().is_empty());
        !lines[line.saturating_sub(is_indent.into())..=line].iter().any(|line| line.is_edited)
    }));
    problems.sort_by_key(|problem| problem.span.start);
    problems
}

/// For each edit of a repair, by how much it changes the number of open blocks.
fn changes_of_depth(error: &Error) -> Vec<isize> {
    let depth = |terminal: &TerminalName| match terminal.name() {
        explain::INDENT => 1,
        explain::DEDENT => -1,
        _ => 0,
    };
    let change = |edit: &Edit<_>| match edit {
        Edit::Insert { terminal, .. } => depth(terminal),
        Edit::Delete { terminal: Some(terminal), .. } => -depth(terminal),
        _ => 0,
    };
    if let ParseError::Syntax(error) = error { error.repair().iter().map(change).collect() } else { Vec::new() }
}
