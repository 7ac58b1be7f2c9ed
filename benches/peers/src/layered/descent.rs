use actions::{Kind, Node, close, group, leaf, list, node, push, span};

struct Descent<'a>(Cursor<'a, Token>);

/// The level and the node of a binary operator.
#[inline]
fn binary_operator(token: Token) -> Option<(u8, Kind)> {
    Some(match token {
        Token::OrOr => (1, Kind::Or),
        Token::AndAnd => (2, Kind::And),
        Token::Pipe => (3, Kind::BitOr),
        Token::Caret => (4, Kind::BitXor),
        Token::Ampersand => (5, Kind::BitAnd),
        Token::Equal => (6, Kind::Equal),
        Token::NotEqual => (6, Kind::NotEqual),
        Token::Less => (7, Kind::Less),
        Token::Greater => (7, Kind::Greater),
        Token::ShiftLeft => (8, Kind::ShiftLeft),
        Token::ShiftRight => (8, Kind::ShiftRight),
        Token::Plus => (9, Kind::Add),
        Token::Minus => (9, Kind::Subtract),
        Token::Star => (10, Kind::Multiply),
        Token::Slash => (10, Kind::Divide),
        _ => return None,
    })
}

impl Descent<'_> {
    fn start(&mut self) -> Parsed<Node> {
        let mut statements = list();
        while self.0.expect_end().is_err() {
            statements = push(statements, self.statement()?);
        }
        Ok(group(statements))
    }

    /// A node from `start` to the last token taken.
    #[inline]
    fn node<const N: usize>(&self, kind: Kind, children: [Node; N], start: usize) -> Parsed<Node> {
        Ok(node(kind, children, span(start, self.0.end())))
    }

    fn statement(&mut self) -> Parsed<Node> {
        let start = self.0.start();
        if self.0.eat(Token::Let) {
            let name_start = self.0.start();
            let Token::Name(name) = self.0.take()? else { return self.0.refuse() };
            let name = leaf(Kind::Name, name, span(name_start, self.0.end()));
            self.0.expect(Token::Assign)?;
            let value = self.expression_before(Token::Semicolon)?;
            self.node(Kind::Let, [name, value], start)
        } else if self.0.eat(Token::If) {
            let (condition, then) = (self.expression(0)?, self.block()?);
            if !self.0.eat(Token::Else) {
                return self.node(Kind::If, [condition, then], start);
            }
            let otherwise = self.block()?;
            self.node(Kind::If, [condition, then, otherwise], start)
        } else if self.0.eat(Token::While) {
            let children = [self.expression(0)?, self.block()?];
            self.node(Kind::While, children, start)
        } else if self.0.eat(Token::Return) {
            let value = self.expression_before(Token::Semicolon)?;
            self.node(Kind::Return, [value], start)
        } else {
            let target = self.expression(0)?;
            if self.0.eat(Token::Semicolon) {
                return self.node(Kind::Evaluate, [target], start);
            }
            self.0.expect(Token::Assign)?;
            let value = self.expression_before(Token::Semicolon)?;
            self.node(Kind::Assign, [target, value], start)
        }
    }

    fn block(&mut self) -> Parsed<Node> {
        let start = self.0.start();
        self.0.expect(Token::OpenBrace)?;
        let mut statements = list();
        while !self.0.eat(Token::CloseBrace) {
            statements = push(statements, self.statement()?);
        }
        Ok(close(Kind::Block, statements, span(start, self.0.end())))
    }

    #[inline]
    fn expression_before(&mut self, closer: Token) -> Parsed<Node> {
        let expression = self.expression(0)?;
        self.0.expect(closer)?;
        Ok(expression)
    }

    /// Precedence climbing: takes the operators that bind tighter than `floor`.
    fn expression(&mut self, floor: u8) -> Parsed<Node> {
        let start = self.0.start();
        let mut left = self.operand()?;
        while let Some((level, kind)) = self.0.peek().and_then(binary_operator)
            && level > floor
        {
            self.0.advance();
            let right = self.expression(level)?;
            left = self.node(kind, [left, right], start)?;
        }
        Ok(left)
    }

    #[inline(always)]
    fn operand(&mut self) -> Parsed<Node> {
        let start = self.0.start();
        let mut operand = match self.0.take()? {
            Token::Name(name) => leaf(Kind::Name, name, span(start, self.0.end())),
            Token::Number(number) => leaf(Kind::Number, number, span(start, self.0.end())),
            Token::OpenParen => {
                let inner = self.expression_before(Token::CloseParen)?;
                self.node(Kind::Parenthesized, [inner], start)?
            }
            Token::Minus => return self.unary(Kind::Negate, start),
            Token::Bang => return self.unary(Kind::Not, start),
            _ => return self.0.refuse(),
        };
        loop {
            let (kind, suffix) = match self.0.peek() {
                Some(Token::OpenParen) => (Kind::Call, self.arguments()?),
                Some(Token::OpenBracket) => {
                    self.0.advance();
                    (Kind::Index, self.expression_before(Token::CloseBracket)?)
                }
                _ => return Ok(operand),
            };
            operand = self.node(kind, [operand, suffix], start)?;
        }
    }

    fn unary(&mut self, kind: Kind, start: usize) -> Parsed<Node> {
        let operand = self.expression(u8::MAX)?;
        self.node(kind, [operand], start)
    }

    fn arguments(&mut self) -> Parsed<Node> {
        let start = self.0.start();
        self.0.advance();
        let mut arguments = list();
        if !self.0.eat(Token::CloseParen) {
            arguments = push(arguments, self.expression(0)?);
            while self.0.eat(Token::Comma) {
                arguments = push(arguments, self.expression(0)?);
            }
            self.0.expect(Token::CloseParen)?;
        }
        Ok(close(Kind::Arguments, arguments, span(start, self.0.end())))
    }
}
