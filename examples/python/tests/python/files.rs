//! Text as editors save it.

use crate::{assert_errors, assert_trees, tree};
use python::report::{Position, Source};

#[test]
fn layout_is_read_as_cpython_reads_it() {
    let plain = "if a:\n        b = (1,\n2)\n\n  # note\n        c = \\\n  3\nd\n";
    for variant in [
        plain.replace('\n', "\r\n"),
        plain.replace('\n', "\r"),
        plain.replace("        ", "\t"),
        plain.replace("        c", " \x0C        c"),
        plain.replace("        c", "        \\\n c"),
        plain.replace(" = ", "\x0C=\t"),
        format!("\u{FEFF}{plain}"),
        format!("{plain}   "),
        format!("{plain} # end"),
        plain.trim_end().into(),
    ] {
        assert_eq!(tree(&variant), tree(plain), "{variant:?}");
    }
    assert_trees(&[("", ""), ("\u{FEFF}", ""), ("# only\n\n", "")]);
    assert_errors(&[
        ("if a:\n\tb\n        c", "", "tabs and spaces"),
        ("if a:\n    if b:\n\tc", "\t", "tabs and spaces"),
        ("if a:\n    b\n  c", "", "lines up with no outer block"),
        ("a = \\ 1", "\\", "last character of its line"),
        ("a = 1 \\\n", "\\", "no line follows"),
    ]);
}

/// The lexer has one path for the last sixteen bytes, and another for the rest.
#[test]
fn a_token_is_the_same_at_any_distance_from_the_end() {
    for (source, wanted) in [
        ("continue", "Continue"),
        ("continued", "continued"),
        ("a_name_of_16_byt", "a_name_of_16_byt"),
        ("a.b==.5", "Compare(Attribute(a b) [Eq] [Float(0.5)])"),
        ("rb'a'if'b'else é", r#"IfExp("b" b'a' é)"#),
        ("(a:=...)", "NamedExpr(Name(a Store) Ellipsis)"),
    ] {
        (0..20).for_each(|padding| assert_eq!(tree(&format!("{source}{:padding$}", "")), wanted));
    }
}

#[test]
fn names_may_be_in_any_script_and_are_normalised() {
    assert_trees(&[
        ("名前.ﬁn", "Attribute(名前 fin)"),
        ("e\u{301}; ｉf", "é; if"),
        ("import ℌ.b", "Import([alias(H.b)])"),
    ]);
    assert_errors(&[
        ("a€", "€", "invalid character `€` (U+20AC)"),
        ("a =\u{A0}1", "\u{A0}", "U+00A0"),
        ("\u{301}a", "\u{301}", "U+0301"),
        ("a # \0", "\0", "NUL"),
    ]);
}

#[test]
fn a_coding_line_counts_only_at_the_top() {
    let text = |bytes: &[u8]| python::decode(bytes).map(|it| it.text().to_owned()).map_err(|it| it.message);
    assert!(text(b"#!/bin/python\r\n# -*- coding: ISO_8859-1 -*-\r\n\xE9").unwrap().ends_with('é'));
    assert!(text(b"a\n# coding: latin-1\n\xE9").unwrap_err().contains("0xE9 is not UTF-8"));
    assert!(text(b"\n\n# coding: unknown\n").is_ok());
    assert!(text(b"# vim: fileencoding=cp1252\n").unwrap_err().contains("`cp1252` is not supported"));
    assert!(text(b"# coding: ascii\n\xC3\xA9").unwrap_err().contains("not ASCII"));
    assert!(text(b"\xEF\xBB\xBF# coding: latin-1\n").unwrap_err().contains("byte-order mark"));
    assert!(text(b"\xFF\xFEa\0").unwrap_err().contains("UTF-16"));
}

#[test]
fn positions_count_characters_and_every_kind_of_line_break() {
    let text = format!("\u{FEFF}a\r\nb\r{}c", "é".repeat(3000));
    let source = Source::new("", &text);
    let at = |letter| source.position(text.find(letter).unwrap());
    assert_eq!(['a', 'b', 'c'].map(at), [(1, 1), (2, 1), (3, 3001)].map(|(line, column)| Position { line, column }));
}
