//! Small functions that keep generated code short.

use super::name::TerminalName;
use alloc::{borrow::Cow, collections::VecDeque, vec::Vec};
use core::mem::ManuallyDrop;

/// Pushes on a value stack.
///
/// `Vec::push` would drop the value if growing panicked, so the value would first be built in memory and then copied.
/// Here it goes from registers to its place.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push<T>(stack: &mut Vec<T>, value: T) {
    let value = ManuallyDrop::new(value);
    if stack.len() == stack.capacity() {
        grow(stack);
        if stack.len() == stack.capacity() {
            out_of_step();
        }
    }
    stack.push(ManuallyDrop::into_inner(value));
}

#[cold]
#[inline(never)]
fn grow<T>(stack: &mut Vec<T>) {
    stack.reserve(1);
}

/// Takes the top of a value stack.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    match stack.pop() {
        Some(value) => value,
        None => out_of_step(),
    }
}

/// The top of a value stack.
#[inline]
pub fn top<T>(stack: &mut [T]) -> &mut T {
    match stack {
        [.., value] => value,
        [] => out_of_step(),
    }
}

/// Drops the top of a value stack.
pub fn discard<T>(stack: &mut Vec<T>) {
    stack.pop();
}

/// Takes a value that a token's arm has put aside.
#[inline]
pub fn take<T>(slot: &mut Option<T>) -> T {
    slot.take().unwrap_or_else(|| out_of_step())
}

/// The value of a terminal that has one.
#[inline(always)]
pub fn sure<T>(value: Option<T>) -> T {
    match value {
        Some(value) => value,
        None => out_of_step(),
    }
}

/// Takes the values of the oldest token that a fork holds.
#[inline]
pub fn take_front<T>(queue: &mut VecDeque<T>) -> T {
    queue.pop_front().unwrap_or_else(|| out_of_step())
}

/// A list with room for a few more, as `push` would make it, but without the detour through growing.
#[inline]
pub fn list_of<T>(item: T) -> Vec<T> {
    appended(Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 }), item)
}

/// `list`, with `item` at its end.
#[inline]
pub fn appended<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    push(&mut list, item);
    list
}

/// Pushes the value of an `#[insert]`. As a closure, it may be `todo!()` without a warning.
pub fn insert<T>(stack: &mut Vec<T>, value: impl FnOnce() -> T) {
    stack.push(value());
}

/// Calls `take`, whose locals are then not the caller's.
#[inline]
pub fn in_own_frame<T>(token: T, take: impl FnOnce(T)) {
    take(token);
}

/// The lowest `count` bits. As a call, it gives a lint no mask to advise on.
#[inline(always)]
pub fn low_bits(number: u32, count: u32) -> u32 {
    number & ((1 << count) - 1)
}

/// A name that lives in the program's constants.
pub const fn name(name: &'static str, is_literal: bool) -> TerminalName {
    TerminalName {
        name: Cow::Borrowed(name),
        is_literal,
        #[cfg(feature = "tables")]
        index: None,
    }
}

/// `T` itself. As an action's return type, it keeps lints from advising a change to the rule's type.
pub type Same<T> = <T as Identity>::Type;

#[doc(hidden)]
pub trait Identity {
    type Type;
}

impl<T> Identity for T {
    type Type = T;
}

/// Fills a branch that is never taken, with no warning that what follows is unreachable.
#[inline(always)]
pub fn never<T>() -> T {
    out_of_step()
}

#[cold]
fn out_of_step() -> ! {
    unreachable!("the value stacks are out of step with the tables")
}

/// Drops a value that no action uses. As a call of ours, it gives a lint nothing to say.
#[inline(always)]
pub fn dismiss<T>(_value: T) {}

/// Puts in order the values that direct code has left on a stack.
pub fn reverse_top<T>(stack: &mut [T], count: usize) {
    let first = stack.len() - count;
    stack[first..].reverse();
}

/// A mask of either width.
#[inline(always)]
pub fn wide<Mask: Into<u128>>(mask: Mask) -> u128 {
    mask.into()
}

/// A terminal's bit.
#[inline(always)]
pub fn or_none<Mask: Copy + Default>(bits: &[Mask], terminal: u32) -> Mask {
    bits.get(terminal as usize).copied().unwrap_or_default()
}
