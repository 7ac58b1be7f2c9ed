//! Reads rules and their alternatives.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::tree::{Action, Alternative, Binding, Element, Expression, ExpressionKind, Name, Repetition, Rule};
use super::{action, literal, pattern, rust};
use crate::report::{Checked, Report};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// How deeply groups, arguments and operators may nest. Later passes recurse that far.
const MAX_NESTING: usize = 64;

/// From just after `rule`.
pub(super) fn rule(
    cursor: &mut Cursor,
    attributes: &mut Attributes,
    visibility: TokenStream,
    report: &mut Report,
) -> Checked<Rule> {
    let ident = cursor.expect_ident("the rule's name", report)?;
    let name = literal::name_of(&ident, report);
    let parameters = if cursor.eat('<') { parameters(cursor, report)? } else { Vec::new() };
    let ty = if cursor.eat_pair('-', '>') { Some(rust::ty(cursor, "the rule's type", report)?) } else { None };
    let Some(body) = cursor.eat_group(Delimiter::Brace) else {
        return Err(cursor.expected(if ty.is_some() { "`{`" } else { "`-> Type` or `{`" }, report));
    };
    let mut cursor = Cursor::inside(&body);
    if cursor.is_at_end() {
        let help = "an alternative that matches nothing is written `=> value`, with nothing before the arrow";
        report.error_with_help(&name.place, format!("rule `{name}` has no alternatives"), help);
    }
    let mut alternatives = Vec::new();
    while !cursor.is_at_end() {
        match alternative(&mut cursor, report) {
            Ok(alternative) => alternatives.push(alternative),
            Err(_) => skip_alternative(&mut cursor),
        }
    }
    let (docs, lints, is_inline) =
        (attributes.forward(&["doc"]), attributes.lints(), attributes.flag("inline", report));
    Ok(Rule { docs, lints, is_inline, visibility, ident, name, parameters, ty, alternatives })
}

fn parameters(cursor: &mut Cursor, report: &mut Report) -> Checked<Vec<Name>> {
    let mut parameters = Vec::new();
    while parameters.is_empty() || !cursor.eat('>') {
        parameters.push(literal::name_of(&cursor.expect_ident("a parameter, such as `X`", report)?, report));
        if !cursor.is('>') {
            cursor.expect(',', "`,` or `>`", report)?;
        }
    }
    Ok(parameters)
}

fn alternative(cursor: &mut Cursor, report: &mut Report) -> Checked<Alternative> {
    let mut attributes = Attributes::read(cursor);
    let lints = attributes.lints();
    let precedence = attributes.argument("prec", report, |cursor, report| literal::name(cursor, "a terminal", report));
    let first_token = cursor.span();
    let is_over = |cursor: &Cursor| cursor.is_at_end() || cursor.is(',') || cursor.is_arrow();
    if is_over(cursor) && !cursor.is_arrow() {
        return Err(cursor.expected("a symbol, or `=>` for an alternative that matches nothing", report));
    }

    let mut elements = Vec::new();
    while !is_over(cursor) {
        if cursor.is('|') {
            let help = "`|` is for a group in parentheses, as in `(a | b)`";
            return Err(report.error_at_with_help(cursor.span(), "alternatives are separated by `,`", help));
        }
        elements.push(element(cursor, &mut attributes, 0, report)?);
        attributes.finish(report);
        attributes = Attributes::read(cursor);
    }
    attributes.finish(report);
    let place = report.place(first_token, if elements.is_empty() { first_token } else { cursor.previous_span() });
    let action = if cursor.eat_pair('=', '>') { Some(read_action(cursor, &elements, report)?) } else { None };
    cursor.eat(',');
    Ok(Alternative { lints, precedence: precedence.map(|(name, _)| name), elements, action, place })
}

