//! The traits of each public type, auto traits included. To compile is to pass.

use lrcore::diagnostic::{Diagnostic, Label, Severity};
use lrcore::grammar::{
    Associativity, Grammar, GrammarBuilder, Nonterminal, NonterminalId, Precedence, Rule, RuleBuilder, RuleId, Symbol,
    Terminal, TerminalId,
};
use lrcore::read::{GrammarFile, ReadError};
use lrcore::sets::{Sets, TerminalSet};
use lrcore::table::{Action, Algorithm, BuildError, Conflict, ConflictCounts, Item, StateId, Table, TableBuilder};
use lrcore::tree::{Node, Tree};
use lrcore::{Edit, Interpreter, IntoToken, Outcome, ParseError, Parser, Span, SyntaxError, TerminalName};
use std::convert::Infallible;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Index, Range};
use std::panic::{RefUnwindSafe, UnwindSafe};

macro_rules! implement {
    ([$($bounds:tt)*] $($type:ty),+) => {
        const _: () = {
            const fn check<T: $($bounds)*>() {}
            $(check::<$type>();)+
        };
    };
}

trait Ordinary: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Ordinary for T {}

implement!([Ordinary] Interpreter);
implement!([Ordinary + Clone] Grammar, GrammarBuilder, Terminal, Nonterminal, Rule, GrammarFile, Sets, Table);
implement!([Ordinary + Copy] Node<'_>);
implement!([Ordinary + Clone + Eq] Label, Conflict, Tree, Edit, Outcome<u8>, Outcome<u8, (), String, ()>, Edit<()>);
implement!([Ordinary + Clone + Eq + Error] Diagnostic, ReadError, BuildError, SyntaxError, SyntaxError<()>);
implement!([Ordinary + Clone + Eq + Error] ParseError, ParseError<(), String, ()>);
implement!([Ordinary + Clone + Eq + Hash] TerminalSet, TerminalName);
implement!([Ordinary + Copy + Eq] Severity);
implement!([Ordinary + Copy + Eq + Hash] Associativity, Precedence, Action);
implement!([Ordinary + Copy + Eq + Hash + Default] Algorithm, ConflictCounts);
implement!([Ordinary + Copy + Ord + Hash] TerminalId, NonterminalId, RuleId, StateId, Symbol, Item);
implement!([Debug + Send + Sync + Unpin + RefUnwindSafe] RuleBuilder<'_>);
implement!([Debug + Unpin] TableBuilder<'_>);
implement!([Debug + Send + Unpin + UnwindSafe] Parser<Interpreter, Tree>, Parser<Letters, Opaque>);

implement!([Display] Algorithm, TerminalName, SyntaxError<Opaque>, ParseError<Opaque, String, ()>);
implement!([From<TerminalId> + From<NonterminalId>] Symbol);
implement!([From<Diagnostic>] ReadError);
implement!([Index<TerminalId, Output = Terminal> + Index<NonterminalId, Output = Nonterminal>] Grammar);
implement!([Index<RuleId, Output = Rule>] Grammar);
implement!([Span](), Range<usize>, Range<(u32, u32)>);

implement!([IntoToken<char, Range<usize>, Error = Infallible>] char, (usize, char, usize));
implement!([IntoToken<char, Range<usize>, Error = u8>] Result<char, u8>, Result<(usize, char, usize), u8>);
implement!([IntoToken<char, (), Error = Infallible>] (char, ()));
implement!([IntoToken<char, (), Error = u8>] Result<(char, ()), u8>, (Result<char, u8>, ()));

/// Implements nothing, so it shows which bounds are not asked for.
struct Opaque;

lrmacro::grammar! {
    grammar Letters;
    tokens char { 'a' => "a" }
    pub rule one -> Opaque { "a" => Opaque }
}
