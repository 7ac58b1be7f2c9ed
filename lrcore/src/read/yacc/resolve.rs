//! Gives each spelling in a Yacc file its symbol, and builds the rules.

use super::cursor::Damage;
use super::syntax::{Alternative, File, Mention, Part, Spelling, TokenDeclaration};
use crate::diagnostic::{Diagnostic, closest};
use crate::grammar::{Grammar, GrammarBuilder, NonterminalId, Notation, Symbol, TerminalId};
use crate::read::characters::EMPTY_MARKS;
use crate::read::problems::Problems;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

pub(super) fn resolve(file: &File, damage: &Damage, problems: &mut Problems) -> GrammarBuilder {
    let mut resolver = Resolver {
        file,
        damage,
        problems,
        builder: Grammar::builder(),
        owners: HashMap::new(),
        symbols: HashMap::new(),
        names: Vec::new(),
        undefined: HashSet::new(),
    };
    resolver.builder.notation(Notation::Yacc);
    resolver.declare_tokens();
    resolver.declare_levels();
    resolver.declare_nonterminals();
    resolver.declare_precedence_marks();
    resolver.add_rules();
    resolver.add_starts();
    resolver.builder
}

struct Resolver<'r, 't> {
    file: &'r File<'t>,
    damage: &'r Damage<'t>,
    problems: &'r mut Problems,
    builder: GrammarBuilder,
    /// The token that each alias stands for.
    owners: HashMap<&'r Spelling<'t>, &'r Mention<'t>>,
    /// Each symbol, with the place that made it what it is.
    symbols: HashMap<&'r Spelling<'t>, (Symbol, Range<usize>)>,
    /// In order of declaration, so that suggestions do not depend on hash order.
    names: Vec<&'t str>,
    undefined: HashSet<&'t str>,
}

impl<'r, 't> Resolver<'r, 't> {
    fn declare_tokens(&mut self) {
        for TokenDeclaration { token, alias, .. } in &self.file.tokens {
            let Some(alias) = alias else { continue };
            let owner = *self.owners.entry(&alias.spelling).or_insert(token);
            if owner.spelling != token.spelling {
                let message = format!("{} already stands for {}", alias.spelling, owner.spelling);
                let warning = Diagnostic::warning(message).at(alias.location.clone(), "so this alias is ignored");
                self.problems.add(warning.at(owner.location.clone(), "first given here"));
            }
        }
        for declaration in self.file.tokens.iter().filter(|declaration| declaration.is_end_marker) {
            self.define(self.owner(&declaration.token), TerminalId::END.into());
        }
        for TokenDeclaration { token, alias, .. } in &self.file.tokens {
            let terminal = self.terminal(token);
            let alias = alias.as_ref().filter(|alias| self.owner(alias).spelling == token.spelling);
            if let (Some(terminal), Some(alias)) = (terminal, alias) {
                self.builder.alias(terminal, alias.spelling.text());
            }
        }
    }

    fn declare_levels(&mut self) {
        let mut ranked = HashMap::new();
        for (associativity, members) in &self.file.levels {
            let mut terminals = Vec::new();
            for member in members {
                let Some(terminal) = self.terminal(member) else { continue };
                if let Some(first) = ranked.insert(terminal, member.location.clone()) {
                    let error = Diagnostic::error(format!("{} is given a precedence twice", member.spelling));
                    self.problems.add(error.at(member.location.clone(), "again here").at(first, "first here"));
                }
                self.builder.locate(terminal, member.location.clone());
                terminals.push(terminal);
            }
            self.builder.precedence(*associativity, terminals);
        }
    }

    fn declare_nonterminals(&mut self) {
        let mut reported = HashSet::new();
        for name in self.file.groups.iter().map(|group| &group.lhs).chain(&self.file.nonterminals) {
            let declared = self.symbols.get(&name.spelling);
            if matches!(declared, Some((Symbol::Nonterminal(_), _))) {
                continue;
            }
            if declared.is_none() && !is_always_terminal(&name.spelling) {
                let nonterminal = self.builder.nonterminal(name.spelling.text());
                self.builder.locate(nonterminal, name.location.clone());
                self.define(name, nonterminal.into());
            } else if reported.insert(&name.spelling) {
                let error = Diagnostic::error(format!("{} is a token, so it cannot have rules", name.spelling))
                    .at(name.location.clone(), "")
                    .at(declared.map(|(_, location)| location.clone()), "declared as a token here");
                self.problems.add(error);
            }
        }
    }

    /// As in Bison, naming a symbol in `%prec` declares it as a token.
    fn declare_precedence_marks(&mut self) {
        let alternatives = self.file.groups.iter().flat_map(|group| &group.alternatives);
        for mark in alternatives.filter_map(|alternative| alternative.precedence.as_ref()) {
            let is_new = !self.symbols.contains_key(&mark.spelling) && !is_always_terminal(&mark.spelling);
            if is_new && !self.damage.may_hide(&mark.spelling.text()) {
                let warning = Diagnostic::warning(format!("{} is not declared", mark.spelling))
                    .at(mark.location.clone(), "so this alternative has no precedence");
                self.suggest(warning, &mark.spelling.text(), "list it in `%left`, `%right` or `%precedence`");
            }
            if self.terminal(mark).is_none() {
                let message = format!("`%prec` needs a token, but {} has rules", mark.spelling);
                self.problems.add(Diagnostic::error(message).at(mark.location.clone(), ""));
            }
        }
    }

