//! The keys of the JSON answers, which can never be taken back.

use crate::support::{Folder, strings};
use serde_json::{Value, json};

fn keys(object: &Value) -> String {
    object.as_object().unwrap().keys().cloned().collect::<Vec<_>>().join(" ")
}

#[test]
fn each_answer_has_its_keys() {
    for (line, wanted) in [
        ("check expr.bnf", "algorithm rules states shift_reduce reduce_reduce conflicts warnings errors"),
        ("check expr.bnf --algorithm ll1", "algorithm rules conflicts warnings errors"),
        ("classify expr.bnf", "ll1 lr0 slr lalr lr1 lr_k lalr_k slr_k"),
        ("sets expr.bnf", "nullable first follow"),
        ("states expr.bnf", "algorithm states"),
        ("table expr.bnf", "algorithm action goto"),
        ("table expr.bnf --algorithm ll1", "algorithm table"),
        ("parse expr.bnf a --trace --tree --derivation", "accepted reductions"),
        ("parse expr.bnf + --trace", "accepted error_at expected"),
        ("parse factored.bnf num --algorithm ll1", "accepted expansions"),
        ("parse factored.bnf + --algorithm ll1", "accepted error_at expected"),
    ] {
        assert_eq!(keys(&Folder::textbook().run_with(line, &["--json"]).json()), wanted, "{line}");
    }
}

#[test]
fn a_conflict_is_ambiguous_only_with_a_sentence() {
    let conflicts = |line| Folder::textbook().run(line).exits(1).json()["conflicts"].take();
    let proven = conflicts("check dangling_else.bnf --json");
    assert_eq!(keys(&proven[0]), "ambiguous sentence start states message line column notes help");
    assert_eq!(strings(&proven[0]["sentence"]).join(" "), "if c then if c then x else x");
    assert_eq!([&proven[0]["line"], &proven[0]["column"], &proven[0]["states"]], [&json!(2), &json!(6), &json!([6])]);
    for line in ["check dangling_else.bnf --json --no-examples", "check not_lalr.bnf --json --algorithm lalr"] {
        let unproven = conflicts(line);
        assert_eq!((&unproven[0]["ambiguous"], unproven[0].get("sentence")), (&json!(false), None));
    }
}

#[test]
fn declared_conflicts_are_listed_and_useless_rules_are_not_counted() {
    let folder = Folder::new("listed").with("g.y", "%expect 1\n%%\ne: e '+' e | 'n';\nlost: 'x';");
    let answer = folder.run("check g.y --json").exits(0).json();
    assert_eq!((&answer["rules"], &answer["conflicts"][0]["ambiguous"]), (&json!(2), &json!(true)));
    assert_eq!(answer["warnings"][0]["line"], 4);
}

#[test]
fn a_state_and_its_row() {
    let folder = Folder::textbook();
    let state = json!({
        "state": 2, "prefix": ["("], "prefix_length": 1,
        "kernel": [{ "rule": 1, "dot": 1, "text": "A -> ( • A )", "lookaheads": [")", "$"] }],
        "closure": [{ "nonterminal": "A", "rules": [1, 2], "lookaheads": [")"] }],
        "shifts": { "(": 2, "a": 3 }, "gotos": { "A": 4 }, "reductions": [], "accepts": false, "conflicts": [],
    });
    assert_eq!(folder.run("states parens.bnf --json").json()["states"][2], state);
    let table = folder.run("table dangling_else.bnf --json").exits(1).json();
    assert_eq!(table["action"][6], json!({ "else": ["s7", "r1"], "$": ["r1"] }));
    assert_eq!(table["goto"][5], json!({ "S": 6 }));
}

#[test]
fn symbols_of_one_name_get_a_key_each() {
    let text = r#"%token a %% s: { } t { } u; t: a { } 'a' | "a" | "\"a\""; u: '$';"#;
    let folder = Folder::new("namesakes").with("g.y", text);
    for line in ["sets g.y --json", "sets g.y --json --lookahead 2"] {
        assert_eq!(keys(&folder.run(line).json()["follow"]), "s t u {...} {...}#2 {...}#3");
    }
    let sets = folder.run("sets g.y --json").json();
    assert_eq!(strings(&sets["nullable"]), ["{...}", "{...}#2", "{...}#3"]);
    assert_eq!(strings(&sets["follow"]["{...}#2"]), ["\"$\""]);
    let table = folder.run("table g.y --json --algorithm ll1").json();
    assert_eq!(keys(&table["table"]["t"]).split(' ').count(), 3);

    let folder = folder.with("g.y", "%% s: { } 'a' | { } 'b';");
    assert_eq!(keys(&folder.run("table g.y --json").json()["goto"][0]), "s {...} {...}#2");
}
