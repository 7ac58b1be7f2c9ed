//! Text that is valid, but seldom means what it says. Each warning has its place, and its near misses get none.

use crate::{Reading, assert_reports};
use lrcore::read::{bnf, bnf_characters, ebnf};

#[track_caller]
fn assert_warns(read: fn(&str) -> Reading, piece: &str, cases: &[(&str, &str)]) {
    for (text, place) in cases {
        assert_reports(text, &read(text), &[(place, piece)]);
    }
}

#[track_caller]
fn assert_quiet(read: fn(&str) -> Reading, texts: &[&str]) {
    texts.iter().for_each(|text| assert_reports(text, &read(text), &[]));
}

#[test]
fn the_rest_of_an_arrow() {
    assert_warns(bnf, "part of the arrow", &[("S ::== a S | b", "="), ("S -> a T\nT ->> b", ">")]);
    assert_quiet(
        bnf,
        &["op ->= | <", "op = > | <", "init : = value", "S->= a", "S -> > A\nA -> > b", "S ->=a\nS ->=b"],
    );
    let text = "s : c ? s\n    : s\n  | x";
    assert_warns(bnf, "read as `|`", &[(text, ":")]);
}

#[test]
fn numbers_and_remarks() {
    assert_warns(bnf, "number of a rule", &[("S -> (1) a S | (2) b", "(1)"), ("S -> a S   {1}\nS -> b", "{1}")]);
    assert_warns(bnf_characters, "number of a rule", &[("Z -> S\nS -> aS ---1\nS -> b ---2", "---1")]);
    assert_warns(ebnf, "number of a rule", &[("s ::= 'a' '+'*  (7)", "(7)")]);
    assert_warns(bnf, "`#` starts a comment", &[("#1 S -> a S\n#2 S -> b", "#1 S -> a S")]);
    assert_warns(bnf, "not as a comment", &[("S -> a S   // one more time\n | B   // B\nB -> b", "//")]);
    let remarks = [
        ("S -> a S   (i)\nS -> b   (ii)", "(i)"),
        ("S -> a S\t(one more)\n | b", "(one more)"),
        ("s -> a s { $$ = $2; } | b", "{ $$ = $2; }"),
        ("L -> L x {L.n := L1.n + 1}\nL -> x {L.n := 1}", "{L.n := L1.n + 1}"),
    ];
    assert_warns(bnf, "a remark or an action", &remarks);
    let texts = [
        "s -> if    ( e ) | while ( e )\ne -> x",
        "s -> f   ( x )\ns -> do   { id = num }",
        "S -> a {1}\nS -> b {2}",
        "S -> f (1, 2)\nS -> g (3, 4)",
        "S -> (1) a | b",
        "d -> ① | ②",
        "E -> E   // T\n | T\nT -> x",
    ];
    assert_quiet(bnf, &texts);
    assert_quiet(bnf_characters, &["S -> a   (S) | b", "S -> f(a)\nS -> f(b)"]);
}

#[test]
fn rules_punctuated_as_a_sentence() {
    assert_warns(bnf_characters, "with `,`", &[("S -> 0S0,\nS -> 1S1,\nS -> ε.", ","), ("S -> aA,\nA -> b.", ",")]);
    assert_warns(bnf, "with `,`", &[("S -> a A,\nA -> b B,\nB -> c", "A,")]);
    assert_quiet(bnf, &["S -> A x ,\nA -> B y ,\nB -> z ."]);
    assert_quiet(bnf_characters, &["S -> Aa,\nA -> b", "S -> A;\nA -> b"]);
    let reading = bnf("top ::= sum.\nsum ::= sum PLUS N.\nsum ::= N.");
    assert!(matches!(crate::diagnostics(&reading), [only] if only.notes[0].contains("Lemon")));
}

#[test]
fn ranges_and_lists() {
    let ranges = [
        ("d -> 1 | 2 | ... | 8", "..."),
        ("l -> \"a\" | … | \"f\"", "…"),
        ("l -> a | b | ...", "..."),
        ("d -> 0 | 1 ... 9", "1 ... 9"),
        ("d -> 0..7", "0..7"),
        ("l -> A-Z", "A-Z"),
    ];
    assert_warns(bnf, "not as a range", &ranges);
    assert_warns(bnf_characters, "not as a range", &[("D -> 0|...|9", "...")]);
    let ranges = [("d = 0 | ... | 9 .", "..."), ("d ::= 1..5", "1..5"), ("s ::= [ a-z ] 'x'", "a-z")];
    assert_warns(ebnf, "not as a range", &ranges);
    assert_warns(bnf, "`one of`", &[("sign: one of + -", "one of")]);
    let texts = [
        "exp -> nil | ... | true",
        "mark -> . | .. | ... | ;",
        "r -> a .. b | 1 .. n | a ..",
        "d -> 0 | \"...\" | 9",
        "args -> x | ...",
        "pick -> one of the items\nitems -> x",
    ];
    assert_quiet(bnf, &texts);
}

