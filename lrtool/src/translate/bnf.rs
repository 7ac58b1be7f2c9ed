//! Writes BNF that reads back as the same grammar.

use super::identifiers;
use super::symbols::{Namespace, can_finish, nonterminal_titles, uses_end_marker};
use super::translation::{LINE_WIDTH, Translation};
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::{Grammar, Notation, RuleId, Symbol, TerminalId};
use lrcore::read::is_plain_bnf_word;
use std::collections::HashMap;

/// The rules keep their order, except that the start symbol's come first.
pub fn bnf(grammar: &Grammar) -> Translation {
    let mut names = Names::new(grammar);
    let mut warnings = losses(grammar);
    warnings.append(&mut names.warnings);

    // A name with no rule would be read back as a terminal.
    let mut rules: Vec<RuleId> = grammar.rules().filter(|&rule| can_finish(grammar, rule)).collect();
    let mut text = String::new();
    match grammar.starts() {
        [start] if grammar[rules[0]].lhs() == *start => {}
        [start] => rules.sort_by_key(|&rule| grammar[rule].lhs() != *start),
        starts => {
            let alternatives: Vec<String> = starts.iter().map(|&start| names.of(start.into()).to_string()).collect();
            text += &group(&names.namespace.claim("start", "_"), &alternatives);
        }
    }
    for rules in rules.chunk_by(|&a, &b| grammar[a].lhs() == grammar[b].lhs()) {
        let alternatives: Vec<String> = rules.iter().map(|&rule| names.row(grammar[rule].rhs())).collect();
        text += &group(names.of(grammar[rules[0]].lhs().into()), &alternatives);
    }
    Translation { text, warnings }
}

fn group(name: &str, alternatives: &[String]) -> String {
    let line = format!("{name} -> {}\n", alternatives.join(" | "));
    if line.chars().count() <= LINE_WIDTH {
        return line;
    }
    let indent = " ".repeat(name.chars().count().min(LINE_WIDTH / 2));
    format!("{name} -> {}\n", alternatives.join(&format!("\n{indent}  | ")))
}

fn losses(grammar: &Grammar) -> Vec<Diagnostic> {
    let at = |rule: RuleId, message: &str| Diagnostic::warning(message).at(grammar[rule].location(), "");
    let ranked = grammar.terminals().find(|&terminal| grammar[terminal].precedence().is_some());
    let marked = grammar.rules().find(|&rule| grammar[rule].mark().is_some());
    let endless = grammar.rules().find(|&rule| !can_finish(grammar, rule));
    let ending = grammar.rules().find(|&rule| uses_end_marker(grammar, rule));
    let losses = [
        ranked.map(|it| Diagnostic::warning("BNF has no precedence, so it is left out").at(grammar[it].location(), "")),
        marked.map(|rule| at(rule, "BNF has no `#[conflict]` marks, so they are left out")),
        endless.map(|rule| at(rule, "rules that can never finish are left out")),
        ending.map(|rule| at(rule, "BNF cannot use the end marker inside a rule, so it becomes a terminal")),
        (grammar.starts().len() > 1)
            .then(|| Diagnostic::warning("BNF has one start symbol, so a first rule is added that joins them")),
    ];
    losses.into_iter().flatten().collect()
}

