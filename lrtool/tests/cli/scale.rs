//! Long chains neither overflow the stack nor make the output quadratic.

use crate::support::Folder;

#[test]
fn a_chain_of_30_000_rules_is_checked_and_its_tree_is_drawn() {
    let chain: String = (0..30_000).map(|index| format!("n{index} -> n{}\n", index + 1)).collect();
    let folder = Folder::new("chain").with("g.bnf", chain + "n30000 -> a");
    assert_eq!(folder.run("check g.bnf --json").exits(0).json()["states"], 30_003);
    let answer = folder.run("parse g.bnf a --tree --derivation").exits(0).says("└─ n30000");
    assert!(answer.out.len() < 10_000_000);
}

#[test]
fn twice_the_grammar_gives_twice_the_output() {
    let sizes = |length: usize| {
        let chain: String = (0..length).map(|index| format!("n{index} -> a n{}\n", index + 1)).collect();
        let folder = Folder::new("growth").with("g.bnf", format!("{chain}n{length} -> {}", "a ".repeat(length)));
        let sentence = "a ".repeat(2 * length);
        let runs =
            ["states", "states --json", "table", "graph", "graph --nfa"].map(|it| folder.run_with(it, &["g.bnf"]));
        let parses = ["parse g.bnf --trace", "parse g.bnf --tree", "parse g.bnf --derivation", "report g.bnf --input"]
            .map(|line| folder.run_with(line, &[&sentence]));
        runs.into_iter().chain(parses).map(|answer| answer.exits(0).out.len()).collect::<Vec<_>>()
    };
    for (index, (small, large)) in sizes(300).into_iter().zip(sizes(600)).enumerate() {
        assert!(large < small * 5 / 2, "command {index}: {small} bytes, then {large}");
    }
}

#[test]
fn a_flood_of_messages_is_cut_short() {
    let unused: String = (0..250).map(|index| format!("unused{index} -> a\n")).collect();
    let folder = Folder::new("flood").with("g.bnf", format!("s -> a\n{unused}"));
    for line in ["check g.bnf", "report g.bnf"] {
        folder.run(line).exits(0).says("not shown: 50 more messages");
    }
    assert_eq!(folder.run("check g.bnf --json").json()["warnings"].as_array().unwrap().len(), 250);
}

#[test]
fn a_huge_sparse_table_has_a_row_for_each_entry() {
    let chain: String = (0..4_000).map(|index| format!("n{index} -> a n{}\n", index + 1)).collect();
    let answer = Folder::new("sparse").with("g.bnf", chain + "n4000 -> a").run("table g.bnf --csv").exits(0);
    assert!(answer.says("each entry gets a row").out.starts_with("State,Symbol,Entry\n0,a,s2\n0,n0,1\n1,$,acc\n"));
}
