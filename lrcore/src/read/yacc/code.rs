//! Finds the end of a block of C, C++, Go, Java or D, whose strings and comments may hold braces.
//!
//! One scanner serves all five, as a file need not name its language. Only D's forms and the backtick mean something
//! else in the rest.

/// What a file shows of its language.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    /// Nothing: a backtick may open a raw string, or be an argument to a macro of C.
    CLike,
    Go,
    /// `/+ +/` and `r".."` are in force.
    D,
}

impl Dialect {
    /// Go's prologue names a package, without Java's `;`.
    pub(super) fn of(text: &str) -> Self {
        let mut names =
            text.lines().filter_map(|line| line.trim_start_matches(['%', '{', ' ']).strip_prefix("package "));
        if names.any(|name| name.trim().bytes().all(is_word)) { Self::Go } else { Self::CLike }
    }
}

/// The length of the `{ .. }` that `text` starts with, if it closes.
pub(super) fn braced(text: &str, dialect: Dialect) -> Option<usize> {
    let bytes = text.as_bytes();
    let (mut at, mut depth) = (0, 0_usize);
    loop {
        match &bytes[at..] {
            [] => return None,
            [b'}', ..] if depth <= 1 => return Some(at + 1),
            [b'{', ..] | [b'<', b'%', ..] => depth += 1,
            [b'}', ..] | [b'%', b'>', ..] => depth = depth.saturating_sub(1),
            _ => {}
        }
        at += piece(&bytes[at..], dialect)?;
    }
}

/// The length of the `%{ .. %}` that `text` starts with, if it closes.
pub(super) fn prologue(text: &str, dialect: Dialect) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 0;
    while !bytes[at..].starts_with(b"%}") {
        at += piece(&bytes[at..], dialect)?;
    }
    Some(at + 2)
}

/// The length of the comment, literal, word or single byte that `code` starts with, if it ends.
fn piece(code: &[u8], dialect: Dialect) -> Option<usize> {
    Some(match code {
        [] => return None,
        [b'/', b'*', ..] => through(code, 2, b"*/")?,
        [b'/', b'/', ..] => line_comment(code),
        [b'/', b'+', ..] if dialect == Dialect::D => nested_comment(code)?,
        [b'r', b'"', ..] if dialect == Dialect::D => through(code, 2, b"\"")?,
        [b'"', b'"', b'"', rest @ ..] if is_end_of_line(rest) => text_block(code)?,
        // A lone quote, as in `#error don't`, is for the compiler to judge.
        [b'"' | b'\'', ..] => quoted(code).unwrap_or(1),
        [b'`', ..] => raw_string(code, dialect).unwrap_or(1),
        [b'\\', b'"' | b'\'' | b'\\', ..] | [b'<', b'<', ..] => 2,
        [b'0'..=b'9', ..] => number(code),
        [first, ..] if is_word(*first) => word_or_raw_string(code)?,
        _ => 1,
    })
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn is_end_of_line(code: &[u8]) -> bool {
    matches!(code.iter().find(|byte| !matches!(byte, b' ' | b'\t')), Some(b'\n' | b'\r'))
}

/// The length up to the end of the first `closing` at or after `from`.
fn through(code: &[u8], from: usize, closing: &[u8]) -> Option<usize> {
    Some(from + code[from..].windows(closing.len()).position(|window| window == closing)? + closing.len())
}

/// The length of the byte that `code` starts with and, if that is a backslash, of what it escapes.
fn step(code: &[u8]) -> usize {
    match code {
        [b'\\', b'\r', b'\n', ..] => 3,
        [b'\\', _, ..] => 2,
        _ => 1,
    }
}

fn line_comment(code: &[u8]) -> usize {
    let mut at = 2;
    while !matches!(code.get(at), None | Some(b'\n' | b'\r')) {
        at += step(&code[at..]);
    }
    at
}

fn nested_comment(code: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (2, 1_usize);
    while depth > 0 {
        match code.get(at..at + 2)? {
            b"/+" => (at, depth) = (at + 2, depth + 1),
            b"+/" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}

fn quoted(code: &[u8]) -> Option<usize> {
    let mut at = 1;
    while *code.get(at).filter(|byte| !matches!(byte, b'\n' | b'\r'))? != code[0] {
        at += step(&code[at..]);
    }
    Some(at + 1)
}

/// Go's and D's `` `..` ``.
fn raw_string(code: &[u8], dialect: Dialect) -> Option<usize> {
    let length = through(code, 1, b"`")?;
    (dialect != Dialect::CLike || !holds_grammar(&code[..length])).then_some(length)
}

/// Whether `string` would close the block of code that it starts in, and go on with what looks like rules.
fn holds_grammar(string: &[u8]) -> bool {
    let mut depth = 0_isize;
    let closing = string.iter().position(|&byte| {
        depth += isize::from(byte == b'{') - isize::from(byte == b'}');
        depth < 0
    });
    let after = closing.map_or(&[][..], |at| string[at + 1..].trim_ascii_start());
    let is_code = after.starts_with(b"else") || after.starts_with(b",");
    !is_code && after.iter().any(|byte| b"{|;:%".contains(byte))
}

/// Java's `""" .. """`.
fn text_block(code: &[u8]) -> Option<usize> {
    let mut at = 3;
    while code.get(at..at + 3)? != b"\"\"\"" {
        at += step(&code[at..]);
    }
    Some(at + 3)
}

/// A number takes its digit separators with it, as in `1'000`.
fn number(code: &[u8]) -> usize {
    let mut at = 0;
    loop {
        match &code[at..] {
            [b'\'', digit, ..] if digit.is_ascii_hexdigit() => at += 2,
            [byte, ..] if is_word(*byte) => at += 1,
            _ => return at,
        }
    }
}

/// A word, or C++'s `R"delimiter( .. )delimiter"`.
fn word_or_raw_string(code: &[u8]) -> Option<usize> {
    const LONGEST_DELIMITER: usize = 16;
    let length = code.iter().take_while(|&&byte| is_word(byte)).count();
    let (b"R" | b"LR" | b"uR" | b"UR" | b"u8R", [b'"', rest @ ..]) = code.split_at(length) else {
        return Some(length);
    };
    let mut delimiter = rest.iter().take(LONGEST_DELIMITER + 1).take_while(|byte| !b" \"\\)\n".contains(byte));
    match delimiter.position(|&byte| byte == b'(') {
        Some(size) => through(code, length + size + 2, &[b")", &rest[..size], b"\""].concat()),
        None => Some(length),
    }
}
