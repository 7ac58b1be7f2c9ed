//! `lrtool transform`, `descent` and `import`: the grammar, written another way.

use super::losses;
use super::soundness::Soundness;
use crate::cli::{GrammarFile, Transform};
use crate::exit::{Failure, Outcome, Status};
use crate::input::{Method, Subject};
use crate::translate::{self, Import, Translation};
use crate::workbench::{PredictiveTable, left_factor, remove_left_recursion};
use lrcore::diagnostic::Diagnostic;
use lrcore::table::TableBuilder;
use std::io::Write;

pub fn transform(subject: &Subject, options: &Transform, out: &mut dyn Write) -> Outcome {
    subject.tell_of_useless_rules();
    let mut grammar = subject.grammar.clone();
    if options.remove_left_recursion || options.left_factor {
        subject.tell(&losses::of_rewriting(&grammar));
    }
    if options.remove_left_recursion {
        grammar = remove_left_recursion(&grammar)?;
    }
    if options.left_factor {
        grammar = left_factor(&grammar)?;
    }
    subject.tell(&losses::of_bnf(subject));
    write(subject, &translate::bnf(&grammar), out)
}

pub fn descent(subject: &Subject, out: &mut dyn Write) -> Outcome {
    let table = PredictiveTable::new(&subject.grammar);
    let text = translate::descent(&table).map_err(|conflicts| Failure::Refused(Status::Faulty, conflicts))?;
    write(subject, &Translation { text, warnings: losses::of_descent(subject) }, out)
}

pub fn import(subject: &Subject, file: &GrammarFile, out: &mut dyn Write) -> Outcome {
    if subject.method == Method::Ll1 {
        let error = Diagnostic::error("a `grammar!` is always an LR parser");
        return Err(error.help("`lrtool descent` writes a parser for an LL(1) grammar").into());
    }
    let table = &subject.table()?;
    let lookahead = (subject.lookahead > 1).then(|| format!("#[lookahead({})]", subject.lookahead));
    if let Some(soundness) = lookahead.as_ref().map(|_| Soundness::of(subject, table)).filter(|it| !it.is_as_declared())
    {
        let error = Diagnostic::error(format!("the `grammar!` would not compile: {}", soundness.summary()));
        return Err(error.help("`lrtool check` explains conflicts").into());
    }
    let may_need_more = subject.rust.is_some() || table.states().len() > TableBuilder::DEFAULT_MAX_STATES;
    let input = Import {
        table,
        name: &file.path.file_stem().unwrap_or_default().to_string_lossy(),
        declared: subject.expected_conflicts,
        forking: if subject.forks.is_all() { Some("#[glr]") } else { lookahead.as_deref() },
        max_states: Some(subject.max_states).filter(|&limit| may_need_more && limit > TableBuilder::DEFAULT_MAX_STATES),
        rust: subject.rust.as_ref(),
    };
    let mut translation = translate::import(&input)?;
    translation.warnings.extend(losses::of_import(subject, table));
    write(subject, &translation, out)
}

fn write(subject: &Subject, translation: &Translation, out: &mut dyn Write) -> Outcome {
    subject.tell(&translation.warnings);
    out.write_all(translation.text.as_bytes())?;
    Ok(Status::Fine)
}
