//! Tables that would go on for ever without reading.

use crate::{build, random_grammars, table};
use lrcore::table::{Action, Algorithm, Table};
use std::collections::{HashSet, VecDeque};
use tests::{ALGORITHMS, ReferenceParser, Shape, Step, describe};

fn message(text: &str, algorithm: Algorithm) -> Option<String> {
    let table = table(text, algorithm);
    table.endless_loop().map(|endless| endless.diagnostic(table.grammar()).message)
}

#[test]
fn the_message_names_the_rule() {
    let cases = [
        ("%left x; l: pad l | x; pad: %prec x;", "`pad -> ε` for ever before `x`"),
        ("%left x; l: pad l y | x; pad: %prec x;", "`pad -> ε` for ever before `x`"),
        ("%left .; s: l .; l: l %prec . | x;", "`l -> l` for ever"),
        ("%left .; s: l .; l: l pad | x; pad: %prec .;", "`pad -> ε` for ever"),
        ("%left .; s: a .; a: b | x; b: c; c: a %prec .;", "`c -> a` for ever"),
        ("%left error; l: pad l | error; pad: %prec error;", "`pad -> ε` for ever before `error`"),
        ("s: l y; l: l $ | x;", "end of input for ever, in `l -> l $`"),
        ("s: $ s | x;", "end of input for ever, in `s -> $ s`"),
    ];
    for (text, part) in cases {
        for algorithm in [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1] {
            let message = message(text, algorithm).unwrap_or_default();
            assert!(message.contains(part), "{algorithm}: {text}: {message}");
        }
    }
}

#[test]
fn the_refusal_names_the_mark() {
    let cases = [
        ("l: pad l y | x; pad: %win;", "`#[conflict(win)]` on `pad -> ε`"),
        ("s: s %win | x;", "`#[conflict(win)]` on `s -> s`"),
        ("s: a .; a: b | x; b: c; c: a %win;", "`#[conflict(win)]` on `c -> a`"),
        ("s: t .; t: l %lose; l: l | x;", "`#[conflict(lose)]` on `t -> l`"),
        ("s: t .; t: l %lose | l z; l: l | x;", "`#[conflict(lose)]` on `t -> l`"),
    ];
    for (text, part) in cases {
        for algorithm in ALGORITHMS {
            let refusal = table(text, algorithm).parser().unwrap_err();
            assert!(refusal.notes[0].contains(part), "{algorithm}: {text}: {refusal:?}");
        }
    }
    let elsewhere = table("%left x; s: l | y e; l: pad l | x; pad: %prec x; e: e e %win | y;", Algorithm::Ielr);
    assert!(!elsewhere.parser().unwrap_err().notes[0].contains("#[conflict"));
}

#[test]
fn a_cycle_that_loses_its_conflict_is_harmless() {
    for text in ["l: pad l | x; pad: ;", "%right .; s: l .; l: l %prec . | x;", "s: s | x;"] {
        assert_eq!(message(text, Algorithm::Ielr), None, "{text}");
    }
}

#[test]
fn a_loop_that_no_input_reaches_is_harmless() {
    // `k` always becomes a `p`, so there is never a `q` to go round.
    assert_eq!(message("%left .; s: p . | q .; p: k; q: q %prec . | k;", Algorithm::Lalr), None);
    assert!(message("%left .; s: p . | q .; q: q %prec . | k; p: k;", Algorithm::Lalr).is_some());
}

/// Tries every lookahead on the first `limit` stacks that input and error recovery lead to.
fn some_input_loops(table: &Table, limit: usize) -> bool {
    let error = table.grammar().error_terminal();
    let starts = 0..table.start_states().len();
    let mut pending: VecDeque<_> = starts.map(|start| ReferenceParser::new(table, start).eager()).collect();
    let mut seen = HashSet::new();
    while let Some(parser) = pending.pop_front().filter(|_| seen.len() < limit) {
        if !seen.insert(parser.stack.clone()) {
            continue;
        }
        for terminal in table.grammar().terminals() {
            let mut next = parser.clone();
            match next.step(terminal) {
                Step::Looped => return true,
                Step::Shifted => pending.push_back(next),
                Step::Refused if Some(terminal) == error => {
                    let shift = |state| {
                        if let Action::Shift(target) = table.action(state, terminal) { Some(target) } else { None }
                    };
                    if let Some(height) = next.stack.iter().rposition(|&state| shift(state).is_some()) {
                        next.stack.truncate(height + 1);
                        next.stack.extend(shift(next.stack[height]));
                        pending.push_back(next);
                    }
                }
                Step::Refused | Step::Accepted => {}
            }
        }
    }
    false
}

#[test]
fn a_loop_is_reported_just_when_some_input_leads_to_one() {
    assert_loops_are_exact(Shape::WITH_PRECEDENCE);
}

#[test]
fn so_is_one_that_marks_make() {
    assert_loops_are_exact(Shape { marks: true, ..Shape::WITH_PRECEDENCE });
}

fn assert_loops_are_exact(shape: Shape) {
    let small = Shape { nonterminals: 4, terminals: 3, ..shape };
    let shapes = [small, Shape { end_marker: true, starts: 2, ..small }, Shape { error: true, ..small }];
    let mut loops = 0;
    for (grammar, mut rng) in random_grammars(900, &shapes) {
        let table = build(&grammar, rng.pick(&ALGORITHMS));
        let context = || format!("{}: {}", table.algorithm(), describe(&grammar));
        if table.endless_loop().is_none() {
            assert!(!some_input_loops(&table, 40), "{}", context());
        } else if grammar.error_terminal().is_none() {
            // With `error`, the analysis assumes that recovery can uncover any state.
            assert!(some_input_loops(&table, 200_000), "{}", context());
            loops += 1;
        }
    }
    assert!(loops > 40, "{loops}");
}
