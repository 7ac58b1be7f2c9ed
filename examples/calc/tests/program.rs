//! The `calc` program.

use std::io::{self, Write};
use std::process::Command;

const CALC: &str = env!("CARGO_BIN_EXE_calc");

/// The exit status, standard output and standard error.
fn run(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let (reader, mut writer) = io::pipe().unwrap();
    writer.write_all(input).unwrap();
    drop(writer);
    let output = Command::new(CALC).args(arguments).stdin(reader).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, err)
}

/// The input, line and column of each error.
fn places(errors: &str) -> Vec<&str> {
    errors.lines().filter_map(|line| Some(line.split_once(": error: ")?.0)).collect()
}

#[test]
fn it_prints_the_value_of_its_arguments() {
    assert_eq!(run(&["1 + 2 * 3"], b""), (0, "7\n".into(), String::new()));
    assert_eq!(run(&["-1", "/", "4"], b"").1, "-0.25\n");
    assert_eq!(run(&["-0"], b"").1, "0\n");
    let (status, output, errors) = run(&["1 +"], b"");
    assert_eq!((status, output.as_str(), places(&errors)), (1, "", vec!["<argument>:1:4"]));
}

#[test]
fn it_reads_on_while_the_input_is_unfinished() {
    assert_eq!(run(&[], b"1 +\n\n2\r\n\n(3\n* 4)"), (0, "3\n12\n".into(), String::new()));
    let (status, output, errors) = run(&[], b"\n1 +\n )\n2\n\xFF\n(3\n");
    assert_eq!((status, output.as_str()), (1, "2\n"));
    assert_eq!(places(&errors), ["<stdin>:3:2", "<stdin>:5:1", "<stdin>:6:3"]);
}

#[test]
fn the_mark_stands_under_the_place_even_in_a_long_line() {
    let wanted = "<argument>:2:3: error: division by zero\n  |\n2 | 2+1/0\n  |   ^^^\n";
    assert_eq!(run(&["1+\r\n2+1/0"], b"").2, wanted);
    let side = "\u{2003}+1".repeat(1000);
    let errors = run(&[&format!("{side})+{side}")], b"").2;
    let lines: Vec<_> = errors.lines().collect();
    assert!(lines[0].starts_with("<argument>:1:3001: ") && errors.len() < 600, "{errors}");
    assert_eq!(lines[2].chars().position(|c| c == ')'), lines[3].find('^'));
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let closed = || io::pipe().unwrap().1;
    let status = Command::new(CALC).arg("1").stdout(closed()).stderr(closed()).status().unwrap();
    // A program that another test starts may hold the pipe open for a moment, and then the write succeeds.
    assert!(matches!(status.code(), Some(0 | 2)));
}
