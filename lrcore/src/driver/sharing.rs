//! Sharing, between threads where the target allows it. Only `std` has cells for that, and only atomics give an `Arc`.

#[cfg(not(target_has_atomic = "ptr"))]
pub(super) use alloc::rc::Rc as Arc;
#[cfg(target_has_atomic = "ptr")]
pub(super) use alloc::sync::Arc;
#[cfg(not(target_has_atomic = "ptr"))]
pub(super) type AnyShared = dyn core::any::Any;
#[cfg(target_has_atomic = "ptr")]
pub(super) type AnyShared = dyn core::any::Any + Send + Sync;

#[cfg(not(feature = "std"))]
pub(super) use core::cell::OnceCell as Once;
#[cfg(feature = "std")]
pub(super) use std::sync::OnceLock as Once;

#[cfg(not(feature = "std"))]
use core::cell::RefCell as Cell;
use core::ops::DerefMut;
#[cfg(feature = "std")]
use std::sync::{Mutex as Cell, PoisonError};

/// Scratch space behind a shared reference.
#[derive(Debug, Default)]
pub(super) struct Lock<T>(Cell<T>);

impl<T> From<T> for Lock<T> {
    fn from(value: T) -> Self {
        Self(Cell::new(value))
    }
}

#[cfg(not(feature = "std"))]
impl<T> Lock<T> {
    pub(super) fn lock(&self) -> impl DerefMut<Target = T> {
        self.0.borrow_mut()
    }

    #[inline(always)]
    pub(super) fn get_mut(&mut self) -> &mut T {
        self.0.get_mut()
    }
}

/// No code of the user's runs under the lock, so poison means nothing.
#[cfg(feature = "std")]
impl<T> Lock<T> {
    pub(super) fn lock(&self) -> impl DerefMut<Target = T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    #[inline(always)]
    pub(super) fn get_mut(&mut self) -> &mut T {
        self.0.get_mut().unwrap_or_else(PoisonError::into_inner)
    }
}
