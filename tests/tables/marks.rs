//! Marks that win and lose.

use crate::knuth::{ItemSet, knuth_states};
use crate::{build, counts, parse, random_grammars, table};
use lrcore::grammar::{Grammar, RuleId, TerminalId};
use lrcore::table::{Action, Algorithm, StateId, Table};
use std::collections::{BTreeMap, BTreeSet};
use tests::{ALGORITHMS, Claims, Rng, Shape, describe, grammar, seeds};

#[test]
fn a_mark_settles_a_dangling_else_either_way() {
    for algorithm in ALGORITHMS {
        let [inner, outer] =
            ["%lose", "%win"].map(|mark| table(&format!("s: if s {mark} | if s else s | x;"), algorithm));
        assert_eq!((inner.conflicts(), outer.conflicts()), (&[][..], &[][..]));
        assert_eq!(parse(&inner, "if if x else x"), Ok(vec![3, 3, 2, 1]));
        if matches!(algorithm, Algorithm::Ielr | Algorithm::Lr1) {
            assert_eq!(parse(&outer, "if if x else x"), Ok(vec![3, 1, 3, 2]));
        }
    }
}

#[test]
fn what_is_left_of_a_cell() {
    // Rules 5 to 7 and a shift all claim `+` after `k`.
    let left = |[p, q, r]: [&str; 3]| {
        let rules = format!("s: p + | q + | r + | k + z; p: k {p}; q: k {q}; r: k {r};");
        let table = table(&format!("%left LO; %nonassoc +; %left HI; {rules}"), Algorithm::Ielr);
        let [k, plus] = ["k", "+"].map(|name| table.grammar().find_terminal(name).unwrap());
        let Action::Shift(state) = table.action(table.start_states()[0], k) else { panic!() };
        let Claims { has_shift, rules, .. } = found(&table, state, plus);
        (has_shift, rules.into_iter().map(|rule| table.grammar()[rule].number()).collect::<Vec<_>>())
    };
    assert_eq!(left(["", "%win", "%lose"]), (false, vec![6]));
    assert_eq!(left(["", "%win", "%win"]), (false, vec![6, 7]));
    assert_eq!(left(["%lose", "", "%lose"]), (true, vec![6]));
    assert_eq!(left(["%lose", "%lose", "%lose"]), (true, vec![]));
    assert_eq!(left(["%prec HI %lose", "%lose", "%lose"]), (false, vec![5, 6, 7]));
    assert_eq!(left(["%prec LO %win", "%lose", "%lose"]), (true, vec![]));
    assert_eq!(left(["%prec +", "%win", ""]), (false, vec![]));
}

#[test]
fn states_that_a_mark_cuts_off_go_with_their_conflicts() {
    let counts = |mark| counts(&table(&format!("s: p + | k + t; p: k {mark}; t: z | z;"), Algorithm::Ielr));
    assert_eq!([counts(""), counts("%lose"), counts("%win")], [(8, 1, 1), (8, 0, 1), (5, 0, 0)]);
}

#[test]
fn a_mark_splits_only_what_it_must() {
    let text = |mark| format!("s: < e + | ( e ); e: n {mark} | n + n;");
    assert!(parse(&table(&text("%win"), Algorithm::Lalr), "( n + n )").is_err());
    assert_eq!(parse(&table(&text("%win"), Algorithm::Ielr), "( n + n )"), Ok(vec![4, 2]));
    assert_eq!(counts(&table(&text("%lose"), Algorithm::Ielr)), counts(&table(&text("%lose"), Algorithm::Lalr)));
}

/// The actions that a table has left in a cell.
fn found(table: &Table, state: StateId, terminal: TerminalId) -> Claims {
    let mut claims = Claims::default();
    for action in table.actions(state, terminal) {
        match action {
            Action::Shift(_) | Action::Accept => claims.has_shift = true,
            Action::Reduce(rule) => claims.rules.push(rule),
            Action::Error => claims.is_error = true,
        }
    }
    claims
}

/// What the manual leaves of the actions that `items` call for. As in a table, a mere error is an empty cell, so this
/// also tells whether `%nonassoc` made it one.
fn wanted(grammar: &Grammar, items: &ItemSet, terminal: TerminalId) -> (Claims, bool) {
    let mut claims = Claims::default();
    for &(item, lookahead) in items {
        match item.next_symbol(grammar) {
            Some(next) => claims.has_shift |= next == terminal.into(),
            None if grammar[item.rule].is_start() => claims.has_shift |= terminal == TerminalId::END,
            None => claims.rules.extend((lookahead == terminal).then_some(item.rule)),
        }
    }
    let left = claims.after_precedence(grammar, terminal).after_marks(grammar);
    let is_error = left.is_error;
    (if is_error && !left.is_conflict() { Claims::default() } else { left }, is_error)
}

const MARKED: Shape = Shape { marks: true, ..Shape::WITH_PRECEDENCE };
const SHAPES: [Shape; 4] = [
    Shape { precedence: false, ..MARKED },
    MARKED,
    Shape { nonterminals: 7, terminals: 3, ..MARKED },
    Shape { starts: 2, error: true, ..MARKED },
];

