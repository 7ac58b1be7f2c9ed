//! A small language with every feature that trees have to work with. The fuzzer shares this file.
//!
//! It is declared twice: `Forking` also reads `a<b> c;` as a declaration, and `Plain` is packed with bypasses.

use logos::Logos;
use std::ops::Range;

#[derive(Logos, Debug, Clone, Copy, PartialEq)]
#[logos(utf8 = false, skip " +")]
pub(crate) enum Token<'s> {
    #[regex("[a-z]+", |lexer| lexer.slice())]
    #[regex(r"[-+*/(){}\[\],;=<>!@:.?]|>>|\.\.\.", |lexer| lexer.slice())]
    Text(&'s [u8]),
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r#""[^"]*""#)]
    String,
    // If it is never closed, the lexer looks to the end of the text and then yields `/`.
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
    Comment,
    #[token("\n")]
    Newline,
}

pub(crate) fn tokens(text: &[u8], offset: usize) -> logos::SpannedIter<'_, Token<'_>> {
    let mut lexer = Token::lexer(text);
    lexer.bump(offset);
    lexer.spanned()
}

/// What the actions note: the nodes that are not empty, in postorder.
pub(crate) type Log = Vec<(&'static str, Range<usize>)>;

macro_rules! toy {
    ($name:ident, $module:ident, $forks:meta) => {
        lrmacro::grammar! {
            #[syntax(pub(crate) mod $module)]
            #[cfg_attr($forks, glr)]
            #[direct]
            pub(crate) grammar $name(log: Log);

            tokens Token<'_> {
                #[layout] Token::Newline => NEWLINE else _,
                #[node(Comment)] Token::Comment => _,
                #[node(Number)] Token::Number => NUMBER,
                Token::String => STRING,
                #[layout] Token::Text(b"@") => "@",
                Token::Text(b">>") => ">>" else ">" ">",
                Token::Text(b"if") => "if", Token::Text(b"else") => "else", Token::Text(b"let") => "let",
                Token::Text(b"do") => "do" else NAME,
                #[cfg($forks)] Token::Text(b"try") => "try" or NAME,
                Token::Text(b"+") => "+", Token::Text(b"-") => "-", Token::Text(b"*") => "*", Token::Text(b"/") => "/",
                Token::Text(b"(") => "(", Token::Text(b")") => ")", Token::Text(b"{") => "{", Token::Text(b"}") => "}",
                Token::Text(b"[") => "[", Token::Text(b"]") => "]", Token::Text(b",") => ",", Token::Text(b";") => ";",
                Token::Text(b"=") => "=", Token::Text(b"<") => "<", Token::Text(b">") => ">", Token::Text(b"!") => "!",
                Token::Text(b":") => ":", Token::Text(b".") => ".", Token::Text(b"...") => "...",
                Token::Text([b'a'..=b'z', ..]) => NAME,
            }

            precedence { left "<" ">"; left ">>"; left "+" "-"; left "*" "/"; }

            pub(crate) rule file { statement* }

            rule statement {
                #[node(Let)] "@"* marks "let" _name:NAME (":" ty)? "=" _value:expr end => self.log.push(("Let", span!())),
                #[node(If)] "if" "(" expr ")" block ("else" block)? => self.log.push(("If", span!())),
                #[node(Do)] "do" block "@" => self.log.push(("Do", span!())),
                #[cfg($forks)] #[node(Try)] "try" "(" expr ")" block => self.log.push(("Try", span!())),
                #[cfg($forks)] #[rank(2)] #[node(Declare)] ty NAME ";" => self.log.push(("Declare", span!())),
                #[rank(1)] #[node(Evaluate)] expr ";" => self.log.push(("Evaluate", span!())),
                error ";",
            }

            rule end { ";", NEWLINE }

            #[node(Marks)]
            rule marks { "!"* => self.log.push(("Marks", span!())) }

            #[node(Block)]
            rule block { "{" _statements:statement* "}" => self.log.push(("Block", span!())) }

            #[node(Type)]
            rule ty { NAME ("<" sep1<ty, ","> ">")? => self.log.push(("Type", span!())) }

            rule expr { #[node(Binary)] _left:expr operator _right:expr => self.log.push(("Binary", span!())), operand }

            #[inline]
            rule operator { "+", "-", "*", "/", "<", ">", #[node(Shift)] ">>" => self.log.push(("Shift", span!())) }

            rule operand {
                atom,
                #[node(Call)] operand enclosed<"(", ")"> => self.log.push(("Call", span!())),
                #[node(Member)] operand "." NAME => self.log.push(("Member", span!())),
            }

            rule atom { NAME, NUMBER, STRING, "...", enclosed<"[", "]"> }

            #[inline]
            #[node(List)]
            rule enclosed<Open, Close> { Open _items:sep_trailing<expr, ","> Close => self.log.push(("List", span!())) }
        }
    };
}

toy!(Plain, plain, any());
toy!(Forking, forking, all());
