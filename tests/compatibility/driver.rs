//! Every method, field and variant of what a parser is and returns, and every kind of token stream.

use lrcore::{Edit, Outcome, ParseError, Parser, Span, SyntaxError, TerminalName};
use std::convert::Infallible;
use std::ops::Range;

lrmacro::grammar! {
    grammar Nest(leaves: u32);
    type Error = String;
    tokens char { '(' => "(", ')' => ")", 'x' => LEAF, '!' => "!" }

    pub rule depth -> u32 {
        LEAF => { self.leaves += 1; 0 }
        "(" inner:depth #[message("unclosed")] ")" => inner + 1,
        "(" error ")" => 100,
        "!" => return Err("bang".into()),
    }
}

fn syntax<E, L>(error: ParseError<Range<usize>, E, L>) -> SyntaxError {
    let ParseError::Syntax(error) = error else { panic!("not a syntax error") };
    error
}

fn names(terminals: &[TerminalName]) -> Vec<&str> {
    terminals.iter().map(TerminalName::name).collect()
}

#[test]
fn token_streams() {
    let mut parser = Nest::depth(0);
    assert_eq!(syntax(parser.parse([')']).unwrap_err()).span(), &(0..1));
    assert_eq!(syntax(parser.parse([Ok::<_, u8>(')')]).unwrap_err()).span(), &(0..1));
    assert_eq!(syntax(parser.parse([(')', 4..6)]).unwrap_err()).span(), &(4..6));
    assert_eq!(syntax(parser.parse([Ok::<_, u8>((')', 4..6))]).unwrap_err()).span(), &(4..6));
    assert_eq!(syntax(parser.parse([(4, ')', 6)]).unwrap_err()).span(), &(4..6));
    assert_eq!(syntax(parser.parse([Ok::<_, u8>((4, ')', 6))]).unwrap_err()).span(), &(4..6));
    assert_eq!(parser.parse([(Err::<char, u8>(7), 4..6)]), Err(ParseError::Lexer { error: 7, span: Some(4..6) }));
    assert_eq!(parser.parse::<char, _>([Err::<char, u8>(7)]).unwrap_err().to_string(), "invalid token: 7");
}

#[test]
fn errors() {
    let mut parser: Parser<Nest, u32> = Nest::depth(0).max_depth(4);
    assert_eq!(parser.parse("(!)".chars()), Err(ParseError::Action { error: "bang".into(), span: 1..2 }));
    assert_eq!(parser.parse("((((((".chars()), Err(ParseError::TooDeep { span: 4..5 }));

    let error: ParseError<Range<usize>, String, Infallible> = parser.parse("(xx".chars()).unwrap_err();
    assert_eq!((error.span(), names(error.expected())), (Some(&(2..3)), vec![")"]));
    let error = syntax(error);
    let (found, expected): (&TerminalName, _) = (error.found().unwrap(), &error.expected()[0]);
    assert_eq!((found.name(), found.is_literal(), found.to_string()), ("LEAF", false, "LEAF".into()));
    assert_eq!((expected.is_literal(), expected.to_string()), (true, "`)`".into()));
    assert_eq!((error.message(), error.is_end_of_input(), error.repair()), (Some("unclosed"), false, &[][..]));
    assert!(syntax(parser.parse("(".chars()).unwrap_err()).is_end_of_input());
}

#[test]
fn recovery_and_repair() {
    let Outcome { value, errors } = Nest::depth(0).recover("(()".chars().chain([')']));
    assert_eq!((value, errors.len()), (Some(101), 1));
    assert_eq!(Nest::depth(0).recover(['x']), Outcome { value: Some(0), errors: Vec::new() });

    let edits = |text: &str| syntax(Nest::depth(0).repair(text.chars()).errors.remove(0)).repair().to_vec();
    let [Edit::Insert { terminal, span, .. }] = &edits("(x")[..] else { panic!() };
    assert_eq!((terminal.name(), span), (")", &(2..2)));
    let [Edit::Delete { terminal: Some(terminal), span, .. }] = &edits("x)")[..] else { panic!() };
    assert_eq!((terminal.name(), span), (")", &(1..2)));
}

#[test]
fn one_token_at_a_time() {
    let mut parser = Nest::depth(10);
    assert_eq!(names(parser.expected()), ["(", "!", "LEAF"]);
    assert_eq!((parser.push('('), parser.push('x')), (Ok(()), Ok(())));
    assert!(parser.push('x').is_err() && parser.finish().is_err());
    assert_eq!((parser.push(')'), parser.finish()), (Ok(()), Ok(1)));

    parser.push('(').unwrap();
    parser.reset();
    assert_eq!((parser.push('x'), parser.finish(), parser.context().leaves), (Ok(()), Ok(0), 12));
    parser.context_mut().leaves = 3;
    assert_eq!(parser.into_context().leaves, 3);
}

#[test]
fn spans() {
    assert_eq!(((1..2).to(&(5..7)), (1..2).after()), (1..7, 2..2));
}
