//! The trees that a forking parser finds, against those of a chart parser.

use crate::{build, random_grammars, table};
use lrcore::ParseError;
use lrcore::grammar::{Grammar, Symbol, TerminalId};
use lrcore::sets::cycle;
use lrcore::table::Algorithm;
use lrcore::tree::Tree;
use std::{collections::HashSet, ops::Range};
use tests::{ALGORITHMS, Shape, count_trees_up_to, describe, earley, grammar, random_inputs, spell, tokens};

const MAX_WALKED: usize = 300;

/// Checks that each node follows its rule, and gives the spans in preorder.
fn checked_spans(grammar: &Grammar, tree: &Tree) -> Vec<Range<usize>> {
    let (mut spans, mut pending, mut read) = (Vec::new(), vec![tree.root()], 0);
    while let Some(node) = pending.pop() {
        spans.push(node.span());
        assert_eq!(node.span().start, read);
        let Some(rule) = node.rule() else {
            read += 1;
            assert_eq!(node.span().end, read);
            continue;
        };
        assert_eq!(node.symbol(), grammar[rule].lhs().into());
        assert!(node.children().map(|child| child.symbol()).eq(grammar[rule].rhs().iter().copied()));
        assert_eq!(node.span().end, node.children().last().map_or(read, |last| last.span().end));
        pending.extend(node.children().rev());
    }
    spans
}

#[test]
fn the_trees_are_those_of_a_chart_parser() {
    let shapes = [Shape { starts: 2, ..Shape::PLAIN }, Shape { nonterminals: 3, terminals: 2, ..Shape::PLAIN }];
    let (mut ambiguous, mut rejected, mut looping) = (0, 0, 0);
    for (grammar, mut rng) in random_grammars(500, &shapes).filter(|(grammar, _)| cycle(grammar).is_none()) {
        let start = rng.pick(grammar.starts());
        let tables = ALGORITHMS.map(|algorithm| build(&grammar, algorithm));
        looping += usize::from(tables[0].endless_loop().is_some());
        let mut parsers = tables.map(|table| table.forking_parser_for(start).unwrap());
        for mut input in random_inputs(&mut rng, &grammar, start, 6) {
            input.truncate(12);
            let wanted = count_trees_up_to(u128::MAX, &grammar, start, &input);
            (ambiguous, rejected) = (ambiguous + usize::from(wanted > 1), rejected + usize::from(wanted == 0));
            for (parser, algorithm) in parsers.iter_mut().zip(ALGORITHMS) {
                let case = format!("{algorithm}: {} on `{}`", describe(&grammar), spell(&grammar, input.clone()));
                let (forest, parsed) = (parser.forest(input.clone()), parser.parse(input.clone()));
                if let Err(rejection) = earley(&grammar, start, &input) {
                    let error = forest.unwrap_err();
                    let mut expected: Vec<_> = error.expected().iter().map(|name| name.id().unwrap()).collect();
                    expected.sort();
                    assert_eq!((error.span().unwrap().start, expected), (rejection.at, rejection.expected), "{case}");
                    assert!(matches!(parsed, Err(ParseError::Ambiguous { .. })) || parsed == Err(error), "{case}");
                    continue;
                }
                let forest = forest.unwrap();
                assert_eq!(forest.count(), wanted.to_string(), "{case}");
                let trees: Vec<Tree> = forest.trees().take(MAX_WALKED).collect();
                let distinct: HashSet<Vec<_>> = trees.iter().map(|tree| tree.reductions().collect()).collect();
                assert_eq!([trees.len(), distinct.len()], [wanted.min(MAX_WALKED as u128) as usize; 2], "{case}");
                for tree in &trees {
                    checked_spans(&grammar, tree);
                    assert_eq!(tree.root().symbol(), start.into());
                    assert!(tree.leaves().eq(input.iter().map(|&token| Symbol::from(token))), "{case}");
                }
                match parsed {
                    Ok(tree) => {
                        assert_eq!(checked_spans(&grammar, &tree), checked_spans(&grammar, &trees[0]), "{case}");
                        assert_eq!(trees, [tree], "{case}");
                    }
                    Err(error) => assert!(wanted > 1 && matches!(error, ParseError::Ambiguous { .. }), "{case}"),
                }
            }
        }
    }
    assert!(ambiguous > 100 && rejected > 100 && looping > 0, "{ambiguous} {rejected} {looping}");
}

