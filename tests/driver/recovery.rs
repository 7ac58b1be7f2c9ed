//! `recover` follows Yacc's steps, and neither it nor `repair` depends on packing or loses a value.

use crate::case::{Case, WITH_ERROR, cases, record};
use lrcore::grammar::{RuleId, TerminalId};
use std::rc::Rc;
use tests::{ReferenceParser, Step};

/// Recovery on the plain table. Returns whether it accepts, where it reports errors, and its reductions.
fn reference(case: &Case, input: &[TerminalId]) -> (bool, Vec<usize>, Vec<RuleId>) {
    let table = &case.table;
    let mut parser = ReferenceParser::new(table, case.start).eager();
    let (mut position, mut quiet, mut errors) = (0, 0, Vec::new());
    let token_at = |position: usize| input.get(position).copied().unwrap_or(TerminalId::END);
    let fits = |parser: &ReferenceParser<'_>, terminal| parser.clone().step(terminal) != Step::Refused;
    let accepts = 'parse: loop {
        if fits(&parser, token_at(position)) {
            if parser.step(token_at(position)) == Step::Accepted {
                break true;
            }
            (position, quiet) = (position + 1, 0.max(quiet - 1));
            continue;
        }
        errors.extend((quiet == 0).then_some(position));
        quiet = 3;
        let Some(error) = table.grammar().error_terminal() else { break false };
        parser.settle();
        while !fits(&parser, error) {
            parser.stack.pop();
            if parser.stack.is_empty() {
                break 'parse false;
            }
        }
        parser.step(error);
        while !fits(&parser, token_at(position)) {
            if position == input.len() {
                break 'parse false;
            }
            position += 1;
        }
    };
    (accepts, errors, parser.reductions)
}

#[test]
fn recover_follows_the_steps_on_the_plain_table() {
    let mut recovered = 0;
    for case in cases(2000, WITH_ERROR) {
        let [_, _, parser, _] = &mut case.parsers(None);
        for input in &case.inputs {
            let (accepts, errors, reductions) = reference(&case, input);
            let (outcome, log) = record(parser, input, |parser, tokens| parser.recover(tokens));
            let places: Vec<usize> = outcome.errors.iter().map(|error| error.span().unwrap().start).collect();
            assert_eq!((outcome.value.is_some(), &places), (accepts, &errors), "{}", case.describe(input));
            if accepts {
                assert_eq!(log, case.observable(&reductions), "{}", case.describe(input));
                recovered += usize::from(!errors.is_empty());
            }
        }
    }
    assert!(recovered > 1000, "{recovered}");
}

#[test]
fn every_packing_recovers_and_repairs_alike_and_drops_every_value() {
    for (number, case) in cases(500, WITH_ERROR).enumerate() {
        let mut parsers = case.parsers(Some(case.failing));
        for (index, input) in case.inputs.iter().enumerate() {
            // A hopeless search uses its whole budget, so repair gets only some inputs.
            let is_repair = number % 4 == 0 && index == number / 4 % 8;
            let results = parsers.each_mut().map(|parser| {
                let run = |parser: &mut crate::recorder::RecordingParser, tokens: Vec<_>| {
                    if is_repair { parser.repair(tokens) } else { parser.recover(tokens) }
                };
                let (outcome, log) = record(parser, input, run);
                let alive = Rc::strong_count(&parser.context().alive);
                assert_eq!(alive, 1 + usize::from(outcome.value.is_some()), "{}", case.describe(input));
                assert!(outcome.value.is_some() || !outcome.errors.is_empty());
                (outcome.value.map(|value| value.text), outcome.errors, log)
            });
            for result in &results[1..] {
                assert_eq!(result, &results[0], "{}", case.describe(input));
            }
        }
    }
}
