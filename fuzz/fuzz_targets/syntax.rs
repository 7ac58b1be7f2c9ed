//! Trees and reparsing in the examples. The first byte picks the language, and the first zero after it starts the edits.

#![no_main]

#[path = "../../tests/syntax/languages.rs"]
mod languages;
#[path = "../../tests/syntax/laws.rs"]
mod laws;

use languages::{JAVA, LUA, PYTHON};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&first, rest)) = bytes.split_first() else { return };
    let language = [&LUA, &PYTHON, &JAVA][usize::from(first) % 3];
    let (text, edits) = rest.split_at(rest.iter().position(|&byte| byte == 0).unwrap_or(rest.len()));
    // Only a long text is reparsed in part, so half of all bytes stand for some lines.
    let piece = |&byte: &u8| match usize::from(byte) {
        ..128 => char::from(byte).to_string(),
        number @ ..160 => language.fragments[number % language.fragments.len()].into(),
        number => language.parts[number % language.parts.len()].into(),
    };
    let edits = edits.get(1..).unwrap_or_default().chunks_exact(4).take(6);
    let edits: Vec<_> = edits.map(|edit| (u16::from_le_bytes([edit[0], edit[1]]), edit[2], piece(&edit[3]))).collect();
    let edits: Vec<_> = edits.iter().map(|(place, removed, new)| ((*place).into(), (*removed).into(), &**new)).collect();
    (language.check)(&text.iter().take(40).map(piece).collect::<String>(), &edits);
});
