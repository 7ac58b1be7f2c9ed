//! Those programs of past releases that have a `grammar!`.

#[rustfmt::skip]
#[path = "../../compatibility/calculator.rs"]
mod calculator;
#[path = "../../compatibility/driver.rs"]
mod driver;
#[rustfmt::skip]
#[path = "../../compatibility/statements.rs"]
mod statements;
#[path = "../../compatibility/syntax.rs"]
mod syntax;
#[path = "../../compatibility/traits.rs"]
mod traits;

#[test]
fn whole_programs() {
    calculator::main();
    statements::main();
}
