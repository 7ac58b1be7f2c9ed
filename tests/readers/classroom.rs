//! The marks of other books. Each is read as its author meant or gets a warning, and the same terminal gets neither.

use crate::{Reading, diagnostics};
use lrcore::read::{bnf, bnf_characters};

const SUMS: &str = "E -> E + T; E -> T; T -> id";

/// The rules, or else all that was said.
fn outcome(reading: Reading) -> String {
    let said = diagnostics(&reading).iter().map(|it| format!("{it} {:?} {:?}", it.notes, it.help));
    let said: Vec<String> = said.collect();
    if said.is_empty() { crate::rules(reading) } else { format!("said: {}", said.join("; ")) }
}

#[track_caller]
fn assert_all(read: fn(&str) -> Reading, texts: &[&str], holds: impl Fn(&str) -> bool) {
    let outcomes = texts.iter().map(|text| (text, outcome(read(text))));
    let wrong: Vec<String> =
        outcomes.filter(|(_, it)| !holds(it)).map(|(text, it)| format!("{text:?}: {it}")).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
fn assert_says(read: fn(&str) -> Reading, piece: &str, texts: &[&str]) {
    assert_all(read, texts, |outcome| outcome.starts_with("said") && outcome.contains(piece));
}

#[test]
fn numbers_before_rules() {
    for [a, b, c] in [
        ["1. ", "2. ", "3. "],
        ["1.", "2.", "3."],
        ["1) ", "2) ", "3) "],
        ["(0)", "(1)", "(2)"],
        ["[1]\t", "[2]\t", "[3]\t"],
        ["1: ", "2: ", "3: "],
        [" 9  ", "10  ", "11  "],
        ["r1: ", "r2: ", "r3: "],
        ["(R1) ", "(R2) ", "(R3) "],
        ["Rule 1: ", "Rule 2: ", "Rule 3: "],
        ["P1. ", "P2. ", "P3. "],
        ["1.1 ", "1.2 ", "2.1 "],
        ["1a) ", "1b) ", "2) "],
        ["(a) ", "(b) ", "(c) "],
        ["i. ", "ii. ", "iii. "],
        ["• ", "• ", "• "],
        ["- ", "- ", "- "],
        ["① ", "② ", "③ "],
        ["", "1. ", "2. "],
        ["1、", "2、", "3、"],
        ["Rule 0   ", "Rule 1   ", "Rule 2   "],
    ] {
        for arrow in ["->", "::=", ":", "="] {
            let text = format!("{a}E {arrow} E + T\n{b}E {arrow} T\n{c}T {arrow} id");
            if !(a.starts_with(['r', 'R']) && arrow.len() == 1) {
                assert_all(bnf, &[&text], |it| it == SUMS);
            }
        }
    }
    let continued =
        ["1 E -> E + T\n2    | T\n3 T -> id", "(1) E -> E + T\n(2)   -> T\n(3) T -> id", "1 E: E + T\n2  | T\n3 T: id"];
    assert_all(bnf, &continued, |it| it == SUMS);
    assert_says(bnf, "one name", &["S -> 1 A\n1 A -> A 1"]);
}

#[test]
fn numbers_after_rules() {
    let texts = [
        "E -> E + T (1)\nE -> T (2)\nT -> id (3)",
        "E -> E + T\t[1]\n | T\t[2]\nT -> id\t[3]",
        "E -> E + T (1) | T (2)\nT -> id (3)",
        "E -> E + T | T  (1,2)\nT -> id  (3)",
        "E -> E + T | T ..... (4.1)\nT -> id ----(4.2) # last",
        "E -> E + T | T  (r1)\nT -> id  (r2)",
        "E -> E + T | T ①\nT -> id ②",
        "E -> E + T | T  {1}\nT -> id  {2}",
        "E -> E + T | T  1)\nT -> id  2)",
        "E -> E + T | T  （1）\nT -> id  （2）",
        "E -> E + T | T  (Rule 1)\nT -> id  (Rule 2)",
        "E -> E + T | T  (1, 2)\nT -> id  (3)",
    ];
    assert_all(bnf, &texts, |it| it == SUMS);
    assert_all(bnf_characters, &["S -> aSb (1)\nS -> c (2)"], |it| it == "S -> a S b; S -> c");
    let doubtful = ["E -> E + T   (1)\nE -> T\nT -> id", "E -> E + T   1\nE -> T   2\nT -> id   3", "S -> a b   (1)"];
    assert_says(bnf, "number of a rule", &doubtful);
}

#[test]
fn arrows() {
    let arrows = "---> ----> ——> –→ => ==> ⇒ ⟹ ➔ ↦ : := :: :- = ≔ ∷= \\to \\rightarrow -&gt; \u{f0e0}";
    for arrow in arrows.split(' ').chain(["- >", ":: ="]) {
        let texts = [
            format!("E {arrow} E + T | T\nT {arrow} id"),
            format!("E {arrow}\n  E + T |\n  T\nT {arrow} id"),
            format!("E\n  {arrow} E + T\n  | T\n  ;\nT\n  {arrow} id\n  ;"),
            format!("E {arrow} E + T\n  {arrow} T\nT {arrow} id"),
        ];
        assert_all(bnf, &texts.each_ref().map(String::as_str), |it| it == SUMS);
    }
    let others = [
        "E--->E + T|T\nT--->id",
        "E=E + T|T\nT=id",
        "E: E + T | T;\nT: id;",
        "E = E + T | T .\nT = id .",
        "E -> E + T | T\nT => id",
    ];
    assert_all(bnf, &others, |it| it == SUMS);
    assert_all(bnf, &["S = L = R | R\nL = id\nR = L", "S : L = R |\n R\nL : id\nR : L"], |it| {
        it.starts_with("S -> L = R;")
    });
    assert_says(
        bnf,
        "no arrow",
        &["Grammar:\nS -> a", "S -> a\nStart: S", "S -> if c\n  id := c", "S -> a S | b\nS => a S => a b"],
    );
    assert_says(bnf, "with `;`", &["S = a b ;", "S : A B ;\nA : a\nB : b ;"]);
}

#[test]
fn arrows_that_start_with_a_shorter_one() {
    for arrow in ["::==", ":==", "->>", "::=>", "= >", ": =", ": : =", "-- >", "：：=", "➡\u{fe0f}", "→\u{fe0f}"]
    {
        let text = format!("E {arrow} E + T | T\nT {arrow} id");
        assert_all(bnf, &[&text], |it| it == SUMS);
        assert_all(bnf_characters, &[&format!("S {arrow} aS\nS {arrow} b")], |it| it == "S -> a S; S -> b");
    }
    let mixed = ["E ⩴ E + T | T\nT ≔ id", "E \\to E + T | T\nT \\rightarrow id", "E : := E + T | T\nT :: = id"];
    assert_all(bnf, &mixed, |it| it == SUMS);
}

#[test]
fn pasted_text() {
    assert_all(bnf, &["```\nE -> E + T | T\nT -> id\n```", "# Sums\n```bnf\nE -> E + T | T\nT -> id\n```\n"], |it| {
        it == SUMS
    });
    assert_all(bnf, &["code ->\n ```"], |it| it == "code -> ```");
    let padded = "< a list > ::= (< a list >) < < b > \"< b >\" | x\n< b > ::= y";
    assert_all(bnf, &[padded], |it| it == "<a list> -> ( <a list> ) < <b> \"< b >\"; <a list> -> x; <b> -> y");
    let listing = "  0 $accept: s $end\n\n  1 $@1: ε\n\n  2 s: A $@1 s\n  3  | B";
    assert_all(bnf, &[listing], |it| it == "$accept -> s; $@1 -> ε; s -> A $@1 s; s -> B");
}

#[test]
fn bars() {
    for bar in "∣│｜ǀ¦┃".chars() {
        let texts = [
            format!("E -> E + T {bar} T\nT -> id"),
            format!("E -> E + T{bar}T\nT -> id"),
            format!("E -> E + T\n {bar} T\nT -> id # this|that"),
        ];
        assert_all(bnf, &texts.each_ref().map(String::as_str), |it| it == SUMS);
    }
    assert_all(bnf_characters, &["S -> aSb∣ε"], |it| it == "S -> a S b; S -> ε");
    assert_says(bnf, "is not `|`", &["S -> a ∣ B\nB -> b | c", "S -> a S ∣ ε | b"]);
    let slashes = [
        "S -> a / b",
        "S -> a/b",
        "S -> a S b / ε",
        "E -> E + T / T\nT -> id",
        "S -> A | b\nA -> a A / ε",
        "Op -> + / -",
    ];
    assert_says(bnf, "write `|`", &slashes);
    assert_says(bnf_characters, "write `|`", &["S -> aSb/ab", "S -> AB\nA -> a/ε\nB -> b"]);
}

#[test]
fn marks_for_nothing() {
    for mark in ["€", "lambda", "Lambda", "\\lambda", "Є", "∊", "null", "^"] {
        assert_says(bnf, "write `ε`", &[&format!("S -> a S b | {mark}")]);
    }
    assert_says(bnf_characters, "write `ε`", &["S -> aSb|€", "S -> aSb|lambda", "S -> aSb|eps"]);
}

#[test]
fn comments() {
    let texts = [
        "E -> E + T | T   // a sum\nT -> id\t// name",
        "E -> E + T | T // it's a sum, isn't it\nT -> id //any name",
        "E -> E + T   // E plus T | not $\n | T\nT -> id",
        "/* sums */\nE -> E + T | T /* or a term */\nT -> /* just */ id",
        "/*\n * Sums -> terms\n */ E -> E + T | T\nT -> id /* any name\n at all */",
        "(* sums *)\nE -> E + T | T (* a sum *)\nT -> id",
        "E -> E + T | T # a sum\nT -> id # 3",
    ];
    assert_all(bnf, &texts, |it| it == SUMS);
    assert_all(bnf, &["S -> a S | /* empty */", "S -> a S | // nothing"], |it| it == "S -> a S; S -> ε");
    assert_all(bnf_characters, &["S -> aSb|c   // nested pairs"], |it| it == "S -> a S b; S -> c");
    let doubtful = ["T -> id // identifier", "T -> id// a name", "T -> id   -- any name", "T -> id   ; any name"];
    assert_says(bnf, "not as a comment", &doubtful);
    assert_says(bnf, "never closed", &["/* sums\nS -> a"]);
}

#[test]
fn a_hash_that_may_be_a_terminal() {
    let texts = [
        "S -> a S # | b",
        "S -> E #\nE -> a",
        "S -> # E #\nE -> a",
        "S -> a S | #",
        "S -> a # b",
        "S -> A # A\nA -> a",
        "d -> #include file",
    ];
    assert_says(bnf, "starts a comment", &texts);
    assert_says(bnf_characters, "starts a comment", &["S -> 0S1 | #", "S -> aSa|#", "S -> E#\nE -> a"]);
}

#[test]
fn words_among_characters() {
    assert_says(
        bnf_characters,
        "for one terminal",
        &["E -> E+T|T\nT -> id", "F -> (F)|num", "S -> if E then S|a\nE -> b"],
    );
    let plain = ["T -> \"id\"", "T -> i d", "S -> iSd|id", "S -> abc|aSb"];
    assert_all(bnf_characters, &plain, |it| !it.starts_with("said"));
}

#[test]
fn what_looks_like_ebnf() {
    let texts = [
        "<l> ::= \"(\" [ <i> ] \")\"\n<i> ::= \"a\"",
        "l ::= 'a' { 'b' }",
        "l ::= 'a'+ 'b'?",
        "l = \"a\", \"b\";",
        "E -> T { + T }\nT -> id",
        "E -> T {+T}\nT -> id",
        "list -> id { , id }",
        "s -> if c then s [ else s ] | x",
        "E -> T ( + | - ) T\nT -> id",
        "list -> id ( , id )*",
        "<l> ::= <i>*\n<i> ::= a",
        "S -> a* b+",
        "S -> A? b\nA -> a",
        "number -> digit { digit }\ndigit -> 0 | 1",
        "int -> [ - ] digits",
        "block -> {stmt}\nstmt -> x",
    ];
    assert_says(bnf, "--ebnf", &texts);
}

#[test]
fn the_same_marks_as_terminals() {
    let texts = [
        "S ->\n  id = E |\n  id := E\nE -> id : id",
        "1 -> a 2\n2 -> b",
        "digit ->\n 0 | 1",
        "S -> f ( 1 ) | A 2\nA -> a 1",
        "E -> E ∣ T | T\nT -> id",
        "E -> E ∣ T\nE -> T\nT -> id",
        "T -> T / F\nT -> F\nF -> id",
        "ratio -> num / num",
        "op -> + | - | / | // | *",
        "tag -> <p> text </p>\n<p> -> x",
        "price -> num unit\nunit -> € | £",
        "e -> lambda id . e | id",
        "value -> true | false | null",
        "E -> E // T | T\nT -> id",
        "comment -> /* text */",
        "open -> /* | (*\nclose -> */ | *)",
        "S -> a S | # empty",
        "S -> a S b # equal numbers\n | c    # c",
        "block -> { stmts }\nstmts -> stmts x ; | ε",
        "E -> E [ E ] | id [ id ] | { } | ( E ) * E",
        "S -> ( S ) | [ S ] | \"a\"",
        "R -> R \"|\" R | R * | ( R ) | a",
        "<r> ::= <r>* | <r>+<r> | a",
        "bracket -> ( | ) | [ | ]",
        "type -> char* | int | e ++ | zero?",
        "name -> [a-z]+",
    ];
    assert_all(bnf, &texts, |it| !it.starts_with("said"));
    for text in texts {
        // Nothing is dropped: each mark of the text is in some rule.
        let rules = crate::rules(bnf(text));
        let marks = text.split_whitespace().filter(|word| ["/*", "//", "∣", "=", ":=", "€", "1", "2"].contains(word));
        marks.for_each(|mark| assert!(rules.contains(mark), "{text}: {rules}"));
    }
}
