use crate::{assert_errors, assert_trees};

#[test]
fn numbers() {
    assert_trees(&[
        ("1_000; 0_0; 0xF_f; 0O17; 0b_11", "1000; 0; 255; 15; 3"),
        ("18446744073709551615; 18446744073709551616", "18446744073709551615; [0, 0, 1]"),
        ("0x0000_1_00000002_00000003; 0o4000000000000000000001", "[3, 2, 1]; [1, 0, 2]"),
        ("1.; .5e1; 01_0.0; 1e999; 09J", "Float(1.0); Float(5.0); Float(10.0); Float(inf); Imaginary(9.0)"),
        ("1if 0x1for a else 1..real", "IfExp(BoolOp(Or [31 a]) 1 Attribute(Float(1.0) real))"),
    ]);
    let too_long = "1".repeat(4301);
    assert_errors(&[
        ("a = 017", "017", "octal"),
        ("1__0", "1__0", "malformed number"),
        ("0b12 + 1", "0b12", "malformed number"),
        ("0x", "0x", "malformed number"),
        ("1e+", "1e", "malformed number"),
        (&too_long, &too_long, "4300 digits"),
    ]);
}

#[test]
fn strings() {
    assert_trees(&[
        (r#"''; """a"b"""; 'a' "b" r'\n'"#, r#"""; "a\"b"; "ab\\n""#),
        (r"'\x41\101\u0041\U00000041\N{latin capital letter a}\q\''", r#""AAAAA\\q'""#),
        ("'a\\\r\nb'; r'''a\r\nb\rc'''", r#""ab"; "a\nb\nc""#),
        (r"'a\ud800' 'b'; u'a'", r#"[61, d800, 62]; Constant("a" u)"#),
        (r"b'\xff\u0041\777' Rb'\n'", r"b'\xff\\u0041\xff\\n'"),
    ]);
    assert_errors(&[
        (r"'a\x4z'", r"\x4", "2 hexadecimal digits"),
        (r"'\U00110000'", r"\U00110000", "U+10FFFF"),
        (r"'\N{LATIN SMALL LETTERA}'", r"\N{LATIN SMALL LETTERA}", "no character has this name"),
        (r"'\N'", r"\N", "in braces"),
        ("b'aé'", "é", "only ASCII"),
        ("'a' b'b'", "b'b'", "cannot be joined"),
        ("a = 'b\nc'", "'b", "not closed on its line"),
        ("a = '''b\\", "'''b\\", "never closed"),
    ]);
}

#[test]
fn f_strings() {
    assert_trees(&[
        ("f''; 'a' f'{{b}}' 'c'", r#"JoinedStr; JoinedStr(["a{b}c"])"#),
        ("f'a{b!s}' 'c'", r#"JoinedStr(["a" FormattedValue(b 115) "c"])"#),
        ("f'{a = }'", r#"JoinedStr(["a = " FormattedValue(a 114)])"#),
        ("f'{a:>{b}}'", r#"JoinedStr([FormattedValue(a -1 JoinedStr([">" FormattedValue(b -1)]))])"#),
        ("f'{a != \"}\", b}'", r#"JoinedStr([FormattedValue(Tuple([Compare(a [NotEq] ["}"]) b]) -1)])"#),
        (r"f'\N{BULLET}\{a}' rf'\N{b}'", r#"JoinedStr(["•\\" FormattedValue(a -1) "\\N" FormattedValue(b -1)])"#),
        ("f'{f\"{a}\" \"b\"}' 'c'", r#"JoinedStr([FormattedValue(JoinedStr([FormattedValue(a -1) "b"]) -1) "c"])"#),
    ]);
    assert_errors(&[
        ("f'{a +}'", "}", "expected an expression, found the end of the field"),
        ("f'{ }'", "{ }", "need an expression"),
        ("f'{a'", "{", "lacks its `}`"),
        ("f'a}'", "}", "closes nothing"),
        ("f'{a!x}'", "!", "`s`, `r` or `a`"),
        (r#"f'{"\n"}'"#, "\\", "backslash"),
        ("f'{a#}'", "#", "comment"),
        ("f'{a:{b:{c}}}'", "{", "cannot have a field"),
    ]);
}

#[test]
fn the_parts_of_an_f_string_have_their_own_places() {
    let source = "f'''é\n{a.b:>{c}}d'''";
    let module = python::parse(source).unwrap();
    let texts: Vec<_> = module.walk().skip(3).map(|node| &source[node.span().unwrap().range()]).collect();
    assert_eq!(texts, ["é\n", "{a.b:>{c}}", "a.b", "a", ">{c}", ">", "{c}", "c", "d"]);
}
