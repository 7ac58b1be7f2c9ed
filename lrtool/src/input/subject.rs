//! The grammar that a command is about, whatever its notation.

use super::{Forks, Method, Source};
use crate::cli::GrammarFile;
use crate::exit::Failure;
use crate::print::{diagnostics, names::Names, progress::Progress};
use lrcore::diagnostic::{Diagnostic, closest};
use lrcore::grammar::{Grammar, Mark, NonterminalId, Notation};
use lrcore::lookahead::Class;
use lrcore::table::{Algorithm, BuildError, Conflict, ConflictCounts, Table, TableBuilder};
use lrcore::{Interpreter, Parser, explain, read, sets::cycle, tree::Tree};
use lrdsl::{FileOptions, RustGrammar, syntax::Conflicts};
use std::path::Path;

/// A grammar, with what its file and the options say about it.
pub struct Subject<'s> {
    pub source: &'s Source,
    pub grammar: Grammar,
    pub names: Names,
    /// The file's own, unless `--algorithm` names another LR construction.
    pub algorithm: Algorithm,
    pub method: Method,
    pub expected_conflicts: ConflictCounts,
    pub forks: Forks,
    /// What the reader had to say.
    pub warnings: Vec<Diagnostic>,
    /// Whether each character of a sentence is a terminal.
    pub by_characters: bool,
    /// The tokens of lookahead. It is 1 under `lr0` and `ll1`.
    pub lookahead: usize,
    /// Whether that is more than 1 by `#[lookahead]`, whose parser looks ahead by forking.
    pub has_own_lookahead: bool,
    pub max_states: usize,
    /// All that a `grammar!` says, apart from its warnings.
    pub rust: Option<RustGrammar>,
}

impl<'s> Subject<'s> {
    pub fn read(source: &'s Source, file: &GrammarFile, lookahead: Option<usize>) -> Result<Self, Failure> {
        let notation = notation_of(&file.path);
        if file.grammar.is_some() && notation != Notation::Macro {
            return Err(Diagnostic::error("`--grammar` picks a `grammar!` from a .rs file, and this is not one").into());
        }
        if !file.cfg.is_empty() && notation != Notation::Macro {
            return Err(Diagnostic::error("`--cfg` is for a `grammar!` in a .rs file, and this is not one").into());
        }
        if file.chars && notation != Notation::Bnf {
            return Err(Diagnostic::error("`--chars` is for BNF, and this file's extension says that it is not").into());
        }
        if file.ebnf && notation != Notation::Bnf {
            return Err(Diagnostic::error("`--ebnf` is for EBNF, and this file's extension says that it is not").into());
        }
        let chosen = match file.algorithm {
            Some(Method::Lr(algorithm)) => Some(algorithm),
            Some(Method::Ll1) | None => None,
        };
        let (mut max_states, mut own_lookahead) = (TableBuilder::DEFAULT_MAX_STATES, 1);
        let (mut forks, mut rust) = (Forks::Marked, None);
        let (grammar, own, expected_conflicts, warnings) = if notation == Notation::Macro {
            let mut read = lrdsl::read_rust_file(
                &source.text,
                |span| span.byte_range(),
                FileOptions {
                    name: file.grammar.as_deref(),
                    algorithm: chosen,
                    max_states: file.max_states,
                    cfg: &file.cfg,
                },
            )?;
            max_states = read.max_states;
            let mut warnings = std::mem::take(&mut read.warnings);
            match read.conflicts.clone() {
                Conflicts::Lookahead(_, place) if chosen == Some(Algorithm::Lr0) => {
                    warnings.push(Diagnostic::warning("`lr0` never looks ahead, so this is ignored").at(place, ""));
                }
                Conflicts::Lookahead(tokens, place) => {
                    if file.algorithm.is_none() {
                        Class::of(read.algorithm).map_err(|error| error.at(place, ""))?;
                    }
                    own_lookahead = tokens;
                }
                Conflicts::Forked => forks = Forks::All,
                Conflicts::Refused | Conflicts::Expected(..) => {}
            }
            let read = rust.insert(read);
            (read.grammar.clone(), Some(read.algorithm), read.expected_conflicts, warnings)
        } else {
            let reader = match notation {
                Notation::Yacc => read::yacc,
                _ if file.chars => read::bnf_characters,
                _ if file.ebnf || extension(&file.path) == "ebnf" => read::ebnf,
                _ => read::bnf,
            };
            let read = reader(&source.text).map_err(|error| with_owner(error.diagnostics(), &file.path))?;
            if read.is_glr {
                forks = Forks::AllCounted;
            }
            (read.grammar, read.algorithm, read.expected_conflicts, read.warnings)
        };
        let algorithm = chosen.or(own).unwrap_or_default();
        let method = file.algorithm.unwrap_or(Method::Lr(algorithm));
        let tokens = lookahead_under(method, lookahead, own_lookahead)?;
        Ok(Self {
            source,
            names: Names::new(&grammar),
            grammar,
            algorithm,
            method,
            expected_conflicts,
            forks,
            warnings,
            by_characters: file.chars,
            lookahead: tokens,
            has_own_lookahead: tokens > 1 && lookahead.is_none(),
            rust,
            max_states: file.max_states.unwrap_or(max_states),
        })
    }

