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
    /// Lua 5.4. The actions put a compiler's tree into `arena`, and the nodes make an editor's.
    #[direct]
    #[syntax(pub mod cst)]
    pub grammar Lua<'s, 'a>(arena: &'a mut Arena<'s>);

    tokens Token<'s> {
        #[name("a name")]
        #[insert("_")]
        #[node(Name)]
        Token::Name(text) => NAME(text: &'s str),
        #[name("a number")]
        #[insert(Number::Integer(0))]
        #[node(Numeral)]
        Token::Number(number) => NUMBER(number: Number),
        #[name("a string")]
        #[insert(Bytes::default())]
        #[node(LiteralString)]
        Token::String(bytes) => STRING(bytes: Bytes<'s>),
        #[node(Comment)]
        Token::Comment => _,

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

        Token::Not => "not",
        Token::Hash => "#",
        Token::Minus => "-",
        Token::Tilde => "~",
        Token::Less => "<",
        Token::Greater => ">",
        Token::Or => "or",
        Token::And => "and",
        Token::LessEqual => "<=",
        Token::GreaterEqual => ">=",
        Token::Equal => "==",
        Token::NotEqual => "~=",
        Token::Pipe => "|",
        Token::Ampersand => "&",
        Token::ShiftLeft => "<<",
        Token::ShiftRight => ">>",
        Token::Concat => "..",
        Token::Plus => "+",
        Token::Star => "*",
        Token::Slash => "/",
        Token::SlashSlash => "//",
        Token::Percent => "%",
        Token::Caret => "^",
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

    #[node(Block)]
    rule block -> BlockId {
        mut stats:stat* last:return_stat? => {
            stats.extend(last);
            self.arena.block(stats, span!())
        }
    }

    #[name("a statement")]
    #[node(Return)]
    rule return_stat -> Stat<'s> {
        "return" values:sep<expr, ","> ";"? => Stat { kind: StatKind::Return(values), span: span!() },
    }

    #[name("a statement")]
    rule stat -> Stat<'s> {
        kind:stat_kind => Stat { kind, span: span!() },
    }

    rule stat_kind -> StatKind<'s> {
        #[node(Empty)]
        ";" => StatKind::Empty,
        #[node(Assignment)]
        targets:sep1<variable, ","> "=" values:exprs => StatKind::Assign { targets, values },
        #[node(CallStatement)]
        #[prec(ENDS_HERE)]
        call:call => StatKind::Call(call),
        #[node(Label)]
        "::" label:name "::" => StatKind::Label(label),
        #[node(Break)]
        "break" => StatKind::Break,
        #[node(Goto)]
        "goto" label:name => StatKind::Goto(label),
        #[node(Do)]
        body:do_block => StatKind::Do(body),
        #[node(While)]
        "while" condition:expr body:do_block => StatKind::While { condition, body },
        #[node(Repeat)]
        "repeat" body:block "until" until:expr => StatKind::Repeat { body, until },
        #[node(If)]
        "if" branches:sep1<branch, "elseif"> otherwise:("else" block)? "end" => StatKind::If { branches, otherwise },
        #[node(NumericFor)]
        "for" variable:name "=" start:expr "," limit:expr step:("," expr)? body:do_block => {
            StatKind::NumericFor { variable, start, limit, step, body }
        }
        #[node(GenericFor)]
        "for" variables:sep1<name, ","> "in" values:exprs body:do_block => {
            StatKind::GenericFor { variables, values, body }
        }
        #[node(Function)]
        "function" path:sep1<name, "."> method:(":" name)? function:function => {
            StatKind::Function { path, method, function }
        }
        #[node(LocalFunction)]
        "local" "function" name:name function:function => StatKind::LocalFunction { name, function },
        #[node(Local)]
        "local" locals:sep1<local, ","> values:("=" exprs)? => {
            StatKind::Local { locals, values: values.unwrap_or_default() }
        }
    }

    rule do_block -> BlockId { "do" block "end" }

    #[node(Branch)]
    rule branch -> Branch {
        condition:expr "then" body:block => Branch { condition, body },
    }

    #[node(Declaration)]
    rule local -> Local<'s> {
        name:name attribute:("<" name ">")? => Local { name, attribute },
    }

    #[node(FunctionBody)]
    rule function -> Box<Function<'s>> {
        "(" parameters:parameters ")" body:block "end" => {
            let (parameters, is_vararg) = parameters;
            Box::new(Function { parameters, is_vararg, body })
        }
    }

    #[node(Parameters)]
    rule parameters -> (Vec<Name<'s>>, bool) {
        is_vararg:"..."? => (Vec::new(), is_vararg),
        names:sep1<name, ","> is_vararg:("," "...")? => (names, is_vararg),
    }

    rule exprs -> Vec<ExprId> { sep1<expr, ","> }

    #[name("an expression")]
    rule expr -> ExprId {
        #[node(Binary)]
        left:expr operator:binary right:expr => self.arena.expr(ExprKind::Binary(left, operator, right), span!()),
        #[node(Unary)]
        #[prec(UNARY)]
        operator:unary operand:expr => self.arena.expr(ExprKind::Unary(operator, operand), span!()),
        #[prec(ENDS_HERE)] prefix,
        "nil" => self.arena.expr(ExprKind::Nil, span!()),
        "true" => self.arena.expr(ExprKind::Bool(true), span!()),
        "false" => self.arena.expr(ExprKind::Bool(false), span!()),
        "..." => self.arena.expr(ExprKind::Vararg, span!()),
        number:NUMBER => self.arena.expr(ExprKind::Number(number), span!()),
        #[node(AnonymousFunction)]
        "function" function:function => self.arena.expr(ExprKind::Function(function), span!()),
        string,
        table,
    }

    // Inline, so that each operator gives its own precedence to the alternative of `expr`.
    #[name("an operator")]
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

    #[node(Parenthesized)]
    rule parenthesized -> ExprId {
        "(" inner:expr ")" => self.arena.expr(ExprKind::Parenthesized(inner), span!()),
    }

    rule variable -> ExprId {
        #[node(Variable)]
        name:NAME => self.arena.expr(ExprKind::Variable(name), span!()),
        #[node(Index)]
        table:prefix "[" key:expr "]" => self.arena.expr(ExprKind::Index { table, key }, span!()),
        #[node(Member)]
        table:prefix "." name:name => self.arena.expr(ExprKind::Member { table, name }, span!()),
    }

    #[node(Call)]
    rule call -> ExprId {
        callee:prefix method:(":" name)? arguments:arguments => {
            self.arena.expr(ExprKind::Call { callee, method, arguments }, span!())
        }
    }

    #[node(Arguments)]
    rule arguments -> Vec<ExprId> {
        "(" values:sep<expr, ","> ")" => values,
        values:(table | string) => vec![values],
    }

    #[node(Table)]
    rule table -> ExprId {
        "{" fields:sep_trailing<field, ("," | ";")> "}" => self.arena.expr(ExprKind::Table(fields), span!()),
    }

    #[node(Field)]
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
