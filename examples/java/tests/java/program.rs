use serde_json::{Value, json};
use std::{fs, path::Path, process::Command};

const FOLDER: &str = env!("CARGO_TARGET_TMPDIR");

/// Runs the program on a new file. Gives its exit status, standard output and standard error.
fn run(options: &[&str], name: &str, content: &str) -> (i32, String, String) {
    fs::write(Path::new(FOLDER).join(name), content).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_java")).current_dir(FOLDER).args(options).arg(name).output().unwrap();
    let [printed, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), printed, errors)
}

#[test]
fn the_status_tells_valid_from_invalid_from_unreadable() {
    assert_eq!(run(&["--nodes"], "Good.java", "class A { A() { <T>this(); } }").1, "METHOD_INVOCATION 19 25\n");
    let (status, printed, errors) = run(&["--nodes"], "Bad.java", "class é {\n  int a = f() }");
    assert!(status == 1 && printed.is_empty() && errors.starts_with("Bad.java:2:15: error: expected"), "{errors}");
    for options in [&["Absent.java"][..], &["--fix"], &["--json", "--nodes"], &["--edits", "absent.json"]] {
        assert_eq!(run(options, "Unread.java", "").0, 2, "{options:?}");
    }
}

#[test]
fn json_has_the_first_error_or_with_repair_all() {
    for (options, tree, lines) in [(&["--json"][..], false, &[1][..]), (&["--json", "--repair"], true, &[1, 3])] {
        let (status, printed, _) = run(options, "Twice.java", "class A { int a = ; }\nclass B {}\nclass { }\n");
        let answer: Value = serde_json::from_str(&printed).unwrap();
        let found: Vec<_> = answer["errors"].as_array().unwrap().iter().map(|error| &error["line"]).collect();
        assert_eq!(json!([status, answer["tree"], found]), json!([1, tree, lines]));
    }
}

#[test]
fn the_syntax_tree_follows_edits() {
    fs::write(Path::new(FOLDER).join("java-edits.json"), r#"[{"start": 7, "end": 7, "text": "{}"}]"#).unwrap();
    let wanted = "0 Root 0 9\n1 ClassDeclaration 0 9\n2 Token 0 5\n2 Trivia 5 6\n2 Token 6 7\n2 Body 7 9\n3 Token 7 8\n\
        3 Token 8 9\n";
    assert_eq!(
        run(&["--syntax", "--edits", "java-edits.json"], "Edited.java", "class A"),
        (0, wanted.into(), "".into())
    );
}
