//! Syntax trees and reparsing. Clippy checks these too, so they also show that the generated views are clean.

#![warn(clippy::pedantic, unreachable_pub, unused_qualifications)]

mod examples;
mod languages;
mod laws;
mod limits;
mod navigation;
mod properties;
mod reparsing;
mod shapes;
mod toy;
mod views;

use lrcore::syntax::{Node, Visit};
use std::fmt::{Debug, Write};

/// The text with `Kind[..]` around each node and each leaf that has its own kind, and `<terminal>` for a missing one.
fn bracketed<K: Copy + Debug>(node: Node<'_, K>, text: &str) -> String {
    let mut shown = String::new();
    for visit in node.walk() {
        let (Visit::Enter(node) | Visit::Leave(node)) = visit;
        let kind = format!("{:?}", node.kind());
        let is_named = !matches!(&*kind, "Root" | "Token" | "Trivia");
        match visit {
            Visit::Enter(_) if is_named => write!(shown, "{kind}[").unwrap(),
            Visit::Leave(_) if node.is_missing() => write!(shown, "<{}>", node.terminal().unwrap()).unwrap(),
            Visit::Leave(_) if node.is_leaf() => shown += &text[node.span()],
            _ => {}
        }
        if is_named && matches!(visit, Visit::Leave(_)) {
            shown.push(']');
        }
    }
    shown
}
