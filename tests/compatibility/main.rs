//! Whole programs, as users wrote them against a release. They must keep working, so they are never edited.
//! Add a new one when a release adds to the syntax or the interface. `lrtool/tests/compatibility` has the command line.

#[rustfmt::skip]
mod calculator;
#[rustfmt::skip]
mod run_time;
#[rustfmt::skip]
mod statements;

mod driver;
mod explain;
mod features;
mod forests;
mod library;
mod syntax;
mod traits;
mod trees;

#[test]
fn calculator() {
    calculator::main();
}

#[test]
fn run_time() {
    run_time::main();
}

#[test]
fn statements() {
    statements::main();
}
