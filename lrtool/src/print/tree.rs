//! Draws a parse tree with a line for each node.

use super::names::Names;
use lrcore::tree::{Node, Tree};
use std::collections::VecDeque;
use std::io::{self, Write};

/// A deeper subtree is drawn on its own further down, as indenting it would make the output quadratic.
const MAX_DEPTH: usize = 48;

pub fn write(out: &mut dyn Write, names: &Names, tree: &Tree) -> io::Result<()> {
    let mut drawing = Drawing { out, names, postponed: VecDeque::new(), parts: 0 };
    writeln!(drawing.out, "{}", names.shown(tree.root().symbol()))?;
    drawing.children(tree.root(), "", 1)?;
    while let Some((part, node)) = drawing.postponed.pop_front() {
        writeln!(drawing.out, "\n{} (part {part})", names.shown(node.symbol()))?;
        drawing.children(node, "", 1)?;
    }
    Ok(())
}

struct Drawing<'a> {
    out: &'a mut dyn Write,
    names: &'a Names,
    postponed: VecDeque<(usize, Node<'a>)>,
    parts: usize,
}

impl<'a> Drawing<'a> {
    fn children(&mut self, parent: Node<'a>, indent: &str, depth: usize) -> io::Result<()> {
        let mut children = parent.children().peekable();
        if children.peek().is_none() {
            return writeln!(self.out, "{indent}└─ ε");
        }
        while let Some(child) = children.next() {
            let (branch, below) = if children.peek().is_some() { ("├─ ", "│  ") } else { ("└─ ", "   ") };
            write!(self.out, "{indent}{branch}{}", self.names.shown(child.symbol()))?;
            if child.rule().is_some() && depth == MAX_DEPTH {
                self.parts += 1;
                self.postponed.push_back((self.parts, child));
                writeln!(self.out, " (see part {})", self.parts)?;
                continue;
            }
            writeln!(self.out)?;
            if child.rule().is_some() {
                self.children(child, &format!("{indent}{below}"), depth + 1)?;
            }
        }
        Ok(())
    }
}
