//! Makes Rust identifiers, about which rustc does not warn, from any names.

use std::ops::RangeInclusive;

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn \
    for gen if impl in let loop macro match mod move mut override priv pub ref return static struct trait true try \
    type typeof unsafe unsized use virtual where while yield";

/// Each mark, and then its name.
const MARKS: &str = r##"! bang " double_quote # hash $ dollar % percent & amp ' quote ( left_paren ) right_paren * star
    + plus , comma - minus . dot / slash : colon ; semicolon < less = equal > greater ? question @ at [ left_bracket
    \ backslash ] right_bracket ^ caret _ underscore ` backtick { left_brace | bar } right_brace ~ tilde
    × times ÷ divide − minus · dot ¬ not ∧ and ∨ or ≤ less_equal ≥ greater_equal ≠ not_equal → arrow ∀ for_all ∃ exists
    α alpha β beta γ gamma δ delta ε epsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu ξ xi ο omicron
    π pi ρ rho σ sigma τ tau υ upsilon φ phi χ chi ψ psi ω omega"##;

const LATIN_LETTERS: [RangeInclusive<char>; 6] = ['À'..='Ö', 'Ø'..='ö', 'ø'..='ı', 'Ĺ'..='ľ', 'Ł'..='ň', 'Ō'..='ž'];
const EAST_ASIAN_LETTERS: [RangeInclusive<char>; 5] = ['ぁ'..='ゖ', 'ァ'..='ヺ', 'ー'..='ー', '一'..='龥', '가'..='힣'];
/// Greek, Cyrillic, Hebrew and Arabic letters. Alone, many look like Latin ones, which rustc warns of.
const LOOKALIKE_LETTERS: [RangeInclusive<char>; 6] = ['Α'..='Ρ', 'Σ'..='ώ', 'Ё'..='џ', 'א'..='ת', 'ء'..='غ', 'ف'..='ي'];
const SHORTEST_DISTINCT_WORD: usize = 4;

pub fn is_keyword(name: &str) -> bool {
    KEYWORDS.split_whitespace().any(|keyword| keyword == name)
}

/// Letters, digits and `_`, with the case of `name`. Punctuation between words separates them; other is spelt out.
pub fn plain(name: &str) -> String {
    let unbracketed = name.strip_prefix('<').and_then(|inside| inside.strip_suffix('>'));
    let name = unbracketed.filter(|inside| inside.starts_with(char::is_alphanumeric)).unwrap_or(name);
    let letters = name.chars().filter(|character| character.is_alphanumeric()).count();
    let mut text = String::new();
    let mut needs_gap = false;
    for character in name.chars() {
        if is_usable(character, letters) || character == '_' && letters > 0 {
            text.push_str(if std::mem::take(&mut needs_gap) && character != '_' { "_" } else { "" });
            text.push(character);
        } else if letters > 0 && matches!(character, '-' | '.' | ' ') {
            needs_gap = !text.is_empty();
        } else {
            text.push_str(if text.is_empty() { "" } else { "_" });
            text.push_str(&if character == '\'' && letters > 0 { "prime".into() } else { spelt_out(character) });
            needs_gap = true;
        }
    }
    match text.trim_start_matches('_').chars().next() {
        None => "empty".into(),
        Some('0'..='9') => format!("n{text}"),
        Some(_) => text,
    }
}

fn is_usable(character: char, letters: usize) -> bool {
    let is_in = |ranges: &[RangeInclusive<char>]| ranges.iter().any(|range| range.contains(&character));
    character.is_ascii_alphanumeric()
        || is_in(&LATIN_LETTERS)
        || is_in(&EAST_ASIAN_LETTERS)
        || letters >= SHORTEST_DISTINCT_WORD && is_in(&LOOKALIKE_LETTERS)
}

fn spelt_out(character: char) -> String {
    let mark = character.to_lowercase().to_string();
    let words: Vec<&str> = MARKS.split_whitespace().collect();
    match (character, words.chunks(2).find(|pair| pair[0] == mark)) {
        (_, Some(pair)) => pair[1].into(),
        ('\n', _) => "newline".into(),
        ('\r', _) => "carriage_return".into(),
        ('\t', _) => "tab".into(),
        (' ', _) => "space".into(),
        _ => format!("u{:04x}", u32::from(character)),
    }
}

/// `left_paren`, `select_stmt`
pub fn snake_case(name: &str) -> String {
    let mut text = String::new();
    let mut previous = '_';
    for character in plain(name).chars() {
        if character.is_uppercase() && previous.is_lowercase() {
            text.push('_');
        }
        if character != '_' || previous != '_' {
            text.extend(character.to_lowercase().take(1));
        }
        previous = character;
    }
    text.trim_end_matches('_').into()
}

/// `LeftParen`, `SelectStmt`
pub fn camel_case(name: &str) -> String {
    let mut text = String::new();
    for word in snake_case(name).split('_') {
        let mut characters = word.chars();
        text.extend(characters.next().into_iter().flat_map(char::to_uppercase).chain(characters));
    }
    if text == "Self" { "SelfKeyword".into() } else { text }
}

/// Text for a line comment, in which a line break or a direction mark would do harm.
pub fn printable(text: &str) -> String {
    let escaped = |character: char| match character {
        '\'' | '"' | '\\' => character.to_string(),
        _ => character.escape_debug().to_string(),
    };
    text.chars().map(escaped).collect()
}

/// A doc comment that shows `text` as code. Three backticks at the start of a line would open a doctest.
pub fn doc_comment(text: &str) -> String {
    match printable(text) {
        text if text.contains('`') => format!("/// The token `` {text} ``"),
        text => format!("/// `{text}`"),
    }
}
