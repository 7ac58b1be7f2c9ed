//! Joins string literals that stand side by side into one constant or one f-string.

use super::{
    base::{Builder, Literal},
    escapes::{self, Characters},
    fields,
};
use crate::{
    ast::{Constant, Conversion, ExprId, ExprKind, List, Span, Text},
    problem::Problem,
};
use std::ops::Range;

/// Parses the expression of a field, with the grammar that is calling.
pub type ParseField<'s> = fn(&mut Builder<'s>, Range<usize>) -> Result<ExprId, Problem>;

/// What a literal's prefix and quotes say.
struct Form {
    body: Range<usize>,
    is_raw: bool,
    is_bytes: bool,
    is_formatted: bool,
    has_u_prefix: bool,
}

impl Form {
    fn of(source: &str, span: Span) -> Self {
        let (text, Range { start, end }) = (&source.as_bytes()[span.range()], span.range());
        let (letters, prefix) = match *text {
            [first @ b'A'..=b'z', second @ b'A'..=b'z', ..] => ([first | 0x20, second | 0x20], 2),
            [only @ b'A'..=b'z', ..] => ([only | 0x20, 0], 1),
            _ => ([0, 0], 0),
        };
        let (has, quotes) = (|letter| letters[0] == letter || letters[1] == letter, quotes(&text[prefix..]));
        Self {
            body: start + prefix + quotes..end - quotes,
            is_raw: has(b'r'),
            is_bytes: has(b'b'),
            is_formatted: has(b'f'),
            has_u_prefix: text.first() == Some(&b'u'),
        }
    }
}

/// How many stand on each side. A string that a repair has made up has none.
#[inline]
fn quotes(quoted: &[u8]) -> usize {
    match quoted {
        [] => 0,
        [first, second, _, ..] if first == second => 3,
        _ => 1,
    }
}

/// The literal text since the last field.
#[derive(Default)]
struct Run {
    /// The whole value, as long as that is one stretch of the source.
    verbatim: Range<usize>,
    characters: Characters,
    span: Option<Range<usize>>,
    has_u_prefix: bool,
}

impl Run {
    fn is_empty(&self) -> bool {
        self.verbatim.is_empty() && self.characters.text.is_empty()
    }

    fn add(&mut self, source: &str, part: Range<usize>, is_raw: bool) -> Result<(), Problem> {
        if part.is_empty() {
            return Ok(());
        }
        self.span = Some(self.span.as_ref().unwrap_or(&part).start..part.end);
        let escape_start = if is_raw { b'\r' } else { b'\\' };
        if self.is_empty() && memchr::memchr2(escape_start, b'\r', source[part.clone()].as_bytes()).is_none() {
            self.verbatim = part;
            return Ok(());
        }
        self.characters.text.reserve(self.verbatim.len() + part.len());
        self.characters.text.push_str(&source[std::mem::take(&mut self.verbatim)]);
        escapes::decode(source, part, is_raw, &mut self.characters)
    }
}

impl<'s> Builder<'s> {
    /// A literal that stands alone.
    #[inline]
    pub fn string(&mut self, literal: Literal, parse_field: ParseField<'s>) -> ExprId {
        let Literal { span, is_plain: true } = literal else { return self.join(&[literal], literal.span, parse_field) };
        let quotes = quotes(&self.source().as_bytes()[span.range()]) as u32;
        let value = Text(Span { start: span.start + quotes, end: span.end - quotes });
        self.expr(ExprKind::Constant(Constant::Str { value, has_u_prefix: false }), span)
    }

    /// Adds a literal to those that [`strings`](Self::strings) will join.
    pub fn adjoin(&mut self, literal: Literal) {
        self.literals.push(literal);
    }

    pub fn strings(&mut self, span: Range<u32>, parse_field: ParseField<'s>) -> ExprId {
        let mut literals = std::mem::take(&mut self.literals);
        let joined = self.join(&literals, span.into(), parse_field);
        literals.clear();
        self.literals = literals;
        joined
    }

    #[inline(never)]
    fn join(&mut self, literals: &[Literal], span: Span, parse_field: ParseField<'s>) -> ExprId {
        let source = self.source();
        let form = |literal: &Literal| Form::of(source, literal.span);
        let (first, values) = (form(&literals[0]), self.start());
        let (mut run, mut is_formatted) = (Run { has_u_prefix: first.has_u_prefix, ..Run::default() }, false);
        let first_byte = self.module.pools.bytes.len();
        for (literal, form) in literals.iter().map(|literal| (literal, form(literal))) {
            is_formatted |= form.is_formatted && !first.is_bytes;
            let added = if form.is_bytes != first.is_bytes {
                Err(Problem::new("bytes and strings cannot be joined", literal.span.range()))
            } else if form.is_bytes {
                self.bytes(&form)
            } else if form.is_formatted {
                let mut parts =
                    Parts { text: &source[..form.body.end], at: form.body.start, is_raw: form.is_raw, parse_field };
                parts.read(self, &mut run, 0)
            } else {
                run.add(source, form.body, form.is_raw)
            };
            added.unwrap_or_else(|problem| self.report(problem));
        }
        let kind = if first.is_bytes {
            ExprKind::Constant(Constant::Bytes(List::new(first_byte..self.module.pools.bytes.len())))
        } else if is_formatted {
            self.end_run(&mut run);
            ExprKind::JoinedStr(self.close(values))
        } else {
            ExprKind::Constant(self.constant(&run))
        };
        self.expr(kind, span)
    }

