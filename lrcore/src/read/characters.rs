//! Classes of characters, wide enough for text that has been through a word processor.

/// Stands for a byte that is not part of the file's encoding.
pub(super) const UNDECODED: char = char::REPLACEMENT_CHARACTER;
pub(super) const EMPTY_MARKS: [&str; 5] = ["ε", "ϵ", "𝜀", "𝜖", "epsilon"];
/// What typesetting and other keyboards make of `|`.
pub(super) const BAR_LOOKALIKES: &str = "∣│｜ǀ¦┃❘❙⏐⎮⎪⎜⎢￨︱";

pub(super) fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Soft hyphens, zero-width spaces, direction marks and byte-order marks.
pub(super) fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}'
    )
}

pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || is_invisible(character)
}

/// Accents and joiners, which belong to the letter before them.
pub(super) fn is_combining(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36f}' | '\u{200c}' | '\u{200d}' | '\u{3099}' | '\u{309a}' | '\u{fe00}'..='\u{fe0f}')
}

/// Whether a name can have it after its first letter.
pub(super) fn is_name_part(character: char) -> bool {
    // Some marks in the scripts from Hebrew to Khmer do not count as alphabetic, yet words need them.
    let is_script = matches!(character, '\u{590}'..='\u{17ff}') && !character.is_whitespace();
    character.is_alphanumeric() || matches!(character, '_' | '-') || is_combining(character) || is_script
}

/// Whether both are digits, or letters of one case, and `low` comes first.
pub(super) fn is_range(low: char, high: char) -> bool {
    low < high && [char::is_lowercase, char::is_uppercase, char::is_numeric].iter().any(|is| is(low) && is(high))
}

/// The kind of a quotation mark, straight or curly.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Quote {
    Single,
    Double,
}

impl Quote {
    pub(super) fn of(character: char) -> Option<Self> {
        match character {
            '\'' | '‘' | '’' => Some(Self::Single),
            '"' | '“' | '”' | '„' => Some(Self::Double),
            _ => None,
        }
    }
}

/// The text between the quotes that `text` starts with, and its length with them, if they close on the line.
pub(super) fn quoted(text: &str) -> Option<(&str, usize)> {
    let mut characters = text.char_indices();
    let (_, opening) = characters.next()?;
    while let Some((at, character)) = characters.next().filter(|&(_, character)| !is_line_end(character)) {
        // A curly quote is plain text between straight ones.
        if character == opening || !opening.is_ascii() && Quote::of(character) == Quote::of(opening) {
            return Some((&text[opening.len_utf8()..at], at + character.len_utf8()));
        }
        if character == '\\' {
            characters.next().filter(|&(_, character)| !is_line_end(character))?;
        }
    }
    None
}

/// The length of the longest start of `text` whose characters all pass.
pub(super) fn run(text: &str, passes: impl Fn(char) -> bool) -> usize {
    text.find(|character| !passes(character)).unwrap_or(text.len())
}

/// Replaces the escapes of C, and Rust's `\u{..}`. `None` if one is not valid.
pub(super) fn unescape(mut text: &str) -> Option<String> {
    let mut plain = String::new();
    while let Some((before, escape)) = text.split_once('\\') {
        let (character, rest) = escaped(escape)?;
        plain.push_str(before);
        plain.push(character);
        text = rest;
    }
    Some(plain + text)
}

fn escaped(text: &str) -> Option<(char, &str)> {
    let first = text.chars().next()?;
    let rest = &text[first.len_utf8()..];
    let character = match first {
        '0'..='7' => return numbered(text, 8, 3),
        'x' => return numbered(rest, 16, 8),
        'u' if rest.starts_with('{') => {
            let (character, rest) = numbered(&rest[1..], 16, 6)?;
            return Some((character, rest.strip_prefix('}')?));
        }
        'u' => return numbered(rest, 16, 4),
        'U' => return numbered(rest, 16, 8),
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        '\\' | '?' => first,
        _ if Quote::of(first) == Some(Quote::Single) => '\'',
        _ if Quote::of(first) == Some(Quote::Double) => '"',
        _ => return None,
    };
    Some((character, rest))
}

fn numbered(text: &str, radix: u32, most_digits: usize) -> Option<(char, &str)> {
    let length = text.chars().take(most_digits).take_while(|digit| digit.is_digit(radix)).count();
    let (digits, rest) = text.split_at(length);
    Some((char::from_u32(u32::from_str_radix(digits, radix).ok()?)?, rest))
}
