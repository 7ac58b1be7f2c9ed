//! `parse --glr`, and what each command makes of a grammar that forks.

use crate::support::{Folder, strings};
use serde_json::{Value, json};

const SUM: &str = "E -> E + E | n";
const PALINDROME: &str = "%glr-parser %expect 4 %% s: 'a' s 'a' | 'b' s 'b' | %empty;";
const RANKED: &str = "%glr-parser %expect-rr 1 %% s: x %dprec 1 | y %dprec 2; x: 'a'; y: 'a';";

/// `e` has a conflict of its own, and `x` and `y` have another.
fn rust(on_grammar: &str, on_x: &str, more: &str) -> String {
    format!(
        r#"grammar! {{ {on_grammar} grammar G; tokens char {{ 'a' => A, 'b' => B, 'n' => N, '+' => "+" }}
        pub rule s {{ x A A, y A B, e }} rule x {{ {on_x} B }} rule y {{ B }} rule e {{ N, {more} }} }}"#
    )
}

/// One key of a report's data.
fn field(page: &str, key: &str) -> Value {
    let (_, rest) = page.split_once(&format!("\n  \"{key}\": ")).unwrap();
    serde_json::Deserializer::from_str(rest).into_iter().next().unwrap().unwrap()
}

#[test]
fn trees_are_counted_and_the_other_keys_stay() {
    let folder = Folder::new("glr-count").with("sum.bnf", SUM);
    let parse = |sentence: &str| folder.run_with("parse sum.bnf --glr --json", &[sentence]);
    let two = parse("n + n + n").exits(0);
    assert_eq!(two.json(), json!({ "accepted": true, "trees": "2", "reductions": [2, 2, 1, 2, 1] }));
    assert_eq!(two.err, "");
    assert_eq!(parse(&["n"; 40].join(" + ")).json()["trees"], "680425371729975800390");
    let rejected = json!({ "accepted": false, "trees": "0", "error_at": 1, "expected": ["+", "$"] });
    assert_eq!(parse("n n").exits(1).json(), rejected);
    assert_eq!(parse("n +").exits(1).json()["error_at"], 2);
    assert_eq!(folder.run("parse sum.bnf --json n").json().get("trees"), None);

    let drawn = folder.run_with("parse sum.bnf --glr --tree", &["n + n + n + n"]).says("accepted with 5 trees");
    assert_eq!(drawn.says("Tree 4 of 5").out.matches("Tree").count(), 4);
}

#[test]
fn what_cannot_fork_is_refused() {
    let folder = Folder::new("glr-refused").with("sum.bnf", SUM).with("cycle.bnf", "S -> T | a\nT -> S");
    folder.run("parse cycle.bnf a --glr --json").refuses("the cycle is `S -> T`, then `T -> S`");
    folder.run("parse sum.bnf n --glr --algorithm ll1").refuses("cannot fork");
    folder.run("parse sum.bnf n --glr --lookahead 2").refuses("cannot be used with");
    let doubling: String = (0..80).map(|n| format!("R{n} -> R{0} R{0}\n", n + 1)).collect();
    folder.with("huge.bnf", doubling + "R80 -> ε").run_with("parse huge.bnf --glr", &[""]).refuses("more memory");
}

#[test]
fn the_trace_shows_stacks_that_split_join_and_die() {
    let folder = Folder::new("glr-trace").with("sum.bnf", SUM).with("hidden.bnf", "S -> E S b | a\nE -> ε");
    let trace = |file: &str, sentence: &str| folder.run_with("parse --glr --trace", &[file, sentence]);
    trace("sum.bnf", "n + n + n").says("splits from 1: reduce 1 (E -> E + E), goto 1").says("goto 4; joins 2");
    let hidden = trace("hidden.bnf", "a b b").exits(0).says("too few tokens are left").says("error\n");
    assert_eq!(hidden.out.matches("accept\n").count(), 1);
    trace("hidden.bnf", &format!("a{}", " b".repeat(120))).exits(0).says("the trace stops here").says("accepted");
}

#[test]
fn a_glr_parser_forks_by_default_and_keeps_its_counts() {
    let folder = Folder::new("glr-yacc").with("pal.y", PALINDROME).with("ranked.y", RANKED);
    assert_eq!(folder.run_with("parse pal.y --json", &["a b b a"]).exits(0).json()["trees"], "1");
    let ranked = json!({ "accepted": true, "trees": "2", "reductions": [4, 2] });
    assert_eq!(folder.run("parse ranked.y a --json").json(), ranked);

    folder.run("check ranked.y").exits(0).says("1 reduce/reduce conflict, as declared; 1 cell forks");
    let folder = folder.with("undeclared.y", RANKED.replace("%expect-rr 1", ""));
    let folder = folder.with("plain.y", "%% s: x | y; x: 'a'; y: 'a';");
    let [glr, plain] = ["undeclared.y", "plain.y"].map(|file| folder.run_with("check --json", &[file]).exits(1).json());
    assert!(
        glr.as_object().unwrap().keys().filter(|key| !key.starts_with("fork")).eq(plain.as_object().unwrap().keys())
    );
    assert_eq!([&glr["reduce_reduce"], &glr["forks"]], [1, 1]);

    let folder = folder.with("error.y", "%glr-parser %% s: error ';' | 'a';");
    folder.run_with("parse error.y", &["error ;"]).exits(0).says("recovery symbol");
}

