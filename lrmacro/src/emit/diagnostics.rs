//! Errors and warnings, in the only forms that stable Rust lets a macro give them.

use lrcore::diagnostic::{Diagnostic, Severity};
use lrdsl::Report;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

/// Items that make rustc report everything. After an error, warnings would be guesses.
pub fn all(report: &Report) -> TokenStream {
    match report.has_errors() {
        true => errors(report).collect(),
        false => report.diagnostics.iter().map(|diagnostic| warning(diagnostic, report)).collect(),
    }
}

/// An expression that rustc lets have any type. It repeats the first error, which rustc shows only once.
pub(super) fn poison(report: &Report) -> TokenStream {
    errors(report).next().unwrap_or_default()
}

fn errors(report: &Report) -> impl Iterator<Item = TokenStream> + '_ {
    let errors = report.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
    errors.map(|diagnostic| error(diagnostic, report))
}

fn error(diagnostic: &Diagnostic, report: &Report) -> TokenStream {
    // rustc underlines from the macro's name to its closing brace.
    let (first, last) = spans(diagnostic, report);
    let text = text(diagnostic);
    let mut argument = Group::new(Delimiter::Brace, quote!(#text));
    argument.set_span(last);
    quote_spanned!(first=> ::core::compile_error! #argument)
}

fn warning(diagnostic: &Diagnostic, report: &Report) -> TokenStream {
    let text = text(diagnostic);
    let used = Ident::new("GrammarWarning", spans(diagnostic, report).0);
    let declared = Ident::new("GrammarWarning", Span::call_site());
    code!({
        #[deprecated(note = #text)]
        struct #declared;
        let _ = #used;
    };)
}

fn spans(diagnostic: &Diagnostic, report: &Report) -> (Span, Span) {
    diagnostic.labels.first().map_or((Span::call_site(), Span::call_site()), |label| report.spans(&label.location))
}

fn text(diagnostic: &Diagnostic) -> String {
    let help = diagnostic.help.iter().map(|help| format!("help: {help}"));
    let parts: Vec<String> =
        [diagnostic.message.clone()].into_iter().chain(diagnostic.notes.iter().cloned()).chain(help).collect();
    parts.join(if diagnostic.notes.is_empty() { "\n" } else { "\n\n" })
}
