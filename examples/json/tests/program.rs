//! The `json` program.

use std::{fs, path::Path, process::Command};

/// Writes `files`, runs the program beside them, and gives its exit status, standard output and standard error.
fn run(files: &[(&str, &[u8])], arguments: &[&str]) -> (i32, String, String) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    for (name, bytes) in files {
        fs::write(folder.join(name), bytes).unwrap();
    }
    let output = Command::new(env!("CARGO_BIN_EXE_json")).current_dir(folder).args(arguments).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn every_file_is_checked_and_the_worst_status_counts() {
    assert_eq!(run(&[("good.json", b"[]")], &["good.json"]), (0, String::new(), String::new()));
    assert_eq!(run(&[("bad.json", b"[\n  1,\n  }")], &["bad.json", "good.json"]).0, 1);
    let (status, _, errors) = run(&[], &["missing.json", ".", "bad.json"]);
    assert_eq!((status, errors.matches(": error: ").count()), (2, 1));
    for wanted in ["cannot read missing.json", "\nbad.json:3:3: error: ", "3 |   }"] {
        assert!(errors.contains(wanted), "{errors}");
    }
}

#[test]
fn wrong_arguments_get_the_usage() {
    for arguments in [&[][..], &["--"], &["x.json", "--fix"]] {
        let (status, _, errors) = run(&[], arguments);
        assert!(status == 2 && errors.contains("usage: json"), "{errors}");
    }
    assert!(run(&[], &["--help"]).1.starts_with("usage: json"));
    assert_eq!(run(&[("-dash.json", b"0")], &["--", "-dash.json"]).0, 0);
}

#[test]
fn bytes_that_are_not_text_are_marked() {
    let errors = run(&[("bytes.json", b"\xEF\xBB\xBF[\r\n1,\r\xC3\xA9\xFF]")], &["bytes.json"]).2;
    assert_eq!(errors, "bytes.json:3:2: error: invalid UTF-8\n  |\n3 | é\u{FFFD}]\n  |  ^\n");
}

#[test]
fn a_long_line_is_cut_round_the_place() {
    let side = "é".repeat(100_000);
    let errors = run(&[("long.json", format!("[\"{side}\"X\"{side}\"]").as_bytes())], &["long.json"]).2;
    let lines: Vec<_> = errors.lines().collect();
    assert!(
        lines[0].starts_with("long.json:1:100004: ") && errors.len() < 600 && !errors.contains('\u{FFFD}'),
        "{errors}"
    );
    assert_eq!(lines[2].chars().position(|c| c == 'X'), lines[3].find('^'));
}
