//! Examples are checked without a table: against the rules, and by counting trees.

use lrcore::explain::{self, Effort, Examples};
use lrcore::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use lrcore::table::{Algorithm, Table};
use lrcore::tree::{Node, Tree};
use tests::{ALGORITHMS, Rng, Shape, count_trees, describe, random_grammar, random_sentence, seeds};

const WILD: Shape = Shape { starts: 2, error: true, end_marker: true, ..Shape::WITH_PRECEDENCE };

fn random_table(seed: u64) -> Table {
    let mut rng = Rng::new(seed);
    let shape = rng.pick(&[Shape::PLAIN, Shape::WITH_PRECEDENCE, WILD]);
    Table::new(&crate::as_yacc(&random_grammar(&mut rng, shape)), rng.pick(&ALGORITHMS)).unwrap()
}

fn assert_follows_rules(grammar: &Grammar, node: Node) {
    let Some(rule) = node.rule() else { return };
    assert!(!grammar[rule].is_start());
    assert_eq!(node.symbol(), grammar[rule].lhs().into());
    assert_eq!(node.children().map(Node::symbol).collect::<Vec<_>>(), grammar[rule].rhs());
    node.children().for_each(|child| assert_follows_rules(grammar, child));
}

/// The start symbol and the sentence of a tree, which must be whole.
fn derived(grammar: &Grammar, tree: &Tree) -> (NonterminalId, Vec<TerminalId>) {
    assert_follows_rules(grammar, tree.root());
    let start = grammar.starts().iter().find(|&&start| tree.root().symbol() == start.into());
    let terminal = |leaf| match leaf {
        Symbol::Terminal(terminal) => terminal,
        Symbol::Nonterminal(_) => panic!("a whole tree has a nonterminal as a leaf"),
    };
    (*start.expect("the root should be a start symbol"), tree.leaves().map(terminal).collect())
}

/// `tokens` are those of the conflicts that `examples` may be about. Returns whether they claim ambiguity.
fn assert_true(grammar: &Grammar, examples: &Examples, tokens: &[TerminalId]) -> bool {
    let context = describe(grammar);
    examples.sketches().iter().for_each(|sketch| assert_follows_rules(grammar, sketch.root()));
    match examples {
        Examples::Ambiguous { sentence, trees, sketches, .. } => {
            let (start, first) = derived(grammar, &trees[0]);
            assert_eq!(&first, sentence, "{context}");
            assert_eq!(derived(grammar, &trees[1]), (start, first), "{context}");
            assert_ne!(trees[0], trees[1], "{context}");
            assert_eq!(count_trees(grammar, start, sentence), 2, "{context}");
            assert_ne!(sketches[0], sketches[1], "{context}");
            assert_eq!(sketches[0].root().symbol(), sketches[1].root().symbol(), "{context}");
            assert!(sketches[0].leaves().eq(sketches[1].leaves()), "{context}");
            true
        }
        Examples::Diverging { trees, shared, .. } => {
            let [first, second] = trees.each_ref().map(|tree| derived(grammar, tree));
            assert_eq!(first.0, second.0, "{context}");
            assert_ne!(first.1, second.1, "{context}");
            let [first, second] = [first.1, second.1].map(|sentence| [sentence, vec![TerminalId::END]].concat());
            assert_eq!(first[..=*shared], second[..=*shared], "{context}");
            assert!(tokens.contains(&first[*shared]), "{context}");
            false
        }
        _ => panic!("nothing checks {examples:?}"),
    }
}

#[test]
fn every_example_is_what_it_claims_to_be() {
    let (mut ambiguous, mut diverging) = (0, 0);
    for table in seeds(200).map(random_table) {
        let mut covered = Vec::new();
        for explanation in explain::conflicts(&table, Effort::Quick) {
            let tokens: Vec<_> = explanation.conflicts.iter().map(|&at| table.conflicts()[at].terminal()).collect();
            let verdict = explanation.examples.as_ref().map(|examples| assert_true(table.grammar(), examples, &tokens));
            let says_ambiguous = explanation.diagnostic.notes.iter().any(|note| note.contains("ambiguous"));
            assert_eq!(says_ambiguous, verdict == Some(true), "{}", describe(table.grammar()));
            ambiguous += usize::from(verdict == Some(true));
            diverging += usize::from(verdict == Some(false));
            covered.extend(explanation.conflicts);
        }
        covered.sort_unstable();
        assert!(covered.into_iter().eq(0..table.conflicts().len()), "each conflict should be in one explanation");
    }
    assert!(ambiguous > 100 && diverging > 10, "{ambiguous} ambiguous, {diverging} diverging");
}

#[test]
fn without_precedence_every_conflict_of_lr1_has_examples() {
    let mut checked = 0;
    for seed in seeds(60) {
        let grammar = random_grammar(&mut Rng::new(seed), Shape::PLAIN);
        let table = Table::new(&grammar, Algorithm::Lr1).unwrap();
        for conflict in table.conflicts().iter().take(3) {
            let examples = explain::examples(&table, conflict, Effort::Quick);
            assert_true(
                &grammar,
                &examples.unwrap_or_else(|| panic!("{}", describe(&grammar))),
                &[conflict.terminal()],
            );
            checked += 1;
        }
    }
    assert!(checked > 50, "{checked}");
}

#[test]
fn ambiguity_that_random_sentences_reveal_is_nearly_always_proven() {
    let (mut revealed, mut missed) = (0, Vec::new());
    for seed in seeds(100) {
        let mut rng = Rng::new(seed);
        let grammar = random_grammar(&mut rng, Shape::PLAIN);
        let start = grammar.starts()[0];
        let mut sentences = (0..6).map(|_| random_sentence(&mut rng, &grammar, start, 6));
        if sentences.any(|sentence| sentence.len() < 12 && count_trees(&grammar, start, &sentence) > 1) {
            revealed += 1;
            let explanations = explain::conflicts(&Table::new(&grammar, Algorithm::Ielr).unwrap(), Effort::Quick);
            if !explanations.iter().any(|it| matches!(it.examples, Some(Examples::Ambiguous { .. }))) {
                missed.push(describe(&grammar));
            }
        }
    }
    assert!(revealed > 20 && missed.len() * 50 <= revealed, "of {revealed}, missed {missed:#?}");
}

#[test]
fn the_same_table_gets_the_same_words_and_none_is_jargon() {
    for seed in seeds(40) {
        for effort in [Effort::None, Effort::Quick] {
            let explanations = explain::conflicts(&random_table(seed), effort);
            assert_eq!(explanations, explain::conflicts(&random_table(seed), effort));
            for explanation in explanations {
                assert!(effort != Effort::None || explanation.examples.is_none());
                let diagnostic = explanation.diagnostic;
                assert!(diagnostic.message.starts_with("conflict at ") && !diagnostic.message.contains('\n'));
                let text = [diagnostic.message, diagnostic.notes.concat(), diagnostic.help.unwrap()].concat();
                // The name of an option is no prose.
                let text = text.replace("pass `--lookahead ", "");
                // `A'` and `B'` would be added start symbols.
                for word in ["state", "item", "shift", "reduce", "lookahead", "A'", "B'"] {
                    assert!(!text.contains(word), "{text}");
                }
            }
        }
    }
}
