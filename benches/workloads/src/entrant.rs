//! The shape in which a parser enters the benchmark.

use crate::Input;

/// The timed work: it parses every input, and gives the results in order.
pub type Job<'a, Node> = Box<dyn FnMut() -> Vec<Node> + 'a>;

/// One parser of one language, with one set of actions.
pub struct Entrant<Token, Node, At = usize> {
    /// How tables and filters name it.
    pub name: &'static str,
    /// Does what a program would do only once, or would leave to its lexer. This is not timed.
    pub prepare: fn(&[Input<Token, At>]) -> Job<'_, Node>,
}

/// The job of calling `parse` on each of `inputs`.
pub fn job<'a, I, Node>(inputs: impl AsRef<[I]> + 'a, mut parse: impl FnMut(&I) -> Node + 'a) -> Job<'a, Node> {
    Box::new(move || inputs.as_ref().iter().map(&mut parse).collect())
}
