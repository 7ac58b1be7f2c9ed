//! However a table is packed, and however it is driven, it parses as the plain table does.

use crate::case::{WITH_ERROR, cases, record};
use lrcore::grammar::TerminalId;
use lrcore::pack::{Packed, Semantics};
use lrcore::{ParseError, TerminalName};
use std::collections::BTreeSet;
use tests::{Ending, ReferenceParser, Step};

fn name_set(names: &[TerminalName]) -> BTreeSet<String> {
    names.iter().map(|name| name.name().replace("end of input", "$")).collect()
}

#[test]
fn packed_tables_behave_as_the_plain_one() {
    let (mut accepted, mut rejected, mut bypassed) = (0, 0, 0);
    for case in cases(1500, WITH_ERROR) {
        let grammar = case.table.grammar();
        let size = |bypasses| {
            let semantics = Semantics { max_bypass_states: Some(bypasses), ..case.semantics.clone() };
            Packed::with_semantics(&case.table, &semantics).unwrap().size_in_bytes()
        };
        bypassed += usize::from(size(1000) > size(0));
        for parser in &mut case.parsers(None) {
            for input in &case.inputs {
                let plain = ReferenceParser::new(&case.table, case.start).eager().run(input);
                let (result, log) = record(parser, input, |parser, tokens| parser.parse(tokens));
                assert_eq!(log, case.observable(&plain.reductions), "{}", case.describe(input));
                match (result, plain.ending) {
                    (Ok(_), Ending::Accepted) => accepted += 1,
                    (Err(ParseError::Syntax(error)), Ending::Rejected(rejection)) => {
                        let expected =
                            rejection.expected.iter().map(|&terminal| grammar.name(terminal).to_owned()).collect();
                        assert_eq!(
                            (error.span().start, name_set(error.expected())),
                            (rejection.at, expected),
                            "{}",
                            case.describe(input)
                        );
                        rejected += 1;
                    }
                    different => panic!("{different:?}: {}", case.describe(input)),
                }
            }
        }
    }
    assert!(accepted > 5000 && rejected > 5000 && bypassed > 100, "{accepted} {rejected} {bypassed}");
}

#[test]
fn expected_is_what_the_plain_table_would_shift_at_every_token() {
    for case in cases(600, WITH_ERROR) {
        let grammar = case.table.grammar();
        for parser in &mut case.parsers(None) {
            for input in &case.inputs {
                parser.reset();
                // Not eager: the reductions that the driver makes early must not show.
                let mut plain = ReferenceParser::new(&case.table, case.start);
                for token in parser.context().tokens(input) {
                    let expected = plain.expected().iter().map(|&terminal| grammar.name(terminal).to_owned()).collect();
                    assert_eq!(name_set(parser.expected()), expected, "{}", case.describe(input));
                    let mut trial = plain.clone();
                    let fits = trial.step(token.0) == Step::Shifted;
                    assert_eq!(parser.push(token).is_ok(), fits, "{}", case.describe(input));
                    if fits {
                        plain = trial;
                    }
                }
                assert_eq!(parser.finish().is_ok(), plain.step(TerminalId::END) == Step::Accepted);
            }
        }
    }
}

#[test]
fn push_and_parse_agree_with_failing_actions_and_a_low_depth_limit() {
    let (mut failures, mut too_deep, mut messages) = (0, 0, 0);
    for (index, case) in cases(1500, WITH_ERROR).enumerate() {
        let mut parsers = case.parsers(Some(case.failing)).map(|parser| parser.max_depth(3 + index % 8));
        for input in &case.inputs {
            let (wanted, _) = record(&mut parsers[0], input, |parser, tokens| parser.parse(tokens));
            for parser in &mut parsers {
                let (parsed, _) = record(parser, input, |parser, tokens| parser.parse(tokens));
                let (pushed, _) = record(parser, input, |parser, tokens| {
                    tokens.into_iter().try_for_each(|token| parser.push(token)).and_then(|()| parser.finish())
                });
                assert_eq!((&parsed, &pushed), (&wanted, &wanted), "{}", case.describe(input));
            }
            failures += usize::from(matches!(wanted, Err(ParseError::Action { .. })));
            too_deep += usize::from(matches!(wanted, Err(ParseError::TooDeep { .. })));
            messages += usize::from(matches!(wanted, Err(ParseError::Syntax(error)) if error.message().is_some()));
        }
    }
    assert!(failures > 100 && too_deep > 100 && messages > 100, "{failures} {too_deep} {messages}");
}
