//! Names and keywords.

use super::{text::Cursor, token::Token};
use unicode_properties::{GeneralCategory as Category, GeneralCategoryGroup as Group, UnicodeGeneralCategory};

/// Takes a word from its first character.
#[inline]
pub(super) fn word(cursor: &mut Cursor<'_>) -> Token {
    let rest = &cursor.bytes[cursor.at..];
    let length = rest.iter().position(|&byte| !IS_PLAIN[usize::from(byte)]).unwrap_or(rest.len());
    let may_go_on = |&byte: &u8| byte == b'\\' || !(byte.is_ascii_graphic() || byte.is_ascii_whitespace());
    if rest.get(length).is_some_and(may_go_on) {
        return unusual_word(cursor);
    }
    cursor.at += length;
    token_of(&rest[..length], cursor)
}

const IS_PLAIN: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0u8);
    while byte.is_ascii() {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$';
        byte += 1;
    }
    table
};

#[cold]
fn unusual_word(cursor: &mut Cursor<'_>) -> Token {
    let word: String = std::iter::from_fn(|| cursor.eat_if(goes_on)).filter(|&part| !is_ignored(part)).collect();
    token_of(word.as_bytes(), cursor)
}

#[inline]
fn token_of(word: &[u8], cursor: &mut Cursor<'_>) -> Token {
    let mut ahead = *cursor;
    if word == b"non" && ahead.eat_all("-sealed") && ahead.eat_if(goes_on).is_none() {
        *cursor = ahead;
        return Token::NonSealed;
    }
    Token::of_word(word)
}

/// As `Character.isJavaIdentifierStart`.
pub(super) fn starts_word(character: char) -> bool {
    character.general_category_group() == Group::Letter
        || matches!(
            character.general_category(),
            Category::LetterNumber | Category::CurrencySymbol | Category::ConnectorPunctuation
        )
}

fn goes_on(character: char) -> bool {
    starts_word(character)
        || is_ignored(character)
        || matches!(
            character.general_category(),
            Category::DecimalNumber | Category::SpacingMark | Category::NonspacingMark
        )
}

fn is_ignored(character: char) -> bool {
    matches!(character, '\0'..='\x08' | '\x0e'..='\x1b' | '\x7f'..='\u{9f}')
        || character.general_category() == Category::Format
}
