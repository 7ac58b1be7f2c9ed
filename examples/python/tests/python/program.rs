use serde_json::{Value, json};
use std::{fs, path::Path, process::Command};

/// Runs the program on a new file. Gives its exit status, standard output and standard error.
fn run(options: &[&str], name: &str, content: &[u8]) -> (i32, String, String) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    fs::write(folder.join(name), content).unwrap();
    let output =
        Command::new(env!("CARGO_BIN_EXE_python")).current_dir(folder).args(options).arg(name).output().unwrap();
    let [printed, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), printed, errors)
}

#[test]
fn the_status_tells_valid_from_invalid_from_unreadable() {
    assert_eq!(run(&[], "good.py", b"a\n"), (0, String::new(), String::new()));
    let (status, _, errors) = run(&["absent.py"], "bad.py", b"a\n)");
    assert!(
        status == 2 && errors.contains("cannot read absent.py") && errors.contains("bad.py:2:1: error"),
        "{errors}"
    );
    for options in [&["--fix"][..], &["--json", "--nodes"]] {
        let (status, _, errors) = run(options, "unread.py", b"");
        assert!(status == 2 && errors.contains("usage: python"), "{errors}");
    }
}

#[test]
fn an_error_is_shown_with_its_note() {
    let wanted = "\
open.py:1:6: error: this `(` is never closed
  |
1 | é = f(1
  |      ^
  |
open.py:2:1: note: expected `)`, `,`, `for`, `async` or an operator, found a name
  |
2 | bc = 2
  | ^^
";
    assert_eq!(run(&[], "open.py", "é = f(1\nbc = 2\n".as_bytes()), (1, String::new(), wanted.into()));
    let (status, _, errors) = run(&[], "bytes.py", b"a\n'\xFF'");
    assert!(status == 1 && errors.starts_with("bytes.py:2:2: error: the byte 0xFF is not UTF-8"), "{errors}");
}

#[test]
fn nodes_have_the_offsets_of_the_file() {
    assert_eq!(run(&["--nodes"], "marked.py", b"\xEF\xBB\xBFf'{a}'").1, "Expr 3 9\nJoinedStr 3 9\n");
    assert_eq!(run(&["--nodes"], "latin.py", b"#coding:l1\n\xE9.b").1, "Expr 11 14\nAttribute 11 14\nName 11 12\n");
}

#[test]
fn the_tree_is_json() {
    let printed: Value = serde_json::from_str(&run(&["--tree"], "tree.py", b"return 255").1).unwrap();
    let constant = json!({ "node": "Constant", "span": [7, 10], "value": { "int": "ff" }, "kind": null });
    assert_eq!(
        printed,
        json!({ "node": "Module", "body": [{ "node": "Return", "span": [0, 10], "value": constant }] })
    );
}

#[test]
fn json_has_the_first_error_or_with_repair_all() {
    for (options, tree, lines) in [(&["--json"][..], false, &[1][..]), (&["--json", "--repair"], true, &[1, 3])] {
        let (status, printed, _) = run(options, "twice.py", b"a = = 1\nb = 2\nc = = 3\n");
        let answer: Value = serde_json::from_str(&printed).unwrap();
        let found: Vec<_> = answer["errors"].as_array().unwrap().iter().map(|error| &error["line"]).collect();
        assert_eq!(json!([status, answer["tree"], found]), json!([1, tree, lines]));
    }
}

#[test]
fn the_syntax_tree_follows_edits_in_the_offsets_of_the_file() {
    let edits = r#"[{"start": 8, "end": 10, "text": "l1"}, {"start": 12, "end": 12, "text": " #"}]"#;
    fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join("edits.json"), edits).unwrap();
    let wanted = "0 Root 0 14\n1 Comment 0 10\n1 Trivia 10 11\n1 Expr 11 12\n2 Name 11 12\n3 Token 11 12\n1 Trivia 12 13\n\
        1 Comment 13 14\n1 Token 14 14\n";
    let answer = run(&["--syntax", "--edits", "edits.json"], "edited.py", b"#coding:u8\n\xE9");
    assert_eq!(answer, (0, wanted.into(), String::new()));

    let (status, _, errors) = run(&["--syntax", "--edits", "edits.json"], "short.py", b"a");
    assert!(status == 2 && errors.contains("edit 1 of edits.json: 8..10 is no range within the text"), "{errors}");
}
