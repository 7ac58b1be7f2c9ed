//! Finds a `grammar!` in a Rust file, for `lrtool`.

mod extras;

use crate::configure::{configure, evaluate};
use crate::program::{Program, read_with};
use crate::report::{Locate, Report};
use crate::semantics::semantics;
use crate::syntax::Conflicts;
use extras::Extras;
use lrcore::diagnostic::{Diagnostic, Severity, closest};
use lrcore::grammar::Grammar;
use lrcore::pack::Semantics;
use lrcore::table::{Algorithm, ConflictCounts};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};

/// Reading types and actions recurses as deeply as their brackets nest.
const MAX_BRACKET_DEPTH: usize = 256;

#[derive(Debug)]
pub struct RustGrammar {
    pub name: String,
    pub grammar: Grammar,
    /// The grammar's own.
    pub algorithm: Algorithm,
    pub max_states: usize,
    pub expected_conflicts: ConflictCounts,
    pub conflicts: Conflicts,
    /// What messages say, and where the parser forks, as the macro has them.
    pub semantics: Semantics,
    pub extras: Extras,
    /// All of them, as `#[allow(unused)]` has filtered them.
    pub warnings: Vec<Diagnostic>,
}

/// What a command line may say about a file.
#[derive(Debug, Clone, Copy, Default)]
pub struct FileOptions<'a> {
    /// The grammar to read, if the file has several.
    pub name: Option<&'a str>,
    /// In place of the grammar's own. Which EBNF operators are written out depends on the conflicts, so on this.
    pub algorithm: Option<Algorithm>,
    /// In place of the grammar's own, if that is lower.
    pub max_states: Option<usize>,
    /// The options of `#[cfg]` that are set, each from `cfg_option`.
    pub cfg: &'a [String],
}

/// Reads one `grammar!` of a file.
pub fn read_rust_file(text: &str, locate: Locate, options: FileOptions<'_>) -> Result<RustGrammar, Vec<Diagnostic>> {
    let FileOptions { name, algorithm, max_states, cfg } = options;
    let tokens: TokenStream = text.parse().map_err(|error: proc_macro2::LexError| {
        let label = "a bracket, a string or a comment is not closed, or Rust has no such token";
        vec![Diagnostic::error("the file cannot be read as Rust").at(locate(error.span()), label)]
    })?;
    let body = invocations(tokens, locate).and_then(|found| choose(found, name)).map_err(|error| vec![error])?;

    let mut report = Report::for_file(locate);
    // IELR has conflicts just where canonical LR(1) has, and is far cheaper.
    let for_expansion =
        |own| Some(algorithm.unwrap_or(own)).filter(|&chosen| chosen != Algorithm::Lr1).unwrap_or(Algorithm::Ielr);
    let mut condition = None;
    let body = configure(body.stream(), &mut |predicate| {
        let predicate: Vec<TokenTree> = predicate.into_iter().collect();
        condition = condition.take().or_else(|| Some(locate(predicate.first()?.span())));
        evaluate(&predicate, cfg)
    });
    let Some(program @ Program { built: Some(built), .. }) = &read_with(body, for_expansion, max_states, &mut report)
    else {
        report.diagnostics.retain(|diagnostic| diagnostic.severity == Severity::Error);
        return Err(report.diagnostics);
    };
    let (header, semantics) = (&program.syntax.header, semantics(program, built));
    Ok(RustGrammar {
        name: header.name.to_string(),
        grammar: built.assembly.grammar.clone(),
        algorithm: header.algorithm,
        max_states: header.max_states,
        expected_conflicts: match header.conflicts {
            Conflicts::Expected(counts, _) => counts,
            _ => ConflictCounts::default(),
        },
        conflicts: header.conflicts.clone(),
        extras: Extras::new(program, built, &semantics, condition, locate),
        semantics,
        warnings: report.diagnostics,
    })
}

/// The bodies of all `grammar!`s, in source order.
fn invocations(tokens: TokenStream, locate: Locate) -> Result<Vec<Group>, Diagnostic> {
    let mut found = Vec::new();
    let mut open = vec![tokens.into_iter()];
    let mut previous: [Option<TokenTree>; 2] = [None, None];
    while let Some(tokens) = open.last_mut() {
        let token = tokens.next();
        match (&previous, &token) {
            (_, None) => drop(open.pop()),
            (_, Some(TokenTree::Group(group))) if open.len() > MAX_BRACKET_DEPTH => {
                let message = format!("brackets are nested more than {MAX_BRACKET_DEPTH} deep");
                return Err(Diagnostic::error(message).at(locate(group.span_open()), ""));
            }
            (before, Some(TokenTree::Group(group))) => {
                if matches!(before, [Some(TokenTree::Ident(name)), Some(TokenTree::Punct(bang))] if name == "grammar" && bang.as_char() == '!')
                {
                    found.push(group.clone());
                }
                open.push(group.stream().into_iter());
            }
            _ => {}
        }
        previous = [previous[1].take(), token];
    }
    Ok(found)
}

fn choose(mut bodies: Vec<Group>, wanted: Option<&str>) -> Result<Group, Diagnostic> {
    let names: Vec<String> =
        bodies.iter().map(|body| name_of(body).map_or_else(|| "?".to_owned(), |name| name.to_string())).collect();
    let error = match (wanted, names.len()) {
        (_, 0) => Diagnostic::error("the file has no `grammar!`"),
        (None, 1) => return Ok(bodies.remove(0)),
        (None, count) => Diagnostic::error(format!("the file has {count} grammars: {}", names.join(", ")))
            .help(format!("pick one, as in `--grammar {}`", names[0])),
        (Some(wanted), _) => {
            let matching: Vec<usize> = (0..names.len()).filter(|&index| names[index] == wanted).collect();
            match matching[..] {
                [index] => return Ok(bodies.remove(index)),
                [] => Diagnostic::error(format!("the file has no grammar named `{wanted}`")).help(
                    match closest(wanted, names.iter().map(String::as_str)) {
                        Some(name) => format!("did you mean `{name}`?"),
                        None => format!("it has {}", names.join(", ")),
                    },
                ),
                _ => Diagnostic::error(format!("the file has {} grammars named `{wanted}`", matching.len()))
                    .help("rename one"),
            }
        }
    };
    Err(error)
}

fn name_of(body: &Group) -> Option<Ident> {
    let mut words = body.stream().into_iter().filter_map(|token| match token {
        TokenTree::Ident(word) => Some(word),
        _ => None,
    });
    words.find(|word| word == "grammar").and_then(|_| words.next())
}
