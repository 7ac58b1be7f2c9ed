//! The layered language.

macro_rules! language {
    ($span:expr $(, $attribute:ident)*) => {
        lrmacro::grammar! {
            $(#[$attribute])*
            grammar Language;

            tokens Token {
                Token::Name(value) => NAME(value: Value), Token::Number(value) => NUMBER(value: Value),
                Token::Let => "let", Token::If => "if", Token::Else => "else", Token::While => "while",
                Token::Return => "return", Token::OrOr => "||", Token::AndAnd => "&&", Token::Pipe => "|",
                Token::Caret => "^", Token::Ampersand => "&", Token::Equal => "==", Token::NotEqual => "!=",
                Token::Less => "<", Token::Greater => ">", Token::ShiftLeft => "<<", Token::ShiftRight => ">>",
                Token::Plus => "+", Token::Minus => "-", Token::Star => "*", Token::Slash => "/", Token::Bang => "!",
                Token::Assign => "=", Token::OpenParen => "(", Token::CloseParen => ")", Token::OpenBrace => "{",
                Token::CloseBrace => "}", Token::OpenBracket => "[", Token::CloseBracket => "]", Token::Comma => ",",
                Token::Semicolon => ";",
            }

            pub rule start -> Node { xs:statements => group(xs) }

            rule statements -> List {
                => list(),
                xs:statements x:statement => push(xs, x),
            }

            rule statement -> Node {
                "let" n:name "=" e:expr ";" => node(Kind::Let, [n, e], $span),
                a:expr "=" b:expr ";" => node(Kind::Assign, [a, b], $span),
                e:expr ";" => node(Kind::Evaluate, [e], $span),
                "if" c:expr a:block => node(Kind::If, [c, a], $span),
                "if" c:expr a:block "else" b:block => node(Kind::If, [c, a, b], $span),
                "while" c:expr b:block => node(Kind::While, [c, b], $span),
                "return" e:expr ";" => node(Kind::Return, [e], $span),
            }

            rule block -> Node { "{" xs:statements "}" => close(Kind::Block, xs, $span) }

            rule expr -> Node {
                a:expr "||" b:and => node(Kind::Or, [a, b], $span),
                and,
            }

            rule and -> Node {
                a:and "&&" b:bit_or => node(Kind::And, [a, b], $span),
                bit_or,
            }

            rule bit_or -> Node {
                a:bit_or "|" b:bit_xor => node(Kind::BitOr, [a, b], $span),
                bit_xor,
            }

            rule bit_xor -> Node {
                a:bit_xor "^" b:bit_and => node(Kind::BitXor, [a, b], $span),
                bit_and,
            }

            rule bit_and -> Node {
                a:bit_and "&" b:equality => node(Kind::BitAnd, [a, b], $span),
                equality,
            }

            rule equality -> Node {
                a:equality "==" b:order => node(Kind::Equal, [a, b], $span),
                a:equality "!=" b:order => node(Kind::NotEqual, [a, b], $span),
                order,
            }

            rule order -> Node {
                a:order "<" b:shift => node(Kind::Less, [a, b], $span),
                a:order ">" b:shift => node(Kind::Greater, [a, b], $span),
                shift,
            }

            rule shift -> Node {
                a:shift "<<" b:sum => node(Kind::ShiftLeft, [a, b], $span),
                a:shift ">>" b:sum => node(Kind::ShiftRight, [a, b], $span),
                sum,
            }

            rule sum -> Node {
                a:sum "+" b:product => node(Kind::Add, [a, b], $span),
                a:sum "-" b:product => node(Kind::Subtract, [a, b], $span),
                product,
            }

            rule product -> Node {
                a:product "*" b:unary => node(Kind::Multiply, [a, b], $span),
                a:product "/" b:unary => node(Kind::Divide, [a, b], $span),
                unary,
            }

            rule unary -> Node {
                "-" e:unary => node(Kind::Negate, [e], $span),
                "!" e:unary => node(Kind::Not, [e], $span),
                postfix,
            }

            rule postfix -> Node {
                f:postfix xs:arguments => node(Kind::Call, [f, xs], $span),
                a:postfix "[" i:expr "]" => node(Kind::Index, [a, i], $span),
                "(" e:expr ")" => node(Kind::Parenthesized, [e], $span),
                n:NUMBER => leaf(Kind::Number, n, $span),
                name,
            }

            rule arguments -> Node {
                "(" ")" => close(Kind::Arguments, list(), $span),
                "(" xs:commas<expr> ")" => close(Kind::Arguments, xs, $span),
            }

            rule name -> Node { n:NAME => leaf(Kind::Name, n, $span) }

            rule commas<X> -> List {
                x:X => push(list(), x),
                xs:commas<X> "," x:X => push(xs, x),
            }
        }
    };
}

with_both_actions!(language, workloads::layered::Token);
