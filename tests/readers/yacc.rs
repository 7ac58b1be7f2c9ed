//! Yacc files that are right.

use crate::{assert_reports, rules};
use lrcore::grammar::{Associativity, Symbol, TerminalId};
use lrcore::read::yacc;
use lrcore::table::{Algorithm, ConflictCounts, Table};

#[test]
fn braces_in_strings_and_comments_do_not_end_an_action() {
    for code in [
        r#"puts("}\"{{"); c = '}'; d = '\''; e = '"'; f = '\\'; /* } */ // }"#,
        "// a comment that goes on \\\n }",
        r#"if (a) { s = R"x(}")"})x"; t = u8R"(\)"; }"#,
        "n = 1'000; if (n) { m = 0xA'B; } c = u8'}';",
        "s := `}\n\"\\`; r := '`'",
        "s = \"\"\"\n } \\\"\"\" \"\n \"\"\";",
        "#error don't\n",
        "if (a) <% b(); %>",
        "$<tag>$ = $<tag>1 + @1.first + $[a.b]; s = \"%%\"; a = b /+c;",
    ] {
        assert_eq!(rules(yacc(&format!("%% s: 'a' {{ {code}\n }} | 'b';"))), "s -> 'a'; s -> 'b'", "{code}");
    }
    let d = r#"%language "D" %% s: 'a' { /+ } /+ } +/ ' +/ p = r"\"; } | 'b' { "" };"#;
    assert_eq!(rules(yacc(d)), "s -> 'a'; s -> 'b'");
}

