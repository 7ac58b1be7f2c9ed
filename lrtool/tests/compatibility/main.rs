//! The commands, flags, exit statuses and JSON keys that a release has offered. Scripts rely on them, so these tests
//! are never edited. Keys may be added, and the wording for people may change.

mod commands;
mod forks;
mod json;

use std::{fs, path::PathBuf, process::Command, sync::LazyLock};

const FILES: [(&str, &str); 13] = [
    ("sum.bnf", "E -> E + n | n"),
    ("list.bnf", "L -> n L | ε"),
    ("prefix.bnf", "S -> a b | a c"),
    ("letters.txt", "S -> aSb | ε"),
    ("ambiguous.bnf", "E -> E + E | n"),
    ("broken.y", "%% e: missing;"),
    ("declared.y", "%expect 1\n%%\ne: e '+' e | 'n';\nlost: 'x';"),
    ("miscounted.y", "%expect 2\n%%\ne: e '+' e | 'n';"),
    ("endless.y", "%left 'x'\n%%\nl: pad l | 'x'; pad: %prec 'x';"),
    ("other.yy", "%% e: 'n';"),
    ("other.ypp", "%define lr.type ielr\n%% e: 'n';"),
    ("one.rs", r#"grammar! { grammar A; tokens u8 { 0 => "a", 1 => "b" } pub rule x { "a" } pub rule y { "b" } }"#),
    (
        "two.rs",
        r#"grammar! { grammar A; tokens u8 { 0 => "a" } pub rule x { "a" } }
           grammar! { #[algorithm(slr)] grammar B; tokens u8 { 0 => "b" } pub rule y { "b" } }"#,
    ),
];

static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("compatibility");
    fs::create_dir_all(&folder).unwrap();
    for (name, text) in FILES {
        // Tests may run as several processes, and none must see half a file.
        let draft = folder.join(std::process::id().to_string());
        fs::write(&draft, text).and_then(|()| fs::rename(&draft, folder.join(name))).unwrap();
    }
    folder
});

/// Runs `line`, in which `_` is a space inside an argument, checks its exit status, and returns its standard output.
#[track_caller]
fn run(line: &str, status: i32) -> String {
    let arguments = line.split(' ').map(|argument| argument.replace('_', " "));
    let output = Command::new(env!("CARGO_BIN_EXE_lrtool")).args(arguments).current_dir(&*FOLDER).output().unwrap();
    assert_eq!(output.status.code(), Some(status), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
