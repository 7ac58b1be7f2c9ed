//! `parse --glr`.

use crate::run;
use serde_json::{Value, json};

#[test]
fn parse_counts_trees() {
    let parse = |line, status| serde_json::from_str::<Value>(&run(line, status)).unwrap();
    let accepted = parse("parse ambiguous.bnf n_+_n_+_n --glr --json --trace --tree", 0);
    assert_eq!([&accepted["accepted"], &accepted["trees"]], [&json!(true), &json!("2")]);
    let rejected = parse("parse ambiguous.bnf n_+ --glr --json", 1);
    assert_eq!([&rejected["trees"], &rejected["error_at"]], [&json!("0"), &json!(2)]);
    run("parse ambiguous.bnf n --glr --lookahead 1", 0);
    run("parse endless.y x --glr", 2);
}