/// A helper of EBNF is named by what it holds. Where that is no word, it is named after the rule that it comes from.
fn titles(grammar: &Grammar) -> Vec<String> {
    let mut titles = nonterminal_titles(grammar);
    if grammar.notation() != Notation::Bnf {
        return titles;
    }
    let mut namespace = Namespace::default();
    titles.iter().for_each(|title| _ = namespace.reserve(title));
    let mut is_seen: Vec<bool> = grammar.nonterminals().map(|it| !grammar[it].is_helper()).collect();
    // A transformation adds primes.
    let unprimed = |it| grammar.name(Symbol::Nonterminal(it)).trim_end_matches('\'');
    let mut stems: HashMap<&str, String> = HashMap::new();
    for owner in grammar.nonterminals().filter(|&it| !grammar[it].is_helper()) {
        let (mut family, mut at) = (vec![owner], 0);
        while let Some(&member) = family.get(at) {
            for symbol in grammar[member].rules().iter().flat_map(|&rule| grammar[rule].rhs()) {
                if let Symbol::Nonterminal(helper) = *symbol
                    && !std::mem::replace(&mut is_seen[helper.index()], true)
                {
                    family.push(helper);
                }
            }
            at += 1;
        }
        family.retain(|&it| it != owner && !is_plain_bnf_word(&titles[it.index()]));
        for helper in family {
            let (name, stem) = (grammar.name(helper), unprimed(helper));
            let kind = if stem.trim_end_matches(|it: char| it == '#' || it.is_numeric()).ends_with('+') {
                "list"
            } else {
                "group"
            };
            let claim = || namespace.claim(&format!("{}_{kind}", identifiers::plain(unprimed(owner))), "_");
            titles[helper.index()] = stems.entry(stem).or_insert_with(claim).clone() + &name[stem.len()..];
        }
    }
    titles
}

/// Rust's spelling, with a code for each character that BNF would take another way.
fn quoted(text: &str) -> String {
    let mut spelling = format!("{text:?}");
    // A quote before a space is a terminal itself, and `"\"` before one is a backslash.
    if text.len() > 1 && text.starts_with(' ') {
        spelling.replace_range(1..2, r"\u{20}");
    } else if text.starts_with("\" ") {
        spelling.replace_range(1..3, r"\u{22}");
    }
    // A digit would continue `\0`, and U+FFFD stands for a byte of another encoding.
    if text.split('\0').skip(1).any(|after| after.starts_with(|it: char| it.is_digit(8))) {
        spelling = spelling.split(r"\\").map(|it| it.replace(r"\0", r"\u{0}")).collect::<Vec<_>>().join(r"\\");
    }
    spelling.replace('\u{fffd}', r"\u{fffd}")
}

struct Names {
    terminals: Vec<String>,
    nonterminals: Vec<String>,
    namespace: Namespace,
    warnings: Vec<Diagnostic>,
}

impl Names {
    fn new(grammar: &Grammar) -> Self {
        let mut namespace = Namespace::default();
        let word = |title: String| match is_plain_bnf_word(&title) {
            true => title,
            false if title.contains(char::is_alphanumeric) && is_plain_bnf_word(&identifiers::plain(&title)) => {
                identifiers::plain(&title)
            }
            false => format!("{}_rule", identifiers::plain(&title)),
        };
        let titles = titles(grammar).into_iter().map(word);
        let nonterminals = titles.map(|title| namespace.claim(&title, "_")).collect();
        let mut names = Self {
            terminals: vec![String::new(); grammar.terminals().len()],
            nonterminals,
            namespace,
            warnings: Vec::new(),
        };

        let mut texts = Namespace::default();
        for symbol in grammar.rules().flat_map(|rule| grammar[rule].rhs()) {
            if let Symbol::Terminal(terminal) = *symbol
                && names.terminals[terminal.index()].is_empty()
            {
                names.terminals[terminal.index()] = names.terminal(grammar, terminal, &mut texts);
            }
        }
        names
    }

    /// BNF tells terminals apart by their text alone, while Yacc has `x`, `'x'` and `"x"`.
    fn terminal(&mut self, grammar: &Grammar, terminal: TerminalId, texts: &mut Namespace) -> String {
        let name = grammar.name(terminal);
        let text = texts.claim(if name.is_empty() { "empty" } else { name }, "_");
        if text != name {
            let message = format!("the terminal {} is written {text:?}, to keep it apart", grammar.spelling(terminal));
            self.warnings.push(Diagnostic::warning(message).at(grammar[terminal].location(), ""));
        }
        let is_bare = !grammar[terminal].is_literal() && is_plain_bnf_word(&text) && self.namespace.reserve(&text);
        if is_bare { text } else { quoted(&text) }
    }

    fn of(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()],
        }
    }

    fn row(&self, symbols: &[Symbol]) -> String {
        match symbols {
            [] => "ε".into(),
            _ => symbols.iter().map(|&symbol| self.of(symbol)).collect::<Vec<_>>().join(" "),
        }
    }
}
