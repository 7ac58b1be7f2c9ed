//! Files as people save them.

use crate::{Reading, assert_reports, rules};
use lrcore::read::{MAX_FILE_SIZE, bnf, decode, yacc};

type Reader = fn(&str) -> Reading;

const SAMPLES: [(Reader, &str); 2] = [
    (bnf, "# café\nвыражение → выражение '+' 数\n  | ε\n"),
    (yacc, "// café\n%token 数\n%%\nвыражение : выражение '+' 数 { // é\n }\n  | %empty\n"),
];

#[test]
fn every_encoding_and_line_ending_gives_the_same_text() {
    let encoders: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
        |text| text.chars().flat_map(|character| u32::from(character).to_be_bytes()).collect(),
    ];
    for (_, text) in SAMPLES {
        for (mark, ending) in [("", "\n"), ("\u{feff}", "\r\n"), ("", "\r")] {
            for encode in encoders {
                assert_eq!(decode(&encode(&format!("{mark}{}", text.replace('\n', ending)))).unwrap(), text);
            }
        }
    }
}

#[test]
fn the_readers_take_what_editors_do_to_a_text() {
    for (read, text) in SAMPLES {
        let edits = [("\n", "\r\n"), ("\n", "\r"), (" ", "\u{a0}"), (" ", "\u{200b}\u{3000}"), ("'+'", "‘+’")];
        for (from, to) in edits {
            assert_eq!(rules(read(&format!("\u{feff}{}", text.replace(from, to)))), rules(read(text)), "{to:?}");
        }
    }
}

#[test]
fn bytes_of_a_code_page_pass_in_comments_and_are_reported_elsewhere() {
    assert_eq!(rules(bnf(&decode(b"# caf\xe9\nS\xa0-> a").unwrap())), "S -> a");
    assert_eq!(rules(yacc(&decode(b"/* \xa9 */ %% s: 'a' { \"\xe9\" };").unwrap())), "s -> 'a'");
    let text = decode(b"S -> a S | \xe5").unwrap();
    assert_reports(&text, &bnf(&text), &[("\u{fffd}", "UTF-8")]);
    let text = decode(b"%% s: '\xe9';").unwrap();
    assert_reports(&text, &yacc(&text), &[("'\u{fffd}'", "UTF-8")]);
}

#[test]
fn what_is_no_grammar_gets_a_plain_answer() {
    for (read, _) in SAMPLES {
        assert_reports("", &read(""), &[("", "the file is empty")]);
        assert_reports("", &read(&"a".repeat(MAX_FILE_SIZE + 1)), &[("", "the limit is 16 MiB")]);
    }
    assert!(decode(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0").unwrap_err().message.contains("binary"));
    assert!(decode(b"\xff\xfeS\0 ").unwrap_err().message.contains("UTF-16"));
    assert!(decode(&vec![b'a'; MAX_FILE_SIZE + 1]).unwrap_err().message.contains("too large"));
}

#[test]
fn what_editors_add() {
    assert_eq!(rules(bnf(&decode(b"S -> a\r\n\x1a\r\n").unwrap())), "S -> a");
    assert!(decode(br"{\rtf1\ansi S -> a\par}").unwrap_err().message.contains("RTF"));
}
