//! Repairs give sentences, none could be cheaper, and `repair` gives up only at a dead end.

use crate::case::{Case, WITHOUT_ERROR, cases, record};
use lrcore::grammar::TerminalId;
use lrcore::{Edit, ParseError};
use tests::{Ending, ReferenceParser, Step, input_terminals};

/// `input` with the edits that the errors report.
fn edited<E>(case: &Case, input: &[TerminalId], errors: &[ParseError<std::ops::Range<usize>, E>]) -> Vec<TerminalId> {
    let (mut output, mut next) = (Vec::new(), 0);
    for error in errors {
        let ParseError::Syntax(error) = error else { panic!("only syntax errors can arise") };
        for edit in error.repair() {
            let (Edit::Insert { span, .. } | Edit::Delete { span, .. }) = edit else { panic!("{edit:?}") };
            output.extend(&input[next..span.start.max(next)]);
            next = span.end.max(next);
            if let Edit::Insert { terminal, .. } = edit {
                output.push(case.table.grammar().find_terminal(terminal.name()).unwrap());
            }
        }
    }
    output.extend(&input[next..]);
    output
}

/// Whether `edits` or fewer get the parser through three tokens in a row, or to the end, by trying everything.
fn can_repair(
    parser: &ReferenceParser<'_>,
    terminals: &[TerminalId],
    rest: &[TerminalId],
    edits: usize,
    shifts: usize,
) -> bool {
    let after = |terminal| {
        let mut next = parser.clone();
        (next.step(terminal), next)
    };
    let keeps = match after(rest.first().copied().unwrap_or(TerminalId::END)) {
        (Step::Accepted, _) => true,
        (Step::Shifted, next) => shifts == 2 || can_repair(&next, terminals, &rest[1..], edits, shifts + 1),
        _ => false,
    };
    let inserts = |&terminal| matches!(after(terminal), (Step::Shifted, next) if can_repair(&next, terminals, rest, edits - 1, 0));
    keeps
        || edits > 0
            && (terminals.iter().any(inserts)
                || !rest.is_empty() && can_repair(parser, terminals, &rest[1..], edits - 1, 0))
}

#[test]
fn a_repaired_input_is_a_sentence_with_the_same_actions_and_the_first_repair_is_cheapest() {
    let (mut repaired, mut abandoned) = (0, 0);
    for case in cases(500, WITHOUT_ERROR).filter(|case| case.table.conflicts().is_empty()) {
        let [_, _, parser, _] = &mut case.parsers(None);
        let plain = || ReferenceParser::new(&case.table, case.start);
        for input in &case.inputs {
            let (outcome, log) = record(parser, input, |parser, tokens| parser.repair(tokens));
            let terminals = input_terminals(case.table.grammar());
            let is_valid = plain().run(input).ending == Ending::Accepted;
            assert_eq!(outcome.errors.is_empty(), is_valid, "{}", case.describe(input));
            let mended = edited(&case, input, &outcome.errors);
            if outcome.value.is_some() {
                let run = plain().run(&mended);
                assert_eq!(
                    (run.ending, case.observable(&run.reductions)),
                    (Ending::Accepted, log),
                    "{}",
                    case.describe(input)
                );
            } else {
                // Only precedence can leave a stack that no tokens would finish.
                assert!(!case.table.resolutions().is_empty(), "gave up in {}", case.describe(input));
                let mut stuck = plain();
                for &terminal in &mended {
                    let mut next = stuck.clone();
                    if next.step(terminal) == Step::Shifted {
                        stuck = next;
                    }
                }
                assert!(!can_repair(&stuck, &terminals, &[], 5, 0), "gave up early in {}", case.describe(input));
                abandoned += 1;
            }

            let Some(ParseError::Syntax(first)) = outcome.errors.first() else { continue };
            let (before, rest) = input.split_at(first.span().start);
            let mut at_error = plain();
            before.iter().for_each(|&terminal| _ = at_error.step(terminal));
            let cheaper = first.repair().len().checked_sub(1).unwrap_or(3).min(3);
            assert!(!can_repair(&at_error, &terminals, rest, cheaper, 0), "{}", case.describe(input));
            repaired += usize::from(outcome.value.is_some());
        }
    }
    assert!(repaired > 500 && abandoned > 0, "{repaired} repaired, {abandoned} abandoned");
}
