//! The keywords that the grammar allows at the cursor.

use crate::document::Document;
use lsp_types::{CompletionItem, CompletionItemKind, Position};
use lua::{Lua, ast::Arena, cst, lexer::Token};

pub fn keywords(document: &Document, position: Position) -> Vec<CompletionItem> {
    let (text, cursor) = (document.text.as_bytes(), document.offset(position));
    let is_in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    let word = cursor - text[..cursor].iter().rev().take_while(is_in_word).count();

    let mut arena = Arena::default();
    let mut parser = Lua::chunk(&mut arena);
    for (token, span) in lua::lexer::tokens_from(text, last_statement(document, word)) {
        if span.start >= word {
            break;
        }
        let is_open = token.is_err() || token == Ok(Token::Comment) && !text[span.clone()].ends_with(b"]]");
        if span.end > word || span.end == cursor && is_open {
            return Vec::new();
        }
        // A token that does not fit leaves the parser as it was.
        _ = parser.push((token, span));
    }

    let is_wanted =
        |name: &&str| name.starts_with(char::is_alphabetic) && name.starts_with(&document.text[word..cursor]);
    let item = |name: &str| CompletionItem {
        label: name.into(),
        kind: Some(CompletionItemKind::KEYWORD),
        ..Default::default()
    };
    let literals = parser.expected().iter().filter(|terminal| terminal.is_literal());
    literals.map(|terminal| terminal.name()).filter(is_wanted).map(item).collect()
}

/// Where the last outermost statement before `offset` starts. What comes earlier makes no difference, broken or not.
fn last_statement(document: &Document, offset: usize) -> usize {
    let block = document.tree.root().children().find_map(cst::Block::cast);
    let starts = block.iter().flat_map(cst::Block::stats).map(|statement| statement.span().start);
    starts.take_while(|&start| start < offset).last().unwrap_or(0)
}