    /// Whether the grammar or the options ask for forks.
    pub fn may_fork(&self) -> bool {
        self.forks.is_all() || self.grammar.rules().any(|rule| self.grammar[rule].mark() == Some(Mark::Fork))
    }

    /// Has every conflict fork, in a table of one token.
    pub fn fork_everywhere(&mut self) -> Result<(), Diagnostic> {
        if self.method == Method::Ll1 {
            return Err(Diagnostic::error("an LL(1) parser cannot fork").help("`--glr` goes with the LR algorithms"));
        }
        if self.lookahead > 1 && !self.has_own_lookahead {
            let error = Diagnostic::error(format!("`--glr` cannot be used with `--lookahead {}`", self.lookahead));
            return Err(error.help("a parser that forks looks as far ahead as it takes"));
        }
        (self.forks, self.lookahead, self.has_own_lookahead) = (Forks::All, 1, false);
        Ok(())
    }

    /// Whether the parser forks in every conflict, if only to look ahead.
    pub fn forks_everywhere(&self) -> bool {
        self.forks.is_all() || self.has_own_lookahead
    }

    /// The cells in which the parser tries every action.
    pub fn forking_cells(&self, table: &Table) -> Vec<Conflict> {
        table.forks(self.forks_everywhere())
    }

    /// The error for a cycle, if a cell forks or the macro's parser would. That one also forks on a token with `or`.
    pub fn forbidden_cycle(&self, table: &Table) -> Option<Diagnostic> {
        let macro_forks = self.rust.as_ref().is_some_and(|rust| rust.semantics.forking.is_some());
        if macro_forks || !self.forking_cells(table).is_empty() { cycle(&self.grammar) } else { None }
    }

    /// The parser that forks where the grammar does.
    pub fn forking_parser(&self, table: &Table, start: NonterminalId) -> Result<Parser<Interpreter, Tree>, Diagnostic> {
        table.parser_forking_in(self.forking_cells(table), start)
    }

    /// The grammar's own forking parser, which chooses among readings as the grammar says. `--glr` alone makes none.
    pub fn choosing_parser(&self, table: &Table, start: NonterminalId) -> Option<Parser<Interpreter, Tree>> {
        match &self.rust {
            Some(rust) => {
                let mut semantics = rust.semantics.clone();
                semantics.forking.as_mut()?.cells = self.forking_cells(table);
                table.parser_with(&semantics, start).ok()
            }
            None if self.forks == Forks::AllCounted => self.forking_parser(table, start).ok(),
            None => None,
        }
    }

