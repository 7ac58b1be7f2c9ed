//! IELR(1) parses as canonical LR(1) does.

use crate::{build, counts, parse, random_grammars, table};
use lrcore::table::{Action, Algorithm, ConflictCounts, Outcome, Table};
use std::collections::HashSet;
use tests::{Ending, ReferenceParser, Shape, describe, random_inputs};

const SHAPES: [Shape; 4] = [
    Shape::PLAIN,
    Shape::WITH_PRECEDENCE,
    Shape { nonterminals: 7, terminals: 3, ..Shape::WITH_PRECEDENCE },
    Shape { starts: 3, error: true, end_marker: true, ..Shape::WITH_PRECEDENCE },
];

#[test]
fn it_splits_the_states_whose_merging_makes_a_conflict() {
    let text = "s: h .; h: 1 m | 1 n ? | 2 m ? | 2 n; m: k; n: k;";
    assert_eq!(table(text, Algorithm::Lalr).conflict_counts(), ConflictCounts::new(0, 2));
    let table = table(text, Algorithm::Ielr);
    assert_eq!(table.conflicts(), []);
    assert_eq!(parse(&table, "1 k ."), Ok(vec![6, 2, 1]));
    assert_eq!(parse(&table, "2 k ? ."), Ok(vec![6, 4, 1]));
}

#[test]
fn it_keeps_the_sentences_that_merging_loses_to_precedence() {
    let text = "%left +; s: < e + | ( e ); e: n %prec + | n + n;";
    assert_eq!(parse(&table(text, Algorithm::Lalr), "( n + n )"), Err((2, ")".to_string())));
    let table = table(text, Algorithm::Ielr);
    assert_eq!(parse(&table, "( n + n )"), Ok(vec![4, 2]));
    assert_eq!(parse(&table, "< n +"), Ok(vec![3, 1]));
    assert_eq!(parse(&table, "< n + n +"), Err((3, "$".to_string())));
}

#[test]
fn a_nonassoc_error_stays_in_its_own_context() {
    let table = table("%nonassoc +; s: < e + | ( e ); e: n %prec + | n + n;", Algorithm::Ielr);
    assert_eq!(parse(&table, "( n + n )"), Ok(vec![4, 2]));
    assert_eq!(parse(&table, "< n +"), Err((2, String::new())));
}

#[test]
fn it_splits_a_whole_path_and_nothing_else() {
    let text = "s: a m x | a n y | b m y | b n x | c m x | c n z; m: k k k; n: k k k;";
    let states = [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].map(|algorithm| counts(&table(text, algorithm)).0);
    assert_eq!(states, [20, 23, 26]);
}

/// Walks both tables in step over every path, so this covers every input. Returns whether they agree.
fn agrees_in_every_cell(merged: &Table, canonical: &Table) -> bool {
    let mut pending: Vec<_> =
        merged.start_states().iter().copied().zip(canonical.start_states().iter().copied()).collect();
    let mut seen: HashSet<_> = pending.iter().copied().collect();
    let errors = canonical.resolutions().iter().filter(|resolution| resolution.outcome == Outcome::Error);
    let errors: HashSet<_> = errors.map(|resolution| (resolution.state, resolution.terminal)).collect();
    while let Some((ours, theirs)) = pending.pop() {
        let agrees = |terminal| match (merged.action(ours, terminal), canonical.action(theirs, terminal)) {
            (Action::Shift(_), Action::Shift(_)) => true,
            // The terminal is not viable, so reducing only puts the error off.
            (Action::Reduce(_), Action::Error) => !errors.contains(&(theirs, terminal)),
            (ours, theirs) => ours == theirs,
        };
        if !canonical.grammar().terminals().all(agrees) {
            return false;
        }
        let targets = merged.transitions(ours).zip(canonical.transitions(theirs));
        pending.extend(targets.map(|((_, ours), (_, theirs))| (ours, theirs)).filter(|&pair| seen.insert(pair)));
    }
    true
}

#[test]
fn every_cell_agrees_with_canonical_lr1() {
    let mut lalr_differs = 0;
    for (grammar, _) in random_grammars(1200, &SHAPES) {
        let [lalr, ielr, canonical] =
            [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].map(|algorithm| build(&grammar, algorithm));
        assert!(agrees_in_every_cell(&ielr, &canonical), "{}", describe(&grammar));
        lalr_differs += usize::from(!agrees_in_every_cell(&lalr, &canonical));
        if canonical.resolutions().is_empty() && grammar.rules().all(|rule| grammar[rule].precedence().is_none()) {
            assert!(ielr.states().len() <= canonical.states().len(), "{}", describe(&grammar));
            assert_eq!(ielr.conflicts().is_empty(), canonical.conflicts().is_empty(), "{}", describe(&grammar));
        }
        if lalr.conflicts().is_empty() && lalr.resolutions().is_empty() {
            assert_eq!(counts(&ielr), counts(&lalr), "{}", describe(&grammar));
        }
    }
    assert!(lalr_differs > 60, "only {lalr_differs} grammars need a split");
}

#[test]
fn it_gives_the_reductions_or_the_error_of_canonical_lr1() {
    assert_parses_as_canonical(&SHAPES);
}

#[test]
fn it_does_so_with_marks_too() {
    assert_parses_as_canonical(&SHAPES.map(|shape| Shape { marks: true, ..shape }));
}

fn assert_parses_as_canonical(shapes: &[Shape]) {
    let (mut accepted, mut rejected) = (0, 0);
    for (grammar, mut rng) in random_grammars(400, shapes) {
        let [ielr, canonical] = [Algorithm::Ielr, Algorithm::Lr1].map(|algorithm| build(&grammar, algorithm));
        if ielr.endless_loop().is_some() {
            continue;
        }
        for (start, &symbol) in grammar.starts().iter().enumerate() {
            for input in random_inputs(&mut rng, &grammar, symbol, 10) {
                let ours = ReferenceParser::new(&ielr, start).eager().run(&input);
                let theirs = ReferenceParser::new(&canonical, start).run(&input);
                assert_eq!(ours.ending, theirs.ending, "{input:?} in {}", describe(&grammar));
                if ours.ending == Ending::Accepted {
                    assert_eq!(ours.reductions, theirs.reductions, "{input:?} in {}", describe(&grammar));
                    accepted += 1;
                } else {
                    rejected += 1;
                }
            }
        }
    }
    assert!(accepted > 500 && rejected > 500, "{accepted} accepted, {rejected} rejected");
}

#[test]
fn a_context_that_precedence_cuts_off_can_leave_a_conflict() {
    let text = "%left b; %left a; A: b | C %prec a; B: C b %prec b | b; C: a B | a A a a | a;";
    assert_eq!(table(text, Algorithm::Lr1).conflicts(), []);
    assert_ne!(table(text, Algorithm::Ielr).conflicts(), []);
}
