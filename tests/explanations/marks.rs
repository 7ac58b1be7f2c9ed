//! What messages say about marks, and what fixes do with them.

use lrcore::explain::{self, Effort, Explanation, Fix};
use lrcore::grammar::{Mark, Notation};
use lrcore::table::{Algorithm, Table};
use tests::{Rng, Shape, describe, random_grammar, seeds};

fn table(text: &str) -> Table {
    Table::new(&crate::in_notation(&tests::grammar(text), Notation::Macro), Algorithm::Ielr).unwrap()
}

fn explained(text: &str) -> Explanation {
    explain::conflicts(&table(text), Effort::Quick).remove(0)
}

fn fix(text: &str) -> Option<Fix> {
    explain::with_fixes(&table(text), Effort::Quick).remove(0).1
}

#[test]
fn the_advice_names_the_alternative_and_what_each_mark_does() {
    for (text, advice) in [
        ("s: p | q; p: k; q: k;", "`k` of `rule p`:\n`#[conflict(win)]` chooses 1, and `#[conflict(lose)]` chooses 2."),
        ("s: p | q | r; p: k; q: k; r: k;", "`#[conflict(lose)]` leaves the others."),
        ("s: o o x; o: | x;", "mark the empty alternative of `rule o`"),
        ("s: p | q; p: k | j; q: k | j;", "other alternatives that end in these conflicts need a mark too"),
        ("s: p | q; p: k %win; q: k %win;", "(win)]`.\nTaking it off the alternative `k` of `rule p` chooses 2."),
        ("s: p | q; p: k %lose; q: k %lose;", "(lose)]`.\nTaking it off the alternative `k` of `rule p` chooses 1."),
    ] {
        let help = explained(text).diagnostic.help.unwrap();
        assert!(help.contains(advice) && !help.contains("expect_conflicts"), "{text}: {help}");
    }
}

#[test]
fn a_fix_is_tried_with_the_marks_in_place() {
    assert!(matches!(fix("s: if s %lose | if s else s | e .; e: e + e | n;"), Some(Fix::Edit(_))));
}

#[test]
fn inlining_goes_on_where_a_mark_would_only_hide_the_conflict() {
    let text = "s: t x y | u x z; t: a %lose; a: k; u: k;";
    let Some(Fix::Edit(edit)) = fix(text) else { panic!() };
    assert!(edit.inline.contains(&table(text).grammar().find_nonterminal("t").unwrap()), "{edit:?}");
}

#[test]
fn only_the_mark_that_makes_no_loop_is_named() {
    let help = explained("s: o s a | b; o: | d;").diagnostic.help.unwrap();
    assert!(help.contains("`#[conflict(lose)]` chooses 2") && !help.contains("win"), "{help}");
}

#[test]
fn no_advice_makes_the_parser_loop() {
    let mut looping = 0;
    for seed in seeds(150) {
        let mut rng = Rng::new(seed);
        let (grammar, effort) = (random_grammar(&mut rng, Shape::PLAIN), rng.pick(&[Effort::None, Effort::Quick]));
        let table = Table::new(&crate::in_notation(&grammar, Notation::Macro), Algorithm::Ielr).unwrap();
        for explanation in explain::conflicts(&table, effort).into_iter().take(3) {
            let help = explanation.diagnostic.help.unwrap();
            let ends = |rule| explanation.conflicts.iter().any(|&index| table.conflicts()[index].rules()[0] == rule);
            for mark in [Mark::Win, Mark::Lose] {
                let marked = crate::copy_of(&grammar, Notation::Macro, |rule| ends(rule).then_some(mark));
                let loops = Table::new(&marked, Algorithm::Ielr).unwrap().endless_loop().is_some();
                assert!(!loops || !help.contains(mark.attribute()), "{}\n{help}", describe(&grammar));
                looping += usize::from(loops);
            }
        }
        if table.endless_loop().is_some() {
            let in_yacc = explain::conflicts(&Table::new(&crate::as_yacc(&grammar), Algorithm::Ielr).unwrap(), effort);
            assert!(!format!("{in_yacc:?}").contains("%expect"), "{}", describe(&grammar));
        }
    }
    assert!(looping > 10, "{looping}");
}
