//! Containers that stay fast unoptimised, which is how Cargo builds a macro's dependencies.
//!
//! Unoptimised, each step of an iterator and each index into a `Vec` is a chain of calls, while a slice pattern
//! and an index into a slice are a few instructions. That is why hot loops here and in the constructions use those.

mod components;
mod hash_index;
mod interner;
mod lists;
// Only the reader of `grammar!` needs all of it.
#[cfg_attr(not(feature = "__language"), allow(dead_code))]
mod ordered;

pub(crate) use components::Components;
pub(crate) use hash_index::{HashIndex, mix};
pub(crate) use interner::Interner;
pub(crate) use lists::Lists;
#[cfg(feature = "__explain")]
pub(crate) use ordered::sorted_by_key;
pub(crate) use ordered::{OrderedMap, OrderedSet};
