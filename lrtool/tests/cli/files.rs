//! Files as people save them.

use crate::support::Folder;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
}

/// `text` has a conflict, so that the answer holds source lines and columns, and a `COMMENT` on a line of its own.
fn assert_encoding_does_not_matter(file: &str, text: &str) {
    let check = |bytes: &[u8]| Folder::new(&format!("saved_{file}")).with(file, bytes).run_with("check", &[file]);
    let clean = check(text.as_bytes()).exits(1).says("ambiguous");
    let (before, after) = text.split_once("COMMENT").unwrap();
    for (what, bytes) in [
        ("BOM", format!("\u{feff}{text}").into_bytes()),
        ("CRLF", text.replace('\n', "\r\n").into_bytes()),
        ("UTF-16LE", utf16(&text.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(text, u16::to_be_bytes)),
        ("Latin-1", [before.as_bytes(), b"caf\xe9", after.as_bytes()].concat()),
        ("no last line break", text.trim_end().into()),
    ] {
        assert_eq!(check(&bytes), clean, "{what}");
    }
}

#[test]
fn bnf() {
    assert_encoding_does_not_matter("g.txt", "# COMMENT\nвыр → выр + выр\n  | 数\n");
}

#[test]
fn yacc() {
    assert_encoding_does_not_matter("G.YY", "/* COMMENT */\n%%\ne: e '+' e\n | 'é';\n");
}

#[test]
fn rust() {
    let tokens = "tokens char { '+' => \"+\", 'é' => \"é\" }";
    let text = format!("// COMMENT\ngrammar! {{\n grammar G;\n {tokens}\n pub rule e {{ \"é\", e \"+\" e }}\n}}\n");
    assert_encoding_does_not_matter("g.rs", &text);
}

#[test]
fn non_breaking_spaces_separate_words() {
    let folder = Folder::new("spaces").with("g.bnf", "S\u{a0}->\u{a0}a\u{a0}b");
    folder.run_with("parse g.bnf", &["a b"]).exits(0);
}

#[test]
fn ebnf() {
    assert_encoding_does_not_matter("g.ebnf", "(* COMMENT *)\nвыр = выр, '+', выр\n  | [ 'é' ], 数;\n");
}

#[test]
fn the_extension_or_a_flag_says_which_notation_it_is() {
    let (list, yacc) = ("list -> a { , a }", "%% s: 'a' ',' 'a';");
    let files = [("g.EBNF", list), ("g.txt", list), ("g.yxx", yacc), ("g.yacc", yacc), ("g.jison", "%%\ns: A;")];
    let folder = files.into_iter().fold(Folder::new("extensions"), |folder, (name, text)| folder.with(name, text));
    for line in ["parse g.EBNF", "parse g.txt --ebnf", "parse g.yxx", "parse g.yacc"] {
        assert_eq!(folder.run_with(line, &["a , a"]).exits(0).err, "", "{line}");
    }
    folder.run("check g.txt").exits(0).says("pass `--ebnf`");
    folder.run("check g.yxx --ebnf").refuses("`--ebnf` is for EBNF");
    folder.run("check g.txt --ebnf --chars").refuses("cannot be used with");
    folder.run("check g.jison").refuses("a file for Jison");
}
