//! Files for other tools.

use crate::{diagnostics, rules};
use lrcore::read::{bnf, ebnf, yacc};

#[test]
fn each_reader_names_the_tool_in_one_error() {
    for (tool, text) in [
        ("Lemon", "%left PLUS.\ne ::= e PLUS e.\ne ::= NUM."),
        ("Lemon", "%token_type {int}\n%include { int a; }\nstart ::= e.\n"),
        ("Lemon", "e(A) ::= e(B) PLUS NUM(C). { A = B + C; }\ne(A) ::= NUM(B). { A = B; }"),
        ("Racc", "class Calc\n  prechigh\n    left '+'\n  preclow\nrule\n  e: e '+' e | NUM\nend"),
        ("Racc", "class My::Parser\ntoken NUM\nrule\n  e : NUM { result = val[0] }\nend\n---- inner"),
        ("Jison", "/* sums */\n%lex\n%%\n\\s+ /* skip */\n[0-9]+ return 'NUM'\n/lex\n%%\ne: e '+' NUM | NUM;"),
        ("Jison", "%ebnf\n%%\ne: NUM*;"),
        ("grmtools", "%start E\n%%\nE -> Result<u64, ()>: 'INT' { Ok(1) };"),
        ("grmtools", "%actiontype u64\n%%\nE: 'INT' { 1 };"),
        ("LALRPOP", "use std::str::FromStr;\ngrammar;\npub E: i32 = { <n:Num> => n };"),
        ("LALRPOP", "grammar<'input>(scale: i32);\nNum: i32 = r\"[0-9]+\" => 1;"),
        ("ANTLR", "grammar Sums;\ne : e '+' e | INT ;\nINT : [0-9]+ -> skip ;"),
        ("Jison", "%%\ne: e '+' N -> $1 + $3\n | N;"),
        ("Happy", "%name sums\n%tokentype { Token }\n%%\nE : int { $1 }"),
        ("CUP", "terminal N;\nnon terminal e;\ne ::= N:n {: RESULT = n; :};"),
        ("yecc", "Nonterminals e.\nTerminals n.\nRootsymbol e.\ne -> n : '$1'."),
        ("tree-sitter", "module.exports = grammar({\n  name: 'sums',\n});"),
    ] {
        for (index, read) in [yacc, bnf, ebnf].into_iter().enumerate() {
            let reading = read(text);
            let is_named = matches!(diagnostics(&reading), [only] if only.message.contains(tool));
            assert!(reading.is_err() && is_named, "reader {index}, {text}: {:#?}", diagnostics(&reading));
        }
    }
}

#[test]
fn code_that_looks_like_another_format_does_not_hide_a_mistake() {
    let text = "%{\nclass A\n{};\n%}\n%lex-param {int a}\n%%\ns: B {\np -> x ? a : b;\n};";
    assert_eq!(yacc(text).unwrap_err().to_string(), "7:4: `B` is not a declared token and has no rules");
}

#[test]
fn a_backtick_in_c_opens_no_string() {
    for (text, wanted) in [
        ("%% s: 'a' { Q(`); }\n | 'b' { Q(`); };", "s -> 'a'; s -> 'b'"),
        ("%% s: 'a' { Q(`); } | 'b' { if (x) { Q(`); } };", "s -> 'a'; s -> 'b'"),
        ("%% s: 'a' { Q(`); }; /* `b' */ s: 'b';", "s -> 'a'; s -> 'b'"),
        ("%{ #define T ` \n%}\n%% s: 'a' | 'b' { T; Q(`); };", "s -> 'a'; s -> 'b'"),
        ("%% s: 'a' { Q(`); } | 'b'\n%%\nQ(`)", "s -> 'a'; s -> 'b'"),
        ("%% s: 'a' { Q(`); } 'b' { Q(`); };", "{...} -> ε; s -> 'a' {...} 'b'"),
        ("%% s: 'a' { x := `} else {` };", "s -> 'a'"),
        ("%{\npackage main\n%}\n%% s: 'a' { x := `} | 'b' {` };", "s -> 'a'"),
        ("%language \"D\" %% s: 'a' { x = `} | 'b' {`; };", "s -> 'a'"),
    ] {
        assert_eq!(rules(yacc(text)), wanted, "{text}");
    }
}
