use serde_json::Value;
use std::{
    fs,
    io::{self, Write},
    path::Path,
    process::{Command, Stdio},
};

const CALC: &str = env!("CARGO_BIN_EXE_calc");
const JSON: &str = env!("CARGO_BIN_EXE_json");
const LUA: &str = env!("CARGO_BIN_EXE_lua");

/// Where the programs run.
const FOLDER: &str = env!("CARGO_TARGET_TMPDIR");

fn file<'a>(name: &'a str, text: &str) -> &'a str {
    fs::write(Path::new(FOLDER).join(name), text).unwrap();
    name
}

/// The exit status, standard output and standard error.
fn run(program: &str, arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let (reader, mut writer) = io::pipe().unwrap();
    writer.write_all(input).unwrap();
    drop(writer);
    let output = Command::new(program).current_dir(FOLDER).args(arguments).stdin(reader).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// The file, line and column of each error.
fn places(errors: &str) -> Vec<&str> {
    errors.lines().filter_map(|line| Some(line.split_once(": error: ")?.0)).collect()
}

#[test]
fn calc_prints_the_value_of_its_arguments() {
    assert_eq!(run(CALC, &["1 + 2 * 3"], b""), (0, "7\n".into(), String::new()));
    assert_eq!(run(CALC, &["-1", "/", "4"], b"").1, "-0.25\n");
    assert_eq!(run(CALC, &["-0"], b"").1, "0\n");
    let (status, output, errors) = run(CALC, &["1 +"], b"");
    assert_eq!((status, output.as_str(), places(&errors)), (1, "", vec!["<argument>:1:4"]));
}

#[test]
fn calc_reads_on_while_the_input_is_unfinished() {
    assert_eq!(run(CALC, &[], b"1 +\n\n2\r\n\n(3\n* 4)"), (0, "3\n12\n".into(), String::new()));
    let (status, output, errors) = run(CALC, &[], b"\n1 +\n )\n2\n\xFF\n(3\n");
    assert_eq!((status, output.as_str()), (1, "2\n"));
    assert_eq!(places(&errors), ["<stdin>:3:2", "<stdin>:5:1", "<stdin>:6:3"]);
}

#[test]
fn every_file_is_checked_and_the_worst_status_counts() {
    let (good, bad) = (file("good.json", "[]"), file("bad.json", "[\n  1,\n  }"));
    assert_eq!(run(JSON, &[good], b""), (0, String::new(), String::new()));
    assert_eq!(run(JSON, &[bad, good], b"").0, 1);
    let (status, _, errors) = run(JSON, &["missing.json", ".", bad], b"");
    assert_eq!((status, places(&errors)), (2, vec!["bad.json:3:3"]));
    assert!(errors.contains("cannot read missing.json") && errors.contains("3 |   }"), "{errors}");
}

#[test]
fn wrong_arguments_get_the_usage() {
    for arguments in [&[][..], &["--fix", "x.lua"]] {
        let (status, _, errors) = run(LUA, arguments, b"");
        assert!(status == 2 && errors.contains("usage: lua"), "{errors}");
    }
    assert!(run(LUA, &["--help"], b"").1.starts_with("usage: lua"));
    assert_eq!(run(LUA, &["--", file("-dash.lua", "")], b"").0, 0);
}

#[test]
fn lua_prints_the_first_error_or_with_repair_all() {
    let broken = file("broken.lua", "f(1\nlocal a = 1\nlocal b = = 2\n");
    assert_eq!(places(&run(LUA, &[broken], b"").2), ["broken.lua:2:1"]);
    let (status, _, errors) = run(LUA, &["--repair", broken], b"");
    assert_eq!((status, places(&errors)), (1, vec!["broken.lua:2:1", "broken.lua:3:11"]));
}

#[test]
fn lua_prints_json() {
    let answer = |text| {
        let (status, output, _) = run(LUA, &["--repair", file("answer.lua", text), "--json"], b"");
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
    let status = |program, arguments: &[&str]| {
        let closed = || Stdio::from(io::pipe().unwrap().1);
        Command::new(program)
            .current_dir(FOLDER)
            .args(arguments)
            .stdout(closed())
            .stderr(closed())
            .status()
            .unwrap()
            .code()
    };
    // A program that another test starts may hold the pipe open for a moment, and then the write succeeds.
    assert!(matches!(status(CALC, &["1"]), Some(0 | 2)));
    assert!(matches!(status(LUA, &["--json", file("piped.lua", "f(")]), Some(1 | 2)));
    assert_eq!(status(LUA, &["piped.lua"]), Some(1));
}
