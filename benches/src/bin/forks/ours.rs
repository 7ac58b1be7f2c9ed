//! The C-like language in `grammar!`. Each action starts its hash from a number of its own, as do the peers'.

use crate::statements::mix;
use workloads::c_like::Token;

lrmacro::grammar! {
    #[glr]
    grammar CLike;

    tokens Token {
        Token::Name(value) => NAME(value: u32), Token::Number(value) => NUMBER(value: u32), Token::Const => "const",
        Token::Assign => "=", Token::Plus => "+", Token::Star => "*", Token::OpenParen => "(", Token::CloseParen => ")",
        Token::OpenBracket => "[", Token::CloseBracket => "]", Token::OpenBrace => "{", Token::CloseBrace => "}",
        Token::Comma => ",", Token::Semicolon => ";",
    }

    precedence {
        right "=";
        left "+";
        left "*";
        level UNARY;
        left "(" "[";
    }

    pub rule program -> u64 {
        s:statement => mix(1, s),
        p:program s:statement => mix(p, s),
    }

    rule statement -> u64 {
        #[rank(2)] t:type_name ds:definitions ";" => mix(mix(2, t), ds),
        #[rank(1)] es:exprs ";" => mix(3, es),
    }

    rule type_name -> u64 { n:NAME => mix(4, n.into()) }

    rule definitions -> u64 {
        d:definition => mix(5, d),
        ds:definitions "," d:definition => mix(ds, d),
    }

    rule definition -> u64 {
        d:declarator => mix(6, d),
        d:declarator "=" e:expr => mix(mix(7, d), e),
        d:declarator "=" "{" es:exprs "}" => mix(mix(8, d), es),
    }

    rule declarator -> u64 {
        n:NAME => mix(9, n.into()),
        #[prec(UNARY)] "*" d:declarator => mix(10, d),
        #[prec(UNARY)] "*" "const" d:declarator => mix(11, d),
        "(" d:declarator ")" => mix(12, d),
        d:declarator "[" "]" => mix(13, d),
        d:declarator "[" n:NUMBER "]" => mix(mix(14, d), n.into()),
    }

    rule exprs -> u64 {
        e:expr => mix(15, e),
        es:exprs "," e:expr => mix(es, e),
    }

    rule expr -> u64 {
        n:NAME => mix(16, n.into()),
        n:NUMBER => mix(17, n.into()),
        "(" e:expr ")" => mix(18, e),
        #[prec(UNARY)] "*" e:expr => mix(19, e),
        f:expr "(" es:exprs ")" => mix(mix(20, f), es),
        a:expr "[" i:expr "]" => mix(mix(21, a), i),
        a:expr "*" b:expr => mix(mix(22, a), b),
        a:expr "+" b:expr => mix(mix(23, a), b),
        a:expr "=" b:expr => mix(mix(24, a), b),
    }
}

/// Never inlined, so that a profiler can count it alone.
#[inline(never)]
pub fn parse(tokens: &[Token]) -> u64 {
    CLike::program().parse(tokens.iter().copied()).expect("the input is valid")
}
