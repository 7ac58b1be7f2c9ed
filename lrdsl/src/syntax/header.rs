//! Reads `grammar Name<..>(..) where ..;`.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::rust;
use super::tree::{Field, Generic, GenericKind, Header};
use crate::report::{Checked, Report};
use lrcore::table::{Algorithm, ConflictCounts, TableBuilder};
use proc_macro2::{Delimiter, Group, TokenStream};

pub(super) fn read(cursor: &mut Cursor, report: &mut Report) -> Checked<Header> {
    let mut attributes = Attributes::read(cursor);
    let visibility = visibility(cursor);
    if !cursor.eat_word("grammar") {
        return Err(cursor.expected("`grammar Name;` first", report));
    }
    let name = cursor.expect_ident("a name for the grammar's struct", report)?;
    let mut header = Header {
        algorithm: attributes
            .argument("algorithm", report, algorithm)
            .map_or(Algorithm::Ielr, |(algorithm, _)| algorithm),
        max_states: attributes
            .argument("max_states", report, number)
            .map_or(TableBuilder::DEFAULT_MAX_STATES, |(limit, _)| limit),
        expected_conflicts: attributes.argument("expect_conflicts", report, conflict_counts),
        lints: attributes.lints(),
        conditions: attributes.forward(&["cfg"]),
        attributes: attributes.forward_rest(report),
        visibility,
        place: report.place(name.span(), name.span()),
        name,
        generics: if cursor.eat('<') { generics(cursor, report)? } else { Vec::new() },
        fields: Vec::new(),
        where_clause: TokenStream::new(),
    };
    if let Some(parentheses) = cursor.eat_group(Delimiter::Parenthesis) {
        header.fields = fields(&parentheses, report)?;
    }
    let start = cursor.position;
    if cursor.eat_word("where") {
        rust::skip_type(cursor);
        while cursor.eat(',') {
            rust::skip_type(cursor);
        }
        header.where_clause = cursor.stream_since(start);
        cursor.expect(';', "`;` after the `where` clause", report)?;
    } else if !cursor.eat(';') {
        cursor.expected("`;` after the grammar's name and parameters", report);
    }
    Ok(header)
}

pub(super) fn visibility(cursor: &mut Cursor) -> TokenStream {
    let start = cursor.position;
    if cursor.eat_word("pub") {
        cursor.eat_group(Delimiter::Parenthesis);
    }
    cursor.stream_since(start)
}

fn algorithm(cursor: &mut Cursor, report: &mut Report) -> Checked<Algorithm> {
    let algorithm = cursor.peek(0).and_then(|token| Algorithm::from_keyword(&token.to_string()));
    let algorithm = algorithm.ok_or_else(|| cursor.expected("`ielr`, `lalr`, `lr1`, `slr` or `lr0`", report))?;
    cursor.bump();
    Ok(algorithm)
}

fn number(cursor: &mut Cursor, report: &mut Report) -> Checked<usize> {
    let number = cursor.peek(0).and_then(|token| token.to_string().replace('_', "").parse().ok());
    let number = number.ok_or_else(|| cursor.expected("a number", report))?;
    cursor.bump();
    Ok(number)
}

fn conflict_counts(cursor: &mut Cursor, report: &mut Report) -> Checked<ConflictCounts> {
    const KINDS: [&str; 2] = ["shift_reduce", "reduce_reduce"];
    let mut counts = [None, None];
    loop {
        let Some(kind) = KINDS.iter().position(|kind| cursor.eat_word(kind)) else {
            return Err(cursor.expected("`shift_reduce = N` or `reduce_reduce = N`", report));
        };
        if counts[kind].is_some() {
            return Err(report.error_at(cursor.previous_span(), format!("`{}` is given twice", KINDS[kind])));
        }
        cursor.expect('=', "`=`", report)?;
        counts[kind] = Some(number(cursor, report)?);
        if !cursor.eat(',') || cursor.is_at_end() {
            return Ok(ConflictCounts::new(counts[0].unwrap_or(0), counts[1].unwrap_or(0)));
        }
    }
}

/// From just after the `<`.
fn generics(cursor: &mut Cursor, report: &mut Report) -> Checked<Vec<Generic>> {
    let mut generics = Vec::new();
    while !cursor.eat('>') {
        generics.push(generic(cursor, report)?);
        if !cursor.is('>') {
            cursor.expect(',', "`,` or `>`", report)?;
        }
    }
    Ok(generics)
}

fn generic(cursor: &mut Cursor, report: &mut Report) -> Checked<Generic> {
    let start = cursor.position;
    let is_const = cursor.eat_word("const");
    let name_start = cursor.position;
    let kind = match cursor.eat('\'') {
        true => GenericKind::Lifetime,
        false if is_const => GenericKind::Const,
        false => GenericKind::Type,
    };
    let name = cursor.expect_ident("a lifetime or a type parameter", report)?;
    let argument = cursor.stream_since(name_start);
    if cursor.eat(':') {
        rust::skip_type(cursor);
    }
    let bounded = cursor.stream_since(start);
    let default_start = cursor.position;
    if cursor.eat('=') && cursor.eat_group(Delimiter::Brace).is_none() {
        rust::ty(cursor, "a default", report)?;
    }
    Ok(Generic { kind, name, argument, bounded, default: cursor.stream_since(default_start) })
}

fn fields(parentheses: &Group, report: &mut Report) -> Checked<Vec<Field>> {
    let mut cursor = Cursor::inside(parentheses);
    let mut fields: Vec<Field> = Vec::new();
    while !cursor.is_at_end() {
        let attributes = Attributes::read(&mut cursor).forward_rest(report);
        // Actions have `&mut self`, so every parameter is mutable.
        cursor.eat_word("mut");
        let name = cursor.expect_ident("a parameter, such as `depth: usize`", report)?;
        cursor.expect(':', "`:` and the parameter's type", report)?;
        let ty = rust::ty(&mut cursor, "the parameter's type", report)?;
        if fields.iter().any(|field| field.name == name) {
            return Err(report.error_at(name.span(), format!("there is already a parameter named `{name}`")));
        }
        fields.push(Field { attributes, name, ty });
        if !cursor.is_at_end() {
            cursor.expect(',', "`,` or `)`", report)?;
        }
    }
    Ok(fields)
}
