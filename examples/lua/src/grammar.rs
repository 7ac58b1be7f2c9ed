//! The grammar, which follows "The Complete Syntax of Lua" in the reference manual.

use super::{
    ast::{
        Arena, BinaryOperator, BlockId, Branch, Bytes, ExprId, ExprKind, Field, Function, Local, Name, Number, Stat,
        StatKind, UnaryOperator,
    },
    lexer::Token,
};
use lrmacro::grammar;

grammar! {
    /// Lua 5.4. The actions put the tree into `arena`.
    #[direct]
    pub grammar Lua<'s, 'a>(arena: &'a mut Arena<'s>);

    tokens Token<'s> {
        #[name("a name")]
        #[insert("_")]
        Token::Name(text) => NAME(text: &'s str),
        #[name("a number")]
        #[insert(Number::Integer(0))]
        Token::Number(number) => NUMBER(number: Number),
        #[name("a string")]
        #[insert(Bytes::default())]
        Token::String(bytes) => STRING(bytes: Bytes<'s>),

        Token::CloseParen => ")",
        Token::CloseBracket => "]",
        Token::CloseBrace => "}",
        Token::Comma => ",",
        Token::Assign => "=",
        Token::Dot => ".",
        Token::Colon => ":",
        Token::OpenParen => "(",
        Token::OpenBracket => "[",
        Token::OpenBrace => "{",
        Token::Semicolon => ";",
        Token::ColonColon => "::",

        Token::Nil => "nil",
        Token::Break => "break",
        Token::Do => "do",
        Token::Else => "else",
        Token::Elseif => "elseif",
        Token::End => "end",
        Token::False => "false",
        Token::For => "for",
        Token::Function => "function",
        Token::Goto => "goto",
        Token::If => "if",
        Token::In => "in",
        Token::Local => "local",
        Token::Repeat => "repeat",
        Token::Return => "return",
        Token::Then => "then",
        Token::True => "true",
        Token::Until => "until",
        Token::While => "while",
        Token::Ellipsis => "...",

        // These have other uses too, so messages name each.
        Token::Not => "not",
        Token::Hash => "#",
        Token::Minus => "-",
        Token::Tilde => "~",
        Token::Less => "<",
        Token::Greater => ">",

        #[name("an operator")] Token::Or => "or",
        #[name("an operator")] Token::And => "and",
        #[name("an operator")] Token::LessEqual => "<=",
        #[name("an operator")] Token::GreaterEqual => ">=",
        #[name("an operator")] Token::Equal => "==",
        #[name("an operator")] Token::NotEqual => "~=",
        #[name("an operator")] Token::Pipe => "|",
        #[name("an operator")] Token::Ampersand => "&",
        #[name("an operator")] Token::ShiftLeft => "<<",
        #[name("an operator")] Token::ShiftRight => ">>",
        #[name("an operator")] Token::Concat => "..",
        #[name("an operator")] Token::Plus => "+",
        #[name("an operator")] Token::Star => "*",
        #[name("an operator")] Token::Slash => "/",
        #[name("an operator")] Token::SlashSlash => "//",
        #[name("an operator")] Token::Percent => "%",
        #[name("an operator")] Token::Caret => "^",
    }

    precedence {
        // Lua's one ambiguity: in `a = f (g)()`, the `(` could start a statement. The manual says that it goes on with
        // the expression, so ending there ranks below `(`.
        level ENDS_HERE;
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

    pub rule chunk -> BlockId { block }

    rule block -> BlockId {
        mut stats:stat* last:return_stat? => {
            stats.extend(last);
            self.arena.block(stats, span!())
        }
    }

    #[name("a statement")]
    rule return_stat -> Stat<'s> {
        "return" values:sep<expr, ","> ";"? => Stat { kind: StatKind::Return(values), span: span!() },
    }

    #[name("a statement")]
    rule stat -> Stat<'s> {
        kind:stat_kind => Stat { kind, span: span!() },
    }

    rule stat_kind -> StatKind<'s> {
        ";" => StatKind::Empty,
        targets:sep1<variable, ","> "=" values:exprs => StatKind::Assign { targets, values },
        #[prec(ENDS_HERE)] call:call => StatKind::Call(call),
        "::" label:name "::" => StatKind::Label(label),
        "break" => StatKind::Break,
        "goto" label:name => StatKind::Goto(label),
        body:do_block => StatKind::Do(body),
        "while" condition:expr body:do_block => StatKind::While { condition, body },
        "repeat" body:block "until" until:expr => StatKind::Repeat { body, until },
        "if" branches:sep1<branch, "elseif"> otherwise:("else" block)? "end" => StatKind::If { branches, otherwise },
        "for" variable:name "=" start:expr "," limit:expr step:("," expr)? body:do_block => {
            StatKind::NumericFor { variable, start, limit, step, body }
        }
        "for" variables:sep1<name, ","> "in" values:exprs body:do_block => {
            StatKind::GenericFor { variables, values, body }
        }
        "function" path:sep1<name, "."> method:(":" name)? function:function => {
            StatKind::Function { path, method, function }
        }
        "local" "function" name:name function:function => StatKind::LocalFunction { name, function },
        "local" locals:sep1<local, ","> values:("=" exprs)? => {
            StatKind::Local { locals, values: values.unwrap_or_default() }
        }
    }

    rule do_block -> BlockId { "do" block "end" }

    rule branch -> Branch {
        condition:expr "then" body:block => Branch { condition, body },
    }

    rule local -> Local<'s> {
        name:name attribute:("<" name ">")? => Local { name, attribute },
    }

    rule function -> Box<Function<'s>> {
        "(" (parameters, is_vararg):parameters ")" body:block "end" => {
            Box::new(Function { parameters, is_vararg, body })
        }
    }

    rule parameters -> (Vec<Name<'s>>, bool) {
        is_vararg:"..."? => (Vec::new(), is_vararg),
        names:sep1<name, ","> is_vararg:("," "...")? => (names, is_vararg),
    }

    rule exprs -> Vec<ExprId> { sep1<expr, ","> }

    #[name("an expression")]
    rule expr -> ExprId {
        left:expr operator:binary right:expr => self.arena.expr(ExprKind::Binary(left, operator, right), span!()),
        #[prec(UNARY)] operator:unary operand:expr => self.arena.expr(ExprKind::Unary(operator, operand), span!()),
        #[prec(ENDS_HERE)] prefix,
        "nil" => self.arena.expr(ExprKind::Nil, span!()),
        "true" => self.arena.expr(ExprKind::Bool(true), span!()),
        "false" => self.arena.expr(ExprKind::Bool(false), span!()),
        "..." => self.arena.expr(ExprKind::Vararg, span!()),
        number:NUMBER => self.arena.expr(ExprKind::Number(number), span!()),
        "function" function:function => self.arena.expr(ExprKind::Function(function), span!()),
        string,
        table,
    }

    // Inline, so that each operator gives its own precedence to the alternative of `expr`.
    #[inline]
    rule binary -> BinaryOperator {
        "or" => BinaryOperator::Or,
        "and" => BinaryOperator::And,
        "<" => BinaryOperator::Less,
        "<=" => BinaryOperator::LessEqual,
        ">" => BinaryOperator::Greater,
        ">=" => BinaryOperator::GreaterEqual,
        "==" => BinaryOperator::Equal,
        "~=" => BinaryOperator::NotEqual,
        "|" => BinaryOperator::BitOr,
        "~" => BinaryOperator::BitXor,
        "&" => BinaryOperator::BitAnd,
        "<<" => BinaryOperator::ShiftLeft,
        ">>" => BinaryOperator::ShiftRight,
        ".." => BinaryOperator::Concat,
        "+" => BinaryOperator::Add,
        "-" => BinaryOperator::Subtract,
        "*" => BinaryOperator::Multiply,
        "/" => BinaryOperator::Divide,
        "//" => BinaryOperator::FloorDivide,
        "%" => BinaryOperator::Remainder,
        "^" => BinaryOperator::Power,
    }

    rule unary -> UnaryOperator {
        "-" => UnaryOperator::Negate,
        "not" => UnaryOperator::Not,
        "#" => UnaryOperator::Length,
        "~" => UnaryOperator::BitNot,
    }

    // Inline, so that at `(` the choice is between a shift and a reduction, which precedence can settle.
    #[inline]
    rule prefix -> ExprId { variable, call, parenthesized }

    rule parenthesized -> ExprId {
        "(" inner:expr ")" => self.arena.expr(ExprKind::Parenthesized(inner), span!()),
    }

    rule variable -> ExprId {
        name:NAME => self.arena.expr(ExprKind::Variable(name), span!()),
        table:prefix "[" key:expr "]" => self.arena.expr(ExprKind::Index { table, key }, span!()),
        table:prefix "." name:name => self.arena.expr(ExprKind::Member { table, name }, span!()),
    }

    rule call -> ExprId {
        callee:prefix method:(":" name)? arguments:arguments => {
            self.arena.expr(ExprKind::Call { callee, method, arguments }, span!())
        }
    }

    rule arguments -> Vec<ExprId> {
        "(" sep<expr, ","> ")",
        only:(table | string) => vec![only],
    }

    rule table -> ExprId {
        "{" fields:sep_trailing<field, ("," | ";")> "}" => self.arena.expr(ExprKind::Table(fields), span!()),
    }

    rule field -> Field<'s> {
        "[" key:expr "]" "=" value:expr => Field::Keyed(key, value),
        name:name "=" value:expr => Field::Named(name, value),
        value:expr => Field::Positional(value),
    }

    rule string -> ExprId {
        bytes:STRING => self.arena.expr(ExprKind::String(bytes), span!()),
    }

    rule name -> Name<'s> {
        text:NAME => Name { text, span: span!() },
    }
}
