//! Syntax trees, reparsing and direct code, as `docs/syntax.md` and `docs/direct.md` have them.

use lrcore::ParseError;
use lrcore::syntax::{Lexer, Node, Tree, Visit, Walk};
use std::ops::Range;

lrmacro::grammar! {
    #[direct]
    #[syntax(pub(crate) mod cst)]
    grammar Lists;
    tokens u8 { b'(' => "(", b')' => ")", #[node(Name)] #[insert(())] b'a'..=b'z' => NAME, #[node(Space)] b' ' => _ }

    #[node(File)]
    pub rule file -> usize { _first:NAME rest:item => rest + 1 }
    rule item -> usize { NAME => 1, #[node(List)] "(" items:item* ")" => items.iter().sum() }
}

struct Bytes<'t>(&'t [u8], usize);

impl Iterator for Bytes<'_> {
    type Item = (u8, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        self.1 += 1;
        Some((*self.0.get(self.1 - 1)?, self.1 - 1..self.1))
    }
}

impl Lexer for Bytes<'_> {
    type State = ();

    fn state(&self) {}

    fn reach(&self) -> usize {
        self.1
    }
}

#[test]
fn one_grammar_has_values_and_nodes() {
    use cst::Kind;
    assert_eq!(Lists::file().parse("a(b c)".bytes()), Ok(3));

    let tree: Tree<Kind> = Lists::file().syntax(5, "a(b c".bytes());
    let file: cst::File<'_> = tree.root().children().find_map(cst::File::cast).unwrap();
    let (first, rest): (Option<cst::Name<'_>>, Option<Node<'_, Kind>>) = (file.first(), file.rest());
    let (first, list) = (first.unwrap().node(), rest.unwrap());
    assert_eq!(cst::List::cast(list).unwrap().items().count(), 2);
    assert_eq!((first.terminal(), first.span(), first.is_leaf()), (Some("NAME"), 0..1, true));
    assert_eq!((first.next_sibling(), list.previous_sibling()), (Some(list), Some(first)));
    assert_eq!((list.parent(), list.ancestors().last()), (Some(file.node()), Some(tree.root())));
    assert_eq!((tree.leaf_at(3).map(|leaf| leaf.kind()), tree.covering(2..5)), (Some(Kind::Space), Some(list)));
    assert!(list.leaves().last().unwrap().is_missing() && tree.errors().len() == 1);
    assert!(list.preorder().all(|node| ![Kind::Root, Kind::Trivia, Kind::Error].contains(&node.kind())));

    let mut walk: Walk<'_, Kind> = list.walk();
    assert_eq!((walk.next(), walk.depth()), (Some(Visit::Enter(list)), 1));
    walk.skip_children();
    assert_eq!(walk.next(), Some(Visit::Leave(list)));
}

#[test]
fn trees_are_reparsed() {
    let (mut parser, text) = (Lists::file(), b"a(b c)");
    let old = parser.syntax_with(5, Bytes(&text[..5], 0));
    let new = parser.reparse_with(&old, 5..5, 6, |offset, ()| Bytes(text, offset)).unwrap();
    assert_eq!((new.changed().end, new.leaf_at(5).unwrap().kind()), (6, cst::Kind::Token));
    assert_eq!(parser.reparse(&old, 5..5, 6, |offset| Bytes(text, offset)), Ok(new.clone()));
    let refused = parser.reparse(&new, 7..7, 6, |offset| Bytes(text, offset));
    assert!(matches!(refused, Err(ParseError::InvalidSpan { span: _, .. })));
}
