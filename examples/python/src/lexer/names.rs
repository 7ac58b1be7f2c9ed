//! Names and keywords.

use super::{
    scan::{CHUNK, Chunk, equal, leading, skip, within},
    token::Token,
};
use wide::u8x16;

#[rustfmt::skip]
const KEYWORDS: [(&str, Token); 37] = [
    ("False", Token::False), ("None", Token::None), ("True", Token::True), ("and", Token::And), ("as", Token::As),
    ("assert", Token::Assert), ("async", Token::Async), ("await", Token::Await), ("break", Token::Break),
    ("class", Token::Class), ("continue", Token::Continue), ("def", Token::Def), ("del", Token::Del),
    ("elif", Token::Elif), ("else", Token::Else), ("except", Token::Except), ("finally", Token::Finally),
    ("for", Token::For), ("from", Token::From), ("global", Token::Global), ("if", Token::If), ("import", Token::Import),
    ("in", Token::In), ("is", Token::Is), ("lambda", Token::Lambda), ("nonlocal", Token::Nonlocal), ("not", Token::Not),
    ("or", Token::Or), ("pass", Token::Pass), ("raise", Token::Raise), ("return", Token::Return), ("try", Token::Try),
    ("while", Token::While), ("with", Token::With), ("yield", Token::Yield), ("match", Token::Match),
    ("case", Token::Case),
];

/// A perfect hash. The multiplier is any for which `SLOTS` compiles.
const fn slot(word: u64) -> usize {
    (word.wrapping_mul(0x8AFD_2973_F863_3959) >> 57) as usize
}

/// No keyword has more than eight letters, so each is one integer.
static SLOTS: [(u64, Token); 128] = {
    let (mut slots, mut index) = ([(0, Token::Name); 128], 0);
    while index < KEYWORDS.len() {
        let letters = word(KEYWORDS[index].0.as_bytes());
        assert!(slots[slot(letters)].0 == 0, "two keywords share a slot");
        slots[slot(letters)] = (letters, KEYWORDS[index].1);
        index += 1;
    }
    slots
};

/// For each length, what keeps so many bytes of a word. A longer name becomes 0, which is no keyword.
static MASKS: [u64; CHUNK] = {
    let (mut masks, mut length) = ([0; CHUNK], 1);
    while length <= 8 {
        masks[length] = u64::MAX >> (64 - 8 * length);
        length += 1;
    }
    masks
};

/// Up to eight bytes as one integer.
const fn word(bytes: &[u8]) -> u64 {
    let mut padded = [0; 8];
    padded.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
    u64::from_le_bytes(padded)
}

#[inline(always)]
pub fn can_start(byte: u8) -> bool {
    static STARTS: [bool; 256] = {
        let (mut starts, mut byte) = ([false; 256], 0u8);
        while byte.is_ascii() {
            starts[byte as usize] = byte.is_ascii_alphabetic() || byte == b'_';
            byte += 1;
        }
        starts
    };
    STARTS[usize::from(byte)]
}

/// Whether the ASCII letters before this byte may be only a string's prefix, or the start of a longer name.
#[inline(always)]
pub fn may_go_on(byte: u8) -> bool {
    matches!(byte, b'"' | b'\'' | 0x80..)
}

#[inline(always)]
fn in_name(bytes: u8x16) -> u8x16 {
    within(bytes | u8x16::splat(0x20), b'a', b'z') | within(bytes, b'0', b'9') | equal(bytes, b'_')
}

/// The keyword or name that `chunk` starts with, and its length, if that is less than the chunk's.
#[inline(always)]
pub fn short(chunk: &Chunk) -> Option<(Token, usize)> {
    let length = leading(chunk, in_name);
    Some((keyword_or_name(word(&chunk[..8]) & MASKS.get(length)?), length))
}

/// The keyword or name that the ASCII from `start` spells, and its end.
pub fn ascii(bytes: &[u8], start: usize) -> (Token, usize) {
    let end = skip(bytes, start, in_name);
    (if end - start <= 8 { keyword_or_name(word(&bytes[start..end])) } else { Token::Name }, end)
}

#[inline(always)]
fn keyword_or_name(word: u64) -> Token {
    let (keyword, token) = SLOTS[slot(word)];
    if keyword == word { token } else { Token::Name }
}

/// The end of the name at `start`, in any script. That is `start` if there is none.
#[cold]
pub fn unicode(text: &str, start: usize) -> usize {
    let rest = &text[start..];
    match rest.starts_with(|first| first == '_' || unicode_ident::is_xid_start(first)) {
        true => text.len() - rest.trim_start_matches(unicode_ident::is_xid_continue).len(),
        false => start,
    }
}
