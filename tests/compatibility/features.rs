//! What each of `lrcore`'s features brings. Within this workspace all are on, so a user's crate is checked outside it.

use std::{fs, path::Path, process::Command};

const DRIVER: &str = "lrcore::{Edit, IntoToken, Outcome, ParseError, Parser, Span, SyntaxError, TerminalName}";
const TABLES: &str = "lrcore::{Interpreter, diagnostic, grammar, sets, table, tree}";

/// Checks a crate that imports `items`, and returns the lines of its tree of dependencies.
fn user_crate(settings: &str, items: &[&str]) -> usize {
    let (folder, workspace) =
        (Path::new(env!("CARGO_TARGET_TMPDIR")).join("features"), Path::new("..").canonicalize().unwrap());
    fs::create_dir_all(folder.join("src")).unwrap();
    let dependency = format!("lrcore = {{ path = {:?}, {settings} }}", workspace.join("lrcore"));
    let manifest = format!("[package]\nname = 'user'\nedition = '2024'\n[workspace]\n[dependencies]\n{dependency}");
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(workspace.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    // A panic handler of the crate's own clashes with that of `std`, if anything links it.
    let handler = "#[panic_handler] fn panic(_: &core::panic::PanicInfo) -> ! { loop {} }";
    let handler = if settings == "default-features = false" { handler } else { "" };
    fs::write(folder.join("src/lib.rs"), format!("#![no_std] pub use {{ {} }}; {handler}", items.join(", "))).unwrap();

    let cargo = |verb| {
        let mut command = Command::new(env!("CARGO"));
        command.args([verb, "--offline"]).current_dir(&folder).env("CARGO_TARGET_DIR", folder.join("target"));
        let output = command.output().unwrap();
        assert!(output.status.success(), "{settings}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    cargo("check");
    cargo("tree").lines().count()
}

#[test]
fn each_feature_brings_its_items() {
    assert_eq!(user_crate("default-features = false", &[DRIVER]), 2, "the driver has no dependencies");
    user_crate("default-features = false, features = ['std']", &[DRIVER]);
    user_crate("default-features = false, features = ['tables']", &[DRIVER, TABLES]);
    user_crate("default-features = false, features = ['readers']", &[DRIVER, TABLES, "lrcore::read"]);
    user_crate("default-features = true", &[DRIVER, TABLES, "lrcore::read"]);
}
