//! The C-like language in `rusty_lr`. Its `%dprec` chooses while the table is built, so it cannot rank whole statements.

use crate::statements::mix;
use workloads::c_like::Token;

rusty_lr::lr1! {
    %glr;
    %tokentype Token;
    %start Program;

    %token name Token::Name(_);
    %token number Token::Number(_);
    %token constant Token::Const;
    %token assign Token::Assign;
    %token plus Token::Plus;
    %token star Token::Star;
    %token open_paren Token::OpenParen;
    %token close_paren Token::CloseParen;
    %token open_bracket Token::OpenBracket;
    %token close_bracket Token::CloseBracket;
    %token open_brace Token::OpenBrace;
    %token close_brace Token::CloseBrace;
    %token comma Token::Comma;
    %token semicolon Token::Semicolon;

    %right assign;
    %left plus;
    %left star;
    %precedence UNARY;
    %left open_paren open_bracket;

    Program(u64)
        : s=Statement { mix(1, s) }
        | p=Program s=Statement { mix(p, s) };

    Statement(u64)
        : t=TypeName ds=Definitions semicolon { mix(mix(2, t), ds) }
        | es=Exprs semicolon { mix(3, es) };

    TypeName(u64): name { mix(4, value(name)) };

    Definitions(u64)
        : d=Definition { mix(5, d) }
        | ds=Definitions comma d=Definition { mix(ds, d) };

    Definition(u64)
        : d=Declarator { mix(6, d) }
        | d=Declarator assign e=Expr { mix(mix(7, d), e) }
        | d=Declarator assign open_brace es=Exprs close_brace { mix(mix(8, d), es) };

    Declarator(u64)
        : name { mix(9, value(name)) }
        | star d=Declarator %prec UNARY { mix(10, d) }
        | star constant d=Declarator %prec UNARY { mix(11, d) }
        | open_paren d=Declarator close_paren { mix(12, d) }
        | d=Declarator open_bracket close_bracket { mix(13, d) }
        | d=Declarator open_bracket number close_bracket { mix(mix(14, d), value(number)) };

    Exprs(u64)
        : e=Expr { mix(15, e) }
        | es=Exprs comma e=Expr { mix(es, e) };

    Expr(u64)
        : name { mix(16, value(name)) }
        | number { mix(17, value(number)) }
        | open_paren e=Expr close_paren { mix(18, e) }
        | star e=Expr %prec UNARY { mix(19, e) }
        | f=Expr open_paren es=Exprs close_paren { mix(mix(20, f), es) }
        | a=Expr open_bracket i=Expr close_bracket { mix(mix(21, a), i) }
        | a=Expr star b=Expr { mix(mix(22, a), b) }
        | a=Expr plus b=Expr { mix(mix(23, a), b) }
        | a=Expr assign b=Expr { mix(mix(24, a), b) };
}

fn value(token: Token) -> u64 {
    let (Token::Name(value) | Token::Number(value)) = token else { unreachable!("{token:?} has no value") };
    value.into()
}

pub fn parse(tokens: &[Token]) -> u64 {
    let mut context = ProgramContext::with_default_userdata();
    for &token in tokens {
        assert!(context.feed(token).is_ok(), "the input is valid");
    }
    context.accept().expect("the input is valid").0
}
