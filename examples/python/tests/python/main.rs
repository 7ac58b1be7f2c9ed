//! The Python parser, as a library and as a program. What is expected here is what CPython 3.11 gives.

mod errors;
mod files;
mod limits;
mod literals;
mod program;
mod repair;
mod syntax;
mod trees;

use python::ast::{Constant, Context, Module, Node, Value};

/// The statements in short: a node is its class and its fields, without those that are empty or `Load`.
fn tree(source: &str) -> String {
    outline(&python::parse(source).unwrap_or_else(|problem| panic!("{source:?}: {problem}")))
}

fn outline(module: &Module<'_>) -> String {
    module.body().iter().map(|stmt| show(module, Value::Node(Node::Stmt(stmt)))).collect::<Vec<_>>().join("; ")
}

fn show(module: &Module<'_>, value: Value<'_>) -> String {
    let all = |values: Vec<Value<'_>>| values.into_iter().map(|it| show(module, it)).collect::<Vec<_>>().join(" ");
    match value {
        Value::Node(node) => {
            let mut values: Vec<_> = module.fields(node).into_iter().map(|(_, value)| value).collect();
            values.retain(|value| match value {
                Value::List(values) => !values.is_empty(),
                other => !matches!(other, Value::None | Value::Context(Context::Load)),
            });
            match (node.kind(), values.len()) {
                ("Expr" | "Name" | "Constant" | "arg", 1) => all(values),
                (kind, 0) => kind.into(),
                (kind, _) => format!("{kind}({})", all(values)),
            }
        }
        Value::List(values) => format!("[{}]", all(values)),
        Value::None => "-".into(),
        Value::Name(name) => name.into(),
        Value::Int(number) => number.to_string(),
        Value::Context(context) => format!("{context:?}"),
        Value::BoolOp(op) => format!("{op:?}"),
        Value::BinOp(op) => format!("{op:?}"),
        Value::UnaryOp(op) => format!("{op:?}"),
        Value::CmpOp(op) => format!("{op:?}"),
        Value::Constant(Constant::Int(number)) => number.to_string(),
        Value::Constant(Constant::BigInt(words)) => format!("{:x?}", &module[words]),
        Value::Constant(Constant::Str { value, .. }) => format!("{:?}", &module[value]),
        Value::Constant(Constant::CodePoints { value, .. }) => format!("{:x?}", &module[value]),
        Value::Constant(Constant::Bytes(bytes)) => format!("b'{}'", module[bytes].escape_ascii()),
        Value::Constant(other) => format!("{other:?}"),
    }
}

fn assert_trees(cases: &[(&str, &str)]) {
    for (source, wanted) in cases {
        assert_eq!(tree(source), *wanted, "{source:?}");
    }
}

/// Each case has a source, the text that its error marks, and a part of the message.
fn assert_errors(cases: &[(&str, &str, &str)]) {
    for (source, marked, message) in cases {
        let Err(problem) = python::parse(source) else { panic!("{source:?} is accepted") };
        assert!(problem.message.contains(message), "{source:?}: {problem}");
        assert_eq!(&source[problem.span], *marked, "{source:?}");
        assert!(!python::repair(source).1.is_empty(), "{source:?} needs no repair");
    }
}
