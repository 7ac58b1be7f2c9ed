//! Large grammars give a right table or a quick refusal.

use crate::{build, counts, parse};
use lrcore::grammar::{Grammar, Symbol, TerminalId};
use lrcore::sets::Sets;
use lrcore::table::{Action, Algorithm, Table};
use tests::grammar;

const LINKS: usize = 30_000;

/// `n0` to `n30000`, each made of the next by `link`. The last is `x`, or else empty.
fn chain(link: fn(Symbol, Symbol) -> Vec<Symbol>, is_nullable: bool) -> Grammar {
    let mut builder = Grammar::builder();
    let x = builder.terminal("x").into();
    let names: Vec<_> = (0..=LINKS).map(|n| builder.nonterminal(format!("n{n}"))).collect();
    for pair in names.windows(2) {
        builder.rule(pair[0], link(pair[1].into(), x));
    }
    builder.rule(names[LINKS], (!is_nullable).then_some(x));
    builder.build().expect("the chain ends")
}

/// The number of reductions in a parse of so many `x`.
fn reductions(table: &Table, mut tokens: usize) -> Option<usize> {
    let (grammar, mut stack, mut reductions) = (table.grammar(), table.start_states().to_vec(), 0);
    loop {
        match table.action(*stack.last()?, TerminalId::from_index(tokens.min(1))) {
            Action::Shift(target) => {
                stack.push(target);
                tokens -= 1;
            }
            Action::Reduce(rule) => {
                stack.truncate(stack.len() - grammar[rule].rhs().len());
                stack.push(table.goto(*stack.last()?, grammar[rule].lhs())?);
                reductions += 1;
            }
            Action::Accept => return Some(reductions),
            Action::Error => return None,
        }
    }
}

#[test]
fn long_chains_need_no_deep_recursion() {
    let cases = [
        (chain(|next, _| vec![next], false), Algorithm::Slr, 1),
        (chain(|next, _| vec![next], true), Algorithm::Lr1, 0),
        (chain(|next, x| vec![next, x], false), Algorithm::Lalr, LINKS + 1),
        (chain(|next, x| vec![x, next], false), Algorithm::Ielr, LINKS + 1),
    ];
    for (grammar, algorithm, tokens) in cases {
        let table = build(&grammar, algorithm);
        assert_eq!((table.conflicts(), table.endless_loop()), (&[][..], None), "{algorithm}");
        assert_eq!(reductions(&table, tokens), Some(LINKS + 1), "{algorithm}");
    }
}

#[test]
fn a_long_cycle_is_found() {
    let links: String = (0..LINKS).map(|n| format!("n{n}: n{}; ", n + 1)).collect();
    let grammar = grammar(&format!("%left .; s: n0 .; {links} n{LINKS}: n0 %prec . | x;"));
    let endless = build(&grammar, Algorithm::Ielr).endless_loop().expect("the cycle wins its conflict");
    assert_eq!(grammar.rule_text(endless.rule), format!("n{LINKS} -> n0"));
}

#[test]
fn ielr_splits_a_long_path() {
    let path = "k ".repeat(5000);
    let table = build(&grammar(&format!("s: a m x | a n y | b m y | b n x; m: {path}; n: {path};")), Algorithm::Ielr);
    assert_eq!(counts(&table), (10_012, 0, 0));
}

#[test]
fn the_most_terminals_fit() {
    let alternatives: Vec<_> = (1..=20_000).map(|n| format!("t{n}")).collect();
    let grammar = grammar(&format!("list: list item | item; item: {};", alternatives.join(" | ")));
    assert_eq!(Sets::new(&grammar).first(grammar.starts()[0]).len(), 20_000);
    let table = build(&grammar, Algorithm::Ielr);
    assert_eq!(counts(&table), (20_004, 0, 0));
    assert_eq!(parse(&table, "t20000 t1"), Ok(vec![20_002, 2, 3, 1]));
}

/// Each state is the set of letters that have not been seen, so there are more than `2^letters` of them.
fn exponential(letters: usize) -> Grammar {
    let mut builder = Grammar::builder();
    let start = builder.nonterminal("s");
    let terminals: Vec<_> = (0..letters).map(|n| builder.terminal(format!("a{n}"))).collect();
    for (n, &own) in terminals.iter().enumerate() {
        let (without, end) = (builder.nonterminal(format!("w{n}")), builder.terminal(format!("b{n}")));
        builder.rule(start, [without.into()]);
        builder.rule(without, [end.into()]);
        for &other in terminals.iter().filter(|&&other| other != own) {
            builder.rule(without, [other.into(), without.into()]);
        }
    }
    builder.build().expect("every rule can finish")
}

#[test]
fn an_exponential_automaton_is_refused() {
    assert!(build(&exponential(6), Algorithm::Lalr).states().len() > 1 << 6);
    let error = Table::builder(&exponential(30)).max_states(2000).build().expect_err("it has billions of states");
    assert_eq!(
        error.to_string(),
        "the IELR(1) table needs more than the limit of 2000 states; simplify or divide the grammar, or raise the limit"
    );
}

#[test]
fn few_states_with_huge_closures_are_refused_for_their_memory() {
    let links: String = (0..3000).map(|n| format!("n{n}: n{} | x{n} n0; ", n + 1)).collect();
    let error = Table::builder(&grammar(&format!("{links} n3000: y;")))
        .max_states(20_000)
        .build()
        .expect_err("each state has every item");
    assert!(error.to_string().contains("more than the 64 MiB that go with the limit on states"), "{error}");
}

#[test]
fn many_wide_sets_of_lookaheads_are_refused_for_their_memory() {
    let mut builder = Grammar::builder();
    let (start, x) = (builder.nonterminal("s"), builder.terminal("x"));
    let terminals: Vec<_> = (0..99_000).map(|n| builder.terminal(format!("t{n}"))).collect();
    for (n, &own) in terminals[..6000].iter().enumerate() {
        let inner = builder.nonterminal(format!("n{n}"));
        builder.rule(start, [own.into(), inner.into(), own.into()]);
        builder.rule(inner, [x.into()]);
    }
    let error = Table::builder(&builder.build().unwrap()).max_states(30_000).build().expect_err("a set takes 12 KB");
    assert!(error.to_string().contains("more than the 64 MiB that go with the limit on states"), "{error}");
}

#[test]
fn the_limit_is_exact_and_canonical_lr1_gets_its_own_advice() {
    let grammar = grammar("E: E + T | T; T: T * F | F; F: ( E ) | id;");
    let limited = |algorithm, limit| Table::builder(&grammar).algorithm(algorithm).max_states(limit).build();
    assert!(limited(Algorithm::Lalr, 12).is_ok() && limited(Algorithm::Lalr, 11).is_err());
    assert!(limited(Algorithm::Lr1, 22).is_ok() && limited(Algorithm::Lr1, usize::MAX).is_ok());
    let error = limited(Algorithm::Lr1, 21).expect_err("it has 22 states");
    assert!(error.to_string().contains("limit of 21 states; use `ielr`"), "{error}");
}

#[test]
fn progress_only_goes_up() {
    let (grammar, mut reports) = (exponential(9), Vec::new());
    let table = Table::builder(&grammar).algorithm(Algorithm::Lr1).on_progress(|states| reports.push(states)).build();
    reports.push(table.expect("it is within the limits").states().len());
    assert!(reports.len() > 2 && reports.is_sorted(), "{reports:?}");
}