    fn add_rules(&mut self) {
        for group in &self.file.groups {
            let lhs = self.symbol(&group.lhs);
            for alternative in &group.alternatives {
                let rhs: Vec<Symbol> = alternative.parts.iter().filter_map(|part| self.part(part)).collect();
                if let Some(Symbol::Nonterminal(lhs)) = lhs {
                    self.add_rule(lhs, rhs, alternative);
                }
            }
        }
    }

    fn add_rule(&mut self, lhs: NonterminalId, rhs: Vec<Symbol>, alternative: &'r Alternative<'t>) {
        let mark = alternative.precedence.as_ref().and_then(|mark| self.terminal(mark));
        let mut rule = self.builder.rule(lhs, rhs);
        rule.location(alternative.location.clone());
        if let Some((rank, _)) = alternative.rank {
            rule.rank(rank);
        }
        if let Some(terminal) = mark {
            rule.precedence_of(terminal);
        } else if self.file.needs_explicit_precedence {
            rule.without_precedence();
        }
    }

    /// A mid-rule action's empty rule comes before the rule that holds it, as Bison numbers them.
    fn part(&mut self, part: &'r Part<'t>) -> Option<Symbol> {
        match part {
            Part::Symbol(mention) => self.symbol(mention),
            Part::MidRuleAction(location) => {
                let helper = self.builder.nonterminal("{...}");
                self.builder.mark_helper(helper);
                self.builder.locate(helper, location.clone());
                self.builder.rule(helper, []).location(location.clone());
                Some(helper.into())
            }
        }
    }

    fn add_starts(&mut self) {
        for start in &self.file.starts {
            match self.symbol(start) {
                Some(Symbol::Nonterminal(nonterminal)) => self.builder.start(nonterminal),
                Some(Symbol::Terminal(_)) => {
                    let error = Diagnostic::error(format!("the start symbol {} is a token", start.spelling));
                    self.problems.add(error.at(start.location.clone(), "this must be the name of a rule"));
                }
                None => {}
            }
        }
        // The builder would take the first rule, which may be a mid-rule action's.
        let first = self.file.groups.first().filter(|_| self.file.starts.is_empty());
        if let Some(Symbol::Nonterminal(first)) = first.and_then(|group| self.symbol(&group.lhs)) {
            self.builder.start(first);
        }
    }

    fn owner(&self, mention: &'r Mention<'t>) -> &'r Mention<'t> {
        self.owners.get(&mention.spelling).copied().unwrap_or(mention)
    }

    fn define(&mut self, mention: &'r Mention<'t>, symbol: Symbol) {
        self.symbols.insert(&mention.spelling, (symbol, mention.location.clone()));
        if let Spelling::Name(name) = mention.spelling {
            self.names.push(name);
        }
    }

    /// The terminal that `mention` names, which is declared if it is new. `None` for a nonterminal.
    fn terminal(&mut self, mention: &'r Mention<'t>) -> Option<TerminalId> {
        let mention = self.owner(mention);
        match self.symbols.get(&mention.spelling) {
            Some(&(Symbol::Terminal(terminal), _)) => return Some(terminal),
            Some(_) => return None,
            None => {}
        }
        let terminal = match &mention.spelling {
            Spelling::Name("error" | "YYerror") => self.builder.error_terminal(),
            Spelling::Name("YYEOF") => TerminalId::END,
            Spelling::Name(name) => self.builder.terminal(*name),
            literal => self.builder.literal(literal.text()),
        };
        self.builder.locate(terminal, mention.location.clone());
        self.define(mention, terminal.into());
        Some(terminal)
    }

    /// The symbol that a rule uses. An undefined name is reported at its first use.
    fn symbol(&mut self, mention: &'r Mention<'t>) -> Option<Symbol> {
        if let Some(&(symbol, _)) = self.symbols.get(&mention.spelling) {
            return Some(symbol);
        }
        let (Spelling::Name(name), false) = (&mention.spelling, is_always_terminal(&mention.spelling)) else {
            return self.terminal(mention).map(Symbol::Terminal);
        };
        if self.undefined.insert(name) && !self.damage.may_hide(name) {
            let error = Diagnostic::error(format!("`{name}` is not a declared token and has no rules"));
            let error = error.at(mention.location.clone(), "");
            if EMPTY_MARKS.contains(name) || *name == "λ" {
                self.problems.add(error.help("write `%empty` for an empty alternative"));
            } else {
                self.suggest(error, name, "declare it with `%token`, or give it a rule");
            }
        }
        None
    }

    fn suggest(&mut self, diagnostic: Diagnostic, name: &str, otherwise: &str) {
        if !self.problems.is_full(diagnostic.severity) {
            let guess = closest(name, self.names.iter().copied());
            self.problems.add(diagnostic.help(guess.map_or(otherwise.into(), |it| format!("did you mean `{it}`?"))));
        }
    }
}

/// Literals and Bison's own tokens need no declaration.
fn is_always_terminal(spelling: &Spelling) -> bool {
    !matches!(spelling, Spelling::Name(name) if !matches!(*name, "error" | "YYerror" | "YYEOF" | "YYUNDEF"))
}
