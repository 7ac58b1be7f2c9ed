//! Prints a tree. Neither form recurses.

use crate::ast::{Constant, ExprKind, Module, Node, Span, Value};
use serde_json::json;
use std::io::{self, Write};

/// `Kind start end` for each node that has a place, but for none inside an f-string. `offset` converts offsets.
pub fn nodes(module: &Module<'_>, offset: impl Fn(usize) -> usize, out: &mut impl Write) -> io::Result<()> {
    let is_f_string = |node: Node<'_>| matches!(node, Node::Expr(expr) if matches!(expr.kind, ExprKind::JoinedStr(_)));
    for node in module.walk_into(|node| !is_f_string(node)) {
        if let Some(range) = node.span().map(Span::range) {
            writeln!(out, "{} {} {}", node.kind(), offset(range.start), offset(range.end))?;
        }
    }
    Ok(())
}

enum Piece<'m> {
    Value(Value<'m>),
    Key(&'static str),
    Punctuation(&'static str),
}

/// The whole tree as one line of JSON, in which a node is `{"node": class, "span": [start, end], field: value, ..}`.
///
/// A literal is `null`, a boolean, a string, or an object with one of the keys `int` (in hexadecimal), `float`,
/// `imaginary`, `bytes`, `code_points` and `ellipsis`.
pub fn json(module: &Module<'_>, offset: impl Fn(usize) -> usize, out: &mut impl Write) -> io::Result<()> {
    let mut waiting = vec![Piece::Punctuation("\n"), Piece::Value(Value::Node(module.root()))];
    while let Some(piece) = waiting.pop() {
        match piece {
            Piece::Key(key) => write!(out, ",\"{key}\":")?,
            Piece::Punctuation(text) => write!(out, "{text}")?,
            Piece::Value(Value::Node(node)) => {
                write!(out, "{{\"node\":\"{}\"", node.kind())?;
                if let Some(range) = node.span().map(Span::range) {
                    write!(out, ",\"span\":[{},{}]", offset(range.start), offset(range.end))?;
                }
                waiting.push(Piece::Punctuation("}"));
                let fields = module.fields(node).into_iter().rev();
                waiting.extend(fields.flat_map(|(key, value)| [Piece::Value(value), Piece::Key(key)]));
            }
            Piece::Value(Value::List(values)) => {
                write!(out, "[")?;
                waiting.push(Piece::Punctuation("]"));
                let with_commas = values.into_iter().rev().flat_map(|it| [Piece::Punctuation(","), Piece::Value(it)]);
                waiting.extend(with_commas.skip(1));
            }
            Piece::Value(Value::None) => write!(out, "null")?,
            Piece::Value(Value::Int(number)) => write!(out, "{number}")?,
            Piece::Value(Value::Name(name)) => serde_json::to_writer(&mut *out, name)?,
            Piece::Value(Value::Constant(value)) => serde_json::to_writer(&mut *out, &constant(module, value))?,
            Piece::Value(Value::Context(context)) => write!(out, "\"{context:?}\"")?,
            Piece::Value(Value::BoolOp(op)) => write!(out, "\"{op:?}\"")?,
            Piece::Value(Value::BinOp(op)) => write!(out, "\"{op:?}\"")?,
            Piece::Value(Value::UnaryOp(op)) => write!(out, "\"{op:?}\"")?,
            Piece::Value(Value::CmpOp(op)) => write!(out, "\"{op:?}\"")?,
        }
    }
    Ok(())
}

fn constant(module: &Module<'_>, value: Constant) -> serde_json::Value {
    match value {
        Constant::None => json!(null),
        Constant::Ellipsis => json!({ "ellipsis": null }),
        Constant::Bool(value) => json!(value),
        Constant::Int(value) => json!({ "int": format!("{value:x}") }),
        Constant::BigInt(words) => {
            let digits: String = module[words].iter().rev().map(|word| format!("{word:08x}")).collect();
            json!({ "int": digits.trim_start_matches('0') })
        }
        // JSON has no number for the value of `1e999`.
        Constant::Float(value) => json!({ "float": format!("{value:?}") }),
        Constant::Imaginary(value) => json!({ "imaginary": format!("{value:?}") }),
        Constant::Str { value, .. } => json!(module[value]),
        Constant::CodePoints { value, .. } => json!({ "code_points": module[value] }),
        Constant::Bytes(bytes) => json!({ "bytes": module[bytes] }),
    }
}
