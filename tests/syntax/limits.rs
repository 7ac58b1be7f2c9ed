//! Input that does not fit, and input that is very deep.

use crate::laws::assert_tiles;
use lrcore::{ParseError, syntax::Tree};
use std::ops::Range;

lrmacro::grammar! {
    #[syntax(mod cst)]
    grammar Nest;
    tokens u8 { b'(' => "(", b')' => ")", b'x' => "x" }
    #[node(Nest)]
    pub rule nest { "x", "(" nest ")", nest "x" }
}

fn refusal(tree: &Tree<cst::Kind>) -> String {
    let leaves: Vec<_> = tree.root().children().map(|leaf| (leaf.kind(), leaf.span())).collect();
    assert_eq!(leaves, [(cst::Kind::Error, tree.root().span())]);
    let [error @ ParseError::InvalidSpan { .. }] = tree.errors() else { panic!("{tree:?}") };
    error.to_string()
}

#[test]
fn spans_that_do_not_fit_give_an_error_and_no_nodes() {
    let with = |span: Range<usize>| refusal(&Nest::nest().syntax(4, [(b'x', 1..3), (b'x', span)]));
    assert_eq!(with(2..4), "the token at 2..4 starts before 3, which the lexer had already reached");
    assert_eq!(with(0..1), "the token at 0..1 starts before 3, which the lexer had already reached");
    assert_eq!(with(Range { start: 4, end: 3 }), "the token at 4..3 ends before it starts");
    assert_eq!(with(3..5), "the token at 3..5 ends past the text, which has 4 bytes");
}

#[test]
fn a_text_may_have_one_gibibyte() {
    let tree = Nest::nest().syntax(1 << 30, [(b'x', (1 << 30) - 1..1 << 30)]);
    assert_eq!((tree.errors(), tree.leaf_at((1 << 30) - 1).unwrap().terminal()), (&[][..], Some("x")));
    for length in [(1 << 30) + 1, usize::MAX] {
        let tree = Nest::nest().syntax(length, [b'x']);
        assert_eq!(refusal(&tree), format!("the text has {length} bytes, but a syntax tree holds at most 1073741824"));
        assert_eq!(tree.leaf_at(length - 1).unwrap().span(), 0..length);
        assert_eq!(Nest::nest().reparse(&tree, 1..length, 1, |_| [b'x']).unwrap().errors(), []);
    }
}

#[test]
fn an_edit_must_fit_the_old_text() {
    let old = Nest::nest().syntax(3, *b"(x)");
    let error = |replaced, length| Nest::nest().reparse(&old, replaced, length, |_| [b'x']).unwrap_err().to_string();
    assert_eq!(error(2..4, 9), "the edit of 2..4 ends past the old text, which has 3 bytes");
    assert_eq!(error(Range { start: 2, end: 1 }, 9), "the edit of 2..1 ends before it starts");
    assert_eq!(error(0..1, 1), "the edit of 0..1 keeps 2 bytes, but the new text has only 1");
}

#[test]
fn a_lexer_that_counts_from_its_offset_is_caught() {
    let text = [b'x'; 2000];
    let old = Nest::nest().syntax(text.len(), text);
    let lex = |offset: usize| text[offset..].iter().enumerate().map(|(at, &byte)| (byte, at..at + 1));
    assert!(refusal(&Nest::nest().reparse(&old, 1500..1501, text.len(), lex).unwrap()).contains("starts before"));
}

#[test]
fn nothing_recurses_on_the_depth() {
    let test = || {
        for text in [format!("{0}x{1}", "(".repeat(100_000), ")".repeat(100_000)), "x".repeat(200_001)] {
            let old = Nest::nest().syntax(text.len(), text.bytes());
            let new = Nest::nest().reparse(&old, 100_000..100_001, text.len(), |at| text[at..].bytes()).unwrap();
            assert!(old == new && new.errors().is_empty() && format!("{new:?}").len() > text.len());
            assert!(new.leaf_at(100_000).unwrap().ancestors().count() > 100_000);
            assert_tiles(&new, text.len());
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn past_max_depth_the_rest_is_error() {
    let tree = Nest::nest().max_depth(3).syntax(9, "((((x))))".bytes());
    assert_eq!(tree.errors(), [ParseError::TooDeep { span: 3..4 }]);
    assert!(tree.root().leaves().skip(3).all(|leaf| leaf.kind() == cst::Kind::Error));
    assert_tiles(&tree, 9);
}
