//! Looks at sixteen bytes at a time, which saves a branch for each.

use wide::u8x16;

pub const CHUNK: usize = 16;

pub type Chunk = [u8; CHUNK];

/// Zero past the end.
#[inline(always)]
pub fn byte_at(bytes: &[u8], at: usize) -> u8 {
    bytes.get(at).copied().unwrap_or(0)
}

/// Marks the bytes that equal `byte`.
#[inline(always)]
pub fn equal(bytes: u8x16, byte: u8) -> u8x16 {
    bytes.cmp_eq(u8x16::splat(byte))
}

/// Marks the bytes from `low` to `high`.
#[inline(always)]
pub fn within(bytes: u8x16, low: u8, high: u8) -> u8x16 {
    equal((bytes - u8x16::splat(low)).saturating_sub(u8x16::splat(high - low)), 0)
}

/// How many bytes at the start of `chunk` are marked by `test`.
#[inline(always)]
pub fn leading(chunk: &Chunk, test: impl Fn(u8x16) -> u8x16) -> usize {
    test(u8x16::new(*chunk)).move_mask().trailing_ones() as usize
}

/// Where the bytes from `at` end that `test` marks.
#[inline(always)]
pub fn skip(bytes: &[u8], mut at: usize, test: impl Fn(u8x16) -> u8x16) -> usize {
    while let Some(chunk) = bytes[at..].first_chunk() {
        let count = leading(chunk, &test);
        if count < CHUNK {
            return at + count;
        }
        at += CHUNK;
    }
    bytes.len().min(at + leading(&padded(&bytes[at..]), test))
}

#[cold]
fn padded(rest: &[u8]) -> Chunk {
    std::array::from_fn(|index| byte_at(rest, index))
}

#[inline(always)]
pub fn skip_spaces(bytes: &[u8], at: usize) -> usize {
    skip(bytes, at, |chunk| equal(chunk, b' '))
}

/// Where the next line break starts, or the end of the text.
#[inline(always)]
pub fn line_end(bytes: &[u8], at: usize) -> usize {
    skip(bytes, at, |chunk| !(equal(chunk, b'\n') | equal(chunk, b'\r')))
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
