//! EBNF in each of its dialects.

use crate::{assert_reports, rules};
use lrcore::read::ebnf;
use lrcore::table::{Algorithm, Table};
use std::collections::BTreeSet;
use tests::{Rng, earley, seeds};

#[test]
fn every_dialect_gives_the_same_grammar() {
    let wanted = r#"list -> "(" ")"; list -> "(" item ")"; list -> "(" item ("," item)+ ")"; item -> "a"; ("," item)+ -> "," item; ("," item)+ -> ("," item)+ "," item"#;
    for text in [
        "(* a (* nested *) list *)\nlist = \"(\", [ item, { \",\", item } ], \")\" ;\nitem = \"a\" ;",
        "list='(',[item,{',',item}],')';item='a';",
        "list = '(', (/ item, (: ',', item :) /), ')'. item = 'a'.",
        "list\n  = '('\n  , [ item , [ { ',' , item }- ] ]\n  , ')'\n  ;\nitem\n  = 'a'\n  ;",
        "list = \"(\" [ item { \",\" item } ] \")\" .\nitem = \"a\" .",
        "list = \"(\" [item {\",\" item}] \")\"\nitem = `a` // no full stops",
        "/* a list */\nlist ::= '(' ( item ( ',' item )* )? ')'\nitem ::= 'a'",
        "[1] list ::= #x28 (item (',' item)*)? ')' [ wfc: Closed ]\n[2a] item ::= #x61",
        "list\n     ::= '(' ( item ( ',' item ) * ) ? ')'\nitem ::= 'a' /* it's all */",
        "list : '(' (item(','item)*)? ')' ;\nitem : 'a' ;",
        "# a list\n1. list → “(” [ item { “,” item } ] “)” $\n2. item → ‘a’ ε",
        "list := '(' ( ε ∣ item ( ',' item )* ) ')'\r\nitem := 'a'\r\n",
    ] {
        assert_eq!(rules(ebnf(text)), wanted, "{text}");
        assert_reports(text, &ebnf(text), &[]);
    }
}

