use lua::{
    ast::Number::{Float, Integer},
    lexer::{Token, tokens},
};

fn lex(source: &[u8]) -> Vec<Token<'_>> {
    tokens(source).map(|(token, _)| token.unwrap()).collect()
}

#[test]
fn numerals_have_luas_values() {
    let cases = [
        ("007", Integer(7)),
        ("9223372036854775807", Integer(i64::MAX)),
        ("9223372036854775808", Float(9_223_372_036_854_775_808.0)),
        ("0xBEBADA", Integer(0xBE_BADA)),
        ("0x1ffffffffffffffff", Integer(-1)),
        ("3.", Float(3.0)),
        (".5E+1", Float(5.0)),
        ("125e-2", Float(125e-2)),
        ("1e999", Float(f64::INFINITY)),
        ("0x.8", Float(0.5)),
        ("0XA.", Float(10.0)),
        ("0xA23p-4", Float(162.1875)),
        ("0X1.921FB54442D18P+1", Float(std::f64::consts::PI)),
        ("0x1.00000000000008000000001", Float(1.0 + f64::EPSILON)),
        ("0x1p-1074", Float(5e-324)),
        ("0x0p99999999999999999999", Float(0.0)),
    ];
    for (source, value) in cases {
        assert_eq!(lex(source.as_bytes()), [Token::Number(value)], "{source}");
    }
    assert_eq!(lex(b"0xe+1"), [Token::Number(Integer(14)), Token::Plus, Token::Number(Integer(1))]);
}

#[test]
fn all_that_touches_a_numeral_is_part_of_its_error() {
    for source in ["3x", "1..2", "1e", "1e+", "1_000", "0x", "0x.", "0xp1", "0x1p", "0x1p1.5", "0x1p1e1", "0xg", "1f"] {
        let first = tokens(source.as_bytes()).next();
        assert_eq!(first, Some((Err("malformed number".into()), 0..source.len())), "{source}");
    }
}

#[test]
fn strings_have_luas_values() {
    let cases: [(&[u8], &[u8]); 10] = [
        (br#"'\a\b\f\n\r\t\v\\\"\'"'"#, b"\x07\x08\x0C\n\r\t\x0B\\\"'\""),
        (br"'\65\0651\255\x41\xfF'", b"AA1\xFFA\xFF"),
        (br"'\u{41}\u{7FF}\u{800}\u{00010FFFF}'", "A\u{7FF}\u{800}\u{10FFFF}".as_bytes()),
        (br"'\u{80}\u{D800}\u{7FFFFFFF}'", b"\xC2\x80\xED\xA0\x80\xFD\xBF\xBF\xBF\xBF\xBF"),
        (b"'a\\z \r\n\t\x0B b\\z'", b"ab"),
        (b"'a\\\r\nb\\\nc'", b"a\nb\nc"),
        (b"'\xE9\0'", b"\xE9\0"),
        (b"[[\na\\n]=]]", b"a\\n]="),
        (b"[==[]]]=]]===]]==]", b"]]]=]]===]"),
        (b"[[\r\na\r\nb\rc\n\rd\n\n]]", b"a\nb\nc\nd\n\n"),
    ];
    for (source, value) in cases {
        assert_eq!(lex(source), [Token::String(value.into())], "{}", source.escape_ascii());
    }
}

#[test]
fn comments_and_headers_are_skipped() {
    let cases: [&[u8]; 8] = [
        b"x --",
        b"-- \xFF\rx",
        b"--[[\n]] x",
        b"--[=[ ]] ]=]x",
        b"--[= y\nx",
        b"---[[\nx --]]",
        b"#!/bin/lua\nx",
        b"\xEF\xBB\xBF# y\r\n\x0B\x0Cx",
    ];
    for source in cases {
        assert_eq!(lex(source), [Token::Name("x")], "{}", source.escape_ascii());
    }
    assert_eq!(lex("-- a\n".repeat(100_000).as_bytes()), []);
}

#[test]
fn lexing_goes_on_after_the_whole_of_a_bad_token() {
    let results: Vec<_> = tokens(b"'\\q end' \xD0\xB6\xD0\xB6 \xFF x").collect();
    let error = |message: &str, span| (Err(message.into()), span);
    let wanted = [
        error("invalid escape", 1..3),
        (Ok(Token::String(b"".into())), 0..8),
        error("unexpected character 'ж'", 9..13),
        error("unexpected byte 0xFF", 14..15),
        (Ok(Token::Name("x")), 16..17),
    ];
    assert_eq!(results, wanted);
}
