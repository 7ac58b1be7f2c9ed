//! The ways from node to node.

use crate::toy::{Log, Plain, plain::Kind, tokens};
use lrcore::syntax::{Tree, Visit};

fn tree(text: &str) -> Tree<Kind, ()> {
    Plain::file(Log::new()).syntax(text.len(), tokens(text.as_bytes(), 0))
}

#[test]
fn all_ways_agree_in_a_tree_of_many_chunks() {
    let text = format!("do {{ {} }} [{}];", "let a = f(b, /**/ 1) + c\n".repeat(400), "x, ".repeat(1500));
    assert_ways_agree(&text);
}

/// A search through the run for each leaf would take hours.
#[test]
fn all_ways_agree_in_a_long_run_of_comments() {
    assert_ways_agree(&format!("a; {0} do {{ b + {0} c; }}", "/**/ ".repeat(60_000)));
}

fn assert_ways_agree(text: &str) {
    let tree = tree(text);
    for node in tree.root().preorder() {
        let children: Vec<_> = node.children().collect();
        for (index, child) in children.iter().enumerate() {
            assert_eq!(child.parent(), Some(node));
            assert_eq!(child.next_sibling(), children.get(index + 1).copied());
            assert_eq!(child.previous_sibling(), index.checked_sub(1).map(|index| children[index]));
        }
        assert_eq!(node.ancestors().last().unwrap_or(node), tree.root());
        if node.is_leaf() {
            assert!(node.span().all(|offset| tree.leaf_at(offset) == Some(node)));
        }
    }
    let entered = tree.root().walk().filter_map(|visit| if let Visit::Enter(node) = visit { Some(node) } else { None });
    assert!(entered.eq(tree.root().preorder()));
    assert_eq!(tree.leaf_at(text.len()), None);
}

#[test]
fn the_covering_node_is_the_lowest() {
    let tree = tree("a + f(b);");
    let kind = |start, end| tree.covering(start..end).map(|node| node.kind());
    assert_eq!([kind(4, 6), kind(2, 5), kind(6, 6)], [Some(Kind::Call), Some(Kind::Binary), Some(Kind::Token)]);
    assert_eq!([kind(9, 9), kind(0, 10), kind(3, 2)], [Some(Kind::Token), None, None]);
}

#[test]
fn a_walk_can_skip_children() {
    let tree = tree("a; do { b; }");
    let (mut walk, mut seen) = (tree.root().walk(), Vec::new());
    while let Some(visit) = walk.next() {
        if let (Visit::Enter(node), 2) = (visit, walk.depth()) {
            seen.push(node.kind());
            walk.skip_children();
            assert_eq!(walk.next(), Some(Visit::Leave(node)));
        }
    }
    assert_eq!(seen, [Kind::Evaluate, Kind::Trivia, Kind::Do]);
}

#[test]
fn debug_shows_a_line_for_each_node_and_error() {
    let shown = format!("{:?}", tree("do {"));
    let wanted = r#"Root@0..4
  Do@0..4
    Token@0..2 "do"
    Trivia@2..3
    Block@3..4
      Token@3..4 "{"
      Token@4..4 "}" missing
    Token@4..4 "@" missing
error@4..4: expected "#;
    assert!(shown.starts_with(wanted), "{shown}");
}

#[test]
fn a_tree_can_go_to_another_thread() {
    let tree = tree("a;");
    let copy = tree.clone();
    assert_eq!(std::thread::spawn(move || copy).join().unwrap(), tree);
}

#[test]
fn a_tree_can_be_used_under_catch_unwind() {
    let tree = tree("a;");
    assert_eq!(std::panic::catch_unwind(|| tree.root().span()).unwrap(), 0..2);
}