#[test]
fn what_only_some_dialects_have() {
    for (text, wanted) in [
        ("a b = 2 * c d, e f; c d = 'x' / 'y';", r#"a b -> c d c d e f; c d -> "x"; c d -> "y""#),
        ("s = ? any letter ?, '\\' | \"\"\"\" | ;", r#"s -> "? any letter ?" "\\"; s -> "\""; s -> ε"#),
        ("s = a, b; a = x; b = y, [z];", "s -> a b; a -> x; b -> y; b -> y z"),
        ("d ::= [0-2]", r#"d -> "0"; d -> "1"; d -> "2""#),
        ("d = \"0\" … \"1\" | 'a'..'b' .", r#"d -> "0"; d -> "1"; d -> "a"; d -> "b""#),
        ("e ::= [eE] [+-]?", r#"e -> "e"; e -> "e" "+"; e -> "e" "-"; e -> "E"; e -> "E" "+"; e -> "E" "-""#),
        (
            "s ::= 'if' [else-part]\nelse-part ::= 'x'?",
            r#"s -> "if"; s -> "if" else-part; else-part -> ε; else-part -> "x""#,
        ),
        ("e ::= [eE] [01]", r#"e -> "e" "0"; e -> "e" "1"; e -> "E" "0"; e -> "E" "1""#),
        ("f ::= [fFdD]", r#"f -> "f"; f -> "F"; f -> "d"; f -> "D""#),
        ("s ::= [*/] 'n'", r#"s -> "*" "n"; s -> "/" "n""#),
        ("s ::= [1..2] 'n' | '4'-'5'", r#"s -> "1" "n"; s -> "2" "n"; s -> "4"; s -> "5""#),
        ("s -> x [01]", "s -> x; s -> x 01"),
        ("s ::= x [++] [aA]\naA ::= y", "s -> x; s -> x aA; s -> x ++; s -> x ++ aA; aA -> y"),
        ("```ebnf\ns = 'a';\n```", r#"s -> "a""#),
        ("s -> { a }+", "s -> a+; a+ -> a; a+ -> a+ a"),
        ("s -> [a] [a] { [b] }", "s -> ε; s -> b+; s -> a; s -> a b+; s -> a a; s -> a a b+; b+ -> b; b+ -> b+ b"),
    ] {
        assert_eq!(rules(ebnf(text)), wanted, "{text}");
        assert_reports(text, &ebnf(text), &[]);
    }
}

#[test]
fn without_quotes_a_mark_that_can_be_no_operator_is_a_terminal() {
    for (text, wanted) in [
        (
            "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id",
            "E -> E + T; E -> T; T -> T * F; T -> F; F -> ( E ); F -> id",
        ),
        (
            "<e> → <t> [(* | /) <t>]\n<t> → (<e>) | id",
            "<e> -> <t>; <e> -> <t> * <t>; <e> -> <t> / <t>; <t> -> ( <e> ); <t> -> id",
        ),
        (
            "S -> id := E [ ; S ]   // one or more\nE -> E' <= E'\nE' -> - n",
            "S -> id := E; S -> id := E ; S; E -> E' <= E'; E' -> - n",
        ),
        ("L -> ( [ x [ , x ] ] ) ;\n  | + x?", "L -> ( ) ;; L -> ( x ) ;; L -> ( x , x ) ;; L -> +; L -> + x"),
        ("S -> a \"|\" b + c", "S -> a \"|\" b + c"),
    ] {
        assert_eq!(rules(ebnf(text)), wanted, "{text}");
        assert_reports(text, &ebnf(text), &[]);
    }
}

#[test]
fn a_doubt_gets_a_warning() {
    for (text, place, piece) in [
        ("s = letter - 'x', 'y';", "- 'x'", "exception is ignored"),
        ("s ::= '\"' [^\"]* '\"'", "[^\"]", "one terminal"),
        ("s ::= [#x20-#xD7FF]", "[#x20-#xD7FF]", "one terminal"),
        ("s ::= s + 'x' | '-'", "+", "read as an operator"),
        ("s ::= '-' | ( t )\nt ::= 'x'", "( t )", "only group"),
        ("s -> ( a b ) c", "( a b )", "read as terminals"),
        ("s ::=\n | 'a'\n | 'b'", "|", "empty alternative"),
        ("Expr = Trem;\nTerm = 'x';", "Trem", "did you mean `Term`?"),
        ("s -> a s | λ", "λ", "write `ε`"),
        ("s -> a / b", "/", "write `|`"),
    ] {
        assert!(ebnf(text).is_ok(), "{text}");
        assert_reports(text, &ebnf(text), &[(place, piece)]);
    }
}

#[test]
fn one_mistake_gives_one_error_at_its_place() {
    let deep = format!("s = {}'a'{};", "[".repeat(100_000), "]".repeat(100_000));
    for (text, place, piece) in [
        ("s = [ 'a' ;\nt = 'b' ;", "[", "never closed"),
        ("s = ( 'a' ] ;", "(", "never closed"),
        ("s = 'a' } ;", "}", "closes nothing"),
        ("s = 'a', { } ;", "{", "nothing in these"),
        ("s = 'a', | 'b';", ",", "on each side"),
        ("s ::= * 'a'", "*", "nothing before it"),
        ("s ::= 'a' & 'b'", "&", "no operator"),
        ("s ::= 'a' / 'b'", "/", "write `|`"),
        ("s = 'a' t = 'b';", "=", "does not start a rule"),
        ("s = '0' | ... | '9';", "...", "not in a range"),
        ("s = 'z'..'a';", "'z'..'a'", "up to another"),
        ("s = 'a;", "'a;", "not closed"),
        ("s = 'a'; (* and", "(*", "never closed"),
        ("My grammar!\ns = 'a';", "My", "expected a rule"),
        ("s = 99999999999999999999 * 'a';", "s", "too large"),
        ("s = s, 'a';", "s", "never finish"),
        (&deep, "[", "nested more than 64"),
    ] {
        assert!(ebnf(text).is_err(), "{text}");
        assert_reports(text, &ebnf(text), &[(place, piece)]);
    }
}

#[test]
fn options_cause_no_conflicts_and_a_row_of_them_stays_small() {
    let grammar = ebnf("s = ['a'], 'a', 'b' | {'a'}, 'c', ['c'];").unwrap().grammar;
    assert_eq!(Table::new(&grammar, Algorithm::Ielr).unwrap().conflicts().len(), 1, "only `a` against a list of them");
    let row: String = (0..100).map(|index| format!(" t{index}?")).collect();
    let grammar = ebnf(&format!("s ::={row}")).unwrap().grammar;
    assert!(grammar.rules().len() < 300 && Table::new(&grammar, Algorithm::Ielr).unwrap().conflicts().is_empty());
}

const LONGEST: usize = 4;

/// An expression in ISO's, Wirth's and the W3C's spelling, and its strings of up to `LONGEST` letters.
fn expression(rng: &mut Rng, depth: usize) -> ([String; 3], BTreeSet<String>) {
    let joined = |left: &BTreeSet<String>, right: &BTreeSet<String>| -> BTreeSet<String> {
        left.iter()
            .flat_map(|a| right.iter().map(move |b| format!("{a}{b}")))
            .filter(|it| it.len() <= LONGEST)
            .collect()
    };
    if depth == 0 {
        let letter = rng.pick(&["a", "b", "c"]);
        return ([(); 3].map(|()| format!("'{letter}'")), [letter.to_owned()].into());
    }
    let ([iso, wirth, w3c], mut strings) = expression(rng, depth - 1);
    let kind = rng.below(7);
    if kind < 4 {
        let other_depth = rng.below(depth);
        let ([iso2, wirth2, w3c2], others) = expression(rng, other_depth);
        if kind < 3 {
            return (
                [format!("{iso}, {iso2}"), format!("{wirth} {wirth2}"), format!("{w3c} {w3c2}")],
                joined(&strings, &others),
            );
        }
        return (
            [format!("({iso} | {iso2})"), format!("({wirth}|{wirth2})"), format!("( {w3c} | {w3c2} )")],
            &strings | &others,
        );
    }
    if kind > 4 {
        (0..LONGEST).for_each(|_| strings = &strings | &joined(&strings, &strings));
    }
    strings.extend((kind < 6).then(String::new));
    let spellings = match kind {
        4 => [format!("[{iso}]"), format!("[ {wirth} ]"), format!("({w3c})?")],
        5 => [format!("{{{iso}}}"), format!("{{ {wirth} }}"), format!("({w3c})*")],
        _ => [format!("{{{iso}}}-"), format!("{wirth} {{ {wirth} }}"), format!("({w3c})+")],
    };
    (spellings, strings)
}

#[test]
fn the_rules_derive_just_the_strings_of_the_expression() {
    let mut words = vec![String::new()];
    for at in 0..(3_usize.pow(LONGEST as u32) - 1) / 2 {
        words.extend(["a", "b", "c"].map(|letter| format!("{}{letter}", words[at])));
    }
    for seed in seeds(40) {
        let ([iso, wirth, w3c], strings) = expression(&mut Rng::new(seed), 5);
        for text in [format!("s = {iso};"), format!("s = {wirth} ."), format!("s ::= {w3c}")] {
            let grammar = ebnf(&text).unwrap().grammar;
            for word in &words {
                let input: Option<Vec<_>> = word.chars().map(|it| grammar.find_terminal(&it.to_string())).collect();
                let is_derived = input.is_some_and(|input| earley(&grammar, grammar.starts()[0], &input).is_ok());
                assert_eq!(is_derived, strings.contains(word), "{text} on {word:?}");
            }
        }
    }
}