    fn bytes(&mut self, form: &Form) -> Result<(), Problem> {
        let source = self.source();
        let body = &source[form.body.clone()];
        if !body.is_ascii()
            && let Some((offset, character)) = body.char_indices().find(|(_, character)| !character.is_ascii())
        {
            let start = form.body.start + offset;
            return Err(Problem::new("bytes can hold only ASCII; use an escape", start..start + character.len_utf8()));
        }
        escapes::decode(source, form.body.clone(), form.is_raw, &mut self.module.pools.bytes)
    }

    fn constant(&mut self, &Run { ref verbatim, ref characters, has_u_prefix, .. }: &Run) -> Constant {
        if !characters.surrogates.is_empty() {
            return Constant::CodePoints { value: self.list(characters.code_points()), has_u_prefix };
        }
        let value = match characters.text.is_empty() {
            true => Text(narrow(verbatim.clone())),
            false => self.decoded(|text| text.push_str(&characters.text)),
        };
        Constant::Str { value, has_u_prefix }
    }

    /// Adds the run to the open f-string, and starts a new one.
    fn end_run(&mut self, run: &mut Run) {
        let run = std::mem::replace(run, Run { has_u_prefix: run.has_u_prefix, ..Run::default() });
        if let Some(span) = run.span.clone().filter(|_| !run.is_empty()) {
            let value = self.constant(&run);
            let part = self.expr(ExprKind::Constant(value), narrow(span));
            self.push(part);
        }
    }
}

fn narrow(range: Range<usize>) -> Span {
    Span { start: range.start as u32, end: range.end as u32 }
}

/// A cursor in the body of an f-string.
struct Parts<'s> {
    /// The source up to the closing quotes.
    text: &'s str,
    at: usize,
    is_raw: bool,
    parse_field: ParseField<'s>,
}

impl<'s> Parts<'s> {
    /// A field's format may have fields, but theirs may not.
    const MAX_DEPTH: usize = 2;

    /// Reads text and fields up to the end or, inside `depth` formats, up to a `}`.
    fn read(&mut self, tree: &mut Builder<'s>, run: &mut Run, depth: usize) -> Result<(), Problem> {
        loop {
            let end = fields::literal_end(self.text, self.at, self.is_raw);
            let is_doubled = depth == 0 && matches!(self.text.as_bytes()[end..], [b'{', b'{', ..] | [b'}', b'}', ..]);
            run.add(self.text, self.at..end + usize::from(is_doubled), self.is_raw)?;
            self.at = end;
            match self.text.as_bytes().get(end) {
                _ if is_doubled => self.at += 2,
                Some(b'{') => self.field(tree, run, depth)?,
                Some(_) if depth == 0 => {
                    return Err(Problem::new("this `}` closes nothing; write `}}` for a brace", end..end + 1));
                }
                _ => return Ok(()),
            }
        }
    }

    fn field(&mut self, tree: &mut Builder<'s>, run: &mut Run, depth: usize) -> Result<(), Problem> {
        let open = self.at;
        if depth == Self::MAX_DEPTH {
            return Err(Problem::new("a field in a format cannot have a field in its own", open..open + 1));
        }
        self.at = fields::expression_end(self.text, open)?;
        let value = (self.parse_field)(tree, open + 1..self.at)?;
        let shows_source = self.take(b'=');
        if shows_source {
            self.at = self.text.len()
                - self.text[self.at..].trim_start_matches([' ', '\t', '\n', '\r', '\x0B', '\x0C']).len();
            run.add(self.text, open + 1..self.at, true)?;
        }
        let conversion = self.take(b'!').then(|| self.conversion()).transpose()?;
        let format_spec = self.take(b':').then(|| self.format(tree, depth + 1)).transpose()?;
        if !self.take(b'}') {
            return Err(fields::unclosed(open));
        }
        let conversion = conversion.or((shows_source && format_spec.is_none()).then_some(Conversion::Repr));
        tree.end_run(run);
        let field = tree.expr(ExprKind::FormattedValue { value, conversion, format_spec }, narrow(open..self.at));
        tree.push(field);
        Ok(())
    }

    fn conversion(&mut self) -> Result<Conversion, Problem> {
        let found = [Conversion::Str, Conversion::Repr, Conversion::Ascii].into_iter().find(|&it| self.take(it as u8));
        found.ok_or_else(|| Problem::new("`!` in an f-string needs `s`, `r` or `a` after it", self.at - 1..self.at))
    }

    fn format(&mut self, tree: &mut Builder<'s>, depth: usize) -> Result<ExprId, Problem> {
        let (start, values, mut run) = (self.at, tree.start(), Run::default());
        let read = self.read(tree, &mut run, depth);
        tree.end_run(&mut run);
        let values = tree.close(values);
        read.map(|()| tree.expr(ExprKind::JoinedStr(values), narrow(start..self.at)))
    }

    fn take(&mut self, byte: u8) -> bool {
        let is_next = self.text.as_bytes().get(self.at) == Some(&byte);
        self.at += usize::from(is_next);
        is_next
    }
}