fn read_action(cursor: &mut Cursor, elements: &[Element], report: &mut Report) -> Checked<Action> {
    let start = cursor.position;
    rust::skip_expression(cursor);
    let Some(last) = cursor.since(start).last() else { return Err(cursor.expected("an action after `=>`", report)) };
    let ends_in_block = matches!(last, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
    if cursor.is_arrow() && !ends_in_block {
        let help = "end the alternative before this one with a comma";
        return Err(report.error_at_with_help(cursor.span(), "a second `=>` in one alternative", help));
    }
    Ok(action::analyse(cursor.since(start).to_vec(), elements, report))
}

fn skip_alternative(cursor: &mut Cursor) {
    // The error may have been between angle brackets, where a comma does not end the alternative.
    let is_argument_comma = |cursor: &Cursor| {
        let mut ahead = (1..).map_while(|offset| cursor.peek(offset).map(|_| cursor.punct(offset))).take(MAX_NESTING);
        ahead.find(|punct| matches!(punct, Some('<' | '>' | '='))) == Some(Some('>'))
    };
    while !cursor.is_at_end() && (!cursor.is(',') || is_argument_comma(cursor)) {
        if cursor.eat_pair('=', '>') {
            rust::skip_expression(cursor);
            if !cursor.is_arrow() {
                break;
            }
        } else {
            cursor.bump();
        }
    }
    cursor.eat(',');
}

fn element(cursor: &mut Cursor, attributes: &mut Attributes, depth: usize, report: &mut Report) -> Checked<Element> {
    let message = attributes.text("message", report);
    let binding = binding(cursor, depth, report)?;
    let first_token = cursor.span();
    Ok(Element { message, binding, first_token, expression: expression(cursor, depth, report)? })
}

/// Reads `x:`, `mut x:` or `(a, b):`, if one comes next.
fn binding(cursor: &mut Cursor, depth: usize, report: &mut Report) -> Checked<Option<Binding>> {
    let length = 1 + usize::from(cursor.is_word("mut"));
    if cursor.punct(length) != Some(':') || matches!(cursor.peek(0), Some(TokenTree::Literal(_) | TokenTree::Punct(_)))
    {
        return Ok(None);
    }
    if cursor.is_pair_at(length, ':', ':') {
        let help = "give the token a terminal in `tokens`, as in `Token::Plus => \"+\"`, and use that here";
        return Err(report.error_at_with_help(cursor.span(), "a rule cannot use a Rust path", help));
    }
    if depth > 0 {
        let help = "bind the whole, as in `(a, b):(x y)`; symbols that carry no value are left out of the tuple";
        return Err(report.error_at_with_help(
            cursor.span(),
            "a binding cannot stand inside a group or an argument",
            help,
        ));
    }
    let start = cursor.position;
    let name = match cursor.peek(length - 1) {
        Some(TokenTree::Ident(name)) if name != "_" => Some(name.clone()),
        _ => None,
    };
    cursor.position += length;
    let written = match cursor.since(start) {
        // These parentheses only mark the pattern off from the symbols before it.
        [TokenTree::Group(group)] if is_one_pattern(group) => group.stream(),
        _ => cursor.stream_since(start),
    };
    cursor.bump();
    let is_plain = name.is_some() && length == 1;
    let names = name.map_or_else(|| pattern::analyse(written.clone()).bindings, |name| vec![name]);
    Ok(Some(Binding { pattern: written, names, is_plain }))
}

fn is_one_pattern(group: &Group) -> bool {
    let has_own_meaning =
        |token| matches!(token, TokenTree::Punct(punct) if matches!(punct.as_char(), ',' | '|' | '.'));
    group.delimiter() == Delimiter::Parenthesis
        && !group.stream().is_empty()
        && !group.stream().into_iter().any(has_own_meaning)
}

fn expression(cursor: &mut Cursor, mut depth: usize, report: &mut Report) -> Checked<Expression> {
    let first_token = cursor.span();
    check_nesting(cursor, depth, report)?;
    let mut kind = if let Some(parentheses) = cursor.eat_group(Delimiter::Parenthesis) {
        ExpressionKind::Group(choices(&parentheses, depth + 1, report)?)
    } else if cursor.group(0, Delimiter::Brace).is_some() {
        return Err(report.error_at(cursor.span(), "an action needs `=>` before it"));
    } else if cursor.group(0, Delimiter::Bracket).is_some() {
        return Err(report.error_at(cursor.span(), "an optional part is written `x?` or `(x y)?`"));
    } else {
        let name = literal::name(cursor, "a symbol", report)?;
        let has_arguments = !name.is_literal && cursor.eat('<');
        ExpressionKind::Name(name, if has_arguments { Some(arguments(cursor, depth + 1, report)?) } else { None })
    };
    loop {
        let expression = Expression { kind, place: report.place(first_token, cursor.previous_span()) };
        let operators = [Repetition::Optional, Repetition::ZeroOrMore, Repetition::OneOrMore];
        let Some(repetition) = operators.into_iter().find(|repetition| cursor.is(repetition.operator())) else {
            return Ok(expression);
        };
        depth += 1;
        check_nesting(cursor, depth, report)?;
        cursor.bump();
        kind = ExpressionKind::Repeat(Box::new(expression), repetition);
    }
}

fn check_nesting(cursor: &Cursor, depth: usize, report: &mut Report) -> Checked<()> {
    if depth <= MAX_NESTING {
        return Ok(());
    }
    let message = format!("symbols are nested more than {MAX_NESTING} deep");
    Err(report.error_at_with_help(cursor.span(), message, "make a rule of the inner part"))
}

fn arguments(cursor: &mut Cursor, depth: usize, report: &mut Report) -> Checked<Vec<Expression>> {
    let mut arguments = Vec::new();
    while !cursor.eat('>') {
        binding(cursor, depth, report)?;
        arguments.push(expression(cursor, depth, report)?);
        if !cursor.is('>') {
            cursor.expect(',', "`,` or `>` (put an argument of several symbols in parentheses)", report)?;
        }
    }
    Ok(arguments)
}

fn choices(parentheses: &Group, depth: usize, report: &mut Report) -> Checked<Vec<Vec<Element>>> {
    let mut cursor = Cursor::inside(parentheses);
    let mut choices = Vec::new();
    loop {
        let mut elements = Vec::new();
        while elements.is_empty() || !(cursor.is_at_end() || cursor.is('|')) {
            if cursor.is(',') {
                let help =
                    "its choices are separated by `|`, and a rule's arguments go in angle brackets: `sep<item, \",\">`";
                return Err(report.error_at_with_help(cursor.span(), "a group cannot hold a comma", help));
            }
            if cursor.is_arrow() {
                let help = "make a rule of the group, and mark it `#[inline]` if it causes a conflict";
                return Err(report.error_at_with_help(cursor.span(), "a group cannot hold an action", help));
            }
            let mut attributes = Attributes::read(&mut cursor);
            elements.push(element(&mut cursor, &mut attributes, depth, report)?);
            attributes.finish(report);
        }
        choices.push(elements);
        if !cursor.eat('|') {
            return Ok(choices);
        }
    }
}
