//! Shows an error in its source, with `annotate-snippets`.

use crate::{lexer::BOM, problem::Problem};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// A place as an editor shows it. Both numbers count from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Position {
    /// LF, CRLF and a lone CR each end a line.
    pub line: usize,
    /// In characters. A tab is one.
    pub column: usize,
}

/// A named text, with an index by which any place in it is found quickly.
pub struct Source<'a> {
    name: &'a str,
    text: &'a str,
    /// Offsets with their positions: the start of each line, and some more in a long one.
    marks: Vec<(usize, Position)>,
}

impl<'a> Source<'a> {
    /// How many characters of a long line are shown on each side of an error's start.
    const CONTEXT: usize = 120;
    const COLUMNS_BETWEEN_MARKS: usize = 1024;

    /// Indexes a whole text.
    pub fn new(name: &'a str, text: &'a str) -> Self {
        let (start, mut position) =
            (if text.starts_with(BOM) { BOM.len_utf8() } else { 0 }, Position { line: 1, column: 1 });
        let mut marks = vec![(start, position)];
        for (offset, character) in text[start..].char_indices() {
            let next = start + offset + character.len_utf8();
            position = match character == '\n' || character == '\r' && !text[next..].starts_with('\n') {
                true => Position { line: position.line + 1, column: 1 },
                false => Position { column: position.column + 1, ..position },
            };
            marks.extend((position.column % Self::COLUMNS_BETWEEN_MARKS == 1).then_some((next, position)));
        }
        Self { name, text, marks }
    }

    /// The line and column of a byte offset.
    pub fn position(&self, offset: usize) -> Position {
        let offset = self.boundary(offset);
        let (mark, position) = self.marks[self.marks.partition_point(|&(mark, _)| mark <= offset) - 1];
        Position { column: position.column + self.text[mark..offset].chars().count(), ..position }
    }

    /// The message, the file, line and column, and the source line with the place marked; then the same for its note.
    pub fn render(&self, problem: &Problem, renderer: &Renderer) -> String {
        let note = problem.note.iter().map(|note| self.group(Level::NOTE, "note", note));
        renderer.render(&[self.group(Level::ERROR, "error", problem)].into_iter().chain(note).collect::<Vec<_>>())
    }

    fn group<'p>(&self, level: Level<'p>, label: &str, problem: &'p Problem) -> Group<'p> {
        let (start, Position { line, column }) = (self.boundary(problem.span.start), self.position(problem.span.start));
        let shown = self.text[..start].chars().rev().take(Self::CONTEXT.min(column - 1));
        let first = start - shown.map(char::len_utf8).sum::<usize>();
        let shown = self.text[start..].chars().take(Self::CONTEXT).take_while(|it| !matches!(it, '\n' | '\r'));
        let last = start + shown.map(char::len_utf8).sum::<usize>();

        let before = if column - 1 > Self::CONTEXT { "..." } else { "" };
        let after = if matches!(self.text.as_bytes().get(last), None | Some(b'\n' | b'\r')) { "" } else { "..." };
        let excerpt = format!("{before}{}{after}", &self.text[first..last]);
        let [from, to] =
            [start, self.boundary(problem.span.end).clamp(start, last)].map(|at| before.len() + at - first);
        // `Snippet::path` would count the column within the excerpt.
        let title = level.with_name(format!("{}:{line}:{column}: {label}", self.name)).primary_title(&problem.message);
        title.element(Snippet::source(excerpt).line_start(line).annotation(AnnotationKind::Primary.span(from..to)))
    }

    /// The nearest start of a character that is not after `offset`, and not in a byte-order mark.
    fn boundary(&self, offset: usize) -> usize {
        let offset = offset.clamp(self.marks[0].0, self.text.len());
        (0..=offset).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0)
    }
}
