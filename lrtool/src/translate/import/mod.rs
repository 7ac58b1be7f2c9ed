//! Writes a token enum and a `grammar!`.
//!
//! The text is read back and its table built, so that what it declares and what is reported hold for the macro.

mod names;
mod order;
mod text;

use super::Translation;
use super::symbols::{can_finish, rule_with_end_marker};
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::{Grammar, RuleId, Symbol, TerminalId};
use lrcore::table::{ConflictCounts, Table};
use lrdsl::{FileOptions, read_rust_file};
use text::Plan;

pub use text::Import;

/// Source that parses as the input's table does.
pub fn import(input: &Import) -> Result<Translation, Diagnostic> {
    let &Import { table, declared, forking, .. } = input;
    let (grammar, is_glr) = (table.grammar(), forking.is_some());
    check_rules_without_precedence(table)?;
    let forks = table.forks(is_glr);
    if !forks.is_empty() {
        table.parser_forking_in(forks, grammar.starts()[0])?;
    } else if let Some(endless) = table.endless_loop() {
        return Err(endless.diagnostic(grammar));
    }
    let order = order::nonterminals(table, is_glr)?;
    let mut plan = Plan { input, order, conflicts: table.unforked_counts() };
    let imported =
        read_rust_file(&plan.write(), |span| span.byte_range(), FileOptions::default()).map_err(|errors| {
            let causes = errors.iter().map(|error| error.message.as_str());
            causes.fold(Diagnostic::error("this grammar cannot be written as a `grammar!`"), Diagnostic::note)
        })?;
    let copy = Table::builder(&imported.grammar).algorithm(table.algorithm()).max_states(imported.max_states);
    let copy = copy.build().map_err(|error| Diagnostic::error(error.to_string()))?;
    plan.conflicts = copy.unforked_counts();

    let undeclared = undeclared(table.unforked_counts(), declared).filter(|_| !is_glr);
    let warnings = [left_out(grammar), end_marker(grammar), undeclared, difference(table, &copy)];
    Ok(Translation { text: plan.write(), warnings: warnings.into_iter().flatten().collect() })
}

fn end_marker(grammar: &Grammar) -> Option<Diagnostic> {
    let rule = rule_with_end_marker(grammar)?;
    let variant = names::Names::new(grammar).variant(TerminalId::END).to_owned();
    let warning = Diagnostic::warning("a `grammar!` cannot name the end marker, so it becomes a token of its own")
        .at(grammar[rule].location(), "this uses it")
        .note("the parser skips that token wherever no rule can take it");
    Some(
        warning
            .help(format!("send `Token::{variant}` after the last token, as many times as the rules can ask for it")),
    )
}

/// In a `grammar!`, an alternative cannot refuse the precedence of its last terminal. That matters only in a conflict.
fn check_rules_without_precedence(table: &Table) -> Result<(), Diagnostic> {
    let grammar = table.grammar();
    let would_gain = |&&rule: &&RuleId| {
        let last = grammar[rule].rhs().iter().rfind(|symbol| matches!(symbol, Symbol::Terminal(_)));
        grammar[rule].precedence().is_none()
            && matches!(last, Some(&Symbol::Terminal(it)) if grammar[it].precedence().is_some())
    };
    let open = table.conflicts().iter().filter(|it| it.has_shift() && grammar[it.terminal()].precedence().is_some());
    let Some(&rule) = open.flat_map(|conflict| conflict.rules()).find(would_gain) else { return Ok(()) };
    Err(Diagnostic::error("in a `grammar!`, precedence would settle a conflict that this grammar leaves open")
        .at(grammar[rule].location(), "this has no precedence, but would take that of its last terminal")
        .help("settle the conflict with a `%prec` that names a token with a precedence"))
}

fn left_out(grammar: &Grammar) -> Option<Diagnostic> {
    let rule = grammar.rules().find(|&rule| !can_finish(grammar, rule))?;
    let warning = Diagnostic::warning("alternatives that can never finish are left out");
    Some(warning.at(grammar[rule].location(), "the first of them"))
}

fn describe(counts: ConflictCounts) -> String {
    format!("{} shift/reduce and {} reduce/reduce conflicts", counts.shift_reduce, counts.reduce_reduce)
}

fn undeclared(actual: ConflictCounts, declared: ConflictCounts) -> Option<Diagnostic> {
    let claim = if declared == ConflictCounts::default() { "none".into() } else { describe(declared) };
    (actual != declared).then(|| {
        Diagnostic::warning(format!("the grammar has {}, but declares {claim}", describe(actual)))
            .note("the `grammar!` expects those that it has, and settles them as Yacc does")
            .help("`lrtool check` explains them")
    })
}

fn difference(table: &Table, copy: &Table) -> Option<Diagnostic> {
    let [before, after] =
        [table, copy].map(|it| format!("{} states, {}", it.states().len(), describe(it.conflict_counts())));
    let cause = match rule_with_end_marker(table.grammar()) {
        Some(_) => "the end marker is now two terminals".to_owned(),
        None => format!("under {}, the counts depend on the order and number of symbols", table.algorithm()),
    };
    (before != after)
        .then(|| Diagnostic::warning(format!("the `grammar!` has {after}, while the input has {before}")).note(cause))
}
