//! The words of a sentence, and what is expected in place of a wrong one.

use crate::support::{Folder, strings};
use serde_json::json;

#[test]
fn a_word_is_a_name_or_an_alias_bare_or_quoted() {
    let grammar = r#"%token LE "<=" NOT_IN "not in" NUM %% s: '-' NUM LE NUM '\n' | NOT_IN '\'' '"' ' ';"#;
    let folder = Folder::new("words").with("g.y", grammar);
    for (sentence, rule) in [
        (r"- NUM LE NUM '\n'", 1),
        (r#"'-' "NUM" <= NUM "\n" $"#, 1),
        ("\t\"-\"\u{a0}NUM '<=' NUM '\\u{a}'\n", 1),
        (r#"NOT_IN ' '"' " ""#, 2),
        (r#""not in" '\'' "\"" ' '"#, 2),
    ] {
        assert_eq!(
            folder.run_with("parse g.y", &[sentence, "--json"]).json()["reductions"],
            json!([rule]),
            "{sentence}"
        );
    }
}

#[test]
fn a_sentence_may_look_like_an_option() {
    let folder = Folder::new("hyphens").with("g.bnf", "S -> - S | -- S | -x | a | -");
    for sentence in ["-", "- a", "-- a", "-x", "- - -x"] {
        folder.run_with("parse g.bnf", &[sentence, "--tree"]).exits(0);
        folder.run_with("report g.bnf --input", &[sentence]).exits(0);
    }
}

#[test]
fn quotes_tell_a_literal_from_a_name() {
    let folder = Folder::new("namesakes").with("g.y", "%token a %% s: a | 'a' | '$' 'x';");
    for (sentence, rule) in [("a", 1), ("'a'", 2), (r#""a""#, 2), (r#""$" x"#, 3), ("$ x", 3)] {
        assert_eq!(folder.run_with("parse g.y --json", &[sentence]).json()["reductions"], json!([rule]), "{sentence}");
    }
    assert_eq!(folder.run("sets g.y --json").json()["first"]["s"], json!(["a", r#""a""#, r#""$""#]));
}

#[test]
fn what_lrtool_prints_can_be_parsed() {
    let folder = Folder::new("round_trip")
        .with("odd.y", r#"%token a %% e: e ' ' e '"' '"' '\n' | e ' ' e '"' '"' '\n' | a 'a' "a" '$' '\\' "x y" '\'';"#)
        .with("recovery.y", "%% s: a ';' | b ';' | 'x'; a: error; b: error;")
        .with("end.y", "%token END 0 %% s: a END | b END; a: 'x'; b: 'x';");
    for file in ["odd.y", "recovery.y", "end.y"] {
        let check = folder.run(&format!("check {file} --json")).json();
        let example = strings(&check["conflicts"][0]["sentence"]).join(" ");
        let generated = folder.run(&format!("generate {file} --count 4")).exits(0).out;
        assert_eq!(generated.lines().count(), 4);
        for sentence in generated.lines().chain([example.as_str()]) {
            folder.run_with(&format!("parse {file}"), &[sentence]).exits(0);
        }
    }
}

#[test]
fn an_unknown_word_gets_advice() {
    for (sentence, advice) in [
        ("if c thne x", "did you mean `then`?"),
        ("ifc", "did you mean `if c`?"),
        ("if c then S", "`S` is a nonterminal"),
        ("'while x", "the terminals are `if`, `c`, `then`, `else` and `x`"),
        ("x $ x", "the end marker can only come last"),
    ] {
        Folder::textbook().run_with("parse dangling_else.bnf --json", &[sentence]).refuses(advice);
    }
}

#[test]
fn the_expected_set_is_exact() {
    let folder = Folder::new("expected")
        .with("merged.y", "%% s: v '.' | '[' v ']' | '{' v '}'; v: 'n';")
        .with("reduced.y", "%% s: v '.' | '[' v ']'; v: 'n' | 'n' '!' | error;")
        .with("nonassoc.y", "%nonassoc '<' %% e: e '<' e | 'n';");
    for algorithm in ["slr", "lalr", "ielr", "lr1"] {
        for (file, sentence, at, expected) in [
            ("merged.y", "[ n }", 2, json!(["]"])),
            ("reduced.y", "n ]", 1, json!([".", "!"])),
            ("reduced.y", "[", 1, json!(["n"])),
            ("nonassoc.y", "n < n < n", 3, json!(["$"])),
        ] {
            let answer = folder.run_with(&format!("parse {file} --json --algorithm {algorithm}"), &[sentence]);
            assert_eq!(answer.exits(1).json(), json!({ "accepted": false, "error_at": at, "expected": expected }));
        }
    }
}

#[test]
fn characters_are_symbols_only_on_request() {
    let folder = Folder::new("characters").with("g.bnf", "S -> aAcBe\nA -> Ab | b\nB -> d");
    assert_eq!(folder.run("parse g.bnf abbcde --chars --json").json()["reductions"], json!([3, 2, 4, 1]));
    assert_eq!(folder.run("generate g.bnf --chars --count 1 --max-length 5").out, "abcde\n");
    folder.run("parse g.bnf abxcde --chars").refuses("unknown word `x`");
    folder.run("parse g.bnf abbcde").refuses("--chars");
    folder.run("check g.bnf").says("--chars");
}

#[test]
fn start_picks_an_entry_point() {
    let grammar = r#"grammar! { grammar G; tokens char { 'a' => "a", 'b' => "b" }
                                pub rule first { "a" } pub rule second { "b" } }"#;
    let folder = Folder::new("entries").with("g.rs", grammar);
    folder.run("parse g.rs a").exits(0).says("`--start` picks one of first, second");
    folder.run("parse g.rs b --start second --trace").exits(0);
    folder.run("parse g.rs b --start second --algorithm ll1").exits(0);
    folder.run("parse g.rs a --start second").exits(1).says("expected `b`, found `a`");
    assert_eq!(folder.run("generate g.rs --start second --count 1").out, "b\n");
    folder.run("parse g.rs b --start secnod").refuses("did you mean `second`?");
}

#[test]
fn escapes_are_those_of_rust() {
    let grammar = r#"grammar! { grammar G; tokens u8 { 0 => "A", 1 => "AB", 2 => "\x001", 3 => b'\xff' }
        pub rule s { "A" "AB" "\x001" b'\xff' } }"#;
    let folder = Folder::new("escapes").with("g.rs", grammar);
    folder.run_with("parse g.rs", &[r#"'\x41' "\x41B" "\01" '\xFF'"#]).exits(0);
    folder.run_with("parse g.rs", &["'\\u{4_1}' \"A\\\n  B\" \"\\x001\" '\\u{ff}'"]).exits(0);
    folder.run_with("parse g.rs", &[r"'\x4'"]).refuses("unknown word");
}
