//! Between the tree's offsets, which count bytes, and the protocol's positions, which count lines and UTF-16 units.

use lsp_types::{Position, Range};

pub struct Lines {
    /// LF, CRLF and a lone CR each end a line.
    starts: Vec<usize>,
    /// The end of each character beyond ASCII, in bytes and in units, after a first `(0, 0)`.
    wide: Vec<(usize, usize)>,
}

impl Lines {
    pub fn of(text: &str) -> Self {
        let (mut lines, mut units) = (Self { starts: vec![0], wide: vec![(0, 0)] }, 0);
        for (start, character) in text.char_indices() {
            let end = start + character.len_utf8();
            units += character.len_utf16();
            match character {
                '\r' if text[end..].starts_with('\n') => {}
                '\r' | '\n' => lines.starts.push(end),
                '\u{80}'.. => lines.wide.push((end, units)),
                _ => {}
            }
        }
        lines
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        Position::new(line as u32, (self.units(offset) - self.units(self.starts[line])) as u32)
    }

    pub fn range(&self, span: std::ops::Range<usize>) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// A position past the end of its line or of the text stands for that end.
    pub fn offset(&self, text: &str, position: Position) -> usize {
        let line = position.line as usize;
        let Some(&start) = self.starts.get(line) else { return text.len() };
        let end = self.starts.get(line + 1).copied().unwrap_or(text.len());
        let end = start + text[start..end].trim_end_matches(['\r', '\n']).len();
        let wanted = self.units(start) + position.character as usize;
        let (bytes, units) = self.wide[self.wide.partition_point(|&(_, units)| units <= wanted) - 1];
        (start..=end.min(bytes + wanted - units)).rfind(|&offset| text.is_char_boundary(offset)).unwrap_or(start)
    }

    fn units(&self, offset: usize) -> usize {
        let (bytes, units) = self.wide[self.wide.partition_point(|&(bytes, _)| bytes <= offset) - 1];
        units + offset - bytes
    }
}
