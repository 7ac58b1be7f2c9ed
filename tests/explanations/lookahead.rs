//! What messages say about more than one token of lookahead.

use crate::in_notation;
use lrcore::explain::{self, Effort};
use lrcore::grammar::Notation;
use lrcore::lookahead::prove;
use lrcore::table::{Algorithm, Table};
use tests::{ALGORITHMS, Rng, Shape, random_grammar, seeds};

fn in_macro(text: &str, algorithm: Algorithm) -> Table {
    Table::new(&in_notation(&tests::grammar(text), Notation::Macro), algorithm).unwrap()
}

/// The notes and the help of each message.
fn texts(explanations: Vec<explain::Explanation>) -> Vec<String> {
    let diagnostics = explanations.into_iter().map(|explanation| explanation.diagnostic);
    diagnostics.map(|it| format!("{}\n{}", it.notes.join("\n"), it.help.unwrap())).collect()
}

fn failures(text: &str, algorithm: Algorithm, tokens: usize) -> Vec<String> {
    let table = in_macro(text, algorithm);
    texts(explain::lookahead_failures(&table, &prove(&table, tokens, &|_| false).unwrap(), Effort::Quick))
}

#[track_caller]
fn assert_one_says(messages: &[String], text: &str) {
    assert!(matches!(messages, [only] if only.contains(text)), "no {text:?} in {messages:#?}");
}

#[test]
fn a_failure_shows_the_tokens_and_covers_only_what_is_left() {
    let text = "s: x a b c | y a b d | x e b c | y e b d | x f c | y f d ; x: n ; y: n ;";
    let messages = failures(text, Algorithm::Ielr, 2);
    assert_one_says(&messages, "`#[lookahead(2)]` is not enough, as both choices can go on with: • a b\n");
    assert_one_says(&messages, "covers 2 conflicts");
    assert_eq!(failures(text, Algorithm::Ielr, 3), [""; 0]);
}

#[test]
fn a_failure_names_the_two_of_three_choices_that_clash() {
    let messages = failures("s: x a b | y a c | z a c ; x: n ; y: n ; z: n ;", Algorithm::Ielr, 3);
    assert_one_says(&messages, "1. rule y { n • }");
    assert_one_says(&messages, "2. rule z { n • }");
    assert_one_says(&messages, "• a c, and then the end of input");
    assert_one_says(&messages, "the grammar is ambiguous");
}

#[test]
fn each_failure_is_in_exactly_one_message() {
    let mut explained = 0;
    for seed in seeds(300) {
        let mut rng = Rng::new(seed);
        let grammar = random_grammar(&mut rng, Shape { marks: true, error: true, starts: 2, ..Shape::WITH_PRECEDENCE });
        let table = Table::new(&in_notation(&grammar, Notation::Macro), rng.pick(&ALGORITHMS[1..])).unwrap();
        let proof = prove(&table, rng.between(1, 4), &|cell| cell.state().index() % 5 == 4).unwrap();
        let explanations = explain::lookahead_failures(&table, &proof, Effort::Quick);
        let mut covered: Vec<_> = explanations.into_iter().flat_map(|explanation| explanation.conflicts).collect();
        covered.sort_unstable();
        assert_eq!(covered, proof.failures().collect::<Vec<_>>(), "seed {seed}");
        explained += covered.len();
    }
    assert!(explained > 100, "{explained}");
}

#[test]
fn a_failure_blames_a_weak_algorithm() {
    let messages = failures("s: p x a b | p y a c | q x a c | q y a b ; x: n ; y: n ;", Algorithm::Lalr, 2);
    assert_one_says(&messages, "LALR(2) mixes up places");
    assert_one_says(&messages, "remove `#[algorithm(..)]`");
}

#[test]
fn a_proof_that_runs_out_of_budget_says_so_and_offers_a_fork() {
    let any: Vec<_> = (0..600).map(|number| format!("t{number}")).collect();
    let table =
        in_macro(&format!("s: x a t t b | y a t t c ; x: n ; y: n ; t: {} ;", any.join(" | ")), Algorithm::Ielr);
    let messages = texts(explain::lookahead_failures(&table, &prove(&table, 4, &|_| false).unwrap(), Effort::None));
    assert_one_says(&messages, "ran out of budget");
    assert_one_says(&messages, "put `#[conflict(fork)]` on the alternative `n` of `rule x`");
}

fn conflicts(text: &str, algorithm: Algorithm) -> Vec<String> {
    texts(explain::conflicts(&in_macro(text, algorithm), Effort::Quick))
}

#[test]
fn a_message_gives_the_least_lookahead_for_its_whole_cause() {
    let text = "s: x a b c | y a b d | x f c | y f d ; x: n ; y: n ;";
    let advice = "3 tokens settle this: put `#[lookahead(3)]` on the grammar";
    for messages in [conflicts(text, Algorithm::Ielr), failures(text, Algorithm::Ielr, 2)] {
        assert_one_says(&messages, advice);
        assert!(!messages[0].contains("fork"));
    }
    let in_bnf = Table::new(&tests::grammar(text), Algorithm::Ielr).unwrap();
    assert_one_says(&texts(explain::conflicts(&in_bnf, Effort::Quick)), "pass `--lookahead 3`");
}

#[test]
fn a_fork_is_offered_unless_the_grammar_is_ambiguous_or_not_at_fault() {
    let unbounded = "s: x l b | y l c ; x: n ; y: n ; l: a | l a ;";
    assert_one_says(&conflicts(unbounded, Algorithm::Ielr), "`#[conflict(fork)]` on the alternative `n` of `rule x`");
    assert_one_says(&failures(unbounded, Algorithm::Ielr, 4), "`#[conflict(fork)]`");

    let ambiguous = conflicts("s: x a | y a ; x: n ; y: n ;", Algorithm::Ielr);
    let not_lalr = conflicts("s: p x a | p y b | q x b | q y a ; x: n ; y: n ;", Algorithm::Lalr);
    let in_bnf =
        texts(explain::conflicts(&Table::new(&tests::grammar(unbounded), Algorithm::Ielr).unwrap(), Effort::Quick));
    for messages in [ambiguous, not_lalr, in_bnf] {
        assert!(
            matches!(&messages[..], [only] if !only.contains("fork") && !only.contains("lookahead")),
            "{messages:?}"
        );
    }
}
