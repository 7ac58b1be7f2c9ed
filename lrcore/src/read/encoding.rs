//! Turns the bytes of a file into text.

use super::characters::UNDECODED;
use crate::diagnostic::Diagnostic;

/// The size in bytes of the largest grammar file that is read.
pub const MAX_FILE_SIZE: usize = 16 << 20;

#[derive(Debug, Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
    Utf32(fn([u8; 4]) -> u32),
}

/// The text of a grammar file, without a byte-order mark, and with `\n` ending every line.
///
/// UTF-8, UTF-16 and UTF-32 are recognised. A byte of a legacy code page becomes U+FFFD, since nothing says which
/// character it is. The readers accept that in comments and code, and report it anywhere else.
///
/// # Errors
/// If the file is larger than [`MAX_FILE_SIZE`], or is not text.
pub fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    check_size(bytes.len())?;
    let text = match detect(bytes) {
        Encoding::Utf8 => from_utf8(bytes),
        Encoding::Utf16(unit) => {
            let units = whole_units(bytes, "UTF-16")?.iter().map(|&bytes| unit(bytes));
            char::decode_utf16(units).map(|character| character.unwrap_or(UNDECODED)).collect()
        }
        Encoding::Utf32(unit) => {
            let units = whole_units(bytes, "UTF-32")?.iter().map(|&bytes| unit(bytes));
            units.map(|unit| char::from_u32(unit).unwrap_or(UNDECODED)).collect()
        }
    };
    check_is_text(&text)?;
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_end().strip_suffix('\u{1a}').unwrap_or(&text);
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// What every reader asks of its text.
pub(super) fn check(text: &str) -> Result<(), Diagnostic> {
    check_size(text.len())?;
    check_is_text(text)?;
    match text.chars().all(super::characters::is_blank) {
        true => Err(Diagnostic::error("the file is empty, so the grammar has no rules")),
        false => Ok(()),
    }
}

fn check_size(size: usize) -> Result<(), Diagnostic> {
    if size > MAX_FILE_SIZE {
        return Err(Diagnostic::error(format!("the file is too large; the limit is {} MiB", MAX_FILE_SIZE >> 20)));
    }
    Ok(())
}

fn check_is_text(text: &str) -> Result<(), Diagnostic> {
    if text.starts_with("{\\rtf") {
        let error = Diagnostic::error("this is a word processor's RTF file, not plain text");
        return Err(error.help("save the grammar as plain text, in UTF-8"));
    }
    let Some((before, _)) = text.split_once('\0') else { return Ok(()) };
    let line = before.matches('\n').count() + 1;
    Err(Diagnostic::error(format!("this is a binary file, not a grammar: line {line} has a zero byte"))
        .help("save the grammar as plain text, in UTF-8"))
}

fn detect(bytes: &[u8]) -> Encoding {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0xff, 0, 0, 0, ..] => Encoding::Utf32(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0xff, ..] => Encoding::Utf32(u32::from_be_bytes),
        [0xff, 0xfe, ..] => Encoding::Utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] => Encoding::Utf16(u16::from_be_bytes),
        _ => detect_unmarked(bytes),
    }
}

/// In any script a grammar has ASCII spaces and punctuation, which UTF-16 pads with a zero on one side.
fn detect_unmarked(bytes: &[u8]) -> Encoding {
    let (pairs, _) = bytes.as_chunks::<2>();
    let is_padded = |unit: fn([u8; 2]) -> u16| {
        let ascii = pairs.iter().filter(|&&pair| matches!(unit(pair), 0x09..=0x0d | 0x20..=0x7e));
        ascii.count() > pairs.len() / 8
    };
    let orders: [fn([u8; 2]) -> u16; 2] = [u16::from_le_bytes, u16::from_be_bytes];
    orders.into_iter().find(|&unit| is_padded(unit)).map_or(Encoding::Utf8, Encoding::Utf16)
}

fn whole_units<'b, const N: usize>(bytes: &'b [u8], encoding: &str) -> Result<&'b [[u8; N]], Diagnostic> {
    match bytes.as_chunks() {
        (units, []) => Ok(units),
        _ => Err(Diagnostic::error(format!("the file starts as {encoding}, but ends in the middle of a character"))
            .help("save the grammar as plain text, in UTF-8")),
    }
}

fn from_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        // The Latin and Windows code pages all agree on the non-breaking space.
        text.extend(chunk.invalid().iter().map(|&byte| if byte == 0xa0 { '\u{a0}' } else { UNDECODED }));
    }
    text
}
