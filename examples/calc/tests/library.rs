//! Values and errors, through the library.

use calc::{Input, evaluate};

#[test]
fn operators_bind_as_in_arithmetic() {
    let cases = [
        ("1 + 2 * 3", 7.0),
        ("(1 + 2) * 3", 9.0),
        ("10 - 3 - 2", 5.0),
        ("12 / 4 / 2", 1.5),
        ("7 % 4 * 2", 6.0),
        ("2 ^ 3 ^ 2", 512.0),
        ("-2 ^ 2", -4.0),
        ("2 ^ -1", 0.5),
        ("- -1 + +1", 2.0),
        (".5e1 + 1.", 6.0),
    ];
    for (source, value) in cases {
        assert_eq!(evaluate(source), Ok(value), "{source}");
    }
}

#[test]
fn errors_name_the_place_and_the_cause() {
    let cases = [
        ("1 + * 2", "expected `+`, `-`, `(` or a number, found `*`", "*"),
        ("", "expected `+`, `-`, `(` or a number, found end of input", ""),
        ("2 + 1 / (3 - 3)", "division by zero", "1 / (3 - 3)"),
        ("1 + 1e999", "the value is too large, or is not a real number", "1e999"),
        ("1 + é", "unexpected character", "é"),
    ];
    for (source, message, place) in cases {
        let problem = evaluate(source).unwrap_err();
        assert_eq!((problem.message.as_str(), &source[problem.span]), (message, place));
    }
}

#[test]
fn spans_count_from_the_first_line_of_an_expression() {
    let mut input = Input::default();
    assert_eq!(input.add_line("1 +\n"), Ok(None));
    assert_eq!(input.add_line("* 2\n").unwrap_err().span, 4..5);
    assert_eq!(input.add_line(")\n").unwrap_err().span, 0..1);
    assert_eq!(input.add_line("1 / 0\n").unwrap_err().span, 0..5);
    assert_eq!(input.add_line("3\n"), Ok(Some(3.0)));
}
