//! Each key of each JSON answer, with its value.

use crate::run;
use serde_json::{Value, json};

/// Whether `answer` is `wanted`, but for keys that it adds. The string `"?"` stands for any text.
fn covers(answer: &Value, wanted: &Value) -> bool {
    match (answer, wanted) {
        (Value::Object(answer), Value::Object(wanted)) => {
            wanted.iter().all(|(key, wanted)| answer.get(key).is_some_and(|answer| covers(answer, wanted)))
        }
        (Value::Array(answer), Value::Array(wanted)) => {
            answer.len() == wanted.len() && answer.iter().zip(wanted).all(|(answer, wanted)| covers(answer, wanted))
        }
        _ => answer == wanted || (answer.is_string() && wanted == "?"),
    }
}

#[track_caller]
fn answers(line: &str, status: i32, wanted: Value) {
    let answer: Value = serde_json::from_str(&run(&format!("{line} --json"), status)).unwrap();
    assert!(covers(&answer, &wanted), "{line} gives {answer}");
}

#[test]
fn check() {
    let conflict = json!({
        "ambiguous": true, "sentence": ["n", "+", "n", "+", "n"], "start": "e", "states": [4],
        "message": "?", "line": 3, "column": 4, "help": "?",
    });
    let wanted = json!({
        "algorithm": "lalr", "rules": 2, "states": 5, "shift_reduce": 1, "reduce_reduce": 0, "conflicts": [conflict],
        "warnings": [{ "message": "?", "notes": [], "line": 4, "column": 1, "help": "?" }], "errors": [],
    });
    answers("check declared.y", 0, wanted);
    answers("check ambiguous.bnf --no-examples", 1, json!({ "conflicts": [{ "ambiguous": false, "notes": ["?"] }] }));
    answers("check miscounted.y", 1, json!({ "errors": [{ "message": "?" }] }));
    let conflicts = json!([{ "ambiguous": false, "message": "?" }]);
    let wanted = json!({ "algorithm": "ll1", "rules": 2, "conflicts": conflicts, "warnings": [], "errors": [] });
    answers("check prefix.bnf --algorithm ll1", 1, wanted);
}

#[test]
fn the_algorithm() {
    for name in ["lr0", "slr", "lalr", "ielr", "lr1"] {
        answers(&format!("check sum.bnf --algorithm {name}"), 0, json!({ "algorithm": name }));
    }
    for (file, own) in [("sum.bnf", "ielr"), ("other.yy", "lalr"), ("other.ypp", "ielr"), ("two.rs --grammar B", "slr")]
    {
        answers(&format!("check {file}"), 0, json!({ "algorithm": own }));
    }
}

#[test]
fn classify_and_sets() {
    answers("classify list.bnf", 0, json!({ "ll1": true, "lr0": false, "slr": true, "lalr": true, "lr1": true }));
    answers("sets list.bnf", 0, json!({ "nullable": ["L"], "first": { "L": ["n"] }, "follow": { "L": ["$"] } }));
}

#[test]
fn states() {
    let state = json!({
        "state": 2, "prefix": ["n"], "prefix_length": 1,
        "kernel": [{ "rule": 1, "dot": 1, "text": "L -> n • L", "lookaheads": ["$"] }],
        "closure": [{ "nonterminal": "L", "rules": [1, 2], "lookaheads": ["$"] }],
        "shifts": { "n": 2 }, "gotos": { "L": 3 }, "reductions": [{ "rule": 2, "on": ["$"] }],
        "accepts": false, "conflicts": [],
    });
    answers("states list.bnf --state 2", 0, json!({ "algorithm": "ielr", "states": [state] }));
    let state = json!({ "kernel": [{ "rule": 0, "lookaheads": null }], "accepts": true });
    answers("states list.bnf --state 1 --algorithm slr", 0, json!({ "states": [state] }));
    answers("states ambiguous.bnf --state 4", 1, json!({ "states": [{ "conflicts": ["+"] }] }));
}

#[test]
fn table() {
    let action = json!([{ "n": ["s2"] }, { "$": ["acc"] }, { "+": ["r2"] }, { "n": ["s2"] }, { "+": ["s3", "r1"] }]);
    let goto = json!([{ "E": 1 }, {}, {}, { "E": 4 }, {}]);
    answers("table ambiguous.bnf", 1, json!({ "algorithm": "ielr", "action": action, "goto": goto }));
    answers(
        "table list.bnf --algorithm ll1",
        0,
        json!({ "algorithm": "ll1", "table": { "L": { "n": [1], "$": [2] } } }),
    );
}

#[test]
fn parse() {
    answers("parse sum.bnf n_+_n --trace --tree --derivation", 0, json!({ "accepted": true, "reductions": [2, 1] }));
    answers("parse list.bnf n --algorithm ll1", 0, json!({ "accepted": true, "expansions": [1, 2] }));
    answers("parse sum.bnf n_n", 1, json!({ "accepted": false, "error_at": 1, "expected": ["+", "$"] }));
    answers("parse endless.y x", 1, json!({ "accepted": false, "errors": [{ "message": "?" }] }));
}
