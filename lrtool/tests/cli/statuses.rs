//! Exit statuses, declared conflicts, loops and limits.

use crate::support::Folder;

const SUM: &str = "%%\ne: e '+' e | 'n';";

fn rust_grammar(attributes: &str, name: &str) -> String {
    let tokens = r#"tokens char { '+' => "+", 'n' => "n" }"#;
    format!(r#"grammar! {{ {attributes} grammar {name}; {tokens} pub rule e {{ e "+" e, "n" }} }}"#)
}

#[test]
fn only_exactly_declared_conflicts_are_fine() {
    let folder = Folder::new("declared")
        .with("none.y", SUM)
        .with("exact.y", format!("%expect 1\n{SUM}"))
        .with("more.y", format!("%expect 2\n{SUM}"))
        .with("settled.y", format!("%expect 1\n%left '+'\n{SUM}"))
        .with("exact.rs", rust_grammar("#[expect_conflicts(shift_reduce = 1)]", "G"))
        .with("wrong.rs", rust_grammar("#[expect_conflicts(reduce_reduce = 1)]", "G"));
    folder.run("check none.y").exits(1).says("ambiguous").says("none.y:2:4");
    folder.run("check exact.y").exits(0).says("1 shift/reduce conflict, as declared");
    folder.run("check exact.rs").exits(0);
    folder.run("check more.y").exits(1).says("declared to expect 2 shift/reduce conflicts").says("`%expect 1`");
    folder.run("check settled.y").exits(1).says("has no conflicts").says("remove the declaration");
    folder.run("check wrong.rs").exits(1).says("#[expect_conflicts(shift_reduce = 1, reduce_reduce = 0)]");
    for command in ["states", "table", "graph", "report"] {
        folder.run(&format!("{command} none.y")).exits(1).says("1 shift/reduce conflict");
        assert_eq!(folder.run(&format!("{command} exact.y")).exits(0).err, "");
    }
    folder.run("parse none.y n").exits(0).says("the shift wins");
    for command in ["classify", "sets", "generate"] {
        folder.run(&format!("{command} none.y")).exits(0);
    }
    folder.run("descent none.y").exits(1).says("left recursion");
}

#[test]
fn a_table_that_could_loop_is_never_run() {
    let folder = Folder::new("loops")
        .with("empty.y", "%left 'x'\n%%\nl: pad l | 'x'; pad: %empty %prec 'x';")
        .with("cycle.y", "%left '.'\n%%\ns: l '.'; l: l %prec '.' | 'x';");
    for (file, rule) in [("empty.y", "`pad -> ε`"), ("cycle.y", "`l -> l`")] {
        for command in ["check", "table", "generate", "report --input x"] {
            folder.run_with(command, &[file]).exits(1).says(rule);
        }
        let parse = folder.run(&format!("parse {file} x --trace --json")).exits(1).says(rule).json();
        assert_eq!(parse["accepted"], false);
        let check = folder.run(&format!("check {file} --json")).exits(1).json();
        assert!(check["errors"][0]["message"].as_str().unwrap().contains(rule));
    }
    let answer = Folder::textbook().run("parse left_recursive.bnf b --algorithm ll1 --trace");
    answer.exits(1).says("expand `S -> S a` for ever");
}

#[test]
fn the_algorithm_is_the_files_own_unless_one_is_given() {
    let rules = "%%\ns: h '.'; h: '1' m | '1' n '?' | '2' m '?' | '2' n; m: 'k'; n: 'k';";
    let folder = Folder::new("algorithms")
        .with("plain.y", rules)
        .with("typed.y", format!("%define lr.type ielr\n{rules}"))
        .with("two.rs", rust_grammar("#[algorithm(slr)]", "First") + &rust_grammar("", "Second"));
    for (arguments, algorithm, status) in [
        ("plain.y", "lalr", 1),
        ("plain.y --algorithm ielr", "ielr", 0),
        ("typed.y", "ielr", 0),
        ("two.rs --grammar First", "slr", 1),
        ("two.rs --grammar Second", "ielr", 1),
    ] {
        assert_eq!(folder.run(&format!("check --json {arguments}")).exits(status).json()["algorithm"], algorithm);
    }
    folder.run("check two.rs").refuses("--grammar First");
}

#[test]
fn classes_owe_nothing_to_precedence() {
    let answer = Folder::new("classes").with("g.y", format!("%left '+'\n{SUM}")).run("classify g.y").exits(0);
    assert!(!answer.says("ambiguous; with its precedence, no conflict is left").out.contains("yes"));
}

#[test]
fn classify_needs_no_canonical_automaton() {
    let folder = Folder::textbook();
    folder.run("check expr.bnf --algorithm lr1 --max-states 12").refuses("--max-states");
    assert_eq!(folder.run("classify expr.bnf --max-states 12 --json").json()["lr1"], true);
    assert_eq!(folder.run("classify dangling_else.bnf --max-states 9 --json").json()["lr1"], false);
}

#[test]
fn a_repeated_part_that_can_be_empty_gets_one_message() {
    let rust = |rules| format!("grammar! {{ grammar G; tokens char {{ 'a' => A, 'b' => B }} {rules} }}");
    let folder = Folder::new("hollow")
        .with("nested.rs", rust("pub rule s { ((A?)*)* B }"))
        .with("named.rs", rust("pub rule s { o+ } rule o { A* B* }"))
        .with("nested.ebnf", "stmt -> while ( E ) stmt | { { stmt } } | id\nE -> id")
        .with("two.rs", rust("pub rule s { A (A?)* B, B (B?)* A }"));
    for (file, messages) in [("nested.rs", 1), ("named.rs", 1), ("nested.ebnf", 1), ("two.rs", 2)] {
        let out = folder.run_with("check", &[file]).exits(1).out;
        let counts = ["error: ", "error: a repeated part can be empty"].map(|text| out.matches(text).count());
        assert_eq!(counts, [messages; 2], "{out}");
    }
    folder.run("check nested.ebnf").says("`stmt` can match nothing");
    folder.run("table nested.rs").exits(1).says("would repeat a part of a rule for ever");
}

#[test]
fn a_mark_is_not_proposed_where_the_alternative_would_loop_once_it_is_whole_again() {
    let rust = "grammar! { grammar G; tokens u8 { 0 => A, 1 => B, 2 => C }
        pub rule s { o o A, B* s } rule o { o* C s, B B+ } }";
    let folder =
        Folder::new("whole-again").with("g.rs", rust).with("won.rs", rust.replace("B* s", "#[conflict(win)] B* s"));
    folder.run("check won.rs --no-examples").exits(1).says("for ever");
    for line in ["check g.rs --json", "check g.rs --json --no-examples"] {
        assert!(!folder.run(line).exits(1).out.contains("`B* s` of `rule s`:\\n`#[conflict(win)]`"));
    }
}
