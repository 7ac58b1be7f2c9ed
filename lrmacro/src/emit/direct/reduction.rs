//! A rule's glue, on symbols in local variables.

use super::symbols::{local, Symbols};
use crate::emit::actions::action_name;
use crate::emit::emitter::numbered;
use crate::emit::reductions::{build, handled};
use crate::glue::{self, Callee, Work};
use lrcore::grammar::{RuleId, Symbol};
use lrdsl::lower::Operand;
use proc_macro2::TokenStream;

pub(super) struct Reduction<'a> {
    symbols: &'a Symbols<'a>,
    rule: RuleId,
    rhs: &'a [Symbol],
    /// The height under its first symbol.
    base: usize,
}

impl<'a> Reduction<'a> {
    pub(super) fn new(symbols: &'a Symbols<'a>, rule: RuleId, base: usize) -> Self {
        Self { symbols, rule, rhs: symbols.parser.assembly.grammar[rule].rhs(), base }
    }

    /// Statements, and then the new pair. `bail` follows an action that fails.
    pub(super) fn write(&self, bail: &mut dyn FnMut() -> TokenStream) -> (TokenStream, TokenStream) {
        let (symbols, (glue, action)) = (self.symbols, &self.symbols.parser.glue[self.rule.index()]);
        let heights = (self.base + 1..).zip(self.rhs);
        let inputs: Vec<usize> =
            heights.filter(|(_, &symbol)| symbols.type_of(symbol).is_some()).map(|(at, _)| at).collect();
        if let ([only], [_], true) = (&inputs[..], self.rhs, glue.is_idle()) {
            let pair = local(*only);
            return (TokenStream::new(), code!(#pair));
        }
        let value = |operand| match operand {
            Operand::Unit => code!(()),
            Operand::Child(index) => symbols.value(inputs[index]),
            Operand::Step(index) => {
                let name = numbered("__step", index);
                code!(#name)
            }
        };

        let unused = (0..inputs.len()).rev().map(Operand::Child).filter(|&input| !glue.uses(input)).map(value);
        let mut statements = code!(#(__lr::dismiss(#unused);)*);
        let mut result = glue.output.map_or_else(|| code!(()), |(_, result)| value(result));
        for (index, (work, operands)) in glue.steps.iter().enumerate() {
            let (step, operands) = (Operand::Step(index), operands.iter().copied().map(value).collect::<Vec<_>>());
            let expression = match work {
                Work::Build(operation) => build(operation, &operands),
                Work::Call(call) => {
                    let name = if let Callee::Method(id) = call.callee { Some(id) } else { *action }.map(action_name);
                    let spans: Vec<_> = call.spans.iter().map(|&covered| self.span(covered)).collect();
                    // The reader is lent to the action, so the end of the last token is asked for first.
                    if call.spans.iter().any(|&(count, _)| count == 0) && self.rhs.is_empty() {
                        statements.extend(code!(let __end = __in.end();));
                    }
                    handled(call, code!(Self::#name(__in.language(), (#(#operands,)* #(#spans,)*))), |covered| {
                        let (span, bail) = (self.span(covered), bail());
                        let end = self.rhs.is_empty().then(|| code!(let __end = __in.end();));
                        code!({ #end __in.fail(__error, #span); #bail })
                    })
                }
            };
            if index + 1 == glue.steps.len() && glue.output.is_some_and(|(_, output)| output == step) {
                result = expression;
            } else {
                let target = if glue.uses(step) { value(step) } else { code!(_) };
                statements.extend(code!(let #target = #expression;));
            }
        }
        let extent = || match self.rhs.len() {
            0 => code!(__in.end()),
            1 => extent(self.base + 1),
            length => self.covering(0, length),
        };
        (statements, symbols.pair(&result, extent))
    }

    fn span(&self, (count, above): glue::Symbols) -> TokenStream {
        let end = self.rhs.len() - above;
        let (last, covering) = (extent(self.base + end), || self.covering(end - count, end));
        match count {
            0 if self.rhs.is_empty() => code!(__end.span()),
            0 => code!(#last.after()),
            1 => code!(#last.span()),
            _ => [covering(), code!(.span())].into_iter().collect(),
        }
    }

    /// The extent of two or more of its symbols.
    fn covering(&self, start: usize, end: usize) -> TokenStream {
        let (first, last) = (extent(self.base + start + 1), extent(self.base + end));
        match self.rhs[start..end - 1].iter().take_while(|&&symbol| self.symbols.may_be_empty(symbol)).count() {
            0 => code!(#first.to(&#last)),
            empty => {
                let firsts = (start..(start + empty + 1).min(end - 1)).map(|index| extent(self.base + index + 1));
                code!(__lr::Extent::over(&[#(&#firsts),*], &#last))
            }
        }
    }
}

fn extent(height: usize) -> TokenStream {
    let pair = local(height);
    code!(#pair.1)
}
