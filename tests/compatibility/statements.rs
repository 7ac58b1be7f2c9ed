//! A logos lexer, a span type, recovery, repair, and one token at a time.

use logos::Logos;
use lrcore::{Edit, Outcome, ParseError, SyntaxError};

#[derive(Logos)]
#[logos(skip " +")]
enum Token<'s> {
    #[token("if")] If,
    #[token("else")] Else,
    #[token("=")] Equals,
    #[token(";")] Semicolon,
    #[regex("[a-z]+")] Name(&'s str),
}

#[derive(Debug, Clone, Default, PartialEq)]
struct Bytes(u32, u32);

impl lrcore::Span for Bytes {
    fn to(&self, last: &Self) -> Self { Bytes(self.0, last.1) }
    fn after(&self) -> Self { Bytes(self.1, self.1) }
}

#[derive(Debug, PartialEq)]
enum Statement<'s> {
    Assign(&'s str, &'s str),
    If(&'s str, Box<Self>, Option<Box<Self>>),
    Broken(Bytes),
}

lrmacro::grammar! {
    #[algorithm(lalr)]
    #[expect_conflicts(shift_reduce = 1, reduce_reduce = 0)]
    grammar Script<'s>(assignments: usize);

    type Span = Bytes;

    tokens Token<'s> {
        Token::If => "if",
        Token::Else => "else",
        Token::Equals => '=',
        Token::Semicolon => ";",
        #[name("a name")] #[insert("_")]
        Token::Name(name) if name.len() < 9 => NAME(name: &'s str),
    }

    pub rule script -> Vec<Statement<'s>> { statement* }

    rule statement -> Statement<'s> {
        (a, b):(NAME "=" NAME) #[message("a `;` is missing")] ";" => {
            self.assignments += 1;
            Statement::Assign(a, b)
        }
        "if" c:NAME a:boxed b:("else" boxed)? => Statement::If(c, a, b),
        error ";" => Statement::Broken(span!()),
    }

    #[inline]
    rule boxed -> Box<Statement<'s>> { s:statement => Box::new(s) }
}

fn lex(source: &str) -> impl Iterator<Item = (Result<Token<'_>, ()>, Bytes)> {
    Token::lexer(source).spanned().map(|(token, span)| (token, Bytes(span.start as u32, span.end as u32)))
}

pub fn main() {
    use Statement::*;
    let mut parser = Script::script(0);
    let nested = If("a", Box::new(If("b", Box::new(Assign("c", "d")), Some(Box::new(Assign("e", "f"))))), None);
    assert_eq!(parser.parse(lex("if a if b c = d; else e = f;")), Ok(vec![nested]));
    assert_eq!(std::mem::take(&mut parser.context_mut().assignments), 2);

    let Outcome { value, errors } = parser.recover(lex("a = = ; b ? = c;"));
    assert_eq!(value, Some(vec![Broken(Bytes(0, 7)), Assign("b", "c")]));
    assert_eq!(errors[0].to_string(), "expected a name, found `=`");
    assert_eq!(errors[1], ParseError::Lexer { error: (), span: Some(Bytes(10, 11)) });

    let outcome = parser.repair(lex("a = b c = d;"));
    assert_eq!(outcome.value, Some(vec![Assign("a", "b"), Assign("c", "d")]));
    let ParseError::Syntax(error) = &outcome.errors[0] else { panic!() };
    let error: &SyntaxError<Bytes> = error;
    assert_eq!((error.message(), error.found().unwrap().name(), error.is_end_of_input()), (Some("a `;` is missing"), "a name", false));
    assert!(matches!(error.repair(), [Edit::Insert { terminal, span: Bytes(5, 5), .. }] if terminal.is_literal()));

    lex("a =").for_each(|token| parser.push(token).unwrap());
    assert!(parser.finish().is_err());
    assert_eq!(parser.expected()[0].name(), "a name");
    lex("b;").for_each(|token| parser.push(token).unwrap());
    assert_eq!(parser.finish(), Ok(vec![Assign("a", "b")]));
    parser.reset();
    assert_eq!(parser.context().assignments, 4);
}
