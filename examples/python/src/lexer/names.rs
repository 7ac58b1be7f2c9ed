//! Names and keywords.

use super::{
    scan::{first, outside_name, short_word, word_at},
    token::Token,
};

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
        let word = short_word(KEYWORDS[index].0.as_bytes());
        assert!(slots[slot(word)].0 == 0, "two keywords share a slot");
        slots[slot(word)] = (word, KEYWORDS[index].1);
        index += 1;
    }
    slots
};

/// The keyword or name that the ASCII from `start` spells, and its end.
#[inline(always)]
pub fn ascii(bytes: &[u8], start: usize) -> (Token, usize) {
    let word = word_at(bytes, start);
    let outside = outside_name(word);
    if outside != 0 {
        let within_name = ((outside & outside.wrapping_neg()) >> 7) - 1;
        return (keyword_or_name(word & within_name), start + first(outside));
    }
    let mut end = start + 8;
    loop {
        let length = first(outside_name(word_at(bytes, end)));
        end += length;
        if length < 8 {
            return (if end == start + 8 { keyword_or_name(word) } else { Token::Name }, end);
        }
    }
}

#[inline(always)]
fn keyword_or_name(word: u64) -> Token {
    let (keyword, token) = SLOTS[slot(word)];
    std::hint::select_unpredictable(keyword == word, token, Token::Name)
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
