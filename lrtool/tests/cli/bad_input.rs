//! Input and output that cannot be used get a plain answer.

use crate::support::{Answer, Folder};
use std::io;

#[test]
fn unusable_files() {
    let folder = Folder::new("unusable")
        .with("empty.y", "")
        .with("blank.bnf", " \n\n")
        .with("binary.bnf", b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0\x01\0\0\0")
        .with("broken.y", "%%\ns: 'a' {\n")
        .with("undefined.y", "%%\ns: 'a'\n | missing;")
        .with("plain.rs", "fn main() {}");
    for (file, cause) in [
        ("absent.bnf", "cannot read `absent.bnf`"),
        (".", "is a folder"),
        ("empty.y", "is empty"),
        ("blank.bnf", "is empty"),
        ("binary.bnf", "binary file"),
        ("broken.y", "broken.y:2:8"),
        ("undefined.y", "undefined.y:3:4"),
        ("plain.rs", "has no `grammar!`"),
    ] {
        for command in ["check --json", "report", "import"] {
            folder.run_with(command, &[file]).refuses(cause);
        }
    }
}

#[test]
fn options_that_do_not_apply() {
    for (line, cause) in [
        ("check expr.bnf --grammar G", "from a .rs file"),
        ("check expr.bnf --algorithm glr", "possible values"),
        ("states expr.bnf --algorithm ll1", "has no states"),
        ("import expr.bnf --algorithm ll1", "lrtool descent"),
        ("states expr.bnf --state 12", "numbered 0 to 11"),
        ("graph expr.bnf --state 12", "numbered 0 to 11"),
        ("table expr.bnf --csv --json", "cannot be used with"),
        ("generate handles.bnf --max-length 4", "has 5 tokens"),
    ] {
        Folder::textbook().run(line).refuses(cause);
    }
    Folder::new("chars").with("g.y", "%% s: 'a';").run("check g.y --chars").refuses("is for BNF");
}

#[test]
fn unwritable_reports() {
    let folder = Folder::new("unwritable").with("g.bnf", "S -> a");
    folder.run("report g.bnf -o absent/page.html").refuses("cannot write `absent/page.html`");
    folder.run("report g.bnf -o ./g.bnf").refuses("would overwrite the grammar");
    assert_eq!(folder.read("g.bnf"), "S -> a");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let commands = [&["sets", "expr.bnf"][..], &["generate", "expr.bnf", "--count", "999999999999"], &["--help"]];
    for arguments in commands {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        let answer = Answer::from(Folder::textbook().command(arguments).stdout(writer).output().unwrap());
        assert_eq!(answer.exits(0).err, "");
    }
}

#[test]
fn a_closed_standard_error_changes_nothing() {
    let (reader, writer) = io::pipe().unwrap();
    drop(reader);
    let mut command = Folder::textbook().command(&["check", "dangling_else.bnf", "--json"]);
    assert_eq!(Answer::from(command.stderr(writer).output().unwrap()).exits(1).json()["shift_reduce"], 1);
}

#[test]
#[cfg(target_os = "linux")]
fn an_endless_file_and_a_full_disk() {
    let folder = Folder::textbook();
    folder.run("check /dev/zero").refuses("too large");
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    Answer::from(folder.command(&["sets", "expr.bnf"]).stdout(full).output().unwrap()).refuses("no space left");
}
