//! BNF as people type it.

use crate::{assert_reports, rules};
use lrcore::read::{bnf, bnf_characters};

#[test]
fn every_way_to_write_a_rule_gives_the_same_grammar() {
    for text in [
        "S -> a S' | ε\nS' -> b",
        "S → a S′ | ϵ\nS’ ::= b",
        "S->a S'|epsilon\n\n\tS'->b",
        "# title\nS -> a S' # why\n  # aside\n  | \nS' -> b",
        "S -> a S' |\nS' -> b",
        "S ->\n a S' |\n \"\"\nS' -> b",
        "S -> a S'\n  -> ε\nS' -> ε b",
        "S -> a S' $\nS -> $\nS' -> b",
    ] {
        assert_eq!(rules(bnf(text)), "S -> a S'; S -> ε; S' -> b", "{text}");
        assert_reports(text, &bnf(text), &[]);
    }
}

#[test]
fn symbols_may_be_angled_quoted_or_punctuation() {
    for (text, wanted) in [
        ("<a list> ::= (<a  list>)<a list>|x", "<a list> -> ( <a list> ) <a list>; <a list> -> x"),
        ("E -> E < E > E | E <= E | E || E | x", "E -> E < E > E; E -> E <= E; E -> E || E; E -> x"),
        (r##"S -> "|" '#' "->" 'ε' "$" "S" S | x"##, r##"S -> "|" "#" "->" "ε" "$" "S" S; S -> x"##),
        (r#"S -> '"' "'" '\' "\n" " " “a b” ‘c’"#, r#"S -> "\"" "'" "\\" "\n" " " "a b" "c""#),
        (r#"S -> " x ""#, r#"S -> " x ""#),
        (r#"S -> "("S")" | x"#, r#"S -> "(" S ")"; S -> x"#),
        ("S -> a epsilon\nepsilon -> b", "S -> a epsilon; epsilon -> b"),
        ("式 -> 式 + число | संख्या", "式 -> 式 + число; 式 -> संख्या"),
    ] {
        assert_eq!(rules(bnf(text)), wanted);
        assert_reports(text, &bnf(text), &[]);
    }
}

#[test]
fn error_is_an_ordinary_name_and_quotes_do_not_make_a_second_terminal() {
    let grammar = bnf("S -> error + '+'").unwrap().grammar;
    assert_eq!((grammar.error_terminal(), grammar.terminals().len()), (None, 3));
}

#[test]
fn characters_are_symbols_on_request() {
    let text = "S -> aA'c<rest>||epsilon\nA' -> A'+'if'|ε\n<rest> -> (S)";
    let wanted = "S -> a A' c <rest>; S -> ε; S -> ε; A' -> A' + \"if\"; A' -> ε; <rest> -> ( S )";
    assert_eq!(rules(bnf_characters(text)), wanted);
    assert_reports("Expr -> a", &bnf_characters("Expr -> a"), &[("Expr", "one character")]);
}

#[test]
fn a_likely_misreading_gets_a_warning() {
    for (text, place, piece) in [
        ("S -> aAcBe\nA -> Ab | b\nB -> d", "aAcBe", "--chars"),
        ("E -> E + T | T\nT -> (E) | id", "(E)", "--chars"),
        ("S -> SS | a", "SS", "--chars"),
        ("s -> 0s1 | ε", "0s1", "--chars"),
        ("Expr -> (Expr) | id", "(Expr)", "put spaces"),
        ("block -> stmt*\nstmt -> x", "stmt*", "put spaces"),
        ("Expr -> Trem\nTerm -> x", "Trem", "did you mean `Term`?"),
        ("<expr> -> <trem>\n<term> -> x", "<trem>", "did you mean `<term>`?"),
        ("S -> A b", "A", "has no rule"),
        ("S -> a S | λ", "λ", "write `ε`"),
        ("S -> a B -> b\nB -> c", "->", "line of its own"),
        ("S -> a#b", "#b", "starts a comment"),
        ("S ->\n | a", "->", "empty alternative"),
        ("S -> A ;\nA -> a ;", ";", "ends with its line"),
    ] {
        assert!(bnf(text).is_ok(), "{text}");
        assert_reports(text, &bnf(text), &[(place, piece)]);
    }
    for text in [
        "S -> SELECT E FROM ID\nE -> NUM",
        "s -> if e then s | x\ne -> true",
        "Number -> number | λ x",
        "statements -> statement statements | ε",
    ] {
        assert_reports(text, &bnf(text), &[]);
    }
}

#[test]
fn one_mistake_gives_one_error_at_its_place() {
    for (text, place, piece) in [
        ("S a\n | b", "S a", "no arrow"),
        ("S -> a\n  b c", "b c", "with `|`"),
        ("| a", "| a", "no rule"),
        ("a B -> c", "a B -> c", "one name"),
        ("'a' -> b", "'a'", "cannot have rules"),
        ("S -> \"a b", "\"a b", "not closed"),
        ("S -> a $ b", "$", "close the start rule"),
        ("S -> a S $ | b", "S", "no rule can use it"),
        ("%token A\n%%\ns: A;", "%%", "Yacc"),
        ("# nothing", "", "no rules"),
        ("S -> S a", "S", "never finish"),
    ] {
        assert!(bnf(text).is_err(), "{text}");
        assert_reports(text, &bnf(text), &[(place, piece)]);
    }
}
