//! Finds the token to blame, and what could have come instead.
//!
//! The parser stops at a whole lookahead, so the first token that does not fit is any of the next k. And LALR(k) and
//! SLR(k) may have made wrong moves since they first saw that token. So the parse is taken up again from before then,
//! with the input cut off at the suspect, following every cell that agrees with what is left.

use super::trace::StringTrace;
use indexmap::IndexSet;
use lrcore::grammar::TerminalId;
use lrcore::sets::TerminalSet;
use lrcore::table::Action;

/// The cells that one search may read and the states that it may copy.
const MAX_STEPS: usize = 50_000_000;

/// The position of that token, and the terminals that fit there. `start` fails after it has shifted `shifted` tokens.
pub fn first_misfit(start: &StringTrace, shifted: usize) -> (usize, TerminalSet) {
    let (k, sentence) = (start.table.k, start.sentence);
    let mut safe = start.clone();
    while safe.position() + k <= shifted {
        safe.step();
    }
    let suspects = (shifted..=sentence.len().min(shifted + k - 1)).rev();
    let mut answers = suspects.map(|at| (at, fitting(&safe, at)));
    let (at, mut expected) =
        answers.find(|(_, fitting)| !fitting.is_empty()).unwrap_or((shifted, TerminalSet::new(start.table.grammar())));
    // The token can seem to fit where a conflict was settled against what follows it.
    expected.remove(sentence.get(at).copied().unwrap_or(TerminalId::END));
    if let Some(error) = start.table.grammar().error_terminal() {
        expected.remove(error);
    }
    (at, expected)
}

/// The terminals that the parser could shift or accept after the first `length` tokens.
fn fitting(from: &StringTrace, length: usize) -> TerminalSet {
    let mut fitting = TerminalSet::new(from.table.grammar());
    // A branch is a parse, and the terminal that it takes to be at the cut once it has acted on one.
    let mut branches = vec![(from.clone(), None)];
    // Only conflicts that were settled into a loop can use this up.
    let mut steps_left = MAX_STEPS;
    while let Some((mut trace, guess)) = branches.pop() {
        let known = &trace.sentence[trace.position()..length];
        let mut moves = IndexSet::new();
        for (string, mut actions) in trace.table.state(trace.top()).cells() {
            steps_left = steps_left.saturating_sub(1);
            let mut terminals = string.terminals();
            let agrees = known.iter().take(trace.table.k).all(|&token| terminals.next() == Some(token));
            let next = terminals.next();
            if agrees && (guess.is_none() || guess == next) {
                moves.extend(actions.next().map(|winner| (winner, next)));
            }
        }
        moves.retain(|&(action, next)| match (action, next) {
            (Action::Shift(_) | Action::Accept, Some(terminal)) if known.is_empty() => {
                fitting.insert(terminal);
                false
            }
            _ => matches!(action, Action::Shift(_) | Action::Reduce(_)),
        });
        let Some((last, last_guess)) = moves.pop().filter(|_| steps_left > 0) else { continue };
        for (action, guess) in moves {
            steps_left = steps_left.saturating_sub(trace.stack().len());
            let mut branch = trace.clone();
            branch.perform(action);
            branches.push((branch, guess));
        }
        trace.perform(last);
        branches.push((trace, last_guess));
    }
    fitting
}
