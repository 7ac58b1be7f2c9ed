//! The exact text for each classic case. Run with `UPDATE_EXPECTED=1` to rewrite the files in `expected/`.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lrcore::diagnostic::{Diagnostic, Severity};
use lrcore::explain::{self, Effort};
use lrcore::table::{Algorithm, Table};
use lrdsl::{FileOptions, read_rust_file};
use std::{collections::BTreeSet, fs, path::Path};

fn render(diagnostic: &Diagnostic, source: &str) -> String {
    let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
    let labels = diagnostic.labels.iter().enumerate().map(|(index, label)| {
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        kind.span(label.location.clone()).label(&label.text)
    });
    let snippet = (!diagnostic.labels.is_empty()).then(|| Snippet::source(source).annotations(labels));
    let group = level
        .primary_title(&diagnostic.message)
        .elements(snippet)
        .elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(note)))
        .elements(diagnostic.help.iter().map(|help| Level::HELP.message(help)));
    Renderer::plain().render(&[group]) + "\n"
}

fn assert_text(name: &str, table: &Table, source: &str) {
    let conflicts = explain::conflicts(table, Effort::Quick).into_iter().map(|explanation| explanation.diagnostic);
    let diagnostics = explain::warnings(table).into_iter().chain(conflicts);
    let text = diagnostics.map(|diagnostic| render(&diagnostic, source)).collect::<Vec<_>>().join("\n");
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("explanations/expected/{name}.txt"));
    if std::env::var_os("UPDATE_EXPECTED").is_some() {
        fs::write(&path, &text).unwrap();
    }
    assert!(fs::read_to_string(&path).unwrap() == text, "{name} now gives:\n{text}");
}

/// `rules` is the inside of a `grammar!` without its header and tokens.
fn in_macro(name: &str, algorithm: Algorithm, rules: &str) {
    let literals = rules.split('"').skip(1).step_by(2).map(|text| format!("{text:?}"));
    let names = ["NUM", "NAME"].into_iter().filter(|name| rules.contains(name)).map(String::from);
    let terminals: BTreeSet<String> = literals.chain(names).collect();
    let arms: String = terminals.iter().enumerate().map(|(code, terminal)| format!("{code} => {terminal}, ")).collect();
    let rules: Vec<&str> = rules.lines().map(str::trim).collect();
    let source = format!("grammar! {{ grammar Case; tokens u8 {{ {arms} }}\n{}\n}}", rules.join("\n"));
    let grammar = read_rust_file(
        &source,
        |span| span.byte_range(),
        FileOptions { algorithm: Some(algorithm), ..FileOptions::default() },
    )
    .unwrap()
    .grammar;
    assert_text(name, &Table::new(&grammar, algorithm).unwrap(), &source);
}

/// These grammars have no places, so their texts also show what is left without labels.
fn in_yacc(name: &str, text: &str) {
    assert_text(name, &Table::new(&crate::as_yacc(&tests::grammar(text)), Algorithm::Lalr).unwrap(), "");
}

fn in_bnf(name: &str, algorithm: Algorithm, text: &str) {
    assert_text(name, &Table::new(&tests::grammar(text), algorithm).unwrap(), "");
}

#[test]
fn operators() {
    let rules = r#"pub rule expr {
        expr "+" expr,
        expr "-" expr,
        expr "*" expr,
        "-" expr,
        NUM,
    }"#;
    in_macro("operators", Algorithm::Ielr, rules);
    in_yacc("operator_left_out", "%left '*'; e: e '+' e | e '*' e | NUM;");
    in_bnf("operators_in_bnf", Algorithm::Ielr, "E: E + E | id;");
    in_yacc("juxtaposition", "term: term term | NAME;");
}