    /// The LR table that the options ask for.
    pub fn table(&self) -> Result<Table, Failure> {
        if self.method == Method::Ll1 {
            let error = Diagnostic::error("an LL(1) parser has no states");
            return Err(error.help("`lrtool table --algorithm ll1` prints its predictive table").into());
        }
        Ok(self.build(&self.grammar, self.algorithm)?)
    }

    /// Any table, within the user's limit.
    pub fn build(&self, grammar: &Grammar, algorithm: Algorithm) -> Result<Table, BuildError> {
        let mut progress = Progress::new();
        let builder = Table::builder(grammar).algorithm(algorithm).max_states(self.max_states);
        builder.on_progress(|states| progress.update(format_args!("{algorithm}: {states} states"))).build()
    }

    /// The index among the start symbols of the one called `name`. Without a name it is the first.
    pub fn entry(&self, name: Option<&str>) -> Result<usize, Diagnostic> {
        let starts: Vec<&str> = self.grammar.starts().iter().map(|&start| self.grammar.name(start)).collect();
        let Some(name) = name else {
            if let [first, _, ..] = starts[..] {
                let warning =
                    Diagnostic::warning(format!("starting from `{first}`, the first of several entry points"));
                self.tell(&[warning.help(format!("`--start` picks one of {}", starts.join(", ")))]);
            }
            return Ok(0);
        };
        starts.iter().position(|&start| start == name).ok_or_else(|| {
            Diagnostic::error(format!("`{name}` is not an entry point")).help(
                match closest(name, starts.iter().copied()) {
                    Some(start) => format!("did you mean `{start}`?"),
                    None => format!("the grammar starts from {}", starts.join(", ")),
                },
            )
        })
    }

    /// Warns of the rules that no sentence uses, for a command whose answer leaves them out.
    pub fn tell_of_useless_rules(&self) {
        // The reader of a `grammar!` has warned of them already.
        if self.grammar.notation() != Notation::Macro {
            self.tell(&explain::useless_rules(&self.grammar));
        }
    }

    /// Shows diagnostics beside the answer, on standard error.
    pub fn tell(&self, diagnostics: &[Diagnostic]) {
        diagnostics::to_stderr(self.source, diagnostics);
    }
}

/// What the option asks for, or else the grammar's own as far as `method` can use it.
fn lookahead_under(method: Method, asked: Option<usize>, own: usize) -> Result<usize, Diagnostic> {
    match (method, asked) {
        (Method::Ll1 | Method::Lr(Algorithm::Lr0), Some(tokens @ 2..)) => {
            let error = Diagnostic::error(format!("`{}` cannot look {tokens} tokens ahead", method.keyword()));
            Err(error.help("`--lookahead` goes with `--algorithm slr`, `lalr`, `ielr` or `lr1`"))
        }
        (Method::Ll1 | Method::Lr(Algorithm::Lr0), _) => Ok(1),
        _ => Ok(asked.unwrap_or(own)),
    }
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// EBNF is read into BNF.
fn notation_of(path: &Path) -> Notation {
    match extension(path).as_str() {
        "rs" => Notation::Macro,
        "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" => Notation::Yacc,
        _ => Notation::Bnf,
    }
}

/// A reader's errors, with the tool that the extension belongs to, unless the reader has named it.
fn with_owner(errors: &[Diagnostic], path: &Path) -> Vec<Diagnostic> {
    let mut errors = errors.to_vec();
    let tool = match extension(path).as_str() {
        "lemon" => "Lemon",
        "ry" | "racc" => "Racc",
        "jison" => "Jison",
        "lalrpop" => "LALRPOP",
        "g4" => "ANTLR",
        "mly" => "Menhir or ocamlyacc",
        "pest" => "pest",
        _ => return errors,
    };
    if let Some(first) = errors.first_mut().filter(|first| !first.message.contains(tool)) {
        first.notes.push(format!("by its extension this is a file for {tool}, whose format is not read"));
    }
    errors
}
