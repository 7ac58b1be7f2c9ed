//! Shows an error in its source, with `annotate-snippets`.

use crate::problem::Problem;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::ops::Range;

/// A place as an editor shows it. Both numbers count from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Position {
    /// LF, CRLF and a lone CR each end a line.
    pub line: usize,
    /// In characters. A tab is one, and so is each piece of invalid UTF-8.
    pub column: usize,
}

/// A named text, which need not be UTF-8.
///
/// It goes on from the last place that it found, so showing any number of errors in order takes one pass.
pub struct Source<'a> {
    name: &'a str,
    bytes: &'a [u8],
    last_found: Option<Cursor>,
}

#[derive(Clone, Copy)]
struct Cursor {
    offset: usize,
    line_start: usize,
    position: Position,
}

impl<'a> Source<'a> {
    /// How many bytes of a long line are shown on each side of an error's start.
    const CONTEXT: usize = 120;

    /// A whole text.
    pub fn new(name: &'a str, bytes: &'a [u8]) -> Self {
        Self { name, bytes, last_found: None }
    }

    /// The line and column of a byte offset.
    pub fn position(&mut self, offset: usize) -> Position {
        self.find(offset).position
    }

    /// The message, the file, line and column, and the source line with the place marked.
    pub fn render(&mut self, problem: &Problem, renderer: &Renderer) -> String {
        let cursor = self.find(problem.span.start);
        let (excerpt, marked) = self.excerpt(cursor, problem.span.end);
        let Position { line, column } = cursor.position;
        // `Snippet::path` would count the column within the excerpt.
        let group = Level::ERROR
            .with_name(format!("{}:{line}:{column}: error", self.name))
            .primary_title(&problem.message)
            .element(Snippet::source(&excerpt).line_start(line).annotation(AnnotationKind::Primary.span(marked)));
        renderer.render(&[group])
    }

    fn find(&mut self, offset: usize) -> Cursor {
        let offset = offset.min(self.bytes.len());
        let top = Cursor { offset: 0, line_start: 0, position: Position { line: 1, column: 1 } };
        let mut cursor = self.last_found.filter(|last| last.offset <= offset).unwrap_or(top);
        for index in (cursor.offset..offset).filter(|&index| self.ends_line(index)) {
            let position = Position { line: cursor.position.line + 1, column: 1 };
            cursor = Cursor { offset: index + 1, line_start: index + 1, position };
        }
        cursor.position.column += String::from_utf8_lossy(&self.bytes[cursor.offset..offset]).chars().count();
        cursor.offset = offset;
        *self.last_found.insert(cursor)
    }

    fn ends_line(&self, index: usize) -> bool {
        matches!(self.bytes[index..], [b'\n', ..] | [b'\r', ..]) && !self.bytes[index..].starts_with(b"\r\n")
    }

    /// The part of the cursor's line that is near it, and the range in that part from the cursor to `end`.
    fn excerpt(&self, cursor: Cursor, end: usize) -> (String, Range<usize>) {
        let Cursor { offset, line_start, .. } = cursor;
        let is_line_end = |index: usize| matches!(self.bytes.get(index), None | Some(b'\n' | b'\r'));
        let first = self.character_start(offset.saturating_sub(Self::CONTEXT)).max(line_start);
        let limit = self.character_start(offset + Self::CONTEXT);
        let last = (offset..limit).find(|&index| is_line_end(index)).unwrap_or(limit);
        let end = end.clamp(offset, last);

        let text = |range: Range<usize>| String::from_utf8_lossy(&self.bytes[range]);
        let before = format!("{}{}", if first > line_start { "..." } else { "" }, text(first..offset));
        let marked = text(offset..end);
        let excerpt = format!("{before}{marked}{}{}", text(end..last), if is_line_end(last) { "" } else { "..." });
        (excerpt, before.len()..before.len() + marked.len())
    }

    /// Steps back over the up to three continuation bytes of a character.
    fn character_start(&self, offset: usize) -> usize {
        let continues = |index: &usize| matches!(self.bytes.get(*index), Some(0x80..0xC0));
        (offset.saturating_sub(3)..=offset).rev().find(|index| !continues(index)).unwrap_or(offset)
    }
}
