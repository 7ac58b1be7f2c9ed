//! Decides whether a few more tokens settle the conflicts of a one-token table.
//!
//! A string *fits* an action if the grammar lets the input go on with it after that action. `k` tokens settle a cell
//! if no string of `k` tokens fits two of its actions: on one stack for LR(k), on any stacks that end in the cell's
//! state for LALR(k), and anywhere in the grammar for SLR(k). A string ends early at the end marker. These are the
//! conflicts of the textbook's tables, if precedence and marks choose by the first token. So a parser that tries all
//! the actions of a settled cell has lost all but one of them `k` tokens later.
//!
//! No automaton of strings is built. What fits two actions has only prefixes that do, so the search starts from the
//! cell's terminal and extends it a token at a time, depth first:
//!
//! - `prefix` tells how much of the string so far each nonterminal can derive, and what it can derive next.
//! - `contexts` tells which rules can be waiting below the top of the stack.
//! - `walk` goes down the stack with both, and finds the tokens that two actions can have next.

mod contexts;
mod prefix;
mod proof;
mod prover;
mod walk;
mod work;

pub use contexts::Class;
pub use proof::{Least, MAX_TOKENS, Proof, least_tokens, prove};
pub use prover::Verdict;

pub(crate) use {proof::most_tokens, prover::Prover};