#[test]
fn what_has_no_effect_on_the_tables_is_skipped() {
    let text = r#"%{ char *s = "%}"; /* %} */ %}
        %require "3.8"; %name-prefix="x" %pure_parser %defines %header "a.h" %output = "a.c"
        %union value { int n; } %code requires { { } } %define api.pure %define api.value.type {struct { int a; }}
        %define parse.error detailed %parse-param {int a} {int b} %destructor { free($$); } <*> <> A 'x'
        %token <std::map<int, decltype(a->b)>> A 258, B 0x103 <n> C
        %type <n> s unheard_of
        #line 3 "other.y"
        %%
        s[result]: A[a] B [ b ] C = { old(); };
        %%
        int main() { ' " /* "#;
    assert_reports(text, &yacc(text), &[]);
    assert_eq!(rules(yacc(text)), "s -> A B C");
}

#[test]
fn rules_need_no_semicolons_and_may_have_declarations_between_them() {
    let text = "%% a.b: c-d T c-d /* ! */ : %empty ;; | 'x' %token T; a.b: ; %start c-d;";
    assert_eq!(rules(yacc(text)), "a.b -> c-d T; c-d -> ε; c-d -> 'x'; a.b -> ε");
    let grammar = yacc(text).unwrap().grammar;
    assert_eq!(grammar.name(grammar.starts()[0]), "c-d");
}

#[test]
fn a_mid_rule_action_is_an_empty_rule_before_its_own() {
    let text = "%% s: {a} 'x' <n>{b}[m] {c} %prec 'x' | {d};";
    assert_eq!(rules(yacc(text)), "{...} -> ε; {...} -> ε; s -> {...} 'x' {...}; s -> ε");
    let grammar = yacc(text).unwrap().grammar;
    assert_eq!(grammar.name(grammar.starts()[0]), "s");
    let places: Vec<_> = grammar.rules().map(|rule| &text[grammar[rule].location().unwrap()]).collect();
    assert_eq!(places, ["{a}", "{b}", "{a} 'x' <n>{b}", "|"]);
}

#[test]
fn an_alias_is_its_token_even_before_it_is_declared() {
    let text = r#"%left "<=" "plus" %token LE "<=" '+' "plus" N _("number") %% e: e "<=" e | e LE '+' | "number";"#;
    assert_eq!(rules(yacc(text)), "e -> e LE e; e -> e LE '+'; e -> N");
    let grammar = yacc(text).unwrap().grammar;
    assert_eq!(grammar.terminals().len(), 4);
    let le = &grammar[grammar.find_terminal("LE").unwrap()];
    assert_eq!((le.alias(), le.precedence().unwrap().associativity), (Some("<="), Associativity::Left));
}

#[test]
fn a_quoted_token_and_a_rule_with_one_spelling_stay_two_symbols() {
    let text = r#"%token KW "list" %% s: "list" list | 'x' x | "x"; list: '1'; x: '2';"#;
    assert_eq!(rules(yacc(text)), "s -> KW list; s -> 'x' x; s -> 'x'; list -> '1'; x -> '2'");
    let grammar = yacc(text).unwrap().grammar;
    assert_eq!(grammar.terminals().len(), 6);
    assert_eq!(Table::new(&grammar, Algorithm::Lalr).unwrap().conflicts(), []);
}

#[test]
fn escapes_name_the_same_character_in_any_form() {
    let grammar = yacc(r"%% s: '\13' '\v' '\x0b' '\u000b' '\'' '\\' 'é';").unwrap().grammar;
    let names: Vec<_> = grammar.terminals().map(|terminal| grammar.name(terminal)).collect();
    assert_eq!(names, ["$", "\x0b", "'", "\\", "é"]);
}

#[test]
fn the_end_marker_and_error_have_their_names() {
    for text in ["%% s: YYEOF error;", "%token END 0 \"eof\" %% s: \"eof\" YYerror;"] {
        let grammar = yacc(text).unwrap().grammar;
        let wanted: [Symbol; 2] = [TerminalId::END.into(), grammar.error_terminal().unwrap().into()];
        assert_eq!(grammar[grammar.rules().next().unwrap()].rhs(), wanted);
    }
}

#[test]
fn the_algorithm_the_counts_and_the_starts_are_kept() {
    for (define, algorithm) in [
        ("", Algorithm::Lalr),
        ("%define lr.type ielr", Algorithm::Ielr),
        ("%define lr.type \"canonical-lr\"", Algorithm::Lr1),
        ("%define lr.type { ielr }", Algorithm::Ielr),
    ] {
        let file = yacc(&format!("{define} %expect 3 %expect_rr 2 %start b a %start c %% a: ; b: ; c: ;")).unwrap();
        assert_eq!((file.algorithm, file.expected_conflicts), (Some(algorithm), ConflictCounts::new(3, 2)));
        assert_eq!(file.grammar.starts().iter().map(|&it| file.grammar.name(it)).collect::<String>(), "bac");
    }
}

#[test]
fn no_default_prec_leaves_only_explicit_precedence() {
    let conflicts = |text| Table::new(&yacc(text).unwrap().grammar, Algorithm::Lalr).unwrap().conflicts().len();
    assert_eq!(conflicts("%left '+' %% e: e '+' e | 'n';"), 0);
    assert_eq!(conflicts("%no-default-prec %left '+' %% e: e '+' e | 'n';"), 1);
    assert_eq!(conflicts("%no-default-prec %left '+' %% e: e '+' e %prec '+' | 'n';"), 0);
}

#[test]
fn what_is_not_supported_loads_with_a_warning() {
    let text = "%glr-parser %define lr.keep-unreachable-state %% s: 'a' %dprec 1 %merge <f> | %?{ p } 'b' %expect 1;";
    let ignored = ["lr.keep-unreachable-state", "%merge", "%?{ p }", "%expect"];
    assert_reports(text, &yacc(text), &ignored.map(|place| (place, "is ignored")));
    assert_eq!(rules(yacc(text)), "s -> 'a'; {...} -> ε; s -> {...} 'b'");
}

#[test]
fn a_glr_parser_and_its_ranks_are_read() {
    for declaration in ["%glr-parser", "%nondeterministic-parser", r#"%skeleton "glr2.cc""#] {
        let file = yacc(&format!("{declaration} %% s: 'a' %dprec 2 | %dprec 70000 'b' | 'c';")).unwrap();
        let ranks: Vec<_> = file.grammar.rules().map(|rule| file.grammar[rule].rank()).collect();
        assert_eq!((file.is_glr, ranks, file.warnings), (true, vec![Some(2), Some(70_000), None], vec![]));
    }
    assert!(!yacc(r#"%skeleton "lalr1.cc" %% s: 'a';"#).unwrap().is_glr);
    for (text, place, piece) in [
        ("%% s: 'a' %dprec 1 | 'b' %dprec 2;", "%dprec", "declare `%glr-parser`"),
        ("%glr-parser %% s: 'a' %dprec 0;", "%dprec", "from 1 to"),
        ("%glr-parser %% s: 'a' %dprec 2147483648;", "%dprec", "from 1 to"),
        ("%glr-parser %% s: 'a' %dprec 1 %dprec 2;", "%dprec", "has one already"),
        ("%glr-parser %% s: 'a' %merge <f>;", "%merge", "`#[ambiguous(first)]`"),
        ("%glr-parser %% s: %?{ p } 'a';", "%?{ p }", "let the lexer"),
    ] {
        assert_reports(text, &yacc(text), &[(place, piece)]);
    }
}

#[test]
fn long_chains_and_deep_actions_need_no_stack() {
    let chain: String = (0..30_000).map(|n| format!("r{n}: r{};\n", n + 1)).collect();
    let text = format!("%%\n{chain}r30000: {}{};", "{".repeat(100_000), "}".repeat(100_000));
    assert_eq!(yacc(&text).unwrap().grammar.rules().len(), 30_001);
}
