//! Comments and quoted literals. Each function starts after the opening mark, and goes to the end even past a fault.

use super::{
    fault::Fault,
    text::{Cursor, Unit},
    token::Token,
};

pub(super) fn line_comment(cursor: &mut Cursor<'_>) -> Result<Token, Fault> {
    let mut result = Ok(Token::Comment);
    loop {
        cursor.skip_to(b'\n', b'\r');
        if ends_line(cursor.peek()) {
            return result;
        }
        if cursor.next() == Unit::BadEscape {
            result = Err(Fault::UnicodeEscape);
        }
    }
}

pub(super) fn block_comment(cursor: &mut Cursor<'_>) -> Result<Token, Fault> {
    let (mut result, mut after_star) = (Ok(Token::Comment), false);
    loop {
        // Documentation has a star on every line, and few slashes.
        let from = cursor.at;
        cursor.skip_to(b'/', b'/');
        if cursor.at > from {
            after_star = cursor.bytes[cursor.at - 1] == b'*';
        }
        let unit = cursor.next();
        match unit {
            Unit::Char('/') if after_star => return result,
            Unit::Char(_) => {}
            Unit::BadEscape => result = Err(Fault::UnicodeEscape),
            Unit::End => return Err(Fault::OpenComment),
        }
        after_star = unit == Unit::Char('*');
    }
}

pub(super) fn string(cursor: &mut Cursor<'_>) -> Result<Token, Fault> {
    if cursor.eat_all(r#""""#) {
        return text_block(cursor);
    }
    on_one_line(cursor, '"', Fault::OpenString).map(|_| Token::String)
}

pub(super) fn character(cursor: &mut Cursor<'_>) -> Result<Token, Fault> {
    match on_one_line(cursor, '\'', Fault::Character)? {
        1 => Ok(Token::Character),
        _ => Err(Fault::Character),
    }
}

/// Gives the number of characters before the closing quote.
fn on_one_line(cursor: &mut Cursor<'_>, quote: char, unclosed: Fault) -> Result<usize, Fault> {
    let mut count = Ok(0);
    while !ends_line(cursor.peek()) {
        match cursor.next() {
            Unit::Char(next) if next == quote => return count,
            Unit::Char('\\') if !escape(cursor) => count = Err(Fault::Escape),
            Unit::BadEscape => count = Err(Fault::UnicodeEscape),
            _ => {}
        }
        count = count.map(|count| count + 1);
    }
    Err(unclosed)
}

fn text_block(cursor: &mut Cursor<'_>) -> Result<Token, Fault> {
    while cursor.eat_if(|next| matches!(next, ' ' | '\t' | '\x0c')).is_some() {}
    let mut result = if ends_line(cursor.peek()) { Ok(Token::TextBlock) } else { Err(Fault::TextBlockStart) };
    loop {
        cursor.skip_to(b'"', b'"');
        match cursor.next() {
            Unit::Char('"') if cursor.eat_all(r#""""#) => return result,
            Unit::Char('\\') if !ends_line(cursor.peek()) && !escape(cursor) => result = Err(Fault::Escape),
            Unit::Char(_) => {}
            Unit::BadEscape => result = Err(Fault::UnicodeEscape),
            Unit::End => return Err(Fault::OpenTextBlock),
        }
    }
}

/// Takes what follows a backslash, if that makes an escape.
fn escape(cursor: &mut Cursor<'_>) -> bool {
    let more_digits = match cursor.eat_if(|next| r#"btnfrs"'\01234567"#.contains(next)) {
        Some('0'..='3') => 2,
        Some('4'..='7') => 1,
        Some(_) => 0,
        None => return false,
    };
    for _ in 0..more_digits {
        cursor.eat_if(|next| next.is_digit(8));
    }
    true
}

#[inline]
fn ends_line(unit: Unit) -> bool {
    matches!(unit, Unit::Char('\n' | '\r') | Unit::End)
}
