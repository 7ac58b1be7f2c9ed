//! The one mistake that javac's parser finds and no grammar can: a method without a type reads as a constructor.

use crate::{
    Problem, Tree,
    cst::{ClassDeclaration, ConstructorDeclaration, EnumDeclaration, RecordDeclaration},
};

/// The constructors that lack the name of their class. A name with a Unicode escape gets the benefit of the doubt.
pub fn misnamed_constructors<'a>(tree: &'a Tree, source: &'a [u8]) -> impl Iterator<Item = Problem> + 'a {
    tree.root().preorder().filter_map(ConstructorDeclaration::cast).filter_map(|constructor| {
        let (span, owner) = (constructor.name()?.span(), constructor.node().parent()?.parent()?);
        let class = (ClassDeclaration::cast(owner).and_then(|class| class.name()))
            .or_else(|| EnumDeclaration::cast(owner)?.name())
            .or_else(|| RecordDeclaration::cast(owner)?.name());
        let may_match = |a: &[u8], b: &[u8]| a == b || a.contains(&b'\\') || b.contains(&b'\\');
        let message = "this method lacks a return type; a constructor would have the name of its class".into();
        let is_named = class.is_some_and(|class| may_match(&source[class.span()], &source[span.clone()]));
        (!is_named).then_some(Problem { message, span })
    })
}
