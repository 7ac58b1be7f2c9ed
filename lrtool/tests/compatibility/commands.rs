//! Each command and flag, and each reason for an exit status.

use crate::{FOLDER, run};

const COMMANDS: [&str; 12] = [
    "check",
    "classify",
    "sets",
    "states",
    "table",
    "parse",
    "graph",
    "report",
    "transform",
    "descent",
    "generate",
    "import",
];

/// `command` on `file`, with the sentence that `parse` needs.
fn on(command: &str, file: &str) -> String {
    format!("{command} {file}{}", if command == "parse" { " n" } else { "" })
}

#[test]
fn help_and_version() {
    for line in ["--help", "-h", "help"] {
        let help = run(line, 0);
        assert!(COMMANDS.iter().all(|command| help.contains(command)), "{line}");
    }
    for line in ["--version", "-V"] {
        assert_eq!(run(line, 0).trim(), concat!("lrtool ", env!("CARGO_PKG_VERSION")));
    }
}

#[test]
fn every_command_takes_the_shared_options() {
    for command in COMMANDS {
        assert_ne!(run(&format!("{} --algorithm lalr --max-states 50 --chars", on(command, "list.bnf")), 0), "");
        let help = run(&format!("{command} --help"), 0);
        assert!(["--algorithm", "--grammar", "--chars", "--max-states"].iter().all(|flag| help.contains(flag)));
    }
    for command in ["check", "table", "parse", "report"] {
        assert_ne!(run(&format!("{} --algorithm ll1", on(command, "list.bnf")), 0), "");
    }
    run("parse letters.txt aabb --chars", 0);
    run("parse two.rs b --grammar B", 0);
}

#[test]
fn each_flag_changes_the_answer() {
    for (line, flags) in [
        ("states sum.bnf", &["--state 1", "--json", "--algorithm LR0"][..]),
        ("table sum.bnf", &["--markdown", "--csv", "--json"]),
        ("parse sum.bnf n_+_n", &["--trace", "--tree", "--derivation", "--json"]),
        ("graph sum.bnf", &["--nfa", "--state 0", "--nfa --state 2"]),
        ("report one.rs", &["--input b --start y", "--input a"]),
        ("report declared.y", &["--no-examples"]),
        ("check declared.y --json", &["--no-examples"]),
        ("generate list.bnf", &["--seed 1", "--count 3", "--max-length 2"]),
        ("generate one.rs", &["--start y"]),
    ] {
        let plain = run(line, 0);
        flags.iter().for_each(|flag| assert_ne!(run(&format!("{line} {flag}"), 0), plain, "{line} {flag}"));
    }
    run("parse one.rs b --start y", 0);
}

#[test]
fn output_for_other_programs() {
    assert!(run("graph sum.bnf", 0).starts_with("digraph"));
    assert!(run("table sum.bnf --markdown", 0).lines().all(|line| line.starts_with('|')));
    assert_eq!(run("table sum.bnf --csv", 0).lines().take(2).collect::<Vec<_>>(), ["State,'+,n,$,E", "0,,s2,,1"]);
    assert_eq!(run("transform sum.bnf", 0), "E -> E + n | n\n");
    assert_eq!(run("transform sum.bnf --remove-left-recursion", 0), "E -> n E'\nE' -> + n E' | ε\n");
    assert_eq!(run("transform prefix.bnf --left-factor", 0), "S -> a S'\nS' -> b | c\n");
    assert!(run("descent list.bnf", 0).contains("fn ") && run("import declared.y", 0).contains("grammar!"));
    assert_eq!(run("generate sum.bnf", 0), run("generate sum.bnf --seed 0 --count 10 --max-length 50", 0));
    for (flag, file) in [("-o", "short.html"), ("--output", "long.html")] {
        run(&format!("report sum.bnf {flag} {file}"), 0);
        assert_eq!(std::fs::read_to_string(FOLDER.join(file)).unwrap(), run("report sum.bnf", 0));
    }
}

#[test]
fn exit_statuses() {
    for command in ["check", "states", "table", "graph", "report"] {
        for (file, status) in [("declared.y", 0), ("ambiguous.bnf", 1), ("miscounted.y", 1), ("endless.y", 1)] {
            run(&on(command, file), status);
        }
    }
    for command in ["classify", "sets", "parse", "generate"] {
        run(&on(command, "ambiguous.bnf"), 0);
    }
    for line in ["descent sum.bnf", "parse sum.bnf n_n", "parse endless.y x"] {
        run(line, 1);
    }
    for command in COMMANDS {
        for file in ["absent.bnf", "broken.y", "two.rs"] {
            assert_eq!(run(&on(command, file), 2), "");
        }
    }
    for line in [
        "check sum.bnf --unknown",
        "check sum.bnf --max-states 2",
        "parse sum.bnf unknown",
        "states sum.bnf --state 99",
        "states sum.bnf --algorithm ll1",
        "report sum.bnf -o absent/page.html",
    ] {
        run(line, 2);
    }
}
