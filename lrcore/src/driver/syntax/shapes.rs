//! What `#[syntax]` adds to a grammar's tables: the kinds of its leaves, and what each rule does to the tree.

use crate::driver::language::Actions;
use crate::driver::tables::{Reduction, Tables};
use core::ops::Range;

/// The indices of the kinds that every grammar has.
pub(super) const ROOT: u16 = 0;
const TOKEN: u16 = 1;
const TRIVIA: u16 = 2;
pub(super) const ERROR: u16 = 3;

/// A child that no binding has claimed yet.
pub(super) const UNBOUND: u16 = 0;
/// A child that no binding around it stands for, such as a comment or a separator.
pub const UNBINDABLE: u16 = 1;
/// The most kinds, terminals or pieces that a label can tell apart.
pub const MAX_LABELS: usize = 1 << 12;

/// What `grammar!` implements for a grammar with `#[syntax]`. For a method call, rustc's message shows only this name.
#[diagnostic::on_unimplemented(
    message = "the grammar `{Self}` makes no syntax trees",
    note = "put `#[syntax(mod cst)]` before `grammar`"
)]
#[doc(hidden)]
pub trait HasSyntaxAttribute: Actions<Span: ByteSpan> {
    type Kind: Copy + 'static;

    fn shared_tables() -> &'static Tables;

    fn shapes() -> &'static Shapes<Self::Kind>;
}

#[diagnostic::on_unimplemented(
    message = "`#[syntax]` needs spans that are byte offsets, and `{Self}` is not one",
    note = "leave `type Span` out, or make it a `Range` of integers"
)]
#[doc(hidden)]
pub trait ByteSpan {
    /// What does not fit becomes `usize::MAX`, which is past any text.
    fn bytes(self) -> Range<usize>;
}

#[diagnostic::do_not_recommend]
impl<O: TryInto<usize>> ByteSpan for Range<O> {
    #[inline(always)]
    fn bytes(self) -> Range<usize> {
        self.start.try_into().unwrap_or(usize::MAX)..self.end.try_into().unwrap_or(usize::MAX)
    }
}

#[derive(Debug)]
#[doc(hidden)]
pub struct Shapes<K: 'static> {
    pub kinds: &'static [K],
    /// For each terminal, its spelling and the kind of a missing one.
    pub terminals: &'static [(&'static str, u16)],
    pub pieces: Pieces,
    /// For each reduction: where its steps start; and twice their number, plus 1 if it appends to a hidden list.
    pub rules: &'static [[u32; 2]],
    /// Each is a `Step`: whether it makes a node, from which symbol, of how many, and the kind or the field.
    pub steps: &'static [[u16; 4]],
}

/// Each is a `Piece`. First come those that start a reading, by its number, and last is that of an unknown token.
#[derive(Debug, Clone, Copy)]
#[doc(hidden)]
pub struct Pieces(pub &'static [[u16; 7]]);

impl Pieces {
    #[inline(always)]
    pub(super) fn get(self, index: u16) -> Piece {
        let [kind, terminal, class, arm, width, next, is_layout] = self.0[usize::from(index)];
        Piece { kind, terminal, class, arm, width, next, is_layout: is_layout != 0 }
    }
}

/// One terminal of one reading of an arm.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    /// `ROOT` if its arm has no `#[node]`.
    kind: u16,
    terminal: u16,
    /// What its arm classifies tokens as, and that arm's first reading.
    pub(super) class: u16,
    pub(super) arm: u16,
    /// The length of its literal, or `u16::MAX`.
    pub(super) width: u16,
    /// The piece after it, or 0.
    pub(super) next: u16,
    pub(super) is_layout: bool,
}

/// What a reduction does to some of its symbols. Positions are as the steps before it have left them.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Bind { at: usize, field: u16 },
    Node { at: usize, count: usize, kind: u16 },
}

#[derive(Clone, Copy)]
pub(super) struct Shape {
    steps: &'static [[u16; 4]],
    pub(super) appends: bool,
}

