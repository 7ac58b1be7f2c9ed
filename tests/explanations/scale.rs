//! Many conflicts give few messages, and huge grammars give short ones.

use lrcore::explain::{self, Effort, Examples, Explanation, Fix};
use lrcore::table::{Algorithm, Table};
use std::fmt::Write;
use tests::spell;

fn table(text: &str) -> Table {
    Table::new(&crate::as_yacc(&tests::grammar(text)), Algorithm::Lalr).unwrap()
}

fn explain(text: &str) -> Vec<Explanation> {
    explain::conflicts(&table(text), Effort::Quick)
}

fn with_fixes(text: &str) -> Vec<(Explanation, Option<Fix>)> {
    explain::with_fixes(&table(text), Effort::Quick)
}

fn repeat(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

fn sentence(text: &str) -> String {
    let table = table(text);
    match explain::conflicts(&table, Effort::Quick).remove(0).examples {
        Some(Examples::Ambiguous { sentence, .. }) => spell(table.grammar(), sentence),
        other => panic!("{other:?}"),
    }
}

fn size(explanation: &Explanation) -> usize {
    explanation.diagnostic.notes.concat().chars().count()
}

#[test]
fn one_missing_precedence_block_gives_one_message() {
    let operators = repeat(25, |n| format!("| e op{n} e "));
    let explanations = with_fixes(&format!("s: s ID = e | ; e: ID | ( e ) | - e | not e {operators};"));
    let [(only, fix)] = explanations.as_slice() else { panic!("{} messages", explanations.len()) };
    assert_eq!(only.conflicts.len(), 27 * 25);
    assert!(only.diagnostic.notes.iter().any(|note| note.contains("675 conflicts")));
    assert!(matches!(only.examples, Some(Examples::Ambiguous { .. })) && fix.is_some());
}

#[test]
fn distinct_causes_stay_distinct() {
    let explanations = with_fixes(
        "s: if e then s | if e then s else s | e | type t | a x y | b x z;
         e: e + e | e * e | n; t: t to t | int; a: k; b: k;",
    );
    let sizes: Vec<usize> = explanations.iter().map(|(explanation, _)| explanation.conflicts.len()).collect();
    assert_eq!(sizes, [1, 4, 1, 1]);
    assert!(explanations.iter().all(|(_, fix)| fix.is_some()));
}

#[test]
fn a_weak_algorithm_is_blamed_only_for_its_own_conflicts() {
    let explanations = with_fixes("s: a p d | b q d | a q e | b p e | u | v; p: c; q: c; u: k; v: k;");
    let [(merged, fix), (real, _)] = explanations.as_slice() else { panic!("{explanations:#?}") };
    assert_eq!((merged.conflicts.len(), &merged.examples), (2, &None));
    assert_eq!(*fix, Some(Fix::Algorithm(Algorithm::Ielr)));
    assert!(matches!(real.examples, Some(Examples::Ambiguous { .. })));
}

#[test]
fn a_sentence_avoids_error_where_it_can() {
    assert_eq!(
        sentence("s: error e | a b c e error | a b c e d d; e: e + e | error | ( n );"),
        "a b c ( n ) + ( n ) + ( n ) d d"
    );
    assert_eq!(sentence("e: e + e | error;"), "error + error + error");
}

#[test]
fn a_sentence_does_not_rest_on_what_precedence_has_settled() {
    // `n < n < n` has two trees too, but the parser rejects it.
    assert_eq!(sentence("%nonassoc <; e: e < e | n | e ! ! !;"), "n < n ! ! !");
}

#[test]
fn an_exponential_sentence_is_left_out() {
    for bottom in ["x", ""] {
        let doubling = repeat(80, |n| format!("d{n}: d{} d{}; ", n + 1, n + 1));
        let explanations = explain(&format!("e: e + e | ( d0 ); {doubling} d80: {bottom} ;"));
        assert_eq!(explanations[0].examples, None);
        assert!(explanations[0].diagnostic.notes.iter().any(|note| note.contains("e + e • + e")));
    }
}

#[test]
fn a_chain_of_30000_rules_is_no_obstacle() {
    let chain = |name: &str| repeat(15_000, |n| format!("{name}{n}: {name}{}; ", n + 1));
    let text = format!("{} above15000: e; e: e + e | below0; {} below15000: n;", chain("above"), chain("below"));
    assert_eq!(sentence(&text), "n + n + n");

    let unused = table(&format!("s: x; {} link15000: y;", chain("link")));
    let endless = table(&format!("s: x | link0; {} link15000: link15000 y;", chain("link")));
    for (table, root) in [(unused, "`link0`"), (endless, "`link15000`")] {
        let warnings = explain::warnings(&table);
        assert!(warnings.len() == 1 && warnings[0].message.contains(root), "{warnings:?}");
    }
}

#[test]
fn a_long_alternative_is_quoted_and_drawn_in_part() {
    let long = "k ".repeat(100);
    let explanations = explain(&format!("s: a | b; a: {long}; b: {long};"));
    assert!(matches!(explanations[0].examples, Some(Examples::Ambiguous { .. })));
    assert!(size(&explanations[0]) < 600, "{:#?}", explanations[0].diagnostic);
}

#[test]
fn a_spent_budget_points_to_the_tool() {
    // Palindromes are unambiguous, and no search can see that.
    let mut text = format!("s: {} end;", repeat(12, |n| format!("t{n} p{n} | ")));
    for n in 0..12 {
        write!(text, " p{n}: a p{n} a | b p{n} b | ;").unwrap();
    }
    let explanations = explain(&text);
    assert_eq!(explanations.len(), 12);
    for explanation in explanations {
        assert!(!matches!(explanation.examples, Some(Examples::Ambiguous { .. })));
        assert!(explanation.diagnostic.notes.iter().any(|note| note.contains("`lrtool check`")));
    }
}

#[test]
fn a_very_long_name_is_not_drawn() {
    let name = "x".repeat(70_000);
    for text in [format!("e: e {name} e | n;"), format!("{name}: {name} + {name} | n;")] {
        assert!(explain(&text)[0].diagnostic.notes.iter().any(|note| note.contains("too large to draw")));
    }
}

#[test]
fn an_empty_rule_gets_one_message_for_one_rival() {
    assert_eq!(explain("s: o s a | b; o: | d;").len(), 1);
}
