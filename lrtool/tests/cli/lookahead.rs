//! `--lookahead K`, and the least k in `classify`.

use crate::support::Folder;
use serde_json::json;

const NOT_LALR_2: &str = "S -> p X a b | p Y a c | q X a c | q Y a b\nX -> n\nY -> n\n";

#[test]
fn one_token_changes_nothing() {
    for line in ["check", "sets", "states", "table", "table --json", "parse --trace"] {
        let line = format!("{line} productions.bnf{}", if line.starts_with("parse") { " n" } else { "" });
        assert_eq!(Folder::textbook().run(&line), Folder::textbook().run_with(&line, &["--lookahead", "1"]));
    }
}

#[test]
fn check_counts_what_is_settled_and_explains_the_rest() {
    let folder = Folder::new("lookahead_check").with("g.bnf", NOT_LALR_2);
    folder.run("check g.bnf").exits(1);
    folder.run("check g.bnf --lookahead 2").exits(0).says("LR(2) settles 1 cell and leaves no conflicts");
    let weak = folder.run("check g.bnf --lookahead 2 --algorithm lalr --json").exits(1);
    let answer = weak.says("`--lookahead 2` is not enough").says("pass `--algorithm ielr`").json();
    let counts = ["lookahead", "settled", "out_of_budget", "reduce_reduce"].map(|key| answer[key].clone());
    assert_eq!(json!(counts), json!([2, 0, 0, 1]));
}

#[test]
fn declared_conflicts_stay_fine() {
    let folder = Folder::new("lookahead_declared").with("g.y", "%expect 1\n%%\ns: 'i' s | 'i' s 'e' s | 'x';");
    folder.run("check g.y --lookahead 3").exits(0).says("1 shift/reduce conflict, as declared");
    assert_eq!(folder.run("table g.y --lookahead 3").exits(0).err, "");
    Folder::textbook().run("table dangling_else.bnf --lookahead 2").exits(1).says("the LR(2) table has 2 shift/reduce");
}

#[test]
fn sets_states_and_tables_hold_strings() {
    let ask = |line: &str| Folder::textbook().run(&format!("{line} productions.bnf --lookahead 2")).exits(0);
    let sets = ask("sets --json").json();
    assert_eq!(sets["first"]["R"], json!([[], ["n"], ["n", "n"]]));
    assert_eq!(sets["follow"]["P"], json!([["n", ":"], ["$"]]));
    ask("sets").says("ε | n | n n");

    let state = &ask("states --state 6 --json").json()["states"][0];
    assert_eq!(state["kernel"][0]["lookaheads"], json!([["n", ":"], ["$"]]));
    assert_eq!(state["shifts_on"], json!([["n", "n"], ["n", "$"]]));
    assert_eq!(state["reductions"], json!([{ "rule": 3, "on": [["n", ":"], ["$"]] }]));
    assert_eq!(ask("states --algorithm slr --json").json()["states"][0]["kernel"][0]["lookaheads"], json!(null));
    ask("states").says("P -> n : R •  [n : | $]").says("shift 7   on n n | n $");

    assert_eq!(ask("table --json").json()["action"][6][1], json!({ "on": ["n", ":"], "actions": ["r3"] }));
    ask("table --csv").says("State,n n,n :,n $,: n,: $,$,G,P,R\n").says("\n6,s7,r3,s7,,,r3,,,\n");
}

#[test]
fn parse_blames_the_token_that_does_not_fit() {
    let parse =
        |sentence| Folder::textbook().run_with("parse productions.bnf --lookahead 2 --json --trace", &[sentence]);
    let accepted = parse("n : n n :").exits(0).says("reduce 3 (P -> n : R), goto 2");
    assert_eq!(accepted.json()["reductions"], json!([4, 5, 3, 1, 4, 3, 2]));
    assert_eq!(parse("n : n : :").exits(1).json(), json!({ "accepted": false, "error_at": 4, "expected": ["n", "$"] }));
}

const OWN: &str = "grammar! { #[lookahead(2)] grammar G; tokens char { 'a' => A, 'b' => B, 'c' => C }
    pub rule s { x A A, y A B, A s A } rule x { C } rule y { C } }";