#[test]
fn only_marked_cells_fork_unless_all_do() {
    let (mark, sum) = ("#[conflict(fork)]", r#"e "+" e"#);
    let folder = Folder::new("glr-rust")
        .with("marked.rs", rust("", mark, ""))
        .with("partly.rs", rust("", mark, sum))
        .with("declared.rs", rust("#[expect_conflicts(shift_reduce = 1)]", mark, sum))
        .with("further.rs", rust("#[lookahead(2)]", "", &format!("{mark} {sum}")))
        .with("all.rs", rust("#[glr]", "", sum));
    for (file, status, forks, left, trees) in [
        ("marked.rs", 0, 1, 0, "0"),
        ("partly.rs", 1, 1, 1, "1"),
        ("declared.rs", 0, 1, 1, "1"),
        ("further.rs", 0, 1, 0, "2"),
        ("all.rs", 0, 2, 0, "2"),
    ] {
        let checked = folder.run_with("check --json", &[file]).exits(status).json();
        let counts = ["forks", "shift_reduce", "reduce_reduce"].map(|key| checked[key].clone());
        assert_eq!(counts, [forks, left, 0], "{file}");
        assert_eq!(checked["conflicts"].as_array().unwrap().len(), left, "{file}");
        let parse = |sentence| folder.run_with("parse --json", &[file, sentence]).json()["trees"].clone();
        assert_eq!([parse("B A B"), parse("N + N + N")], ["1", trees], "{file}");
    }
    assert_eq!(folder.run_with("parse partly.rs --glr --json", &["N + N + N"]).json()["trees"], "2");
    folder.run("check all.rs").says("no conflicts; 2 cells fork");
    assert_eq!(folder.run("check all.rs --lookahead 2 --json").exits(0).json()["forks"], 1);
    for command in ["states", "table", "graph", "report", "generate", "import"] {
        for file in ["marked.rs", "all.rs"] {
            assert_eq!(folder.run_with(command, &[file]).exits(0).err, "", "{command} {file}");
        }
    }
    folder.run("import further.rs").says("#[lookahead(2)]");
    folder.run("import marked.rs").says("#[conflict(fork)] B");
}

#[test]
fn a_cycle_fails_the_check_but_hidden_left_recursion_does_not() {
    let hidden = "grammar! { #[glr] grammar G; tokens char { 'a' => A, 'b' => B }
        rule e { => () } pub rule s { e s B, t } rule t { f A } rule f { => () } }";
    let folder = Folder::new("glr-cycle").with("cycle.rs", rust("#[glr]", "", "e")).with("hidden.rs", hidden);
    let checked = folder.run("check cycle.rs --json").exits(1).json();
    assert_eq!(strings(&checked["errors"][0]["notes"]), ["the cycle is `e -> e`"]);
    folder.run("parse cycle.rs N").refuses("made of itself alone");
    folder.run("import cycle.rs").refuses("made of itself alone");
    folder.run("generate cycle.rs").exits(1).says("made of itself alone");
    folder.run("check hidden.rs").exits(0);
    folder.run("generate hidden.rs").exits(0).says("A B B");
}

