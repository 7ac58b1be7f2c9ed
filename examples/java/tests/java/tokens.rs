use java::lexer::{Fault, Lexer, Token};

fn tokens(source: &str) -> Vec<Result<Token, Fault>> {
    Lexer::new(source.as_bytes(), 0).map(|(token, _)| token).collect()
}

#[test]
fn a_unicode_escape_stands_for_its_character_anywhere() {
    assert_eq!(tokens(r"\u0069nt a\uu0062 \u003d\u003d"), [Token::Int, Token::Name, Token::Equal].map(Ok));
    assert_eq!(tokens(r"// \\u000a a \u000a b"), [Token::Comment, Token::Name].map(Ok));
    assert_eq!(tokens(r#""a\u0022 /* *\u002f \ud835\udc9c"#), [Token::String, Token::Comment, Token::Name].map(Ok));
}

#[test]
fn literals_are_one_token_each() {
    assert_eq!(tokens("0 0_7 0b1L 0x1.p-2f .5e3 1d"), [Ok(Token::Number); 6]);
    assert_eq!(tokens("\"\"\" \r\n a \"\" \\\"\"\" \\\n\"\"\" '\\177'"), [Token::TextBlock, Token::Character].map(Ok));
}

#[test]
fn a_malformed_literal_is_a_fault_and_still_a_value() {
    for (source, fault) in [
        ("09", Fault::DigitOutOfBase),
        ("1_", Fault::Underscore),
        ("0x", Fault::MissingDigits),
        ("0x1.8", Fault::HexadecimalExponent),
        ("'ab'", Fault::Character),
        (r#""\q""#, Fault::Escape),
        ("\"a", Fault::OpenString),
        (r#""""a""""#, Fault::TextBlockStart),
    ] {
        assert_eq!(tokens(source), [Err(fault), Ok(Token::String)], "{source}");
    }
    assert_eq!(tokens("/* a"), [Err(Fault::OpenComment)]);
}