#[test]
fn a_grammar_with_its_own_lookahead_is_parsed_without_a_table_of_strings() {
    let folder = Folder::new("lookahead_own").with("g.rs", OWN);
    for sentence in ["A C A B A", "C A C", "C A"] {
        let parse = |options: &str| folder.run_with(&format!("parse g.rs --json {options}"), &[sentence]);
        assert_eq!(parse("--max-states 12").json(), parse("--lookahead 2").json());
        parse("--max-states 12 --trace").refuses("`parse --glr --trace`");
    }
    folder.run("report g.rs").exits(0).says(r#""name":"LALR(2)""#);
}

#[test]
fn one_token_shows_the_table_that_a_grammar_with_its_own_lookahead_runs_on() {
    let folder = Folder::new("lookahead_one").with("g.rs", OWN);
    let ask = |line: &str| folder.run_with(line, &["--lookahead", "1"]);
    assert_eq!(ask("states g.rs").exits(0).says("or reduce 5; settled by 2 tokens").err, "");
    assert_eq!(ask("states g.rs --json").exits(0).json().get("lookahead"), None);
    assert_eq!(ask("table g.rs").exits(0).says("r4/r5").err, "");
    ask("sets g.rs").exits(0).says("FIRST ");
    ask("check g.rs").exits(1).says("1 reduce/reduce conflict");
    for line in ["parse g.rs --trace --lookahead 1", "parse g.rs --trace --lookahead 1 --glr"] {
        assert_eq!(folder.run_with(line, &["C A B"]).exits(0).says("splits from 1").err, "");
    }
}

#[test]
fn lr0_cannot_follow_a_grammar_with_its_own_lookahead() {
    let lr0 = OWN.replace("#[lookahead", "#[algorithm(lr0)] #[lookahead");
    let folder = Folder::new("lookahead_lr0").with("g.rs", OWN).with("lr0.rs", lr0);
    folder.run("check lr0.rs").refuses("`lr0` never looks ahead");
    folder.run("check lr0.rs --algorithm slr").exits(0);
    folder.run("table g.rs --algorithm lr0").exits(1).says("so this is ignored");
}

#[test]
fn a_table_that_could_loop_is_reported_and_not_run() {
    let own = "grammar! { #[lookahead(2)] grammar G; tokens u8 { 0 => x } pub rule r { #[conflict(win)] r, x } }";
    let folder = Folder::new("lookahead_loop")
        .with("g.rs", own)
        .with("g.y", "%left 'x'\n%%\nl: pad l 'y' | 'x';\npad: %prec 'x';");
    for grammar in ["g.rs", "g.y --lookahead 2"] {
        for command in ["check", "table", "states"] {
            folder.run(&format!("{command} {grammar}")).exits(1).says("for ever");
        }
        assert_eq!(folder.run(&format!("parse {grammar} x --trace")).exits(1).says("for ever").out, "");
    }
}

#[test]
fn a_loop_that_only_the_table_of_strings_has_is_stopped() {
    let folder = Folder::new("lookahead_own_loop").with("g.bnf", "S -> E S b | a c | F a d\nE -> ε\nF -> ε");
    folder.run_with("parse g.bnf --lookahead 2 --trace", &["a d"]).exits(1).says("has not finished");
}

#[test]
fn wrong_declared_counts_fail_at_any_lookahead() {
    let folder = Folder::new("lookahead_miscount").with("g.y", "%expect 3\n%%\ns: 'a';");
    for command in ["check", "table", "states"] {
        folder.run_with(command, &["g.y", "--lookahead", "2"]).exits(1).says("declared to expect 3");
    }
    folder.run("parse g.y a --lookahead 2").exits(0).says("declared to expect 3");
}

#[test]
fn classify_gives_the_least_k() {
    let folder = Folder::new("lookahead_classify").with("g.bnf", NOT_LALR_2);
    let least = |folder: &Folder, file: &str| {
        let answer = folder.run_with("classify --json", &[file]).exits(0).json();
        json!(["lr_k", "lalr_k", "slr_k"].map(|key| answer.get(key).unwrap().clone()))
    };
    assert_eq!(least(&folder, "g.bnf"), json!([2, null, null]));
    // LALR has a conflict at the end of input that LR does not.
    let folder = folder.with("end.bnf", "S -> p X | p Y c | q X c | q Y | X a b | Y a c\nX -> n\nY -> n\n");
    assert_eq!(least(&folder, "end.bnf"), json!([2, null, null]));
    assert_eq!(least(&Folder::textbook(), "productions.bnf"), json!([2, 2, 2]));
    assert_eq!(least(&Folder::textbook(), "assign.bnf"), json!([1, 1, null]));
    assert_eq!(least(&Folder::textbook(), "dangling_else.bnf"), json!([null, null, null]));
    folder.run("classify g.bnf").says("\nLR(2)    yes");
}

#[test]
fn what_cannot_be_done_is_refused() {
    let folder = Folder::textbook();
    folder.run("check expr.bnf --lookahead 0").refuses("1..=4");
    folder.run("sets expr.bnf --lookahead 5").refuses("1..=4");
    folder.run("graph expr.bnf --lookahead 2").refuses("--lookahead");
    folder.run("table expr.bnf --lookahead 2 --algorithm lr0").refuses("`lr0` cannot look 2 tokens ahead");
    folder.run("parse expr.bnf a --lookahead 3 --algorithm ll1").refuses("`ll1` cannot look 3 tokens ahead");
    folder.run("states productions.bnf --lookahead 2 --state 8").refuses("the LR(2) states are numbered 0 to 7");
    folder.run("table expr.bnf --lookahead 2 --max-states 25").refuses("more than the limit of 25 states");
    folder.run("table expr.bnf --lookahead 2 --max-states 12").refuses("the LR(2) table is too large");

    let any: Vec<_> = (0..100).map(|number| format!("t{number}")).collect();
    let folder = Folder::new("lookahead_wide").with("g.bnf", format!("S -> T T T T\nT -> {}\n", any.join(" | ")));
    folder.run("sets g.bnf --lookahead 4 --max-states 1000").refuses("takes more work");
    folder.run("check g.bnf --lookahead 4 --max-states 1000").exits(0);
}

#[test]
fn states_of_strings_show_marks_and_forks() {
    let grammar = r#"grammar! { grammar G; tokens char { 'i' => I, 'e' => E, 'n' => N, '+' => "+" }
        pub rule s { #[conflict(lose)] I s, I s E s, e } rule e { #[conflict(fork)] e "+" e, N } }"#;
    let listed = Folder::new("lookahead_marks").with("g.rs", grammar).run("states g.rs --lookahead 2").exits(0);
    assert!(!listed.says("on E: rule 1 loses").says("    fork ").out.contains("conflict"));
}
