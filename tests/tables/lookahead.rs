//! The proof about more lookahead. `lrtool`'s tests hold it against the literal constructions on random grammars.

use crate::table;
use lrcore::lookahead::{Verdict, prove};
use lrcore::table::Algorithm::{self, Ielr, Lalr, Lr0, Lr1, Slr};
use tests::spell;

fn least(text: &str, algorithm: Algorithm) -> Option<usize> {
    prove(&table(text, algorithm), 4, &|_| false).unwrap().least_tokens()
}

#[test]
fn each_shared_token_takes_one_more() {
    for shared in 0..6 {
        let text = format!("s: x {0} b | y {0} c ; x: n ; y: n ;", "a ".repeat(shared));
        for algorithm in [Slr, Lalr, Ielr, Lr1] {
            assert_eq!(least(&text, algorithm), (shared < 4).then_some(shared + 1), "{algorithm}: {text}");
        }
    }
}

#[test]
fn the_classes_differ_in_what_they_know_of_the_stack() {
    let not_lalr = "s: p x a b | p y a c | q x a c | q y a b ; x: n ; y: n ;";
    assert_eq!([Slr, Lalr, Ielr, Lr1].map(|algorithm| least(not_lalr, algorithm)), [None, None, Some(2), Some(2)]);
    let not_slr = "s: x a b | y a c | q x a c ; x: n ; y: n ;";
    assert_eq!([Slr, Lalr, Ielr].map(|algorithm| least(not_slr, algorithm)), [None, Some(2), Some(2)]);
}

#[test]
fn a_failure_has_tokens_that_fit_both_choices() {
    for (text, wanted) in [("s: e s b | a ; e: ;", "a b b"), ("s: x a | y a ; x: n ; y: n ;", "a $")] {
        let table = table(text, Ielr);
        let proof = prove(&table, 3, &|_| false).unwrap();
        let mut tokens = proof.verdicts.iter().filter_map(|verdict| match verdict {
            Some(Verdict::Unsettled { tokens, .. }) => Some(spell(table.grammar(), tokens.iter().copied())),
            _ => None,
        });
        assert_eq!(tokens.next_back().as_deref(), Some(wanted), "{text}");
    }
}

#[test]
fn cells_can_be_left_out() {
    let table = table("s: x a b | y a c | x d | y d ; x: n ; y: n ;", Ielr);
    assert_eq!(prove(&table, 2, &|_| false).unwrap().failures().collect::<Vec<_>>(), [1]);
    let proof = prove(&table, 2, &|cell| table.grammar().name(cell.terminal()) == "d").unwrap();
    assert_eq!((proof.least_tokens(), proof.verdicts), (Some(2), vec![Some(Verdict::Settled(2)), None]));
}

#[test]
fn lr0_and_other_numbers_are_refused() {
    let refusal = |algorithm, tokens| prove(&table("s: a ;", algorithm), tokens, &|_| false).unwrap_err().message;
    assert!(refusal(Lr0, 2).contains("`lr0`"));
    assert!(refusal(Ielr, 0).contains("from 1 to 4") && refusal(Ielr, 5).contains("from 1 to 4"));
}
