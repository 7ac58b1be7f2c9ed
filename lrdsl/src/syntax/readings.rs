//! Reads what stands to the right of an arm's `=>`.

use super::cursor::Cursor;
use super::literal;
use super::tree::{Part, Piece, Value};
use crate::report::{Checked, Report};
use crate::rust::{self, PatternNames};
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, TokenStream, TokenTree};

const TERMINAL: &str = "a terminal (a string, a character or a name), or `_` to skip";

/// The names that an arm can carry.
pub(super) struct Scope {
    pub(super) pattern: PatternNames,
    pub(super) guard: Vec<Ident>,
}

/// Reads up to the next arm. There is at least one reading, and only the last can be empty. Also returns
/// whether each stands after `or`.
pub(super) fn read(cursor: &mut Cursor, scope: &Scope, report: &mut Report) -> Checked<(Vec<Vec<Piece>>, Vec<bool>)> {
    let (mut readings, mut follow_or, mut follows_or) = (Vec::<Vec<Piece>>::new(), Vec::new(), false);
    loop {
        let reading = reading(cursor, scope, report)?;
        if follows_or && reading.is_empty() {
            let message = "skipping cannot fork: a token is skipped only where no reading fits";
            return Err(report.error_at_with_help(cursor.previous_span(), message, "write `else _`"));
        }
        follow_or.push(follows_or);
        let is_same =
            |earlier: &Vec<Piece>, piece: &Piece| earlier[0].terminal.to_string() == piece.terminal.to_string();
        if let Some(piece) =
            reading.first().filter(|piece| !follows_or && readings.iter().any(|earlier| is_same(earlier, piece)))
        {
            let message = format!("this reading is never taken: an earlier one also starts with `{}`", piece.terminal);
            return Err(report.error_with_help(
                &piece.terminal.place,
                message,
                "the first terminal alone chooses a reading",
            ));
        }
        let skips = reading.is_empty();
        readings.push(reading);
        follows_or = cursor.is_word("or");
        if skips && (follows_or || cursor.is_word("else")) {
            let message = "nothing can follow `_`: a token can always be skipped";
            return Err(report.error_at_with_help(cursor.span(), message, "put `_` last, as in `\";\" else _`"));
        }
        if !cursor.eat_word("else") && !cursor.eat_word("or") {
            break;
        }
    }
    if !cursor.is_at_end() {
        cursor.expect(',', "`,` after the terminal", report)?;
    }
    Ok((readings, follow_or))
}

fn reading(cursor: &mut Cursor, scope: &Scope, report: &mut Report) -> Checked<Vec<Piece>> {
    cursor.open_fragment();
    if cursor.eat_word("_") {
        return Ok(Vec::new());
    }
    let mut pieces = vec![piece(cursor, scope, report)?];
    while !cursor.is_at_end()
        && !cursor.is(',')
        && !cursor.is_word("else")
        && !cursor.is_word("or")
        && !is_next_arm(cursor)
    {
        if cursor.is_word("_") || cursor.is('|') {
            let help = "they are tried in order, as in `\">>\" else \">\" \">\"` or `\";\" else _`";
            return Err(report.error_at_with_help(
                cursor.span(),
                "a token's readings are separated by `else` or by `or`",
                help,
            ));
        }
        pieces.push(piece(cursor, scope, report)?);
    }
    Ok(pieces)
}

/// Whether an arrow comes before any comma, so that the comma is what is missing.
fn is_next_arm(cursor: &Cursor) -> bool {
    let rest = cursor.rest();
    (0..rest.len())
        .take_while(|&index| !rust::has_punct(rest, index, ','))
        .any(|index| rust::is_pair(rest, index, '=', '>'))
}

fn piece(cursor: &mut Cursor, scope: &Scope, report: &mut Report) -> Checked<Piece> {
    cursor.open_fragment();
    let terminal = literal::name(cursor, TERMINAL, report)?;
    if cursor.is_pair_at(0, ':', ':') {
        let help = "the pattern comes first, as in a `match`: `Token::Plus => \"+\"`";
        return Err(report.error_at_with_help(cursor.previous_span(), "a terminal cannot be a Rust path", help));
    }
    let value = cursor.eat_group(Delimiter::Parenthesis).map(|parentheses| carried_value(&parentheses, scope, report));
    Ok(Piece { terminal, value: value.transpose()? })
}

fn carried_value(parentheses: &Group, scope: &Scope, report: &mut Report) -> Checked<Value> {
    let mut cursor = Cursor::inside(parentheses);
    let mut parts = Vec::new();
    while parts.is_empty() || !cursor.is_at_end() {
        let binding = cursor.eat_ident().filter(|_| !cursor.is_pair_at(0, ':', ':') && cursor.eat(':'));
        let Some(binding) = binding else {
            let (message, help) =
                ("a terminal's value is written `(binding: Type)`", "for example `Token::Num(n) => NUM(n: f64)`");
            return Err(report.error_at_with_help(parentheses.span(), message, help));
        };
        let ty = cursor.ty("the value's type", report)?;
        if !cursor.is_at_end() {
            cursor.expect(',', "`,` or `)`", report)?;
        }
        let is_from_guard = scope.guard.contains(&binding);
        if !is_from_guard && scope.pattern.all().all(|name| *name != binding) {
            let help = match &scope.pattern.all().chain(&scope.guard).collect::<Vec<_>>()[..] {
                [only] if !only.to_string().starts_with(char::is_uppercase) => format!("did you mean `{only}`?"),
                _ => format!(
                    "bind part of the token, as in `Token::Num({binding})`, or all of it, as in `{binding} @ Token::Plus`"
                ),
            };
            return Err(report.error_at_with_help(
                binding.span(),
                format!("the pattern does not bind `{binding}`"),
                help,
            ));
        }
        parts.push(Part { binding, is_from_guard, ty });
    }
    let comma = || TokenStream::from(TokenTree::from(Punct::new(',', Spacing::Alone)));
    let ty = match &parts[..] {
        [only] => only.ty.clone(),
        _ => rust::regroup(parentheses, parts.iter().flat_map(|part| [comma(), part.ty.clone()]).skip(1).collect())
            .into(),
    };
    Ok(Value { parts, ty })
}
