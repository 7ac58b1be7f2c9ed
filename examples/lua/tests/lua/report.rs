use annotate_snippets::Renderer;
use lua::Problem;
use lua::report::{Position, Source};
use std::ops::Range;

fn render(bytes: &[u8], span: Range<usize>) -> String {
    Source::new("f", bytes).render(&Problem { message: "wrong".into(), span }, &Renderer::plain())
}

#[test]
fn positions_count_lines_and_characters() {
    let mut source = Source::new("f", b"\xEF\xBB\xBFa\r\n\t\xC3\xA9\xFFb\rc\n");
    let cases = [(0, 1, 1), (3, 1, 1), (4, 1, 2), (6, 2, 1), (10, 2, 4), (12, 3, 1), (14, 4, 1)];
    // Going back starts again from the top.
    for (offset, line, column) in cases.into_iter().chain(cases.into_iter().rev()) {
        assert_eq!(source.position(offset), Position { line, column }, "{offset}");
    }
}

#[test]
fn the_mark_stands_under_the_place() {
    let wanted = "\
f:2:5: error: wrong
  |
2 |     漢\u{FFFD} here and
  |         ^^^^";
    assert_eq!(render(b"first\r\n\t\xE6\xBC\xA2\xFF here and\r\nlast", 13..17), wanted);
}

#[test]
fn the_end_of_the_file_can_be_marked() {
    assert_eq!(render(b"[1,", 3..3), "f:1:4: error: wrong\n  |\n1 | [1,\n  |    ^");
    assert_eq!(render(b"", 0..0), "f:1:1: error: wrong\n  |\n1 |\n  | ^");
}

#[test]
fn only_the_first_line_of_a_long_span_is_shown() {
    assert_eq!(render(b"a [[b\nc]]", 2..9), "f:1:3: error: wrong\n  |\n1 | a [[b\n  |   ^^^");
}

#[test]
fn a_long_line_is_cut_round_the_place() {
    let side = "é".repeat(100_000);
    let text = render(format!("{side}X{side}").as_bytes(), side.len()..side.len() + 1);
    let lines: Vec<_> = text.lines().collect();
    assert_eq!(lines[0], "f:1:100001: error: wrong");
    assert!(text.len() < 500 && !text.contains('\u{FFFD}'), "{text}");
    assert_eq!(lines[2].chars().position(|c| c == 'X'), lines[3].find('^'));
}

#[test]
fn any_span_of_any_bytes_can_be_shown() {
    let bytes = b"\xEF\xBB\xBF\xC3\xA9\r\n\n\r\x80\x80\x80\x80\t\0\x1B\xF0\x9F";
    for start in 0..=bytes.len() {
        for end in start..=bytes.len() {
            let text = render(bytes, start..end);
            assert!(text.contains('^') && !text.contains('\x1B'), "{text}");
        }
    }
}
