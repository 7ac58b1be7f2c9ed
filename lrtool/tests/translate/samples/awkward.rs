/// What the lexer produces.
#[allow(dead_code)]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Token {
    /// `type`
    Type,
    /// `self`
    SelfKeyword,
    /// `Self`
    SelfKeyword2,
    /// `left`
    Left,
    /// `<=`
    Le,
    /// `a.b`
    AB,
    /// `a-b`
    AB2,
    /// `a_b`
    AB3,
    /// `UNUSED`
    Unused,
    /// `_`
    Underscore,
    /// `число`
    Число,
    /// `+`
    Plus,
    /// `;`
    Semicolon,
    /// `-`
    Minus,
    /// `+`
    Plus2,
    /// `"`
    DoubleQuote,
    /// `\`
    Backslash,
    /// `\n`
    Newline,
    /// The token `` ` ``
    Backtick,
    /// `(`
    LeftParen,
    /// `)`
    RightParen,
    /// `!`
    Bang,
    /// `?`
    Question,
}

lrmacro::grammar! {
    /// Checks syntax. To build values, give the rules types and actions.
    #[allow(dead_code, non_snake_case)]
    #[algorithm(lalr)]
    #[expect_conflicts(shift_reduce = 1, reduce_reduce = 0)]
    pub grammar Awkward;

    tokens Token {
        Token::Type => r#type,
        Token::SelfKeyword => self_,
        Token::SelfKeyword2 => Self_,
        Token::Left => left_,
        #[name("<=")]
        Token::Le => LE,
        Token::AB => a_b_2,
        Token::AB2 => a_b_3,
        Token::AB3 => a_b,
        Token::Unused => UNUSED,
        Token::Underscore => underscore,
        Token::Число => число,
        Token::Plus => "+",
        Token::Semicolon => ";",
        Token::Minus => "-",
        Token::Plus2 => plus,
        Token::DoubleQuote => "\"",
        Token::Backslash => "\\",
        Token::Newline => "\n",
        Token::Backtick => "`",
        Token::LeftParen => "(",
        Token::RightParen => ")",
        Token::Bang => "!",
        Token::Question => "?",
    }

    #[allow(unused)]
    precedence {
        left left_ "+";
        nonassoc LE;
        level NEG;
        right UNUSED;
    }

    pub rule Top {
        rule_,
        Top ";" rule_,
        error,
    }

    rule rule_ {
        r#match,
        r#type r#match,
        r#type r#match self_ rule_,
        r#type r#match self_ rule_ Self_ rule_,
    }

    rule r#match {
        r#match "+" r#match,
        r#match left_ r#match,
        r#match LE r#match,
        #[prec(NEG)] "-" r#match,
        sep,
    }

    rule sep_action {
        => (),
    }

    rule sep_action_2 {
        => (),
    }

    rule sep {
        a_b_2 sep_action a_b_3 sep_action_2 a_b,
        plus "\"" "\\" "\n" "`" underscore число,
        "(" r#pub ")",
    }

    rule r#pub {
        => (),
    }

    #[allow(unused)]
    rule spare {
        "?",
    }
}
