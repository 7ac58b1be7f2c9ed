//! What holds of every tree, and of every reparse. The fuzzer shares this file.

use lrcore::syntax::{Node, Tree, Visit};
use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

/// The leaves tile the text, and the children of each node its span.
pub(crate) fn assert_tiles<K: Copy + Debug, L>(tree: &Tree<K, L>, length: usize) {
    let mut reached = 0;
    for visit in tree.root().walk() {
        match visit {
            Visit::Enter(node) => {
                assert_eq!(node.span().start, reached, "{node:?}");
                assert!(node.span().end >= reached, "{node:?}");
                reached = if node.is_leaf() { node.span().end } else { reached };
            }
            Visit::Leave(node) => assert_eq!(node.span().end, reached, "{node:?}"),
        }
    }
    assert_eq!(reached, length);
}

/// `new` was reparsed from `old`, and has the bytes `inserted`. `fresh` is of the same text.
pub(crate) fn assert_reparsed<K: Copy + Debug + Eq, L: Debug + PartialEq>(
    [old, new, fresh]: [&Tree<K, L>; 3],
    inserted: Range<usize>,
) {
    let length = fresh.root().span().end;
    assert_tiles(new, length);
    assert_eq!(new.errors().first(), fresh.errors().first());
    if fresh.errors().is_empty() && new != fresh {
        let difference =
            new.root().preorder().zip(fresh.root().preorder()).find(|(a, b)| format!("{a:?}") != format!("{b:?}"));
        panic!("the trees differ, first at {difference:?}; errors: {:?}", new.errors());
    }

    let changed = new.changed();
    assert!(changed.start <= inserted.start && inserted.end <= changed.end && changed.end <= length, "{changed:?}");
    let (old_leaves, new_leaves) = (leaves(old.root()), leaves(new.root()));
    let before = new_leaves.iter().take_while(|(span, _)| span.end <= changed.start).count();
    assert_eq!(old_leaves[..before], new_leaves[..before], "before {changed:?}");
    let after = new_leaves.iter().rev().take_while(|(span, _)| span.start >= changed.end);
    for ((span, path), (old_span, old_path)) in after.zip(old_leaves.iter().rev()) {
        assert_eq!((span.len(), path), (old_span.len(), old_path), "{span:?} is after {changed:?}");
    }
}

/// Those that are not empty, each with a hash of its kind and of the kinds above it.
fn leaves<K: Copy + Eq>(root: Node<'_, K>) -> Vec<(Range<usize>, u64)> {
    let (mut leaves, mut paths) = (Vec::new(), vec![0]);
    for visit in root.walk() {
        match visit {
            Visit::Enter(node) => {
                let mut hasher = DefaultHasher::new();
                (paths.last(), std::mem::discriminant(&node.kind())).hash(&mut hasher);
                paths.push(hasher.finish());
            }
            Visit::Leave(node) => {
                let path = paths.pop().filter(|_| node.is_leaf() && !node.span().is_empty());
                leaves.extend(path.map(|path| (node.span(), path)));
            }
        }
    }
    leaves
}
