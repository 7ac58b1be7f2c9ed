//! The source as characters. A `\uXXXX` stands for its character anywhere, even in a keyword or a comment.

/// What the source has at some offset.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    /// Bytes that are not UTF-8, and the escape of half a surrogate pair, read as U+FFFD.
    Char(char),
    /// A `\u` without its four digits.
    BadEscape,
    End,
}

/// A place in the source.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'s> {
    pub bytes: &'s [u8],
    pub at: usize,
}

impl Cursor<'_> {
    #[inline]
    pub fn next(&mut self) -> Unit {
        match self.bytes.get(self.at) {
            Some(&byte) if byte.is_ascii() && byte != b'\\' => {
                self.at += 1;
                Unit::Char(byte.into())
            }
            Some(b'\\') => self.backslash(),
            Some(_) => self.beyond_ascii(),
            None => Unit::End,
        }
    }

    #[inline]
    pub fn peek(mut self) -> Unit {
        self.next()
    }

    /// Takes the next character if it passes the test.
    #[inline]
    pub fn eat_if(&mut self, test: impl FnOnce(char) -> bool) -> Option<char> {
        let mut ahead = *self;
        match ahead.next() {
            Unit::Char(found) if test(found) => {
                self.at = ahead.at;
                Some(found)
            }
            _ => None,
        }
    }

    #[inline]
    pub fn eat(&mut self, wanted: char) -> bool {
        self.eat_if(|found| found == wanted).is_some()
    }

    /// Takes all of `wanted`, or nothing.
    #[inline]
    pub fn eat_all(&mut self, wanted: &str) -> bool {
        let mut ahead = *self;
        let is_there = wanted.chars().all(|character| ahead.eat(character));
        if is_there {
            self.at = ahead.at;
        }
        is_there
    }

    /// Goes to the next of two bytes or a backslash, which may be the escape of either; or else to the end.
    #[inline]
    pub fn skip_to(&mut self, one: u8, other: u8) {
        let rest = &self.bytes[self.at..];
        self.at += memchr::memchr3(one, other, b'\\', rest).unwrap_or(rest.len());
    }

    #[cold]
    fn beyond_ascii(&mut self) -> Unit {
        let rest = &self.bytes[self.at..];
        let first = rest[..rest.len().min(4)].utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        self.at += first.map_or(1, char::len_utf8);
        Unit::Char(first.unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    #[cold]
    fn backslash(&mut self) -> Unit {
        let is_quoted = || self.bytes[..self.at].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1;
        if self.bytes.get(self.at + 1) != Some(&b'u') || is_quoted() {
            self.at += 1;
            return Unit::Char('\\');
        }
        let Some(first) = self.code_unit() else { return Unit::BadEscape };
        let mut ahead = *self;
        if (0xD800..0xDC00).contains(&first)
            && self.bytes[self.at..].starts_with(b"\\u")
            && let Some(second) = ahead.code_unit()
            && let Some(Ok(character)) = char::decode_utf16([first, second]).next()
        {
            self.at = ahead.at;
            return Unit::Char(character);
        }
        Unit::Char(char::from_u32(first.into()).unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    /// Takes a backslash, any number of `u`, and four digits.
    fn code_unit(&mut self) -> Option<u16> {
        self.at += 1 + self.bytes[self.at + 1..].iter().take_while(|&&byte| byte == b'u').count();
        (0..4).try_fold(0, |value, _| {
            let digit = char::from(*self.bytes.get(self.at)?).to_digit(16)?;
            self.at += 1;
            Some(value << 4 | digit as u16)
        })
    }
}
