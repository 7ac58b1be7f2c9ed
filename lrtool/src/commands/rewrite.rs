//! `lrtool transform`, `descent` and `import`: the grammar, written another way.

use crate::cli::{GrammarFile, Transform};
use crate::exit::{Failure, Outcome, Status};
use crate::input::{Method, Subject};
use crate::translate::{self, Translation};
use crate::workbench::{PredictiveTable, left_factor, remove_left_recursion};
use lrcore::diagnostic::Diagnostic;
use std::io::Write;

pub fn transform(subject: &Subject, options: &Transform, out: &mut dyn Write) -> Outcome {
    subject.tell_of_useless_rules();
    let mut grammar = subject.grammar.clone();
    let has_precedence = grammar.rules().any(|rule| grammar[rule].precedence().is_some());
    if has_precedence && (options.remove_left_recursion || options.left_factor) {
        let warning = Diagnostic::warning("precedence is left out, as it would not fit the new rules");
        subject.tell(&[warning.note("the conflicts that it settled are back")]);
    }
    let has_marks = grammar.rules().any(|rule| grammar[rule].mark().is_some());
    if has_marks && (options.remove_left_recursion || options.left_factor) {
        let warning = Diagnostic::warning("`#[conflict]` marks are left out, as they would not fit the new rules");
        subject.tell(&[warning.note("the conflicts that they settled are back")]);
    }
    if options.remove_left_recursion {
        grammar = remove_left_recursion(&grammar)?;
    }
    if options.left_factor {
        grammar = left_factor(&grammar)?;
    }
    write(subject, &translate::bnf(&grammar), out)
}

pub fn descent(subject: &Subject, out: &mut dyn Write) -> Outcome {
    let table = PredictiveTable::new(&subject.grammar);
    let parser = translate::descent(&table).map_err(|conflicts| Failure::Refused(Status::Faulty, conflicts))?;
    out.write_all(parser.as_bytes())?;
    Ok(Status::Fine)
}

pub fn import(subject: &Subject, file: &GrammarFile, out: &mut dyn Write) -> Outcome {
    if subject.method == Method::Ll1 {
        let error = Diagnostic::error("a `grammar!` is always an LR parser");
        return Err(error.help("`lrtool descent` writes a parser for an LL(1) grammar").into());
    }
    let lookahead = (subject.lookahead > 1).then(|| format!("#[lookahead({})]", subject.lookahead));
    let forking = if subject.forks.is_all() { Some("#[glr]") } else { lookahead.as_deref() };
    let name = file.path.file_stem().unwrap_or_default().to_string_lossy();
    write(subject, &translate::import(&subject.table()?, subject.expected_conflicts, forking, &name)?, out)
}

fn write(subject: &Subject, translation: &Translation, out: &mut dyn Write) -> Outcome {
    subject.tell(&translation.warnings);
    out.write_all(translation.text.as_bytes())?;
    Ok(Status::Fine)
}
