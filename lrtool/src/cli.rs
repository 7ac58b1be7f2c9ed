//! The command line. The comments on its parts are the text of `--help`.

use crate::input::Method;
use clap::builder::{PossibleValue, RangedU64ValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use lrcore::lookahead::MAX_TOKENS;
use lrcore::table::Algorithm;
use std::path::PathBuf;

const AFTER_HELP: &str = r#"A grammar is a `grammar!` in a .rs file, Yacc (.y, .yy, .ypp, .yxx, .yacc), EBNF (.ebnf), or BNF (any other file):

  E -> E + T | T          # A word with no rule is a terminal.
  T -> ( E ) | a          # The first rule is the start, and ε is the empty alternative.

Examples:
  lrtool check parser.rs                       explain the conflicts
  lrtool table expr.bnf --algorithm slr        print ACTION and GOTO
  lrtool parse expr.bnf "a + a" --trace        watch a parse
  lrtool report expr.bnf -o expr.html          see it all in a browser

Exit status:
  0  fine
  1  unexpected conflicts, a table that could loop, or a rejected sentence
  2  unusable input"#;

/// Checks grammars, and shows their sets, states, tables and parses.
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the size, the warnings, and each conflict with its explanation
    Check(Check),
    /// Tell which of LL(1), LR(0), SLR(1), LALR(1) and LR(1) the grammar is, and why not
    ///
    /// The rules are judged alone, without help from precedence or marks. Where two or three tokens of lookahead are enough
    /// and one is not, it says so.
    Classify(Query),
    /// Print nullable, FIRST and FOLLOW
    Sets(Sets),
    /// Print each state's items, lookaheads and actions, and a shortest way to reach it
    States(States),
    /// Print ACTION and GOTO, or with `--algorithm ll1` the predictive table
    ///
    /// `s3` shifts and goes to state 3, `r2` reduces rule 2, and `acc` accepts. A cell with a conflict has all its
    /// actions, the winner first: `s3/r2`.
    Table(Table),
    /// Parse a sentence
    ///
    /// Conflicts are settled as Yacc does: the shift wins, or else the earliest rule. With `--glr`, and in a grammar
    /// that forks, every action is tried instead.
    #[command(after_help = r#"Example: lrtool parse expr.bnf "a + a * a" --trace --tree"#)]
    Parse(Parse),
    /// Print the automaton, or the NFA of items, as Graphviz DOT
    #[command(after_help = "Example: lrtool graph expr.bnf | dot -Tsvg > expr.svg")]
    Graph(Graph),
    /// Write one self-contained HTML page about the grammar
    Report(Report),
    /// Print an equivalent grammar as BNF, rewritten for LL(1) parsing
    Transform(Transform),
    /// Print a recursive-descent parser in Rust for an LL(1) grammar
    Descent(GrammarFile),
    /// Print random sentences that the parser accepts, one a line
    Generate(Generate),
    /// Print a token enum and a `grammar!` that compile as they stand
    Import(GrammarFile),
}

impl Command {
    pub fn file(&self) -> &GrammarFile {
        match self {
            Self::Check(Check { file, .. })
            | Self::Classify(Query { file, .. })
            | Self::Sets(Sets { query: Query { file, .. }, .. })
            | Self::States(States { file, .. })
            | Self::Table(Table { file, .. })
            | Self::Parse(Parse { file, .. })
            | Self::Graph(Graph { file, .. })
            | Self::Report(Report { file, .. })
            | Self::Transform(Transform { file, .. })
            | Self::Descent(file)
            | Self::Generate(Generate { file, .. })
            | Self::Import(file) => file,
        }
    }

    pub fn lookahead(&self) -> Option<usize> {
        match self {
            Self::Check(Check { lookahead, .. })
            | Self::Sets(Sets { lookahead, .. })
            | Self::States(States { lookahead, .. })
            | Self::Table(Table { lookahead, .. })
            | Self::Parse(Parse { lookahead, .. }) => lookahead.tokens,
            _ => None,
        }
    }
}

const SHARED: &str = "Grammar options";

#[derive(Args)]
pub struct GrammarFile {
    /// The grammar: a `grammar!` in a .rs file, Yacc (.y, .yy, .ypp, .yxx, .yacc), EBNF (.ebnf), or BNF (any other)
    #[arg(value_name = "FILE")]
    pub path: PathBuf,
    /// How to build the parser. The default is the grammar's own, or else ielr
    #[arg(long, help_heading = SHARED, ignore_case = true)]
    pub algorithm: Option<Method>,
    /// Pick one `grammar!` of a .rs file that has several
    #[arg(long, help_heading = SHARED, value_name = "NAME")]
    pub grammar: Option<String>,
    /// Set an option for the `#[cfg]`s of a `grammar!`, as in `--cfg test` or `--cfg 'feature="x"'`
    #[arg(long, help_heading = SHARED, value_name = "SPEC", value_parser = lrdsl::cfg_option)]
    pub cfg: Vec<String>,
    /// Read BNF and sentences a character at a time, as in `S -> aSb` and `aabb`
    #[arg(long, help_heading = SHARED)]
    pub chars: bool,
    /// Read EBNF, with `[ ]`, `{ }`, `( )`, `?`, `*` and `+`, though the file's name does not end in .ebnf
    #[arg(long, help_heading = SHARED, conflicts_with = "chars")]
    pub ebnf: bool,
    /// Stop a construction that needs more states than this [default: the grammar's own limit, or 250000]
    #[arg(long, help_heading = SHARED, value_name = "N")]
    pub max_states: Option<usize>,
}

