//! A `grammar!` with readings, marks, names, `#[feedback]`, `#[layout]` and `#[cfg]`.

use crate::support::{Folder, strings};

const SOURCE: &str = include_str!("real_language.txt");

fn folder(name: &str) -> Folder {
    Folder::new(&format!("real_language_{name}")).with("g.rs", SOURCE)
}

#[test]
fn what_a_mark_settles_is_no_conflict() {
    let folder = folder("settled").with("unmarked.rs", SOURCE.replace("#[conflict(lose)]", ""));
    for command in ["check", "states", "table", "graph", "report"] {
        assert_eq!(folder.run(&format!("{command} g.rs")).exits(0).err, "");
        folder.run(&format!("{command} unmarked.rs")).exits(1);
    }
}

#[test]
fn states_and_the_report_show_what_a_mark_settled() {
    for (mark, word) in [("lose", "loses"), ("win", "wins")] {
        let folder = folder("shown").with("g.rs", SOURCE.replace("(lose)", &format!("({mark})")));
        let listing = folder.run("states g.rs").exits(0).out;
        let line = listing.lines().find_map(|line| line.trim().strip_prefix("mark ")).unwrap();
        assert_eq!(line.trim(), format!("on \"else\": rule 1 {word}"));
        folder.run("report g.rs").exits(0).says(&format!(",\"{word}\"]]"));
    }
}

#[test]
fn classify_judges_the_rules_without_their_marks() {
    let only_marks = SOURCE.replace("precedence { left \">>\"; }", "").replace("\">>\" value", "\">>\" NAME");
    let folder = folder("classify").with("marks.rs", only_marks);
    folder.run("classify g.rs").exits(0).says("ambiguous; with its precedence and marks, no conflict is left");
    folder.run("classify marks.rs").exits(0).says("ambiguous; with its marks, no conflict is left");
    assert_eq!(folder.run("classify marks.rs --json").json()["lr1"], false);
}

#[test]
fn transform_warns_that_marks_are_left_out() {
    let folder = folder("transform");
    folder.run("transform g.rs").exits(0).says("BNF has no `#[conflict]` marks");
    for option in ["--left-factor", "--remove-left-recursion"] {
        let answer = folder.run(&format!("transform g.rs {option}")).exits(0);
        assert_eq!(answer.err.matches("marks").count(), 1, "{}", answer.err);
    }
}

#[test]
fn import_keeps_marks() {
    for mark in ["(lose)", "(win)"] {
        let folder = folder("import").with("g.rs", SOURCE.replace("(lose)", mark));
        let imported = folder.run("import g.rs").exits(0);
        assert!(imported.err.contains("leaves out") && imported.err.matches("warning").count() == 1, "{imported:?}");
        let folder = folder.with("copy.rs", imported.out);
        assert_eq!(folder.run("check copy.rs --json").exits(0).json(), folder.run("check g.rs --json").json());
    }
}

#[test]
fn sentences_are_made_of_terminals() {
    let folder = folder("sentences");
    folder.run_with("parse g.rs", &["NAME < NAME < NAME > > ;"]).exits(0);
    let rejected = folder.run_with("parse g.rs --json", &["NAME < NAME < NAME >> ;"]).exits(1).json();
    assert_eq!(strings(&rejected["expected"]), ["<", ">"]);
    let generated = folder.run("generate g.rs --count 5").exits(0).out;
    assert_eq!(generated.lines().count(), 5);
    for sentence in generated.lines() {
        folder.run_with("parse g.rs", &[sentence]).exits(0);
    }
}

#[test]
fn cfg_switches_arms_and_alternatives_on() {
    let folder = folder("cfg").with("g.bnf", "S -> a");
    folder.run_with("parse g.rs", &["loop NAME ;"]).refuses("unknown word `loop`");
    folder.run_with("parse g.rs --cfg test --cfg feature=\"loops\"", &["loop NAME ;"]).exits(0);
    folder.run("check g.bnf --cfg test").refuses("`--cfg` is for a `grammar!`");
}
