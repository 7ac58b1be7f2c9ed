//! Shows an error in its document, with `annotate-snippets`.

use crate::problem::Problem;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// How many bytes are shown on each side of an error's start. A document is often one long line.
const CONTEXT: usize = 120;

/// The message, the file's `name`, the line and column, and that line with the place marked.
///
/// `problem` is what `parse` found in `source`.
pub fn render(name: &str, source: &[u8], problem: &Problem, renderer: &Renderer) -> String {
    let text = source.strip_prefix("\u{feff}".as_bytes()).unwrap_or(source);
    let [start, end] = [problem.span.start, problem.span.end].map(|at| at.saturating_sub(source.len() - text.len()));
    let read = String::from_utf8_lossy(&text[..start]).replace("\r\n", "\n");
    let lines = read.split(['\n', '\r']);
    let (line, head) = lines.fold((0, ""), |(count, _), head| (count + 1, head));
    let tail = text[start..].split(|byte| b"\n\r".contains(byte)).next().unwrap_or_default();

    let before = match character_start(head.as_bytes(), head.len().saturating_sub(CONTEXT)) {
        0 => head.to_owned(),
        cut => format!("...{}", &head[cut..]),
    };
    let (shown, hidden) = tail.split_at(character_start(tail, tail.len().min(CONTEXT)));
    let (marked, after) = shown.split_at(shown.len().min(end - start));
    let [marked, after] = [marked, after].map(String::from_utf8_lossy);
    let excerpt = format!("{before}{marked}{after}{}", if hidden.is_empty() { "" } else { "..." });

    let mark = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
    // `Snippet::path` would count the column within the excerpt.
    let level = Level::ERROR.with_name(format!("{name}:{line}:{}: error", head.chars().count() + 1));
    renderer.render(&[level
        .primary_title(&problem.message)
        .element(Snippet::source(&excerpt).line_start(line).annotation(mark))])
}

/// Where the character at `offset` starts. After an error the bytes need not be UTF-8.
fn character_start(bytes: &[u8], offset: usize) -> usize {
    let mut nearby = (offset.saturating_sub(3)..=offset).rev();
    nearby.find(|&at| bytes.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)).unwrap_or(offset)
}
