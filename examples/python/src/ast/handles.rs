//! What nodes hold in place of pointers. Each is an index into the `Module` that it came from.

use std::{
    fmt::{self, Debug},
    hash::{Hash, Hasher},
    marker::PhantomData,
    num::NonZeroU32,
    ops::Range,
};

/// A stretch of the source, in bytes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The first byte.
    pub start: u32,
    /// The byte after the last.
    pub end: u32,
}

impl Span {
    /// For slicing the source.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl From<Range<u32>> for Span {
    #[inline]
    fn from(Range { start, end }: Range<u32>) -> Self {
        Self { start, end }
    }
}

/// A name in its normal form NFKC, or the value of a string: `module[text]` is a `str`. Compare that, as two equal
/// strings have different handles.
#[derive(Debug, Clone, Copy)]
pub struct Text(
    /// Offsets past the source go on into the module's decoded text.
    pub(crate) Span,
);

/// One node: `module[id]` is a `T`.
pub struct Id<T>(NonZeroU32, PhantomData<fn() -> T>);

impl<T> Id<T> {
    #[inline]
    pub(crate) fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32), PhantomData)
    }

    /// A small number that no other `T` of the module has, for tables beside the tree.
    #[inline]
    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// Nodes in a row: `module[list]` is a `[T]`.
pub struct List<T>(Span, PhantomData<fn() -> T>);

impl<T> List<T> {
    #[inline]
    pub(crate) fn new(indices: Range<usize>) -> Self {
        Self(Span { start: indices.start as u32, end: indices.end as u32 }, PhantomData)
    }

    #[inline]
    pub(crate) fn indices(self) -> Range<usize> {
        self.0.range()
    }

    /// How many there are.
    #[inline]
    pub fn len(self) -> usize {
        self.indices().len()
    }

    /// Whether there are none.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.start == self.0.end
    }
}

impl<T> Default for List<T> {
    #[inline]
    fn default() -> Self {
        Self::new(0..0)
    }
}

/// Deriving these would ask the same of `T`.
macro_rules! plain_data {
    ($($handle:ident),*) => {$(
        impl<T> Clone for $handle<T> {
            fn clone(&self) -> Self { *self }
        }

        impl<T> Copy for $handle<T> {}

        impl<T> PartialEq for $handle<T> {
            fn eq(&self, other: &Self) -> bool { self.0 == other.0 }
        }

        impl<T> Eq for $handle<T> {}

        impl<T> Hash for $handle<T> {
            fn hash<H: Hasher>(&self, hasher: &mut H) { self.0.hash(hasher) }
        }

        impl<T> Debug for $handle<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($handle)).field(&self.0).finish()
            }
        }
    )*};
}

plain_data!(Id, List);
