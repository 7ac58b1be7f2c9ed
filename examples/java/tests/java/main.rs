//! The Java parser, as a library and as a program. What is expected here is what javac 17 gives.

mod declarations;
mod errors;
mod expressions;
mod program;
mod tokens;

/// The statements, in a method.
fn in_method(statements: &str) -> String {
    format!("class A {{ void f() {{ {statements} }} }}")
}

fn tree_of(source: &str) -> java::Tree {
    let tree = java::syntax(source.as_bytes());
    assert_eq!(tree.errors(), [], "{source}");
    assert_eq!(java::check(source.as_bytes()), Ok(()), "{source}");
    tree
}
