//! The fields of each node, as CPython's `ast` has them.

use super::{
    expressions::{BinOp, BoolOp, CmpOp, Constant, Context, Expr, ExprKind, Parameter, ParameterKind, UnaryOp},
    expressions::{Comprehension, Keyword},
    handles::{Id, List, Text},
    module::{Module, Pooled},
    node::Node,
    statements::{Alias, Arguments, ExceptHandler, MatchCase, Pattern, PatternKind, Stmt, StmtKind, WithItem},
};

/// The value of a field.
#[derive(Debug, Clone)]
#[allow(missing_docs)]
pub enum Value<'m> {
    None,
    Int(i64),
    Name(&'m str),
    Constant(Constant),
    Context(Context),
    BoolOp(BoolOp),
    BinOp(BinOp),
    UnaryOp(UnaryOp),
    CmpOp(CmpOp),
    Node(Node<'m>),
    List(Vec<Value<'m>>),
}

type Fields<'m> = Vec<(&'static str, Value<'m>)>;

/// A field is written as `name: value`, or as `name` if a variable has that name.
macro_rules! fields {
    ($module:ident; $($name:ident $(: $value:expr)?),*) => {
        vec![$((stringify!($name).trim_start_matches("r#"), fields!(@ $name $($value)?).value($module))),*]
    };
    (@ $name:ident) => { $name };
    (@ $name:ident $value:expr) => { $value };
}

impl Module<'_> {
    /// The node that holds all others.
    pub fn root(&self) -> Node<'_> {
        Node::Module(self.body())
    }

    /// Every node, each before its children. It does not recurse, so a tree may be as deep as it likes.
    pub fn walk(&self) -> impl Iterator<Item = Node<'_>> {
        self.walk_into(|_| true)
    }

    /// As [`walk`](Self::walk), but with nothing below a node that fails the test.
    pub fn walk_into(&self, mut enters: impl FnMut(Node<'_>) -> bool) -> impl Iterator<Item = Node<'_>> {
        let mut waiting = vec![Value::Node(self.root())];
        std::iter::from_fn(move || {
            loop {
                match waiting.pop()? {
                    Value::Node(node) => {
                        if enters(node) {
                            waiting.extend(self.fields(node).into_iter().rev().map(|(_, value)| value));
                        }
                        return Some(node);
                    }
                    Value::List(values) => waiting.extend(values.into_iter().rev()),
                    _ => {}
                }
            }
        })
    }

    /// The names and values of a node's fields, in the order of `ast`. Those for type comments are left out.
    pub fn fields<'m>(&'m self, node: Node<'m>) -> Vec<(&'static str, Value<'m>)> {
        match node {
            Node::Module(body) => fields!(self; body: each(self, body, Node::Stmt)),
            Node::Stmt(stmt) => stmt_fields(self, stmt.kind),
            Node::Expr(expr) => expr_fields(self, expr.kind),
            Node::Pattern(pattern) => pattern_fields(self, pattern.kind),
            Node::Parameters(parameters) => parameters_fields(self, parameters),
            Node::Parameter(&Parameter { name, annotation, .. }) => fields!(self; arg: name, annotation),
            Node::Keyword(&Keyword { name, value, .. }) => fields!(self; arg: name, value),
            Node::Comprehension(&Comprehension { is_async, target, iter, ifs }) => {
                fields!(self; target, iter, ifs, is_async: i64::from(is_async))
            }
            Node::Alias(&Alias { name, asname, .. }) => fields!(self; name, asname),
            Node::WithItem(&WithItem { context, target }) => {
                fields!(self; context_expr: context, optional_vars: target)
            }
            Node::ExceptHandler(&ExceptHandler { class, name, body, .. }) => fields!(self; r#type: class, name, body),
            Node::MatchCase(&MatchCase { pattern, guard, body }) => fields!(self; pattern, guard, body),
        }
    }
}

fn stmt_fields<'m>(m: &'m Module<'_>, kind: StmtKind) -> Fields<'m> {
    match kind {
        StmtKind::FunctionDef { decorators, name, parameters, returns, body, .. } => {
            fields!(m; name, args: Node::Parameters(&m[parameters]), body, decorator_list: decorators, returns)
        }
        StmtKind::ClassDef { decorators, name, arguments, body } => {
            let Arguments { args, keywords } = arguments.map(|id| m[id]).unwrap_or_default();
            fields!(m; name, bases: args, keywords, body, decorator_list: decorators)
        }
        StmtKind::Return(value) => fields!(m; value),
        StmtKind::Delete(targets) => fields!(m; targets),
        StmtKind::Assign { targets, value } => fields!(m; targets, value),
        StmtKind::AugAssign { target, op, value } => fields!(m; target, op, value),
        StmtKind::AnnAssign { target, annotation, value, is_simple } => {
            fields!(m; target, annotation, value, simple: i64::from(is_simple))
        }
        StmtKind::For { target, iter, body, orelse, .. } => fields!(m; target, iter, body, orelse),
        StmtKind::While { test, body, orelse } | StmtKind::If { test, body, orelse } => fields!(m; test, body, orelse),
        StmtKind::With { items, body, .. } => fields!(m; items, body),
        StmtKind::Match { subject, cases } => fields!(m; subject, cases),
        StmtKind::Raise { exception, cause } => fields!(m; exc: exception, cause),
        StmtKind::Try { body, handlers, orelse, finalbody, .. } => fields!(m; body, handlers, orelse, finalbody),
        StmtKind::Assert { test, message } => fields!(m; test, msg: message),
        StmtKind::Import(names) => fields!(m; names),
        StmtKind::ImportFrom { level, module, names } => fields!(m; module, names, level: i64::from(level)),
        StmtKind::Global(names) | StmtKind::Nonlocal(names) => fields!(m; names),
        StmtKind::Expr(value) => fields!(m; value),
        StmtKind::Pass | StmtKind::Break | StmtKind::Continue => Vec::new(),
    }
}

fn expr_fields<'m>(m: &'m Module<'_>, kind: ExprKind) -> Fields<'m> {
    match kind {
        ExprKind::BoolOp { op, values } => fields!(m; op, values),
        ExprKind::NamedExpr { target, value } => fields!(m; target, value),
        ExprKind::BinOp { left, op, right } => fields!(m; left, op, right),
        ExprKind::UnaryOp { op, operand } => fields!(m; op, operand),
        ExprKind::Lambda { parameters, body } => fields!(m; args: Node::Parameters(&m[parameters]), body),
        ExprKind::IfExp { test, body, orelse } => fields!(m; test, body, orelse),
        ExprKind::Dict(items) => {
            fields!(m; keys: each(m, &m[items], |item| item.key), values: each(m, &m[items], |item| item.value))
        }
        ExprKind::Set(elts) => fields!(m; elts),
        ExprKind::ListComp { element, generators }
        | ExprKind::SetComp { element, generators }
        | ExprKind::GeneratorExp { element, generators } => fields!(m; elt: element, generators),
        ExprKind::DictComp { key, value, generators } => fields!(m; key, value, generators),
        ExprKind::Await(value) | ExprKind::YieldFrom(value) => fields!(m; value),
        ExprKind::Yield(value) => fields!(m; value),
        ExprKind::Compare { left, comparisons } => {
            let links = &m[comparisons];
            fields!(m; left, ops: each(m, links, |link| link.op), comparators: each(m, links, |link| link.right))
        }
        ExprKind::Call { func, args, keywords } => fields!(m; func, args, keywords),
        ExprKind::FormattedValue { value, conversion, format_spec } => {
            fields!(m; value, conversion: conversion.map_or(-1, |letter| letter as i64), format_spec)
        }
        ExprKind::JoinedStr(values) => fields!(m; values),
        ExprKind::Constant(value) => {
            use Constant::{CodePoints, Str};
            let has_u_prefix = matches!(value, Str { has_u_prefix: true, .. } | CodePoints { has_u_prefix: true, .. });
            fields!(m; value, kind: has_u_prefix.then_some(Value::Name("u")))
        }
        ExprKind::Attribute { value, attr, ctx } => fields!(m; value, attr, ctx),
        ExprKind::Subscript { value, slice, ctx } => fields!(m; value, slice, ctx),
        ExprKind::Starred { value, ctx } => fields!(m; value, ctx),
        ExprKind::Name { id, ctx } => fields!(m; id, ctx),
        ExprKind::List { elements, ctx } | ExprKind::Tuple { elements, ctx } => fields!(m; elts: elements, ctx),
        ExprKind::Slice { lower, upper, step } => fields!(m; lower, upper, step),
    }
}

fn pattern_fields<'m>(m: &'m Module<'_>, kind: PatternKind) -> Fields<'m> {
    match kind {
        PatternKind::Value(value) => fields!(m; value),
        PatternKind::Singleton(value) => fields!(m; value),
        PatternKind::Sequence(patterns) | PatternKind::Or(patterns) => fields!(m; patterns),
        PatternKind::Mapping { items, rest } => {
            let items = &m[items];
            fields!(m; keys: each(m, items, |item| item.key), patterns: each(m, items, |item| item.pattern), rest)
        }
        PatternKind::Class { class, patterns, keywords } => {
            let kwd_attrs = each(m, &m[keywords], |keyword| keyword.name);
            let kwd_patterns = each(m, &m[keywords], |keyword| keyword.pattern);
            fields!(m; cls: class, patterns, kwd_attrs, kwd_patterns)
        }
        PatternKind::Star(name) => fields!(m; name),
        PatternKind::As { pattern, name } => fields!(m; pattern, name),
    }
}

fn parameters_fields<'m>(m: &'m Module<'_>, parameters: &'m [Parameter]) -> Fields<'m> {
    use ParameterKind::{KeywordOnly, PositionalOnly, PositionalOrKeyword, VarKeyword, VarPositional};
    let of = |kind| parameters.iter().filter(move |parameter| parameter.kind == kind);
    let with_default = of(PositionalOnly).chain(of(PositionalOrKeyword)).filter(|it| it.default.is_some());
    fields!(m;
        posonlyargs: each(m, of(PositionalOnly), Node::Parameter),
        args: each(m, of(PositionalOrKeyword), Node::Parameter),
        vararg: of(VarPositional).next().map(Node::Parameter),
        kwonlyargs: each(m, of(KeywordOnly), Node::Parameter),
        kw_defaults: each(m, of(KeywordOnly), |parameter| parameter.default),
        kwarg: of(VarKeyword).next().map(Node::Parameter),
        defaults: each(m, with_default, |parameter| parameter.default)
    )
}