#[test]
fn operators_in_other_rules() {
    let rules = r#"pub rule expr { expr op expr, NUM }
        rule op { "+", "*" }"#;
    in_macro("operators_in_a_rule", Algorithm::Ielr, rules);
    in_macro("operators_inlined", Algorithm::Ielr, &rules.replace("rule op", "#[inline] rule op"));
    in_yacc("declared_operators_in_a_rule", "%left '+'; %left '*'; e: e op e | NUM; op: '+' | '*';");
    in_macro("operators_in_a_group", Algorithm::Ielr, r#"pub rule expr { expr ("+" | "*") expr, NUM }"#);
}

#[test]
fn dangling_else() {
    let rules = r#"pub rule stmt {
        "if" NAME "then" stmt,
        "if" NAME "then" stmt "else" stmt,
        NAME,
    }"#;
    in_macro("dangling_else", Algorithm::Ielr, rules);
    let rules = r#"pub rule stmt { "if" "(" NAME ")" stmt ("else" stmt)?, NAME }"#;
    in_macro("dangling_optional_else", Algorithm::Ielr, rules);
    in_yacc("dangling_else_part", "stmt: IF '(' COND ')' stmt rest | OTHER; rest: | ELSE stmt;");
}

#[test]
fn more_than_one_token_ahead() {
    let rules = r#"pub rule line { key ":" "=" NUM, label ":" NAME }
        rule key { NAME }
        rule label { NAME }"#;
    in_macro("two_tokens_ahead", Algorithm::Ielr, rules);
    let rules = r#"pub rule line {
        "(" sep1<NAME, ","> ")" "=>" value,
        "(" sep1<value, ","> ")",
    }
    rule value { NAME, NUM }"#;
    in_macro("many_tokens_ahead", Algorithm::Ielr, rules);
}

#[test]
fn weak_algorithms() {
    in_yacc("lalr_only", "s: 'a' p 'd' | 'b' q 'd' | 'a' q 'e' | 'b' p 'e'; p: 'c'; q: 'c';");
    in_bnf("slr_only", Algorithm::Slr, "S: L = R | R; L: * R | id; R: L;");
    in_macro("lr0_only", Algorithm::Lr0, r#"pub rule sum { NUM "+" sum, NUM }"#);
}

#[test]
fn empty_rules() {
    let rules = r#"pub rule member { visibility NAME "(" ")", NAME "=" NUM }
        rule visibility { => (), "pub" }"#;
    in_macro("empty_rule", Algorithm::Ielr, rules);
    in_yacc("mid_rule_action", "block: '{' {...} NAME '=' NAME '}' | '{' NAME '}'; {...}: ;");
}

#[test]
fn repetitions() {
    let rules = r#"pub rule text { line* }
        rule line { NAME+ }"#;
    in_macro("nested_lists", Algorithm::Ielr, rules);
    in_macro("twin_options", Algorithm::Ielr, r#"pub rule call { "(" NAME? NAME? ")" }"#);
    in_macro("empty_repetition", Algorithm::Ielr, r#"pub rule call { "(" (NAME?)* ")" }"#);
    in_macro("adjacent_lists", Algorithm::Ielr, r#"pub rule call { "(" NAME* NAME* ")" }"#);
    let rules = r#"pub rule text { "(" NAME+ ")", line }
        rule line { "let" NAME+ ":" NUM, "let" NAME ":" NAME }"#;
    in_macro("shared_list", Algorithm::Ielr, rules);
}

#[test]
fn two_rules_for_one_text() {
    let rules = r#"pub rule size { "sizeof" "(" operand ")" }
        rule operand { kind, expr }
        rule kind { NAME }
        rule expr { NAME, NUM }"#;
    in_macro("two_rules_for_one_text", Algorithm::Ielr, rules);
    in_yacc("same_alternative_twice", "s: 'x' 'y' | 'x' 'y';");
}

#[test]
fn cycles() {
    in_yacc("cycle", "s: s | 'x';");
    in_yacc("cycle_through_empty", "s: '(' list ')'; list: list entry | ; entry: 'x' | ;");
}

#[test]
fn call_or_next_statement() {
    let text = "block: stmt | block stmt; stmt: NAME '=' expr | '(' expr ')' args;
        expr: NAME | expr args; args: '(' expr ')';";
    in_yacc("call_or_next_statement", text);
}

#[test]
fn warnings() {
    let text = "s: x | outer; outer: inner only_here; inner: ( inner ); only_here: y; leaf: z; forgotten: leaf leaf;";
    in_yacc("useless_rules", text);
    let text = "%left ','; %left '+' '-'; %precedence NEG; %precedence CALL;
        e: e '+' e | '-' e %prec NEG | '(' e ')' %prec '+' | NUM '(' ')' %prec CALL | NUM;";
    in_yacc("idle_precedence", text);
}
