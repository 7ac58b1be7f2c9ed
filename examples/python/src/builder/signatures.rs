//! Parameters and arguments. The grammar takes them in any order, so that a wrong one can be explained.

use super::base::{Builder, Open};
use crate::ast::{Arguments, ExprId, ExprKind, Keyword, List, Parameter, ParameterKind, Span, Text};
use std::ops::Range;

/// The two lists of a call, from one argument on.
pub struct OpenArguments(Open<ExprId>, Open<Keyword>);

impl Builder<'_> {
    #[inline]
    pub fn positional(&mut self, value: ExprId) -> OpenArguments {
        OpenArguments(self.push(value), self.start())
    }

    #[inline]
    pub fn keyword(&mut self, name: Option<Text>, value: ExprId, span: Range<u32>) -> OpenArguments {
        OpenArguments(self.start(), self.push(Keyword { name, value, span: span.into() }))
    }

    #[inline]
    pub fn arguments(&mut self, OpenArguments(args, keywords): OpenArguments) -> Arguments {
        let arguments = Arguments { args: self.close(args), keywords: self.close(keywords) };
        if !arguments.keywords.is_empty() {
            self.check_arguments(arguments);
        }
        arguments
    }

    fn check_arguments(&mut self, Arguments { args, keywords }: Arguments) {
        let (args, keywords) = (self.module.exprs(args), &self.module[keywords]);
        let unpacking = keywords.iter().find(|keyword| keyword.name.is_none());
        let late = args.rev().take_while(|arg| arg.span.start > keywords[0].span.start);
        let misplaced = late.filter_map(|arg| match (arg.kind, unpacking) {
            (_, Some(unpacking)) if arg.span.start > unpacking.span.start => {
                Some(("only keyword arguments can follow `**`", arg.span))
            }
            (ExprKind::Starred { .. }, _) => None,
            _ => Some(("a positional argument cannot follow a keyword argument", arg.span)),
        });
        if let Some((message, span)) = misplaced.last() {
            self.complain(message, span);
        }
    }

    #[inline]
    pub fn parameter(
        &mut self,
        kind: ParameterKind,
        span: Range<u32>,
        (name, annotation): (Text, Option<ExprId>),
        default: Option<ExprId>,
    ) -> Open<Parameter> {
        self.push(Parameter { kind, name, annotation, default, span: span.into() })
    }

    /// Until the list is closed, `/` stands in it as a positional-only parameter, and a lone `*` as a keyword-only one.
    pub fn marker(&mut self, kind: ParameterKind, span: Range<u32>) -> Open<Parameter> {
        self.parameter(kind, span, (Text(Span::default()), None), None)
    }

    /// Gives each parameter the kind that its place calls for.
    pub fn parameters(&mut self, written: Open<Parameter>) -> List<Parameter> {
        use ParameterKind::{KeywordOnly, PositionalOnly, PositionalOrKeyword, VarKeyword, VarPositional};
        let (start, count) = (self.module.pools.parameters.len(), self.items(&written).len());
        let (mut has_slash, mut has_star, mut has_default, mut is_over) = (false, false, false, false);
        let mut complaint = None;
        for index in 0..count {
            let (parameter, next) = (self.items(&written)[index], self.items(&written).get(index + 1));
            let fault = match parameter.kind {
                _ if is_over => Some("no parameter can follow the one with `**`"),
                PositionalOrKeyword if has_default && !has_star && parameter.default.is_none() => {
                    Some("a parameter without a default cannot follow one with a default")
                }
                PositionalOnly if has_slash => Some("`/` can stand only once"),
                PositionalOnly if has_star => Some("`/` must come before `*`"),
                PositionalOnly if index == 0 => Some("`/` must follow a parameter"),
                VarPositional | KeywordOnly if has_star => Some("`*` can stand only once"),
                KeywordOnly if next.is_none_or(|next| next.kind == VarKeyword) => {
                    Some("a named parameter must follow a lone `*`")
                }
                _ => None,
            };
            complaint = complaint.or(fault.map(|message| (message, parameter.span)));
            let pool = &mut self.module.pools.parameters;
            match parameter.kind {
                PositionalOnly if has_slash || has_star => {}
                PositionalOnly => pool[start..].iter_mut().for_each(|earlier| earlier.kind = PositionalOnly),
                KeywordOnly => {}
                PositionalOrKeyword if has_star => pool.push(Parameter { kind: KeywordOnly, ..parameter }),
                _ => pool.push(parameter),
            }
            has_slash |= parameter.kind == PositionalOnly;
            has_star |= matches!(parameter.kind, VarPositional | KeywordOnly);
            has_default |= parameter.default.is_some();
            is_over |= parameter.kind == VarKeyword;
        }
        if let Some((message, span)) = complaint {
            self.complain(message, span);
        }
        self.discard(written);
        List::new(start..self.module.pools.parameters.len())
    }
}
