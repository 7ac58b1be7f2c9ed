//! Integer ids, a type for each kind of thing.

macro_rules! id_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The position among its kind, counting from 0.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }

            /// The limits on a grammar's size keep every index within 32 bits.
            #[doc(hidden)]
            #[inline(always)]
            pub const fn from_index(index: usize) -> Self {
                Self(index as u32)
            }
        }
    };
}
pub(crate) use id_type;

id_type! {
    /// Identifies a terminal of one grammar.
    TerminalId
}
id_type! {
    /// Identifies a nonterminal of one grammar.
    NonterminalId
}
id_type! {
    /// Identifies a rule of one grammar.
    RuleId
}

impl TerminalId {
    /// The end marker, `$`.
    pub const END: Self = Self(0);
}

/// A terminal or a nonterminal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A token.
    Terminal(TerminalId),
    /// A name that rules define.
    Nonterminal(NonterminalId),
}

impl From<TerminalId> for Symbol {
    fn from(terminal: TerminalId) -> Self {
        Self::Terminal(terminal)
    }
}

impl From<NonterminalId> for Symbol {
    fn from(nonterminal: NonterminalId) -> Self {
        Self::Nonterminal(nonterminal)
    }
}
