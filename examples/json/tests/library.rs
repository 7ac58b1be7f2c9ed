//! Values and errors, through the library.

use json::{Value, parse};
use std::borrow::Cow;

#[test]
fn a_document_becomes_a_value() {
    let value = parse(br#" {"a": [-0.5E+2, true, false], "b": {}, "a": null} "#);
    let array = Value::Array(vec![Value::Number("-0.5E+2"), Value::Bool(true), Value::Bool(false)]);
    let members = vec![("a".into(), array), ("b".into(), Value::Object(vec![])), ("a".into(), Value::Null)];
    assert_eq!(value, Ok(Value::Object(members)));
}

#[test]
fn strings_are_decoded_or_else_borrowed() {
    let escaped = parse(br#""a\"\\\/\b\f\n\r\t\u00e9\u0000\uD834\uDD1Ez""#);
    assert_eq!(escaped, Ok(Value::String("a\"\\/\u{8}\u{c}\n\r\té\0𝄞z".into())));
    assert!(matches!(parse("\"é\u{7f}\"".as_bytes()), Ok(Value::String(Cow::Borrowed("é\u{7f}")))));
}

#[test]
fn errors_name_the_place_and_the_cause() {
    let cases = [
        (r#"{"a": 1,}"#, "expected a string, found `}`", "}"),
        (r#"{"a" 1}"#, "expected `:`, found a number", "1"),
        ("[1", "expected `,` or `]`, found end of input", ""),
        ("1 2", "expected end of input, found a number", "2"),
        ("[01]", "malformed number", "01"),
        ("[1.]", "malformed number", "1."),
        ("[+1]", "malformed number", "+1"),
        ("[-Infinity]", "malformed number", "-Infinity"),
        ("[nulls]", "a word other than `true`, `false` or `null` needs double quotes", "nulls"),
        ("['a']", r"unexpected character '\''", "'"),
        ("\u{feff}1", "JSON may not have a byte order mark", "\u{feff}"),
        ("\"ab\n\"", "unfinished string", "\"ab"),
        ("\"a\tb\"", "a control character in a string must be escaped", "\t"),
        (r#""a\x""#, "invalid escape", r"\"),
        (r#""\u+123""#, r"`\u` needs four hexadecimal digits", r"\"),
        (r#""\u123é""#, r"`\u` needs four hexadecimal digits", r"\"),
        (r#""\uD834\n""#, "half of a surrogate pair is not a character", r"\"),
    ];
    for (source, message, place) in cases {
        let problem = parse(source.as_bytes()).unwrap_err();
        assert_eq!((problem.message.as_str(), &source[problem.span]), (message, place));
    }
    assert_eq!(parse(b"[\"a\xFF\"]").unwrap_err().span, 3..4);
}

#[test]
fn depth_is_limited_but_length_is_not() {
    let nested = |open: &str, close: &str, levels| format!("{}0{}", open.repeat(levels), close.repeat(levels));
    assert!(parse(nested(r#"{"a":0,"b":"#, "}", 1024).as_bytes()).is_ok());
    assert!(parse(nested("[", "]", 5000).as_bytes()).is_ok());
    assert!(parse(nested("[", "]", 100_000).as_bytes()).unwrap_err().message.contains("deep"));
    assert!(parse(format!("[{}\"{}\"]", "0,".repeat(50_000), r"a\n".repeat(50_000)).as_bytes()).is_ok());
}