#[test]
fn other_marks_for_a_bar() {
    for mark in ["/", "l", "I", "or", "||", "!", "\\"] {
        let text = format!("sum -> sum + t {mark} t\nt -> x\nt -> y");
        assert_reports(&text, &bnf(&text), &[("sum", "never finish"), (mark, "write `|`")]);
        assert_quiet(bnf, &[&format!("sum -> sum {mark} t\nsum -> t\nt -> x {mark} y")]);
    }
    assert_warns(bnf, "write `|`", &[("S -> x \\mid y", "\\mid"), ("S -> x S \\| y", "\\|")]);
    assert_warns(bnf, "empty alternative", &[("S -> | a S\n     | b", "|")]);
    assert_quiet(bnf, &["S -> | a S", "S -> | a S\n   | b", "op -> / | \\| x", "S -> x \\mid y | z"]);
}

#[test]
fn other_marks_for_nothing() {
    for mark in ["ε.", "(ε)", "(empty)", "<nothing>", "&epsilon;", "epsilion", "lamda", "∅", "<>", "έ", "Îµ", "Λ", "Є"]
    {
        assert_warns(bnf, "write `ε`", &[(&format!("A -> x A | {mark}"), mark)]);
    }
    assert_warns(bnf_characters, "write `ε`", &[("A -> xA | ε.", ".")]);
    assert_warns(bnf, "`ε` for an empty", &[("A -> x A | $", "A")]);
    assert_warns(bnf, "starts a comment", &[("colour -> # digits", "# digits")]);
    let texts = [
        "R -> ∅ | a | R R",
        "rel -> = | <> | <",
        "greek -> upsilon | lamina | nothing",
        "S -> a M\nM ->   # a marker",
        "S -> a M\nM -> # always empty",
        "S -> # the usual case\n  a S | b",
    ];
    assert_quiet(bnf, &texts);
}

#[test]
fn names_that_nearly_have_a_rule() {
    assert_warns(bnf, "did you mean `t`?", &[("t ::= x | t1 * t2", "t1"), ("t ::= x | t₁ * t₂", "t₁")]);
    assert_warns(bnf, "did you mean `term`?", &[("sum -> sum + Term | term\nterm -> x", "Term")]);
    assert_warns(ebnf, "put spaces", &[("A -> A-B | B\nB -> x", "A-B")]);
    assert_warns(bnf, "would split `id`", &[("L -> L, id | id", "L,")]);
    let texts = [
        "reg -> reg1 | reg2",
        "s -> name\nname -> Name",
        "s -> Type Name type\ntype -> x",
        "s -> s-expr | NUM num\nnum -> x",
    ];
    assert_quiet(bnf, &texts);
    assert_quiet(ebnf, &["Goal ::= \"class\" <NAME> <EOF>"]);
}

#[test]
fn ebnf_that_is_read_as_bnf() {
    let texts = [
        ("<b> ::= begin {<s>} end\n<s> ::= x", "{"),
        ("<n> ::= [<s>] 1\n<s> ::= + | -", "["),
        ("a = b , \"=\" , b ;\nb = \"x\" ;", ","),
    ];
    assert_warns(bnf, "--ebnf", &texts);
    assert_quiet(bnf, &["<t> ::= [<n>] <t> | do {<n>} while\n<n> ::= 1", "a : b , b ;\nb : x ;"]);
}

#[test]
fn brackets_of_ebnf() {
    assert_warns(ebnf, "for an option", &[("s ::= 'go' [to] [0-1]", "[to]"), ("s ::= [NUM] 'x'*", "[NUM]")]);
    assert_warns(ebnf, "write \"[\"", &[("v -> x | x [ n ]", "x [ n ]"), ("v -> x [ n ] | x", "x [ n ]")]);
    assert_warns(ebnf, "as an option", &[("s ::= ['0'-'1'] 'x'", "'0'-'1'")]);
    assert_warns(ebnf, "not as a count", &[("s ::= 'x'{3}", "{3}"), ("s -> x{2,5}", "{2,5}")]);
    let texts = ["s ::= [abc] [nrt] [ai] [of]+", "s ::= to [to] [0-1]", "v -> x [ n ] | y", "n -> 1{0} | 2{3} | a{0}"];
    assert_quiet(ebnf, &texts);
}

#[test]
fn repetitions_of_other_notations() {
    let marks = [("s ::= x [, x]...", "..."), ("s -> a∗ b", "∗"), ("s -> { a }⁺", "⁺")];
    assert_warns(ebnf, "not as a repetition", &marks);
    assert_warns(ebnf, "remove the space", &[("l -> s +\ns -> x", "s +")]);
    let texts = ["p -> [ n ] ... t", "R -> R∗ | a∗b", "E -> T T + | E *\nT -> x", "p -> t * | [ x ] y\nt -> int"];
    assert_quiet(ebnf, &texts);
    assert_warns(ebnf, "ABNF", &[("l = x *(\",\" x)", "*"), ("n = 1*DIGIT / \"-\"", "*"), ("a ::= %x30-39", "%")]);
    assert_quiet(ebnf, &["s = 1*'a';", "s = 2*'a'", "s -> a % x41 | a%x41"]);
}
