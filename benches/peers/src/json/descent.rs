use actions::{Kind, List, Node, close, leaf, list, node, push, span};

struct Descent<'a>(Cursor<'a, Token, At>);

impl Descent<'_> {
    fn start(&mut self) -> Parsed<Node> {
        let value = self.value()?;
        self.0.expect_end()?;
        Ok(value)
    }

    /// Inlined, so that only arrays and objects cost a call.
    #[inline(always)]
    fn value(&mut self) -> Parsed<Node> {
        let start = self.0.start();
        Ok(match self.0.take()? {
            Token::Text(text) => leaf(Kind::Text, text, span(start, self.0.end())),
            Token::Number(number) => leaf(Kind::Number, number, span(start, self.0.end())),
            Token::True => node(Kind::True, [], span(start, self.0.end())),
            Token::False => node(Kind::False, [], span(start, self.0.end())),
            Token::Null => node(Kind::Null, [], span(start, self.0.end())),
            Token::OpenBracket => {
                let elements = self.commas(Self::value, Token::CloseBracket)?;
                close(Kind::Array, elements, span(start, self.0.end()))
            }
            Token::OpenBrace => {
                let members = self.commas(Self::member, Token::CloseBrace)?;
                close(Kind::Object, members, span(start, self.0.end()))
            }
            _ => return self.0.refuse(),
        })
    }

    #[inline(always)]
    fn member(&mut self) -> Parsed<Node> {
        let start = self.0.start();
        let Token::Text(key) = self.0.take()? else { return self.0.refuse() };
        let key = leaf(Kind::Text, key, span(start, self.0.end()));
        self.0.expect(Token::Colon)?;
        let value = self.value()?;
        Ok(node(Kind::Member, [key, value], span(start, self.0.end())))
    }

    fn commas(&mut self, item: impl Fn(&mut Self) -> Parsed<Node>, closer: Token) -> Parsed<List> {
        let mut items = list();
        if self.0.eat(closer) {
            return Ok(items);
        }
        loop {
            items = push(items, item(self)?);
            if !self.0.eat(Token::Comma) {
                return self.0.expect(closer).map(|()| items);
            }
        }
    }
}
