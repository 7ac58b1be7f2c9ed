//! Cuts the tokens into rules. One starts with a name and an arrow, at the start of a line or after a `;` or a `.`.

use super::lexer::{Kind, Token};
use crate::diagnostic::Diagnostic;
use crate::read::bnf::words::{Form, Word};
use crate::read::problems::Problems;

/// ISO's names may have several words.
pub(super) const MAX_NAME_WORDS: usize = 12;

pub(super) struct Rule {
    pub(super) name: Word,
    pub(super) arrow: Token,
    pub(super) body: Vec<Token>,
}

pub(super) fn split(text: &str, tokens: Vec<Token>, problems: &mut Problems) -> Vec<Rule> {
    let mut rules: Vec<Rule> = Vec::new();
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let may_start = token.starts_line || tokens[at - 1].is(&[";", "."]);
        let head = may_start.then(|| head(&tokens[at..], rules.first().map(|rule| &rule.arrow))).flatten();
        if let Some((name, arrow)) = head {
            let words: Vec<&str> = name.iter().map(|word| word.text.as_str()).collect();
            let form = if token.is_name() { Form::Bare } else { Form::Angled };
            let location = token.location.start..name[name.len() - 1].location.end;
            rules.push(Rule {
                name: Word { form, text: words.join(" "), location },
                arrow: arrow.clone(),
                body: Vec::new(),
            });
            at += name.len();
        } else if let Some(rule) = rules.last_mut() {
            rule.body.push(token.clone());
        } else if at == 0 {
            let error = Diagnostic::error("expected a rule, which starts with a name and `=`, `::=` or `->`");
            let help = match text.contains("%%") {
                true => "give a Yacc file a name that ends in `.y`",
                false => "put a title or a remark between `(*` and `*)`",
            };
            problems.add(error.at(token.location.clone(), "").help(help));
        }
        at += 1;
    }
    rules
}

/// The words of the name that `tokens` start with, and the arrow after them, if it is of the `usual` kind.
fn head<'t>(tokens: &'t [Token], usual: Option<&Token>) -> Option<(&'t [Token], &'t Token)> {
    let more = tokens[1..].iter().take(MAX_NAME_WORDS - 1).take_while(|token| token.is_name() && !token.starts_line);
    let length = match tokens[0].kind {
        Kind::Symbol(Form::Angled) => 1,
        Kind::Symbol(Form::Bare) => 1 + more.count(),
        _ => return None,
    };
    let arrow = tokens.get(length)?;
    let is_usual = match arrow.kind {
        // With any other arrow, several words are a title, or a rule that is not context-free.
        _ if length > 1 && !matches!(&*arrow.text, "=" | "::=") => false,
        Kind::Arrow => true,
        Kind::LooseArrow => usual.is_none_or(|usual| usual.text == arrow.text),
        _ => false,
    };
    is_usual.then_some((&tokens[..length], arrow))
}
