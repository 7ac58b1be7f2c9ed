//! What is said of a forking parser's forks is true, and no short sentence fails for ambiguity without a warning.

use lrcore::ParseError;
use lrcore::explain::{self, Effort, ForkCause, ForkOutcome, Ruling, Witness};
use lrcore::grammar::{Grammar, GrammarBuilder};
use lrcore::table::{Algorithm, Table};
use tests::{Rng, Shape, count_trees, describe, random_grammar, random_sentence, seeds, spell};

/// With the grammar's parser as a function. `None` if it has a cycle.
fn survey(grammar: &Grammar) -> Option<(Table, Vec<ForkCause>, impl FnMut(&Witness) -> Ruling)> {
    let table = Table::new(grammar, Algorithm::Ielr).unwrap();
    let mut parser = table.forking_parser().ok()?;
    let mut judge = move |witness: &Witness| match parser.parse(witness.sentence.iter().copied()) {
        Ok(_) => Ruling::Prefers,
        Err(ParseError::Ambiguous { description, .. }) => Ruling::Ambiguous(description.into()),
        Err(error) => panic!("{error}"),
    };
    let causes = explain::forks(&table, &|_| true, Effort::Quick, &mut judge);
    Some((table, causes, judge))
}

fn with_random_ranks(grammar: &Grammar, rng: &mut Rng) -> Grammar {
    let mut builder = GrammarBuilder::with_symbols_of(grammar);
    for (rank, rule) in (1..).zip(grammar.rules()) {
        let mut copy = builder.rule(grammar[rule].lhs(), grammar[rule].rhs().iter().copied());
        if rng.chance(80) {
            copy.rank(rank);
        }
    }
    builder.build().unwrap()
}

#[test]
fn outcomes_hold_on_random_grammars() {
    let mut outcomes = [0; 4];
    for seed in seeds(400) {
        let rng = &mut Rng::new(seed);
        let grammar = with_random_ranks(&random_grammar(rng, Shape::PLAIN), rng);
        let Some((table, causes, mut judge)) = survey(&grammar) else { continue };
        let (start, context) = (grammar.starts()[0], format!("seed {seed}: {}", describe(&grammar)));

        let mut cells: Vec<_> = causes.iter().flat_map(|cause| cause.conflicts.clone()).collect();
        cells.sort_unstable();
        assert!(cells.into_iter().eq(0..table.conflicts().len()), "{context}");
        for cause in &causes {
            match &cause.outcome {
                ForkOutcome::Unsettled(witness) | ForkOutcome::Preferred(witness) => {
                    let is_preferred = matches!(cause.outcome, ForkOutcome::Preferred(_));
                    assert!(count_trees(&grammar, start, &witness.sentence) > 1, "{context}");
                    assert_eq!(judge(witness) == Ruling::Prefers, is_preferred, "{context}");
                    outcomes[usize::from(is_preferred)] += 1;
                }
                ForkOutcome::Unknown => outcomes[2] += 1,
                ForkOutcome::Lookahead(_) => outcomes[3] += 1,
            }
        }

        let is_warned = causes.iter().any(|cause| matches!(cause.outcome, ForkOutcome::Unsettled(_)));
        let is_proven = causes.iter().all(|cause| matches!(cause.outcome, ForkOutcome::Lookahead(_)));
        let sentences = (0..40).map(|_| random_sentence(rng, &grammar, start, 6));
        for sentence in sentences.filter(|sentence| sentence.len() <= 6) {
            let context = format!("{context}\non {}", spell(&grammar, sentence.clone()));
            assert!(!is_proven || count_trees(&grammar, start, &sentence) == 1, "{context}");
            assert!(is_warned || judge(&Witness { start, sentence }) == Ruling::Prefers, "{context}");
        }
    }
    assert!(outcomes.iter().all(|&count| count > 5), "{outcomes:?}");
}

#[test]
fn a_ranked_ambiguity_hides_no_other_in_its_cell() {
    for (rules, sentence) in [
        ("s: x %dprec 1 | y %dprec 2 | z; x: 'n'; y: 'n'; z: 'n';", "n"),
        ("s: x 'a' %dprec 1 | y 'a' %dprec 2 | x 'a' 'b' 'c' | y 'a' 'b' 'c'; x: 'n'; y: 'n';", "n a b c"),
    ] {
        let grammar = lrcore::read::yacc(&format!("%glr-parser %% {rules}")).unwrap().grammar;
        let (_, causes, _) = survey(&grammar).unwrap();
        let ForkOutcome::Unsettled(witness) = &causes[0].outcome else { panic!("{rules}: {causes:?}") };
        assert_eq!(spell(&grammar, witness.sentence.clone()), sentence);
    }
}
