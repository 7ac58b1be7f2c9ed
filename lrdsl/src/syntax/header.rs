//! Reads `grammar Name<..>(..) where ..;`.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::lints::Lints;
use super::literal::number;
use super::tree::{Conflicts, Field, Generic, GenericKind, Header};
use crate::report::{Checked, Report};
use crate::rust;
use lrcore::lookahead::MAX_TOKENS;
use lrcore::table::{Algorithm, ConflictCounts, TableBuilder};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::parse::Parse;
use syn::{GenericParam, Path, WhereClause};

/// The header alone, if it can be read.
pub fn read_header(grammar: TokenStream) -> Option<Header> {
    read(&mut Cursor::new(grammar), &mut Report::default()).ok()
}

pub(super) fn read(cursor: &mut Cursor, report: &mut Report) -> Checked<Header> {
    let mut attributes = Attributes::read(cursor);
    let visibility = visibility(cursor);
    if !cursor.eat_word("grammar") {
        return Err(cursor.expected("`grammar Name;` first", report));
    }
    let name = cursor.expect_ident("a name for the grammar's struct", report)?;
    let crate_path = attributes.value("crate", report, path);
    let macro_path = attributes.argument("crate", report, macro_path).map(|(path, _)| path);
    let or_default =
        |path: Option<TokenStream>, default: &str| path.or_else(|| default.parse().ok()).unwrap_or_default();
    let lints = attributes.lints();
    let mut header = Header {
        crate_path: or_default(crate_path, "::lrcore"),
        macro_path: or_default(macro_path, "::lrmacro::grammar"),
        algorithm: attributes
            .argument("algorithm", report, algorithm)
            .map_or(Algorithm::Ielr, |(algorithm, _)| algorithm),
        max_states: attributes
            .argument("max_states", report, number)
            .map_or(TableBuilder::DEFAULT_MAX_STATES, |(limit, _)| limit),
        conflicts: conflicts(&mut attributes, report),
        is_lenient: attributes.leniency(report).is_some(),
        is_direct: attributes.flag("direct", report).is_some(),
        module: attributes.argument("syntax", report, module).map(|(module, _)| module),
        conditions: attributes.forward(&["cfg"]),
        attributes: attributes.forward_rest(&lints, report),
        visibility,
        place: report.place(name.span(), name.span()),
        name,
        generics: if cursor.eat('<') { generics(cursor, &lints, report)? } else { Vec::new() },
        lints,
        fields: Vec::new(),
        where_clause: TokenStream::new(),
    };
    if let Some(parentheses) = cursor.eat_group(Delimiter::Parenthesis) {
        header.fields = fields(&parentheses, &header.lints, report)?;
    }
    if cursor.is_word("where") {
        let length = rust::prefix::<WhereClause>(up_to_semicolon(cursor));
        let length = length
            .ok_or_else(|| report.error_at(cursor.span(), "this `where` clause is unfinished, or is not Rust"))?;
        header.where_clause = rust::stream(&rust::spell_out(cursor.take(length)));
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

fn module(cursor: &mut Cursor, report: &mut Report) -> Checked<(TokenStream, Ident)> {
    cursor.open_fragment();
    let visibility = visibility(cursor);
    if !cursor.eat_word("mod") {
        return Err(cursor.expected("`mod name` or `pub mod name`", report));
    }
    Ok((visibility, cursor.expect_ident("a name for the module", report)?))
}

fn algorithm(cursor: &mut Cursor, report: &mut Report) -> Checked<Algorithm> {
    let algorithm = cursor.peek(0).and_then(|token| Algorithm::from_keyword(&token.to_string()));
    let algorithm = algorithm.ok_or_else(|| cursor.expected("`ielr`, `lalr`, `lr1`, `slr` or `lr0`", report))?;
    cursor.bump();
    Ok(algorithm)
}

fn path(cursor: &mut Cursor, report: &mut Report) -> Checked<TokenStream> {
    cursor.open_fragment();
    let path = rust::prefix_with(Path::parse_mod_style, cursor.rest());
    let (_, length) = path.ok_or_else(|| cursor.expected("a path, without quotes", report))?;
    Ok(rust::stream(cursor.take(length)))
}

fn macro_path(cursor: &mut Cursor, report: &mut Report) -> Checked<TokenStream> {
    if !cursor.eat_word("macro") {
        return Err(cursor.expected("`macro = path::to::grammar`", report));
    }
    cursor.expect('=', "`=`", report)?;
    path(cursor, report)
}

fn up_to_semicolon(cursor: &Cursor) -> &[TokenTree] {
    let rest = cursor.rest();
    &rest[..(0..rest.len()).find(|&index| rust::has_punct(rest, index, ';')).unwrap_or(rest.len())]
}

fn conflicts(attributes: &mut Attributes, report: &mut Report) -> Conflicts {
    let expected = attributes.argument("expect_conflicts", report, conflict_counts);
    let lookahead = attributes.argument("lookahead", report, |cursor, report| match number(cursor, report)? {
        tokens @ 1..=MAX_TOKENS => Ok(tokens),
        _ => {
            let message = format!("the lookahead is from 1 to {MAX_TOKENS} tokens");
            Err(report.error_at_with_help(cursor.previous_span(), message, "`#[glr]` looks as far ahead as it takes"))
        }
    });
    let given = [
        attributes.flag("glr", report).map(|place| ("glr", place, Conflicts::Forked)),
        lookahead
            .filter(|&(tokens, _)| tokens > 1)
            .map(|(tokens, place)| ("lookahead", place.clone(), Conflicts::Lookahead(tokens, place))),
        expected.map(|(counts, place)| ("expect_conflicts", place.clone(), Conflicts::Expected(counts, place))),
    ];
    let mut given = given.into_iter().flatten();
    let Some((first, _, conflicts)) = given.next() else { return Conflicts::Refused };
    if let Some((second, place, _)) = given.next() {
        let message = format!("`#[{first}]` and `#[{second}]` both say what becomes of every conflict");
        report.error_with_help(&place, message, "keep one, and put `#[conflict(..)]` on the alternatives that differ");
    }
    conflicts
}

fn conflict_counts(cursor: &mut Cursor, report: &mut Report) -> Checked<ConflictCounts> {
    const KINDS: [&str; 2] = ["shift_reduce", "reduce_reduce"];
    let mut counts = [None, None];
    loop {
        cursor.open_fragment();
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
fn generics(cursor: &mut Cursor, lints: &Lints, report: &mut Report) -> Checked<Vec<Generic>> {
    let mut generics = Vec::new();
    while !cursor.eat('>') {
        let mut attributes = Attributes::read(cursor);
        let is_enabled = attributes.is_enabled(report);
        let attributes =
            attributes.lints().without_expectations().into_iter().chain(attributes.forward_rest(lints, report));
        let mut generic = generic(cursor, report)?;
        generic.bounded = attributes.chain(generic.bounded).collect();
        generics.extend(is_enabled.then_some(generic));
        if !cursor.is('>') {
            cursor.expect(',', "`,` or `>`", report)?;
        }
    }
    Ok(generics)
}

fn generic(cursor: &mut Cursor, report: &mut Report) -> Checked<Generic> {
    let Some((parameter, length)) = rust::prefix_with(GenericParam::parse, up_to_semicolon(cursor)) else {
        return Err(cursor.expected("a lifetime or a type parameter", report));
    };
    let tokens = cursor.take(length);
    let (kind, name, argument) = match parameter {
        GenericParam::Lifetime(parameter) => (GenericKind::Lifetime, parameter.lifetime.ident, 0..2),
        GenericParam::Type(parameter) => (GenericKind::Type, parameter.ident, 0..1),
        GenericParam::Const(parameter) => (GenericKind::Const, parameter.ident, 1..2),
    };
    let starts_default = |&index: &usize| {
        rust::has_punct(tokens, index, '=') && rust::prefix::<GenericParam>(&tokens[..index]) == Some(index)
    };
    let (bounded, default) = tokens.split_at((0..length).find(starts_default).unwrap_or(length));
    let default = match default {
        [equals, TokenTree::Group(fragment)]
            if kind == GenericKind::Const && fragment.delimiter() == Delimiter::None =>
        {
            vec![equals.clone(), Group::new(Delimiter::Brace, fragment.stream()).into()]
        }
        _ => rust::spell_out(default),
    };
    let [argument, bounded, default] = [&tokens[argument], &rust::spell_out(bounded), &default].map(rust::stream);
    Ok(Generic { kind, name, argument, bounded, default })
}

fn fields(parentheses: &Group, lints: &Lints, report: &mut Report) -> Checked<Vec<Field>> {
    let mut cursor = Cursor::inside(parentheses);
    let mut fields: Vec<Field> = Vec::new();
    while !cursor.is_at_end() {
        let mut attributes = Attributes::read(&mut cursor);
        let is_enabled = attributes.is_enabled(report);
        let attributes = attributes.forward_rest(lints, report);
        // Actions have `&mut self`, so every parameter is mutable.
        cursor.eat_word("mut");
        let name = cursor.expect_ident("a parameter, such as `depth: usize`", report)?;
        cursor.expect(':', "`:` and the parameter's type", report)?;
        let ty = cursor.ty("the parameter's type", report)?;
        if is_enabled && fields.iter().any(|field| field.name == name) {
            report.error_at(name.span(), format!("there is already a parameter named `{name}`"));
        } else if is_enabled {
            fields.push(Field { attributes, name, ty });
        }
        if !cursor.is_at_end() {
            cursor.expect(',', "`,` or `)`", report)?;
        }
    }
    Ok(fields)
}
