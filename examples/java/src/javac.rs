//! The nodes that are easy to misread, under the names that javac gives them.

use crate::{
    Tree,
    cst::{Binary, ConstructorInvocation, Kind},
};
use lrcore::syntax::Node;
use std::ops::Range;

/// The casts, lambdas, calls, method references, conditionals, switch expressions, and uses of `instanceof`, `<`, `>`,
/// `>>` and `>>>`, in preorder.
pub fn nodes(tree: &Tree) -> impl Iterator<Item = (&'static str, Range<usize>)> {
    tree.root().preorder().filter_map(|node| Some((name(node)?, start(node)..node.span().end)))
}

fn name(node: Node<'_, Kind>) -> Option<&'static str> {
    Some(match node.kind() {
        Kind::Cast => "TYPE_CAST",
        Kind::Lambda => "LAMBDA_EXPRESSION",
        Kind::MethodInvocation | Kind::ConstructorInvocation => "METHOD_INVOCATION",
        Kind::MethodReference => "MEMBER_REFERENCE",
        Kind::Conditional => "CONDITIONAL_EXPRESSION",
        Kind::InstanceOf => "INSTANCE_OF",
        Kind::SwitchExpression => "SWITCH_EXPRESSION",
        _ => match Binary::cast(node)?.operator()?.terminal()? {
            "<" => "LESS_THAN",
            ">" => "GREATER_THAN",
            ">>" => "RIGHT_SHIFT",
            ">>>" => "UNSIGNED_RIGHT_SHIFT",
            _ => return None,
        },
    })
}

/// For javac, `<T>this()` starts at the keyword.
fn start(node: Node<'_, Kind>) -> usize {
    let call = ConstructorInvocation::cast(node).filter(|call| call.outer().is_none());
    call.and_then(|call| call.keyword()).unwrap_or(node).span().start
}