impl Shape {
    #[inline(always)]
    pub(super) fn is_idle(self) -> bool {
        self.steps.is_empty()
    }

    #[inline(always)]
    pub(super) fn steps(self) -> impl Iterator<Item = Step> {
        self.steps.iter().map(|&[is_node, at, count, value]| match (is_node, at.into(), count.into()) {
            (0, at, _) => Step::Bind { at, field: value },
            (_, at, count) => Step::Node { at, count, kind: value },
        })
    }
}

/// What a record of a tree is. The lowest bit is set if it starts a token that the parser saw, and the next if it
/// *floats*: it belongs to no symbol, and so lies in the lowest node that has tokens on both sides of it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Node = 0,
    Missing = 4,
    LaterPiece = 8,
    /// Stands for the records of another chunk.
    Link = 12,
    Token = 1,
    Layout = 3,
    Deleted = 7,
    /// By `else _`.
    Passed = 11,
    /// By its arm.
    Skipped = 2,
    LaterLayout = 6,
    /// Text that the lexer never yielded.
    Gap = 10,
    /// The text of a lexer's error.
    Fault = 14,
}

/// A role, and an index: the kind of a node, the terminal that is missing, or a piece.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Label(pub(super) u16);

impl Label {
    pub(super) const LINK: Self = Self::new(Role::Link, 0);
    pub(super) const GAP: Self = Self::new(Role::Gap, 0);
    pub(super) const FAULT: Self = Self::new(Role::Fault, 0);

    #[inline(always)]
    pub(super) const fn new(role: Role, index: u16) -> Self {
        Self(index << 4 | role as u16)
    }

    #[inline(always)]
    pub(super) fn is(self, role: Role) -> bool {
        self.0 & 15 == role as u16
    }

    #[inline(always)]
    pub(super) fn index(self) -> u16 {
        self.0 >> 4
    }

    #[inline(always)]
    pub(super) fn starts_token(self) -> bool {
        self.0 & 1 != 0
    }

    #[inline(always)]
    pub(super) fn floats(self) -> bool {
        self.0 & 2 != 0
    }

    #[inline(always)]
    pub(super) fn continues_token(self) -> bool {
        self.is(Role::LaterPiece) || self.is(Role::LaterLayout)
    }
}

impl<K: Copy> Shapes<K> {
    #[inline(always)]
    pub(super) fn piece(&self, index: u16) -> Piece {
        self.pieces.get(index)
    }

    #[inline(always)]
    pub(super) fn unknown_piece(&self) -> u16 {
        self.pieces.0.len() as u16 - 1
    }

    #[inline(always)]
    pub(super) fn shape(&self, reduction: Reduction) -> Shape {
        let [start, size] = self.rules[reduction as usize];
        Shape { steps: &self.steps[start as usize..][..size as usize / 2], appends: size % 2 == 1 }
    }

    #[inline]
    pub(super) fn kind_index(&self, label: Label) -> u16 {
        match label {
            _ if label.is(Role::Node) => label.index(),
            _ if label.is(Role::Missing) => self.terminals[usize::from(label.index())].1,
            _ if label.is(Role::Deleted) => ERROR,
            Label::FAULT => ERROR,
            Label::GAP => TRIVIA,
            _ => match self.piece(label.index()).kind {
                ROOT if label.is(Role::Passed) || label.is(Role::Skipped) => TRIVIA,
                ROOT => TOKEN,
                own => own,
            },
        }
    }

    pub(super) fn terminal(&self, label: Label) -> Option<&'static str> {
        let terminal = match label {
            _ if label.is(Role::Missing) => label.index(),
            _ if label.starts_token() && !label.is(Role::Passed) || label.continues_token() => {
                self.piece(label.index()).terminal
            }
            _ => 0,
        };
        (terminal != 0).then(|| self.terminals[usize::from(terminal)].0)
    }
}
