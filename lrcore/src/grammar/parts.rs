//! What a grammar records about each terminal, nonterminal and rule.

use super::{NonterminalId, RuleId, Symbol, TerminalId};
use std::ops::Range;

/// What happens when a rule meets a terminal of its own precedence level.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Associativity {
    /// Reduce: `a + b + c` is `(a + b) + c`.
    Left,
    /// Shift: `a = b = c` is `a = (b = c)`.
    Right,
    /// Neither: `a < b < c` is a syntax error.
    Nonassoc,
    /// The conflict stays. This is `level` in a `grammar!` and `%precedence` in Yacc.
    Unspecified,
}

/// A precedence level. Higher levels bind tighter.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Precedence {
    /// The level, counting from 0 in order of declaration.
    pub level: u32,
    /// How the level settles a tie.
    pub associativity: Associativity,
}

/// What becomes of a rule in a conflict that precedence leaves: `#[conflict(..)]` in a `grammar!`.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Mark {
    /// It beats the shift, and every reduction without this mark.
    Win,
    /// It gives way to the shift, and to every reduction without this mark.
    Lose,
    /// The parser tries every action of the cell.
    Fork,
}

impl Mark {
    /// As a `grammar!` writes it.
    pub fn attribute(self) -> &'static str {
        match self {
            Self::Win => "#[conflict(win)]",
            Self::Lose => "#[conflict(lose)]",
            Self::Fork => "#[conflict(fork)]",
        }
    }
}

/// A kind of token.
#[derive(Debug, Clone)]
pub struct Terminal {
    pub(crate) name: String,
    pub(crate) is_literal: bool,
    pub(crate) alias: Option<String>,
    pub(crate) precedence: Option<Precedence>,
    pub(crate) location: Option<Range<usize>>,
}

impl Terminal {
    /// The name, or a literal's text without quotes. The end marker is `$`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the source writes it in quotes.
    pub fn is_literal(&self) -> bool {
        self.is_literal
    }

    /// Its second spelling, such as `<=` for Yacc's `%token LE "<="`.
    pub fn alias(&self) -> Option<&str> {
        self.alias.as_deref()
    }

    /// Its precedence, if one is declared.
    pub fn precedence(&self) -> Option<Precedence> {
        self.precedence
    }

    /// Where the source gives it a precedence, or else where it first appears.
    pub fn location(&self) -> Option<Range<usize>> {
        self.location.clone()
    }
}

/// A name that rules define.
#[derive(Debug, Clone)]
pub struct Nonterminal {
    pub(crate) name: String,
    pub(crate) location: Option<Range<usize>>,
    pub(crate) is_helper: bool,
    pub(crate) is_productive: bool,
    pub(crate) is_useful: bool,
    /// Its useful rules, in order.
    pub(crate) rules: Vec<RuleId>,
}

impl Nonterminal {
    /// The name. One that stands for a piece of notation is named by that notation, such as `expr*`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Where the source defines it.
    pub fn location(&self) -> Option<Range<usize>> {
        self.location.clone()
    }

    /// Whether a reader made it up, for an EBNF operator or a mid-rule action.
    #[doc(hidden)]
    pub fn is_helper(&self) -> bool {
        self.is_helper
    }

    /// Whether it derives any string of terminals.
    pub fn is_productive(&self) -> bool {
        self.is_productive
    }

    /// Whether the derivation of some sentence uses it.
    pub fn is_useful(&self) -> bool {
        self.is_useful
    }

    /// Its useful rules, in order.
    pub fn rules(&self) -> &[RuleId] {
        &self.rules
    }
}

/// One alternative of a nonterminal: `lhs -> rhs`.
#[derive(Debug, Clone)]
pub struct Rule {
    pub(crate) lhs: NonterminalId,
    pub(crate) rhs: Vec<Symbol>,
    pub(crate) number: u32,
    pub(crate) precedence_source: PrecedenceSource,
    pub(crate) precedence: Option<Precedence>,
    pub(crate) mark: Option<Mark>,
    pub(crate) rank: Option<u32>,
    pub(crate) is_useful: bool,
    pub(crate) location: Option<Range<usize>>,
    pub(crate) written: Option<String>,
    pub(crate) parts: Vec<PartEdge>,
}

/// Where an option, a choice or an inline rule was written out, as a position among the symbols of a rule.
#[doc(hidden)]
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum PartEdge {
    /// With its name.
    Start(usize, String),
    End(usize),
}

/// Where a rule takes its precedence from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum PrecedenceSource {
    LastTerminal,
    Terminal(TerminalId),
    Nowhere,
}

impl Rule {
    /// The nonterminal that it defines.
    pub fn lhs(&self) -> NonterminalId {
        self.lhs
    }

    /// The symbols that it matches.
    pub fn rhs(&self) -> &[Symbol] {
        &self.rhs
    }

    /// Its number, counting from 1 in source order. An added start rule has number 0.
    pub fn number(&self) -> usize {
        self.number as usize
    }

    /// Whether it is an added start rule, `S' -> S`.
    pub fn is_start(&self) -> bool {
        self.number == 0
    }

    /// Whether the derivation of some sentence uses it.
    pub fn is_useful(&self) -> bool {
        self.is_useful
    }

    /// The precedence of its `%prec` terminal, or else of its last terminal.
    pub fn precedence(&self) -> Option<Precedence> {
        self.precedence
    }

    /// The terminal that `%prec` or `#[prec]` names.
    #[doc(hidden)]
    pub fn declared_precedence(&self) -> Option<TerminalId> {
        match self.precedence_source {
            PrecedenceSource::Terminal(terminal) => Some(terminal),
            _ => None,
        }
    }

    /// The terminal whose precedence it has, or would have if that terminal had one.
    #[doc(hidden)]
    pub fn precedence_terminal(&self) -> Option<TerminalId> {
        match self.precedence_source {
            PrecedenceSource::Terminal(terminal) => Some(terminal),
            PrecedenceSource::Nowhere => None,
            PrecedenceSource::LastTerminal => self.rhs.iter().rev().find_map(|symbol| match symbol {
                Symbol::Terminal(terminal) => Some(*terminal),
                Symbol::Nonterminal(_) => None,
            }),
        }
    }

    #[doc(hidden)]
    pub fn mark(&self) -> Option<Mark> {
        self.mark
    }

    /// From `#[rank]` or `%dprec`.
    #[doc(hidden)]
    pub fn rank(&self) -> Option<u32> {
        self.rank
    }

    /// Where the source has it.
    pub fn location(&self) -> Option<Range<usize>> {
        self.location.clone()
    }

    /// The alternative as the user wrote it, where this rule is one expansion of it.
    #[doc(hidden)]
    pub fn written(&self) -> Option<&str> {
        self.written.as_deref()
    }

    /// From left to right. They are known only where another form of the alternative has the same symbols.
    #[doc(hidden)]
    pub fn parts(&self) -> &[PartEdge] {
        &self.parts
    }
}
