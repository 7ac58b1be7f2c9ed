//! Looks at eight bytes at a time, which saves a branch for each.
//!
//! A *word* is those bytes as a little-endian integer. A *mask* has the high bit set in the bytes that pass a test.

const ONES: u64 = u64::MAX / 0xFF;
const HIGH_BITS: u64 = 0x80 * ONES;

/// Zero past the end.
#[inline(always)]
pub fn byte_at(bytes: &[u8], at: usize) -> u8 {
    bytes.get(at).copied().unwrap_or(0)
}

/// Padded with zeros past the end.
#[inline(always)]
pub fn word_at(bytes: &[u8], at: usize) -> u64 {
    match bytes.get(at..at + 8).and_then(<[u8]>::first_chunk) {
        Some(&chunk) => u64::from_le_bytes(chunk),
        None => short_word(bytes.get(at..).unwrap_or_default()),
    }
}

/// Of up to eight bytes.
#[cold]
pub const fn short_word(bytes: &[u8]) -> u64 {
    let mut padded = [0; 8];
    padded.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
    u64::from_le_bytes(padded)
}

/// The index of the first byte that is not zero, or 8.
#[inline(always)]
pub fn first(mask: u64) -> usize {
    mask.trailing_zeros() as usize / 8
}

/// The bytes under `limit`. Only the first of them is sure to be right.
#[inline(always)]
pub fn below(word: u64, limit: u8) -> u64 {
    word.wrapping_sub(u64::from(limit) * ONES) & !word & HIGH_BITS
}

/// The bytes that equal `byte`. Only the first of them is sure to be right.
#[inline(always)]
pub fn equal(word: u64, byte: u8) -> u64 {
    below(word ^ (u64::from(byte) * ONES), 1)
}

/// The bytes that are not ASCII letters, digits or `_`.
#[inline(always)]
pub fn outside_name(word: u64) -> u64 {
    let within = |ascii: u64, low: u8, high: u8| {
        (ascii + u64::from(0x80 - low) * ONES) & !(ascii + u64::from(0x7F - high) * ONES)
    };
    let ascii = word & !HIGH_BITS;
    let inside = within(ascii | (0x20 * ONES), b'a', b'z') | within(ascii, b'0', b'9') | within(ascii, b'_', b'_');
    (!inside | word) & HIGH_BITS
}

/// Where the spaces from `at` end.
#[inline(always)]
pub fn skip_spaces(bytes: &[u8], mut at: usize) -> usize {
    loop {
        let low = word_at(bytes, at) ^ (u64::from(b' ') * ONES);
        let high = word_at(bytes, at + 8) ^ (u64::from(b' ') * ONES);
        let count = (u128::from(high) << 64 | u128::from(low)).trailing_zeros() as usize / 8;
        at += count;
        if count < 16 {
            return at;
        }
    }
}

/// Where the next line break starts, or the end of the text.
#[inline]
pub fn line_end(bytes: &[u8], at: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &bytes[at..]).map_or(bytes.len(), |offset| at + offset)
}

/// The length of the line break at `at`, or 0 if there is none.
#[inline(always)]
pub fn line_break(bytes: &[u8], at: usize) -> usize {
    match byte_at(bytes, at) {
        b'\n' => 1,
        b'\r' => 1 + usize::from(byte_at(bytes, at + 1) == b'\n'),
        _ => 0,
    }
}
