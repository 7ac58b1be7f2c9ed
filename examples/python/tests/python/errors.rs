use crate::assert_errors;

#[test]
fn common_slips_are_named() {
    assert_errors(&[
        ("if x > 1\n    go()\n", "\n", "expected `:` or an operator, found the end of the line"),
        ("total = sum(1, 2\nprint(total)\n", "(", "this `(` is never closed"),
        ("if x = 1:\n    go()\n", "=", "to compare, write `==`"),
        ("sizes = [1, 2 3]\n", "3", "is a comma missing before it?"),
        ("if x:\n    a\n      b\n", "      ", "unexpected indent"),
        ("def f():\nx = 1\n", "x", "expected an indented block"),
        ("x = 1)\n", ")", "this `)` closes nothing"),
        ("print 'a'\n", "'a'", "write `print(...)`"),
        ("try:\n    a\nb\n", "b", "expected `except` or `finally`"),
    ]);
}

#[test]
fn a_note_gives_the_other_place() {
    for (source, marked, message) in [
        ("a = [f(1, 2]\n", "(", "this `(` is still open"),
        ("a = f(1\nb = 2\n", "b", "expected `)`"),
        ("def f():\n\n# later\nx = 1\n", ":", "this `:` opens it"),
    ] {
        let note = python::parse(source).unwrap_err().note.expect(source);
        assert!(note.message.starts_with(message) && source[note.span.clone()] == *marked, "{source:?}: {note:?}");
    }
}

#[test]
fn only_places_can_be_targets() {
    assert_errors(&[
        ("a, [b, f()] = c", "f()", "cannot assign to a call"),
        ("for None in a: b", "None", "cannot assign to `None`"),
        ("with a as 1: b", "1", "cannot assign to a literal"),
        ("del (a, *b)", "*b", "cannot delete a starred expression"),
        ("a, b += 1", "a, b", "needs a single target"),
        ("[a]: int", "[a]", "needs a single target"),
    ]);
}

#[test]
fn parameters_and_arguments_have_an_order() {
    assert_errors(&[
        ("def f(a=1, b): c", "b", "without a default"),
        ("def f(/, a): c", "/", "must follow a parameter"),
        ("def f(*a, /): c", "/", "must come before `*`"),
        ("def f(a, /, b, /): c", "/", "only once"),
        ("def f(*a, *b): c", "b", "only once"),
        ("lambda *, **a: b", "*", "a named parameter must follow"),
        ("lambda **a, b: c", "b", "no parameter can follow"),
        ("f(a=1, *b, c, d)", "c", "cannot follow a keyword argument"),
        ("f(**a, *b)", "*b", "only keyword arguments"),
        ("f(a for a in b, c)", ",", "expected `)`"),
    ]);
}

#[test]
fn patterns_are_checked() {
    assert_errors(&[
        ("match a:\n case b as _: c", "_", "binds nothing"),
        ("match a:\n case {**_}: c", "_", "binds nothing"),
        ("match a:\n case _.b: c", "_", "wildcard"),
        ("match a:\n case 1 + 2: c", "1 + 2", "imaginary"),
    ]);
}

#[test]
fn the_first_error_is_the_one_reported() {
    assert_errors(&[("f() = 1\n1 +", "f()", "cannot assign"), ("1 +\nf() = 1", "\n", "expected an expression")]);
}
