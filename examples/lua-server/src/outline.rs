//! What the tree says of a document's structure: symbols, folds and selections.

use crate::document::Document;
use lrcore::syntax::Visit;
use lsp_types::{DocumentSymbol, FoldingRange, FoldingRangeKind, Position, SelectionRange, SymbolKind};
use lua::cst::{Declaration, Function, Kind, LocalFunction};
use std::{iter, ops::Range};

type Node<'t> = lrcore::syntax::Node<'t, Kind>;

/// How deep an answer nests. Both sides recurse on JSON.
const MAX_DEPTH: usize = 48;

/// The functions and local variables, each under the function that holds it.
pub fn symbols(document: &Document) -> Vec<DocumentSymbol> {
    let (mut top, mut open) = (Vec::new(), Vec::<(Node<'_>, DocumentSymbol)>::new());
    for visit in document.tree.root().walk() {
        match visit {
            Visit::Enter(node) if open.len() < MAX_DEPTH => open.extend(symbol(document, node).map(|it| (node, it))),
            Visit::Enter(_) => {}
            Visit::Leave(node) => {
                let Some((_, symbol)) = open.pop_if(|(holder, _)| *holder == node) else { continue };
                open.last_mut().map_or(&mut top, |(_, outer)| outer.children.get_or_insert_default()).push(symbol);
            }
        }
    }
    top
}

fn symbol(document: &Document, node: Node<'_>) -> Option<DocumentSymbol> {
    let (name, kind) = named(node).filter(|(name, _)| !name.is_empty())?;
    #[expect(deprecated, reason = "the type has no constructor")]
    Some(DocumentSymbol {
        name: document.text[name.clone()].into(),
        kind,
        range: document.lines.range(node.span()),
        selection_range: document.lines.range(name),
        detail: None,
        tags: None,
        deprecated: None,
        children: None,
    })
}

/// The name that a node declares. It is empty if repair made it up.
fn named(node: Node<'_>) -> Option<(Range<usize>, SymbolKind)> {
    if let Some(function) = Function::cast(node) {
        let (first, last) = (function.path().next()?, function.method().or_else(|| function.path().last())?);
        let kind = if function.method().is_some() { SymbolKind::METHOD } else { SymbolKind::FUNCTION };
        Some((first.node().span().start..last.node().span().end, kind))
    } else if let Some(function) = LocalFunction::cast(node) {
        Some((function.name()?.node().span(), SymbolKind::FUNCTION))
    } else {
        let local = Declaration::cast(node)?;
        let kind = if local.attribute().is_some() { SymbolKind::CONSTANT } else { SymbolKind::VARIABLE };
        Some((local.name()?.node().span(), kind))
    }
}

/// A fold leaves in view the line that closes a block or a table.
pub fn folds(document: &Document) -> Vec<FoldingRange> {
    use Kind::{Comment, Do, FunctionBody, GenericFor, If, LiteralString, NumericFor, Repeat, Table, While};
    let fold = |node: Node<'_>| {
        let lines_in_view = match node.kind() {
            FunctionBody | Do | While | Repeat | If | NumericFor | GenericFor | Table => 1,
            Comment | LiteralString => 0,
            _ => return None,
        };
        let range = document.lines.range(node.span());
        let (start_line, end_line) = (range.start.line, range.end.line.saturating_sub(lines_in_view));
        let kind = (node.kind() == Comment).then_some(FoldingRangeKind::Comment);
        (start_line < end_line).then(|| FoldingRange { start_line, end_line, kind, ..Default::default() })
    };
    document.tree.root().preorder().filter_map(fold).collect()
}

/// The leaf at a position, and the ever larger nodes around it.
pub fn selection(document: &Document, position: Position) -> Option<SelectionRange> {
    let offset = document.offset(position);
    let leaf = document.tree.covering(offset..offset)?;
    let mut spans: Vec<_> = iter::once(leaf).chain(leaf.ancestors()).map(|node| node.span()).collect();
    spans.dedup();
    spans.into_iter().take(MAX_DEPTH).rfold(None, |parent, span| {
        Some(SelectionRange { range: document.lines.range(span), parent: parent.map(Box::new) })
    })
}
