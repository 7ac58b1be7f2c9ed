//! Decodes the text between a literal's quotes.

use crate::problem::Problem;
use std::ops::Range;

/// Where a decoded value goes.
pub trait Sink {
    const IS_BYTES: bool;
    fn text(&mut self, text: &str);
    /// The value of an escape: a byte, or a code point that may be a surrogate.
    fn code(&mut self, code: u32);
}

impl Sink for Vec<u8> {
    const IS_BYTES: bool = true;

    fn text(&mut self, text: &str) {
        self.extend_from_slice(text.as_bytes());
    }

    fn code(&mut self, code: u32) {
        // `\777` wraps, as in CPython.
        self.push(code as u8);
    }
}

/// The value of a string.
#[derive(Default)]
pub struct Characters {
    pub text: String,
    /// Each with the offset of the U+FFFD that stands for it in `text`.
    pub surrogates: Vec<(usize, u32)>,
}

impl Characters {
    pub fn code_points(&self) -> impl Iterator<Item = u32> {
        let mut surrogates = self.surrogates.iter().peekable();
        self.text.char_indices().map(move |(offset, character)| {
            surrogates.next_if(|(at, _)| *at == offset).map_or(character.into(), |&(_, code)| code)
        })
    }
}

impl Sink for Characters {
    const IS_BYTES: bool = false;

    fn text(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn code(&mut self, code: u32) {
        self.text.push(char::from_u32(code).unwrap_or_else(|| {
            self.surrogates.push((self.text.len(), code));
            char::REPLACEMENT_CHARACTER
        }));
    }
}

/// Every kind of line break becomes `\n`, in a raw literal too.
pub fn decode<S: Sink>(source: &str, body: Range<usize>, is_raw: bool, sink: &mut S) -> Result<(), Problem> {
    let (mut rest, escape_start) = (&source[body.clone()], if is_raw { b'\r' } else { b'\\' });
    while let Some(offset) = memchr::memchr2(escape_start, b'\r', rest.as_bytes()) {
        sink.text(&rest[..offset]);
        rest = &rest[offset..];
        let length = match rest.as_bytes() {
            [b'\r', after @ ..] => {
                sink.text("\n");
                1 + usize::from(after.starts_with(b"\n"))
            }
            _ => escape(rest, sink).map_err(|(message, length)| {
                let start = body.end - rest.len();
                Problem::new(message, start..start + length)
            })?,
        };
        rest = &rest[length..];
    }
    sink.text(rest);
    Ok(())
}

/// A message, and the length of the text that it is about.
type Malformed = (String, usize);

/// Decodes the escape that `text` starts with, and gives its length.
fn escape<S: Sink>(text: &str, sink: &mut S) -> Result<usize, Malformed> {
    let (code, length) = match text.as_bytes()[1..] {
        [b'\r', b'\n', ..] => return Ok(3),
        [b'\n' | b'\r', ..] => return Ok(2),
        [itself @ (b'\\' | b'\'' | b'"'), ..] => (itself.into(), 2),
        [b'a', ..] => (7, 2),
        [b'b', ..] => (8, 2),
        [b't', ..] => (9, 2),
        [b'n', ..] => (10, 2),
        [b'v', ..] => (11, 2),
        [b'f', ..] => (12, 2),
        [b'r', ..] => (13, 2),
        [b'0'..=b'7', ..] => {
            let (code, count) = digits(&text[1..], 8, 3);
            (code, 1 + count)
        }
        [b'x', ..] => hexadecimal(text, 2)?,
        [b'u', ..] if !S::IS_BYTES => hexadecimal(text, 4)?,
        [b'U', ..] if !S::IS_BYTES => hexadecimal(text, 8)?,
        [b'N', ..] if !S::IS_BYTES => named(text)?,
        // Any other backslash stands for itself.
        _ => (b'\\'.into(), 1),
    };
    sink.code(code);
    Ok(length)
}

/// The value and the count of the leading digits.
fn digits(text: &str, radix: u32, most: usize) -> (u32, usize) {
    let digits = text.bytes().take(most).map_while(|digit| char::from(digit).to_digit(radix));
    digits.fold((0, 0), |(value, count), digit| (value * radix + digit, count + 1))
}

fn hexadecimal(text: &str, wanted: usize) -> Result<(u32, usize), Malformed> {
    match digits(&text[2..], 16, wanted) {
        (_, count) if count < wanted => Err((format!("`{}` needs {wanted} hexadecimal digits", &text[..2]), 2 + count)),
        (code, _) if code > char::MAX.into() => Err(("no character lies past U+10FFFF".into(), 2 + wanted)),
        (code, _) => Ok((code, 2 + wanted)),
    }
}

fn named(text: &str) -> Result<(u32, usize), Malformed> {
    let Some((name, _)) = text[2..].strip_prefix('{').and_then(|rest| rest.split_once('}')) else {
        return Err((r"`\N` needs the name of a character in braces".into(), 2));
    };
    let length = r"\N{}".len() + name.len();
    character(name).map(|found| (found.into(), length)).ok_or(("no character has this name".into(), length))
}

/// Python ignores case, except in names that are computed. It does not ignore spaces and hyphens as the library does.
fn character(name: &str) -> Option<char> {
    let is_word = |word: &str| !word.is_empty() && word.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'-');
    let found = name.split(' ').all(is_word).then(|| unicode_names2::character(name))??;
    let official = unicode_names2::name(found).map(|name| name.to_string()).unwrap_or_default();
    let letters = |name: &str| name.to_ascii_uppercase().replace([' ', '-'], "");
    // A name with other letters than the official one is an alias.
    let is_right = match official.starts_with("HANGUL SYLLABLE ") || official.starts_with("CJK UNIFIED IDEOGRAPH-") {
        true => name.replace("-0", "-") == official,
        false => name.eq_ignore_ascii_case(&official) || letters(name) != letters(&official),
    };
    is_right.then_some(found)
}
