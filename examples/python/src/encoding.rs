//! From the bytes of a file to its text.

use crate::{lexer::BOM, problem::Problem};
use std::{borrow::Cow, ops::Range};

/// The text of a file.
#[derive(Debug, Clone)]
pub struct Decoded<'b> {
    text: Cow<'b, str>,
    /// The offsets in the text of the characters that took one byte in the file, and now take two.
    widened: Vec<usize>,
}

impl Decoded<'_> {
    /// It keeps any byte-order mark.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The offset in the file of an offset in the text. They differ only for Latin-1.
    pub fn file_offset(&self, offset: usize) -> usize {
        offset - self.widened.partition_point(|&at| at < offset)
    }
}

#[derive(PartialEq)]
enum Encoding {
    Utf8,
    Ascii,
    Latin1,
}

/// Reads a file as UTF-8, or as its `coding` line says if that is Latin-1 or ASCII.
///
/// The span of an error is in the file.
///
/// ```
/// assert_eq!(python::decode(b"# coding: latin-1\n'\xE9'")?.text(), "# coding: latin-1\n'é'");
/// assert!(python::decode(b"# coding: koi8-r\n").unwrap_err().message.contains("`koi8-r`"));
/// # Ok::<(), python::Problem>(())
/// ```
pub fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Problem> {
    if let Some(name) = wide_encoding(bytes) {
        return Err(Problem::new(format!("the file is in {name}, which Python does not read; save it as UTF-8"), 0..0));
    }
    match declared(bytes)? {
        Encoding::Latin1 => {
            let text: String = bytes.iter().copied().map(char::from).collect();
            let widened = text.char_indices().filter(|(_, it)| !it.is_ascii()).map(|(at, _)| at).collect();
            return Ok(Decoded { text: text.into(), widened });
        }
        Encoding::Ascii => {
            if let Some(at) = bytes.iter().position(|byte| !byte.is_ascii()) {
                let message = format!("the byte {:#04X} is not ASCII, which the `coding` line promises", bytes[at]);
                return Err(Problem::new(message, at..at));
            }
        }
        Encoding::Utf8 => {}
    }
    let text = str::from_utf8(bytes).map_err(|error| {
        let (at, advice) = (error.valid_up_to(), "save the file as UTF-8, or name its encoding in a `coding` line");
        Problem::new(format!("the byte {:#04X} is not UTF-8; {advice}", bytes[at]), at..at)
    })?;
    Ok(Decoded { text: text.into(), widened: Vec::new() })
}

/// With no byte-order mark, these show in the zeros of ASCII characters.
fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] | [1..=0x7F, 0, 0, 0, 1..=0x7F, 0, 0, 0, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [1..=0x7F, 0, 1..=0x7F, 0, ..] | [0, 1..=0x7F, 0, 1..=0x7F, ..] => {
            Some("UTF-16")
        }
        _ => None,
    }
}

fn declared(bytes: &[u8]) -> Result<Encoding, Problem> {
    let has_bom = bytes.starts_with(BOM.encode_utf8(&mut [0; 4]).as_bytes());
    let Some(span) = coding_name(bytes, if has_bom { BOM.len_utf8() } else { 0 }) else { return Ok(Encoding::Utf8) };
    let written = String::from_utf8_lossy(&bytes[span.clone()]);
    let name = written.to_ascii_lowercase().replace('_', "-");
    // Emacs adds a suffix such as `-unix`.
    let is = |wanted: &str| name.strip_prefix(wanted).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'));
    let refuse = |message: String| Err(Problem::new(message, span.clone()));
    match name.as_str() {
        _ if is("utf-8") => Ok(Encoding::Utf8),
        _ if has_bom => refuse(format!("after a byte-order mark the encoding must be `utf-8`, not `{written}`")),
        _ if is("latin-1") || is("iso-8859-1") || is("iso-latin-1") => Ok(Encoding::Latin1),
        "utf8" | "utf" | "u8" | "cp65001" => Ok(Encoding::Utf8),
        "latin1" | "latin" | "l1" | "iso8859-1" | "iso8859" | "8859" | "cp819" | "ibm819" => Ok(Encoding::Latin1),
        "ascii" | "us-ascii" => Ok(Encoding::Ascii),
        _ => refuse(format!("the encoding `{written}` is not supported; save the file as UTF-8 or Latin-1")),
    }
}

/// The name after `coding:` or `coding=` in a comment that is on line 1 or 2, and comes before any code.
fn coding_name(bytes: &[u8], mut start: usize) -> Option<Range<usize>> {
    let skip = |at: usize, passes: fn(&u8) -> bool| at + bytes[at..].iter().take_while(|byte| passes(byte)).count();
    for _ in 0..2 {
        let (first, end) = (skip(start, |it| b" \t\x0C".contains(it)), skip(start, |it| !b"\r\n".contains(it)));
        if first < end && bytes[first] != b'#' {
            return None;
        }
        let marks =
            (first..end).filter(|&at| bytes[at..].starts_with(b"coding:") || bytes[at..].starts_with(b"coding="));
        let starts = marks.map(|at| skip(at + "coding:".len(), |it| b" \t".contains(it)));
        let mut names = starts.map(|at| at..skip(at, |it| it.is_ascii_alphanumeric() || b"-_.".contains(it)));
        if let Some(name) = names.find(|name| !name.is_empty()) {
            return Some(name);
        }
        start = bytes.len().min(end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 });
    }
    None
}