fn count(text: &str, sentence: &str) -> String {
    let table = table(text, Algorithm::Ielr);
    table.forking_parser().unwrap().forest(tokens(table.grammar(), sentence)).unwrap().count()
}

#[test]
fn hidden_left_recursion_is_counted() {
    assert_eq!(count("s: e s b | a ; e: | c ;", "c a b b b"), "3");
}

#[test]
fn an_empty_rule_that_repeats_without_a_conflict_ends() {
    // LR(0) reduces `e` on `b` and on `$`, where nothing else can be done.
    let table = table("s: e s b | a ; e: ;", Algorithm::Lr0);
    let mut parser = table.forking_parser().unwrap();
    assert!(parser.parse(tokens(table.grammar(), "a b b")).is_ok());
    assert_eq!(parser.parse(tokens(table.grammar(), "b")).unwrap_err().to_string(), "expected a, found b");
}

#[test]
fn precedence_rules_trees_out() {
    assert_eq!(count("e: e p e | e t e | n ;", "n p n p n t n t n"), "14");
    assert_eq!(count("%left p ; %left t ; e: e p e | e t e | n ;", "n p n p n t n t n"), "1");
}

#[test]
fn counts_pass_every_integer_type() {
    let text = "s: s s s | s s | b ;";
    let (grammar, sentence) = (grammar(text), "b ".repeat(45));
    let wanted = count_trees_up_to(u128::MAX, &grammar, grammar.starts()[0], &tokens(&grammar, &sentence));
    assert!(wanted > u64::MAX.into() && wanted < u128::MAX);
    assert_eq!(count(text, &sentence), wanted.to_string());

    let ten_ways = "s: | s d ; d: two five ; two: a | x a ; five: | x | x x | x x x | x x x x ; x: ;";
    assert_eq!(count(ten_ways, &"a ".repeat(700)), format!("1{}", "0".repeat(700)));
}

#[test]
fn a_deep_forest_needs_no_stack() {
    let table = table("s: a s | x | y ; x: b ; y: b ;", Algorithm::Ielr);
    let input = tokens(table.grammar(), &("a ".repeat(100_000) + "b"));
    let forest = table.forking_parser().unwrap().forest(input).unwrap();
    assert_eq!(forest.count(), "2");
    assert!(forest.trees().map(|tree| tree.root().span()).eq([0..100_001, 0..100_001]));
}

#[test]
fn memory_is_bounded() {
    let is_too_deep = |text: &str, sentence: &str, max_depth| {
        let table = table(text, Algorithm::Ielr);
        let parser = table.forking_parser().unwrap().max_depth(max_depth);
        matches!(parser.forest(tokens(table.grammar(), sentence)), Err(ParseError::TooDeep { .. }))
    };
    assert!(is_too_deep("s: s s | b ;", &"b ".repeat(5000), 1000));
    assert!(!is_too_deep("s: s s | b ;", &"b ".repeat(30), 1000));

    let doubling = |levels: usize, last: &str| {
        (0..levels).map(|n| format!("r{n}: r{0} r{0} ; ", n + 1)).collect::<String>() + &format!("r{levels}: {last} ;")
    };
    assert!(is_too_deep(&doubling(80, ""), "", 1_000_000), "one huge tree");
    assert!(is_too_deep(&doubling(21, "| x ; x: "), "", 1_000_000), "a huge count");
}

#[test]
fn a_cycle_is_named() {
    let error = table("s: t | a ; t: e s ; e: ;", Algorithm::Ielr).forking_parser().unwrap_err();
    assert_eq!(error.notes, ["the cycle is `s -> t`, then `t -> e s`"]);
}

#[test]
fn a_rule_may_read_the_end_marker_but_no_token_is_one() {
    let grammar = lrcore::read::yacc("%% s: x YYEOF | y YYEOF; x: 'a'; y: 'a';").unwrap().grammar;
    let parser = build(&grammar, Algorithm::Lalr).forking_parser().unwrap();
    let a = grammar.find_terminal("a").unwrap();
    assert_eq!(parser.forest([a]).unwrap().count(), "2");
    assert_eq!(parser.forest([a, TerminalId::END]).unwrap_err().span(), Some(&(1..2)));
}
