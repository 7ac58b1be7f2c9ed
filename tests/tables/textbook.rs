//! Tables that compiler courses print.

use crate::{counts, parse, table};
use lrcore::grammar::{Symbol, TerminalId};
use lrcore::table::{Action, Algorithm, Item, StateId, Table};
use tests::{ALGORITHMS, ReferenceParser, spell, tokens};

const EXPRESSIONS: &str = "E: E + T | T; T: T * F | F; F: ( E ) | id;";

/// A line for each state: the actions on `columns`, and then the gotos.
fn rows(table: &Table, columns: &str) -> Vec<String> {
    let grammar = table.grammar();
    let row = |state| {
        let actions = tokens(grammar, columns).into_iter().map(|terminal| match table.action(state, terminal) {
            Action::Shift(target) => format!("s{}", target.index()),
            Action::Reduce(rule) => format!("r{}", grammar[rule].number()),
            Action::Accept => "acc".to_string(),
            Action::Error => ".".to_string(),
        });
        let gotos = grammar.nonterminals().filter_map(|nonterminal| table.goto(state, nonterminal));
        actions.chain(gotos.map(|target| target.index().to_string())).collect::<Vec<_>>().join(" ")
    };
    table.states().map(row).collect()
}

#[test]
fn the_expression_grammar_gives_the_familiar_table() {
    let familiar = [
        "s5 . . s4 . . 1 2 3",
        ". s6 . . . acc",
        ". r2 s7 . r2 r2",
        ". r4 r4 . r4 r4",
        "s5 . . s4 . . 8 2 3",
        ". r6 r6 . r6 r6",
        "s5 . . s4 . . 9 3",
        "s5 . . s4 . . 10",
        ". s6 . . s11 .",
        ". r1 s7 . r1 r1",
        ". r3 r3 . r3 r3",
        ". r5 r5 . r5 r5",
    ];
    for algorithm in [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr] {
        assert_eq!(rows(&table(EXPRESSIONS, algorithm), "id + * ( ) $"), familiar, "{algorithm}");
    }
}

#[test]
fn canonical_states_have_the_familiar_numbers() {
    let familiar = [
        "s3 s4 . 1 2",
        ". . acc",
        "s6 s7 . 5",
        "s3 s4 . 8",
        "r3 r3 .",
        ". . r1",
        "s6 s7 . 9",
        ". . r3",
        "r2 r2 .",
        ". . r2",
    ];
    assert_eq!(rows(&table("S: C C; C: c C | d;", Algorithm::Lr1), "c d $"), familiar);
}

#[test]
fn lr0_reduces_in_every_column_but_accepts_in_one() {
    assert_eq!(rows(&table("S: S a | b;", Algorithm::Lr0), "a b $"), [". s2 . 1", "s3 . acc", "r2 r2 r2", "r1 r1 r1"]);
}

#[test]
fn each_class_has_a_grammar_that_the_one_before_cannot_take() {
    let cases = [
        (EXPRESSIONS, [(12, 2, 0), (12, 0, 0), (12, 0, 0), (12, 0, 0), (22, 0, 0)]),
        ("S: L = R | R; L: * R | id; R: L;", [(10, 1, 0), (10, 1, 0), (10, 0, 0), (10, 0, 0), (14, 0, 0)]),
        ("S: a A d | b B d | a B e | b A e; A: c; B: c;", [(13, 0, 6), (13, 0, 2), (13, 0, 2), (14, 0, 0), (14, 0, 0)]),
        ("S: if c then S | if c then S else S | x;", [(9, 1, 0), (9, 1, 0), (9, 1, 0), (9, 1, 0), (16, 1, 0)]),
    ];
    for (text, expected) in cases {
        assert_eq!(ALGORITHMS.map(|algorithm| counts(&table(text, algorithm))), expected, "{text}");
    }
}

#[test]
fn a_state_shows_its_items_and_their_lookaheads() {
    let table = table(EXPRESSIONS, Algorithm::Lalr);
    let (grammar, state) = (table.grammar(), StateId::from_index(6));
    let show = |item: Item| (grammar[item.rule].number(), item.dot);
    assert_eq!(table.kernel(state).into_iter().map(show).collect::<Vec<_>>(), [(1, 2)]);
    assert_eq!(table.items(state).into_iter().map(show).collect::<Vec<_>>(), [(1, 2), (3, 0), (4, 0), (5, 0), (6, 0)]);
    assert_eq!(table.accessing_symbol(state), grammar.find_terminal("+").map(Symbol::from));
    let symbols: Vec<_> = table.transitions(state).map(|(symbol, _)| grammar.name(symbol)).collect();
    assert_eq!(symbols, ["T", "F", "(", "id"]);
    let lookaheads = table.item_lookaheads().expect("LALR(1) items have lookaheads").of(state);
    assert_eq!(spell(grammar, lookaheads[0].1.iter()), "$ + )");
    assert_eq!(spell(grammar, lookaheads[1].1.iter()), "$ + * )");
}

#[test]
fn start_symbols_share_their_states() {
    for algorithm in [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr] {
        let table = table(&format!("%start E F; {EXPRESSIONS}"), algorithm);
        assert_eq!(counts(&table), (14, 0, 0));
        let accepts = |start, text| {
            ReferenceParser::new(&table, start).run(&tokens(table.grammar(), text)).ending == tests::Ending::Accepted
        };
        assert!(accepts(0, "id + id") && accepts(1, "( id + id )") && !accepts(1, "id + id"));
    }
}

#[test]
fn useless_rules_do_not_change_a_table() {
    let clean = "S: A x | B y; A: c; B: c;";
    let littered = format!("{clean} S: A y N; N: N n; U: B x u;");
    for algorithm in ALGORITHMS {
        let (clean, littered) = (table(clean, algorithm), table(&littered, algorithm));
        assert_eq!(rows(&littered, "x y c $"), rows(&clean, "x y c $"), "{algorithm}");
        assert_eq!(counts(&littered), counts(&clean), "{algorithm}");
    }
}

#[test]
fn a_rule_may_use_the_end_marker() {
    for algorithm in [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1] {
        let lines = table("file: line | line more; more: y end; line: x end; end: nl | $;", algorithm);
        assert_eq!(parse(&lines, "x"), Ok(vec![6, 4, 1]));
        assert_eq!(parse(&lines, "x nl y"), Ok(vec![5, 4, 6, 3, 2]));

        let after_a_sentence = table("s: s $ | x;", algorithm);
        let actions: Vec<_> = after_a_sentence.actions(StateId::from_index(1), TerminalId::END).collect();
        assert_eq!((actions, counts(&after_a_sentence)), (vec![Action::Accept], (3, 0, 0)));
    }
}
