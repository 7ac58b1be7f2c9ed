//! What `import` writes compiles, and parses as its input does.

use crate::lrtool;
use lrcore::grammar::{Grammar, TerminalId};
use lrcore::table::{Algorithm, Table};
use lrdsl::{FileOptions, read_rust_file};
use tests::{ReferenceParser, Rng, Shape, describe, random_grammar, random_inputs, seeds};

#[deny(warnings)]
mod awkward {
    include!("samples/awkward.rs");
}

#[deny(warnings)]
mod ending {
    include!("samples/ending.rs");
}

#[test]
fn the_end_marker_becomes_a_token_that_is_skipped_where_no_rule_takes_it() {
    use ending::Token::{EndOfInput, Semicolon, Word};

    let printed = lrtool(&["import"], "ending.y", include_str!("samples/ending.y"));
    assert_eq!(printed.out, include_str!("samples/ending.rs"), "{}", printed.err);
    assert!(printed.err.contains("send `Token::EndOfInput`"), "{printed:?}");
    let accepts = |tokens: &[_]| ending::Ending::line().parse([tokens, &[EndOfInput]].concat()).is_ok();
    assert!(accepts(&[Word]) && accepts(&[Word, Semicolon]) && !accepts(&[Semicolon]));
}

#[test]
fn awkward_names_give_the_sample_that_is_compiled_here() {
    use awkward::{Awkward, Token};

    let printed = lrtool(&["import"], "awkward.y", include_str!("samples/awkward.y"));
    assert_eq!(printed.out, include_str!("samples/awkward.rs"), "{}", printed.err);
    let unit = [Token::LeftParen, Token::RightParen];
    let compare = |count| Awkward::Top().parse(vec![&unit[..]; count].join(&Token::Le));
    assert!(compare(2).is_ok());
    assert_eq!(compare(3).unwrap_err().span(), Some(&(5..6)));
}

/// A random grammar as a Yacc file, with its rules shuffled so that nonterminals come in several groups.
fn shuffled_yacc(rng: &mut Rng, grammar: &Grammar) -> String {
    let text = describe(grammar);
    let (mut rules, declarations): (Vec<_>, Vec<_>) = text.split_inclusive(';').partition(|part| part.contains(':'));
    for at in 1..rules.len() {
        rules.swap(at, rng.below(at + 1));
    }
    let tokens: Vec<&str> = grammar.terminals().skip(1).map(|terminal| grammar.name(terminal)).collect();
    format!("%token {} {} %% {}", tokens.join(" "), declarations.concat(), rules.concat())
}

/// The reductions, as text, and whether and where the input is rejected.
fn behaviour(table: &Table, start: &str, words: &[&str]) -> (Vec<String>, Option<usize>) {
    let grammar = table.grammar();
    let start = grammar.starts().iter().position(|&it| grammar.name(it) == start).unwrap();
    let input: Vec<TerminalId> = words.iter().map(|word| grammar.find_terminal(word).unwrap()).collect();
    let run = ReferenceParser::new(table, start).run(&input);
    let error = if let tests::Ending::Rejected(rejection) = run.ending { Some(rejection.at) } else { None };
    (run.reductions.into_iter().map(|rule| grammar.rule_text(rule)).collect(), error)
}

#[test]
fn it_has_the_states_and_conflicts_of_its_input_and_settles_them_alike() {
    let mut imported = 0;
    for seed in seeds(150) {
        let mut rng = Rng::new(seed);
        let grammar = random_grammar(&mut rng, Shape { starts: 2, error: true, ..Shape::WITH_PRECEDENCE });
        let text = shuffled_yacc(&mut rng, &grammar);
        let grammar = lrcore::read::yacc(&text).unwrap().grammar;
        let algorithm = rng.pick(&[Algorithm::Slr, Algorithm::Lalr, Algorithm::Lr1]);
        let table = Table::new(&grammar, algorithm).unwrap();
        let printed = lrtool(&["import", "--algorithm", algorithm.keyword()], "random.y", &text);
        if printed.status != Some(0) {
            let has_reason = ["no order of", "would settle a conflict"].iter().any(|it| printed.err.contains(it));
            assert!(has_reason || table.endless_loop().is_some(), "{text}\n{printed:?}");
            continue;
        }
        imported += 1;
        let file = read_rust_file(&printed.out, |span| span.byte_range(), FileOptions::default()).unwrap();
        let copy = Table::new(&file.grammar, file.algorithm).unwrap();
        assert_eq!((file.warnings, file.expected_conflicts), (vec![], table.conflict_counts()), "{text}");
        assert_eq!((copy.states().len(), copy.conflict_counts()), (table.states().len(), table.conflict_counts()));
        let start = grammar.starts()[0];
        for input in random_inputs(&mut rng, &grammar, start, 10) {
            let words: Vec<&str> = input.iter().map(|&terminal| grammar.name(terminal)).collect();
            // A name that is there only for `%prec` may be gone.
            if words.iter().all(|word| file.grammar.find_terminal(word).is_some()) {
                let [before, after] = [&table, &copy].map(|table| behaviour(table, grammar.name(start), &words));
                assert_eq!(before, after, "{text} on {words:?}");
            }
        }
    }
    assert!(imported > seeds(150).end / 2, "{imported}");
}

#[test]
fn a_rule_moves_up_if_it_must_win_a_conflict() {
    let printed = lrtool(&["import"], "groups.y", "%% s: p | q; p: 'a'; q: 'k'; p: 'k';");
    assert!(printed.out.find("rule q").unwrap() < printed.out.find("rule p").unwrap(), "{}", printed.out);
    assert!(printed.out.contains("#[expect_conflicts(shift_reduce = 0, reduce_reduce = 1)]"));
    assert!(printed.err.contains("but declares none"), "{printed:?}");
}

#[test]
fn precedence_may_cut_off_most_of_the_states() {
    let printed =
        lrtool(&["import"], "cut.y", "%left 'b' %% s: t 'b' | 'b' 'b' 'c' 'c' 'c' 'c' 'c' 'c' 'c' 'c'; t: 'b';");
    assert!(printed.status == Some(0) && printed.out.contains("pub rule s"), "{printed:?}");
}

#[test]
fn what_cannot_be_kept_is_refused_with_the_reason() {
    for (text, reason) in [
        ("%% s: p | q; p: 'a'; q: 'a' | 'k'; p: 'k';", "no order of"),
        ("%no-default-prec %left '+' %% e: e '+' e | 'n';", "would settle a conflict"),
    ] {
        let printed = lrtool(&["import"], "refused.y", text);
        assert!(printed.status != Some(0) && printed.out.is_empty() && printed.err.contains(reason), "{printed:?}");
    }
}
