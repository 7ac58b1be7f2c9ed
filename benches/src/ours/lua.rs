//! Lua.

macro_rules! language {
    ($span:expr $(, $attribute:ident)*) => {
        lrmacro::grammar! {
            $(#[$attribute])*
            grammar Language;

            tokens Token {
                Token::Name(value) => NAME(value: Value), Token::Number(value) => NUMBER(value: Value),
                Token::Text(value) => TEXT(value: Value),
                Token::And => "and", Token::Break => "break", Token::Do => "do", Token::Else => "else",
                Token::Elseif => "elseif", Token::End => "end", Token::False => "false", Token::For => "for",
                Token::Function => "function", Token::Goto => "goto", Token::If => "if", Token::In => "in",
                Token::Local => "local", Token::Nil => "nil", Token::Not => "not", Token::Or => "or",
                Token::Repeat => "repeat", Token::Return => "return", Token::Then => "then", Token::True => "true",
                Token::Until => "until", Token::While => "while", Token::Plus => "+", Token::Minus => "-",
                Token::Star => "*", Token::Slash => "/", Token::SlashSlash => "//", Token::Percent => "%",
                Token::Caret => "^", Token::Hash => "#", Token::Ampersand => "&", Token::Tilde => "~",
                Token::Pipe => "|", Token::ShiftLeft => "<<", Token::ShiftRight => ">>", Token::Concat => "..",
                Token::Equal => "==", Token::NotEqual => "~=", Token::Less => "<", Token::LessEqual => "<=",
                Token::Greater => ">", Token::GreaterEqual => ">=", Token::Assign => "=", Token::OpenParen => "(",
                Token::CloseParen => ")", Token::OpenBrace => "{", Token::CloseBrace => "}", Token::OpenBracket => "[",
                Token::CloseBracket => "]", Token::ColonColon => "::", Token::Semicolon => ";", Token::Colon => ":",
                Token::Comma => ",", Token::Dot => ".", Token::Ellipsis => "...",
            }

            precedence {
                level STATEMENT_END;
                left "or";
                left "and";
                left "<" "<=" ">" ">=" "==" "~=";
                left "|";
                left "~";
                left "&";
                left "<<" ">>";
                right "..";
                left "+" "-";
                left "*" "/" "//" "%";
                level UNARY;
                right "^";
                level "(";
            }

            pub rule start -> Node { block }

            rule block -> Node {
                xs:statements => group(xs),
                xs:statements x:last => group(push(xs, x)),
                xs:statements x:last ";" => group(push(xs, x)),
            }

            rule statements -> List {
                => list(),
                statements ";",
                xs:statements x:statement => push(xs, x),
            }

            rule last -> Node {
                "return" => close(Kind::Return, list(), $span),
                "return" xs:commas<expr> => node(Kind::Return, [group(xs)], $span),
            }

            rule statement -> Node {
                vs:commas<variable> "=" xs:commas<expr> => node(Kind::Assign, [group(vs), group(xs)], $span),
                #[prec(STATEMENT_END)] call,
                "::" n:name "::" => node(Kind::Label, [n], $span),
                "break" => node(Kind::Break, [], $span),
                "goto" n:name => node(Kind::Goto, [n], $span),
                "do" b:block "end" => node(Kind::Block, [b], $span),
                "while" c:expr "do" b:block "end" => node(Kind::While, [c, b], $span),
                "repeat" b:block "until" c:expr => node(Kind::Repeat, [b, c], $span),
                "if" xs:branches "end" => close(Kind::If, xs, $span),
                "if" xs:branches "else" b:block "end" => close(Kind::If, push(xs, b), $span),
                "for" n:name "=" xs:bounds "do" b:block "end" => node(Kind::For, [n, group(xs), b], $span),
                "for" ns:commas<name> "in" xs:commas<expr> "do" b:block "end" => {
                    node(Kind::ForIn, [group(ns), group(xs), b], $span)
                }
                "function" ns:path b:body => node(Kind::Function, [group(ns), b], $span),
                "function" ns:path ":" n:name b:body => node(Kind::Function, [group(ns), n, b], $span),
                "local" "function" n:name b:body => node(Kind::LocalFunction, [n, b], $span),
                "local" ns:commas<local> => node(Kind::Let, [group(ns)], $span),
                "local" ns:commas<local> "=" xs:commas<expr> => node(Kind::Let, [group(ns), group(xs)], $span),
            }

            rule branches -> List {
                c:expr "then" b:block => push(push(list(), c), b),
                xs:branches "elseif" c:expr "then" b:block => push(push(xs, c), b),
            }

            rule bounds -> List {
                a:expr "," b:expr => push(push(list(), a), b),
                a:expr "," b:expr "," c:expr => push(push(push(list(), a), b), c),
            }

            rule path -> List {
                x:name => push(list(), x),
                xs:path "." x:name => push(xs, x),
            }

            rule local -> Node {
                name,
                n:name "<" a:name ">" => node(Kind::Attribute, [n, a], $span),
            }

            rule body -> Node { "(" xs:parameters ")" b:block "end" => node(Kind::Body, [group(xs), b], $span) }

            rule parameters -> List {
                => list(),
                x:ellipsis => push(list(), x),
                commas<name>,
                xs:commas<name> "," x:ellipsis => push(xs, x),
            }

            rule expr -> Node {
                a:expr "or" b:expr => node(Kind::Or, [a, b], $span),
                a:expr "and" b:expr => node(Kind::And, [a, b], $span),
                a:expr "<" b:expr => node(Kind::Less, [a, b], $span),
                a:expr "<=" b:expr => node(Kind::LessEqual, [a, b], $span),
                a:expr ">" b:expr => node(Kind::Greater, [a, b], $span),
                a:expr ">=" b:expr => node(Kind::GreaterEqual, [a, b], $span),
                a:expr "==" b:expr => node(Kind::Equal, [a, b], $span),
                a:expr "~=" b:expr => node(Kind::NotEqual, [a, b], $span),
                a:expr "|" b:expr => node(Kind::BitOr, [a, b], $span),
                a:expr "~" b:expr => node(Kind::BitXor, [a, b], $span),
                a:expr "&" b:expr => node(Kind::BitAnd, [a, b], $span),
                a:expr "<<" b:expr => node(Kind::ShiftLeft, [a, b], $span),
                a:expr ">>" b:expr => node(Kind::ShiftRight, [a, b], $span),
                a:expr ".." b:expr => node(Kind::Concat, [a, b], $span),
                a:expr "+" b:expr => node(Kind::Add, [a, b], $span),
                a:expr "-" b:expr => node(Kind::Subtract, [a, b], $span),
                a:expr "*" b:expr => node(Kind::Multiply, [a, b], $span),
                a:expr "/" b:expr => node(Kind::Divide, [a, b], $span),
                a:expr "//" b:expr => node(Kind::FloorDivide, [a, b], $span),
                a:expr "%" b:expr => node(Kind::Remainder, [a, b], $span),
                a:expr "^" b:expr => node(Kind::Power, [a, b], $span),
                #[prec(UNARY)] "-" e:expr => node(Kind::Negate, [e], $span),
                #[prec(UNARY)] "not" e:expr => node(Kind::Not, [e], $span),
                #[prec(UNARY)] "#" e:expr => node(Kind::Length, [e], $span),
                #[prec(UNARY)] "~" e:expr => node(Kind::BitNot, [e], $span),
                "nil" => node(Kind::Null, [], $span),
                "true" => node(Kind::True, [], $span),
                "false" => node(Kind::False, [], $span),
                n:NUMBER => leaf(Kind::Number, n, $span),
                "function" b:body => node(Kind::Lambda, [b], $span),
                text,
                ellipsis,
                table,
                #[prec(STATEMENT_END)] prefix,
            }

            #[inline]
            rule prefix -> Node { variable, call, parenthesized }

            rule parenthesized -> Node { "(" e:expr ")" => node(Kind::Parenthesized, [e], $span) }

            rule variable -> Node {
                name,
                a:prefix "[" i:expr "]" => node(Kind::Index, [a, i], $span),
                a:prefix "." n:name => node(Kind::Field, [a, n], $span),
            }

            rule call -> Node {
                f:prefix xs:arguments => node(Kind::Call, [f, xs], $span),
                a:prefix ":" n:name xs:arguments => node(Kind::Method, [a, n, xs], $span),
            }

            rule arguments -> Node {
                table,
                text,
                "(" ")" => close(Kind::Arguments, list(), $span),
                "(" xs:commas<expr> ")" => close(Kind::Arguments, xs, $span),
            }

            rule table -> Node {
                "{" "}" => close(Kind::Object, list(), $span),
                "{" xs:members "}" => close(Kind::Object, xs, $span),
                "{" xs:members separator "}" => close(Kind::Object, xs, $span),
            }

            rule members -> List {
                x:member => push(list(), x),
                xs:members separator x:member => push(xs, x),
            }

            #[inline]
            rule separator { ",", ";" }

            rule member -> Node {
                "[" k:expr "]" "=" v:expr => node(Kind::KeyedMember, [k, v], $span),
                k:name "=" v:expr => node(Kind::Member, [k, v], $span),
                expr,
            }

            rule ellipsis -> Node { "..." => node(Kind::Ellipsis, [], $span) }

            rule text -> Node { s:TEXT => leaf(Kind::Text, s, $span) }

            rule name -> Node { n:NAME => leaf(Kind::Name, n, $span) }

            rule commas<X> -> List {
                x:X => push(list(), x),
                xs:commas<X> "," x:X => push(xs, x),
            }
        }
    };
}

with_both_actions!(language, workloads::lua::Token);

/// The same grammar with `#[glr]`. It never forks.
#[cfg(feature = "forks")]
pub mod glr {
    with_both_actions!(language, workloads::lua::Token, glr);
}