#[derive(Args)]
pub struct Lookahead {
    /// Look this many tokens ahead, from 1 to 4: LR(K), or LALR(K) under lalr and SLR(K) under slr
    #[arg(long = "lookahead", help_heading = SHARED, value_name = "K")]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=MAX_TOKENS as u64))]
    pub tokens: Option<usize>,
}

#[derive(Args)]
pub struct Sets {
    #[command(flatten)]
    pub query: Query,
    #[command(flatten)]
    pub lookahead: Lookahead,
}

#[derive(Args)]
pub struct Query {
    #[command(flatten)]
    pub file: GrammarFile,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub file: GrammarFile,
    #[command(flatten)]
    pub lookahead: Lookahead,
    /// Do not search for examples of the conflicts, or try fixes
    #[arg(long)]
    pub no_examples: bool,
    /// Print JSON, and the messages on standard error
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct States {
    #[command(flatten)]
    pub file: GrammarFile,
    #[command(flatten)]
    pub lookahead: Lookahead,
    /// Print only this state
    #[arg(long, value_name = "N")]
    pub state: Option<usize>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Table {
    #[command(flatten)]
    pub file: GrammarFile,
    #[command(flatten)]
    pub lookahead: Lookahead,
    /// Print a Markdown table
    #[arg(long, group = "format")]
    pub markdown: bool,
    /// Print comma-separated values
    #[arg(long, group = "format")]
    pub csv: bool,
    /// Print JSON
    #[arg(long, group = "format")]
    pub json: bool,
}

#[derive(Args)]
pub struct Parse {
    #[command(flatten)]
    pub file: GrammarFile,
    #[command(flatten)]
    pub lookahead: Lookahead,
    /// The names or aliases of terminals, bare or quoted, with spaces between them, as one argument
    #[arg(allow_hyphen_values = true)]
    pub sentence: String,
    /// Try every action of every conflict, and count the trees. It is the default for `#[glr]` and `%glr-parser`
    #[arg(long)]
    pub glr: bool,
    /// Print each step: the stack, the remaining input and the action
    #[arg(long)]
    pub trace: bool,
    /// Print the parse tree, or the first few if there are several
    #[arg(long)]
    pub tree: bool,
    /// Print the rightmost derivation with its handles, or for ll1 the leftmost
    #[arg(long)]
    pub derivation: bool,
    /// The entry point, if the grammar has several. The default is the first
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
    /// Print JSON, and everything else on standard error
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Graph {
    #[command(flatten)]
    pub file: GrammarFile,
    /// Draw the NFA of items, from which subset construction gives the LR(0) automaton
    #[arg(long)]
    pub nfa: bool,
    /// Draw only this state and its neighbours; with `--nfa`, only its items and theirs
    #[arg(long, value_name = "N")]
    pub state: Option<usize>,
}

#[derive(Args)]
pub struct Report {
    #[command(flatten)]
    pub file: GrammarFile,
    /// Where to write the page. The default is standard output
    #[arg(short, long, value_name = "FILE.html")]
    pub output: Option<PathBuf>,
    /// A sentence whose parse the page steps through
    #[arg(long, value_name = "SENTENCE", allow_hyphen_values = true)]
    pub input: Option<String>,
    /// The entry point for `--input`, if the grammar has several. The default is the first
    #[arg(long, value_name = "RULE", requires = "input")]
    pub start: Option<String>,
    /// Do not search for examples of the conflicts, or try fixes
    #[arg(long)]
    pub no_examples: bool,
}

#[derive(Args)]
pub struct Transform {
    #[command(flatten)]
    pub file: GrammarFile,
    /// Remove left recursion, direct and indirect
    #[arg(long)]
    pub remove_left_recursion: bool,
    /// Pull out the prefixes that alternatives share, after any removal of left recursion
    #[arg(long)]
    pub left_factor: bool,
}

#[derive(Args)]
pub struct Generate {
    #[command(flatten)]
    pub file: GrammarFile,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// How many sentences to print
    #[arg(long, value_name = "N", default_value_t = 10)]
    pub count: u64,
    /// The most terminals in a sentence
    #[arg(long, value_name = "N", default_value_t = 50, value_parser = RangedU64ValueParser::<usize>::new().range(..=100_000))]
    pub max_length: usize,
    /// The entry point, if the grammar has several. The default is the first
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
}

impl ValueEnum for Method {
    fn value_variants<'a>() -> &'a [Self] {
        use Algorithm::{Ielr, Lalr, Lr0, Lr1, Slr};
        &[Self::Lr(Lr0), Self::Lr(Slr), Self::Lr(Lalr), Self::Lr(Ielr), Self::Lr(Lr1), Self::Ll1]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.keyword()))
    }
}
