//! Finds the parts of an f-string. In Python 3.11 it is one token, which is taken apart afterwards.

use crate::problem::Problem;
use std::ops::Range;

/// Where the literal text from `start` ends: at a brace, or at the end of `text`.
pub fn literal_end(text: &str, mut at: usize, is_raw: bool) -> usize {
    let bytes = text.as_bytes();
    loop {
        at += match bytes[at..] {
            [] | [b'{' | b'}', ..] => return at,
            [b'\\', b'\\', ..] if !is_raw => 2,
            [b'\\', b'N', b'{', ..] if !is_raw => text[at..].find('}').map_or(text.len() - at, |close| close + 1),
            _ => 1,
        };
    }
}

/// Where the expression after the `{` at `open` ends: at a `=`, `!`, `:` or `}` that is not part of it.
pub fn expression_end(text: &str, open: usize) -> Result<usize, Problem> {
    let (bytes, mut at, mut depth) = (text.as_bytes(), open + 1, 0usize);
    loop {
        at += match bytes[at..] {
            [] => return Err(unclosed(open)),
            [b'\\', ..] => return Err(backslash(at)),
            [b'#', ..] => return Err(Problem::new("the expression in an f-string cannot have a comment", at..at + 1)),
            [b'\'' | b'"', ..] => string(text, at)?.len(),
            [b'(' | b'[' | b'{', ..] => {
                depth += 1;
                1
            }
            [b')' | b']' | b'}', ..] if depth > 0 => {
                depth -= 1;
                1
            }
            [b')' | b']', ..] => return Err(Problem::new("this bracket closes nothing in the f-string", at..at + 1)),
            [b'!' | b'=' | b'<' | b'>', b'=', ..] => 2,
            [b'=' | b'!' | b':' | b'}', ..] if depth == 0 => break,
            _ => 1,
        };
    }
    match bytes[open + 1..at].trim_ascii() {
        [] => Err(Problem::new("the braces in an f-string need an expression; write `{{` for a brace", open..at + 1)),
        _ => Ok(at),
    }
}

/// The string whose first quote is at `start`.
fn string(text: &str, start: usize) -> Result<Range<usize>, Problem> {
    let is_long = text.as_bytes()[start..].starts_with(&[text.as_bytes()[start]; 3]);
    let quotes = &text[start..start + if is_long { 3 } else { 1 }];
    let body = start + quotes.len();
    let Some(length) = text[body..].find(quotes) else {
        return Err(Problem::new("the string is not closed inside the f-string", start..body));
    };
    match text[body..body + length].find('\\') {
        Some(offset) => Err(backslash(body + offset)),
        None => Ok(start..body + length + quotes.len()),
    }
}

fn backslash(at: usize) -> Problem {
    Problem::new("the expression in an f-string cannot have a backslash", at..at + 1)
}

pub fn unclosed(open: usize) -> Problem {
    Problem::new("this `{` in an f-string lacks its `}`; write `{{` for a brace", open..open + 1)
}