fn each<'m, T, V: IntoValue<'m>>(
    module: &'m Module<'_>,
    items: impl IntoIterator<Item = T>,
    part: impl Fn(T) -> V,
) -> Value<'m> {
    Value::List(items.into_iter().map(|item| part(item).value(module)).collect())
}

trait IntoValue<'m> {
    fn value(self, module: &'m Module<'_>) -> Value<'m>;
}

/// What a module holds, and a value refers to.
trait Element: Pooled + 'static {
    fn as_value<'m>(&'m self, module: &'m Module<'_>) -> Value<'m>;
}

macro_rules! conversions {
    (values: $($variant:ident($value:ty)),*; nodes: $($node:ident),*) => {
        $(impl<'m> IntoValue<'m> for $value {
            fn value(self, _: &Module<'_>) -> Value<'m> { Value::$variant(self) }
        })*
        $(impl Element for $node {
            fn as_value(&self, _: &Module<'_>) -> Value<'_> { Value::Node(Node::$node(self)) }
        })*
    };
}

conversions! {
    values: Int(i64), Constant(Constant), Context(Context), BoolOp(BoolOp), BinOp(BinOp), UnaryOp(UnaryOp),
        CmpOp(CmpOp), Node(Node<'m>);
    nodes: Stmt, Expr, Pattern, Keyword, Comprehension, Alias, WithItem, ExceptHandler, MatchCase
}

impl<'m> IntoValue<'m> for Value<'m> {
    fn value(self, _: &Module<'_>) -> Self {
        self
    }
}

impl<'m> IntoValue<'m> for Text {
    fn value(self, module: &'m Module<'_>) -> Value<'m> {
        Value::Name(&module[self])
    }
}

impl<'m, T: IntoValue<'m>> IntoValue<'m> for Option<T> {
    fn value(self, module: &'m Module<'_>) -> Value<'m> {
        self.map_or(Value::None, |inner| inner.value(module))
    }
}

impl<'m, T: Element> IntoValue<'m> for Id<T> {
    fn value(self, module: &'m Module<'_>) -> Value<'m> {
        module[self].as_value(module)
    }
}

impl<'m, T: Element> IntoValue<'m> for List<T> {
    fn value(self, module: &'m Module<'_>) -> Value<'m> {
        each(module, &module[self], |element| element.as_value(module))
    }
}

impl<T: Pooled + for<'m> IntoValue<'m> + 'static> Element for T {
    fn as_value<'m>(&self, module: &'m Module<'_>) -> Value<'m> {
        self.value(module)
    }
}
