//! Every message of the macro, as rustc shows it. `TRYBUILD=overwrite` rewrites the expected output.

#[test]
fn messages() {
    trybuild::TestCases::new().compile_fail("compile_errors/cases/*.rs");
}
