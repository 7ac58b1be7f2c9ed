/// What the lexer produces.
#[allow(dead_code)]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Token {
    /// `WORD`
    Word,
    /// `;`
    Semicolon,
    /// `$`
    EndOfInput,
}

lrmacro::grammar! {
    /// Checks syntax. To build values, give the rules types and actions.
    #[allow(dead_code)]
    #[algorithm(lalr)]
    pub grammar Ending;

    tokens Token {
        Token::Word => WORD,
        Token::Semicolon => ";",
        Token::EndOfInput => END else _,
    }

    pub rule line {
        WORD ";",
        WORD END,
    }
}
