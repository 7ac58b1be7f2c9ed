//! The grammar. Its rules follow chapters 6 to 8 of the language reference, and mostly have the same names.
//!
//! It forks in two places: at a `match` that starts a statement, and after `with (`. The actions build a compiler's
//! tree, and the nodes an editor's.

use crate::{
    ast::{
        Alias, Arguments, BinOp, Block, BoolOp, CmpOp, Comparison, Comprehension, Constant, Context::Load, DictItem,
        ExceptHandler, ExprId, ExprKind, Exprs, Id, KeyPattern, KeywordPattern, List, MatchCase, Parameter,
        ParameterKind, PatternId, PatternKind, Stmt, StmtKind, Text, UnaryOp, WithItem,
    },
    builder::{Builder, Elif, Literal, Open, OpenArguments},
    explain::{self, MAX_DEPTH},
    lexer::{Lexer, Token},
    problem::Problem,
};
use lrmacro::grammar;
use std::{mem, ops::Range};

grammar! {
    #[direct]
    #[syntax(pub mod cst)]
    pub grammar Python<'s>(tree: Builder<'s>);

    type Span = Range<u32>;

    tokens Token {
        // A name or a number carries nothing, since its span gives its text.
        #[name("a name")] #[insert(())] Token::Name => NAME,
        #[name("a number")] #[node(Number)] Token::Number => NUMBER,
        #[name("a string")] #[insert(Token::PlainString)] #[node(StringLiteral)]
        kind @ (Token::String | Token::PlainString) => STRING(kind: Token),
        #[name("an indent")] Token::Indent => INDENT,
        #[layout] #[name("the end of the line")] Token::Newline => NEWLINE,
        #[layout] #[name("the end of the block")] Token::Dedent => DEDENT,
        #[node(Comment)] Token::Comment => _,
        Token::FieldStart => FIELD_START,
        #[name("the end of the field")] Token::FieldEnd => FIELD_END,

        Token::Match => "match" or NAME,
        Token::Case => "case" else NAME,

        Token::CloseParen => ")", Token::CloseBracket => "]", Token::CloseBrace => "}",
        Token::Colon => ":", Token::Comma => ",", Token::Assign => "=", Token::Dot => ".",
        Token::OpenParen => "(", Token::OpenBracket => "[", Token::OpenBrace => "{",
        Token::Semicolon => ";", Token::Arrow => "->",

        // Of operators that would do equally well, a repair inserts the first, and `=` is the usual slip for this one.
        Token::Equal => "==",
        Token::Plus => "+", Token::Minus => "-", Token::Star => "*", Token::StarStar => "**", Token::Slash => "/",
        Token::SlashSlash => "//", Token::Percent => "%", Token::At => "@", Token::Ampersand => "&", Token::Pipe => "|",
        Token::Caret => "^", Token::Tilde => "~", Token::ShiftLeft => "<<", Token::ShiftRight => ">>",
        Token::NotEqual => "!=", Token::Less => "<", Token::LessEqual => "<=",
        Token::Greater => ">", Token::GreaterEqual => ">=", Token::Walrus => ":=",

        Token::PlusAssign => "+=", Token::MinusAssign => "-=", Token::StarAssign => "*=",
        Token::StarStarAssign => "**=", Token::SlashAssign => "/=", Token::SlashSlashAssign => "//=",
        Token::PercentAssign => "%=", Token::AtAssign => "@=", Token::AmpersandAssign => "&=",
        Token::PipeAssign => "|=", Token::CaretAssign => "^=", Token::ShiftLeftAssign => "<<=",
        Token::ShiftRightAssign => ">>=",

        Token::Pass => "pass", Token::If => "if", Token::Elif => "elif", Token::Else => "else", Token::For => "for",
        Token::In => "in", Token::While => "while", Token::Try => "try", Token::Except => "except",
        Token::Finally => "finally", Token::With => "with", Token::As => "as", Token::Def => "def",
        Token::Class => "class", Token::Return => "return", Token::Raise => "raise", Token::From => "from",
        Token::Import => "import", Token::Assert => "assert", Token::Del => "del", Token::Break => "break",
        Token::Continue => "continue", Token::Global => "global", Token::Nonlocal => "nonlocal",
        Token::Async => "async", Token::Await => "await", Token::Yield => "yield", Token::Lambda => "lambda",
        Token::And => "and", Token::Or => "or", Token::Not => "not", Token::Is => "is",
        Token::None => "None", Token::True => "True", Token::False => "False", Token::Ellipsis => "...",
    }

    precedence {
        left "|";
        left "^";
        left "&";
        left "<<" ">>";
        left "+" "-";
        left "*" "@" "/" "//" "%";
        level UNARY;
        right "**";
    }

    // Entry points of one type share one copy of the driver, so both leave their result in the builder.
    pub rule file_input { body:statements? => self.tree.end_module(body) }

    /// The expression of an f-string's field is read as if it stood in parentheses.
    pub rule field { value:parenth_form<FIELD_START, FIELD_END> => _ = self.tree.push(value) }

    // ---- Compound statements

    // Each statement joins the open block as it is built, so a row of them is known by its first.
    rule statements -> Open<Stmt> { statement, statements _:statement }

    #[name("a statement")]
    rule statement -> Open<Stmt> {
        stmt_list NEWLINE,
        if_stmt, while_stmt, for_stmt, try_stmt, with_stmt, match_stmt, funcdef, classdef,
        #[node(StrayBlock)]
        stray_indent body:statements DEDENT => body,
    }

    // No Python has this. With it a stray indent is one error, and its dedent does not end the block around it.
    rule stray_indent { INDENT => self.tree.complain(explain::STRAY_INDENT, span!()) }

    #[inline]
    rule stmt_list -> Open<Stmt> { simple_stmts ";"? }
    rule simple_stmts -> Open<Stmt> { simple_stmt, simple_stmts ";" _:simple_stmt }

    #[node(Suite)]
    rule suite -> Block {
        ":" body:stmt_list NEWLINE => self.tree.close(body),
        ":" NEWLINE #[message("expected an indented block")] INDENT body:statements DEDENT => self.tree.close(body),
    }

    #[inline]
    rule else_clause -> Block { "else" suite, => Block::default() }

    #[node(If)]
    rule if_stmt -> Open<Stmt> {
        "if" test:assignment_expression body:suite orelse:else_clause => {
            self.tree.stmt(StmtKind::If { test, body, orelse }, span!())
        }
        "if" test:assignment_expression body:suite elifs:elif_clause+ orelse:else_clause => {
            let orelse = self.tree.elifs(elifs, orelse, span!().end);
            self.tree.stmt(StmtKind::If { test, body, orelse }, span!())
        }
    }

    #[node(Elif)]
    rule elif_clause -> Elif {
        "elif" test:assignment_expression body:suite => Elif { start: span!().start, test, body },
    }

    #[node(While)]
    rule while_stmt -> Open<Stmt> {
        "while" test:assignment_expression body:suite orelse:else_clause => {
            self.tree.stmt(StmtKind::While { test, body, orelse }, span!())
        }
    }

    #[node(For)]
    rule for_stmt -> Open<Stmt> {
        is_async:"async"? "for" target:target_list "in" iter:starred_list body:suite orelse:else_clause => {
            self.tree.stmt(StmtKind::For { is_async, target, iter, body, orelse }, span!())
        }
    }

    #[node(Try)]
    rule try_stmt -> Open<Stmt> {
        "try" body:suite clauses:handlers finalbody:("finally" suite)? => {
            let ((is_star, handlers, orelse), finalbody) = (clauses, finalbody.unwrap_or_default());
            self.tree.stmt(StmtKind::Try { body, is_star, handlers, orelse, finalbody }, span!())
        }
        "try" body:suite "finally" finalbody:suite => {
            let (handlers, orelse) = Default::default();
            self.tree.stmt(StmtKind::Try { body, is_star: false, handlers, orelse, finalbody }, span!())
        }
    }

    rule handlers -> (bool, List<ExceptHandler>, Block) {
        handlers:many<except_clause> orelse:else_clause => (false, handlers, orelse),
        handlers:many<except_star_clause> orelse:else_clause => (true, handlers, orelse),
    }

    rule except_clause -> ExceptHandler {
        #[node(ExceptHandler)]
        "except" body:suite => ExceptHandler { class: None, name: None, body, span: span!().into() },
        handler<"except">,
    }

    rule except_star_clause -> ExceptHandler { handler<("except" "*")> }

    #[node(ExceptHandler)]
    rule handler<Keyword> -> ExceptHandler {
        Keyword class:expression name:("as" identifier)? body:suite => {
            ExceptHandler { class: Some(class), name, body, span: span!().into() }
        }
    }

    #[node(With)]
    rule with_stmt -> Open<Stmt> {
        is_async:"async"? "with" items:with_stmt_contents body:suite => {
            self.tree.stmt(StmtKind::With { is_async, items, body }, span!())
        }
    }

    // `with (a, b):` could also be one tuple.
    rule with_stmt_contents -> List<WithItem> {
        #[rank(2)] "(" trailing<with_item> ")",
        #[rank(1)] list<with_item, ",">,
    }

    #[node(WithItem)]
    rule with_item -> WithItem {
        #[conflict(fork)] context:expression => WithItem { context, target: None },
        context:expression "as" target:target => WithItem { context, target: Some(self.tree.store(target)) },
    }

    #[node(Match)]
    rule match_stmt -> Open<Stmt> {
        "match" subject:subject_expr ":" NEWLINE
        #[message("expected an indented block")] INDENT cases:many<case_block> DEDENT => {
            self.tree.stmt(StmtKind::Match { subject, cases }, span!())
        }
    }

    rule subject_expr -> ExprId { assignment_expression, tuple<starred_item> }

    #[node(MatchCase)]
    rule case_block -> MatchCase {
        "case" pattern:patterns guard:("if" assignment_expression)? body:suite => MatchCase { pattern, guard, body },
    }

    #[node(FunctionDef)]
    rule funcdef -> Open<Stmt> {
        decorators:decorators header:function_header body:suite => {
            let (is_async, name, parameters, returns) = header;
            let kind = StmtKind::FunctionDef { decorators, is_async, name, parameters, returns, body };
            self.tree.stmt(kind, span!(header).start..span!().end)
        }
    }

    #[node(FunctionHeader)]
    rule function_header -> (bool, Text, List<Parameter>, Option<ExprId>) {
        is_async:"async"? "def" name:identifier
        "(" parameters:parameter_list<parameter<expression>, parameter<starred_expression>> ")"
        returns:("->" expression)? => (is_async, name, parameters, returns),
    }

    #[node(ClassDef)]
    rule classdef -> Open<Stmt> {
        decorators:decorators keyword:"class" name:identifier arguments:inheritance? body:suite => {
            let kind = StmtKind::ClassDef { decorators, name, arguments, body };
            self.tree.stmt(kind, span!(keyword).start..span!().end)
        }
    }

    #[node(Arguments)]
    rule inheritance -> Id<Arguments> { "(" arguments:argument_list ")" => self.tree.add(arguments) }

    #[inline]
    rule decorators -> Exprs { many<decorator>, => Exprs::default() }

    #[node(Decorator)]
    rule decorator -> ExprId { "@" value:assignment_expression NEWLINE => value }

    // A lambda's parameters have no annotations, and that of `*args` may be starred.
    rule parameter_list<Named, Starred> -> List<Parameter> {
        written:parameters<Named, Starred> ","? => self.tree.parameters(written),
        => List::default(),
    }

    rule parameters<Named, Starred> -> Open<Parameter> {
        defparameter<Named, Starred>,
        parameters<Named, Starred> "," _:defparameter<Named, Starred>,
    }

    #[name("a parameter")]
    #[node(Parameter)]
    rule defparameter<Named, Starred> -> Open<Parameter> {
        name:Named default:("=" expression)? => {
            self.tree.parameter(ParameterKind::PositionalOrKeyword, span!(name), name, default)
        }
        "*" name:Starred => self.tree.parameter(ParameterKind::VarPositional, span!(name), name, None),
        "**" name:Named => self.tree.parameter(ParameterKind::VarKeyword, span!(name), name, None),
        "/" => self.tree.marker(ParameterKind::PositionalOnly, span!()),
        "*" => self.tree.marker(ParameterKind::KeywordOnly, span!()),
    }

    #[inline]
    rule parameter<Annotation> -> (Text, Option<ExprId>) {
        lambda_parameter,
        name:identifier ":" annotation:Annotation => (name, Some(annotation)),
    }

    #[inline]
    rule lambda_parameter -> (Text, Option<ExprId>) { name:identifier => (name, None) }

    // ---- Patterns

    rule patterns -> PatternId {
        pattern,
        #[node(MatchSequence)]
        items:with_comma<maybe_star_pattern> => self.tree.pattern(PatternKind::Sequence(items), span!()),
    }

    #[name("a pattern")]
    rule pattern -> PatternId {
        or_pattern,
        #[node(MatchAs)]
        pattern:or_pattern "as" name:NAME => {
            let name = self.tree.named_capture(span!(name));
            self.tree.pattern(PatternKind::As { pattern: Some(pattern), name }, span!())
        }
    }

    rule or_pattern -> PatternId {
        closed_pattern,
        #[node(MatchOr)]
        choices:several<closed_pattern, "|"> => self.tree.pattern(PatternKind::Or(choices), span!()),
    }

    #[name("a pattern")]
    rule closed_pattern -> PatternId {
        kind:pattern_kind => self.tree.pattern(kind, span!()),
        #[node(Parenthesized)]
        "(" value:pattern ")" => value,
    }

    rule pattern_kind -> PatternKind {
        #[node(MatchValue)]
        value:literal_pattern => PatternKind::Value(value),
        #[node(MatchSingleton)]
        value:singleton => PatternKind::Singleton(value),
        #[node(MatchAs)]
        NAME => PatternKind::As { pattern: None, name: self.tree.capture(span!()) },
        #[node(MatchValue)]
        value:attr => PatternKind::Value(self.tree.looked_up(value)),
        #[node(MatchSequence)]
        "[" items:trailing<maybe_star_pattern>? "]" => PatternKind::Sequence(items.unwrap_or_default()),
        #[node(MatchSequence)]
        "(" items:with_comma<maybe_star_pattern>? ")" => PatternKind::Sequence(items.unwrap_or_default()),
        #[node(MatchMapping)]
        "{" items:items_pattern "}" => PatternKind::Mapping { items: items.0, rest: items.1 },
        #[node(MatchClass)]
        class:name_or_attr "(" arguments:pattern_arguments ")" => {
            let (patterns, keywords) = arguments;
            PatternKind::Class { class: self.tree.looked_up(class), patterns, keywords }
        }
    }

    rule literal_pattern -> ExprId {
        signed_number,
        #[node(ComplexNumber)]
        real:signed_number "+" imaginary:number => self.tree.complex(real, BinOp::Add, imaginary, span!()),
        #[node(ComplexNumber)]
        real:signed_number "-" imaginary:number => self.tree.complex(real, BinOp::Sub, imaginary, span!()),
        strings,
    }

    rule signed_number -> ExprId {
        number,
        #[node(UnaryOp)]
        "-" operand:number => self.tree.expr(ExprKind::UnaryOp { op: UnaryOp::USub, operand }, span!()),
    }

    #[node(Attribute)]
    rule attr -> ExprId {
        value:name_or_attr "." attr:identifier => {
            self.tree.expr(ExprKind::Attribute { value, attr, ctx: Load }, span!())
        }
    }

    rule name_or_attr -> ExprId { name, attr }

    #[name("a pattern")]
    rule maybe_star_pattern -> PatternId {
        pattern,
        #[node(MatchStar)]
        "*" name:NAME => {
            let name = self.tree.capture(span!(name));
            self.tree.pattern(PatternKind::Star(name), span!())
        }
    }

    rule items_pattern -> (List<KeyPattern>, Option<Text>) {
        items:trailing<key_value_pattern>? => (items.unwrap_or_default(), None),
        items:(open<key_value_pattern, ","> ",")? "**" rest:NAME ","? => {
            (items.map(|items| self.tree.close(items)).unwrap_or_default(), self.tree.named_capture(span!(rest)))
        }
    }

    #[node(KeyPattern)]
    rule key_value_pattern -> KeyPattern {
        key:(literal_pattern | constant | attr) ":" pattern:pattern => KeyPattern { key, pattern },
    }

    rule pattern_arguments -> (List<PatternId>, List<KeywordPattern>) {
        patterns:trailing<pattern>? => (patterns.unwrap_or_default(), List::default()),
        patterns:(open<pattern, ","> ",")? keywords:trailing<keyword_pattern> => {
            (patterns.map(|patterns| self.tree.close(patterns)).unwrap_or_default(), keywords)
        }
    }

    #[node(KeywordPattern)]
    rule keyword_pattern -> KeywordPattern { name:identifier "=" pattern:pattern => KeywordPattern { name, pattern } }

    // ---- Simple statements

    #[name("a statement")]
    rule simple_stmt -> Open<Stmt> {
        #[node(Expr)]
        value:assigned => self.tree.stmt(StmtKind::Expr(value), span!()),
        #[node(Assign)]
        targets:assignment_targets value:assigned => {
            let targets = self.tree.close(targets);
            self.tree.stmt(StmtKind::Assign { targets, value }, span!())
        }
        #[node(AugAssign)]
        target:starred_list op:augop value:assigned => {
            let target = self.tree.store_single(target, "an augmented assignment");
            self.tree.stmt(StmtKind::AugAssign { target, op, value }, span!())
        }
        #[node(AnnAssign)]
        target:starred_list ":" annotation:expression value:("=" assigned)? => {
            self.tree.annotated(target, annotation, value, span!())
        }
        #[node(Assert)]
        "assert" test:expression message:("," expression)? => {
            self.tree.stmt(StmtKind::Assert { test, message }, span!())
        }
        #[node(Pass)]
        "pass" => self.tree.stmt(StmtKind::Pass, span!()),
        #[node(Delete)]
        "del" targets:trailing<del_target> => self.tree.stmt(StmtKind::Delete(targets), span!()),
        #[node(Return)]
        "return" value:starred_list? => self.tree.stmt(StmtKind::Return(value), span!()),
        #[node(Raise)]
        "raise" => self.tree.stmt(StmtKind::Raise { exception: None, cause: None }, span!()),
        #[node(Raise)]
        "raise" exception:expression cause:("from" expression)? => {
            self.tree.stmt(StmtKind::Raise { exception: Some(exception), cause }, span!())
        }
        #[node(Break)]
        "break" => self.tree.stmt(StmtKind::Break, span!()),
        #[node(Continue)]
        "continue" => self.tree.stmt(StmtKind::Continue, span!()),
        #[node(Import)]
        "import" names:list<alias<module>, ","> => self.tree.stmt(StmtKind::Import(names), span!()),
        #[node(ImportFrom)]
        "from" module:relative_module "import" names:imported => {
            let (level, module) = module;
            self.tree.stmt(StmtKind::ImportFrom { level, module, names }, span!())
        }
        #[node(Global)]
        "global" names:list<identifier, ","> => self.tree.stmt(StmtKind::Global(names), span!()),
        #[node(Nonlocal)]
        "nonlocal" names:list<identifier, ","> => self.tree.stmt(StmtKind::Nonlocal(names), span!()),
    }

    #[name("an expression")]
    #[inline]
    rule assigned -> ExprId { starred_list, yield_expression }

    rule assignment_targets -> Open<ExprId> { assignment_target, assignment_targets _:assignment_target }

    #[inline]
    rule assignment_target -> Open<ExprId> {
        target:starred_list "=" => {
            let target = self.tree.store(target);
            self.tree.push(target)
        }
    }

    #[name("an operator")]
    rule augop -> BinOp {
        "+=" => BinOp::Add, "-=" => BinOp::Sub, "*=" => BinOp::Mult, "@=" => BinOp::MatMult, "/=" => BinOp::Div,
        "//=" => BinOp::FloorDiv, "%=" => BinOp::Mod, "**=" => BinOp::Pow, ">>=" => BinOp::RShift,
        "<<=" => BinOp::LShift, "&=" => BinOp::BitAnd, "^=" => BinOp::BitXor, "|=" => BinOp::BitOr,
    }

    rule target_list -> ExprId { targets:(target | tuple<target>) => self.tree.store(targets) }

    #[name("a target")]
    rule target -> ExprId { primary, starred<primary> }

    #[name("a target")]
    rule del_target -> ExprId { target:primary => self.tree.delete(target) }

    #[node(ModuleName)]
    rule module -> Text { parts:open<identifier, "."> => self.tree.dotted(parts, span!()) }

    rule relative_module -> (u32, Option<Text>) {
        module:module => (0, Some(module)),
        level:dots module:module? => (level, module),
    }

    rule dots -> u32 { before:dots? "." => before.unwrap_or(0) + 1, before:dots? "..." => before.unwrap_or(0) + 3 }

    rule imported -> List<Alias> {
        list<alias<identifier>, ",">,
        "(" trailing<alias<identifier>> ")",
        "*" => {
            let name = self.tree.identifier(span!());
            self.tree.list([Alias { name, asname: None, span: span!().into() }])
        }
    }

    #[node(Alias)]
    rule alias<Name> -> Alias { name:Name asname:("as" identifier)? => Alias { name, asname, span: span!().into() } }

    // ---- Expressions, from the loosest to the tightest

    rule yield_expression -> ExprId {
        #[node(Yield)]
        "yield" value:starred_list? => self.tree.expr(ExprKind::Yield(value), span!()),
        #[node(YieldFrom)]
        "yield" "from" value:expression => self.tree.expr(ExprKind::YieldFrom(value), span!()),
    }

    rule starred_list -> ExprId { starred_expression, tuple<starred_expression> }

    #[name("an expression")]
    rule starred_expression -> ExprId { expression, starred<or_expr> }

    #[name("an expression")]
    rule starred_item -> ExprId { assignment_expression, starred<or_expr> }

    #[node(Starred)]
    rule starred<Operand> -> ExprId {
        "*" value:Operand => self.tree.expr(ExprKind::Starred { value, ctx: Load }, span!()),
    }

    #[node(Tuple)]
    rule tuple<Item> -> ExprId {
        elements:with_comma<Item> => self.tree.expr(ExprKind::Tuple { elements, ctx: Load }, span!()),
    }

    #[name("an expression")]
    rule assignment_expression -> ExprId {
        expression,
        #[node(NamedExpr)]
        target:name op<":="> value:expression => {
            let target = self.tree.store(target);
            self.tree.expr(ExprKind::NamedExpr { target, value }, span!())
        }
    }

    #[name("an expression")]
    rule expression -> ExprId {
        or_test,
        #[node(IfExp)]
        body:or_test op<"if"> test:or_test "else" orelse:expression => {
            self.tree.expr(ExprKind::IfExp { test, body, orelse }, span!())
        }
        #[node(Lambda)]
        "lambda" parameters:parameter_list<lambda_parameter, lambda_parameter> ":" body:expression => {
            self.tree.expr(ExprKind::Lambda { parameters, body }, span!())
        }
    }

    rule or_test -> ExprId {
        and_test,
        #[node(BoolOp)]
        values:several<and_test, op<"or">> => self.tree.expr(ExprKind::BoolOp { op: BoolOp::Or, values }, span!()),
    }

    rule and_test -> ExprId {
        not_test,
        #[node(BoolOp)]
        values:several<not_test, op<"and">> => self.tree.expr(ExprKind::BoolOp { op: BoolOp::And, values }, span!()),
    }

    #[name("an expression")]
    rule not_test -> ExprId {
        or_expr,
        #[node(Compare)]
        left:or_expr comparisons:many<comparison> => self.tree.expr(ExprKind::Compare { left, comparisons }, span!()),
        #[node(UnaryOp)]
        "not" operand:not_test => self.tree.expr(ExprKind::UnaryOp { op: UnaryOp::Not, operand }, span!()),
    }

    #[inline]
    rule comparison -> Comparison { op:comp_operator right:or_expr => Comparison { op, right } }

    #[name("an operator")]
    rule comp_operator -> CmpOp {
        "<" => CmpOp::Lt, ">" => CmpOp::Gt, "==" => CmpOp::Eq, ">=" => CmpOp::GtE, "<=" => CmpOp::LtE,
        "!=" => CmpOp::NotEq, "is" => CmpOp::Is, "is" "not" => CmpOp::IsNot, "in" => CmpOp::In,
        "not" "in" => CmpOp::NotIn,
    }

    // The reference has a rule for each level of `precedence`.
    #[name("an expression")]
    rule or_expr -> ExprId {
        primary,
        #[node(BinOp)]
        left:or_expr op:binary_operator right:or_expr => self.tree.expr(ExprKind::BinOp { left, op, right }, span!()),
        #[node(UnaryOp)]
        #[prec(UNARY)]
        op:unary_operator operand:or_expr => self.tree.expr(ExprKind::UnaryOp { op, operand }, span!()),
        #[node(Await)]
        "await" value:primary => self.tree.expr(ExprKind::Await(value), span!()),
    }

    // Inline, so that each operator gives its own precedence to the alternative of `or_expr`.
    #[name("an operator")]
    #[inline]
    rule binary_operator -> BinOp {
        "|" => BinOp::BitOr, "^" => BinOp::BitXor, "&" => BinOp::BitAnd, "<<" => BinOp::LShift, ">>" => BinOp::RShift,
        "+" => BinOp::Add, "-" => BinOp::Sub, "*" => BinOp::Mult, "@" => BinOp::MatMult, "/" => BinOp::Div,
        "//" => BinOp::FloorDiv, "%" => BinOp::Mod, "**" => BinOp::Pow,
    }

    rule unary_operator -> UnaryOp { "-" => UnaryOp::USub, "+" => UnaryOp::UAdd, "~" => UnaryOp::Invert }

    // Whatever goes on with an expression, messages call an operator.
    #[name("an operator")]
    #[inline]
    rule op<T> { T }

    #[name("an expression")]
    rule primary -> ExprId {
        atom,
        #[node(Attribute)]
        value:primary op<"."> attr:identifier => {
            self.tree.expr(ExprKind::Attribute { value, attr, ctx: Load }, span!())
        }
        #[node(Subscript)]
        value:primary op<"["> slice:slice_list "]" => {
            self.tree.expr(ExprKind::Subscript { value, slice, ctx: Load }, span!())
        }
        #[node(Call)]
        func:primary arguments:call_arguments => {
            let Arguments { args, keywords } = arguments;
            self.tree.expr(ExprKind::Call { func, args, keywords }, span!())
        }
    }

    rule slice_list -> ExprId {
        slice_item,
        tuple<(slice_item | starred<expression>)>,
        only:starred<expression> => {
            let elements = self.tree.list([only]);
            self.tree.expr(ExprKind::Tuple { elements, ctx: Load }, span!())
        }
    }

    rule slice_item -> ExprId {
        assignment_expression,
        #[node(Slice)]
        lower:expression? ":" upper:expression? step:(":" expression?)? => {
            self.tree.expr(ExprKind::Slice { lower, upper, step: step.flatten() }, span!())
        }
    }

    #[inline]
    rule call_arguments -> Arguments {
        #[node(Arguments)]
        op<"("> arguments:argument_list ")" => arguments,
        only:generator_expression<op<"(">, ")"> => {
            Arguments { args: self.tree.list([only]), keywords: List::default() }
        }
    }

    #[inline]
    rule argument_list -> Arguments {
        written:arguments ","? => self.tree.arguments(written),
        => Arguments::default(),
    }

    rule arguments -> OpenArguments { argument, arguments "," _:argument }

    #[name("an argument")]
    #[inline]
    rule argument -> OpenArguments {
        value:(assignment_expression | starred<expression>) => self.tree.positional(value),
        #[node(Keyword)]
        name:identifier "=" value:expression => self.tree.keyword(Some(name), value, span!()),
        #[node(Keyword)]
        "**" value:expression => self.tree.keyword(None, value, span!()),
    }

    #[inline]
    rule atom -> ExprId {
        name, number, strings, constant, ellipsis,
        parenth_form<"(", ")">, list_display, dict_display, set_display,
    }

    rule parenth_form<Left, Right> -> ExprId {
        #[node(Parenthesized)]
        Left value:(assignment_expression | yield_expression) Right => value,
        #[node(Tuple)]
        Left elements:with_comma<starred_item>? Right => {
            self.tree.expr(ExprKind::Tuple { elements: elements.unwrap_or_default(), ctx: Load }, span!())
        }
        generator_expression<Left, Right>,
    }

    #[inline]
    #[node(GeneratorExp)]
    rule generator_expression<Left, Right> -> ExprId {
        Left element:assignment_expression generators:many<comp_for> Right => {
            self.tree.expr(ExprKind::GeneratorExp { element, generators }, span!())
        }
    }

    rule list_display -> ExprId {
        #[node(List)]
        "[" elements:trailing<starred_item>? "]" => {
            self.tree.expr(ExprKind::List { elements: elements.unwrap_or_default(), ctx: Load }, span!())
        }
        #[node(ListComp)]
        "[" element:assignment_expression generators:many<comp_for> "]" => {
            self.tree.expr(ExprKind::ListComp { element, generators }, span!())
        }
    }

    rule set_display -> ExprId {
        #[node(Set)]
        "{" elements:trailing<starred_item> "}" => self.tree.expr(ExprKind::Set(elements), span!()),
        #[node(SetComp)]
        "{" element:assignment_expression generators:many<comp_for> "}" => {
            self.tree.expr(ExprKind::SetComp { element, generators }, span!())
        }
    }

    rule dict_display -> ExprId {
        #[node(Dict)]
        "{" items:trailing<dict_item>? "}" => self.tree.expr(ExprKind::Dict(items.unwrap_or_default()), span!()),
        #[node(DictComp)]
        "{" key:expression ":" value:expression generators:many<comp_for> "}" => {
            self.tree.expr(ExprKind::DictComp { key, value, generators }, span!())
        }
    }

    #[inline]
    #[node(DictItem)]
    rule dict_item -> DictItem {
        key:expression ":" value:expression => DictItem { key: Some(key), value },
        "**" value:or_expr => DictItem { key: None, value },
    }

    #[node(Comprehension)]
    rule comp_for -> Comprehension {
        is_async:"async"? "for" target:target_list "in" iter:or_test ifs:many<("if" or_test)>? => {
            Comprehension { is_async, target, iter, ifs: ifs.unwrap_or_default() }
        }
    }

    // ---- Names and literals

    #[inline]
    rule identifier -> Text { NAME => self.tree.identifier(span!()) }

    #[inline]
    #[node(Name)]
    rule name -> ExprId { NAME => self.tree.name(span!()) }

    #[inline]
    rule number -> ExprId { NUMBER => self.tree.number(span!()) }

    #[inline]
    rule constant -> ExprId { value:singleton => self.tree.expr(ExprKind::Constant(value), span!()) }

    #[inline]
    rule singleton -> Constant {
        "None" => Constant::None, "True" => Constant::Bool(true), "False" => Constant::Bool(false),
    }

    #[inline]
    rule ellipsis -> ExprId { "..." => self.tree.expr(ExprKind::Constant(Constant::Ellipsis), span!()) }

    #[inline]
    rule strings -> ExprId {
        only:string => self.tree.string(only, parse_field),
        #[node(Concatenation)]
        adjoined adjoined+ => self.tree.strings(span!(), parse_field),
    }

    rule adjoined { literal:string => self.tree.adjoin(literal) }

    #[inline]
    rule string -> Literal { kind:STRING => Literal { span: span!().into(), is_plain: kind == Token::PlainString } }

    // ---- Lists. Unlike `sep` and `+` they make no `Vec`, but gather their items in the builder.

    #[inline]
    rule item<X> -> Open<X> { item:X => self.tree.push(item) }

    rule open<X, S> -> Open<X> { item<X>, open<X, S> S _:item<X> }

    rule row<X> -> Open<X> { item<X>, row<X> _:item<X> }

    /// `X X ..`
    #[inline]
    rule many<X> -> List<X> { items:row<X> => self.tree.close(items) }

    /// `X S X ..`
    #[inline]
    rule list<X, S> -> List<X> { items:open<X, S> => self.tree.close(items) }

    /// The same, with at least two.
    #[inline]
    rule several<X, S> -> List<X> { items:open<X, S> S item<X> => self.tree.close(items) }

    /// `X, X, ..` and perhaps a last comma.
    #[inline]
    rule trailing<X> -> List<X> { items:open<X, ","> ","? => self.tree.close(items) }

    /// The same, with at least one comma.
    #[inline]
    rule with_comma<X> -> List<X> { items:open<X, ","> "," item<X>? => self.tree.close(items) }
}

/// A second parser borrows the tree. This recurses at most four deep, as each f-string needs other quotes.
fn parse_field(tree: &mut Builder<'_>, expression: Range<usize>) -> Result<ExprId, Problem> {
    let source = tree.source();
    let mut parser = Python::field(mem::take(tree)).max_depth(MAX_DEPTH);
    let parsed = parser.parse(Lexer::of_field(source, expression));
    *tree = parser.into_context().tree;
    parsed.map(|()| tree.pop()).map_err(|error| explain::plain(source, &error))
}
