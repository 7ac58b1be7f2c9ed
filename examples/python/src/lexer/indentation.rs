//! How far a line is indented.

use super::scan::{byte_at, line_break, line_end, skip_spaces};

/// An indentation, measured twice. Two lines must compare alike by both measures.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Width {
    /// With a tab stop at every eighth column.
    pub columns: usize,
    /// With a tab as one column.
    pub characters: usize,
}

impl Width {
    fn of_spaces(count: usize) -> Self {
        Self { columns: count, characters: count }
    }
}

/// A line that has a token, or the end of the text, which is not indented.
pub struct Line {
    pub start: usize,
    pub first_token: usize,
    pub width: Width,
}

/// The first line from `start` that is neither blank nor a comment.
#[inline(always)]
pub fn next_line(bytes: &[u8], mut start: usize) -> Line {
    loop {
        let mut at = skip_spaces(bytes, start);
        let mut width = Width::of_spaces(at - start);
        let byte = byte_at(bytes, at);
        if byte > b'#' && byte != b'\\' {
            return Line { start, first_token: at, width };
        }
        if matches!(byte, b'\t' | b'\x0C' | b'\\') {
            (at, width) = unusual(bytes, at, width);
        }
        start = match bytes.get(at) {
            Some(b'\n' | b'\r') => at + 1,
            Some(b'#') => (line_end(bytes, at) + 1).min(bytes.len()),
            Some(_) => return Line { start, first_token: at, width },
            None => return Line { start: at, first_token: at, width: Width::default() },
        };
    }
}

/// Measures on through tabs, form feeds and continued lines.
fn unusual(bytes: &[u8], mut at: usize, mut width: Width) -> (usize, Width) {
    // The first backslash that is itself indented fixes the width.
    let mut fixed = None;
    loop {
        match byte_at(bytes, at) {
            b' ' => width = Width { columns: width.columns + 1, characters: width.characters + 1 },
            b'\t' => width = Width { columns: (width.columns / 8 + 1) * 8, characters: width.characters + 1 },
            b'\x0C' => width = Width::default(),
            b'\\' if line_break(bytes, at + 1) > 0 && at + 1 + line_break(bytes, at + 1) < bytes.len() => {
                fixed = fixed.or((width.columns > 0).then_some(Width::of_spaces(width.columns)));
                at += line_break(bytes, at + 1);
            }
            _ => return (at, fixed.unwrap_or(width)),
        }
        at += 1;
    }
}
