//! lrpar, on the very rules that the Lua example's `grammar!` expands to.

use crate::{Verdict, mutants::Lexeme};
use benches::{
    notation::{Writer, name},
    process::Fallible,
};
use cfgrammar::{
    NewlineCache,
    yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind},
};
use lrcore::grammar::Grammar;
use lrdsl::{FileOptions, read_rust_file};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{Lexeme as _, RTParserBuilder};
use lrtable::{Minimiser, StateTable};
use lua::lexer::Token;

const SOURCE: &str = include_str!("../../../../examples/lua/src/grammar.rs");

pub struct Lrpar {
    ours: Grammar,
    grammar: YaccGrammar,
    table: StateTable<u32>,
}

impl Lrpar {
    pub fn new() -> Fallible<Self> {
        let ours = read_rust_file(SOURCE, |span| span.byte_range(), FileOptions::default())
            .map_err(|errors| format!("{errors:?}"))?
            .grammar;
        let yacc = Writer { grammar: &ours, revision: 0 }.yacc();
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, &yacc).map_err(|errors| format!("{errors:?}"))?;
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager)?;
        if table.conflicts().is_some() {
            return Err("lrpar finds conflicts in the Lua grammar".into());
        }
        Ok(Self { ours, grammar, table })
    }

    /// lrpar's number for a token that was read from `text`.
    pub fn terminal(&self, token: &Token<'_>, text: &[u8]) -> Fallible<u32> {
        let spelling = match token {
            Token::Name(_) => "NAME",
            Token::Number(_) => "NUMBER",
            Token::String(_) => "STRING",
            _ => str::from_utf8(text)?,
        };
        let index = self.ours.find_terminal(spelling).and_then(|terminal| self.grammar.token_idx(&name(terminal)));
        Ok(index.ok_or_else(|| format!("the grammar has no terminal `{spelling}`"))?.into())
    }

    /// The job of parsing with lrpar's default recovery, CPCT+. Its actions do nothing, whereas ours build a tree.
    pub fn prepare(&self, lexemes: &[Lexeme<'_>]) -> impl Fn() -> Verdict + use<'_> {
        let lexemes =
            lexemes.iter().enumerate().map(|(index, lexeme)| Ok(DefaultLexeme::new(lexeme.terminal, index, 1)));
        let lexer = LRNonStreamingLexer::<DefaultLexerTypes>::new("", lexemes.collect(), NewlineCache::new());
        move || {
            let (tree, errors) =
                RTParserBuilder::new(&self.grammar, &self.table).parse_map(&lexer, &|_| (), &|_, _| ());
            Verdict { has_tree: tree.is_some(), errors: errors.len() }
        }
    }
}
