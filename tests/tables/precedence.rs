//! How cells are settled and conflicts are counted.

use crate::{counts, parse, table};
use lrcore::table::{Action, Algorithm, ConflictCounts, Outcome, Table};
use tests::ALGORITHMS;

fn outcomes(table: &Table) -> Vec<(usize, Outcome)> {
    table
        .resolutions()
        .iter()
        .map(|resolution| (table.grammar()[resolution.rule].number(), resolution.outcome))
        .collect()
}

/// The actions of the only conflict, with rules as their numbers.
fn contested_cell(table: &Table) -> Vec<String> {
    let [conflict] = table.conflicts() else { panic!("{:?}", table.conflicts()) };
    let show = |action| match action {
        Action::Shift(_) => "shift".to_string(),
        Action::Reduce(rule) => table.grammar()[rule].number().to_string(),
        other => format!("{other:?}"),
    };
    table.actions(conflict.state(), conflict.terminal()).map(show).collect()
}

#[test]
fn levels_and_associativity_group_operators() {
    for algorithm in ALGORITHMS {
        let table = table("%left +; %right ^; %precedence NEG; e: e + e | e ^ e | - e %prec NEG | n;", algorithm);
        assert_eq!(table.conflicts(), []);
        assert_eq!(parse(&table, "n + n + n"), Ok(vec![4, 4, 1, 4, 1]));
        assert_eq!(parse(&table, "n ^ n ^ n"), Ok(vec![4, 4, 4, 2, 2]));
        assert_eq!(parse(&table, "- n ^ n + n"), Ok(vec![4, 3, 4, 2, 4, 1]));
    }
}

#[test]
fn a_level_without_associativity_leaves_a_tie() {
    assert_eq!(contested_cell(&table("%precedence +; e: e + e | n;", Algorithm::Lalr)), ["shift", "1"]);
}

#[test]
fn a_rule_has_the_precedence_of_its_last_terminal_even_if_that_has_none() {
    assert_eq!(contested_cell(&table("%left +; e: e + x e | n;", Algorithm::Lalr)), ["shift", "1"]);
}

#[test]
fn an_eager_reduction_does_not_swallow_a_nonassoc_error() {
    for algorithm in ALGORITHMS {
        let table = table("%nonassoc <; e: e < e | n;", algorithm);
        assert_eq!(parse(&table, "n < n < n"), Err((3, "$".to_string())), "{algorithm}");
    }
}

#[test]
fn precedence_does_not_choose_between_reductions() {
    for algorithm in [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1] {
        let table = table("%left LO; %left HI; s: p | q; p: k %prec LO; q: k %prec HI;", algorithm);
        assert_eq!(table.conflict_counts(), ConflictCounts::new(0, 1));
        assert_eq!(parse(&table, "k"), Ok(vec![3, 1]));
    }
}

/// Rules 5 to 7 and a shift all claim `+` after `k`.
fn four_claims(first: &str, second: &str, third: &str) -> Table {
    let rules = format!("p: k %prec {first}; q: k %prec {second}; r: k %prec {third};");
    table(&format!("%left LO; %nonassoc +; %left HI; s: p + | q + | r + | k + z; {rules}"), Algorithm::Lalr)
}

#[test]
fn reductions_after_the_one_that_removes_the_shift_are_not_compared_with_it() {
    let table = four_claims("LO", "HI", "LO");
    assert_eq!(outcomes(&table), [(5, Outcome::Shift), (6, Outcome::Reduce)]);
    assert_eq!(contested_cell(&table), ["6", "7"]);
}

#[test]
fn a_cell_counts_one_shift_reduce_and_each_further_reduction() {
    let table = four_claims("NONE", "NONE", "NONE");
    assert_eq!(contested_cell(&table), ["shift", "5", "6", "7"]);
    assert_eq!(table.conflict_counts(), ConflictCounts::new(1, 2));
}

#[test]
fn a_nonassoc_error_overrides_the_reductions_left_in_its_cell() {
    let table = four_claims("NONE", "+", "HI");
    assert_eq!(contested_cell(&table), ["Error", "5", "7"]);
    assert_eq!(table.conflict_counts(), ConflictCounts::new(0, 1));
}

#[test]
fn states_that_precedence_cuts_off_go_with_their_conflicts() {
    let rules = "s: p + | k + t; p: k %prec +; t: z | z;";
    assert_eq!(counts(&table(&format!("%right +; {rules}"), Algorithm::Lalr)), (8, 0, 1));
    assert_eq!(counts(&table(&format!("%left +; {rules}"), Algorithm::Lalr)), (5, 0, 0));
}

#[test]
fn accepting_counts_as_a_shift() {
    let table = table("s: s | x;", Algorithm::Lalr);
    assert_eq!(contested_cell(&table), ["Accept", "1"]);
    assert_eq!(table.conflict_counts(), ConflictCounts::new(1, 0));
}
