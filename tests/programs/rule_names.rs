//! `#[name]` on a rule.

use crate::names;
use lrmacro::grammar;

grammar! {
    grammar Named;
    tokens char {
        '(' => "(", ')' => ")", '[' => "[", ']' => "]", '-' => "-", '+' => "+", '*' => "*", ';' => ";", '@' => "@",
        'n' => NUM, 'l' => "let", '=' => "=", #[name("a name")] 'x' => NAME,
    }
    precedence { left "+" "-"; left "*"; }
    pub rule file { statement* }
    #[name("a statement")]
    rule statement { "@"* "let" NAME "=" expr ";", expr ";" }
    #[name("an expression")]
    rule expr { expr operator expr, atom }
    #[inline] #[name("an operator")]
    rule operator { "+", "-", "*" }
    rule atom { NUM, NAME, "(" expr? ")", "[" list<NUM> "]", "[" ";" list<"@"> "]" }
    #[name("a list")]
    rule list<X> { X* }
}

#[test]
fn a_name_stands_for_the_terminals_that_start_its_rule() {
    for (text, message) in [
        (")", "expected a statement or end of input, found `)`"),
        ("n;)", "expected a statement or end of input, found `)`"),
        ("@)", "expected `@` or `let`, found `)`"),
        ("lx=;", "expected an expression, found `;`"),
        ("(;", "expected `)` or an expression, found `;`"),
        ("n+n)", "expected `;` or an operator, found `)`"),
        ("[)", "expected `]`, `;` or a list, found `)`"),
        ("[;n", "expected `]` or a list, found NUM"),
        ("[n)", "expected `]` or NUM, found `)`"),
    ] {
        assert_eq!(Named::file().parse(text.chars()).unwrap_err().to_string(), message, "{text}");
        assert_eq!(Named::file().recover(text.chars()).errors[0].to_string(), message, "{text}");
    }
}

#[test]
fn the_expected_set_still_has_the_terminals() {
    assert_eq!(names(Named::file().parse("lx=;".chars()).unwrap_err().expected()), ["(", "[", "NUM", "a name"]);
}
