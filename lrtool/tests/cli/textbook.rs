//! The classroom grammars: their known answers, and snapshots of every printed form.

use crate::support::{Answer, Folder};
use serde_json::{Map, Value, json};

fn expectations() -> Map<String, Value> {
    serde_json::from_str(&Folder::textbook().read("expected.json")).unwrap()
}

/// Lists of names are sets. Rule numbers keep their order.
fn normalised(value: &Value) -> Value {
    let mut value = value.clone();
    match &mut value {
        Value::Array(entries) => entries.sort_by(|a, b| a.as_str().cmp(&b.as_str())),
        Value::Object(fields) => fields.values_mut().for_each(|field| *field = normalised(field)),
        _ => {}
    }
    value
}

#[track_caller]
fn assert_has(answer: &Answer, wanted: &Value) {
    let found = answer.json();
    for (key, value) in wanted.as_object().unwrap() {
        assert_eq!(normalised(&found[key]), normalised(value), "`{key}` of {found}");
    }
}

#[test]
fn answers_are_the_known_ones() {
    let folder = Folder::textbook();
    for (name, wanted) in expectations() {
        let mut classes = json!({});
        for (algorithm, counts) in wanted["check"].as_object().unwrap() {
            let is_clean = counts["shift_reduce"] == 0 && counts["reduce_reduce"] == 0;
            let answer = folder.run(&format!("check {name}.bnf --json --algorithm {algorithm}"));
            assert_has(&answer.exits(i32::from(!is_clean)), counts);
            classes[algorithm] = is_clean.into();
        }
        for (sentence, result) in wanted["parse"].as_object().unwrap() {
            let answer = folder.run_with(&format!("parse {name}.bnf --json"), &[sentence]);
            assert_has(&answer.exits(i32::from(result["accepted"] == false)), result);
        }
        let predictive = folder.run(&format!("table {name}.bnf --json --algorithm ll1"));
        assert_has(&predictive, &json!({ "table": wanted["ll1"] }));
        classes["ll1"] = (predictive.status == 0).into();
        assert_has(&folder.run(&format!("classify {name}.bnf --json")).exits(0), &classes);
        assert_has(&folder.run(&format!("sets {name}.bnf --json")).exits(0), &wanted["sets"]);
    }
}

/// A command as a terminal would show it.
fn transcript(line: &str, sentence: Option<&str>) -> String {
    let Answer { status, out, err } = Folder::textbook().run_with(line, sentence.as_slice());
    let sentence = sentence.map(|sentence| format!(" \"{sentence}\"")).unwrap_or_default();
    format!("$ lrtool {line}{sentence}\n{err}{out}[exit {status}]\n\n")
}

#[test]
fn each_grammar_prints_as_before() {
    for (name, wanted) in expectations() {
        let mut text = String::new();
        for command in ["check", "classify", "sets", "table"] {
            text += &transcript(&format!("{command} {name}.bnf"), None);
        }
        let shortest = wanted["parse"].as_object().unwrap().keys().min_by_key(|sentence| sentence.len()).unwrap();
        text += &transcript(&format!("parse {name}.bnf --trace --derivation"), Some(shortest));
        insta::assert_snapshot!(name, text);
    }
}

#[test]
fn each_form_prints_as_before() {
    let forms = [
        ("states", "states assign.bnf", None),
        ("states", "states parens.bnf --algorithm lr1 --state 5", None),
        ("states", "states dangling_else.bnf --algorithm slr --state 6", None),
        ("tables", "table plus_id.bnf --algorithm lr0", None),
        ("tables", "table expr.bnf --markdown", None),
        ("tables", "table dangling_else.bnf --csv", None),
        ("graphs", "graph parens.bnf", None),
        ("graphs", "graph parens.bnf --nfa", None),
        ("graphs", "graph expr.bnf --algorithm slr --state 9", None),
        ("parses", "parse expr.bnf --trace --derivation --tree", Some("a + a * a")),
        ("parses", "parse factored.bnf --derivation --tree", Some("num")),
        ("ll1", "table first_follow.bnf --algorithm ll1", None),
        ("ll1", "table unfactored.bnf --algorithm ll1", None),
        ("ll1", "check left_recursive.bnf --algorithm ll1", None),
        ("ll1", "parse first_follow.bnf --algorithm ll1 --trace --derivation --tree", Some("int * int")),
        ("ll1", "parse first_follow.bnf --algorithm ll1 --trace", Some("int int")),
        ("ll1", "transform expr.bnf --remove-left-recursion", None),
        ("ll1", "transform unfactored.bnf --left-factor", None),
    ];
    for group in forms.chunk_by(|a, b| a.0 == b.0) {
        let text: String = group.iter().map(|&(_, line, sentence)| transcript(line, sentence)).collect();
        insta::assert_snapshot!(format!("form_{}", group[0].0), text);
    }
}

#[test]
fn separate_processes_print_the_same_bytes() {
    let grammar = "%token A B C D %left '+' %left D %%\n\
                   s: e | l | s ';' s; e: e '+' e | e '*' e | A | '(' e ')' | m; l: %empty | l B | m C; m: A; unused: D;";
    let folder = Folder::new("same_bytes").with("g.y", grammar);
    let commands = "check,check --json,check --algorithm ll1,classify,sets,states,states --json,table --csv,graph,\
                    graph --nfa,report --input A,generate --seed 7,import,transform --left-factor";
    for command in commands.split(',') {
        let run = || folder.run_with(command, &["g.y"]);
        let first = run();
        assert!(first.status < 2 && !first.out.is_empty(), "{command}: {}", first.err);
        assert!((0..2).all(|_| run() == first), "{command}");
    }
}