#[test]
fn every_algorithm_settles_its_cells_as_the_manual_says() {
    let mut settled = 0;
    for (grammar, _) in random_grammars(300, &SHAPES) {
        for table in ALGORITHMS.map(|algorithm| build(&grammar, algorithm)) {
            let mut conflicts = Vec::new();
            for state in table.states() {
                let mut items = ItemSet::new();
                for item in table.items(state) {
                    match table.lookaheads(state, item.rule).filter(|_| item.next_symbol(&grammar).is_none()) {
                        Some(lookaheads) => items.extend(lookaheads.iter().map(|terminal| (item, terminal))),
                        None => _ = items.insert((item, TerminalId::END)),
                    }
                }
                for terminal in grammar.terminals() {
                    let (wanted, _) = wanted(&grammar, &items, terminal);
                    assert_eq!(found(&table, state, terminal), wanted, "{}: {}", table.algorithm(), describe(&grammar));
                    conflicts.extend(wanted.is_conflict().then_some((state, terminal)));
                }
            }
            let listed = table.conflicts().iter().map(|conflict| (conflict.state(), conflict.terminal()));
            assert!(listed.eq(conflicts), "{}: {}", table.algorithm(), describe(&grammar));
            settled += table.settled_by_marks().len();
        }
    }
    assert!(settled > 2000, "marks settle only {settled} cells");
}

/// Whether each cell acts as in every one of Knuth's item sets that its state stands for, and is a conflict just when
/// it is one in some of those. This covers every input.
fn keeps_the_promise(table: &Table) -> bool {
    let grammar = table.grammar();
    let mut is_conflict = BTreeMap::<_, bool>::new();
    let knuths = knuth_states(table);
    for (state, items) in &knuths {
        for terminal in grammar.terminals() {
            let (wanted, is_error) = wanted(grammar, items, terminal);
            let agrees = match table.action(*state, terminal) {
                Action::Shift(_) | Action::Accept => wanted.has_shift,
                // Where the terminal is not viable, reducing only puts the error off.
                Action::Reduce(rule) => {
                    !is_error && !wanted.has_shift && wanted.rules.first().is_none_or(|&it| it == rule)
                }
                Action::Error => is_error || wanted == Claims::default(),
            };
            if !agrees {
                return false;
            }
            *is_conflict.entry((*state, terminal)).or_default() |= wanted.is_conflict();
        }
    }
    is_conflict.into_iter().all(|((state, terminal), wanted)| {
        found(table, state, terminal).is_conflict() == wanted
            || (!wanted && is_excused(table, &knuths, (state, terminal)))
    })
}

/// The cases in which `docs/library.md` allows a conflict that canonical LR(1) lacks.
fn is_excused(table: &Table, knuths: &BTreeSet<(StateId, ItemSet)>, (state, terminal): (StateId, TerminalId)) -> bool {
    let Claims { rules, is_error, .. } = found(table, state, terminal);
    let items = || knuths.iter().filter(|(of, _)| *of == state).flat_map(|(_, items)| items);
    let is_reached = |&rule: &RuleId| {
        items().any(|&(item, on)| (item.rule, on) == (rule, terminal) && item.next_symbol(table.grammar()).is_none())
    };
    !rules.iter().all(is_reached) || (is_error && rules.iter().all(|&rule| table.grammar()[rule].mark().is_none()))
}

/// Rules that all match `k`, each of which some contexts follow with the `+` that could also be shifted. Grammars that
/// are random throughout seldom crowd one cell like this.
fn crowded_cell(rng: &mut Rng) -> Grammar {
    let mut text = String::from("%left LO; %nonassoc +; %left HI; %start s; long: k + z;");
    let rivals = 0..rng.between(2, 4);
    for rival in rivals.clone() {
        let precedence = rng.pick(&["", "", "%prec LO", "%prec LO", "%prec HI", "%prec HI", "%prec +"]);
        text += &format!(" r{rival}: k {precedence} {};", rng.pick(&["", "%win", "%lose"]));
    }
    for context in 0..rng.between(2, 5) {
        text += &format!(" s: c{context} long;");
        for rival in rivals.clone() {
            let next = if rng.chance(50) { "+".into() } else { format!("t{rival}") };
            text += &format!(" s: c{context} r{rival} {next};");
        }
    }
    grammar(&text)
}

#[test]
fn ielr_has_the_actions_and_the_conflicts_of_knuths_construction() {
    let crowded = seeds(1000).map(|seed| crowded_cell(&mut Rng::new(seed)));
    let mut lalr_differs = 0;
    for grammar in random_grammars(300, &SHAPES).map(|(grammar, _)| grammar).chain(crowded) {
        for algorithm in [Algorithm::Ielr, Algorithm::Lr1] {
            assert!(keeps_the_promise(&build(&grammar, algorithm)), "{algorithm}: {}", describe(&grammar));
        }
        lalr_differs += usize::from(!keeps_the_promise(&build(&grammar, Algorithm::Lalr)));
    }
    assert!(lalr_differs > 300, "only {lalr_differs} grammars need a split");
}