#[test]
fn a_cycle_is_refused_whatever_makes_the_macro_fork() {
    // The mark leaves the table no conflict, so that only the token forks.
    let cyclic = r#"grammar! { grammar G; tokens char { 'a' => A or B }
        pub rule s { e B } rule e { A, #[conflict(lose)] e } }"#;
    let folder = Folder::new("glr-cycle-or")
        .with("or.rs", cyclic)
        .with("else.rs", cyclic.replace(" or ", " else "))
        .with("further.rs", rust("#[lookahead(2)]", "", "#[conflict(lose)] e"));
    folder.run("check else.rs").exits(0);
    for file in ["or.rs", "further.rs"] {
        for command in ["check", "states", "table", "graph", "report", "generate"] {
            folder.run_with(command, &[file]).exits(1).says("made of itself alone");
        }
        folder.run_with("parse", &[file, "A B"]).refuses("made of itself alone");
    }
}

#[test]
fn a_glr_parser_is_judged_as_one_that_forks() {
    let folder = Folder::new("glr-yacc-loops")
        .with("hidden.y", "%glr-parser %expect-rr 2 %% s: e s 'b' | f 'a'; e: %empty; f: %empty;")
        .with("cycle.y", "%glr-parser %expect-rr 1 %% s: 'a' t; t: 'b' | u; u: t;");
    folder.run("check hidden.y").exits(0);
    folder.run("check cycle.y").exits(0).says("warning: `t` can be made of itself alone");
    folder.run("generate cycle.y").exits(0).says("as Yacc does").says("a b\n");
}

#[test]
fn what_is_drawn_tells_conflicts_from_forks_and_settled_cells() {
    let (mark, sum) = ("#[conflict(fork)]", r#"e "+" e"#);
    for (text, status, verdict, cells) in [
        (rust("#[lookahead(2)]", "", ""), 0, "LR(2) settles 1 cell and leaves no conflicts", [0, 0, 1]),
        (rust("#[lookahead(2)]", "", sum), 1, "LR(2) settles 1 cell and leaves 1 shift/reduce conflict", [1, 0, 1]),
        (rust("#[lookahead(3)]", "", &format!("{mark} {sum}")), 0, "leaves no conflicts; 1 cell forks", [0, 1, 1]),
        (rust("#[glr]", "", sum), 0, "no conflicts; 2 cells fork", [0, 2, 0]),
        (rust("", mark, sum), 1, "1 shift/reduce conflict; 1 cell forks", [1, 1, 0]),
    ] {
        let folder = Folder::new("glr-drawn").with("g.rs", &text);
        let page = folder.run_with("report g.rs --input", &["B A B"]).exits(status).says(verdict);
        assert_eq!(page.err.is_empty(), status == 0, "{text}\n{}", page.err);
        let states = field(&page.out, "states");
        let total = |key| states.as_array().unwrap().iter().map(|it| it[key].as_array().unwrap().len()).sum::<usize>();
        assert_eq!(["conflicts", "forks", "further"].map(total), cells, "{text}");
        assert_eq!(field(&page.out, "conflicts").as_array().unwrap().len(), cells[0], "{text}");
        assert_eq!(field(&page.out, "parse")["error"], Value::Null, "{text}");

        let graph = folder.run("graph g.rs").exits(status).out;
        let boxes = ["color=red", "color=blue"].map(|colour| graph.matches(colour).count());
        assert_eq!(boxes, [cells[0], cells[1] + cells[2]], "{text}");
        folder.run("table g.rs").exits(status);
        let generated = folder.run("generate g.rs --count 4").exits(0);
        assert_eq!(generated.err.is_empty(), status == 0, "{text}");
        generated.out.lines().for_each(|line| _ = folder.run_with("parse g.rs", &[line]).exits(0));
    }
}

#[test]
fn generated_sentences_need_the_forks() {
    let folder = Folder::new("glr-generate").with("pal.y", PALINDROME);
    let sentences = folder.run("generate pal.y --max-length 10").exits(0).out;
    assert!(sentences.lines().any(|line| line.len() > 8), "{sentences}");
    assert!(sentences.lines().all(|line| line.chars().eq(line.chars().rev())), "{sentences}");
}

#[test]
fn forks_change_no_sentence_where_the_language_is_the_same() {
    let rules = "%% s: s s s | s s | 'b';";
    let folder = Folder::new("glr-generate-long").with("plain.y", rules).with("glr.y", format!("%glr-parser {rules}"));
    let generate = |file| folder.run_with("generate --seed 3 --count 5 --max-length 1500", &[file]).exits(0).out;
    assert!(generate("plain.y").lines().any(|line| line.len() > 2000));
    assert_eq!(generate("glr.y"), generate("plain.y"));
}

#[test]
fn the_report_steps_through_the_stack_that_lives_longest() {
    let folder = Folder::new("glr-report").with("all.rs", rust("#[glr]", "", ""));
    let steps = |sentence: &str, status| -> Vec<Value> {
        let page = folder.run_with("report all.rs --input", &[sentence]).exits(status).out;
        let parse = field(&page, "parse");
        parse["moments"].as_array().unwrap().iter().map(|moment| moment[3][0].clone()).collect()
    };
    assert_eq!(steps("B A B", 0), ["shift", "reduce", "shift", "shift", "reduce", "accept"]);
    assert_eq!(steps("B A B B", 1), ["shift", "reduce", "shift", "shift", "error"]);
}

#[test]
fn import_writes_glr_and_ranks() {
    let folder = Folder::new("glr-import").with("ranked.y", RANKED).with("high.y", RANKED.replace('2', "70000"));
    for file in ["ranked.y", "high.y"] {
        let imported = folder.run_with("import", &[file]).says("#[glr]").says("#[rank(1)] x").says("#[rank(2)] y");
        assert!(imported.err.is_empty() && !imported.out.contains("expect_conflicts"), "{imported:?}");
        let copy = Folder::new("glr-imported").with("copy.rs", imported.out);
        assert_eq!(copy.run("parse copy.rs a --json").json(), folder.run("parse ranked.y a --json").json());
    }
}

#[test]
fn check_lists_forks_by_cause_and_warns_of_what_nothing_settles() {
    let grammar = |on_e: &str| {
        format!(
            r#"grammar! {{ #[glr] grammar G; tokens char {{ 'a' => A, 'b' => B, 'c' => C, 'n' => N, '+' => "+" }}
            pub rule s {{ x A A, y A B, e, A p C* A, A q C* B, #[rank(1)] C u, #[rank(2)] C v }}
            rule x {{ B }} rule y {{ B }}
            rule p {{ B }} rule q {{ B }}
            rule u {{ N }} rule v {{ N }}
            {on_e} rule e {{ N, e "+" e }} }}"#
        )
    };
    let folder =
        Folder::new("glr-causes").with("open.rs", grammar("")).with("first.rs", grammar("#[ambiguous(first)]"));
    let outcomes = |checked: &Value| -> Vec<Value> {
        let keys = ["line", "ambiguous", "preferred", "sentence", "lookahead"];
        checked["fork_causes"].as_array().unwrap().iter().map(|it| keys.map(|key| it[key].clone()).into()).collect()
    };
    let open = folder.run("check open.rs --json").exits(0).json();
    let expected = [
        json!([6, true, false, ["N", "+", "N", "+", "N"], null]),
        json!([5, true, true, ["C", "N"], null]),
        json!([4, false, null, null, null]),
        json!([3, false, null, null, 2]),
    ];
    assert_eq!(outcomes(&open), expected);
    let cells = open["fork_causes"].as_array().unwrap().iter().map(|cause| cause["cells"].as_u64().unwrap());
    assert_eq!(open["forks"], cells.sum::<u64>());
    assert_eq!(open["warnings"].as_array().unwrap().len(), 1);
    let text = folder.run("check open.rs").exits(0).says("warning: fork at \"+\"").says("#[ambiguous(first)]");
    text.says("open.rs:3:22: fork at `A`").says("1 cell; settled by 2 tokens").says("one reading is preferred: C N");

    let first = folder.run("check first.rs --json").exits(0).json();
    assert_eq!((&first["warnings"], &outcomes(&first)[1][2]), (&json!([]), &json!(true)));
    assert_eq!(folder.run("check open.rs --json --no-examples").json().get("fork_causes"), None);
}

#[test]
fn a_glr_parser_is_warned_of_a_missing_dprec() {
    let folder = Folder::new("glr-dprec").with("ranked.y", RANKED).with("half.y", RANKED.replace("%dprec 2", ""));
    assert_eq!(folder.run("check ranked.y --json").exits(0).json()["warnings"], json!([]));
    folder.run("check half.y").exits(0).says("this `s` can be read as `x` or as `y`").says("each a `%dprec`");
}

#[test]
fn a_conflict_beside_a_fork_is_explained_without_it() {
    let rules = r#"grammar! { grammar G; tokens char { 'n' => N, '+' => "+", '*' => "*" }
        pub rule e { #[conflict(fork)] e "+" e, e "*" e, N } }"#;
    let checked = Folder::new("glr-beside").with("g.rs", rules).run("check g.rs --json").exits(1).json();
    let [conflict] = &checked["conflicts"].as_array().unwrap()[..] else { panic!("{checked}") };
    assert_eq!(conflict["message"], r#"conflict at "*": nothing says how to group `e "*" e "*" e`"#);
    assert!(conflict["notes"].to_string().contains("covers 2 conflicts"), "{conflict}");
    assert!(!conflict["help"].as_str().unwrap().contains("precedence"), "{conflict}");
}

#[test]
fn the_keys_about_forks_are_there_even_if_no_cell_forks() {
    let folder = Folder::new("glr-keys")
        .with("g.y", "%glr-parser %% s: 'a';")
        .with("g.rs", "grammar! { #[glr] grammar G; tokens char { 'a' => A } pub rule s { A } }");
    for file in ["g.y", "g.rs"] {
        let checked = folder.run_with("check --json", &[file]).exits(0).json();
        assert_eq!([&checked["forks"], &checked["fork_causes"]], [&json!(0), &json!([])], "{file}");
        let brief = folder.run_with("check --json --no-examples", &[file]).json();
        assert_eq!((&brief["forks"], brief.get("fork_causes")), (&json!(0), None), "{file}");
    }
}
