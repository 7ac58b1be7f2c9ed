use serde_json::Value;
use std::{
    fs, io,
    path::Path,
    process::{Command, Stdio},
};

const LUA: &str = env!("CARGO_BIN_EXE_lua");

/// Where the program runs.
const FOLDER: &str = env!("CARGO_TARGET_TMPDIR");

fn file<'a>(name: &'a str, text: &str) -> &'a str {
    fs::write(Path::new(FOLDER).join(name), text).unwrap();
    name
}

/// The exit status, standard output and standard error.
fn run(arguments: &[&str]) -> (i32, String, String) {
    let output = Command::new(LUA).current_dir(FOLDER).args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// The file, line and column of each error.
fn places(errors: &str) -> Vec<&str> {
    errors.lines().filter_map(|line| Some(line.split_once(": error: ")?.0)).collect()
}

#[test]
fn every_file_is_checked_and_the_worst_status_counts() {
    let (good, bad) = (file("good.lua", "f()"), file("bad.lua", "f()\n)"));
    assert_eq!(run(&[bad, good]).0, 1);
    let (status, _, errors) = run(&["missing.lua", bad, good]);
    assert_eq!((status, places(&errors)), (2, vec!["bad.lua:2:1"]));
    assert!(errors.contains("cannot read missing.lua"), "{errors}");
}

#[test]
fn wrong_arguments_get_the_usage() {
    for arguments in [&[][..], &["--fix", "x.lua"]] {
        let (status, _, errors) = run(arguments);
        assert!(status == 2 && errors.contains("usage: lua"), "{errors}");
    }
    assert!(run(&["--help"]).1.starts_with("usage: lua"));
    assert_eq!(run(&["--", file("-dash.lua", "")]).0, 0);
}

#[test]
fn lua_prints_the_first_error_or_with_repair_all() {
    let broken = file("broken.lua", "f(1\nlocal a = 1\nlocal b = = 2\n");
    assert_eq!(places(&run(&[broken]).2), ["broken.lua:2:1"]);
    let (status, _, errors) = run(&["--repair", broken]);
    assert_eq!((status, places(&errors)), (1, vec!["broken.lua:2:1", "broken.lua:3:11"]));
}

#[test]
fn lua_prints_json() {
    let answer = |text| {
        let (status, output, _) = run(&["--repair", file("answer.lua", text), "--json"]);
        let answer: Value = serde_json::from_str(&output).unwrap();
        let lines: Vec<_> = answer["errors"].as_array().unwrap().iter().map(|error| error["line"].clone()).collect();
        (status, answer["tree"].as_bool().unwrap(), lines)
    };
    assert_eq!(answer("f()"), (0, true, vec![]));
    assert_eq!(answer("\nf("), (1, true, vec![2.into()]));
    assert_eq!(answer("break\nbreak"), (1, true, vec![1.into(), 2.into()]));
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let status = |arguments: &[&str]| {
        let closed = || Stdio::from(io::pipe().unwrap().1);
        Command::new(LUA).current_dir(FOLDER).args(arguments).stdout(closed()).stderr(closed()).status().unwrap().code()
    };
    // A program that another test starts may hold the pipe open for a moment, and then the write succeeds.
    assert!(matches!(status(&["--json", file("piped.lua", "f(")]), Some(1 | 2)));
    assert_eq!(status(&["piped.lua"]), Some(1));
}

#[test]
fn lua_prints_the_syntax_tree_after_edits() {
    let edits = file("edits.json", r#"[{"start": 0, "end": 5, "text": "f("}, {"start": 2, "end": 2, "text": ")"}]"#);
    let wanted = "0 Root 0 8\n1 Block 0 3\n2 CallStatement 0 3\n3 Call 0 3\n4 Variable 0 1\n5 Name 0 1\n4 Arguments 1 3\n\
        5 Token 1 2\n5 Token 2 3\n1 Trivia 3 4\n1 Comment 4 8\n";
    assert_eq!(
        run(&["--syntax", file("edited.lua", "break --é"), "--edits", edits]),
        (0, wanted.into(), String::new())
    );

    let (status, tree, errors) = run(&["--syntax", file("open.lua", "f(")]);
    assert_eq!((status, tree.lines().last(), places(&errors)), (1, Some("5 Token 2 2"), vec!["open.lua:1:3"]));
}

#[test]
fn a_bad_edit_is_named() {
    for (edits, wanted) in [
        (r#"[{"start": 2, "end": 9, "text": ""}]"#, "edit 1 of bad.json: 2..9 is no range within the text"),
        (r#"[{"start": 0, "end": 0, "text": ""}, {"start": -1}]"#, "edit 2 of bad.json needs the offsets"),
        ("{}", "bad.json is not a JSON list of edits"),
    ] {
        let (status, tree, errors) =
            run(&["--syntax", file("unedited.lua", "f()"), "--edits", file("bad.json", edits)]);
        assert!(status == 2 && tree.is_empty() && errors.contains(wanted), "{errors}");
    }
}
