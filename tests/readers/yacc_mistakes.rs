//! Yacc files that are wrong.

use crate::{assert_reports, diagnostics};
use lrcore::read::yacc;

#[test]
fn one_mistake_gives_one_error_at_its_place() {
    for (text, place, piece) in [
        ("%token NUMBER %% s: NUMBRE NUMBRE;", "NUMBRE", "did you mean `NUMBER`?"),
        ("%tokn A B %% s: A B;", "%tokn", "did you mean `%token`?"),
        ("%left 'a' %% s: 'a' %perc 'a' | 'b';", "%perc", "did you mean `%prec`?"),
        ("%define lr.type lr2 %% s: ;", "lr.type lr2", "must be `lalr`"),
        ("%define lr.typ ielr %% s: ;", "lr.typ", "`lr.type`"),
        ("%token A\ns: A;", "s", "put `%%`"),
        ("%token A", "", "expected `%%`"),
        ("%token A %%", "", "no rules"),
        ("%expect many %% s: ;", "many", "a number"),
        ("%expect 99999999999999999999 %% s: ;", "99999999999999999999", "too large"),
        ("%% s: t; t 'a' | 'b'; u: t;", "t", "a name and `:`"),
        ("%% s: t { if (a) { } ; t: ;", "{", "never closed"),
        ("%% s: t /* ; t: ;", "/*", "never closed"),
        ("%{ int a; %% s: ;", "%{", "never closed"),
        ("%% s: 'a ;\nt: ;", "'a ;", "not closed"),
        ("%% s: 'ab';", "'ab'", "one character"),
        (r"%% s: '\q';", r"'\q'", "invalid escape"),
        ("%% s: 'a'*;", "*", "no EBNF"),
        ("%% s: 'a' %empty;", "%empty", "not empty"),
        ("%token A %% s: A; A: ; A: 'a';", "A", "cannot have rules"),
        ("%% s: ; error: ;", "error", "cannot have rules"),
        ("%left A %right A %% s: A;", "A", "twice"),
        ("%% s: 'a' %prec s;", "s", "needs a token"),
        ("%% s: 'a' %prec 'a' %prec 'b';", "'b'", "only one"),
        ("%token A %start A %% s: A;", "A", "is a token"),
        ("%start progam %% program: ;", "progam", "did you mean `program`?"),
        ("%% s: s 'a';", "s", "never finish"),
        ("%% s: 'a' │ 'b';", "│", "looks like `|`"),
        ("%% s: 'a' | ε;", "ε", "`%empty`"),
    ] {
        let reading = yacc(text);
        assert!(reading.is_err(), "{text}");
        assert_reports(text, &reading, &[(place, piece)]);
    }
}

#[test]
fn every_mistake_is_reported_in_order() {
    let text = "%frob\n%%\ns: X 'ab'\n | Y %prec Z;";
    let wanted = [("%frob", "unknown"), ("X", "no rules"), ("'ab'", "one"), ("Y", "no rules"), ("Z", "not declared")];
    assert_reports(text, &yacc(text), &wanted);
    assert_eq!(yacc(text).unwrap_err().to_string(), "1:1: unknown directive `%frob` (and 3 more)");
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let names: String = (0..5_000).map(|n| format!(" n{n}")).collect();
    let reading = yacc(&format!("%% s: {names};"));
    assert_eq!(diagnostics(&reading).len(), 51);
    assert_eq!(diagnostics(&reading)[50].message, "there are more errors; only 50 are shown");
}
