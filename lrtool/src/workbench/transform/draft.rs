//! A grammar whose rules can be edited.

use indexmap::IndexSet;
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::{Grammar, GrammarBuilder, NonterminalId, Symbol};
use std::collections::{HashMap, HashSet};

const MAX_SYMBOLS_COPIED: usize = 5_000_000;
/// More primes than this are written as a number.
const MAX_PRIMES: usize = 3;

pub(super) type Alternative = Vec<Symbol>;

pub(super) struct Draft<'g> {
    source: &'g Grammar,
    /// The source's nonterminals under their own ids, and then the added ones.
    entries: Vec<Entry>,
    taken_names: HashSet<String>,
    primes: HashMap<String, usize>,
    symbols_copied: usize,
}

struct Entry {
    name: String,
    /// The source's nonterminal that this one is, or was split from.
    origin: NonterminalId,
    alternatives: Vec<Alternative>,
}

impl<'g> Draft<'g> {
    pub(super) fn new(source: &'g Grammar) -> Self {
        let entry = |origin: NonterminalId| {
            let alternatives = source[origin].rules().iter().map(|&rule| source[rule].rhs().to_vec()).collect();
            Entry { name: source.name(origin).into(), origin, alternatives }
        };
        let symbols = source.terminals().map(Symbol::from).chain(source.nonterminals().map(Symbol::from));
        let taken_names = symbols.map(|symbol| source.name(symbol).into()).collect();
        let entries = source.nonterminals().map(entry).collect();
        Self { source, entries, taken_names, primes: HashMap::new(), symbols_copied: 0 }
    }

    pub(super) fn alternatives(&self, nonterminal: NonterminalId) -> &[Alternative] {
        &self.entries[nonterminal.index()].alternatives
    }

    /// Replaces the alternatives, and keeps the first of any that are equal.
    pub(super) fn set(&mut self, nonterminal: NonterminalId, alternatives: Vec<Alternative>) {
        let distinct: IndexSet<Alternative> = alternatives.into_iter().collect();
        self.entries[nonterminal.index()].alternatives = distinct.into_iter().collect();
    }

    /// Adds a nonterminal with the name of `parent`, then `suffix`, then as many primes as make it new.
    pub(super) fn add(&mut self, parent: NonterminalId, suffix: &str) -> NonterminalId {
        let origin = self.entries[parent.index()].origin;
        let parent = if suffix.is_empty() { self.source.name(origin) } else { &self.entries[parent.index()].name };
        let (stem, closing) = parent.strip_suffix('>').map_or((parent, ""), |stem| (stem, ">"));
        let stem = format!("{stem}{suffix}");
        let primes = self.primes.entry(stem.clone()).or_default();
        let name = loop {
            let mark = if *primes <= MAX_PRIMES { "'".repeat(*primes) } else { format!("'{primes}") };
            let name = format!("{stem}{mark}{closing}");
            *primes += 1;
            if self.taken_names.insert(name.clone()) {
                break name;
            }
        };
        self.entries.push(Entry { name, origin, alternatives: Vec::new() });
        NonterminalId::from_index(self.entries.len() - 1)
    }

    /// A new alternative for `owner`. All growth passes through here, and so is bounded.
    pub(super) fn join(&mut self, owner: NonterminalId, parts: [&[Symbol]; 2]) -> Result<Alternative, Diagnostic> {
        self.symbols_copied += 1 + parts[0].len() + parts[1].len();
        if self.symbols_copied > MAX_SYMBOLS_COPIED {
            let origin = &self.source[self.entries[owner.index()].origin];
            return Err(Diagnostic::error(format!("rewriting `{}` makes the grammar too large", origin.name()))
                .at(origin.location(), "")
                .note(format!("the limit is {MAX_SYMBOLS_COPIED} symbols copied"))
                .help("rewrite this rule by hand, or use an LR algorithm, which needs no rewriting"));
        }
        Ok(parts.concat())
    }

    pub(super) fn finish(self) -> Result<Grammar, Diagnostic> {
        // Only a built grammar knows which rules the rewriting has made useless.
        let whole = self.build(|_| true)?;
        Draft::new(&whole).build(|nonterminal| whole[nonterminal].is_useful())
    }

    fn build(&self, is_kept: impl Fn(NonterminalId) -> bool) -> Result<Grammar, Diagnostic> {
        let mut builder = self.builder_with_terminals();
        let mut order: Vec<_> = (0..self.entries.len()).filter(|&at| is_kept(NonterminalId::from_index(at))).collect();
        order.sort_by_key(|&at| self.entries[at].origin);
        let mut ids = vec![NonterminalId::from_index(0); self.entries.len()];
        for &at in &order {
            ids[at] = builder.nonterminal(&self.entries[at].name);
            let origin = &self.source[self.entries[at].origin];
            if let Some(location) = origin.location() {
                builder.locate(ids[at], location);
            }
            if origin.is_helper() {
                builder.mark_helper(ids[at]);
            }
        }
        let renumbered = |&symbol: &Symbol| match symbol {
            Symbol::Nonterminal(nonterminal) => ids[nonterminal.index()].into(),
            Symbol::Terminal(_) => symbol,
        };
        for &at in &order {
            for alternative in &self.entries[at].alternatives {
                builder.rule(ids[at], alternative.iter().map(renumbered));
            }
        }
        self.source.starts().iter().for_each(|start| builder.start(ids[start.index()]));
        builder.build().map_err(|error| error.note("that is its size after the rewriting"))
    }

    fn builder_with_terminals(&self) -> GrammarBuilder {
        let mut builder = Grammar::builder();
        builder.notation(self.source.notation());
        for id in self.source.terminals().skip(1) {
            let terminal = &self.source[id];
            let copy = match terminal.is_literal() {
                true => builder.literal(terminal.name()),
                false if self.source.error_terminal() == Some(id) => builder.error_terminal(),
                false => builder.terminal(terminal.name()),
            };
            if let Some(alias) = terminal.alias() {
                builder.alias(copy, alias);
            }
        }
        builder
    }
}
