//! Containers that stay fast unoptimised, which is how Cargo builds a macro's dependencies.
//!
//! Unoptimised, each step of an iterator and each index into a `Vec` is a chain of calls, while a slice pattern
//! and an index into a slice are a few instructions. That is why hot loops here and in the constructions use those.

mod components;
mod hash_index;
mod interner;
mod lists;
#[allow(dead_code)]
mod ordered;

pub(crate) use components::Components;
pub(crate) use hash_index::{HashIndex, mix};
pub(crate) use interner::Interner;
pub(crate) use lists::Lists;
pub(crate) use ordered::sorted_by_key;
pub(crate) use ordered::{OrderedMap, OrderedSet};
